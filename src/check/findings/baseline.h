/* A baseline: the findings that a project has accepted for now. Each entry stands for one finding
 * and holds no line number. docs/check.md gives the format. */
#ifndef PHLAT_CHECK_FINDINGS_BASELINE_H
#define PHLAT_CHECK_FINDINGS_BASELINE_H

#include "check/findings/findings.h"

enum { BASELINE_VERSION = 1 };

typedef struct {
    const char *path, *rule, *severity, *message;
    const char *source; /* The hash of the source line, in hexadecimal. */
    bool used, fixed;
} baseline_entry;

/* All zeroes is an empty baseline. */
typedef struct {
    baseline_entry *at;
    size_t count;
} baseline;

phlat_status baseline_load(arena *pool, const char *path, baseline *out, phlat_error *error);

/* Leaves out the entries that are fixed. */
phlat_status baseline_save(baseline *accepted, const char *path, phlat_error *error);

/* Drops the findings that have an entry. An entry that is left over is marked as fixed if its file
 * is gone or was checked whole. */
void baseline_apply(baseline *accepted, findings *list);

/* Moves all the findings into the baseline. */
void baseline_accept(baseline *accepted, findings *list);

#endif
