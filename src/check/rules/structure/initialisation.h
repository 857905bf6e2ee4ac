/* When the properties of a class get their first values, going by the text of its methods. */
#ifndef PHLAT_CHECK_RULES_STRUCTURE_INITIALISATION_H
#define PHLAT_CHECK_RULES_STRUCTURE_INITIALISATION_H

#include "check/rules/common/rule.h"

/* Whether the constructor of the property's class has surely set it before the node `before`, which
 * is in that constructor; or, for NULL, by its end. */
bool is_set_by_constructor(worker *w, const member *property, const syntax *before);

/* Whether a statement of the running constructor, before the node `before`, calls the parent's. */
bool has_called_parent(const rule_context *r, const syntax *before);

/* Whether a method of this name gives a new object its state, in the constructor's place. */
bool is_making_method(slice name);

/* Whether its docblock lets its own class change a readonly property. */
bool allows_private_mutation(const member *property);

/* Reports the running unit's property, if only its class could set it and that may fail to. */
void check_ever_set(rule_context *r);

/* Reports a read of `$this->name` to which the constructor comes before anything has set it. */
void check_set_before_read(rule_context *r, const syntax *at, const member *property);

#endif
