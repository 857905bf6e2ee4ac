#include "core/oracle/trial.h"

#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "core/oracle/shrink.h"
#include "core/oracle/spell.h"

enum { PAIRS_PER_WORLD = 64, ANSWERS_PER_WORLD = 16 * PAIRS_PER_WORLD, MAX_KINDS = 128 };

/* The twin is a second store, in which everything is interned in another order. */
typedef struct {
    const trial_plan *plan;
    subject main, twin;
    uint64_t seed;
    tally counts;
    struct {
        operation op;
        const char *reason;
        int shown;
    } kinds[MAX_KINDS];
} trial;

typedef struct {
    question main, twin;
} hearing;

/* ---- One question ---------------------------------------------------------------------------- */

static void intern_backwards(const subject *s, const tree *type) {
    for (int i = type->count - 1; i >= 0; i--) {
        intern_backwards(s, type->parts[i].type);
    }
    if (type->count == 0 || type->form < IS_NOT) {
        subject_parse(s, type_text(type));
    }
}

static hearing prepare(const trial *t, const tree *a, const tree *b) {
    const char *text_a = type_text(a);
    const char *text_b = type_text(b);
    hearing h = {{.a = a, .b = b}, {.a = a, .b = b}};
    h.main.parsed_a = subject_parse(&t->main, text_a);
    h.main.parsed_b = subject_parse(&t->main, text_b);
    intern_backwards(&t->twin, b);
    intern_backwards(&t->twin, a);
    h.twin.parsed_b = subject_parse(&t->twin, text_b);
    h.twin.parsed_a = subject_parse(&t->twin, text_a);
    return h;
}

static verdict hear(const trial *t, hearing *h, operation op, const phlat_options *options,
                    answer *given) {
    h->main.op = op;
    h->main.options = *options;
    *given = subject_ask(&t->main, op, h->main.parsed_a, h->main.parsed_b, options);
    answer echo = subject_ask(&t->twin, op, h->twin.parsed_a, h->twin.parsed_b, options);
    if (strcmp(answer_text(op, given), answer_text(op, &echo)) != 0) {
        return (verdict){WRONG, "another store answers differently"};
    }
    return judge(&t->main, &h->main, given);
}

/* ---- Failures -------------------------------------------------------------------------------- */

typedef struct {
    const trial *t;
    const question *asked;
    const char *reason;
} failure;

static bool fails_alike(const tree *const *operands, void *context) {
    const failure *f = context;
    hearing h = prepare(f->t, operands[0], operands[1]);
    answer given;
    return hear(f->t, &h, f->asked->op, &f->asked->options, &given).reason == f->reason;
}

static void print_options(const phlat_options *o) {
    printf("  options: exact %d, php_runtime_coerce %d, ignore_null %d, ignore_false %d, "
           "merge lists %d, merge arrays %d, thresholds %u\n",
           o->exact, o->php_runtime_coerce, o->ignore_null, o->ignore_false,
           o->merge_list_element_types, o->merge_keyed_array_params,
           o->int_literal_collapse_threshold);
}

static void print_proof(const finding *proof) {
    printf("  value:   %s\n", value_text(proof->value));
    for (int owner = 0; owner <= MAX_CLASSES; owner++) {
        for (int i = 0; i < MAX_PARAMETERS; i++) {
            const tree *name = template_tree(owner < the_world.count ? owner : NO_CLASS, i, NULL);
            if (proof->templates.of[owner][i]) {
                printf("  where:   %s is %s\n", type_text(name),
                       type_text(proof->templates.of[owner][i]));
            }
        }
    }
}

static void show(const trial *t, const question *asked, verdict found) {
    const tree *operands[] = {asked->a, asked->b};
    shrink(operands, COUNT(operands), fails_alike, &(failure){t, asked, found.reason});
    hearing h = prepare(t, operands[0], operands[1]);
    answer given;
    const finding *proof = hear(t, &h, asked->op, &asked->options, &given).proof;
    unsigned classes = classes_in(operands[0]) | classes_in(operands[1]);
    classes |= proof && proof->value->object ? proof->value->object->ancestors : 0;
    printf("%s %s: %s (seed %" PRIu64 ")\n  a:       %s\n  b:       %s\n  answer:  %s\n",
           found.grade == WRONG ? "WRONG" : "VAGUE", operation_names[asked->op], found.reason,
           t->seed, type_text(operands[0]), type_text(operands[1]), answer_text(asked->op, &given));
    if (proof) {
        print_proof(proof);
    }
    print_options(&asked->options);
    printf("  world:   %s\n", world_text(classes));
    fflush(stdout);
}

