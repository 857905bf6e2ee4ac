#include "batch/engine/answerer.h"

#include <inttypes.h>

#include "batch/answers/mask_rules.h"
#include "core/generics/expand.h"
#include "io/base/failure.h"
#include "io/packed/column.h"

enum { NODES_AHEAD = 24 };

/* A query that needs its types. An operand is 0 if there is none, or it could not be had. */
typedef struct {
    uint32_t row;
    ref a, b;
} question;

typedef struct {
    answerer *self;
    row_block *rows;
    row_range range;

    /* Of the range's rows, counted from its start. `homes` is NULL while the memo is not in use. */
    answer_columns keys;
    const uint32_t *homes;
    uint32_t hits;

    question *open; /* Those with no answer yet. */
    uint32_t count;
    uint32_t next; /* The one that the lattice is at. */
} block_work;

void answerer_free(answerer *self) {
    handle_map_free(&self->expanded);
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
    handle_map_free(&self->expanded);
    memo_forget(&self->recent);
    cache_view_enter(&self->cache, &world->cached, world->deferred);
    self->epoch = world->epoch;
}

/* ---- Operands ---- */

/* With room to read ahead into. */
static question *new_questions(phlat_session *s, uint32_t count) {
    question *made = SCRATCH(s, question, count + NODES_AHEAD);
    memset(made + count, 0, NODES_AHEAD * sizeof *made);
    return made;
}

static inline void prefetch_operands(const phlat_session *s, const question *one) {
    if (one->a && one->b) {
        __builtin_prefetch(node_of(s, one->a));
        __builtin_prefetch(node_of(s, one->b));
    }
}

/* The lattice also reads what follows a node's header, which is often on the next line. */
static inline void prefetch_members(const phlat_session *s, const question *one) {
    prefetch_operands(s, one);
    if (one->a && one->b) {
        __builtin_prefetch((const char *)node_of(s, one->a) + 2 * sizeof(node) - 1);
        __builtin_prefetch((const char *)node_of(s, one->b) + 2 * sizeof(node) - 1);
    }
}

static phlat_status try_expand(answerer *self, const type_table *table, type_cell cell, ref *out) {
    SESSION_TRY(self->s);
    if (is_entry(cell)) {
        *out = type_table_expand(self->s, table, cell, self->epoch);
    } else {
        *out = expand_operand(self->s, cell);
        handle_map_put(self->s, &self->expanded, cell, *out);
    }
    return SESSION_DONE(self->s);
}

static inline ref known_operand(const answerer *self, const type_table *table, type_cell cell) {
    if (!is_entry(cell))
        return handle_map_get(&self->expanded, cell);
    return cell ? type_table_known(table, cell, self->epoch) : 0;
}

static ref new_operand(answerer *self, const type_table *table, type_cell cell) {
    ref type = known_operand(self, table, cell);
    if (!type && cell && try_expand(self, table, cell, &type) == PHLAT_ERR_MEMORY)
        session_fail_again(self->s);
    return type;
}

/* The first loop waits for none of its loads, so they overlap. */
static void find_operands(block_work *work, const uint32_t *open_rows) {
    answerer *self = work->self;
    const type_table *table = work->rows->table;
    const type_cell *a = work->rows->column[COLUMN_A];
    const type_cell *b = work->rows->column[COLUMN_B];
    uint32_t count = work->count;
    question *open = work->open = new_questions(self->s, count);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t row = open_rows[i];
        open[i] =
            (question){row, known_operand(self, table, a[row]), known_operand(self, table, b[row])};
    }
    for (question *one = open; one < open + count; one++) {
        if (!one->a)
            one->a = new_operand(self, table, a[one->row]);
        if (!one->b)
            one->b = new_operand(self, table, b[one->row]);
    }
}

/* ---- The memo ---- */

