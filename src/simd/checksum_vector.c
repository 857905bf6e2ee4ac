/* xxHash chooses its instructions by the compiler's flags, so on x86-64 the build gives this file
 * -mavx2. Nothing else may live here. */
#define XXH_INLINE_ALL
#include <xxhash.h>

#include "simd/checksum.h"

uint64_t vector_checksum(const void *bytes, size_t length) {
    return XXH3_64bits(bytes, length);
}
