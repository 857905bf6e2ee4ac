#include "core/generics/checks.h"

#define T "T@f()"
#define U "U@f()"

typedef struct {
    const char *pairs[4]; /* A parameter and its argument, once or twice. */
    const char *returns, *expected;
    size_t violations;
} call_row;

static phlat_inference *call;

static int setup(void **state) {
    int status = generic_world_setup(state);
    call = phlat_inference_new(fixture_session);
    return status || !call;
}

static int teardown(void **state) {
    phlat_inference_free(call);
    return fixture_teardown(state);
}

static void pass(const char *parameter, const char *argument) {
    assert_ok(phlat_standin(call, fixture_parse(parameter), fixture_parse(argument)));
}

static phlat_type inferred(const char *returns) {
    phlat_type result = 0;
    assert_ok(phlat_infer(call, fixture_parse(returns), NULL, &result));
    return result;
}

static void check_calls(const call_row *rows, size_t count) {
    for (const call_row *row = rows; row < rows + count; row++) {
        char title[256];
        (void)snprintf(title, sizeof title, "%s for %s", row->pairs[1], row->pairs[0]);
        phlat_inference_clear(call);
        for (size_t i = 0; i < 4 && row->pairs[i]; i += 2)
            pass(row->pairs[i], row->pairs[i + 1]);
        expect_set(title, inferred(row->returns), row->expected);
        size_t violations = 0;
        while (phlat_inference_violation(call, violations, &(phlat_violation){0}))
            violations++;
        if (violations != row->violations)
            fail_msg("%s has %zu violations", title, violations);
    }
}

static void joins_lower_bounds(void **state) {
    (void)state;
    static const call_row rows[] = {
        {{T, "7"}, T, "7"},
        {{T, "'hello'"}, T, "'hello'"},
        {{T, "Cat"}, T, "Cat"},
        {{T, "X@g()"}, T, "X@g()"},
        {{T, "list<" T ">"}, T, "list<" T ">"},
        {{T, "1", T, "'a'"}, "array{0: " T ", 1: " T "}", "array{0: 1|'a', 1: 1|'a'}"},
        {{"int", "1"}, "list{" T ", (" U " of Animal)}", "list{mixed, Animal}"},
        {{"array<" T ", " U ">", "int"}, U, "mixed"},
    };
    check_calls(rows, COUNT(rows));
}

static void looks_into_collections(void **state) {
    (void)state;
    static const call_row rows[] = {
        {{"array<" T ">", "array<int, int<1, 3>>"}, T, "int<1, 3>"},
        {{"array<" T ">", "list{'a', 'b'}"}, T, "'a'|'b'"},
        {{"array<" T ">", "list{Cat, Dog}"}, T, "Cat|Dog"},
        {{"list<" T ">", "array{}"}, "list<" T ">", "array{}"},
        {{"list<" T ">", "list<int>|list<string>"}, T, "int|string"},
        {{"array<" T ", mixed>", "list<Cat>"}, T, "int<0, max>"},
        {{"array<" T ", mixed>", "array{a: 1, b?: 2}"}, T, "'a'|'b'"},
        {{"array{id: " T ", ...<string, " U ">}", "array{id: 1, x: 2}"},
         "list{" T ", " U "}",
         "list{1, 2}"},
        {{"array{id?: " T "}", "array<string, Cat>"}, T, "Cat"},
        {{"iterable<" T ", " U ">", "Pages<Cat>"}, "array<" T ", " U ">", "array<int, list<Cat>>"},
        {{"iterable<" T ">", "list<Cat>|Source<Dog>"}, T, "Cat|Dog"},
        {{"iterable<" T ">", "Buffer&iterable<Cat>"}, T, "Cat"},
        {{"list<" T ">", "(X@g() of list<Cat>)"}, T, "Cat"},
        {{"(" U " of list<" T ">)", "list<Cat>"}, T, "Cat"},
    };
    check_calls(rows, COUNT(rows));
}

static void looks_into_objects_callables_and_class_names(void **state) {
    (void)state;
    static const call_row rows[] = {
        {{"Source<" T ">", "Queue<Cat>"}, T, "Cat"},
        {{"Box<" T ">", "IntBox"}, T, "int"},
        {{"Map<" T ", " U ">", "Index<Cat>"}, "array<" T ", " U ">", "array<string, Cat>"},
        {{"Unknown<" T ">", "Unknown<int>"}, T, "int"},
        {{"object{item: " T "}", "IntBox"}, T, "int"},
        {{"object{a: " T "}", "object{a: 1, b: 2}"}, T, "1"},
        {{T "&Animal", "Cat"}, T, "Cat"},
        {{"class-string<" T ">", "Cat::class"}, T, "Cat"},
        {{"class-string<" T ">", "class-string<Animal>"}, T, "Animal"},
        {{"class-string<" T ">", "'dog'"}, T, "Dog"},
        {{"class-string<" T ">", "class-string"}, T, "object"},
        {{"callable(): " T, "Closure(): void"}, T, "null"},
        {{"callable(" T "): " U, "Closure(array-key): Cat", "list<" T ">", "list<int>"},
         "array<" T ", " U ">",
         "array<int, Cat>"},
        {{"callable(int, " T "): void", "callable(scalar...): void"}, T, "scalar"},
        {{"callable(Buffer<" T ">): void", "callable(Source<Cat>): void"}, T, "Cat"},
    };
    check_calls(rows, COUNT(rows));
}

