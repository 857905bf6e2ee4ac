/* PHP's own classes, functions and constants, for each version, as PHP source.
 *
 * reflected/ has what Reflection says, as `make builtins` wrote it. docblocks/ has what it cannot
 * say, written by hand; its README.md gives the format. Both are compiled in as sorted tables, so
 * nothing is set up, and any thread may ask at any time.
 *
 * A version is as PHP_VERSION_ID with patch 0: 70400 ... 80500. Names have no leading backslash.
 * Those of classes and functions ignore case, and so does the namespace of a constant. */
#ifndef PHLAT_CHECK_MODEL_STUBS_BUILTINS_H
#define PHLAT_CHECK_MODEL_STUBS_BUILTINS_H

#include "check/base/slice.h"
#include "core/base/text.h"

typedef enum { BUILTIN_CLASS, BUILTIN_FUNCTION, BUILTIN_CONSTANT } builtin_kind;

bool builtin_exists(builtin_kind kind, slice name, unsigned version);

/* Appends a whole PHP file: its namespace if any, and the one declaration with all members of that
 * version and their docblocks. Bodies are `{}`, and a value that cannot be told is the constant
 * UNKNOWN. False, with nothing appended, if that version lacks the name. */
bool builtin_source(builtin_kind kind, slice name, unsigned version, text *out);

/* Whether a function, or a method written `Class::name`, lists `false` among its results. */
bool builtin_may_return_false(slice name, unsigned version);

/* Every name of a kind in that version, as PHP spells it. The names are never freed. */
void builtin_names(builtin_kind kind, unsigned version, void (*each)(void *user, slice name),
                   void *user);

#endif
