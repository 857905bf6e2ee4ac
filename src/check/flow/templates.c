#include "check/flow/templates.h"

#include "check/model/class_header.h"
#include "check/model/symbol_index.h"
#include "check/types/arrays.h"
#include "core/generics/infer.h"
#include "core/inspect/inspect.h"
#include "core/inspect/rewrite.h"
#include "core/lattice/lattice.h"

typedef struct {
    flow *f;
    const call *made;
    member_use *use;
    const class_decl *constructed; /* A generic class whose arguments are to be inferred. */
    template_decl *variables;      /* That class's templates, then the function's. */
    ref *written_bounds;           /* Theirs, as they were before anything was put into them. */
    uint32_t count, flags;
    use_context open; /* Leaves those as they are. */
} binder;

static const class_decl *generic_class_made(flow *f, const call *made, const member_use *use) {
    ref type =
        made->at && made->at->kind == N_NEW && made->at[1].kind == N_NAME ? use->use.receiver : 0;
    const class_decl *decl = type ? class_of_type(f->w, type) : NULL;
    return decl && decl->templates.count > 0 ? decl : NULL;
}

bool needs_bindings(flow *f, const call *made, const member_use *use) {
    const signature *types = use->types;
    return types->templates.count > 0 ||
           (types->parameter_count > 0 && types->parameters[0].subject) ||
           generic_class_made(f, made, use);
}

static void list_variables(binder *b) {
    worker *w = b->f->w;
    template_list of_class =
        b->constructed ? header_of(w, b->constructed)->templates : (template_list){0};
    template_list own = b->use->types->templates;
    b->variables = SCRATCH(w->s, template_decl, of_class.count + own.count);
    b->written_bounds = SCRATCH(w->s, ref, of_class.count + own.count);
    for (uint32_t i = 0; i < of_class.count + own.count; i++) {
        template_decl each = i < of_class.count ? of_class.at[i] : own.at[i - of_class.count];
        b->written_bounds[i] = each.bound;
        each.bound = written_in_use(w, each.bound, &b->open, NULL);
        each.type = remake_element(w->s, each.type, &(part){each.bound}, each.bound != PHLAT_MIXED);
        b->variables[b->count++] = each;
    }
}

/* In `class-string<T>|string`, the second member would take every name and leave T unbound. */
static ref without_plain_string(phlat_session *s, ref written) {
    ref_span members = members_of(s, written);
    ref_list kept = {0};
    bool binds_names = false;
    for (uint32_t i = 0; i < members.count; i++) {
        binds_names |= kind_of(members.at[i]) == PHLAT_KIND_CLASS_STRING &&
                       type_has(s, members.at[i], HAS_TEMPLATE);
        if (members.at[i] != PHLAT_STRING)
            ref_list_push(s, &kept, members.at[i]);
    }
    return binds_names ? make_union(s, kept.at, kept.count) : written;
}

/* A null that a default adds to `T` would keep T from becoming null. */
static ref pattern_of(const binder *b, const parameter *taker) {
    ref written = taker->declared.documented ? taker->declared.documented : taker->declared.type;
    if (!written || !type_has(b->f->s, written, HAS_TEMPLATE))
        return 0;
    return written_in_use(b->f->w, without_plain_string(b->f->s, written), &b->open, NULL);
}

static bool is_pending(const argument *given) {
    return given->given.type == PHLAT_MIXED && given->at && !given->spread &&
           (given->at->kind == N_CLOSURE || given->at->kind == N_ARROW);
}

static void collect_bounds(binder *b, inference *solver) {
    phlat_session *s = b->f->s;
    const signature *types = b->use->types;
    for (const argument *given = b->made->arguments; given < b->made->arguments + b->made->count;
         given++) {
        const parameter *taker = parameter_for(types, given);
        ref pattern = taker && !is_pending(given) ? pattern_of(b, taker) : 0;
        if (!pattern)
            continue;
        b->flags |= given->given.flags & V_CONTAGIOUS;
        infer_standin(s, solver, pattern,
                      given->as_closure ? given->as_closure : given->given.type);
    }
    for (const parameter *p = types->parameters; p < types->parameters + types->parameter_count;
         p++) {
        ref pattern = argument_for(b->made, types, p) ? 0 : pattern_of(b, p);
        bool is_placeholder =
            b->constructed && (p->initial == PHLAT_NULL || p->initial == PHLAT_EMPTY_ARRAY);
        if (pattern && (b->made->open || (p->initial && !is_placeholder)))
            infer_standin(s, solver, pattern, b->made->open ? PHLAT_MIXED : p->initial);
    }
}

typedef struct {
    const phlat_session *s;
    ref name;
} template_search;

static bool is_sought(void *user, phlat_element type) {
    const template_search *search = user;
    return kind_of(type) == PHLAT_KIND_TEMPLATE &&
           element_of(search->s, type)->is.name == search->name;
}

