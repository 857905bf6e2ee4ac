/* Runs stories through the public API while each allocation fails in turn: first that one alone,
 * then that one and all after it. A story must end with PHLAT_ERR_MEMORY or with its usual results,
 * and leave no block, descriptor or file behind. The same store must then tell it properly. */
#include <dirent.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <cmocka.h>

#include "failing_heap/failing_heap.h"
#include "phlat.h"

#define TRY(call)                                                                                  \
    do {                                                                                           \
        phlat_status status = (call);                                                              \
        if (status != PHLAT_OK)                                                                    \
            return status;                                                                         \
    } while (0)

#define WORLD                                                                                      \
    "{\"classes\": [{\"name\": \"Seq\", \"kind\": \"interface\", \"methods\": [\"first\"],"        \
    " \"templates\": [{\"name\": \"T\", \"variance\": \"covariant\"}]},"                           \
    " {\"name\": \"Names\", \"kind\": \"class\", \"parents\": [\"Seq<string>\"],"                  \
    " \"properties\": {\"size\": \"int\"}, \"constants\": {\"MAX\": \"10\"}},"                     \
    " {\"name\": \"Suit\", \"kind\": \"enum\", \"cases\": {\"Hearts\": null, \"Spades\": null}}]," \
    " \"aliases\": {\"Row\": \"array{id: int|string, tags?: list<Names>}\"}}"

static const char LOG[] =
    "{\"world\": " WORLD "}\n"
    "{\"op\": \"refines\", \"a\": \"int\", \"b\": \"float\", \"at\": \"a.php:1\", \"id\": 1}\n"
    "{\"op\": \"refines\", \"a\": \"Row\", \"b\": \"array<string, int>\","
    " \"options\": {\"explain\": true}, \"at\": \"b.php:2\"}\n"
    "{\"op\": \"subtract\", \"a\": \"Suit\", \"b\": \"Suit::Hearts\", \"id\": \"x\"}\n"
    "{\"op\": \"infer\", \"params\": [\"Seq<T@f()>\"], \"args\": [\"Names\"],"
    " \"returns\": \"list<T@f()>\"}\n"
    "{\"world\": {}}\n"
    "{\"op\": \"substitute\", \"a\": \"list<T@Box>\", \"bindings\": {\"T@Box\": \"int\"}}\n"
    "{\"op\": \"join\", \"a\": \"list<int\", \"b\": \"null\"}\n";

enum { LOG_ERRORS = 1, TRANSCRIPT_BYTES = 1 << 16 };

/* What a story has made, for clear_stage() to free wherever the story stops. */
typedef struct {
    phlat_session *session;
    phlat_world *world;
    phlat_world_builder *world_builder;
    phlat_builder *builder;
    phlat_inference *inference;
    phlat_recorder *recorder;
    phlat_cache *cache;
    FILE *transcript; /* Its results. */
} stage;

typedef phlat_status story(stage *at);

static char folder[] = "/tmp/phlat-faults-XXXXXX";

/* ---- Steps ---- */

static phlat_status parse(stage *at, const char *text, phlat_type *out) {
    return phlat_type_parse(at->session, text, strlen(text), out);
}

static phlat_status note_type(stage *at, phlat_type type) {
    const char *printed = NULL;
    TRY(phlat_type_print(at->session, type, &printed));
    fprintf(at->transcript, "%s\n", printed);
    return PHLAT_OK;
}

/* Moves a file's bytes into the transcript. */
static void note_file(stage *at, const char *path) {
    FILE *file = fopen(path, "rb");
    assert_non_null(file);
    for (int byte; (byte = getc(file)) != EOF;)
        putc(byte, at->transcript);
    fclose(file);
    unlink(path);
}

static phlat_status enter_world(stage *at) {
    TRY(phlat_world_parse(at->session, WORLD, strlen(WORLD), &at->world));
    phlat_session_set_world(at->session, at->world);
    return PHLAT_OK;
}

