/* The tags that describe a function, and the `@method` that declares one. */
#ifndef PHLAT_CHECK_MODEL_FUNCTION_DOCBLOCK_H
#define PHLAT_CHECK_MODEL_FUNCTION_DOCBLOCK_H

#include "check/model/signature.h"

/* Adds what the docblock says, unexpanded, to a signature that has its parameters and its
 * `function`. `here` gets the function's templates. */
void read_function_docblock(lexical *here, slice docblock, signature *out);

/* Fills a signature from the body of a `@method`. */
void read_magic_method(lexical *here, slice tag, signature *out);

#endif
