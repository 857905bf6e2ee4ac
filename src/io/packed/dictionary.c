#include "io/packed/dictionary.h"

#include <stdlib.h>

#include "core/base/memory.h"
#include "io/notation/notation.h"
#include "io/packed/column.h"
#include "io/packed/rows.h"

typedef struct {
    byte_slice spelling;
    uint32_t index;
} newcomer;

static int compare_newcomers(const void *a, const void *b) {
    return slice_compare(((const newcomer *)a)->spelling, ((const newcomer *)b)->spelling);
}

static void sort_into(const uint32_t *numbers, uint32_t count, uint32_t *sorted) {
    if (count <= COLUMN_SHORT) {
        column_sort_short(numbers, count, sorted);
    } else {
        memcpy(sorted, numbers, count * sizeof *numbers);
        qsort(sorted, count, sizeof *sorted, column_compare);
    }
}

byte_slice dictionary_union(phlat_session *s, const uint32_t *numbers, uint32_t count) {
    uint32_t *words = SCRATCH(s, uint32_t, count + 1);
    words[0] = 0; /* Its last byte is the mark of a union. */
    sort_into(numbers, count, words + 1);
    return (byte_slice){(const char *)(words + 1) - 1, count * sizeof *words + 1};
}

enum { RECENT_BITS = 13 };

/* The same few thousand results come again and again, and this finds one with a single load. */
uint32_t dictionary_replace_known(phlat_session *s, dictionary *types, const type_table *table,
                                  type_cell *column, uint32_t *places, uint32_t count) {
    if (!types->recent && count > 0)
        types->recent = mem_zalloc(sizeof *types->recent << RECENT_BITS);
    if (!types->recent && count > 0)
        session_fail_memory(s);
    numbered_ref *recent = types->recent;
    uint32_t left = 0;
    for (const uint32_t *place = places, *end = places + count; place < end; place++) {
        type_cell *cell = &column[*place];
        numbered_ref *slot = &recent[*cell * 0x9E3779B1U >> (32 - RECENT_BITS)];
        if (__builtin_expect(slot->type == *cell, true)) {
            *cell = slot->number;
            continue;
        }
        uint32_t number = dictionary_known(types, table, *cell);
        if (number && !is_entry(*cell))
            *slot = (numbered_ref){*cell, number};
        *cell = number ? number : *cell;
        places[left] = *place;
        left += number == 0;
    }
    return left;
}

/* In scratch memory or in `table`. An entry that was lost is copied as an empty text. */
static byte_slice spell(phlat_session *s, dictionary *types, const type_table *table,
                        type_cell cell) {
    if (is_entry(cell))
        return entry_bytes(table, cell);
    text_clear(&types->spelling);
    notation_print(s, cell, &types->spelling);
    return scratch_copy(s, &types->spelling);
}

static uint32_t remember(phlat_session *s, dictionary *types, const type_table *table,
                         type_cell cell, uint32_t number) {
    if (is_entry(cell) && entry_bytes(table, cell).at)
        TABLE_SLOT(table, written, cell) = number;
    else if (!is_entry(cell) && kind_of(cell) != KIND_LOOSE)
        handle_map_put(s, &types->numbers, cell, number);
    return number;
}

static uint32_t enter(phlat_session *s, dictionary *types, const type_table *table, type_cell cell,
                      byte_slice bytes) {
    uint32_t number = string_set_add(s, &types->entries, bytes);
    if (number > TABLE_MAX_ENTRIES)
        session_fail(s, PHLAT_ERR_LIMIT, "a packed file holds at most %d types", TABLE_MAX_ENTRIES);
    return remember(s, types, table, cell, number);
}

/* A union's new members are numbered in the order of their text, since the order in which it lists
 * them depends on where it came from. */
static void enter_members(phlat_session *s, dictionary *types, const type_table *table,
                          ref_span members, uint32_t *numbers) {
    newcomer *fresh = SCRATCH(s, newcomer, members.count);
    size_t count = 0;
    for (uint32_t i = 0; i < members.count; i++)
        if (!numbers[i])
            fresh[count++] = (newcomer){spell(s, types, table, members.at[i]), i};
    qsort(fresh, count, sizeof *fresh, compare_newcomers);
    for (const newcomer *one = fresh; one < fresh + count; one++)
        numbers[one->index] = enter(s, types, table, members.at[one->index], one->spelling);
}

/* The bytes of a type. Unless it `may_enter` new members, only those of a union of known ones. */
static byte_slice encode(phlat_session *s, dictionary *types, const unnumbered *one,
                         bool may_enter) {
    const type_table *table = one->table;
    type_cell cell = *one->cell;
    ref_span members = one->loose.at ? one->loose : type_cell_members(s, table, cell);
    if (!members.at)
        return may_enter ? spell(s, types, table, cell) : (byte_slice){0};
    uint32_t *numbers = SCRATCH(s, uint32_t, members.count);
    bool all_known = true;
    for (uint32_t i = 0; i < members.count; i++) {
        numbers[i] = dictionary_known(types, table, members.at[i]);
        all_known &= numbers[i] != 0;
    }
    if (!all_known && !may_enter)
        return (byte_slice){0};
    if (!all_known)
        enter_members(s, types, table, members, numbers);
    return dictionary_union(s, numbers, members.count);
}

/* Most new types are unions of known ones. Each loop asks for the memory that the next will need.
 */
static void add_batch(phlat_session *s, dictionary *types, const unnumbered *todo, size_t count) {
    byte_slice bytes[STRING_BATCH] = {{0}};
    uint32_t numbers[STRING_BATCH];
    for (size_t i = 0; i < count; i++)
        if (!todo[i].loose.at)
            type_cell_prefetch(s, todo[i].table, *todo[i].cell);
    for (size_t i = 0; i < count; i++)
        bytes[i] = encode(s, types, &todo[i], false);
    string_set_find_many(&types->entries, bytes, count, numbers);
    for (size_t i = 0; i < count; i++) {
        const type_table *table = todo[i].table;
        type_cell cell = *todo[i].cell;
        uint32_t number = numbers[i] ? remember(s, types, table, cell, numbers[i])
                                     : dictionary_known(types, table, cell);
        if (!number && !bytes[i].at)
            bytes[i] = encode(s, types, &todo[i], true);
        *todo[i].cell = number ? number : enter(s, types, table, cell, bytes[i]);
    }
}

void dictionary_add(phlat_session *s, dictionary *types, const unnumbered *todo, size_t count) {
    for (size_t done = 0; done < count; done += STRING_BATCH) {
        arena_mark mark = arena_save(&s->scratch);
        add_batch(s, types, todo + done, count - done < STRING_BATCH ? count - done : STRING_BATCH);
        arena_restore(&s->scratch, mark);
    }
}

void dictionary_free(dictionary *types) {
    string_set_free(&types->entries);
    handle_map_free(&types->numbers);
    mem_free(types->recent);
    types->recent = NULL;
    text_free(&types->spelling);
}
