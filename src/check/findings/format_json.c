/* Our own JSON, and GitLab's code quality report. */
#include <inttypes.h>

#include "check/findings/formats.h"
#include "io/json/json.h"

void write_json_findings(const findings *list, finding_writer *write, text *out) {
    text_put(out, '[');
    for (size_t i = 0; i < list->count; i++) {
        text_add(out, i ? ",\n  " : "\n  ");
        write(list, &list->at[i], out);
    }
    text_add(out, list->count ? "\n]" : "]");
}

/* Writes nothing if `string` is NULL. */
static void write_member(text *out, const char *key, const char *string) {
    if (string) {
        text_format(out, ", \"%s\": ", key);
        json_write_name(out, string);
    }
}

static void write_finding(const findings *list, const finding *each, text *out) {
    (void)list;
    text_add(out, "{\"file\": ");
    json_write_name(out, each->path);
    text_format(out, ", \"line\": %u, \"column\": %u, \"end_column\": %u", each->place.line,
                each->column, each->end_column);
    write_member(out, "severity", severity_name(each->verdict.severity));
    write_member(out, "rule", php_rule_name(each->rule));
    write_member(out, "message", each->message);
    write_member(out, "given", each->given);
    write_member(out, "expected", each->expected);
    write_member(out, "why", each->why);
    write_member(out, "witness", each->witness);
    text_format(out, ", \"php_refuses\": %s}", each->verdict.php_refuses ? "true" : "false");
}

void format_json(const findings *list, text *out) {
    php_counts counts = list->code->analysis->counts;
    text_add(out, "{\"findings\": ");
    write_json_findings(list, write_finding, out);
    text_format(out,
                ",\n\"summary\": {\"errors\": %zu, \"warnings\": %zu, \"notes\": %zu, "
                "\"files\": %zu, \"bytes_checked\": %zu, \"bytes_read\": %zu, "
                "\"sites_checked\": %zu, \"sites_unknown\": %zu, \"ignored\": %zu, "
                "\"baselined\": %zu, \"baseline_fixed\": %zu, \"less_severe\": %zu, "
                "\"deferred\": %zu, \"sites_presumed\": %zu, "
                "\"assertions\": {\"exact\": %zu, \"narrower\": %zu, \"failed\": %zu}}}\n",
                findings_count(list, PHP_ERROR), findings_count(list, PHP_WARNING),
                findings_count(list, PHP_NOTE), list->code->checked_files,
                list->code->analysis->bytes_checked, list->code->analysis->bytes_read,
                findings_checked_sites(list), findings_unknown_sites(list), list->ignored,
                list->baselined, list->fixed, list->mild, list->deferred, counts.sites_presumed,
                counts.exact, counts.narrower, counts.failed);
}

static void write_gitlab_issue(const findings *list, const finding *each, text *out) {
    static const char *const severities[] = {
        [PHP_NOTE] = "info", [PHP_WARNING] = "minor", [PHP_ERROR] = "major"};
    text_format(out, "{\"fingerprint\": \"%016" PRIx64 "\"", each->fingerprint);
    write_member(out, "check_name", php_rule_name(each->rule));
    write_member(out, "severity", severities[each->verdict.severity]);
    write_member(out, "description", finding_sentence(list, each));
    text_add(out, ", \"location\": {\"path\": ");
    json_write_name(out, each->path);
    text_format(out, ", \"lines\": {\"begin\": %u}}}", each->place.line);
}

void format_gitlab(const findings *list, text *out) {
    write_json_findings(list, write_gitlab_issue, out);
    text_put(out, '\n');
}
