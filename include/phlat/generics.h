#ifndef PHLAT_GENERICS_H
#define PHLAT_GENERICS_H

#include "phlat/core.h"

/* ---- Expansion -------------------------------------------------------------------------------
 *
 * docs/generics.md gives the rules of everything in this header. */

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
 * Expanding the result again changes nothing. A cycle of aliases or constants is PHLAT_ERR_WORLD
 * and runaway growth is PHLAT_ERR_LIMIT; both messages name the alias. */
PHLAT_MUST_CHECK phlat_status phlat_expand(phlat_session *session, phlat_type type,
                                           const phlat_scope *scope, phlat_type *out);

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

#endif
