/* Types that people write although they know more about the value than the type says. */
#ifndef PHLAT_CHECK_MODEL_STAND_INS_H
#define PHLAT_CHECK_MODEL_STAND_INS_H

#include "check/base/worker.h"

/* Whether a value that is declared so is loose: a docblock's union is only a hint, as
 * `Collection|Foo[]` is, or the type names a class with MARK_STAND_IN, such as the interface of all
 * mocks. */
bool is_written_loosely(worker *w, ref type, bool is_documented);

#endif
