#include "batch/engine/answerer.h"

#include <inttypes.h>

#include "batch/answers/mask_rules.h"
#include "io/base/failure.h"
#include "io/packed/column.h"

typedef struct {
    answerer *self;
    row_block *rows;
    row_range range;

    /* Of the range's rows, counted from its start. `homes` is NULL while the memo is not in use. */
    answer_columns keys;
    const uint32_t *homes;
    uint32_t hits;

    /* Of the rows that the memo and the cache do not know. */
    const uint32_t *open;
    const operand **a, **b;
    const uint32_t *forms;

    uint32_t *questions; /* Indexes into those, of the ones with no answer yet. */
    uint32_t count;
    const uint32_t *form_ends; /* Where each form's questions end, once they are sorted. */
    uint32_t next;             /* The question that is being answered. */
} block_work;

void answerer_free(answerer *self) {
    flat_forget(&self->flat);
    memo_free(&self->recent);
    cache_view_free(&self->cache);
}

void answerer_leave_world(answerer *self) {
    phlat_session_set_world(self->s, NULL);
    self->epoch = 0;
}

static void enter_world(answerer *self, const published_world *world) {
    answerer_leave_world(self);
    phlat_session_set_world(self->s, world->world);
    flat_forget(&self->flat);
    self->flat.s = self->s;
    memo_forget(&self->recent);
    cache_view_enter(&self->cache, &world->cached, world->deferred);
    self->epoch = world->epoch;
}

/* ---- Operands ---- */

static bool all_are_open(const block_work *work) {
    return work->count == work->range.to - work->range.from;
}

/* What the open rows have in a column. */
static const uint32_t *open_column(const block_work *work, column_name name) {
    const uint32_t *column = work->rows->column[name];
    if (all_are_open(work))
        return column + work->range.from;
    uint32_t *gathered = SCRATCH(work->self->s, uint32_t, work->count);
    for (uint32_t i = 0; i < work->count; i++)
        gathered[i] = column[work->open[i]];
    return gathered;
}

static void find_operands(block_work *work) {
    answerer *self = work->self;
    operand_set *known = &self->flat.operands;
    work->a = SCRATCH(self->s, const operand *, work->count);
    work->b = SCRATCH(self->s, const operand *, work->count);
    work->forms = open_column(work, COLUMN_FORM);
    operands_begin(self->s, known, work->rows->table, self->epoch);
    operands_find(self->s, known, open_column(work, COLUMN_A), work->count, work->a);
    operands_find(self->s, known, open_column(work, COLUMN_B), work->count, work->b);
}

/* ---- The memo ---- */

/* Leaves in `open` the rows that it does not know, and says how many they are. */
static uint32_t ask_memo(block_work *work, uint32_t *restrict open) {
    phlat_session *s = work->self->s;
    const answer_table *table = &work->self->recent.table;
    uint32_t from = work->range.from;
    uint32_t *codes = work->rows->column[COLUMN_ANSWER] + from;
    size_t count = work->range.to - from;
    uint32_t *homes = SCRATCH(s, uint32_t, count + BUCKETS_AHEAD);
    probe_buckets(&(bucket_probe){table->buckets, table->count, work->keys,
                                  SCRATCH(s, uint32_t, count), homes, codes,
                                  work->rows->column[COLUMN_RESULT] + from,
                                  rows_form_count(work->rows)},
                  count);
    work->homes = homes;
    uint32_t missed = column_find_zeroes(codes, count, from, open);
    work->hits = (uint32_t)count - missed;
    return missed;
}

static answer_bucket *bucket_of(const block_work *work, uint32_t row) {
    return &work->self->recent.table.buckets[work->homes[row - work->range.from]];
}

static answer_key key_of(const block_work *work, uint32_t row) {
    return answer_key_at(&work->keys, row - work->range.from);
}

/* ---- The masks ---- */

/* Answers what the masks of the operands settle, and leaves the other questions. */
static void ask_masks(block_work *work) {
    phlat_session *s = work->self->s;
    row_block *rows = work->rows;
    mask_rule *rules = SCRATCH(s, mask_rule, rows_form_count(rows));
    for (uint32_t i = 0; i < rows_form_count(rows); i++)
        rules[i] = mask_rule_for(&rows_forms(rows)[i], work->self->for_report);
    uint32_t *answers = rows->column[COLUMN_ANSWER];
    uint32_t *codes =
        all_are_open(work) ? answers + work->range.from : SCRATCH(s, uint32_t, work->count);
    settle_masks(&(mask_columns){(const void *const *)work->a, (const void *const *)work->b,
                                 work->forms, rules},
                 work->count, codes);
    for (uint32_t i = 0; !all_are_open(work) && i < work->count; i++)
        answers[work->open[i]] = codes[i];
    work->count = column_find_zeroes(codes, work->count, 0, work->questions);
}

