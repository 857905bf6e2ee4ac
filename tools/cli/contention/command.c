#include "cli/contention/contention.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "cli/common/command.h"
#include "core/base/memory.h"
#include "io/base/failure.h"
#include "io/output/output.h"

/* Keys and operations together stay within the slots of one kind. */
enum { MOST_KEYS = 10000000, MOST_SHARDS = 4096 };

/* ---- The plan ---- */

typedef struct {
    const char *option, *wanted;
    bool (*allows)(double value);
} axis_rule;

static bool is_percentage(double value) {
    return value >= 0 && value <= 100;
}

static bool is_skew(double value) {
    return value >= 0 && value <= 4;
}

static bool is_thread_count(double value) {
    return value >= 1 && value <= PHLAT_MAX_THREADS && value == floor(value);
}

static bool is_shard_count(double value) {
    int exponent = 0;
    return value >= 1 && value <= MOST_SHARDS && frexp(value, &exponent) == 0.5;
}

/* Replaces `*out` if the option was given. Complains and returns false if it is bad. */
static bool read_axis(const cli_arguments *arguments, axis_rule rule, axis *out) {
    const char *list = cli_value(arguments, rule.option);
    if (!list)
        return true;
    out->count = 0;
    char *end = NULL;
    /* One place stays free for the baseline. */
    for (const char *next = list; out->count < AXIS_MAX - 1; next = end + 1) {
        double value = strtod(next, &end);
        if (end == next || (*end && *end != ',') || !rule.allows(value))
            break;
        out->at[out->count++] = value;
        if (!*end)
            return true;
    }
    cli_fail_usage(arguments, "--%s needs up to %d %s, separated by commas, not '%s'", rule.option,
                   AXIS_MAX - 1, rule.wanted, list);
    return false;
}

/* Powers of two, up to the first that is more than the cores. */
static axis default_threads(unsigned cores) {
    axis threads = {0};
    for (unsigned count = 1; count <= 2 * cores && count <= PHLAT_MAX_THREADS; count *= 2)
        threads.at[threads.count++] = count;
    return threads;
}

static bool read_plan(const cli_arguments *arguments, sweep *plan) {
    unsigned cores = phlat_default_threads();
    *plan = (sweep){.hit_percents = {{50, 99}, 2},
                    .skews = {{0, 1}, 2},
                    .shards = {{0}, 1},
                    .threads = default_threads(cores),
                    .keys = 100000,
                    .operations = 500000,
                    .repeats = 5,
                    .log = cli_value(arguments, "log"),
                    .cores = cores};
    axis shards = {{1, 8, INTERNER_DEFAULT_SHARDS}, 3};
    const axis_rule threads_rule = {"threads", "whole numbers from 1 to 1024", is_thread_count};
    const axis_rule shards_rule = {"shards", "powers of two from 1 to 4096", is_shard_count};
    const axis_rule hits_rule = {"hits", "percentages", is_percentage};
    const axis_rule skew_rule = {"skew", "numbers from 0 to 4", is_skew};
    if (!read_axis(arguments, threads_rule, &plan->threads) ||
        !read_axis(arguments, shards_rule, &shards) ||
        !read_axis(arguments, hits_rule, &plan->hit_percents) ||
        !read_axis(arguments, skew_rule, &plan->skews))
        return false;
    for (size_t i = 0; i < shards.count; i++)
        plan->shards.at[plan->shards.count++] = shards.at[i];
    if (plan->log && (cli_value(arguments, "hits") || cli_value(arguments, "skew") ||
                      cli_value(arguments, "keys")))
        return !cli_fail_usage(arguments,
                               "--log gives the keys, so --hits, --skew and --keys do not apply");
    return cli_number(arguments, "repeats", 1, MOST_REPEATS, &plan->repeats) &&
           cli_number(arguments, "keys", 1, MOST_KEYS, &plan->keys) &&
           cli_number(arguments, "operations", 1, MOST_KEYS, &plan->operations);
}

/* ---- The results ---- */

static void write_table(const sweep *done, text *out) {
    bool oversubscribed = false;
    text_add(out, " hits  skew  shards  threads   M ops/s  median ns    p99 ns  lock waits  resizes"
                  "  grace periods  slowest  fastest  spread\n");
    for (size_t i = 0; i < done->trial_count; i++) {
        const trial *point = &done->trials[i];
        if (i > 0 && i % (done->shards.count * done->threads.count) == 0)
            text_put(out, '\n');
        text_format(out, "%4.3g%%  ", point->hit_percent);
        if (done->log)
            text_add(out, " log  ");
        else
            text_format(out, "%4g  ", point->skew);
        if (point->shards)
            text_format(out, "%6u", point->shards);
        else
            text_add(out, " mutex");
        oversubscribed |= point->threads > done->cores;
        text_format(out,
                    "  %7u%c %8.2f  %9" PRIu64 "  %8" PRIu64 "  %10" PRIu64 "  %7" PRIu64
                    "  %13" PRIu64,
                    point->threads, point->threads > done->cores ? '*' : ' ',
                    point->per_second / 1e6, point->median_ns, point->p99_ns,
                    point->stats.lock_waits, point->stats.resizes, point->stats.grace_periods);
        text_format(out, "  %7.2f  %7.2f  %5.0f%%\n", point->slowest / 1e6, point->fastest / 1e6,
                    100 * (point->fastest - point->slowest) / point->per_second);
    }
    text_format(out,
                "\nM ops/s: the median of %" PRIu64
                " rounds; spread: fastest less slowest, as a share of that\n",
                done->repeats);
    text_add(out, "mutex: the baseline, one table whose look-ups take its one lock too\n");
    if (oversubscribed)
        text_format(out, "*: oversubscribed (cores: %u)\n", done->cores);
}

