/* What is read from, and may be written to, an instance with call-site variance. */
#include "core/generics/checks.h"

#include "core/generics/expand.h"
#include "core/generics/specialise.h"

static void specialises_to_what_can_be_read(void **state) {
    (void)state;
    static const struct {
        const char *instance, *class_name, *name, *expected;
    } rows[] = {{"Box<covariant Animal>", "Box", "T", "Animal"},
                {"Box<contravariant Cat>", "Box", "T", "mixed"},
                {"Pen<*>", "Pen", "A", "Animal"},
                {"Pages<covariant Cat>", "Source", "T", "list<Cat>"},
                {"Box<covariant Cat>|Box<Dog>", "Box", "T", "Cat|Dog"},
                {"Sink<contravariant Cat>", "Sink", "T", "Cat"}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        phlat_type result = 0;
        assert_ok(phlat_specialise(fixture_session, fixture_parse(rows[i].instance),
                                   rows[i].class_name, rows[i].name, &result));
        assert_prints(result, rows[i].expected);
        assert_false(is_default(result));
    }
}

static phlat_status member_of_box(phlat_session *s, ref instance, ref declared, bool written,
                                  phlat_type *out) {
    SESSION_TRY(s);
    expand_scope scope = {specialise_class(s, instance, class_required(s, make_name(s, "Box"))),
                          .written = written};
    *out = type_handle(expand_in(s, declared, &scope));
    return SESSION_DONE(s);
}

static void a_member_has_the_end_of_the_range_that_is_safe(void **state) {
    (void)state;
    static const struct {
        const char *instance, *declared, *read, *written;
    } rows[] = {{"Box<covariant Cat>", "T@Box|null", "Cat|null", "null"},
                {"Box<contravariant Cat>", "list<T@Box>", "list<mixed>", "list<Cat>"},
                {"Box<covariant Cat>", "callable(T@Box): T@Box", "callable(never): Cat",
                 "callable(Cat): never"},
                {"Box<covariant Cat>", "Box<list<T@Box>>", "Box<covariant list<Cat>>", "never"},
                {"Box<contravariant Cat>", "Box<T@Box>", "Box<contravariant Cat>", "never"},
                {"Box<*>", "Box<T@Box>|Sink<T@Box>", "Box<*>|Sink<never>", "Sink<mixed>"},
                {"Box<Cat>", "Box<T@Box>", "Box<Cat>", "Box<Cat>"}};
    for (size_t i = 0; i < 2 * COUNT(rows); i++) {
        phlat_type result = 0;
        assert_ok(member_of_box(fixture_session, fixture_ref(rows[i / 2].instance),
                                ref_of(fixture_parse(rows[i / 2].declared)), i % 2, &result));
        assert_prints(result, i % 2 ? rows[i / 2].written : rows[i / 2].read);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(specialises_to_what_can_be_read),
        cmocka_unit_test(a_member_has_the_end_of_the_range_that_is_safe)};
    return cmocka_run_group_tests(tests, generic_world_setup, fixture_teardown);
}