static void shares_a_union_among_its_members(void **state) {
    (void)state;
    static const call_row rows[] = {
        {{T "|null", "int|null"}, T, "int"},
        {{T "|null", "null", T, "Cat"}, T, "Cat"},
        {{T "|list<" T ">", "list<int>|string"}, T, "int|string"},
        {{"(" T " of int)|(" U " of string)", "1|'a'"}, "list{" T ", " U "}", "list{1, 'a'}"},
        {{"Box<" T "|null>", "Box<int|null>"}, T, "int"},
        {{"Sink<" T "|null>", "Sink<int|null>", T, "null"}, T, "null"},
    };
    check_calls(rows, COUNT(rows));
}

static void finds_the_least_binding(void **state) {
    (void)state;
    static const call_row rows[] = {
        {{T "|null", "null"}, T, "never"},
        {{"list<" T ">|false", "false"}, T, "never"},
        {{T "|null", "null", "Sink<" T ">", "Sink<int>"}, T, "int"},
        {{T, "array{a: 1}", T, "array{b: 2}"}, T, "array{a: 1}|array{b: 2}"},
        {{T "|list<" T ">", "list<int>"}, T, "int"},
        {{T "|list<" T ">", "list<int>", T, "list<int>"}, T, "list<int>"},
    };
    check_calls(rows, COUNT(rows));
}

static void searches_a_union_for_the_member_that_fits(void **state) {
    (void)state;
    static const call_row rows[] = {
        {{"Box<" T ">|Box<list<" T ">>", "Box<list<int>>"}, T, "int"},
        {{"Box<" T ">|Box<list<" T ">>", "Box<list<int>>", "Box<" T ">", "Box<list<int>>"},
         T,
         "list<int>"},
        {{"Box<" T ">|Box<list<" T ">>", "Box<list<int>>", T "|list<" T ">", "array{}"}, T, "int"},
        {{"(" T " of array)|list<" T ">", "list<int>"}, T, "list<int>"},
        {{T "|list<" T ">", "array<string, int>"}, T, "array<string, int>"},
        {{"array{ok: true, v: " T "}|array{ok: false, v: " U "}", "array{ok: true, v: 1}"},
         "list{" T ", " U "|null}",
         "list{1, null}"},
        {{"Sink<list<" T ">>", "Sink<list<int>|list<Cat>>", T, "Cat"}, T, "Cat"},
        {{"Sink<list<" T ">>", "Sink<list<int>|list<Cat>>", T, "null"}, T, "null", 1},
    };
    check_calls(rows, COUNT(rows));
}

static void heeds_call_site_variance(void **state) {
    (void)state;
    static const call_row rows[] = {
        {{"Box<covariant " T ">", "Box<Cat>", T, "Dog"}, T, "Cat|Dog"},
        {{"Box<contravariant " T ">", "Box<Animal>", T, "Dog"}, T, "Dog"},
        {{"Box<contravariant " T ">", "Box<Cat>", T, "Dog"}, T, "Dog", 1},
        {{"Box<covariant " T ">", "Box<covariant Cat>"}, T, "Cat"},
        {{"Box<covariant " T ">", "Box<contravariant Cat>"}, T, "mixed"},
        {{"iterable<" T ">", "Pages<covariant Cat>"}, T, "list<Cat>"},
        {{"iterable<" T ">", "Queue<contravariant Cat>"}, T, "mixed"},
    };
    check_calls(rows, COUNT(rows));
}

static void takes_an_opaque_argument_to_hold_anything(void **state) {
    (void)state;
    static const call_row rows[] = {
        {{"list<" T ">", "mixed", T, "7"}, T, "mixed"},
        {{"Box<(" T " of Animal)>", "Box"}, T, "Animal"},
        {{"callable(" T "): " U, "callable", T, "7"}, "list{" T ", " U "}", "list{7, mixed}"},
    };
    check_calls(rows, COUNT(rows));
}

