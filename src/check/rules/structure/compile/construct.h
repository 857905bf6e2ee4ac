/* A node with what PHP's compiler knows when it comes to it, and how to refuse it. */
#ifndef PHLAT_CHECK_RULES_STRUCTURE_COMPILE_CONSTRUCT_H
#define PHLAT_CHECK_RULES_STRUCTURE_COMPILE_CONSTRUCT_H

#include "check/rules/common/rule.h"

typedef struct construct {
    rule_context *r;
    const syntax *at;
    const struct construct *outer;  /* NULL for the file. */
    const syntax *class, *function; /* The innermost around it, or NULL. */
} construct;

/* Reports that PHP refuses `shown`, unless that line has such a finding already. */
void refuse(const construct *c, const syntax *shown, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

static inline bool is_spelled(const construct *c, const syntax *at, const char *word) {
    return slice_is(source_at(c->r, at), word);
}

static inline bool is_variable_named(const construct *c, const syntax *at, const char *name) {
    return at->kind == N_VARIABLE && slice_equal(source_at(c->r, at), slice_of(name));
}

static inline bool is_inside(const construct *c, syntax_kind class_kind) {
    return c->class && c->class->kind == class_kind;
}

/* Whether a parameter declares a property. */
static inline bool is_promoted(const syntax *at) {
    return (at->flags & (IS_VISIBILITY | IS_SET_VISIBILITY | IS_READONLY | IS_FINAL)) ||
           child_at(at, PARAMETER_HOOKS);
}

/* The variable that N_PROPERTIES, or a parameter, declares first. */
static inline const syntax *first_variable(const syntax *at) {
    return at->kind == N_PARAMETER ? child_at(at, PARAMETER_VARIABLE)
                                   : child_at(at, GROUP_DECLARATORS) + 2;
}

static inline const syntax *hooks_in(const syntax *at) {
    return child_at(at, at->kind == N_PARAMETER ? PARAMETER_HOOKS : GROUP_HOOKS);
}

/* Where the names at a node are read. */
lexical lexical_around(const construct *c, const syntax *at);

#endif