static bool is_worth_showing(trial *t, operation op, const char *reason) {
    int i = 0;
    while (i < MAX_KINDS - 1 && t->kinds[i].reason &&
           (t->kinds[i].op != op || t->kinds[i].reason != reason)) {
        i++;
    }
    t->kinds[i].op = op;
    t->kinds[i].reason = reason;
    return t->kinds[i].shown++ < t->plan->shown;
}

/* ---- The run --------------------------------------------------------------------------------- */

static phlat_options any_options(void) {
    phlat_options options = phlat_options_default();
    options.php_runtime_coerce = !one_in(4);
    options.ignore_null = one_in(4);
    options.ignore_false = one_in(4);
    options.merge_list_element_types = !one_in(4);
    options.merge_keyed_array_params = !one_in(4);
    if (one_in(4)) {
        options.int_literal_collapse_threshold = 1 + (uint32_t)roll(3);
        options.string_literal_collapse_threshold = options.int_literal_collapse_threshold;
    }
    return options;
}

static void ask_and_count(trial *t, hearing *h, operation op, const phlat_options *options) {
    size_t mark = scratch_mark();
    bool structured = (h->main.a->mentions | h->main.b->mentions) & STRUCTURE;
    answer given;
    verdict found = hear(t, h, op, options, &given);
    t->counts.grades[structured][op][found.grade]++;
    t->counts.mismatches += given.why != NULL;
    t->counts.witnesses += given.witness != NULL;
    bool notable = found.grade == WRONG || !structured || t->plan->show_vague;
    if (found.grade != RIGHT && notable && is_worth_showing(t, op, found.reason)) {
        show(t, &h->main, found);
    }
    scratch_release(mark);
}

/* Every operation under strict options, then under random ones those that have a looser mode,
 * and one that has none. */
static void try_pair(trial *t) {
    static const operation loose[] = {REFINES, JOIN, SUBTRACT, NARROW, CANONICAL};
    static const operation others[] = {OVERLAPS, EQUIVALENT, MEET, EXPLAIN_REFINES};
    _Static_assert((OPERATION_COUNT + COUNT(loose) + 1) * PAIRS_PER_WORLD == ANSWERS_PER_WORLD,
                   "a run is planned in whole worlds");
    theme about = any_theme();
    const tree *first = generate_type(about);
    const tree *second = generate_partner(first, about);
    hearing h = one_in(2) ? prepare(t, first, second) : prepare(t, second, first);
    phlat_options options = strict_options();
    for (operation op = 0; op < OPERATION_COUNT; op++) {
        ask_and_count(t, &h, op, &options);
    }
    options = any_options();
    for (int i = 0; i < COUNT(loose); i++) {
        ask_and_count(t, &h, loose[i], &options);
    }
    ask_and_count(t, &h, PICK(others), &options);
}

static void try_world(trial *t) {
    size_t start = scratch_mark();
    generate_world(t->seed);
    const char *json = world_text(~0U);
    t->main = subject_open();
    t->twin = subject_open();
    for (int i = the_world.count - 1; i >= 0; i--) {
        subject_parse(&t->twin, the_world.classes[i].name);
    }
    subject_load(&t->main, json);
    subject_load(&t->twin, json);
    for (int i = 0; i < PAIRS_PER_WORLD; i++) {
        size_t mark = scratch_mark();
        reseed(mix(the_world.seed, (uint64_t)i));
        try_pair(t);
        scratch_release(mark);
    }
    subject_close(&t->main);
    subject_close(&t->twin);
    scratch_release(start);
    t->counts.worlds++;
}

