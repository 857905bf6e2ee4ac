/* phlat types: the inferred type of each expression, as JSON Lines. */
#include "cli/check_common.h"
#include "io/base/failure.h"
#include "io/json/json.h"
#include "io/output/output.h"

static int write_types(const cli_arguments *arguments, codebase *code) {
    text out = {0};
    for (uint32_t i = 0; i < code->analysis->file_count; i++) {
        const php_file *file = &code->analysis->files[i];
        for (const php_typed_span *each = file->types;
             each && each < file->types + file->type_count; each++) {
            text_add(&out, "{\"file\": ");
            json_write_name(&out, codebase_path(code, i));
            text_format(&out, ", \"start\": %u, \"end\": %u, \"line\": %u, \"type\": ", each->start,
                        each->end, each->line);
            json_write_name(&out, each->type);
            text_add(&out, "}\n");
        }
    }
    const char *path = cli_value(arguments, "output");
    phlat_error error;
    phlat_status status = out.failed
                              ? io_fail_memory(&error)
                              : output_save(path ? path : "-", out.bytes, out.length, &error);
    text_free(&out);
    if (status != PHLAT_OK)
        return cli_fail_with(&error);
    cli_report_unread_code(code);
    return CLI_OK;
}

static int types_project(const cli_arguments *arguments, const project_settings *found) {
    codebase code = {0};
    int status = cli_open_codebase(arguments, found, (php_request){.wants_types = true}, &code)
                     ? write_types(arguments, &code)
                     : CLI_FAILED;
    codebase_close(&code);
    return status;
}

static int run_types(const cli_arguments *arguments) {
    return cli_with_project(arguments, types_project);
}

const cli_command cli_types = {
    .name = "types",
    .operands = "[PATH...]",
    .summary = "show the inferred type of each expression",
    .details =
        "Each line is a JSON object with the keys file, start, end, line and type. The offsets\n"
        "count bytes from 0, and the end is just after the expression.\n"
        "The options are those of check. The ones that are about findings have no effect.\n",
    .options = cli_check_options,
    .max_operands = CLI_ANY_NUMBER,
    .reads_operands = true,
    .run = run_types};
