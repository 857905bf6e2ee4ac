/* The oracle's own picture of PHP: values, types as trees, and a world. It uses nothing of phlat.
 * member.c says which values a type holds, possible.c which can exist, and all else is judged by
 * that. */
#ifndef ORACLE_MODEL_H
#define ORACLE_MODEL_H

#include "core/oracle/scratch.h"

enum { MAX_CLASSES = 20, MAX_PARAMETERS = 2, MAX_PARENTS = 4, MAX_CASES = 3, NO_CLASS = -1 };
enum { MAX_ALIASES = 4 };

typedef struct tree tree;
typedef struct value value;

/* Each value is of one family. */
enum {
    NULLS = 1 << 0,
    BOOLS = 1 << 1,
    INTS = 1 << 2,
    FLOATS = 1 << 3,
    STRINGS = 1 << 4,
    RESOURCES = 1 << 5,
    ARRAYS = 1 << 6,
    CASES = 1 << 7,     /* Cases of the world's enums. */
    INSTANCES = 1 << 8, /* All other objects. */
    FAMILY_COUNT = 9,
    OBJECTS = CASES | INSTANCES,
    EVERYTHING = (1 << FAMILY_COUNT) - 1
};

/* ---- Worlds ---------------------------------------------------------------------------------- */

typedef enum { CLASS, INTERFACE, ENUM, TRAIT, KIND_COUNT } class_kind;
typedef enum { INVARIANT, COVARIANT, CONTRAVARIANT } variance;

/* Every world starts with these. The last two are names that it never declares. */
enum { TRAVERSABLE, CLOSURE, STRINGABLE, UNIT_ENUM, BACKED_ENUM, GHOST, PHANTOM, FIRST_DRAWN };
enum { UNKNOWN_NAMES = 1 << GHOST | 1 << PHANTOM };

enum { INVOKE, TO_STRING, SAVE, LOAD, METHOD_COUNT };
enum { PROPERTY_A, PROPERTY_B, PROPERTY_NAME, PROPERTY_VALUE, PROPERTY_EXTRA, PROPERTY_COUNT };
extern const char *const method_names[METHOD_COUNT];
extern const char *const property_names[PROPERTY_COUNT];
extern const char *const parameter_names[MAX_PARAMETERS];
extern const char *const kind_names[KIND_COUNT];
extern const char *const alias_names[MAX_ALIASES];

/* Sets of classes and of methods are bit masks. A class comes after its parents. */
typedef struct {
    const char *name;
    class_kind kind;
    bool kind_unstated, final, abstract;
    unsigned ancestors;  /* Itself too. */
    unsigned inheritors; /* Its direct children if it is sealed, else none. */
    unsigned methods;    /* Inherited ones too. */
    int parameter_count, parent_count;
    variance variances[MAX_PARAMETERS];
    const tree *bounds[MAX_PARAMETERS]; /* NULL if unstated. */
    const tree *parents[MAX_PARENTS];
    const tree *properties[PROPERTY_COUNT]; /* Its own, or NULL. */
    const tree *backing;
    int case_count; /* 0 if the cases are unknown. */
    const value *case_values[MAX_CASES];
} class_like;

typedef struct {
    uint64_t seed;
    int count;
    class_like classes[MAX_CLASSES];
    int alias_count;
    const tree *aliases[MAX_ALIASES]; /* Each leads back to itself. */
} model_world;

extern model_world the_world;

/* Enums with known cases have the first few; the last two are in no type. */
extern const char *const case_names[MAX_CASES + 2];

static inline bool has(unsigned set, int member) {
    return set >> member & 1;
}

/* Any member of a set that is not empty. */
int any_of(unsigned set);

/* The place of `name` in `names`, or -1. */
int index_of(const char *name, const char *const *names, int count);

/* The class-like that `name` spells, or NO_CLASS. */
int class_named(const char *name);

unsigned classes_of_kind(class_kind kind);
unsigned methods_of(unsigned classes);
/* Whether one of these is a name that the world never declares, and may lead on to anything. */
static inline bool trails_off(unsigned classes) {
    return classes & UNKNOWN_NAMES;
}

