#ifndef PHLAT_CORE_H
#define PHLAT_CORE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if defined(__GNUC__)
#define PHLAT_API __attribute__((visibility("default")))
#define PHLAT_MUST_CHECK __attribute__((visibility("default"), warn_unused_result))
#else
#define PHLAT_API
#define PHLAT_MUST_CHECK
#endif

#define PHLAT_VERSION "1.0.0"

/* ---- Objects, threads and errors -------------------------------------------------------------
 *
 * A *store* owns types. A *world* describes a code base and never changes. Any number of threads
 * may share both. A *session* is one thread's way to them: it holds scratch memory, the current
 * world and the last error, and only one thread at a time may use it. Free sessions and worlds
 * before their store.
 *
 * The library never prints, exits or aborts. A function that can fail returns a status; on failure
 * it leaves its outputs unchanged, and phlat_session_error() says what happened. Text arguments
 * are borrowed for the call, and those passed with a length need no final NUL. */

typedef struct phlat_store phlat_store;
typedef struct phlat_world phlat_world;
typedef struct phlat_session phlat_session;

typedef enum {
    PHLAT_OK,
    PHLAT_ERR_SYNTAX,   /* Text or bytes that are not what the format allows. */
    PHLAT_ERR_LIMIT,    /* A documented limit was passed. */
    PHLAT_ERR_MEMORY,   /* An allocation failed. */
    PHLAT_ERR_ARGUMENT, /* A handle, flag or combination that makes no sense. */
    PHLAT_ERR_WORLD,    /* A name that cannot be resolved, a cycle, or a contradictory world. */
    PHLAT_ERR_IO        /* A file could not be read or written. */
} phlat_status;

/* Nothing in it needs freeing. `offset` counts bytes from 0 in the text that was being read. */
typedef struct {
    phlat_status status;
    size_t offset;
    char message[240];
} phlat_error;

/* The version of the library that is running, such as "1.0.0". */
PHLAT_API const char *phlat_version(void);

/* Caps the heap memory that the library holds in the whole process; 0, the default, is no cap. Past
 * it, calls fail with PHLAT_ERR_MEMORY. Only what is allocated under a cap is counted, so set it
 * before making a store. */
PHLAT_API void phlat_memory_set_limit(size_t bytes);

/* The bytes counted against the cap; 0 if there is none. */
PHLAT_API size_t phlat_memory_used(void);

/* Makes a store that holds only the prelude, or returns NULL when out of memory. */
PHLAT_MUST_CHECK phlat_store *phlat_store_new(void);

/* Frees the store and all its types. NULL is allowed. */
PHLAT_API void phlat_store_free(phlat_store *store);

/* Makes a session whose world knows only PHP's `Closure` and `Traversable`, or returns NULL when
 * out of memory. */
PHLAT_MUST_CHECK phlat_session *phlat_session_new(phlat_store *store);

/* NULL is allowed. */
PHLAT_API void phlat_session_free(phlat_session *session);

/* Answers later calls in `world`, which must belong to the session's store and stay alive while
 * the session uses it. NULL goes back to the empty world. */
PHLAT_API void phlat_session_set_world(phlat_session *session, const phlat_world *world);

/* The last failure in this session. The session owns it, and the next failure overwrites it. */
PHLAT_API const phlat_error *phlat_session_error(const phlat_session *session);

/* ---- Handles ---------------------------------------------------------------------------------
 *
 * A type is a union of elements. Both are hash-consed: within a store, equal handles mean equal
 * content. Handles are plain values, valid until the store is freed, and 0 is never one. Their
 * numeric order depends on what was interned first, so never show or store it.
 *
 *   element  [kind: 6][slot: 26]
 *   type     [content: 32][flow flags: 16][meta: 8][zero: 8] */

typedef uint32_t phlat_element;
typedef uint64_t phlat_type;

