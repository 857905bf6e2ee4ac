/* A block of queries, of answers or of both, as columns. Every log and every file of results passes
 * through this form, whichever format it has. */
#ifndef PHLAT_IO_PACKED_ROWS_H
#define PHLAT_IO_PACKED_ROWS_H

#include "io/packed/query.h"
#include "io/packed/type_table.h"

/* Zero means "none", except in the first two. */
typedef enum {
    COLUMN_FORM, /* An index into `forms`. */
    COLUMN_SKIP, /* The row's line less `first_line` and less its index, modulo 2^32. */
    COLUMN_AT_LINE,
    COLUMN_AT_COLUMN,
    /* Codes. */
    COLUMN_EXPECT,
    COLUMN_ANSWER,
    /* Type cells. */
    COLUMN_A,
    COLUMN_B,
    COLUMN_EXPECT_TYPE,
    COLUMN_RESULT,
    /* Numbers in the column's own list of strings. */
    COLUMN_FILE,
    COLUMN_ID,    /* Any msgpack value. */
    COLUMN_EXTRA, /* A msgpack map: the keys of the record that no other column holds. */
    COLUMN_NOTE,  /* A msgpack map: the same for the answer, such as `error`. */
    COLUMN_COUNT,

    COLUMN_FIRST_TYPE = COLUMN_A,
    COLUMN_FIRST_LIST = COLUMN_FILE,
    COLUMN_LISTS = COLUMN_COUNT - COLUMN_FIRST_LIST
} column_name;

/* Sets of columns. */
enum {
    COLUMNS_QUESTION = 1 << COLUMN_FORM | 1 << COLUMN_A | 1 << COLUMN_B,
    COLUMNS_PLACE = 1 << COLUMN_FILE | 1 << COLUMN_AT_LINE | 1 << COLUMN_AT_COLUMN,
    COLUMNS_EXPECT = 1 << COLUMN_EXPECT | 1 << COLUMN_EXPECT_TYPE,
    COLUMNS_RESULTS = 1 << COLUMN_ANSWER | 1 << COLUMN_RESULT | 1 << COLUMN_ID | 1 << COLUMN_NOTE,
    COLUMNS_LOG = COLUMNS_QUESTION | COLUMNS_PLACE | COLUMNS_EXPECT | 1 << COLUMN_SKIP |
                  1 << COLUMN_ID | 1 << COLUMN_EXTRA,
    COLUMNS_TYPES = (1 << COLUMN_FIRST_LIST) - (1 << COLUMN_FIRST_TYPE),
    COLUMNS_ALL = (1 << COLUMN_COUNT) - 1
};

/* Files are written in stripes of this many rows, and shards take stripes in turn. */
enum { STRIPE_ROWS = 4096 };

/* The key of an extra that stands for a record that could not be read; it holds the message. */
#define KEY_UNREADABLE "unreadable"

/* All zeroes is an empty block. */
typedef struct {
    uint64_t first; /* How many rows of the run come before it. */
    uint64_t first_line;
    uint32_t count, capacity;
    uint32_t used; /* The columns that may hold anything but zeroes. */
    uint32_t *column[COLUMN_COUNT];
    text forms; /* An array of query_form. */
    string_list lists[COLUMN_LISTS];
    const type_table *table;        /* Of the entries in the query's columns. */
    const type_table *result_table; /* Of those in COLUMN_RESULT. */
    uint32_t entries;               /* How many `table` had when the block was read. */
    text loose;                     /* For each loose union, its size and then its members. */
} row_block;

/* A result that is only going to a packed file may be a *loose* union: one that was not interned.
 * Its cell has a kind that no ref has, and says where in the block its members are. */
enum { KIND_LOOSE = INTERNER_KINDS - 1 };

/* The cell for two or more elements, in any order and with none twice; 0 if there is no room. */
type_cell rows_add_loose(phlat_session *s, row_block *rows, ref_span members);

static inline ref_span rows_loose_members(const row_block *rows, type_cell cell) {
    const uint32_t *stored = (const uint32_t *)rows->loose.bytes + (cell & TABLE_MAX_ENTRIES);
    return (ref_span){stored + 1, stored[0]};
}

typedef struct {
    uint32_t from, to;
} row_range;

/* Empties the block, but keeps its memory. */
void rows_clear(row_block *rows);
void rows_free(row_block *rows);

