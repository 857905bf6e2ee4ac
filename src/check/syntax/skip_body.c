#include "check/syntax/skip_body.h"

#include "check/syntax/lex_comments.h"
#include "check/syntax/lex_strings.h"

/* Whether the tokens from `function` to the last one, a `{`, are the head of a named function. The
 * word may also be a member's name, or belong to `use function`. */
static bool is_function_head(const token *at, const token *brace) {
    if (at[-1].kind == T_DOUBLE_COLON)
        return false;
    at += 1 + (at[1].kind == T_AMPERSAND);
    if (!is_identifier_token(at->kind) || (++at)->kind != T_OPEN_PAREN)
        return false;
    int depth = 0;
    for (; at < brace && depth >= 0 && at->kind != T_SEMICOLON; at++)
        depth += (at->kind == T_OPEN_PAREN) - (at->kind == T_CLOSE_PAREN);
    return at == brace && depth == 0;
}

/* Whether a word may declare something for the whole project, or make its function a generator. */
static bool is_telling_word(const lexer *lx, const char *at) {
    static const char *const WORDS[] = {"yield",  "class",  "interface", "trait",      "enum",
                                        "define", "global", "globals",   "class_alias"};
    if (is_word_byte(at[-1]) || (at[-1] == '>' && at[-2] == '-') ||
        (at[-1] == ':' && at[-2] == ':'))
        return false;
    slice word = slice_between(at, skip_word(lx, at));
    if (at[-1] == '$')
        return slice_is(word, "globals");
    if (slice_is(word, "function")) {
        const char *next = skip_blanks_and_comments(lx, slice_end(word));
        return *next != '(';
    }
    for (size_t i = 0; i < COUNT_OF(WORDS); i++)
        if (slice_is(word, WORDS[i]))
            return true;
    return false;
}

#define DECLARING_STEMS "clainttraenudeffun"

/* One in a string or a comment counts too, which only costs time. */
static bool has_telling_word(const lexer *lx, const char *at, const char *end, const char *stems) {
    const char *searched =
        lx->end - end > VECTOR_BYTES + STEM_LENGTH ? end + VECTOR_BYTES + STEM_LENGTH : lx->end;
    for (; at < end && (at = search_stems(at, searched, stems)); at++)
        if (at < end && is_telling_word(lx, at))
            return true;
    return false;
}

/* These return the place after what they pass, or NULL to give up. */

static const char *skip_interpolated_code(const lexer *lx, const char *at) {
    while (at && *at != '}') {
        if (*at == '\'')
            at = single_quoted_end(lx, at);
        else if (strchr("\"`{/#<?", *at))
            return NULL;
        else
            at++;
    }
    return at ? at + 1 : NULL;
}

static const char *skip_double_quoted(const lexer *lx, const char *at) {
    for (at++; at && at < lx->end;) {
        if (*at == '"')
            return at + 1;
        if ((at[0] == '{' && at[1] == '$') || (at[0] == '$' && at[1] == '{'))
            at = skip_interpolated_code(lx, at + 2);
        else
            at += *at == '\\' && at[1] ? 2 : 1;
    }
    return NULL;
}

static const char *skip_past(lexer *lx, const char *at) {
    switch (*at) {
    case '\'':
        return single_quoted_end(lx, at);
    case '"':
        return skip_double_quoted(lx, at);
    case '/':
    case '#':
        return starts_comment(lx, at) ? pass_comments(lx, at) : at + 1;
    case '<':
        return at[1] == '<' && at[2] == '<' ? NULL : at + 1;
    case '?':
        return at[1] == '>' ? NULL : at + 1;
    case '{':
    case '}':
        return at + 1;
    default:
        return NULL;
    }
}

static const char *closing_brace(lexer *lx, const char *start) {
    static const bool STOPS[256] = {
        [0] = true,   ['\''] = true, ['"'] = true, ['`'] = true, ['/'] = true,
        ['#'] = true, ['<'] = true,  ['?'] = true, ['{'] = true, ['}'] = true};
    uint32_t depth = 1;
    for (const char *at = start; at; at = skip_past(lx, at)) {
        while (!STOPS[(uint8_t)*at])
            at++;
        depth += *at == '{';
        if (*at == '}' && --depth == 0)
            return at;
    }
    return NULL;
}

const char *skip_function_body(lexer *lx, const char *start) {
    const token *keyword = &lx->tokens.at[lx->function_keyword];
    lx->function_keyword = 0;
    if (lx->kept_body || !is_function_head(keyword, token_back(lx, 1)))
        return start;
    uint32_t comments = lx->comments.count;
    const char *end = closing_brace(lx, start);
    if (end && !has_telling_word(lx, start, end, DECLARING_STEMS "yieglo")) {
        token_back(lx, 1)->detail = BODY_SKIPPED;
        return end;
    }
    lx->comments.count = comments;
    lx->kept_body = lx->open_braces;
    return start;
}

static bool follows_plain_modifiers(const lexer *lx) {
    const token *last = token_back(lx, 2), *at = last;
    while (is_modifier_token(at->kind) && at->kind != T_ABSTRACT)
        at--;
    return at < last && at->kind != T_ABSTRACT;
}

/* The `{` or `;` after the parameters and the return type, or NULL. */
static const char *signature_end(lexer *lx, const char *start) {
    static const bool STOPS[256] = {
        [0] = true,   ['\''] = true, ['"'] = true, ['`'] = true, ['/'] = true, ['#'] = true,
        ['<'] = true, ['{'] = true,  ['}'] = true, [';'] = true, ['('] = true, [')'] = true};
    int depth = 0;
    for (const char *at = start; at;) {
        while (!STOPS[(uint8_t)*at])
            at++;
        if (*at == '{' || *at == '}' || *at == ';')
            return depth == 0 && *at != '}' ? at : NULL;
        depth += (*at == '(') - (*at == ')');
        at = *at == '(' || *at == ')' ? at + 1 : skip_past(lx, at);
    }
    return NULL;
}

const char *skip_method(lexer *lx, const char *start) {
    const char *name = skip_indentation(start), *name_end = skip_word(lx, name);
    if (lx->kept_body || !is_word_start(*name) || (name[0] == '_' && name[1] == '_') ||
        *name_end != '(' || !follows_plain_modifiers(lx))
        return start;
    uint32_t comments = lx->comments.count;
    const char *body = signature_end(lx, name_end);
    const char *last = body && *body == '{' ? closing_brace(lx, body + 1) : body;
    if (!last || has_telling_word(lx, body, last, DECLARING_STEMS)) {
        lx->comments.count = comments;
        return start;
    }
    lx->function_keyword = 0;
    emit_token(lx, T_NAME, name, name_end);
    return emit_detailed(lx, T_SEMICOLON, BODY_SKIPPED, last, last + 1);
}
