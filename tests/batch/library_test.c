/* The engine through the library: the runner, recording from many threads, and caches. */
#include <limits.h>
#include <pthread.h>
#include <sys/stat.h>

#include "batch/commands/convert.h"
#include "batch/commands/in_memory.h"
#include "batch/commands/warm.h"
#include "batch/engine/cpu_quota.h"
#include "batch/engine/engine.h"
#include "batch/replay/replay.h"
#include "io/packed/flow_flags.h"
#include "support/scratch_folder.h"

enum { THREADS = 8, ROUNDS = 2500 };

static const char CHILD[] = "{\"classes\": [{\"name\": \"B\", \"parents\": [\"A\"]}]}";
static const char STRANGER[] = "{\"classes\": [{\"name\": \"B\"}, {\"name\": \"A\"}]}";

static void assert_file(const char *path, const char *expected) {
    text content = read_file(path);
    assert_string_equal(content.bytes, expected);
    text_free(&content);
}

static void a_log_is_run_in_the_sessions_world(void **state) {
    (void)state;
    fixture_world(CHILD);
    const char *log = "log.jsonl";
    write_file(log, "{\"op\": \"refines\", \"a\": \"B\", \"b\": \"A\"}\n{\"op\": \"join\"}\n");
    phlat_run_options options = {.size = sizeof options, .output = "answers.jsonl"};
    phlat_run_summary summary = {.size = sizeof summary};
    assert_ok(phlat_run(fixture_session, &log, 1, &options, &summary));
    assert_int_equal(summary.queries, 2);
    assert_int_equal(summary.errors, 1);
    assert_file("answers.jsonl", "{\"result\":true}\n{\"error\":\"line 2: join needs 'a'\"}\n");

    /* A caller built against shorter structs has nothing read or written past their ends. */
    options = (phlat_run_options){.size = offsetof(phlat_run_options, report), .shard = 9};
    summary = (phlat_run_summary){.size = offsetof(phlat_run_summary, errors), .errors = 77};
    assert_ok(phlat_run(fixture_session, &log, 1, &options, &summary));
    assert_int_equal(summary.queries, 2);
    assert_int_equal(summary.errors, 77);
    options.size = sizeof options;
    assert_int_equal(phlat_run(fixture_session, &log, 1, &options, NULL), PHLAT_ERR_ARGUMENT);
}

static void a_run_and_a_recorder_spare_inputs_and_php_source(void **state) {
    (void)state;
    const char *log = "kept.jsonl", *source = "<?php echo 1;";
    write_file(log, "\n");
    write_file("script", source);
    const phlat_run_options refused[] = {{.output = "./kept.jsonl"},
                                         {.report = "script"},
                                         {.output = "new", .report = "./new"},
                                         {.output = "new", .cache = "./new"}};
    for (size_t i = 0; i < sizeof refused / sizeof *refused; i++) {
        phlat_run_options options = refused[i];
        options.size = sizeof options;
        assert_int_equal(phlat_run(fixture_session, &log, 1, &options, NULL), PHLAT_ERR_ARGUMENT);
    }
    phlat_recorder *recorder = NULL;
    assert_int_equal(phlat_recorder_open(fixture_session, "script", &recorder), PHLAT_ERR_ARGUMENT);
    assert_file(log, "\n");
    assert_file("script", source);
    assert_int_not_equal(access("new", F_OK), 0);
}

static void queries_in_memory_are_answered_in_order(void **state) {
    (void)state;
    enum { COUNT = 10000 };
    static batch_query queries[COUNT];
    static batch_answer answers[COUNT];
    ref bound = fixture_ref("int<0, 6999>");
    for (int i = 0; i < COUNT; i++) {
        phlat_element number = 0;
        assert_ok(phlat_element_int_range(fixture_session, i, i, &number));
        queries[i] = (batch_query){form_of(OP_MEET), number, bound};
    }
    assert_ok(batch_answer_all(fixture_session, queries, COUNT, 4, answers, NULL));
    for (int i = 0; i < COUNT; i++)
        assert_int_equal(answers[i].type, i < 7000 ? queries[i].a : PHLAT_NEVER);
}

/* ---- Recording ---- */

typedef struct {
    phlat_recorder *recorder;
    const phlat_world *worlds[2];
    phlat_type a, b;
} analysis;

