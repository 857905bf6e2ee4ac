/* The magic of Laravel's Eloquent, for classes with MARK_ELOQUENT: models, builders and relations.
 * A model passes calls to a new builder, a relation to its builder, and that to the query. */
#ifndef PHLAT_CHECK_FLOW_ELOQUENT_H
#define PHLAT_CHECK_FLOW_ELOQUENT_H

#include "check/flow/facts.h"

/* The builder to which a model passes the calls that it lacks; 0 for anything else, and for a model
 * with a builder of its own. */
ref builder_of_model(worker *w, ref instance);

bool is_model(worker *w, const class_decl *decl);

/* The method that a model's `scopeName()` gives to it, its builders and its relations; or NULL. It
 * is in scratch memory. */
const member *find_scope(worker *w, ref instance, ref name);

/* A member's signature as its users see it. A model's `@method` tags are mostly generated: their
 * results are hints for an editor, such as `Builder|Post`, and where they repeat a method of the
 * query, their parameters are guesses. */
const signature *signature_in_use(worker *w, const member *declared);

/* What a model's relation holds when it is read as a property, or 0. */
ref related_models(worker *w, ref instance, ref name);

/* Whether a property is a model's column with a cast or a mutator, as one that is read as an object
 * or an array must have. They take other kinds of value too, as a date's cast takes a string. */
bool is_cast_column(worker *w, const member_use *use);

#endif
