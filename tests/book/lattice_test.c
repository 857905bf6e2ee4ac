/* The book's worked examples of the lattice's operations, which the files beside this one hold. */
#include "oracle/unit.h"

#include "oracle/examples.h"

static void examples_pass(void **state) {
    example_count count = run_examples(*state);
    assert_int_equal(count.failed, 0);
    assert_int_not_equal(count.passed, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        {"universe", examples_pass, .initial_state = "tests/book/universe.txt"},
        {"lattice", examples_pass, .initial_state = "tests/book/lattice.txt"},
        {"generics", examples_pass, .initial_state = "tests/book/generics.txt"},
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
