/* Usage: library LOG [ROUNDS]
 *
 * Times the public functions, with no memo, on the pairs of a plain log: each operation over the
 * queries that ask for it, with operands parsed and expanded beforehand. Then interning a union of
 * three, and substitution. Prints `<name> <nanoseconds a call>`, in this thread's CPU time. A log
 * is gone through once, since a second round would find every result interned; ROUNDS is for
 * profiling. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "cli/common/huge_pages.h"
#include "io/record/plain_log.h"
#include "io/world/world_file.h"

typedef phlat_status relation(phlat_session *, phlat_type, phlat_type, const phlat_options *,
                              phlat_report *, bool *);
typedef phlat_status operation(phlat_session *, phlat_type, phlat_type, const phlat_options *,
                               phlat_report *, phlat_type *);

typedef struct {
    const char *name;
    relation *relate;
    operation *operate;
    phlat_options options; /* Of its last query. */
    text pairs;            /* Of phlat_type. */
} work;

static work WORK[] = {{"refines", phlat_refines},         {"overlaps", phlat_overlaps},
                      {"join", NULL, phlat_join},         {"meet", NULL, phlat_meet},
                      {"subtract", NULL, phlat_subtract}, {"narrow", NULL, phlat_narrow}};
enum { WORK_COUNT = sizeof WORK / sizeof *WORK, CALLS = 1000000 };

static phlat_session *session;
static phlat_world *world;

static void check(phlat_status status) {
    if (status != PHLAT_OK) {
        (void)fprintf(stderr, "library: %s\n", phlat_session_error(session)->message);
        exit(2);
    }
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return (double)time.tv_sec * 1e9 + (double)time.tv_nsec;
}

static void report(const char *name, double start, size_t calls) {
    if (calls > 0)
        printf("%s %.1f\n", name, (now() - start) / (double)calls);
}

static phlat_type read_type(const char *bytes, size_t length) {
    phlat_type type = 0;
    check(phlat_type_parse(session, bytes, length, &type));
    check(phlat_expand(session, type, NULL, &type));
    return type;
}

static void take_record(const record *next) {
    if (next->kind == RECORD_WORLD && !world) {
        check(world_from_value(session, next->fields[FIELD_WORLD], &world));
        phlat_session_set_world(session, world);
    }
    const value *a = next->fields[FIELD_A];
    const value *b = next->fields[FIELD_B];
    for (size_t i = 0; next->kind == RECORD_QUERY && a && b && i < WORK_COUNT; i++) {
        if (!value_equals(next->fields[FIELD_OP], WORK[i].name))
            continue;
        phlat_type pair[] = {read_type(a->via.str.ptr, a->via.str.size),
                             read_type(b->via.str.ptr, b->via.str.size)};
        text_append(&WORK[i].pairs, pair, sizeof pair);
        WORK[i].options = next->options;
    }
}

static bool read_log(const char *path) {
    phlat_error error = {.message = "a plain log is needed"};
    input *in = input_open(path, &error);
    bool plain = in && input_format_of(in) != INPUT_PACKED;
    plain_splitter splitter = plain ? plain_splitter_of(in) : (plain_splitter){0};
    plain_chunk chunk = {0};
    plain_decoder decoder = {0};
    record next;
    while (plain && (plain = plain_split(&splitter, &chunk, &error) == PHLAT_OK) &&
           chunk.frame_count > 0)
        for (plain_decoder_start(&decoder, &chunk); plain_decode(&decoder, &next);)
            take_record(&next);
    if (!plain)
        (void)fprintf(stderr, "library: %s\n", error.message);
    plain_decoder_free(&decoder);
    plain_chunk_free(&chunk);
    input_close(in);
    return plain;
}

static void time_operation(const work *job) {
    const phlat_type *pairs = (const void *)job->pairs.bytes;
    size_t count = job->pairs.length / (2 * sizeof *pairs);
    phlat_report outcome;
    phlat_type result = 0;
    bool holds = false;
    double start = now();
    for (size_t i = 0; i < count; i++)
        check(job->relate ? job->relate(session, pairs[2 * i], pairs[2 * i + 1], &job->options,
                                        &outcome, &holds)
                          : job->operate(session, pairs[2 * i], pairs[2 * i + 1], &job->options,
                                         &outcome, &result));
    report(job->name, start, count);
}

/* A hundred each of integers, strings and classes. */
static void make_elements(phlat_element *elements) {
    for (int i = 0; i < 300; i++) {
        char spelling[16];
        int length = snprintf(spelling, sizeof spelling,
                              i < 100   ? "5%03d"
                              : i < 200 ? "'bench%d'"
                                        : "Bench%d",
                              i);
        elements[i] = (phlat_element)(read_type(spelling, (size_t)length) >> 32);
    }
}

/* Unions of one of each sort, out of order; `distinct` different ones in all. */
static void time_interning(const char *name, const phlat_element *elements, size_t distinct) {
    double start = now();
    for (size_t call = 0; call < CALLS; call++) {
        size_t i = call % distinct;
        phlat_element members[] = {elements[200 + i % 100], elements[i / 100 % 100],
                                   elements[100 + i / 10000]};
        phlat_type made = 0;
        check(phlat_type_union(session, members, 3, &made));
    }
    report(name, start, CALLS);
}

static void time_substitution(const phlat_element *classes) {
    static const char *const NESTED[] = {"T@Box", "list<T@Box>", "list<list<T@Box>>",
                                         "list<list<list<T@Box>>>"};
    phlat_type types[4];
    for (size_t i = 0; i < 4; i++)
        types[i] = read_type(NESTED[i], strlen(NESTED[i]));
    double start = now();
    for (size_t call = 0; call < CALLS; call++) {
        phlat_binding binding = {(phlat_element)(types[0] >> 32),
                                 phlat_type_of(classes[call % 64])};
        phlat_type made = 0;
        check(phlat_substitute(session, types[1 + call % 3], &binding, 1, &made));
    }
    report("substitute", start, CALLS);
}

int main(int argc, char **argv) {
    if (argc < 2) {
        (void)fputs("usage: library LOG [ROUNDS]\n", stderr);
        return 2;
    }
    cli_use_huge_pages();
    phlat_store *store = phlat_store_new();
    session = store ? phlat_session_new(store) : NULL;
    if (!session || !read_log(argv[1]))
        return 2;
    for (long round = argc > 2 ? strtol(argv[2], NULL, 10) : 1; round > 0; round--)
        for (size_t i = 0; i < WORK_COUNT; i++)
            time_operation(&WORK[i]);
    phlat_element elements[300];
    make_elements(elements);
    time_interning("intern_miss", elements, CALLS);
    time_interning("intern_hit", elements, 1000);
    time_substitution(elements + 200);

    for (size_t i = 0; i < WORK_COUNT; i++)
        text_free(&WORK[i].pairs);
    phlat_session_free(session);
    phlat_world_free(world);
    phlat_store_free(store);
    return 0;
}
