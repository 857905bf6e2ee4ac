#include "io/packed/to_json.h"

#include "io/json/json.h"
#include "io/notation/notation.h"
#include "io/packed/frame.h"
#include "io/packed/from_plain.h"

enum { MAX_ENCODED_BYTES = 32 << 20 };

void json_writer_free(json_writer *writer) {
    handle_map_free(&writer->numbers);
    string_list_free(&writer->encoded);
    text_free(&writer->spelling);
}

void json_write_packed(phlat_session *s, byte_slice packed, text *out) {
    arena_mark mark = arena_save(&s->scratch);
    value parsed = frame_parse(s, packed);
    json_write_value(out, &parsed);
    arena_restore(&s->scratch, mark);
}

/* ---- Pieces of a line. Each pair ends in a comma, and the last comma becomes the brace. ---- */

static void end_line(text *out) {
    if (!out->failed && out->bytes[out->length - 1] == ',')
        out->length--;
    text_add(out, "}\n");
}

/* The pairs of a msgpack map. */
static void write_pairs(phlat_session *s, byte_slice map, text *out) {
    size_t start = out->length;
    json_write_packed(s, map, out);
    text_check(s, out);
    size_t inner = out->length - start - 2;
    memmove(out->bytes + start, out->bytes + start + 1, inner);
    out->length = start + inner;
    if (inner > 0)
        text_put(out, ',');
}

static void write_id(phlat_session *s, const row_block *rows, uint32_t row, text *out) {
    byte_slice id = rows_string(rows, COLUMN_ID, row);
    if (id.at) {
        text_add(out, "\"id\":");
        json_write_packed(s, id, out);
        text_put(out, ',');
    }
}

static phlat_status try_entry(phlat_session *s, const type_table *table, uint32_t entry, ref *out) {
    SESSION_TRY(s);
    *out = type_table_parsed(s, table, entry);
    return SESSION_DONE(s);
}

static void write_ref(phlat_session *s, json_writer *writer, ref type, text *out) {
    uint32_t number = handle_map_get(&writer->numbers, type);
    if (!number) {
        if (writer->encoded.bytes.length > MAX_ENCODED_BYTES)
            json_writer_free(writer);
        text_clear(&writer->spelling);
        notation_print(s, type, &writer->spelling);
        text_check(s, &writer->spelling);
        json_write_string(&writer->encoded.bytes, writer->spelling.bytes, writer->spelling.length);
        number = string_list_close(s, &writer->encoded);
        handle_map_put(s, &writer->numbers, type, number);
    }
    byte_slice encoded = string_list_get(&writer->encoded, number);
    text_append(out, encoded.at, encoded.length);
}

/* False, with the reason in the session's error, if the type was lost or is a broken union. */
static bool write_type(phlat_session *s, json_writer *writer, const row_block *rows,
                       column_name name, uint32_t row, text *out) {
    type_cell cell = rows->column[name][row];
    if (is_entry(cell)) {
        const type_table *table = rows_table(rows, name);
        byte_slice entry = entry_bytes(table, cell);
        if (entry.at && !entry_is_union(table, cell)) {
            json_write_string(out, entry.at, entry.length);
            return true;
        }
        phlat_status status = try_entry(s, table, cell, &cell);
        if (status == PHLAT_ERR_MEMORY)
            session_fail_again(s);
        if (status != PHLAT_OK)
            return false;
    }
    write_ref(s, writer, cell, out);
    return true;
}

static bool write_result(phlat_session *s, json_writer *writer, const row_block *rows,
                         column_name types, uint32_t row, uint32_t code, text *out) {
    answer_outcome outcome = outcome_of(code);
    if (outcome == OUTCOME_TYPE)
        return write_type(s, writer, rows, types, row, out);
    if (outcome == OUTCOME_TRUE || outcome == OUTCOME_FALSE)
        text_append(out, outcome_name(outcome), outcome == OUTCOME_TRUE ? 4 : 5);
    else
        json_write_name(out, outcome_name(outcome));
    return true;
}

/* ---- Answers ---- */

