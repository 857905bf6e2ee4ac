#include "io/record/record.h"

#include <inttypes.h>

#include "io/base/failure.h"

enum { QUOTED_NAME_MAX = 60 };

typedef enum { A_STRING, STRING_LIST, STRING_MAP, A_BOOLEAN, A_MAP, ANYTHING } shape;

static const char *const shape_names[] = {[A_STRING] = "a string",
                                          [STRING_LIST] = "a list of strings",
                                          [STRING_MAP] = "a map from strings to strings",
                                          [A_BOOLEAN] = "true or false",
                                          [A_MAP] = "a map"};

static const struct {
    const char *name;
    shape shape;
} fields[FIELD_COUNT] = {
    [FIELD_OP] = {"op", A_STRING},
    [FIELD_A] = {"a", A_STRING},
    [FIELD_B] = {"b", A_STRING},
    [FIELD_AT] = {"at", A_STRING},
    [FIELD_RETURNS] = {"returns", A_STRING},
    [FIELD_CLASS] = {"class", A_STRING},
    [FIELD_TEMPLATE] = {"template", A_STRING},
    [FIELD_TO] = {"to", A_STRING},
    [FIELD_PREDICATE] = {"predicate", A_STRING},
    [FIELD_IF_FALSE] = {"if_false", A_STRING},
    [FIELD_PARAMS] = {"params", STRING_LIST},
    [FIELD_ARGS] = {"args", STRING_LIST},
    [FIELD_BINDINGS] = {"bindings", STRING_MAP},
    [FIELD_STRICT_TYPES] = {"strict_types", A_BOOLEAN},
    [FIELD_OPTIONS] = {"options", A_MAP},
    [FIELD_WORLD] = {"world", A_MAP},
    [FIELD_ID] = {"id", ANYTHING},
    [FIELD_EXPECT] = {"expect", ANYTHING},
};

const char *record_field_name(record_field field) {
    return fields[field].name;
}

/* FIELD_COUNT for an unknown key. Unrolled, each comparison is with a constant. */
static inline record_field field_of(const value *key) {
#pragma GCC unroll 32
    for (record_field field = 0; field < FIELD_COUNT; field++)
        if (value_equals(key, fields[field].name))
            return field;
    return FIELD_COUNT;
}

static bool are_strings(const value *items, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (!value_is_string(&items[i]))
            return false;
    return true;
}

static inline bool has_shape(const value *item, shape wanted) {
    switch (wanted) {
    case A_STRING:
        return value_is_string(item);
    case STRING_LIST:
        return value_is_list(item) && are_strings(item->via.array.ptr, item->via.array.size);
    case STRING_MAP:
        return value_is_map(item) &&
               are_strings((const value *)item->via.map.ptr, 2 * (size_t)item->via.map.size);
    case A_BOOLEAN:
        return item->type == MSGPACK_OBJECT_BOOLEAN;
    case A_MAP:
        return value_is_map(item);
    default:
        return true;
    }
}

static bool *switch_named(record *out, const value *name) {
    if (value_equals(name, "php_runtime_coerce"))
        return &out->options.php_runtime_coerce;
    if (value_equals(name, "ignore_null"))
        return &out->options.ignore_null;
    if (value_equals(name, "ignore_false"))
        return &out->options.ignore_false;
    if (value_equals(name, "merge_list_element_types"))
        return &out->options.merge_list_element_types;
    if (value_equals(name, "merge_keyed_array_params"))
        return &out->options.merge_keyed_array_params;
    if (value_equals(name, "exact"))
        return &out->options.exact;
    return value_equals(name, "explain") ? &out->explain : NULL;
}

static uint32_t *threshold_named(record *out, const value *name) {
    if (value_equals(name, "int_literal_collapse_threshold"))
        return &out->options.int_literal_collapse_threshold;
    if (value_equals(name, "string_literal_collapse_threshold"))
        return &out->options.string_literal_collapse_threshold;
    return NULL;
}

