/* `@var` comments inside a function, which overrule what was inferred. */
#ifndef PHLAT_CHECK_FLOW_HINTS_H
#define PHLAT_CHECK_FLOW_HINTS_H

#include "check/flow/flow.h"

/* Takes up the comments before a statement. Those about variables that it does not set apply now.
 */
void begin_statement(flow *f, const syntax *statement);

/* What those comments say of a target, or else `inferred`. With `sole`, the statement sets nothing
 * else, so a comment need not name it. `target` is NULL for what is returned. */
value hinted(flow *f, const syntax *target, value inferred, bool sole);

/* What a function's docblock says of a variable in WordPress's way, `@global Type $name`. */
value documented_global(flow *f, slice docblock, const syntax *variable);

/* The same from a stub. */
value stubbed_global(flow *f, const syntax *variable);

#endif
