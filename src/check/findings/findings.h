/* The findings of one check: making, sifting and counting them. */
#ifndef PHLAT_CHECK_FINDINGS_FINDINGS_H
#define PHLAT_CHECK_FINDINGS_FINDINGS_H

#include "check/codebase.h"

/* Every text but the path is readable (see readable.h), and NULL where there is none. */
typedef struct {
    php_place place;
    php_rule rule;
    php_verdict verdict;
    const char *path, *message;
    const char *given, *expected, *why, *witness;

    /* The source line, cut around what is meant. All are "" if the file cannot be read. */
    const char *before, *marked, *after;
    uint32_t column, end_column; /* In characters, from 1. The end is just after `marked`. */
    uint32_t line_hash;          /* Of the whole line, less its blanks. */

    uint64_t fingerprint; /* Unique in the check, and the same after lines have moved. */
    bool is_deferred;     /* A note that fails nothing, as the baseline cannot speak for it. */
    bool dropped;         /* For findings_sweep(). */
} finding;

typedef struct {
    codebase *code;
    finding *at; /* By path, then by place. */
    size_t count;
    size_t ignored, baselined, fixed, mild; /* Why others are not listed. */
    size_t deferred;
    bool *partly_checked; /* For each file: some of it could not be read, and may hide findings. */
} findings;

/* "error", "warning" or "note". */
const char *severity_name(php_severity severity);

void findings_collect(findings *list, codebase *code);

/* Puts more findings in their places among the others. */
void findings_add(findings *list, const finding *more, size_t count);

void findings_drop_below(findings *list, php_severity least);

/* Removes the findings that are marked as dropped, and returns how many. */
size_t findings_sweep(findings *list);

size_t findings_count(const findings *list, php_severity severity);

/* The sites that were decided, and those that were not. */
size_t findings_checked_sites(const findings *list);
size_t findings_unknown_sites(const findings *list);

#endif
