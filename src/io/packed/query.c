#include "io/packed/query.h"

#include "core/runtime/runtime.h"
#include "io/base/failure.h"
#include "io/json/json.h"
#include "io/msgpack/mp.h"

enum { QUOTED_BYTES = 60 };

static const char *const OPS[OP_COUNT] = {
    "invalid", "refines", "overlaps", "equivalent", "compatible", "accepts",
    "meet",    "join",    "subtract", "narrow",     "canonical",  "widen",
    "cast",    "test",    "expand",   "substitute", "infer",      "specialise"};

static const char *const CAST_TARGETS[] = {
    [PHLAT_CAST_INT] = "int",   [PHLAT_CAST_FLOAT] = "float", [PHLAT_CAST_STRING] = "string",
    [PHLAT_CAST_BOOL] = "bool", [PHLAT_CAST_ARRAY] = "array", [PHLAT_CAST_OBJECT] = "object"};

const char *op_name(query_op op) {
    return OPS[op];
}

query_op op_named(const char *name, size_t length) {
    for (query_op op = OP_REFINES; op < OP_COUNT; op++)
        if (length > 0 && name[0] == OPS[op][0] && strlen(OPS[op]) == length &&
            memcmp(name, OPS[op], length) == 0)
            return op;
    return OP_INVALID;
}

record_field op_parameter_field(query_op op) {
    switch (op) {
    case OP_REFINES:
        return FIELD_IF_FALSE;
    case OP_ACCEPTS:
        return FIELD_STRICT_TYPES;
    case OP_CAST:
        return FIELD_TO;
    case OP_TEST:
        return FIELD_PREDICATE;
    default:
        return FIELD_COUNT;
    }
}

const char *verdict_key(refines_verdict one) {
    static const char *const keys[VERDICTS] = {"holds", "holds_by_coercion", "may_fail",
                                               "always_fails"};
    return keys[one];
}

const char *cause_name(unsigned bit) {
    static const char *const names[CAUSE_COUNT] = {
        "php_runtime_coerce", "template_default", "ignore_null", "ignore_false", "extra_arguments"};
    return names[bit];
}

const char *outcome_name(answer_outcome outcome) {
    static const char *const names[] = {"none",  "false", "true",      "type",
                                        "error", "never", "sometimes", "always"};
    return names[outcome];
}

void causes_write_json(uint32_t causes, text *out) {
    const char *separator = "";
    text_put(out, '[');
    for (unsigned bit = 0; bit < CAUSE_COUNT; bit++) {
        if (causes >> bit & 1) {
            text_add(out, separator);
            json_write_name(out, cause_name(bit));
            separator = ",";
        }
    }
    text_put(out, ']');
}

/* ---- Forms ---- */

query_form form_of(query_op op) {
    return (query_form){.options = phlat_options_default(), .op = (uint8_t)op};
}

bool form_equals(const query_form *a, const query_form *b) {
    const phlat_options *x = &a->options;
    const phlat_options *y = &b->options;
    return a->op == b->op && a->parameter == b->parameter && a->explain == b->explain &&
           x->php_runtime_coerce == y->php_runtime_coerce && x->ignore_null == y->ignore_null &&
           x->ignore_false == y->ignore_false && x->exact == y->exact &&
           x->merge_list_element_types == y->merge_list_element_types &&
           x->merge_keyed_array_params == y->merge_keyed_array_params &&
           x->int_literal_collapse_threshold == y->int_literal_collapse_threshold &&
           x->string_literal_collapse_threshold == y->string_literal_collapse_threshold;
}

uint32_t form_index(text *forms, const query_form *form) {
    const query_form *known = (const query_form *)forms->bytes;
    uint32_t count = (uint32_t)(forms->length / sizeof *form);
    for (uint32_t i = 0; i < count; i++)
        if (form_equals(&known[i], form))
            return i;
    text_append(forms, form, sizeof *form);
    return count;
}

static phlat_status fail_unknown(phlat_error *error, const char *what, const value *word) {
    int length = word->via.str.size < QUOTED_BYTES ? (int)word->via.str.size : QUOTED_BYTES;
    return io_fail(error, PHLAT_ERR_SYNTAX, 0, "unknown %s '%.*s'", what, length,
                   word->via.str.ptr);
}

