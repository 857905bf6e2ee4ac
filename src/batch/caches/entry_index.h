/* Finds the entries of a type table by their bytes, which it leaves where they are. It is filled by
 * the first thread that searches it, since many runs never do. */
#ifndef PHLAT_BATCH_CACHES_ENTRY_INDEX_H
#define PHLAT_BATCH_CACHES_ENTRY_INDEX_H

#include "io/packed/type_table.h"

typedef struct entry_index entry_index;

/* The table must have lost no entry. Of two with the same bytes, the first is found. */
entry_index *entry_index_new(phlat_session *s, const type_table *types);

/* NULL is allowed. */
void entry_index_free(entry_index *index);

/* After this, nothing writes to it. False when out of memory. */
bool entry_index_fill(entry_index *index);

/* The hash of `bytes`. It also starts loading the memory that finding them will need. */
uint32_t entry_index_approach(phlat_session *s, entry_index *index, byte_slice bytes);

/* 0 if there is no such entry. */
uint32_t entry_index_find(const entry_index *index, byte_slice bytes, uint32_t hash);

#endif
