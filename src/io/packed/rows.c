#include "io/packed/rows.h"

#include "core/base/memory.h"
#include "io/json/json.h"
#include "io/msgpack/mp.h"

/* Keeps the columns from falling on the same lines of the processor's cache. */
enum { COLUMN_PADDING = 80 };

void rows_clear(row_block *rows) {
    for (column_name name = 0; name < COLUMN_COUNT; name++)
        if (rows_have(rows, name) && rows->count > 0)
            memset(rows->column[name], 0, rows->count * sizeof(uint32_t));
    for (size_t i = 0; i < COLUMN_LISTS; i++)
        string_list_clear(&rows->lists[i]);
    text_clear(&rows->forms);
    text_clear(&rows->loose);
    rows->count = 0;
    rows->used = 0;
    rows->entries = 0;
    rows->table = NULL;
    rows->result_table = NULL;
}

void rows_free(row_block *rows) {
    mem_free(rows->column[0]);
    text_free(&rows->forms);
    text_free(&rows->loose);
    for (size_t i = 0; i < COLUMN_LISTS; i++)
        string_list_free(&rows->lists[i]);
    *rows = (row_block){0};
}

static void grow(phlat_session *s, row_block *rows, uint32_t needed) {
    uint32_t capacity = rows->capacity * 2 < needed ? needed : rows->capacity * 2;
    size_t stride = (size_t)capacity + COLUMN_PADDING;
    uint32_t *numbers = mem_zalloc(COLUMN_COUNT * stride * sizeof *numbers);
    if (!numbers)
        session_fail_memory(s);
    uint32_t *old = rows->column[0];
    for (column_name name = 0; name < COLUMN_COUNT; name++) {
        if (rows_have(rows, name) && rows->count > 0)
            memcpy(numbers + name * stride, rows->column[name], rows->count * sizeof *numbers);
        rows->column[name] = numbers + name * stride;
    }
    mem_free(old);
    rows->capacity = capacity;
}

uint32_t rows_extend(phlat_session *s, row_block *rows, uint32_t extra) {
    if (rows->count + extra > rows->capacity)
        grow(s, rows, rows->count + extra);
    rows->count += extra;
    return rows->count - extra;
}

uint32_t rows_add(phlat_session *s, row_block *rows, const query_form *form, uint64_t line) {
    uint32_t index = form_index(&rows->forms, form);
    text_check(s, &rows->forms);
    uint32_t row = rows_extend(s, rows, 1);
    if (row == 0)
        rows->first_line = line;
    rows_column(rows, COLUMN_FORM)[row] = index;
    if (line != rows->first_line + row)
        rows_column(rows, COLUMN_SKIP)[row] = (uint32_t)(line - rows->first_line - row);
    return row;
}

type_cell rows_add_loose(phlat_session *s, row_block *rows, ref_span members) {
    size_t place = rows->loose.length / sizeof(uint32_t);
    if (place > TABLE_MAX_ENTRIES)
        return 0;
    text_append(&rows->loose, &members.count, sizeof members.count);
    text_append(&rows->loose, members.at, members.count * sizeof *members.at);
    text_check(s, &rows->loose);
    return (uint32_t)KIND_LOOSE << INTERNER_SLOT_BITS | (uint32_t)place;
}

void rows_set_place(phlat_session *s, row_block *rows, uint32_t row, byte_slice file, uint32_t line,
                    uint32_t column) {
    string_list *files = rows_list(rows, COLUMN_FILE);
    if (files->count == 0 || !slice_equals(string_list_get(files, files->count), file))
        string_list_push(s, files, file);
    rows_column(rows, COLUMN_FILE)[row] = files->count;
    rows_column(rows, COLUMN_AT_LINE)[row] = line;
    rows_column(rows, COLUMN_AT_COLUMN)[row] = line ? column : 0;
}

void place_write(byte_slice file, uint32_t line, uint32_t column, text *out) {
    text_append(out, file.at, file.length);
    if (line) {
        text_put(out, ':');
        json_write_uint(out, line);
    }
    if (line && column) {
        text_put(out, ':');
        json_write_uint(out, column);
    }
}

bool rows_write_place(const row_block *rows, uint32_t row, text *out) {
    byte_slice file = rows_string(rows, COLUMN_FILE, row);
    if (file.at)
        place_write(file, rows->column[COLUMN_AT_LINE][row], rows->column[COLUMN_AT_COLUMN][row],
                    out);
    return file.at != NULL;
}

void rows_set_message(phlat_session *s, row_block *rows, column_name name, uint32_t row,
                      const char *key, const char *message) {
    string_list *list = rows_list(rows, name);
    string_list_abandon(list);
    mp_write_map(&list->bytes, 1);
    mp_write_name(&list->bytes, key);
    mp_write_name(&list->bytes, message);
    rows_close_string(s, rows, name, row);
}

void rows_fill_lost(phlat_session *s, row_block *rows, uint32_t count, bool answers,
                    const char *message) {
    query_form invalid = form_of(OP_INVALID);
    column_name name = answers ? COLUMN_NOTE : COLUMN_EXTRA;
    rows_clear(rows);
    rows_add(s, rows, &invalid, 0);
    rows_extend(s, rows, count - 1);
    rows_set_message(s, rows, name, 0, answers ? "error" : KEY_UNREADABLE, message);
    for (uint32_t row = 0; row < count; row++) {
        rows->column[name][row] = 1;
        rows_column(rows, COLUMN_ANSWER)[row] = answers ? OUTCOME_ERROR : OUTCOME_NONE;
    }
}

uint64_t shard_next_row(shard_choice shard, uint64_t row) {
    if (shard.count == 0)
        return row;
    uint64_t stripe = row / STRIPE_ROWS;
    uint64_t ahead = (shard.index + shard.count - stripe % shard.count) % shard.count;
    return ahead == 0 ? row : (stripe + ahead) * STRIPE_ROWS;
}

bool rows_next_range(const row_block *rows, shard_choice shard, row_range *range) {
    uint64_t from = shard_next_row(shard, rows->first + range->to);
    uint64_t end = rows->first + rows->count;
    uint64_t stripe_end = (from / STRIPE_ROWS + 1) * STRIPE_ROWS;
    if (from >= end)
        return false;
    if (shard.count > 0 && end > stripe_end)
        end = stripe_end;
    *range = (row_range){(uint32_t)(from - rows->first), (uint32_t)(end - rows->first)};
    return true;
}
