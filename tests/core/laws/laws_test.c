/* The algebraic laws, on the oracle's random worlds and types, with `exact` on and coercion off.
 * A law is not held to an answer that ran out of fuel, and those are counted. The types that tell
 * where a value came from are not generated.
 * For a longer run: laws_test WORLDS [FIRST_SEED]. */
#include "core/oracle/unit.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "core/oracle/generate.h"
#include "core/oracle/search.h"
#include "core/oracle/shrink.h"
#include "core/oracle/spell.h"
#include "core/oracle/subject.h"

enum { TRIPLES_PER_WORLD = 50, OPERANDS = 3, SHOWN = 2, ATTEMPTS = 50 };

static const char *const laws[] = {
    /* Idempotence */
    "a <: a",
    "meet(a, a) = a",
    "join(a, a) = a",
    "narrow(a, a) = a",
    "narrow(narrow(a, b), b) = narrow(a, b)",
    /* Commutativity */
    "meet(a, b) = meet(b, a)",
    "join(a, b) = join(b, a)",
    "a overlaps b iff b overlaps a",
    /* Associativity */
    "meet(meet(a, b), c) = meet(a, meet(b, c))",
    "join(join(a, b), c) = join(a, join(b, c))",
    /* Identity */
    "meet(a, mixed) = a",
    "join(a, never) = a",
    "subtract(a, never) = a",
    "narrow(a, mixed) = a",
    /* Annihilators */
    "meet(a, never) = never",
    "join(a, mixed) = mixed",
    "subtract(never, a) = never",
    "subtract(a, a) = never",
    "narrow(a, never) = never",
    "narrow(never, a) = never",
    /* Absorption */
    "meet(a, join(a, b)) = a",
    "join(a, meet(a, b)) = a",
    /* Bounds, greatest and least */
    "meet(a, b) <: a and meet(a, b) <: b",
    "a <: join(a, b) and b <: join(a, b)",
    "c <: a and c <: b implies c <: meet(a, b)",
    "a <: c and b <: c implies join(a, b) <: c",
    /* Subsumption */
    "a <: b iff meet(a, b) = a",
    "a <: b iff join(a, b) = b",
    "a <: b and b <: a iff a = b",
    "a <: b and b <: c implies a <: c",
    /* Subtraction */
    "subtract(a, b) <: a",
    "meet(subtract(a, b), b) = never",
    /* Overlap */
    "a is inhabited and a <: b implies a overlaps b",
    /* Narrowing */
    "narrow(a, b) <: a",
    "narrow(a, b) <: meet(a, b)",
};

static uint64_t worlds = 60;
static uint64_t first_seed = 1;

typedef struct {
    subject phlat;
    const char *law;
    cursor in;
    phlat_type operands[OPERANDS];
    bool a_is_inhabited; /* By the oracle's word, since phlat's `overlaps` may be only cautious. */
    bool premise_held, out_of_fuel;
} reading;

static answer ask(reading *r, operation op, phlat_type a, phlat_type b) {
    phlat_options options = strict_options();
    answer given = subject_ask(&r->phlat, op, a, b, &options);
    if (given.error) {
        give_up(r->law, given.error);
    }
    r->out_of_fuel |= given.report.approximate;
    return given;
}

static phlat_type term(reading *r) {
    static const char *const names[] = {"a", "b", "c", "mixed", "never"};
    const char *word = take_word(&r->in);
    if (!take(&r->in, "(")) {
        int index = one_of(&r->in, word, names, COUNT(names));
        return index < OPERANDS ? r->operands[index] : subject_parse(&r->phlat, word);
    }
    operation op = (operation)one_of(&r->in, word, operation_names, OPERATION_COUNT);
    phlat_type left = term(r);
    demand(&r->in, ",");
    phlat_type right = term(r);
    demand(&r->in, ")");
    return ask(r, op, left, right).type;
}

