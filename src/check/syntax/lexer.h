/* From the bytes of a file to an array of tokens and a list of comments. It never fails: what is
 * no token becomes a T_FAULT, which the parser reports when it gets there. */
#ifndef PHLAT_CHECK_SYNTAX_LEXER_H
#define PHLAT_CHECK_SYNTAX_LEXER_H

#include "check/syntax/lexer_state.h"

/* Sets up a zeroed lexer. */
void lexer_init(lexer *lx, phlat_session *s);
void lexer_release(lexer *lx);

/* Returns the first token; they last until the next call. Short of READ_CODE, most functions have
 * no tokens between their braces, and their `{` has the detail BODY_SKIPPED. */
const token *lexer_read(lexer *lx, slice source, reading_depth reading);

/* The same for a body or a method that was passed over, somewhere in `source`. */
const token *lexer_read_body(lexer *lx, const char *source, slice body);

/* Lexes code to the end of the file or, in a string, through the `}` that closes it. */
const char *lex_code(lexer *lx, const char *at);

#endif