static phlat_status compare(stage *at, const char *first, const char *second) {
    phlat_type a = 0;
    phlat_type b = 0;
    phlat_type result = 0;
    bool holds = false;
    TRY(parse(at, first, &a));
    TRY(parse(at, second, &b));
    TRY(phlat_refines(at->session, a, b, NULL, NULL, &holds));
    fprintf(at->transcript, "%d\n", holds);
    TRY(phlat_meet(at->session, a, b, NULL, NULL, &result));
    TRY(note_type(at, result));
    TRY(phlat_join(at->session, a, b, NULL, NULL, &result));
    TRY(note_type(at, result));
    TRY(phlat_subtract(at->session, a, b, NULL, NULL, &result));
    TRY(note_type(at, result));
    phlat_explanation found = {0};
    TRY(phlat_explain_refines(at->session, a, b, NULL, &found));
    fprintf(at->transcript, "%s %s\n", holds ? "" : found.why, found.witness ? found.witness : "");
    return PHLAT_OK;
}

/* Bad queries and blocks are no failure of a run, so it may also own up to memory that way. */
static phlat_status run(stage *at, const char *log, phlat_run_options options, uint64_t errors) {
    phlat_run_summary summary = {.size = sizeof summary};
    options.size = sizeof options;
    phlat_status ran = phlat_run(at->session, &log, 1, &options, &summary);
    if (ran != PHLAT_OK && options.report)
        unlink(options.output); /* Finished answers stay when only the report fails. */
    TRY(ran);
    note_file(at, options.output);
    if (options.report)
        note_file(at, options.report);
    return summary.errors == errors && summary.damage == 0 ? PHLAT_OK : PHLAT_ERR_MEMORY;
}

/* ---- Stories ---- */

static phlat_status the_lattice(stage *at) {
    TRY(enter_world(at));
    TRY(compare(at, "Row|Suit", "array{id: int}|Suit::Hearts"));
    TRY(compare(at, "Names|callable(int): void", "Seq<string>|null"));
    return compare(at, "int<0, 20>|non-empty-string|1.5", "Names::MAX|'a'|!scalar");
}

static phlat_status a_wide_union(stage *at) {
    if (!(at->builder = phlat_builder_new(at->session, 0)))
        return PHLAT_ERR_MEMORY;
    for (int64_t i = 0; i < 2500; i++) {
        phlat_element literal = 0;
        TRY(phlat_element_int_range(at->session, 2 * i, 2 * i, &literal));
        TRY(phlat_builder_push(at->builder, literal));
    }
    phlat_type wide = 0;
    TRY(phlat_builder_build(at->builder, &wide));
    TRY(phlat_subtract(at->session, PHLAT_TYPE(PHLAT_INT), wide, NULL, NULL, &wide));
    return note_type(at, wide);
}

static phlat_status generics_and_bytes(stage *at) {
    phlat_type parameter = 0;
    phlat_type type = 0;
    TRY(enter_world(at));
    TRY(parse(at, "array{row: Seq<T@f()>}", &parameter));
    TRY(parse(at, "array{row: Names}", &type));
    if (!(at->inference = phlat_inference_new(at->session)))
        return PHLAT_ERR_MEMORY;
    TRY(phlat_standin(at->inference, parameter, type));
    TRY(phlat_infer(at->inference, parameter, NULL, &type));
    TRY(phlat_cast(at->session, type, PHLAT_CAST_OBJECT, &type));
    const char *bytes = NULL;
    size_t length = 0;
    TRY(phlat_type_serialize(at->session, type, &bytes, &length));
    char copy[1024];
    assert_true(length <= sizeof copy);
    memcpy(copy, bytes, length);
    TRY(phlat_type_deserialize(at->session, copy, length, &type));
    return note_type(at, type);
}

static phlat_status describe(void *user, phlat_description what, const char *name,
                             phlat_world_builder *builder) {
    (void)user;
    if (what != PHLAT_DESCRIBE_CLASS || strcmp(name, "child") != 0)
        return PHLAT_OK;
    TRY(phlat_world_add_class(builder, "Child", PHLAT_CLASS_KIND_CLASS, PHLAT_CLASS_FINAL));
    TRY(phlat_world_add_template(builder, "T", PHLAT_COVARIANT, "scalar", NULL));
    TRY(phlat_world_add_property(builder, "value", "T"));
    return phlat_world_add_parent(builder, "Traversable<int, T>");
}

