/* The type aliases that a project gives to all its docblocks, in PHPStan's settings. */
#ifndef PHLAT_CHECK_PROJECT_FOREIGN_ALIASES_H
#define PHLAT_CHECK_PROJECT_FOREIGN_ALIASES_H

#include "check/project/source_text.h"

/* This reads the settings each time, and is for a name that is about to be reported. */
bool is_foreign_alias(phlat_session *s, slice name);

#endif
