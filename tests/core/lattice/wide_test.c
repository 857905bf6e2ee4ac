/* Thousands of classes, cases and parameters. Fuel grows only in step with their number, so an
 * answer that is not marked approximate has taken no more than that. */
#include "support/fixture.h"

enum { WIDTH = 12000, QUARTER = WIDTH / 4 };

/* `head` is what each inheritor of `Root` says of itself. */
static void wide_world(const char *head) {
    text json = {0};
    for (int list = 0; list < 2; list++) {
        text_add(
            &json,
            list ? "]}, {\"name\": \"Kind\", \"kind\": \"enum\", \"cases\": ["
                 : "{\"classes\": [{\"name\": \"Root\", \"kind\": \"interface\", \"sealed\": [");
        for (int i = 0; i < WIDTH; i++)
            text_format(&json, "%s\"C%d\"", i ? ", " : "", i);
    }
    text_add(&json, "]}");
    for (int i = 0; i < WIDTH; i++)
        text_format(&json, ", {\"name\": \"C%d\", %s}", i, head);
    text_add(&json, "]}");
    fixture_world(text_terminated(&json));
    text_free(&json);
}

/* `pattern` for each number from `first` up to `end`, which stands in place of the `#`. */
static phlat_type series(const char *pattern, char joint, int first, int end) {
    text written = {0};
    int before = (int)strcspn(pattern, "#");
    for (int i = first; i < end; i++)
        text_format(&written, "%.*s%d%s%c", before, pattern, i, pattern + before + 1,
                    i + 1 < end ? joint : ' ');
    phlat_type type = type_handle(fixture_ref(text_terminated(&written)));
    text_free(&written);
    return type;
}

typedef phlat_status operation(phlat_session *, phlat_type, phlat_type, const phlat_options *,
                               phlat_report *, phlat_type *);

static void expect_result(operation *op, phlat_type a, phlat_type b, bool exact,
                          phlat_type expected) {
    phlat_options options = phlat_options_default();
    options.exact = exact;
    phlat_report report;
    phlat_type result = 0;
    assert_ok(op(fixture_session, a, b, &options, &report, &result));
    assert_false(report.approximate);
    assert_true(result == expected);
}

static void expect_refines(phlat_type a, phlat_type b, bool expected) {
    phlat_report report;
    bool holds = false;
    assert_ok(phlat_refines(fixture_session, a, b, NULL, &report, &holds));
    assert_false(report.approximate);
    assert_int_equal(holds, expected);
}

/* `members` are disjoint, unless they are interfaces. */
static void check_parts(const char *name, const char *members, bool disjoint) {
    phlat_type whole = fixture_parse(name);
    phlat_type all = series(members, '|', 0, WIDTH);
    phlat_type most = series(members, '|', 1, WIDTH);
    phlat_type front = series(members, '|', 0, 2 * QUARTER);
    phlat_type middle = series(members, '|', QUARTER, 3 * QUARTER);
    phlat_type back = series(members, '|', 2 * QUARTER, WIDTH);
    expect_refines(whole, all, true);
    expect_refines(all, whole, true);
    expect_refines(whole, most, false);
    expect_result(phlat_subtract, whole, series(members, '|', 0, 1), disjoint, most);
    expect_result(phlat_subtract, whole, front, disjoint, back);
    expect_result(phlat_subtract, all, back, disjoint, front);
    expect_result(phlat_meet, whole, middle, true, middle);
    expect_result(phlat_meet, most, back, true, back);
    expect_result(phlat_join, front, middle, true, series(members, '|', 0, 3 * QUARTER));
    if (disjoint)
        expect_result(phlat_meet, front, middle, true, series(members, '|', QUARTER, 2 * QUARTER));
}

static void inheritors_and_cases_are_exact(void **state) {
    (void)state;
    wide_world("\"kind\": \"class\", \"final\": true");
    check_parts("Root", "C#", true);
    check_parts("Kind", "Kind::C#", true);
    wide_world("\"kind\": \"class\", \"final\": true, \"parents\": [\"Lost\"]");
    check_parts("Root", "C#", true);
    wide_world("\"kind\": \"class\"");
    check_parts("Root", "C#", true);
    wide_world("\"kind\": \"interface\"");
    check_parts("Root", "C#", false);
}

static void many_negations_are_exact(void **state) {
    (void)state;
    wide_world("\"kind\": \"class\"");
    phlat_type others = series("Any&!C#", '&', 0, 2 * QUARTER);
    expect_result(phlat_subtract, fixture_parse("Any"), series("C#", '|', 0, 2 * QUARTER), true,
                  others);
    expect_result(phlat_meet, others, series("C#", '|', QUARTER, WIDTH), true,
                  series("Any&C#", '|', 2 * QUARTER, WIDTH));
}

static void each_of_many_parameters_has_its_binding(void **state) {
    (void)state;
    fixture_world(NULL);
    phlat_inference *call = phlat_inference_new(fixture_session);
    for (int i = 0; i < WIDTH; i++)
        assert_ok(
            phlat_standin(call, series("T#@f()", '|', i, i + 1), series("'s#'", '|', i, i + 1)));
    phlat_type result = 0;
    assert_ok(phlat_infer(call, series("T#@f()", '|', QUARTER, WIDTH), NULL, &result));
    phlat_inference_free(call);
    assert_true(result == series("'s#'", '|', QUARTER, WIDTH));
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(inheritors_and_cases_are_exact),
                                       cmocka_unit_test(many_negations_are_exact),
                                       cmocka_unit_test(each_of_many_parameters_has_its_binding)};
    return cmocka_run_group_tests(tests, fixture_setup, fixture_teardown);
}
