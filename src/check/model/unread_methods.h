/* Of the methods in the library classes that a project reaches, it names about one in ten. So most
 * are known by a hash of their name alone, and are parsed and declared when first looked up. Those
 * that are abstract in a class or a trait, and those that PHP calls by itself, are never unread. */
#ifndef PHLAT_CHECK_MODEL_UNREAD_METHODS_H
#define PHLAT_CHECK_MODEL_UNREAD_METHODS_H

#include "check/model/declarations.h"

typedef struct unread_method {
    uint64_t key;          /* unread_key() */
    const syntax *outline; /* NULL for a `@method`. */
    slice tag;
    struct unread_method *next;
    _Atomic(const void *) read;
} unread_method;

static inline uint64_t unread_key(slice name, bool magic) {
    return folded_key(name) << 2 | (magic ? 2 : 1);
}

/* The unread_key() for a member_key(), or 0 if that is no method's. */
uint64_t unread_key_for(worker *w, uint64_t key);

/* The member with that member_key() which a class writes out itself, or NULL. */
member *written_member(worker *w, const class_decl *decl, uint64_t key);

/* All that it writes out, in the order of the source but with those from tags last, up to a NULL.
 */
const member *const *written_members(worker *w, const class_decl *decl);

/* Those of them that are abstract. */
const member *const *abstract_members(worker *w, const class_decl *decl);

#define EACH_MEMBER(each, list)                                                                    \
    for (const member *const *each##_place = (list), *(each); ((each) = *each##_place);            \
         each##_place++)

#endif
