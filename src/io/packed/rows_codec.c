/* A block of rows as the body of a frame. */
#include "io/msgpack/mp.h"
#include "io/packed/column.h"
#include "io/packed/frame.h"
#include "io/packed/rows.h"

static const char *const COLUMN_KEYS[COLUMN_COUNT] = {
    "form", "skip",        "at_line", "at_column", "expect", "answer", "a",
    "b",    "expect_type", "result",  "file",      "id",     "extra",  "note"};
static const char *const LIST_KEYS[COLUMN_LISTS] = {"files", "ids", "extras", "notes"};

/* ---- Writing ---- */

static void write_list(const string_set lists[COLUMN_LISTS], size_t index, text *out) {
    const string_list *list = &lists[index].list;
    mp_write_name(out, LIST_KEYS[index]);
    mp_write_array(out, list->count);
    for (uint32_t number = 1; number <= list->count; number++) {
        byte_slice item = string_list_get(list, number);
        mp_write_bin(out, item.at, item.length);
    }
}

void rows_encode(const row_block *rows, const string_set lists[COLUMN_LISTS], uint32_t world,
                 text *out) {
    size_t widths[COLUMN_COUNT];
    uint32_t forms = rows_form_count(rows);
    size_t keys = (size_t)1 + (forms > 0) + (world > 0) + (rows->first_line > 0);
    for (column_name name = 0; name < COLUMN_COUNT; name++) {
        widths[name] = rows_have(rows, name) ? column_width(rows->column[name], rows->count) : 0;
        if (widths[name])
            keys += name >= COLUMN_FIRST_LIST ? 2 : 1;
    }
    mp_write_map(out, keys);
    mp_write_name(out, "block");
    mp_write_name(out, "rows");
    if (world > 0) {
        mp_write_name(out, "world");
        mp_write_uint(out, world);
    }
    if (rows->first_line > 0) {
        mp_write_name(out, "line");
        mp_write_uint(out, rows->first_line);
    }
    if (forms > 0) {
        mp_write_name(out, "forms");
        mp_write_array(out, forms);
    }
    for (uint32_t i = 0; i < forms; i++)
        form_write(&rows_forms(rows)[i], out);
    for (column_name name = 0; name < COLUMN_COUNT; name++) {
        if (!widths[name])
            continue;
        mp_write_name(out, COLUMN_KEYS[name]);
        column_write(rows->column[name], rows->count, widths[name], out);
        if (name >= COLUMN_FIRST_LIST)
            write_list(lists, name - COLUMN_FIRST_LIST, out);
    }
}

/* ---- Reading ---- */

static msgpack_object_array list_under(phlat_session *s, const value *body, const char *key) {
    const value *list = value_find(body, key);
    if (list && !value_is_list(list))
        session_fail(s, PHLAT_ERR_SYNTAX, "'%s' is not a list", key);
    return list ? list->via.array : (msgpack_object_array){0};
}

static query_form read_form(phlat_session *s, const value *map) {
    if (value_is_map(map) && map->via.map.size == 0)
        return form_of(OP_INVALID);
    record keys;
    query_form form;
    record_from_value(map, 1, &keys);
    if (keys.kind != RECORD_QUERY)
        session_fail(s, PHLAT_ERR_SYNTAX, "a form has no op, or has a bad key or option");
    if (form_from_record(&keys, &form, &s->error) != PHLAT_OK)
        session_fail_again(s);
    return form;
}

static void read_forms(phlat_session *s, const value *body, row_block *rows) {
    msgpack_object_array forms = list_under(s, body, "forms");
    if (forms.size > FRAME_MAX_ROWS)
        session_fail(s, PHLAT_ERR_SYNTAX, "there are too many forms");
    for (uint32_t i = 0; i < forms.size; i++) {
        query_form form = read_form(s, &forms.ptr[i]);
        text_append(&rows->forms, &form, sizeof form);
    }
    if (forms.size == 0) {
        query_form invalid = form_of(OP_INVALID);
        text_append(&rows->forms, &invalid, sizeof invalid);
    }
    text_check(s, &rows->forms);
}

