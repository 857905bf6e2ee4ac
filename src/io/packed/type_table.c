#include "io/packed/type_table.h"

#include "core/base/memory.h"
#include "core/generics/expand.h"
#include "io/notation/notation.h"
#include "io/packed/column.h"
#include "io/packed/frame.h"

/* Stands for every chunk that has only lost entries. Nothing is ever remembered of those. */
static table_chunk lost_chunk;

static void add_directory(phlat_session *s, type_table *table) {
    table->chunks = (table_chunk **)mem_zalloc(TABLE_CHUNKS * sizeof(table_chunk *));
    if (!table->chunks)
        session_fail_memory(s);
}

void type_table_push(phlat_session *s, type_table **list, const type_table *model) {
    type_table *table = mem_zalloc(sizeof *table);
    if (!table)
        session_fail_memory(s);
    table->older = *list;
    *list = table;
    table->model = model;
    if (!model)
        add_directory(s, table);
}

void type_table_free(type_table *list) {
    while (list) {
        type_table *table = list;
        list = table->older;
        for (size_t i = 0; table->chunks && i < TABLE_CHUNKS && table->chunks[i]; i++)
            if (table->chunks[i] != &lost_chunk)
                mem_free(table->chunks[i]);
        mem_free((void *)table->chunks);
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

/* Entries that lie side by side in the model are compared at once. */
static bool model_continues_with(const type_table *table, const uint32_t *sizes, uint32_t count,
                                 const char *bytes) {
    if (count > table->model->count - table->count)
        return false;
    byte_slice run = entry_bytes(table->model, table->count + 1);
    run.length = 0;
    for (uint32_t i = 0; i < count; i++) {
        byte_slice next = entry_bytes(table->model, table->count + 1 + i);
        if (next.length != sizes[i])
            return false;
        if (next.at != run.at + run.length) {
            if (memcmp(run.at, bytes, run.length) != 0)
                return false;
            bytes += run.length;
            run = (byte_slice){next.at};
        }
        run.length += next.length;
    }
    return memcmp(run.at, bytes, run.length) == 0;
}

/* The entries so far keep their bytes in the model. */
static void leave_model(phlat_session *s, type_table *table) {
    uint32_t count = table->count;
    add_directory(s, table);
    for (uint32_t i = 0; count > 0 && i <= count / TABLE_CHUNK; i++) {
        table_chunk *chunk = table->chunks[i] = mem_zalloc(sizeof *chunk);
        if (!chunk)
            session_fail_memory(s);
        size_t used = i < count / TABLE_CHUNK ? TABLE_CHUNK : count % TABLE_CHUNK + 1;
        memcpy((void *)chunk->start, (const void *)table->model->chunks[i]->start,
               used * sizeof *chunk->start);
        memcpy(chunk->size, table->model->chunks[i]->size, used * sizeof *chunk->size);
    }
    table->model = NULL;
}

static void add_entries(phlat_session *s, type_table *table, uint32_t first, ref_span sizes,
                        byte_slice data) {
    if (table->model)
        leave_model(s, table);
    make_room(s, table, first, first + sizes.count - 1);
    const char *bytes = keep_bytes(s, table, data);
    for (uint32_t i = 0; i < sizes.count; bytes += sizes.at[i++]) {
        table_chunk *chunk = table->chunks[(first + i) / TABLE_CHUNK];
        chunk->start[(first + i) % TABLE_CHUNK] = bytes;
        /* A union is a zero byte and then 32-bit entry numbers. */
        chunk->size[(first + i) % TABLE_CHUNK] =
            2 * sizes.at[i] + (sizes.at[i] > 0 && bytes[0] == '\0');
    }
}

void type_table_add(phlat_session *s, type_table *table, const value *body,
                    uint64_t highest_first) {
    uint32_t first = (uint32_t)frame_number(s, body, "first", TABLE_MAX_ENTRIES);
    uint32_t count = (uint32_t)frame_number(s, body, "count", TABLE_MAX_ENTRIES + 1 - first);
    const value *stored = value_find(body, "sizes");
    const value *data = value_find(body, "data");
    if (first <= table->count || first > highest_first)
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

    if (!table->model || first != table->count + 1 ||
        !model_continues_with(table, sizes, count, data->via.str.ptr))
        add_entries(s, table, first, (ref_span){sizes, count}, slice_of_value(data));
    table->count = first + count - 1;
}

static byte_slice sound_bytes(phlat_session *s, const type_table *table, uint32_t entry) {
    byte_slice bytes = entry_bytes(table, entry);
    if (!bytes.at)
        session_fail(s, PHLAT_ERR_IO, "type %u was lost in a damaged block", entry);
    return bytes;
}

ref_list type_table_members(phlat_session *s, const type_table *table, uint32_t entry) {
    byte_slice bytes = sound_bytes(s, table, entry);
    uint32_t count = (uint32_t)((bytes.length - 1) / sizeof(uint32_t));
    ref_list members = {SCRATCH(s, ref, count), count, count};
    memcpy(members.at, bytes.at + 1, count * sizeof(uint32_t));
    bool sound = count > 0 && bytes.length % sizeof(uint32_t) == 1;
    for (uint32_t i = 0; sound && i < count; i++) {
        uint32_t member = members.at[i];
        sound = member > 0 && member < entry && !entry_is_union(table, member);
    }
    if (!sound)
        session_fail(s, PHLAT_ERR_SYNTAX, "type %u is not a union of earlier notation", entry);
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
        byte_slice bytes = sound_bytes(s, table, cell);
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
