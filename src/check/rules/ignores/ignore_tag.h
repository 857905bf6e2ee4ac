/* One occurrence of a tag such as `phlat-ignore` in a comment, and the readers of each tool's. */
#ifndef PHLAT_CHECK_RULES_IGNORES_IGNORE_TAG_H
#define PHLAT_CHECK_RULES_IGNORES_IGNORE_TAG_H

#include "check/rules/common/rule.h"

typedef struct {
    file_check *file;
    const comment *within;
    slice name; /* The tag, with any ending such as `-line`. */
    slice rest; /* From there to the end of the comment, less its closing mark. */
} ignore_tag;

static inline uint32_t line_at(const file_check *file, uint32_t offset) {
    return place_of(file, (slice){file->file->tree.source.at + offset, 0}).line;
}

/* Whether something other than blanks stands before the comment on its first line. */
static inline bool follows_code(const file_check *file, const comment *at) {
    slice whole = comment_text(&file->file->tree, at);
    uint32_t indent = place_of(file, whole).column - 1;
    return slice_trim((slice){whole.at - indent, indent}).length > 0;
}

/* `phlat-ignore[-line|-next-line|-file] [RULE[, RULE]...] [any reason]` */
void read_phlat_ignore(const ignore_tag *tag);

/* `@phpstan-ignore IDENTIFIER [(reason)][, ...]`, `@phpstan-ignore-line` and `-next-line` */
void read_phpstan_ignore(const ignore_tag *tag);

/* `@psalm-suppress ISSUE[, ISSUE]... [any reason]` */
void read_psalm_suppress(const ignore_tag *tag);

#endif
