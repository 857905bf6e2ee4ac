/* The world as the core reads it: immutable, and shared between threads without locks.
 *
 * Types in a world are stored as declared, not expanded, except that a class's own templates are
 * PHLAT_KIND_TEMPLATE elements and `self` is its name. Readers call expand_type() on what they use,
 * so one bad alias fails only the queries that reach it. Every array here is in an order that
 * depends on the world's content alone. */
#ifndef PHLAT_CORE_WORLD_WORLD_H
#define PHLAT_CORE_WORLD_WORLD_H

#include "core/types/types.h"
#include "core/world/table.h"

/* Of one class-like, itself included; one with more has a fault. */
enum { WORLD_MAX_ANCESTORS = 2048 };

/* Summed over all class-likes; a world with more is refused. */
enum { WORLD_MAX_ALL_ANCESTORS = 1 << 25 };

typedef enum { VARIANCE_INVARIANT, VARIANCE_COVARIANT, VARIANCE_CONTRAVARIANT } variance;

typedef struct {
    ref name;
    ref type;     /* The element `T@Owner`, with no stated bound. */
    ref bound;    /* `mixed` if none was declared. */
    ref fallback; /* The declared default, or 0. */
    variance variance;
} template_info;

/* A property, constant, alias or enum case. A case of a pure enum has no type. */
typedef struct {
    ref name;
    ref type;
} member_info;

typedef struct class_info class_info;

typedef struct {
    const class_info *info;
    /* One for each of the ancestor's templates, in terms of the descendant's own. An argument that
     * nobody gave has PHLAT_FLOW_TEMPLATE_DEFAULT in `flow`, and the default or bound as its type.
     * NULL if the ancestor has no templates. */
    const part *arguments;
} ancestor_info;

enum {
    CLASS_FINAL = 1 << 0,        /* Final or an enum, and the world declares no child of it. */
    CLASS_SEALED = 1 << 1,       /* `inheritors` lists all its direct children. */
    CLASS_UNDER_SEALED = 1 << 2, /* It, or one of its ancestors, is sealed. */
    CLASS_CASES_KNOWN = 1 << 3,
    CLASS_ABSTRACT = 1 << 4,
    CLASS_DECLARED = 1 << 5, /* Otherwise it is only named, as a parent or an inheritor. */
    /* It, or one of its ancestors, is not declared, so it may have any further ancestor or member.
     */
    CLASS_INCOMPLETE = 1 << 6,
    CLASS_HAS_PROPERTIES = 1 << 7 /* Its own, or inherited. */
};

struct class_info {
    ref folded;
    uint8_t kinds; /* PHLAT_NAMES_*: the one kind that it is, or all four if unknown. */
    uint8_t flags;
    uint16_t template_count;
    uint64_t bit;     /* One bit, chosen by the content of the name. */
    uint64_t lineage; /* The bits of all its ancestors, for a quick "no". */
    /* The nearest among itself and its ancestors that is known to be a class or an enum. */
    const class_info *base;
    /* The nearest of those that is not incomplete, else `UnitEnum` if it is an ancestor. Instances
     * are disjoint unless one's descends from the other's. */
    const class_info *firm_base;
    const char *fault; /* Why it cannot be used, such as a cycle of parents; or NULL. */

    uint32_t ancestor_count;   /* All of them, itself first. */
    uint32_t sieve;            /* The sieve_bit() of each. */
    const ref *ancestor_names; /* Folded. */
    const ancestor_info *ancestors;

    ref name; /* As declared. */
    ref type; /* The resolved element: the enum, or the object with no arguments. */
    const template_info *templates;

    uint32_t inheritor_count;
    const class_info *const *inheritors;

    ref backing; /* PHLAT_INT or PHLAT_STRING for a backed enum, else 0. */
    uint32_t case_count;
    const member_info *cases; /* As declared. */

    const struct class_declaration *declared;
};

typedef struct {
    const member_info *at;
    uint32_t count;
} member_span;

/* Names that PHP itself gives a meaning, folded. */
typedef enum {
    KNOWN_CLOSURE,
    KNOWN_TRAVERSABLE,
    KNOWN_STRINGABLE,
    KNOWN_UNIT_ENUM,
    KNOWN_BACKED_ENUM,
    KNOWN_CLASS_COUNT,
    KNOWN_INVOKE = KNOWN_CLASS_COUNT,
    KNOWN_BIND,
    KNOWN_BIND_TO,
    KNOWN_CALL,
    KNOWN_FROM_CALLABLE,
    KNOWN_TO_STRING,
    KNOWN_CASES,
    KNOWN_FROM,
    KNOWN_TRY_FROM,
    KNOWN_COUNT
} known_name;

/* Global aliases, or global constants. */
typedef struct {
    name_table by_name; /* To a member_info. */
    member_span all;
} global_scope;

typedef struct {
    uint64_t low, high;
} world_digest;

struct phlat_world {
    name_table classes;          /* From a folded name to a class_info. */
    struct world_source *source; /* The caller's callback, or NULL. */
    /* If set, it knows of methods that the classes do not list. Both names are folded. */
    bool (*has_method)(void *state, phlat_session *s, ref class, ref method);
    void *has_method_state;
    const class_info *closure, *traversable;
    bool hollow;
    uint64_t serial; /* No other world of this process has it, alive or freed. */
    ref known[KNOWN_COUNT];
    global_scope aliases, constants;
    uint32_t declared_count;
    const struct class_declaration **declared;
    world_digest file; /* Of the bytes of the world file that it was read from, or zeroes. */
    arena memory;
};

