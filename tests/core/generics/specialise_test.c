#include "core/generics/checks.h"

static void follows_chains_of_parents(void **state) {
    (void)state;
    static const struct {
        const char *instance, *class_name, *template_name, *expected;
        bool by_default;
    } rows[] = {
        {"Box<int>", "Box", "T", "int"},
        {"IntBox", "box", "T", "int"},
        {"Buffer<int>", "Source", "T", "int"},
        {"Queue<string>", "Source", "T", "string"},
        {"Pages<Cat>", "Source", "T", "list<Cat>"},
        {"Keys<array{a: int}>", "Source", "T", "'a'"},
        {"Index<int>", "Map", "K", "string"},
        {"Index<int>", "Map", "V", "int"},
        {"Box<int>|Box<string>|null", "Box", "T", "int|string"},
        {"Sink<int>|Sink<array-key>", "Sink", "T", "int"},
        {"Buffer&Source<Cat>", "Source", "T", "Cat"},
        {"Source<array-key>&Source<numeric>", "Source", "T", "int|numeric-string"},
        {"(S@f() of Queue<int>)", "Source", "T", "int"},
        {"Box", "Box", "T", "mixed", true},
        {"RawBox", "Box", "T", "mixed", true},
        {"Queue", "Source", "T", "mixed", true},
        {"Map", "Map", "K", "array-key", true},
        {"Pen", "Pen", "A", "Cat", true},
        {"Pen<Dog>", "Pen", "B", "list<Dog>", true},
        {"Cat", "Pen", "A", "Animal", true},
        {"int", "Map", "K", "array-key", true},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        phlat_type result = 0;
        assert_ok(phlat_specialise(fixture_session, fixture_parse(rows[i].instance),
                                   rows[i].class_name, rows[i].template_name, &result));
        expect_set(rows[i].instance, result, rows[i].expected);
        assert_int_equal(is_default(result), rows[i].by_default);
    }
}

static void names_what_is_missing(void **state) {
    (void)state;
    phlat_type box = fixture_parse("Box<int>"), result = 0;
    assert_fails(phlat_specialise(fixture_session, box, "Crate", "T", &result), PHLAT_ERR_WORLD,
                 "unknown class Crate");
    assert_fails(phlat_specialise(fixture_session, box, "box", "X", &result), PHLAT_ERR_WORLD,
                 "Box has no template X");
}

static void resolves_the_type_of_a_member(void **state) {
    (void)state;
    static const struct {
        const char *instance, *owner, *declared, *expected;
        bool by_default;
    } rows[] = {
        {"Box<int>", "Box", "T@Box", "int"},
        {"Box", "Box", "T@Box", "mixed", true},
        {"IntBox", "Box", "array<T@Box, T@Box>", "array<int, int>"},
        {"Index<int>", "Map", "array<K@Map, V@Map>", "array<string, int>"},
        {"Box<int>|Box<string>", "Box", "list<T@Box>", "list<int>|list<string>"},
        {"IntBox", "Box", "list{static(Box), self}", "list{IntBox, Box}"},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        phlat_type result = 0;
        assert_ok(phlat_specialise_member(fixture_session, fixture_parse(rows[i].instance),
                                          rows[i].owner, fixture_parse(rows[i].declared), &result));
        expect_set(rows[i].instance, result, rows[i].expected);
        assert_int_equal(is_default(result), rows[i].by_default);
    }
}

static void fills_missing_arguments_with_their_cause(void **state) {
    (void)state;
    phlat_type filled = 0;
    assert_ok(phlat_fill_defaults(fixture_session, fixture_parse("list<Pen<Dog>>"), &filled));
    assert_true(filled == expanded("list<Pen<Dog, * = list<Dog>>>"));
    assert_ok(phlat_fill_defaults(fixture_session, fixture_parse("Box"), &filled));
    assert_true(filled == expanded("Box<?>"));

    phlat_report report;
    bool holds = false;
    phlat_type wanted = fixture_parse("Box<int>");
    assert_ok(phlat_refines(fixture_session, filled, wanted, NULL, &report, &holds));
    assert_true(holds);
    assert_int_equal(report.causes, PHLAT_CAUSE_TEMPLATE_DEFAULT);
    assert_ok(
        phlat_refines(fixture_session, fixture_parse("Box<mixed>"), wanted, NULL, NULL, &holds));
    assert_false(holds);
}

static void the_lattice_follows_the_same_chains(void **state) {
    (void)state;
    static const struct {
        const char *a, *b;
        bool holds;
    } rows[] = {
        {"Queue<string>", "Source<string>", true},    {"Buffer<int>", "Source<numeric>", true},
        {"Box<int>", "Box<numeric>", false},          {"Source<int>", "Source<mixed>", true},
        {"Sink<mixed>", "Sink<int>", true},           {"Sink<int>", "Sink<mixed>", false},
        {"Index<int>", "Map<string, int>", true},     {"Index<int>", "Map<string, mixed>", true},
        {"Index<int>", "Map<array-key, int>", false},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        bool holds = false;
        assert_ok(phlat_refines(fixture_session, fixture_parse(rows[i].a), fixture_parse(rows[i].b),
                                NULL, NULL, &holds));
        if (holds != rows[i].holds)
            fail_msg("%s refines %s: %d", rows[i].a, rows[i].b, holds);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(follows_chains_of_parents),
        cmocka_unit_test(names_what_is_missing),
        cmocka_unit_test(resolves_the_type_of_a_member),
        cmocka_unit_test(fills_missing_arguments_with_their_cause),
        cmocka_unit_test(the_lattice_follows_the_same_chains),
    };
    return cmocka_run_group_tests(tests, generic_world_setup, fixture_teardown);
}