static phlat_status refuse_option(record *out, const value *key, const char *before,
                                  const char *after) {
    char digits[VALUE_KEY_ROOM];
    msgpack_object_str name = {0, ""};
    value_key_text(key, digits, &name);
    int length = name.size < QUOTED_NAME_MAX ? (int)name.size : QUOTED_NAME_MAX;
    return io_fail(&out->error, PHLAT_ERR_SYNTAX, 0, "%s '%.*s'%s", before, length, name.ptr,
                   after);
}

static phlat_status read_option(record *out, const value *name, const value *setting) {
    bool *on = switch_named(out, name);
    uint32_t *threshold = on ? NULL : threshold_named(out, name);
    if (!on && !threshold)
        return refuse_option(out, name, "unknown option", "");
    uint64_t number = 0;
    if (on && setting->type == MSGPACK_OBJECT_BOOLEAN)
        *on = setting->via.boolean;
    else if (threshold && value_whole_number(setting, &number))
        *threshold = number < UINT32_MAX ? (uint32_t)number : UINT32_MAX;
    else if (setting->type != MSGPACK_OBJECT_NIL)
        return refuse_option(out, name, "the option",
                             on ? " must be true or false" : " must be a whole number, 0 or more");
    return PHLAT_OK;
}

/* Goes on after a field of the wrong shape, so that the id is found wherever it stands. */
static phlat_status read_fields(msgpack_object_map map, record *out) {
    record_field wrong = FIELD_COUNT;
    for (uint32_t i = 0; i < map.size; i++) {
        record_field field = field_of(&map.ptr[i].key);
        const value *item = &map.ptr[i].val;
        if (field == FIELD_COUNT || (item->type == MSGPACK_OBJECT_NIL && field != FIELD_ID))
            continue;
        if (has_shape(item, fields[field].shape))
            out->fields[field] = item;
        else if (field < wrong)
            wrong = field;
    }
    if (wrong == FIELD_COUNT)
        return PHLAT_OK;
    return io_fail(&out->error, PHLAT_ERR_SYNTAX, 0, "'%s' must be %s", fields[wrong].name,
                   shape_names[fields[wrong].shape]);
}

static phlat_status read_record(const value *whole, record *out) {
    if (!value_is_map(whole))
        return io_fail(&out->error, PHLAT_ERR_SYNTAX, 0, "a record must be a map, not %s",
                       value_kind_name(whole));
    phlat_status status = read_fields(whole->via.map, out);
    if (status != PHLAT_OK)
        return status;
    if (out->fields[FIELD_OP] && out->fields[FIELD_WORLD])
        return io_fail(&out->error, PHLAT_ERR_SYNTAX, 0, "a record has 'op' or 'world', not both");
    if (!out->fields[FIELD_OP] && !out->fields[FIELD_WORLD])
        return io_fail(&out->error, PHLAT_ERR_SYNTAX, 0, "the record has no 'op'%s",
                       value_find(whole, "classes") ? "; a log holds a world as {\"world\": ...}"
                                                    : "");
    const value *options = out->fields[FIELD_OPTIONS];
    for (uint32_t i = 0; options && i < options->via.map.size && status == PHLAT_OK; i++)
        status = read_option(out, &options->via.map.ptr[i].key, &options->via.map.ptr[i].val);
    return status;
}

void record_start(record *out, uint64_t line) {
    out->kind = RECORD_BAD;
    out->line = line;
    out->whole = NULL;
#pragma GCC unroll 32
    for (record_field field = 0; field < FIELD_COUNT; field++)
        out->fields[field] = NULL;
    out->options = phlat_options_default();
    out->explain = false;
}

void record_from_value(const value *whole, uint64_t line, record *out) {
    record_start(out, line);
    out->whole = whole;
    if (read_record(whole, out) == PHLAT_OK)
        out->kind = out->fields[FIELD_WORLD] ? RECORD_WORLD : RECORD_QUERY;
    else
        io_fail_within(&out->error, "line %" PRIu64, line);
}
