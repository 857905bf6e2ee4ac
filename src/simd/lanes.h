/* What vector code is written over, so that it is written once for both processors. */
#ifndef PHLAT_SIMD_LANES_H
#define PHLAT_SIMD_LANES_H

#include "simd/vector.h"

#if VECTOR_LANES && defined(__x86_64__)
#include "simd/lanes_avx2.h"
#elif VECTOR_LANES
#include "simd/lanes_neon.h"
#endif

#endif