/* Asks two questions a round, and changes its world half way. NULL means that all went well. */
static void *analyse(void *argument) {
    analysis *plan = argument;
    phlat_session *s = phlat_session_new(fixture_store);
    bool failed = phlat_session_record(s, plan->recorder) != PHLAT_OK;
    for (uint32_t round = 0; round < ROUNDS && !failed; round++) {
        phlat_element number = 0;
        phlat_type joined = 0;
        bool holds = false;
        if (round % (ROUNDS / 2) == 0)
            phlat_session_set_world(s, plan->worlds[round > 0]);
        phlat_session_set_place(s, "a.php", round + 1);
        failed = phlat_element_int_range(s, round, round, &number) ||
                 phlat_join(s, phlat_type_of(number), plan->a, NULL, NULL, &joined) ||
                 phlat_refines(s, plan->a, plan->b, NULL, NULL, &holds);
    }
    phlat_session_free(s);
    return failed ? plan : NULL;
}

static replay_summary replay(const char *log, const phlat_world *against) {
    replay_summary summary;
    text listing = {0};
    assert_ok(batch_replay(fixture_session, &(batch_request){&log, 1},
                           &(replay_options){.against = against}, &listing, &summary));
    text_free(&listing);
    return summary;
}

static void a_recording_from_many_threads_replays_clean(void **state) {
    (void)state;
    phlat_world *child = NULL;
    phlat_world *stranger = NULL;
    assert_ok(phlat_world_parse(fixture_session, CHILD, strlen(CHILD), &child));
    assert_ok(phlat_world_parse(fixture_session, STRANGER, strlen(STRANGER), &stranger));
    analysis plan = {NULL, {child, stranger}, fixture_parse("B"), fixture_parse("A")};
    assert_ok(phlat_recorder_open(fixture_session, "recorded.zst", &plan.recorder));
    pthread_t threads[THREADS];
    for (size_t i = 0; i < THREADS; i++)
        assert_int_equal(pthread_create(&threads[i], NULL, analyse, &plan), 0);
    for (size_t i = 0; i < THREADS; i++) {
        void *failure = NULL;
        pthread_join(threads[i], &failure);
        assert_null(failure);
    }
    assert_int_equal(access("recorded.zst", F_OK), -1);
    assert_ok(phlat_recorder_close(fixture_session, plan.recorder));

    assert_int_equal(replay("recorded.zst", NULL).same, THREADS * ROUNDS * 2);
    assert_int_equal(replay("recorded.zst", stranger).different, THREADS * ROUNDS / 2);
    phlat_world_free(child);
    phlat_world_free(stranger);
}

static void a_recording_has_options_places_and_causes(void **state) {
    (void)state;
    phlat_session *s = fixture_session;
    const char *log = "recorded";
    phlat_recorder *recorder = NULL;
    phlat_options options = phlat_options_default();
    options.ignore_null = true;
    bool holds = false;
    fixture_world(NULL);
    assert_ok(phlat_recorder_open(s, log, &recorder));
    assert_ok(phlat_session_record(s, recorder));
    phlat_session_set_place(s, "a.php", 3);
    assert_ok(
        phlat_refines(s, fixture_parse("int|null"), PHLAT_TYPE(PHLAT_INT), &options, NULL, &holds));
    assert_ok(phlat_recorder_close(s, recorder));
    assert_ok(phlat_overlaps(s, PHLAT_TYPE(PHLAT_INT), PHLAT_TYPE(PHLAT_INT), NULL, NULL, &holds));

    phlat_run_summary summary;
    assert_ok(batch_convert(s, &(batch_request){&log, 1, {.output = "recorded.jsonl"}}, &summary));
    assert_file("recorded.jsonl",
                "{\"op\":\"refines\",\"options\":{\"ignore_null\":true},\"a\":\"int|null\","
                "\"b\":\"int\",\"at\":\"a.php:3\",\"expect\":true,"
                "\"expect_causes\":[\"ignore_null\"]}\n");
}

/* Text alone would lose the flag inside the list, so a cache leaves the query out. */
static void a_recording_keeps_flow_flags(void **state) {
    (void)state;
    phlat_session *s = fixture_session;
    const char *log = "flagged";
    const element *plain = element_of(s, fixture_ref("list<int>"));
    part parts[] = {plain->parts[PART_KEY], plain->parts[PART_VALUE]};
    parts[PART_VALUE].flow = PHLAT_FLOW_ISSET_FROM_LOOP;
    ref flagged = remake_element(s, plain->head.self, parts, 2);
    assert_int_not_equal(flagged, plain->head.self);
    phlat_recorder *recorder = NULL;
    bool holds = false;
    assert_ok(phlat_recorder_open(s, log, &recorder));
    assert_ok(phlat_session_record(s, recorder));
    assert_ok(phlat_refines(s, type_handle(flagged), fixture_parse("?int"), NULL, NULL, &holds));
    assert_ok(phlat_recorder_close(s, recorder));
    phlat_run_summary summary;
    assert_ok(batch_convert(s, &(batch_request){&log, 1, {.output = "flagged.jsonl"}}, &summary));

    const char *const forms[] = {log, "flagged.jsonl"};
    for (size_t i = 0; i < 2; i++) {
        log_reader reader = {&forms[i], 1, COLUMNS_TO_ANSWER};
        plain_reader decoder = {0};
        piece next = {0};
        assert_int_equal(log_next_sound(s, &reader, &decoder, &next), PIECE_ROWS);
        rows_restore_flow(s, &next.rows);
        assert_int_equal(rows_type(s, &next.rows, COLUMN_A, 0), flagged);
        assert_int_equal(rows_type(s, &next.rows, COLUMN_B, 0), fixture_ref("int|null"));
        piece_free(&next);
        plain_reader_free(&decoder);
        log_reader_free(&reader);
        assert_int_equal(replay(forms[i], NULL).same, 1);
    }
    assert_ok(batch_warm(s, &(batch_request){&log, 1, {.output = "flagged.cache"}}, &summary));
    assert_int_equal(replay("flagged.cache", NULL).same, 0);
}

