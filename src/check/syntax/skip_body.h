/* Passing over a function's body without making tokens, in files that only give declarations. */
#ifndef PHLAT_CHECK_SYNTAX_SKIP_BODY_H
#define PHLAT_CHECK_SYNTAX_SKIP_BODY_H

#include "check/syntax/lexer_state.h"

/* Called after a `{`. If that opens the body of a function, returns the place of its `}`. Returns
 * `start` for any other block, and for a body with something that takes the whole lexer: a `yield`,
 * a heredoc, backticks, a closing tag or intricate interpolation. */
const char *skip_function_body(lexer *lx, const char *start);

#endif
