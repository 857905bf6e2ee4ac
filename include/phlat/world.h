#ifndef PHLAT_WORLD_H
#define PHLAT_WORLD_H

#include "phlat/core.h"

/* ---- Worlds ----------------------------------------------------------------------------------
 *
 * A world comes from a file, from a builder or from a callback; docs/world.md gives its rules. It
 * belongs to the store of the session that made it, and any session of that store may use it. The
 * caller frees it. Making a world does not set it: call phlat_session_set_world(). */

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

#endif
