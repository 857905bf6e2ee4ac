/* Quoted strings, backticks, heredocs and nowdocs, with what they interpolate. */
#ifndef PHLAT_CHECK_SYNTAX_LEX_STRINGS_H
#define PHLAT_CHECK_SYNTAX_LEX_STRINGS_H

#include "check/syntax/lexer_state.h"

/* In these two the token begins at `start`, which is `opener` or the `b` before it. */
const char *lex_quoted(lexer *lx, const char *start, const char *opener);
const char *lex_heredoc(lexer *lx, const char *start, const char *opener);

bool starts_heredoc(const lexer *lx, const char *at);

/* The place after the single-quoted string that starts here; NULL if it is never closed. */
const char *single_quoted_end(const lexer *lx, const char *opener);

/* Reads the `{...}` after a `\u`. Returns the place after it, or NULL if it is no code point. */
const char *scan_code_point(const char *brace, uint32_t *code_point);

#endif
