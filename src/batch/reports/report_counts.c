#include "batch/reports/report_counts.h"

#include <stdlib.h>

#include "core/base/memory.h"
#include "simd/columns.h"

coercion_report *report_new(report_format format) {
    coercion_report *report = mem_zalloc(sizeof *report);
    if (report)
        report->keeps_all_places = format == REPORT_HTML;
    return report;
}

void report_free(coercion_report *report) {
    if (!report)
        return;
    string_set_free(&report->pairs);
    string_set_free(&report->files);
    string_set_free(&report->met);
    text_free(&report->pair_counts);
    text_free(&report->places);
    text_free(&report->file_counts);
    mem_free(report);
}

/* ---- Counting ---- */

/* Item `number`, from 1, of an array that gains a zeroed item when the next one is asked for. */
static void *item_of(phlat_session *s, text *array, uint32_t number, size_t size) {
    if (number * size > array->length) {
        text_reserve(array, size);
        text_check(s, array);
        memset(array->bytes + array->length, 0, size);
        array->length += size;
    }
    return array->bytes + (number - 1) * size;
}

/* A query may say what a false answer means, since its author knows more than two types tell. */
static refines_verdict verdict_of(const query_form *form, uint32_t code) {
    if (outcome_of(code) == OUTCOME_TRUE)
        return causes_of(code) ? VERDICT_COERCED : VERDICT_HOLDS;
    if (form->parameter)
        return form->parameter - 1U;
    return code & CODE_MAY_HOLD ? VERDICT_MAY_FAIL : VERDICT_FAILS;
}

static uint32_t reported_causes(const query_form *form, uint32_t code) {
    bool converted = form->op == OP_REFINES && outcome_of(code) == OUTCOME_FALSE &&
                     verdict_of(form, code) == VERDICT_COERCED;
    return converted ? PHLAT_CAUSE_PHP_RUNTIME_COERCE : causes_of(code);
}

static bool is_new_place(phlat_session *s, coercion_report *report, uint32_t number,
                         pair_place place) {
    const pair_count *pair = (const pair_count *)report->pair_counts.bytes + number - 1;
    const place_link *links = (const place_link *)report->places.bytes;
    uint32_t key[] = {number, place.file, place.line, place.column};
    uint32_t before = report->met.list.count;
    if (report->keeps_all_places)
        return string_set_add(s, &report->met, (byte_slice){(const char *)key, sizeof key}) >
               before;
    for (uint32_t at = pair->last_place; at; at = links[at - 1].earlier)
        if (memcmp(&links[at - 1].place, &place, sizeof place) == 0)
            return false;
    return true;
}

static void add_place(phlat_session *s, coercion_report *report, pair_count *pair,
                      pair_place place) {
    text_append(&report->places, &(place_link){place, pair->last_place}, sizeof(place_link));
    text_check(s, &report->places);
    pair->last_place = (uint32_t)(report->places.length / sizeof(place_link));
    pair->place_count++;
}

/* `files` remembers the report's number for each of the block's files. */
static void count_place(phlat_session *s, coercion_report *report, const row_block *rows,
                        uint32_t row, uint32_t number, refines_verdict verdict, uint32_t *files) {
    uint32_t file = rows->column[COLUMN_FILE][row];
    if (!files[file])
        files[file] = string_set_add(s, &report->files, rows_string(rows, COLUMN_FILE, row));
    verdict_counts *counts = item_of(s, &report->file_counts, files[file], sizeof *counts);
    counts->of[verdict]++;
    pair_count *pair = item_of(s, &report->pair_counts, number, sizeof *pair);
    pair_place place = {files[file], rows->column[COLUMN_AT_LINE][row],
                        rows->column[COLUMN_AT_COLUMN][row]};
    bool wanted =
        pair->place_count < PAIR_PLACES || (report->keeps_all_places && verdict != VERDICT_HOLDS);
    if (wanted && is_new_place(s, report, number, place))
        add_place(s, report, pair, place);
}

