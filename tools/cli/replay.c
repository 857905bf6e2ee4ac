/* phlat replay */
#include "batch/replay/replay.h"

#include <inttypes.h>
#include <stdio.h>

#include "cli/common/batch_job.h"

enum { LISTED_GROUPS = 200 };

static int conclude(const cli_arguments *arguments, const cli_job *job,
                    const replay_summary *summary) {
    bool rewrote = job->request.options.output != NULL;
    if (summary->world_replaced && cli_flag(arguments, "world"))
        cli_fail("the log starts with a world of its own, which replaces --world; "
                 "to try it in another, use --against");
    if (!job->quiet) {
        (void)fflush(stdout);
        (void)fprintf(stderr,
                      "phlat: replayed %" PRIu64 " queries: %" PRIu64 " the same, %" PRIu64
                      " different",
                      summary->run.queries, summary->same, summary->different);
        if (summary->skipped)
            (void)fprintf(stderr, ", %" PRIu64 " skipped", summary->skipped);
        if (summary->unchecked)
            (void)fprintf(stderr, ", %" PRIu64 " with no expected answer", summary->unchecked);
        (void)fputc('\n', stderr);
    }
    if (summary->run.damage)
        return cli_fail("some input could not be read%s", rewrote ? ", so none is rewritten" : "");
    return summary->different && !rewrote ? CLI_FOUND : CLI_OK;
}

static int compare(const cli_arguments *arguments, phlat_session *session,
                   const phlat_world *against) {
    cli_job job;
    uint64_t most = LISTED_GROUPS;
    if (!cli_job_start(arguments, &job) || !cli_number(arguments, "limit", 0, UINT32_MAX, &most))
        return CLI_FAILED;
    job.request.options.output = cli_value(arguments, "rewrite");
    job.request.options.no_memo = cli_flag(arguments, "no-memo");
    if (!cli_check_output(arguments, &job.request.options))
        return CLI_FAILED;

    replay_options options = {cli_value(arguments, "expect"), against, cli_value(arguments, "skip"),
                              most};
    replay_summary summary;
    text listing = {0};
    phlat_status status = batch_replay(session, &job.request, &options, &listing, &summary);
    bool replayed = cli_job_stop(&job, session, status);
    const char *rewritten = job.request.options.output;
    if (replayed && listing.length > 0)
        (void)fwrite(listing.bytes, 1, listing.length,
                     rewritten && strcmp(rewritten, "-") == 0 ? stderr : stdout);
    text_free(&listing);
    return replayed ? conclude(arguments, &job, &summary) : CLI_FAILED;
}

static int replay(const cli_arguments *arguments, phlat_session *session) {
    const char *path = cli_value(arguments, "against");
    if (path && (cli_flag(arguments, "expect") || cli_flag(arguments, "rewrite")))
        return cli_fail_usage(arguments, "--against goes with neither --expect nor --rewrite");
    phlat_world *against = NULL;
    if (path && phlat_world_load(session, path, &against) != PHLAT_OK)
        return cli_fail_with(phlat_session_error(session));
    int status = compare(arguments, session, against);
    phlat_world_free(against);
    return status;
}

const cli_command cli_replay = {
    .name = "replay",
    .operands = "LOG...",
    .summary = "answer a log again, and list what differs from the expected answers",
    .details = "Types are compared by equivalence, and causes only where they were recorded.\n"
               "A query that gets an error differs, unless it expects {\"error\": true}.\n",
    .options =
        (const cli_option[]){
            CLI_OPTION_WORLD,
            {"expect", "RESULTS", "expect the answers that 'phlat run' wrote there",
             .file = CLI_READS},
            {"against", "FILE", "list the answers that change in this other world",
             .file = CLI_READS},
            {"rewrite", "OUT", "write the log there, expecting the new answers",
             .file = CLI_REWRITES_LOG},
            CLI_OPTION_FORMAT,
            {"skip", "FILE", "cases to pass over: lines of {\"id\": ..., \"value\": ...}",
             .file = CLI_READS},
            {"limit", "N", "list at most N kinds of difference (default: 200)"},
            {"no-memo", NULL, "compute repeated queries again"},
            CLI_OPTION_THREADS,
            CLI_OPTION_QUIET,
            {NULL},
        },
    .min_operands = 1,
    .max_operands = CLI_ANY_NUMBER,
    .reads_operands = true,
    .run_in_session = replay};
