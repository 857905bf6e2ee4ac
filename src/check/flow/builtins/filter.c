/* filter_var() and its kin, by their filter and its options. */
#include "check/flow/builtins/families.h"
#include "check/flow/builtins/text_rules.h"
#include "check/types/join.h"
#include "check/types/strings.h"
#include "core/runtime/runtime.h"

enum {
    VALIDATE_INT = 257,
    VALIDATE_BOOL = 258,
    VALIDATE_FLOAT = 259,
    VALIDATE_REGEXP = 272,
    VALIDATE_URL = 273,
    VALIDATE_MAC = 276,
    VALIDATE_DOMAIN = 277,
    FIRST_SANITIZER = 513,
    UNSAFE_RAW = 516,
    LAST_SANITIZER = 523
};

enum {
    CHANGING_FLAGS = (1 << 10) - 1, /* Those that strip, encode, or read other bases. */
    EMPTY_STRING_NULL = 1 << 8,
    REQUIRE_ARRAY = 1 << 24,
    FORCE_ARRAY = 1 << 26,
    NULL_ON_FAILURE = 1 << 27,
    THROW_ON_FAILURE = 1 << 28 /* From PHP 8.5. */
};

enum { OF_VARIABLE, OF_INPUT }; /* Also how far the arguments are shifted. */

typedef struct {
    int64_t filter, flags;
    ref fallback, lowest, highest; /* `never` if not given. */
    bool has_fallback;
} filtering;

static ref option(rule_call *c, ref options, const char *name) {
    return array_entry(c->w, options, make_name(c->s, name));
}

static bool surely_has(rule_call *c, ref options, const char *name) {
    return array_has_key(c->w, options, make_name(c->s, name)) == KEY_PRESENT;
}

static bool read_filtering(rule_call *c, filtering *how) {
    ref given = c->arguments[c->variant + 2] ? c->arguments[c->variant + 2] : PHLAT_INT_ZERO;
    ref flags = given, options = PHLAT_EMPTY_ARRAY;
    if (lies_within(c->w, given, CELLS_ARRAY)) {
        flags = or_if(c, option(c, given, "flags"), !surely_has(c, given, "flags"), PHLAT_INT_ZERO);
        options = or_if(c, option(c, given, "options"), !surely_has(c, given, "options"), options);
    }
    if (!is_int_literal(c->s, flags) || !lies_within(c->w, options, CELLS_ARRAY))
        return false;
    *how = (filtering){0,
                       int_value(c->s, flags),
                       option(c, options, "default"),
                       option(c, options, "min_range"),
                       option(c, options, "max_range"),
                       surely_has(c, options, "default")};
    how->lowest =
        or_if(c, how->lowest, how->lowest != PHLAT_NEVER && !surely_has(c, options, "min_range"),
              PHLAT_INT);
    how->highest =
        or_if(c, how->highest, how->highest != PHLAT_NEVER && !surely_has(c, options, "max_range"),
              PHLAT_INT);
    return known_int(c, (uint32_t)c->variant + 1, UNSAFE_RAW, &how->filter);
}

/* A literal's text as validators see it: trimmed. Not every value has one. */
static bool literal_text(rule_call *c, ref input, slice *out) {
    ref string = is_literal(c->s, input) ? as_string(c->w, input) : PHLAT_STRING;
    *out = is_string_literal(c->s, string) ? slice_trim(name_slice(c->s, string)) : slice_of("");
    return is_string_literal(c->s, string) && !memchr(out->at, '\v', out->length);
}

static int_range range_option(rule_call *c, ref given) {
    return int_range_of(
        c->w, given != PHLAT_NEVER && lies_within(c->w, given, CELLS_INT) ? given : PHLAT_INT);
}

