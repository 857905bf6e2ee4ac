/* Hands the classes and constants to the library as a world. */
#include "check/model/signature.h"
#include "core/world/builder.h"

/* A syntax error can leave a declaration without a name. */
static void list_member(phlat_world_builder *builder, member_list list, ref name, ref type) {
    if (name != PHLAT_EMPTY_STRING)
        world_add_member(builder, list, name, type);
}

static void add_inheritors(worker *w, phlat_world_builder *builder, const class_decl *decl) {
    ref_span listed = members_of(w->s, decl->inheritors);
    for (uint32_t i = 0; i < listed.count; i++)
        if (!is_class_kind(listed.at[i]))
            return; /* Some name in the list is unknown, so the list proves nothing. */
    for (uint32_t i = 0; i < listed.count; i++)
        list_member(builder, LIST_INHERITORS, element_of(w->s, listed.at[i])->is.name, 0);
}

static void add_parents(worker *w, phlat_world_builder *builder, const class_decl *decl) {
    for (uint32_t i = 0; i < decl->parent_count; i++)
        if (!decl->parents[i].dropped)
            list_member(builder, LIST_PARENTS, 0, decl->parents[i].type);
    /* PHP makes every class with __toString() implement Stringable. */
    ref stringable = make_name(w->s, "Stringable");
    const member *method = find_member(decl, M_METHOD, make_name(w->s, "__tostring")).found;
    if (method && method->file && decl->kinds != PHLAT_NAMES_TRAIT &&
        !descends_from(decl, name_fold(w->s, stringable)))
        list_member(builder, LIST_PARENTS, 0, make_object(w->s, stringable, NULL, 0));
}

static ref constant_type(const member *constant) {
    return constant->constant.type ? constant->constant.type : PHLAT_MIXED;
}

static void add_member(worker *w, phlat_world_builder *builder, const member *declared) {
    if (declared->flags & IS_MAGIC)
        return;
    if (declared->kind == M_METHOD)
        list_member(builder, LIST_METHODS, declared->name, 0);
    else if (declared->kind == M_PROPERTY)
        list_member(builder, LIST_PROPERTIES, declared->name, written_property_type(w, declared));
    else if (declared->kind == M_CONSTANT)
        list_member(builder, LIST_CONSTANTS, declared->name, constant_type(declared));
    else if (declared->owner->kinds == PHLAT_NAMES_ENUM) {
        ref backing = declared->owner->backing, given = declared->constant.type;
        bool fits = backing && given && kind_of(given) == kind_of(backing);
        list_member(builder, LIST_CASES, declared->name, fits ? given : backing);
    }
}

static void add_class(worker *w, phlat_world_builder *builder, const class_decl *decl) {
    bool lists_cases = decl->kinds == PHLAT_NAMES_ENUM && !(decl->flags & IS_BROKEN);
    world_begin_class(builder, decl->name, decl->kinds,
                      (decl->flags & IS_FINAL && !decl->incomplete ? CLASS_FINAL : 0) |
                          (decl->flags & IS_ABSTRACT ? CLASS_ABSTRACT : 0) |
                          (lists_cases ? CLASS_CASES_KNOWN : 0));
    for (uint32_t i = 0; i < decl->templates.count; i++) {
        const template_decl *declared = &decl->templates.at[i];
        world_add_template(builder, declared->name, declared->variance, declared->bound,
                           declared->fallback);
    }
    if (decl->backing)
        world_set_backing(builder, decl->backing);
    add_parents(w, builder, decl);
    if (decl->inheritors)
        add_inheritors(w, builder, decl);
    for (uint32_t i = 0; i < decl->alias_count; i++)
        list_member(builder, LIST_ALIASES, decl->aliases[i].name, decl->aliases[i].type);
    for (const member *declared = decl->first_member; declared; declared = declared->next)
        if (declared->kind != M_CASE || lists_cases)
            add_member(w, builder, declared);
}

typedef struct {
    worker *w;
    phlat_world_builder *builder;
} building;

static void build(void *state) {
    building *b = state;
    project *all = b->w->project;
    for (uint32_t i = 0; i < all->classes.count; i++)
        if (!all->classes.at[i]->shadowed)
            add_class(b->w, b->builder, all->classes.at[i]);
    for (uint32_t i = 0; i < all->constants.count; i++)
        world_add_global(b->builder, LIST_CONSTANTS, all->constants.at[i]->name,
                         constant_type(all->constants.at[i]));
    all->world = world_build(b->builder);
}

void build_world(worker *w) {
    building b = {w, phlat_world_builder_new(w->s)};
    if (!b.builder)
        session_fail_memory(w->s);
    phlat_status status = trapped(w->s, build, &b);
    phlat_world_builder_free(b.builder);
    if (status != PHLAT_OK)
        session_fail_again(w->s);
}
