/* PHP's rules for names: namespaces and imports. */
#ifndef PHLAT_CHECK_MODEL_NAMES_H
#define PHLAT_CHECK_MODEL_NAMES_H

#include "check/model/declarations.h"

typedef enum { IMPORT_CLASS, IMPORT_FUNCTION, IMPORT_CONSTANT } import_kind;

/* Where a name or a type is read. */
typedef struct lexical {
    worker *w;
    const source_file *file;
    const name_scope *names;
    const class_decl *owner;     /* What `self` means. */
    const class_decl *declaring; /* Whose templates and aliases are visible. */
    template_list templates;     /* Of the function. */
    ref function;                /* The owner of those, such as `Box::map()`; or 0. */
    const struct lexical *outer; /* Of a closure. */
    arena *pool;                 /* For what is read here. */
    bool names_traits;           /* Elsewhere a trait's name in a docblock means any object. */
} lexical;

lexical lexical_at(worker *w, const source_file *file, const syntax *at, const class_decl *owner);

/* Where a member is declared, without its own templates. */
lexical lexical_of(worker *w, const member *declared);

static inline slice text_in(const lexical *here, const syntax *at) {
    return source_of(&here->file->tree, at);
}

/* name_fold() of a piece of text. */
ref fold_slice(phlat_session *s, slice name);

/* What follows the last backslash. */
slice short_name(slice name);

/* A key for a key_map. Constants are the only names whose case matters. */
uint64_t import_key(import_kind kind, slice alias);

void add_import(worker *w, name_scope *names, import_kind kind, slice alias, ref name);

/* The name that is imported under an alias, or 0. */
ref imported_name(const lexical *here, import_kind kind, slice alias);

/* The full name for one that is written here; an unqualified one is put in the namespace. */
ref qualify(const lexical *here, import_kind kind, slice written);

static inline bool is_relative_class(slice written) {
    return slice_is(written, "self") || slice_is(written, "static") || slice_is(written, "parent");
}

/* The same for a class, also from `self`, `static` and `parent`; 0 if those mean nothing here. */
ref class_name_at(const lexical *here, slice written);

#endif