/* Beside each kind: the fields of phlat_element_info that it uses. */
typedef enum {
    PHLAT_KIND_NEVER = 1,
    PHLAT_KIND_PLACEHOLDER,
    PHLAT_KIND_MIXED, /* flags PHLAT_MIXED_* */
    PHLAT_KIND_NULL,
    PHLAT_KIND_VOID,
    PHLAT_KIND_BOOL,
    PHLAT_KIND_TRUE,
    PHLAT_KIND_FALSE,
    PHLAT_KIND_SCALAR,
    PHLAT_KIND_NUMERIC,
    PHLAT_KIND_ARRAY_KEY,
    PHLAT_KIND_INT,          /* min, max; flag PHLAT_FROM_LITERAL for `literal-int` */
    PHLAT_KIND_FLOAT,        /* PHLAT_HAS_VALUE and real; or PHLAT_FLOAT_NON_ZERO, _FROM_LITERAL */
    PHLAT_KIND_STRING,       /* PHLAT_HAS_VALUE and name; or PHLAT_STRING_*, PHLAT_FROM_LITERAL */
    PHLAT_KIND_CLASS_STRING, /* flags PHLAT_NAMES_*; name for `Foo::class`, or one part: the bound
                              */
    PHLAT_KIND_RESOURCE,     /* flags PHLAT_RESOURCE_*; name: the kind, if any */
    PHLAT_KIND_ARRAY,        /* parts: key and value of the rest (`never` when sealed), then the
                                known entries with their keys; flag PHLAT_NON_EMPTY */
    PHLAT_KIND_LIST,         /* as an array; the key of the rest is implied */
    PHLAT_KIND_ITERABLE,     /* parts: key, value */
    PHLAT_KIND_CALLABLE,     /* flags PHLAT_CALLABLE_*; with a signature, parts: the return type,
                                what it throws (`mixed` if unstated), then the parameters */
    PHLAT_KIND_OBJECT_ANY,
    PHLAT_KIND_OBJECT,       /* name; parts: template arguments; flags PHLAT_OBJECT_* */
    PHLAT_KIND_ENUM,         /* name; member: the case, if any */
    PHLAT_KIND_OBJECT_SHAPE, /* parts: properties with their keys; flag PHLAT_SHAPE_SEALED */
    PHLAT_KIND_HAS_METHOD,   /* name */
    PHLAT_KIND_HAS_PROPERTY, /* name */
    PHLAT_KIND_TEMPLATE,     /* name; member: the owner, `Box`, `Box::map()` or `id()`; one part
                                if the bound is stated */
    PHLAT_KIND_NEGATED,      /* one part */
    PHLAT_KIND_INTERSECTED,  /* two or more parts */
    /* The unresolved kinds, which expansion replaces. */
    PHLAT_KIND_ALIAS,     /* name of a global alias, or of a class with the alias in member */
    PHLAT_KIND_REFERENCE, /* name of a class-like, alias or constant; parts: arguments */
    PHLAT_KIND_MEMBER_REFERENCE, /* name: the class; member: a case, constant, alias or `A_*` */
    PHLAT_KIND_GLOBAL_REFERENCE, /* name of a global constant, or a pattern with `*` */
    PHLAT_KIND_CONDITIONAL,      /* parts: subject, target, then, otherwise */
    PHLAT_KIND_DERIVED,          /* flags: one phlat_derivation; parts: its operands */
    PHLAT_KIND_VARIABLE          /* name of an analyser's inference variable */
} phlat_kind;

/* Flags of elements. Their meaning depends on the kind. */
enum {
    PHLAT_HAS_VALUE = 1 << 0,
    PHLAT_FROM_LITERAL = 1 << 1, /* Written as a literal in the source; the value is unknown. */
    PHLAT_NON_EMPTY = 1 << 2,    /* Of strings, arrays and lists. */

    PHLAT_STRING_TRUTHY = 1 << 3,
    PHLAT_STRING_LOWERCASE = 1 << 4,
    PHLAT_STRING_UPPERCASE = 1 << 5,
    PHLAT_STRING_NUMERIC = 1 << 6,
    PHLAT_STRING_CALLABLE = 1 << 7,
    PHLAT_FLOAT_NON_ZERO = 1 << 3,

