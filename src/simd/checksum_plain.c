#include <xxhash.h>

#include "simd/checksum.h"

uint64_t plain_checksum(const void *bytes, size_t length) {
    return XXH3_64bits(bytes, length);
}
