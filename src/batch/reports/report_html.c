/* The coercion report as the data of a web page. */
#include "batch/reports/html/page.h"
#include "batch/reports/report_formats.h"
#include "io/notation/notation.h"

enum { LISTED_PAIRS = 1000 };

static const refines_verdict LEVELS[HTML_LEVELS] = {VERDICT_FAILS, VERDICT_MAY_FAIL,
                                                    VERDICT_COERCED};

/* Moves what was put in the session's text for printing to scratch memory, with a NUL. */
static const char *keep_printed(phlat_session *s) {
    text_put(&s->printed, '\0');
    const char *kept = scratch_copy(s, &s->printed).at;
    text_clear(&s->printed);
    return kept;
}

static html_row make_row(phlat_session *s, const coercion_report *report, html_level level,
                         const report_pair *pair) {
    html_row row = {.level = level, .count = pair->count, .place_count = pair->place_count};
    causes_write_words(pair->key.causes, &s->printed);
    row.cause = pair->key.causes ? keep_printed(s) : verdict_name(LEVELS[level]);
    notation_print(s, pair->key.a, &s->printed);
    row.given = keep_printed(s);
    notation_print(s, pair->key.b, &s->printed);
    row.expected = keep_printed(s);
    const char **places = SCRATCH(s, const char *, pair->place_count + 1);
    for (size_t i = 0; i < pair->place_count; i++) {
        report_write_place(report, &pair->places[i], &s->printed);
        places[i] = keep_printed(s);
    }
    row.places = places;
    return row;
}

static void give_row(void *rows, size_t index, html_row *out) {
    *out = ((const html_row *)rows)[index];
}

static void add_rows(phlat_session *s, const coercion_report *report, html_page *page) {
    html_row *rows = SCRATCH(s, html_row, HTML_LEVELS * LISTED_PAIRS);
    for (html_level level = 0; level < HTML_LEVELS; level++) {
        size_t count = 0;
        const report_pair *pairs = report_top_pairs(s, report, LEVELS[level], LISTED_PAIRS, &count);
        for (size_t i = 0; i < count; i++)
            rows[page->row_count++] = make_row(s, report, level, &pairs[i]);
    }
    page->row = give_row;
    page->user = rows;
}

static void add_files(phlat_session *s, const coercion_report *report, html_page *page) {
    const report_file *files = report_files(s, report);
    page->file_count = report->files.list.count;
    html_bar *bars = SCRATCH(s, html_bar, page->file_count + 1);
    for (size_t i = 0; i < page->file_count; i++) {
        text_append(&s->printed, files[i].name.at, files[i].name.length);
        bars[i].label = keep_printed(s);
        for (html_level level = 0; level < HTML_LEVELS; level++)
            bars[i].counts[level] = files[i].counts.of[LEVELS[level]];
    }
    page->files = bars;
}

void report_write_html(phlat_session *s, const coercion_report *report, text *out) {
    const html_total totals[] = {{"queries", report->queries},
                                 {"errors", report->errors},
                                 {"approximate", report->approximate},
                                 {"refines that hold", report->refines.of[VERDICT_HOLDS]}};
    html_bar causes[CAUSE_COUNT + HTML_LEVELS] = {0};
    html_page page = {.title = "Coercion report",
                      .totals = totals,
                      .total_count = sizeof totals / sizeof *totals,
                      .causes = causes};
    for (html_level level = 0; level < HTML_LEVELS; level++) {
        page.levels[level] = verdict_name(LEVELS[level]);
        page.level_totals[level] = report->refines.of[LEVELS[level]];
        if (level != HTML_NOTE && page.level_totals[level] > 0) {
            causes[page.cause_count].label = page.levels[level];
            causes[page.cause_count++].counts[level] = page.level_totals[level];
        }
    }
    for (unsigned bit = 0; bit < CAUSE_COUNT; bit++) {
        if (report->causes[bit] > 0) {
            causes[page.cause_count].label = cause_name(bit);
            causes[page.cause_count++].counts[HTML_NOTE] = report->causes[bit];
        }
    }
    text_clear(&s->printed);
    add_rows(s, report, &page);
    add_files(s, report, &page);
    html_page_write(&page, out);
}