/* What the inline functions below leave to their slow paths. */
const class_info *world_class_slowly(phlat_session *s, ref folded);
const ancestor_info *class_ancestor_among_many(const class_info *descendant, ref folded);

/* The class-like with this folded name, or NULL if the world has never heard of it. Fails with
 * PHLAT_ERR_WORLD if it has a fault. Every world knows `Closure`, a final class with its methods,
 * and `Traversable`, an interface with two covariant templates. */
static inline const class_info *world_class(phlat_session *s, ref folded) {
    const name_slot *slot = name_table_find(&s->world->classes, folded);
    const class_info *info = slot ? slot->value : NULL;
    bool settled = info ? !info->fault : slot || !s->world->source;
    return settled ? info : world_class_slowly(s, folded);
}

static inline const class_info *world_closure(const phlat_session *s) {
    return s->world->closure;
}

static inline const class_info *world_traversable(const phlat_session *s) {
    return s->world->traversable;
}

/* Whether some class-like may have no instances at all: an enum with no cases, a sealed type with
 * no inheritors or one that has a fault. The lattice then distrusts its shortcuts for objects. */
static inline bool world_has_hollow_classes(const phlat_session *s) {
    return s->world->hollow;
}

/* Like a class's `bit`, but made from the handle, so that it costs no load. */
static inline uint32_t sieve_bit(ref folded) {
    return 1U << (name_hash(folded) >> 27);
}

/* How `descendant` inherits from the class-like with this folded name, or NULL if it does not.
 * A class-like is its own ancestor. */
static inline const ancestor_info *class_ancestor(const class_info *descendant, ref folded) {
    enum { FEW_ANCESTORS = 8 };
    if (!(descendant->sieve & sieve_bit(folded)))
        return NULL;
    if (descendant->ancestor_count > FEW_ANCESTORS)
        return class_ancestor_among_many(descendant, folded);
    for (uint32_t i = 0; i < descendant->ancestor_count; i++)
        if (descendant->ancestor_names[i] == folded)
            return &descendant->ancestors[i];
    return NULL;
}

/* For a class-like that world_class() gave, which may be NULL. */
static inline bool class_is_incomplete(const class_info *info) {
    return !info || (info->flags & CLASS_INCOMPLETE);
}

/* Whether its instances have just the ancestors and members that the world lists. */
static inline bool class_is_closed(const class_info *info) {
    return info && (info->flags & (CLASS_FINAL | CLASS_INCOMPLETE)) == CLASS_FINAL;
}

/* The templates of a class-like that the world does not describe are taken as invariant. */
static inline variance variance_of(const class_info *info, uint32_t index) {
    return info && index < info->template_count ? info->templates[index].variance
                                                : VARIANCE_INVARIANT;
}

/* Whether the argument is `*`, or goes against the template's own variance, which says as little.
 */
static inline bool argument_is_any(const class_info *info, uint32_t index, const part *argument) {
    variance declared = variance_of(info, index);
    unsigned against =
        declared == VARIANCE_COVARIANT ? PHLAT_PART_CONTRAVARIANT : PHLAT_PART_COVARIANT;
    return declared == VARIANCE_INVARIANT ? argument->flags == PHLAT_PART_ANY_ARGUMENT
                                          : (argument->flags & against) != 0;
}

/* The variance that is written at the argument, else the template's own. */
static inline variance argument_variance(const class_info *info, uint32_t index,
                                         const part *argument) {
    if (argument->flags)
        return argument->flags & PHLAT_PART_COVARIANT ? VARIANCE_COVARIANT : VARIANCE_CONTRAVARIANT;
    return variance_of(info, index);
}

/* Whether the class-like is, or descends from, one that `seal` lists. */
bool class_is_listed_by(const class_info *info, const class_info *seal);

/* These three include what is inherited. `owner`, unless NULL, gets the declaring class. */
bool class_has_method(phlat_session *s, const class_info *info, ref folded_method);
const member_info *class_property(phlat_session *s, const class_info *info, ref name,
                                  const class_info **owner);
const member_info *class_constant(phlat_session *s, const class_info *info, ref name,
                                  const class_info **owner);

const member_info *class_alias(phlat_session *s, const class_info *info, ref name,
                               const class_info **owner);
const member_info *class_case(const class_info *info, ref name);

/* What the class-like itself declares, in the order declared. */
member_span class_own_properties(const class_info *info);
member_span class_own_constants(const class_info *info);

/* Global aliases and constants; 0 if there is none of that name. */
ref world_alias(phlat_session *s, ref name);
ref world_constant(phlat_session *s, ref name);
member_span world_constants(phlat_session *s);

/* The declaration of a template element, or NULL if the world has none. */
const template_info *world_template(phlat_session *s, const element *variable);

/* The world of a store's new sessions, which the caller frees with phlat_world_free(). */
phlat_world *world_new_empty(phlat_session *s);

#endif
