/* phlat: the PHP type lattice. Include this header and link with `pkg-config --libs phlat`.
 *
 * In order: stores, sessions and errors; handles and the prelude; making types; the lattice; types
 * as text; worlds; expansion, templates, predicates and casts; logs, caches and recording. */
#ifndef PHLAT_H
#define PHLAT_H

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

#define PHLAT_VERSION "1.1.0"

#ifdef __cplusplus
extern "C" {
#endif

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
    PHLAT_KIND_ALIAS,     /* name of a global alias, or of a class with the alias in member; parts:
                             what its free templates stand for; flag PHLAT_ALIAS_RECURSIVE */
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
    PHLAT_SHAPE_SEALED = 1 << 0,

    /* Expansion leaves an alias that contains itself in place, with this flag. It then counts as
     * resolved, in the world that expanded it. phlat_element_make() drops the flag. */
    PHLAT_ALIAS_RECURSIVE = 1 << 0
};

typedef enum {
    PHLAT_DERIVE_KEY_OF = 1,
    PHLAT_DERIVE_VALUE_OF,
    PHLAT_DERIVE_INDEX, /* A[K] */
    PHLAT_DERIVE_PROPERTIES_OF,
    PHLAT_DERIVE_INT_MASK, /* Any number of operands. */
    PHLAT_DERIVE_INT_MASK_OF,
    PHLAT_DERIVE_NEW,
    PHLAT_DERIVE_TEMPLATE_TYPE, /* The object, the class, the template's name as a literal. */
    PHLAT_DERIVE_INT_RANGE      /* `int<A, B>`, where a bound is a constant. */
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
    PHLAT_PART_BY_REFERENCE = 1 << 2,

    /* Of template arguments: `covariant A`, `contravariant A`, and both for `*`, whose type is
       `mixed`. */
    PHLAT_PART_COVARIANT = 1 << 3,
    PHLAT_PART_CONTRAVARIANT = 1 << 4,
    PHLAT_PART_ANY_ARGUMENT = PHLAT_PART_COVARIANT | PHLAT_PART_CONTRAVARIANT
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
 * for the defaults, and `report` may be NULL. docs/engine/semantics.md says what the answers mean.
 */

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

/* ---- Types as text ---------------------------------------------------------------------------
 *
 * The notation is PHPDoc, with `!` for negation and a few more forms; docs/engine/notation.md lists
 * them. Neither reading nor printing consults the world: a name stays a reference until it is
 * expanded.
 *
 * The session owns what these functions give out, until it next prints or serializes a type. */

/* Reads the one type in `length` bytes of `text`. Nothing is merged or widened. On failure the
 * session's error has the offset and says what was expected. */
PHLAT_MUST_CHECK phlat_status phlat_type_parse(phlat_session *session, const char *text,
                                               size_t length, phlat_type *out);

/* Prints `type` on one line of valid UTF-8, which ends in a NUL, depends on the type's content
 * alone and reads back as the same type. */
PHLAT_MUST_CHECK phlat_status phlat_type_print(phlat_session *session, phlat_type type,
                                               const char **out);

/* The same for a hover: shapes and argument lists that do not fit in `width` columns get a line for
 * each entry, and each level is indented by `indent` spaces. */
PHLAT_MUST_CHECK phlat_status phlat_type_print_multiline(phlat_session *session, phlat_type type,
                                                         size_t width, size_t indent,
                                                         const char **out);

/* ---- Types as bytes -------------------------------------------------------------------------- */

/* Encodes `type` as msgpack, for any store in any process and any later release. Unlike text, it
 * keeps the meta byte and the flow flags at every depth. Equal types give equal bytes. */
PHLAT_MUST_CHECK phlat_status phlat_type_serialize(phlat_session *session, phlat_type type,
                                                   const char **bytes, size_t *length);

/* Interns the type that phlat_type_serialize() encoded. Other bytes are PHLAT_ERR_SYNTAX. An alias
 * comes back without PHLAT_ALIAS_RECURSIVE, which depends on the world; expansion sets it again. */
PHLAT_MUST_CHECK phlat_status phlat_type_deserialize(phlat_session *session, const char *bytes,
                                                     size_t length, phlat_type *out);

/* ---- Worlds ----------------------------------------------------------------------------------
 *
 * A world comes from a file, from a builder or from a callback; docs/engine/world.md gives its
 * rules. It belongs to the store of the session that made it, and any session of that store may use
 * it. The caller frees it. Making a world does not set it: call phlat_session_set_world(). */

/* Reads the world in the JSON or msgpack file at `path`. */
PHLAT_MUST_CHECK phlat_status phlat_world_load(phlat_session *session, const char *path,
                                               phlat_world **out);

/* The same, from `length` bytes in memory. */
PHLAT_MUST_CHECK phlat_status phlat_world_parse(phlat_session *session, const char *bytes,
                                                size_t length, phlat_world **out);

/* No session may use the world afterwards. NULL is allowed. */
PHLAT_API void phlat_world_free(phlat_world *world);

/* ---- Building a world ------------------------------------------------------------------------
 *
 * Names and types are strings that end in a NUL, and types are in the notation. Inside a class, a
 * bare `T` is its template and `self` is the class. Classes may come in any order. A call that
 * fails adds nothing, and leaves its error in the builder's session.
 *
 *     phlat_world_add_class(builder, "Names", PHLAT_CLASS_KIND_CLASS, PHLAT_CLASS_FINAL);
 *     phlat_world_add_parent(builder, "Seq<string>");
 *     phlat_world_add_property(builder, "size", "int<0, max>"); */

typedef struct phlat_world_builder phlat_world_builder;

typedef enum {
    PHLAT_CLASS_KIND_UNKNOWN,
    PHLAT_CLASS_KIND_CLASS,
    PHLAT_CLASS_KIND_INTERFACE,
    PHLAT_CLASS_KIND_ENUM,
    PHLAT_CLASS_KIND_TRAIT
} phlat_class_kind;

enum {
    PHLAT_CLASS_FINAL = 1 << 0,
    PHLAT_CLASS_SEALED = 1 << 1,      /* Implied by an inheritor; alone, it has none. */
    PHLAT_CLASS_CASES_KNOWN = 1 << 3, /* Implied by a case; alone, the enum has none. */
    PHLAT_CLASS_ABSTRACT = 1 << 4
};

typedef enum { PHLAT_INVARIANT, PHLAT_COVARIANT, PHLAT_CONTRAVARIANT } phlat_variance;

/* The builder works through `session`, which must outlive it. Returns NULL when out of memory. */
PHLAT_MUST_CHECK phlat_world_builder *phlat_world_builder_new(phlat_session *session);

/* NULL is allowed. */
PHLAT_API void phlat_world_builder_free(phlat_world_builder *builder);

/* Starts a class-like, with PHLAT_CLASS_* `flags`. The next nine functions add to it. */
PHLAT_MUST_CHECK phlat_status phlat_world_add_class(phlat_world_builder *builder, const char *name,
                                                    phlat_class_kind kind, uint32_t flags);

/* A direct parent class, interface or trait, with its arguments if it has any: `Seq<T>`. */
PHLAT_MUST_CHECK phlat_status phlat_world_add_parent(phlat_world_builder *builder,
                                                     const char *type);

/* `bound` and `fallback`, the default argument, may be NULL. */
PHLAT_MUST_CHECK phlat_status phlat_world_add_template(phlat_world_builder *builder,
                                                       const char *name, phlat_variance variance,
                                                       const char *bound, const char *fallback);

/* Seals the class-like, and lists one of its only direct children. */
PHLAT_MUST_CHECK phlat_status phlat_world_add_inheritor(phlat_world_builder *builder,
                                                        const char *name);
PHLAT_MUST_CHECK phlat_status phlat_world_add_method(phlat_world_builder *builder,
                                                     const char *name);
PHLAT_MUST_CHECK phlat_status phlat_world_add_property(phlat_world_builder *builder,
                                                       const char *name, const char *type);
PHLAT_MUST_CHECK phlat_status phlat_world_add_class_constant(phlat_world_builder *builder,
                                                             const char *name, const char *type);
PHLAT_MUST_CHECK phlat_status phlat_world_add_class_alias(phlat_world_builder *builder,
                                                          const char *name, const char *type);

/* `type` is "int" or "string". */
PHLAT_MUST_CHECK phlat_status phlat_world_add_backing(phlat_world_builder *builder,
                                                      const char *type);

/* `value` is a type such as `'a'`, or NULL in a pure enum. */
PHLAT_MUST_CHECK phlat_status phlat_world_add_case(phlat_world_builder *builder, const char *name,
                                                   const char *value);

/* A global alias or constant. */
PHLAT_MUST_CHECK phlat_status phlat_world_add_alias(phlat_world_builder *builder, const char *name,
                                                    const char *type);
PHLAT_MUST_CHECK phlat_status phlat_world_add_constant(phlat_world_builder *builder,
                                                       const char *name, const char *type);

/* Links what was added into a world. Whether or not that succeeds, the builder is empty again. */
PHLAT_MUST_CHECK phlat_status phlat_world_build(phlat_world_builder *builder, phlat_world **out);

/* ---- A world from a callback ----------------------------------------------------------------- */

typedef enum {
    PHLAT_DESCRIBE_CLASS, /* The name is in lower case; add the class with its real spelling. */
    PHLAT_DESCRIBE_ALIAS,
    PHLAT_DESCRIBE_CONSTANT,
    PHLAT_DESCRIBE_ALL_CONSTANTS /* For a pattern such as `E_*`. The name is empty. */
} phlat_description;

/* Adds to `builder` the one thing that is asked for, or nothing if there is no such thing or `what`
 * is unfamiliar. Any status but PHLAT_OK fails the query that asked. It runs on that query's
 * thread, one call at a time, and must not itself ask a question of the same world. */
typedef phlat_status phlat_describe(void *user, phlat_description what, const char *name,
                                    phlat_world_builder *builder);

/* Makes a world that calls `describe` when a name is first used, and remembers the answer. */
PHLAT_MUST_CHECK phlat_status phlat_world_from_callback(phlat_session *session,
                                                        phlat_describe *describe, void *user,
                                                        phlat_world **out);

/* ---- Expansion -------------------------------------------------------------------------------
 *
 * docs/engine/generics.md gives the rules of this section and those up to the casts. */

/* `variable` is a template, known by its name and owner whatever bound it states, or an inference
 * variable. The flow flags of `type` go with it to where it is put. */
typedef struct {
    phlat_element variable;
    phlat_type type;
} phlat_binding;

enum {
    PHLAT_EXPAND_ALIASES = 1 << 0,
    PHLAT_EXPAND_CLASSES = 1 << 1, /* Class-likes, enum cases, `self`, `static` and `parent`. */
    PHLAT_EXPAND_CONSTANTS = 1 << 2,
    PHLAT_EXPAND_CONDITIONALS = 1 << 3,
    PHLAT_EXPAND_DERIVED = 1 << 4,
    PHLAT_EXPAND_VARIABLES = 1 << 5, /* An inference variable with no binding becomes `mixed`. */
    PHLAT_EXPAND_ALL = (1 << 6) - 1
};

/* Where a type is read. Start from all zeroes, and set what is known. */
typedef struct {
    const phlat_binding *bindings;
    size_t binding_count;
    phlat_type self;     /* The class in which the type is written. */
    phlat_type parent;   /* That class's parent. */
    phlat_type receiver; /* What `static` and `$this` stand for. */
    uint32_t kinds;      /* PHLAT_EXPAND_*: what to expand; 0 means all. */
    uint32_t reserved[7];
} phlat_scope;

/* Replaces the unresolved kinds by what they stand for in the session's world. `scope` may be NULL.
 * Expanding the result again changes nothing. An alias that contains itself inside an array, a
 * shape, a callable or a template argument stays, with PHLAT_ALIAS_RECURSIVE. Any other cycle of
 * aliases or constants is PHLAT_ERR_WORLD, and runaway growth is PHLAT_ERR_LIMIT; both messages
 * name the alias. */
PHLAT_MUST_CHECK phlat_status phlat_expand(phlat_session *session, phlat_type type,
                                           const phlat_scope *scope, phlat_type *out);

/* Expands `type`, and replaces each recursive alias at its top by the alias's body, once. */
PHLAT_MUST_CHECK phlat_status phlat_unfold(phlat_session *session, phlat_type type,
                                           phlat_type *out);

/* ---- Templates ------------------------------------------------------------------------------- */

/* Applies all the bindings at once, expands, and tidies the unions that changed, without widening.
 * If no binding applies, the result is `type` itself. */
PHLAT_MUST_CHECK phlat_status phlat_substitute(phlat_session *session, phlat_type type,
                                               const phlat_binding *bindings, size_t count,
                                               phlat_type *out);

/* What `instance` gives to a template of its own class or of an ancestor. If nobody chose that
 * argument, the result is the default or the bound, and has PHLAT_FLOW_TEMPLATE_DEFAULT. */
PHLAT_MUST_CHECK phlat_status phlat_specialise(phlat_session *session, phlat_type instance,
                                               const char *class_name, const char *template_name,
                                               phlat_type *out);

/* The type that a member of `class_name`, declared as `declared`, has on `instance`: the class's
 * templates are specialised, `self` is the class and `static` is the instance. */
PHLAT_MUST_CHECK phlat_status phlat_specialise_member(phlat_session *session, phlat_type instance,
                                                      const char *class_name, phlat_type declared,
                                                      phlat_type *out);

/* Writes out every missing template argument as its default or bound, flagged as such. */
PHLAT_MUST_CHECK phlat_status phlat_fill_defaults(phlat_session *session, phlat_type type,
                                                  phlat_type *out);

/* ---- Inference -------------------------------------------------------------------------------
 *
 * Call phlat_standin() for each argument of a call, then phlat_infer() for its return type. */

typedef enum { PHLAT_BOUND_LOWER = 1, PHLAT_BOUND_UPPER, PHLAT_BOUND_EQUAL } phlat_bound_kind;

typedef struct {
    phlat_element variable;
    phlat_bound_kind kind;
    phlat_type type; /* With PHLAT_FLOW_TEMPLATE_DEFAULT if the argument only leaves it open. */
} phlat_bound;

/* `type` was inferred for `variable`, and does not refine `bound`. */
typedef struct {
    phlat_element variable;
    phlat_type type, bound;
} phlat_violation;

/* The bounds that one call puts on templates. It belongs to the session that made it. */
typedef struct phlat_inference phlat_inference;

/* Returns NULL when out of memory. */
PHLAT_MUST_CHECK phlat_inference *phlat_inference_new(phlat_session *session);
PHLAT_API void phlat_inference_free(phlat_inference *call);

/* Forgets everything, ready for the next call. */
PHLAT_API void phlat_inference_clear(phlat_inference *call);

/* Names a template to infer, before any bound is added. If none is named, all are inferred. */
PHLAT_MUST_CHECK phlat_status phlat_inference_declare(phlat_inference *call,
                                                      phlat_element variable);

/* Adds the bounds that passing `argument` for `parameter` implies. */
PHLAT_MUST_CHECK phlat_status phlat_standin(phlat_inference *call, phlat_type parameter,
                                            phlat_type argument);

/* Adds a bound that the caller knows from elsewhere. */
PHLAT_MUST_CHECK phlat_status phlat_inference_add(phlat_inference *call, phlat_bound bound);

/* Solves the bounds so far, checks them under `options` (NULL for the defaults), and applies the
 * solution to `type`. A violated bound is not a failure. A template that nothing bound gets
 * PHLAT_FLOW_TEMPLATE_DEFAULT. It may be called again, for other types. */
PHLAT_MUST_CHECK phlat_status phlat_infer(phlat_inference *call, phlat_type type,
                                          const phlat_options *options, phlat_type *out);

/* Item `index` of the bounds so far, and of the bindings and violations that the last phlat_infer()
 * found. Each returns false, past the end. */
PHLAT_API bool phlat_inference_bound(const phlat_inference *call, size_t index, phlat_bound *out);
PHLAT_API bool phlat_inference_binding(const phlat_inference *call, size_t index,
                                       phlat_binding *out);
PHLAT_API bool phlat_inference_violation(const phlat_inference *call, size_t index,
                                         phlat_violation *out);

/* ---- Predicates ------------------------------------------------------------------------------
 *
 * They read a type as it is written, and neither expand it nor ask the world. IS_ holds if every
 * element is of the family, and CONTAINS_ if some top-level element is. */

typedef enum {
    PHLAT_IS_NEVER = 1,
    PHLAT_IS_MIXED, /* Plain `mixed` only. */
    PHLAT_IS_SINGLETON,
    PHLAT_IS_UNION,
    PHLAT_IS_INT,
    PHLAT_IS_FLOAT,
    PHLAT_IS_STRING, /* Class strings are a family of their own. */
    PHLAT_IS_BOOL,
    PHLAT_IS_NULL,
    PHLAT_IS_VOID,
    PHLAT_IS_LIST,
    PHLAT_IS_KEYED_ARRAY,
    PHLAT_IS_ARRAY,
    PHLAT_IS_ITERABLE, /* `iterable` itself, not arrays. */
    PHLAT_IS_OBJECT,
    PHLAT_IS_RESOURCE,
    PHLAT_IS_CALLABLE,
    PHLAT_IS_ARRAY_KEY, /* `array-key` itself. */
    PHLAT_IS_SCALAR,
    PHLAT_IS_NUMERIC,
    PHLAT_CONTAINS_INT,
    PHLAT_CONTAINS_FLOAT,
    PHLAT_CONTAINS_STRING,
    PHLAT_CONTAINS_BOOL,
    PHLAT_CONTAINS_NULL,
    PHLAT_CONTAINS_VOID,
    PHLAT_CONTAINS_ARRAY,
    PHLAT_CONTAINS_ITERABLE,
    PHLAT_CONTAINS_OBJECT,
    PHLAT_CONTAINS_RESOURCE,
    PHLAT_CONTAINS_CALLABLE,
    PHLAT_CONTAINS_MIXED,
    PHLAT_IS_TRUTHY, /* This and the next three are false for `never`. */
    PHLAT_IS_FALSY,
    PHLAT_COULD_BE_TRUTHY,
    PHLAT_COULD_BE_FALSY,
    PHLAT_IS_LITERAL,
    PHLAT_IS_CONSTANT_FOLDABLE,
    PHLAT_CONTAINS_MIXED_ANYWHERE,
    PHLAT_CONTAINS_TEMPLATE_ANYWHERE,
    PHLAT_CONTAINS_PLACEHOLDER_ANYWHERE,
    PHLAT_CONTAINS_UNRESOLVED_ANYWHERE,
    PHLAT_IS_FULLY_RESOLVED
} phlat_predicate;

/* False if `type` is no handle, or `predicate` is none of the above. */
PHLAT_API bool phlat_test(const phlat_session *session, phlat_type type, phlat_predicate predicate);

/* The predicate with a name such as "is_truthy", or 0. */
PHLAT_API phlat_predicate phlat_predicate_named(const char *name, size_t length);

/* The reverse; NULL for a number that is no predicate. The text is static. */
PHLAT_API const char *phlat_predicate_name(phlat_predicate predicate);

/* ---- Walking and rebuilding ------------------------------------------------------------------
 *
 * A callback sees each occurrence of an element at any depth, after the elements nested in it, and
 * may use the session. It does not see the keys of shapes, nor the parts that nobody wrote: a
 * list's key, the rest of a sealed shape, and what a callable throws if that is unstated. */

typedef bool phlat_element_test(void *user, phlat_element element);
typedef phlat_element phlat_element_map(void *user, phlat_element element);
typedef phlat_type phlat_element_flat_map(void *user, phlat_element element);

/* Both stop as soon as the answer is known. */
PHLAT_API bool phlat_any(const phlat_session *session, phlat_type type, phlat_element_test *test,
                         void *user);
PHLAT_API bool phlat_all(const phlat_session *session, phlat_type type, phlat_element_test *test,
                         void *user);

/* These four give `type` itself if nothing changed, and merge nothing. A union that loses all its
 * elements is `never`. A callback's 0 drops the element, except in phlat_map(), where it ends the
 * walk with PHLAT_ERR_ARGUMENT. */
PHLAT_MUST_CHECK phlat_status phlat_map(phlat_session *session, phlat_type type,
                                        phlat_element_map *map, void *user, phlat_type *out);
PHLAT_MUST_CHECK phlat_status phlat_flat_map(phlat_session *session, phlat_type type,
                                             phlat_element_flat_map *map, void *user,
                                             phlat_type *out);
PHLAT_MUST_CHECK phlat_status phlat_filter_map(phlat_session *session, phlat_type type,
                                               phlat_element_map *map, void *user, phlat_type *out);
PHLAT_MUST_CHECK phlat_status phlat_filter(phlat_session *session, phlat_type type,
                                           phlat_element_test *keep, void *user, phlat_type *out);

/* Expands, then turns literals and ranges into their general type wherever that loses no value. */
PHLAT_MUST_CHECK phlat_status phlat_widen(phlat_session *session, phlat_type type, phlat_type *out);

/* ---- What PHP 8 does at run time -------------------------------------------------------------
 *
 * Each of these first expands its operands. */

typedef enum {
    PHLAT_CAST_INT = 1,
    PHLAT_CAST_FLOAT,
    PHLAT_CAST_STRING,
    PHLAT_CAST_BOOL,
    PHLAT_CAST_ARRAY,
    PHLAT_CAST_OBJECT
} phlat_cast_target;

/* A type that holds every result of `(int)$x` and its kin; `never` if the cast always throws. */
PHLAT_MUST_CHECK phlat_status phlat_cast(phlat_session *session, phlat_type type,
                                         phlat_cast_target target, phlat_type *out);

/* Whether some value of `a` may serve as a `b`: as it is, by a coercion, or as the instance of a
 * class name or the class name of an instance. Template arguments play no part. */
PHLAT_MUST_CHECK phlat_status phlat_compatible(phlat_session *session, phlat_type a, phlat_type b,
                                               bool *out);

typedef enum {
    PHLAT_ACCEPTS_NEVER,
    PHLAT_ACCEPTS_SOMETIMES,
    PHLAT_ACCEPTS_ALWAYS
} phlat_acceptance;

/* Whether a call passes a `value` to a parameter declared as `declared` with no TypeError. PHP
 * checks only what it can declare, so `list<int>` is read as `array`. */
PHLAT_MUST_CHECK phlat_status phlat_accepts(phlat_session *session, phlat_type value,
                                            phlat_type declared, bool strict_types,
                                            phlat_acceptance *out);

/* ---- Answering logs --------------------------------------------------------------------------
 *
 * The structs below may gain fields at their end. Set `size` to their sizeof, and leave the fields
 * that you do not use zero. */

#define PHLAT_MAX_THREADS 1024

/* How many CPUs the process may use, given its affinity and its container's quota. */
PHLAT_API unsigned phlat_default_threads(void);

typedef enum {
    PHLAT_FORMAT_BY_NAME, /* JSON Lines for "-" and names ending in ".jsonl", else packed. */
    PHLAT_FORMAT_JSONL,
    PHLAT_FORMAT_PACKED,
    PHLAT_FORMAT_MSGPACK_MAPS /* The records of JSON Lines, as one msgpack map after another. */
} phlat_format;

typedef struct {
    size_t size;
    const char *output; /* The file for the answers, "-" for standard output, or NULL for none. */
    const char *report; /* The file for a coercion report: ".json", ".html", or else text. */
    const char *cache;  /* A file that `phlat warm` wrote. */
    phlat_format format;
    unsigned threads;            /* 0 for phlat_default_threads(). */
    unsigned shard, shard_count; /* Answer only part `shard`, from 1, of `shard_count`. */
    bool no_memo;
    bool lean_shard; /* Leave out of a shard's file what a merged report needs. */

    /* Either may be called on any thread of the run, but never on two at once. `notice` is told of
     * damaged input and of a cache that is set aside. `fraction` is negative if it is not known. */
    void (*notice)(void *user, const char *message);
    void (*progress)(void *user, uint64_t queries, double fraction);
    void *user;

    /* A world file to start in, in place of the session's world. If the cache was made from the
     * same bytes, they are parsed and linked only when a query is not in the cache. */
    const char *world;
} phlat_run_options;

typedef struct {
    size_t size;
    uint64_t queries;
    uint64_t errors;      /* Queries whose answer is an error. */
    uint64_t approximate; /* Queries that ran out of fuel. */
    uint64_t damage;      /* Worlds, blocks and ends of logs that could not be read. */
    uint64_t memo_lookups, memo_hits, cache_hits;
    uint64_t worlds, world_grace_periods; /* World records, and waits to free old worlds. */
} phlat_run_summary;

/* Answers the queries of `count` logs in order, starting in the session's world, which stays as it
 * is. Bad queries and damaged blocks are not failures: they are answered with errors, and counted
 * in `summary`, which may be NULL. A file appears whole or not at all. */
PHLAT_MUST_CHECK phlat_status phlat_run(phlat_session *session, const char *const *logs,
                                        size_t count, const phlat_run_options *options,
                                        phlat_run_summary *summary);

/* Answers a log of any format that is in memory, starting in the session's world, and lends the
 * answers as JSON Lines until the session's next call. A query with a fault has an error as its
 * answer; a world or a block that cannot be read fails the call. `threads` is 0 for the default.
 * The session's cache and recorder play no part. */
PHLAT_MUST_CHECK phlat_status phlat_answer_log(phlat_session *session, const char *log,
                                               size_t length, unsigned threads,
                                               const char **answers);

/* ---- Caches ---------------------------------------------------------------------------------- */

/* The answers that `phlat warm` stored. Any number of sessions of one store may share it. */
typedef struct phlat_cache phlat_cache;

/* Fails if the file is damaged, or is from other rules than this library's; then do without it. */
PHLAT_MUST_CHECK phlat_status phlat_cache_open(phlat_session *session, const char *path,
                                               phlat_cache **out);

/* Frees the cache and its world, once no session uses either. NULL is allowed. */
PHLAT_API void phlat_cache_free(phlat_cache *cache);

/* The first world in the cache. The cache owns it. */
PHLAT_API const phlat_world *phlat_cache_world(const phlat_cache *cache);

/* Makes the session's lattice queries look in `cache` first; NULL stops that. An answer is taken
 * only if the world is unchanged in all that the answer depends on. */
PHLAT_MUST_CHECK phlat_status phlat_session_use_cache(phlat_session *session, phlat_cache *cache);

/* How many of the session's queries its cache has answered. */
PHLAT_API uint64_t phlat_session_cache_hits(const phlat_session *session);

/* ---- Recording ------------------------------------------------------------------------------- */

/* Writes the lattice queries of any number of sessions, with their worlds and their answers, as a
 * packed log for `phlat replay`. */
typedef struct phlat_recorder phlat_recorder;

/* A name that ends in ".zst" is compressed. The file appears when the recorder is closed. */
PHLAT_MUST_CHECK phlat_status phlat_recorder_open(phlat_session *session, const char *path,
                                                  phlat_recorder **out);

/* Records the session's later queries, until it is given NULL or another recorder. The session must
 * belong to the recorder's store. */
PHLAT_MUST_CHECK phlat_status phlat_session_record(phlat_session *session,
                                                   phlat_recorder *recorder);

/* Notes where the session's later queries come from. `file` may be NULL, and `line` 0. */
PHLAT_API void phlat_session_set_place(phlat_session *session, const char *file, uint32_t line);

/* Finishes the file and frees the recorder, even on failure. Every other session must have stopped
 * recording or been freed; `session` is stopped here. */
PHLAT_MUST_CHECK phlat_status phlat_recorder_close(phlat_session *session,
                                                   phlat_recorder *recorder);

#ifdef __cplusplus
}
#endif

#endif
