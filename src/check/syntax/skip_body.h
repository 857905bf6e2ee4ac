/* Passing over a function's body without making tokens, in files that only give declarations. */
#ifndef PHLAT_CHECK_SYNTAX_SKIP_BODY_H
#define PHLAT_CHECK_SYNTAX_SKIP_BODY_H

#include "check/syntax/lexer_state.h"

/* Called after a `{`. If that opens the body of a named function, keeps its comments and returns
 * the place of its `}`. Returns `start` for any other block; for a body that may declare something
 * or has a `yield`; for one that takes the whole lexer, with a heredoc, backticks, a closing tag or
 * intricate interpolation; and for all that lies inside such a body. */
const char *skip_function_body(lexer *lx, const char *start);

/* Called after `function`. If a method follows whose body could be passed over but for any `yield`
 * or `global`, gives it a name and a `;`, keeps its comments and returns its end. Returns `start`
 * for anything else, and for a method that is abstract, has no modifier, returns a reference or has
 * a name that starts with
 * `__`. */
const char *skip_method(lexer *lx, const char *start);

#endif
