/* The type that an assertType() states. */
#ifndef PHLAT_CHECK_RULES_PROBES_ASSERTED_TYPE_H
#define PHLAT_CHECK_RULES_PROBES_ASSERTED_TYPE_H

#include "check/model/names.h"

/* A docblock type, in which a class's name may also be a full one without its leading backslash.
 * The ways in which PHPStan prints types are read too, since people paste them from its output.
 * Gives 0 if it cannot be read. */
ref read_asserted_type(const lexical *here, slice written);

/* An inferred type as it is shown, to compare with that. */
ref comparable_type(worker *w, ref type);

#endif
