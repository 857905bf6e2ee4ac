/* A made-up code base: a world, and pairs of types such as its calls would give. Everything follows
 * from the seed alone. */
#ifndef PHLAT_CLI_GENERATE_MODEL_H
#define PHLAT_CLI_GENERATE_MODEL_H

#include "core/types/types.h"

/* SplitMix64. */
static inline uint64_t dice_roll(uint64_t *state) {
    uint64_t bits = *state += 0x9E3779B97F4A7C15U;
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EBU;
    return bits ^ bits >> 31;
}

/* A number below `count`. */
static inline uint32_t dice_below(uint64_t *state, uint32_t count) {
    return (uint32_t)((dice_roll(state) >> 32) * count >> 32);
}

enum { MODEL_MIN_CLASSES = 32 };

typedef struct {
    uint64_t seed;
    uint32_t classes;
} model;

/* Appends the world as JSON. Each revision has the same names, with some other parents. */
void model_write_world(const model *code, uint32_t revision, text *out);

/* The type of a value, and a declared type that usually holds it. */
typedef struct {
    ref given, declared;
} type_pair;

/* `work` is any text that it may use. */
type_pair model_pair(phlat_session *s, const model *code, uint64_t *dice, text *work);

/* A class or an interface. */
ref model_class(phlat_session *s, const model *code, uint64_t *dice, text *work);

#endif
