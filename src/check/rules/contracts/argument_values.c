#include "check/rules/contracts/argument_values.h"

#include "check/types/arrays.h"

static void report_value(rule_context *r, const call *made, uint32_t position, const char *wanted) {
    const argument *given = &made->arguments[position];
    report(r, ERROR, source_at(r, given->at), "argument %u of %s must %s, but is %s", position + 1,
           member_title(r->w, made->target.uses->declared), wanted,
           short_type_text(r->w, given->given.type, 0));
}

/* The type of an argument that is given by its position; otherwise `mixed`. */
static ref type_given(const rule_context *r, const call *made, uint32_t position) {
    const argument *given = position < made->count ? &made->arguments[position] : NULL;
    if (!given || given->name || given->spread || given->uncertain)
        return PHLAT_MIXED;
    ref type = trusted_here(r, without_presumption(given->given)).type;
    return type == PHLAT_NEVER ? PHLAT_MIXED : upper_bound(r->w, type);
}

static void check_limits(rule_context *r, const call *made, slice function) {
    static const struct {
        const char *function;
        uint32_t position;
        enum { FILLED, POSITIVE, NOT_NEGATIVE } limit;
    } LIMITS[] = {{"array_chunk", 1, POSITIVE},  {"array_fill", 1, NOT_NEGATIVE},
                  {"array_rand", 0, FILLED},     {"chunk_split", 1, POSITIVE},
                  {"explode", 0, FILLED},        {"fread", 1, POSITIVE},
                  {"json_decode", 2, POSITIVE},  {"mb_str_split", 1, POSITIVE},
                  {"random_bytes", 0, POSITIVE}, {"sleep", 0, NOT_NEGATIVE},
                  {"str_pad", 2, FILLED},        {"str_repeat", 1, NOT_NEGATIVE},
                  {"str_split", 1, POSITIVE},    {"substr_count", 1, FILLED},
                  {"usleep", 0, NOT_NEGATIVE}};
    for (size_t i = 0; i < COUNT_OF(LIMITS); i++) {
        if (!slice_is(function, LIMITS[i].function))
            continue;
        ref type = type_given(r, made, LIMITS[i].position);
        bool positive = LIMITS[i].limit == POSITIVE;
        if (LIMITS[i].limit == FILLED) {
            if (type == PHLAT_EMPTY_STRING || type == PHLAT_EMPTY_ARRAY)
                report_value(r, made, LIMITS[i].position, "not be empty");
        } else if (lies_within(r->w, type, CELLS_INT) && int_range_of(r->w, type).hi < positive) {
            report_value(r, made, LIMITS[i].position, positive ? "be positive" : "not be negative");
        }
    }
}

static void check_counts(rule_context *r, const call *made) {
    ref keys = type_given(r, made, 0), values = type_given(r, made, 1);
    if (!lies_within(r->w, keys, CELLS_ARRAY) || !lies_within(r->w, values, CELLS_ARRAY) ||
        rests_on_docblock(made->arguments[0].given) || rests_on_docblock(made->arguments[1].given))
        return;
    int_range first = array_count_of(r->w, keys), second = array_count_of(r->w, values);
    if (first.hi < second.lo || second.hi < first.lo)
        report_value(r, made, 1, "have as many entries as argument 1");
}

/* Unless it is told to take names, the answer for `Foo::class` is false. */
static void check_ancestry_test(rule_context *r, const call *made, bool takes_names) {
    bool objects_only = made->count > 2 ? type_given(r, made, 2) == PHLAT_FALSE : !takes_names;
    if (objects_only && lies_within(r->w, type_given(r, made, 0), CELLS_STRING) &&
        made->arguments->at->kind == N_CLASS_CONSTANT)
        report_value(r, made, 0, "be an object unless $allow_string is true");
}

static bool has_word(const char *words, slice word) {
    for (slice rest = slice_of(words); rest.length > 0;)
        if (slice_equal(slice_cut(&rest, ' '), word))
            return true;
    return false;
}

/* PHP converts the value of most options, so only what cannot be meant is reported. */
static void check_curl_option(rule_context *r, const call *made) {
    static const struct {
        const char *wanted, *options;
        cells suitable;
    } KINDS[] = {
        {"be an array",
         "CONNECT_TO HTTP200ALIASES HTTPHEADER MAIL_RCPT POSTQUOTE PREQUOTE PROXYHEADER QUOTE "
         "RESOLVE",
         CELLS_ARRAY},
        {"be a stream", "FILE INFILE STDERR WRITEHEADER", CELLS_RESOURCE | CELL_NULL},
        {"be a string", "CAINFO CAPATH COOKIE COOKIEFILE COOKIEJAR REFERER URL USERAGENT USERPWD",
         CELLS_STRING | CELL_OBJECT | CELL_NULL | CELL_FALSE},
        {"be a string or an array", "POSTFIELDS",
         CELLS_STRING | CELLS_ARRAY | CELL_OBJECT | CELL_NULL | CELL_FALSE},
        {"be a number",
         "CONNECTTIMEOUT CONNECTTIMEOUT_MS INFILESIZE MAXREDIRS PORT PROXYPORT TIMEOUT TIMEOUT_MS",
         CELLS_INT | CELLS_FLOAT | CELLS_NUMERIC_STRING | CELL_NULL | CELL_FALSE}};
    ref type = type_given(r, made, 2);
    if (type == PHLAT_MIXED || made->arguments[1].at->kind != N_CONSTANT)
        return;
    slice option = unrooted(source_at(r, made->arguments[1].at));
    if (!slice_equal(slice_cut(&option, '_'), slice_of("CURLOPT")))
        return;
    for (size_t i = 0; i < COUNT_OF(KINDS); i++)
        if (has_word(KINDS[i].options, option) && !may_be(r->w, type, KINDS[i].suitable))
            report_value(r, made, 2, KINDS[i].wanted);
}

void check_argument_values(rule_context *r, const call *made) {
    slice function = builtin_called(r->s, made);
    if (function.length == 0 || facts_of(r, r->at)->reach < REACH_LIVE)
        return;
    if (slice_is(function, "curl_setopt"))
        check_curl_option(r, made);
    else if (slice_is(function, "is_a") || slice_is(function, "is_subclass_of"))
        check_ancestry_test(r, made, !slice_is(function, "is_a"));
    else if (slice_is(function, "array_combine"))
        check_counts(r, made);
    else
        check_limits(r, made, function);
}
