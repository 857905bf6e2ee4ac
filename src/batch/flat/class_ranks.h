/* Small numbers for the classes that one thread has met in one world. With them a class's ancestors
 * fit one line of the processor's cache, and are searched at once. All zeroes is an empty table. */
#ifndef PHLAT_BATCH_FLAT_CLASS_RANKS_H
#define PHLAT_BATCH_FLAT_CLASS_RANKS_H

#include "io/packed/handle_map.h"
#include "simd/lineage.h"

enum {
    RANKED_OPEN = 1 << 0,    /* It may have descendants, */
    RANKED_MIXES = 1 << 1,   /* and is no class, so it shares some with any that is open. */
    RANKED_GENERIC = 1 << 2, /* It has arguments. */
    RANKED_PASSES = 1 << 3,  /* It, or an ancestor, has templates. */
    RANKED_PROPERTIES = 1 << 4,
    RANKED_END = 1 << 5
};

typedef struct {
    ref type;
    uint16_t family; /* The rank of its class; with arguments, it has another of its own. */
    uint16_t traits;
} ranked_class;

typedef struct {
    handle_map ranks;
    text classes;  /* A ranked_class for each rank, */
    text lineages; /* and its lineage, which is empty while it is only an ancestor. */
} class_ranks;

void class_ranks_free(class_ranks *table);

/* The rank of an expanded element of the object kind. It is 0 unless the class's place among the
 * others follows from its ancestors alone. */
uint32_t class_rank(phlat_session *s, class_ranks *table, ref type);

static inline const ranked_class *class_ranked(const class_ranks *table, uint32_t rank) {
    return (const ranked_class *)table->classes.bytes + rank;
}

/* A bit for each of `own` that is, or descends from, one of `others`. */
static inline uint64_t classes_within(const class_ranks *table, ref_span own, ref_span others) {
    return lineage_search((const lineage *)table->lineages.bytes, own.at, own.count, others.at,
                          others.count, true);
}

/* A bit for each of `all` that descends from another of them. */
static inline uint64_t classes_absorbed(const class_ranks *table, ref_span all) {
    return all.count < 2 ? 0
                         : lineage_search((const lineage *)table->lineages.bytes, all.at, all.count,
                                          all.at, all.count, false);
}

/* Whether two classes with these traits, neither within the other, have common descendants. It
 * holds too of the traits of two sets of classes, for some pair. */
static inline bool classes_may_mix(unsigned first, unsigned second) {
    return (first & second & RANKED_OPEN) && ((first | second) & RANKED_MIXES);
}

#endif
