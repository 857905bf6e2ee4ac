/* Functions that name the type of a value, convert it, or collect variables. */
#include "check/flow/builtins/families.h"
#include "check/flow/builtins/shapes.h"
#include "check/types/join.h"
#include "check/types/strings.h"
#include "core/runtime/runtime.h"
#include "io/base/utf8.h"

static ref cast_rule(rule_call *c) {
    if (c->count != 1 || !c->arguments[0])
        return 0;
    ref cast = runtime_cast(c->s, upper_bound(c->w, c->arguments[0]), c->variant);
    return cast == PHLAT_NEVER ? 0 : cast;
}

static const struct {
    cells cells;
    const char *name, *debug_name;
} TYPE_NAMES[] = {{CELL_NULL, "NULL", "null"},
                  {CELLS_BOOL, "boolean", "bool"},
                  {CELLS_INT, "integer", "int"},
                  {CELLS_FLOAT, "double", "float"},
                  {CELLS_STRING, "string", "string"},
                  {CELLS_ARRAY, "array", "array"},
                  {CELL_RESOURCE_CLOSED, "resource (closed)", "resource (closed)"},
                  {CELL_RESOURCE_OPEN, "resource"},
                  {CELL_OBJECT, "object"}};

enum { OLD_NAMES, DEBUG_NAMES };

static ref type_name_rule(rule_call *c) {
    cells may = c->arguments[0] ? bound_cells(c->w, c->arguments[0]) : CELLS_ALL;
    ref all = PHLAT_NEVER;
    for (size_t i = 0; i < COUNT_OF(TYPE_NAMES); i++) {
        const char *name =
            c->variant == DEBUG_NAMES ? TYPE_NAMES[i].debug_name : TYPE_NAMES[i].name;
        if ((may & TYPE_NAMES[i].cells) && !name)
            return 0;
        if (may & TYPE_NAMES[i].cells)
            all = join(c->w, all, make_name(c->s, name));
    }
    return all;
}

static ref set_type_to(rule_call *c) {
    static const char *const OTHER_NAMES[][2] = {
        {"integer", "int"}, {"double", "float"}, {"boolean", "bool"}};
    slice name;
    if (!known_string(c, 1, &name))
        return 0;
    for (size_t i = 0; i < COUNT_OF(OTHER_NAMES); i++)
        name = slice_is(name, OTHER_NAMES[i][0]) ? slice_of(OTHER_NAMES[i][1]) : name;
    phlat_cast_target target = runtime_cast_named(name.at, name.length);
    c->written = target ? runtime_cast(c->s, upper_bound(c->w, c->arguments[0]), target)
                 : slice_is(name, "null") ? PHLAT_NULL
                                          : 0;
    return c->written ? PHLAT_TRUE : 0;
}

static ref set_type_rule(rule_call *c) {
    return c->arguments[0] ? for_each_value(c, 1, set_type_to) : 0;
}

static bool add_variables(rule_call *c, array_builder *built, ref names) {
    ref_list items;
    if (tuple_items(c, names, &items)) {
        for (uint32_t i = 0; i < items.count; i++)
            if (!add_variables(c, built, items.at[i]))
                return false;
        return true;
    }
    if (!is_string_literal(c->s, names))
        return false;
    bool surely_set;
    value held = c->whole->variable(c->whole, names, &surely_set);
    builder_add(c, built, names, borrowed_type(c, held), surely_set);
    return true;
}

static ref compact_rule(rule_call *c) {
    array_builder built = {0};
    for (uint32_t i = 0; i < c->count; i++)
        if (!c->arguments[i] || !add_variables(c, &built, c->arguments[i]))
            return 0;
    return builder_finish(c, &built);
}

/* ---- JSON ---- */

enum { OBJECT_AS_ARRAY = 1, PARTIAL_OUTPUT = 512, THROW_ON_ERROR = 1 << 22 };

enum { DEEPEST_ENCODED = 8 };

static bool has_only_utf8(const rule_call *c, ref type) {
    if (kind_of(type) == KIND_UNION) {
        ref_span members = members_of(c->s, type);
        for (uint32_t i = 0; i < members.count; i++)
            if (!has_only_utf8(c, members.at[i]))
                return false;
        return true;
    }
    if (!is_string_literal(c->s, type))
        return false;
    slice rest = name_slice(c->s, type);
    uint32_t character;
    for (size_t length = 1; rest.length > 0 && length > 0; rest = slice_from(rest, length))
        length = utf8_decode(rest.at, rest.length, &character);
    return rest.length == 0;
}

/* Whether no value of the type holds a float, an object, or bytes that may not be UTF-8. */
static bool always_encodes(const rule_call *c, ref type, unsigned depth) {
    if (!lies_within(c->w, type,
                     CELL_NULL | CELLS_BOOL | CELLS_INT | CELLS_STRING | (depth ? CELLS_ARRAY : 0)))
        return false;
    ref strings = keep_families(c->w, type, CELLS_STRING);
    if (strings != PHLAT_NEVER && !has_only_utf8(c, strings))
        return false;
    return !may_be(c->w, type, CELLS_ARRAY) ||
           (always_encodes(c, array_keys_of(c->w, type), 0) &&
            always_encodes(c, array_values_of(c->w, type), depth - 1));
}

static ref encode_with_flags(rule_call *c) {
    int64_t flags;
    if (!known_int(c, 1, 0, &flags))
        return 0;
    bool cannot_fail = always_encodes(c, c->arguments[0], c->arguments[2] ? 0 : DEEPEST_ENCODED);
    return or_if(c, PHLAT_NON_EMPTY_STRING,
                 !cannot_fail && !(flags & (PARTIAL_OUTPUT | THROW_ON_ERROR)), PHLAT_FALSE);
}

static ref json_encode_rule(rule_call *c) {
    ref result = c->arguments[0] ? for_each_value(c, 1, encode_with_flags) : 0;
    /* Flags that are not known may well ask for an exception. */
    c->flags |= result ? 0 : V_RARE_FALSE;
    return result;
}

static ref json_decode_rule(rule_call *c) {
    int64_t flags;
    bool as_arrays = is_absent_or_null(c, 1)
                         ? known_int(c, 3, 0, &flags) && (flags & OBJECT_AS_ARRAY)
                         : !may_be_off(c, 1);
    return as_arrays ? drop_families(c->w, PHLAT_MIXED, CELL_OBJECT) : 0;
}

const builtin_entry VALUE_RULES[] = {
    {"intval", cast_rule, NULL, PHLAT_CAST_INT},
    {"floatval", cast_rule, NULL, PHLAT_CAST_FLOAT},
    {"doubleval", cast_rule, NULL, PHLAT_CAST_FLOAT},
    {"strval", cast_rule, NULL, PHLAT_CAST_STRING},
    {"boolval", cast_rule, NULL, PHLAT_CAST_BOOL},
    {"gettype", type_name_rule, NULL, OLD_NAMES},
    {"get_debug_type", type_name_rule, NULL, DEBUG_NAMES},
    {"settype", set_type_rule, .traits = PASSES_VALUES},
    {"compact", compact_rule},
    {"json_encode", json_encode_rule},
    {"json_decode", json_decode_rule},
    {0},
};
