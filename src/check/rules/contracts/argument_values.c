#include "check/rules/contracts/argument_values.h"

#include "check/flow/builtins/callbacks.h"
#include "check/rules/contracts/futile_arguments.h"
#include "check/rules/contracts/overloads.h"
#include "check/types/arrays.h"
#include "core/generics/derive.h"
#include "io/notation/notation.h"

/* The argument for the parameter at a position, or for a variadic one that at the position. */
static const argument *argument_at(const call *made, uint32_t position) {
    const signature *types = made->target.uses->types;
    const parameter *taker = parameter_at(types, position);
    const argument *given = taker && !(taker->flags & IS_VARIADIC)
                                ? argument_for(made, types, taker)
                            : position < made->count ? &made->arguments[position]
                                                     : NULL;
    return given && !given->spread && !given->uncertain ? given : NULL;
}

static void report_value(rule_context *r, const call *made, uint32_t position, const char *wanted) {
    const argument *given = argument_at(made, position);
    report(r, ERROR, source_at(r, given->at), "argument %u of %s must %s, but is %s", position + 1,
           member_title(r->w, made->target.uses->declared), wanted,
           short_type_text(r->w, given->given.type, 0));
}

/* The type of that argument; `mixed` if there is none. */
static ref type_given(const rule_context *r, const call *made, uint32_t position) {
    const argument *given = argument_at(made, position);
    ref type = given ? trusted_here(r, without_presumption(given->given)).type : PHLAT_NEVER;
    return type == PHLAT_NEVER ? PHLAT_MIXED : upper_bound(r->w, type);
}

/* A value of another general type than `allowed` is left to the parameter's type. */
static void check_limits(rule_context *r, const call *made, slice function) {
    typedef struct {
        const char *wanted, *allowed;
    } limit;
    static const limit FILLED = {"not be empty", "non-empty-string|non-empty-array"},
                       POSITIVE = {"be positive", "int<1, max>"},
                       NOT_NEGATIVE = {"not be negative", "int<0, max>"},
                       NOT_ZERO = {"not be zero", "non-zero-int"},
                       DEPTH = {"be from 1 to 2147483647", "int<1, 2147483647>"},
                       BASE = {"be from 2 to 36", "int<2, 36>"},
                       SWITCH = {"be one of two constants", "0|1"},
                       MODE = {"be one of three constants", "0|1|2"},
                       INPUT = {"be one of the INPUT_ constants", "0|1|2|4|5"},
                       LOCK = {"be LOCK_SH, LOCK_EX or LOCK_UN, with or without LOCK_NB",
                               "1|2|3|5|6|7"},
                       LEVEL = {"be one of the E_USER_ constants", "256|512|1024|16384"},
                       DESTINATION = {"be 0, 1, 3 or 4", "0|1|3|4"},
                       KEYS = {"hold only ints and strings", "array<array-key>"},
                       NUMBERS = {"hold only numbers", "array<scalar|object|null>"},
                       OPERATOR = {
                           "be a comparison such as '>=' or 'ge'",
                           "'<'|'lt'|'<='|'le'|'>'|'gt'|'>='|'ge'|'=='|'='|'eq'|'!='|'<>'|'ne'"};
    static const struct {
        const char *function;
        uint32_t position;
        const limit *is;
    } LIMITS[] = {{"array_chunk", 1, &POSITIVE},
                  {"array_count_values", 0, &KEYS},
                  {"array_fill", 1, &NOT_NEGATIVE},
                  {"array_filter", 2, &MODE},
                  {"array_flip", 0, &KEYS},
                  {"array_product", 0, &NUMBERS},
                  {"array_rand", 0, &FILLED},
                  {"array_rand", 1, &POSITIVE},
                  {"array_sum", 0, &NUMBERS},
                  {"base_convert", 1, &BASE},
                  {"base_convert", 2, &BASE},
                  {"chunk_split", 1, &POSITIVE},
                  {"count", 1, &SWITCH},
                  {"error_log", 1, &DESTINATION},
                  {"explode", 0, &FILLED},
                  {"fgets", 1, &POSITIVE},
                  {"filter_has_var", 0, &INPUT},
                  {"filter_input", 0, &INPUT},
                  {"filter_input_array", 0, &INPUT},
                  {"flock", 1, &LOCK},
                  {"fread", 1, &POSITIVE},
                  {"intdiv", 1, &NOT_ZERO},
                  {"json_decode", 2, &DEPTH},
                  {"json_encode", 2, &DEPTH},
                  {"json_validate", 1, &DEPTH},
                  {"mb_str_split", 1, &POSITIVE},
                  {"random_bytes", 0, &POSITIVE},
                  {"range", 2, &NOT_ZERO},
                  {"sleep", 0, &NOT_NEGATIVE},
                  {"str_pad", 2, &FILLED},
                  {"str_pad", 3, &MODE},
                  {"str_repeat", 1, &NOT_NEGATIVE},
                  {"str_split", 1, &POSITIVE},
                  {"substr_count", 1, &FILLED},
                  {"trigger_error", 1, &LEVEL},
                  {"usleep", 0, &NOT_NEGATIVE},
                  {"version_compare", 2, &OPERATOR}};
    for (size_t i = 0; i < COUNT_OF(LIMITS); i++) {
        if (LIMITS[i].function[0] != function.at[0] || !slice_is(function, LIMITS[i].function))
            continue;
        const limit *is = LIMITS[i].is;
        ref type = type_given(r, made, LIMITS[i].position);
        if (type == PHLAT_MIXED)
            continue;
        ref allowed = notation_parse(r->s, is->allowed, strlen(is->allowed));
        if (lies_within(r->w, type, whole_families(may_of(r->w, allowed))) &&
            !overlaps(r->w, type, allowed))
            report_value(r, made, LIMITS[i].position, is->wanted);
    }
}