    PHLAT_MIXED_NON_NULL = 1 << 0,
    PHLAT_MIXED_TRUTHY = 1 << 1,
    PHLAT_MIXED_FALSY = 1 << 2,
    PHLAT_MIXED_FROM_LOOP = 1 << 3,

    /* A class string has one of these, or all four. */
    PHLAT_NAMES_CLASS = 1 << 0,
    PHLAT_NAMES_INTERFACE = 1 << 1,
    PHLAT_NAMES_ENUM = 1 << 2,
    PHLAT_NAMES_TRAIT = 1 << 3,
    PHLAT_NAMES_ANY = 15,

    PHLAT_RESOURCE_OPEN = 1 << 0,
    PHLAT_RESOURCE_CLOSED = 1 << 1,

    PHLAT_CALLABLE_SIGNATURE = 1 << 0,
    PHLAT_CALLABLE_CLOSURE = 1 << 1,
    PHLAT_CALLABLE_PURE = 1 << 2,

    PHLAT_OBJECT_STATIC = 1 << 0,
    PHLAT_OBJECT_THIS = 1 << 1, /* Implies PHLAT_OBJECT_STATIC. */
    PHLAT_SHAPE_SEALED = 1 << 0
};

typedef enum {
    PHLAT_DERIVE_KEY_OF = 1,
    PHLAT_DERIVE_VALUE_OF,
    PHLAT_DERIVE_INDEX, /* A[K] */
    PHLAT_DERIVE_PROPERTIES_OF,
    PHLAT_DERIVE_INT_MASK, /* Any number of operands. */
    PHLAT_DERIVE_INT_MASK_OF,
    PHLAT_DERIVE_NEW,
    PHLAT_DERIVE_TEMPLATE_TYPE /* The object, the class, the template's name as a literal. */
} phlat_derivation;

/* Flow flags ride on a type handle. The lattice reads only the first, and only on a template
 * argument, where it means that nobody chose the argument. */
enum {
    PHLAT_FLOW_TEMPLATE_DEFAULT = 1 << 0,
    PHLAT_FLOW_ISSET_FROM_LOOP = 1 << 1,
    PHLAT_FLOW_EXPLICITLY_NULLABLE = 1 << 2
};

PHLAT_API phlat_kind phlat_element_kind(phlat_element element);

/* The type whose only element is `element`. */
PHLAT_API phlat_type phlat_type_of(phlat_element element);

PHLAT_API uint16_t phlat_type_flags(phlat_type type);
PHLAT_API phlat_type phlat_type_with_flags(phlat_type type, uint16_t flags);

/* The meta byte is the caller's; phlat never reads it. */
PHLAT_API uint8_t phlat_type_meta(phlat_type type);
PHLAT_API phlat_type phlat_type_with_meta(phlat_type type, uint8_t meta);

/* Whether two types have the same elements, whatever their flags and meta bytes. */
PHLAT_API bool phlat_type_same_content(phlat_type a, phlat_type b);

/* The elements of a type, at least one, in an order that depends on their content alone. The
 * store owns the array. */
PHLAT_API const phlat_element *phlat_type_elements(const phlat_session *session, phlat_type type,
                                                   size_t *count);

/* ---- The prelude: elements that have the same handle in every store -------------------------- */

#define PHLAT_PRELUDE(kind, index) ((phlat_element)(kind) << 26 | (phlat_element)(index) << 3)