static void check_item(phlat_session *s, column_name name, byte_slice item) {
    arena_mark mark = arena_save(&s->scratch);
    value parsed = frame_parse(s, item);
    if (name != COLUMN_ID && !value_is_map(&parsed))
        session_fail(s, PHLAT_ERR_SYNTAX, "an item for '%s' is not a map", COLUMN_KEYS[name]);
    arena_restore(&s->scratch, mark);
}

static uint32_t read_list(phlat_session *s, const value *body, column_name name, row_block *rows) {
    const char *key = LIST_KEYS[name - COLUMN_FIRST_LIST];
    msgpack_object_array items = list_under(s, body, key);
    for (uint32_t i = 0; i < items.size; i++) {
        if (!value_is_string(&items.ptr[i]))
            session_fail(s, PHLAT_ERR_SYNTAX, "an item of '%s' is not a string", key);
        byte_slice item = slice_of_value(&items.ptr[i]);
        if (name != COLUMN_FILE)
            check_item(s, name, item);
        string_list_push(s, rows_list(rows, name), item);
    }
    return items.size;
}

static void read_column(phlat_session *s, const stored_rows *stored, const value *body,
                        column_name name, row_block *rows) {
    const value *found = value_find(body, COLUMN_KEYS[name]);
    if (!found)
        return;
    uint32_t *numbers = rows_column(rows, name);
    if (!column_read(found, rows->count, numbers))
        session_fail(s, PHLAT_ERR_SYNTAX, "column '%s' has the wrong length", COLUMN_KEYS[name]);
    uint32_t limit = UINT16_MAX;
    if (name >= COLUMN_FIRST_LIST)
        limit = read_list(s, body, name, rows);
    else if (name >= COLUMN_FIRST_TYPE)
        limit = stored->entries;
    else if (name == COLUMN_FORM)
        limit = rows_form_count(rows) - 1;
    else if (name < COLUMN_EXPECT)
        return;
    if (!column_within(numbers, rows->count, limit))
        session_fail(s, PHLAT_ERR_SYNTAX, "column '%s' refers to something that is missing",
                     COLUMN_KEYS[name]);
}

/* A row has a type exactly if its code says so. */
static void check_types(phlat_session *s, const row_block *rows, column_name codes,
                        column_name types) {
    if (!rows_have(rows, codes) && !rows_have(rows, types))
        return;
    bool differ = false;
    for (uint32_t row = 0; row < rows->count; row++)
        differ |= (outcome_of(rows->column[codes][row]) == OUTCOME_TYPE) !=
                  (rows->column[types][row] != 0);
    if (differ)
        session_fail(s, PHLAT_ERR_SYNTAX, "columns '%s' and '%s' disagree", COLUMN_KEYS[codes],
                     COLUMN_KEYS[types]);
}

void rows_decode(phlat_session *s, const stored_rows *stored, uint32_t wanted, row_block *rows) {
    value body = frame_parse(s, stored->body);
    if (frame_number(s, &body, "world", UINT32_MAX) != stored->world)
        session_fail(s, PHLAT_ERR_SYNTAX, "its world is missing");
    rows_extend(s, rows, stored->count);
    rows->first_line = frame_number(s, &body, "line", INT64_MAX);
    rows->table = stored->table;
    rows->entries = stored->entries;
    rows->result_table = stored->table;
    read_forms(s, &body, rows);
    for (column_name name = 0; name < COLUMN_COUNT; name++)
        if (wanted >> name & 1)
            read_column(s, stored, &body, name, rows);
    check_types(s, rows, COLUMN_EXPECT, COLUMN_EXPECT_TYPE);
    check_types(s, rows, COLUMN_ANSWER, COLUMN_RESULT);
}
