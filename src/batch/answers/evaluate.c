#include "batch/answers/evaluate.h"

#include <inttypes.h>
#include <stdio.h>

#include "core/generics/infer.h"
#include "core/generics/specialise.h"
#include "core/generics/widen.h"
#include "core/lattice/lattice.h"
#include "core/runtime/runtime.h"
#include "io/base/failure.h"
#include "io/msgpack/mp.h"
#include "io/notation/notation.h"
#include "io/packed/frame.h"

enum { OPERAND_NAME_BYTES = 80 };

static batch_answer truth(bool holds, const phlat_report *report) {
    return (batch_answer){code_of(holds ? OUTCOME_TRUE : OUTCOME_FALSE, *report), 0};
}

static batch_answer made(ref type, const phlat_report *report) {
    return (batch_answer){code_of(OUTCOME_TYPE, *report), type};
}

batch_answer evaluate_query(phlat_session *s, const query_form *form, ref a, ref b,
                            bool for_report) {
    const phlat_options *options = &form->options;
    phlat_report report = {0};
    switch (form->op) {
    case OP_REFINES: {
        batch_answer answer = truth(lattice_refines(s, a, b, options, &report), &report);
        if (for_report && outcome_of(answer.code) == OUTCOME_FALSE &&
            lattice_overlaps(s, a, b, options, &report))
            answer.code |= CODE_MAY_HOLD;
        return answer;
    }
    case OP_OVERLAPS:
        return truth(lattice_overlaps(s, a, b, options, &report), &report);
    case OP_EQUIVALENT:
        return truth(lattice_equivalent(s, a, b, options, &report), &report);
    case OP_COMPATIBLE:
        return truth(runtime_compatible(s, a, b), &report);
    case OP_ACCEPTS:
        return (batch_answer){OUTCOME_NEVER + runtime_accepts(s, a, b, form->parameter), 0};
    case OP_MEET:
        return made(lattice_meet(s, a, b, options, &report), &report);
    case OP_JOIN:
        return made(lattice_join(s, a, b, options, &report), &report);
    case OP_SUBTRACT:
        return made(lattice_subtract(s, a, b, options, &report), &report);
    case OP_NARROW:
        return made(lattice_narrow(s, a, b, options, &report), &report);
    case OP_CANONICAL:
        return made(lattice_canonical(s, a, options, &report), &report);
    case OP_WIDEN:
        return made(widen_type(s, a), &report);
    case OP_CAST:
        return made(runtime_cast(s, a, form->parameter), &report);
    default:
        return truth(phlat_test(s, type_handle(unfold_aliases(s, a)), form->parameter), &report);
    }
}

/* ---- One row, with care ---- */

/* Where the work has got to, for the message of a failure. */
typedef struct {
    char operand[OPERAND_NAME_BYTES]; /* Empty while none is being read. */
    bool parsing;
    bool named; /* The message has its place already. */
} whereabouts;

typedef struct {
    phlat_session *s;
    row_block *rows;
    uint32_t row;
    bool for_report;
    record keys; /* Of a row that was kept whole. */
    whereabouts at;
} inquiry;

static void turn_to(inquiry *q, const char *operand, bool parsing) {
    (void)snprintf(q->at.operand, sizeof q->at.operand, "%s", operand);
    q->at.parsing = parsing;
}

static ref parse(inquiry *q, const char *operand, const value *string) {
    turn_to(q, operand, true);
    ref type = notation_parse(q->s, string->via.str.ptr, string->via.str.size);
    turn_to(q, "", false);
    return type;
}

static ref expand(inquiry *q, const char *operand, ref type) {
    turn_to(q, operand, false);
    type = expand_operand(q->s, type);
    turn_to(q, "", false);
    return type;
}

static const value *required(inquiry *q, query_op op, record_field field) {
    if (!q->keys.fields[field])
        session_fail(q->s, PHLAT_ERR_SYNTAX, "%s needs '%s'", op_name(op),
                     record_field_name(field));
    return q->keys.fields[field];
}

/* From the row's column if it is there, and else from its record. */
static ref operand(inquiry *q, query_op op, record_field field) {
    column_name name = field == FIELD_A ? COLUMN_A : COLUMN_B;
    if (!q->rows->column[name][q->row])
        return parse(q, record_field_name(field), required(q, op, field));
    turn_to(q, record_field_name(field), true);
    ref type = rows_type(q->s, q->rows, name, q->row);
    turn_to(q, "", false);
    return type;
}

/* ---- Notes ---- */

static text *begin_note(inquiry *q, size_t keys) {
    text *note = &rows_list(q->rows, COLUMN_NOTE)->bytes;
    mp_write_map(note, keys);
    return note;
}