static phlat_status a_built_world(stage *at) {
    if (!(at->world_builder = phlat_world_builder_new(at->session)))
        return PHLAT_ERR_MEMORY;
    TRY(describe(NULL, PHLAT_DESCRIBE_CLASS, "child", at->world_builder));
    TRY(phlat_world_add_alias(at->world_builder, "Id", "int<1, max>"));
    TRY(phlat_world_build(at->world_builder, &at->world));
    phlat_session_set_world(at->session, at->world);
    return compare(at, "Child<Id>", "iterable<int, int>");
}

static phlat_status a_world_from_a_callback(stage *at) {
    TRY(phlat_world_from_callback(at->session, describe, NULL, &at->world));
    phlat_session_set_world(at->session, at->world);
    return compare(at, "Child<int>", "iterable<int, int>");
}

static phlat_status a_plain_log_with_a_report(stage *at) {
    phlat_run_options options = {.output = "out.jsonl", .report = "report.txt", .threads = 1};
    return run(at, "log.jsonl", options, LOG_ERRORS);
}

static phlat_status a_packed_log_on_three_threads(stage *at) {
    phlat_run_options options = {.output = "out.jsonl", .report = "report.html", .threads = 3};
    return run(at, "log.packed", options, LOG_ERRORS);
}

static phlat_status a_recording(stage *at) {
    TRY(enter_world(at));
    TRY(phlat_recorder_open(at->session, "recorded", &at->recorder));
    TRY(phlat_session_record(at->session, at->recorder));
    phlat_session_set_place(at->session, "a.php", 3);
    TRY(compare(at, "Names", "Seq<int>"));
    phlat_recorder *recorder = at->recorder;
    at->recorder = NULL;
    TRY(phlat_recorder_close(at->session, recorder));
    return run(at, "recorded", (phlat_run_options){.output = "out.jsonl", .threads = 1}, 0);
}

static phlat_status a_warm_start(stage *at) {
    TRY(phlat_cache_open(at->session, "cache", &at->cache));
    TRY(phlat_session_use_cache(at->session, at->cache));
    phlat_session_set_world(at->session, phlat_cache_world(at->cache));
    TRY(compare(at, "Suit", "Suit::Hearts"));
    phlat_run_options options = {.output = "out.jsonl", .cache = "cache", .threads = 1};
    return run(at, "log.packed", options, LOG_ERRORS);
}

/* ---- Telling them ---- */

static size_t entries_in(const char *path) {
    DIR *listing = opendir(path);
    size_t count = 0;
    while (listing && readdir(listing))
        count++;
    if (listing)
        closedir(listing);
    return count;
}

static void clear_stage(stage *at) {
    if (at->recorder) {
        phlat_status closed = phlat_recorder_close(at->session, at->recorder);
        assert_true(closed == PHLAT_OK || closed == PHLAT_ERR_MEMORY);
    }
    unlink("recorded");
    phlat_inference_free(at->inference);
    phlat_builder_free(at->builder);
    phlat_world_builder_free(at->world_builder);
    phlat_session_free(at->session);
    phlat_cache_free(at->cache);
    phlat_world_free(at->world);
    assert_int_equal(fclose(at->transcript), 0);
}

static phlat_status tell(story *tale, phlat_store *store, char *transcript) {
    memset(transcript, 0, TRANSCRIPT_BYTES);
    stage at = {.session = store ? phlat_session_new(store) : NULL,
                .transcript = fmemopen(transcript, TRANSCRIPT_BYTES - 1, "w")};
    phlat_status status = at.session ? tale(&at) : PHLAT_ERR_MEMORY;
    if (status != PHLAT_OK && status != PHLAT_ERR_MEMORY)
        print_error("status %d: %s\n", status, phlat_session_error(at.session)->message);
    clear_stage(&at);
    return status;
}