static void write_answer(phlat_session *s, json_writer *writer, const row_block *rows, uint32_t row,
                         text *out) {
    uint32_t code = rows->column[COLUMN_ANSWER][row];
    text_put(out, '{');
    write_id(s, rows, row, out);
    if (outcome_of(code) != OUTCOME_ERROR) {
        size_t start = out->length;
        text_add(out, "\"result\":");
        if (!write_result(s, writer, rows, COLUMN_RESULT, row, code, out)) {
            out->length = start;
            text_add(out, "\"error\":");
            json_write_name(out, s->error.message);
        }
        text_put(out, ',');
    }
    if (causes_of(code)) {
        text_add(out, "\"causes\":");
        causes_write_json(causes_of(code), out);
        text_put(out, ',');
    }
    if (code & CODE_APPROXIMATE)
        text_add(out, "\"approximate\":true,");
    if (rows->column[COLUMN_NOTE][row])
        write_pairs(s, rows_string(rows, COLUMN_NOTE, row), out);
    end_line(out);
}

void rows_write_answers(phlat_session *s, json_writer *writer, const row_block *rows,
                        row_range range, text *out) {
    for (uint32_t row = range.from; row < range.to; row++)
        write_answer(s, writer, rows, row, out);
    text_check(s, out);
}

/* ---- Queries ---- */

/* A type that was lost becomes an empty text, which is an error wherever it is read. */
static void write_operand(phlat_session *s, json_writer *writer, const row_block *rows,
                          column_name name, uint32_t row, text *out) {
    if (!rows->column[name][row])
        return;
    text_add(out, name == COLUMN_A ? "\"a\":" : "\"b\":");
    if (!write_type(s, writer, rows, name, row, out))
        text_add(out, "\"\"");
    text_put(out, ',');
}

static void write_place(json_writer *writer, const row_block *rows, uint32_t row, text *out) {
    text_clear(&writer->spelling);
    if (!rows_write_place(rows, row, &writer->spelling))
        return;
    text_add(out, "\"at\":");
    json_write_string(out, writer->spelling.bytes, writer->spelling.length);
    text_put(out, ',');
    out->failed |= writer->spelling.failed;
}

static void write_expected(phlat_session *s, json_writer *writer, const row_block *rows,
                           uint32_t row, text *out) {
    uint32_t code = rows->column[COLUMN_EXPECT][row];
    if (outcome_of(code) == OUTCOME_NONE)
        return;
    text_add(out, "\"expect\":");
    if (outcome_of(code) == OUTCOME_ERROR)
        text_add(out, "{\"error\":true}");
    else if (!write_result(s, writer, rows, COLUMN_EXPECT_TYPE, row, code, out))
        text_add(out, "\"\"");
    text_put(out, ',');
    if ((code & CODE_CAUSES_KNOWN) && (causes_of(code) || outcome_of(code) == OUTCOME_TRUE)) {
        text_add(out, "\"" KEY_EXPECT_CAUSES "\":");
        causes_write_json(causes_of(code), out);
        text_put(out, ',');
    }
}

/* The pairs of each form, in scratch memory. */
static byte_slice *spell_forms(phlat_session *s, json_writer *writer, const row_block *rows) {
    byte_slice *spelled = SCRATCH(s, byte_slice, rows_form_count(rows));
    text *work = &writer->spelling;
    for (uint32_t i = 0; i < rows_form_count(rows); i++) {
        text_clear(work);
        form_write(&rows_forms(rows)[i], work);
        byte_slice packed = scratch_copy(s, work);
        text_clear(work);
        write_pairs(s, packed, work);
        spelled[i] = scratch_copy(s, work);
    }
    return spelled;
}

void rows_write_queries(phlat_session *s, json_writer *writer, const row_block *rows,
                        row_range range, text *out) {
    const byte_slice *forms = spell_forms(s, writer, rows);
    for (uint32_t row = range.from; row < range.to; row++) {
        byte_slice extra = rows_string(rows, COLUMN_EXTRA, row);
        byte_slice form = forms[rows->column[COLUMN_FORM][row]];
        text_put(out, '{');
        write_id(s, rows, row, out);
        if (!extra.at || op_is_regular(rows_form(rows, row)->op))
            text_append(out, form.at, form.length);
        write_operand(s, writer, rows, COLUMN_A, row, out);
        write_operand(s, writer, rows, COLUMN_B, row, out);
        if (extra.at)
            write_pairs(s, extra, out);
        write_place(writer, rows, row, out);
        write_expected(s, writer, rows, row, out);
        end_line(out);
    }
    text_check(s, out);
}