static void check_range(rule_context *r, const call *made) {
    ref least = type_given(r, made, 0), most = type_given(r, made, 1);
    if (lies_within(r->w, least, CELLS_INT) && lies_within(r->w, most, CELLS_INT) &&
        int_range_of(r->w, most).hi < int_range_of(r->w, least).lo)
        report_value(r, made, 1, "not be less than argument 1");
}

/* A comparison has three outcomes, and neither a boolean nor a word can tell them apart. */
static void check_comparison_result(rule_context *r, const argument *given) {
    ref callback = given->as_closure ? given->as_closure : given->given.type;
    const element *is =
        kind_of(callback) == PHLAT_KIND_CALLABLE ? element_of(r->s, callback) : NULL;
    ref result = is && is->head.count > 0 ? is->parts[PART_RETURN].type : PHLAT_NEVER;
    if (result != PHLAT_NEVER && !lies_within(r->w, result, CELLS_NUMERIC_STRING) &&
        lies_within(r->w, result, CELLS_BOOL | CELLS_STRING))
        report(r, WARNING, source_at(r, given->at),
               "a comparison must return a number below, at or above zero, but this returns %s",
               short_type_text(r->w, result, 0));
}

static void check_sole_operand(rule_context *r, const call *made) {
    if (made->count == 1 && !may_be(r->w, type_given(r, made, 0), CELLS_NON_EMPTY_ARRAY))
        report_value(r, made, 0, "be an array with entries, if it is the only one");
}

static void check_replacement(rule_context *r, const call *made) {
    if (!may_be(r->w, type_given(r, made, 0), CELLS_ARRAY) &&
        lies_within(r->w, type_given(r, made, 1), CELLS_ARRAY))
        report_value(r, made, 1, "be a string, as argument 1 is");
}

/* array_udiff() and its kin take arrays, and then their callbacks. */
static void check_comparers(rule_context *r, const call *made, uint32_t comparers) {
    for (uint32_t i = 0; !made->open && i < made->count; i++) {
        ref type = type_given(r, made, i);
        bool is_callback = i + comparers >= made->count;
        if (is_callback)
            check_comparison_result(r, &made->arguments[i]);
        bool is_no_pair = lies_within(r->w, type, CELLS_ARRAY) &&
                          (array_count_of(r->w, type).lo > 2 ||
                           array_has_key(r->w, type, make_int(r->s, 1)) == KEY_ABSENT);
        if (is_callback ? is_no_pair : !may_be(r->w, type, CELLS_ARRAY)) {
            report_value(r, made, i, is_callback ? "be a callback" : "be an array");
            return;
        }
    }
}