#define PHLAT_NEVER PHLAT_PRELUDE(PHLAT_KIND_NEVER, 0)
#define PHLAT_PLACEHOLDER PHLAT_PRELUDE(PHLAT_KIND_PLACEHOLDER, 0)
#define PHLAT_MIXED PHLAT_PRELUDE(PHLAT_KIND_MIXED, 0)
#define PHLAT_NON_NULL_MIXED PHLAT_PRELUDE(PHLAT_KIND_MIXED, 1)
#define PHLAT_TRUTHY_MIXED PHLAT_PRELUDE(PHLAT_KIND_MIXED, 2)
#define PHLAT_FALSY_MIXED PHLAT_PRELUDE(PHLAT_KIND_MIXED, 3)
#define PHLAT_NULL PHLAT_PRELUDE(PHLAT_KIND_NULL, 0)
#define PHLAT_VOID PHLAT_PRELUDE(PHLAT_KIND_VOID, 0)
#define PHLAT_BOOL PHLAT_PRELUDE(PHLAT_KIND_BOOL, 0)
#define PHLAT_TRUE PHLAT_PRELUDE(PHLAT_KIND_TRUE, 0)
#define PHLAT_FALSE PHLAT_PRELUDE(PHLAT_KIND_FALSE, 0)
#define PHLAT_SCALAR PHLAT_PRELUDE(PHLAT_KIND_SCALAR, 0)
#define PHLAT_NUMERIC PHLAT_PRELUDE(PHLAT_KIND_NUMERIC, 0)
#define PHLAT_ARRAY_KEY PHLAT_PRELUDE(PHLAT_KIND_ARRAY_KEY, 0)
#define PHLAT_INT PHLAT_PRELUDE(PHLAT_KIND_INT, 0)
#define PHLAT_INT_ZERO PHLAT_PRELUDE(PHLAT_KIND_INT, 1)
#define PHLAT_NON_NEGATIVE_INT PHLAT_PRELUDE(PHLAT_KIND_INT, 2)
#define PHLAT_FLOAT PHLAT_PRELUDE(PHLAT_KIND_FLOAT, 0)
#define PHLAT_STRING PHLAT_PRELUDE(PHLAT_KIND_STRING, 0)
#define PHLAT_NON_EMPTY_STRING PHLAT_PRELUDE(PHLAT_KIND_STRING, 1)
#define PHLAT_NUMERIC_STRING PHLAT_PRELUDE(PHLAT_KIND_STRING, 2)
#define PHLAT_EMPTY_STRING PHLAT_PRELUDE(PHLAT_KIND_STRING, 3)
#define PHLAT_RESOURCE PHLAT_PRELUDE(PHLAT_KIND_RESOURCE, 0)
#define PHLAT_OPEN_RESOURCE PHLAT_PRELUDE(PHLAT_KIND_RESOURCE, 1)
#define PHLAT_CLOSED_RESOURCE PHLAT_PRELUDE(PHLAT_KIND_RESOURCE, 2)
#define PHLAT_ARRAY PHLAT_PRELUDE(PHLAT_KIND_ARRAY, 0)
#define PHLAT_EMPTY_ARRAY PHLAT_PRELUDE(PHLAT_KIND_ARRAY, 1)
#define PHLAT_LIST PHLAT_PRELUDE(PHLAT_KIND_LIST, 0)
#define PHLAT_ITERABLE PHLAT_PRELUDE(PHLAT_KIND_ITERABLE, 0)
#define PHLAT_CALLABLE PHLAT_PRELUDE(PHLAT_KIND_CALLABLE, 0)
#define PHLAT_OBJECT PHLAT_PRELUDE(PHLAT_KIND_OBJECT_ANY, 0)

/* phlat_type_of() as a constant expression: PHLAT_TYPE(PHLAT_INT). */
#define PHLAT_TYPE(element) ((phlat_type)(element) << 32)

/* ---- Making and reading elements ------------------------------------------------------------- */

enum {
    PHLAT_PART_OPTIONAL = 1 << 0, /* Of entries, properties and parameters. */
    PHLAT_PART_VARIADIC = 1 << 1,
    PHLAT_PART_BY_REFERENCE = 1 << 2
};

/* A type nested in an element. Its flow flags are kept; its meta byte is not. */
typedef struct {
    phlat_type type;
    phlat_element key; /* An integer or string literal: the key, property or parameter; or 0. */
    uint32_t flags;
} phlat_part;

/* Any element, field by field; phlat_kind says which fields count. Leave the others zero. */
typedef struct {
    phlat_kind kind;
    uint32_t flags;
    const char *name;
    size_t name_length;
    const char *member;
    size_t member_length;
    int64_t min, max;
    double real;
    size_t part_count;
} phlat_element_info;

