#include "core/generics/checks.h"

static void every_predicate_has_a_yes_and_a_no(void **state) {
    (void)state;
    static const struct {
        const char *name, *yes[3], *no[3];
    } rows[] = {
        {"is_never", {"never"}, {"mixed"}},
        {"is_mixed", {"mixed"}, {"non-null-mixed"}},
        {"is_singleton", {"7", "int"}, {"int|string"}},
        {"is_union", {"int|string"}, {"bool"}},
        {"is_int", {"0|int<1, 9>"}, {"int|string", "never"}},
        {"is_float", {"1.5|float"}, {"int"}},
        {"is_string", {"'a'|numeric-string"}, {"int|string", "class-string"}},
        {"is_bool", {"true|false", "bool"}, {"?bool", "never"}},
        {"is_null", {"null"}, {"void"}},
        {"is_void", {"void"}, {"null"}},
        {"is_list", {"list<int>"}, {"array<int, int>"}},
        {"is_keyed_array", {"array{a: int}"}, {"list<int>"}},
        {"is_array", {"array{}|list<int>"}, {"iterable"}},
        {"is_iterable", {"iterable"}, {"array"}},
        {"is_object", {"Cat|object{a: int}|has-method<m>", "object"}, {"?Cat"}},
        {"is_resource", {"open-resource"}, {"object"}},
        {"is_callable", {"callable(): int"}, {"callable-string"}},
        {"is_array_key", {"array-key"}, {"int"}},
        {"is_scalar", {"1|1.5|true|class-string|numeric"}, {"null"}},
        {"is_numeric", {"int|float|numeric"}, {"string"}},
        {"contains_int", {"?int"}, {"list<int>"}},
        {"contains_float", {"?float"}, {"numeric"}},
        {"contains_string", {"int|string"}, {"int"}},
        {"contains_bool", {"int|false"}, {"scalar"}},
        {"contains_null", {"?int"}, {"int|string", "mixed"}},
        {"contains_void", {"void"}, {"null"}},
        {"contains_array", {"?list<int>"}, {"iterable"}},
        {"contains_iterable", {"?iterable"}, {"array"}},
        {"contains_object", {"?Cat"}, {"list<Cat>"}},
        {"contains_resource", {"false|resource"}, {"false"}},
        {"contains_callable", {"?callable"}, {"string"}},
        {"contains_mixed", {"truthy-mixed"}, {"list<mixed>"}},
        {"is_truthy", {"7|true|Cat", "int<min, -1>|int<1, max>"}, {"non-empty-string", "never"}},
        {"is_falsy", {"0|-0.0|''|'0'|array{}|null"}, {"'0.0'", "never"}},
        {"could_be_truthy", {"int"}, {"0", "never"}},
        {"could_be_falsy", {"int", "void"}, {"7", "never"}},
        {"is_literal", {"7|1.5|'a'|true|null", "void"}, {"int", "non-empty-string", "Cat"}},
        {"is_constant_foldable", {"7"}, {"0|1", "never"}},
        {"contains_mixed_anywhere", {"Box<list<mixed>>"}, {"callable(): int"}},
        {"contains_template_anywhere", {"list<T@Box>"}, {"Box<int>"}},
        {"contains_placeholder_anywhere", {"list<placeholder>"}, {"mixed"}},
        {"contains_unresolved_anywhere", {NULL}, {"list<int>"}},
        {"is_fully_resolved", {"list<int>"}, {NULL}},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        phlat_predicate asked = phlat_predicate_named(rows[i].name, strlen(rows[i].name));
        assert_int_equal(asked, i + 1);
        assert_string_equal(phlat_predicate_name(asked), rows[i].name);
        for (size_t j = 0; j < 3; j++) {
            if (rows[i].yes[j] && !phlat_test(fixture_session, expanded(rows[i].yes[j]), asked))
                fail_msg("%s is false of %s", rows[i].name, rows[i].yes[j]);
            if (rows[i].no[j] && phlat_test(fixture_session, expanded(rows[i].no[j]), asked))
                fail_msg("%s is true of %s", rows[i].name, rows[i].no[j]);
        }
    }
    assert_null(phlat_predicate_name(COUNT(rows) + 1));
    assert_int_equal(phlat_predicate_named("is_in", 5), 0);

    phlat_type written = fixture_parse("list<key-of<array>>");
    assert_true(phlat_test(fixture_session, written, PHLAT_CONTAINS_UNRESOLVED_ANYWHERE));
    assert_false(phlat_test(fixture_session, written, PHLAT_IS_FULLY_RESOLVED));
    assert_false(phlat_test(fixture_session, 0, PHLAT_IS_SINGLETON));
}

static bool note_visit(void *user, phlat_element type) {
    text_format(user, "%s; ", fixture_print(phlat_type_of(type)));
    return type == PHLAT_FLOAT;
}

