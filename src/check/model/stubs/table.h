/* A table is text that is searched in place. Each line has a name, a range of versions and the
 * rest, with a tab between. Lines are sorted by the name in capitals. A member is named
 * `Class::member`. A range is `8.1`, `8.1-`, `-8.3`, `8.0-8.2`, or `-` for every version. */
#ifndef PHLAT_CHECK_MODEL_STUBS_TABLE_H
#define PHLAT_CHECK_MODEL_STUBS_TABLE_H

#include "check/base/slice.h"

typedef struct {
    slice name, versions, text;
} table_row;

/* The lines whose name is `name`, in any case. */
slice table_named(slice table, slice name);

/* Whether some name starts with that namespace. */
bool table_has_namespace(slice table, slice space);

/* The lines of the members of that class. */
slice table_members(slice table, slice class_name);

/* Takes lines out of `rows` until one is for that version. False if none is left. */
bool table_next(slice *rows, unsigned version, table_row *row);

#endif