/* ---- Values ---------------------------------------------------------------------------------- */

typedef struct {
    const value *key, *value;
} entry;

/* One call: its arguments, and its result or NULL if they are refused. */
typedef struct {
    int count;
    unsigned by_reference;
    const value *arguments[6];
    const value *result;
} call;

/* What a callable does. Calls that are not listed give `otherwise`, or never return if that
 * is NULL; with a `sole_parameter`, they are refused unless they pass just that. */
typedef struct {
    bool pure;
    int count;
    call *calls;
    const value *otherwise;
    const tree *sole_parameter;
} behaviour;

typedef struct {
    int declared; /* Its very class, or NO_CLASS for a descendant that nobody declared. */
    class_kind kind;
    unsigned ancestors, methods;
    bool inherits_exactly; /* Though undeclared, it varies no argument that it does not state. */
    const char *case_name;
    const tree *arguments[MAX_CLASSES][MAX_PARAMETERS];
    const value *properties[PROPERTY_COUNT];
} object;

/* What is true of a string's bytes. The first five are also axes of string types. */
enum {
    NON_EMPTY = 1 << 0,
    TRUTHY = 1 << 1,
    LOWERCASE = 1 << 2,
    UPPERCASE = 1 << 3,
    NUMERIC = 1 << 4,
    STAYS_A_KEY = 1 << 5, /* PHP does not turn it into an integer key. */
    LIKE_A_NAME = 1 << 6,
    LIKE_A_FUNCTION = 1 << 7, /* A name, or `A::b`. */
    ALL_TRAITS = (1 << 8) - 1
};

struct value {
    unsigned family, traits;
    int64_t integer; /* Also a boolean, and whether a resource is open. */
    double real;
    const char *text; /* A string, or the kind of a resource. */
    int count;
    entry *entries;
    const object *object;   /* An object; or the class that a string names, without members. */
    const behaviour *calls; /* NULL unless it is callable. */
};

value *new_value(unsigned family);
value *int_value(int64_t integer);
value *real_value(double real);

/* Names the class that it spells if the world declares one, and is not callable. */
value *string_value(const char *bytes);

/* The key that PHP makes of a string. */
const value *key_value(const char *bytes);

/* A declared class-like, with no arguments or properties yet. */
object *declared_object(int index);

bool same_key(const value *a, const value *b);
const value *entry_at(const value *array, const value *key);

/* Whether it has the keys and values that PHP asks of a callable array. */
bool like_a_callable_array(const value *array);

/* ---- Types ----------------------------------------------------------------------------------- */

/* Beside each form: the fields that it uses. */
typedef enum {
    IS_KEYWORD,      /* text; flags: the families that it holds */
    IS_TRUTHINESS,   /* flags: 1 for truthy-mixed */
    IS_LITERAL,      /* literal: a boolean, float or string */
    IS_RANGE,        /* min, max */
    IS_NON_ZERO,     /* non-zero-float */
    IS_STRING,       /* flags: traits, CALLS */
    IS_NUMERIC,      /* numeric */
    IS_CLASS_STRING, /* flags: kinds; a part if it has a bound */
    IS_RESOURCE,     /* flags: OPEN, CLOSED; text: the kind, if any */
    IS_ARRAY,        /* flags: NON_EMPTY, LIST; parts: key and value of the rest, then entries */
    IS_ITERABLE,     /* parts: key, value */
    IS_CALLABLE,     /* flags: PURE, CLOSURES; with a signature, parts: result, parameters */
    IS_CLASS,        /* index; parts: arguments, flagged AT_MOST, AT_LEAST, or both for `*` */
    IS_CASE,         /* index, text */
    IS_SHAPE,        /* flags: SEALED; parts: properties */
    IS_HAS_METHOD,   /* index */
    IS_HAS_PROPERTY, /* index */
    IS_TEMPLATE,     /* index: the owner, NO_CLASS for f(); min: which; a part if bounded */
    IS_ALIAS,        /* index; reading, with flags and min for its own use */
    IS_NOT,
    IS_AND, /* flags: OPAQUE */
    IS_OR,
    IS_COERCED /* Its part, and the scalars that PHP converts to a value of it. */
} form;

