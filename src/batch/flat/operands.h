/* Operands as they are prepared for one world. Each is a small record with its masks, so
 * that an easy query touches no node. A *flat* one also has its members there, sorted into a set of
 * cells and a few runs, and is answered from those. A flat union is not even interned until some
 * query takes it to the lattice.
 *
 * Flat are unions of named cells, integer ranges, literal strings and floats, classes that are
 * neither sealed, incomplete nor enums, and at most one array type. */
#ifndef PHLAT_BATCH_FLAT_OPERANDS_H
#define PHLAT_BATCH_FLAT_OPERANDS_H

#include "batch/flat/shared_operands.h"
#include "simd/masks.h"

/* A set of one run's members fits a word. */
enum { FLAT_MOST_MEMBERS = 63 };

typedef struct operand {
    mask_record masks;
    ref type;     /* Expanded; 0 if that failed, and for most flat unions. */
    cells filled; /* By named cells. It has all integers or none, and arrays only for `mixed`. */
    ref array;    /* Or 0. */
    uint8_t range_count, literal_count, class_count;
    uint8_t traits; /* RANKED_* of all its classes, and OPERAND_IS_FLAT. */
    uint8_t spellings;
    /* No member lies in `filled`, and none is there twice. Ranges come first, in order and with
     * gaps between; then literals; then the ranks of classes, which may hold one another. */
    uint32_t members[];
} operand;

enum { OPERAND_IS_FLAT = RANKED_END };

static inline ref_span operand_ranges(const operand *one) {
    return (ref_span){one->members, one->range_count};
}

static inline ref_span operand_literals(const operand *one) {
    return (ref_span){one->members + one->range_count, one->literal_count};
}

static inline ref_span operand_classes(const operand *one) {
    return (ref_span){one->members + one->range_count + one->literal_count, one->class_count};
}

/* One thread's operands. Those of entries it has in common with the others of its pool; those of
 * refs are its own. Set `pool`, which may be NULL, and leave the rest zero. */
typedef struct {
    operand_pool *pool;
    shared_operands *shared;
    class_ranks *classes; /* Those of `shared`. */
    handle_map by_ref;    /* To a number, from 1, in */
    text of_refs;         /* this array of pointers. */
    arena *records;
    size_t bytes; /* Of the records that it has made since the block began. */
} operand_set;

/* Leaves it empty, and in its pool. */
void operands_free(operand_set *set);

/* Before each block. It starts afresh for another table or world, or if it has grown large. */
void operands_begin(phlat_session *s, operand_set *set, const type_table *table, uint32_t epoch);

/* Gives the operand of each cell. Only a lack of memory fails: a cell that is 0,
 * or cannot be expanded, gets an operand with no type, which no mask settles. */
void operands_find(phlat_session *s, operand_set *set, const type_cell *column, uint32_t count,
                   const operand **out);

/* The expanded type of the cell whose operand this is, or 0 if it has none. */
ref operand_type(phlat_session *s, operand_set *set, type_cell cell, const operand *one);

#endif
