#include "check/model/type_use.h"

#include "check/base/attempt.h"
#include "check/model/property_shapes.h"
#include "check/model/stand_ins.h"
#include "check/model/symbol_index.h"
#include "check/types/join.h"
#include "core/generics/specialise.h"
#include "core/inspect/inspect.h"
#include "core/inspect/rewrite.h"
#include "core/lattice/lattice.h"

enum { CHANGING = HAS_TEMPLATE | HAS_UNRESOLVED | HAS_ORIGIN };

use_context use_inside(const lexical *here) {
    return (use_context){here->owner ? late_bound_type(here->w, here->owner, PHLAT_OBJECT_STATIC)
                                     : 0,
                         .inside = true};
}

typedef struct {
    rewriter base;
    worker *w;
    const use_context *use;
    ref type;
    uint32_t flags;
} user;

typedef struct {
    phlat_session *s;
    ref_list found;
} template_collector;

static bool collect_template(void *state, phlat_element type) {
    template_collector *all = state;
    if (kind_of(type) == PHLAT_KIND_TEMPLATE && all->found.count < TYPE_FIND_SCANS &&
        type_find(all->s, all->found.at, all->found.count, type) == all->found.count)
        ref_list_push(all->s, &all->found, type);
    return false;
}

ref_list templates_in(phlat_session *s, ref type) {
    template_collector all = {s};
    inspect_any(s, type, HAS_TEMPLATE, collect_template, &all);
    return all.found;
}

static ref erase_template(rewriter *self, ref type) {
    return kind_of(type) == PHLAT_KIND_TEMPLATE ? PHLAT_MIXED : rewrite_parts(self, type);
}

/* A template's bound, with nothing known of the templates that it names in turn. */
static ref bound_alone(worker *w, ref variable) {
    ref bound = expand_type(w->s, template_bound(w->s, element_of(w->s, variable)));
    return rewrite_type(&(rewriter){w->s, erase_template, .traits = HAS_TEMPLATE}, bound);
}

static bool is_parameter_subject(const phlat_session *s, ref variable) {
    return name_text(s, element_of(s, variable)->is.name)[0] == '_';
}

/* A method that inherits `@template F of E` is bounded by what its own class gives for E. */
static ref with_heirs_bound(const user *u, ref variable) {
    phlat_session *s = u->w->s;
    const element *is = element_of(s, variable);
    ref bound = is->head.count ? is->parts[0].type : PHLAT_MIXED;
    bool of_class = kind_of(bound) == PHLAT_KIND_TEMPLATE &&
                    !strchr(name_text(s, element_of(s, bound)->is.member), '(');
    ref own = of_class ? written_in_use(u->w, bound, u->use, NULL) : bound;
    return own == bound ? variable : remake_element(s, variable, &(part){own}, 1);
}

static binding binding_of(user *u, ref variable) {
    phlat_session *s = u->w->s;
    const binding *given = binding_find(s, u->use->bindings, variable);
    if (given)
        return *given;
    ref instance = u->use->instance ? u->use->instance : u->use->receiver;
    const payload *is = &element_of(s, variable)->is;
    const class_info *owner =
        instance && !strchr(name_text(s, is->member), '(') ? world_class(s, is->folded) : NULL;
    given = owner ? binding_find(s, specialise_class(s, instance, owner), variable) : NULL;
    const template_info *declared = given ? world_template(s, element_of(s, variable)) : NULL;
    if (given && (!(given->flow & PHLAT_FLOW_TEMPLATE_DEFAULT) || declared->fallback)) {
        /* An argument that is only the bound may have come from a template that nobody chose. */
        u->flags |= (given->flow & PHLAT_FLOW_TEMPLATE_DEFAULT) || given->type == declared->bound
                        ? V_LOOSE
                        : 0;
        return *given;
    }
    if (!given && u->use->inside && !is_parameter_subject(s, variable))
        return (binding){is->name, is->folded, with_heirs_bound(u, variable), .unbounded = true};
    u->flags |= V_LOOSE;
    return (binding){is->name, is->folded, bound_alone(u->w, variable), PHLAT_FLOW_TEMPLATE_DEFAULT,
                     true};
}

