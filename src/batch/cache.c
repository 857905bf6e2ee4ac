/* Looking answers up in a cache. */
#include "batch/cache.h"

#include "core/generics/expand.h"
#include "io/notation/notation.h"
#include "io/packed/dictionary.h"

enum { AHEAD = 16 };

/* Stands for a type that the cache does not have. No key holds it. */
#define ABSENT UINT32_MAX

slice cache_tag_key(phlat_session *s, const world_digest *world, const query_form *form,
                    text *key) {
    text_clear(key);
    text_append(key, world, sizeof *world);
    form_write(form, key);
    text_check(s, key);
    return slice_of_text(key);
}

bool cache_has_world(const phlat_cache *cache, const world_digest *world) {
    return string_set_find(&cache->worlds, (slice){(const char *)world, sizeof *world}) != 0;
}

void cache_view_free(cache_view *view) {
    handle_map_free(&view->numbers);
    text_free(&view->spelling);
}

void cache_view_enter(cache_view *view, const world_digest *world) {
    handle_map_free(&view->numbers);
    view->in_known_world = view->cache && world && cache_has_world(view->cache, world);
    if (world)
        view->world = *world;
}

uint32_t cache_tag(phlat_session *s, cache_view *view, const query_form *form) {
    if (!view->in_known_world || !op_is_regular(form->op) || form->explain)
        return 0;
    uint32_t tag =
        string_set_find(&view->cache->tags, cache_tag_key(s, &view->world, form, &view->spelling));
    return tag <= MAX_TAG ? tag : 0;
}

/* ---- The cache's number for a type ---- */

static uint32_t find_bytes(const cache_view *view, slice bytes) {
    uint32_t number = bytes.at ? string_set_find(&view->cache->entries, bytes) : 0;
    return number ? number : ABSENT;
}

static uint32_t number_of(phlat_session *s, cache_view *view, const type_table *table,
                          type_cell cell);

static uint32_t find_union(phlat_session *s, cache_view *view, const type_table *table,
                           ref_span members) {
    uint32_t *numbers = SCRATCH(s, uint32_t, members.count);
    for (uint32_t i = 0; i < members.count; i++)
        if ((numbers[i] = number_of(s, view, table, members.at[i])) == ABSENT)
            return ABSENT;
    return find_bytes(view, dictionary_union(s, numbers, members.count));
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
    return stored == type || expand_operand(s, stored) == expand_operand(s, type) ? number : ABSENT;
}

static uint32_t find_entry_of(phlat_session *s, cache_view *view, const type_table *table,
                              uint32_t entry) {
    slice bytes = TABLE_SLOT(table, bytes, entry);
    if (!entry_is_union(bytes))
        return find_bytes(view, bytes);
    ref_list members = type_table_members(s, table, entry);
    return find_union(s, view, table, (ref_span){members.at, members.count});
}

/* 0 if the cell has not been looked up yet, or is 0. */
static inline uint32_t known_number(const cache_view *view, const type_table *table,
                                    type_cell cell) {
    if (!is_entry(cell))
        return handle_map_get(&view->numbers, cell);
    return cell ? atomic_load_explicit(&TABLE_SLOT(table, cached, cell), memory_order_relaxed) : 0;
}

static uint32_t number_of(phlat_session *s, cache_view *view, const type_table *table,
                          type_cell cell) {
    uint32_t number = known_number(view, table, cell);
    if (number || !cell)
        return number;
    if (is_entry(cell)) {
        number = find_entry_of(s, view, table, cell);
        if (TABLE_SLOT(table, bytes, cell).at)
            atomic_store_explicit(&TABLE_SLOT(table, cached, cell), number, memory_order_relaxed);
    } else {
        number = kind_of(cell) == KIND_UNION ? find_union(s, view, NULL, members_of(s, cell))
                                             : find_element(s, view, cell);
        handle_map_put(s, &view->numbers, cell, number);
    }
    return number;
}

static phlat_status try_number(phlat_session *s, cache_view *view, const type_table *table,
                               type_cell cell, uint32_t *out) {
    SESSION_TRY(s);
    *out = number_of(s, view, table, cell);
    return SESSION_DONE(s);
}

/* A type with a fault is absent, and the query goes on to meet the fault again. */
static uint32_t new_number(phlat_session *s, cache_view *view, const type_table *table,
                           type_cell cell) {
    uint32_t number = ABSENT;
    if (try_number(s, view, table, cell, &number) == PHLAT_ERR_MEMORY)
        session_fail_again(s);
    return number;
}

/* ---- Answers ---- */

uint64_t cache_answer(phlat_session *s, cache_view *view, uint32_t tag, ref a, ref b) {
    const answer_table *table = &view->cache->answers;
    answer_key key = answer_key_of(number_of(s, view, NULL, a), number_of(s, view, NULL, b), tag);
    uint64_t answer = 0;
    answer_table_seek(table, answer_home(table, key), key, &answer);
    return answer;
}

static uint32_t *number_column(phlat_session *s, cache_view *view, const row_block *rows,
                               column_name name, const uint32_t *open, uint32_t count) {
    const type_cell *column = rows->column[name];
    uint32_t *numbers = SCRATCH(s, uint32_t, count);
    for (uint32_t i = 0; i < count; i++)
        numbers[i] = known_number(view, rows->table, column[open[i]]);
    for (uint32_t i = 0; i < count; i++)
        if (!numbers[i] && column[open[i]])
            numbers[i] = new_number(s, view, rows->table, column[open[i]]);
    return numbers;
}

uint32_t cache_answer_rows(phlat_session *s, cache_view *view, row_block *rows, uint32_t *open,
                           uint32_t count) {
    if (!view->in_known_world)
        return count;
    uint32_t *tags = SCRATCH(s, uint32_t, rows_form_count(rows));
    uint32_t any_tag = 0;
    for (uint32_t i = 0; i < rows_form_count(rows); i++)
        any_tag |= tags[i] = cache_tag(s, view, &rows_forms(rows)[i]);
    if (!any_tag)
        return count;

    const answer_table table = view->cache->answers;
    const uint32_t *forms = rows->column[COLUMN_FORM];
    const uint32_t *a = number_column(s, view, rows, COLUMN_A, open, count);
    const uint32_t *b = number_column(s, view, rows, COLUMN_B, open, count);
    uint32_t *homes = SCRATCH(s, uint32_t, count + AHEAD);
    memset(homes + count, 0, AHEAD * sizeof *homes);
    for (uint32_t i = 0; i < count; i++)
        homes[i] = answer_home(&table, answer_key_of(a[i], b[i], tags[forms[open[i]]]));

    uint32_t missed = 0;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t row = open[i];
        uint64_t answer = 0;
        __builtin_prefetch(&table.buckets[homes[i + AHEAD]]);
        answer_table_seek(&table, homes[i], answer_key_of(a[i], b[i], tags[forms[row]]), &answer);
        rows->column[COLUMN_ANSWER][row] = answer_code(answer);
        rows->column[COLUMN_RESULT][row] = answer_type(answer);
        open[missed] = row;
        missed += answer == 0;
    }
    rows->result_table = view->cache->types;
    view->hits += count - missed;
    return missed;
}
