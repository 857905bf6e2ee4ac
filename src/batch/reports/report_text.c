/* The coercion report for a person. */
#include <inttypes.h>

#include "batch/reports/report_formats.h"
#include "io/base/readable_text.h"
#include "io/notation/notation.h"

enum { SHOWN_PAIRS = 10, SHOWN_FILES = 20 };

static void write_share(const char *label, uint64_t count, uint64_t total, text *out) {
    uint64_t tenths = total ? (count * 1000 + total / 2) / total : 0;
    text_format(out, "  %-20s%12" PRIu64 "%5" PRIu64 ".%" PRIu64 "%%\n", label, count, tenths / 10,
                tenths % 10);
}

static void write_totals(const coercion_report *report, text *out) {
    text_format(out,
                "Coercion report\n\nQueries: %" PRIu64 "; errors: %" PRIu64
                "; approximate: %" PRIu64 "\n\nOperations\n",
                report->queries, report->errors, report->approximate);
    for (query_op op = 0; op < OP_COUNT; op++)
        if (report->ops[op])
            write_share(op_name(op), report->ops[op], report->queries, out);

    uint64_t refines = 0;
    for (refines_verdict one = 0; one < VERDICTS; one++)
        refines += report->refines.of[one];
    text_add(out, "\nRefines\n");
    for (refines_verdict one = 0; one < VERDICTS; one++)
        write_share(verdict_name(one), report->refines.of[one], refines, out);

    text_add(out, "\nCauses\n");
    for (unsigned bit = 0; bit < CAUSE_COUNT; bit++)
        text_format(out, "  %-20s%12" PRIu64 "\n", cause_name(bit), report->causes[bit]);
}

static void write_pair(phlat_session *s, const coercion_report *report, const report_pair *pair,
                       text *out) {
    text_format(out, "%10" PRIu64 "  ", pair->count);
    size_t start = out->length;
    notation_print(s, pair->key.a, out);
    text_add(out, "  ->  ");
    notation_print(s, pair->key.b, out);
    readable_rewrite_from(out, start);
    if (pair->key.causes) {
        text_add(out, "  (");
        causes_write_words(pair->key.causes, out);
        text_put(out, ')');
    }
    text_put(out, '\n');
    for (size_t i = 0; i < pair->place_count; i++) {
        text_add(out, "              at ");
        start = out->length;
        report_write_place(report, &pair->places[i], out);
        readable_rewrite_from(out, start);
        text_put(out, '\n');
    }
}

static void write_files(phlat_session *s, const coercion_report *report, text *out) {
    uint32_t count = report->files.list.count;
    const report_file *files = report_files(s, report);
    text_format(out, "\nFiles\n%10s%10s%10s%10s\n", "fails", "may fail", "coerced", "holds");
    for (uint32_t i = 0; i < count && i < SHOWN_FILES; i++) {
        for (size_t one = VERDICTS; one-- > 0;)
            text_format(out, "%10" PRIu64, files[i].counts.of[one]);
        text_add(out, "  ");
        readable_append(out, files[i].name.at, files[i].name.length);
        text_put(out, '\n');
    }
    if (count > SHOWN_FILES)
        text_format(out, "  and %" PRIu32 " more, which a report in JSON lists\n",
                    count - SHOWN_FILES);
}

void report_write_text(phlat_session *s, const coercion_report *report, text *out) {
    write_totals(report, out);
    for (refines_verdict one = VERDICTS; one-- > 0;) {
        size_t count = 0;
        const report_pair *pairs = report_top_pairs(s, report, one, SHOWN_PAIRS, &count);
        if (count > 0)
            text_format(out, "\nCommonest pairs: %s\n", verdict_name(one));
        for (size_t i = 0; i < count; i++)
            write_pair(s, report, &pairs[i], out);
    }
    if (report->files.list.count > 0)
        write_files(s, report, out);
}
