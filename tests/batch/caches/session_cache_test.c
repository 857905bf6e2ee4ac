/* A cache in a program that uses the library: what opening it costs, and what workers share. */
#include <fcntl.h>
#include <sys/wait.h>

#include "batch/caches/cache.h"
#include "batch/commands/warm.h"
#include "support/scratch_folder.h"

enum { CLASSES = 3000, PAIRS = 6 };

/* A store of its own, so that it has interned nothing that the cache holds. */
typedef struct {
    phlat_store *store;
    phlat_session *s;
    phlat_cache *cache;
} host;

static int write_cache(void **state) {
    if (enter_scratch_folder(state) != 0)
        return -1;
    text log = {0};
    text_add(&log, "{\"world\": {\"classes\": [{\"name\": \"Base\"}");
    for (int i = 0; i < CLASSES; i++)
        text_format(&log, ", {\"name\": \"C%d\", \"parents\": [\"Base\"]}", i);
    text_add(&log, "]}}\n");
    for (int i = 0; i < CLASSES * PAIRS; i++)
        text_format(&log, "{\"op\": \"refines\", \"a\": \"C%d\", \"b\": \"C%d\"}\n", i / PAIRS,
                    i % PAIRS);
    const char *path = "log.jsonl";
    write_file(path, text_terminated(&log));
    text_free(&log);
    phlat_run_summary summary;
    return batch_warm(fixture_session, &(batch_request){&path, 1, {.output = "cache"}}, &summary);
}

static host open_host(void) {
    host one = {phlat_store_new()};
    one.s = phlat_session_new(one.store);
    assert_ok(phlat_cache_open(one.s, "cache", &one.cache));
    assert_ok(phlat_session_use_cache(one.s, one.cache));
    phlat_session_set_world(one.s, phlat_cache_world(one.cache));
    return one;
}

static void close_host(const host *one) {
    phlat_session_free(one->s);
    phlat_cache_free(one->cache);
    phlat_store_free(one->store);
}

static bool class_refines(phlat_session *s, int number, const char *other) {
    char name[16];
    phlat_type a = 0;
    phlat_type b = 0;
    bool holds = false;
    int length = snprintf(name, sizeof name, "C%d", number);
    return phlat_type_parse(s, name, (size_t)length, &a) == PHLAT_OK &&
           phlat_type_parse(s, other, strlen(other), &b) == PHLAT_OK &&
           phlat_refines(s, a, b, NULL, NULL, &holds) == PHLAT_OK && holds;
}

static void only_what_a_query_reaches_is_linked(void **state) {
    (void)state;
    host one = open_host();
    assert_false(class_refines(one.s, 7, "C1"));
    assert_true(class_refines(one.s, 7, "Base"));
    assert_int_equal(phlat_session_cache_hits(one.s), 1);
    assert_true(interner_read_stats(one.store->nodes).records < 100);
    close_host(&one);
}

static void a_recording_in_the_caches_world_has_all_of_it(void **state) {
    (void)state;
    host one = open_host();
    phlat_recorder *recorder = NULL;
    assert_ok(phlat_recorder_open(one.s, "recording", &recorder));
    assert_ok(phlat_session_record(one.s, recorder));
    assert_true(class_refines(one.s, 7, "Base"));
    assert_ok(phlat_session_record(one.s, NULL));
    assert_ok(phlat_recorder_close(one.s, recorder));
    text recording = read_file("recording");
    assert_non_null(memmem(recording.bytes, recording.length, "C2999", strlen("C2999")));
    text_free(&recording);
    close_host(&one);
}

/* How many of the pages that lie wholly in a block no other process has; -1 if that is unknown. */
static long own_pages(const void *block, size_t size) {
    enum { EXCLUSIVE_BIT = 56 };
    size_t page = (size_t)sysconf(_SC_PAGESIZE);
    int map = open("/proc/self/pagemap", O_RDONLY | O_CLOEXEC);
    long count = map < 0 ? -1 : 0;
    for (size_t at = (uintptr_t)block / page + 1;
         count >= 0 && at < ((uintptr_t)block + size) / page; at++) {
        uint64_t facts = 0;
        bool known = pread(map, &facts, sizeof facts, (off_t)(at * sizeof facts)) == sizeof facts;
        count = known ? count + (long)(facts >> EXCLUSIVE_BIT & 1) : -1;
    }
    if (map >= 0)
        close(map);
    return count;
}

enum { SHARED, COPIED, WRONG, CANNOT_TELL };

static int be_a_worker(const host *one) {
    const phlat_cache *cache = one->cache;
    size_t table_bytes = cache->answers.count * sizeof(answer_bucket);
    for (int i = 0; i < CLASSES; i++)
        if (class_refines(one->s, i, "C3") != (i == 3) || !class_refines(one->s, i, "Base"))
            return WRONG;
    if (phlat_session_cache_hits(one->s) != CLASSES)
        return WRONG;
    long copied = own_pages(cache->answers.buckets, table_bytes) +
                  own_pages(input_window(cache->file), input_available(cache->file));
    /* A write must show, or the system does not tell. */
    memset(cache->answers.buckets, 0, table_bytes);
    if (own_pages(cache->answers.buckets, table_bytes) <= 0)
        return CANNOT_TELL;
    return copied == 0 ? SHARED : COPIED;
}

static void a_forked_worker_copies_neither_answers_nor_file(void **state) {
    (void)state;
    host one = open_host();
    pid_t child = fork();
    if (child == 0)
        _exit(be_a_worker(&one));
    int status = 0;
    assert_int_equal(waitpid(child, &status, 0), child);
    close_host(&one);
    assert_true(WIFEXITED(status));
    if (WEXITSTATUS(status) == CANNOT_TELL)
        skip();
    assert_int_equal(WEXITSTATUS(status), SHARED);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_what_a_query_reaches_is_linked),
        cmocka_unit_test(a_recording_in_the_caches_world_has_all_of_it),
        cmocka_unit_test(a_forked_worker_copies_neither_answers_nor_file)};
    return cmocka_run_group_tests(tests, write_cache, leave_scratch_folder);
}
