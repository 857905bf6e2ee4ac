/* Opening and closing the check of one file: its lines, its ignore comments and its findings. */
#include <stdlib.h>

#include "check/rules/sites.h"

static void find_lines(worker *w, slice source) {
    w->lines.count = 0;
    *PUSH(w->s, w->lines) = 0;
    for (const char *at = source.at; (at = memchr(at, '\n', (size_t)(slice_end(source) - at)));)
        *PUSH(w->s, w->lines) = (uint32_t)(++at - source.at);
}

static void find_ignores(worker *w, source_file *file) {
    const syntax_tree *tree = &file->tree;
    php_ignore *found = SCRATCH(w->s, php_ignore, tree->comment_count);
    for (const comment *at = tree->comments; at < tree->comments + tree->comment_count; at++) {
        slice whole = comment_text(tree, at);
        const char *mark = slice_find(whole, "phlat-ignore");
        if (!mark)
            continue;
        slice rest = slice_between(mark, slice_end(whole) - (slice_starts(whole, "/*") ? 2 : 0));
        slice words = slice_trim(slice_cut(&rest, '\n'));
        uint32_t indent = place_of(w, whole).column - 1;
        found[file->ignore_count++] =
            (php_ignore){file->index, place_of(w, words).line,
                         place_of(w, slice_from(whole, whole.length - 1)).line,
                         slice_trim((slice){whole.at - indent, indent}).length > 0,
                         pool_format(w->s, &w->keep, "%.*s", SLICE_FORMAT(words))};
    }
    file->ignores = pool_copy(w->s, &w->keep, found, file->ignore_count * sizeof *found);
}

static void report_syntax_error(worker *w, const syntax_tree *tree, const syntax_error *error) {
    slice place = {tree->source.at + error->start, error->end - error->start};
    add_remark(w, PHP_RULE_SYNTAX, error->is_limit ? PHP_NOTE : PHP_ERROR, place, "%s",
               error->message);
}

void begin_file(worker *w, source_file *file) {
    const syntax_tree *tree = &file->tree;
    /* What a name means differs only in a file that has shadowed classes. */
    if (file->shadowed.count > 0 || (w->file && w->file->shadowed.count > 0))
        forget_answers(w);
    w->file = file;
    w->sites.count = w->remarks.count = 0;
    find_lines(w, tree->source);
    if (file->unreadable) {
        add_remark(w, PHP_RULE_UNREADABLE_FILE, PHP_NOTE, tree->source, "not checked: %s",
                   file->unreadable);
        return;
    }
    for (const syntax_error *at = tree->errors; at < tree->errors + tree->error_count; at++)
        report_syntax_error(w, tree, at);
    find_ignores(w, file);
}

/* Sites and remarks both begin with their place. */
static int by_place(const void *first, const void *second) {
    const php_place *a = first, *b = second;
    if (a->line != b->line)
        return a->line < b->line ? -1 : 1;
    return (a->column > b->column) - (a->column < b->column);
}

static void *sorted_copy(worker *w, const void *items, uint32_t count, size_t size) {
    void *copy = pool_copy(w->s, &w->keep, items, count * size);
    qsort(copy, count, size, by_place);
    return copy;
}

void end_file(worker *w) {
    source_file *file = w->file;
    file->site_count = w->sites.count;
    file->sites = sorted_copy(w, w->sites.at, w->sites.count, sizeof *file->sites);
    file->remark_count = w->remarks.count;
    file->remarks = sorted_copy(w, w->remarks.at, w->remarks.count, sizeof *file->remarks);
}
