/* The ways to write findings. Each appends a whole document to `out`, valid for any source. */
#ifndef PHLAT_CHECK_FINDINGS_FORMATS_H
#define PHLAT_CHECK_FINDINGS_FORMATS_H

#include "check/findings/findings.h"

typedef void findings_format(const findings *list, text *out);

/* For people: each finding with its source line, a table of counts by rule, and a web page. */
findings_format format_text, format_coloured_text, format_summary, format_html;

/* For programs. */
findings_format format_json, format_sarif, format_gitlab, format_github, format_checkstyle;

/* The closing line: what was found, and how much was looked at. */
findings_format format_totals;

/* A JSON array with one finding a line. */
typedef void finding_writer(const findings *list, const finding *each, text *out);
void write_json_findings(const findings *list, finding_writer *write, text *out);

/* The witness as a person is shown it; NULL if there is none, or it only repeats the type or the
 * source. */
const char *finding_example(const findings *list, const finding *each);

/* The message and the example, for formats that have one field for both. It is in the pool. */
const char *finding_sentence(const findings *list, const finding *each);

#endif
