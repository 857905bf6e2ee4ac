#include "io/packed/from_plain.h"

#include "io/base/failure.h"
#include "io/msgpack/mp.h"
#include "io/notation/notation.h"
#include "io/packed/flow_flags.h"
#include "io/packed/frame.h"

enum { MAX_SPELLING_BYTES = 32 << 20, MAX_PLACE_DIGITS = 9, MAX_TAKEN = 10 };

void plain_reader_free(plain_reader *reader) {
    plain_decoder_free(&reader->decoder);
    string_set_free(&reader->spellings);
    text_free(&reader->types);
}

/* ---- Types ---- */

static phlat_status try_parse(phlat_session *s, byte_slice spelling, ref *out) {
    SESSION_TRY(s);
    *out = notation_parse(s, spelling.at, spelling.length);
    return SESSION_DONE(s);
}

/* 0 if it is not a type. */
static ref read_type(phlat_session *s, plain_reader *reader, const value *string) {
    byte_slice spelling = slice_of_value(string);
    uint32_t number = string_set_find(&reader->spellings, spelling);
    if (number)
        return ((const ref *)reader->types.bytes)[number - 1];
    ref type = 0;
    if (try_parse(s, spelling, &type) == PHLAT_ERR_MEMORY)
        session_fail_again(s);
    if (!type)
        return 0;
    if (reader->spellings.list.bytes.length > MAX_SPELLING_BYTES) {
        string_set_clear(&reader->spellings);
        text_clear(&reader->types);
    }
    text_append(&reader->types, &type, sizeof type);
    text_check(s, &reader->types);
    string_set_add(s, &reader->spellings, spelling);
    return type;
}

static ref read_operand(phlat_session *s, plain_reader *reader, const value *string, ref known) {
    return known || !string ? known : read_type(s, reader, string);
}

/* Gives `a` and `b` of each record where they were parsed lately, and else 0. */
static void recall_operands(const plain_reader *reader, const record *records, size_t count,
                            ref *known) {
    byte_slice spellings[STRING_BATCH] = {{0}};
    for (size_t i = 0; i < 2 * count; i++) {
        const value *string = records[i / 2].fields[i % 2 ? FIELD_B : FIELD_A];
        spellings[i] = string ? slice_of_value(string) : (byte_slice){0};
    }
    string_set_find_many(&reader->spellings, spellings, 2 * count, known);
    for (size_t i = 0; i < 2 * count; i++)
        known[i] = known[i] ? ((const ref *)reader->types.bytes)[known[i] - 1] : 0;
}

/* ---- Expected answers ---- */

static bool refuse(phlat_session *s, const char *reason) {
    io_fail(&s->error, PHLAT_ERR_SYNTAX, 0, "%s", reason);
    return false;
}

static bool read_causes(phlat_session *s, const value *list, uint32_t *code) {
    if (!value_is_list(list))
        return refuse(s, "the causes are not a list");
    for (uint32_t i = 0; i < list->via.array.size; i++) {
        unsigned bit = 0;
        while (bit < CAUSE_COUNT && !value_equals(&list->via.array.ptr[i], cause_name(bit)))
            bit++;
        if (bit == CAUSE_COUNT)
            return refuse(s, "a cause is unknown");
        *code |= 1U << (CODE_CAUSES_SHIFT + bit);
    }
    *code |= CODE_CAUSES_KNOWN;
    return true;
}

static answer_outcome read_outcome(const value *result, query_op op) {
    if (result->type == MSGPACK_OBJECT_BOOLEAN)
        return result->via.boolean ? OUTCOME_TRUE : OUTCOME_FALSE;
    if (!value_is_string(result))
        return OUTCOME_NONE;
    if (op != OP_ACCEPTS)
        return OUTCOME_TYPE;
    for (answer_outcome word = OUTCOME_NEVER; word <= OUTCOME_ALWAYS; word++)
        if (value_equals(result, outcome_name(word)))
            return word;
    return OUTCOME_NONE;
}

bool rows_set_expected(phlat_session *s, plain_reader *reader, row_block *rows, uint32_t row,
                       const value *expect, const value *causes) {
    const value *error = value_find(expect, "error");
    if (error && (error->type != MSGPACK_OBJECT_BOOLEAN || error->via.boolean)) {
        rows_column(rows, COLUMN_EXPECT)[row] = OUTCOME_ERROR;
        rows_column(rows, COLUMN_EXPECT_TYPE)[row] = 0;
        return true;
    }
    uint32_t code = 0;
    const value *result = value_find(expect, "result");
    if (result) {
        causes = value_find(expect, "causes");
        code = CODE_CAUSES_KNOWN;
    } else {
        result = expect;
    }
    answer_outcome outcome = read_outcome(result, rows_form(rows, row)->op);
    if (outcome == OUTCOME_NONE)
        return refuse(s, "it is not an answer to this operation");
    ref type = outcome == OUTCOME_TYPE ? read_type(s, reader, result) : 0;
    if ((outcome == OUTCOME_TYPE && !type) || (causes && !read_causes(s, causes, &code)))
        return false;
    rows_column(rows, COLUMN_EXPECT)[row] = code | outcome;
    rows_column(rows, COLUMN_EXPECT_TYPE)[row] = type;
    return true;
}

/* ---- Places ---- */

/* Takes ":12" off the end of `place`, if writing the number back would give the same text. */
static uint32_t take_number(byte_slice *place) {
    size_t start = place->length;
    uint32_t number = 0;
    for (uint32_t scale = 1; start > 0 && place->length - start < MAX_PLACE_DIGITS; scale *= 10) {
        uint32_t digit = (uint32_t)(place->at[start - 1] - '0');
        if (digit > 9)
            break;
        number += digit * scale;
        start--;
    }
    if (number == 0 || start == 0 || place->at[start - 1] != ':' || place->at[start] == '0')
        return 0;
    place->length = start - 1;
    return number;
}

