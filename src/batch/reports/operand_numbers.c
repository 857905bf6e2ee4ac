#include "batch/reports/operand_numbers.h"

#include "core/types/node.h"
#include "simd/columns.h"
#include "simd/scan.h"

enum { MOST_LOOSE_MEMBERS = 64 };

typedef struct {
    const type_table *table;
    type_cell cell;
} origin;

typedef struct {
    const type_table *table;
    text numbers;
} table_numbers;

void operand_numbers_free(operand_numbers *all) {
    table_numbers *tables = (table_numbers *)all->of_tables.bytes;
    for (size_t i = 0; i < all->of_tables.length / sizeof *tables; i++)
        text_free(&tables[i].numbers);
    text_free(&all->of_tables);
    text_free(&all->origins);
    string_set_free(&all->prints);
    handle_map_free(&all->of_refs);
}

ref operand_numbered(phlat_session *s, const operand_numbers *all, uint32_t number) {
    origin first = ((const origin *)all->origins.bytes)[number - 1];
    return type_table_parsed(s, first.table, first.cell);
}

/* ---- A type that has no number yet ---- */

/* Whether `members`, once parsed, are just those of their union. */
static bool parse_plain_members(phlat_session *s, const type_table *table, ref_list *members) {
    if (members->count > MOST_LOOSE_MEMBERS)
        return false;
    uint64_t seen = 0;
    for (uint32_t i = 0; i < members->count; i++) {
        ref member = members->at[i] = type_table_parsed(s, table, members->at[i]);
        uint64_t bit = UINT64_C(1) << hash_finish(member) % 64;
        if (kind_of(member) == KIND_UNION || member == PHLAT_NEVER || member == PHLAT_VOID ||
            ((seen & bit) && scan_contains(members->at, i, member)))
            return false;
        seen |= bit;
    }
    return true;
}

/* A hash of the type's members, in any order. */
static uint64_t print_of(phlat_session *s, const type_table *table, type_cell cell) {
    ref_list loose = {0};
    if (is_entry(cell) && entry_is_union(table, cell))
        loose = type_table_members(s, table, cell);
    ref_span members = loose.at && parse_plain_members(s, table, &loose)
                           ? (ref_span){loose.at, loose.count}
                           : members_of(s, type_table_parsed(s, table, cell));
    uint64_t sum = 0;
    for (uint32_t i = 0; i < members.count; i++)
        sum += hash_step(hash_step(0, members.at[i]), 0);
    return sum;
}

/* A type whose print another has takes the next one. */
static uint32_t number_afresh(phlat_session *s, operand_numbers *all, const type_table *table,
                              type_cell cell, uint64_t print) {
    for (;; print++) {
        uint32_t before = all->prints.list.count;
        uint32_t number =
            string_set_add(s, &all->prints, (byte_slice){(const char *)&print, sizeof print});
        if (number >> OPERAND_NUMBER_BITS)
            session_fail(s, PHLAT_ERR_LIMIT, "a report holds at most %d types",
                         (1 << OPERAND_NUMBER_BITS) - 1);
        if (number > before) {
            text_append(&all->origins, &(origin){table, cell}, sizeof(origin));
            text_check(s, &all->origins);
            return number;
        }
        if (operand_numbered(s, all, number) == type_table_parsed(s, table, cell))
            return number;
    }
}

/* ---- Columns ---- */

static text *numbers_of(phlat_session *s, operand_numbers *all, const type_table *table) {
    size_t count = all->of_tables.length / sizeof(table_numbers);
    for (size_t i = count; i > 0; i--)
        if (((table_numbers *)all->of_tables.bytes)[i - 1].table == table)
            return &((table_numbers *)all->of_tables.bytes)[i - 1].numbers;
    text_append(&all->of_tables, &(table_numbers){table}, sizeof(table_numbers));
    text_check(s, &all->of_tables);
    return &((table_numbers *)all->of_tables.bytes)[count].numbers;
}

static inline uint32_t known_number(const operand_numbers *all, const text *of_entries,
                                    type_cell cell) {
    if (cell < of_entries->length / sizeof(uint32_t))
        return ((const uint32_t *)of_entries->bytes)[cell];
    return is_entry(cell) ? 0 : handle_map_get(&all->of_refs, cell);
}

static void remember(phlat_session *s, operand_numbers *all, text *of_entries, type_cell cell,
                     uint32_t number) {
    if (!is_entry(cell)) {
        handle_map_put(s, &all->of_refs, cell, number);
        return;
    }
    size_t needed = (cell / TABLE_CHUNK + (size_t)1) * TABLE_CHUNK * sizeof number;
    if (needed > of_entries->length) {
        text_reserve(of_entries, needed - of_entries->length);
        text_check(s, of_entries);
        memset(of_entries->bytes + of_entries->length, 0, needed - of_entries->length);
        of_entries->length = needed;
    }
    ((uint32_t *)of_entries->bytes)[cell] = number;
}

void operand_numbers_find(phlat_session *s, operand_numbers *all, const type_table *table,
                          uint32_t *column, size_t count) {
    text *of_entries = numbers_of(s, all, table);
    uint32_t *restrict numbers = SCRATCH(s, uint32_t, count + 1);
    uint32_t *unknown = SCRATCH(s, uint32_t, count + 1);
    for (size_t i = 0; i < count; i++)
        numbers[i] = known_number(all, of_entries, column[i]);
    for (uint32_t i = 0, end = column_find_zeroes(numbers, count, 0, unknown); i < end; i++) {
        type_cell cell = column[unknown[i]];
        uint32_t number = known_number(all, of_entries, cell);
        if (!number) {
            arena_mark mark = arena_save(&s->scratch);
            number = number_afresh(s, all, table, cell, print_of(s, table, cell));
            remember(s, all, of_entries, cell, number);
            arena_restore(&s->scratch, mark);
        }
        numbers[unknown[i]] = number;
    }
    memcpy(column, numbers, count * sizeof *column);
}
