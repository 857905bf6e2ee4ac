#include <pthread.h>
#include <semaphore.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <cmocka.h>
#include <urcu/urcu-bp.h>

#include "core/interner/interner.h"
#include "phlat.h"

/* With this many records in one shard, outgrown tables are large enough for a grace period. */
enum { ENOUGH_TO_RECLAIM = 70000 };

typedef struct {
    uint32_t key, self;
} record;

typedef struct {
    interner_request request;
    uint32_t key;
} key_request;

static bool key_matches(const interner_request *request, const void *found) {
    return ((const record *)found)->key == ((const key_request *)request)->key;
}

static void key_fill(const interner_request *request, void *place, uint32_t handle) {
    memset(place, 0xAB, request->size);
    *(record *)place = (record){((const key_request *)request)->key, handle};
}

static key_request request_for(uint32_t key) {
    uint32_t hash = key * 0x9E3779B1U;
    return (key_request){{hash ^ hash >> 15, 1 + key % 3, sizeof(record), key_matches, key_fill},
                         key};
}

static uint32_t intern(interner *table, interner_writer *writer, key_request wanted) {
    uint32_t handle = interner_find(table, &wanted.request);
    if (!handle && interner_insert(table, writer, &wanted.request, &handle) != INTERNER_OK)
        return 0;
    return handle;
}

static bool holds(const interner *table, uint32_t handle, uint32_t key) {
    if (!handle)
        return false;
    const record *found = interner_record(interner_chunks(table), handle);
    return found->key == key && found->self == handle;
}

/* Returns how many keys were interned before one failed. */
static uint32_t intern_keys(interner *table, uint32_t count) {
    interner_writer writer = {0};
    uint32_t key = 0;
    while (key < count && holds(table, intern(table, &writer, request_for(key)), key))
        key++;
    interner_release(table, &writer);
    return key;
}

static void equal_records_share_a_handle_that_shows_their_kind(void **state) {
    (void)state;
    interner *table = interner_new(4);
    interner_writer writer = {0};
    key_request wanted = request_for(7);
    assert_int_equal(interner_find(table, &wanted.request), 0);
    uint32_t first = intern(table, &writer, wanted);
    uint32_t again = 0;
    assert_int_equal(interner_insert(table, &writer, &wanted.request, &again), INTERNER_OK);
    assert_int_equal(again, first);
    assert_int_equal(first >> INTERNER_SLOT_BITS, wanted.request.kind);
    wanted.request.kind = 62;
    assert_int_equal(intern(table, &writer, wanted) >> INTERNER_SLOT_BITS, 62);
    assert_int_equal(interner_read_stats(table).records, 2);
    interner_free(table);
}

static void records_with_one_hash_stay_apart(void **state) {
    (void)state;
    enum { COUNT = 600 };
    const uint32_t hashes[] = {0, 1U << 31, UINT32_MAX};
    interner *table = interner_new(INTERNER_DEFAULT_SHARDS);
    interner_writer writer = {0};
    for (int pass = 0; pass < 2; pass++) {
        for (uint32_t key = 0; key < COUNT; key++) {
            key_request wanted = request_for(key);
            wanted.request.hash = hashes[key / 3 % 3];
            assert_int_equal(interner_find(table, &wanted.request) != 0, pass);
            assert_true(holds(table, intern(table, &writer, wanted), key));
        }
    }
    assert_int_equal(interner_read_stats(table).records, COUNT);
    interner_free(table);
}

static void records_of_any_size_do_not_overlap(void **state) {
    (void)state;
    enum { CHUNK = INTERNER_UNIT << INTERNER_OFFSET_BITS, SIZES = 9, COUNT = 4 * SIZES };
    const size_t sizes[SIZES] = {9, 16, 17, 4096, 4097, CHUNK - 1, CHUNK, CHUNK + 1, 3 * CHUNK};
    interner *table = interner_new(1);
    interner_writer writer = {0};
    uint32_t handles[COUNT];
    for (uint32_t key = 0; key < COUNT; key++) {
        key_request wanted = request_for(key);
        wanted.request.kind = 1;
        wanted.request.size = sizes[key * 5 % SIZES];
        handles[key] = intern(table, &writer, wanted);
    }
    for (uint32_t key = 0; key < COUNT; key++) {
        assert_true(holds(table, handles[key], key));
        const unsigned char *bytes = interner_record(interner_chunks(table), handles[key]);
        size_t i = sizeof(record);
        while (i < sizes[key * 5 % SIZES] && bytes[i] == 0xAB)
            i++;
        assert_int_equal(i, sizes[key * 5 % SIZES]);
    }
    interner_free(table);
}

static void short_lived_writers_waste_no_slots(void **state) {
    (void)state;
    interner *table = interner_new(1);
    for (uint32_t key = 0; key < 3000; key++) {
        interner_writer writer = {0};
        assert_true(holds(table, intern(table, &writer, request_for(key)), key));
        interner_release(table, &writer);
    }
    assert_in_range(interner_read_stats(table).bytes, 3000 * INTERNER_UNIT, 4000 * INTERNER_UNIT);
    interner_free(table);
}

static void running_out_of_memory_loses_no_record(void **state) {
    (void)state;
    phlat_memory_set_limit(4 << 20);
    interner *table = interner_new(2);
    uint32_t made = intern_keys(table, UINT32_MAX);
    assert_in_range(made, 1000, 1 << 18);
    assert_int_equal(interner_read_stats(table).records, made);
    phlat_memory_set_limit(64 << 20);
    assert_int_equal(intern_keys(table, made + 1000), made + 1000);
    assert_int_equal(interner_read_stats(table).records, made + 1000);
    interner_free(table);
    assert_int_equal(phlat_memory_used(), 0);
    phlat_memory_set_limit(0);
}

