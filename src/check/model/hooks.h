/* The hooks of a property. */
#ifndef PHLAT_CHECK_MODEL_HOOKS_H
#define PHLAT_CHECK_MODEL_HOOKS_H

#include "check/model/declarations.h"

/* The list of them, or NULL. */
const syntax *hooks_of(const member *property);

/* Whether a hook makes the property of this name store a value: it names it, or is `set =>`. */
bool hook_uses_storage(const syntax_tree *tree, const syntax *hook, slice property);

/* Whether a property can only be used through the one hook of this name, and stores nothing. */
bool has_only_hook(const phlat_session *s, const member *property, const char *name);

#endif
