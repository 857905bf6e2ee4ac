/* The book's worked examples of handles, the builder, the prelude, reports and flow flags. */
#include "support/fixture.h"

#include <string.h>

#define BUILT(...)                                                                                 \
    built((const phlat_element[]){__VA_ARGS__},                                                    \
          sizeof((const phlat_element[]){__VA_ARGS__}) / sizeof(phlat_element))

static phlat_builder *start(phlat_type origin) {
    phlat_builder *builder = phlat_builder_new(fixture_session, origin);
    assert_non_null(builder);
    return builder;
}

static phlat_type finish(phlat_builder *builder) {
    phlat_type type;
    assert_ok(phlat_builder_build(builder, &type));
    phlat_builder_free(builder);
    return type;
}

static phlat_type built(const phlat_element *elements, size_t count) {
    phlat_builder *builder = start(0);
    for (size_t i = 0; i < count; i++) {
        assert_ok(phlat_builder_push(builder, elements[i]));
    }
    return finish(builder);
}

static size_t width(phlat_type type) {
    size_t count;
    phlat_type_elements(fixture_session, type, &count);
    return count;
}

static phlat_element only_element(phlat_type type) {
    size_t count;
    const phlat_element *elements = phlat_type_elements(fixture_session, type, &count);
    assert_int_equal(count, 1);
    return elements[0];
}

static phlat_type made(phlat_element_info info, const phlat_part *parts) {
    phlat_type type;
    info.name_length = info.name ? strlen(info.name) : 0;
    info.member_length = info.member ? strlen(info.member) : 0;
    assert_ok(phlat_element_make(fixture_session, &info, parts, &type));
    return type;
}

static phlat_type canonical(phlat_type type) {
    assert_ok(phlat_canonical(fixture_session, type, NULL, NULL, &type));
    return type;
}

/* ---- TypeId, ElementId, and identity --------------------------------------------------------- */

static void an_element_has_its_kind_in_the_top_six_bits(void **state) {
    (void)state;
    assert_int_equal(phlat_element_kind(PHLAT_INT), PHLAT_KIND_INT);
    assert_int_equal(PHLAT_INT >> 26, PHLAT_KIND_INT);
    phlat_element_info info;
    phlat_element_describe(fixture_session, only_element(fixture_parse("int<0, 100>")), &info);
    assert_true(info.kind == PHLAT_KIND_INT && info.min == 0 && info.max == 100);
}

static void flags_and_meta_ride_on_the_handle(void **state) {
    (void)state;
    phlat_type plain = PHLAT_TYPE(PHLAT_INT);
    assert_int_equal(phlat_type_flags(plain), 0);
    assert_int_equal(phlat_type_meta(plain), 0);
    phlat_type flagged = phlat_type_with_flags(plain, PHLAT_FLOW_TEMPLATE_DEFAULT);
    phlat_type tagged = phlat_type_with_meta(plain, 7);
    assert_int_equal(flagged, plain | (phlat_type)PHLAT_FLOW_TEMPLATE_DEFAULT << 16);
    assert_int_equal(tagged, plain | 7 << 8);
    assert_int_equal(phlat_type_flags(flagged), PHLAT_FLOW_TEMPLATE_DEFAULT);
    assert_int_equal(phlat_type_meta(tagged), 7);
    assert_true(phlat_type_same_content(flagged, tagged));
    assert_false(phlat_type_same_content(plain, PHLAT_TYPE(PHLAT_STRING)));
}

static void order_and_repeats_do_not_change_a_handle(void **state) {
    (void)state;
    phlat_type type = BUILT(PHLAT_INT, PHLAT_STRING);
    assert_int_equal(type, BUILT(PHLAT_STRING, PHLAT_INT));
    assert_int_equal(type, BUILT(PHLAT_INT, PHLAT_STRING, PHLAT_INT));
    assert_int_equal(width(type), 2);
    phlat_type direct;
    assert_ok(
        phlat_type_union(fixture_session, (phlat_element[]){PHLAT_INT, PHLAT_STRING}, 2, &direct));
    assert_int_equal(direct, type);
    assert_int_equal(fixture_parse("Foo&Bar"), fixture_parse("Bar&Foo"));
}

