/* A type as a flat msgpack table, in which each row refers only to earlier ones by their number,
 * counted from 1. docs/engine/notation.md describes the rows. */
#include "core/inspect/rewrite.h"
#include "io/msgpack/mp.h"
#include "io/notation/notation.h"

#define MAGIC "phlat-type"

enum { FORMAT_VERSION = 1, UNION_ROW = 0 };
enum { AT_MAGIC, AT_VERSION, AT_FLAGS, AT_META, AT_ROWS, HEAD_FIELDS };
enum { AT_KIND, AT_ELEMENT_FLAGS, AT_NAME, AT_MEMBER, AT_MIN, AT_MAX, ELEMENT_FIELDS };
enum { AT_TYPE, AT_KEY, AT_PART_FLAGS, AT_FLOW, PART_FIELDS };

/* ---- Writing ---- */

typedef struct {
    phlat_session *s;
    ref_list rows;
    ref_map numbers;
} table;

static void add_rows(table *t, ref type) {
    if (!type || ref_map_get(&t->numbers, type))
        return;
    for (uint32_t i = 0; i < node_of(t->s, type)->count; i++) {
        if (kind_of(type) == KIND_UNION) {
            add_rows(t, members_of(t->s, type).at[i]);
        } else {
            add_rows(t, element_of(t->s, type)->parts[i].key);
            add_rows(t, element_of(t->s, type)->parts[i].type);
        }
    }
    ref_list_push(t->s, &t->rows, type);
    ref_map_put(t->s, &t->numbers, type, t->rows.count);
}

static void write_bytes(text *out, const char *bytes, size_t length) {
    if (bytes)
        mp_write_bin(out, bytes, length);
    else
        mp_write_nil(out);
}

static void write_element(const table *t, ref type, text *out) {
    phlat_element_info info;
    phlat_element_describe(t->s, type, &info);
    const element *found = element_of(t->s, type);
    mp_write_array(out, ELEMENT_FIELDS + PART_FIELDS * info.part_count);
    mp_write_uint(out, info.kind);
    mp_write_uint(out, info.flags);
    write_bytes(out, info.name, info.name_length);
    write_bytes(out, info.member, info.member_length);
    mp_write_int(out, is_float_literal(t->s, type) ? found->is.lo : info.min);
    mp_write_int(out, info.max);
    for (const part *at = found->parts; at < found->parts + info.part_count; at++) {
        mp_write_uint(out, ref_map_get(&t->numbers, at->type));
        mp_write_uint(out, at->key ? ref_map_get(&t->numbers, at->key) : 0);
        mp_write_uint(out, at->flags);
        mp_write_uint(out, at->flow);
    }
}

static void write_union(const table *t, ref_span members, text *out) {
    mp_write_array(out, 1 + (size_t)members.count);
    mp_write_uint(out, UNION_ROW);
    for (uint32_t i = 0; i < members.count; i++)
        mp_write_uint(out, ref_map_get(&t->numbers, members.at[i]));
}

phlat_status phlat_type_serialize(phlat_session *s, phlat_type type, const char **bytes,
                                  size_t *length) {
    SESSION_TRY(s);
    table t = {s};
    add_rows(&t, ref_checked(s, type));
    text *out = &s->printed;
    text_clear(out);
    mp_write_array(out, HEAD_FIELDS);
    mp_write_name(out, MAGIC);
    mp_write_uint(out, FORMAT_VERSION);
    mp_write_uint(out, phlat_type_flags(type));
    mp_write_uint(out, phlat_type_meta(type));
    mp_write_array(out, t.rows.count);
    for (uint32_t i = 0; i < t.rows.count; i++) {
        if (kind_of(t.rows.at[i]) == KIND_UNION)
            write_union(&t, members_of(s, t.rows.at[i]), out);
        else
            write_element(&t, t.rows.at[i], out);
    }
    *bytes = notation_lend(s);
    *length = out->length;
    return SESSION_DONE(s);
}

/* ---- Reading ---- */

static void require(phlat_session *s, bool holds, const char *fault) {
    if (!holds)
        session_fail(s, PHLAT_ERR_SYNTAX, "not a serialized type: %s", fault);
}

static uint32_t read_number(phlat_session *s, const value *item, uint32_t most) {
    require(s, item->type == MSGPACK_OBJECT_POSITIVE_INTEGER && item->via.u64 <= most,
            "a number is missing or out of range");
    return (uint32_t)item->via.u64;
}

static int64_t read_signed(phlat_session *s, const value *item) {
    require(s,
            item->type == MSGPACK_OBJECT_NEGATIVE_INTEGER ||
                (item->type == MSGPACK_OBJECT_POSITIVE_INTEGER && item->via.u64 <= INT64_MAX),
            "a number is missing or out of range");
    return item->via.i64;
}

static const char *read_bytes(phlat_session *s, const value *item, size_t *length) {
    if (item->type == MSGPACK_OBJECT_NIL)
        return NULL;
    require(s, value_is_string(item), "a name is not a string");
    *length = item->via.str.size;
    return *length > 0 ? item->via.str.ptr : "";
}

