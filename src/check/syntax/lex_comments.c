#include "check/syntax/lex_comments.h"

static const char *block_comment_end(const lexer *lx, const char *start) {
    for (const char *at = start + 3; at < lx->end; at++) {
        at = memchr(at, '/', (size_t)(lx->end - at));
        if (!at)
            break;
        if (at[-1] == '*')
            return at + 1;
    }
    return NULL;
}

/* A closing tag ends it too. */
static const char *line_comment_end(const lexer *lx, const char *at) {
    for (;; at++) {
        at += strcspn(at, "\r\n?");
        if (at == lx->end || is_line_end(*at) || (at[0] == '?' && at[1] == '>'))
            return at;
    }
}

const char *comment_end(const lexer *lx, const char *start) {
    return start[0] == '/' && start[1] == '*' ? block_comment_end(lx, start)
                                              : line_comment_end(lx, start);
}

static bool may_matter(slice whole) {
    if (whole.length > 4 && memcmp(whole.at, "/**", 3) == 0)
        return true;
    return memchr(whole.at, '@', whole.length) ||
           (memchr(whole.at, '-', whole.length) && slice_find(whole, "phlat-"));
}

const char *lex_comment(lexer *lx, const char *start) {
    const char *end = comment_end(lx, start);
    if (!end)
        return emit_fault(lx, FAULT_OPEN_COMMENT, start, lx->end);
    if (may_matter(slice_between(start, end)))
        *PUSH(lx->s, lx->comments) = (comment){(uint32_t)(start - lx->source),
                                               (uint32_t)(end - lx->source), lx->tokens.count};
    return end;
}

const char *skip_blanks_and_comments(const lexer *lx, const char *at) {
    for (;;) {
        while (is_blank(*at))
            at++;
        if (!starts_comment(lx, at))
            return at;
        at = comment_end(lx, at);
        if (!at)
            return lx->end;
    }
}

/* Until now `next` is the index of a token. */
void attach_comments(lexer *lx) {
    for (uint32_t i = 0; i < lx->comments.count; i++)
        lx->comments.at[i].next = lx->tokens.at[lx->comments.at[i].next].start;
}
