/* Functions that find, or replace, one string in another. */
#include "check/flow/builtins/families.h"
#include "check/flow/builtins/shapes.h"
#include "check/flow/builtins/text_rules.h"
#include "check/model/symbol_index.h"
#include "check/types/join.h"
#include "check/types/strings.h"

enum { FIRST_PLACE, LAST_PLACE, CONTAINS, STARTS, ENDS, FROM_THERE };

static const char *find(slice haystack, slice needle) {
    return memmem(haystack.at, haystack.length, needle.at, needle.length);
}

static ref fold_search(rule_call *c) {
    slice haystack, needle;
    /* PHP 7 reads a number as a character's code, and refuses ''. */
    if (c->count != 2 || !folded_subject(c, 3, &haystack) ||
        !is_string_literal(c->s, c->arguments[1]) || !known_string(c, 1, &needle) ||
        (c->version < 80000 && needle.length == 0))
        return 0;
    const char *first = find(haystack, needle);
    if (!first)
        return PHLAT_FALSE;
    const char *last = slice_end(haystack) - needle.length;
    while (memcmp(last, needle.at, needle.length) != 0)
        last--;
    switch (c->variant & VARIANT_MASK) {
    case FIRST_PLACE:
        return make_int(c->s, first - haystack.at);
    case LAST_PLACE:
        return make_int(c->s, last - haystack.at);
    case STARTS:
        return first == haystack.at ? PHLAT_TRUE : PHLAT_FALSE;
    case ENDS:
        return last + needle.length == slice_end(haystack) ? PHLAT_TRUE : PHLAT_FALSE;
    case FROM_THERE:
        return slice_name(c->s, slice_between(first, slice_end(haystack)));
    default:
        return PHLAT_TRUE;
    }
}

static ref place_rule(rule_call *c) {
    return make_either(c->s, make_int_range(c->s, 0, COUNTING_LIMIT), PHLAT_FALSE);
}

static ref from_there_rule(rule_call *c) {
    bool has_needle = !may_be_on(c, 2) && !(string_cells(c, 1) & CELL_STRING_EMPTY);
    return join(c->w, string_of_letters(c, string_cells(c, 0), has_needle, false), PHLAT_FALSE);
}

/* ---- Replacing ---- */

static ref fold_replace(rule_call *c) {
    slice search, replacement, rest;
    folded_text out = {0};
    if (!known_string(c, 0, &search) || !known_string(c, 1, &replacement) ||
        !known_string(c, 2, &rest))
        return 0;
    for (const char *found; search.length > 0 && (found = find(rest, search));) {
        folded_add(&out, slice_between(rest.at, found));
        folded_add(&out, replacement);
        rest = slice_between(found + search.length, slice_end(rest));
    }
    folded_add(&out, rest);
    return folded_literal(c, &out);
}

/* The cells of the strings that an argument is or holds. */
static cells cells_of_each(rule_call *c, ref type) {
    ref plain = drop_families(c->w, upper_bound(c->w, type), CELLS_ARRAY);
    ref all = join(c->w, plain, upper_bound(c->w, array_values_of(c->w, type)));
    return may_of(c->w, as_string(c->w, all));
}

static ref with_replacements(rule_call *c, cells subject, cells put_in) {
    cells both = subject | put_in;
    return string_of_letters(c, both, !(both & CELL_STRING_EMPTY), !(both & CELLS_FALSY));
}

static bool is_before_php_8(const rule_call *c) {
    return c->w->index->php_version < 80000;
}

enum { BY_STRING, BY_PATTERN };

/* A string for a string, and an array with the same keys for an array. */
static ref replaced_subject(rule_call *c, ref subject, cells put_in) {
    cells may = bound_cells(c->w, subject);
    ref item = with_replacements(c, cells_of_each(c, subject), put_in), arrays = PHLAT_NEVER;
    /* Before PHP 8, an entry that is an array or an object is left as it is. */
    ref left = c->variant == BY_STRING && is_before_php_8(c)
                   ? keep_families(c->w, array_values_of(c->w, subject), CELLS_ARRAY | CELL_OBJECT)
                   : PHLAT_NEVER;
    c->flags |= left == PHLAT_NEVER ? 0 : V_LOOSE;
    if (may & CELLS_ARRAY)
        arrays = array_with_values(c->w, subject, join(c->w, item, left));
    /* Where a pattern fails, a string becomes null, and an entry is left out. */
    if (c->variant == BY_PATTERN && arrays != PHLAT_NEVER) {
        arrays = some_entries(c, as_one_array(c->w, arrays));
        c->flags |= V_LOOSE;
    }
    c->flags |=
        (may & CELLS_ARRAY) && (may & ~CELLS_ARRAY) && is_unknown(c->w, subject) ? V_LOOSE : 0;
    return or_if(c, arrays, may & ~CELLS_ARRAY,
                 or_if(c, item, c->variant != BY_STRING, PHLAT_NULL));
}

