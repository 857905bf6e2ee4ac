/* SARIF 2.1.0, with all that GitHub's code scanning requires of it. */
#include <ctype.h>
#include <inttypes.h>

#include "check/findings/formats.h"
#include "check/findings/rule_docs.h"
#include "io/json/json.h"

enum { MAX_DESCRIPTION = 1024 }; /* GitHub's limit. */

/* In the text of a message, braces are doubled: single ones mark the places of arguments. */
static void write_message_string(arena *pool, text *out, const char *key, slice words) {
    text doubled = {0};
    for (const char *at = words.at; at < slice_end(words); at++) {
        if (*at == '{' || *at == '}')
            text_put(&doubled, *at);
        text_put(&doubled, *at);
    }
    text_format(out, "\"%s\": ", key);
    json_write_name(out, keep_text(pool, &doubled));
}

static const char *section_as(arena *pool, void (*write)(php_rule, text *), php_rule rule) {
    text written = {0};
    write(rule, &written);
    return keep_text(pool, &written);
}

static void write_rule(arena *pool, php_rule rule, text *out) {
    const char *summary = php_rule_summary(rule);
    const char *paragraph = section_as(pool, write_rule_paragraph, rule);
    text_format(out, "{\"id\": \"%s\", \"shortDescription\": {", php_rule_name(rule));
    write_message_string(pool, out, "text", slice_of(summary));
    text_add(out, "}, \"fullDescription\": {");
    write_message_string(pool, out, "text",
                         slice_of(strlen(paragraph) < MAX_DESCRIPTION ? paragraph : summary));
    text_add(out, "}, \"help\": {");
    write_message_string(pool, out, "text", slice_of(section_as(pool, write_rule_section, rule)));
    text_add(out, ", ");
    write_message_string(pool, out, "markdown", rule_section(rule));
    text_format(out,
                "}, \"defaultConfiguration\": {\"enabled\": %s}, "
                "\"properties\": {\"tags\": [\"%s\"]}}",
                default_rules() & rule_bit(rule) ? "true" : "false",
                rule_group_name(php_rule_group(rule)));
}

static void write_uri(text *out, const char *path) {
    for (const unsigned char *at = (const unsigned char *)path; *at; at++) {
        if (isalnum(*at) || strchr("/-._~", *at))
            text_put(out, (char)*at);
        else
            text_format(out, "%%%02X", *at);
    }
}

/* Of the fingerprints, GitHub reads only `primaryLocationLineHash`. */
static void write_result(const findings *list, const finding *each, text *out) {
    text_format(out, "{\"ruleId\": \"%s\", \"ruleIndex\": %d, \"level\": \"%s\", \"message\": {",
                php_rule_name(each->rule), (int)each->rule, severity_name(each->verdict.severity));
    write_message_string(&list->code->pool, out, "text", slice_of(finding_sentence(list, each)));
    text_add(out, "}, \"locations\": [{\"physicalLocation\": {\"artifactLocation\": {\"uri\": \"");
    write_uri(out, each->path);
    text_format(out,
                "\", \"uriBaseId\": \"%%SRCROOT%%\"}, \"region\": {\"startLine\": %u, "
                "\"startColumn\": %u, \"endLine\": %u, \"endColumn\": %u}}}], "
                "\"partialFingerprints\": {\"phlat/v1\": \"%016" PRIx64
                "\", \"primaryLocationLineHash\": \"%016" PRIx64 ":1\"}}",
                each->place.line, each->column, each->place.line, each->end_column,
                each->fingerprint, each->fingerprint);
}

void format_sarif(const findings *list, text *out) {
    text_format(out,
                "{\"$schema\": \"https://json.schemastore.org/sarif-2.1.0.json\", "
                "\"version\": \"2.1.0\", \"runs\": [{\n"
                "\"tool\": {\"driver\": {\"name\": \"phlat\", \"version\": \"%s\", \"rules\": [",
                phlat_version());
    for (php_rule rule = 0; rule < PHP_RULE_COUNT; rule++) {
        text_add(out, rule ? ",\n  " : "\n  ");
        write_rule(&list->code->pool, rule, out);
    }
    text_add(out, "\n]}},\n\"columnKind\": \"unicodeCodePoints\",\n\"results\": ");
    write_json_findings(list, write_result, out);
    text_add(out, "}]}\n");
}