static void visits_each_occurrence_inside_out(void **state) {
    (void)state;
    static const type_row rows[] = {
        {"array<int, int>", "int; int; array<int, int>; "},
        {"Box<Map<string, Cat>>", "string; Cat; Map<string, Cat>; Box<Map<string, Cat>>; "},
        {"list{1}", "1; list{1}; "},
        {"callable(1): 2", "2; 1; callable(1): 2; "},
        {"!class-string<(T@f() of Cat)>", "Cat; (T@f() of Cat); class-string<(T@f() of Cat)>; "
                                          "!class-string<(T@f() of Cat)>; "},
        {"list{1, float, 2}", "1; float; "},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        text seen = {0};
        bool found = phlat_any(fixture_session, expanded(rows[i].input), note_visit, &seen);
        assert_string_equal(text_terminated(&seen), rows[i].expected);
        assert_int_equal(found, strstr(rows[i].input, "float") != NULL);
        text_free(&seen);
    }
}

static bool is_not_null(void *user, phlat_element type) {
    (void)user;
    return type != PHLAT_NULL;
}

static void all_needs_every_depth(void **state) {
    (void)state;
    assert_true(phlat_all(fixture_session, expanded("list<Cat&Sink>"), is_not_null, NULL));
    assert_false(phlat_all(fixture_session, expanded("list<Cat&Sink<?int>>"), is_not_null, NULL));
}

static phlat_element replace_int(void *user, phlat_element type) {
    return type == PHLAT_INT ? *(phlat_element *)user : type;
}

static phlat_type split_int(void *user, phlat_element type) {
    (void)user;
    return type == PHLAT_INT ? fixture_parse("int<min, -1>|0|int<1, max>") : phlat_type_of(type);
}

static phlat_element rename_box(void *user, phlat_element type) {
    phlat_element_info info;
    phlat_element_describe(fixture_session, type, &info);
    if (info.kind == PHLAT_KIND_OBJECT && strcmp(info.name, "Box") == 0) {
        phlat_type argument = phlat_element_part(fixture_session, type, 0).type;
        assert_ok(phlat_element_object(fixture_session, user, &argument, 1, &type));
    }
    return type;
}

static void transforms_at_every_depth(void **state) {
    (void)state;
    phlat_session *s = fixture_session;
    phlat_element natural = PHLAT_NON_NEGATIVE_INT, nothing = 0;
    phlat_type result = 0;
    assert_ok(phlat_map(s, expanded("array<int, ?int>"), replace_int, &natural, &result));
    expect_form("map", result, "array<int<0, max>, ?int<0, max>>");
    assert_ok(phlat_map(s, expanded("list<Box<Box<Cat>>>"), rename_box, "Sink", &result));
    assert_prints(result, "list<Sink<Sink<Cat>>>");
    assert_ok(phlat_flat_map(s, expanded("list<?int>"), split_int, NULL, &result));
    expect_form("flat_map", result, "list<int<min, -1>|0|int<1, max>|null>");
    assert_ok(phlat_filter_map(s, expanded("int|Box<int>"), replace_int, &nothing, &result));
    assert_prints(result, "Box<never>");
    assert_ok(phlat_filter(s, expanded("?array<int, ?Cat>"), is_not_null, NULL, &result));
    assert_prints(result, "array<int, Cat>");
    assert_int_equal(phlat_map(s, expanded("int"), replace_int, &nothing, &result),
                     PHLAT_ERR_ARGUMENT);
}

static void an_idle_transform_keeps_the_handle(void **state) {
    (void)state;
    phlat_type type = phlat_type_with_meta(expanded("list<Box<int>>|1|2"), 3), result = 0;
    assert_ok(phlat_map(fixture_session, type, replace_int, &(phlat_element){PHLAT_INT}, &result));
    assert_true(result == type);
    assert_ok(phlat_filter(fixture_session, type, is_not_null, NULL, &result));
    assert_true(result == type);
}

static void widens_without_losing_values(void **state) {
    (void)state;
    static const type_row rows[] = {
        {"7|int<10, 20>|literal-int", "int"},
        {"1.5|'a'|true|null", "float|string|bool|null"},
        {"''|non-empty-string", "string"},
        {"non-empty-literal-string", "non-empty-string"},
        {"Cat::class", "class-string"},
        {"array{a: 1, b?: list<'x'>}", "array{a: int, b?: list<string>}"},
        {"callable(1): 2", "callable(1): int"},
        {"Source<1>", "Source<int>"},
        {"Box<1>|Sink<1>", "Box<1>|Sink<1>"},
        {"!1", "!1"},
        {"int&!0|non-zero-float", "int|float"},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        phlat_type type = fixture_parse(rows[i].input), result = 0;
        bool holds = false;
        assert_ok(phlat_widen(fixture_session, type, &result));
        expect_form(rows[i].input, result, rows[i].expected);
        assert_ok(phlat_refines(fixture_session, type, result, NULL, NULL, &holds));
        assert_true(holds);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_predicate_has_a_yes_and_a_no),
        cmocka_unit_test(visits_each_occurrence_inside_out),
        cmocka_unit_test(all_needs_every_depth),
        cmocka_unit_test(transforms_at_every_depth),
        cmocka_unit_test(an_idle_transform_keeps_the_handle),
        cmocka_unit_test(widens_without_losing_values),
    };
    return cmocka_run_group_tests(tests, generic_world_setup, fixture_teardown);
}
