/* Times each vector scan against its plain twin, on arrays that must be read to the end. */
#include <stdio.h>
#include <time.h>

#include "simd/scan.h"

#if VECTOR_LANES

enum { LONGEST = 1024, KIND = 12, CALLS = 20000, ROUNDS = 25 };

typedef double timer(const uint32_t *values, size_t count);

static double seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

/* The empty assembly keeps the compiler from dropping a scan, or lifting it out of the loop. */
#define TIMER(name, ...)                                                                           \
    static double time_##name(const uint32_t *values, size_t count) {                              \
        double start = seconds();                                                                  \
        for (int i = 0; i < CALLS; i++) {                                                          \
            size_t result = name(__VA_ARGS__);                                                     \
            __asm__ volatile("" : "+r"(result), "+r"(count) : : "memory");                         \
        }                                                                                          \
        return seconds() - start;                                                                  \
    }

#define SCANS(X)                                                                                   \
    X(contains, values, count, 1)                                                                  \
    X(position, values, count, 1)                                                                  \
    X(any_of_kind, values, count, KIND + 1)                                                        \
    X(all_of_kind, values, count, KIND)                                                            \
    X(count_of_kind, values, count, KIND)                                                          \
    X(is_sorted_strict, values, count)

#define BOTH_TIMERS(name, ...) TIMER(plain_##name, __VA_ARGS__) TIMER(vector_##name, __VA_ARGS__)
SCANS(BOTH_TIMERS)

#define ROW(name, ...) {#name, time_plain_##name, time_vector_##name},
static const struct {
    const char *name;
    timer *plain, *vector;
} ROWS[] = {SCANS(ROW)};

/* Takes the best round of each, and lets them alternate, so that other load counts for little. */
static double speed_up(timer *plain, timer *vector, const uint32_t *values, size_t count) {
    double best[2] = {1e9, 1e9};
    for (int round = 0; round < 2 * ROUNDS; round++) {
        double took = (round % 2 ? vector : plain)(values, count);
        if (took < best[round % 2])
            best[round % 2] = took;
    }
    return best[0] / best[1];
}

int main(void) {
    if (!vector_supported())
        return puts("This processor has no " VECTOR_NAME ".") < 0;
    static uint32_t values[LONGEST];
    for (uint32_t i = 0; i < LONGEST; i++)
        values[i] = KIND << SCAN_KIND_SHIFT | i;
    const size_t lengths[] = {VECTOR_LANES + 1, 12, 16, 32, 128, LONGEST, 0};
    printf("How many times as fast " VECTOR_NAME " is as plain C; it is used from %d handles.\n\n",
           SCAN_THRESHOLD);
    printf("%-17s", "handles");
    for (const size_t *length = lengths; *length; length++)
        printf("%7zu", *length);
    for (size_t row = 0; row < sizeof ROWS / sizeof *ROWS; row++) {
        printf("\n%-17s", ROWS[row].name);
        for (const size_t *length = lengths; *length; length++)
            printf("%7.1f", speed_up(ROWS[row].plain, ROWS[row].vector, values, *length));
    }
    return puts("") < 0;
}

#else

int main(void) {
    return puts("There are no vector scans for this processor.") < 0;
}

#endif
