#include "io/packed/type_table.h"

#include "core/base/memory.h"
#include "core/generics/expand.h"
#include "io/notation/notation.h"
#include "io/packed/column.h"
#include "io/packed/frame.h"

/* Stands for every chunk that has only lost entries. Nothing is ever remembered of those. */
static table_chunk lost_chunk;

void type_table_push(phlat_session *s, type_table **list) {
    type_table *table = mem_zalloc(sizeof *table);
    if (!table)
        session_fail_memory(s);
    table->older = *list;
    *list = table;
}

void type_table_free(type_table *list) {
    while (list) {
        type_table *table = list;
        list = table->older;
        for (size_t i = 0; i < sizeof table->chunks / sizeof *table->chunks; i++)
            if (table->chunks[i] && table->chunks[i] != &lost_chunk)
                mem_free(table->chunks[i]);
        arena_free(&table->bytes);
        mem_free(table);
    }
}

static void make_room(phlat_session *s, type_table *table, uint32_t first, uint32_t last) {
    for (uint32_t i = table->count / TABLE_CHUNK; i <= last / TABLE_CHUNK; i++) {
        if (table->chunks[i])
            continue;
        table_chunk *chunk = i < first / TABLE_CHUNK ? &lost_chunk : mem_zalloc(sizeof *chunk);
        if (!chunk)
            session_fail_memory(s);
        table->chunks[i] = chunk;
    }
}

static const char *keep_bytes(phlat_session *s, type_table *table, byte_slice data) {
    if (table->borrows)
        return data.at;
    char *copy = arena_alloc(&table->bytes, data.length);
    if (!copy)
        session_fail_memory(s);
    return data.length > 0 ? memcpy(copy, data.at, data.length) : copy;
}

void type_table_add(phlat_session *s, type_table *table, const value *body) {
    uint32_t first = (uint32_t)frame_number(s, body, "first", TABLE_MAX_ENTRIES);
    uint32_t count = (uint32_t)frame_number(s, body, "count", TABLE_MAX_ENTRIES + 1 - first);
    const value *stored = value_find(body, "sizes");
    const value *data = value_find(body, "data");
    if (first <= table->count)
        session_fail(s, PHLAT_ERR_SYNTAX, "type %u is out of order", first);
    if (count == 0 || !stored || !data || !value_is_string(stored) || !value_is_string(data) ||
        count > stored->via.str.size)
        session_fail(s, PHLAT_ERR_SYNTAX, "types need 'count', 'sizes' and 'data'");

    uint32_t *sizes = SCRATCH(s, uint32_t, count);
    uint64_t total = 0;
    bool sized = column_read(stored, count, sizes);
    for (uint32_t i = 0; sized && i < count; i++)
        total += sizes[i];
    if (!sized || total != data->via.str.size)
        session_fail(s, PHLAT_ERR_SYNTAX, "'sizes' does not add up to 'data'");

    make_room(s, table, first, first + count - 1);
    const char *bytes = keep_bytes(s, table, slice_of_value(data));
    for (uint32_t i = 0; i < count; bytes += sizes[i++]) {
        TABLE_SLOT(table, bytes, first + i) = (byte_slice){bytes, sizes[i]};
        /* A union is a zero byte and then 32-bit entry numbers. */
        TABLE_SLOT(table, is_union, first + i) = sizes[i] > 0 && bytes[0] == '\0';
    }
    table->count = first + count - 1;
}

static byte_slice entry_bytes(phlat_session *s, const type_table *table, uint32_t entry) {
    byte_slice bytes = TABLE_SLOT(table, bytes, entry);
    if (!bytes.at)
        session_fail(s, PHLAT_ERR_IO, "type %u was lost in a damaged block", entry);
    return bytes;
}

ref_list type_table_members(phlat_session *s, const type_table *table, uint32_t entry) {
    byte_slice bytes = entry_bytes(s, table, entry);
    uint32_t count = (uint32_t)((bytes.length - 1) / sizeof(uint32_t));
    ref_list members = {SCRATCH(s, ref, count), count, count};
    memcpy(members.at, bytes.at + 1, count * sizeof(uint32_t));
    bool sound = count > 0 && bytes.length % sizeof(uint32_t) == 1;
    for (uint32_t i = 0; sound && i < count; i++) {
        uint32_t member = members.at[i];
        sound = member > 0 && member < entry && !entry_is_union(table, member);
    }
    if (!sound)
        session_fail(s, PHLAT_ERR_IO, "type %u is not a union of earlier notation", entry);
    return members;
}

ref type_table_parsed(phlat_session *s, const type_table *table, type_cell cell) {
    if (!cell || !is_entry(cell))
        return cell;
    _Atomic ref *known = &TABLE_SLOT(table, parsed, cell);
    ref type = atomic_load_explicit(known, memory_order_acquire);
    if (type)
        return type;
    if (entry_is_union(table, cell)) {
        arena_mark mark = arena_save(&s->scratch);
        ref_list members = type_table_members(s, table, cell);
        for (uint32_t i = 0; i < members.count; i++)
            members.at[i] = type_table_parsed(s, table, members.at[i]);
        type = make_union(s, members.at, members.count);
        arena_restore(&s->scratch, mark);
    } else {
        byte_slice bytes = entry_bytes(s, table, cell);
        type = notation_parse(s, bytes.at, bytes.length);
    }
    atomic_store_explicit(known, type, memory_order_release);
    return type;
}

/* A union is expanded member by member, so its unexpanded form is never interned. */
ref type_table_expand(phlat_session *s, const type_table *table, uint32_t entry, uint32_t epoch) {
    ref type = 0;
    if (entry_is_union(table, entry)) {
        arena_mark mark = arena_save(&s->scratch);
        ref_list members = type_table_members(s, table, entry);
        for (uint32_t i = 0; i < members.count; i++) {
            ref known = type_table_known(table, members.at[i], epoch);
            members.at[i] = known ? known : type_table_expand(s, table, members.at[i], epoch);
        }
        type = make_union(s, members.at, members.count);
        arena_restore(&s->scratch, mark);
    } else {
        type = expand_operand(s, type_table_parsed(s, table, entry));
    }
    atomic_store_explicit(&TABLE_SLOT(table, expanded, entry), (uint64_t)epoch << 32 | type,
                          memory_order_release);
    return type;
}
