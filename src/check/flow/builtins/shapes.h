/* What the rules for arrays share. `array` is always one array or list element. */
#ifndef PHLAT_CHECK_FLOW_BUILTINS_SHAPES_H
#define PHLAT_CHECK_FLOW_BUILTINS_SHAPES_H

#include "check/flow/builtins/rule.h"

enum { MAX_MADE_ENTRIES = 64 }; /* Of a shape that a rule makes from a number. */

static inline bool is_surely_list(const rule_call *c, ref type) {
    return !may_be(c->w, type, CELL_ARRAY_MAP);
}

static inline bool may_be_empty(const rule_call *c, ref type) {
    return may_be(c->w, type, CELL_ARRAY_EMPTY);
}

/* Whether it is a list of known length. Its items are then put in scratch memory. */
bool tuple_items(const rule_call *c, ref array, ref_list *items);

/* A shape's order is not known, though the program may count on it. So what is taken from one by
 * position is loose. */
void doubt_order(rule_call *c, ref type);

/* A list of that many such items. */
ref sized_list(const rule_call *c, ref item, int_range count);

/* The same entries in any order, and any of those entries. */
ref reordered(const rule_call *c, ref array);
ref some_entries(const rule_call *c, ref array);

/* The array with its integer keys counted anew from 0, in any order. */
ref renumbered(rule_call *c, ref array);

/* The keys, as values. Sets the flags that such values need. */
ref keys_as_values(rule_call *c, ref type);

/* An array under construction. All zeroes is an empty one whose order is not known. */
typedef struct {
    bool in_order; /* Entries are added as PHP adds them, so a later one replaces an earlier. */
    bool is_map;   /* Some key was not the next of a list. */
    bool non_empty;
    ref keys, items; /* Of the rest. */
    part entries[PART_FIRST_ENTRY + MAX_MADE_ENTRIES];
    uint32_t count;
} array_builder;

/* `key` is a result of as_array_key(). Unless `certain`, it is added any number of times. */
void builder_add(rule_call *c, array_builder *built, ref key, ref item, bool certain);
ref builder_finish(const rule_call *c, array_builder *built);

/* Calls `add` for each entry of the array and for its rest, and gives what was built. */
typedef void entry_adder(rule_call *c, array_builder *built, ref key, ref item, bool certain);
ref build_from(rule_call *c, ref array, entry_adder *add);

#endif
