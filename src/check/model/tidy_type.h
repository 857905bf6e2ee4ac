/* From what a docblock's type says to what PHP's analysers take it to mean. */
#ifndef PHLAT_CHECK_MODEL_TIDY_TYPE_H
#define PHLAT_CHECK_MODEL_TIDY_TYPE_H

#include "check/model/complaints.h"

/* Constants become their values, and template arguments are fitted to their classes. `source` is
 * the text that was parsed. */
ref tidy_type(const lexical *here, ref parsed, slice source, complaint **complaints);

#endif
