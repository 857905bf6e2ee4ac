/* Calls and `new`: finding the callee, checking its arguments, and inferring its templates. */
#include "check/flow/flow.h"
#include "core/generics/infer.h"
#include "core/lattice/lattice.h"

slice builtin_called(flow *f, const syntax *at) {
    if (at->kind != N_CALL || at[1].kind != N_NAME)
        return slice_of("");
    const member *function = find_global(&f->here, M_FUNCTION, text_at(f, at + 1));
    if (function)
        return function->file ? slice_of("") : name_slice(f->s, function->name);
    return unrooted(text_at(f, at + 1));
}

/* ---- The callee ---- */

/* The signature that a callable's type states, as if a function had declared it. */
static reached reach_callable(flow *f, value callee) {
    ref type = callee.type ? subtract(f->w, callee.type, PHLAT_NULL) : PHLAT_NEVER;
    const element *is = kind_of(type) == PHLAT_KIND_CALLABLE ? element_of(f->s, type) : NULL;
    if (!is || is->head.count == 0)
        return reach(f, callee, M_METHOD, make_name(f->s, "__invoke"));
    signature types = {.title = "a callable",
                       .parameter_count = is->head.count - PART_FIRST_PARAMETER};
    types.result.type = is->parts[PART_RETURN].type;
    types.parameters = SCRATCH(f->s, parameter, types.parameter_count);
    for (uint32_t i = 0; i < types.parameter_count; i++) {
        const part *from = &is->parts[PART_FIRST_PARAMETER + i];
        uint32_t flags = (from->flags & PHLAT_PART_VARIADIC ? IS_VARIADIC : 0) |
                         (from->flags & PHLAT_PART_BY_REFERENCE ? IS_BY_REFERENCE : 0);
        ref taken = callee.flags & V_LOOSE ? 0 : from->type;
        types.parameters[i] = (parameter){from->key, flags | IS_OPTIONAL, {.type = taken}};
        /* A closure written here has its native types behind these, to which PHP converts. */
        types.parameters[i].declared.native = callee.flags & V_DOCUMENTED ? 0 : taken;
    }
    return (reached){.types = pool_copy(f->s, &f->s->scratch, &types, sizeof types),
                     .use = {f->here.file},
                     .doubt = V_DOCUMENTED | (callee.flags & (V_LOOSE | V_COARSE))};
}

static reached reach_function(flow *f, const syntax *name) {
    if (name->kind != N_NAME)
        return reach_callable(f, evaluate(f, name));
    member *function = find_global(&f->here, M_FUNCTION, text_at(f, name));
    if (!function || (function->flags & IS_MAGIC))
        return (reached){0};
    return (reached){function, signature_of(f->w, function), {f->here.file}};
}

/* `parent::f()` and its kin keep the object and the class that they are called from. */
static reached reach_static(flow *f, call *made) {
    reached callee = reach(f, made->receiver, M_METHOD, member_name(f, made->at));
    const class_decl *inside = f->here.owner, *named = declaration_of(f, made->receiver.type);
    if (!callee.found)
        return callee;
    bool related =
        inside && named && made->at[1].kind == N_NAME && descends_from(inside, named->folded);
    bool instance = !(callee.found->flags & IS_STATIC);
    if (related && (instance || slice_is(text_at(f, made->at + 1), "parent")))
        callee.use.receiver = inside->type;
    return instance && !related ? (reached){0} : callee; /* That leads to __callStatic(). */
}

static value instance_made(flow *f, const syntax *class) {
    if (class->kind == N_CLASS) {
        const class_decl *decl = map_get(&f->here.file->declared, (uint64_t) class->start + 1);
        return decl ? (value){decl->type, V_EXACT} : UNKNOWN;
    }
    value made = class_at(f, class);
    if (class->kind != N_NAME)
        return made.type ? (value){made.type, made.flags | V_LOOSE}
                         : (value){PHLAT_OBJECT, V_LOOSE};
    made.flags |= slice_is(text_at(f, class), "static") ? 0 : V_EXACT;
    return made;
}

static void find_callee(flow *f, call *made) {
    const syntax *at = made->at;
    if (at->kind == N_CALL) {
        made->callee = reach_function(f, at + 1);
    } else if (at->kind == N_NEW) {
        made->receiver = instance_made(f, at + 1);
        /* A descendant's constructor may take anything. */
        if (at[1].kind == N_NAME || at[1].kind == N_CLASS)
            made->callee = reach(f, made->receiver, M_METHOD, make_name(f->s, "__construct"));
        made->callee.doubt |= made->receiver.flags & V_EXACT ? 0 : V_DOCUMENTED;
    } else {
        made->receiver = evaluate_receiver(f, at);
        made->callee = at->kind == N_STATIC_CALL
                           ? reach_static(f, made)
                           : reach(f, made->receiver, M_METHOD, member_name(f, at));
    }
}

