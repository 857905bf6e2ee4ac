/* Small numbers for the classes that a run has met in one world. With them a class's ancestors
 * fit one line of the processor's cache, and are searched at once. Threads may share a table. */
#ifndef PHLAT_BATCH_FLAT_CLASS_RANKS_H
#define PHLAT_BATCH_FLAT_CLASS_RANKS_H

#include <pthread.h>
#include <stdatomic.h>

#include "core/base/memory.h"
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

/* Set `lock`, and leave the rest zero. */
typedef struct {
    /* By rank. A lineage is empty while its class is only an ancestor. The releases that store
     * larger copies pair with the acquires below; outgrown ones stay, for threads still in them. */
    _Atomic(ranked_class *) classes;
    _Atomic(lineage *) lineages;

    _Alignas(CACHE_LINE) pthread_mutex_t lock; /* Guards the rest, and all writing. */
    handle_map ranks;
    uint32_t last, capacity;
    uint32_t block_count;
    void *blocks[sizeof(uint16_t) * 8];
} class_ranks;

void class_ranks_free(class_ranks *table);

/* The rank of an expanded element of the object kind. It is 0 unless the class's place among the
 * others follows from its ancestors alone. */
uint32_t class_rank(phlat_session *s, class_ranks *table, ref type);

static inline const ranked_class *class_ranked(const class_ranks *table, uint32_t rank) {
    return atomic_load_explicit(&table->classes, memory_order_acquire) + rank;
}

static inline const lineage *class_lineages(const class_ranks *table) {
    return atomic_load_explicit(&table->lineages, memory_order_acquire);
}

/* A bit for each of `own` that is, or descends from, one of `others`. */
static inline uint64_t classes_within(const class_ranks *table, ref_span own, ref_span others) {
    return lineage_search(class_lineages(table), own.at, own.count, others.at, others.count, true);
}

/* A bit for each of `all` that descends from another of them. */
static inline uint64_t classes_absorbed(const class_ranks *table, ref_span all) {
    return all.count < 2
               ? 0
               : lineage_search(class_lineages(table), all.at, all.count, all.at, all.count, false);
}

/* Whether two classes with these traits, neither within the other, have common descendants. It
 * holds too of the traits of two sets of classes, for some pair. */
static inline bool classes_may_mix(unsigned first, unsigned second) {
    return (first & second & RANKED_OPEN) && ((first | second) & RANKED_MIXES);
}

#endif
