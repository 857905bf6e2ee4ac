/* GitHub's workflow commands and Checkstyle's XML. */
#include "check/findings/formats.h"
#include "check/findings/readable.h"

/* Writes each byte of `special` as its code: `%25` for GitHub, `&#x26;` for XML. */
static void write_escaped(text *out, const char *readable, const char *special, const char *open,
                          const char *close) {
    for (; *readable; readable++) {
        if (strchr(special, *readable))
            text_format(out, "%s%02X%s", open, (unsigned char)*readable, close);
        else
            text_put(out, *readable);
    }
}

void format_github(const findings *list, text *out) {
    for (const finding *each = list->at; each < list->at + list->count; each++) {
        php_severity severity = each->verdict.severity;
        text_format(out, "::%s file=", severity == PHP_NOTE ? "notice" : severity_name(severity));
        write_escaped(out, readable_copy(&list->code->pool, each->path), "%:,", "%", "");
        text_format(out, ",line=%u,col=%u,endColumn=%u,title=%s::", each->place.line, each->column,
                    each->end_column, php_rule_name(each->rule));
        write_escaped(out, finding_sentence(list, each), "%", "%", "");
        text_put(out, '\n');
    }
}

static void write_attribute(text *out, const char *name, const char *readable) {
    text_format(out, " %s=\"", name);
    write_escaped(out, readable, "<>&\"", "&#x", ";");
    text_put(out, '"');
}

void format_checkstyle(const findings *list, text *out) {
    text_add(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<checkstyle version=\"4.3\">\n");
    for (size_t i = 0; i < list->count;) {
        const finding *first = &list->at[i];
        text_add(out, "  <file");
        write_attribute(out, "name", readable_copy(&list->code->pool, first->path));
        text_add(out, ">\n");
        for (; i < list->count && list->at[i].place.file == first->place.file; i++) {
            const finding *each = &list->at[i];
            php_severity severity = each->verdict.severity;
            text_format(out, "    <error line=\"%u\" column=\"%u\" severity=\"%s\"",
                        each->place.line, each->column,
                        severity == PHP_NOTE ? "info" : severity_name(severity));
            write_attribute(out, "message", finding_sentence(list, each));
            text_format(out, " source=\"phlat.%s\"/>\n", php_rule_name(each->rule));
        }
        text_add(out, "  </file>\n");
    }
    text_add(out, "</checkstyle>\n");
}
