/* Passing over a function's body without making tokens, in files that only give declarations. */
#ifndef PHLAT_CHECK_SYNTAX_SKIP_BODY_H
#define PHLAT_CHECK_SYNTAX_SKIP_BODY_H

#include "check/syntax/lexer_state.h"

/* Called after a `{`. If that opens the body of a named function, keeps its comments and returns
 * the place of its `}`. Returns `start` for any other block; for a body that may declare something
 * or has a `yield`; for one that takes the whole lexer, with a heredoc, backticks, a closing tag or
 * intricate interpolation; and for all that lies inside such a body. */
const char *skip_function_body(lexer *lx, const char *start);

#endif
