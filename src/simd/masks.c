#include "simd/masks.h"

#include "simd/words.h"

static inline uint32_t settle_one(const mask_columns *queries, size_t index) {
    const mask_record *a = queries->a[index];
    const mask_record *b = queries->b[index];
    const mask_rule *rule = &queries->rules[queries->forms[index]];
    uint32_t forgiven = rule->forgiven | (rule->forgiven & MASKS_COERCE ? b->coercing : 0);
    uint32_t within = (a->may & ~b->must) == 0;
    uint32_t outside = (a->some & ~b->may & ~forgiven) != 0;
    uint32_t apart = (a->may & b->may) == 0;
    uint32_t sharing = ((a->some & b->must) | (a->must & b->some)) != 0;

    uint32_t holds = (rule->within & within) | (rule->sharing & sharing);
    uint32_t refuted = rule->within & outside & ((rule->if_shared == 0) | apart | sharing);
    uint32_t fails = refuted | (rule->sharing & apart);
    return holds * MASKS_HOLD | fails * MASKS_FAIL | (refuted & sharing) * rule->if_shared;
}

void plain_settle_masks(const mask_columns *queries, size_t count, uint32_t *out) {
    for (size_t i = 0; i < count; i++)
        out[i] = settle_one(queries, i);
}

#if VECTOR_LANES

enum { MAY, MUST, SOME, COERCING };
enum { WITHIN, SHARING, FORGIVEN, IF_SHARED };

LANES_TARGET static inline words settle_lanes(const words *a, const words *b, const words *rule) {
    words coerces = (words)((rule[FORGIVEN] & MASKS_COERCE) != 0);
    words forgiven = rule[FORGIVEN] | (coerces & b[COERCING]);
    words within = (words)((a[MAY] & ~b[MUST]) == 0);
    words outside = (words)((a[SOME] & ~b[MAY] & ~forgiven) != 0);
    words apart = (words)((a[MAY] & b[MAY]) == 0);
    words sharing = (words)(((a[SOME] & b[MUST]) | (a[MUST] & b[SOME])) != 0);

    words holds = (rule[WITHIN] & within) | (rule[SHARING] & sharing);
    words refuted = rule[WITHIN] & outside & ((words)(rule[IF_SHARED] == 0) | apart | sharing);
    words fails = refuted | (rule[SHARING] & apart);
    return (holds & MASKS_HOLD) | (fails & MASKS_FAIL) | (refuted & sharing & rule[IF_SHARED]);
}

LANES_TARGET void vector_settle_masks(const mask_columns *queries, size_t count, uint32_t *out) {
    const mask_columns own = *queries;
    size_t i = 0;
    for (; i + VECTOR_LANES <= count; i += VECTOR_LANES) {
        const void *rules[VECTOR_LANES];
#pragma GCC unroll 8
        for (size_t lane = 0; lane < VECTOR_LANES; lane++)
            rules[lane] = &own.rules[own.forms[i + lane]];
        words a[4], b[4], rule[4];
        words_load_fields(own.a + i, a);
        words_load_fields(own.b + i, b);
        words_load_fields(rules, rule);
        words_store(out + i, settle_lanes(a, b, rule));
    }
    for (; i < count; i++)
        out[i] = settle_one(&own, i);
}

#endif
