#include "check/rules/contracts/reference_writes.h"

#include "check/model/written_types.h"
#include "check/rules/common/sites.h"
#include "check/syntax/read.h"

/* The first mention of the variable from `from` up to `end`, outside other functions; or NULL. */
static const syntax *next_mention(const rule_context *r, const syntax *variable, const syntax *from,
                                  const syntax *end) {
    for (const syntax *at = from; at < end; at++)
        if (is_class_like(at) || is_function_like(at))
            at = next_sibling(at) - 1;
        else if (at->kind == N_VARIABLE && slice_equal(source_at(r, at), source_at(r, variable)))
            return at;
    return NULL;
}

/* Whether a mention gives the variable a whole new value, and neither reads nor binds it. */
static bool overwrites(const rule_context *r, const syntax *later) {
    uint16_t flags = facts_of(r, later)->flags;
    return (flags & (F_WRITTEN | F_READ | F_REFERENCED)) == F_WRITTEN && later[-1].kind != N_BIND &&
           later[-1].kind != N_REFERENCE && later[-1].kind != N_INDEX &&
           facts_of(r, later)->reach == REACH_LIVE;
}

static bool is_loop(const syntax *at) {
    return at->kind >= N_WHILE && at->kind <= N_FOREACH;
}

static bool ends_in_jump(const syntax *block) {
    const syntax *last = last_child(block);
    return (last->kind >= N_RETURN && last->kind <= N_GOTO) ||
           (last->kind == N_STATEMENT && (last[1].kind == N_THROW || last[1].kind == N_EXIT));
}

/* ---- A reference that was left behind ---- */

/* The first mention in the code that runs after a statement, or NULL. */
static const syntax *mention_after(const rule_context *r, const syntax *variable,
                                   const enclosing *from) {
    for (; from->outer && !is_function_like(from->at); from = from->outer) {
        const syntax *block = from->outer->at;
        if (block->kind != N_BLOCK)
            continue;
        const syntax *found =
            next_mention(r, variable, next_sibling(from->at), next_sibling(block));
        if (found || ends_in_jump(block))
            return found;
    }
    return NULL;
}

static void report_reuse(rule_context *r, const syntax *later, const syntax *variable) {
    report(r, WARNING, source_at(r, later),
           "%.*s is still the reference that line %u made it, so this also changes what it refers "
           "to; unset() it first",
           SLICE_FORMAT(source_at(r, later)), place_of(r->file, source_at(r, variable)).line);
}

static void check_loop(rule_context *r, const syntax *loop) {
    const syntax *target = child_at(loop, 2), *variable = target + 1;
    if (target->kind != N_REFERENCE || variable->kind != N_VARIABLE)
        return;
    for (const syntax *at = variable; (at = next_mention(r, variable, at + 1, next_sibling(loop)));)
        if (facts_of(r, at)->flags & F_UNSET)
            return;
    const syntax *later = mention_after(r, variable, &(enclosing){loop, r->parent});
    if (later && overwrites(r, later))
        report_reuse(r, later, variable);
}

/* A variable that only some ways bind, and use, is not one that was bound in order to be written.
 */
static void check_leftover(rule_context *r, const syntax *variable) {
    const enclosing *left = r->parent;
    while (left && left->at->kind != N_IF && !is_loop(left->at) && !is_function_like(left->at))
        left = left->outer;
    const syntax *later = left ? mention_after(r, variable, left) : NULL;
    if (!later || !overwrites(r, later) || !(facts_of(r, later)->flags & F_MAYBE_MISSING) ||
        next_mention(r, variable, r->facts->root + 1, variable))
        return;
    bool is_used = false;
    for (const syntax *at = variable;
         (at = next_mention(r, variable, at + 1, next_sibling(left->at)));) {
        if ((facts_of(r, at)->flags & F_UNSET) || at[-1].kind == N_BIND)
            return;
        is_used = true;
    }
    if (is_used)
        report_reuse(r, later, variable);
}

/* ---- A reference that has a type ---- */

/* Each assignment to the variable in the rest of its block, until it is bound anew. */
static void check_values(rule_context *r, const syntax *variable, value held, const char *what) {
    const enclosing *block = r->parent;
    while (block && block->at->kind != N_BLOCK)
        block = block->outer;
    for (const syntax *at = variable;
         block && (at = next_mention(r, variable, at + 1, next_sibling(block->at)));) {
        if ((facts_of(r, at)->flags & F_UNSET) || at[-1].kind == N_BIND)
            return;
        if (!overwrites(r, at))
            continue;
        demand wanted = {source_at(r, at), held,
                         file_strictness(r) | SITE_UNCERTAIN | SITE_UNCOUNTED};
        judgement found = judge_site(r, wanted, facts_of(r, at)->written);
        if (found.verdict.severity > PHP_NOTE)
            report_misfit(r, &found, "%.*s, %s,", SLICE_FORMAT(source_at(r, at)), what);
    }
}

static void check_property_alias(rule_context *r, const syntax *variable, const syntax *source) {
    const member_access *access = facts_of(r, source)->access;
    const member_use *use = access && access->count == 1 && !access->unknown ? access->uses : NULL;
    if (use && use->declared && use->types->result.type)
        check_values(r, variable, value_in_use(r->w, &use->types->result, &use->use),
                     pool_format(r->s, &r->s->scratch, "which refers to %s",
                                 member_title(r->w, use->declared)));
}

/* Other calls read it by what its `@var` says. Where it starts as null, it may become so again. */
static void check_lasting(rule_context *r, const syntax *statement) {
    const syntax_tree *tree = &r->here.file->tree;
    comment_span before = comments_before(tree, statement->start, statement->start);
    if (before.at == before.end || child_count(statement) != 1)
        return;
    bool is_static = statement->kind == N_STATIC;
    const syntax *variable = statement + 1 + is_static;
    const syntax *initial = is_static ? initial_value(statement + 1) : NULL;
    ref said = variable_type(&r->here, comment_text(tree, before.end - 1),
                             slice_from(source_at(r, variable), 1), NULL);
    if (!said || variable->kind != N_VARIABLE)
        return;
    use_context inside = use_inside(&r->here);
    value held = value_in_use(r->w, &(declared_type){.type = said}, &inside);
    if (!initial || value_at(r, initial).type == PHLAT_NULL)
        held.type = make_either(r->s, held.type, PHLAT_NULL);
    check_values(r, variable, held, is_static ? "which is static" : "which is global");
}

void check_reference_writes(rule_context *r, const syntax *at) {
    if (r->for_trait_user || facts_of(r, at)->reach < REACH_LIVE || (at->flags & IS_BROKEN))
        return;
    if (at->kind == N_FOREACH) {
        check_loop(r, at);
    } else if (at->kind != N_BIND) {
        check_lasting(r, at);
    } else if (at[1].kind == N_VARIABLE) {
        const syntax *source = child_at(at, 1);
        check_leftover(r, at + 1);
        if (source->kind == N_PROPERTY || source->kind == N_STATIC_PROPERTY)
            check_property_alias(r, at + 1, source);
    }
}
