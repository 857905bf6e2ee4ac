/* Looking answers up in a cache. */
#include "batch/caches/cache.h"

#include "core/generics/expand.h"
#include "io/notation/notation.h"
#include "io/packed/column.h"
#include "io/packed/dictionary.h"
#include "io/world/world_file.h"

enum { BATCH = 32 };

/* Stands for a type that the cache does not have. No key holds it. */
#define ABSENT UINT32_MAX

byte_slice cache_tag_key(phlat_session *s, const world_digest *world, const query_form *form,
                         text *key) {
    text_clear(key);
    text_append(key, world, sizeof *world);
    form_write(form, key);
    text_check(s, key);
    return slice_of_text(key);
}

bool cache_has_world(const phlat_cache *cache, const world_digest *world) {
    return string_set_find(&cache->worlds, (byte_slice){(const char *)world, sizeof *world}) != 0;
}

const stored_world *cache_recognise(const phlat_cache *cache, byte_slice bytes, bool is_file) {
    world_digest source = world_bytes_digest(bytes.at, bytes.length, is_file);
    uint32_t number =
        string_set_find(&cache->sources, (byte_slice){(const char *)&source, sizeof source});
    return number ? (const stored_world *)cache->source_worlds.bytes + number - 1 : NULL;
}

world_digest cache_world_numbered(const phlat_cache *cache, uint32_t number) {
    world_digest world;
    memcpy(&world, string_list_get(&cache->worlds.list, number).at, sizeof world);
    return world;
}

void cache_view_free(cache_view *view) {
    handle_map_free(&view->numbers);
    text_free(&view->spelling);
}

void cache_view_enter(cache_view *view, const cache_match *match, deferred_world *deferred) {
    handle_map_free(&view->numbers);
    view->match = *match;
    view->deferred = deferred;
}

void cache_view_need_world(phlat_session *s, cache_view *view) {
    if (view->deferred)
        deferred_world_enter(s, view->deferred);
    view->deferred = NULL;
}

uint32_t cache_tag(phlat_session *s, cache_view *view, const query_form *form) {
    if (!view->match.found || !op_is_regular(form->op) || form->explain)
        return 0;
    uint32_t tag = string_set_find(&view->cache->tags,
                                   cache_tag_key(s, &view->match.world, form, &view->spelling));
    return tag <= MAX_TAG ? tag : 0;
}

/* ---- The cache's number for a type ---- */

static uint32_t find_hashed(const cache_view *view, byte_slice bytes, uint32_t hash) {
    uint32_t number = entry_index_find(view->cache->entries, bytes, hash);
    return number ? number : ABSENT;
}

static uint32_t find_bytes(phlat_session *s, const cache_view *view, byte_slice bytes) {
    return bytes.at ? find_hashed(view, bytes, entry_index_approach(s, view->cache->entries, bytes))
                    : ABSENT;
}

static uint32_t number_of(phlat_session *s, cache_view *view, const type_table *table,
                          type_cell cell);

/* The bytes under which the cache would have a union; NULL if it lacks a member. */
static byte_slice union_bytes(phlat_session *s, cache_view *view, const type_table *table,
                              ref_span members) {
    uint32_t *numbers = SCRATCH(s, uint32_t, members.count);
    for (uint32_t i = 0; i < members.count; i++) {
        numbers[i] = number_of(s, view, table, members.at[i]);
        if (numbers[i] == ABSENT)
            return (byte_slice){0};
    }
    return dictionary_union(s, numbers, members.count);
}

/* Text leaves out flow flags, so an element counts as found only if its text means the same. */
static uint32_t find_element(phlat_session *s, cache_view *view, ref type) {
    text_clear(&view->spelling);
    notation_print(s, type, &view->spelling);
    text_check(s, &view->spelling);
    uint32_t number = find_bytes(s, view, slice_of_text(&view->spelling));
    if (number == ABSENT)
        return ABSENT;
    ref stored = type_table_parsed(s, view->cache->types, number);
    if (stored == type)
        return number;
    cache_view_need_world(s, view);
    return expand_operand(s, stored) == expand_operand(s, type) ? number : ABSENT;
}

static inline uint32_t cached_number(const type_table *table, uint32_t entry) {
    return atomic_load_explicit(&TABLE_SLOT(table, cached, entry), memory_order_relaxed);
}

/* 0 if the cell has not been looked up yet, or is 0. */
static inline uint32_t known_number(const cache_view *view, const type_table *table,
                                    type_cell cell) {
    if (!is_entry(cell))
        return handle_map_get(&view->numbers, cell);
    return !cell || table == view->cache->types ? cell : cached_number(table, cell);
}

