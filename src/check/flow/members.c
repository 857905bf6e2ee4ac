/* Properties and constants, and finding the member that an object or a class has. */
#include "check/flow/flow.h"

/* In nodes, of all the constants that wait for one another. */
enum { MAX_CONSTANT_DEPTH = 2 * SYNTAX_MAX_DEPTH };

/* A member that the code here cannot see leads to __call() or __get(), if anywhere. */
static bool is_visible(const flow *f, lookup result) {
    const class_decl *inside = f->here.owner;
    uint32_t flags = result.found->flags;
    if (flags & IS_PRIVATE)
        return inside == result.holder || inside == result.found->owner;
    return !(flags & IS_PROTECTED) || (inside && (descends_from(inside, result.holder->folded) ||
                                                  descends_from(result.holder, inside->folded)));
}

static lookup look_in(flow *f, ref type, member_kind kind, ref name) {
    const element *is = element_of(f->s, type);
    lookup result = {0};
    for (uint32_t i = 0; kind_of(type) == PHLAT_KIND_INTERSECTED && i < is->head.count; i++) {
        lookup next = kind_of(is->parts[i].type) == KIND_UNION
                          ? (lookup){0}
                          : look_in(f, is->parts[i].type, kind, name);
        /* The real class may take more than either of two interfaces does. */
        if (next.found && result.found && next.found != result.found)
            return (lookup){0};
        result = next.found ? next : result;
    }
    const class_decl *decl = declaration_of(f, type);
    if (!decl)
        return result;
    const class_decl *inside = f->here.owner;
    member *own = inside && inside != decl ? own_member(inside, kind, name) : NULL;
    if (own && (own->flags & IS_PRIVATE) && descends_from(decl, inside->folded))
        return (lookup){own, inside};
    result = find_member(decl, kind, name);
    bool usable = result.found && !(result.found->flags & IS_MAGIC) && is_visible(f, result);
    return usable ? result : (lookup){0};
}

reached reach(flow *f, value receiver, member_kind kind, ref name) {
    if (!receiver.type || !name || !(may_of(f->w, receiver.type) & CELL_OBJECT))
        return (reached){0};
    ref objects = members_touching(f->w, receiver.type, CELL_OBJECT);
    ref_span members = members_of(f->s, objects);
    lookup result = look_in(f, members.at[0], kind, name);
    for (uint32_t i = 1; result.found && i < members.count; i++)
        if (look_in(f, members.at[i], kind, name).found != result.found)
            return (reached){0};
    if (!result.found)
        return (reached){0};
    /* A method of an enum's case may give any other case as `static`. */
    if (kind_of(objects) == PHLAT_KIND_ENUM)
        objects = make_enum(f->s, element_of(f->s, objects)->is.name, 0);
    return (reached){result.found, signature_of(f->w, result.found),
                     (use_context){f->here.file, objects, trait_user(result)},
                     receiver.flags & (V_DOCUMENTED | V_INFERRED)};
}

static value enum_property(flow *f, ref type, ref name) {
    const class_decl *decl = kind_of(type) == PHLAT_KIND_ENUM ? declaration_of(f, type) : NULL;
    if (decl && slice_is(name_slice(f->s, name), "name"))
        return (value){PHLAT_STRING, V_COARSE};
    return decl && slice_is(name_slice(f->s, name), "value") ? (value){decl->backing, V_COARSE}
                                                             : UNKNOWN;
}

value declared_on_each(flow *f, value receiver, member_kind kind, ref name) {
    if (!receiver.type)
        return UNKNOWN;
    ref_span members = members_of(f->s, members_touching(f->w, receiver.type, CELL_OBJECT));
    value all = {PHLAT_NEVER};
    for (uint32_t i = 0; i < members.count && all.type; i++) {
        reached one = reach(f, (value){members.at[i], receiver.flags}, kind, name);
        value declared = one.found ? type_in_use(f->w, &one.types->result, &one.use) : UNKNOWN;
        if (kind == M_PROPERTY && !one.found && name)
            declared = enum_property(f, members.at[i], name);
        bool vague = members.count > 1 || kind == M_METHOD;
        declared.flags |= one.doubt | (receiver.flags & V_DOCUMENTED) | (vague ? V_LOOSE : 0);
        all = join_values(
            f->w, all,
            declared.type == PHLAT_VOID ? UNKNOWN : value_of(f->w, declared.type, declared.flags));
    }
    return all.type == PHLAT_NEVER ? UNKNOWN : all;
}

value class_at(flow *f, const syntax *at) {
    if (at->kind == N_NAME) {
        ref name = class_name_at(&f->here, text_at(f, at));
        return (value){name ? class_type(f->w, f->here.file, name) : 0};
    }
    value named = evaluate(f, at);
    if (!named.type || lies_within(f->w, named.type, CELL_OBJECT))
        return (value){named.type, named.flags & ~(uint32_t)V_EXACT};
    if (kind_of(named.type) != PHLAT_KIND_CLASS_STRING)
        return UNKNOWN;
    const element *is = element_of(f->s, named.type);
    if (is->is.name)
        return (value){class_type(f->w, f->here.file, is->is.name), named.flags};
    return is->head.count > 0 ? value_of(f->w, is->parts[0].type, named.flags | V_DOCUMENTED)
                              : UNKNOWN;
}