/* Leaves in `open` the rows that it does not know, and says how many they are. */
static uint32_t ask_memo(block_work *work, uint32_t *restrict open) {
    const answer_bucket *buckets = work->self->recent.table.buckets;
    const answer_columns keys = work->keys;
    const uint32_t *homes = work->homes;
    uint32_t from = work->range.from;
    uint32_t *restrict codes = work->rows->column[COLUMN_ANSWER] + from;
    uint32_t *restrict types = work->rows->column[COLUMN_RESULT] + from;
    size_t count = work->range.to - from;
    for (size_t i = 0; i < count; i++) {
        __builtin_prefetch(&buckets[homes[i + ANSWERS_AHEAD]]);
        batch_answer answer = bucket_find(&buckets[homes[i]], answer_key_at(&keys, i));
        codes[i] = answer.code;
        types[i] = answer.type;
    }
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

/* Answers what the masks of the operands settle. No branch depends on them. */
static void ask_masks(block_work *work) {
    phlat_session *s = work->self->s;
    row_block *rows = work->rows;
    mask_rule *rules = SCRATCH(s, mask_rule, rows_form_count(rows));
    for (uint32_t i = 0; i < rows_form_count(rows); i++)
        rules[i] = mask_rule_for(s, &rows_forms(rows)[i], work->self->for_report);
    const uint32_t *forms = rows->column[COLUMN_FORM];
    uint32_t *codes = rows->column[COLUMN_ANSWER];
    question *open = work->open;
    for (const question *one = open, *end = open + work->count; one < end; one++) {
        prefetch_operands(s, one + NODES_AHEAD);
        codes[one->row] = one->a && one->b ? answer_by_masks(&rules[forms[one->row]],
                                                             node_of(s, one->a), node_of(s, one->b))
                                           : 0;
    }
    uint32_t left = 0;
    for (uint32_t i = 0, count = work->count; i < count; i++) {
        open[left] = open[i];
        left += codes[open[i].row] == 0;
    }
    work->count = left;
}

/* ---- The lattice ---- */

/* With like operations together, the processor foresees more of their branches. */
static void sort_by_op(block_work *work) {
    uint32_t starts[OP_COUNT + 1] = {0};
    for (uint32_t i = 0; i < work->count; i++)
        starts[rows_form(work->rows, work->open[i].row)->op + 1]++;
    for (size_t op = 1; op < OP_COUNT; op++)
        starts[op] += starts[op - 1];
    question *sorted = new_questions(work->self->s, work->count);
    for (uint32_t i = 0; i < work->count; i++)
        sorted[starts[rows_form(work->rows, work->open[i].row)->op]++] = work->open[i];

    work->open = sorted;
}

static void answer_question(block_work *work, const question *one) {
    answerer *self = work->self;
    row_block *rows = work->rows;
    const query_form *form = rows_form(rows, one->row);
    if (!op_is_regular(form->op) || form->explain || !one->a || (!one->b && op_has_b(form->op))) {
        evaluate_row(self->s, rows, one->row, self->for_report);
        return;
    }
    /* An earlier row of the block may have asked the same. */
    batch_answer answer = {0};
    if (work->homes)
        answer = bucket_find(bucket_of(work, one->row), key_of(work, one->row));
    if (answer.code) {
        work->hits++;
    } else {
        answer = evaluate_query(self->s, form, one->a, one->b, self->for_report);
        if (work->homes)
            bucket_push(bucket_of(work, one->row), key_of(work, one->row), answer);
    }
    rows->column[COLUMN_ANSWER][one->row] = answer.code;
    rows->column[COLUMN_RESULT][one->row] = answer.type;
}

static phlat_status try_lattice(block_work *work) {
    phlat_session *s = work->self->s;
    SESSION_TRY(s);
    arena_mark mark = arena_save(&s->scratch);
    for (; work->next < work->count; work->next++) {
        const question *one = &work->open[work->next];
        prefetch_members(s, one + NODES_AHEAD / 4);
        answer_question(work, one);
        arena_restore(&s->scratch, mark);
    }
    return SESSION_DONE(s);
}

/* One trap serves until a query fails. That one is asked again, for a message with its place. */
static void ask_lattice(block_work *work) {
    answerer *self = work->self;
    for (phlat_status status; (status = try_lattice(work)) != PHLAT_OK; work->next++) {
        if (status == PHLAT_ERR_MEMORY)
            session_fail_again(self->s);
        evaluate_row(self->s, work->rows, work->open[work->next].row, self->for_report);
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
        work->homes = answer_homes(self->s, &self->recent.table, &work->keys, count);
        return ask_memo(work, open);
    }
    for (uint32_t i = 0; i < count; i++)
        open[i] = from + i;
    memset(rows->column[COLUMN_RESULT] + from, 0, count * sizeof(type_cell));
    return count;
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
    if (work.count > 0)
        cache_view_need_world(s, &self->cache);
    find_operands(&work, open);
    /* What the masks settle would never reach the memo, which is quicker still. */
    if (!work.homes)
        ask_masks(&work);
    sort_by_op(&work);
    ask_lattice(&work);
    if (work.homes)
        memo_end(s, &self->recent, range.to - range.from, work.hits);
}

phlat_status answer_rows(answerer *self, const published_world *world, row_block *rows,
                         row_range range) {
    SESSION_TRY(self->s);
    answer_range(self, world, rows, range);
    return SESSION_DONE(self->s);
}
