/* Looking answers up in a cache. */
#include "batch/caches/cache.h"

#include "core/generics/expand.h"
#include "io/notation/notation.h"
#include "io/packed/column.h"
#include "io/packed/dictionary.h"
#include "io/world/world_file.h"

enum { BATCH = 32 };

/* A larger table is not in the processor's cache, and its buckets must be asked for ahead. */
enum { MOST_NEAR_BUCKETS = 1 << 15 };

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

static uint32_t find_bytes(const cache_view *view, byte_slice bytes) {
    return bytes.at ? find_hashed(view, bytes, entry_index_approach(view->cache->entries, bytes))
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
    uint32_t number = find_bytes(view, slice_of_text(&view->spelling));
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
    return cell ? cached_number(table, cell) : 0;
}

static uint32_t remember(phlat_session *s, cache_view *view, const type_table *table,
                         type_cell cell, uint32_t number) {
    if (!is_entry(cell))
        handle_map_put(s, &view->numbers, cell, number);
    else if (number != ABSENT || TABLE_SLOT(table, bytes, cell).at)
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
        number = find_bytes(view, union_bytes(s, view, table, members));
    else if (is_entry(cell))
        number = find_bytes(view, TABLE_SLOT(table, bytes, cell));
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
            bytes[i] = TABLE_SLOT(table, bytes, *todo[i]);
        hashes[i] = bytes[i].at ? entry_index_approach(view->cache->entries, bytes[i]) : 0;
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

/* The highest entry among the operands, or 0 if they are not entries. */
static uint32_t last_entry(const row_block *rows) {
    const type_cell *a = rows->column[COLUMN_A];
    const type_cell *b = rows->column[COLUMN_B];
    uint32_t last = 0;
    for (size_t row = 0, count = rows->count; row < count; row++) {
        uint32_t higher = a[row] > b[row] ? a[row] : b[row];
        last = higher > last ? higher : last;
    }
    return is_entry(last) ? last : 0;
}

/* Whether all the operands have their numbers now. */
static bool number_in_step(phlat_session *s, cache_view *view, const row_block *rows) {
    uint32_t last = last_entry(rows);
    for (uint32_t cell;
         (cell = entry_pace_run(&view->pace, rows->table, view->cache->types, last));) {
        number_cells(s, view, rows->table, &(uint32_t *){&cell}, 1);
        entry_pace_correct(&view->pace, cell == ABSENT ? 0 : cell);
    }
    return last && view->pace.done >= last;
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

/* A first pass for rows whose operands are numbered entries. It looks only in each key's own
 * bucket, where most answers are, and so has no branch to foresee. */
static uint32_t answer_at_home(const cache_view *view, row_block *rows, const uint32_t *tags,
                               uint32_t *open, uint32_t count) {
    const answer_table table = view->cache->answers;
    const type_table *types = rows->table;
    const type_cell *a = rows->column[COLUMN_A];
    const type_cell *b = rows->column[COLUMN_B];
    const uint32_t *forms = rows->column[COLUMN_FORM];
    uint32_t *codes = rows->column[COLUMN_ANSWER];
    uint32_t *results = rows->column[COLUMN_RESULT];
    const bool *stale = view->match.stale;
    uint32_t missed = 0;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t row = open[i];
        answer_key key = {cached_number(types, a[row]), cached_number(types, b[row]),
                          tags[forms[row]]};
        batch_answer answer =
            if_fresh(stale, key, bucket_find(&table.buckets[answer_home(&table, key)], key));
        codes[row] = answer.code;
        results[row] = answer.type;
        open[missed] = row;
        missed += answer.code == 0;
    }
    return missed;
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
    if (!view->match.found)
        return count;
    uint32_t *tags = SCRATCH(s, uint32_t, rows_form_count(rows));
    uint32_t any_tag = 0;
    for (uint32_t i = 0; i < rows_form_count(rows); i++)
        any_tag |= tags[i] = cache_tag(s, view, &rows_forms(rows)[i]);
    if (!any_tag)
        return count;
    uint32_t missed = count;
    if (number_in_step(s, view, rows) && view->cache->answers.count <= MOST_NEAR_BUCKETS)
        missed = answer_at_home(view, rows, tags, open, missed);
    missed = answer_anywhere(s, view, rows, tags, open, missed);
    rows->result_table = view->cache->types;
    view->hits += count - missed;
    return missed;
}
