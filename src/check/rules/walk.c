#include "check/rules/walk.h"

#define NOTICE(identifier, name, group, summary)
#define RULE(identifier, name, group, summary) extern const rule_hook HOOK_##identifier;
#include "check/rules/table/rules.def"
#undef RULE

#define RULE(identifier, name, group, summary) [PHP_RULE_##identifier] = &HOOK_##identifier,
static const rule_hook *const HOOKS[PHP_RULE_COUNT] = {
#include "check/rules/table/rules.def"
};

static void add_rule(rule_set *by_kind, const uint8_t *kinds, rule_set rule) {
    for (unsigned i = 0; i < MAX_HOOKED_KINDS && kinds[i] != N_NONE; i++)
        by_kind[kinds[i]] |= rule;
}

rule_dispatch dispatch_for(rule_set rules) {
    rule_dispatch made = {{0}};
    for (php_rule rule = 0; rule < PHP_RULE_COUNT; rule++)
        if (HOOKS[rule]) {
            add_rule(made.by_kind, HOOKS[rule]->kinds, rules & rule_bit(rule));
            add_rule(made.if_tested, HOOKS[rule]->tested_kinds, rules & rule_bit(rule));
        }
    return made;
}

static void note_type(rule_context *r, const syntax *at) {
    const node_facts *facts = facts_of(r, at);
    bool is_target = (facts->flags & (F_READ | F_WRITTEN)) == F_WRITTEN;
    if (at->kind < N_INT || !(facts->flags & (F_READ | F_WRITTEN)) ||
        (at->kind == N_STRING && (at->flags & IS_STRING_PIECE)))
        return;
    ref type = whole_type(r->w, is_target ? facts->written : facts->value);
    void **shown = map_place(r->s, &r->w->keep, &r->w->type_texts, type);
    if (!*shown) {
        const char *printed = type_text(r->w, type);
        *shown = pool_copy(r->s, &r->w->keep, printed, strlen(printed) + 1);
    }
    uint32_t bom = r->here.file->bom_length;
    *PUSH(r->s, r->file->out->types) = (php_typed_span){
        at->start + bom, at->end + bom, place_of(r->file, source_at(r, at)).line, *shown};
}

/* Whether a node inside a unit belongs to some other unit. */
static bool is_foreign_part(const rule_context *r, const syntax *at) {
    const syntax *parent = r->parent->at;
    if (at->kind == N_HOOK)
        return !facts_of(r, at)->function;
    if (at->kind == N_DECLARATOR && r->parent->outer && r->parent->outer->at->kind >= N_CONSTANTS &&
        r->parent->outer->at->kind <= N_PROPERTIES)
        return r->member->at != at;
    if (parent->kind == N_PARAMETER && !r->parent->outer)
        return at != child_at(parent, PARAMETER_HOOKS);
    return is_class_like(parent) && at != parent + 1;
}

static inline void show_to_rules(rule_context *r, const rule_dispatch *dispatch, const syntax *at) {
    rule_set left = dispatch->by_kind[at->kind];
    if (dispatch->if_tested[at->kind] && (facts_of(r, at)->flags & F_CONDITION))
        left |= dispatch->if_tested[at->kind];
    r->at = at;
    for (; left; left &= left - 1) {
        r->rule = (php_rule)__builtin_ctzll(left);
        HOOKS[r->rule]->check(r, at);
    }
    if (r->file->options->wants_types && !r->for_trait_user)
        note_type(r, at);
}

static void walk(rule_context *r, const rule_dispatch *dispatch, const syntax *at);

/* All the children of a statement or an expression belong to its unit. */
static void walk_code(rule_context *r, const rule_dispatch *dispatch, const syntax *at) {
    enclosing around = {at, r->parent};
    r->parent = &around;
    for (const syntax *child = at + 1, *end = next_sibling(at); child < end;
         child = next_sibling(child)) {
        if (child->kind >= N_BLOCK) {
            show_to_rules(r, dispatch, child);
            if (child->size > 1)
                walk_code(r, dispatch, child);
        } else if (child->size > 1 || dispatch->by_kind[child->kind]) {
            walk(r, dispatch, child);
        }
    }
    r->parent = around.outer;
}

static void walk_node(rule_context *r, const rule_dispatch *dispatch, const syntax *at,
                      bool enters) {
    show_to_rules(r, dispatch, at);
    if (at->kind >= N_BLOCK) {
        walk_code(r, dispatch, at);
        return;
    }
    enclosing around = {at, r->parent};
    r->parent = &around;
    for (const syntax *child = at + 1; enters && child < next_sibling(at);
         child = next_sibling(child))
        if (child->kind != N_NONE && !is_foreign_part(r, child))
            walk(r, dispatch, child);
    r->parent = around.outer;
}

static void walk(rule_context *r, const rule_dispatch *dispatch, const syntax *at) {
    bool is_other_unit =
        r->parent && (is_class_like(at) || at->kind == N_FUNCTION || at->kind == N_CONSTANTS);
    const function_facts *entered =
        is_function_like(at) && !is_other_unit ? facts_of(r, at)->function : NULL;
    if (at->kind == N_NAMESPACE)
        r->here.names = lexical_at(r->w, r->here.file, at, NULL).names;
    if (!entered) {
        walk_node(r, dispatch, at, !is_other_unit);
        return;
    }
    rule_context inner = *r;
    inner.function = entered;
    inner.here = entered->here;
    walk_node(&inner, dispatch, at, true);
}

void walk_unit(rule_context *r, const rule_dispatch *dispatch) {
    walk(r, dispatch, r->facts->root);
}
