#include <pthread.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#include "core/base/memory.h"
#include "phlat.h"

enum { KB = 1024, LIMIT = 1024 * KB };

static int set_limit(void **state) {
    (void)state;
    phlat_memory_set_limit(LIMIT);
    return 0;
}

static int expect_all_given_back(void **state) {
    (void)state;
    size_t used = phlat_memory_used();
    phlat_memory_set_limit(0);
    return used == 0 ? 0 : -1;
}

static void nothing_is_counted_without_a_limit(void **state) {
    (void)state;
    void *block = mem_alloc(2 * LIMIT);
    assert_non_null(block);
    assert_int_equal(phlat_memory_used(), 0);
    mem_free(block);
}

static void each_allocator_stops_at_the_limit(void **state) {
    (void)state;
    void *(*const allocators[])(size_t) = {mem_alloc, mem_zalloc, mem_zalloc_lines};
    for (size_t i = 0; i < 3; i++) {
        void *first = allocators[i](600 * KB);
        assert_non_null(first);
        assert_in_range(phlat_memory_used(), 600 * KB, LIMIT);
        assert_null(allocators[i](600 * KB));
        assert_null(allocators[i](SIZE_MAX));
        mem_free(first);
        assert_int_equal(phlat_memory_used(), 0);
    }
}

static void a_refused_growth_keeps_the_block(void **state) {
    (void)state;
    char *block = mem_realloc(NULL, 100);
    memcpy(block, "kept", 5);
    block = mem_realloc(block, 700 * KB);
    assert_non_null(block);
    assert_null(mem_realloc(block, 2 * LIMIT));
    assert_string_equal(block, "kept");
    block = mem_realloc(block, 0);
    assert_non_null(block);
    assert_true(phlat_memory_used() < 8 * KB);
    mem_free(block);
}

static void lines_are_aligned_and_zeroed(void **state) {
    (void)state;
    static const char zeroes[300];
    for (size_t size = 1; size <= sizeof zeroes; size += 13) {
        char *block = mem_zalloc_lines(size);
        assert_int_equal((uintptr_t)block % CACHE_LINE, 0);
        assert_memory_equal(block, zeroes, size);
        memset(block, 1, size);
        mem_free(block);
    }
}

/* Returns a list of all the blocks that it could get. */
static void *take_all(void *list) {
    for (void **block; (block = mem_alloc(KB)); list = block)
        *block = list;
    return list;
}

static void threads_share_one_limit(void **state) {
    (void)state;
    enum { THREADS = 8 };
    pthread_t threads[THREADS];
    void *lists[THREADS];
    for (int i = 0; i < THREADS; i++)
        assert_int_equal(pthread_create(&threads[i], NULL, take_all, NULL), 0);
    for (int i = 0; i < THREADS; i++)
        pthread_join(threads[i], &lists[i]);
    size_t blocks = 0;
    for (int i = 0; i < THREADS; i++) {
        for (void *next; lists[i]; lists[i] = next, blocks++) {
            next = *(void **)lists[i];
            mem_free(lists[i]);
        }
    }
    assert_in_range(blocks, LIMIT / KB * 9 / 10, LIMIT / KB);
}

#define LIMITED(test) cmocka_unit_test_setup_teardown(test, set_limit, expect_all_given_back)

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nothing_is_counted_without_a_limit),
        LIMITED(each_allocator_stops_at_the_limit),
        LIMITED(a_refused_growth_keeps_the_block),
        LIMITED(lines_are_aligned_and_zeroed),
        LIMITED(threads_share_one_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
