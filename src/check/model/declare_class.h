/* Collects what one class declares, by name alone. */
#ifndef PHLAT_CHECK_MODEL_DECLARE_CLASS_H
#define PHLAT_CHECK_MODEL_DECLARE_CLASS_H

#include "check/model/names.h"

/* `name` is its full name, or the one made up for an anonymous class. */
class_decl *declare_class(const lexical *here, const syntax *at, ref name);

/* Gives a class, which no other thread can see yet, the name that it is known by. */
void name_class(worker *w, class_decl *decl, ref name);

/* A member that is in no list yet. */
member *new_member(const lexical *here, member_kind kind, ref name, const syntax *at,
                   const syntax *holder);

/* The same for a method of `here->owner`, and for the body of a `@method` that has a name. */
member *new_method(const lexical *here, const syntax *at);
member *new_magic_method(const lexical *here, slice tag);

/* The key of a member in a class's table. Magic members have keys of their own. */
static inline uint64_t member_key(member_kind kind, ref key, bool magic) {
    return (uint64_t)((kind == M_CASE ? M_CONSTANT : kind) << 1 | magic) << 32 | key;
}

/* A docblock's templates, by name alone. `owner` is as in their elements. */
template_list scan_templates(const lexical *here, slice docblock, ref owner);

#endif