static void reports_violated_bounds(void **state) {
    (void)state;
    static const call_row rows[] = {
        {{"Sink<" T ">", "Sink<int>"}, T, "int"},
        {{"Sink<" T ">", "Sink<int>", T, "7"}, T, "7"},
        {{"Sink<" T ">", "Sink<int>", T, "'a'"}, T, "'a'", 1},
        {{"Box<" T ">", "Box<int>", T, "7"}, T, "int"},
        {{"Box<" T ">", "Box<int>", "Box<" T ">", "Box<string>"}, T, "int|string", 2},
        {{"K@Map", "Cat"}, "K@Map", "Cat", 1},
        {{"(" T " of float)", "1"}, "(" T " of float)", "1"},
        {{T, "array{a: 1}", "(" U " of key-of<" T ">)", "'a'"}, T "[" U "]", "1"},
        {{T, "array{a: 1}", "(" U " of key-of<" T ">)", "'b'"}, U, "'b'", 1},
        {{"(" T " of Source<" T ">)", "Source<never>"}, T, "Source<never>"},
        {{"(" T " of Animal)", "int"}, "(" T " of Animal)", "int", 1},
    };
    check_calls(rows, COUNT(rows));
    phlat_violation found;
    assert_true(phlat_inference_violation(call, 0, &found));
    assert_prints(phlat_type_of(found.variable), T);
    assert_prints(found.type, "int");
    assert_prints(found.bound, "Animal");
}

static void settles_conditionals_with_the_solution(void **state) {
    (void)state;
    static const call_row rows[] = {
        {{T, "7"}, "(" T " is int ? string : bool)", "string"},
        {{T, "list<string>"}, "(" T " is list<" U "> ? " U " : " T ")", "string"},
        {{T, "7"}, "(" T " is list<" U "> ? " U " : " T ")", "7"},
        {{T, "array{a: 1, b: 2}"}, "key-of<" T ">", "'a'|'b'"},
    };
    check_calls(rows, COUNT(rows));
}

static void records_bounds_by_variance(void **state) {
    (void)state;
    phlat_inference_clear(call);
    pass("Source<" T ">", "Source<int>");
    pass("Sink<" T ">", "Sink<int>");
    pass("Box<" T ">", "Box<int>");
    pass("array<" T ", " U ">", "int");
    static const phlat_bound_kind kinds[] = {PHLAT_BOUND_LOWER, PHLAT_BOUND_UPPER,
                                             PHLAT_BOUND_EQUAL};
    phlat_bound found;
    for (size_t i = 0; i < COUNT(kinds); i++) {
        assert_true(phlat_inference_bound(call, i, &found));
        assert_int_equal(found.kind, kinds[i]);
        assert_prints(found.type, "int");
    }
    assert_false(phlat_inference_bound(call, COUNT(kinds), &found));

    assert_true(is_default(inferred(U)));
    phlat_binding solution;
    assert_true(phlat_inference_binding(call, 0, &solution));
    assert_prints(phlat_type_of(solution.variable), T);
    assert_true(solution.type == PHLAT_TYPE(PHLAT_INT));
    assert_false(phlat_inference_binding(call, 2, &solution));
}

static void infers_only_declared_templates(void **state) {
    (void)state;
    phlat_inference_clear(call);
    assert_ok(phlat_inference_declare(call, element_named(T)));
    pass(T "|T@Box", "T@Box|int");
    expect_form("a method's own", inferred("list{" T ", T@Box}"), "list{int, T@Box}");

    phlat_bound extra = {element_named(T), PHLAT_BOUND_LOWER, PHLAT_TYPE(PHLAT_NULL)};
    assert_ok(phlat_inference_add(call, extra));
    expect_form("an added bound", inferred(T), "int|null");
    extra.variable = element_named(U);
    assert_fails(phlat_inference_add(call, extra), PHLAT_ERR_ARGUMENT,
                 "the bound is not on a template that is inferred");
}

static void walks_nested_invariant_arguments_once(void **state) {
    (void)state;
    phlat_type sides[] = {fixture_parse(T), PHLAT_TYPE(PHLAT_INT)};
    for (int level = 0; level < 80; level++) {
        phlat_element box = 0;
        assert_ok(phlat_element_object(fixture_session, "Box", &sides[level % 2], 1, &box));
        sides[level % 2] = phlat_type_of(box);
    }
    phlat_inference_clear(call);
    assert_ok(phlat_standin(call, sides[0], sides[1]));
    assert_prints(inferred(T), "int");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(joins_lower_bounds),
        cmocka_unit_test(looks_into_collections),
        cmocka_unit_test(looks_into_objects_callables_and_class_names),
        cmocka_unit_test(shares_a_union_among_its_members),
        cmocka_unit_test(finds_the_least_binding),
        cmocka_unit_test(searches_a_union_for_the_member_that_fits),
        cmocka_unit_test(heeds_call_site_variance),
        cmocka_unit_test(takes_an_opaque_argument_to_hold_anything),
        cmocka_unit_test(reports_violated_bounds),
        cmocka_unit_test(settles_conditionals_with_the_solution),
        cmocka_unit_test(records_bounds_by_variance),
        cmocka_unit_test(infers_only_declared_templates),
        cmocka_unit_test(walks_nested_invariant_arguments_once),
    };
    return cmocka_run_group_tests(tests, setup, teardown);
}
