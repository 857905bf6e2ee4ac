/* What getters and setters do to a property that may be null. An override may do otherwise, so all
 * of this only excuses a null, and narrows nothing. */
#ifndef PHLAT_CHECK_FLOW_ACCESSORS_H
#define PHLAT_CHECK_FLOW_ACCESSORS_H

#include "check/flow/flow.h"

/* Notes the properties of its object to which a short method gives a value. */
void note_setter(flow *f, const call *made);

/* The same for the setters in `$variable = (new Foo())->setA()->setB()`, once that is done. */
void note_built_object(flow *f, const syntax *variable, const syntax *source);

/* V_RARE_NULL if `$this->name` is read after its method has called one that fills it, or else 0. */
uint32_t doubts_of_own_property(flow *f, const syntax *at, value held);

/* V_RARE_NULL if the call is of a plain getter whose property was set or tested, or else 0. */
uint32_t doubts_of_getter(flow *f, const call *made);

/* Whether a property that the class `user` has is filled by a method that a framework runs before
 * all others, as PHPUnit does setUp(). */
bool is_set_up_first(worker *w, const class_decl *user, const member *property);

/* Whether every way out of a method returns `$this`. */
bool returns_its_object(worker *w, const member *method);

#endif
