/* What the files that make a world share. The builder collects declarations (builder.c) and binds
 * the names in their types (bind.c). The linker makes a record for each class-like and draws the
 * edges between them (link.c), then gives each its ancestors, parents first (ancestry.c). A world
 * from a callback does the same for a few class-likes at a time (callback.c). */
#ifndef PHLAT_CORE_WORLD_MAKING_H
#define PHLAT_CORE_WORLD_MAKING_H

#include "core/world/builder.h"

/* ---- Declarations ---- */

struct phlat_world_builder {
    phlat_session *s;
    arena own_memory;
    arena *memory; /* Its own, or that of the world whose callback it serves. */

    class_declaration open; /* The class-like being added to, if it has a name. */
    /* Arrays that grow. */
    text templates;         /* Of template_info. */
    text lists[LIST_COUNT]; /* Of member_info. */
    text aliases, constants;
    text classes; /* Of pointers to finished declarations. */
};

/* Finishes the open class-like, and gives all that are finished. */
const class_declaration **builder_classes(phlat_world_builder *builder, uint32_t *count);

/* A lasting copy of the global aliases or constants, without repeats. */
member_span builder_globals(phlat_world_builder *builder, member_list list);

/* Frees what the builder holds, and leaves it empty. */
void builder_clear(phlat_world_builder *builder);

/* Binds `T`, `self`, `static`, `$this` and the class's own aliases, in arrays that it owns. */
void bind_declaration(phlat_session *s, const class_declaration *declared, template_info *templates,
                      member_info *members);

ref make_template_of(phlat_session *s, ref name, ref owner);

static inline ref member_key(member_list list, const member_info *member) {
    return list == LIST_METHODS || list == LIST_INHERITORS ? member->type : member->name;
}

void index_members(phlat_session *s, arena *memory, class_declaration *declared);
const member_info *declared_member(const class_declaration *declared, member_list list, ref key);

/* fingerprint.c: hashes of the parts of a world. */
uint64_t declaration_digest(const phlat_session *s, const class_declaration *declared);
uint64_t members_digest(const phlat_session *s, member_span members);

/* ---- Linking ---- */

typedef struct class_record class_record;

typedef struct class_edge {
    class_record *to;
    const element *written; /* The parent with its arguments; NULL if it has none. */
    struct class_edge *next;
} class_edge;

typedef enum { UNVISITED, ON_PATH, LINKED } link_state;

/* Only the linker reads past `info`. */
struct class_record {
    class_info info;
    class_edge *parents;    /* In scratch memory, and gone once it is linked. */
    class_edge *listed_in;  /* The sealed types that list it. */
    class_edge *inheritors; /* In scratch memory, last first, until they are copied to `info`. */
    class_record *next;     /* Of the records made in one run of the linker. */
    uint32_t place;         /* On the path of the search. */
    uint8_t state;
    bool described; /* By a declaration, even if that only names it. */
};

static inline class_record *record_of(const class_info *info) {
    return (class_record *)info;
}

/* The ancestors of the class-like being linked. They are told apart by name, in memory that stays
 * in the cache, since a visit to each one's record would not. */
typedef struct {
    ref names[WORLD_MAX_ANCESTORS];
    ancestor_info ancestors[WORLD_MAX_ANCESTORS];
    uint16_t places[2 * WORLD_MAX_ANCESTORS]; /* A hash table of places, from 1. */
    uint16_t *used[WORLD_MAX_ANCESTORS];      /* Its slots to clear for the next class-like. */
} gathered_ancestors;

typedef struct linker linker;
struct linker {
    phlat_session *s;
    phlat_world *world;
    name_table *records; /* Those of this run. */
    arena *records_memory;
    /* With a callback: the records of earlier runs, and the way to a new name's declaration. */
    const name_table *earlier;
    const class_declaration *(*describe)(linker *self, ref folded);

    class_record *first, *last;
    uint32_t count, ancestor_count;
    gathered_ancestors *gathered;
};

/* An empty world that has not yet linked `Closure` and `Traversable`. */
phlat_world *world_allocate(phlat_session *s);

/* Makes the table of a scope whose list is set. */
void index_globals(phlat_session *s, phlat_world *world, global_scope *scope);

void linker_learn_names(phlat_session *s, ref known[static KNOWN_COUNT]);

/* Makes the record of a declaration, whose name must be new. */
void linker_declare(linker *self, const class_declaration *declared);

/* The record of this name, made if there is none. */
class_record *linker_record(linker *self, ref name, ref folded);

/* Asks for `Closure` and `Traversable`. */
void linker_add_builtins(linker *self);

/* Links the records made so far, and all that they name. */
void linker_run(linker *self);

/* Puts an edge in front of `list`. */
class_edge *linker_add_edge(linker *self, arena *memory, class_edge **list, class_record *to);

/* A lasting message. */
const char *linker_fault(linker *self, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* ancestry.c. The parents are linked already, unless the record has a fault. */
void link_ancestry(linker *self, class_record *record);

/* sealed.c: before the search, for each record in its order, and after it. */
void link_listed_inheritors(linker *self, class_record *sealed);
void link_under_sealed(linker *self, class_record *record);
void finish_sealed(linker *self);

/* ---- callback.c. Each gives what the callback says of a name, asking it only once. ---- */

const class_info *source_class(phlat_session *s, ref folded);
const member_info *source_global(phlat_session *s, member_list list, ref name);
member_span source_constants(phlat_session *s);
void source_free(struct world_source *source);

static inline const char *name_text(const phlat_session *s, ref name) {
    return string_bytes(s, name).at;
}

#endif
