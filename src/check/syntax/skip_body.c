#include "check/syntax/skip_body.h"

#include "check/syntax/lex_comments.h"
#include "check/syntax/lex_strings.h"

/* Whether the tokens from `function` to the last one, a `{`, are the head of a function. The word
 * may also be a member's name, or belong to `use function`. */
static bool is_function_head(const token *at, const token *brace) {
    if (at[-1].kind == T_DOUBLE_COLON)
        return false;
    at += 1 + (at[1].kind == T_AMPERSAND);
    at += is_identifier_token(at->kind);
    if (at->kind != T_OPEN_PAREN)
        return false;
    int depth = 0;
    for (; at < brace && depth >= 0 && at->kind != T_SEMICOLON; at++)
        depth += (at->kind == T_OPEN_PAREN) - (at->kind == T_CLOSE_PAREN);
    return at == brace && depth == 0;
}

/* These return the place after what they pass, or NULL to give up. */

static const char *skip_interpolated_code(const lexer *lx, const char *at) {
    while (at && *at != '}') {
        if (*at == '\'')
            at = single_quoted_end(lx, at);
        else if (strchr("\"`{/#<?", *at) || has_word_at(lx, at, "yield"))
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

static const char *skip_past(const lexer *lx, const char *at) {
    switch (*at) {
    case '\'':
        return single_quoted_end(lx, at);
    case '"':
        return skip_double_quoted(lx, at);
    case '/':
    case '#':
        return starts_comment(lx, at) ? comment_end(lx, at) : at + 1;
    case '<':
        return at[1] == '<' && at[2] == '<' ? NULL : at + 1;
    case '?':
        return at[1] == '>' ? NULL : at + 1;
    case 'y':
    case 'Y':
        return (at[1] | 0x20) == 'i' && has_word_at(lx, at, "yield") ? NULL : at + 1;
    case '{':
    case '}':
        return at + 1;
    default:
        return NULL;
    }
}

const char *skip_function_body(lexer *lx, const char *start) {
    static const bool STOPS[256] = {
        [0] = true,   ['\''] = true, ['"'] = true, ['`'] = true, ['/'] = true, ['#'] = true,
        ['<'] = true, ['?'] = true,  ['y'] = true, ['Y'] = true, ['{'] = true, ['}'] = true};
    const token *keyword = &lx->tokens.at[lx->function_keyword];
    lx->function_keyword = 0;
    if (start < lx->skips_from || !is_function_head(keyword, token_back(lx, 1)))
        return start;
    uint32_t depth = 1;
    for (const char *at = start; at; at = skip_past(lx, at)) {
        while (!STOPS[(uint8_t)*at])
            at++;
        lx->skips_from = at;
        depth += *at == '{';
        if (*at == '}' && --depth == 0)
            return at;
    }
    return start;
}
