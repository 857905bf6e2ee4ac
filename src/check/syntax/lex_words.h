/* Names, keywords, and the tokens that are a word in parentheses. */
#ifndef PHLAT_CHECK_SYNTAX_LEX_WORDS_H
#define PHLAT_CHECK_SYNTAX_LEX_WORDS_H

#include "check/syntax/lexer_state.h"

void index_keywords(lexer *lx);

/* At a letter, or at a backslash before one. */
const char *lex_name(lexer *lx, const char *start);

/* At the `)` of `(word)`, which may turn out to be a cast or the end of `private(set)`. */
const char *lex_parenthesised_word(lexer *lx, const char *at);

#endif
