/* phlat check: from folders of PHP to findings. */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "check/findings/baseline.h"
#include "check/findings/formats.h"
#include "check/findings/ignore_comments.h"
#include "check/findings/source_lines.h"
#include "check/queries.h"
#include "cli/check_common.h"
#include "io/base/failure.h"
#include "io/output/output.h"

/* The words that an option takes, as its help shows them. The first is the default. */
#define FORMAT_NAMES "text|summary|json|sarif|github|gitlab|checkstyle"
#define COLOUR_NAMES "auto|always|never"
#define LEAST_NAMES "note|warning|error"
#define FAIL_NAMES "error|warning|note|never"

static findings_format *const FORMATS[] = {format_text,      format_summary, format_json,
                                           format_sarif,     format_github,  format_gitlab,
                                           format_checkstyle};

typedef struct {
    findings_format *format;
    const char *output, *report, *baseline;
    php_severity least;
    int failing; /* The least severity that gives exit status 1. */
    bool update, prune, quiet, foreign_ignores;
} check_settings;

/* ---- Options ---- */

/* Sets `*index` to the place of the option's value among `names`. Complains if it has none. */
static bool choose(const cli_arguments *arguments, const char *option, const char *names,
                   int *index) {
    const char *word = cli_value(arguments, option);
    *index = 0;
    for (const char *at = names; word; ++*index) {
        size_t length = strcspn(at, "|");
        if (strlen(word) == length && memcmp(word, at, length) == 0)
            break;
        if (!at[length]) {
            cli_fail_usage(arguments, "--%s needs one of %s, not '%s'", option, names, word);
            return false;
        }
        at += length + 1;
    }
    return true;
}

static bool terminal_shows_colour(const char *path) {
    const char *refusal = getenv("NO_COLOR"), *terminal = getenv("TERM");
    return strcmp(path, "-") == 0 && isatty(STDOUT_FILENO) && !(refusal && *refusal) &&
           !(terminal && strcmp(terminal, "dumb") == 0);
}

static bool read_settings(const cli_arguments *arguments, check_settings *out) {
    static const int failing[] = {PHP_ERROR, PHP_WARNING, PHP_NOTE, PHP_ERROR + 1};
    enum { AUTO, ALWAYS };
    int format, colour, least, fail;
    if (!choose(arguments, "format", FORMAT_NAMES, &format) ||
        !choose(arguments, "color", COLOUR_NAMES, &colour) ||
        !choose(arguments, "min-severity", LEAST_NAMES, &least) ||
        !choose(arguments, "fail-on", FAIL_NAMES, &fail))
        return false;
    const char *path = cli_value(arguments, "output");
    *out = (check_settings){.format = FORMATS[format],
                            .output = path ? path : "-",
                            .report = cli_value(arguments, "report"),
                            .baseline = cli_value(arguments, "baseline"),
                            .least = (php_severity)(PHP_NOTE + least),
                            .failing = failing[fail],
                            .update = cli_flag(arguments, "update-baseline"),
                            .prune = cli_flag(arguments, "prune-baseline"),
                            .quiet = cli_flag(arguments, "quiet"),
                            .foreign_ignores = !cli_flag(arguments, "no-foreign-ignores")};
    if (out->format == format_text &&
        (colour == ALWAYS || (colour == AUTO && terminal_shows_colour(out->output))))
        out->format = format_coloured_text;
    if (out->baseline || !(out->update || out->prune))
        return true;
    cli_fail_usage(arguments, "--%s-baseline needs --baseline FILE",
                   out->update ? "update" : "prune");
    return false;
}

static bool load_baseline(const check_settings *settings, arena *pool, baseline *out) {
    if (!settings->baseline)
        return true;
    bool missing = strcmp(settings->baseline, "-") != 0 && access(settings->baseline, F_OK) != 0;
    if (missing && !settings->update)
        cli_fail("%s: no such baseline; add --update-baseline to make it", settings->baseline);
    if (missing)
        return settings->update;
    phlat_error error;
    if (baseline_load(pool, settings->baseline, out, &error) == PHLAT_OK)
        return true;
    cli_fail_with(&error);
    return false;
}

/* ---- The check ---- */

/* The rules of a baseline hold for all its files, also those that an update did not look at. */
static void warn_of_other_files(const check_settings *settings, const baseline *accepted,
                                const findings *list) {
    for (size_t i = 0; i < accepted->count; i++) {
        if (!path_scope_holds(&list->code->scope, accepted->at[i].path)) {
            cli_say("%s now holds new rules, but %s was not checked: update it for those files too",
                    settings->baseline, accepted->at[i].path);
            return;
        }
    }
}

