#include "check/types/array_refinement.h"
#include "check/types/arrays.h"
#include "support/fixture.h"

enum { PAIRS = 30000 };

static uint32_t draw(uint64_t *seed, size_t count) {
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)((*seed >> 33) % count);
}

static ref draw_type(uint64_t *seed, const char *const *notations, size_t count) {
    return fixture_ref(notations[draw(seed, count)]);
}

static ref draw_array(worker *w, uint64_t *seed) {
    static const char *const KEYS[] = {"0", "1", "2", "'a'", "'b'"};
    static const char *const RESTS[] = {"never", "never",     "int", "string",
                                        "0|1",   "array-key", "'a'", "int<0, max>"};
    static const char *const ITEMS[] = {"1",     "int",       "int",  "int|string",
                                        "mixed", "list<int>", "never"};
    part parts[PART_FIRST_ENTRY + 3] = {{draw_type(seed, RESTS, COUNT_OF(RESTS))},
                                        {draw_type(seed, ITEMS, COUNT_OF(ITEMS))}};
    uint32_t count = PART_FIRST_ENTRY + draw(seed, 4);
    for (uint32_t i = PART_FIRST_ENTRY; i < count; i++) {
        parts[i].type = draw_type(seed, ITEMS, COUNT_OF(ITEMS));
        parts[i].key = draw_type(seed, KEYS, COUNT_OF(KEYS));
        parts[i].flags = draw(seed, 2) ? PHLAT_PART_OPTIONAL : 0;
    }
    bool is_list = draw(seed, 3) == 0;
    return make_array_of(w, is_list, draw(seed, 4) == 0, parts, count);
}

static void agrees_with_the_lattice(void **state) {
    (void)state;
    static worker w;
    assert_true(worker_open(&w, fixture_store));
    uint64_t seed = 1;
    uint32_t proved = 0, refuted = 0;
    for (uint32_t i = 0; i < PAIRS; i++) {
        ref a = draw_array(&w, &seed), b = draw_array(&w, &seed);
        settlement answer = array_refines(&w, a, b);
        proved += answer == SETTLED_TRUE;
        refuted += answer == SETTLED_FALSE;
        if (answer != UNSETTLED &&
            (answer == SETTLED_TRUE) !=
                lattice_refines(w.s, a, b, &LATTICE_EXACT, &(phlat_report){0})) {
            print_error("%s within ", fixture_print(type_handle(a)));
            fail_msg("%s", fixture_print(type_handle(b)));
        }
    }
    assert_true(proved > PAIRS / 100 && refuted > PAIRS / 4);
    worker_close(&w);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(agrees_with_the_lattice)};
    return cmocka_run_group_tests(tests, fixture_setup, fixture_teardown);
}
