/* phlat extract: a PHP code base to a world and a packed log. */
#include <stdio.h>

#include "batch/engine/row_writer.h"
#include "check/queries.h"
#include "cli/check_common.h"
#include "cli/common/output_guard.h"
#include "io/output/output.h"
#include "io/world/world_file.h"

static phlat_status save_world(codebase *code, const char *path, phlat_error *error) {
    text world = {0};
    phlat_status status = output_name_ends_with(path, ".json")
                              ? world_write_json(code->session, code->analysis->world, &world)
                              : world_write_msgpack(code->session, code->analysis->world, &world);
    status = status == PHLAT_OK ? output_save(path, world.bytes, world.length, error)
                                : codebase_failure(code, error);
    text_free(&world);
    return status;
}

static int extract(const cli_arguments *arguments, codebase *code) {
    const char *world_path = cli_value(arguments, "world-out");
    phlat_error error;
    if (world_path && save_world(code, world_path, &error) != PHLAT_OK)
        return cli_fail_with(&error);
    size_t count = code->analysis->site_count;
    if (batch_save_log(code->session, queries_of_sites(code), count,
                       world_path ? NULL : code->analysis->world,
                       cli_value(arguments, "output")) != PHLAT_OK)
        return cli_fail_with(phlat_session_error(code->session));
    cli_report_unread_code(code);
    if (!cli_flag(arguments, "quiet"))
        fprintf(stderr, "%zu queries from %zu files; %zu sites unknown\n", count,
                code->checked_files, code->analysis->counts.sites_unknown);
    return CLI_OK;
}

static int extract_project(const cli_arguments *arguments, const project_settings *found) {
    const char *log = cli_value(arguments, "output"), *world = cli_value(arguments, "world-out");
    if (!log)
        return cli_fail_usage(arguments, "extract needs -o LOG");
    if (world && strcmp(log, world) == 0)
        return cli_fail_usage(arguments, "the world and the log need a file each");
    if ((!format_is_json(PHLAT_FORMAT_BY_NAME, log) && !cli_allow_binary(arguments, log)) ||
        (world && !output_name_ends_with(world, ".json") && !cli_allow_binary(arguments, world)))
        return CLI_FAILED;
    codebase code = {0};
    int status = cli_open_codebase(arguments, found, (php_request){.wants_sites = true}, &code)
                     ? extract(arguments, &code)
                     : CLI_FAILED;
    codebase_close(&code);
    return status;
}

static int run_extract(const cli_arguments *arguments) {
    return cli_with_project(arguments, extract_project);
}

static const cli_option OPTIONS[] = {
    {"output", "LOG", "the packed log to write", 'o', CLI_WRITES},
    {"world-out", "FILE", "the world to write: JSON if it ends in .json, else msgpack",
     .file = CLI_WRITES},
    CLI_OPTION_ENABLE,
    CLI_OPTION_DISABLE,
    CLI_OPTIONS_OF_PROJECT,
    CLI_OPTION_THREADS,
    CLI_OPTION_QUIET,
    {NULL},
};

const cli_command cli_extract = {
    .name = "extract",
    .operands = "[PATH...] -o LOG",
    .summary = "turn PHP source into a world and a log of queries",
    .details = "The log asks, for each site, whether the type given refines the type expected.\n"
               "Without --world-out, it holds the world too.\n",
    .options = OPTIONS,
    .max_operands = CLI_ANY_NUMBER,
    .reads_operands = true,
    .run = run_extract};