/* Describes `element`. The store owns the texts, which end in a NUL. */
PHLAT_API void phlat_element_describe(const phlat_session *session, phlat_element element,
                                      phlat_element_info *out);

/* Part `index` of `element`, or all zeroes if it has no such part. */
PHLAT_API phlat_part phlat_element_part(const phlat_session *session, phlat_element element,
                                        size_t index);

/* Interns the element that `info` and its `part_count` parts describe. The result is a type, since
 * a description may come to another: `!!(int|null)` is a union. */
PHLAT_MUST_CHECK phlat_status phlat_element_make(phlat_session *session,
                                                 const phlat_element_info *info,
                                                 const phlat_part *parts, phlat_type *out);

/* Short forms of phlat_element_make(). */
PHLAT_MUST_CHECK phlat_status phlat_element_int_range(phlat_session *session, int64_t min,
                                                      int64_t max, phlat_element *out);
PHLAT_MUST_CHECK phlat_status phlat_element_float(phlat_session *session, double value,
                                                  phlat_element *out);
PHLAT_MUST_CHECK phlat_status phlat_element_string(phlat_session *session, const char *bytes,
                                                   size_t length, phlat_element *out);
PHLAT_MUST_CHECK phlat_status phlat_element_object(phlat_session *session, const char *name,
                                                   const phlat_type *arguments, size_t count,
                                                   phlat_element *out);

/* ---- Making types ---------------------------------------------------------------------------- */

/* The union of `count` elements, sorted and without repeats but otherwise as given. With none it
 * is `never`. phlat_canonical() also merges and absorbs. */
PHLAT_MUST_CHECK phlat_status phlat_type_union(phlat_session *session,
                                               const phlat_element *elements, size_t count,
                                               phlat_type *out);

/* A union under construction. It belongs to the session that made it. */
typedef struct phlat_builder phlat_builder;

/* Starts from the elements and flags of `origin`, or from nothing if that is 0. Returns NULL when
 * out of memory. */
PHLAT_MUST_CHECK phlat_builder *phlat_builder_new(phlat_session *session, phlat_type origin);
PHLAT_API void phlat_builder_free(phlat_builder *builder);
PHLAT_API void phlat_builder_clear(phlat_builder *builder);
PHLAT_MUST_CHECK phlat_status phlat_builder_push(phlat_builder *builder, phlat_element element);
PHLAT_MUST_CHECK phlat_status phlat_builder_extend(phlat_builder *builder, phlat_type type);
PHLAT_API bool phlat_builder_contains(const phlat_builder *builder, phlat_element element);

/* These act on the first occurrence, and return whether there was one. */
PHLAT_API bool phlat_builder_remove(phlat_builder *builder, phlat_element element);
PHLAT_API bool phlat_builder_replace(phlat_builder *builder, phlat_element from, phlat_element to);

/* Replaces each element by the elements of the type that `map` returns; 0 drops it. */
PHLAT_MUST_CHECK phlat_status phlat_builder_map(phlat_builder *builder,
                                                phlat_type (*map)(void *user, phlat_element),
                                                void *user);
PHLAT_API void phlat_builder_set_flags(phlat_builder *builder, uint16_t flags);

/* Interns the union as phlat_type_union() does. The builder stays usable. */
PHLAT_MUST_CHECK phlat_status phlat_builder_build(phlat_builder *builder, phlat_type *out);

/* ---- The lattice -----------------------------------------------------------------------------
 *
 * Every operation first expands its operands against the session's world. `options` may be NULL
 * for the defaults, and `report` may be NULL. docs/semantics.md says what the answers mean. */

typedef struct {
    bool php_runtime_coerce; /* refines: allow int to float, numeric-string to int and to float,
                                and template arguments that nobody chose. */
    bool ignore_null;        /* refines: leave `null` out of a. */
    bool ignore_false;       /* refines: leave `false` out of a. */
    bool merge_list_element_types; /* join: merge lists into one. */
    bool merge_keyed_array_params; /* join: merge other arrays into one. */
    bool exact;                    /* join, subtract, narrow and canonical: never widen. */
    uint32_t int_literal_collapse_threshold;    /* join: more literals than this become `int`. */
    uint32_t string_literal_collapse_threshold; /* join: the same for strings. */
} phlat_options;