/* ---- Arguments ---- */

static bool is_builtin(const call *made) {
    return made->callee.found && !made->callee.found->file;
}

/* PHP holds a class that replaces a method of its trait to no signature, unless that is abstract.
 */
static bool is_replaceable(const flow *f, const call *made) {
    const class_decl *decl = declaration_of(f, made->callee.use.receiver);
    return decl && decl->kinds == PHLAT_NAMES_TRAIT && !(made->callee.found->flags & IS_ABSTRACT);
}

static const parameter *parameter_for(flow *f, const call *made, const syntax *name) {
    const signature *types = made->callee.types;
    ref spelled = slice_name(f->s, text_at(f, name));
    for (uint32_t i = 0; i < types->parameter_count; i++)
        if (types->parameters[i].name == spelled)
            return &types->parameters[i];
    const parameter *rest = parameter_at(types, types->parameter_count);
    /* A method's descendants may rename its parameters, and later versions of PHP add some. */
    const member *callee = made->callee.found;
    if (!rest && !f->now.foreign && callee && callee->file && !made->callee.doubt &&
        (!callee->owner || made->at->kind == N_NEW || (made->receiver.flags & V_EXACT) ||
         ((callee->flags | callee->owner->flags) & (IS_FINAL | IS_PRIVATE | IS_STATIC))))
        add_remark(f->w, PHP_RULE_ARGUMENT_COUNT, PHP_ERROR, text_at(f, name),
                   "%s has no parameter $%s: PHP refuses it", types->title,
                   name_text(f->s, spelled));
    return rest;
}

/* Returns whether each argument's parameter is known, or known not to exist. */
static bool evaluate_arguments(flow *f, call *made, const syntax *list) {
    const signature *types = made->callee.types;
    bool complete = true;
    made->arguments = SCRATCH(f->s, argument, child_count(list));
    EACH_CHILD (given, list) {
        const syntax *at = last_child(given);
        bool spread = at->kind == N_SPREAD, named = given[1].kind != N_NONE;
        argument added = {at, evaluate(f, spread ? at + 1 : at)};
        if (types && named)
            added.taker = parameter_for(f, made, given + 1);
        else if (types && complete)
            added.taker = parameter_at(types, made->count);
        if (spread) {
            added.given = iterate(f, added.given).item;
            added.given.flags |= V_LOOSE;
            added.taker = added.taker && (added.taker->flags & IS_VARIADIC) ? added.taker : NULL;
        }
        complete &= !spread && (added.taker || !named);
        made->arguments[made->count++] = added;
    }
    return complete;
}

static const argument *argument_for(const call *made, const parameter *taker) {
    for (uint32_t i = 0; i < made->count; i++)
        if (made->arguments[i].taker == taker)
            return &made->arguments[i];
    return NULL;
}

static void check_count(flow *f, const call *made) {
    const signature *types = made->callee.types;
    for (uint32_t i = 0; i < types->required_count && !(made->callee.doubt & V_DOCUMENTED); i++) {
        const parameter *taker = &types->parameters[i];
        if (!(taker->flags & IS_OPTIONAL) && !argument_for(made, taker)) {
            add_remark(f->w, PHP_RULE_ARGUMENT_COUNT, PHP_ERROR, text_at(f, made->at),
                       "%s is called without $%s: PHP refuses it", types->title,
                       name_text(f->s, taker->name));
            return;
        }
    }
}

static void check_arguments(flow *f, const call *made) {
    const reached *callee = &made->callee;
    for (uint32_t i = 0; i < made->count; i++) {
        argument given = made->arguments[i];
        if (!given.taker || !given.taker->declared.type)
            continue;
        declared_type declared = given.taker->declared;
        /* The docblock of a reference often describes what comes out of it. */
        if (given.taker->flags & IS_BY_REFERENCE)
            declared = (declared_type){declared.native, .type = declared.native};
        demand wanted =
            demand_of(f->w, PHP_RULE_ARGUMENT, text_at(f, given.at), &declared, &callee->use);
        wanted.flags |= (callee->doubt & V_DOCUMENTED ? SITE_DOCUMENTED : 0) |
                        (is_builtin(made) ? SITE_BUILTIN : 0) |
                        (is_replaceable(f, made) ? SITE_REPLACEABLE : 0);
        if (given.taker->name)
            require(f->w, wanted, given.given, "argument %u ($%s) of %s", i + 1,
                    name_text(f->s, given.taker->name), callee->types->title);
        else
            require(f->w, wanted, given.given, "argument %u of %s", i + 1, callee->types->title);
    }
}

