/* The book's worked examples of the lattice's operations, which the files beside this one hold. */
#include "core/oracle/unit.h"

#include "core/oracle/examples.h"

static void examples_pass(void **state) {
    example_count count = run_examples(*state);
    assert_int_equal(count.failed, 0);
    assert_int_not_equal(count.passed, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        {"universe", examples_pass, .initial_state = "tests/core/book/universe.txt"},
        {"lattice", examples_pass, .initial_state = "tests/core/book/lattice.txt"},
        {"generics", examples_pass, .initial_state = "tests/core/book/generics.txt"},
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
