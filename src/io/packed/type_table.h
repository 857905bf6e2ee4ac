/* The types of a packed file that is being read. An entry is notation, or a union of earlier
 * entries that are notation. It becomes a ref only when it is first used.
 *
 * One thread adds entries while others use those that were added before. */
#ifndef PHLAT_IO_PACKED_TYPE_TABLE_H
#define PHLAT_IO_PACKED_TYPE_TABLE_H

#include <stdatomic.h>

#include "core/types/types.h"
#include "io/msgpack/value.h"
#include "io/packed/string_set.h"

/* A ref or the number of an entry; 0 is none. No ref has kind 0, so the two cannot be confused. */
typedef uint32_t type_cell;

enum { TABLE_MAX_ENTRIES = (1 << INTERNER_SLOT_BITS) - 1, TABLE_CHUNK = 1 << 13 };

enum { TABLE_CHUNKS = (TABLE_MAX_ENTRIES + 1) / TABLE_CHUNK };

static inline bool is_entry(type_cell cell) {
    return cell <= TABLE_MAX_ENTRIES;
}

/* What threads remember of each entry is a function of the entry, so they may race to store it. The
 * release that stores a ref pairs with the acquire that loads it, and publishes its node. */
typedef struct {
    const char *start[TABLE_CHUNK]; /* NULL if the entry was lost to damage. */
    uint32_t size[TABLE_CHUNK];     /* Twice its length, plus 1 if it is a union. */
    _Atomic ref parsed[TABLE_CHUNK];
    _Atomic uint64_t expanded[TABLE_CHUNK]; /* The world's epoch << 32 | the ref */
    _Atomic uint32_t cached[TABLE_CHUNK];   /* Its number in the run's cache. */
    uint32_t written[TABLE_CHUNK];          /* Its number in the one file that it is copied to. */
} table_chunk;

typedef struct type_table {
    table_chunk **chunks; /* TABLE_CHUNKS of them. */
    uint32_t count;       /* For the thread that adds. */
    bool borrows;         /* The blocks outlast the table, so their entries are not copied. */
    /* While its entries are the first ones of this table, it holds none itself. Or NULL. */
    const struct type_table *model;
    arena bytes;
    struct type_table *older; /* Freed with this one. */
} type_table;

#define TABLE_SLOT(table, array, entry)                                                            \
    ((table)->chunks[(entry) / TABLE_CHUNK]->array[(entry) % TABLE_CHUNK])

/* Puts a new table at the head of a list. Its model, which may be NULL, must be complete, must have
 * lost no entry, and must outlast it. */
void type_table_push(phlat_session *s, type_table **list, const type_table *model);
void type_table_free(type_table *list);

/* Adds the entries of a `types` block. Any that it passes over are lost; its first may not be past
 * `highest_first`. */
void type_table_add(phlat_session *s, type_table *table, const value *body, uint64_t highest_first);

/* Where to find the entries that were added so far. Nothing else may be asked of `table` itself. */
static inline const type_table *type_table_holder(const type_table *table) {
    return table->model ? table->model : table;
}

static inline bool entry_is_union(const type_table *table, uint32_t entry) {
    return TABLE_SLOT(table, size, entry) % 2;
}

/* `at` is NULL if the entry was lost. */
static inline byte_slice entry_bytes(const type_table *table, uint32_t entry) {
    return (byte_slice){TABLE_SLOT(table, start, entry), TABLE_SLOT(table, size, entry) / 2};
}

/* The entries of a union, in scratch memory. */
ref_list type_table_members(phlat_session *s, const type_table *table, uint32_t entry);

/* The members of a cell that is a union, as cells; otherwise `at` is NULL. */
static inline ref_span type_cell_members(phlat_session *s, const type_table *table,
                                         type_cell cell) {
    if (kind_of(cell) == KIND_UNION)
        return members_of(s, cell);
    if (!is_entry(cell) || !entry_is_union(table, cell))
        return (ref_span){0};
    ref_list members = type_table_members(s, table, cell);
    return (ref_span){members.at, members.count};
}

/* Starts loading the memory that says what a cell is. */
static inline void type_cell_prefetch(const phlat_session *s, const type_table *table,
                                      type_cell cell) {
    if (is_entry(cell))
        __builtin_prefetch(entry_bytes(table, cell).at);
    else
        __builtin_prefetch(node_of(s, cell));
}

/* The type as it was written. A cell that is no entry is given back. */
ref type_table_parsed(phlat_session *s, const type_table *table, type_cell cell);

/* The entry expanded in the session's world, which `epoch` (not 0) must identify. */
ref type_table_expand(phlat_session *s, const type_table *table, uint32_t entry, uint32_t epoch);

/* What type_table_expand() last gave for this epoch, or 0. */
static inline ref type_table_known(const type_table *table, uint32_t entry, uint32_t epoch) {
    uint64_t known =
        atomic_load_explicit(&TABLE_SLOT(table, expanded, entry), memory_order_acquire);
    return known >> 32 == epoch ? (ref)known : 0;
}

#endif