static uint32_t remember(phlat_session *s, cache_view *view, const type_table *table,
                         type_cell cell, uint32_t number) {
    if (!is_entry(cell))
        handle_map_put(s, &view->numbers, cell, number);
    else if (number != ABSENT || entry_bytes(table, cell).at)
        atomic_store_explicit(&TABLE_SLOT(table, cached, cell), number, memory_order_relaxed);
    return number;
}

static uint32_t number_of(phlat_session *s, cache_view *view, const type_table *table,
                          type_cell cell) {
    uint32_t number = known_number(view, table, cell);
    if (number || !cell)
        return number;
    ref_span members = type_cell_members(s, table, cell);
    if (members.at)
        number = find_bytes(s, view, union_bytes(s, view, table, members));
    else if (is_entry(cell))
        number = find_bytes(s, view, entry_bytes(table, cell));
    else
        number = find_element(s, view, cell);
    return remember(s, view, table, cell, number);
}

/* Replaces some cells by their numbers. The first loop asks for the memory that the second needs.
 */
static void number_batch(phlat_session *s, cache_view *view, const type_table *table,
                         uint32_t *const *todo, size_t count) {
    byte_slice bytes[BATCH];
    uint32_t hashes[BATCH];
    for (size_t i = 0; i < count; i++) {
        ref_span members = type_cell_members(s, table, *todo[i]);
        bytes[i] = members.at ? union_bytes(s, view, table, members) : (byte_slice){0};
        if (!members.at && is_entry(*todo[i]) && !known_number(view, table, *todo[i]))
            bytes[i] = entry_bytes(table, *todo[i]);
        hashes[i] = bytes[i].at ? entry_index_approach(s, view->cache->entries, bytes[i]) : 0;
    }
    for (size_t i = 0; i < count; i++)
        *todo[i] = bytes[i].at
                       ? remember(s, view, table, *todo[i], find_hashed(view, bytes[i], hashes[i]))
                       : number_of(s, view, table, *todo[i]);
}

static phlat_status try_batch(phlat_session *s, cache_view *view, const type_table *table,
                              uint32_t *const *todo, size_t count) {
    SESSION_TRY(s);
    number_batch(s, view, table, todo, count);
    return SESSION_DONE(s);
}

/* If a type has a fault, its whole batch counts as absent, and its query meets the fault later. */
static void number_cells(phlat_session *s, cache_view *view, const type_table *table,
                         uint32_t *const *todo, size_t count) {
    for (size_t done = 0; done < count; done += BATCH) {
        size_t size = count - done < BATCH ? count - done : BATCH;
        phlat_status status = try_batch(s, view, table, todo + done, size);
        if (status == PHLAT_ERR_MEMORY)
            session_fail_again(s);
        for (size_t i = 0; status != PHLAT_OK && i < size; i++)
            *todo[done + i] = ABSENT;
    }
}

/* Whether all the operands have their numbers now. */
static bool number_in_step(phlat_session *s, cache_view *view, const row_block *rows) {
    uint32_t last = rows->entries;
    /* Flow flags turn some cells into refs. */
    if (!last || (rows_have(rows, COLUMN_EXTRA) &&
                  !(column_within(rows->column[COLUMN_A], rows->count, last) &&
                    column_within(rows->column[COLUMN_B], rows->count, last))))
        return false;
    if (rows->table == view->cache->types)
        return true;
    for (uint32_t cell;
         (cell = entry_pace_run(&view->pace, rows->table, view->cache->types, last));) {
        number_cells(s, view, rows->table, &(uint32_t *){&cell}, 1);
        entry_pace_correct(&view->pace, cell == ABSENT ? 0 : cell);
    }
    return view->pace.done >= last;
}

/* ---- Answers ---- */

static inline batch_answer if_fresh(const bool *stale, answer_key key, batch_answer answer) {
    return stale && answer.code && (stale[key.a] || stale[key.b]) ? (batch_answer){0} : answer;
}

static inline batch_answer find_answer(const answer_table *table, const bool *stale, uint32_t home,
                                       answer_key key) {
    batch_answer answer;
    answer_table_seek(table, home, key, &answer);
    return if_fresh(stale, key, answer);
}

batch_answer cache_answer(phlat_session *s, cache_view *view, uint32_t tag, ref a, ref b) {
    const answer_table *table = &view->cache->answers;
    const type_table *types = view->cache->types;
    answer_key key = {number_of(s, view, types, a), number_of(s, view, types, b), tag};
    return find_answer(table, view->match.stale, answer_home(table, key), key);
}

