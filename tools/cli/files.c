/* phlat pack, dump, warm and merge: the commands that make one file out of others. */
#include <sys/resource.h>

#include "batch/commands/convert.h"
#include "batch/commands/warm.h"
#include "batch/shards/merge.h"
#include "cli/common/batch_job.h"

static int make_packed(const cli_arguments *arguments, phlat_session *session,
                       batch_command *command, const char *verb) {
    cli_job job;
    if (!cli_job_start(arguments, &job))
        return CLI_FAILED;
    job.request.options.format = PHLAT_FORMAT_PACKED;
    if (!cli_flag(arguments, "output"))
        return cli_fail_usage(arguments, "%s needs -o", arguments->command->name);
    if (!cli_check_output(arguments, &job.request.options))
        return CLI_FAILED;
    return cli_job_run(&job, session, command, verb);
}

static int pack(const cli_arguments *arguments, phlat_session *session) {
    return make_packed(arguments, session, batch_convert, "packed");
}

static int warm(const cli_arguments *arguments, phlat_session *session) {
    return make_packed(arguments, session, batch_warm, "cached the answers of");
}

static int dump(const cli_arguments *arguments, phlat_session *session) {
    cli_job job;
    if (!cli_job_start(arguments, &job))
        return CLI_FAILED;
    job.request.options.format = PHLAT_FORMAT_JSONL;
    job.quiet = true;
    return cli_job_run(&job, session, batch_convert, "dumped");
}

/* Every part is open at once. */
static void allow_more_files(void) {
    struct rlimit files;
    if (getrlimit(RLIMIT_NOFILE, &files) == 0) {
        files.rlim_cur = files.rlim_max;
        setrlimit(RLIMIT_NOFILE, &files);
    }
}

static int merge(const cli_arguments *arguments, phlat_session *session) {
    cli_job job;
    if (!cli_job_start(arguments, &job) || !cli_check_output(arguments, &job.request.options))
        return CLI_FAILED;
    allow_more_files();
    return cli_job_run(&job, session, batch_merge, "merged the answers of");
}

const cli_command cli_pack = {
    .name = "pack",
    .operands = "LOG... -o OUT",
    .summary = "turn logs into one packed log",
    .details = "A packed log is much smaller and faster to read, and can be cut into shards.\n"
               "A bad query stays in it, and gets its error when the log is run.\n",
    .options =
        (const cli_option[]){
            {"output", "OUT", "the packed log; *.zst is compressed", 'o', CLI_WRITES},
            {"world", "FILE", "a world to put at its start", 'w', CLI_READS},
            CLI_OPTION_THREADS,
            CLI_OPTION_QUIET,
            {NULL},
        },
    .min_operands = 1,
    .max_operands = CLI_ANY_NUMBER,
    .reads_operands = true,
    .run_in_session = pack};

const cli_command cli_dump = {
    .name = "dump",
    .operands = "FILE...",
    .summary = "show logs, answers, shards, caches or worlds as JSON Lines",
    .options =
        (const cli_option[]){
            {"output", "OUT", "where to (default: standard output)", 'o', CLI_WRITES},
            CLI_OPTION_THREADS,
            {NULL},
        },
    .min_operands = 1,
    .max_operands = CLI_ANY_NUMBER,
    .reads_operands = true,
    .run_in_session = dump};

const cli_command cli_warm = {
    .name = "warm",
    .operands = "LOG... -o CACHE",
    .summary = "store the answers of logs, for 'run --cache' and the library",
    .options =
        (const cli_option[]){
            CLI_OPTION_WORLD,
            {"output", "CACHE", "the cache; *.zst is compressed", 'o', CLI_EXTENDS_CACHE},
            CLI_OPTION_THREADS,
            CLI_OPTION_QUIET,
            {NULL},
        },
    .min_operands = 1,
    .max_operands = CLI_ANY_NUMBER,
    .reads_operands = true,
    .run_in_session = warm};

const cli_command cli_merge = {
    .name = "merge",
    .operands = "PART... -o OUT",
    .summary = "join the shards of one run",
    .details = "The parts are what 'run --shard K/N -o PART' wrote, in any order. The answers and\n"
               "the report are those of a run without shards.\n",
    .options =
        (const cli_option[]){
            {"output", "OUT", "where the answers go (default: standard output)", 'o', CLI_WRITES},
            CLI_OPTION_FORMAT,
            CLI_OPTION_REPORT,
            CLI_OPTION_THREADS,
            CLI_OPTION_QUIET,
            {NULL},
        },
    .min_operands = 1,
    .max_operands = CLI_ANY_NUMBER,
    .reads_operands = true,
    .run_in_session = merge};
