/* The oracle's random worlds and types as text, for a test that cannot include its model. */
#ifndef PHLAT_TESTS_CORE_LATTICE_PAIRS_H
#define PHLAT_TESTS_CORE_LATTICE_PAIRS_H

#include <stdint.h>

/* A world as JSON. It ends the life of every text given before. */
const char *random_world(uint64_t seed);

/* Two types of that world, related half of the time. */
void random_pair(const char **a, const char **b);

#endif