/* The `refines` of a block, which any thread lists in the job's marks. */
typedef struct {
    pair_key key;
    uint32_t row;
} listed_pair;

static void list_pairs(void *state, engine_worker *self, engine_job *one, row_range range) {
    (void)state;
    phlat_session *s = self->s;
    const row_block *rows = &one->input.rows;
    const uint32_t *codes = rows->column[COLUMN_ANSWER];
    uint32_t *chosen = SCRATCH(s, uint32_t, range.to - range.from);
    uint32_t count = 0;
    for (uint32_t row = range.from; row < range.to; row++) {
        chosen[count] = row;
        count +=
            (rows_form(rows, row)->op == OP_REFINES) & (outcome_of(codes[row]) != OUTCOME_ERROR);
    }
    text_reserve(&one->marks, count * sizeof(listed_pair));
    text_check(s, &one->marks);
    listed_pair *pairs = (listed_pair *)(one->marks.bytes + one->marks.length);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t row = chosen[i];
        const query_form *form = rows_form(rows, row);
        pairs[i] = (listed_pair){
            {rows_type(s, rows, COLUMN_A, row), rows_type(s, rows, COLUMN_B, row),
             (uint16_t)verdict_of(form, codes[row]), (uint16_t)reported_causes(form, codes[row])},
            row};
        if (!pairs[i].key.a || !pairs[i].key.b)
            session_fail(s, PHLAT_ERR_SYNTAX, "an answer to refines has no operands");
    }
    one->marks.length += count * sizeof *pairs;
}

/* A few at a time, so that the loads of their counts overlap. */
static void count_pairs(phlat_session *s, coercion_report *report, const row_block *rows,
                        const listed_pair *pairs, size_t count, uint32_t *files) {
    byte_slice keys[STRING_BATCH] = {{0}};
    uint32_t numbers[STRING_BATCH];
    for (size_t i = 0; i < count; i++)
        keys[i] = (byte_slice){(const char *)&pairs[i].key, sizeof(pair_key)};
    string_set_find_many(&report->pairs, keys, count, numbers);
    for (size_t i = 0; i < count; i++)
        if (numbers[i])
            __builtin_prefetch((const pair_count *)report->pair_counts.bytes + numbers[i] - 1);
    for (size_t i = 0; i < count; i++) {
        const pair_key *key = &pairs[i].key;
        uint32_t number = numbers[i] ? numbers[i] : string_set_add(s, &report->pairs, keys[i]);
        ((pair_count *)item_of(s, &report->pair_counts, number, sizeof(pair_count)))->count++;
        report->refines.of[key->verdict]++;
        for (unsigned bit = 0; key->causes && bit < CAUSE_COUNT; bit++)
            report->causes[bit] += key->causes >> bit & 1;
        if (rows->column[COLUMN_FILE][pairs[i].row])
            count_place(s, report, rows, pairs[i].row, number, key->verdict, files);
    }
}

static void count_ops(coercion_report *report, const row_block *rows, row_range range) {
    enum { FEW_FORMS = 16 };
    const uint32_t *forms = rows->column[COLUMN_FORM];
    if (rows_form_count(rows) > FEW_FORMS) {
        for (uint32_t row = range.from; row < range.to; row++)
            report->ops[rows_form(rows, row)->op]++;
        return;
    }
    for (uint32_t form = 0; form < rows_form_count(rows); form++)
        report->ops[rows_forms(rows)[form].op] +=
            column_count(forms + range.from, range.to - range.from, UINT32_MAX, form);
}