static void write_json(const sweep *done, text *out) {
    text_format(out,
                "{\"version\": 1, \"cores\": %u, \"keys\": %" PRIu64 ", \"operations\": %" PRIu64
                ", \"repeats\": %" PRIu64 ", \"from_log\": %s, \"trials\": [",
                done->cores, done->keys, done->operations, done->repeats,
                done->log ? "true" : "false");
    for (size_t i = 0; i < done->trial_count; i++) {
        const trial *point = &done->trials[i];
        text_format(out,
                    "%s\n{\"table\": \"%s\", \"shards\": %u, \"threads\": %u, "
                    "\"oversubscribed\": %s, \"hit_percent\": %g, \"skew\": %g, ",
                    i ? "," : "", point->shards ? "sharded" : "mutex",
                    point->shards ? point->shards : 1, point->threads,
                    point->threads > done->cores ? "true" : "false", point->hit_percent,
                    point->skew);
        text_format(out, "\"slowest\": %.0f, \"fastest\": %.0f, \"rounds\": [", point->slowest,
                    point->fastest);
        for (size_t round = 0; round < done->repeats; round++)
            text_format(out, "%s%.0f", round ? ", " : "", point->rates[round]);
        text_format(out,
                    "], \"operations_per_second\": %.0f, \"median_ns\": %" PRIu64
                    ", \"p99_ns\": %" PRIu64 ", \"inserts\": %" PRIu64 ", \"lock_waits\": %" PRIu64
                    ", \"resizes\": %" PRIu64 ", \"grace_periods\": %" PRIu64 "}",
                    point->per_second, point->median_ns, point->p99_ns, point->stats.records,
                    point->stats.lock_waits, point->stats.resizes, point->stats.grace_periods);
    }
    text_add(out, "\n]}\n");
}

/* Does nothing if `path` is NULL. Complains and returns false if it fails. */
static bool save(const sweep *done, void (*render)(const sweep *, text *), const char *path) {
    if (!path)
        return true;
    text out = {0};
    render(done, &out);
    phlat_error error;
    bool saved = (out.failed ? io_fail_memory(&error)
                             : output_save(path, out.bytes, out.length, &error)) == PHLAT_OK;
    if (!saved)
        cli_fail_with(&error);
    text_free(&out);
    return saved;
}

static bool is_standard_output(const char *path) {
    return path && strcmp(path, "-") == 0;
}

static int report(const cli_arguments *arguments, const sweep *done) {
    const char *json = cli_value(arguments, "json");
    const char *plot = cli_value(arguments, "plot");
    const char *table = is_standard_output(json) || is_standard_output(plot) ? NULL : "-";
    bool saved = save(done, write_table, table);
    saved &= save(done, write_json, json);
    saved &= save(done, contention_plot, plot);
    return saved ? CLI_OK : CLI_FAILED;
}

static int run_contention(const cli_arguments *arguments, phlat_session *session) {
    sweep plan;
    if (!read_plan(arguments, &plan))
        return CLI_FAILED;
    bool has_keys = !plan.log || contention_read_log(session, &plan) == PHLAT_OK;
    const char *failure =
        has_keys ? contention_measure(&plan) : phlat_session_error(session)->message;
    int status = failure ? cli_fail("%s", failure) : report(arguments, &plan);
    mem_free(plan.trials);
    text_free(&plan.log_keys);
    return status;
}

static const cli_option OPTIONS[] = {
    {"threads", "LIST", "thread counts (default: 1,2,4... to past the cores)", 'j'},
    {"shards", "LIST", "shard counts, each a power of two (default: 1,8,64)"},
    {"hits", "LIST", "percentages of keys that are known (default: 50,99)"},
    {"skew", "LIST", "Zipf exponents of hits; 0 is uniform (default: 0,1)"},
    {"keys", "N", "keys interned beforehand (default: 100000)"},
    {"operations", "N", "in each trial, over all threads (default: 500000)"},
    {"log", "FILE", "take the keys from this log's operands", .file = CLI_READS},
    {"repeats", "N", "rounds, in each of which every trial runs once (default: 5)"},
    {"json", "FILE", "write the results as JSON", .file = CLI_WRITES},
    {"plot", "FILE", "draw the throughput as SVG", .file = CLI_WRITES},
    {NULL}};

const cli_command cli_contention = {
    .name = "contention",
    .operands = "",
    .summary = "measure the interner under many threads",
    .details = "Runs a trial for each combination of the lists, whose values are separated by\n"
               "commas, beside a table with a single mutex. Prints the median and the spread.\n",
    .options = OPTIONS,
    .run_in_session = run_contention};