static uint32_t *number_column(phlat_session *s, cache_view *view, const row_block *rows,
                               column_name name, const uint32_t *open, uint32_t count) {
    const type_cell *column = rows->column[name];
    uint32_t *numbers = SCRATCH(s, uint32_t, count);
    for (uint32_t i = 0; i < count; i++)
        numbers[i] = known_number(view, rows->table, column[open[i]]);
    uint32_t *unknown = SCRATCH(s, uint32_t, count + 1);
    uint32_t **todo = SCRATCH(s, uint32_t *, count);
    size_t fresh = 0;
    for (uint32_t i = 0, end = column_find_zeroes(numbers, count, 0, unknown); i < end; i++) {
        uint32_t *number = &numbers[unknown[i]];
        *number = column[open[unknown[i]]];
        if (*number)
            todo[fresh++] = number;
    }
    number_cells(s, view, rows->table, todo, fresh);
    return numbers;
}

static const uint32_t *numbers_in_step(phlat_session *s, const cache_view *view,
                                       const row_block *rows, column_name name, row_range range) {
    const type_cell *column = rows->column[name] + range.from;
    if (rows->table == view->cache->types)
        return column;
    uint32_t *restrict numbers = SCRATCH(s, uint32_t, range.to - range.from);
    table_chunk *const *chunks = rows->table->chunks;
#pragma GCC unroll 4
    for (size_t i = 0, count = range.to - range.from; i < count; i++) {
        type_cell cell = column[i];
        numbers[i] = atomic_load_explicit(&chunks[cell / TABLE_CHUNK]->cached[cell % TABLE_CHUNK],
                                          memory_order_relaxed);
    }
    return numbers;
}

/* A first pass for a run of rows whose operands are numbered entries. It looks only in each key's
 * own bucket, where most answers are, and so has no branch to foresee. */
static uint32_t answer_at_home(phlat_session *s, const cache_view *view, row_block *rows,
                               const uint32_t *tags, row_range range, uint32_t *open) {
    const answer_table *table = &view->cache->answers;
    uint32_t count = range.to - range.from;
    uint32_t *codes = rows->column[COLUMN_ANSWER] + range.from;
    uint32_t *results = rows->column[COLUMN_RESULT] + range.from;
    arena_mark mark = arena_save(&s->scratch);
    answer_columns keys = {numbers_in_step(s, view, rows, COLUMN_A, range),
                           numbers_in_step(s, view, rows, COLUMN_B, range),
                           rows->column[COLUMN_FORM] + range.from, tags};
    probe_buckets(&(bucket_probe){table->buckets, table->count, keys, SCRATCH(s, uint32_t, count),
                                  SCRATCH(s, uint32_t, count + BUCKETS_AHEAD), codes, results,
                                  rows_form_count(rows)},
                  count);
    for (uint32_t i = 0; view->match.stale && i < count; i++) {
        batch_answer answer = if_fresh(view->match.stale, answer_key_at(&keys, i),
                                       (batch_answer){codes[i], results[i]});
        codes[i] = answer.code;
        results[i] = answer.type;
    }
    arena_restore(&s->scratch, mark);
    return column_find_zeroes(codes, count, range.from, open);
}

static uint32_t answer_anywhere(phlat_session *s, cache_view *view, row_block *rows,
                                const uint32_t *tags, uint32_t *open, uint32_t count) {
    const answer_table table = view->cache->answers;
    uint32_t *forms = SCRATCH(s, uint32_t, count);
    for (uint32_t i = 0; i < count; i++)
        forms[i] = rows->column[COLUMN_FORM][open[i]];
    answer_columns keys = {.form = forms, .tags = tags};
    keys.a = number_column(s, view, rows, COLUMN_A, open, count);
    keys.b = number_column(s, view, rows, COLUMN_B, open, count);
    const uint32_t *homes = answer_homes(s, &table, &keys, count);

    uint32_t missed = 0;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t row = open[i];
        __builtin_prefetch(&table.buckets[homes[i + ANSWERS_AHEAD]]);
        batch_answer answer =
            find_answer(&table, view->match.stale, homes[i], answer_key_at(&keys, i));
        rows->column[COLUMN_ANSWER][row] = answer.code;
        rows->column[COLUMN_RESULT][row] = answer.type;
        open[missed] = row;
        missed += answer.code == 0;
    }
    return missed;
}

uint32_t cache_answer_rows(phlat_session *s, cache_view *view, row_block *rows, uint32_t *open,
                           uint32_t count) {
    if (!view->match.found || count == 0)
        return count;
    uint32_t *tags = SCRATCH(s, uint32_t, rows_form_count(rows));
    uint32_t any_tag = 0;
    for (uint32_t i = 0; i < rows_form_count(rows); i++)
        any_tag |= tags[i] = cache_tag(s, view, &rows_forms(rows)[i]);
    if (!any_tag)
        return count;
    uint32_t missed = count;
    row_range spanned = {open[0], open[count - 1] + 1};
    if (number_in_step(s, view, rows) && spanned.to - spanned.from == count)
        missed = answer_at_home(s, view, rows, tags, spanned, open);
    missed = answer_anywhere(s, view, rows, tags, open, missed);
    rows->result_table = view->cache->types;
    view->hits += count - missed;
    return missed;
}
