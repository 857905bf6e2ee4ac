#include "cli/common/batch_job.h"

#include <inttypes.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

#include "batch/engine/row_writer.h"
#include "cli/common/output_guard.h"

static const double PROGRESS_INTERVAL = 0.2;

static double now(void) {
    struct timespec moment;
    clock_gettime(CLOCK_MONOTONIC, &moment);
    return (double)moment.tv_sec + (double)moment.tv_nsec * 1e-9;
}

static void clear_progress(cli_job *job) {
    if (job->shown > 0)
        (void)fputs("\r\033[K", stderr);
    job->shown = 0;
}

static void show_progress(void *user, uint64_t queries, double fraction) {
    cli_job *job = user;
    double moment = now();
    if (moment - (job->shown > 0 ? job->shown : job->started) < PROGRESS_INTERVAL)
        return;
    job->shown = moment;
    (void)fprintf(stderr, "\r\033[K%" PRIu64 " queries, %.1f million a second", queries,
                  (double)queries / (moment - job->started) * 1e-6);
    if (fraction >= 0)
        (void)fprintf(stderr, ", %.0f%%", fraction * 100);
}

static void show_notice(void *user, const char *message) {
    clear_progress(user);
    cli_fail("%s", message);
}

static bool read_format(const cli_arguments *arguments, phlat_format *out) {
    const char *name = cli_value(arguments, "format");
    if (!name)
        *out = PHLAT_FORMAT_BY_NAME;
    else if (strcmp(name, "jsonl") == 0)
        *out = PHLAT_FORMAT_JSONL;
    else if (strcmp(name, "msgpack") == 0)
        *out = PHLAT_FORMAT_PACKED;
    else if (strcmp(name, "msgpack-maps") == 0)
        *out = PHLAT_FORMAT_MSGPACK_MAPS;
    else
        return !cli_fail_usage(arguments, "--format is jsonl, msgpack or msgpack-maps, not '%s'",
                               name);
    return true;
}

bool cli_job_start(const cli_arguments *arguments, cli_job *job) {
    const char *path = cli_value(arguments, "output");
    phlat_run_options options = {.size = sizeof options,
                                 .output = path ? path : "-",
                                 .report = cli_value(arguments, "report"),
                                 .threads = cli_threads(arguments),
                                 .notice = show_notice,
                                 .user = job};
    *job = (cli_job){.request = {arguments->operands, arguments->operand_count, options},
                     .quiet = cli_flag(arguments, "quiet"),
                     .started = now()};
    if (!job->quiet && isatty(STDERR_FILENO) && !cli_is_terminal(options.output))
        job->request.options.progress = show_progress;
    return options.threads > 0 && read_format(arguments, &job->request.options.format);
}

bool cli_check_output(const cli_arguments *arguments, const phlat_run_options *options) {
    return !options->output || format_is_json(options->format, options->output) ||
           cli_allow_binary(arguments, options->output);
}

bool cli_job_stop(cli_job *job, phlat_session *session, phlat_status status) {
    clear_progress(job);
    if (status != PHLAT_OK)
        cli_fail_with(phlat_session_error(session));
    return status == PHLAT_OK;
}

int cli_job_summary(const cli_job *job, const char *verb, const phlat_run_summary *summary) {
    if (!job->quiet) {
        unsigned threads = job->request.options.threads;
        (void)fprintf(stderr, "phlat: %s %" PRIu64 " %s in %.3f s on %u thread%s", verb,
                      summary->queries, summary->queries == 1 ? "query" : "queries",
                      now() - job->started, threads, threads == 1 ? "" : "s");
        if (summary->errors)
            (void)fprintf(stderr, "; %" PRIu64 " with an error", summary->errors);
        if (summary->approximate)
            (void)fprintf(stderr, "; %" PRIu64 " approximate", summary->approximate);
        if (job->request.options.cache)
            (void)fprintf(stderr, "; %" PRIu64 " from the cache", summary->cache_hits);
        (void)fputs(summary->damage ? "; some input could not be read\n" : "\n", stderr);
    }
    if (summary->damage)
        return CLI_FAILED;
    return summary->errors ? CLI_FOUND : CLI_OK;
}

int cli_job_run(cli_job *job, phlat_session *session, batch_command *command, const char *verb) {
    phlat_run_summary summary;
    if (!cli_job_stop(job, session, command(session, &job->request, &summary)))
        return CLI_FAILED;
    return cli_job_summary(job, verb, &summary);
}