/* `rows` starts with a 0, which stands for "none". */
static ref read_row_number(phlat_session *s, const ref_list *rows, const value *item) {
    return rows->at[read_number(s, item, rows->count - 1)];
}

static ref read_union(phlat_session *s, const ref_list *rows, msgpack_object_array row) {
    ref *members = SCRATCH(s, ref, row.size);
    for (uint32_t i = 1; i < row.size; i++) {
        members[i - 1] = read_row_number(s, rows, &row.ptr[i]);
        require(s, members[i - 1] && kind_of(members[i - 1]) != KIND_UNION,
                "a member is not an element");
    }
    return make_union(s, members, row.size - 1);
}

static ref read_element(phlat_session *s, const ref_list *rows, msgpack_object_array row) {
    require(s, row.size >= ELEMENT_FIELDS && (row.size - ELEMENT_FIELDS) % PART_FIELDS == 0,
            "a row has the wrong length");
    phlat_element_info info = {.kind = read_number(s, &row.ptr[AT_KIND], PHLAT_KIND_VARIABLE),
                               .flags = read_number(s, &row.ptr[AT_ELEMENT_FLAGS], UINT32_MAX),
                               .min = read_signed(s, &row.ptr[AT_MIN]),
                               .max = read_signed(s, &row.ptr[AT_MAX]),
                               .part_count = (row.size - ELEMENT_FIELDS) / PART_FIELDS};
    info.name = read_bytes(s, &row.ptr[AT_NAME], &info.name_length);
    info.member = read_bytes(s, &row.ptr[AT_MEMBER], &info.member_length);
    memcpy(&info.real, &info.min, sizeof info.real);
    phlat_part *parts = SCRATCH(s, phlat_part, info.part_count);
    for (size_t i = 0; i < info.part_count; i++) {
        const value *fields = row.ptr + ELEMENT_FIELDS + i * PART_FIELDS;
        phlat_type type = type_handle(read_row_number(s, rows, &fields[AT_TYPE]));
        uint16_t flow = (uint16_t)read_number(s, &fields[AT_FLOW], UINT16_MAX);
        parts[i] = (phlat_part){phlat_type_with_flags(type, flow),
                                read_row_number(s, rows, &fields[AT_KEY]),
                                read_number(s, &fields[AT_PART_FLAGS], UINT16_MAX)};
    }
    return make_described(s, &info, parts);
}

static ref read_rows(phlat_session *s, const value *given) {
    require(s, given->type == MSGPACK_OBJECT_ARRAY && given->via.array.size > 0, "it has no rows");
    ref_list rows = {0};
    ref_list_push(s, &rows, 0);
    for (uint32_t i = 0; i < given->via.array.size; i++) {
        const value *row = &given->via.array.ptr[i];
        require(s, row->type == MSGPACK_OBJECT_ARRAY && row->via.array.size > 0,
                "a row is not a list");
        bool is_union = read_number(s, row->via.array.ptr, PHLAT_KIND_VARIABLE) == UNION_ROW;
        ref_list_push(s, &rows, (is_union ? read_union : read_element)(s, &rows, row->via.array));
    }
    return rows.at[rows.count - 1];
}

static phlat_status try_deserialize(phlat_session *s, const char *bytes, size_t length,
                                    phlat_type *out) {
    SESSION_TRY(s);
    value whole;
    size_t used = 0;
    if (mp_parse(bytes, length, &s->scratch, &whole, &used, &s->error) != PHLAT_OK)
        session_fail_again(s);
    require(s,
            whole.type == MSGPACK_OBJECT_ARRAY && whole.via.array.size > AT_VERSION &&
                value_equals(&whole.via.array.ptr[AT_MAGIC], MAGIC),
            "it does not start with \"" MAGIC "\"");
    const value *head = whole.via.array.ptr;
    uint32_t version = read_number(s, &head[AT_VERSION], UINT32_MAX);
    if (version != FORMAT_VERSION)
        session_fail(s, PHLAT_ERR_SYNTAX, "the type is in format %u, and this release reads %d",
                     version, FORMAT_VERSION);
    require(s, whole.via.array.size == HEAD_FIELDS && used == length, "it has the wrong length");
    uint16_t flags = (uint16_t)read_number(s, &head[AT_FLAGS], UINT16_MAX);
    uint8_t meta = (uint8_t)read_number(s, &head[AT_META], UINT8_MAX);
    phlat_type type = type_handle(read_rows(s, &head[AT_ROWS]));
    *out = phlat_type_with_meta(phlat_type_with_flags(type, flags), meta);
    return SESSION_DONE(s);
}

/* A row that describes no element is the fault of the bytes, not of the caller's arguments. */
phlat_status phlat_type_deserialize(phlat_session *s, const char *bytes, size_t length,
                                    phlat_type *out) {
    phlat_status status = try_deserialize(s, bytes, length, out);
    return status == PHLAT_ERR_ARGUMENT ? (s->error.status = PHLAT_ERR_SYNTAX) : status;
}