/* Adds rows of zeroes, and gives the index of the first. */
uint32_t rows_extend(phlat_session *s, row_block *rows, uint32_t extra);

/* A column that is about to be written. */
static inline uint32_t *rows_column(row_block *rows, column_name name) {
    rows->used |= 1U << name;
    return rows->column[name];
}

static inline bool rows_have(const row_block *rows, column_name name) {
    return rows->used >> name & 1;
}

static inline string_list *rows_list(row_block *rows, column_name name) {
    return &rows->lists[name - COLUMN_FIRST_LIST];
}

/* What a row has in a column of strings; `at` is NULL if it has nothing. */
static inline byte_slice rows_string(const row_block *rows, column_name name, uint32_t row) {
    uint32_t number = rows->column[name][row];
    return number ? string_list_get(&rows->lists[name - COLUMN_FIRST_LIST], number)
                  : (byte_slice){0};
}

/* Gives a row the string that was just written to the bytes of the column's list. */
static inline void rows_close_string(phlat_session *s, row_block *rows, column_name name,
                                     uint32_t row) {
    rows_column(rows, name)[row] = string_list_close(s, rows_list(rows, name));
}

static inline const query_form *rows_forms(const row_block *rows) {
    return (const query_form *)rows->forms.bytes;
}

static inline uint32_t rows_form_count(const row_block *rows) {
    return (uint32_t)(rows->forms.length / sizeof(query_form));
}

static inline const query_form *rows_form(const row_block *rows, uint32_t row) {
    return &rows_forms(rows)[rows->column[COLUMN_FORM][row]];
}

static inline uint64_t rows_line(const row_block *rows, uint32_t row) {
    return rows->first_line + row + (uint64_t)(int32_t)rows->column[COLUMN_SKIP][row];
}

static inline const type_table *rows_table(const row_block *rows, column_name name) {
    return name == COLUMN_RESULT ? rows->result_table : rows->table;
}

/* The type in a column, not expanded; 0 if there is none. */
static inline ref rows_type(phlat_session *s, const row_block *rows, column_name name,
                            uint32_t row) {
    return type_table_parsed(s, rows_table(rows, name), rows->column[name][row]);
}

/* Adds a row with this form, and gives its index. */
uint32_t rows_add(phlat_session *s, row_block *rows, const query_form *form, uint64_t line);

void rows_set_place(phlat_session *s, row_block *rows, uint32_t row, byte_slice file, uint32_t line,
                    uint32_t column);

/* Appends "file", "file:line" or "file:line:column". */
void place_write(byte_slice file, uint32_t line, uint32_t column, text *out);

/* The same for a row; false if it has no place. */
bool rows_write_place(const row_block *rows, uint32_t row, text *out);

/* Gives a row the map {key: message} in COLUMN_EXTRA or COLUMN_NOTE. */
void rows_set_message(phlat_session *s, row_block *rows, column_name name, uint32_t row,
                      const char *key, const char *message);

/* Makes the block `count` rows that stand for queries, or answers, that were lost. */
void rows_fill_lost(phlat_session *s, row_block *rows, uint32_t count, bool answers,
                    const char *message);

/* ---- Shards ---- */

enum { SHARD_MAX_COUNT = 1 << 16 };

/* Shard `index`, from 0, of `count`. With a count of 0 it is the whole. */
typedef struct {
    uint32_t index, count;
} shard_choice;

/* The first row of the run, at or after `row`, that belongs to the shard. */
uint64_t shard_next_row(shard_choice shard, uint64_t row);

/* Moves `range`, which starts as zeroes, to the block's next rows that belong to the shard. */
bool rows_next_range(const row_block *rows, shard_choice shard, row_range *range);

/* ---- As the body of a frame ---- */

/* Appends the body, with those of the block's columns that are not all zeroes. Its strings
 * are in `lists`. */
void rows_encode(const row_block *rows, const string_set lists[COLUMN_LISTS], uint32_t world,
                 text *out);

typedef struct {
    byte_slice body;
    uint32_t count;
    const type_table *table;
    uint32_t entries; /* How many the table had by then. */
    uint32_t world;   /* The number of the last world that was read. */
} stored_rows;

/* Fills an empty block with the `wanted` columns, and checks every number in them. */
void rows_decode(phlat_session *s, const stored_rows *stored, uint32_t wanted, row_block *rows);

#endif
