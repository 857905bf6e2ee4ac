/* A baseline: the findings that a project has accepted for now. Each entry stands for one finding
 * and holds no line number. docs/checking/baselines.md gives the format. */
#ifndef PHLAT_CHECK_FINDINGS_BASELINE_H
#define PHLAT_CHECK_FINDINGS_BASELINE_H

#include "check/findings/findings.h"

enum { BASELINE_VERSION = 2 };

typedef struct baseline_entry {
    const char *path, *rule, *severity, *message;
    const char *source;                   /* The hash of the source line, in hexadecimal. */
    const struct baseline_entry *present; /* The same finding as it is today, or NULL. */
    bool used, fixed;
} baseline_entry;

/* All zeroes is an empty baseline that no check has made, and that defers nothing. */
typedef struct {
    baseline_entry *at;
    size_t count;
    unsigned version;
    const char *const *rules; /* Those that it was made with, and then NULL. */
} baseline;

phlat_status baseline_load(arena *pool, const char *path, baseline *out, phlat_error *error);

/* Leaves out the entries that are fixed. */
phlat_status baseline_save(baseline *accepted, const char *path, phlat_error *error);

/* Drops the findings that have an entry. An entry that is left over is marked as fixed if its file
 * is gone, or was checked whole with its rule. */
void baseline_apply(baseline *accepted, findings *list);

/* Turns the findings that the baseline cannot speak for into notes that fail nothing. */
void baseline_defer(const baseline *accepted, findings *list);

/* Whether the check ran a rule that the baseline was not made with, or infers more than it knew. */
bool baseline_is_behind(const baseline *accepted, const findings *list);

/* Moves all the findings but those of `syntax` into the baseline, and adds the check's rules. */
void baseline_accept(baseline *accepted, findings *list);

#endif