static ref valid_int(rule_call *c, const filtering *how, ref input, bool *fails) {
    slice written;
    ref number = lies_within(c->w, input, CELLS_INT) ? input : PHLAT_INT;
    *fails = number != input;
    if (number != input && literal_text(c, input, &written)) {
        ref key = as_array_key(c->w, slice_name(c->s, written));
        bool has_other_form = written.length > 0 && (is_byte_of(written.at[0], "+-0"));
        *fails = !is_int_literal(c->s, key);
        number = !*fails ? key : has_other_form ? PHLAT_INT : PHLAT_NEVER;
    }
    int_range lowest = range_option(c, how->lowest), highest = range_option(c, how->highest);
    int_range has = int_range_of(c->w, number);
    *fails |= (how->lowest != PHLAT_NEVER && has.lo < lowest.hi) ||
              (how->highest != PHLAT_NEVER && has.hi > highest.lo);
    return meet(c->w, number, make_int_range(c->s, lowest.lo, highest.hi));
}

static ref valid_float(rule_call *c, const filtering *how, ref input, bool *fails) {
    bool is_int = lies_within(c->w, input, CELLS_INT),
         unbounded = how->lowest == PHLAT_NEVER && how->highest == PHLAT_NEVER;
    slice written;
    bool known = literal_text(c, input, &written);
    bool plain = known && lies_within(c->w, input, CELLS_INT | CELLS_FLOAT | CELL_TRUE) &&
                 written.length < 15 && !memchr(written.at, 'N', written.length) &&
                 !slice_is(written, "-0");
    *fails = !unbounded || !(is_int || plain);
    if (plain)
        return runtime_cast(c->s, as_string(c->w, input), PHLAT_CAST_FLOAT);
    return known && !strpbrk(written.at, "0123456789") ? PHLAT_NEVER : PHLAT_FLOAT;
}

static bool is_among(slice word, const char *words) {
    for (slice rest = slice_of(words); rest.length > 0;) {
        slice each = slice_cut(&rest, ' ');
        if (word.length == each.length && strncasecmp(word.at, each.at, word.length) == 0)
            return true;
    }
    return false;
}

static ref valid_bool(rule_call *c, ref input, bool *fails) {
    slice written;
    *fails = !lies_within(c->w, input, CELLS_BOOL | CELL_NULL);
    if (!literal_text(c, input, &written))
        return PHLAT_BOOL;
    bool yes = is_among(written, "1 true on yes");
    *fails = !yes && written.length > 0 && !is_among(written, "0 false off no");
    return *fails ? PHLAT_NEVER : yes ? PHLAT_TRUE : PHLAT_FALSE;
}

/* What passes of one element that is no array; 0 for a filter that is not known. */
static ref passing(rule_call *c, const filtering *how, ref input, bool *fails) {
    if (how->filter == VALIDATE_INT)
        return valid_int(c, how, input, fails);
    if (how->filter == VALIDATE_FLOAT)
        return valid_float(c, how, input, fails);
    if (how->filter == VALIDATE_BOOL)
        return valid_bool(c, input, fails);
    ref string = as_string(c->w, input);
    *fails = how->filter < FIRST_SANITIZER || may_be(c->w, input, CELL_OBJECT);
    if (how->filter == VALIDATE_REGEXP || how->filter == VALIDATE_DOMAIN)
        return string;
    if (how->filter >= VALIDATE_URL && how->filter <= VALIDATE_MAC)
        return meet(c->w, string, string_around(c->w, CELLS_TRUTHY));
    if (how->filter < FIRST_SANITIZER || how->filter > LAST_SANITIZER)
        return 0;
    bool unchanged = how->filter == UNSAFE_RAW && !(how->flags & CHANGING_FLAGS);
    return or_if(c, unchanged ? string : PHLAT_STRING, how->flags & EMPTY_STRING_NULL, PHLAT_NULL);
}

static ref failure(rule_call *c, const filtering *how) {
    if (c->version >= 80500 && (how->flags & THROW_ON_FAILURE))
        return how->fallback;
    return how->flags & NULL_ON_FAILURE ? PHLAT_NULL : PHLAT_FALSE;
}

static ref filtered_scalars(rule_call *c, const filtering *how, ref input) {
    ref_span members = members_of(c->s, input);
    ref all = PHLAT_NEVER, failed = failure(c, how);
    for (uint32_t i = 0; i < members.count && input != PHLAT_NEVER; i++) {
        bool fails;
        ref passed = passing(c, how, members.at[i], &fails);
        if (!passed)
            return 0;
        all = join(c->w, all, or_if(c, passed, fails, failed));
    }
    /* The default takes the place of whatever looks like a failure. */
    if (how->fallback == PHLAT_NEVER || !overlaps(c->w, all, failed))
        return all;
    return join(c->w, how->has_fallback ? subtract(c->w, all, failed) : all, how->fallback);
}