static bool claim(reading *r) {
    bool all = true;
    do {
        if (take(&r->in, "a is inhabited")) {
            all &= r->a_is_inhabited;
            continue;
        }
        phlat_type left = term(r);
        operation op = take(&r->in, "=") ? EQUIVALENT : take(&r->in, "<:") ? REFINES : OVERLAPS;
        r->in.failed |= op == OVERLAPS && !take(&r->in, "overlaps");
        all &= ask(r, op, left, term(r)).yes;
    } while (take(&r->in, "and"));
    return all;
}

static bool law_holds(reading *r) {
    r->in = (cursor){r->law};
    r->out_of_fuel = false;
    bool result = r->premise_held = claim(r);
    if (take(&r->in, "iff")) {
        result = claim(r) == r->premise_held;
    } else if (take(&r->in, "implies")) {
        result = claim(r) || !r->premise_held;
    }
    if (r->in.failed || *r->in.at) {
        give_up("cannot read the law", r->law);
    }
    return result || r->out_of_fuel;
}

static void parse_operands(reading *r, const tree *const *operands) {
    for (int i = 0; i < OPERANDS; i++) {
        r->operands[i] = subject_parse(&r->phlat, type_text(operands[i]));
    }
    r->a_is_inhabited = find(operands[0], ATTEMPTS);
}

static bool breaks_law(const tree *const *operands, void *context) {
    parse_operands(context, operands);
    return !law_holds(context);
}

static void show(reading r, const tree *a, const tree *b, const tree *c, uint64_t seed) {
    const tree *operands[OPERANDS] = {a, b, c};
    unsigned classes = 0;
    shrink(operands, OPERANDS, breaks_law, &r);
    printf("BROKEN %s (seed %" PRIu64 ")\n", r.law, seed);
    for (int i = 0; i < OPERANDS; i++) {
        printf("  %c:     %s\n", 'a' + i, type_text(operands[i]));
        classes |= classes_in(operands[i]);
    }
    printf("  world: %s\n", world_text(classes));
}

static int broken[COUNT(laws)];
static int premises_held[COUNT(laws)];
static int triples_out_of_fuel;

static void try_triple(reading *r, uint64_t seed) {
    theme about = any_theme();
    const tree *a = generate_type(about);
    const tree *b = generate_partner(a, about);
    const tree *c = generate_partner(one_in(2) ? a : b, about);
    parse_operands(r, (const tree *[]){a, b, c});
    bool out_of_fuel = false;
    for (int i = 0; i < COUNT(laws); i++) {
        r->law = laws[i];
        if (!law_holds(r) && broken[i]++ < SHOWN) {
            show(*r, a, b, c, seed);
        }
        premises_held[i] += r->premise_held;
        out_of_fuel |= r->out_of_fuel;
    }
    triples_out_of_fuel += out_of_fuel;
}

static void every_law_holds(void **state) {
    (void)state;
    for (uint64_t seed = first_seed; seed < first_seed + worlds; seed++) {
        size_t mark = scratch_mark();
        generate_world(seed);
        reading r = {subject_open()};
        subject_load(&r.phlat, world_text(~0U));
        for (int i = 0; i < TRIPLES_PER_WORLD; i++) {
            try_triple(&r, seed);
        }
        subject_close(&r.phlat);
        scratch_release(mark);
    }
    int failures = 0;
    for (int i = 0; i < COUNT(laws); i++) {
        if (broken[i] || !premises_held[i]) {
            printf("%s: applied %d times, broken %d times\n", laws[i], premises_held[i], broken[i]);
            failures++;
        }
    }
    printf("%" PRIu64 " triples; in %d some answer ran out of fuel\n", worlds * TRIPLES_PER_WORLD,
           triples_out_of_fuel);
    assert_int_equal(failures, 0);
    assert_true((uint64_t)triples_out_of_fuel * 100 < worlds * TRIPLES_PER_WORLD);
}

int main(int argc, char **argv) {
    worlds = argc > 1 ? strtoull(argv[1], NULL, 10) : worlds;
    first_seed = argc > 2 ? strtoull(argv[2], NULL, 10) : first_seed;
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_law_holds)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