static void note_words(text *note, const char *key, const char *words) {
    mp_write_name(note, key);
    mp_write_name(note, words);
}

static void note_type(phlat_session *s, text *note, ref type) {
    text_clear(&s->printed);
    notation_print(s, type, &s->printed);
    text_check(s, &s->printed);
    mp_write_string(note, s->printed.bytes, s->printed.length);
}

static void explain_refines(inquiry *q, const query_form *form, ref a, ref b) {
    phlat_explanation found;
    if (phlat_explain_refines(q->s, type_handle(a), type_handle(b), &form->options, &found) !=
        PHLAT_OK)
        session_fail_again(q->s);
    if (!found.why)
        return;
    text *note = begin_note(q, found.witness ? 2 : 1);
    note_words(note, "why", found.why);
    if (found.witness)
        note_words(note, "witness", found.witness);
    rows_close_string(q->s, q->rows, COLUMN_NOTE, q->row);
}

static void explain_narrow(inquiry *q, ref a, ref b) {
    static const char *const words[] = {[PHLAT_NARROWED] = "narrowed",
                                        [PHLAT_REDUNDANT] = "redundant",
                                        [PHLAT_IMPOSSIBLE] = "impossible"};
    rows_set_message(q->s, q->rows, COLUMN_NOTE, q->row, "narrowing",
                     words[lattice_narrowing(q->s, a, b)]);
}

static void note_inference(inquiry *q, const inference *call) {
    phlat_session *s = q->s;
    text *note = begin_note(q, 2);
    mp_write_name(note, "bindings");
    mp_write_map(note, call->variables.count);
    for (uint32_t i = 0; i < call->variables.count; i++) {
        note_type(s, note, template_unbounded(s, call->variables.at[i]));
        note_type(s, note, call->bindings[i].type);
    }
    mp_write_name(note, "violations");
    mp_write_array(note, call->violation_count);
    for (uint32_t i = 0; i < call->violation_count; i++) {
        mp_write_map(note, 3);
        mp_write_name(note, "template");
        note_type(s, note, template_unbounded(s, call->violations[i].variable));
        mp_write_name(note, "type");
        note_type(s, note, call->violations[i].type);
        mp_write_name(note, "bound");
        note_type(s, note, call->violations[i].bound);
    }
    rows_close_string(s, q->rows, COLUMN_NOTE, q->row);
}

/* ---- Operations ---- */

static batch_answer answer_regular(inquiry *q, const query_form *form) {
    ref a = operand(q, form->op, FIELD_A);
    ref b = op_has_b(form->op) ? operand(q, form->op, FIELD_B) : 0;
    a = expand(q, "a", a);
    b = b ? expand(q, "b", b) : 0;
    batch_answer answer = evaluate_query(q->s, form, a, b, q->for_report);
    if (form->explain && form->op == OP_REFINES && outcome_of(answer.code) == OUTCOME_FALSE)
        explain_refines(q, form, a, b);
    if (form->explain && form->op == OP_NARROW)
        explain_narrow(q, a, b);
    return answer;
}

static binding_span read_bindings(inquiry *q, const value *map) {
    uint32_t count = map ? map->via.map.size : 0;
    binding *bindings = SCRATCH(q->s, binding, count);
    for (uint32_t i = 0; i < count; i++) {
        const value_pair *pair = &map->via.map.ptr[i];
        char name[OPERAND_NAME_BYTES];
        ref variable = parse(q, "bindings", &pair->key);
        (void)snprintf(name, sizeof name, "bindings[%.*s]", (int)pair->key.via.str.size,
                       pair->key.via.str.ptr);
        ref type = parse(q, name, &pair->val);
        turn_to(q, name, false);
        bindings[i] = binding_for(q->s, variable, type);
        turn_to(q, "", false);
    }
    return (binding_span){bindings, count};
}

static ref parse_item(inquiry *q, record_field field, uint32_t index) {
    char name[OPERAND_NAME_BYTES];
    (void)snprintf(name, sizeof name, "%s[%" PRIu32 "]", record_field_name(field), index);
    return parse(q, name, &q->keys.fields[field]->via.array.ptr[index]);
}

