/* A *site* is a place where a value meets a declared type. This judges one, and words its finding.
 */
#ifndef PHLAT_CHECK_RULES_COMMON_SITES_H
#define PHLAT_CHECK_RULES_COMMON_SITES_H

#include "check/rules/common/fit.h"
#include "check/rules/common/rule.h"

enum {
    SITE_STRICT = 1 << 0,    /* PHP converts nothing here but int to float. */
    SITE_UNCERTAIN = 1 << 1, /* PHP may enforce something else: an override's type, or none. */
    SITE_BUILTIN = 1 << 2,   /* A parameter of PHP's own, which takes null unless strict. */
    SITE_WIDENS = 1 << 3,    /* An int that stands for a float is not worth a note. */
    SITE_UNCOUNTED = 1 << 4  /* It is none of the sites that a summary counts. */
};

typedef struct {
    slice source;
    value expected; /* Its `native` is what PHP enforces there. */
    uint32_t flags;
} demand;

typedef struct {
    php_verdict verdict; /* PHP_FINE if there is nothing to report. */
    demand wanted;
    ref given;
    ref residue;             /* The part of it that does not fit. */
    const char *consequence; /* Such as "some values do not fit"; NULL if PHP refuses it. */
} judgement;

/* SITE_STRICT if the file says so. */
static inline uint32_t file_strictness(const rule_context *r) {
    return r->here.file->strict_types ? SITE_STRICT : 0;
}

/* Counts a site that was judged in some other way. `residue` is what does not fit. */
void count_site(rule_context *r, const demand *wanted, ref given, ref residue);

/* Judges the site, and counts it as checked or as unknown. */
judgement judge_site(rule_context *r, demand wanted, value given);

/* Reports "SUBJECT must be EXPECTED, but is GIVEN: CONSEQUENCE". The format gives the subject. */
void report_misfit(rule_context *r, const judgement *found, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

#endif
