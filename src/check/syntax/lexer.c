#include "check/syntax/lexer.h"

#include "check/syntax/lex_comments.h"
#include "check/syntax/lex_numbers.h"
#include "check/syntax/lex_strings.h"
#include "check/syntax/lex_words.h"
#include "check/syntax/skip_body.h"

/* ---- Text outside the tags ---- */

/* The length of the opening tag at a `<?`, or 0. Whether a bare `<?` is a tag depends on php.ini;
 * here it is one unless it starts an XML declaration. */
static size_t open_tag_length(const lexer *lx, const char *at) {
    if (has_word_at(lx, at, "<?php") && (is_blank(at[5]) || at + 5 == lx->end))
        return 5;
    if (at[2] == '=')
        return 3;
    return has_word_at(lx, at, "<?xml") ? 0 : 2;
}

static const char *lex_html(lexer *lx, const char *start) {
    const char *tag = start;
    while ((tag = slice_find(slice_between(tag, lx->end), "<?")) && !open_tag_length(lx, tag))
        tag += 2;
    if ((tag ? tag : lx->end) > start)
        emit_token(lx, T_HTML, start, tag ? tag : lx->end);
    if (!tag)
        return lx->end;
    return tag[2] == '=' ? emit_token(lx, T_ECHO, tag, tag + 3) : tag + open_tag_length(lx, tag);
}

/* After `__halt_compiler();` comes data. */
static bool has_halted(const lexer *lx) {
    return token_back(lx, 4)->kind == T_HALT_COMPILER;
}

static const char *lex_close_tag(lexer *lx, const char *at) {
    emit_token(lx, T_SEMICOLON, at, at + 2);
    return has_halted(lx) ? lx->end : lex_html(lx, skip_line_end(at + 2));
}

/* ---- Punctuation ---- */

static inline const char *lex_punctuation(lexer *lx, const char *start) {
    const char *at = start;
    uint8_t kind = 0;
    for (uint8_t longer; (longer = lx->punctuation[kind][(uint8_t)*at]); at++)
        kind = longer;
    return kind ? emit_token(lx, kind, start, at) : emit_fault(lx, FAULT_CHARACTER, at, at + 1);
}

static bool is_conflict_marker(const lexer *lx, const char *at) {
    return is_line_end(at[-1]) && lx->end - at >= 7 && memcmp(at, at + 1, 6) == 0;
}

/* The first side of a conflict is read as code, and the other is passed over with its markers. */
static const char *lex_conflict_marker(lexer *lx, const char *start) {
    const char *last = start;
    if (lx->in_conflict && (*start == '=' || *start == '|')) {
        last = slice_find(slice_between(start, lx->end), "\n>>>>>>>");
        last = last ? last + 1 : lx->end;
    }
    lx->in_conflict = *start == '<';
    return emit_fault(lx, lx->in_conflict ? FAULT_CONFLICT : FAULT_CONFLICT_REST, start,
                      last + strcspn(last, "\r\n"));
}

static const char *lex_comparison(lexer *lx, const char *at) {
    if (at[1] == at[0] && at[2] == at[0]) {
        if (is_conflict_marker(lx, at))
            return lex_conflict_marker(lx, at);
        if (starts_heredoc(lx, at))
            return lex_heredoc(lx, at, at);
    }
    return lex_punctuation(lx, at);
}

static const char *lex_question_mark(lexer *lx, const char *at) {
    if (at[1] == '>')
        return lex_close_tag(lx, at);
    if (at[1] == '-' && at[2] == '>')
        return emit_token(lx, T_NULLSAFE_ARROW, at, at + 3);
    return lex_punctuation(lx, at);
}

static const char *lex_dot(lexer *lx, const char *at) {
    if (at[1] == '.' && at[2] == '.')
        return emit_token(lx, T_ELLIPSIS, at, at + 3);
    return is_digit(at[1]) ? lex_number(lx, at) : lex_punctuation(lx, at);
}

static const char *lex_open_brace(lexer *lx, const char *at) {
    emit_token(lx, T_OPEN_BRACE, at, at + 1);
    return lx->reading < READ_CODE && lx->function_keyword ? skip_function_body(lx, at + 1)
                                                           : at + 1;
}

/* ---- Code ---- */

static inline const char *skip_blanks(const lexer *lx, const char *at) {
    while (lx->end - at >= 4 && memcmp(at, "    ", 4) == 0)
        at += 4;
    return at;
}