/* ---- Constructing types ---------------------------------------------------------------------- */

static void a_builder_can_be_edited(void **state) {
    (void)state;
    phlat_builder *builder = start(0);
    assert_ok(phlat_builder_extend(builder, fixture_parse("int|string|bool")));
    assert_true(phlat_builder_remove(builder, PHLAT_BOOL));
    assert_false(phlat_builder_remove(builder, PHLAT_BOOL));
    assert_true(phlat_builder_replace(builder, PHLAT_STRING, PHLAT_FLOAT));
    assert_true(phlat_builder_contains(builder, PHLAT_FLOAT));
    assert_false(phlat_builder_contains(builder, PHLAT_STRING));
    phlat_builder_set_flags(builder, PHLAT_FLOW_TEMPLATE_DEFAULT);
    assert_int_equal(finish(builder), phlat_type_with_flags(fixture_parse("int|float"),
                                                            PHLAT_FLOW_TEMPLATE_DEFAULT));
}

static phlat_type replace_int(void *replacement, phlat_element item) {
    return item == PHLAT_INT ? *(phlat_type *)replacement : phlat_type_of(item);
}

static phlat_type with_int_as(phlat_type replacement, phlat_type origin) {
    phlat_builder *builder = start(origin);
    assert_ok(phlat_builder_map(builder, replace_int, &replacement));
    return finish(builder);
}

static void a_map_replaces_expands_drops_or_keeps_the_origin(void **state) {
    (void)state;
    phlat_type nullable = fixture_parse("int|null");
    phlat_type untouched = phlat_type_with_flags(fixture_parse("bool|null"), 1);
    assert_prints(with_int_as(PHLAT_TYPE(PHLAT_STRING), nullable), "string|null");
    assert_prints(with_int_as(fixture_parse("1|3"), nullable), "1|3|null");
    assert_prints(with_int_as(0, nullable), "null");
    assert_int_equal(with_int_as(PHLAT_TYPE(PHLAT_STRING), untouched), untouched);
}

static void building_keeps_what_canonical_absorbs(void **state) {
    (void)state;
    phlat_type kept = BUILT(PHLAT_INT, only_element(fixture_parse("literal-int")));
    assert_int_equal(width(kept), 2);
    assert_int_equal(canonical(kept), PHLAT_TYPE(PHLAT_INT));
    assert_int_equal(width(BUILT(PHLAT_TRUE, PHLAT_FALSE)), 2);
    assert_prints(canonical(BUILT(PHLAT_INT, PHLAT_STRING, PHLAT_NULL)), "int|string|null");
}

static void making_a_type_nullable_twice_changes_nothing(void **state) {
    (void)state;
    phlat_type type = PHLAT_TYPE(PHLAT_INT);
    for (int i = 0; i < 2; i++) {
        phlat_builder *builder = start(type);
        assert_ok(phlat_builder_push(builder, PHLAT_NULL));
        type = finish(builder);
        assert_int_equal(type, BUILT(PHLAT_INT, PHLAT_NULL));
    }
}

