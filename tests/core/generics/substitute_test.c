#include "core/generics/checks.h"
#include "core/inspect/substitute.h"

static phlat_type substituted(const char *type, const char *argument) {
    phlat_binding only = bound_to("T@Box", argument);
    phlat_type result = 0;
    assert_ok(phlat_substitute(fixture_session, fixture_parse(type), &only, 1, &result));
    return result;
}

static void reaches_every_kind_of_part(void **state) {
    (void)state;
    static const type_row rows[] = {
        {"T@Box", "int"},
        {"T@box", "int"},
        {"T@Box|null", "int|null"},
        {"Box<T@Box>", "Box<int>"},
        {"list<list<list<T@Box>>>", "list<list<list<int>>>"},
        {"list{T@Box, ...<T@Box>}", "list{int, ...<int>}"},
        {"array<T@Box, T@Box>", "array<int, int>"},
        {"array{a?: T@Box}", "array{a?: int}"},
        {"iterable<T@Box, T@Box>", "iterable<int, int>"},
        {"object{a: T@Box}", "object{a: int}"},
        {"callable(T@Box, string=): T@Box", "callable(int, string=): int"},
        {"class-string<T@Box>", "class-string<int>"},
        {"(U@f() of list<T@Box>)", "(U@f() of list<int>)"},
        {"!T@Box", "!int"},
        {"T@Box&array-key", "int"},
        {"(T@Box is int ? string : bool)", "string"},
        {"value-of<list<T@Box>>", "int"},
    };
    for (size_t i = 0; i < COUNT(rows); i++)
        expect_form(rows[i].input, substituted(rows[i].input, "int"), rows[i].expected);
    expect_set("three uses", substituted("Box<T@Box>|class-string<T@Box>|T@Box", "int"),
               "Box<int>|class-string<int>|int");
}

static void leaves_other_owners_alone(void **state) {
    (void)state;
    expect_form("two owners", substituted("array{T@Box, T@Sink, T@Box::map()}", "int"),
                "array{int, T@Sink, T@Box::map()}");
}

static void applies_all_bindings_at_once(void **state) {
    (void)state;
    phlat_type entries = fixture_parse("array<K@Map, V@Map>"), result = 0;
    phlat_binding plain[] = {bound_to("K@Map", "string"), bound_to("V@Map", "int")};
    assert_ok(phlat_substitute(fixture_session, entries, plain, 2, &result));
    assert_prints(result, "array<string, int>");
    phlat_binding swapped[] = {bound_to("K@Map", "V@Map"), bound_to("V@Map", "K@Map")};
    assert_ok(phlat_substitute(fixture_session, entries, swapped, 2, &result));
    assert_prints(result, "array<V@Map, K@Map>");
    assert_prints(substituted("list<T@Box>", "list<T@Box>"), "list<list<T@Box>>");
}

static void tidies_without_widening(void **state) {
    (void)state;
    expect_form("flattening", substituted("T@Box|null", "int|string"), "int|string|null");
    expect_form("absorption", substituted("list<T@Box|Cat>", "Animal"), "list<Animal>");
    expect_form("halves", substituted("T@Box|false", "true"), "bool");
    expect_form("lists", substituted("T@Box|list<int>", "list<string>"), "list<int>|list<string>");
}

static void stays_within_a_stated_bound(void **state) {
    (void)state;
    assert_prints(substituted("(T@Box of Animal)", "Cat"), "Cat");
    assert_prints(substituted("(T@Box of Animal)", "Cat|null"), "Cat");
    assert_prints(substituted("(T@Box of int)", "string"), "never");
}

static void gives_the_same_handle_if_nothing_applies(void **state) {
    (void)state;
    phlat_type type = phlat_type_with_meta(fixture_parse("1|2|Cat|list<T@Sink>"), 9), result = 0;
    phlat_binding only = bound_to("T@Box", "int");
    assert_ok(phlat_substitute(fixture_session, type, &only, 1, &result));
    assert_true(result == type);
}

static void carries_the_flags_of_a_binding(void **state) {
    (void)state;
    phlat_binding only = {
        element_named("T@Box"),
        phlat_type_with_flags(PHLAT_TYPE(PHLAT_MIXED), PHLAT_FLOW_TEMPLATE_DEFAULT)};
    phlat_type result = 0;
    assert_ok(phlat_substitute(fixture_session, fixture_parse("T@Box"), &only, 1, &result));
    assert_true(is_default(result));
    assert_ok(phlat_substitute(fixture_session, fixture_parse("Sink<T@Box>"), &only, 1, &result));
    assert_true(is_default(phlat_element_part(fixture_session, ref_of(result), 0).type));
}

static void refuses_to_bind_what_is_no_template(void **state) {
    (void)state;
    phlat_binding wrong = bound_to("int", "string");
    phlat_type result = 0;
    assert_fails(phlat_substitute(fixture_session, PHLAT_TYPE(PHLAT_INT), &wrong, 1, &result),
                 PHLAT_ERR_ARGUMENT, "only a template, such as T@Box, can be bound");
}

static void the_structural_form_expands_nothing(void **state) {
    (void)state;
    binding only = binding_for(fixture_session, element_named("T@Box"), PHLAT_INT);
    ref type = element_named("key-of<T@Box>|Cat<T@Box>|(T@Box of 7)");
    expect_form("unresolved", type_handle(substitute_type(fixture_session, type, &only, 1)),
                "key-of<int>|Cat<int>|int&7");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reaches_every_kind_of_part),
        cmocka_unit_test(leaves_other_owners_alone),
        cmocka_unit_test(applies_all_bindings_at_once),
        cmocka_unit_test(tidies_without_widening),
        cmocka_unit_test(stays_within_a_stated_bound),
        cmocka_unit_test(gives_the_same_handle_if_nothing_applies),
        cmocka_unit_test(carries_the_flags_of_a_binding),
        cmocka_unit_test(refuses_to_bind_what_is_no_template),
        cmocka_unit_test(the_structural_form_expands_nothing),
    };
    return cmocka_run_group_tests(tests, generic_world_setup, fixture_teardown);
}
