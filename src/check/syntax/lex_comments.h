/* Comments. Those that may matter to a check are kept beside the tokens. */
#ifndef PHLAT_CHECK_SYNTAX_LEX_COMMENTS_H
#define PHLAT_CHECK_SYNTAX_LEX_COMMENTS_H

#include "check/syntax/lexer_state.h"

/* Before PHP 8, `#[` starts a comment too. */
static inline bool starts_comment(const lexer *lx, const char *at) {
    if (*at == '#')
        return at[1] != '[' || lx->php_version < 80000;
    return at[0] == '/' && (at[1] == '/' || at[1] == '*');
}

/* Where the comment that starts here ends; NULL if it is never closed. */
const char *comment_end(const lexer *lx, const char *start);

const char *lex_comment(lexer *lx, const char *start);

/* Keeps a run of comments in code that gets no tokens. Returns the place of the code after it, or
 * NULL if one is never closed. */
const char *pass_comments(lexer *lx, const char *at);

/* Looks ahead, and keeps nothing. */
const char *skip_blanks_and_comments(const lexer *lx, const char *at);

/* Once there are all the tokens, gives each comment the place of the one after it. */
void attach_comments(lexer *lx);

#endif
