/* What the code declares: files, classes and their members, by name alone.
 *
 * A declaration never changes once other threads can see it. What takes other declarations to work
 * out, such as a class's ancestors or a method's types, hangs on an atomic pointer and is made when
 * first needed. Threads that race for it compute the same thing, and the first to finish wins. */
#ifndef PHLAT_CHECK_MODEL_DECLARATIONS_H
#define PHLAT_CHECK_MODEL_DECLARATIONS_H

#include <stdatomic.h>

#include "check/base/worker.h"
#include "check/project/file_role.h"
#include "check/syntax/tree.h"
#include "core/world/world.h"

typedef struct class_decl class_decl;
typedef struct source_file source_file;

/* A namespace and its imports. */
typedef struct name_scope {
    slice space;
    key_map imports;
    uint32_t start; /* In the source. */
    const struct name_scope *earlier;
} name_scope;

typedef enum { M_METHOD, M_PROPERTY, M_CONSTANT, M_CASE, M_FUNCTION } member_kind;

/* These follow the IS_* flags of a declaration's syntax. */
enum {
    IS_MAGIC = 1 << 16,           /* A member from `@method` or `@property`. */
    IS_DEFINED = 1 << 17,         /* A constant from define(), whose value is just a setting. */
    IS_OPTIONAL = 1 << 18,        /* A parameter that a call may leave out. */
    IS_PROMOTED = 1 << 19,        /* A property that a constructor's parameter declares. */
    IS_WRITE_ONLY = 1 << 20,      /* From `@property-write`. */
    IS_ANONYMOUS = 1 << 21,       /* A class. */
    IS_SHADOWED = 1 << 22,        /* A class whose name means something else outside its file. */
    IS_CONDITIONAL = 1 << 23,     /* Declared inside some other statement, so perhaps never. */
    IS_HOOKED = 1 << 24,          /* A property with hooks. */
    IS_PREFER_REFERENCE = 1 << 25 /* A parameter of PHP's own that takes a value too. */
};

enum { SUMMARY_DEPTHS = 2 };

/* A member of a class, a function or a global constant. */
typedef struct member {
    member_kind kind;
    uint32_t flags; /* IS_*, with the visibility and abstractness that PHP implies. */
    uint32_t marks; /* MARK_*, from its docblock. */
    ref name;
    ref key;                 /* What it is found by: the name, folded for a method or function. */
    const class_decl *owner; /* What `self` means in it; NULL outside a class. */
    const class_decl *declaring; /* Whose body has it: a trait, for what `owner` takes from one. */
    const source_file *file;
    /* The function, declarator, case, promoted parameter or define()'s value; for a magic member,
     * the class. */
    const syntax *at;
    const syntax *holder;      /* The declaration around that, which has its docblock. */
    slice tag;                 /* The body of a magic member's tag. */
    const struct member *stub; /* The one whose docblock overrides its own, or NULL. */
    struct member *next;       /* In its class or its file. */

    _Atomic uint32_t glimpse; /* Relaxed, since it stands for itself. */
    _Atomic(const void *) signature;
    union {
        _Atomic(const void *) constant, whole; /* The second is for a function. */
    };
    _Atomic(const void *) body;
    _Atomic(const void *) summaries[SUMMARY_DEPTHS];
} member;

typedef struct {
    ref name;
    ref type; /* The template element. A function's states its bound; a class's is in the world. */
    ref bound, fallback; /* As written; the second is 0 if there is no default. */
    variance variance;
    bool has_default;
    const char *at; /* Its name in the source. */
} template_decl;

typedef struct {
    template_decl *at;
    uint32_t count;
} template_list;

typedef enum { BY_TRAIT_USE, BY_EXTENDING, BY_IMPLEMENTING } inheritance;

/* What an interface extends counts as BY_IMPLEMENTING. */
typedef struct {
    inheritance how;
    ref name;
    const syntax *at;     /* The name; NULL if PHP implies the parent, as UnitEnum for an enum. */
    const syntax *holder; /* The `use` statement of a trait. */
} parent_link;

