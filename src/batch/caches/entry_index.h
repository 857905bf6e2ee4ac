/* Finds the entries of a type table by their bytes, which it leaves where they are. */
#ifndef PHLAT_BATCH_CACHES_ENTRY_INDEX_H
#define PHLAT_BATCH_CACHES_ENTRY_INDEX_H

#include "io/packed/type_table.h"

/* All zeroes is an index that may be built or freed. */
typedef struct {
    const type_table *types;
    uint64_t *slots; /* hash << 32 | entry */
    uint32_t mask;
} entry_index;

/* Gives an entry that repeats an earlier one or was lost, which spoils the index; or else 0. */
uint32_t entry_index_build(phlat_session *s, entry_index *index, const type_table *types);
void entry_index_free(entry_index *index);

/* The hash of `bytes`. It also starts loading the memory that finding them will need. */
uint32_t entry_index_approach(const entry_index *index, byte_slice bytes);

/* 0 if there is no such entry. */
uint32_t entry_index_find(const entry_index *index, byte_slice bytes, uint32_t hash);

#endif