static void accept_rows(void *state, phlat_session *s, engine_job *one) {
    coercion_report *report = state;
    row_block *rows = &one->input.rows;
    size_t file_count = (size_t)rows_list(rows, COLUMN_FILE)->count + 1;
    uint32_t *files = SCRATCH(s, uint32_t, file_count);
    memset(files, 0, file_count * sizeof *files);
    for (row_range range = {0}; rows_next_range(rows, one->shard, &range);)
        count_ops(report, rows, range);
    const listed_pair *pairs = (const listed_pair *)one->marks.bytes;
    size_t count = one->marks.length / sizeof *pairs;
    for (size_t done = 0; done < count; done += STRING_BATCH)
        count_pairs(s, report, rows, pairs + done,
                    count - done < STRING_BATCH ? count - done : STRING_BATCH, files);
    report->queries += one->queries;
    report->errors += one->errors;
    report->approximate += one->approximate;
}

piece_consumer report_consumer(coercion_report *report) {
    return (piece_consumer){report, list_pairs, accept_rows};
}

/* ---- Reading ---- */

static report_pair pair_numbered(const coercion_report *report, uint32_t number) {
    const pair_count *counted = (const pair_count *)report->pair_counts.bytes + number - 1;
    report_pair pair = {.number = number, .count = counted->count};
    memcpy(&pair.key, string_list_get(&report->pairs.list, number).at, sizeof pair.key);
    return pair;
}

static void gather_places(phlat_session *s, const coercion_report *report, report_pair *pair) {
    const pair_count *counted = (const pair_count *)report->pair_counts.bytes + pair->number - 1;
    const place_link *links = (const place_link *)report->places.bytes;
    pair_place *places = SCRATCH(s, pair_place, counted->place_count + 1);
    uint32_t left = counted->place_count;
    for (uint32_t at = counted->last_place; at; at = links[at - 1].earlier)
        places[--left] = links[at - 1].place;
    pair->places = places;
    pair->place_count = counted->place_count;
}

report_pair *report_top_pairs(phlat_session *s, const coercion_report *report,
                              refines_verdict wanted, size_t most, size_t *count) {
    const pair_count *counts = (const pair_count *)report->pair_counts.bytes;
    report_pair *top = SCRATCH(s, report_pair, most + 1);
    size_t kept = 0;
    for (uint32_t number = 1; number <= report->pairs.list.count; number++) {
        if (kept == most && counts[number - 1].count <= top[most - 1].count)
            continue;
        report_pair pair = pair_numbered(report, number);
        if (pair.key.verdict != wanted)
            continue;
        size_t place = kept;
        for (; place > 0 && top[place - 1].count < pair.count; place--)
            top[place] = top[place - 1];
        top[place] = pair;
        kept += kept < most;
    }
    for (size_t i = 0; i < kept; i++)
        gather_places(s, report, &top[i]);
    *count = kept;
    return top;
}

static int compare_files(const void *first, const void *second) {
    const report_file *a = first;
    const report_file *b = second;
    for (refines_verdict one = VERDICT_FAILS; one > VERDICT_HOLDS; one--)
        if (a->counts.of[one] != b->counts.of[one])
            return a->counts.of[one] > b->counts.of[one] ? -1 : 1;
    return slice_compare(a->name, b->name);
}

report_file *report_files(phlat_session *s, const coercion_report *report) {
    const verdict_counts *counts = (const verdict_counts *)report->file_counts.bytes;
    uint32_t count = report->files.list.count;
    report_file *files = SCRATCH(s, report_file, count + 1);
    for (uint32_t i = 0; i < count; i++)
        files[i] = (report_file){string_list_get(&report->files.list, i + 1), counts[i]};
    qsort(files, count, sizeof *files, compare_files);
    return files;
}

void report_write_place(const coercion_report *report, const pair_place *place, text *out) {
    place_write(string_list_get(&report->files.list, place->file), place->line, place->column, out);
}

const char *verdict_name(refines_verdict one) {
    static const char *const names[VERDICTS] = {"holds", "holds by coercion", "may fail",
                                                "always fails"};
    return names[one];
}

void causes_write_words(uint32_t causes, text *out) {
    const char *separator = "";
    for (unsigned bit = 0; bit < CAUSE_COUNT; bit++) {
        if (causes >> bit & 1) {
            text_format(out, "%s%s", separator, cause_name(bit));
            separator = ", ";
        }
    }
}
