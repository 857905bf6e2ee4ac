/* The values of literals. */
#ifndef PHLAT_CHECK_SYNTAX_LITERALS_H
#define PHLAT_CHECK_SYNTAX_LITERALS_H

#include "check/syntax/tokens.h"
#include "check/syntax/tree.h"

enum { LONGEST_STRING_LITERAL = 4096 };

/* The literal type of any N_STRING, with its escapes resolved and a heredoc's indentation removed;
 * 0 if the value is longer than LONGEST_STRING_LITERAL. */
ref string_literal(phlat_session *s, const syntax_tree *tree, const syntax *at);

/* The literal type of an N_INT or N_FLOAT. */
ref number_literal(phlat_session *s, const syntax_tree *tree, const syntax *at);

/* The flags by which a piece of an interpolated string remembers how to read it. */
uint16_t string_piece_flags(string_quoting quoting, unsigned indentation);

#endif
