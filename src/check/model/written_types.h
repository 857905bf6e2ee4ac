/* Types as the source writes them, in PHP's own syntax and in docblocks. None of this asks the
 * lattice, and nothing is expanded. */
#ifndef PHLAT_CHECK_MODEL_WRITTEN_TYPES_H
#define PHLAT_CHECK_MODEL_WRITTEN_TYPES_H

#include "check/model/complaints.h"
#include "check/model/tags.h"

/* An N_TYPE; 0 for NULL. */
ref native_type(const lexical *here, const syntax *at);

/* `static` in a class, with its own templates for arguments; with `flags`, also `$this`. */
ref late_bound_type(worker *w, const class_decl *decl, uint32_t flags);

/* Takes a type off the front of a tag's body. A bare name that means nothing is `mixed`. Gives 0 if
 * there is no type. What is amiss is added to `complaints`, unless that is NULL. */
ref take_type(const lexical *here, slice *body, complaint **complaints);

/* The type in the body of a `@var`, before or after the variable if it names one. */
ref take_variable_type(const lexical *here, slice body, slice *variable, complaint **complaints);

/* The type of the best `@var` in a docblock that names `variable` or no variable at all, or 0. */
ref variable_type(const lexical *here, slice docblock, slice variable, complaint **complaints);

/* Fills in the bounds and defaults of `templates`, which must be visible from `here`. With
 * `state_bounds`, each template's element comes to state its bound. */
void read_templates(const lexical *here, slice docblock, template_list templates, bool state_bounds,
                    complaint **complaints);

/* The template that stands for a parameter in `($name is ...)`. */
ref parameter_template(phlat_session *s, ref function, slice name);

#endif
