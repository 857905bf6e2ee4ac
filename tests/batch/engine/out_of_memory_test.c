/* Each of the engine's jobs, with each allocation failing in turn. It must either say that memory
 * ran out and leave no file, or write the usual bytes; and it must give back all that it took. */
#include "batch/commands/convert.h"
#include "batch/commands/warm.h"
#include "batch/replay/replay.h"
#include "batch/shards/merge.h"
#include "failing_heap/failing_heap.h"
#include "support/scratch_folder.h"

static const char LOG[] =
    "{\"world\": {\"classes\": [{\"name\": \"B\", \"parents\": [\"A\"]}]}}\n"
    "{\"op\": \"join\", \"a\": \"B|1\", \"b\": \"list<A>\", \"id\": 1, \"expect\": \"A|int\"}\n"
    "{\"op\": \"refines\", \"a\": \"?B\", \"b\": \"A\", \"at\": \"a.php:1\"}\n"
    "{\"op\": \"refines\", \"a\": \"?B\", \"b\": \"A\", \"options\": {\"explain\": true}}\n"
    "{\"op\": \"infer\", \"params\": [\"T@f()\"], \"args\": [\"1\"], \"returns\": \"T@f()\"}\n"
    "{\"op\": \"meet\", \"a\": \"(\"}\n";

static phlat_status run(phlat_session *s, const batch_request *request,
                        phlat_run_summary *summary) {
    phlat_run_options options = request->options;
    options.size = sizeof options;
    summary->size = sizeof *summary;
    return phlat_run(s, request->paths, request->count, &options, summary);
}

static phlat_status replay(phlat_session *s, const batch_request *request,
                           phlat_run_summary *summary) {
    (void)summary;
    text listing = {0};
    replay_summary counts;
    replay_options options = {.results = "results.jsonl", .against = s->world, .most_groups = 9};
    phlat_status status = batch_replay(s, request, &options, &listing, &counts);
    text_free(&listing);
    return status;
}

/* Records a query that a cache may answer. */
static phlat_status record_query(phlat_session *s, const batch_request *request,
                                 phlat_run_summary *summary) {
    (void)summary;
    phlat_cache *cache = NULL;
    phlat_recorder *recorder = NULL;
    phlat_type a = 0;
    phlat_type b = 0;
    phlat_status status = phlat_cache_open(s, request->paths[0], &cache);
    if (status != PHLAT_OK)
        return status;
    phlat_session_set_world(s, phlat_cache_world(cache));
    bool failed = phlat_session_use_cache(s, cache) || phlat_type_parse(s, "B|1", 3, &a) ||
                  phlat_type_parse(s, "list<A>", 7, &b) ||
                  phlat_recorder_open(s, request->options.output, &recorder) ||
                  phlat_session_record(s, recorder);
    phlat_session_set_place(s, "a.php", 1);
    failed = failed || phlat_join(s, a, b, NULL, NULL, &a);
    status = failed ? s->error.status : PHLAT_OK;
    if (recorder && phlat_recorder_close(s, recorder) != PHLAT_OK)
        status = s->error.status;
    else if (failed)
        (void)remove(request->options.output);
    assert_int_equal(phlat_session_use_cache(s, NULL), PHLAT_OK);
    phlat_session_set_world(s, NULL);
    phlat_cache_free(cache);
    return status;
}

/* Says whether an allocation failed. */
static bool attempt(batch_command *command, const batch_request *request, uint64_t failing,
                    phlat_status *status) {
    int64_t before = heap_live_blocks();
    phlat_store *store = phlat_store_new();
    phlat_session *s = phlat_session_new(store);
    phlat_run_summary summary;
    (void)remove(request->options.output);
    heap_refuse(failing, 1);
    *status = command(s, request, &summary);
    bool reached = heap_recover();
    phlat_session_free(s);
    phlat_store_free(store);
    assert_int_equal(heap_live_blocks(), before);
    return reached;
}

/* It leaves the right output behind, for the next job to read. */
static void fail_each(batch_command *command, const char *input_path, phlat_run_options options) {
    options.threads += options.threads == 0;
    batch_request request = {&input_path, 1, options};
    phlat_status status = PHLAT_OK;
    attempt(command, &request, UINT32_MAX, &status);
    assert_int_equal(status, PHLAT_OK);
    text right = read_file(options.output);
    uint64_t failing = 0;
    for (; attempt(command, &request, failing, &status); failing++) {
        text written = read_file(options.output);
        if (status != PHLAT_OK)
            assert_int_equal(status, PHLAT_ERR_MEMORY);
        assert_int_equal(written.length, status == PHLAT_OK ? right.length : 0);
        assert_memory_equal(written.bytes, right.bytes, written.length);
        text_free(&written);
    }
    assert_int_equal(status, PHLAT_OK);
    assert_true(failing > 20);
    text_free(&right);
}

static void every_job_survives_every_failure(void **state) {
    (void)state;
    write_file("log.jsonl", LOG);
    fail_each(run, "log.jsonl", (phlat_run_options){.output = "results.jsonl", .threads = 2});
    fail_each(batch_convert, "log.jsonl", (phlat_run_options){.output = "log"});
    fail_each(batch_convert, "log", (phlat_run_options){.output = "dump.jsonl"});
    fail_each(batch_warm, "log", (phlat_run_options){.output = "cache"});
    fail_each(
        run, "log",
        (phlat_run_options){.output = "part", .cache = "cache", .shard = 1, .shard_count = 1});
    fail_each(batch_merge, "part",
              (phlat_run_options){.output = "merged", .report = "report.json"});
    fail_each(replay, "log", (phlat_run_options){.output = "rewritten.jsonl"});
    fail_each(record_query, "cache", (phlat_run_options){.output = "recorded"});
}

int main(void) {

    const struct CMUnitTest tests[] = {cmocka_unit_test(every_job_survives_every_failure)};
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
