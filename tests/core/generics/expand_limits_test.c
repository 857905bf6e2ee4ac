/* Cycles and runaway growth end in an error that names the alias, and spoil nothing else. */
#include "core/generics/checks.h"

static void expect_refusal(const char *type, phlat_status status, const char *message) {
    for (int attempt = 0; attempt < 2; attempt++)
        assert_fails(phlat_expand(fixture_session, fixture_parse(type), NULL, &(phlat_type){0}),
                     status, message);
}

/* A0 is `int`, and each later alias is `pattern` with the one before in place of each `#`. */
static void chain_of_aliases(const char *pattern, int length) {
    text json = {0};
    text_add(&json, "{\"aliases\": {\"A0\": \"int\"");
    for (int i = 1; i <= length; i++) {
        text_format(&json, ", \"A%d\": \"", i);
        for (const char *at = pattern; *at; at++)
            if (*at == '#')
                text_format(&json, "A%d", i - 1);
            else
                text_put(&json, *at);
        text_put(&json, '"');
    }
    text_add(&json, "}}");
    fixture_world(text_terminated(&json));
    text_free(&json);
}

static phlat_type mask_of_bits(int first, int last) {
    text mask = {0};
    for (int bit = first; bit <= last; bit++)
        text_format(&mask, "%s%lld", bit == first ? "int-mask<" : ", ", 1LL << bit);
    text_put(&mask, '>');
    phlat_type type = fixture_parse(text_terminated(&mask));
    text_free(&mask);
    return type;
}

static void names_a_cycle(void **state) {
    (void)state;
    fixture_world("{\"aliases\": {\"Way\": \"?A\", \"A\": \"!B\", \"B\": \"int|A\", \"Fine\": "
                  "\"int\"}, \"classes\": [{\"name\": \"C\", \"constants\": {\"X\": \"C::X\"}}]}");
    expect_refusal("Way", PHLAT_ERR_WORLD, "alias A is part of a cycle: A -> B -> A");
    expect_refusal("C::*", PHLAT_ERR_WORLD, "constant C::X is part of a cycle: C::X -> C::X");
    assert_prints(expanded("Fine"), "int");
}

static void stops_a_cycle_through_the_lattice(void **state) {
    (void)state;
    fixture_world("{\"aliases\": {\"A\": \"(C is object{p: int} ? int : string)\"},"
                  "\"classes\": [{\"name\": \"C\", \"properties\": {\"p\": \"A\"}}]}");
    expect_refusal("A", PHLAT_ERR_LIMIT,
                   "cannot expand alias A: types that are computed from one another nest more than "
                   "8 deep");
    assert_int_equal(fixture_session->nesting, 0);
}

static void ends_on_bounds_that_name_each_other(void **state) {
    (void)state;
    fixture_world("{\"classes\": [{\"name\": \"C\", \"templates\": [{\"name\": \"T\", \"bound\": "
                  "\"T|U\"}, {\"name\": \"U\", \"bound\": \"T|U\"}]}]}");
    assert_prints(expanded("key-of<T@C>"), "mixed");
}

static void stops_aliases_that_double(void **state) {
    (void)state;
    chain_of_aliases("array{a: #, b: #}", 60);
    assert_prints(expanded("A1"), "array{a: int, b: int}");
    expect_refusal(
        "A60", PHLAT_ERR_LIMIT,
        "cannot expand alias A60, at alias A21: the type has more than 4194304 elements");
}

static void expands_each_alias_once(void **state) {
    (void)state;
    chain_of_aliases("value-of<array{a: #, b: #}>", 60);
    assert_prints(expanded("A60"), "int");
    chain_of_aliases("!(!#|!#&scalar)", 60);
    assert_true(phlat_expand(fixture_session, fixture_parse("A60"), NULL, &(phlat_type){0}) ==
                PHLAT_ERR_LIMIT);
}

static void refuses_a_long_chain_warm_or_cold(void **state) {
    (void)state;
    chain_of_aliases("#", 2000);
    assert_prints(expanded("A1000"), "int");
    expect_refusal("A2000", PHLAT_ERR_LIMIT,
                   "cannot expand alias A2000, at alias A977: expansion goes more than 1024 levels "
                   "deep");
}

static void forgets_results_when_the_world_changes(void **state) {
    (void)state;
    fixture_world("{\"aliases\": {\"A\": \"int\"}}");
    assert_prints(expanded("A"), "int");
    fixture_world("{\"aliases\": {\"A\": \"string\"}}");
    assert_prints(expanded("A"), "string");
}

static void a_wide_mask_is_a_range_or_an_error(void **state) {
    (void)state;
    phlat_type result = 0;
    assert_ok(phlat_expand(fixture_session, mask_of_bits(0, 60), NULL, &result));
    assert_prints(result, "int<0, 2305843009213693951>");
    assert_fails(phlat_expand(fixture_session, mask_of_bits(1, 61), NULL, &result), PHLAT_ERR_LIMIT,
                 "int-mask has more than 65536 separate values or ranges");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(names_a_cycle),
        cmocka_unit_test(stops_a_cycle_through_the_lattice),
        cmocka_unit_test(ends_on_bounds_that_name_each_other),
        cmocka_unit_test(stops_aliases_that_double),
        cmocka_unit_test(expands_each_alias_once),
        cmocka_unit_test(refuses_a_long_chain_warm_or_cold),
        cmocka_unit_test(forgets_results_when_the_world_changes),
        cmocka_unit_test(a_wide_mask_is_a_range_or_an_error),
    };
    return cmocka_run_group_tests(tests, fixture_setup, fixture_teardown);
}
