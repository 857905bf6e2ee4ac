#include "io/packed/flow_flags.h"

#include "io/msgpack/mp.h"
#include "io/notation/notation.h"
#include "io/packed/frame.h"

static const struct {
    const char *key;
    column_name column;
} PLACES[FLOW_TYPES] = {{"a", COLUMN_A}, {"b", COLUMN_B}, {"expect", COLUMN_EXPECT_TYPE}};

/* The notation has a form for a class's argument that nobody chose, and for no other flag. */
static bool has_unwritten_flags(const phlat_session *s, ref type) {
    uint16_t written = kind_of(type) == PHLAT_KIND_OBJECT ? PHLAT_FLOW_TEMPLATE_DEFAULT : 0;
    for (uint32_t i = 0; i < node_of(s, type)->count; i++) {
        part inner = kind_of(type) == KIND_UNION ? (part){members_of(s, type).at[i]}
                                                 : element_of(s, type)->parts[i];
        if ((inner.flow & ~written) || (inner.type && has_unwritten_flags(s, inner.type)))
            return true;
    }
    return false;
}

/* The session's `printed` may be on loan to the caller of the query, so it is set aside. */
static void write_serialized(phlat_session *s, phlat_type type, text *out) {
    text lent = s->printed;
    s->printed = (text){0};
    const char *bytes = NULL;
    size_t length = 0;
    phlat_status status = phlat_type_serialize(s, type, &bytes, &length);
    if (status == PHLAT_OK)
        mp_write_string(out, bytes, length);
    text_free(&s->printed);
    s->printed = lent;
    if (status != PHLAT_OK)
        session_fail_again(s);
}

void rows_keep_flow(phlat_session *s, row_block *rows, uint32_t row,
                    const phlat_type types[FLOW_TYPES]) {
    bool needed[FLOW_TYPES];
    size_t count = 0;
    for (size_t i = 0; i < FLOW_TYPES; i++)
        count += needed[i] =
            types[i] && (phlat_type_flags(types[i]) || has_unwritten_flags(s, ref_of(types[i])));
    if (count == 0)
        return;
    text *extra = &rows_list(rows, COLUMN_EXTRA)->bytes;
    mp_write_map(extra, 1);
    mp_write_name(extra, KEY_FLOW_FLAGS);
    mp_write_map(extra, count);
    for (size_t i = 0; i < FLOW_TYPES; i++) {
        if (needed[i]) {
            mp_write_name(extra, PLACES[i].key);
            write_serialized(s, types[i], extra);
        }
    }
    rows_close_string(s, rows, COLUMN_EXTRA, row);
}

bool rows_have_inner_flow(const phlat_session *s, const row_block *rows, uint32_t row) {
    for (column_name name = COLUMN_A; name <= COLUMN_B; name++)
        if (!is_entry(rows->column[name][row]) && has_unwritten_flags(s, rows->column[name][row]))
            return true;
    return false;
}

static bool may_have_flow(const row_block *rows, uint32_t row) {
    byte_slice extra = rows_string(rows, COLUMN_EXTRA, row);
    return extra.at && memmem(extra.at, extra.length, KEY_FLOW_FLAGS, strlen(KEY_FLOW_FLAGS));
}

static ref as_text_has_it(phlat_session *s, ref type) {
    text_clear(&s->printed);
    notation_print(s, type, &s->printed);
    byte_slice spelling = scratch_copy(s, &s->printed);
    return notation_parse(s, spelling.at, spelling.length);
}

static phlat_status try_restore(phlat_session *s, row_block *rows, uint32_t row) {
    SESSION_TRY(s);
    value extra = frame_parse(s, rows_string(rows, COLUMN_EXTRA, row));
    const value *kept = value_find(&extra, KEY_FLOW_FLAGS);
    for (size_t i = 0; kept && i < FLOW_TYPES; i++) {
        const value *bytes = value_find(kept, PLACES[i].key);
        ref written = rows_type(s, rows, PLACES[i].column, row);
        phlat_type type = 0;
        if (!written || !bytes || !value_is_string(bytes))
            continue;
        if (phlat_type_deserialize(s, bytes->via.str.ptr, bytes->via.str.size, &type) != PHLAT_OK)
            session_fail_again(s);
        if (as_text_has_it(s, ref_of(type)) == written)
            rows->column[PLACES[i].column][row] = ref_of(type);
    }
    return SESSION_DONE(s);
}

void rows_restore_flow(phlat_session *s, row_block *rows) {
    for (uint32_t row = 0; rows_have(rows, COLUMN_EXTRA) && row < rows->count; row++)
        if (may_have_flow(rows, row) && try_restore(s, rows, row) == PHLAT_ERR_MEMORY)
            session_fail_again(s);
}
