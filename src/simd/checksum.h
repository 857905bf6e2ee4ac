/* XXH3 of a long run of bytes. The vector form is xxHash's own code, compiled here for AVX2 or
 * NEON; its twin is the system's library, which is built for any processor. */
#ifndef PHLAT_SIMD_CHECKSUM_H
#define PHLAT_SIMD_CHECKSUM_H

#include "simd/vector.h"

uint64_t plain_checksum(const void *bytes, size_t length);
uint64_t vector_checksum(const void *bytes, size_t length);

static inline uint64_t checksum(const void *bytes, size_t length) {
    return VECTOR_OR_PLAIN(checksum, bytes, length);
}

#endif
