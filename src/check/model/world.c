#include "check/model/world.h"

#include <stdlib.h>

#include "check/base/attempt.h"
#include "check/model/class_header.h"
#include "check/model/constants.h"
#include "check/model/lineage.h"
#include "check/model/signature.h"
#include "core/world/builder.h"

static void add_inheritors(worker *w, phlat_world_builder *builder, ref inheritors) {
    ref_span listed = members_of(w->s, inheritors);
    for (uint32_t i = 0; i < listed.count; i++)
        if (!is_class_kind(listed.at[i]))
            return; /* Some name in the list is unknown, so the list proves nothing. */
    for (uint32_t i = 0; i < listed.count; i++)
        world_add_member(builder, LIST_INHERITORS, element_of(w->s, listed.at[i])->is.name, 0);
}

static void add_parents(worker *w, phlat_world_builder *builder, const class_decl *decl) {
    const class_lineage *lineage = lineage_of(w, decl);
    for (uint32_t i = 0; i < decl->parent_count; i++) {
        const class_decl *parent = lineage->parents[i];
        bool cut = !parent && find_class(w, decl->parents[i].name);
        /* A parent that PHP would refuse must not make the world refuse the class. */
        bool misfit =
            parent && (parent->kinds == PHLAT_NAMES_ENUM || (decl->parents[i].how != BY_EXTENDING &&
                                                             parent->kinds == PHLAT_NAMES_CLASS));
        if (cut || misfit)
            world_add_member(builder, LIST_PARENTS, 0,
                             make_object(w->s, make_name(w->s, "Unknown_parent"), NULL, 0));
        else if (parent || decl->parents[i].at)
            world_add_member(builder, LIST_PARENTS, 0, header_of(w, decl)->parents[i].type);
    }
    /* Outside its file, the class's own name means some class that is not known. */
    if ((decl->flags & IS_SHADOWED) && !find_class(w, decl->written_name))
        world_add_member(builder, LIST_PARENTS, 0, make_object(w->s, decl->written_name, NULL, 0));
}

/* Types can only speak of the properties that are public. */
static void add_member(worker *w, phlat_world_builder *builder, const member *declared) {
    if (declared->kind == M_PROPERTY && (declared->flags & (IS_PUBLIC | IS_STATIC)) == IS_PUBLIC) {
        world_add_member(builder, LIST_PROPERTIES, declared->name,
                         written_property_type(w, declared));
    } else if (declared->kind == M_CASE && is_enum(declared->owner) &&
               !(declared->owner->flags & IS_BROKEN)) {
        ref backing = declared->owner->backing, given = constant_initial_type(w, declared);
        bool fits = backing && kind_of(given) == kind_of(backing);
        world_add_member(builder, LIST_CASES, declared->name, fits ? given : backing);
    }
}

static void add_class(worker *w, phlat_world_builder *builder, const class_decl *decl) {
    const class_header *header = header_of(w, decl);
    bool closed = (decl->flags & IS_FINAL) && !(decl->flags & IS_BROKEN);
    /* To the lattice a trait is what its users have in common, as an interface is. */
    world_begin_class(builder, decl->name, is_trait(decl) ? PHLAT_NAMES_INTERFACE : decl->kinds,
                      (closed ? CLASS_FINAL : 0) |
                          (decl->flags & IS_ABSTRACT ? CLASS_ABSTRACT : 0) |
                          (closed && is_enum(decl) ? CLASS_CASES_KNOWN : 0));
    for (uint32_t i = 0; i < header->templates.count; i++) {
        const template_decl *declared = &header->templates.at[i];
        world_add_template(builder, declared->name, declared->variance, declared->bound,
                           declared->fallback);
    }
    if (decl->backing)
        world_set_backing(builder, decl->backing);
    add_parents(w, builder, decl);
    if (header->inheritors)
        add_inheritors(w, builder, header->inheritors);
    for (uint32_t i = 0; i < decl->alias_count; i++)
        if (decl->aliases[i] != PHLAT_EMPTY_STRING)
            world_add_member(builder, LIST_ALIASES, decl->aliases[i], header->aliases[i]);
    for (const member *declared = decl->first_member; declared; declared = declared->next)
        add_member(w, builder, declared);
    for (const member *declared = lineage_of(w, decl)->first_imported; declared;
         declared = declared->next)
        if (declared->name != declared->key)
            add_member(w, builder, declared);
}

