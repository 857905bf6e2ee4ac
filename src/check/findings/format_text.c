/* Findings for a person at a terminal. */
#include "check/findings/formats.h"
#include "check/findings/readable.h"

typedef struct {
    const char *severities[PHP_ERROR + 1];
    const char *strong, *faint, *plain;
} palette;

static const palette NO_COLOURS = {{"", "", "", ""}, "", "", ""};
static const palette COLOURS = {
    {"", "\033[1;36m", "\033[1;33m", "\033[1;31m"}, "\033[1m", "\033[2m", "\033[0m"};

const char *finding_example(const findings *list, const finding *each) {
    bool telling = each->witness && !(each->given && strcmp(each->witness, each->given) == 0) &&
                   strcmp(each->witness, each->marked) != 0;
    return telling ? readable_shortened(&list->code->pool, each->witness) : NULL;
}

const char *finding_sentence(const findings *list, const finding *each) {
    const char *example = finding_example(list, each);
    if (!example)
        return each->message;
    text sentence = {0};
    text_format(&sentence, "%s (for example %s)", each->message, example);
    return keep_text(&list->code->pool, &sentence);
}

static void write_source(text *out, const finding *each, const palette *ink) {
    text_format(out, "%s%7u |%s %s%s%s\n", ink->faint, each->place.line, ink->plain, each->before,
                each->marked, each->after);
    text_format(out, "%s        |%s %*s%s^", ink->faint, ink->plain,
                (int)readable_width(each->before), "", ink->severities[each->verdict.severity]);
    for (size_t columns = readable_width(each->marked); columns > 1; columns--)
        text_put(out, '~');
    text_format(out, "%s\n", ink->plain);
}

static void write_findings(const findings *list, text *out, const palette *ink) {
    for (const finding *each = list->at; each < list->at + list->count; each++) {
        text_add(out, ink->strong);
        readable_append(out, each->path, strlen(each->path));
        text_format(out, ":%u:%u:%s %s%s:%s %s %s[%s]%s\n", each->place.line, each->column,
                    ink->plain, ink->severities[each->verdict.severity],
                    severity_name(each->verdict.severity), ink->plain, each->message, ink->faint,
                    php_rule_name(each->rule), ink->plain);
        if (*each->before || *each->marked || *each->after)
            write_source(out, each, ink);
        const char *example = finding_example(list, each);
        if (example)
            text_format(out, "%s        = for example%s %s\n", ink->faint, ink->plain, example);
        text_put(out, '\n');
    }
}

void format_text(const findings *list, text *out) {
    write_findings(list, out, &NO_COLOURS);
}

void format_coloured_text(const findings *list, text *out) {
    write_findings(list, out, &COLOURS);
}

void format_summary(const findings *list, text *out) {
    size_t counts[PHP_RULE_COUNT][PHP_ERROR + 1] = {0};
    for (size_t i = 0; i < list->count; i++)
        counts[list->at[i].rule][list->at[i].verdict.severity]++;
    text_format(out, "%-24s %9s %9s %9s\n", "rule", "errors", "warnings", "notes");
    for (php_rule rule = 0; rule < PHP_RULE_COUNT; rule++) {
        const size_t *of = counts[rule];
        if (of[PHP_ERROR] || of[PHP_WARNING] || of[PHP_NOTE])
            text_format(out, "%-24s %9zu %9zu %9zu\n", php_rule_name(rule), of[PHP_ERROR],
                        of[PHP_WARNING], of[PHP_NOTE]);
    }
}

static void write_count(text *out, size_t count, const char *noun, const char *then) {
    text_format(out, "%zu %s%s%s", count, noun, count == 1 ? "" : "s", then);
}

void format_totals(const findings *list, text *out) {
    write_count(out, findings_count(list, PHP_ERROR), "error", ", ");
    write_count(out, findings_count(list, PHP_WARNING), "warning", ", ");
    write_count(out, findings_count(list, PHP_NOTE), "note", " in ");
    write_count(out, list->code->checked_files, "file", "; ");
    write_count(out, findings_checked_sites(list), "site", " checked, ");
    text_format(out, "%zu unknown", findings_unknown_sites(list));
    if (list->ignored)
        text_format(out, "; %zu ignored", list->ignored);
    if (list->baselined)
        text_format(out, "; %zu in the baseline", list->baselined);
    if (list->mild)
        text_format(out, "; %zu less severe", list->mild);
}
