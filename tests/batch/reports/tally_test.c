/* Counts of keys. */
#include "batch/reports/tally.h"
#include "support/fixture.h"

enum { KEYS = 5000 };

static tally_slot *slot_numbered(const tally *counts, uint32_t number) {
    size_t at = 0;
    while (counts->slots[at].number != number)
        at++;
    return &counts->slots[at];
}

static void keys_keep_their_numbers_and_counts_as_it_grows(void **state) {
    (void)state;
    static uint64_t keys[KEYS];
    static uint32_t numbers[KEYS];
    for (uint64_t i = 0; i < KEYS; i++)
        keys[i] = i << 40;
    tally counts = {0};
    for (size_t length = 50; length <= KEYS; length *= 10)
        tally_add(fixture_session, &counts, keys, length, numbers);
    for (uint32_t i = 0; i < KEYS; i++) {
        assert_int_equal(numbers[i], i + 1);
        assert_int_equal(tally_count(&counts, slot_numbered(&counts, i + 1)),
                         1 + (i < 50) + (i < 500));
    }
    tally_free(&counts);
}

static void a_count_goes_on_past_32_bits(void **state) {
    (void)state;
    const uint64_t keys[] = {7, 8, 7, 7};
    uint32_t numbers[4];
    tally counts = {0};
    tally_add(fixture_session, &counts, keys, 1, numbers);
    slot_numbered(&counts, 1)->count = UINT32_MAX;
    tally_add(fixture_session, &counts, keys, 4, numbers);
    assert_int_equal(tally_count(&counts, slot_numbered(&counts, 1)), UINT64_C(3) + UINT32_MAX);
    assert_int_equal(tally_count(&counts, slot_numbered(&counts, 2)), 1);
    tally_free(&counts);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(keys_keep_their_numbers_and_counts_as_it_grows),
        cmocka_unit_test(a_count_goes_on_past_32_bits)};
    return cmocka_run_group_tests(tests, fixture_setup, fixture_teardown);
}