/* ---- Templates ---- */

/* Inference from what is unknown or vague gives each template its bound. */
static void infer_from_arguments(flow *f, call *made, inference *solver) {
    for (uint32_t i = 0; i < made->count; i++) {
        argument given = made->arguments[i];
        ref declared = given.taker ? given.taker->declared.type : 0;
        if (!declared || !type_has(f->s, declared, HAS_TEMPLATE))
            continue;
        made->callee.doubt |= given.given.flags & (V_LOOSE | V_COARSE);
        if (!given.given.type)
            given.given = written_in_use(f->w, declared, &made->callee.use);
        if (given.given.type)
            infer_standin(f->s, solver, declared, given.given.type);
    }
}

/* What a parameter holds in this call, for `($name is ...)`. */
static ref parameter_value(flow *f, const call *made, const parameter *taker) {
    const argument *given = argument_for(made, taker);
    if (given)
        return given->given.type ? given->given.type : PHLAT_MIXED;
    const syntax *initial = taker->at ? initial_value(taker->at) : NULL;
    if (!initial || !is_simple_literal(&made->callee.found->file->tree, initial))
        return PHLAT_MIXED;
    lexical there = lexical_of(f->w, made->callee.found, NULL);
    flow declaring = flow_new(&there);
    ref type = evaluate(&declaring, initial).type;
    return type ? type : PHLAT_MIXED;
}

/* Binds the templates that the arguments tell something about, and any conditional's subjects. */
static void bind_call(flow *f, call *made, template_list templates) {
    const signature *types = made->callee.types;
    binding *bindings = SCRATCH(f->s, binding, templates.count + types->parameter_count);
    uint32_t count = 0;
    inference solver = {0};
    for (uint32_t i = 0; i < templates.count; i++)
        infer_declare(f->s, &solver, templates.at[i].type);
    if (templates.count > 0) {
        infer_from_arguments(f, made, &solver);
        infer_result(f->s, &solver, PHLAT_MIXED, NULL, &LATTICE_EXACT);
    }
    /* What is put in an object may be replaced by other values of its kind. */
    bool widens = made->at->kind == N_NEW || kind_of(types->result.type) != PHLAT_KIND_TEMPLATE;
    for (uint32_t i = 0; i < solver.variables.count; i++) {
        binding solved = solver.bindings[i];
        if (solved.type == PHLAT_NEVER || (solved.flow & PHLAT_FLOW_TEMPLATE_DEFAULT) ||
            !value_of(f->w, solved.type, 0).type || type_has(f->s, solved.type, HAS_TEMPLATE))
            continue;
        solved.type = widens ? widen(f->w, solved.type) : solved.type;
        bindings[count++] = solved;
    }
    made->callee.doubt |= count > 0 && widens ? V_INFERRED | V_COARSE : 0;
    bool conditional = types->result.type && type_has(f->s, types->result.type, HAS_UNRESOLVED);
    for (uint32_t i = 0; conditional && i < types->parameter_count; i++) {
        const parameter *taker = &types->parameters[i];
        ref variable = parameter_template(f->s, types->function, name_slice(f->s, taker->name));
        bindings[count++] = binding_for(f->s, variable, parameter_value(f, made, taker));
    }
    made->callee.use.bindings = (binding_span){bindings, count};
}

static value construct(flow *f, call *made) {
    const class_decl *decl = declaration_of(f, made->receiver.type);
    if (!decl || !made->callee.found || decl->templates.count == 0 || decl->shadowed ||
        made->callee.found->owner != decl)
        return made->receiver;
    bind_call(f, made, decl->templates);
    binding_span solved = made->callee.use.bindings;
    if (solved.count < decl->templates.count)
        return made->receiver;
    part *arguments = SCRATCH(f->s, part, decl->templates.count);
    for (uint32_t i = 0; i < decl->templates.count; i++)
        arguments[i] = (part){solved.at[i].type};
    return (value){make_object(f->s, decl->name, arguments, decl->templates.count),
                   made->receiver.flags | V_INFERRED};
}

/* ---- Results and effects ---- */

/* A union that PHP's own function declares is mostly settled by its arguments or its object. */
static uint32_t builtin_doubt(const flow *f, ref result) {
    cells kinds = whole_families(may_of(f->w, result)) & ~(cells)(CELL_NULL | CELLS_BOOL);
    bool single = kinds == CELLS_STRING || kinds == CELLS_INT || kinds == CELLS_FLOAT ||
                  kinds == CELLS_ARRAY || kinds == CELLS_RESOURCE || kinds == 0;
    return V_COARSE | (single && !(may_of(f->w, result) & CELL_TRUE && kinds) ? 0 : V_LOOSE);
}