struct class_decl {
    /* Unique in the analysis. An anonymous or shadowed class gets a name that phlat makes up. */
    ref name, folded;
    ref written_name; /* As in the source; 0 if it is anonymous. */
    ref type;         /* Without template arguments. */
    ref backing;      /* PHLAT_INT or PHLAT_STRING for a backed enum. */
    uint8_t kinds;    /* One PHLAT_NAMES_*. */
    uint32_t flags, marks;
    const source_file *file;
    const syntax *at;
    slice docblock;
    bool has_magic_members; /* Some tag there declares a member. */
    bool has_header_tags;   /* Some tag there is for its class_header. */
    const class_decl *stub; /* The one whose docblock overrides its own, or NULL. */
    class_decl *next;       /* In its file. */

    key_map members; /* Those that it writes out itself. */
    member *first_member;
    /* The methods of a library's class that are in neither of those; see unread_methods.h. */
    key_map unread;
    struct unread_method *first_unread;
    template_list templates; /* By name alone; class_header has their bounds. */
    ref *aliases;            /* The names of its type aliases. */
    parent_link *parents;
    uint32_t alias_count, parent_count;

    struct trait_user {
        const class_decl *decl;
        struct trait_user *next;
    } * users; /* Of a trait: the classes and traits, in checked files, that use it. */

    _Atomic(const void *) lineage, header, writes, all_members, abstract_members;
};

/* A name that a file mentions in a way that concerns the whole project. */
typedef struct mention {
    enum { MENTION_GLOBAL, MENTION_CLASS_ALIAS, MENTION_SERVICE } kind;
    ref name;
    ref original; /* The class of an alias or a service, or 0 if that is computed. */
    struct mention *next;
} mention;

struct source_file {
    const char *path; /* NULL for a declaration of PHP's own. */
    size_t size;
    uint8_t bom_length; /* What precedes the tree's source in the file. */
    bool checked;       /* Otherwise it only gives declarations. */
    bool in_library;    /* It lies in a vendor folder, and is not checked. */
    bool outlined;      /* Most of its methods are read when first named. */
    bool is_plain_data; /* It was read and dropped, and has nothing more to check. */
    file_role role;
    uint64_t identity; /* On the disk, if it is listed; or 0. */
    bool strict_types;
    const char *unreadable; /* Why it has no tree, or NULL. */
    syntax_tree tree;
    const name_scope *scopes; /* The last one. */
    class_decl *classes;
    member *globals;  /* Its functions and constants. */
    key_map declared; /* From the offset of a class, plus one, to its class_decl. */
    key_map shadowed; /* Its shadowed classes, by folded written name. */
    mention *mentions;
};

static inline bool is_builtin(const source_file *file) {
    return !file->path;
}

static inline const class_decl *class_declared_at(const source_file *file, const syntax *at) {
    return map_get(&file->declared, (uint64_t)at->start + 1);
}

/* The declaration whose docblock gives the class its templates. */
static inline const class_decl *template_source(const class_decl *decl) {
    return decl->stub && decl->stub->templates.count > 0 ? decl->stub : decl;
}

static inline bool is_trait(const class_decl *decl) {
    return decl->kinds == PHLAT_NAMES_TRAIT;
}

static inline bool is_interface(const class_decl *decl) {
    return decl->kinds == PHLAT_NAMES_INTERFACE;
}

static inline bool is_enum(const class_decl *decl) {
    return decl->kinds == PHLAT_NAMES_ENUM;
}

/* What was made for `slot`, or NULL. The acquire pairs with the release in publish(). */
static inline const void *published(const _Atomic(const void *) *slot) {
    return atomic_load_explicit((_Atomic(const void *) *)slot, memory_order_acquire);
}

/* Offers `made`, and returns it or what another thread offered first. */
static inline const void *publish(const _Atomic(const void *) *slot, const void *made) {
    const void *earlier = NULL;
    return atomic_compare_exchange_strong_explicit((_Atomic(const void *) *)slot, &earlier, made,
                                                   memory_order_acq_rel, memory_order_acquire)
               ? made
               : earlier;
}

#endif
