/* Whether a class, function or constant that nothing declares is worth a finding, and its words. */
#ifndef PHLAT_CHECK_RULES_SYMBOLS_UNKNOWN_NAMES_H
#define PHLAT_CHECK_RULES_SYMBOLS_UNKNOWN_NAMES_H

#include "check/model/stubs/builtins.h"
#include "check/rules/common/rule.h"

typedef struct {
    builtin_kind kind;
    ref name;      /* In full; an unqualified function or constant is put in the namespace. */
    slice written; /* In the source. */
    /* PHP does not look it up there, as in a type or after `instanceof`. So a name that some other
     * version of PHP declares does no harm. */
    bool is_passive;
    slice documented; /* Where to report it, if it is a docblock that names it. */
} unknown_name;

/* Reports it, unless it may exist after all or the same mistake has a finding already. */
void report_unknown_name(rule_context *r, const syntax *at, unknown_name missing);

/* Judges a `use function` or a `use const`. If the name is used, the finding is at that use. */
void check_global_import(rule_context *r, const syntax *at, builtin_kind kind);

/* Whether the node, or the nearest around it that the flow visited, is meant for some other PHP or
 * library. */
bool is_foreign_code(const rule_context *r, const syntax *at);

#endif
