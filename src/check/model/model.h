/* What the code declares. It is built in steps, with all threads joined between them, and is then
 * read-only, except that a member's signature is worked out when it is first needed. */
#ifndef PHLAT_CHECK_MODEL_MODEL_H
#define PHLAT_CHECK_MODEL_MODEL_H

#include <stdatomic.h>

#include "check/base/attempt.h"
#include "check/base/containers.h"
#include "check/base/php.h"
#include "check/syntax/literals.h"
#include "check/syntax/parser.h"
#include "core/world/world.h"

typedef struct class_decl class_decl;
typedef struct source_file source_file;
typedef struct signature signature;

/* How far the type of a value can be trusted. */
enum {
    V_DOCUMENTED = 1 << 0, /* It rests on a docblock, which PHP does not enforce. */
    V_LOOSE = 1 << 1,      /* It may hold values that never come, so only disjointness counts. */
    V_COARSE = 1 << 2,     /* The same, but only as to ranges, emptiness and other refinements. */
    V_INFERRED = 1 << 3,   /* Nobody wrote its template arguments, so wider ones would do. */
    V_EXACT = 1 << 4       /* An object of the very class named, and not of a descendant. */
};

/* What is known of an expression. The type is expanded and has no templates; 0 is unknown. */
typedef struct {
    ref type;
    uint32_t flags;
} value;

/* A namespace and its imports. */
typedef struct name_scope {
    slice space;
    key_map imports;
    uint32_t start; /* In the source. */
    const struct name_scope *earlier;
} name_scope;

typedef enum { M_METHOD, M_PROPERTY, M_CONSTANT, M_CASE, M_FUNCTION } member_kind;

/* These follow the IS_* flags of the syntax. */
enum {
    IS_MAGIC = 1 << 16,     /* What it takes and gives cannot be known. */
    IS_TENTATIVE = 1 << 17, /* PHP only deprecates an override that breaks its return type. */
    IS_DEFINED = 1 << 18    /* A constant from define(), whose value is just a setting. */
};

/* A member of a class, a function, a closure or a global constant. */
typedef struct member {
    member_kind kind;
    uint32_t flags;
    ref name;
    uint32_t by_reference; /* A bit for each such parameter; the last stands for all later ones. */
    const class_decl *owner; /* Or NULL. */
    const source_file *file; /* NULL if it is built in. */
    const syntax *at;        /* The function, declarator, case, promoted parameter or define(). */
    const syntax *holder;    /* The declaration around it, which has its docblock. */
    slice builtin;           /* The rest of its line among the built-ins. */
    struct member *next;     /* In its class or its file. */
    _Atomic(const signature *) signature;
    value constant;
    enum { UNEVALUATED, EVALUATING, EVALUATED } progress;
} member;

typedef struct {
    ref name;
    ref type; /* The template element, with no stated bound. */
    ref bound, fallback;
    variance variance;
} template_decl;

typedef struct {
    template_decl *at;
    uint32_t count;
} template_list;

typedef struct {
    const class_decl *decl;   /* NULL for a class or trait that is unknown. */
    const class_decl *holder; /* The class that uses the trait `decl`, or else `decl`. */
} relative;

typedef enum { BY_TRAIT_USE, BY_EXTENDING, BY_IMPLEMENTING } inheritance;

typedef struct {
    inheritance how;
    ref name;
    ref type;               /* With the arguments that a docblock gives. */
    const class_decl *decl; /* NULL if unknown. */
    const syntax *at;
    const char *documented_at; /* Where those arguments stand in the source, or NULL. */
    bool dropped;              /* It would close a cycle. */
} parent_link;

typedef struct {
    ref name;
    ref type;
} alias_decl;

struct class_decl {
    ref name, folded, type, backing;
    uint8_t kinds; /* One PHLAT_NAMES_*. */
    uint32_t flags;
    const source_file *file; /* NULL if it is built in. */
    const syntax *at;
    slice docblock;
    struct complaint *complaints; /* About that docblock. */
    class_decl *next;             /* In its file. */

    key_map members;
    member *first_member, *last_member;
    template_list templates;
    alias_decl *aliases;
    parent_link *parents;
    uint32_t alias_count, parent_count;
    ref inheritors; /* Of a sealed class, as a union; or 0. */

    /* Itself and its ancestors, in the order in which PHP looks for a member. */
    const relative *lineage;
    uint32_t lineage_count;
    const class_decl *parent;
    bool linking;
    bool leaves_arguments_unsaid; /* It inherits from a generic class, and no docblock says how. */
    bool shadowed;                /* Its name means something else, or nothing, outside its file. */
    bool incomplete;              /* It is shadowed or a trait, or some ancestor is unknown. */
};

/* A name that a file mentions in a way that concerns the whole project. */
typedef struct mention {
    enum { MENTION_GLOBAL, MENTION_CLASS_ALIAS } kind;
    ref name;
    struct mention *next;
} mention;