/* Each array may be followed by one order and one way of comparing. */
static void check_multisort(rule_context *r, const call *made) {
    enum { SORT_DESC = 3, SORT_ASC = 4, SORT_NATURAL = 6, SORT_FLAG_CASE = 8 };
    bool seen[2] = {true, true}, sorts_variable = made->open;
    for (uint32_t i = 0; !made->open && i < made->count; i++) {
        ref type = type_given(r, made, i);
        sorts_variable |= made->arguments[i].at->kind >= N_VARIABLE &&
                          made->arguments[i].at->kind <= N_STATIC_PROPERTY;
        int64_t flag = is_int_literal(r->s, type) ? int_value(r->s, type) & ~SORT_FLAG_CASE : 0;
        bool orders = flag == SORT_ASC || flag == SORT_DESC;
        if (may_be(r->w, type, CELLS_ARRAY)) {
            seen[0] = seen[1] = false;
        } else if (!may_be(r->w, type, CELLS_INT) || flag < 0 || flag > SORT_NATURAL ||
                   (is_int_literal(r->s, type) && seen[orders])) {
            report_value(r, made, i, "be an array, or a flag that the array before it still lacks");
            return;
        } else {
            seen[orders] |= is_int_literal(r->s, type);
        }
    }
    if (!sorts_variable && made->count > 0)
        report(r, WARNING, source_at(r, made->at),
               "array_multisort() is given no variable, so what it sorts is lost");
}

/* `Suit::from()` throws unless some case has the value. */
static void check_case_value(rule_context *r, const call *made) {
    const class_decl *decl = class_of_type(r->w, made->target.receiver.type);
    if (!decl || !decl->backing || !slice_is(name_slice(r->s, made->target.name), "from"))
        return;
    ref values = property_of(r->s, decl->type, make_name(r->s, "value")),
        type = type_given(r, made, 0);
    if (values && refines(r->w, type, decl->backing) && !overlaps(r->w, type, values))
        report_value(r, made, 0, "be the value of a case");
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

/* curl drops the keys, so `'Accept' => 'text/html'` has lost its name. */
static bool has_nameless_header(const rule_context *r, ref headers) {
    if (!is_array_kind(headers))
        return false;
    EACH_ENTRY(entry, element_of(r->s, headers))
    if (is_string_literal(r->s, entry->key) && is_string_literal(r->s, entry->type) &&
        !slice_find(name_slice(r->s, entry->type), name_text(r->s, entry->key)))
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
        {"be a boolean",
         "AUTOREFERER FAILONERROR FOLLOWLOCATION FORBID_REUSE FRESH_CONNECT HEADER HTTPGET NOBODY "
         "NOPROGRESS NOSIGNAL POST RETURNTRANSFER SSL_VERIFYPEER UPLOAD VERBOSE",
         CELLS_BOOL | CELLS_INT | CELL_NULL},
        {"be 2, or 0 to turn the test off", "PROXY_SSL_VERIFYHOST SSL_VERIFYHOST",
         CELLS_INT | CELLS_NUMERIC_STRING},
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
    if (has_word("HTTPHEADER PROXYHEADER", option) && has_nameless_header(r, type))
        report_value(r, made, 2, "be a list of lines such as 'Name: value'");
    /* False is an old way to say 0. */
    if (type == PHLAT_FALSE && slice_find(option, "VERIFYHOST"))
        return;
    for (size_t i = 0; i < COUNT_OF(KINDS); i++)
        if (has_word(KINDS[i].options, option) && !may_be(r->w, type, KINDS[i].suitable))
            report_value(r, made, 2, KINDS[i].wanted);
}

void check_argument_values(rule_context *r, const call *made) {
    slice function = builtin_called(r->s, made);
    if (facts_of(r, r->at)->reach < REACH_LIVE || made->target.count != 1)
        return;
    if (made->at->kind == N_STATIC_CALL && made->target.name)
        check_case_value(r, made);
    check_futile_arguments(r, made);
    if (function.length == 0)
        return;
    check_overloads(r, made);
    if (made->count == 2 && has_word("usort uasort uksort", function))
        check_comparison_result(r, &made->arguments[1]);
    else if (slice_is(function, "curl_setopt"))
        check_curl_option(r, made);
    else if (slice_is(function, "is_a") || slice_is(function, "is_subclass_of"))
        check_ancestry_test(r, made, !slice_is(function, "is_a"));
    else if (slice_is(function, "array_combine"))
        check_counts(r, made);
    else if (slice_is(function, "mt_rand") || slice_is(function, "random_int"))
        check_range(r, made);
    else if (slice_is(function, "array_multisort"))
        check_multisort(r, made);
    else if (comparers_of(function))
        check_comparers(r, made, comparers_of(function));
    else if (slice_is(function, "max") || slice_is(function, "min"))
        check_sole_operand(r, made);
    else if (slice_is(function, "str_replace") || slice_is(function, "str_ireplace"))
        check_replacement(r, made);
    else
        check_limits(r, made, function);
}
