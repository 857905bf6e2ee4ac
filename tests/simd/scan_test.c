#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cmocka.h>

#include "simd/scan.h"

enum { LONGEST = 70, KIND = 40, OTHER_KIND = 8 };

static uint32_t handle(uint32_t kind, size_t slot) {
    return kind << SCAN_KIND_SHIFT | (uint32_t)slot;
}

#define ASSERT_SAME(form, name, ...)                                                               \
    assert_int_equal(form##_##name(__VA_ARGS__), plain_##name(__VA_ARGS__))

#define ASSERT_ALL_SAME(form, values, count, wanted, kind)                                         \
    ASSERT_SAME(form, contains, values, count, wanted);                                            \
    ASSERT_SAME(form, position, values, count, wanted);                                            \
    ASSERT_SAME(form, any_of_kind, values, count, kind);                                           \
    ASSERT_SAME(form, all_of_kind, values, count, kind);                                           \
    ASSERT_SAME(form, count_of_kind, values, count, kind);                                         \
    ASSERT_SAME(form, is_sorted_strict, values, count)

static void assert_forms_agree(const uint32_t *values, size_t count, uint32_t wanted) {
    uint32_t kind = wanted >> SCAN_KIND_SHIFT;
    ASSERT_ALL_SAME(scan, values, count, wanted, kind);
#if VECTOR_LANES
    if (vector_supported() && count > VECTOR_LANES) {
        ASSERT_ALL_SAME(vector, values, count, wanted, kind);
    }
#endif
}

static void fill_rising(uint32_t *values, size_t count) {
    for (size_t i = 0; i < count; i++)
        values[i] = handle(KIND, i);
}

static void empty_array(void **state) {
    (void)state;
    assert_false(scan_contains(NULL, 0, 0));
    assert_int_equal(scan_position(NULL, 0, 0), 0);
    assert_false(scan_any_of_kind(NULL, 0, KIND));
    assert_false(scan_all_of_kind(NULL, 0, KIND));
    assert_int_equal(scan_count_of_kind(NULL, 0, KIND), 0);
    assert_true(scan_is_sorted_strict(NULL, 0));
}

static void one_odd_value_at_every_place(void **state) {
    (void)state;
    uint32_t values[LONGEST];
    uint32_t odd = handle(OTHER_KIND, 5);
    for (size_t count = 1; count <= LONGEST; count++) {
        for (size_t place = 0; place < count; place++) {
            fill_rising(values, count);
            assert_true(scan_all_of_kind(values, count, KIND));
            assert_int_equal(scan_position(values, count, odd), count);
            assert_forms_agree(values, count, odd);

            values[place] = odd;
            assert_true(scan_contains(values, count, odd));
            assert_int_equal(scan_position(values, count, odd), place);
            assert_true(scan_any_of_kind(values, count, OTHER_KIND));
            assert_false(scan_all_of_kind(values, count, KIND));
            assert_int_equal(scan_count_of_kind(values, count, KIND), count - 1);
            /* KIND has the top bit and OTHER_KIND has not, so a signed order would say the reverse.
             */
            assert_int_equal(scan_is_sorted_strict(values, count), place == 0);
            assert_forms_agree(values, count, odd);
            assert_forms_agree(values, count, handle(KIND, 0));
        }
    }
}

static void a_repeat_is_not_sorted_and_is_found_first(void **state) {
    (void)state;
    uint32_t values[LONGEST];
    for (size_t count = 2; count <= LONGEST; count++) {
        for (size_t place = 1; place < count; place++) {
            fill_rising(values, count);
            values[place] = values[place - 1];
            assert_false(scan_is_sorted_strict(values, count));
            assert_int_equal(scan_position(values, count, values[place]), place - 1);
            assert_forms_agree(values, count, values[place]);
        }
    }
}

static void random_arrays_at_every_alignment(void **state) {
    (void)state;
    unsigned short seed[3] = {1, 2, 3};
    uint32_t values[LONGEST + 8];
    for (int round = 0; round < 5000; round++) {
        for (size_t i = 0; i < LONGEST + 8; i++)
            values[i] = handle((uint32_t)nrand48(seed) % 4 * 21, (size_t)nrand48(seed) % 16);
        assert_forms_agree(values + round % 8, (size_t)nrand48(seed) % LONGEST, values[0]);
    }
}

static void nothing_outside_the_array_is_read(void **state) {
    (void)state;
    size_t page = (size_t)sysconf(_SC_PAGESIZE);
    char *pages = mmap(NULL, 3 * page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    assert_ptr_not_equal(pages, MAP_FAILED);
    assert_int_equal(mprotect(pages + page, page, PROT_READ | PROT_WRITE), 0);
    uint32_t *values = (uint32_t *)(pages + page);
    size_t room = page / sizeof *values;
    fill_rising(values, room);
    for (size_t count = 0; count <= LONGEST; count++) {
        for (uint32_t kind = OTHER_KIND; kind <= KIND; kind += KIND - OTHER_KIND) {
            assert_forms_agree(values, count, handle(kind, room));
            assert_forms_agree(values + room - count, count, handle(kind, room));
        }
    }
    munmap(pages, 3 * page);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(empty_array),
        cmocka_unit_test(one_odd_value_at_every_place),
        cmocka_unit_test(a_repeat_is_not_sorted_and_is_found_first),
        cmocka_unit_test(random_arrays_at_every_alignment),
        cmocka_unit_test(nothing_outside_the_array_is_read),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
