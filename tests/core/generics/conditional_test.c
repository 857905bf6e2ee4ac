/* Types that are computed from cases and constants. */
#include "core/generics/checks.h"

static int setup(void **state) {
    int status = fixture_setup(state);
    fixture_world(
        "{\"constants\": {\"SIZE\": \"4|8\", \"NAME\": \"'a'\"}, \"classes\": ["
        "{\"name\": \"Gear\", \"kind\": \"enum\", \"cases\": [\"Low\", \"Mid\", \"Top\"]},"
        "{\"name\": \"Dial\", \"constants\": {\"MIN\": -3, \"MAX\": 9, \"SPAN\": \"int<self::MIN, "
        "self::MAX>\"}},"
        "{\"name\": \"Stray\", \"kind\": \"class\", \"parents\": [\"Lost\"]}]}");
    return status;
}

static void a_conditional_goes_case_by_case(void **state) {
    (void)state;
    static const struct {
        const char *type, *subject, *expected;
    } rows[] = {{"($a is Gear::Low ? null : $a)", "Gear", "Gear::Mid|Gear::Top|null"},
                {"($a is true ? list<$a> : $a)", "bool|int", "list<true>|int|false"},
                {"($a is null ? 0 : list<$a>)", "bool|Gear", "list<Gear>|list<bool>"}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        phlat_binding binding = bound_to("$a", rows[i].subject);
        phlat_type result = 0;
        assert_ok(
            phlat_substitute(fixture_session, fixture_parse(rows[i].type), &binding, 1, &result));
        expect_set(rows[i].type, result, rows[i].expected);
    }
}

static void constants_bound_a_range(void **state) {
    (void)state;
    static const type_row rows[] = {{"Dial::SPAN", "int<-3, 9>"},
                                    {"int<Dial::MAX, max>", "int<9, max>"},
                                    {"int<Dial::MAX, Dial::MIN>", "never"},
                                    {"int<SIZE, SIZE>", "int<4, 8>"},
                                    {"!int<0, SIZE>", "mixed"},
                                    {"int<0, Stray::MAX>", "int<0, max>"}};
    for (size_t i = 0; i < COUNT(rows); i++)
        assert_prints(expanded(rows[i].input), rows[i].expected);
    static const type_row errors[] = {
        {"int<0, NAME>", "the upper bound of a range is not an integer"},
        {"int<NONE, 1>", "unknown constant NONE in a range"}};
    for (size_t i = 0; i < COUNT(errors); i++)
        assert_fails(
            phlat_expand(fixture_session, fixture_parse(errors[i].input), NULL, &(phlat_type){0}),
            PHLAT_ERR_WORLD, errors[i].expected);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_conditional_goes_case_by_case),
                                       cmocka_unit_test(constants_bound_a_range)};
    return cmocka_run_group_tests(tests, setup, fixture_teardown);
}