static void add_methods(phlat_world_builder *builder, const member *const *members) {
    EACH_MEMBER (each, members)
        if (each->kind == M_METHOD && !(each->flags & IS_MAGIC))
            world_add_member(builder, LIST_METHODS, each->name, 0);
}

static void add_whole_class(worker *w, phlat_world_builder *builder, const class_decl *decl) {
    add_class(w, builder, decl);
    add_methods(builder, written_members(w, decl));
    add_methods(builder, imported_members(w, decl));
}

/* ---- On demand ---- */

typedef struct {
    worker *w;
    phlat_world_builder *builder;
    const char *name;
    phlat_world *world;
} building;

static void describe_class(void *job) {
    building *b = job;
    ref folded = make_name(b->w->s, b->name);
    const class_decl *decl = find_class(b->w, folded);
    if (!decl || decl->folded != folded)
        return;
    add_class(b->w, b->builder, decl);
    /* It makes the class Stringable. The lattice asks has_method() for any other. */
    const member *to_string = own_member(b->w, decl, M_METHOD, make_name(b->w->s, "__tostring"));
    if (to_string)
        world_add_member(b->builder, LIST_METHODS, to_string->name, 0);
}

static worker *worker_with(const worker_list *workers, const phlat_session *s) {
    worker *w = workers->at;
    while (w->s != s)
        w++;
    return w;
}

static bool has_method(void *workers, phlat_session *s, ref class, ref method) {
    worker *w = worker_with(workers, s);
    const class_decl *decl = find_class(w, class);
    return decl && find_real_member(w, decl, M_METHOD, method);
}

static phlat_status describe(void *user, phlat_description what, const char *name,
                             phlat_world_builder *builder) {
    worker *w = worker_with(user, world_builder_session(builder));
    return what == PHLAT_DESCRIBE_CLASS
               ? trapped(w->s, describe_class, &(building){w, builder, name})
               : PHLAT_OK;
}

phlat_world *world_on_demand(worker *w, const worker_list *workers) {
    phlat_world *world = NULL;
    if (phlat_world_from_callback(w->s, describe, (void *)workers, &world) != PHLAT_OK)
        session_fail_again(w->s);
    world->has_method = has_method;
    world->has_method_state = (void *)workers;
    return world;
}

/* ---- Whole ---- */

typedef struct {
    const char *name;
    const class_decl *decl;
} named_class;

static int by_name(const void *a, const void *b) {
    return strcmp(((const named_class *)a)->name, ((const named_class *)b)->name);
}

/* Describing a class reads the classes that it names. */
static void read_all_named(worker *w, const class_decl *decl) {
    header_of(w, decl);
    for (const member *declared = decl->first_member; declared; declared = declared->next)
        if (declared->kind == M_PROPERTY && (declared->flags & IS_PUBLIC))
            written_property_type(w, declared);
}

static void build_everything(void *job) {
    building *b = job;
    worker *w = b->w;
    const symbol_index *index = w->index;
    for (uint32_t i = 0; i < index->file_count; i++)
        for (const class_decl *decl = index->files[i].classes;
             decl && index->files[i].role < ROLE_STUB; decl = decl->next)
            add_whole_class(w, b->builder, decl);
    for (uint32_t i = 0; i < index->late_classes.count; i++)
        read_all_named(w, index->late_classes.at[i]);
    uint32_t count = index->late_classes.count;
    named_class *late = SCRATCH(w->s, named_class, count);
    for (uint32_t i = 0; i < count; i++)
        late[i] = (named_class){name_text(w->s, index->late_classes.at[i]->name),
                                index->late_classes.at[i]};
    qsort(late, count, sizeof *late, by_name);
    for (uint32_t i = 0; i < count; i++)
        add_whole_class(w, b->builder, late[i].decl);
    b->world = world_build(b->builder);
}

phlat_world *world_of_everything(worker *w) {
    building b = {w, phlat_world_builder_new(w->s)};
    if (!b.builder)
        session_fail_memory(w->s);
    phlat_status status = trapped(w->s, build_everything, &b);
    phlat_world_builder_free(b.builder);
    if (status != PHLAT_OK)
        session_fail_again(w->s);
    return b.world;
}
