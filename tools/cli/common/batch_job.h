/* What the commands that drive the engine share: options, the progress line and the summary. */
#ifndef PHLAT_CLI_COMMON_BATCH_JOB_H
#define PHLAT_CLI_COMMON_BATCH_JOB_H

#include "batch/engine/request.h"
#include "cli/common/command.h"

#define CLI_OPTION_FORMAT                                                                          \
    { "format", "jsonl|msgpack|msgpack-maps", "the results' format (default: by OUT's name)" }
#define CLI_OPTION_REPORT                                                                          \
    { "report", "FILE", "write a coercion report: .json, .html or text", .file = CLI_WRITES }

typedef struct {
    batch_request request;
    bool quiet;
    double started; /* In seconds. */
    double shown;   /* When the progress line last was; 0 while none is on the screen. */
} cli_job;

/* Makes the request from the operands and from --threads, --output, --format, --report and --quiet.
 * Returns false after complaining. */
bool cli_job_start(const cli_arguments *arguments, cli_job *job);

/* Clears the progress line, and returns whether the job succeeded; if not, it says why. */
bool cli_job_stop(cli_job *job, phlat_session *session, phlat_status status);

/* Writes the summary, such as "answered 7 queries in 0.01 s", and returns the exit status. */
int cli_job_summary(const cli_job *job, const char *verb, const phlat_run_summary *summary);

/* The three above, around one of the engine's commands. */
int cli_job_run(cli_job *job, phlat_session *session, batch_command *command, const char *verb);

/* Complains and returns false if packed bytes would go to a terminal. */
bool cli_check_output(const cli_arguments *arguments, const phlat_run_options *options);

#endif
