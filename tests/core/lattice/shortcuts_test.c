/* The shortcuts, and the index of wide types, against the solver alone, on the oracle's random
 * worlds and types. */
#include "support/fixture.h"

#include "core/generics/expand.h"
#include "core/lattice/pairs.h"
#include "core/lattice/simplify.h"

enum { WORLDS = 200, PAIRS_PER_WORLD = 100 };

typedef enum { OUTSIDE, BOTH, MET, SUBTRACTED, JOINED, WIDENED, QUESTION_COUNT } question;

typedef enum { AS_USUAL, THOROUGHLY, ALL_WIDE } manner;

static ref as_type(verdict answer) {
    return answer == MAYBE ? 0 : answer == YES ? PHLAT_TRUE : PHLAT_FALSE;
}

/* A type, or for a relation whether the goal has a value. 0 if that was not decided. */
static ref ask(phlat_session *s, question asked, ref a, ref b, manner how) {
    solver sv = solver_for(s, a, b);
    sv.thorough = how == THOROUGHLY;
    sv.wide_from = how == ALL_WIDE ? 1 : how == THOROUGHLY ? UINT32_MAX : sv.wide_from;
    ref result = asked == OUTSIDE ? as_type(solve_outside(&sv, a, b))
                 : asked == BOTH  ? as_type(solve_both(&sv, a, b))
                 : asked == MET   ? meet_types(&sv, a, b)
                 : asked == SUBTRACTED
                     ? subtract_types(&sv, a, b, true)
                     : join_types(&sv, a, b, asked == JOINED ? &LATTICE_EXACT : &LATTICE_DEFAULTS);
    return sv.exhausted ? 0 : result;
}

static bool certainly_differ(phlat_session *s, ref a, ref b) {
    solver sv = solver_for(s, a, b);
    sv.thorough = true;
    return solve_outside(&sv, a, b) == YES || solve_outside(&sv, b, a) == YES;
}

static phlat_status count_differences(phlat_session *s, phlat_type first, phlat_type second,
                                      int *differences) {
    SESSION_TRY(s);
    ref a = expand_operand(s, ref_of(first));
    ref b = expand_operand(s, ref_of(second));
    for (question asked = 0; asked < QUESTION_COUNT; asked++) {
        ref slow = ask(s, asked, a, b, THOROUGHLY);
        ref quick = ask(s, asked, a, b, AS_USUAL);
        ref indexed = ask(s, asked, a, b, ALL_WIDE);
        *differences += quick && slow && certainly_differ(s, quick, slow);
        *differences += indexed && slow && certainly_differ(s, indexed, slow);
    }
    return SESSION_DONE(s);
}

static void the_two_ways_never_contradict_each_other(void **state) {
    (void)state;
    int differences = 0;
    for (uint64_t seed = 1; seed <= WORLDS; seed++) {
        const char *world = random_world(seed);
        fixture_world(world);
        for (int i = 0; i < PAIRS_PER_WORLD; i++) {
            const char *a = NULL;
            const char *b = NULL;
            random_pair(&a, &b);
            int before = differences;
            assert_ok(count_differences(fixture_session, fixture_parse(a), fixture_parse(b),
                                        &differences));
            if (differences > before)
                print_error("they differ on %s and %s in %s\n", a, b, world);
        }
    }
    assert_int_equal(differences, 0);
}

static void a_member_is_not_absorbed_by_the_cells_that_it_fills_itself(void **state) {
    (void)state;
    fixture_world(NULL);
    static const char *const PAIRS[][2] = {{"list<int>", "non-empty-list<mixed>"},
                                           {"object", "iterable"}};
    int differences = 0;
    for (size_t i = 0; i < sizeof PAIRS / sizeof *PAIRS; i++)
        assert_ok(count_differences(fixture_session, fixture_parse(PAIRS[i][0]),
                                    fixture_parse(PAIRS[i][1]), &differences));
    assert_int_equal(differences, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_two_ways_never_contradict_each_other),
        cmocka_unit_test(a_member_is_not_absorbed_by_the_cells_that_it_fills_itself)};
    return cmocka_run_group_tests(tests, fixture_setup, fixture_teardown);
}
