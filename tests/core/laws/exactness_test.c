/* Exact answers and tidy results; and queries that would take exponential time without care, which
 * are judged by their outcome, since one that blew up would never end. */
#include "core/oracle/unit.h"

#include <string.h>

#include "core/oracle/examples.h"
#include "core/oracle/scratch.h"
#include "core/oracle/subject.h"

enum { DEPTH = 40, LITERALS = 50000 };

static subject phlat;

static int open_world(void **state) {
    (void)state;
    phlat = subject_open();
    subject_load(&phlat, "{\"classes\": [{\"name\": \"Box\", \"kind\": \"class\", "
                         "\"templates\": [{\"name\": \"T\"}]}]}");
    return 0;
}

static int close_world(void **state) {
    (void)state;
    subject_close(&phlat);
    return 0;
}

static answer ask(operation op, const char *a, const char *b) {
    phlat_options options = strict_options();
    answer given =
        subject_ask(&phlat, op, subject_parse(&phlat, a), subject_parse(&phlat, b), &options);
    assert_null(given.error);
    return given;
}

static const char *said(operation op, const char *a, const char *b) {
    answer given = ask(op, a, b);
    return answer_text(op, &given);
}

static void examples_pass(void **state) {
    (void)state;
    static const char *const files[] = {"tests/core/laws/exactness.txt",
                                        "tests/core/laws/recursion.txt",
                                        "tests/core/laws/classes.txt"};
    int failed = 0;
    for (int i = 0; i < COUNT(files); i++) {
        example_count count = run_examples(files[i]);
        assert_int_not_equal(count.passed, 0);
        failed += count.failed;
    }
    assert_int_equal(failed, 0);
}

static const char *boxed(const char *innermost) {
    prose out = {0};
    for (int i = 0; i < 2 * DEPTH + 1; i++) {
        put(&out, i < DEPTH ? "Box<" : i == DEPTH ? innermost : ">");
    }
    return out.bytes;
}

static void nested_invariant_generics_are_decided(void **state) {
    (void)state;
    assert_string_equal(said(REFINES, boxed("array-key"), boxed("int|string")), "true");
    assert_string_equal(said(REFINES, boxed("int"), boxed("array-key")), "false");
    assert_string_equal(said(OVERLAPS, boxed("int"), boxed("array-key")), "false");
    assert_string_equal(said(MEET, boxed("int"), boxed("string")), "never");
}

static const char *intersection_of_unions(void) {
    prose out = {0};
    for (int i = 0; i < DEPTH; i++) {
        put_format(&out, "%s(A%d|B%d)", i ? "&" : "", i, i);
    }
    return out.bytes;
}

static void an_intersection_of_unions_is_not_multiplied_out(void **state) {
    (void)state;
    const char *wide = intersection_of_unions();
    assert_true(ask(OVERLAPS, wide, "C").yes);
    assert_false(ask(REFINES, wide, "C").yes);
    assert_true(ask(REFINES, wide, "object").yes);
    const char *met = ask(MEET, wide, "C").printed;
    assert_true(ask(REFINES, met, "C").yes);
    assert_true(ask(OVERLAPS, met, "B39").yes);
    assert_false(ask(OVERLAPS, met, "!C").yes);
}

/* Every `step`th number below `end`, as an integer or within a string. */
static const char *literals(bool quoted, int step, int end) {
    prose out = {0};
    for (int i = 0; i < end; i += step) {
        put(&out, i ? "|" : "");
        put_format(&out, quoted ? "'s%d'" : "%d", i);
    }
    return out.bytes;
}

static void wide_literal_unions_meet_exactly(void **state) {
    (void)state;
    for (int quoted = 0; quoted < 2; quoted++) {
        answer met =
            ask(MEET, literals(quoted, 2, 2 * LITERALS), literals(quoted, 3, 3 * LITERALS));
        assert_false(met.report.approximate);
        assert_true(met.type == subject_parse(&phlat, literals(quoted, 6, 2 * LITERALS)));
    }
}

/* Says that `holes` + 1 pigeons cannot have a hole each: true, and hard for any case split. */
static void pigeonholes(int holes, prose *pigeons, prose *clashes) {
    put(pigeons, "array{");
    for (int i = 0; i <= holes; i++) {
        put_format(pigeons, "p%d: int<1, %d>%s", i, holes, i < holes ? ", " : "}");
        for (int j = 0; j < i * holes; j++) {
            put_format(clashes, "%sarray{p%d: %d, p%d: %d, ...}", clashes->length ? "|" : "",
                       j / holes, j % holes + 1, i, j % holes + 1);
        }
    }
}

static void an_easy_case_split_is_exact(void **state) {
    (void)state;
    prose pigeons = {0};
    prose clashes = {0};
    pigeonholes(3, &pigeons, &clashes);
    assert_string_equal(said(REFINES, pigeons.bytes, clashes.bytes), "true");
}

static void out_of_fuel_is_safe_marked_and_repeatable(void **state) {
    (void)state;
    prose pigeons = {0};
    prose clashes = {0};
    prose apart = {0};
    pigeonholes(14, &pigeons, &clashes);
    put(&apart, "!(");
    put(&apart, clashes.bytes);
    put(&apart, ")");
    for (int round = 0; round < 2; round++) {
        assert_string_equal(said(REFINES, pigeons.bytes, clashes.bytes), "false [approximate]");
        assert_string_equal(said(OVERLAPS, pigeons.bytes, apart.bytes), "true [approximate]");
    }
    answer cold = ask(SUBTRACT, pigeons.bytes, clashes.bytes);
    assert_true(cold.report.approximate);
    assert_true(cold.type == ask(SUBTRACT, pigeons.bytes, clashes.bytes).type);
}

static void a_mismatch_has_a_path_and_a_witness(void **state) {
    (void)state;
    answer given = ask(EXPLAIN_REFINES, "array{id: 1, tags: list<string|null>}",
                       "array{id: int, tags: list<string>}");
    assert_string_equal(given.witness, "['id' => 1, 'tags' => [null]]");
    assert_non_null(strstr(given.why, "tags"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(examples_pass),
        cmocka_unit_test(nested_invariant_generics_are_decided),
        cmocka_unit_test(an_intersection_of_unions_is_not_multiplied_out),
        cmocka_unit_test(wide_literal_unions_meet_exactly),
        cmocka_unit_test(an_easy_case_split_is_exact),
        cmocka_unit_test(out_of_fuel_is_safe_marked_and_repeatable),
        cmocka_unit_test(a_mismatch_has_a_path_and_a_witness),
    };
    return cmocka_run_group_tests(tests, open_world, close_world);
}
