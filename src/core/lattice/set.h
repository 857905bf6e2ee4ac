/* Plain sets of values, closed under union, intersection and complement. They make the lattice
 * complete on scalars and resources, in time near linear and with no fuel.
 *
 * Integers are a sorted list of the points at which membership flips. Every other cell is in or out
 * as a whole, but for a sorted list of exceptions: single floats, strings and resource kinds that
 * are the other way round. */
#ifndef PHLAT_CORE_LATTICE_SET_H
#define PHLAT_CORE_LATTICE_SET_H

#include "core/types/types.h"

/* A value in scratch memory, never changed once made. All zeroes is the empty set. */
typedef struct {
    cells filled; /* Of the integer cells, only CELL_INT_NEGATIVE: that the smallest is in. */
    uint32_t edge_count;
    const int64_t *edges;
    uint32_t exception_count;
    const ref *exceptions;
} value_set;

value_set set_of_cells(cells all);

/* The values of `type` that are not arrays or objects, if it is plain in those, and the cells of
 * arrays and objects that it fills. Of a union, it leaves out the members that lack `trait`. */
value_set set_of_type(phlat_session *s, ref type, unsigned trait);

/* The instances of one enum in a type that is plain in objects, with each case standing as the
 * string that names it. With `folded_enum` 0, it is the objects of no enum: all strings or none. */
value_set set_of_cases(phlat_session *s, ref type, ref folded_enum);

value_set set_not(value_set set);
value_set set_and(phlat_session *s, value_set a, value_set b);
value_set set_or(phlat_session *s, value_set a, value_set b);
value_set set_minus(phlat_session *s, value_set a, value_set b);

/* The intersection of `count` sets, which it may overwrite. */
value_set set_and_all(phlat_session *s, value_set *sets, uint32_t count);

/* The cells that have a value of the set, and those that lie wholly in it. */
cells set_touched(const phlat_session *s, value_set set);
cells set_whole(const phlat_session *s, value_set set);

/* Whether an exception adds its value, and does not take it away. */
static inline bool set_includes_exception(const phlat_session *s, value_set set, ref exception) {
    return !(set.filled & node_of(s, exception)->may);
}

/* Whether a literal float or string, or a resource of one state and kind, is in the set. */
bool set_has(const phlat_session *s, value_set set, ref literal);

typedef struct {
    int64_t lo, hi;
} interval;

uint32_t set_interval_count(value_set set);
interval set_interval(value_set set, uint32_t index);

/* ---- Back to types ---- */

/* Names for several families at once, to be used only where an operand used them. */
enum { SPELL_ARRAY_KEY = 1 << 0, SPELL_NUMERIC = 1 << 1, SPELL_FALSY = 1 << 2 };

unsigned spellings_in(const phlat_session *s, ref type);

/* Pushes the few elements that a person would write for the set, none inside another. */
void set_spell(phlat_session *s, value_set set, unsigned spellings, ref_list *out);

/* The least set around `set` that needs no negation to be written, for floats, strings, resources
 * and arrays; integers need none. */
value_set set_loosened(phlat_session *s, value_set set);

#endif