static ref replace_rule(rule_call *c) {
    if (!c->arguments[1] || !c->arguments[2])
        return 0;
    /* Where an array of replacements runs out, '' is put in. */
    bool runs_out = bound_cells(c->w, c->arguments[1]) & CELLS_ARRAY;
    return replaced_subject(c, c->arguments[2],
                            cells_of_each(c, c->arguments[1]) | (runs_out ? CELL_STRING_EMPTY : 0));
}

/* A replacement may quote an empty group. */
static ref pattern_replace_rule(rule_call *c) {
    return c->arguments[2] ? replaced_subject(c, c->arguments[2], CELLS_STRING) : 0;
}

static ref substr_replace_rule(rule_call *c) {
    if (!c->arguments[0] || !c->arguments[1])
        return 0;
    cells put_in = cells_of_each(c, c->arguments[1]);
    if ((bound_cells(c->w, c->arguments[0]) | bound_cells(c->w, c->arguments[1])) & CELLS_ARRAY)
        return replaced_subject(c, c->arguments[0], CELLS_STRING);
    return string_of_letters(c, string_cells(c, 0) | put_in, !(put_in & CELL_STRING_EMPTY),
                             !(put_in & CELLS_FALSY));
}

static ref fold_translate(rule_call *c) {
    slice subject, from, to;
    folded_text out = {0};
    if (!known_string(c, 0, &subject) || !known_string(c, 1, &from) || !known_string(c, 2, &to))
        return 0;
    for (size_t i = 0; i < subject.length; i++) {
        const char *found =
            memrchr(from.at, subject.at[i], from.length < to.length ? from.length : to.length);
        folded_add(&out, (slice){found ? to.at + (found - from.at) : subject.at + i, 1});
    }
    return folded_literal(c, &out);
}

static ref translate_rule(rule_call *c) {
    if (!c->arguments[0] || !c->arguments[1])
        return 0;
    cells subject = string_cells(c, 0);
    /* Before PHP 8, a pair with an empty key makes it fail. */
    bool may_fail = !c->arguments[2] && is_before_php_8(c) &&
                    may_be(c->w, array_keys_of(c->w, c->arguments[1]), CELL_STRING_EMPTY);
    c->flags |= may_fail ? V_RARE_FALSE : 0;
    if (!c->arguments[2])
        return or_if(c, with_replacements(c, subject, cells_of_each(c, c->arguments[1])), may_fail,
                     PHLAT_FALSE);
    return string_of_letters(c, subject | string_cells(c, 2), !(subject & CELL_STRING_EMPTY),
                             false);
}

const builtin_entry STRING_SEARCH_RULES[] = {
    {"strpos", place_rule, fold_search, FIRST_PLACE},
    {"strrpos", place_rule, fold_search, LAST_PLACE},
    {"mb_strpos", place_rule, fold_search, MULTIBYTE | FIRST_PLACE},
    {"mb_strrpos", place_rule, fold_search, MULTIBYTE | LAST_PLACE},
    {"stripos", place_rule},
    {"strripos", place_rule},
    {"str_contains", NULL, fold_search, CONTAINS},
    {"str_starts_with", NULL, fold_search, STARTS},
    {"str_ends_with", NULL, fold_search, ENDS},
    {"strstr", from_there_rule, fold_search, FROM_THERE},
    {"strchr", from_there_rule, fold_search, FROM_THERE},
    {"stristr", from_there_rule},
    {"strrchr", from_there_rule},
    {"str_replace", replace_rule, fold_replace, BY_STRING, PASSES_DOUBT},
    {"str_ireplace", replace_rule, NULL, BY_STRING, PASSES_DOUBT},
    {"substr_replace", substr_replace_rule, NULL, BY_STRING, PASSES_DOUBT},
    {"preg_replace", pattern_replace_rule, NULL, BY_PATTERN, PASSES_DOUBT},
    {"preg_replace_callback", pattern_replace_rule, NULL, BY_PATTERN, PASSES_DOUBT},
    {"preg_filter", pattern_replace_rule, NULL, BY_PATTERN, PASSES_DOUBT},
    {"strtr", translate_rule, fold_translate},
    {0},
};
