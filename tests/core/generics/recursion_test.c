/* Recursive aliases outside the lattice: expansion, substitution, projection, inference and casts.
 */
#include "core/generics/checks.h"

static int setup(void **state) {
    int status = fixture_setup(state);
    fixture_world("{\"aliases\": {\"Data\": \"null|int|list<Data>|array<string, Data>\","
                  "\"Way\": \"?Left\", \"Left\": \"list<Right>\", \"Right\": \"int|Left\","
                  "\"Either\": \"Other|list<Either>\", \"Other\": \"Either|int\","
                  "\"Keys\": \"list<key-of<Keys>>\", \"Asks\": \"list<(Asks is int ? 1 : 2)>\"},"
                  "\"classes\": [{\"name\": \"Wood\", \"templates\": [{\"name\": \"T\"}],"
                  "\"aliases\": {\"Tree\": \"array{leaf: T, twigs: list<Tree>}\"}}]}");
    return status;
}

static void stays_by_name_and_is_resolved(void **state) {
    (void)state;
    static const type_row rows[] = {{"Data", "Data"},
                                    {"Way", "Left|null"},
                                    {"value-of<Left>", "Right"},
                                    {"key-of<Data>", "int<0, max>|string"},
                                    {"Data['a']", "Data"},
                                    {"Wood::Tree<int>['twigs']", "list<Wood::Tree<int>>"},
                                    {"(list<1> is Data ? 1 : 2)", "1"}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        phlat_type type = expanded(rows[i].input);
        assert_prints(type, rows[i].expected);
        assert_true(phlat_test(fixture_session, type, PHLAT_IS_FULLY_RESOLVED));
        assert_true(expanded(rows[i].expected) == type);
    }
}

static void unfolds_by_one_level(void **state) {
    (void)state;
    static const type_row rows[] = {
        {"Right|null", "list<Right>|int|null"},
        {"list<Data>", "list<Data>"},
        {"Wood::Tree<1>", "array{leaf: 1, twigs: list<Wood::Tree<1>>}"}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        phlat_type type = 0;
        assert_ok(phlat_unfold(fixture_session, fixture_parse(rows[i].input), &type));
        assert_prints(type, rows[i].expected);
    }
}

static void refuses_a_cycle_that_builds_no_value(void **state) {
    (void)state;
    static const type_row rows[] = {
        {"Either", "alias Either is part of a cycle: Either -> Other -> Either"},
        {"Keys", "alias Keys is part of a cycle: Keys -> Keys"},
        {"Asks", "alias Asks is part of a cycle: Asks -> Asks"}};
    for (size_t i = 0; i < COUNT(rows); i++)
        assert_fails(
            phlat_expand(fixture_session, fixture_parse(rows[i].input), NULL, &(phlat_type){0}),
            PHLAT_ERR_WORLD, rows[i].expected);
}

static void has_its_templates_substituted_and_inferred(void **state) {
    (void)state;
    phlat_binding binding = bound_to("T@Wood", "int");
    phlat_type result = 0;
    assert_ok(phlat_substitute(fixture_session, expanded("Wood::Tree"), &binding, 1, &result));
    assert_prints(result, "Wood::Tree<int>");

    static const type_row calls[] = {
        {"array{leaf: 1, twigs: list{array{leaf: 'a', twigs: array{}}}}", "1|'a'"},
        {"Wood::Tree<Data>", "Data"}};
    for (size_t i = 0; i < COUNT(calls); i++) {
        phlat_inference *call = phlat_inference_new(fixture_session);
        assert_ok(
            phlat_standin(call, fixture_parse("Wood::Tree<U@f()>"), fixture_parse(calls[i].input)));
        assert_ok(phlat_infer(call, fixture_parse("U@f()"), NULL, &result));
        phlat_inference_free(call);
        assert_prints(result, calls[i].expected);
    }
}

static void is_passed_cast_and_stored(void **state) {
    (void)state;
    static const struct {
        const char *declared;
        phlat_acceptance expected;
    } rows[] = {{"array|int|null", PHLAT_ACCEPTS_ALWAYS},
                {"array", PHLAT_ACCEPTS_SOMETIMES},
                {"Left", PHLAT_ACCEPTS_SOMETIMES},
                {"object", PHLAT_ACCEPTS_NEVER}};
    phlat_type data = expanded("Data");
    for (size_t i = 0; i < COUNT(rows); i++) {
        phlat_acceptance said = 0;
        assert_ok(
            phlat_accepts(fixture_session, data, fixture_parse(rows[i].declared), true, &said));
        assert_int_equal(said, rows[i].expected);
    }
    phlat_type result = 0;
    assert_ok(phlat_cast(fixture_session, expanded("Right"), PHLAT_CAST_ARRAY, &result));
    expect_set("a cast", result, "Left");

    const char *bytes = NULL;
    size_t length = 0;
    assert_ok(phlat_type_serialize(fixture_session, expanded("Wood::Tree<Data>"), &bytes, &length));
    assert_ok(phlat_type_deserialize(fixture_session, bytes, length, &result));
    assert_ok(phlat_expand(fixture_session, result, NULL, &result));
    assert_true(result == expanded("Wood::Tree<Data>"));
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(stays_by_name_and_is_resolved),
                                       cmocka_unit_test(unfolds_by_one_level),
                                       cmocka_unit_test(refuses_a_cycle_that_builds_no_value),
                                       cmocka_unit_test(has_its_templates_substituted_and_inferred),
                                       cmocka_unit_test(is_passed_cast_and_stored)};
    return cmocka_run_group_tests(tests, setup, fixture_teardown);
}