struct source_file {
    php_file info;
    uint32_t index;
    const char *unreadable; /* Why it has no tree, or NULL. */
    syntax_tree tree;
    const name_scope *scopes; /* The last one. */
    class_decl *classes;
    member *globals;
    key_map declared; /* From the offset of a class or function to its class_decl or member. */
    key_map shadowed; /* Its shadowed classes, by folded name. */
    mention *mentions;

    php_site *sites;
    php_remark *remarks;
    php_ignore *ignores;
    uint32_t site_count, remark_count, ignore_count, unknown_sites;
};

typedef struct {
    VECTOR(source_file) files;
    VECTOR(class_decl *) classes; /* The built-ins, then those of each file. */
    VECTOR(member *) constants;   /* The global ones that have the name to themselves. */
    key_map class_names, global_names;
    key_map shared_variables; /* Those that some function reaches through `global`. */
    key_map references; /* By folded short name: the by_reference of all functions so called. */
    phlat_world *world;
} project;

enum { RECENT_ANSWERS = 8192 };

/* One thread's state. What it puts in `keep` lasts until the analysis ends. */
typedef struct {
    project *project;
    phlat_session *s;
    arena keep;
    php_parser *parser;
    uint32_t depth; /* Of constants that are being evaluated. */

    source_file *file; /* The one being checked, with its lines and findings. */
    VECTOR(uint32_t) lines;
    VECTOR(php_site) sites;
    VECTOR(php_remark) remarks;

    struct recent_answer {
        uint32_t op;
        ref a, b, answer;
    } recent[RECENT_ANSWERS];
} worker;

#define LASTING(w, type, count)                                                                    \
    ((type *)pool_take((w)->s, &(w)->keep, sizeof(type) * (size_t)(count)))

/* ---- The steps, in order ---- */

void declare_file(worker *w, source_file *file);
void index_builtins(worker *w);
void index_files(worker *w);
void link_classes(worker *w);
void read_class_docblock(worker *w, class_decl *decl);
void note_unsaid_arguments(worker *w);
void build_world(worker *w);

/* ---- Declaring ---- */

class_decl *new_class(worker *w, ref name, uint8_t kinds);

/* Notes the names of the docblock's templates, aliases and magic members. */
void scan_class_docblock(worker *w, class_decl *decl, slice docblock);

/* A member of `owner`, unless that is NULL. Among members of one name, the first counts. */
member *new_member(worker *w, class_decl *owner, member_kind kind, ref name);

void index_class(worker *w, class_decl *decl);
void index_global(worker *w, member *global);

/* ---- Names ---- */

typedef enum { IMPORT_CLASS, IMPORT_FUNCTION, IMPORT_CONSTANT } import_kind;

/* Where a name or a type is read. */
typedef struct lexical {
    worker *w;
    const source_file *file;
    const name_scope *names;
    const class_decl *owner;
    template_list templates; /* Of the function. */
    ref function;            /* The owner of those, such as `Box::map()`; or 0. */
    const struct lexical *outer;
    bool names_traits; /* Elsewhere a trait's name in a docblock means any object. */
} lexical;

lexical lexical_at(worker *w, const source_file *file, const syntax *at, const class_decl *owner);

ref fold_slice(phlat_session *s, slice name);
void add_import(worker *w, name_scope *names, import_kind kind, slice alias, ref name);

/* The full name for one that is written here; an unqualified one is put in the namespace. */
ref qualify(const lexical *here, import_kind kind, slice written);

/* The same for a class, also from `self`, `static` and `parent`; 0 if those mean nothing here. */
ref class_name_at(const lexical *here, slice written);

/* ---- Looking up. Each gives NULL for what is unknown or is declared in differing ways. ---- */

const class_decl *find_class(worker *w, const source_file *from, ref name);
member *find_global(const lexical *here, member_kind kind, slice written);

/* The class of a type that is just one class. */
const class_decl *declaration_in(worker *w, const source_file *from, ref type);

/* The type of the class's instances, known or not. */
ref class_type(worker *w, const source_file *from, ref name);

typedef struct {
    member *found;
    const class_decl *holder; /* As in `relative`. */
} lookup;

/* What `self` means in a member that came from a trait; NULL for any other. */
static inline const class_decl *trait_user(lookup result) {
    return result.holder != result.found->owner ? result.holder : NULL;
}

/* A method's name must be folded. M_CONSTANT finds cases too. */
member *own_member(const class_decl *decl, member_kind kind, ref name);
lookup find_member(const class_decl *decl, member_kind kind, ref name);
bool descends_from(const class_decl *decl, ref folded);

/* Which arguments a function or method of this name may take by reference, whichever it is. */
uint32_t possible_references(worker *w, slice short_name);

static inline uint32_t position_bit(uint32_t position) {
    return 1U << (position < 31 ? position : 31);
}

static inline uint32_t reference_bits(uint32_t position, bool variadic) {
    return variadic ? ~(position_bit(position) - 1) : position_bit(position);
}

/* ---- Built-ins ---- */

/* One line of them, after the name; see generate.php. */
typedef struct {
    slice type, parameters, docblock;
} builtin_line;

builtin_line builtin_fields(const member *builtin);

#endif
