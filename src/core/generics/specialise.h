/* Specialisation: what an instance gives to the templates of its class and of its ancestors.
 * Instances must be expanded, and results are. An argument that nobody chose is the template's
 * default, else its bound, with PHLAT_FLOW_TEMPLATE_DEFAULT in `flow`. One that call-site variance
 * leaves open is a range, from the binding's `least` to its `type`. */
#ifndef PHLAT_CORE_GENERICS_SPECIALISE_H
#define PHLAT_CORE_GENERICS_SPECIALISE_H

#include "core/inspect/substitute.h"
#include "core/world/world.h"

/* One binding for each template of `ancestor`, in order, in scratch memory. `instance` is any type;
 * the members that cannot be objects are passed over, and one that does not descend from `ancestor`
 * gives the bounds. */
binding_span specialise_class(phlat_session *s, ref instance, const class_info *ancestor);

/* The operation `specialise`. It overwrites `*report`, with the cause `template_default` if nobody
 * chose the argument, and fails with PHLAT_ERR_WORLD if there is no such class or template. */
ref specialise_template(phlat_session *s, ref instance, ref class_name, ref template_name,
                        phlat_report *report);

/* The type that a member of `owner`, declared as `declared` (as written), has on `instance`. */
ref specialise_member(phlat_session *s, ref instance, const class_info *owner, ref declared);

/* Whether every value of `type` is an instance of `ancestor`. */
bool instance_descends(phlat_session *s, ref type, const class_info *ancestor);

/* The class-like of this name. Fails with PHLAT_ERR_WORLD if there is none. */
const class_info *class_required(phlat_session *s, ref name);

/* The type with every missing template argument written out. */
ref specialise_defaults(phlat_session *s, ref type);

#endif