static void elements_have_constructors(void **state) {
    (void)state;
    phlat_element item;
    assert_ok(phlat_element_int_range(fixture_session, 42, 42, &item));
    assert_prints(phlat_type_of(item), "42");
    assert_ok(phlat_element_string(fixture_session, "hello", strlen("hello"), &item));
    assert_prints(phlat_type_of(item), "'hello'");
    assert_ok(phlat_element_int_range(fixture_session, 0, 100, &item));
    assert_prints(phlat_type_of(item), "int<0, 100>");
    assert_ok(phlat_element_object(fixture_session, "Box", &(phlat_type){PHLAT_TYPE(PHLAT_INT)}, 1,
                                   &item));
    assert_prints(phlat_type_of(item), "Box<int>");
    assert_ok(phlat_element_object(fixture_session, "Foo", NULL, 0, &item));
    assert_prints(phlat_type_of(item), "Foo");

    phlat_part parts[] = {{phlat_type_of(item)}, {fixture_parse("has-method<save>")}};
    assert_prints(made((phlat_element_info){PHLAT_KIND_ENUM, 0, "Status", 0, "Active"}, NULL),
                  "Status::Active");
    assert_prints(
        made((phlat_element_info){PHLAT_KIND_TEMPLATE, 0, "T", 0, "Box", .part_count = 1}, parts),
        "(T@Box of Foo)");
    assert_prints(made((phlat_element_info){PHLAT_KIND_INTERSECTED, .part_count = 2}, parts),
                  "Foo&has-method<save>");
    assert_prints(made((phlat_element_info){PHLAT_KIND_OBJECT_SHAPE, PHLAT_SHAPE_SEALED}, NULL),
                  "sealed-object{}");
}

static void a_nullable_list_is_built_from_the_inside(void **state) {
    (void)state;
    phlat_part rest[] = {{PHLAT_TYPE(PHLAT_NON_NEGATIVE_INT)}, {BUILT(PHLAT_INT, PHLAT_STRING)}};
    phlat_type list =
        made((phlat_element_info){PHLAT_KIND_LIST, PHLAT_NON_EMPTY, .part_count = 2}, rest);
    phlat_type type = BUILT(only_element(list), PHLAT_NULL);
    assert_int_equal(type, fixture_parse("non-empty-list<int|string>|null"));
    assert_int_equal(width(type), 2);
}

/* ---- Prelude constants ----------------------------------------------------------------------- */

static void the_prelude_is_what_parsing_and_building_give(void **state) {
    static const struct {
        phlat_element item;
        const char *text;
    } prelude[] = {
        {PHLAT_NEVER, "never"},
        {PHLAT_MIXED, "mixed"},
        {PHLAT_NULL, "null"},
        {PHLAT_VOID, "void"},
        {PHLAT_PLACEHOLDER, "placeholder"},
        {PHLAT_TRUE, "true"},
        {PHLAT_FALSE, "false"},
        {PHLAT_BOOL, "bool"},
        {PHLAT_INT, "int"},
        {PHLAT_FLOAT, "float"},
        {PHLAT_STRING, "string"},
        {PHLAT_NUMERIC, "numeric"},
        {PHLAT_SCALAR, "scalar"},
        {PHLAT_ARRAY_KEY, "array-key"},
        {PHLAT_NUMERIC_STRING, "numeric-string"},
        {PHLAT_NON_EMPTY_STRING, "non-empty-string"},
        {PHLAT_EMPTY_STRING, "''"},
        {PHLAT_INT_ZERO, "0"},
        {PHLAT_OBJECT, "object"},
        {PHLAT_ITERABLE, "iterable<mixed, mixed>"},
        {PHLAT_CALLABLE, "callable"},
        {PHLAT_RESOURCE, "resource"},
        {PHLAT_OPEN_RESOURCE, "open-resource"},
        {PHLAT_CLOSED_RESOURCE, "closed-resource"},
        {PHLAT_EMPTY_ARRAY, "array{}"},
    };
    (void)state;
    for (size_t i = 0; i < sizeof prelude / sizeof *prelude; i++) {
        phlat_type type = PHLAT_TYPE(prelude[i].item);
        assert_int_equal(type, BUILT(prelude[i].item));
        assert_int_equal(type, fixture_parse(prelude[i].text));
        assert_int_equal(type, fixture_parse(fixture_print(type)));
    }
}

/* ---- Lattice options and reports ------------------------------------------------------------- */

