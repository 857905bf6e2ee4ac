/* A report as one self-contained web page: totals, charts by cause and by folder, and a table that
 * can be filtered. The page carries its data as JSON and shows every text as text, so the texts
 * given here may hold any bytes. A NULL text is an empty one. */
#ifndef PHLAT_BATCH_REPORTS_HTML_PAGE_H
#define PHLAT_BATCH_REPORTS_HTML_PAGE_H

#include <stdint.h>

#include "core/base/text.h"

/* How bad a row is. `check` has errors, warnings and notes; `run` has refines queries that always
 * fail, that may fail, and that hold by coercion. */
typedef enum { HTML_ERROR, HTML_WARNING, HTML_NOTE, HTML_LEVELS } html_level;

/* A figure at the top of the page, such as "queries". */
typedef struct {
    const char *label;
    uint64_t count;
} html_total;

/* A cause or a file, with how often it comes up at each level. */
typedef struct {
    const char *label;
    uint64_t counts[HTML_LEVELS];
} html_bar;

/* A finding, or a pair of types with the places where it was asked about. */
typedef struct {
    html_level level;
    const char *cause; /* A rule, or the causes of a coercion. */
    const char *given, *expected;
    uint64_t count;
    const char *const *places; /* Each "file", "file:line" or "file:line:column". */
    size_t place_count;
    const char *message, *witness;
    const char *before, *marked, *after; /* The source line, cut around the text that is meant. */
} html_row;

typedef struct {
    const char *title;
    const char *levels[HTML_LEVELS]; /* Such as "always fails"; for findings, "errors". */
    const html_total *totals;
    size_t total_count;

    /* If the rows are all there is, leave `causes` and `files` NULL: the page counts the rows, and
     * its charts follow the filter. Otherwise the page adds up `files` by folder, and
     * `level_totals` says how many there are at each level in all. */
    const html_bar *causes, *files;
    size_t cause_count, file_count;
    uint64_t level_totals[HTML_LEVELS];

    /* row() fills in the zeroed `out` with row `index`. Its texts must last until the next call. */
    size_t row_count;
    void (*row)(void *user, size_t index, html_row *out);
    void *user;
} html_page;

/* Appends the page to `out`, whose `failed` says whether memory ran out. */
void html_page_write(const html_page *page, text *out);

#endif
