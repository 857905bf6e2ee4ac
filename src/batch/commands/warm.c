/* `warm`: a cache is the logs' regular queries, each once for each world, with their answers. */
#include "batch/commands/warm.h"
#include "batch/caches/cache.h"
#include "batch/engine/row_writer.h"
#include "core/generics/expand.h"
#include "core/lattice/lattice.h"
#include "core/world/outline.h"
#include "io/notation/notation.h"
#include "io/packed/flow_flags.h"

typedef struct {
    ref a, b;
    uint32_t tag;
} stored_key;

typedef struct {
    log_reader reader;
    row_writer writer;
    world_digest world;
    string_set tags;
    string_set stored; /* Each is a stored_key. */
    row_block fresh;
    text tag_key;
} warming;

/* Text leaves out the flow flags of nested types, so it may stand for a slightly different type. */
static bool survives_as_text(phlat_session *s, ref type) {
    ref_span members = members_of(s, type);
    for (uint32_t i = 0; i < members.count; i++) {
        ref member = members.at[i];
        if (node_of(s, member)->depth <= node_of(s, PHLAT_INT)->depth)
            continue;
        text_clear(&s->printed);
        notation_print(s, member, &s->printed);
        text_check(s, &s->printed);
        if (expand_operand(s, notation_parse(s, s->printed.bytes, s->printed.length)) != member)
            return false;
    }
    return true;
}

static phlat_status try_survives(phlat_session *s, ref type, bool *out) {
    SESSION_TRY(s);
    *out = survives_as_text(s, type);
    return SESSION_DONE(s);
}

/* Clears the answers that are not to be stored. */
static void prepare(void *state, engine_worker *self, engine_job *one, row_range range) {
    (void)state;
    row_block *rows = &one->input.rows;
    for (uint32_t row = range.from; row < range.to; row++) {
        const query_form *form = rows_form(rows, row);
        uint32_t *code = &rows->column[COLUMN_ANSWER][row];
        ref type = rows->column[COLUMN_RESULT][row];
        bool fit = op_is_regular(form->op) && !form->explain &&
                   outcome_of(*code) != OUTCOME_ERROR && !rows_have_inner_flow(self->s, rows, row);
        if (fit && type) {
            fit = false;
            if (try_survives(self->s, type, &fit) == PHLAT_ERR_MEMORY)
                session_fail_again(self->s);
        }
        if (!fit)
            *code = OUTCOME_NONE;
    }
}

static void keep_if_new(phlat_session *s, warming *state, const row_block *rows, uint32_t row,
                        uint32_t tag) {
    const query_form *form = rows_form(rows, row);
    stored_key key = {rows_type(s, rows, COLUMN_A, row),
                      op_has_b(form->op) ? rows_type(s, rows, COLUMN_B, row) : 0, tag};
    uint32_t before = state->stored.list.count;
    if (string_set_add(s, &state->stored, (byte_slice){(const char *)&key, sizeof key}) <= before)
        return;
    row_block *fresh = &state->fresh;
    uint32_t to = rows_add(s, fresh, form, fresh->count);
    rows_column(fresh, COLUMN_A)[to] = rows->column[COLUMN_A][row];
    rows_column(fresh, COLUMN_B)[to] = key.b ? rows->column[COLUMN_B][row] : 0;
    rows_column(fresh, COLUMN_EXPECT)[to] = rows->column[COLUMN_ANSWER][row] | CODE_CAUSES_KNOWN;
    rows_column(fresh, COLUMN_EXPECT_TYPE)[to] = rows->column[COLUMN_RESULT][row];
}

static void accept_rows(void *argument, phlat_session *s, engine_job *one) {
    warming *state = argument;
    const row_block *rows = &one->input.rows;
    uint32_t *tags = SCRATCH(s, uint32_t, rows_form_count(rows));
    for (uint32_t i = 0; i < rows_form_count(rows); i++)
        tags[i] =
            string_set_add(s, &state->tags,
                           cache_tag_key(s, &state->world, &rows_forms(rows)[i], &state->tag_key));
    rows_clear(&state->fresh);
    state->fresh.first = state->stored.list.count;
    state->fresh.table = rows->table;
    for (uint32_t row = 0; row < rows->count; row++)
        if (rows->column[COLUMN_ANSWER][row] != OUTCOME_NONE)
            keep_if_new(s, state, rows, row, tags[rows->column[COLUMN_FORM][row]]);
    row_writer_add_queries(s, &state->writer, &state->fresh);
}

static void accept_world(void *argument, phlat_session *s, const engine_job *one) {
    warming *state = argument;
    state->world = one->fingerprint;
    row_writer_accept_world(s, &state->writer, one);
}

static phlat_status try_parse(phlat_session *s, byte_slice entry, ref *out) {
    SESSION_TRY(s);
    *out = notation_parse(s, entry.at, entry.length);
    return SESSION_DONE(s);
}

/* With these, a run in another world sees which types a change reaches, and parses none. A union
 * has no names of its own, and a type that cannot be read back may mention any. */
static void write_mentions(phlat_session *s, packed_writer *writer) {
    const string_list *entries = &writer->types.entries.list;
    uint32_t *counts = SCRATCH(s, uint32_t, entries->count + 1);
    ref_list keys = {0};
    for (uint32_t i = 0; i < entries->count; i++) {
        byte_slice entry = string_list_get(entries, i + 1);
        uint32_t before = keys.count;
        ref type = 0;
        phlat_status status = entry.length && !entry.at[0] ? PHLAT_OK : try_parse(s, entry, &type);
        if (status == PHLAT_ERR_MEMORY)
            session_fail_again(s);
        if (status != PHLAT_OK)
            ref_list_push(s, &keys, 0);
        outline_mentions(s, type, &keys);
        counts[i] = keys.count - before;
    }
    if (entries->count > 0)
        packed_add_mentions(s, writer, (ref_span){counts, entries->count},
                            (ref_span){keys.at, keys.count});
}

static phlat_status try_warm(phlat_session *s, warming *state, const batch_request *request,
                             phlat_run_summary *summary) {
    SESSION_TRY(s);
    bool has_world = s->world != s->store->empty_world;
    if (!world_fingerprint(s, s->world, &state->world))
        session_fail(s, PHLAT_ERR_ARGUMENT, "a world from a callback cannot be cached");
    row_writer_open(
        s, &state->writer, request->options.output, PHLAT_FORMAT_PACKED,
        &(packed_header){CONTENT_CACHE, LATTICE_RULES_VERSION, .base_world = has_world});
    if (has_world)
        row_writer_add_world(s, &state->writer, s->world);
    engine_task task = {.wanted = COLUMNS_TO_ANSWER,
                        .answers = true,
                        .for_report = true,
                        .outlines = true,
                        .options = request->options};
    task.from = source_of_logs(&state->reader, &task, request->paths, request->count);
    task_add(&task, (piece_consumer){state, prepare, accept_rows, accept_world});
    engine_run(s, &task, summary);
    write_mentions(s, &state->writer.packed);
    row_writer_close(s, &state->writer, &(packed_footer){.rows = state->stored.list.count});
    return SESSION_DONE(s);
}

phlat_status batch_warm(phlat_session *s, const batch_request *request,
                        phlat_run_summary *summary) {
    warming state = {0};
    phlat_status status = try_warm(s, &state, request, summary);
    row_writer_free(&state.writer);
    log_reader_free(&state.reader);
    string_set_free(&state.tags);
    string_set_free(&state.stored);
    rows_free(&state.fresh);
    text_free(&state.tag_key);
    return status;
}