/* The baseline comes before the least severity, or it would take the milder entries for fixed. */
static phlat_status sift(const check_settings *settings, baseline *accepted, findings *list,
                         phlat_error *error) {
    findings_drop_ignored(list, settings->foreign_ignores);
    findings_quote_source(list);
    if (accepted->count > 0)
        baseline_apply(accepted, list);
    if (!settings->update)
        baseline_defer(accepted, list);
    else if (baseline_is_behind(accepted, list))
        warn_of_other_files(settings, accepted, list);
    findings_drop_below(list, settings->least);
    if (settings->update)
        baseline_accept(accepted, list);
    bool changed = settings->update || (settings->prune && list->fixed > 0);
    return changed ? baseline_save(accepted, settings->baseline, error) : PHLAT_OK;
}

static phlat_status save(const findings *list, findings_format *format, const char *path,
                         phlat_error *error) {
    text out = {0};
    format(list, &out);
    phlat_status status =
        out.failed ? io_fail_memory(error) : output_save(path, out.bytes, out.length, error);
    text_free(&out);
    return status;
}

static bool is_page(const char *path) {
    return output_name_ends_with(path, ".html") || output_name_ends_with(path, ".htm");
}

static phlat_status save_report(const findings *list, const char *path, phlat_error *error) {
    return is_page(path) ? save(list, format_html, path, error)
                         : queries_save_report(list->code, path, error);
}

static void summarise(const check_settings *settings, const findings *list) {
    const path_scope *where = &list->code->scope;
    if (list->count > 0 && strcmp(where->root, where->working_folder) != 0)
        cli_say("Paths are relative to %s", where->root);
    if (list->fixed > 0)
        cli_say("%zu fixed in %s: %s", list->fixed, settings->baseline,
                settings->update || settings->prune ? "pruned" : "--prune-baseline removes them");
    if (list->deferred > 0)
        cli_say("%zu that %s cannot speak for %s until --update-baseline", list->deferred,
                settings->baseline, list->deferred == 1 ? "is a note" : "are notes");
    text totals = {0};
    format_totals(list, &totals);
    fprintf(stderr, "%s\n", keep_text(&list->code->pool, &totals));
}

static int check(const check_settings *settings, baseline *accepted, codebase *code) {
    findings list = {0};
    phlat_error error;
    findings_collect(&list, code);
    if (sift(settings, accepted, &list, &error) ||
        (settings->report && save_report(&list, settings->report, &error)) ||
        save(&list, settings->format, settings->output, &error))
        return cli_fail_with(&error);
    if (!settings->quiet)
        summarise(settings, &list);
    for (size_t i = 0; i < list.count; i++)
        if ((int)list.at[i].verdict.severity >= settings->failing && !list.at[i].is_deferred)
            return CLI_FOUND;
    return CLI_OK;
}

static int check_project(const cli_arguments *arguments, const project_settings *found) {
    check_settings settings;
    baseline accepted = {0};
    codebase code = {0};
    int status = CLI_FAILED;
    if (read_settings(arguments, &settings) && load_baseline(&settings, &code.pool, &accepted) &&
        cli_open_codebase(
            arguments, found,
            (php_request){.wants_sites = settings.report && !is_page(settings.report)}, &code))
        status = check(&settings, &accepted, &code);
    codebase_close(&code);
    return status;
}

static int run_check(const cli_arguments *arguments) {
    return cli_with_project(arguments, check_project);
}

const cli_option cli_check_options[] = {
    {"format", "NAME", FORMAT_NAMES},
    {"output", "FILE", "write there, not to standard output", 'o', CLI_WRITES},
    {"report", "FILE", "a web page (.html), or the coercion report (.json, .txt)",
     .file = CLI_WRITES},
    {"min-severity", "NAME", "leave out what is milder: " LEAST_NAMES},
    {"fail-on", "NAME", "what gives exit status 1: " FAIL_NAMES},
    {"baseline", "FILE", "leave out the findings that it lists", .file = CLI_UPDATES},
    {"update-baseline", NULL, "make the baseline list today's findings"},
    {"prune-baseline", NULL, "remove fixed entries from the baseline, and add none"},
    {"no-foreign-ignores", NULL, "pass over the ignore comments of PHPStan and Psalm"},
    CLI_OPTION_ENABLE,
    CLI_OPTION_DISABLE,
    CLI_OPTIONS_OF_PROJECT,
    {"color", "WHEN", COLOUR_NAMES},
    CLI_OPTION_THREADS,
    CLI_OPTION_QUIET,
    {NULL}};

const cli_command cli_check = {
    .name = "check",
    .operands = "[PATH...]",
    .summary = "check PHP source against its declared types",
    .details =
        "An error fails whenever its line runs, or no value can fit, or a name does not exist.\n"
        "A warning fails for some values, or the code is pointless. A note passes only by\n"
        "coercion, or marks what could not be read. The comment '// phlat-ignore [RULE]'\n"
        "hides the findings of its line or, alone, of the next. Of the words that an option\n"
        "takes, the first is the default.\n",
    .options = cli_check_options,
    .max_operands = CLI_ANY_NUMBER,
    .reads_operands = true,
    .run = run_check};
