/* A number for each type that a report meets, the same however the type comes: as a ref, or as any
 * entry of any table. A union entry is not interned for it, unless it may have been met before in
 * another guise. The tables must outlast the numbers. All zeroes has none yet. */
#ifndef PHLAT_BATCH_REPORTS_OPERAND_NUMBERS_H
#define PHLAT_BATCH_REPORTS_OPERAND_NUMBERS_H

#include "io/packed/handle_map.h"
#include "io/packed/type_table.h"

enum { OPERAND_NUMBER_BITS = 27 };

typedef struct {
    string_set prints; /* Of the types' members; they are numbered as the types are, */
    text origins;      /* and an array says where each type was first met. */
    handle_map of_refs;
    text of_tables; /* For each table, an array of its entries' numbers. */
} operand_numbers;

void operand_numbers_free(operand_numbers *all);

/* Replaces the cells of a column, none of them 0, by their numbers. It fails through the session.
 */
void operand_numbers_find(phlat_session *s, operand_numbers *all, const type_table *table,
                          uint32_t *column, size_t count);

/* The type as it was written. */
ref operand_numbered(phlat_session *s, const operand_numbers *all, uint32_t number);

#endif
