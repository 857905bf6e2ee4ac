#include "check/flow/units.h"

#include "check/flow/calls.h"
#include "check/flow/expressions.h"
#include "check/flow/functions.h"
#include "check/flow/inherited_parameters.h"
#include "check/flow/places.h"
#include "check/flow/statements.h"

/* A hook is a method whose types, where it writes none, are its property's. */
static const signature *hook_signature(flow *f, const member *property, const syntax *hook) {
    signature *types = inner_signature(&f->here, hook);
    declared_type own = signature_of(f->w, property)->result;
    if (slice_is(text_at(f, child_at(hook, FUNCTION_NAME)), "get")) {
        types->result = own;
    } else if (types->parameter_count == 0) {
        types->parameters[0] = (parameter){make_name(f->s, "value"), 0, own};
        types->parameter_count = types->required_count = 1;
    }
    return types;
}

static void run_hook(flow *f, const syntax *hook) {
    enter_function(f, hook, NULL, 0);
    if (child_at(hook, FUNCTION_BODY))
        run_body(f, child_at(hook, FUNCTION_BODY));
}

static void follow_hooks(const flow *outside, const member *property, const syntax *hooks) {
    EACH_CHILD (hook, hooks) {
        if (hook->kind != N_HOOK)
            continue;
        flow f = *outside;
        f.function = visit(&f, hook)->function = TEMPORARY(f.s, function_facts, 1);
        *f.function = (function_facts){
            hook_signature(&f, property, hook), f.here, REACH_NONE, NOTHING, NOTHING, NOTHING};
        set_fact(
            f.space, &f.now, THIS,
            (fact){certainly(late_bound_type(f.w, property->owner, PHLAT_OBJECT_THIS)), DEFINED});
        repeat_until_settled(&f, run_hook, hook);
    }
}

/* The node of a parameter with a `@param-out` gets what the function leaves in it. */
static void note_references_left(flow *f) {
    const signature *types = f->function->types;
    for (const parameter *p = types->parameters; p < types->parameters + types->parameter_count;
         p++)
        if (p->out && p->at && f->exits.reach == REACH_LIVE)
            facts_at(f, p->at)->value = variable_value(f, &f->exits, variable_path(f, p->name));
}

unit_facts infer_member(worker *w, const member *declared) {
    state entry;
    if (declared->kind == M_METHOD || declared->kind == M_FUNCTION) {
        flow followed = follow_function(
            w, declared,
            (flow_options){SUMMARY_DEPTHS, .arguments = inherited_arguments(w, declared)}, &entry);
        note_references_left(&followed);
        return followed.unit->facts;
    }
    lexical here = lexical_of(w, declared);
    bool promoted = declared->flags & IS_PROMOTED;
    flow f = new_flow(&here, promoted ? declared->at : declared->holder, SUMMARY_DEPTHS);
    if (promoted) {
        follow_hooks(&f, declared, child_at(declared->at, PARAMETER_HOOKS));
        return f.unit->facts;
    }
    const syntax *initial = child_at(declared->at, declared->kind == M_CASE ? 2 : 1);
    visit(&f, declared->at);
    if (declared->kind == M_CASE ||
        declared->at == child_at(declared->holder, GROUP_DECLARATORS) + 1)
        evaluate_attributes(&f, child_at(declared->holder, GROUP_ATTRIBUTES));
    if (initial)
        evaluate(&f, initial);
    if (declared->flags & IS_HOOKED)
        follow_hooks(&f, declared, child_at(declared->holder, GROUP_HOOKS));
    return f.unit->facts;
}

unit_facts infer_class_attributes(worker *w, const class_decl *decl) {
    lexical here = lexical_at(w, decl->file, decl->at, decl);
    syntax reach_of_facts = {.size = 1 + decl->at[1].size};
    flow f = new_flow(&here, &reach_of_facts, SUMMARY_DEPTHS);
    f.unit->facts.root = decl->at;
    visit(&f, decl->at);
    evaluate_attributes(&f, child_at(decl->at, CLASS_ATTRIBUTES));
    return f.unit->facts;
}

/* The node after one at the top level, if classes and functions are not entered. */
static const syntax *next_at_top(const syntax *at) {
    return is_class_like(at) || at->kind == N_FUNCTION ? next_sibling(at) : at + 1;
}

static bool only_declares(const syntax *root) {
    for (const syntax *at = root; at < next_sibling(root); at = next_at_top(at))
        if (at->kind > N_BLOCK && at->kind != N_INT)
            return false;
    return true;
}

/* Where no code stands beside them, nothing looks at facts inside classes and functions. Those are
 * nearly all of the file, and are left as they are found. */
static flow flow_around_declarations(const lexical *here, const syntax *root) {
    flow f = new_flow(here, &(syntax){.size = 1}, SUMMARY_DEPTHS);
    f.unit->facts = (unit_facts){root, SCRATCH(f.s, node_facts, root->size)};
    f.unit->node_paths = SCRATCH(f.s, path, root->size);
    f.unit->fuel += root->size;
    for (const syntax *at = root; at < next_sibling(root); at = next_at_top(at))
        *facts_at(&f, at) = (node_facts){0};
    return f;
}

unit_facts infer_top_level(worker *w, const source_file *file) {
    lexical here = lexical_at(w, file, file->tree.root, NULL);
    const syntax *root = file->tree.root;
    flow f = only_declares(root) ? flow_around_declarations(&here, root)
                                 : new_flow(&here, root, SUMMARY_DEPTHS);
    f.now.open = true; /* Whoever includes the file may have set variables. */
    repeat_until_settled(&f, run_statement, root);
    return f.unit->facts;
}
