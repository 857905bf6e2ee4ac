/* The flow's way in. A *unit* is code that is followed by itself: a function or method, a property
 * or constant with its hooks, a class's attributes, or the top level of a file. Each function here
 * may fail through the session, and gives facts in scratch memory. */
#ifndef PHLAT_CHECK_FLOW_UNITS_H
#define PHLAT_CHECK_FLOW_UNITS_H

#include "check/flow/facts.h"

/* The root of its facts is the function or case, the promoted parameter, or the whole statement
 * that declares the property or constant. The other declarators of that statement are not visited.
 */
unit_facts infer_member(worker *w, const member *declared);

/* The root of its facts is the class; they reach only as far as its attributes. */
unit_facts infer_class_attributes(worker *w, const class_decl *decl);

unit_facts infer_top_level(worker *w, const source_file *file);

#endif