/* ---- Caches ---- */

static void check_join(const char *a, const char *b, const char *expected, uint64_t hits) {
    phlat_type joined = 0;
    assert_ok(phlat_join(fixture_session, fixture_parse(a), fixture_parse(b), NULL, NULL, &joined));
    assert_int_equal(ref_of(joined), fixture_ref(expected));
    assert_int_equal(phlat_session_cache_hits(fixture_session), hits);
}

static void a_session_takes_answers_only_where_they_hold(void **state) {
    (void)state;
    phlat_session *s = fixture_session;
    const char *log = "warm.jsonl";
    phlat_run_summary summary;
    phlat_cache *cache = NULL;
    write_file(log, "{\"op\": \"join\", \"a\": \"B|null\", \"b\": \"A\"}\n"
                    "{\"op\": \"refines\", \"a\": \"int\", \"b\": \"float\"}\n");
    fixture_world(CHILD);
    assert_ok(batch_warm(s, &(batch_request){&log, 1, {.output = "cache"}}, &summary));
    assert_fails(phlat_cache_open(s, log, &cache), PHLAT_ERR_SYNTAX, "warm.jsonl is not a cache");
    assert_ok(phlat_cache_open(s, "cache", &cache));
    assert_ok(phlat_session_use_cache(s, cache));

    check_join("null|B", "A", "A|null", 1);
    check_join("B", "A", "A", 1);
    fixture_world(STRANGER);
    check_join("null|B", "A", "A|B|null", 1);
    phlat_session_set_world(s, phlat_cache_world(cache));
    check_join("null|B", "A", "A|null", 2);

    phlat_report report;
    bool holds = false;
    phlat_type number = PHLAT_TYPE(PHLAT_INT);
    assert_ok(phlat_refines(s, number, PHLAT_TYPE(PHLAT_FLOAT), NULL, &report, &holds));
    assert_true(holds && report.causes == PHLAT_CAUSE_PHP_RUNTIME_COERCE);
    assert_ok(phlat_refines(s, number, PHLAT_TYPE(PHLAT_FLOAT), &(phlat_options){0}, NULL, &holds));
    assert_false(holds);
    assert_int_equal(phlat_session_cache_hits(s), 3);

    assert_ok(phlat_session_use_cache(s, NULL));
    fixture_world(NULL);
    phlat_cache_free(cache);
}

static void the_tightest_cpu_quota_counts(void **state) {
    (void)state;
    assert_int_equal(mkdir("pod", 0700) | mkdir("pod/task", 0700) | mkdir("old", 0700), 0);
    write_file("pod/task/cpu.max", "max 100000\n");
    assert_true(cpu_quota_of_group(".", "/pod/task") == LONG_MAX);
    write_file("pod/cpu.max", "250000 100000\n");
    assert_int_equal(cpu_quota_of_group(".", "/pod/task"), 3);
    write_file("old/cpu.cfs_quota_us", "50000\n");
    write_file("old/cpu.cfs_period_us", "100000\n");
    assert_int_equal(cpu_quota_of_group(".", "/old"), 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_log_is_run_in_the_sessions_world),
        cmocka_unit_test(a_run_and_a_recorder_spare_inputs_and_php_source),
        cmocka_unit_test(queries_in_memory_are_answered_in_order),
        cmocka_unit_test(a_recording_from_many_threads_replays_clean),
        cmocka_unit_test(a_recording_has_options_places_and_causes),
        cmocka_unit_test(a_recording_keeps_flow_flags),
        cmocka_unit_test(a_session_takes_answers_only_where_they_hold),
        cmocka_unit_test(the_tightest_cpu_quota_counts)};
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
