/* What the check of a file leaves behind. Its texts last as long as the analysis. */
#ifndef PHLAT_CHECK_RULES_COMMON_RESULTS_H
#define PHLAT_CHECK_RULES_COMMON_RESULTS_H

#include "check/base/containers.h"
#include "check/rules/table/rule_table.h"

typedef enum { PHP_FINE, PHP_NOTE, PHP_WARNING, PHP_ERROR } php_severity;

typedef struct {
    php_severity severity;
    bool php_refuses; /* PHP throws or will not compile it, whatever the docblocks say. */
} php_verdict;

typedef struct {
    uint32_t file;         /* An index into php_analysis.files. */
    uint32_t line, column; /* Both from 1. The column counts bytes, after any BOM. */
    uint32_t length;       /* Of the source text that is meant, in bytes; it may span lines. */
} php_place;

/* What a rule found. The last four texts are NULL where there is none. */
typedef struct {
    php_place place;
    php_rule rule;
    php_verdict verdict;
    const char *message;
    const char *given, *expected, *why, *witness;
} php_remark;

/* A place where a value meets a declared type, as a query: `given` refines `demanded` unless there
 * is a finding. That is the declared type, with whatever is too vague to be held to it. */
typedef struct {
    php_place place;
    ref given, demanded;
} php_site;

/* An ignore comment in a checked file. */
typedef struct {
    php_place place;                /* Of its tag. */
    uint32_t first_line, last_line; /* It hides what starts on these. */
    rule_set rules;                 /* ANY_RULE for one of ours that names none. */
    const char *fault;              /* What is misspelt in it, or NULL. */
    bool is_foreign;                /* It was written for another tool. */
} php_ignore;

/* The type of an expression. The offsets are in the file, with any BOM. */
typedef struct {
    uint32_t start, end, line;
    const char *type;
} php_typed_span;

typedef struct {
    size_t sites_checked;
    size_t sites_presumed; /* Those of them whose value has a type that is only presumed. */
    size_t sites_unknown;  /* Typed places that were given a value of unknown type. */
    size_t exact, narrower, failed; /* Calls of assertType(). */
} php_counts;

/* The lists are on the heap. */
typedef struct {
    VECTOR(php_remark) remarks;
    VECTOR(php_site) sites;
    VECTOR(php_ignore) ignores;
    VECTOR(php_typed_span) types;
    php_counts counts;
} file_results;

#endif
