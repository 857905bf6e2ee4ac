#include "check/flow/content_tests.h"

#include "check/flow/narrowing_sources.h"
#include "check/flow/places.h"
#include "check/types/arrays.h"
#include "check/types/fold.h"

enum { MAX_LISTED_COUNT = 16 };

/* ---- Sizes ---- */

/* A list of a known small length is spelled out. */
static ref list_of_length(worker *w, const element *list, int_range length) {
    part parts[PART_FIRST_ENTRY + MAX_LISTED_COUNT];
    bool bounded = length.hi <= MAX_LISTED_COUNT;
    int64_t listed = bounded ? length.hi : length.lo;
    parts[PART_KEY] = list->parts[PART_KEY];
    parts[PART_VALUE] = bounded ? (part){PHLAT_NEVER} : list->parts[PART_VALUE];
    for (int64_t i = 0; i < listed; i++) {
        ref key = make_int(w->s, i);
        parts[PART_FIRST_ENTRY + i] = (part){array_entry(w, list->head.self, key), key,
                                             i < length.lo ? 0 : PHLAT_PART_OPTIONAL};
    }
    return make_array_of(w, true, length.lo > 0, parts, PART_FIRST_ENTRY + (uint32_t)listed);
}

static ref array_of_length(worker *w, ref array, ref lengths) {
    int_range own = array_count_of(w, array);
    int_range length = int_range_of(w, meet(w, range_type(w, own), lengths));
    const element *is = element_of(w->s, array);
    if (length.lo > length.hi || length.hi == 0)
        return length.lo > length.hi ? PHLAT_NEVER : PHLAT_EMPTY_ARRAY;
    bool spelled = length.hi <= MAX_LISTED_COUNT
                       ? length.lo == length.hi || array_is_sealed(is)
                       : length.lo > 1 && length.lo <= MAX_LISTED_COUNT &&
                             is->head.count <= length.lo + PART_FIRST_ENTRY;
    if (kind_of(array) == PHLAT_KIND_LIST && spelled &&
        (length.lo != own.lo || length.hi != own.hi))
        return list_of_length(w, is, length);
    return length.lo > 0 ? subtract(w, array, PHLAT_EMPTY_ARRAY) : array;
}

static ref of_length(worker *w, ref type, ref lengths) {
    ref_span members = members_of(w->s, type);
    ref *kept = SCRATCH(w->s, ref, members.count);
    for (uint32_t i = 0; i < members.count; i++)
        kept[i] = is_array_kind(members.at[i]) ? array_of_length(w, members.at[i], lengths)
                                               : members.at[i];
    return make_union(w->s, kept, members.count);
}

void test_count(const tested_call *t) {
    value before = value_in_state(t->f, t->in, t->given[0].at), after = before;
    if (t->count > 1)
        return;
    after.type = of_length(t->f->w, before.type, t->result.type);
    after.native = of_length(t->f->w, before.native, t->result.native);
    narrow_to(t->f, t->in, t->given[0].at, with_flags(after, V_COARSE));
}

void test_length(const tested_call *t) {
    worker *w = t->f->w;
    int_range length = int_range_of(w, t->result.type);
    ref empty = make_union(w->s, (ref[]){PHLAT_EMPTY_STRING, PHLAT_NULL, PHLAT_FALSE}, 3);
    if (length.lo > 0)
        narrow(t->f, t->in, t->given[0].at,
               (test){length.lo > 1 ? make_either(w->s, empty, make_name(w->s, "0")) : empty,
                      int_range_of(w, t->result.native).lo > 0 ? PHLAT_EMPTY_STRING : 0, true});
    else if (length.hi == 0)
        narrow(t->f, t->in, t->given[0].at, (test){PHLAT_NON_EMPTY_STRING, 0, true});
    doubt_expression(t->f, t->in, t->given[0].at, V_COARSE);
}

/* array_key_first() and its kin give null for the empty array alone. */
void test_end(const tested_call *t) {
    if (!may_be(t->f->w, t->result.type, CELL_NULL))
        narrow(t->f, t->in, t->given[0].at, (test){PHLAT_EMPTY_ARRAY, 0, true});
    else if (t->result.type == PHLAT_NULL)
        narrow(t->f, t->in, t->given[0].at, (test){PHLAT_EMPTY_ARRAY});
}

/* str_contains() and its kin, and strpos(), which gives false if the needle is not there. */
void test_needle(const tested_call *t) {
    worker *w = t->f->w;
    bool found = !may_be(w, t->result.type, CELL_FALSE);
    if (found && lies_within(w, t->given[1].given.type, CELLS_STRING & ~CELL_STRING_EMPTY))
        narrow(t->f, t->in, t->given[0].at,
               (test){make_either(w->s, PHLAT_EMPTY_STRING, PHLAT_NULL), 0, true});
    doubt_expression(t->f, t->in, t->given[0].at, V_COARSE);
}

/* ---- Contents ---- */

