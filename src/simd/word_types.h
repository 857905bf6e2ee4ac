/* One register, as numbers of each width. C's operators work on these lane by lane, and a
 * comparison gives all ones or zero. The loose ones may lie at any address. */
#ifndef PHLAT_SIMD_WORD_TYPES_H
#define PHLAT_SIMD_WORD_TYPES_H

#include "simd/vector.h"

typedef uint32_t words __attribute__((vector_size(4 * VECTOR_LANES)));
typedef uint16_t halves __attribute__((vector_size(4 * VECTOR_LANES)));
typedef words loose_words __attribute__((aligned(1), may_alias));
typedef halves loose_halves __attribute__((aligned(1), may_alias));

#endif
