/* What is read when first named: PHP's own declarations, and those of files that are not listed. */
#ifndef PHLAT_CHECK_MODEL_LATE_SYMBOLS_H
#define PHLAT_CHECK_MODEL_LATE_SYMBOLS_H

#include "check/model/symbol_keys.h"

typedef struct {
    void *found;  /* A declaration, CONTESTED or ABSENT. */
    ref original; /* If it is not 0, the name is an alias of this class. */
} late_symbol;

bool is_own_of_php(worker *w, symbol_kind kind, ref name);

/* For a name that no listed file declares. Any thread may ask. */
late_symbol find_late_symbol(worker *w, symbol_kind kind, ref name);

/* The same, for what lies in the project's PSR folders although no autoloader would find it. That
 * takes a scan of them all, so it is not for a name that is only tried, as a string's text is. */
void *find_stray_symbol(worker *w, symbol_kind kind, ref name);

/* The file from which Composer would load a class, or NULL. This is for the indexing thread. */
const source_file *autoloaded_file(worker *w, ref name);

/* The file's class_alias() that makes this name, or NULL. */
const mention *alias_in(worker *w, const source_file *file, ref name);

#endif
