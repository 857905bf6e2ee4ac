/* When the properties of a class get their first values, going by the text of its methods. */
#ifndef PHLAT_CHECK_RULES_STRUCTURE_INITIALISATION_H
#define PHLAT_CHECK_RULES_STRUCTURE_INITIALISATION_H

#include "check/rules/common/rule.h"

/* Whether the constructor of the property's class has surely set it before the node `before`, which
 * is in that constructor; or, for NULL, by its end. */
bool is_set_by_constructor(worker *w, const member *property, const syntax *before);

/* Whether it has a native type and no default, so that reading it fails until it is set. */
bool starts_unset(const member *property);

/* Reports a property of the running unit that only its class could set, if that never does. */
void check_ever_set(rule_context *r);

/* Reports a read of `$this->name` in a constructor, if nothing can have set it yet. */
void check_set_before_read(rule_context *r, const syntax *at, const member *property);

#endif
