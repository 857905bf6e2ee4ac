/* The walk that brings each node of a unit to the rules that look at its kind. */
#ifndef PHLAT_CHECK_RULES_WALK_H
#define PHLAT_CHECK_RULES_WALK_H

#include "check/rules/common/rule.h"

/* For each kind of node, the rules that are on and look at it. */
typedef struct {
    rule_set by_kind[SYNTAX_KIND_COUNT];
    rule_set if_tested[SYNTAX_KIND_COUNT];
} rule_dispatch;

rule_dispatch dispatch_for(rule_set rules);

/* Walks from the root of `r->facts`. */
void walk_unit(rule_context *r, const rule_dispatch *dispatch);

#endif
