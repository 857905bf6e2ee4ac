#include "io/packed/writer.h"

#include <stdlib.h>

#include "io/msgpack/mp.h"
#include "io/packed/column.h"
#include "io/packed/frame.h"

enum { TYPE_BLOCK_BYTES = 1 << 20 };

const char *const CONTENT_NAMES[CONTENT_KINDS] = {"log", "results", "shard", "cache"};

void output_write_all(phlat_session *s, output *out, const text *bytes) {
    text_check(s, bytes);
    if (!output_write(out, bytes->bytes, bytes->length)) {
        s->error = *output_error(out);
        session_fail_again(s);
    }
}

void output_finish(phlat_session *s, output **out) {
    phlat_status status = output_commit(*out, &s->error);
    *out = NULL;
    if (status != PHLAT_OK)
        session_fail_again(s);
}

/* ---- Blocks ---- */

static text *begin_block(packed_writer *writer, const char *kind, size_t other_keys) {
    frame_begin(&writer->frame);
    mp_write_map(&writer->frame, other_keys + 1);
    mp_write_name(&writer->frame, "block");
    mp_write_name(&writer->frame, kind);
    return &writer->frame;
}

static void put_number(text *body, const char *key, uint64_t number) {
    mp_write_name(body, key);
    mp_write_uint(body, number);
}

static void put_bytes(text *body, const char *key, byte_slice bytes) {
    mp_write_name(body, key);
    mp_write_bin(body, bytes.at, bytes.length);
}

static void put_column(text *body, const char *key, const uint32_t *numbers, size_t count) {
    size_t width = column_width(numbers, count);
    mp_write_name(body, key);
    column_write(numbers, count, width ? width : 1, body);
}

static void end_block(phlat_session *s, packed_writer *writer, uint64_t first, uint32_t count) {
    frame_end(s, &writer->frame, first, count);
    output_write_all(s, writer->out, &writer->frame);
}

static void write_some_types(phlat_session *s, packed_writer *writer) {
    const string_list *entries = &writer->types.entries.list;
    uint32_t first = writer->types_written + 1;
    uint32_t *sizes = SCRATCH(s, uint32_t, entries->count - writer->types_written);
    uint32_t count = 0;
    size_t total = 0;
    while (first + count <= entries->count && total < TYPE_BLOCK_BYTES) {
        sizes[count] = (uint32_t)string_list_get(entries, first + count).length;
        total += sizes[count++];
    }
    text *body = begin_block(writer, "types", 4);
    put_number(body, "first", first);
    put_number(body, "count", count);
    put_column(body, "sizes", sizes, count);
    put_bytes(body, "data", (byte_slice){string_list_get(entries, first).at, total});
    end_block(s, writer, 0, 0);
    writer->types_written += count;
}

void packed_flush(phlat_session *s, packed_writer *writer) {
    row_block *rows = &writer->pending;
    if (rows->count == 0)
        return;
    while (writer->types_written < writer->types.entries.list.count)
        write_some_types(s, writer);
    frame_begin(&writer->frame);
    rows_encode(rows, writer->lists, writer->world, &writer->frame);
    end_block(s, writer, rows->first, rows->count);
    rows_clear(rows);
    for (size_t i = 0; i < COLUMN_LISTS; i++)
        string_set_clear(&writer->lists[i]);
}

/* ---- Copying rows ---- */

/* Rows on their way from a block to the end of the pending ones. */
typedef struct {
    const row_block *from;
    uint32_t row, count;
    uint32_t to;
} transfer;

/* Forms are numbered in the order of their first use. */
static void copy_forms(phlat_session *s, packed_writer *writer, transfer move) {
    uint32_t form_count = rows_form_count(move.from);
    uint32_t *renumbered = SCRATCH(s, uint32_t, form_count);
    memset(renumbered, 0xFF, form_count * sizeof *renumbered);
    const uint32_t *from = move.from->column[COLUMN_FORM] + move.row;
    uint32_t *to = rows_column(&writer->pending, COLUMN_FORM) + move.to;
    for (uint32_t i = 0; i < move.count; i++) {
        if (renumbered[from[i]] == UINT32_MAX)
            renumbered[from[i]] =
                form_index(&writer->pending.forms, &rows_forms(move.from)[from[i]]);
        to[i] = renumbered[from[i]];
    }
    text_check(s, &writer->pending.forms);
}

