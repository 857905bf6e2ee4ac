/* The scans in AVX2 or NEON. Call them only if vector_supported(), and only on more than
 * VECTOR_LANES values. On other processors VECTOR_LANES is 0 and they do not exist. */
#ifndef PHLAT_SIMD_VECTOR_H
#define PHLAT_SIMD_VECTOR_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if defined(__x86_64__)
#define VECTOR_LANES 8
#define VECTOR_NAME "AVX2"
#elif defined(__aarch64__) && defined(__AARCH64EL__)
#define VECTOR_LANES 4
#define VECTOR_NAME "NEON"
#else
#define VECTOR_LANES 0
#endif

/* Set when the program starts: the processor has the instructions, and the environment does not say
 * PHLAT_VECTORS=off. Only a test or a benchmark on one thread may change it. */
extern bool vector_switch __attribute__((visibility("hidden")));

static inline bool vector_supported(void) {
    return VECTOR_LANES > 0 && vector_switch;
}

/* Calls vector_NAME() where it may be used, and else its twin plain_NAME(). */
#if VECTOR_LANES
#define VECTOR_OR_PLAIN(name, ...)                                                                 \
    (vector_supported() ? vector_##name(__VA_ARGS__) : plain_##name(__VA_ARGS__))
#else
#define VECTOR_OR_PLAIN(name, ...) plain_##name(__VA_ARGS__)
#endif

bool vector_contains(const uint32_t *handles, size_t count, uint32_t wanted);
size_t vector_position(const uint32_t *handles, size_t count, uint32_t wanted);
bool vector_any_of_kind(const uint32_t *handles, size_t count, uint32_t kind);
bool vector_all_of_kind(const uint32_t *handles, size_t count, uint32_t kind);
size_t vector_count_of_kind(const uint32_t *handles, size_t count, uint32_t kind);
bool vector_is_sorted_strict(const uint32_t *values, size_t count);

#endif