ref member_name(flow *f, const syntax *access) {
    const syntax *name = child_at(access, 1);
    if (access->kind == N_STATIC_PROPERTY)
        return name->kind == N_VARIABLE ? variable_name(f->s, f->tree, name) : 0;
    if (name->kind != N_NAME)
        return 0;
    bool method = access->kind == N_METHOD_CALL || access->kind == N_STATIC_CALL;
    return method ? fold_slice(f->s, text_at(f, name)) : slice_name(f->s, text_at(f, name));
}

value evaluate_receiver(flow *f, const syntax *access) {
    bool of_object = access->kind == N_PROPERTY || access->kind == N_METHOD_CALL;
    value receiver = of_object ? evaluate(f, access + 1) : class_at(f, access + 1);
    const syntax *name = child_at(access, 1);
    if (name->size > 1)
        evaluate(f, name);
    return receiver;
}

/* A `?->` cuts short the whole chain that follows it. */
value through_nullsafe(flow *f, const syntax *access, value receiver, value result) {
    if (!result.type || !receiver.type || !(may_of(f->w, receiver.type) & CELL_NULL))
        return result;
    while (!(access->flags & IS_NULLSAFE) &&
           (access[1].kind == N_PROPERTY || access[1].kind == N_METHOD_CALL))
        access++;
    return access->flags & IS_NULLSAFE
               ? join_values(f->w, result, (value){PHLAT_NULL, receiver.flags & V_LOOSE})
               : result;
}

value read_property(flow *f, const syntax *access, value receiver) {
    value declared = declared_on_each(f, receiver, M_PROPERTY, member_name(f, access));
    return read_path(f, path_of(f, access, false), through_nullsafe(f, access, receiver, declared));
}

/* ---- Constants ---- */

typedef struct {
    worker *w;
    member *constant;
    const syntax *expression;
} evaluation;

static void evaluate_constant(void *job) {
    evaluation *e = job;
    lexical here = lexical_of(e->w, e->constant, NULL);
    flow f = flow_new(&here);
    value found = evaluate(&f, e->expression);
    if (found.type && (e->constant->flags & IS_DEFINED)) {
        /* Other code may define it first, and as anything if this is a mere default. */
        bool telling = lies_within(e->w, found.type, CELLS_INT | CELLS_FLOAT | CELLS_STRING);
        found =
            telling ? (value){widen(e->w, found.type), V_LOOSE | V_COARSE | V_DOCUMENTED} : UNKNOWN;
    }
    e->constant->constant = found.type == PHLAT_NEVER ? UNKNOWN : found;
}

value constant_value(worker *w, member *constant) {
    if (constant->progress != UNEVALUATED)
        return constant->constant;
    const syntax *at = constant->at;
    evaluation e = {w, constant, constant->flags & IS_DEFINED ? last_child(at) : initial_value(at)};
    uint32_t depth = at->size < SYNTAX_MAX_DEPTH ? at->size + 16 : SYNTAX_MAX_DEPTH;
    constant->progress = EVALUATING;
    if (e.expression && !(at->flags & IS_BROKEN) && w->depth + depth <= MAX_CONSTANT_DEPTH) {
        w->depth += depth;
        attempt(w->s, evaluate_constant, &e);
        w->depth -= depth;
    }
    constant->progress = EVALUATED;
    return constant->constant;
}

static value class_name_string(flow *f, const syntax *scope, value class) {
    const class_decl *decl = declaration_of(f, class.type);
    if (!decl || decl->shadowed || decl->kinds == PHLAT_NAMES_TRAIT)
        return (value){PHLAT_STRING, V_COARSE};
    payload is = {.flags = PHLAT_NAMES_ANY, .name = element_of(f->s, class.type)->is.name};
    if (scope->kind == N_NAME && !slice_is(text_at(f, scope), "static"))
        return (value){make_element(f->s, PHLAT_KIND_CLASS_STRING, is, NULL, 0)};
    is.name = 0;
    return (value){make_element(f->s, PHLAT_KIND_CLASS_STRING, is, &(part){class.type}, 1),
                   class.flags & (V_DOCUMENTED | V_LOOSE)};
}

value evaluate_class_constant(flow *f, const syntax *at) {
    value class = class_at(f, at + 1);
    ref name = member_name(f, at);
    if (name && slice_is(name_slice(f->s, name), "class"))
        return class_name_string(f, at + 1, class);
    const class_decl *decl = declaration_of(f, class.type);
    member *constant = decl && name ? find_member(decl, M_CONSTANT, name).found : NULL;
    if (!constant)
        return UNKNOWN;
    if (constant->kind == M_CASE)
        return (value){decl->shadowed ? decl->type : make_enum(f->s, decl->name, name)};
    bool late = at[1].kind != N_NAME || slice_is(text_at(f, at + 1), "static");
    if (!late || ((decl->flags | constant->flags) & IS_FINAL))
        return constant_value(f->w, constant);
    /* A descendant may give it another value, of any type unless one is declared. */
    reached declared = f->w->project->world ? reach(f, class, M_CONSTANT, name) : (reached){0};
    value typed =
        declared.found ? type_in_use(f->w, &declared.types->result, &declared.use) : UNKNOWN;
    return value_of(f->w, typed.type, typed.flags);
}

value evaluate_global_constant(flow *f, const syntax *at) {
    slice name = text_at(f, at);
    if (slice_starts(name, "__") && slice_find(slice_from(name, name.length - 2), "__"))
        return (value){slice_is(name, "__LINE__") ? PHLAT_INT : PHLAT_STRING, V_COARSE};
    member *constant = find_global(&f->here, M_CONSTANT, name);
    return constant ? constant_value(f->w, constant) : UNKNOWN;
}