static void the_options_have_their_defaults(void **state) {
    (void)state;
    phlat_options options = phlat_options_default();
    assert_true(options.php_runtime_coerce);
    assert_true(options.merge_list_element_types && options.merge_keyed_array_params);
    assert_false(options.ignore_null || options.ignore_false || options.exact);
    assert_int_equal(options.int_literal_collapse_threshold, 128);
    assert_int_equal(options.string_literal_collapse_threshold, 128);
}

/* The causes of a true answer, or -1 for a false one. */
static int causes_of(phlat_type a, phlat_type b, phlat_report *report) {
    bool refines;
    assert_ok(phlat_refines(fixture_session, a, b, NULL, report, &refines));
    return refines ? (int)report->causes : -1;
}

static void a_report_can_be_used_again(void **state) {
    (void)state;
    phlat_report report;
    phlat_type integer = PHLAT_TYPE(PHLAT_INT);
    assert_int_equal(causes_of(integer, PHLAT_TYPE(PHLAT_FLOAT), &report),
                     PHLAT_CAUSE_PHP_RUNTIME_COERCE);
    assert_int_equal(causes_of(integer, PHLAT_TYPE(PHLAT_MIXED), &report), 0);
}

static void only_the_template_default_flag_changes_an_answer(void **state) {
    (void)state;
    static const struct {
        uint16_t flags;
        int causes;
    } cases[] = {
        {0, -1},
        {PHLAT_FLOW_ISSET_FROM_LOOP | PHLAT_FLOW_EXPLICITLY_NULLABLE, -1},
        {PHLAT_FLOW_TEMPLATE_DEFAULT, PHLAT_CAUSE_TEMPLATE_DEFAULT},
    };
    fixture_world("{\"classes\": [{\"name\": \"Box\", \"templates\": [{\"name\": \"T\"}]}]}");
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        phlat_type argument = phlat_type_with_flags(PHLAT_TYPE(PHLAT_MIXED), cases[i].flags);
        phlat_element box;
        phlat_report report;
        assert_ok(phlat_element_object(fixture_session, "Box", &argument, 1, &box));
        assert_int_equal(causes_of(phlat_type_of(box), fixture_parse("Box<int>"), &report),
                         cases[i].causes);
    }
}

/* ---- Refinement axes ------------------------------------------------------------------------- */

static void only_mixed_can_come_from_a_loop(void **state) {
    (void)state;
    phlat_report report;
    phlat_type looped = made((phlat_element_info){PHLAT_KIND_MIXED, PHLAT_MIXED_FROM_LOOP}, NULL);
    assert_int_equal(causes_of(looped, looped, &report), 0);
    assert_int_equal(causes_of(looped, PHLAT_TYPE(PHLAT_MIXED), &report), 0);
    assert_int_equal(causes_of(PHLAT_TYPE(PHLAT_INT), looped, &report), -1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_element_has_its_kind_in_the_top_six_bits),
        cmocka_unit_test(flags_and_meta_ride_on_the_handle),
        cmocka_unit_test(order_and_repeats_do_not_change_a_handle),
        cmocka_unit_test(a_builder_can_be_edited),
        cmocka_unit_test(a_map_replaces_expands_drops_or_keeps_the_origin),
        cmocka_unit_test(building_keeps_what_canonical_absorbs),
        cmocka_unit_test(making_a_type_nullable_twice_changes_nothing),
        cmocka_unit_test(elements_have_constructors),
        cmocka_unit_test(a_nullable_list_is_built_from_the_inside),
        cmocka_unit_test(the_prelude_is_what_parsing_and_building_give),
        cmocka_unit_test(the_options_have_their_defaults),
        cmocka_unit_test(a_report_can_be_used_again),
        cmocka_unit_test(only_the_template_default_flag_changes_an_answer),
        cmocka_unit_test(only_mixed_can_come_from_a_loop),
    };
    return cmocka_run_group_tests(tests, fixture_setup, fixture_teardown);
}
