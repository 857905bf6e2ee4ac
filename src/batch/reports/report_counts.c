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
    operand_numbers_free(&report->operands);
    tally_free(&report->pairs);
    string_set_free(&report->files);
    string_set_free(&report->met);
    text_free(&report->place_lists);
    text_free(&report->places);
    text_free(&report->file_counts);
    mem_free(report);
}

/* ---- Counting ---- */

/* Item `number`, from 1, of an array that gains zeroed items when a later one is asked for. */
static void *item_of(phlat_session *s, text *array, uint32_t number, size_t size) {
    if (number * size > array->length) {
        size_t more = number * size - array->length;
        text_reserve(array, more);
        text_check(s, array);
        memset(array->bytes + array->length, 0, more);
        array->length += more;
    }
    return array->bytes + (number - 1) * size;
}

static bool is_new_place(phlat_session *s, coercion_report *report, uint32_t number,
                         pair_place place) {
    const place_list *pair = (const place_list *)report->place_lists.bytes + number - 1;
    const place_link *links = (const place_link *)report->places.bytes;
    uint32_t key[] = {number, place.file, place.line, place.column};
    uint32_t before = report->met.list.count;
    if (report->keeps_all_places)
        return string_set_add(s, &report->met, (byte_slice){(const char *)key, sizeof key}) >
               before;
    for (uint32_t at = pair->last; at; at = links[at - 1].earlier)
        if (memcmp(&links[at - 1].place, &place, sizeof place) == 0)
            return false;
    return true;
}

static void add_place(phlat_session *s, coercion_report *report, place_list *pair,
                      pair_place place) {
    text_append(&report->places, &(place_link){place, pair->last}, sizeof(place_link));
    text_check(s, &report->places);
    pair->last = (uint32_t)(report->places.length / sizeof(place_link));
    pair->count++;
}

/* `files` remembers the report's number for each of the block's files. */
static void count_place(phlat_session *s, coercion_report *report, const row_block *rows,
                        uint32_t row, uint32_t number, refines_verdict verdict, uint32_t *files) {
    uint32_t file = rows->column[COLUMN_FILE][row];
    if (!files[file])
        files[file] = string_set_add(s, &report->files, rows_string(rows, COLUMN_FILE, row));
    verdict_counts *counts = item_of(s, &report->file_counts, files[file], sizeof *counts);
    counts->of[verdict]++;
    place_list *pair = item_of(s, &report->place_lists, number, sizeof *pair);
    pair_place place = {files[file], rows->column[COLUMN_AT_LINE][row],
                        rows->column[COLUMN_AT_COLUMN][row]};
    bool wanted =
        pair->count < PAIR_PLACES || (report->keeps_all_places && verdict != VERDICT_HOLDS);
    if (wanted && is_new_place(s, report, number, place))
        add_place(s, report, pair, place);
}

/* A pair's key is the numbers of its operands, and below them its *tail*: causes and verdict. */
enum { VERDICT_BITS = 2, TAIL_BITS = VERDICT_BITS + CAUSE_COUNT };
_Static_assert(VERDICTS <= 1 << VERDICT_BITS && 2 * OPERAND_NUMBER_BITS + TAIL_BITS <= 64,
               "a pair's key is one word");

/* A query may say what a false answer means, since its author knows more than two types tell. */
static inline uint32_t tail_of(const query_form *form, uint32_t code) {
    uint32_t causes = causes_of(code);
    uint32_t if_true = causes ? VERDICT_COERCED : VERDICT_HOLDS;
    uint32_t if_false = code & CODE_MAY_HOLD ? VERDICT_MAY_FAIL : VERDICT_FAILS;
    if (form->parameter)
        if_false = form->parameter - 1U;
    if (if_false == VERDICT_COERCED && outcome_of(code) == OUTCOME_FALSE)
        causes = PHLAT_CAUSE_PHP_RUNTIME_COERCE;
    const uint32_t verdicts[] = {if_false, if_true};
    return causes << VERDICT_BITS | verdicts[outcome_of(code) == OUTCOME_TRUE];
}

/* A `refines` of a block, which any thread lists in the job's marks. */
typedef struct {
    uint32_t row, tail;
} listed_pair;

static void list_pairs(void *state, engine_worker *self, engine_job *one, row_range range) {
    (void)state;
    const row_block *rows = &one->input.rows;
    const uint32_t *codes = rows->column[COLUMN_ANSWER];
    const uint32_t *forms = rows->column[COLUMN_FORM];
    const query_form *form_list = rows_forms(rows);
    text_reserve(&one->marks, (range.to - range.from) * sizeof(listed_pair));
    text_check(self->s, &one->marks);
    listed_pair *restrict pairs = (listed_pair *)(one->marks.bytes + one->marks.length);
    size_t count = 0;
    for (uint32_t row = range.from; row < range.to; row++) {
        pairs[count].row = row;
        count +=
            (form_list[forms[row]].op == OP_REFINES) & (outcome_of(codes[row]) != OUTCOME_ERROR);
    }
    for (listed_pair *pair = pairs; pair < pairs + count; pair++)
        pair->tail = tail_of(&form_list[forms[pair->row]], codes[pair->row]);
    one->marks.length += count * sizeof *pairs;
}