/* Coercion and merging on, both thresholds 128, the rest off. */
PHLAT_API phlat_options phlat_options_default(void);

/* Why a true `refines` is less than a plain subset. */
enum {
    PHLAT_CAUSE_PHP_RUNTIME_COERCE = 1 << 0,
    PHLAT_CAUSE_TEMPLATE_DEFAULT = 1 << 1,
    PHLAT_CAUSE_IGNORE_NULL = 1 << 2,
    PHLAT_CAUSE_IGNORE_FALSE = 1 << 3,
    PHLAT_CAUSE_EXTRA_ARGUMENTS = 1 << 4 /* A callable gets arguments that it does not declare. */
};

/* Each operation overwrites the report that it is given. */
typedef struct {
    uint32_t causes;
    bool approximate; /* The query ran out of fuel, and the answer is the safe one. */
} phlat_report;

/* Whether every value of `a` is in `b`. */
PHLAT_MUST_CHECK phlat_status phlat_refines(phlat_session *session, phlat_type a, phlat_type b,
                                            const phlat_options *options, phlat_report *report,
                                            bool *out);

/* Whether some value may be in both. */
PHLAT_MUST_CHECK phlat_status phlat_overlaps(phlat_session *session, phlat_type a, phlat_type b,
                                             const phlat_options *options, phlat_report *report,
                                             bool *out);

/* Whether both are the same set of values. Coercion plays no part. */
PHLAT_MUST_CHECK phlat_status phlat_equivalent(phlat_session *session, phlat_type a, phlat_type b,
                                               const phlat_options *options, phlat_report *report,
                                               bool *out);

/* The values in both. */
PHLAT_MUST_CHECK phlat_status phlat_meet(phlat_session *session, phlat_type a, phlat_type b,
                                         const phlat_options *options, phlat_report *report,
                                         phlat_type *out);

/* The values in either, and more if `exact` is off. */
PHLAT_MUST_CHECK phlat_status phlat_join(phlat_session *session, phlat_type a, phlat_type b,
                                         const phlat_options *options, phlat_report *report,
                                         phlat_type *out);

/* The values of `a` that are not in `b`, and more of `a` if `exact` is off. */
PHLAT_MUST_CHECK phlat_status phlat_subtract(phlat_session *session, phlat_type a, phlat_type b,
                                             const phlat_options *options, phlat_report *report,
                                             phlat_type *out);

/* What remains of `a` once the assertion `b` holds: a meet, or for `!c` a subtraction. */
PHLAT_MUST_CHECK phlat_status phlat_narrow(phlat_session *session, phlat_type a, phlat_type b,
                                           const phlat_options *options, phlat_report *report,
                                           phlat_type *out);

/* The tidy form of `a`: its join with `never`, with nested types tidied too. */
PHLAT_MUST_CHECK phlat_status phlat_canonical(phlat_session *session, phlat_type a,
                                              const phlat_options *options, phlat_report *report,
                                              phlat_type *out);

typedef enum { PHLAT_NARROWED, PHLAT_REDUNDANT, PHLAT_IMPOSSIBLE } phlat_narrowing;

/* Whether the assertion `b` removes some values of `a`, none, or all. */
PHLAT_MUST_CHECK phlat_status phlat_explain_narrow(phlat_session *session, phlat_type a,
                                                   phlat_type b, phlat_narrowing *out);

/* The session owns both texts until the next call of phlat_explain_refines(). */
typedef struct {
    const char *why;     /* The path to the mismatch, or NULL if `a` refines `b`. */
    const char *witness; /* A PHP expression for a value in `a` but not in `b`, or NULL. */
} phlat_explanation;

/* Says why `a` does not refine `b` under `options`. */
PHLAT_MUST_CHECK phlat_status phlat_explain_refines(phlat_session *session, phlat_type a,
                                                    phlat_type b, const phlat_options *options,
                                                    phlat_explanation *out);

#endif
