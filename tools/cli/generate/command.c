/* phlat generate: seeded logs for benchmarks, demonstrations and tests. */
#include <inttypes.h>
#include <stdio.h>

#include "batch/engine/row_writer.h"
#include "cli/common/batch_job.h"
#include "cli/generate/model.h"
#include "io/json/json.h"

enum { EXTRA_CLASSES = 32, SITES_PER_FILE = 64, FILES_PER_FOLDER = 16, OP_SHARES = 20 };

static const query_op OP_MIX[OP_SHARES] = {
    OP_REFINES,  OP_REFINES, OP_REFINES, OP_REFINES, OP_REFINES, OP_REFINES,  OP_REFINES,
    OP_REFINES,  OP_REFINES, OP_REFINES, OP_REFINES, OP_REFINES, OP_OVERLAPS, OP_OVERLAPS,
    OP_OVERLAPS, OP_JOIN,    OP_JOIN,    OP_MEET,    OP_NARROW,  OP_SUBTRACT};

/* One place in the code that asks a question. */
typedef struct {
    ref a, b;
    query_op op;
} site;

typedef struct {
    model code;
    bool repeats, has_places;
    uint64_t queries, worlds, pair_count;

    uint64_t dice;
    type_pair *pairs;
    ref extras[EXTRA_CLASSES];
    site *sites; /* If it repeats: two for each pair. */
    uint64_t written, revision;
    text work;
    row_writer writer;
} generator;

/* Half of the questions are about a pair that belongs together. Where sites are not to repeat, its
 * declared type gets one more class. */
static site new_site(phlat_session *s, generator *self) {
    const type_pair *pair = &self->pairs[dice_below(&self->dice, (uint32_t)self->pair_count)];
    site made = {pair->given, pair->declared, OP_MIX[dice_below(&self->dice, OP_SHARES)]};
    if (dice_below(&self->dice, 2))
        made.b = self->pairs[dice_below(&self->dice, (uint32_t)self->pair_count)].declared;
    else if (!self->repeats)
        made.b = make_either(s, made.b, self->extras[dice_below(&self->dice, EXTRA_CLASSES)]);
    return made;
}

static void invent(phlat_session *s, generator *self) {
    self->pairs = SCRATCH(s, type_pair, self->pair_count);
    for (uint64_t i = 0; i < self->pair_count; i++)
        self->pairs[i] = model_pair(s, &self->code, &self->dice, &self->work);
    for (size_t i = 0; i < EXTRA_CLASSES; i++)
        self->extras[i] = model_class(s, &self->code, &self->dice, &self->work);
    if (!self->repeats)
        return;
    self->sites = SCRATCH(s, site, 2 * self->pair_count);
    for (uint64_t i = 0; i < 2 * self->pair_count; i++)
        self->sites[i] = new_site(s, self);
}

static void add_place(phlat_session *s, row_block *rows, uint32_t row, uint32_t number) {
    char file[64];
    uint32_t index = number / SITES_PER_FILE;
    int length = snprintf(file, sizeof file, "src/Module%" PRIu32 "/File%" PRIu32 ".php",
                          index / FILES_PER_FOLDER, index);
    rows_set_place(s, rows, row, (byte_slice){file, (size_t)length},
                   10 + number % SITES_PER_FILE * 7, 0);
}

/* Drawing below a number that was itself drawn favours the first sites, with a long tail. */
static void add_rows(phlat_session *s, generator *self, row_block *rows, uint32_t count) {
    rows_clear(rows);
    /* An op is the index of its form. */
    for (query_op op = 0; op <= OP_NARROW; op++) {
        query_form form = form_of(op);
        text_append(&rows->forms, &form, sizeof form);
    }
    text_check(s, &rows->forms);
    rows_extend(s, rows, count);
    rows->first_line = self->written + self->revision + 1;
    for (uint32_t row = 0; row < count; row++) {
        uint32_t bound = dice_below(&self->dice, 2 * (uint32_t)self->pair_count) + 1;
        uint32_t number = dice_below(&self->dice, bound);
        site asked = self->repeats ? self->sites[number] : new_site(s, self);
        rows_column(rows, COLUMN_FORM)[row] = asked.op;
        rows_column(rows, COLUMN_A)[row] = asked.a;
        rows_column(rows, COLUMN_B)[row] = asked.b;
        if (self->has_places)
            add_place(s, rows, row, number);
    }
    self->written += count;
}