static uint32_t *number_operands(phlat_session *s, coercion_report *report, const row_block *rows,
                                 column_name name, const listed_pair *pairs, size_t count) {
    uint32_t *restrict column = SCRATCH(s, uint32_t, count + 1);
    for (size_t i = 0; i < count; i++)
        column[i] = rows->column[name][pairs[i].row];
    if (column_count(column, count, UINT32_MAX, 0) > 0)
        session_fail(s, PHLAT_ERR_SYNTAX, "an answer to refines has no operands");
    operand_numbers_find(s, &report->operands, rows->table, column, count);
    return column;
}

static void count_places(phlat_session *s, coercion_report *report, row_block *rows,
                         const listed_pair *pairs, size_t count, const uint32_t *numbers) {
    size_t file_count = (size_t)rows_list(rows, COLUMN_FILE)->count + 1;
    uint32_t *files = SCRATCH(s, uint32_t, file_count);
    memset(files, 0, file_count * sizeof *files);
    for (size_t i = 0; i < count; i++)
        if (rows->column[COLUMN_FILE][pairs[i].row])
            count_place(s, report, rows, pairs[i].row, numbers[i],
                        pairs[i].tail % (1U << VERDICT_BITS), files);
}

static void count_pairs(phlat_session *s, coercion_report *report, row_block *rows,
                        const listed_pair *pairs, size_t count) {
    const uint32_t *a = number_operands(s, report, rows, COLUMN_A, pairs, count);
    const uint32_t *b = number_operands(s, report, rows, COLUMN_B, pairs, count);
    uint64_t *restrict keys = SCRATCH(s, uint64_t, count + 1);
    uint32_t *restrict tails = SCRATCH(s, uint32_t, count + 1);
    for (size_t i = 0; i < count; i++) {
        keys[i] = ((uint64_t)a[i] << OPERAND_NUMBER_BITS | b[i]) << TAIL_BITS | pairs[i].tail;
        tails[i] = pairs[i].tail;
    }
    for (refines_verdict one = 0; one < VERDICTS; one++)
        report->refines.of[one] += column_count(tails, count, (1U << VERDICT_BITS) - 1, one);
    for (unsigned bit = 0; bit < CAUSE_COUNT; bit++) {
        uint32_t cause = 1U << (VERDICT_BITS + bit);
        report->causes[bit] += column_count(tails, count, cause, cause);
    }
    uint32_t *numbers = SCRATCH(s, uint32_t, count + 1);
    tally_add(s, &report->pairs, keys, count, numbers);
    if (rows_have(rows, COLUMN_FILE))
        count_places(s, report, rows, pairs, count, numbers);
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
    for (row_range range = {0}; rows_next_range(rows, one->shard, &range);)
        count_ops(report, rows, range);
    count_pairs(s, report, rows, (const listed_pair *)one->marks.bytes,
                one->marks.length / sizeof(listed_pair));
    report->queries += one->queries;
    report->errors += one->errors;
    report->approximate += one->approximate;
}

piece_consumer report_consumer(coercion_report *report) {
    return (piece_consumer){report, list_pairs, accept_rows};
}

/* ---- Reading ---- */

static void gather_places(phlat_session *s, const coercion_report *report, report_pair *pair) {
    place_list listed = {0};
    if (pair->number <= report->place_lists.length / sizeof listed)
        listed = ((const place_list *)report->place_lists.bytes)[pair->number - 1];
    const place_link *links = (const place_link *)report->places.bytes;
    pair_place *places = SCRATCH(s, pair_place, listed.count + 1);
    uint32_t left = listed.count;
    for (uint32_t at = listed.last; at; at = links[at - 1].earlier)
        places[--left] = links[at - 1].place;
    pair->places = places;
    pair->place_count = listed.count;
}

/* Until it is known to be wanted, a pair has the numbers of its operands for its types. */
static report_pair pair_in(const tally *pairs, const tally_slot *slot) {
    uint64_t operands = slot->key >> TAIL_BITS;
    uint32_t tail = slot->key % (1U << TAIL_BITS);
    return (report_pair){{(uint32_t)(operands >> OPERAND_NUMBER_BITS),
                          operands % (1U << OPERAND_NUMBER_BITS), tail % (1U << VERDICT_BITS),
                          (uint16_t)(tail >> VERDICT_BITS)},
                         slot->number,
                         tally_count(pairs, slot)};
}

/* Of two that are as common, the one that came first. */
static bool goes_before(const report_pair *a, const report_pair *b) {
    return a->count != b->count ? a->count > b->count : a->number < b->number;
}

report_pair *report_top_pairs(phlat_session *s, const coercion_report *report,
                              refines_verdict wanted, size_t most, size_t *count) {
    const tally *pairs = &report->pairs;
    report_pair *top = SCRATCH(s, report_pair, most + 1);
    size_t kept = 0;
    uint32_t least = 1; /* That a count's low half must reach, while none has a high one. */
    for (size_t i = 0; i < pairs->capacity; i++) {
        const tally_slot *slot = &pairs->slots[i];
        bool enough = pairs->carries.length > 0 ? slot->number != 0 : slot->count >= least;
        if (!enough || slot->key % (1U << VERDICT_BITS) != wanted)
            continue;
        report_pair pair = pair_in(pairs, slot);
        size_t place = kept;
        for (; place > 0 && goes_before(&pair, &top[place - 1]); place--)
            top[place] = top[place - 1];
        top[place] = pair;
        kept += kept < most;
        least = kept == most ? (uint32_t)top[most - 1].count : 1;
    }
    for (report_pair *pair = top; pair < top + kept; pair++) {
        pair->key.a = operand_numbered(s, &report->operands, pair->key.a);
        pair->key.b = operand_numbered(s, &report->operands, pair->key.b);
        gather_places(s, report, pair);
    }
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
