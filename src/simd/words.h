/* What the passes over whole columns are written in, once for both processors. */
#ifndef PHLAT_SIMD_WORDS_H
#define PHLAT_SIMD_WORDS_H

#include "simd/vector.h"

#if VECTOR_LANES

#if defined(__x86_64__)
#include "simd/words_avx2.h"
#else
#include "simd/words_neon.h"
#endif

LANES_TARGET static inline words words_load(const void *from) {
    return *(const loose_words *)from;
}

LANES_TARGET static inline void words_store(void *to, words values) {
    *(loose_words *)to = values;
}

#endif

#endif
