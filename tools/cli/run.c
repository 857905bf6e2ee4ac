/* phlat run */
#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>

#include "cli/common/batch_job.h"
#include "io/packed/rows.h"

static bool read_shard(const cli_arguments *arguments, phlat_run_options *options) {
    const char *word = cli_value(arguments, "shard");
    if (!word)
        return true;
    char *rest = NULL;
    unsigned long shard = strtoul(word, &rest, 10);
    unsigned long count =
        *rest == '/' && isdigit((unsigned char)rest[1]) ? strtoul(rest + 1, &rest, 10) : 0;
    if (*rest || shard < 1 || shard > count || count > SHARD_MAX_COUNT)
        return !cli_fail_usage(arguments, "--shard needs K/N with 1 <= K <= N <= %d, not '%s'",
                               SHARD_MAX_COUNT, word);
    options->shard = (unsigned)shard;
    options->shard_count = (unsigned)count;
    return true;
}

static void show_count(const char *label, uint64_t count) {
    (void)fprintf(stderr, "%-24s%14" PRIu64 "\n", label, count);
}

static void show_stats(phlat_session *session, const phlat_run_summary *summary) {
    interner_stats interned = interner_read_stats(session->store->nodes);
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    show_count("queries", summary->queries);
    show_count("cache hits", summary->cache_hits);
    show_count("memo look-ups", summary->memo_lookups);
    show_count("memo hits", summary->memo_hits);
    (void)fprintf(stderr, "%-24s%13.1f%%\n", "memo hit rate",
                  100.0 * (double)summary->memo_hits /
                      (double)(summary->memo_lookups ? summary->memo_lookups : 1));
    show_count("interned types", interned.records);
    show_count("interned bytes", interned.bytes);
    show_count("lock waits", interned.lock_waits);
    show_count("resizes", interned.resizes);
    show_count("grace periods", interned.grace_periods + summary->world_grace_periods);
    show_count("worlds", summary->worlds);
    show_count("peak memory in kB", (uint64_t)usage.ru_maxrss);
}

static int run(const cli_arguments *arguments, phlat_session *session) {
    cli_job job;
    phlat_run_options *options = &job.request.options;
    if (!cli_job_start(arguments, &job) || !read_shard(arguments, options))
        return CLI_FAILED;
    options->cache = cli_value(arguments, "cache");
    options->world = cli_value(arguments, "world");
    options->no_memo = cli_flag(arguments, "no-memo");
    options->lean_shard = cli_flag(arguments, "lean");
    if (!cli_check_output(arguments, options))
        return CLI_FAILED;

    phlat_run_summary summary = {.size = sizeof summary};
    phlat_status status =
        phlat_run(session, job.request.paths, job.request.count, options, &summary);
    if (!cli_job_stop(&job, session, status))
        return CLI_FAILED;
    if (cli_flag(arguments, "stats"))
        show_stats(session, &summary);
    return cli_job_summary(&job, "answered", &summary);
}

const cli_command cli_run = {
    .name = "run",
    .operands = "LOG...",
    .summary = "answer the queries of logs",
    .details =
        "A log is JSON Lines, msgpack maps or a packed log, and may be compressed with zstd.\n"
        "Several logs are read as one. With '-', each query is answered as it arrives.\n"
        "Answers are JSON Lines on standard output and in a file named *.jsonl, and\n"
        "otherwise packed.\n",
    .options =
        (const cli_option[]){
            CLI_OPTION_WORLD,
            {"output", "OUT", "where the answers go (default: standard output)", 'o', CLI_WRITES},
            CLI_OPTION_FORMAT,
            CLI_OPTION_REPORT,
            {"cache", "FILE", "start from what 'phlat warm' stored", .file = CLI_READS},
            {"shard", "K/N", "answer only part K, from 1, of N, for 'phlat merge'"},
            {"lean", NULL, "leave out of a shard what a merged report needs"},
            {"no-memo", NULL, "compute repeated queries again"},
            {"stats", NULL, "show the counters of the memo and the interner"},
            CLI_OPTION_THREADS,
            CLI_OPTION_QUIET,
            {NULL}},
    .min_operands = 1,
    .max_operands = CLI_ANY_NUMBER,
    .reads_operands = true,
    .loads_world = true,
    .run_in_session = run};
