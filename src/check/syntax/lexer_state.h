/* What the parts of the lexer share. Each takes a place in the source, emits the tokens
 * there, and returns the place after them. The NUL after the source ends every scan. */
#ifndef PHLAT_CHECK_SYNTAX_LEXER_STATE_H
#define PHLAT_CHECK_SYNTAX_LEXER_STATE_H

#include "check/base/containers.h"
#include "check/syntax/tokens.h"
#include "check/syntax/tree.h"
#include "simd/search.h"

/* So many T_END stand before and after the tokens, so that looking around needs no test. */
enum { TOKEN_MARGIN = 4 };

enum { KEYWORD_SLOTS = 512 };

typedef struct {
    const char *spelling;
    uint8_t length, kind;
} keyword_slot;

typedef struct {
    phlat_session *s;
    uint32_t php_version;
    const char *source, *end;
    VECTOR(token) tokens;
    VECTOR(comment) comments;
    VECTOR(const char *) heredoc_lines; /* Where the lines of the open heredocs start. */
    uint32_t string_depth;
    int32_t open_braces; /* At the end, 0 unless the file's braces do not pair. */
    bool in_conflict;

    reading_depth reading;
    uint32_t function_keyword; /* The index of the last one since any `{`, or 0. */
    int32_t kept_body;         /* `open_braces` in a body that was not passed over, or 0. */

    bool is_word[256];
    keyword_slot keywords[KEYWORD_SLOTS];
    /* From a kind of punctuation, or from 0, and a byte to the kind that they spell together. */
    uint8_t punctuation[LAST_PUNCTUATION + 1][256];
} lexer;

/* Frees a VECTOR, and leaves it empty. */
#define RELEASE(list) (mem_free((list).at), (list).at = NULL, (list).count = (list).capacity = 0)

static inline const char *emit_detailed(lexer *lx, token_kind kind, unsigned detail,
                                        const char *start, const char *end) {
    *PUSH(lx->s, lx->tokens) =
        (token){(uint8_t)kind, (uint8_t)detail, (uint32_t)(start - lx->source),
                (uint32_t)(end - lx->source)};
    return end;
}

static inline const char *emit_token(lexer *lx, token_kind kind, const char *start,
                                     const char *end) {
    return emit_detailed(lx, kind, 0, start, end);
}

static inline const char *emit_fault(lexer *lx, lexical_fault fault, const char *start,
                                     const char *end) {
    return emit_detailed(lx, T_FAULT, fault, start, end);
}

/* The last token is 1 back. */
static inline token *token_back(const lexer *lx, uint32_t steps) {
    return &lx->tokens.at[lx->tokens.count - steps];
}

static inline bool is_word_start(char byte) {
    return is_word_byte(byte) && !is_digit(byte);
}

static inline bool is_line_end(char byte) {
    return byte == '\n' || byte == '\r';
}

static inline const char *skip_word(const lexer *lx, const char *at) {
    return search_word_end(at, lx->end);
}

static inline const char *skip_indentation(const char *at) {
    while (*at == ' ' || *at == '\t')
        at++;
    return at;
}

/* Passes one line end, if there is one. */
static inline const char *skip_line_end(const char *at) {
    return at + (at[0] == '\r' && at[1] == '\n' ? 2 : is_line_end(*at));
}

/* Whether the source has `word` at this place, in any case. */
static inline bool has_word_at(const lexer *lx, const char *at, const char *word) {
    return slice_starts(slice_between(at, lx->end), word);
}

#endif