static ref filter_rule(rule_call *c) {
    filtering how;
    if (!c->arguments[0] || !read_filtering(c, &how))
        return 0;
    ref input = c->variant == OF_INPUT ? PHLAT_MIXED : upper_bound(c->w, c->arguments[0]);
    bool has_arrays = may_be(c->w, input, CELLS_ARRAY),
         has_others = !lies_within(c->w, input, CELLS_ARRAY);
    ref result = filtered_scalars(c, &how, drop_families(c->w, input, CELLS_ARRAY));
    ref failed = or_if(c, how.fallback, !how.has_fallback, failure(c, &how));
    if (result && !(how.flags & (REQUIRE_ARRAY | FORCE_ARRAY))) {
        /* Whether the default stands in for an array differs between versions. */
        result = or_if(c, result, has_arrays, join(c->w, failed, failure(c, &how)));
    } else if (result) {
        ref items = upper_bound(c->w, array_values_of(c->w, input));
        ref item = filtered_scalars(c, &how, drop_families(c->w, items, CELLS_ARRAY));
        if (!item)
            return 0;
        c->flags |= may_be(c->w, items, CELLS_ARRAY) ? V_LOOSE : 0;
        item = or_if(c, item, may_be(c->w, items, CELLS_ARRAY), PHLAT_ARRAY);
        ref others = how.flags & REQUIRE_ARRAY ? join(c->w, failed, failure(c, &how))
                                               : make_tuple(c->w, &result, 1);
        result = or_if(c, array_with_values(c->w, input, item), has_others, others);
    }
    /* An input that is absent gives the other of null and false. */
    ref absent = or_if(c, how.fallback, !how.has_fallback,
                       how.flags & NULL_ON_FAILURE ? PHLAT_FALSE : PHLAT_NULL);
    return result && result != PHLAT_NEVER ? or_if(c, result, c->variant == OF_INPUT, absent) : 0;
}

/* What one entry of a definition gives: it is a filter, or an array with that and its options. */
static ref filtered_entry(rule_call *c, ref definition) {
    rule_call one = *c;
    bool has_options = lies_within(c->w, definition, CELLS_ARRAY);
    if (has_options && !surely_has(c, definition, "filter"))
        return PHLAT_MIXED;
    one.variant = OF_VARIABLE;
    one.arguments[0] = PHLAT_MIXED;
    one.arguments[1] = has_options ? option(c, definition, "filter") : definition;
    one.arguments[2] = has_options ? definition : 0;
    ref result = filter_rule(&one);
    c->flags |= one.flags;
    return result ? result : PHLAT_MIXED;
}

/* A variable that is absent is null, or is left out. */
static ref filter_many_rule(rule_call *c) {
    ref given = c->arguments[1];
    if (!given || !is_array_kind(given) || !array_is_sealed(element_of(c->s, given)))
        return 0;
    const element *definition = element_of(c->s, given);
    bool adds_null = !c->arguments[2] || may_be_on(c, 2),
         leaves_out = c->arguments[2] && may_be_off(c, 2);
    part *parts = copy_parts(c->s, definition, 0);
    for (uint32_t i = PART_FIRST_ENTRY; i < definition->head.count; i++) {
        parts[i].type = or_if(c, filtered_entry(c, parts[i].type), adds_null, PHLAT_NULL);
        parts[i].flags |= leaves_out ? PHLAT_PART_OPTIONAL : 0;
    }
    ref shape = make_array_of(c->w, false, false, parts, definition->head.count);
    return join(c->w, shape, drop_families(c->w, c->declared, CELLS_ARRAY));
}

const builtin_entry FILTER_RULES[] = {
    {"filter_var", filter_rule, NULL, OF_VARIABLE},
    {"filter_input", filter_rule, NULL, OF_INPUT},
    {"filter_var_array", filter_many_rule},
    {"filter_input_array", filter_many_rule},
    {0},
};