/* One token or comment other than a brace, or some blanks. */
static inline const char *lex_next(lexer *lx, const char *at) {
    switch (*at) {
    case '\n':
        return skip_blanks(lx, at + 1);
    case ' ':
    case '\t':
    case '\r':
        return at + 1;
    case '$':
        if (is_word_start(at[1]))
            return emit_token(lx, T_VARIABLE, at, skip_word(lx, at + 2));
        return lex_punctuation(lx, at);
    case '(':
        return emit_token(lx, T_OPEN_PAREN, at, at + 1);
    case ')':
        if (token_back(lx, 2)->kind == T_OPEN_PAREN && is_identifier_token(token_back(lx, 1)->kind))
            return lex_parenthesised_word(lx, at);
        return emit_token(lx, T_CLOSE_PAREN, at, at + 1);
    case ',':
        return emit_token(lx, T_COMMA, at, at + 1);
    case ';':
        emit_token(lx, T_SEMICOLON, at, at + 1);
        return has_halted(lx) ? lx->end : at + 1;
    case '\'':
    case '"':
    case '`':
        return lex_quoted(lx, at, at);
    case '/':
    case '#':
        if (starts_comment(lx, at))
            return lex_comment(lx, at);
        return *at == '#' ? emit_token(lx, T_ATTRIBUTE, at, at + 2) : lex_punctuation(lx, at);
    case '<':
    case '=':
    case '>':
    case '|':
        return lex_comparison(lx, at);
    case '?':
        return lex_question_mark(lx, at);
    case '.':
        return lex_dot(lx, at);
    case '\\':
        return is_word_start(at[1]) ? lex_name(lx, at) : lex_punctuation(lx, at);
    default:
        if (!lx->is_word[(uint8_t)*at])
            return lex_punctuation(lx, at);
        return is_digit(*at) ? lex_number(lx, at) : lex_name(lx, at);
    }
}

const char *lex_code(lexer *lx, const char *at) {
    int32_t outside = lx->open_braces - 1;
    while (at < lx->end) {
        if (*at == '{') {
            lx->open_braces++;
            at = lex_open_brace(lx, at);
        } else if (*at == '}') {
            at = emit_token(lx, T_CLOSE_BRACE, at, at + 1);
            lx->kept_body = lx->kept_body == lx->open_braces ? 0 : lx->kept_body;
            if (--lx->open_braces == outside && lx->string_depth > 0)
                break;
        } else {
            at = lex_next(lx, at);
            at += *at == ' ';
        }
    }
    return at;
}

/* ---- The whole ---- */

/* Every spelling extends a shorter one by a byte, so they are entered by length. */
static void index_punctuation(lexer *lx) {
    for (size_t length = 1; length <= 3; length++)
        for (unsigned kind = FIRST_PUNCTUATION; kind <= LAST_PUNCTUATION; kind++) {
            const uint8_t *spelling = (const uint8_t *)token_spelling(kind);
            if (strlen((const char *)spelling) != length)
                continue;
            uint8_t shorter = 0;
            for (size_t i = 0; i + 1 < length; i++)
                shorter = lx->punctuation[shorter][spelling[i]];
            lx->punctuation[shorter][spelling[length - 1]] = (uint8_t)kind;
        }
}

void lexer_init(lexer *lx, phlat_session *s) {
    lx->s = s;
    for (unsigned byte = 0; byte < COUNT_OF(lx->is_word); byte++)
        lx->is_word[byte] = is_word_byte((char)byte);
    index_punctuation(lx);
    index_keywords(lx);
}

void lexer_release(lexer *lx) {
    RELEASE(lx->tokens);
    RELEASE(lx->comments);
    RELEASE(lx->heredoc_lines);
}

static void emit_margin(lexer *lx, const char *at) {
    for (int i = 0; i < TOKEN_MARGIN; i++)
        emit_token(lx, T_END, at, at);
}

static void start_lexing(lexer *lx, const char *source, const char *end, reading_depth reading) {
    lx->source = source;
    lx->end = end;
    lx->tokens.count = lx->comments.count = lx->heredoc_lines.count = 0;
    lx->string_depth = lx->function_keyword = 0;
    lx->open_braces = lx->kept_body = 0;
    lx->in_conflict = false;
    lx->reading = reading;
    emit_margin(lx, source);
}

const token *lexer_read(lexer *lx, slice source, reading_depth reading) {
    const char *at = source.at;
    start_lexing(lx, at, slice_end(source), reading);
    if (slice_starts(source, "#!"))
        at = skip_line_end(at + strcspn(at, "\r\n"));
    lex_code(lx, lex_html(lx, at));
    emit_margin(lx, lx->end);
    attach_comments(lx);
    return lx->tokens.at + TOKEN_MARGIN;
}

const token *lexer_read_body(lexer *lx, const char *source, slice body) {
    start_lexing(lx, source, slice_end(body), READ_ALL);
    lex_code(lx, body.at);
    emit_margin(lx, lx->end);
    return lx->tokens.at + TOKEN_MARGIN;
}
