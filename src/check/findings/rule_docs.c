#include "check/findings/rule_docs.h"

#include <stdio.h>

/* All the pages, one after another, and a NUL. The build makes it. */
extern const unsigned char rule_pages[];

slice rule_section(php_rule rule) {
    char heading[64];
    (void)snprintf(heading, sizeof heading, "\n## %s\n", php_rule_name(rule));
    const char *start = strstr((const char *)rule_pages, heading);
    if (!start)
        return slice_of(php_rule_summary(rule));
    slice whole = slice_of(start + strlen(heading)), rest = whole;
    for (bool in_code = false; rest.length > 0; slice_cut(&rest, '\n')) {
        in_code ^= slice_starts(rest, "```");
        if (!in_code && (slice_starts(rest, "# ") || slice_starts(rest, "## ")))
            break;
    }
    return slice_trim((slice){whole.at, whole.length - rest.length});
}

static void write_without_links(slice line, text *out) {
    for (const char *middle; (middle = slice_find(line, "]("));) {
        const char *open = memrchr(line.at, '[', (size_t)(middle - line.at));
        const char *close = memchr(middle, ')', (size_t)(slice_end(line) - middle));
        if (!open || !close || !slice_find(slice_between(middle, close), ".md"))
            break;
        text_append(out, line.at, (size_t)(open - line.at));
        text_append(out, open + 1, (size_t)(middle - open - 1));
        line = slice_between(close + 1, slice_end(line));
    }
    text_append(out, line.at, line.length);
}

void write_rule_section(php_rule rule, text *out) {
    bool in_code = false;
    for (slice rest = rule_section(rule); rest.length > 0;) {
        slice line = slice_cut(&rest, '\n');
        if (slice_starts(line, "```")) {
            in_code = !in_code;
            continue;
        }
        if (in_code && line.length > 0)
            text_format(out, "    %.*s", SLICE_FORMAT(line));
        else
            write_without_links(line, out);
        text_put(out, '\n');
    }
}

void write_rule_paragraph(php_rule rule, text *out) {
    slice rest = rule_section(rule);
    write_without_links(slice_cut(&rest, '\n'), out);
    while (rest.length > 0 && *rest.at != '\n' && !slice_starts(rest, "```")) {
        text_put(out, ' ');
        write_without_links(slice_cut(&rest, '\n'), out);
    }
}