enum { CALLS = 1 << 8, LIST = 1 << 1, SEALED = 1, PURE = 1, CLOSURES = 2, OPEN = 1, CLOSED = 2 };
enum { ANY_KIND = (1 << KIND_COUNT) - 1, FIRST_ENTRY = 2 };
enum { OPTIONAL = 1, VARIADIC = 2, BY_REFERENCE = 4, AT_MOST = 8, AT_LEAST = 16 };
/* What a template stands for is a set, and is not read as a written key type is. */
enum { OPAQUE = 1 };

/* What a type mentions at any depth. With no STRUCTURE, phlat's answers must be complete. */
enum { STRUCTURE = 1, TEMPLATES = 2, CALLABLES = 4, DECIMALS = 8, ALIASES = 16 };

typedef struct {
    const tree *type;
    const value *key; /* Of an entry; for a property, its index as an integer. */
    unsigned flags;
} tree_part;

struct tree {
    form form;
    unsigned flags;
    int index, count;
    int64_t min, max;
    const char *text;
    const value *literal;
    const tree_part *parts;
    /* If set, what the alias stands for in place of its `body`. */
    const tree *(*reading)(const tree *body, const tree *alias);
    /* Set by grow(). The masks only steer the search for values. */
    uint64_t hash;
    unsigned may, must; /* The families that it may touch, and those that it holds whole. */
    unsigned mentions;
    int size;
};

/* Copies `fields` and its parts into scratch memory. */
const tree *grow(tree fields);

/* The type that `word` names, such as `scalar`, if it is whole families; or NULL. */
const tree *keyword(const char *word);
const tree *anything(void);
const tree *nothing(void);

const tree *wrap(form wrapper, const tree *inner);
const tree *pair(form combinator, const tree *a, const tree *b);
const tree *range(int64_t min, int64_t max);
const tree *strings_with(unsigned flags);
const tree *exactly(const value *scalar);
const tree *class_tree(int index);
const tree *template_tree(int owner, int which, const tree *bound);
const tree *alias_tree(int index);
const tree *meaning_of(const tree *alias);
/* The keys that an array or iterable type allows its arrays, where a written `'1'` is `1`. */
const tree *key_type(const tree *collection);
const tree *with_part(const tree *type, int index, const tree *replacement);
const tree *without_part(const tree *type, int index);

/* These take NULL for a side that is missing. */
const tree *both(const tree *a, const tree *b);
const tree *either(const tree *a, const tree *b);
const tree *minus(const tree *a, const tree *b);

/* `type` itself or one at any depth within it. */
const tree *any_subtree(const tree *type);

/* A type for each template, by owner; the last row is for those of the function f(). */
typedef struct {
    const tree *of[MAX_CLASSES + 1][MAX_PARAMETERS];
} template_choice;

/* Replaces the templates of a query. */
const tree *instantiate(const tree *type, const template_choice *choice);

/* Replaces the templates in a class's parent or property by the arguments of `instance`. */
const tree *as_seen_by(const tree *type, const object *instance);

/* ---- Membership ------------------------------------------------------------------------------ */

/* Whether `type`, which has no templates, holds `v`. */
bool holds(const tree *type, const value *v);

/* How the actual argument of an instance of class `index` must lie to the one stated: AT_MOST,
 * AT_LEAST, both to be equal, or neither. */
unsigned argument_limits(int index, int which, const tree_part *stated);

/* The parameter of `signature` that takes argument `position`, or NULL. */
const tree_part *parameter_at(const tree *signature, int position);
int required_parameters(const tree *signature);
bool allows(const tree *signature, const call *arguments);

/* The entry or property of `shape` that has `key`, or NULL. */
const tree_part *known_part(const tree *shape, const value *key);

/* Whether PHP and the world allow a class with these ancestors and methods. */
bool lineage_is_possible(const object *instance);

/* Whether its arguments and properties are as its ancestors declare them. */
bool members_are_possible(const object *instance);

#endif
