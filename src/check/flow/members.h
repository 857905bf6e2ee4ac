/* Finding the members of objects and classes, and what a value calls. */
#ifndef PHLAT_CHECK_FLOW_MEMBERS_H
#define PHLAT_CHECK_FLOW_MEMBERS_H

#include "check/flow/flow.h"

/* A member of each object that the receiver may be. `name` is as written, or 0 if it is computed.
 */
member_access *find_on(flow *f, value receiver, member_kind kind, ref name);

/* The objects of a type, and the instances of the classes that its strings name. */
ref instances_named(worker *w, ref type, ref unused);

/* Whether some class among the members has __get(). */
bool has_magic_getter(flow *f, ref type);

/* The instances of the class that stands before `::` or after `new`. It evaluates an expression. */
value evaluate_class(flow *f, const syntax *at);

/* Evaluates the object or class, and any computed name, of `->` or `::`, and finds the member.
 * `*skipped` is as for enter_chain(). */
member_access *evaluate_access(flow *f, const syntax *at, bool quiet, state *skipped);

/* What the properties or constants that were found hold together. */
value accessed_value(flow *f, const member_access *access);

/* A look-up that found one function or global constant or, for NULL, is unknown. */
member_access *access_to_global(flow *f, member_kind kind, const member *declared);

/* What is called when a value is: a closure, a function's name, a pair, or __invoke(). */
member_access *find_callable(flow *f, value callee);

#endif
