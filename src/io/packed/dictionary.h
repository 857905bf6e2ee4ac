/* The types of a packed file that is being written, each once, numbered as they are first added.
 * Numbers and bytes depend on the spelling of the types and on their order alone, whether a type
 * comes as a ref or as an entry of another file. All zeroes is an empty dictionary. */
#ifndef PHLAT_IO_PACKED_DICTIONARY_H
#define PHLAT_IO_PACKED_DICTIONARY_H

#include "io/packed/handle_map.h"
#include "io/packed/type_table.h"

typedef struct {
    ref type;
    uint32_t number;
} numbered_ref;

typedef struct {
    string_set entries; /* As files hold them. */
    handle_map numbers;
    numbered_ref *recent; /* Some of those, by a hash. */
    text spelling;
} dictionary;

/* The number that `cell` was given before, or 0. */
static inline uint32_t dictionary_known(const dictionary *types, const type_table *table,
                                        type_cell cell) {
    return is_entry(cell) ? TABLE_SLOT(table, written, cell)
                          : handle_map_get(&types->numbers, cell);
}

/* Replaces the cells, none of them 0, at `count` places of a column by the numbers that they were
 * given before. It leaves in `places` those that have none, and says how many they are. */
uint32_t dictionary_replace_known(phlat_session *s, dictionary *types, const type_table *table,
                                  type_cell *column, uint32_t *places, uint32_t count);

/* A cell that is to be replaced by its number. If it is an entry, it belongs to `table`. */
typedef struct {
    type_cell *cell;
    const type_table *table;
    ref_span loose; /* Its members, if it is a loose union. */
} unnumbered;

/* Numbers the cells, in order. */
void dictionary_add(phlat_session *s, dictionary *types, const unnumbered *todo, size_t count);

/* The bytes of the union of these entries, in scratch memory. */
byte_slice dictionary_union(phlat_session *s, const uint32_t *numbers, uint32_t count);

void dictionary_free(dictionary *types);

#endif
