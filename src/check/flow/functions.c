/* Functions and closures from the inside, and the walk over a file's declarations. */
#include "check/flow/flow.h"

/* ---- Results ---- */

static demand result_demand(flow *f, php_rule rule, const syntax *at) {
    use_context inside = use_inside(&f->here);
    return demand_of(f->w, rule, text_at(f, at), &f->function->result, &inside);
}

/* What the function's type says of the generator's result, its fourth argument. */
static ref generator_result(const flow *f, ref declared) {
    bool stated = kind_of(declared) == PHLAT_KIND_OBJECT && node_of(f->s, declared)->count == 4;
    return stated ? element_of(f->s, declared)->parts[3].type : 0;
}

void check_return(flow *f, const syntax *at, value given) {
    if (!f->function->result.type)
        return;
    demand wanted = result_demand(f, PHP_RULE_RETURN, at);
    if (f->function->is_generator) {
        wanted.expected.type = at->kind == N_RETURN ? 0 : generator_result(f, wanted.expected.type);
        wanted.native = 0;
    }
    require(f->w, wanted, given, "the result of %s", f->function->title);
}

value evaluate_yield(flow *f, const syntax *at) {
    const syntax *key = child_at(at, 0), *item = child_at(at, 1);
    if (item && f->function) {
        demand wanted = result_demand(f, PHP_RULE_YIELD, key ? key : item);
        iteration declared = iterate(f, wanted.expected);
        wanted.native = 0;
        wanted.expected.type = declared.key.type;
        if (key)
            require(f->w, wanted, evaluate(f, key), "a key from %s", f->function->title);
        wanted.source = text_at(f, item);
        wanted.expected.type = declared.item.type;
        require(f->w, wanted, evaluate(f, item), "a value from %s", f->function->title);
    } else {
        evaluate_children(f, at);
    }
    forget_objects(f, 0);
    return UNKNOWN;
}

/* ---- Parameters ---- */

/* PHP converts no default, and null is everyone's way to say "none yet". */
static void check_initial(flow *f, php_rule rule, const declared_type *declared,
                          const syntax *initial, const char *what, const char *title) {
    if (!declared->type || (initial->flags & IS_BROKEN))
        return;
    use_context inside = use_inside(&f->here);
    demand wanted = demand_of(f->w, rule, text_at(f, initial), declared, &inside);
    value given = evaluate(f, initial);
    if (given.type == PHLAT_NULL && !declared->native && rule == PHP_RULE_DEFAULT)
        return;
    /* A named constant is only checked when it is used, and then as any other value is. */
    bool literal = is_simple_literal(f->tree, initial) || initial->kind == N_STRING ||
                   initial->kind == N_ARRAY || rule == PHP_RULE_CONSTANT;
    wanted.flags |= SITE_WIDENS | (literal && declared->native ? SITE_STRICT : 0);
    require(f->w, wanted, given, "%s%s", what, title);
}

static value parameter_inside(flow *f, const parameter *declared) {
    use_context inside = use_inside(&f->here);
    value given = type_in_use(f->w, &declared->declared, &inside);
    given = value_of(f->w, given.type, given.flags);
    const syntax *initial = initial_value(declared->at);
    if (initial && declared->declared.type) {
        check_initial(f, PHP_RULE_DEFAULT, &declared->declared, initial, "the default for $",
                      pool_format(f->s, &f->s->scratch, "%s of %s", name_text(f->s, declared->name),
                                  f->function->title));
    }
    if (!(declared->flags & IS_VARIADIC))
        return given;
    return (value){
        make_collection(f->s, PHLAT_KIND_LIST, 0, 0, given.type ? given.type : PHLAT_MIXED),
        given.flags};
}

static void enter_function(flow *f, const signature *types, const syntax *at) {
    f->function = types;
    f->loop = NULL;
    f->hints = (comment_span){0};
    check_signature(f->w, &f->here, types, at);
    for (const parameter *p = types->parameters; p < types->parameters + types->parameter_count;
         p++) {
        value given = parameter_inside(f, p);
        /* The docblock of a reference often describes what comes out of it. */
        bool trusted = !(p->flags & IS_BY_REFERENCE) || p->declared.native;
        write_path(f, variable_path(f, p->name), trusted ? given : UNKNOWN);
    }
}

/* ---- Closures ---- */

static ref closure_type(flow *f, const signature *types, ref result) {
    use_context inside = use_inside(&f->here);
    part *parts = SCRATCH(f->s, part, PART_FIRST_PARAMETER + types->parameter_count);
    parts[PART_RETURN] = (part){result ? result : PHLAT_MIXED};
    parts[PART_THROWS] = (part){PHLAT_MIXED};
    for (uint32_t i = 0; i < types->parameter_count; i++) {
        const parameter *declared = &types->parameters[i];
        ref type = written_in_use(f->w, declared->declared.native, &inside).type;
        uint32_t flags = declared->flags & IS_OPTIONAL ? PHLAT_PART_OPTIONAL : 0;
        flags = (declared->flags & IS_VARIADIC ? PHLAT_PART_VARIADIC : flags) |
                (declared->flags & IS_BY_REFERENCE ? PHLAT_PART_BY_REFERENCE : 0);
        parts[PART_FIRST_PARAMETER + i] = (part){type ? type : PHLAT_MIXED, 0, (uint16_t)flags};
    }
    payload is = {.flags = PHLAT_CALLABLE_SIGNATURE | PHLAT_CALLABLE_CLOSURE};
    return make_element(f->s, PHLAT_KIND_CALLABLE, is, parts,
                        PART_FIRST_PARAMETER + types->parameter_count);
}