static void a_reader_may_insert_and_reclaim_afterwards(void **state) {
    (void)state;
    interner *table = interner_new(1);
    urcu_bp_read_lock();
    uint32_t made = intern_keys(table, ENOUGH_TO_RECLAIM);
    urcu_bp_read_unlock();
    assert_int_equal(made, ENOUGH_TO_RECLAIM);
    assert_int_equal(interner_read_stats(table).grace_periods, 0);
    interner_reclaim(table);
    assert_int_equal(interner_read_stats(table).grace_periods, 1);
    interner_free(table);
}

/* ---- A reader that stops in the middle of a look-up ---- */

typedef struct {
    key_request wanted;
    interner *table;
    sem_t inside, may_leave;
    pthread_t thread;
    uint32_t found;
} stalled_reader;

static bool stall_then_match(const interner_request *request, const void *found) {
    stalled_reader *reader = (stalled_reader *)request;
    sem_post(&reader->inside);
    sem_wait(&reader->may_leave);
    return key_matches(request, found);
}

static void *read_slowly(void *argument) {
    stalled_reader *reader = argument;
    reader->found = interner_find(reader->table, &reader->wanted.request);
    return NULL;
}

static void stall_reader(stalled_reader *reader, interner *table) {
    assert_int_equal(intern_keys(table, 1), 1);
    *reader = (stalled_reader){.wanted = request_for(0), .table = table};
    reader->wanted.request.matches = stall_then_match;
    sem_init(&reader->inside, 0, 0);
    sem_init(&reader->may_leave, 0, 0);
    assert_int_equal(pthread_create(&reader->thread, NULL, read_slowly, reader), 0);
    sem_wait(&reader->inside);
}

static void finish_reader(stalled_reader *reader) {
    sem_post(&reader->may_leave);
    pthread_join(reader->thread, NULL);
    assert_true(holds(reader->table, reader->found, 0));
}

static void *grow(void *table) {
    intern_keys(table, ENOUGH_TO_RECLAIM);
    return NULL;
}

static void outgrown_tables_outlive_their_readers(void **state) {
    (void)state;
    interner *table = interner_new(1);
    stalled_reader reader;
    stall_reader(&reader, table);
    pthread_t writer;
    assert_int_equal(pthread_create(&writer, NULL, grow, table), 0);
    while (interner_read_stats(table).grace_periods == 0)
        usleep(1000);
    uint64_t records = interner_read_stats(table).records;
    usleep(50000);
    assert_int_equal(interner_read_stats(table).records, records);
    assert_true(records < ENOUGH_TO_RECLAIM);
    finish_reader(&reader);
    pthread_join(writer, NULL);
    assert_int_equal(interner_read_stats(table).records, ENOUGH_TO_RECLAIM);
    interner_free(table);
}

/* ---- Many threads ---- */

enum { THREADS = 32, KEYS = 1 << 17, KEYS_EACH = KEYS / 4 };

typedef struct {
    interner *table;
    pthread_barrier_t start;
    atomic_uint arrivals, faults;
    _Atomic uint32_t handles[KEYS];
} race;

/* Eight threads share each quarter of the keys, four in one order and four in another. The atomics
 * are relaxed so that they hide no missing order in the interner. */
static void *intern_a_quarter(void *argument) {
    race *shared = argument;
    uint32_t number = atomic_fetch_add(&shared->arrivals, 1);
    interner_writer writer = {0};
    pthread_barrier_wait(&shared->start);
    for (uint32_t i = 0; i < KEYS_EACH; i++) {
        uint32_t key = number % 4 * KEYS_EACH + (number & 4 ? i * 7919 % KEYS_EACH : i);
        uint32_t handle = intern(shared->table, &writer, request_for(key));
        uint32_t other =
            atomic_exchange_explicit(&shared->handles[key], handle, memory_order_relaxed);
        if (!holds(shared->table, handle, key) || (other && other != handle))
            shared->faults++;
    }
    interner_release(shared->table, &writer);
    return NULL;
}

static void racing_threads_agree_on_every_handle(void **state) {
    (void)state;
    for (uint32_t shards = 1; shards <= 64; shards *= 64) {
        race *shared = calloc(1, sizeof *shared);
        shared->table = interner_new(shards);
        pthread_barrier_init(&shared->start, NULL, THREADS);
        pthread_t threads[THREADS];
        for (int i = 0; i < THREADS; i++)
            assert_int_equal(pthread_create(&threads[i], NULL, intern_a_quarter, shared), 0);
        for (int i = 0; i < THREADS; i++)
            pthread_join(threads[i], NULL);
        interner_stats stats = interner_read_stats(shared->table);
        assert_int_equal(shared->faults, 0);
        assert_int_equal(stats.records, KEYS);
        assert_true(stats.resizes >= 6 * shards);
        assert_true(stats.grace_periods > 0);
        interner_free(shared->table);
        free(shared);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(equal_records_share_a_handle_that_shows_their_kind),
        cmocka_unit_test(records_with_one_hash_stay_apart),
        cmocka_unit_test(records_of_any_size_do_not_overlap),
        cmocka_unit_test(short_lived_writers_waste_no_slots),
        cmocka_unit_test(running_out_of_memory_loses_no_record),
        cmocka_unit_test(a_reader_may_insert_and_reclaim_afterwards),
        cmocka_unit_test(outgrown_tables_outlive_their_readers),
        cmocka_unit_test(racing_threads_agree_on_every_handle),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
