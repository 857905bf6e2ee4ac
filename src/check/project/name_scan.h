/* A quick look at the text of a PHP file, to tell whether it is worth parsing. It may also report
 * what only looks like code, in a comment or a string. */
#ifndef PHLAT_CHECK_PROJECT_NAME_SCAN_H
#define PHLAT_CHECK_PROJECT_NAME_SCAN_H

#include "check/base/slice.h"

typedef enum { SOUGHT_CLASS, SOUGHT_FUNCTION, SOUGHT_CONSTANT } sought_kind;

/* Reports each name, without its namespace, that the file may declare or make an alias. The source
 * ends in a NUL. */
void scan_declared_names(slice source, void (*found)(void *user, sought_kind kind, slice name),
                         void *user);

/* Reports each file that it includes by a fixed path: `path`, from `levels` above its folder. */
void scan_included_paths(slice source, void (*found)(void *user, unsigned levels, slice path),
                         void *user);

#endif