/* `static<K, V>` is the receiver's class with those arguments, if that class takes as many. */
static ref with_static_arguments(user *u, const element *written) {
    phlat_session *s = u->w->s;
    ref receiver = u->use->receiver;
    const class_decl *decl =
        kind_of(receiver) == PHLAT_KIND_OBJECT ? class_of_type(u->w, receiver) : NULL;
    ref declared = make_object(s, written->is.name, written->parts, written->head.count);
    if (!decl)
        return declared;
    payload is = {.flags = element_of(s, receiver)->is.flags & PHLAT_OBJECT_STATIC,
                  .name = decl->name};
    return make_element(s, PHLAT_KIND_OBJECT, is, written->parts,
                        decl->templates.count == written->head.count ? written->head.count : 0);
}

/* The receiver goes in as a template's argument does, and with them, since its own arguments may be
 * the very templates that are being replaced. */
static ref receiver_template(phlat_session *s, bool is_this) {
    payload is = {.name = make_name(s, is_this ? "this" : "static"),
                  .member = make_name(s, "receiver()")};
    return make_element(s, PHLAT_KIND_TEMPLATE, is, NULL, 0);
}

static ref mark_static(rewriter *self, ref type) {
    type = rewrite_parts(self, type);
    if (!is_late_bound(self->s, type))
        return type;
    const element *written = element_of(self->s, type);
    return written->head.count > 0
               ? with_static_arguments((user *)self, written)
               : receiver_template(self->s, written->is.flags & PHLAT_OBJECT_THIS);
}

static void instantiate(void *state) {
    user *u = state;
    phlat_session *s = u->w->s;
    ref receiver = u->use->receiver;
    if (type_has(s, u->type, HAS_UNRESOLVED))
        u->type = expand_in(s, u->type, &(expand_scope){.kinds = PHLAT_EXPAND_ALIASES});
    ref_list variables = templates_in(s, u->type);
    binding *bindings = SCRATCH(s, binding, variables.count + 2);
    uint32_t count = 0;
    for (; count < variables.count; count++) {
        bindings[count] = binding_of(u, variables.at[count]);
        /* What is computed from a template that stays is only an upper bound. */
        if (type_has(s, u->type, HAS_UNRESOLVED) && type_has(s, bindings[count].type, HAS_TEMPLATE))
            u->flags |= V_LOOSE;
    }
    if (receiver && type_has(s, u->type, HAS_ORIGIN)) {
        u->type = rewrite_type(&u->base, u->type);
        /* `static` is of the receiver's class, but it is not that object, or that case. */
        ref same_class = kind_of(receiver) == PHLAT_KIND_ENUM
                             ? make_enum(s, element_of(s, receiver)->is.name, 0)
                             : with_late_binding(u->w, receiver, PHLAT_OBJECT_STATIC);
        bindings[count++] = binding_for(s, receiver_template(s, true), receiver);
        bindings[count++] = binding_for(s, receiver_template(s, false), same_class);
    }
    binding_span all = {bindings, count};
    u->type = expand_substituting(s, with_property_shapes(u->w, u->type, all), all);
}

static ref instantiate_anew(worker *w, ref written, const use_context *use, uint32_t *flags) {
    user u = {{w->s, mark_static, .traits = HAS_ORIGIN}, w, use, written};
    if (!attempt(w->s, instantiate, &u))
        return PHLAT_MIXED;
    *flags |= u.flags;
    return limit_size(w, u.type);
}

enum { INSTANTIATION_SLOTS = 1 << 11, MOST_BINDINGS = 3 };

/* All that the answer depends on. It is compared as bytes, and so has no padding. */
typedef struct {
    ref written, receiver, instance;
    uint32_t inside;
    struct {
        ref name, owner, type, least;
        uint32_t manner;
    } bindings[MOST_BINDINGS];
    uint32_t count;
} instantiation_key;

struct instantiation {
    instantiation_key key;
    ref type;
    uint32_t flags;
};

static ref instantiated(worker *w, ref written, const use_context *use, uint32_t *flags) {
    if (use->bindings.count > MOST_BINDINGS)
        return instantiate_anew(w, written, use, flags);
    instantiation_key key = {written, use->receiver, use->instance, use->inside,
                             .count = use->bindings.count};
    uint64_t hash = ((uint64_t)written << 32 | use->receiver) + use->instance + use->inside;
    for (uint32_t i = 0; i < key.count; i++) {
        const binding *each = &use->bindings.at[i];
        key.bindings[i].name = each->name;
        key.bindings[i].owner = each->owner;
        key.bindings[i].type = each->type;
        key.bindings[i].least = each->least;
        key.bindings[i].manner = (uint32_t)each->flow << 1 | each->unbounded;
        hash = hash * 0xD6E8FEB86659FD93U + each->type;
    }
    if (!w->instantiations)
        w->instantiations = LASTING(w, struct instantiation, INSTANTIATION_SLOTS);
    struct instantiation *slot =
        &w->instantiations[(hash * 0x9E3779B97F4A7C15U >> 44) % INSTANTIATION_SLOTS];
    if (memcmp(&slot->key, &key, sizeof key) != 0) {
        uint32_t added = 0;
        ref type = instantiate_anew(w, written, use, &added);
        *slot = (struct instantiation){key, type, added};
    }
    *flags |= slot->flags;
    return slot->type;
}