static value result_of(flow *f, call *made) {
    const reached *callee = &made->callee;
    const signature *types = callee->types;
    if (types->templates.count > 0 ||
        (types->result.type && type_has(f->s, types->result.type, HAS_UNRESOLVED)))
        bind_call(f, made, types->templates);
    value result = type_in_use(f->w, &types->result, &callee->use);
    /* A method that is only said to return nothing may have descendants that do return. */
    if (!result.type || (result.type == PHLAT_VOID && !types->result.native))
        return UNKNOWN;
    uint32_t doubt = callee->doubt;
    if (callee->found && !type_has(f->s, types->result.type, HAS_TEMPLATE | HAS_ORIGIN))
        doubt &= V_DOCUMENTED;
    if (is_builtin(made))
        doubt |= builtin_doubt(f, result.type);
    return value_of(f->w, result.type, result.flags | doubt);
}

static void write_references(flow *f, const call *made) {
    for (uint32_t i = 0; i < made->count; i++) {
        argument given = made->arguments[i];
        if (!given.taker || !(given.taker->flags & IS_BY_REFERENCE))
            continue;
        forget_target(f, given.at);
        value out = written_in_use(f->w, given.taker->out, &made->callee.use);
        if (is_builtin(made) && given.taker->declared.native == PHLAT_ARRAY)
            out.type = PHLAT_ARRAY;
        if (given.at->kind == N_VARIABLE)
            write_path(f, path_of(f, given.at, true),
                       value_of(f->w, out.type, out.flags | V_DOCUMENTED));
    }
}

/* One of PHP's own functions does so only through a callback. */
static bool runs_other_code(const flow *f, const call *made) {
    if (!is_builtin(made) || made->callee.found->owner)
        return true;
    for (uint32_t i = 0; i < made->count; i++) {
        const parameter *taker = made->arguments[i].taker;
        ref native = taker && taker->declared.native ? taker->declared.native : PHLAT_NEVER;
        if (members_touching(f->w, native, CELL_OBJECT) == PHLAT_CALLABLE)
            return true;
    }
    return false;
}

static void apply_effects(flow *f, const call *made) {
    const syntax *at = made->at;
    if (made->callee.types)
        write_references(f, made);
    if (!made->callee.found)
        forget_arguments(f, at);
    if (sets_unnamed_variables(f, at))
        forget_everything(f);
    if (runs_other_code(f, made))
        forget_objects(f, 0);
    /* Had the object been null or false, the call would have thrown. */
    if (at->kind == N_METHOD_CALL && !(at->flags & IS_NULLSAFE) && at[1].kind == N_VARIABLE) {
        value now = evaluate(f, at + 1);
        if (now.type && (may_of(f->w, now.type) & CELL_OBJECT))
            set_fact(f, &f->now, path_of(f, at + 1, false),
                     (value){members_touching(f->w, now.type, CELL_OBJECT), now.flags});
    }
    apply_assertions(f, &f->now, made, TAG_ASSERT, true);
}

call evaluate_call(flow *f, const syntax *at) {
    call made = {at};
    const syntax *list = arguments_of(at);
    find_callee(f, &made);
    if (list && (list->flags & IS_CALLABLE))
        return (call){at,
                      .result = {make_flagged(f->s, PHLAT_KIND_CALLABLE, PHLAT_CALLABLE_CLOSURE)}};
    bool complete = !list || evaluate_arguments(f, &made, list);
    const signature *types = made.callee.types;
    if (types) {
        lexical *declaring = SCRATCH(f->s, lexical, 1);
        *declaring = (lexical){.templates = types->templates};
        made.callee.use.inside = declaring;
    }
    if (types && f->now.foreign < (is_builtin(&made) ? OTHER_PHP : OTHER_LIBRARY)) {
        check_arguments(f, &made);
        if (complete && !is_replaceable(f, &made))
            check_count(f, &made);
    }
    if (at->kind == N_NEW)
        made.result = construct(f, &made);
    else if (types)
        made.result = through_nullsafe(f, at, made.receiver, result_of(f, &made));
    else if (at->kind == N_METHOD_CALL)
        made.result = through_nullsafe(
            f, at, made.receiver, declared_on_each(f, made.receiver, M_METHOD, member_name(f, at)));
    made.result = read_path(f, path_of(f, at, false), made.result);
    apply_effects(f, &made);
    if (made.result.type == PHLAT_NEVER && types && types->result.type == PHLAT_NEVER)
        f->now = UNREACHABLE;
    return made;
}
