/* Findings as the rows of the report page. */
#include "batch/reports/html/page.h"
#include "check/findings/formats.h"

typedef struct {
    const findings *list;
    const char *place;
} row_source;

static void fill_row(void *user, size_t index, html_row *out) {
    static const html_level levels[] = {
        [PHP_NOTE] = HTML_NOTE, [PHP_WARNING] = HTML_WARNING, [PHP_ERROR] = HTML_ERROR};
    row_source *source = user;
    const finding *each = &source->list->at[index];
    text place = {0};
    text_format(&place, "%s:%u:%u", each->path, each->place.line, each->column);
    source->place = keep_text(&source->list->code->pool, &place);
    *out = (html_row){.level = levels[each->verdict.severity],
                      .cause = php_rule_name(each->rule),
                      .count = 1,
                      .places = &source->place,
                      .place_count = 1,
                      .message = each->message,
                      .witness = finding_example(source->list, each),
                      .before = each->before,
                      .marked = each->marked,
                      .after = each->after};
}

void format_html(const findings *list, text *out) {
    text title = {0};
    text_format(&title, "phlat check: %s", strrchr(list->code->scope.root, '/') + 1);
    const html_total totals[] = {{"files", list->code->checked_files},
                                 {"sites checked", findings_checked_sites(list)},
                                 {"sites unknown", findings_unknown_sites(list)},
                                 {"ignored", list->ignored},
                                 {"in the baseline", list->baselined}};
    row_source source = {.list = list};
    html_page page = {.title = keep_text(&list->code->pool, &title),
                      .levels = {"errors", "warnings", "notes"},
                      .totals = totals,
                      .total_count = sizeof totals / sizeof *totals,
                      .row_count = list->count,
                      .row = fill_row,
                      .user = &source};
    html_page_write(&page, out);
}