/* ---- One question at a time ---- */

/* With like operations together, the processor foresees more of their branches. */
static void sort_by_form(block_work *work) {
    phlat_session *s = work->self->s;
    const uint32_t *forms = work->forms;
    const uint32_t *questions = work->questions;
    uint32_t count = work->count;
    uint32_t form_count = rows_form_count(work->rows);
    uint32_t *starts = SCRATCH(s, uint32_t, form_count + 1);
    memset(starts, 0, (form_count + 1) * sizeof *starts);
    for (uint32_t i = 0; i < count; i++)
        starts[forms[questions[i]] + 1]++;
    for (uint32_t form = 1; form < form_count; form++)
        starts[form] += starts[form - 1];
    work->questions = SCRATCH(s, uint32_t, count);
    for (uint32_t i = 0; i < count; i++)
        work->questions[starts[forms[questions[i]]]++] = questions[i];
    work->form_ends = starts;
}

/* What the memo keeps must outlast the block. */
static type_cell result_cell(const block_work *work, const flat_result *made) {
    phlat_session *s = work->self->s;
    if (made->count < 2)
        return made->count ? made->at[0] : PHLAT_NEVER;
    type_cell loose = work->self->loose_results && !work->homes
                          ? rows_add_loose(s, work->rows, (ref_span){made->at, made->count})
                          : 0;
    return loose ? loose : make_union(s, made->at, made->count);
}

static inline batch_answer ask_flat_rules(const block_work *work, const query_form *form,
                                          const operand *a, const operand *b) {
    answerer *self = work->self;
    if (form->op == OP_REFINES)
        return (batch_answer){flat_refines(&self->flat, form, a, b, self->for_report)};
    if (form->op == OP_OVERLAPS)
        return (batch_answer){flat_overlaps(&self->flat, a, b)};
    flat_result made;
    if (form->op < OP_MEET || form->op > OP_NARROW || !flat_operate(&self->flat, form, a, b, &made))
        return (batch_answer){0};
    return (batch_answer){OUTCOME_TYPE, result_cell(work, &made)};
}

/* Its code is 0 if the row needs more care. */
static batch_answer ask_lattice(const block_work *work, const query_form *form, uint32_t index) {
    answerer *self = work->self;
    uint32_t row = work->open[index];
    operand_set *known = &self->flat.operands;
    ref a = operand_type(self->s, known, work->rows->column[COLUMN_A][row], work->a[index]);
    ref b = operand_type(self->s, known, work->rows->column[COLUMN_B][row], work->b[index]);
    if (!op_is_regular(form->op) || !a || (!b && op_has_b(form->op)))
        return (batch_answer){0};
    return evaluate_query(self->s, form, a, b, self->for_report);
}

static inline batch_answer compute(const block_work *work, uint32_t index) {
    const query_form *form = &rows_forms(work->rows)[work->forms[index]];
    if (form->explain)
        return (batch_answer){0};
    batch_answer answer = ask_flat_rules(work, form, work->a[index], work->b[index]);
    return answer.code ? answer : ask_lattice(work, form, index);
}

static void answer_question(block_work *work, uint32_t index) {
    row_block *rows = work->rows;
    uint32_t row = work->open[index];
    /* An earlier row of the block may have asked the same. */
    batch_answer answer = {0};
    if (work->homes)
        answer = bucket_find(bucket_of(work, row), key_of(work, row));
    if (answer.code) {
        work->hits++;
    } else {
        answer = compute(work, index);
        if (work->homes && answer.code)
            bucket_push(bucket_of(work, row), key_of(work, row), answer);
    }
    rows->column[COLUMN_ANSWER][row] = answer.code;
    rows->column[COLUMN_RESULT][row] = answer.type;
    if (!answer.code)
        evaluate_row(work->self->s, rows, row, work->self->for_report);
}

/* Most questions that the masks leave are these, so they have a loop of their own. It stops at one
 * that the rules decline. */
