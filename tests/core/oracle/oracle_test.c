/* The quick run, and checks on the oracle itself: it must know PHP, and know a wrong answer. */
#include "core/oracle/unit.h"

#include "core/oracle/spell.h"
#include "core/oracle/trial.h"

static void quick_run_meets_the_targets(void **state) {
    (void)state;
    tally counts = run_trial(&(trial_plan){.seed = 1, .answers = QUICK_ANSWERS, .shown = 1});
    print_tally(&counts);
    assert_true(meets_targets(&counts));
    assert_true(counts.witnesses > counts.mismatches / 2);
}

static void worlds_that_showed_faults_are_clean(void **state) {
    static const uint64_t seeds[] = {
        1701285, /* Twin aliases that name each other, which only a guess could tell apart. */
        3100786, /* Two types whose hashes in the oracle could be the same. */
        3106380, /* An empty member, met late in an operation that has had many doubts. */
        4202381, /* A ring of objects whose argument is empty only if the ring cannot exist. */
    };
    (void)state;
    for (int i = 0; i < COUNT(seeds); i++) {
        tally counts = run_trial(&(trial_plan){.seed = seeds[i], .answers = 1, .shown = 1});
        assert_false(has_failures(&counts));
    }
}

static void membership_follows_php(void **state) {
    static const struct {
        const char *value, *inside, *outside;
    } facts[] = {
        {"'0.0'", "truthy-numeric-string", "falsy-mixed"},
        {"' 1 '", "numeric", "int|float"},
        {"'1e'", "lowercase-string", "numeric-string|uppercase-string"},
        {"''", "lowercase-uppercase-string", "numeric|non-empty-string|callable|class-string"},
        {"-0.0", "falsy-mixed", "0.0|0|non-zero-float"},
        {"NAN", "non-zero-float", "falsy-mixed"},
        {"PHP_INT_MIN", "int<min, -1>", "int<-9223372036854775807, max>"},
        {"[]", "list{}&array<'1', int>&iterable<never, never>", "truthy-mixed|list{int}"},
        {"[1 => 'b', 0 => 'a']", "array{0: 'a', '1': 'b'}", "list|array<string, mixed>"},
        {"[1, 'a']", "list<int|string>", "list<int>|list<string>|callable"},
        {"['a' => 1, 2]", "array{a: int, ...<int, 2>}", "array{a: int}|array{a: int, b: int, ...}"},
        {"'\\closure'", "class-string<Closure>", "Closure::class|interface-string"},
        {"'strlen'", "callable('a'): int", "(callable(): int)|(callable(int): int)|Closure"},
        {"fn () => null", "Closure(int): void", "(callable(): int)|has-method<save>"},
        {"new class implements Traversable/*<int, 1>*/ { public $a = 1; }",
         "iterable<int, int>&sealed-object{a: int}", "iterable<int, 2>|sealed-object{}|callable"},
    };
    (void)state;
    generate_world(1);
    for (int i = 0; i < COUNT(facts); i++) {
        const value *v = read_witness(facts[i].value, &(template_choice){0});
        if (!v || !holds(read_type(facts[i].inside), v) || holds(read_type(facts[i].outside), v)) {
            fail_msg("%s is misplaced", facts[i].value);
        }
    }
}

static void made_up_answers_get_their_grades(void **state) {
    static const struct {
        operation op;
        grade expected;
        const char *a, *b;
        answer given;
    } cases[] = {
        {REFINES, WRONG, "list<int|string>", "list<int>|list<string>", {.yes = true}},
        {REFINES, VAGUE, "list{int|string}", "list{int}|list{string}", {.yes = false}},
        {REFINES, WRONG, "int", "T@f()", {.yes = true}},
        {REFINES, WRONG, "1", "float", {.yes = true, .report = {PHLAT_CAUSE_PHP_RUNTIME_COERCE}}},
        {OVERLAPS, WRONG, "list<int>", "list<string>", {.yes = false}},
        {OVERLAPS, VAGUE, "numeric-string", "callable", {.yes = true}},
        {JOIN, WRONG, "truthy-mixed", "null", {.printed = "non-null-mixed"}},
        {JOIN, WRONG, "int", "1", {.printed = "int|1"}},
        {JOIN, RIGHT, "0", "1", {.printed = "int<0, 1>"}},
        {MEET, WRONG, "callable(1): 1", "callable(2): 2", {.printed = "callable(1|2): never"}},
        {SUBTRACT, WRONG, "string", "'foo'", {.printed = "string"}},
        {EXPLAIN_REFINES, WRONG, "int", "int<0, max>", {.why = "a number", .witness = "0"}},
        {EXPLAIN_REFINES, RIGHT, "int", "int<0, max>", {.why = "a number", .witness = "-1"}},
    };
    (void)state;
    generate_world(1);
    subject s = subject_open();
    for (int i = 0; i < COUNT(cases); i++) {
        question asked = {cases[i].op,
                          strict_options(),
                          read_type(cases[i].a),
                          read_type(cases[i].b),
                          subject_parse(&s, cases[i].a),
                          subject_parse(&s, cases[i].b)};
        if (judge(&s, &asked, &cases[i].given).grade != cases[i].expected) {
            fail_msg("%s of %s and %s is misjudged", operation_names[asked.op], cases[i].a,
                     cases[i].b);
        }
    }
    subject_close(&s);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(membership_follows_php),
        cmocka_unit_test(made_up_answers_get_their_grades),
        cmocka_unit_test(worlds_that_showed_faults_are_clean),
        cmocka_unit_test(quick_run_meets_the_targets),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
