/* The tables that are compiled into the command. table.h describes their lines. */
#ifndef PHLAT_CHECK_MODEL_STUBS_EMBEDDED_H
#define PHLAT_CHECK_MODEL_STUBS_EMBEDDED_H

#include "check/model/stubs/builtins.h"

/* A row's text is a declaration with `%` for its name, then docblock tags, each after a tab. */
slice reflected_table(builtin_kind kind);

/* A row's text is one tag. */
slice docblock_table(void);

#endif