static void copy_lines(packed_writer *writer, transfer move) {
    row_block *rows = &writer->pending;
    if (move.to == 0)
        rows->first_line = rows_line(move.from, move.row);
    uint32_t *skips = rows_column(rows, COLUMN_SKIP);
    for (uint32_t i = 0; i < move.count; i++)
        skips[move.to + i] =
            (uint32_t)(rows_line(move.from, move.row + i) - rows->first_line - move.to - i);
}

static void copy_column(phlat_session *s, packed_writer *writer, transfer move, column_name name) {
    const uint32_t *from = move.from->column[name] + move.row;
    uint32_t *to = rows_column(&writer->pending, name) + move.to;
    if (name >= COLUMN_FIRST_LIST) {
        string_set *list = &writer->lists[name - COLUMN_FIRST_LIST];
        for (uint32_t i = 0; i < move.count; i++) {
            if (i > 0 && from[i] == from[i - 1])
                to[i] = to[i - 1];
            else if (from[i])
                to[i] = string_set_add(s, list, rows_string(move.from, name, move.row + i));
        }
    } else if (name == COLUMN_ANSWER) {
        column_mask(from, move.count, writer->code_mask, to);
    } else {
        memcpy(to, from, move.count * sizeof *to);
    }
}

/* Replaces the cells of a column that have a number already, and adds the others to `fresh`, each
 * as its row times COLUMN_COUNT plus its column. */
static uint32_t number_known(phlat_session *s, packed_writer *writer, transfer move,
                             column_name name, uint32_t *fresh) {
    type_cell *column = writer->pending.column[name] + move.to;
    uint32_t *typed = SCRATCH(s, uint32_t, move.count + 1);
    uint32_t count =
        dictionary_replace_known(s, &writer->types, rows_table(move.from, name), column, typed,
                                 column_find_others(column, move.count, typed));
    for (uint32_t i = 0; i < count; i++)
        fresh[i] = typed[i] * COLUMN_COUNT + name;
    return count;
}

/* New types are numbered row by row, so that where the rows were cut into blocks has no effect. */
static void number_types(phlat_session *s, packed_writer *writer, transfer move, uint32_t columns) {
    uint32_t *fresh = SCRATCH(s, uint32_t, move.count * __builtin_popcount(columns) + 1);
    uint32_t count = 0;
    for (column_name name = COLUMN_FIRST_TYPE; name < COLUMN_FIRST_LIST; name++)
        if (columns >> name & 1)
            count += number_known(s, writer, move, name, fresh + count);
    if (__builtin_popcount(columns) > 1)
        qsort(fresh, count, sizeof *fresh, column_compare);
    unnumbered *todo = SCRATCH(s, unnumbered, count);
    for (uint32_t i = 0; i < count; i++) {
        column_name name = fresh[i] % COLUMN_COUNT;
        type_cell *cell = &writer->pending.column[name][move.to + fresh[i] / COLUMN_COUNT];
        todo[i] = (unnumbered){cell, rows_table(move.from, name)};
        if (kind_of(*cell) == KIND_LOOSE)
            todo[i].loose = rows_loose_members(move.from, *cell);
    }
    dictionary_add(s, &writer->types, todo, count);
}

static void copy_rows(phlat_session *s, packed_writer *writer, transfer move) {
    uint32_t columns = writer->columns & move.from->used;
    if (writer->columns >> COLUMN_FORM & 1)
        copy_forms(s, writer, move);
    if (writer->columns >> COLUMN_SKIP & 1)
        copy_lines(writer, move);
    for (column_name name = COLUMN_SKIP + 1; name < COLUMN_COUNT; name++)
        if (columns >> name & 1)
            copy_column(s, writer, move, name);
    number_types(s, writer, move, columns & COLUMNS_TYPES);
}

