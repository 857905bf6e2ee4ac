/* Making a world, and reading back what it was made from. Functions that take a builder fail
 * through its session, so the owner of a builder sets a trap in order to free it.
 * io/notation/world_text.h reads the texts of a declaration, with errors that name the place. */
#ifndef PHLAT_CORE_WORLD_BUILDER_H
#define PHLAT_CORE_WORLD_BUILDER_H

#include "core/world/world.h"

/* What a class-like lists, and the fields of member_info that each list uses. */
typedef enum {
    LIST_PARENTS,    /* type: a class with its arguments; when adding, also just a name */
    LIST_INHERITORS, /* name */
    LIST_METHODS,    /* name */
    LIST_PROPERTIES, /* name, type */
    LIST_CONSTANTS,  /* name, type; a world has this list too */
    LIST_ALIASES,    /* name, type; a world has this list too */
    LIST_CASES,      /* name; type, or 0 */
    LIST_COUNT
} member_list;

/* The key of each list in a world file: "parents", "sealed" and so on. */
extern const char *const MEMBER_LIST_KEYS[LIST_COUNT];

/* Starts a class-like. `kinds` is one PHLAT_NAMES_* or all four. `flags` are among CLASS_FINAL,
 * CLASS_ABSTRACT, CLASS_SEALED and CLASS_CASES_KNOWN; the last two are implied by an entry in
 * their list. The next three functions add to it, in any order. */
void world_begin_class(phlat_world_builder *builder, ref name, uint8_t kinds, uint8_t flags);

/* `bound` and `fallback` may be 0. */
void world_add_template(phlat_world_builder *builder, ref name, variance direction, ref bound,
                        ref fallback);

/* PHLAT_INT or PHLAT_STRING. */
void world_set_backing(phlat_world_builder *builder, ref backing);

/* Types are as parsed: the builder binds `T` and `self`. A repeated name keeps its last type. */
void world_add_member(phlat_world_builder *builder, member_list list, ref name, ref type);

/* `list` is LIST_CONSTANTS or LIST_ALIASES. */
void world_add_global(phlat_world_builder *builder, member_list list, ref name, ref type);

/* Links the world and empties the builder. */
phlat_world *world_build(phlat_world_builder *builder);

/* A flag for world_begin_class(), in a world in parts: the class-like is not declared, and this is
 * how the whole world spells it. */
enum { CLASS_ONLY_NAMED = CLASS_INCOMPLETE };

/* A world that was once linked whole, and now links only what is asked of it. `describe` gives each
 * class-like that the whole had, with nothing left to mend. It is asked for all constants once, and
 * then gives the global aliases too. `hollow` is as it was in the whole, which `link_whole` makes
 * again. */
typedef phlat_status world_linker(phlat_session *s, void *user, phlat_world **out);
phlat_status world_in_parts(phlat_session *s, phlat_describe *describe, world_linker *link_whole,
                            void *user, bool hollow, phlat_world **out);

/* For whatever lists all that a world has. A world in parts links its whole at the first call, and
 * owns it; any other is given back. It fails through the session. */
const phlat_world *world_whole(phlat_session *s, const phlat_world *world);

phlat_session *world_builder_session(const phlat_world_builder *builder);

/* The name of the class-like last begun, or 0. */
ref world_builder_class(const phlat_world_builder *builder);

/* ---- What was declared, without anything that linking adds ---- */

typedef struct class_declaration {
    ref name, folded;
    ref backing;
    uint8_t kinds, flags; /* As for world_begin_class(). */
    uint16_t template_count;
    uint32_t starts[LIST_COUNT + 1]; /* Of each list in `members`. */
    uint32_t index_mask;
    const uint32_t *index; /* If a list is long: a hash table of places in `members`, from 1. */
    const template_info *templates;
    const member_info *members; /* A method or inheritor has its folded name in `type`. */
} class_declaration;

static inline member_span declared_members(const class_declaration *declared, member_list list) {
    return (member_span){declared->members + declared->starts[list],
                         declared->starts[list + 1] - declared->starts[list]};
}

/* In the order declared. A world from a callback has none of these. */
uint32_t world_declared_count(const phlat_world *world);
const class_declaration *world_declared_class(const phlat_world *world, uint32_t index);
member_span world_declared_globals(const phlat_world *world, member_list list);

/* A hash of all that was declared, the same in every process and from every format. It walks the
 * whole world. False for a world from a callback, whose content cannot be known. */
bool world_fingerprint(phlat_session *s, const phlat_world *world, world_digest *out);

#endif