/* Returns whether the story came to the refused allocations at all. */
static bool tell_with_faults(story *tale, uint64_t first, uint64_t count, const char *usual) {
    static char transcript[TRANSCRIPT_BYTES];
    int64_t blocks = heap_live_blocks();
    size_t descriptors = entries_in("/proc/self/fd");
    size_t files = entries_in(".");

    phlat_store *store = phlat_store_new();
    heap_refuse(first, count);
    phlat_status status = tell(tale, store, transcript);
    bool refused = heap_recover();
    const char *fault = NULL;
    if (status == PHLAT_OK ? strcmp(transcript, usual) != 0
                           : status != PHLAT_ERR_MEMORY || !refused)
        fault = "a wrong result or status";
    else if (entries_in(".") != files || entries_in("/proc/self/fd") != descriptors)
        fault = "a file or descriptor left behind";
    else if (tell(tale, store, transcript) != PHLAT_OK || strcmp(transcript, usual) != 0)
        fault = "a spoiled store";
    phlat_store_free(store);
    if (!fault && heap_live_blocks() != blocks)
        fault = "a leak";
    if (fault)
        fail_msg("%s, with %s from number %llu refused:\n%.2000s", fault,
                 count == 1 ? "one allocation" : "all allocations", (unsigned long long)first,
                 transcript);
    return refused;
}

static void survives_each_failure(story *tale) {
    static char usual[TRANSCRIPT_BYTES];
    phlat_store *store = phlat_store_new();
    assert_int_equal(tell(tale, store, usual), PHLAT_OK);
    phlat_store_free(store);
    uint64_t first = 0;
    while (tell_with_faults(tale, first, 1, usual))
        tell_with_faults(tale, first++, UINT64_MAX, usual);
    assert_true(first > 3);
    print_message("%llu allocations\n", (unsigned long long)first);
}

static void making_a_store(void **state) {
    (void)state;
    int64_t blocks = heap_live_blocks();
    for (uint64_t first = 0;; first++) {
        heap_refuse(first, 1);
        phlat_store *store = phlat_store_new();
        bool refused = heap_recover();
        assert_true(store || refused);
        phlat_store_free(store);
        assert_int_equal(heap_live_blocks(), blocks);
        if (!refused)
            break;
    }
}

static void tell_story(void **state) {
    survives_each_failure(**(story ***)state);
}

/* The command makes the inputs that the library only reads. */
static int make_inputs(void **state) {
    (void)state;
    char *phlat = realpath(getenv("PHLAT") ? getenv("PHLAT") : "build/phlat", NULL);
    if (!phlat || !mkdtemp(folder) || chdir(folder) != 0)
        return -1;
    setenv("PHLAT", phlat, 1);
    free(phlat);
    FILE *log = fopen("log.jsonl", "w");
    if (!log || fputs(LOG, log) < 0 || fclose(log) != 0)
        return -1;
    /* NOLINTNEXTLINE(cert-env33-c): the text is fixed. */
    return system("\"$PHLAT\" pack log.jsonl -o log.packed; \"$PHLAT\" warm log.jsonl -o cache;"
                  " test -s log.packed && test -s cache");
}

static int remove_inputs(void **state) {
    (void)state;
    return unlink("log.jsonl") | unlink("log.packed") | unlink("cache") | rmdir(folder);
}

#define STORY(tale)                                                                                \
    {                                                                                              \
        .name = #tale, .test_func = tell_story, .initial_state = &(story *) {                      \
            tale                                                                                   \
        }                                                                                          \
    }

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(making_a_store),
        STORY(the_lattice),
        STORY(a_wide_union),
        STORY(generics_and_bytes),
        STORY(a_built_world),
        STORY(a_world_from_a_callback),
        STORY(a_plain_log_with_a_report),
        STORY(a_packed_log_on_three_threads),
        STORY(a_recording),
        STORY(a_warm_start),
    };
    return cmocka_run_group_tests(tests, make_inputs, remove_inputs);
}
