#include "check/rules/ignores/ignores.h"

#include "check/rules/ignores/ignore_tag.h"

static const struct {
    const char *start;
    void (*read)(const ignore_tag *tag);
} TAGS[] = {{"phlat-ignore", read_phlat_ignore},
            {"@phpstan-ignore", read_phpstan_ignore},
            {"@psalm-suppress", read_psalm_suppress}};

static ignore_tag tag_at(file_check *file, const comment *within, const char *start) {
    slice whole = comment_text(&file->file->tree, within);
    const char *end = slice_end(whole), *after = start + 1;
    if (slice_starts(whole, "/*") && end[-2] == '*' && end[-1] == '/')
        end -= 2;
    while (after < end && (is_word_byte(*after) || *after == '-'))
        after++;
    return (ignore_tag){file, within, slice_between(start, after), slice_between(after, end)};
}

void find_ignores(file_check *file) {
    const syntax_tree *tree = &file->file->tree;
    for (const comment *at = tree->comments; at < tree->comments + tree->comment_count; at++) {
        for (size_t i = 0; i < COUNT_OF(TAGS); i++) {
            slice rest = comment_text(tree, at);
            for (const char *start; (start = slice_find(rest, TAGS[i].start));) {
                ignore_tag tag = tag_at(file, at, start);
                TAGS[i].read(&tag);
                rest = tag.rest;
            }
        }
    }
}