/* A call may leave out parameters, and may have arguments to spare. */
static ref infer(inquiry *q) {
    uint32_t params = required(q, OP_INFER, FIELD_PARAMS)->via.array.size;
    uint32_t args = required(q, OP_INFER, FIELD_ARGS)->via.array.size;
    ref returns = parse(q, "returns", required(q, OP_INFER, FIELD_RETURNS));
    inference call = {0};
    for (uint32_t i = 0; i < params || i < args; i++) {
        ref parameter = i < params ? parse_item(q, FIELD_PARAMS, i) : 0;
        ref argument = i < args ? parse_item(q, FIELD_ARGS, i) : 0;
        if (parameter && argument)
            infer_standin(q->s, &call, parameter, argument);
    }
    ref result = infer_result(q->s, &call, returns, NULL, &q->keys.options);
    note_inference(q, &call);
    return result;
}

static ref read_name(inquiry *q, record_field field) {
    byte_slice name = slice_of_value(required(q, OP_SPECIALISE, field));
    return make_string(q->s, name.at, name.length);
}

static batch_answer answer_irregular(inquiry *q, query_op op) {
    phlat_report report = {0};
    if (op == OP_INFER)
        return made(infer(q), &report);
    ref a = operand(q, op, FIELD_A);
    if (op == OP_SPECIALISE) {
        ref class_name = read_name(q, FIELD_CLASS);
        ref template_name = read_name(q, FIELD_TEMPLATE);
        a = expand(q, "a", a);
        return made(specialise_template(q->s, a, class_name, template_name, &report), &report);
    }
    if (op == OP_SUBSTITUTE)
        required(q, op, FIELD_BINDINGS);
    expand_scope scope = {.bindings = read_bindings(q, q->keys.fields[FIELD_BINDINGS])};
    turn_to(q, "a", false);
    return made(op == OP_SUBSTITUTE ? expand_substituting(q->s, a, scope.bindings)
                                    : expand_in(q->s, a, &scope),
                &report);
}

/* Reads the record that the row has kept, and gives its form. */
static query_form read_record(inquiry *q) {
    phlat_session *s = q->s;
    byte_slice extra = rows_string(q->rows, COLUMN_EXTRA, q->row);
    value *whole = SCRATCH(s, value, 1);
    *whole = extra.at ? frame_parse(s, extra) : (value){.type = MSGPACK_OBJECT_MAP};
    record_from_value(whole, rows_line(q->rows, q->row), &q->keys);
    if (q->keys.kind == RECORD_WORLD)
        session_fail(s, PHLAT_ERR_SYNTAX, "a world stands where a query should");
    if (q->keys.kind == RECORD_BAD) {
        const value *unreadable = value_find(whole, KEY_UNREADABLE);
        q->at.named = true;
        if (unreadable && value_is_string(unreadable))
            session_fail(s, PHLAT_ERR_SYNTAX, "%.*s", (int)unreadable->via.str.size,
                         unreadable->via.str.ptr);
        s->error = q->keys.error;
        session_fail_again(s);
    }
    query_form form;
    if (form_from_record(&q->keys, &form, &s->error) != PHLAT_OK)
        session_fail_again(s);
    return form;
}

static phlat_status try_row(inquiry *q) {
    SESSION_TRY(q->s);
    query_form form = *rows_form(q->rows, q->row);
    if (!op_is_regular(form.op))
        form = read_record(q);
    batch_answer answer =
        op_is_regular(form.op) ? answer_regular(q, &form) : answer_irregular(q, form.op);
    rows_column(q->rows, COLUMN_ANSWER)[q->row] = answer.code;
    rows_column(q->rows, COLUMN_RESULT)[q->row] = answer.type;
    return SESSION_DONE(q->s);
}

void rows_set_error(phlat_session *s, row_block *rows, uint32_t row, const char *message) {
    rows_set_message(s, rows, COLUMN_NOTE, row, "error", message);
    rows_column(rows, COLUMN_ANSWER)[row] = OUTCOME_ERROR;
    rows_column(rows, COLUMN_RESULT)[row] = 0;
}

void evaluate_row(phlat_session *s, row_block *rows, uint32_t row, bool for_report) {
    inquiry q = {.s = s, .rows = rows, .row = row, .for_report = for_report};
    phlat_status status = try_row(&q);
    if (status == PHLAT_OK)
        return;
    if (status == PHLAT_ERR_MEMORY)
        session_fail_again(s);

    phlat_error error = s->error;
    uint64_t line = rows_line(rows, row);
    if (q.at.parsing && status != PHLAT_ERR_IO)
        io_fail_within(&error, "line %" PRIu64 ", operand %s, column %zu", line, q.at.operand,
                       error.offset + 1);
    else if (q.at.operand[0])
        io_fail_within(&error, "line %" PRIu64 ", operand %s", line, q.at.operand);
    else if (!q.at.named)
        io_fail_within(&error, "line %" PRIu64, line);
    rows_set_error(s, rows, row, error.message);
}