void narrow_key(flow *f, state *in, const syntax *key, value arrays) {
    worker *w = f->w;
    value before = value_in_state(f, in, key);
    ref keys = array_keys_of(w, arrays.type), listed[MAX_LITERAL_ENTRIES];
    if (!lies_within(w, arrays.type, CELLS_ARRAY) || (arrays.flags & V_PRESUMED))
        return;
    /* '1' names the key 1, and null the key ''. */
    bool words = lies_within(w, keys, CELLS_WORD), exact = lies_within(w, before.type, CELLS_INT);
    if (list_values(w->s, keys, listed, MAX_LITERAL_ENTRIES) && (words || exact) &&
        !(arrays.flags & V_DECIMAL_KEYS))
        narrow(f, in, key, (test){keys});
    else
        doubt_expression(f, in, key,
                         may_be(w, before.type, CELL_NULL | CELL_FALSE) ? V_DOUBTS : V_COARSE);
}

static ref with_key(worker *w, ref type, ref key, bool present) {
    ref_span members = members_of(w->s, type);
    ref *kept = SCRATCH(w->s, ref, members.count);
    for (uint32_t i = 0; i < members.count; i++) {
        ref each = kept[i] = members.at[i];
        key_presence presence = is_array_kind(each) ? array_has_key(w, each, key) : KEY_UNLISTED;
        bool listed = is_array_kind(each) && is_literal(w->s, key) &&
                      find_entry(w->s, element_of(w->s, each), key);
        if (presence == (present ? KEY_ABSENT : KEY_PRESENT))
            kept[i] = PHLAT_NEVER;
        else if (listed && present)
            kept[i] = array_with_replaced(w, each, key, array_entry(w, each, key));
        else if (listed && kind_of(each) == PHLAT_KIND_ARRAY)
            kept[i] = array_without_key(w, each, key);
        else if (present)
            kept[i] = subtract(w, each, make_either(w->s, PHLAT_EMPTY_ARRAY, PHLAT_NULL));
    }
    return make_union(w->s, kept, members.count);
}

void test_key(const tested_call *t) {
    flow *f = t->f;
    value key = t->given[0].given, before = value_in_state(f, t->in, t->given[1].at),
          after = before;
    after.type = with_key(f->w, before.type, as_array_key(f->w, key.type), t->holds);
    after.native = with_key(f->w, before.native, as_array_key(f->w, key.native), t->holds);
    /* A docblock's shape may have keys that it does not list. */
    if (t->holds && after.type == PHLAT_NEVER && rests_on_docblock(before) &&
        may_be(f->w, before.type, CELLS_NON_EMPTY_ARRAY))
        after.type = before.type;
    if (t->holds && rests_on_docblock(after))
        after.type = map_found_with(f->w, after.type, key.type);
    narrow_to(f, t->in, t->given[1].at, after);
    if (!t->holds)
        return;
    if (!is_single_value(f->s, key.type))
        narrow_key(f, t->in, t->given[0].at, after);
    note_entry_present(f, t->in, t->given[1].at, t->given[0].at);
}

/* The values that are surely in the array, each of which is the only one of its type. */
static ref certain_values(worker *w, ref type) {
    ref_list found = {0};
    const element *array = is_array_kind(type) ? element_of(w->s, type) : NULL;
    for (uint32_t i = PART_FIRST_ENTRY; array && i < array->head.count; i++)
        if (!array->parts[i].flags && is_single_value(w->s, array->parts[i].type) &&
            kind_of(array->parts[i].type) != PHLAT_KIND_FLOAT)
            ref_list_push(w->s, &found, array->parts[i].type);
    return make_union(w->s, found.at, found.count);
}

/* in_array(), and array_search(), which gives false if it finds nothing. */
void test_value(const tested_call *t) {
    flow *f = t->f;
    worker *w = f->w;
    value haystack = without_presumption(t->given[1].given),
          needle = value_in_state(f, t->in, t->given[0].at);
    ref items = array_values_of(w, haystack.type);
    bool found = !may_be(w, t->result.type, CELL_FALSE);
    bool strict = (t->count > 2 && t->given[2].given.type == PHLAT_TRUE) ||
                  (lies_within(w, needle.type, CELLS_STRING | CELL_NULL) &&
                   lies_within(w, items, CELLS_WORD)) ||
                  (lies_within(w, needle.type, CELLS_INT) && lies_within(w, items, CELLS_INT)) ||
                  kind_of(items) == PHLAT_KIND_ENUM ||
                  (kind_of(needle.type) == PHLAT_KIND_ENUM && !may_be(w, items, CELL_TRUE));
    if (!lies_within(w, haystack.type, CELLS_ARRAY) || (!found && t->result.type != PHLAT_FALSE))
        return;
    if (found)
        narrow(f, t->in, t->given[1].at, is_not_of(PHLAT_EMPTY_ARRAY));
    if (!found)
        narrow(f, t->in, t->given[0].at,
               (test){certain_values(w, haystack.type), certain_values(w, haystack.native), true});
    else if (strict && !may_be(w, items, CELL_FLOAT_ZERO | CELL_FLOAT_MINUS_ZERO))
        narrow(f, t->in, t->given[0].at,
               (test){whole_type(w, (value){items, items, haystack.flags & V_WAS_KEY}),
                      array_values_of(w, haystack.native)});
    doubt_expression(f, t->in, t->given[0].at,
                     found && (!strict || is_unknown(w, items)) ? V_DOUBTS : V_COARSE);
}