static void read_place(phlat_session *s, row_block *rows, uint32_t row, byte_slice place) {
    uint32_t last = take_number(&place);
    uint32_t line = last ? take_number(&place) : 0;
    rows_set_place(s, rows, row, place, line ? line : last, line ? last : 0);
}

/* ---- Records ---- */

/* The values of a record that columns hold. */
typedef struct {
    const value *at[MAX_TAKEN];
    size_t count;
} taken_values;

static void take(taken_values *taken, const value *field) {
    if (field)
        taken->at[taken->count++] = field;
}

static bool is_taken(const taken_values *taken, const value *field) {
    for (size_t i = 0; i < taken->count; i++)
        if (taken->at[i] == field)
            return true;
    return false;
}

static void keep_rest(phlat_session *s, row_block *rows, uint32_t row, const value *whole,
                      const taken_values *taken) {
    const value_pair *pairs = whole->via.map.ptr;
    value_pair *rest = SCRATCH(s, value_pair, whole->via.map.size);
    uint32_t count = 0;
    for (uint32_t i = 0; i < whole->via.map.size; i++)
        if (!is_taken(taken, &pairs[i].val))
            rest[count++] = pairs[i];
    value map = {.type = MSGPACK_OBJECT_MAP, .via.map = {count, rest}};
    mp_write_value(&rows_list(rows, COLUMN_EXTRA)->bytes, &map);
    rows_close_string(s, rows, COLUMN_EXTRA, row);
}

/* Adds the row of a regular query. For any other record it adds one with an irregular form. */
static uint32_t add_question(phlat_session *s, plain_reader *reader, const record *from,
                             const ref known[2], row_block *rows, taken_values *taken) {
    query_form form;
    if (from->kind != RECORD_QUERY || form_from_record(from, &form, &s->error) != PHLAT_OK)
        form = form_of(OP_INVALID);
    if (!op_is_regular(form.op))
        return rows_add(s, rows, &form, from->line);

    const value *const *fields = from->fields;
    ref a = read_operand(s, reader, fields[FIELD_A], known[0]);
    ref b = op_has_b(form.op) ? read_operand(s, reader, fields[FIELD_B], known[1]) : 0;
    if (!a || (!b && op_has_b(form.op))) {
        form = form_of(OP_INVALID);
        return rows_add(s, rows, &form, from->line);
    }
    uint32_t row = rows_add(s, rows, &form, from->line);
    rows_column(rows, COLUMN_A)[row] = a;
    rows_column(rows, COLUMN_B)[row] = b;
    record_field parameter = op_parameter_field(form.op);
    take(taken, fields[FIELD_OP]);
    take(taken, fields[FIELD_OPTIONS]);
    take(taken, fields[FIELD_A]);
    take(taken, b ? fields[FIELD_B] : NULL);
    take(taken, parameter != FIELD_COUNT ? fields[parameter] : NULL);
    return row;
}

static void add_record(phlat_session *s, plain_reader *reader, const record *from,
                       const ref known[2], uint32_t wanted, row_block *rows) {
    taken_values taken;
    taken.count = 0;
    uint32_t row = add_question(s, reader, from, known, rows, &taken);
    if (!from->whole || !value_is_map(from->whole)) {
        rows_set_message(s, rows, COLUMN_EXTRA, row, KEY_UNREADABLE, from->error.message);
        return;
    }
    const value *id = from->fields[FIELD_ID];
    const value *at = from->fields[FIELD_AT];
    const value *expect = from->fields[FIELD_EXPECT];
    if (id) {
        mp_write_value(&rows_list(rows, COLUMN_ID)->bytes, id);
        rows_close_string(s, rows, COLUMN_ID, row);
        take(&taken, id);
    }
    if (at && value_is_string(at) && (wanted & COLUMNS_PLACE)) {
        read_place(s, rows, row, slice_of_value(at));
        take(&taken, at);
    }
    if (expect && (wanted & COLUMNS_EXPECT)) {
        const value *causes = value_find(from->whole, KEY_EXPECT_CAUSES);
        if (rows_set_expected(s, reader, rows, row, expect, causes)) {
            take(&taken, expect);
            take(&taken, causes);
        }
    }
    /* Only a copy of the log has use for keys that nobody reads. */
    bool has_rest = taken.count < from->whole->via.map.size &&
                    ((wanted & COLUMNS_EXPECT) || value_find(from->whole, KEY_FLOW_FLAGS));
    if (has_rest || !op_is_regular(rows_form(rows, row)->op))
        keep_rest(s, rows, row, from->whole, &taken);
}

void rows_from_plain(phlat_session *s, plain_reader *reader, const plain_chunk *chunk,
                     uint32_t wanted, row_block *rows) {
    enum { BATCH = STRING_BATCH / 2 };
    record records[BATCH];
    ref known[2 * BATCH];
    plain_decoder_start(&reader->decoder, chunk);
    for (size_t count; (count = plain_decode_many(&reader->decoder, records, BATCH)) > 0;) {
        recall_operands(reader, records, count, known);
        for (size_t i = 0; i < count; i++) {
            if (records[i].kind == RECORD_BAD && records[i].error.status == PHLAT_ERR_MEMORY)
                session_fail_memory(s);
            arena_mark mark = arena_save(&s->scratch);
            add_record(s, reader, &records[i], known + 2 * i, wanted, rows);
            arena_restore(&s->scratch, mark);
        }
    }
}