static void answer_flat_refines(block_work *work, const query_form *form, uint32_t end) {
    const block_work own = *work;
    uint32_t *codes = own.rows->column[COLUMN_ANSWER];
    for (uint32_t next = own.next; next < end; work->next = ++next) {
        uint32_t index = own.questions[next];
        uint32_t code =
            flat_refines(&own.self->flat, form, own.a[index], own.b[index], own.self->for_report);
        if (!code)
            return;
        codes[own.open[index]] = code;
    }
}

static phlat_status try_questions(block_work *work) {
    phlat_session *s = work->self->s;
    SESSION_TRY(s);
    arena_mark mark = arena_save(&s->scratch);
    while (work->next < work->count) {
        uint32_t number = work->forms[work->questions[work->next]];
        const query_form *form = &rows_forms(work->rows)[number];
        uint32_t end = work->form_ends[number];
        if (form->op == OP_REFINES && !form->explain && !work->homes)
            answer_flat_refines(work, form, end);
        if (work->next < end) {
            answer_question(work, work->questions[work->next]);
            work->next++;
        }
        arena_restore(&s->scratch, mark);
    }
    return SESSION_DONE(s);
}

/* One trap serves until a query fails. That one is asked again, for a message with its place. */
static void answer_questions(block_work *work) {
    answerer *self = work->self;
    for (phlat_status status; (status = try_questions(work)) != PHLAT_OK; work->next++) {
        if (status == PHLAT_ERR_MEMORY)
            session_fail_again(self->s);
        evaluate_row(self->s, work->rows, work->open[work->questions[work->next]],
                     self->for_report);
    }
}

/* ---- A block ---- */

static void refuse_rows(phlat_session *s, uint64_t world_line, row_block *rows, row_range range) {
    for (uint32_t row = range.from; row < range.to; row++) {
        phlat_error error;
        io_fail(&error, PHLAT_ERR_WORLD, 0,
                "line %" PRIu64 ": the world of line %" PRIu64 " could not be read",
                rows_line(rows, row), world_line);
        rows_set_error(s, rows, row, error.message);
    }
}

/* Gives the rows that are left for the other passes, and says how many they are. */
static uint32_t begin_with_memo(block_work *work, uint32_t *open) {
    answerer *self = work->self;
    const row_block *rows = work->rows;
    uint32_t from = work->range.from;
    uint32_t count = work->range.to - from;
    if (self->table != rows->table)
        memo_forget(&self->recent);
    self->table = rows->table;

    uint32_t *tags = SCRATCH(self->s, uint32_t, rows_form_count(rows));
    /* Until the world is needed, nothing has been computed that the memo could know. */
    if (self->use_memo && !self->cache.deferred &&
        memo_begin(self->s, &self->recent, count, rows_forms(rows), rows_form_count(rows), tags)) {
        work->keys = (answer_columns){rows->column[COLUMN_A] + from, rows->column[COLUMN_B] + from,
                                      rows->column[COLUMN_FORM] + from, tags};
        return ask_memo(work, open);
    }
    column_count_up(from, count, open);
    memset(rows->column[COLUMN_RESULT] + from, 0, count * sizeof(type_cell));
    return count;
}

static void compute_open_rows(block_work *work) {
    phlat_session *s = work->self->s;
    cache_view_need_world(s, &work->self->cache);
    find_operands(work);
    work->questions = SCRATCH(s, uint32_t, work->count + 1);
    /* What the masks settle would never reach the memo, which is quicker still. */
    if (work->homes)
        column_count_up(0, work->count, work->questions);
    else
        ask_masks(work);
    sort_by_form(work);
    answer_questions(work);
}

static void answer_range(answerer *self, const published_world *world, row_block *rows,
                         row_range range) {
    phlat_session *s = self->s;
    if (self->epoch != world->epoch)
        enter_world(self, world);
    if (world->is_broken) {
        refuse_rows(s, world->line, rows, range);
        return;
    }
    rows_column(rows, COLUMN_ANSWER);
    rows_column(rows, COLUMN_RESULT);
    block_work work = {self, rows, range};
    uint32_t *open = SCRATCH(s, uint32_t, range.to - range.from + 1);
    work.count = cache_answer_rows(s, &self->cache, rows, open, begin_with_memo(&work, open));
    work.open = open;
    if (work.count > 0)
        compute_open_rows(&work);
    if (work.homes)
        memo_end(s, &self->recent, range.to - range.from, work.hits);
}

phlat_status answer_rows(answerer *self, const published_world *world, row_block *rows,
                         row_range range) {
    SESSION_TRY(self->s);
    answer_range(self, world, rows, range);
    return SESSION_DONE(self->s);
}