/* The answers graded `least` or worse. */
static uint64_t count_from(const tally *counts, bool structured, grade least) {
    uint64_t sum = 0;
    for (operation op = 0; op < OPERATION_COUNT; op++) {
        for (grade g = least; g <= WRONG; g++) {
            sum += counts->grades[structured][op][g];
        }
    }
    return sum;
}

bool has_failures(const tally *counts) {
    return count_from(counts, false, VAGUE) > 0 || count_from(counts, true, WRONG) > 0;
}

bool meets_targets(const tally *counts) {
    return !has_failures(counts) &&
           100 * count_from(counts, true, VAGUE) <= count_from(counts, true, RIGHT);
}

/* Tries every `jobs`th world of the plan, from the `job`th on. */
static tally run_share(const trial_plan *plan, int job, int jobs) {
    trial t = {plan};
    for (uint64_t world = job; world * ANSWERS_PER_WORLD < plan->answers; world += jobs) {
        t.seed = plan->seed + world;
        try_world(&t);
        if (plan->stop_early && has_failures(&t.counts)) {
            break;
        }
    }
    return t.counts;
}

static void add_tally(tally *sum, const tally *share) {
    for (int side = 0; side < 2; side++) {
        for (operation op = 0; op < OPERATION_COUNT; op++) {
            for (grade g = RIGHT; g <= WRONG; g++) {
                sum->grades[side][op][g] += share->grades[side][op][g];
            }
        }
    }
    sum->worlds += share->worlds;
    sum->mismatches += share->mismatches;
    sum->witnesses += share->witnesses;
}

/* Each job is a process, which writes its tally to one pipe in a single piece. */
tally run_trial(const trial_plan *plan) {
    _Static_assert(sizeof(tally) <= PIPE_BUF, "a tally must be written atomically");
    if (plan->jobs <= 1) {
        return run_share(plan, 0, 1);
    }
    int ends[2];
    if (pipe(ends) != 0) {
        give_up("cannot make a pipe", strerror(errno));
    }
    tally sum = {0};
    tally share;
    for (int job = 0; job < plan->jobs; job++) {
        if (fork() == 0) {
            share = run_share(plan, job, plan->jobs);
            _exit(write(ends[1], &share, sizeof share) != sizeof share);
        }
    }
    close(ends[1]);
    for (int job = 0; job < plan->jobs; job++) {
        if (read(ends[0], &share, sizeof share) != sizeof share) {
            give_up("a job did not finish", "run with --jobs 1 to see why");
        }
        add_tally(&sum, &share);
        wait(NULL);
    }
    close(ends[0]);
    return sum;
}

static void print_row(const char *name, const uint64_t *scalars, const uint64_t *others) {
    printf("%-16s", name);
    for (int side = 0; side < 2; side++) {
        const uint64_t *g = side ? others : scalars;
        printf(" %10" PRIu64 " %7" PRIu64 " %7" PRIu64, g[RIGHT] + g[VAGUE] + g[WRONG], g[WRONG],
               g[VAGUE]);
    }
    printf(" %7.3f%%\n",
           100.0 * (double)others[VAGUE] / (double)(others[RIGHT] + others[VAGUE] + others[WRONG]));
}

void print_tally(const tally *counts) {
    uint64_t sums[2][WRONG + 1] = {{0}};
    printf("%-16s %10s %7s %7s %10s %7s %7s\n", "", "on scalars", "wrong", "vague", "elsewhere",
           "wrong", "vague");
    for (operation op = 0; op < OPERATION_COUNT; op++) {
        print_row(operation_names[op], counts->grades[0][op], counts->grades[1][op]);
        for (grade g = RIGHT; g <= WRONG; g++) {
            sums[0][g] += counts->grades[0][op][g];
            sums[1][g] += counts->grades[1][op][g];
        }
    }
    print_row("all", sums[0], sums[1]);
    printf("%" PRIu64 " pairs in %" PRIu64 " worlds; %" PRIu64 " of %" PRIu64
           " explained mismatches had a witness\n",
           counts->worlds * PAIRS_PER_WORLD, counts->worlds, counts->witnesses, counts->mismatches);
}