static phlat_status read_if_false(const value *given, query_form *form, phlat_error *error) {
    for (refines_verdict one = 0; one < VERDICTS; one++)
        if (value_equals(given, verdict_key(one)))
            form->parameter = (uint8_t)(one + 1);
    return form->parameter ? PHLAT_OK : fail_unknown(error, "verdict", given);
}

static phlat_status read_parameter(const record *from, query_form *form, phlat_error *error) {
    record_field field = op_parameter_field(form->op);
    if (field == FIELD_COUNT)
        return PHLAT_OK;
    const value *given = from->fields[field];
    if (field == FIELD_STRICT_TYPES) {
        form->parameter = given && given->via.boolean;
        return PHLAT_OK;
    }
    if (field == FIELD_IF_FALSE)
        return given ? read_if_false(given, form, error) : PHLAT_OK;
    if (!given)
        return io_fail(error, PHLAT_ERR_SYNTAX, 0, "%s needs '%s'", OPS[form->op],
                       record_field_name(field));
    msgpack_object_str word = given->via.str;
    form->parameter = field == FIELD_TO ? (uint8_t)runtime_cast_named(word.ptr, word.size)
                                        : (uint8_t)phlat_predicate_named(word.ptr, word.size);
    if (!form->parameter)
        return fail_unknown(error, field == FIELD_TO ? "cast target" : "predicate", given);
    return PHLAT_OK;
}

phlat_status form_from_record(const record *from, query_form *out, phlat_error *error) {
    const value *name = from->fields[FIELD_OP];
    query_op op = op_named(name->via.str.ptr, name->via.str.size);
    if (op == OP_INVALID)
        return fail_unknown(error, "op", name);
    if (!op_is_regular(op)) {
        *out = form_of(op);
        return PHLAT_OK;
    }
    *out = (query_form){.options = from->options, .op = (uint8_t)op, .explain = from->explain};
    return read_parameter(from, out, error);
}

typedef struct {
    const char *name;
    uint32_t given, usual;
    bool is_number;
} setting;

static void write_settings(const setting *settings, size_t count, size_t changed, text *out) {
    mp_write_name(out, "options");
    mp_write_map(out, changed);
    for (const setting *one = settings; one < settings + count; one++) {
        if (one->given == one->usual)
            continue;
        mp_write_name(out, one->name);
        if (one->is_number)
            mp_write_uint(out, one->given);
        else
            mp_write_bool(out, one->given);
    }
}

static void write_parameter(const query_form *form, record_field field, text *out) {
    mp_write_name(out, record_field_name(field));
    if (field == FIELD_STRICT_TYPES)
        mp_write_bool(out, form->parameter);
    else if (field == FIELD_IF_FALSE)
        mp_write_name(out, verdict_key(form->parameter - 1U));
    else if (field == FIELD_TO)
        mp_write_name(out, CAST_TARGETS[form->parameter]);
    else
        mp_write_name(out, phlat_predicate_name(form->parameter));
}

void form_write(const query_form *form, text *out) {
    if (form->op == OP_INVALID) {
        mp_write_map(out, 0);
        return;
    }
    phlat_options usual = phlat_options_default();
#define SETTING(name, is_number)                                                                   \
    { #name, form->options.name, usual.name, is_number }
    const setting settings[] = {SETTING(php_runtime_coerce, false),
                                SETTING(ignore_null, false),
                                SETTING(ignore_false, false),
                                SETTING(merge_list_element_types, false),
                                SETTING(merge_keyed_array_params, false),
                                SETTING(exact, false),
                                SETTING(int_literal_collapse_threshold, true),
                                SETTING(string_literal_collapse_threshold, true),
                                {"explain", form->explain, false, false}};
#undef SETTING
    size_t count = sizeof settings / sizeof *settings;
    size_t changed = 0;
    for (size_t i = 0; i < count; i++)
        changed += settings[i].given != settings[i].usual;

    record_field field = op_parameter_field(form->op);
    if (field == FIELD_IF_FALSE && !form->parameter)
        field = FIELD_COUNT;
    mp_write_map(out, (size_t)1 + (field != FIELD_COUNT) + (changed > 0));
    mp_write_name(out, "op");
    mp_write_name(out, OPS[form->op]);
    if (field != FIELD_COUNT)
        write_parameter(form, field, out);
    if (changed > 0)
        write_settings(settings, count, changed, out);
}