/* A closure sees `$this` and what it captures; an arrow function sees every variable. */
static void capture(flow *inner, flow *outer, const syntax *at) {
    inner->now = copy_state(outer, &outer->now);
    inner->now.unreachable = false;
    forget_objects(inner, 0);
    if (outer->rebinds)
        write_path(inner, variable_path(inner, make_name(inner->s, "this")), UNKNOWN);
    if (at->kind == N_ARROW)
        return;
    forget_everything(inner);
    const syntax *captures = child_at(at, FUNCTION_CAPTURES);
    EACH_CHILD (name, captures)
        write_path(inner, path_of(inner, name, true), evaluate(outer, name));
}

value evaluate_closure(flow *f, const syntax *at) {
    const signature *types = closure_signature(&f->here, at);
    const syntax *body = last_child(at);
    flow inner = *f;
    inner.here.outer = &f->here;
    inner.here.templates = types->templates;
    capture(&inner, f, at);
    enter_function(&inner, types, at);
    use_context inside = use_inside(&inner.here);
    value result = type_in_use(f->w, &types->result, &inside);
    if (at->kind == N_ARROW) {
        value given = evaluate(&inner, body);
        check_return(&inner, body, given);
        if (!result.type && !types->is_generator && given.type != PHLAT_NEVER)
            result = given;
    } else {
        run(&inner, body);
    }
    if (result.type && node_of(f->s, result.type)->depth > TYPE_MAX_DEPTH / 8)
        result = UNKNOWN;
    return (value){closure_type(&inner, types, result.type),
                   (result.flags & (V_LOOSE | V_COARSE)) | (types->result.native ? V_COARSE : 0)};
}

/* ---- Declarations ---- */

typedef struct {
    worker *w;
    const class_decl *decl;
    member *declared;
} unit;

static void check_function(worker *w, member *declared) {
    const signature *types = signature_of(w, declared);
    lexical here = lexical_of(w, declared, types);
    flow f = flow_new(&here);
    const syntax *body = child_at(declared->at, FUNCTION_BODY);
    f.function = types;
    if (body) {
        slice code = text_at(&f, body);
        f.rebinds = slice_find(code, "::bind(") || slice_find(code, "->bindTo(") ||
                    slice_find(code, "})->call(") || slice_find(code, "macro(");
        find_references(&f, body);
    }
    if (declared->owner && !(declared->flags & IS_STATIC))
        write_path(&f, variable_path(&f, make_name(w->s, "this")), (value){declared->owner->type});
    enter_function(&f, types, declared->at);
    if (body)
        run(&f, body);
}

/* A property, a constant or a case. */
static void check_variable(worker *w, member *declared) {
    lexical here = lexical_of(w, declared, NULL);
    declared_type type = signature_of(w, declared)->result;
    const char *title = member_title(w, declared);
    const syntax *initial = initial_value(declared->at);
    if (declared->kind == M_CASE)
        type.type = type.native = declared->owner->backing;
    if (declared->kind != M_CASE &&
        declared->at == child_at(declared->holder, GROUP_DECLARATORS) + 1)
        report_complaints(w, signature_of(w, declared)->complaints);
    check_documented(w, &here, &type, source_of(&here.file->tree, declared->at), title);
    if (!initial || !type.type)
        return;
    flow f = flow_new(&here);
    bool property = declared->kind == M_PROPERTY;
    check_initial(&f, property ? PHP_RULE_DEFAULT : PHP_RULE_CONSTANT, &type, initial,
                  property ? "the default for " : "the value of ", title);
}

static void check_unit(void *job) {
    unit *u = job;
    member *declared = u->declared;
    if (declared) {
        if (declared->kind == M_METHOD || declared->kind == M_FUNCTION)
            check_function(u->w, declared);
        else if (declared->at->kind != N_PARAMETER)
            check_variable(u->w, declared);
        check_overrides(u->w, declared);
    } else if (u->decl) {
        check_class_header(u->w, u->decl);
    } else {
        const syntax *root = u->w->file->tree.root;
        lexical here = lexical_at(u->w, u->w->file, root, NULL);
        flow f = flow_new(&here);
        find_references(&f, root);
        run(&f, root);
    }
}

/* What goes wrong in one function, such as a limit, costs only the rest of that function. */
static void check(unit u, const syntax *at) {
    worker *w = u.w;
    if (!attempt(w->s, check_unit, &u))
        add_remark(w, PHP_RULE_SYNTAX, PHP_NOTE, (slice){w->file->tree.source.at + at->start, 1},
                   "some of this code is not checked: %s", w->s->error.message);
}

static void check_members(worker *w, member *first) {
    for (member *declared = first; declared; declared = declared->next)
        if (!(declared->flags & (IS_MAGIC | IS_DEFINED)))
            check((unit){w, .declared = declared}, declared->at);
}

void check_declarations(worker *w) {
    for (const class_decl *decl = w->file->classes; decl; decl = decl->next) {
        check((unit){w, decl}, decl->at);
        check_members(w, decl->first_member);
    }
    check_members(w, w->file->globals);
    check((unit){w}, w->file->tree.root);
}
