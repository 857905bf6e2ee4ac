/* Types and declarations as they are shown to people. All texts are in scratch memory. */
#ifndef PHLAT_CHECK_MODEL_DISPLAY_H
#define PHLAT_CHECK_MODEL_DISPLAY_H

#include "check/model/declarations.h"

/* A type around `type` that names only what the source names: an anonymous class becomes its
 * parents, a trait any object, and a count's limit `max`. */
ref presentable_type(worker *w, ref type);

/* That type in full, in the notation. */
const char *type_text(worker *w, ref type);

/* The same for a message: a class goes by its short name, unless another in `type` or in `beside`
 * has the same, and a template by its name alone. `beside` may be 0. */
const char *short_type_text(worker *w, ref type, ref beside);

/* The short name of a class, or "an anonymous class". */
const char *class_title(worker *w, const class_decl *decl);

/* Such as "Box::map()", "Box::$size", "Box::MAX" or "strlen()". */
const char *member_title(worker *w, const member *declared);

#endif
