/* Passing over a table of data that a file returns, such as a list of translations. Nothing uses
 * its type, and in a table of plain literals with distinct keys no rule has anything to find. */
#ifndef PHLAT_CHECK_SYNTAX_SKIP_DATA_H
#define PHLAT_CHECK_SYNTAX_SKIP_DATA_H

#include "check/syntax/lexer_state.h"

/* Called after a `return` outside all braces. If such a table and a `;` follow, gives it the tokens
 * of an empty array and returns its end. Returns `start` at the least doubt. */
const char *skip_data(lexer *lx, const char *start);

#endif
