#include "batch/reports/html/page.h"

#include "io/json/json.h"

/* page.html, page.css and page.js, which tools/make/html.mk turns into C. */
extern const char html_asset_html[], html_asset_css[], html_asset_js[];

/* The policy forbids the page to load or send anything. */
static const char HEAD[] =
    "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
    "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
    "style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n"
    "<title>phlat</title>\n";

static void write_string(text *out, const char *string) {
    json_write_name(out, string ? string : "");
}

static void write_strings(text *out, const char *const *strings, size_t count) {
    for (size_t i = 0; i < count; i++) {
        text_add(out, i ? "," : "");
        write_string(out, strings[i]);
    }
}

static void write_counts(text *out, const uint64_t counts[HTML_LEVELS]) {
    for (size_t level = 0; level < HTML_LEVELS; level++) {
        text_put(out, level ? ',' : '[');
        json_write_uint(out, counts[level]);
    }
    text_put(out, ']');
}

static void write_bars(text *out, const char *key, const html_bar *bars, size_t count) {
    text_format(out, ",\n\"%s\":[", key);
    for (size_t i = 0; i < count; i++) {
        text_add(out, i ? ",[" : "[");
        write_string(out, bars[i].label);
        text_put(out, ',');
        write_counts(out, bars[i].counts);
        text_put(out, ']');
    }
    text_put(out, ']');
}

/* An array, in the order in which page.js takes it apart. */
static void write_row(text *out, const html_row *row) {
    const char *texts[] = {row->cause,   row->given,  row->expected, row->message,
                           row->witness, row->before, row->marked,   row->after};
    text_format(out, "\n[%d,", (int)row->level);
    json_write_uint(out, row->count);
    text_add(out, ",[");
    write_strings(out, row->places, row->place_count);
    text_add(out, "],");
    write_strings(out, texts, sizeof texts / sizeof *texts);
    text_put(out, ']');
}

static void write_data(text *out, const html_page *page) {
    text_add(out, "{\"title\":");
    write_string(out, page->title);
    text_add(out, ",\"levels\":[");
    write_strings(out, page->levels, HTML_LEVELS);
    text_add(out, "],\"totals\":[");
    for (size_t i = 0; i < page->total_count; i++) {
        text_add(out, i ? ",[" : "[");
        write_string(out, page->totals[i].label);
        text_put(out, ',');
        json_write_uint(out, page->totals[i].count);
        text_put(out, ']');
    }
    text_put(out, ']');
    if (page->causes || page->files) {
        text_add(out, ",\"levelTotals\":");
        write_counts(out, page->level_totals);
        write_bars(out, "causes", page->causes, page->cause_count);
        write_bars(out, "files", page->files, page->file_count);
    }
    text_add(out, ",\n\"rows\":[");
    for (size_t i = 0; i < page->row_count; i++) {
        html_row row = {0};
        page->row(page->user, i, &row);
        text_add(out, i ? "," : "");
        write_row(out, &row);
    }
    text_add(out, "]}");
}

/* Only a `<` can end a script element, and in JSON one can only stand in a string. */
static void write_inside_script(text *out, const text *json) {
    for (size_t i = 0; i < json->length; i++) {
        if (json->bytes[i] == '<')
            text_add(out, "\\u003c");
        else
            text_put(out, json->bytes[i]);
    }
    out->failed |= json->failed;
}

void html_page_write(const html_page *page, text *out) {
    text data = {0};
    write_data(&data, page);
    text_format(out, "%s<style>\n%s</style>\n%s", HEAD, html_asset_css, html_asset_html);
    text_add(out, "<script id=\"data\" type=\"application/json\">");
    write_inside_script(out, &data);
    text_format(out, "</script>\n<script>\n%s</script>\n</html>\n", html_asset_js);
    text_free(&data);
}
