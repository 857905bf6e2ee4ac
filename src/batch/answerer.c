#include "batch/answerer.h"

#include <inttypes.h>

#include "batch/evaluate.h"
#include "core/generics/expand.h"
#include "io/input/failure.h"

enum { MEMO_AHEAD = 16, NODES_AHEAD = 8 };

/* A query on its way through the passes. An operand is 0 if it could not be had. */
typedef struct {
    uint32_t row;
    uint32_t home; /* Its bucket in the memo. */
    ref a, b;
} question;

typedef struct {
    answerer *self;
    row_block *rows;
    question *open; /* Those with no answer yet. A few more, at the end, can be read ahead. */
    uint32_t count;
    uint32_t next;        /* The one that the lattice is at. */
    const uint32_t *tags; /* Of the forms; NULL while the memo is not in use. */
    uint32_t late_hits;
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
    memo_change_world(&self->recent);
    cache_view_enter(&self->cache, world->has_fingerprint ? &world->fingerprint : NULL);
    self->epoch = world->epoch;
}

/* ---- Operands ---- */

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

/* The first loop has no branch that depends on memory, so its loads overlap. */
static void find_operands(block_work *work, const uint32_t *open_rows) {
    answerer *self = work->self;
    const type_table *table = work->rows->table;
    const type_cell *a = work->rows->column[COLUMN_A];
    const type_cell *b = work->rows->column[COLUMN_B];
    question *open = work->open;
    uint32_t *unknown = SCRATCH(self->s, uint32_t, work->count + 1);
    uint32_t unknown_count = 0;
    for (uint32_t i = 0, count = work->count; i < count; i++) {
        uint32_t row = open_rows[i];
        ref first = known_operand(self, table, a[row]);
        ref second = known_operand(self, table, b[row]);
        open[i] = (question){.row = row, .a = first, .b = second};
        unknown[unknown_count] = i;
        unknown_count += (first == 0) | (second == 0);
    }
    for (uint32_t i = 0; i < unknown_count; i++) {
        question *one = &open[unknown[i]];
        one->a = new_operand(self, table, a[one->row]);
        one->b = new_operand(self, table, b[one->row]);
    }
}

/* ---- The memo ---- */

static void ask_memo(block_work *work) {
    const answer_table table = work->self->recent.table;
    const uint32_t *forms = work->rows->column[COLUMN_FORM];
    const uint32_t *tags = work->tags;
    uint32_t *codes = work->rows->column[COLUMN_ANSWER];
    uint32_t *types = work->rows->column[COLUMN_RESULT];
    question *open = work->open;
    uint32_t count = work->count;
    for (question *one = open; one < open + count; one++)
        one->home = answer_home(&table, answer_key_of(one->a, one->b, tags[forms[one->row]]));
    uint32_t missed = 0;
    for (uint32_t i = 0; i < count; i++) {
        question one = open[i];
        __builtin_prefetch(&table.buckets[open[i + MEMO_AHEAD].home]);
        uint64_t answer = bucket_find(&table.buckets[one.home],
                                      answer_key_of(one.a, one.b, tags[forms[one.row]]));
        codes[one.row] = answer_code(answer);
        types[one.row] = answer_type(answer);
        open[missed] = one;
        missed += answer == 0;
    }
    work->count = missed;
}

/* ---- The lattice ---- */

static void answer_question(block_work *work, const question *one) {
    answerer *self = work->self;
    row_block *rows = work->rows;
    const query_form *form = rows_form(rows, one->row);
    if (!op_is_regular(form->op) || form->explain || !one->a || (!one->b && op_has_b(form->op))) {
        evaluate_row(self->s, rows, one->row, self->for_report);
        return;
    }
    batch_answer answer;
    if (work->tags) {
        /* An earlier row of the block may have asked the same. */
        answer_bucket *bucket = &self->recent.table.buckets[one->home];
        answer_key key =
            answer_key_of(one->a, one->b, work->tags[rows->column[COLUMN_FORM][one->row]]);
        uint64_t known = bucket_find(bucket, key);
        if (known) {
            answer = (batch_answer){answer_code(known), answer_type(known)};
            work->late_hits++;
        } else {
            answer = evaluate_query(self->s, form, one->a, one->b, self->for_report);
            bucket_push(bucket, key, answer.code, answer.type);
        }
    } else {
        answer = evaluate_query(self->s, form, one->a, one->b, self->for_report);
    }
    rows->column[COLUMN_ANSWER][one->row] = answer.code;
    rows->column[COLUMN_RESULT][one->row] = answer.type;
}

static inline void prefetch_node(const phlat_session *s, ref type) {
    if (type)
        __builtin_prefetch(node_of(s, type));
}

static phlat_status try_lattice(block_work *work) {
    phlat_session *s = work->self->s;
    SESSION_TRY(s);
    arena_mark mark = arena_save(&s->scratch);
    for (; work->next < work->count; work->next++) {
        const question *one = &work->open[work->next];
        prefetch_node(s, one[NODES_AHEAD].a);
        prefetch_node(s, one[NODES_AHEAD].b);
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

static void answer_open_rows(answerer *self, row_block *rows, const uint32_t *open_rows,
                             uint32_t count) {
    phlat_session *s = self->s;
    block_work work = {self, rows, SCRATCH(s, question, count + MEMO_AHEAD), count};
    memset(work.open + count, 0, MEMO_AHEAD * sizeof(question));
    find_operands(&work, open_rows);

    uint32_t *tags = SCRATCH(s, uint32_t, rows_form_count(rows));
    if (self->use_memo &&
        memo_begin(s, &self->recent, count, rows_forms(rows), rows_form_count(rows), tags)) {
        work.tags = tags;
        ask_memo(&work);
    }
    ask_lattice(&work);
    if (work.tags)
        memo_end(s, &self->recent, count, count - work.count + work.late_hits);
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
    uint32_t count = range.to - range.from;
    uint32_t *open_rows = SCRATCH(s, uint32_t, count);
    for (uint32_t i = 0; i < count; i++)
        open_rows[i] = range.from + i;
    count = cache_answer_rows(s, &self->cache, rows, open_rows, count);
    if (count > 0)
        answer_open_rows(self, rows, open_rows, count);
}

phlat_status answer_rows(answerer *self, const published_world *world, row_block *rows,
                         row_range range) {
    SESSION_TRY(self->s);
    answer_range(self, world, rows, range);
    return SESSION_DONE(self->s);
}
