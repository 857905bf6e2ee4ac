/* The pass over a block's masks: whether one set is within another, or shares a value with it, as
 * far as three masks of each can tell. */
#ifndef PHLAT_SIMD_MASKS_H
#define PHLAT_SIMD_MASKS_H

#include "simd/vector.h"

typedef struct {
    uint32_t may, must, some; /* The cells that it touches, fills and surely has a value in. */
    uint32_t coercing;        /* The cells whose values may be converted into it. */
} mask_record;

static inline mask_record mask_records_joined(mask_record a, mask_record b) {
    return (mask_record){a.may | b.may, a.must | b.must, a.some | b.some, a.coercing | b.coercing};
}

/* What one form of query asks. */
typedef struct {
    uint32_t within, sharing; /* All ones in the one that is asked, if any. */
    /* The cells in which a value outside `b` refutes nothing; with MASKS_COERCE, also those. */
    uint32_t forgiven;
    /* Unless 0, a refuted `within` must also tell whether they share, and gains this if they do. */
    uint32_t if_shared;
} mask_rule;

enum { MASKS_FAIL = 1, MASKS_HOLD = 2, MASKS_COERCE = 1 << 30 };

/* The operands of some queries. Each pointer is to something that starts with a mask_record. */
typedef struct {
    const void *const *a, *const *b;
    const uint32_t *forms; /* Indexes into `rules`. */
    const mask_rule *rules;
} mask_columns;

void plain_settle_masks(const mask_columns *queries, size_t count, uint32_t *out);
void vector_settle_masks(const mask_columns *queries, size_t count, uint32_t *out);

/* Gives MASKS_HOLD or MASKS_FAIL for each query, or 0 if the masks do not tell. */
static inline void settle_masks(const mask_columns *queries, size_t count, uint32_t *out) {
    VECTOR_OR_PLAIN(settle_masks, queries, count, out);
}

#endif
