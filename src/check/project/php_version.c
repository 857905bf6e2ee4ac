#include "check/project/php_version.h"

#include "check/syntax/parser.h"

unsigned php_version_named(slice written) {
    slice major = slice_cut(&written, '.'), minor = slice_cut(&written, '.');
    if (major.length != 1 || minor.length != 1 || !is_digit(*major.at) || !is_digit(*minor.at))
        return 0;
    for (size_t i = 0; i < written.length; i++)
        if (!is_digit(written.at[i]))
            return 0;
    unsigned version = (unsigned)(*major.at - '0') * 10000 + (unsigned)(*minor.at - '0') * 100;
    return version == OLDEST_PHP_VERSION || (version >= 80000 && version <= NEWEST_PHP_VERSION)
               ? version
               : 0;
}

/* ---- Composer's constraints ---- */

/* Versions as PHP_VERSION_ID, from `low` up to but not including `high`. */
typedef struct {
    unsigned low, high;
} version_range;

typedef struct {
    unsigned id;
    unsigned step; /* What the last of its written numbers counts in; 0 if it has none. */
} written_version;

enum { MAJOR = 10000, MINOR = 100, ANY_VERSION = 1000 * MAJOR };

static written_version read_version(slice written) {
    written_version read = {0};
    written = slice_from(written, slice_starts(written, "v"));
    for (unsigned step = MAJOR; step > 0 && written.length > 0 && is_digit(*written.at);
         step /= MINOR) {
        slice digits = slice_cut(&written, '.');
        unsigned number = 0;
        for (size_t i = 0; i < digits.length && is_digit(digits.at[i]); i++)
            number = number < 10 ? number * 10 + (unsigned)(digits.at[i] - '0') : MINOR - 1;
        read = (written_version){read.id + number * step, step};
    }
    return read;
}

static unsigned next_multiple(unsigned id, unsigned step) {
    return (id / step + 1) * step;
}

static version_range range_of(slice sign, slice number) {
    written_version v = read_version(number);
    if (v.step == 0 || slice_is(sign, "!=") || slice_is(sign, "<>"))
        return (version_range){0, ANY_VERSION};
    if (slice_starts(sign, ">"))
        return (version_range){v.id + (sign.length == 1), ANY_VERSION};
    if (slice_starts(sign, "<"))
        return (version_range){0, v.id + (sign.length == 2)};
    if (slice_is(sign, "^") || slice_is(sign, "~"))
        return (version_range){
            v.id, next_multiple(v.id, slice_is(sign, "~") && v.step == 1 ? MINOR : MAJOR)};
    bool has_wildcard = slice_find(number, "*") || slice_find(number, "x");
    return (version_range){v.id, v.id + (has_wildcard ? v.step : 1)};
}

/* Takes off the front, after blanks and commas, the bytes that are in `set`, or those that are
 * not. */
static slice take_run(slice *rest, const char *set, bool inside) {
    while (rest->length > 0 && (is_blank(*rest->at) || *rest->at == ','))
        *rest = slice_from(*rest, 1);
    slice taken = {rest->at, 0};
    while (taken.length < rest->length && (strchr(set, rest->at[taken.length]) != NULL) == inside)
        taken.length++;
    *rest = slice_from(*rest, taken.length);
    return taken;
}

/* Bounds that must all hold, or two versions with a hyphen between them. */
static version_range read_conjunction(slice rest) {
    version_range all = {0, ANY_VERSION};
    for (size_t before = SIZE_MAX; rest.length > 0 && rest.length < before;) {
        before = rest.length;
        slice sign = take_run(&rest, "<>=!^~", true), number = take_run(&rest, " ,", false);
        version_range one = range_of(sign, number);
        if (slice_starts(rest, " - ")) {
            rest = slice_from(rest, strlen(" - "));
            written_version last = read_version(take_run(&rest, " ,", false));
            one.high = last.id + last.step;
        }
        all.low = one.low > all.low ? one.low : all.low;
        all.high = one.high < all.high ? one.high : all.high;
    }
    return all;
}

static unsigned nearest_known(unsigned version) {
    if (version >= NEWEST_PHP_VERSION)
        return NEWEST_PHP_VERSION;
    return version < 8 * MAJOR ? OLDEST_PHP_VERSION : version - version % MINOR;
}

php_versions php_allowed(slice constraint) {
    version_range all = {ANY_VERSION, 0};
    while (constraint.length > 0) {
        slice alternative = slice_trim(slice_cut(&constraint, '|'));
        version_range range = read_conjunction(alternative);
        if (alternative.length == 0 || range.low >= range.high)
            continue;
        all.low = range.low < all.low ? range.low : all.low;
        all.high = range.high > all.high ? range.high : all.high;
    }
    return (php_versions){nearest_known(all.low),
                          nearest_known(all.high > 1 ? all.high - 1 : ANY_VERSION)};
}
