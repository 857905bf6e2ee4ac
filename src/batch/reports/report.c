#include "batch/reports/report.h"

#include "batch/reports/report_formats.h"
#include "io/output/output.h"

phlat_status report_write(phlat_session *s, const coercion_report *report, report_format format,
                          text *out) {
    SESSION_TRY(s);
    if (format == REPORT_JSON)
        report_write_json(s, report, out);
    else if (format == REPORT_HTML)
        report_write_html(s, report, out);
    else
        report_write_text(s, report, out);
    text_check(s, out);
    return SESSION_DONE(s);
}

report_format report_format_of(const char *path) {
    if (output_name_ends_with(path, ".json"))
        return REPORT_JSON;
    return output_name_ends_with(path, ".html") ? REPORT_HTML : REPORT_TEXT;
}

phlat_status report_save(phlat_session *s, const coercion_report *report, const char *path) {
    text written = {0};
    phlat_status status = report_write(s, report, report_format_of(path), &written);
    if (status == PHLAT_OK)
        status = output_save(path, written.bytes, written.length, &s->error);
    text_free(&written);
    return status;
}