static bool holds_in_argument(void *user, phlat_element type) {
    const template_search *search = user;
    return kind_of(type) == PHLAT_KIND_OBJECT &&
           inspect_any(search->s, type, HAS_TEMPLATE, is_sought, user);
}

/* Whether the solution becomes the argument of some object, which may later be given other values.
 */
static bool ends_up_in_object(const binder *b, const template_decl *variable) {
    ref result = b->use->types->result.type;
    template_search search = {b->f->s, variable->name};
    return b->constructed ||
           (result && inspect_any(b->f->s, result, HAS_TEMPLATE, holds_in_argument, &search));
}

/* Literals become their general types, but a class's name stays one. */
static ref generalise_element(rewriter *self, ref type) {
    switch (kind_of(type)) {
    case PHLAT_KIND_INT:
        return is_int_literal(self->s, type) ? PHLAT_INT : type;
    case PHLAT_KIND_STRING:
        return is_string_literal(self->s, type) ? PHLAT_STRING : type;
    case PHLAT_KIND_FLOAT:
        return PHLAT_FLOAT;
    case PHLAT_KIND_TRUE:
    case PHLAT_KIND_FALSE:
        return PHLAT_BOOL;
    case PHLAT_KIND_ENUM:
        return make_enum(self->s, element_of(self->s, type)->is.name, 0);
    case PHLAT_KIND_OBJECT:
        return is_late_bound(self->s, type)
                   ? make_element(self->s, PHLAT_KIND_OBJECT,
                                  (payload){.flags = PHLAT_OBJECT_STATIC,
                                            .name = element_of(self->s, type)->is.name},
                                  element_of(self->s, type)->parts, node_of(self->s, type)->count)
                   : type;
    default:
        return is_array_kind(type) ? rewrite_parts(self, type) : type;
    }
}

static ref generalised(worker *w, ref type, ref bound) {
    ref general = rewrite_type(&(rewriter){w->s, generalise_element}, type);
    if (lies_within(w, general, CELLS_INT) && !(may_of(w, type) & ~CELLS_INT) &&
        int_range_of(w, type).hi < COUNTING_LIMIT)
        general = PHLAT_INT;
    return refines(w, general, bound)
               ? lattice_canonical(w->s, general, &LATTICE_EXACT, &(phlat_report){0})
               : type;
}

static bool has_real_bound(const inference *solver, uint32_t index) {
    for (uint32_t i = 0; i < solver->bound_count; i++)
        if (solver->bounds[i].variable == index && !solver->bounds[i].assumed &&
            (solver->bounds[i].kind & PHLAT_BOUND_LOWER))
            return true;
    return false;
}

static bool is_invariant(const inference *solver, uint32_t index) {
    for (uint32_t i = 0; i < solver->bound_count; i++)
        if (solver->bounds[i].variable == index &&
            solver->bounds[i].kind == (PHLAT_BOUND_LOWER | PHLAT_BOUND_UPPER))
            return true;
    return false;
}

/* What the one callback that takes the template takes, if that says more than `bound`; or 0. */
static ref sole_upper_bound(worker *w, const inference *solver, uint32_t index, ref bound) {
    ref found = 0;
    for (const inferred_bound *each = solver->bounds; each < solver->bounds + solver->bound_count;
         each++) {
        if (each->variable != index)
            continue;
        if (found || each->assumed || each->kind != PHLAT_BOUND_UPPER)
            return 0;
        found = each->type;
    }
    return found && !is_unknown(w, found) && found != bound && refines(w, found, bound) ? found : 0;
}

/* A bound such as `key-of<T>` can be worked out only once T is known. */
static ref solved_bound(const binder *b, const use_context *solution, uint32_t index) {
    use_context whole = {b->open.receiver, b->open.instance, solution->bindings, true};
    return type_has(b->f->s, b->written_bounds[index], HAS_UNRESOLVED)
               ? written_in_use(b->f->w, b->written_bounds[index], &whole, NULL)
               : written_in_use(b->f->w, b->variables[index].bound, solution, NULL);
}

/* With nothing below it, a template is as wide as the callbacks that take it allow. */
static ref widest_allowed(worker *w, const inference *solver, uint32_t index, ref bound) {
    for (uint32_t i = 0; i < solver->bound_count; i++) {
        if (solver->bounds[i].variable != index || solver->bounds[i].assumed)
            continue;
        ref both = meet(w, solver->bounds[i].type, bound);
        bound = both == PHLAT_NEVER ? bound : both;
    }
    return bound;
}

