/* How a class inherits, and where it finds its members. None of this asks the lattice. */
#ifndef PHLAT_CHECK_MODEL_LINEAGE_H
#define PHLAT_CHECK_MODEL_LINEAGE_H

#include "check/model/symbol_index.h"
#include "check/model/unread_methods.h"

typedef struct {
    /* One for each of the class's parent_links: NULL if it is unknown or would close a cycle. */
    const class_decl **parents;
    const class_decl *parent; /* The class that it extends. */
    /* Itself, then the classes above it, then all its interfaces and traits. */
    const class_decl **ancestors;
    uint32_t ancestor_count;
    uint32_t marks; /* Those of all its ancestors. */
    /* Its own copies of what its traits bring, after `as` and `insteadof`. One that the class
     * writes out itself is not among them. */
    key_map imported;
    member *first_imported;
    /* A class with unread methods copies those of its traits when they are first looked up. This
     * leads from their unread_key() to the trait, and the copies are a list of their own. */
    key_map lenders;
    _Atomic(const void *) borrowed;
    bool has_magic_members; /* Some ancestor, or a stub of one, may declare any. */
    bool cyclic;            /* Some parent descends from it. */
    bool unknown_parents;   /* It may descend from anything: some ancestor is unknown. */
    bool unknown_members;   /* It may have any member: it is that, a trait, or partly unreadable. */
} class_lineage;

const class_lineage *lineage_of(worker *w, const class_decl *decl);

/* A class descends from itself. */
bool descends_from(worker *w, const class_decl *decl, const class_decl *ancestor);
bool descends_from_name(worker *w, const class_decl *decl, const char *name);

/* In all of these, `key` is as in `member`, and M_CONSTANT finds cases too. */

/* What the class writes out itself or takes from a trait. */
const member *own_member(worker *w, const class_decl *decl, member_kind kind, ref key);

/* All that the class takes from its traits, up to a NULL, in scratch memory. */
const member *const *imported_members(worker *w, const class_decl *decl);

/* What PHP finds, whatever its visibility. */
const member *find_real_member(worker *w, const class_decl *decl, member_kind kind, ref key);

/* The nearest `@method` or `@property`. */
const member *find_magic_member(worker *w, const class_decl *decl, member_kind kind, ref key);

/* What PHP finds or, if a nearer class or none has that, the magic one. */
const member *find_member(worker *w, const class_decl *decl, member_kind kind, ref key);

/* find_real_member() for a method with a fixed lower-case name. */
const member *find_method(worker *w, const class_decl *decl, const char *name);

/* Whether code in the class `scope`, which may be NULL, can see a member of this visibility. */
bool is_visible(worker *w, const member *declared, uint32_t visibility, const class_decl *scope);

/* The nearest members that `declared` overrides or implements: one for each way up, unless another
 * of them overrides it in turn. A trait's abstract members count. */
enum { MAX_OVERRIDDEN = 8 };
uint32_t overridden_members(worker *w, const member *declared, const member *out[MAX_OVERRIDDEN]);

#endif
