#include "check/rules/contracts/initial_value.h"

/* PHP checks a literal as it compiles, and anything else only when that is used. */
static bool is_known_when_compiled(const rule_context *r, const syntax *initial) {
    for (const syntax *at = initial; at < next_sibling(initial); at++)
        if (at->kind == N_CLASS_CONSTANT || at->kind == N_NEW ||
            (at->kind == N_CONSTANT && facts_of(r, at)->access))
            return initial->kind == N_ARRAY;
    return true;
}

judgement judge_initial_value(rule_context *r, const declared_type *declared,
                              const syntax *initial) {
    /* One value serves for every choice of the templates, so it is held to their bounds. */
    use_context use = {r->here.owner ? r->here.owner->type : 0};
    bool lenient = r->function && !is_known_when_compiled(r, initial);
    demand wanted = {source_at(r, initial), value_in_use(r->w, declared, &use),
                     SITE_WIDENS | (lenient ? SITE_UNCERTAIN | file_strictness(r) : SITE_STRICT)};
    return judge_site(r, wanted, value_at(r, initial));
}