/* The binding of a template that no argument gives a value to. */
static binding unchosen(binder *b, const inference *solver, uint32_t index,
                        const use_context *solution) {
    worker *w = b->f->w;
    const template_decl *variable = &b->variables[index];
    binding solved = solver->bindings[index];
    bool kept = ends_up_in_object(b, variable);
    ref taken =
        b->constructed ? sole_upper_bound(w, solver, index, solved_bound(b, solution, index)) : 0;
    solved.unbounded = true;
    bool unmentioned = true;
    for (uint32_t i = 0; i < solver->bound_count; i++)
        unmentioned &= solver->bounds[i].variable != index;
    if (unmentioned && variable->fallback && !(kept && variable->fallback == variable->bound)) {
        solved.type = written_in_use(w, variable->fallback, solution, NULL);
    } else if (taken) {
        solved.type = taken;
        solved.flow = 0;
        b->flags |= V_INFERRED;
    } else if (kept || solved.type != PHLAT_NEVER) {
        solved.type = written_in_use(w, variable->bound, &(use_context){0}, NULL);
        solved.type = kept ? solved.type : widest_allowed(w, solver, index, solved.type);
        solved.flow = PHLAT_FLOW_TEMPLATE_DEFAULT;
        b->flags |= solved.type == PHLAT_MIXED ? 0 : V_LOOSE;
    }
    return solved;
}

/* What breaks its bound is cut down to it, so that the argument is what gets reported. */
static binding settle(binder *b, const inference *solver, uint32_t index) {
    worker *w = b->f->w;
    const template_decl *variable = &b->variables[index];
    binding solved = solver->bindings[index];
    use_context solution = {.bindings = {solver->bindings, b->count}, .inside = true};
    bool kept = ends_up_in_object(b, variable);
    solved.unbounded = true;
    if (!has_real_bound(solver, index) || (kept && solved.type == PHLAT_NEVER))
        return unchosen(b, solver, index, &solution);
    ref bound = solved_bound(b, &solution, index);
    if (!refines(w, solved.type, bound)) {
        ref within = meet(w, solved.type, bound);
        b->flags |= V_LOOSE;
        solved.flow = is_unknown(w, solved.type) ? PHLAT_FLOW_TEMPLATE_DEFAULT : 0;
        solved.type = within == PHLAT_NEVER ? bound : within;
    } else if (kept && !is_invariant(solver, index)) {
        b->flags |= V_INFERRED;
        bool is_scalar_bound = lies_within(w, bound, CELLS_SCALAR) && !is_any_key(w, bound);
        if (variable->variance != VARIANCE_COVARIANT && !is_scalar_bound)
            solved.type = generalised(w, solved.type, bound);
        /* A collection may later be given digits for such a key. */
        b->flags |= is_any_key(w, bound) && may_be(w, solved.type, CELLS_NUMERIC_STRING)
                        ? V_DECIMAL_KEYS
                        : 0;
    }
    return solved;
}

/* What a parameter holds in this call, for `($name is ...)`. */
static ref subject_value(const binder *b, const parameter *taker) {
    const argument *given = argument_for(b->made, b->use->types, taker);
    if (taker->flags & IS_VARIADIC)
        return given || b->made->open
                   ? make_list_type(b->f->w, PHLAT_MIXED, given && !given->uncertain)
                   : PHLAT_EMPTY_ARRAY;
    ref type = given ? whole_type(b->f->w, given->given) : b->made->open ? 0 : taker->initial;
    ref native = taker->declared.native
                     ? written_in_use(b->f->w, taker->declared.native, &b->use->use, NULL)
                     : PHLAT_MIXED;
    return type ? stored_as(b->f->w, certainly(type), certainly(native)).type : native;
}

uint32_t bind_templates(flow *f, const call *made, member_use *use) {
    const signature *types = use->types;
    binder b = {f, made, use, generic_class_made(f, made, use),
                .open = {use->use.receiver, use->use.instance, .inside = true}};
    if (b.constructed)
        b.open = (use_context){late_bound_type(f->w, b.constructed, 0), .inside = true};
    list_variables(&b);
    binding *bindings = SCRATCH(f->s, binding, b.count + types->parameter_count);
    inference solver = {0};
    for (uint32_t i = 0; i < b.count; i++)
        infer_declare(f->s, &solver, b.variables[i].type);
    if (b.count > 0) {
        collect_bounds(&b, &solver);
        infer_result(f->s, &solver, PHLAT_MIXED, NULL, &LATTICE_EXACT);
    }
    uint32_t count = 0, of_class = b.constructed ? b.constructed->templates.count : 0;
    part *arguments = TEMPORARY(f->s, part, of_class);
    for (uint32_t i = 0; i < b.count; i++) {
        binding solved = settle(&b, &solver, i);
        if (i < of_class)
            arguments[i] = (part){solved.type, .flow = solved.flow};
        else
            bindings[count++] = solved;
    }
    for (const parameter *p = types->parameters; p < types->parameters + types->parameter_count;
         p++) {
        if (!p->subject)
            continue;
        const argument *given = argument_for(made, types, p);
        b.flags |= given ? given->given.flags & V_DOUBTS : 0;
        bindings[count++] = binding_for(f->s, p->subject, subject_value(&b, p));
    }
    if (b.constructed) {
        payload is = {.flags = element_of(f->s, use->use.receiver)->is.flags,
                      .name = b.constructed->name};
        use->use.receiver = make_element(f->s, PHLAT_KIND_OBJECT, is, arguments, of_class);
    }
    use->use.bindings = (binding_span){bindings, count};
    return b.flags;
}