static void add_world(phlat_session *s, generator *self, piece *out) {
    size_t used = 0;
    text_clear(&self->work);
    model_write_world(&self->code, (uint32_t)self->revision++, &self->work);
    text_check(s, &self->work);
    if (json_parse(self->work.bytes, self->work.length, &s->scratch, &out->world, &used,
                   &s->error) != PHLAT_OK)
        session_fail_again(s);
    out->line = self->written + self->revision;
}

/* The worlds are evenly spaced, and the first comes first. */
static piece_kind next_piece(void *state, engine_worker *on, piece *out) {
    generator *self = state;
    bool has_more_worlds = self->revision < self->worlds;
    uint64_t end = has_more_worlds ? self->queries / self->worlds * self->revision : self->queries;
    if (self->written < end) {
        uint64_t left = end - self->written;
        add_rows(on->s, self, &out->rows, left < STRIPE_ROWS ? (uint32_t)left : STRIPE_ROWS);
        out->progress = (double)self->written / (double)self->queries;
        return PIECE_ROWS;
    }
    if (!has_more_worlds)
        return PIECE_END;
    add_world(on->s, self, out);
    return PIECE_WORLD;
}

static phlat_status try_generate(phlat_session *s, generator *self,
                                 const phlat_run_options *options, phlat_run_summary *summary) {
    SESSION_TRY(s);
    row_writer_open(s, &self->writer, options->output, options->format,
                    &(packed_header){CONTENT_LOG});
    invent(s, self);
    engine_task task = {.from = {self, next_piece}, .options = *options};
    task_add(&task, row_writer_consumer(&self->writer));
    engine_run(s, &task, summary);
    row_writer_close(s, &self->writer, &(packed_footer){.rows = self->queries});
    return SESSION_DONE(s);
}

static bool read_plan(const cli_arguments *arguments, generator *self) {
    const char *kind = arguments->operands[0];
    uint64_t classes = 2000;
    *self = (generator){.code.seed = 1, .queries = 1000000, .worlds = 1, .pair_count = 10000};
    self->repeats = strcmp(kind, "repeating") == 0;
    self->has_places = cli_flag(arguments, "places");
    if (!self->repeats && strcmp(kind, "distinct") != 0)
        return !cli_fail_usage(arguments, "a log is repeating or distinct, not '%s'", kind);
    if (!cli_number(arguments, "queries", 0, UINT64_C(1) << 48, &self->queries) ||
        !cli_number(arguments, "seed", 0, UINT64_MAX, &self->code.seed) ||
        !cli_number(arguments, "classes", MODEL_MIN_CLASSES, 1 << 22, &classes) ||
        !cli_number(arguments, "pairs", 1, 1 << 24, &self->pair_count) ||
        !cli_number(arguments, "worlds", 0, 1 << 20, &self->worlds))
        return false;
    self->code.classes = (uint32_t)classes;
    self->dice = self->code.seed;
    self->code.seed = dice_roll(&self->dice);
    return true;
}

static int generate(const cli_arguments *arguments, phlat_session *session) {
    cli_job job;
    generator self;
    if (!cli_job_start(arguments, &job) || !cli_check_output(arguments, &job.request.options) ||
        !read_plan(arguments, &self))
        return CLI_FAILED;
    job.request.options.threads = 1;
    phlat_run_summary summary;
    phlat_status status = try_generate(session, &self, &job.request.options, &summary);
    row_writer_free(&self.writer);
    text_free(&self.work);
    return cli_job_stop(&job, session, status) ? cli_job_summary(&job, "generated", &summary)
                                               : CLI_FAILED;
}

const cli_command cli_generate = {
    .name = "generate",
    .operands = "repeating|distinct",
    .summary = "write a seeded log about a made-up code base",
    .details = "A repeating log asks twice as many questions as there are pairs, again and again.\n"
               "A distinct log pairs its types afresh for each query.\n",
    .options =
        (const cli_option[]){
            {"queries", "N", "how many (default: 1000000)", 'n'},
            {"output", "OUT", "where the log goes (default: standard output)", 'o', CLI_WRITES},
            CLI_OPTION_FORMAT,
            {"seed", "N", "the same seed gives the same log (default: 1)"},
            {"classes", "N", "class-likes in the world (default: 2000)"},
            {"pairs", "N", "pairs of a given and a declared type (default: 10000)"},
            {"worlds", "N", "revisions of the world, evenly spaced (default: 1)"},
            {"places", NULL, "give each query a file and a line"},
            CLI_OPTION_QUIET,
            {NULL}},
    .min_operands = 1,
    .max_operands = 1,
    .run_in_session = generate};
