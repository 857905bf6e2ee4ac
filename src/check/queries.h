/* The way of a code base's sites through the batch engine. */
#ifndef PHLAT_CHECK_QUERIES_H
#define PHLAT_CHECK_QUERIES_H

#include "batch/commands/in_memory.h"
#include "check/codebase.h"

/* One query for each site, with its place: whether the given type refines the expected one, and
 * what the check makes of it if not. Logs and the coercion report hold these. They are in the code
 * base's pool.
 */
batch_query *queries_of_sites(codebase *code);

phlat_status queries_save_report(codebase *code, const char *path, phlat_error *error);

#endif
