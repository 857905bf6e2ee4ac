/* Cells: a partition of all PHP values into 24 sets, one bit each.
 *
 * The plain types (`int`, `truthy-string`, `array{}`, `object`, ...) are unions of cells, and every
 * type records which cells it touches and which it fills. Most queries end at those masks. */
#ifndef PHLAT_CORE_TYPES_CELLS_H
#define PHLAT_CORE_TYPES_CELLS_H

#include <stdint.h>

typedef uint32_t cells;

enum {
    CELL_NULL = 1 << 0,
    CELL_TRUE = 1 << 1,
    CELL_FALSE = 1 << 2,
    CELL_INT_NEGATIVE = 1 << 3,
    CELL_INT_ZERO = 1 << 4,
    CELL_INT_POSITIVE = 1 << 5,
    CELL_FLOAT_ZERO = 1 << 6,
    CELL_FLOAT_MINUS_ZERO = 1 << 7,
    CELL_FLOAT_OTHER = 1 << 8,
    CELL_STRING_EMPTY = 1 << 9,
    CELL_STRING_ZERO = 1 << 10,
    /* The other strings, numeric or not, by the ASCII letters in them. */
    CELL_NUMBER_CASELESS = 1 << 11, /* '12' */
    CELL_NUMBER_LOWER = 1 << 12,    /* '1e3' */
    CELL_NUMBER_UPPER = 1 << 13,    /* '1E3' */
    CELL_WORD_CASELESS = 1 << 14,   /* '_' */
    CELL_WORD_LOWER = 1 << 15,      /* 'a' */
    CELL_WORD_UPPER = 1 << 16,      /* 'A' */
    CELL_WORD_MIXED = 1 << 17,      /* 'Aa' */
    CELL_ARRAY_EMPTY = 1 << 18,
    CELL_ARRAY_LIST = 1 << 19, /* Lists with at least one entry. */
    CELL_ARRAY_MAP = 1 << 20,  /* Arrays that are not lists. */
    CELL_OBJECT = 1 << 21,
    CELL_RESOURCE_OPEN = 1 << 22,
    CELL_RESOURCE_CLOSED = 1 << 23,

    CELLS_ALL = (1 << 24) - 1,
    CELLS_BOOL = CELL_TRUE | CELL_FALSE,
    CELLS_INT = CELL_INT_NEGATIVE | CELL_INT_ZERO | CELL_INT_POSITIVE,
    CELLS_FLOAT = CELL_FLOAT_ZERO | CELL_FLOAT_MINUS_ZERO | CELL_FLOAT_OTHER,
    CELLS_NUMERIC_STRING =
        CELL_STRING_ZERO | CELL_NUMBER_CASELESS | CELL_NUMBER_LOWER | CELL_NUMBER_UPPER,
    /* Names of classes and functions are among these. */
    CELLS_WORD = CELL_WORD_CASELESS | CELL_WORD_LOWER | CELL_WORD_UPPER | CELL_WORD_MIXED,
    CELLS_STRING = CELL_STRING_EMPTY | CELLS_NUMERIC_STRING | CELLS_WORD,
    CELLS_CASELESS =
        CELL_STRING_EMPTY | CELL_STRING_ZERO | CELL_NUMBER_CASELESS | CELL_WORD_CASELESS,
    CELLS_LOWERCASE = CELLS_CASELESS | CELL_NUMBER_LOWER | CELL_WORD_LOWER,
    CELLS_UPPERCASE = CELLS_CASELESS | CELL_NUMBER_UPPER | CELL_WORD_UPPER,
    CELLS_NON_EMPTY_ARRAY = CELL_ARRAY_LIST | CELL_ARRAY_MAP,
    CELLS_ARRAY = CELL_ARRAY_EMPTY | CELLS_NON_EMPTY_ARRAY,
    CELLS_RESOURCE = CELL_RESOURCE_OPEN | CELL_RESOURCE_CLOSED,
    CELLS_ARRAY_KEY = CELLS_INT | CELLS_STRING,
    CELLS_NUMERIC = CELLS_INT | CELLS_FLOAT | CELLS_NUMERIC_STRING,
    CELLS_SCALAR = CELLS_BOOL | CELLS_INT | CELLS_FLOAT | CELLS_STRING,
    /* The values with no others inside them. */
    CELLS_ATOMIC = CELL_NULL | CELLS_SCALAR | CELLS_RESOURCE,
    CELLS_FALSY = CELL_NULL | CELL_FALSE | CELL_INT_ZERO | CELL_FLOAT_ZERO | CELL_FLOAT_MINUS_ZERO |
                  CELL_STRING_EMPTY | CELL_STRING_ZERO | CELL_ARRAY_EMPTY,
    CELLS_TRUTHY = CELLS_ALL & ~CELLS_FALSY,
    /* The cells that hold exactly one value. */
    CELLS_SINGLE = CELLS_FALSY | CELL_TRUE
};

#endif
