#ifndef PHLAT_CORE_INSPECT_INSPECT_H
#define PHLAT_CORE_INSPECT_INSPECT_H

#include "core/types/types.h"

/* phlat_any(), but it passes over the types that have none of `traits`, unless that is 0. */
bool inspect_any(const phlat_session *s, ref type, unsigned traits, phlat_element_test *test,
                 void *user);

#endif