ref written_in_use(worker *w, ref written, const use_context *use, uint32_t *flags) {
    uint32_t unwanted = 0;
    flags = flags ? flags : &unwanted;
    if (!written || !type_has(w->s, written, CHANGING))
        return written;
    return instantiated(w, written, use, flags);
}

static ref as_value_type(ref type) {
    if (!type)
        return PHLAT_MIXED;
    return type == PHLAT_VOID ? PHLAT_NULL : type;
}

/* PHP knows nothing of a receiver's template arguments. */
static ref without_arguments(worker *w, ref native) {
    ref_span members = members_of(w->s, native);
    ref *bare = SCRATCH(w->s, ref, members.count);
    for (uint32_t i = 0; i < members.count; i++)
        bare[i] = kind_of(members.at[i]) == PHLAT_KIND_OBJECT
                      ? remake_element(w->s, members.at[i], NULL, 0)
                      : members.at[i];
    return make_union(w->s, bare, members.count);
}

/* A conditional type, too, may leave out the null that the native type spells. */
static bool leaves_out_null(worker *w, const declared_type *declared) {
    return declared->native && declared->native != PHLAT_MIXED && !declared->whole &&
           type_has(w->s, declared->type, HAS_UNRESOLVED) &&
           may_be(w, declared->native, CELL_NULL) &&
           !may_be(w, written_in_use(w, declared->type, &(use_context){0}, NULL), CELL_NULL);
}

value value_in_use(worker *w, const declared_type *declared, const use_context *use) {
    value used = {0};
    ref native = written_in_use(w, declared->native, use, NULL);
    used.type = declared->type == declared->native
                    ? native
                    : written_in_use(w, declared->type, use, &used.flags);
    if (native != declared->native)
        native = without_arguments(w, native);
    if (used.type && leaves_out_null(w, declared))
        used.type = make_either(w->s, used.type, PHLAT_NULL);
    if (used.type && native && type_has(w->s, declared->type, HAS_TEMPLATE) &&
        !refines(w, used.type, native) && (!declared->whole || is_unknown(w, used.type)) &&
        !(use->inside && kind_of(used.type) == PHLAT_KIND_TEMPLATE)) {
        ref both = meet(w, used.type, native);
        used.type = both == PHLAT_NEVER ? native : both;
    }
    if (used.type && is_written_loosely(w, used.type, used.type != native))
        used.flags |= V_LOOSE;
    return (value){as_value_type(used.type), as_value_type(native), used.flags};
}

ref closure_type_of(worker *w, const signature *types, const use_context *use, ref result) {
    part *parts = SCRATCH(w->s, part, PART_FIRST_PARAMETER + types->parameter_count + 1);
    uint32_t count = PART_FIRST_PARAMETER;
    result = result ? result : written_in_use(w, types->result.type, use, NULL);
    parts[PART_RETURN] = (part){result ? limit_size(w, result) : PHLAT_MIXED};
    parts[PART_THROWS] = (part){PHLAT_MIXED};
    for (const parameter *p = types->parameters; p < types->parameters + types->parameter_count;
         p++) {
        ref type = written_in_use(w, p->declared.type, use, NULL);
        bool optional = (uint32_t)(p - types->parameters) >= types->required_count;
        uint32_t flags = p->flags & IS_VARIADIC ? PHLAT_PART_VARIADIC
                         : optional             ? PHLAT_PART_OPTIONAL
                                                : 0;
        flags |= p->flags & IS_BY_REFERENCE ? PHLAT_PART_BY_REFERENCE : 0;
        parts[count++] = (part){type ? type : PHLAT_MIXED, p->name, (uint16_t)flags};
        if (p->flags & IS_VARIADIC)
            break;
    }
    payload is = {.flags = PHLAT_CALLABLE_SIGNATURE | PHLAT_CALLABLE_CLOSURE};
    return make_element(w->s, PHLAT_KIND_CALLABLE, is, parts, count);
}
