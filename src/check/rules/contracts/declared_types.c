#include "check/rules/contracts/declared_types.h"

const signature *signature_declared_at(const rule_context *r, const syntax *at) {
    if (is_function_like(at))
        return r->function && facts_of(r, at)->function == r->function ? r->function->types : NULL;
    return r->member && r->member->at == at ? signature_of(r->w, r->member) : NULL;
}

const char *function_title(const rule_context *r) {
    return r->here.outer || !r->member ? "a closure" : member_title(r->w, r->member);
}

slice result_place(const rule_context *r, const syntax *function) {
    const syntax *type = child_at(function, FUNCTION_RETURN_TYPE);
    const syntax *shown = type ? type : child_at(function, FUNCTION_NAME);
    return shown ? source_at(r, shown) : (slice){source_at(r, function).at, 1};
}

/* NULL for an empty block. */
static const syntax *last_to_run(const rule_context *r, const syntax *at, bool in_branch) {
    const syntax *last = last_child(at);
    if (at->kind == N_BLOCK)
        return last ? last_to_run(r, last, in_branch) : NULL;
    if (at->kind != N_IF || !in_branch || child_at(last, 0))
        return at;
    EACH_CHILD (branch, at) {
        const syntax *body = child_at(branch, 1), *inner = last_to_run(r, body, true);
        if (facts_of(r, body)->flags & F_PASSED)
            return inner ? inner : branch;
    }
    return at;
}

slice end_place(const rule_context *r, const syntax *function, bool in_branch) {
    const syntax *last = last_to_run(r, child_at(function, FUNCTION_BODY), in_branch);
    slice written = last ? source_at(r, last) : result_place(r, function);
    return slice_cut(&written, '\n');
}

static bool has_own_docblock(const declared_type *declared) {
    return declared->documented && !declared->inherited;
}

void each_documented_type(rule_context *r, const syntax *at,
                          void (*visit)(rule_context *r, const documented_type *found)) {
    const signature *types = r->for_trait_user ? NULL : signature_declared_at(r, at);
    if (!types)
        return;
    for (const parameter *p = types->parameters; p < types->parameters + types->parameter_count;
         p++)
        if (p->at && has_own_docblock(&p->declared))
            visit(r, &(documented_type){&p->declared, p, at, source_at(r, p->at)});
    if (has_own_docblock(&types->result) && at->kind != N_HOOK)
        visit(r, &(documented_type){&types->result, NULL, at,
                                    is_function_like(at) ? result_place(r, at) : source_at(r, at)});
}
