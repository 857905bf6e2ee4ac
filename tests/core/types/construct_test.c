/* Constructors: what they normalise, what they refuse, and that their order owes nothing to
 * handles. */
#include "support/fixture.h"

#include <stdio.h>

static void spellings_of_one_type_share_a_handle(void **state) {
    (void)state;
    static const char *const SAME[][2] = {
        {"array{'1': int, b: int}", "array{b: int, 1: int}"},
        {"array{'-9223372036854775808': int}", "array{-9223372036854775808: int}"},
        {"list{}", "array<never, int>"},
        {"!!(int|null)", "null|int|never"},
        {"A&(B&mixed)&A", "B&A"},
        {"A&!A", "never"},
        {"void|int", "int|null"},
        {"non-empty-truthy-string", "truthy-string"},
    };
    for (size_t i = 0; i < sizeof SAME / sizeof *SAME; i++)
        assert_int_equal(fixture_ref(SAME[i][0]), fixture_ref(SAME[i][1]));
    assert_int_not_equal(fixture_ref("array{'01': int}"), fixture_ref("array{1: int}"));
    assert_int_not_equal(fixture_ref("0.0"), fixture_ref("-0.0"));
}

static void numeric_strings_are_those_of_php(void **state) {
    (void)state;
    static const char *const NUMERIC[] = {"0", "-1", "+.5", "1.", "1.e1", " 1", "1 ", "\n1E-3\t"};
    static const char *const OTHER[] = {"",    " ",   ".",   "-",   ".e1", "1e",
                                        "1e+", "0x1", "1_0", "1 1", "INF"};
    for (size_t i = 0; i < sizeof NUMERIC / sizeof *NUMERIC; i++)
        assert_true(bytes_are_numeric(NUMERIC[i], strlen(NUMERIC[i])));
    for (size_t i = 0; i < sizeof OTHER / sizeof *OTHER; i++)
        assert_false(bytes_are_numeric(OTHER[i], strlen(OTHER[i])));
}

static void refuse(phlat_element_info info, const phlat_part *parts, const char *fault) {
    char message[120];
    phlat_type made = 0;
    (void)snprintf(message, sizeof message, "cannot make the element: %s", fault);
    assert_fails(phlat_element_make(fixture_session, &info, parts, &made), PHLAT_ERR_ARGUMENT,
                 message);
    assert_int_equal(made, 0);
}

static void a_description_must_have_the_form_of_its_kind(void **state) {
    (void)state;
    const phlat_type any = PHLAT_TYPE(PHLAT_MIXED);
    refuse((phlat_element_info){0}, NULL, "unknown kind");
    refuse((phlat_element_info){PHLAT_KIND_NULL, PHLAT_NON_EMPTY}, NULL,
           "a flag is not of its kind");
    refuse((phlat_element_info){PHLAT_KIND_OBJECT}, NULL,
           "a name is missing, empty or not of its kind");
    refuse((phlat_element_info){PHLAT_KIND_NEGATED}, NULL, "too few or too many parts");
    refuse((phlat_element_info){PHLAT_KIND_CALLABLE, PHLAT_CALLABLE_SIGNATURE}, NULL,
           "its flags do not fit its parts");
    refuse((phlat_element_info){PHLAT_KIND_ARRAY, .part_count = 3},
           (phlat_part[]){{any}, {any}, {any}}, "an entry has no key");
    refuse((phlat_element_info){PHLAT_KIND_ARRAY, .part_count = 3},
           (phlat_part[]){{any}, {any}, {any, PHLAT_INT}}, "a key is not a literal");
    refuse((phlat_element_info){PHLAT_KIND_LIST, .part_count = 3},
           (phlat_part[]){{any}, {any}, {any, PHLAT_EMPTY_STRING}},
           "a key of a list is not a position");
    bool holds = false;
    assert_fails(phlat_refines(fixture_session, 0, any, NULL, NULL, &holds), PHLAT_ERR_ARGUMENT,
                 "not a type of this store");
}

/* The names of a union's members, in their stored order, after interning them from `first` on. */
static void stored_order(int first, int step, char *out) {
    enum { COUNT = 90 };
    assert_int_equal(fixture_setup(NULL), 0);
    phlat_element members[COUNT];
    for (int i = 0; i < COUNT; i++) {
        char name = (char)('!' + first + step * i);
        assert_ok(phlat_element_string(fixture_session, &name, 1, &members[i]));
    }
    phlat_type all = 0;
    size_t count = 0;
    assert_ok(phlat_type_union(fixture_session, members, COUNT, &all));
    const phlat_element *stored = phlat_type_elements(fixture_session, all, &count);
    assert_int_equal(count, COUNT);
    for (size_t i = 0; i < count; i++)
        out[i] = string_bytes(fixture_session, stored[i]).at[0];
    assert_int_equal(fixture_teardown(NULL), 0);
}

static void members_are_stored_in_one_order_whatever_came_first(void **state) {
    (void)state;
    char forwards[100] = "";
    char backwards[100] = "";
    stored_order(0, 1, forwards);
    stored_order(89, -1, backwards);
    assert_string_equal(forwards, backwards);
}

#define WITH_STORE(test) cmocka_unit_test_setup_teardown(test, fixture_setup, fixture_teardown)

int main(void) {
    const struct CMUnitTest tests[] = {
        WITH_STORE(spellings_of_one_type_share_a_handle),
        cmocka_unit_test(numeric_strings_are_those_of_php),
        WITH_STORE(a_description_must_have_the_form_of_its_kind),
        cmocka_unit_test(members_are_stored_in_one_order_whatever_came_first)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
