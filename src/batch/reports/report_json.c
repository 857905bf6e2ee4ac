/* The coercion report for a program. */
#include <inttypes.h>

#include "batch/reports/report_formats.h"
#include "io/json/json.h"
#include "io/notation/notation.h"

enum { REPORT_VERSION = 1, LISTED_PAIRS = 100 };

/* Writes what was put in the session's text for printing, as a string. */
static void write_printed(phlat_session *s, text *out) {
    text_check(s, &s->printed);
    json_write_string(out, s->printed.bytes, s->printed.length);
}

static void write_type(phlat_session *s, const char *key, ref type, text *out) {
    text_clear(&s->printed);
    notation_print(s, type, &s->printed);
    text_format(out, "\"%s\":", key);
    write_printed(s, out);
    text_put(out, ',');
}

static void write_verdicts(const verdict_counts *counts, text *out) {
    for (refines_verdict one = 0; one < VERDICTS; one++)
        text_format(out, "%s\"%s\":%" PRIu64, one ? "," : "", verdict_key(one), counts->of[one]);
}

static void write_totals(const coercion_report *report, text *out) {
    text_format(out,
                "{\"version\":%d,\"queries\":%" PRIu64 ",\"errors\":%" PRIu64
                ",\"approximate\":%" PRIu64 ",\n\"operations\":{",
                REPORT_VERSION, report->queries, report->errors, report->approximate);
    const char *separator = "";
    for (query_op op = 0; op < OP_COUNT; op++) {
        if (report->ops[op]) {
            text_format(out, "%s\"%s\":%" PRIu64, separator, op_name(op), report->ops[op]);
            separator = ",";
        }
    }
    text_add(out, "},\n\"causes\":{");
    for (unsigned bit = 0; bit < CAUSE_COUNT; bit++)
        text_format(out, "%s\"%s\":%" PRIu64, bit ? "," : "", cause_name(bit), report->causes[bit]);
    text_add(out, "},\n\"refines\":{");
    write_verdicts(&report->refines, out);
    text_add(out, "},\n");
}

static void write_pair(phlat_session *s, const coercion_report *report, const report_pair *pair,
                       text *out) {
    text_add(out, "\n{");
    write_type(s, "a", pair->key.a, out);
    write_type(s, "b", pair->key.b, out);
    if (pair->key.causes) {
        text_add(out, "\"causes\":");
        causes_write_json(pair->key.causes, out);
        text_put(out, ',');
    }
    text_format(out, "\"count\":%" PRIu64 ",\"at\":[", pair->count);
    for (size_t i = 0; i < pair->place_count; i++) {
        text_clear(&s->printed);
        report_write_place(report, &pair->places[i], &s->printed);
        text_add(out, i ? "," : "");
        write_printed(s, out);
    }
    text_add(out, "]}");
}

void report_write_json(phlat_session *s, const coercion_report *report, text *out) {
    write_totals(report, out);
    text_add(out, "\"pairs\":{");
    for (refines_verdict one = 0; one < VERDICTS; one++) {
        size_t count = 0;
        const report_pair *pairs = report_top_pairs(s, report, one, LISTED_PAIRS, &count);
        text_format(out, "%s\n\"%s\":[", one ? "," : "", verdict_key(one));
        for (size_t i = 0; i < count; i++) {
            text_add(out, i ? "," : "");
            write_pair(s, report, &pairs[i], out);
        }
        text_put(out, ']');
    }
    text_add(out, "},\n\"files\":[");
    const report_file *files = report_files(s, report);
    for (uint32_t i = 0; i < report->files.list.count; i++) {
        text_add(out, i ? ",\n{\"file\":" : "\n{\"file\":");
        json_write_string(out, files[i].name.at, files[i].name.length);
        text_put(out, ',');
        write_verdicts(&files[i].counts, out);
        text_put(out, '}');
    }
    text_add(out, "]}\n");
}
