/* The bodies of functions. In a file that is not checked, most are passed over at first, and each
 * is parsed when something first asks for it. */
#ifndef PHLAT_CHECK_MODEL_BODIES_H
#define PHLAT_CHECK_MODEL_BODIES_H

#include "check/model/declarations.h"

/* The member's `at`, or a copy of it that has the body too. It is the same for all who ask. Use it
 * to look into any function that may lie in another file. */
const syntax *whole_syntax(worker *w, const member *declared);

/* NULL for a function that has none, and for any other member. */
const syntax *function_body(worker *w, const member *declared);

#endif