void packed_add_rows(phlat_session *s, packed_writer *writer, const row_block *rows,
                     row_range range) {
    row_block *pending = &writer->pending;
    while (range.from < range.to) {
        arena_mark mark = arena_save(&s->scratch);
        uint64_t number = rows->first + range.from;
        if (number != pending->first + pending->count)
            packed_flush(s, writer);
        if (pending->count == 0)
            pending->first = number;
        uint32_t room = (uint32_t)(STRIPE_ROWS - number % STRIPE_ROWS);
        uint32_t count = range.to - range.from < room ? range.to - range.from : room;
        copy_rows(s, writer, (transfer){rows, range.from, count, rows_extend(s, pending, count)});
        if (count == room)
            packed_flush(s, writer);
        range.from += count;
        arena_restore(&s->scratch, mark);
    }
}

/* ---- The file ---- */

static uint32_t columns_of(const packed_header *header) {
    switch (header->content) {
    case CONTENT_LOG:
        return COLUMNS_LOG;
    case CONTENT_CACHE:
        return COLUMNS_QUESTION | COLUMNS_EXPECT;
    case CONTENT_SHARD:
        return COLUMNS_RESULTS | (header->lean ? 0 : COLUMNS_QUESTION | COLUMNS_PLACE);
    default:
        return COLUMNS_RESULTS;
    }
}

void packed_start(phlat_session *s, packed_writer *writer, output *out,
                  const packed_header *header) {
    bool is_shard = header->content == CONTENT_SHARD;
    bool is_cache = header->content == CONTENT_CACHE;
    writer->out = out;
    writer->columns = columns_of(header);
    writer->code_mask = CODE_ANSWER | (is_shard && !header->lean ? CODE_MAY_HOLD : 0);

    text *body = begin_block(writer, "header", 2 + is_shard * 4U + is_cache * 2U);
    put_number(body, "version", is_cache ? CACHE_VERSION : PACKED_VERSION);
    mp_write_name(body, "content");
    mp_write_name(body, CONTENT_NAMES[header->content]);
    if (is_shard || is_cache)
        put_number(body, "rules", header->rules);
    if (is_shard) {
        put_number(body, "shard", header->shard.index + 1);
        put_number(body, "shards", header->shard.count);
        put_number(body, "lean", header->lean);
    }
    if (is_cache)
        put_number(body, "base_world", header->base_world);
    end_block(s, writer, 0, 0);
}

void packed_add_world(phlat_session *s, packed_writer *writer, byte_slice world, uint64_t line,
                      const world_marks *marks) {
    packed_flush(s, writer);
    text *body = begin_block(writer, "world", marks ? 7 : 3);
    put_number(body, "number", ++writer->world);
    put_number(body, "line", line);
    if (marks) {
        put_bytes(body, "fingerprint", marks->fingerprint);
        put_bytes(body, "source", marks->source);
        put_bytes(body, "outline", marks->outline);
        put_bytes(body, "directory", marks->directory);
    }
    mp_write_name(body, "world");
    text_append(body, world.at, world.length);
    end_block(s, writer, 0, 0);
}

void packed_add_mentions(phlat_session *s, packed_writer *writer, ref_span counts, ref_span keys) {
    packed_flush(s, writer);
    text *body = begin_block(writer, "mentions", 2);
    put_column(body, "counts", counts.at, counts.count);
    put_bytes(body, "names", (byte_slice){(const char *)keys.at, keys.count * sizeof *keys.at});
    end_block(s, writer, 0, 0);
}

void packed_finish(phlat_session *s, packed_writer *writer, const packed_footer *footer) {
    packed_flush(s, writer);
    text *body = begin_block(writer, "end", footer->source ? 3 : 1);
    put_number(body, "rows", footer->rows);
    if (footer->source) {
        put_number(body, "source", footer->source);
        put_number(body, "damage", footer->damage);
    }
    end_block(s, writer, 0, 0);
}

void packed_writer_free(packed_writer *writer) {
    dictionary_free(&writer->types);
    rows_free(&writer->pending);
    for (size_t i = 0; i < COLUMN_LISTS; i++)
        string_set_free(&writer->lists[i]);
    text_free(&writer->frame);
}
