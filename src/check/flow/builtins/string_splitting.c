/* Functions that cut a string into a list, or join a list into a string. */
#include "check/flow/builtins/families.h"
#include "check/flow/builtins/shapes.h"
#include "check/flow/builtins/text_rules.h"
#include "check/types/join.h"
#include "check/types/strings.h"

static ref pieces_tuple(rule_call *c, ref_list pieces) {
    return pieces.count <= MAX_MADE_ENTRIES ? make_tuple(c->w, pieces.at, pieces.count) : 0;
}

static ref fold_explode(rule_call *c) {
    slice separator, rest;
    int64_t limit;
    if (!known_string(c, 0, &separator) || !known_string(c, 1, &rest) || separator.length == 0 ||
        !known_int(c, 2, INT64_MAX, &limit))
        return 0;
    ref_list pieces = {0};
    while (pieces.count <= MAX_MADE_ENTRIES && (limit < 0 || pieces.count + 1 < limit)) {
        const char *found = memmem(rest.at, rest.length, separator.at, separator.length);
        if (!found)
            break;
        ref_list_push(c->s, &pieces, slice_name(c->s, slice_between(rest.at, found)));
        rest = slice_between(found + separator.length, slice_end(rest));
    }
    ref_list_push(c->s, &pieces, slice_name(c->s, rest));
    if (limit < 0 && pieces.count <= MAX_MADE_ENTRIES)
        pieces.count = pieces.count + limit > 0 ? (uint32_t)(pieces.count + limit) : 0;
    return pieces_tuple(c, pieces);
}

/* A limit is no reason to list optional entries: people know how many pieces their string has. */
static ref explode_rule(rule_call *c) {
    ref piece = string_of_letters(c, string_cells(c, 1), false, false);
    return make_list_type(c->w, piece, range_argument(c, 2, 1).lo >= 0);
}

static ref fold_split(rule_call *c) {
    slice rest;
    int64_t size;
    if (!folded_subject(c, 2, &rest) || !known_int(c, 1, 1, &size) || size < 1 || rest.length == 0)
        return 0;
    ref_list pieces = {0};
    while (rest.length > 0 && pieces.count <= MAX_MADE_ENTRIES) {
        size_t length = (size_t)size < rest.length ? (size_t)size : rest.length;
        ref_list_push(c->s, &pieces, make_string(c->s, rest.at, length));
        rest = slice_from(rest, length);
    }
    return pieces_tuple(c, pieces);
}

static ref split_rule(rule_call *c) {
    cells may = string_cells(c, 0);
    /* In another encoding, some bytes make no character at all. */
    bool empty = (may & CELL_STRING_EMPTY) || ((c->variant & MULTIBYTE) && c->arguments[2]);
    bool gives_empty_piece = c->version < 80200 && !(c->variant & MULTIBYTE);
    ref piece = string_of_letters(c, may, !empty || !gives_empty_piece, false);
    return make_list_type(c->w, piece, !empty || gives_empty_piece);
}

static ref piece_as_string(rule_call *c, ref item) {
    return as_string(c->w, upper_bound(c->w, item));
}

static ref implode_one(rule_call *c) {
    ref array = c->arguments[1], glue = string_argument(c, 0);
    ref_list items;
    if (tuple_items(c, array, &items)) {
        ref all = PHLAT_EMPTY_STRING;
        for (uint32_t i = 0; i < items.count; i++)
            all = concatenate(c->w, i ? concatenate(c->w, all, glue) : all,
                              piece_as_string(c, items.at[i]));
        return all;
    }
    int_range count = array_count_of(c->w, array);
    ref item = piece_as_string(c, array_values_of(c->w, array));
    if (count.hi <= 1)
        return or_if(c, item, count.lo == 0, PHLAT_EMPTY_STRING);
    cells items_may = may_of(c->w, item), glue_may = may_of(c->w, glue);
    bool has_item = count.lo > 0 && !(items_may & CELL_STRING_EMPTY);
    bool has_glue = count.lo > 1 && !(glue_may & CELL_STRING_EMPTY);
    bool truthy = (has_item && (count.lo > 1 || !(items_may & CELLS_FALSY))) ||
                  (has_glue && !(glue_may & CELLS_FALSY));
    return string_of_letters(c, items_may | glue_may, has_item || has_glue, truthy);
}

static ref implode_rule(rule_call *c) {
    if (c->count == 1) {
        c->arguments[1] = c->arguments[0];
        c->arguments[0] = PHLAT_EMPTY_STRING;
    }
    if (!c->arguments[0] || may_be(c->w, c->arguments[0], CELLS_ARRAY))
        return 0;
    return for_each_array(c, 1, implode_one);
}

static ref path_parts(rule_call *c) {
    enum { ALL_PARTS = 15 };
    int64_t flags;
    return known_int(c, 1, ALL_PARTS, &flags) && flags != ALL_PARTS
               ? string_of_letters(c, string_cells(c, 0), false, false)
               : 0;
}

/* Which of its optional entries a path has is plain to whoever wrote the call. */
static ref pathinfo_rule(rule_call *c) {
    ref result = path_parts(c);
    c->flags |= result ? 0 : V_LOOSE;
    return result;
}

const builtin_entry STRING_SPLITTING_RULES[] = {
    {"explode", explode_rule, fold_explode},
    {"str_split", split_rule, fold_split},
    {"mb_str_split", split_rule, fold_split, MULTIBYTE},
    {"implode", implode_rule},
    {"join", implode_rule},
    {"pathinfo", pathinfo_rule},
    {0},
};
