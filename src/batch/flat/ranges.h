/* The integers of flat operands, as lists of ranges in order and with gaps between. A range keeps
 * its element for as long as its ends stay, so most results look none up. */
#ifndef PHLAT_BATCH_FLAT_RANGES_H
#define PHLAT_BATCH_FLAT_RANGES_H

#include "batch/flat/operands.h"

typedef struct {
    int64_t lo, hi;
    ref type; /* 0 if it has to be made. */
} int_range;

typedef struct {
    uint32_t count;
    int_range at[2 * FLAT_MOST_MEMBERS];
} range_list;

static inline int_range range_of(const phlat_session *s, ref type) {
    return (int_range){element_of(s, type)->is.lo, element_of(s, type)->is.hi, type};
}

static inline ref range_type(phlat_session *s, const int_range *range) {
    return range->type ? range->type : make_int_range(s, range->lo, range->hi);
}

static inline bool ranges_are_all(const range_list *list) {
    return list->count == 1 && list->at[0].lo == INT64_MIN && list->at[0].hi == INT64_MAX;
}

static inline void ranges_read(const phlat_session *s, const operand *one, range_list *out) {
    out->at[0] = (int_range){INT64_MIN, INT64_MAX, PHLAT_INT};
    out->count = one->filled & CELLS_INT ? 1 : one->range_count;
    for (uint32_t i = 0; i < one->range_count; i++)
        out->at[i] = range_of(s, one->members[i]);
}

/* Puts ranges in order, and makes one of those that touch. */
void ranges_unite(range_list *list);

void ranges_meet(const range_list *a, const range_list *b, range_list *out);
void ranges_subtract(const range_list *a, const range_list *b, range_list *out);

#endif
