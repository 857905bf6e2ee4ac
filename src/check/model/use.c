/* A declared type at one use: its templates bound, and `static` replaced. */
#include "check/model/algebra.h"
#include "check/model/signature.h"
#include "core/generics/expand.h"
#include "core/generics/specialise.h"
#include "core/inspect/rewrite.h"

static void collect_templates(phlat_session *s, ref type, ref_list *found) {
    if (!type_has(s, type, HAS_TEMPLATE))
        return;
    if (kind_of(type) == PHLAT_KIND_TEMPLATE) {
        for (uint32_t i = 0; i < found->count; i++)
            if (found->at[i] == type)
                return;
        ref_list_push(s, found, type);
    } else if (kind_of(type) == KIND_UNION) {
        ref_span members = members_of(s, type);
        for (uint32_t i = 0; i < members.count; i++)
            collect_templates(s, members.at[i], found);
    } else {
        const element *outer = element_of(s, type);
        for (uint32_t i = 0; i < outer->head.count; i++)
            collect_templates(s, outer->parts[i].type, found);
    }
}

typedef struct {
    rewriter base;
    worker *w;
    const use_context *use;
    ref type;
    uint32_t flags;
} user;

static ref bound_among(template_list templates, ref variable) {
    for (uint32_t i = 0; i < templates.count; i++)
        if (templates.at[i].type == variable)
            return templates.at[i].bound;
    return 0;
}

/* What the receiver gives to a class's template, or 0 if nobody chose it. */
static ref class_argument(user *u, const class_decl *owner, ref variable) {
    phlat_session *s = u->base.s;
    ref receiver = u->use->receiver;
    const class_info *info = receiver && !owner->shadowed ? world_class(s, owner->folded) : NULL;
    if (!info)
        return 0;
    const binding *found = binding_find(s, specialise_class(s, receiver, info), variable);
    if (!found || (found->flow & PHLAT_FLOW_TEMPLATE_DEFAULT))
        return 0;
    const class_decl *own = declaration_in(u->w, u->use->file, receiver);
    if (!own || own->templates.count > node_of(s, receiver)->count)
        u->flags |= V_LOOSE; /* It may come from a template of the receiver's own. */
    return found->type;
}

static ref argument_for(user *u, ref variable) {
    const binding *given = binding_find(u->base.s, u->use->bindings, variable);
    if (given)
        return given->type;
    const class_decl *owner =
        find_class(u->w, u->use->file, element_of(u->base.s, variable)->is.member);
    ref chosen = owner ? class_argument(u, owner, variable) : 0;
    if (chosen)
        return chosen;
    u->flags |= V_LOOSE;
    ref bound = owner ? bound_among(owner->templates, variable) : 0;
    for (const lexical *level = u->use->inside; level && !bound; level = level->outer)
        bound = bound_among(level->templates, variable);
    return bound ? bound : PHLAT_MIXED;
}

static ref bind_templates(user *u, ref type) {
    phlat_session *s = u->base.s;
    ref_list variables = {0};
    collect_templates(s, type, &variables);
    binding *bindings = SCRATCH(s, binding, variables.count + 1);
    for (uint32_t i = 0; i < variables.count; i++)
        bindings[i] = binding_for(s, variables.at[i], argument_for(u, variables.at[i]));
    return expand_substituting(s, type, (binding_span){bindings, variables.count});
}

/* `static<K, V>` keeps its arguments on the class that wrote it, and on no other. */
static ref replace_static(user *u, ref type) {
    phlat_session *s = u->base.s;
    const element *written = element_of(s, type);
    ref receiver = u->use->widens_static ? 0 : u->use->receiver;
    bool single = receiver && kind_of(receiver) == PHLAT_KIND_OBJECT;
    if (!receiver || (single && written->head.count > 0 &&
                      element_of(s, receiver)->is.folded == written->is.folded))
        return make_object(s, written->is.name, written->parts, written->head.count);
    return single && written->head.count > 0 ? remake_element(s, receiver, NULL, 0) : receiver;
}

static ref settle_element(rewriter *self, ref type) {
    user *u = (user *)self;
    if (kind_of(type) == PHLAT_KIND_TEMPLATE)
        return PHLAT_MIXED; /* It stood in a bound. */
    type = rewrite_parts(self, type);
    if (kind_of(type) != PHLAT_KIND_OBJECT)
        return type;
    const element *object = element_of(self->s, type);
    if (object->is.flags & PHLAT_OBJECT_STATIC)
        type = replace_static(u, type);
    const class_decl *named = u->use->holder ? declaration_in(u->w, u->use->file, type) : NULL;
    return named && named->kinds == PHLAT_NAMES_TRAIT ? u->use->holder->type : type;
}

static void instantiate(void *state) {
    user *u = state;
    ref type = u->type;
    if (type_has(u->base.s, type, HAS_TEMPLATE | HAS_UNRESOLVED)) {
        /* Which branch of a conditional type applies is seldom certain. */
        u->flags |= type_has(u->base.s, type, HAS_UNRESOLVED) ? V_LOOSE : 0;
        type = bind_templates(u, type);
    }
    if (type_has(u->base.s, type, HAS_TEMPLATE))
        type = bind_templates(u, type); /* A bound may name another template. */
    u->type = rewrite_type(&u->base, type);
}

value written_in_use(worker *w, ref written, const use_context *use) {
    unsigned changing = HAS_TEMPLATE | HAS_UNRESOLVED | HAS_ORIGIN | (use->holder ? HAS_CLASS : 0);
    if (!written || !type_has(w->s, written, changing))
        return (value){written};
    user u = {{w->s, settle_element, .traits = changing}, w, use, written};
    return attempt(w->s, instantiate, &u) ? (value){u.type, u.flags} : (value){0};
}

/* Whether the docblock says no more about the value's PHP type than the native type does. */
static bool is_enforced(const worker *w, ref type, ref native) {
    return type == native || (native && !(may_of(w, type) & CELL_OBJECT) &&
                              whole_families(may_of(w, type)) == whole_families(may_of(w, native)));
}

value type_in_use(worker *w, const declared_type *declared, const use_context *use) {
    value used = written_in_use(w, declared->type, use);
    if (declared->type == declared->native)
        return used;
    ref native = written_in_use(w, declared->native, use).type;
    if (type_has(w->s, declared->type, HAS_TEMPLATE)) {
        /* A template that nothing was given for comes out as `never`. */
        bool says_nothing = used.type == PHLAT_NEVER || !value_of(w, used.type, 0).type;
        if (says_nothing || !declared->whole)
            used.type = combine_types(w, says_nothing ? 0 : used.type, native);
    }
    if (used.type && !is_enforced(w, used.type, native))
        used.flags |= V_DOCUMENTED;
    return used;
}
