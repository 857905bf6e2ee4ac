#include "check/syntax/lex_comments.h"

/* Until attach_comments(), a comment's `next` is the index of a token, unless it has this bit. */
#define IS_PLACE (1U << 31)

static const char *block_comment_end(const lexer *lx, const char *start) {
    const char *close = search_bytes(start + 2, lx->end, "*/", 2);
    return close ? close + 2 : NULL;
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

static void note_comment(lexer *lx, const char *start, const char *end) {
    if (may_matter(slice_between(start, end)))
        *PUSH(lx->s, lx->comments) = (comment){(uint32_t)(start - lx->source),
                                               (uint32_t)(end - lx->source), lx->tokens.count};
}

const char *lex_comment(lexer *lx, const char *start) {
    const char *end = comment_end(lx, start);
    if (!end)
        return emit_fault(lx, FAULT_OPEN_COMMENT, start, lx->end);
    note_comment(lx, start, end);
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

const char *pass_comments(lexer *lx, const char *at) {
    uint32_t first = lx->comments.count;
    while (starts_comment(lx, at)) {
        const char *end = comment_end(lx, at);
        if (!end)
            return NULL;
        note_comment(lx, at, end);
        for (at = end; is_blank(*at);)
            at++;
    }
    for (; first < lx->comments.count; first++)
        lx->comments.at[first].next = (uint32_t)(at - lx->source) | IS_PLACE;
    return at;
}

void attach_comments(lexer *lx) {
    for (uint32_t i = 0; i < lx->comments.count; i++) {
        uint32_t next = lx->comments.at[i].next;
        lx->comments.at[i].next = next & IS_PLACE ? next - IS_PLACE : lx->tokens.at[next].start;
    }
}
