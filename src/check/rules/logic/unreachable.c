/* Each statement and each `catch` can be reached. What only a decided condition cuts off is left to
 * the rules about conditions. */
#include "check/rules/logic/idioms.h"

/* A test framework's skip is put before code that is to run again one day. */
static bool never_returns(const rule_context *r, const call *made) {
    const member_use *use = made && made->target.count == 1 ? made->target.uses : NULL;
    if (!use || !use->declared ||
        (use->types->result.native != PHLAT_NEVER && use->result.native != PHLAT_NEVER))
        return false;
    const class_decl *owner = use->declared->owner;
    return !owner || !slice_starts(name_slice(r->s, owner->name), "PHPUnit\\");
}

static bool has_dead_break(const rule_context *r, const syntax *loop) {
    for (const syntax *at = loop; at < next_sibling(loop); at++)
        if (at->kind == N_BREAK && facts_of(r, at)->reach <= REACH_DEAD)
            return true;
    return false;
}

static bool is_endless(const rule_context *r, const syntax *loop) {
    const syntax *condition = child_at(loop, loop->kind == N_WHILE ? 0 : 1);
    return condition->size == 1 && condition->kind != N_VARIABLE && !has_dead_break(r, loop);
}

/* Whether its form alone explains why the flow found no way past a statement. */
static bool always_leaves(const rule_context *r, const syntax *at) {
    bool all = true, any = false, has_default = false;
    switch (at->kind) {
    case N_STATEMENT:
    case N_CATCH:
    case N_ASSIGN:
    case N_ARGUMENT:
    case N_ARM:
        return always_leaves(r, last_child(at));
    case N_MATCH:
        EACH_CHILD_BUT_FIRST (arm, at)
            all &= always_leaves(r, arm);
        return all;
    case N_FOREACH:
        return !may_be(r->w, value_at(r, at + 1).native,
                       CELLS_ALL & ~(cells)CELLS_NON_EMPTY_ARRAY) &&
               always_leaves(r, last_child(at)) && !has_dead_break(r, at);
    case N_CALL:
    case N_METHOD_CALL:
    case N_STATIC_CALL:
        return never_returns(r, facts_of(r, at)->call) || always_leaves(r, last_child(at));
    case N_ARGUMENTS:
    case N_ECHO:
    case N_BLOCK:
        EACH_CHILD (each, at)
            any |= always_leaves(r, each);
        return any;
    case N_IF:
    case N_SWITCH:
        EACH_CHILD (each, at) {
            const syntax *body = each->kind == N_BRANCH ? child_at(each, 1) : NULL;
            has_default |= body && !child_at(each, 0);
            all &= !body || (at->kind == N_SWITCH && body->size == 1) || always_leaves(r, body);
        }
        return all && has_default;
    case N_TRY:
        EACH_CHILD (each, child_at(at, 1))
            all &= always_leaves(r, each);
        return (all && always_leaves(r, at + 1)) ||
               (child_at(at, 2) && always_leaves(r, child_at(at, 2)));
    case N_DO:
        return always_leaves(r, at + 1) || is_endless(r, at);
    case N_WHILE:
    case N_FOR:
        return is_endless(r, at);
    default:
        return (at->kind >= N_RETURN && at->kind <= N_GOTO) || at->kind == N_THROW ||
               at->kind == N_EXIT;
    }
}

static bool is_plain_jump(const syntax *at) {
    return (at->kind >= N_RETURN && at->kind <= N_GOTO) ||
           (at->kind == N_STATEMENT && at[1].kind == N_THROW);
}

/* Such statements are written for the reader, or to make a generator of a function. */
static bool is_formality(const rule_context *r, const syntax *at, const syntax *cause) {
    if (at->kind == N_BREAK || (at->kind == N_STATEMENT && at[1].kind == N_YIELD && at->size <= 4))
        return true;
    bool returns_nothing =
        at->kind == N_RETURN && at->size <= 2 && (at->size == 1 || at[1].kind != N_VARIABLE);
    if (cause->kind == N_IF || cause->kind == N_TRY)
        return is_safeguard(r, at);
    return !is_plain_jump(cause) && (returns_nothing || is_safeguard(r, at));
}

static bool does_something(const syntax *at) {
    return at->kind > N_BLOCK && at->kind != N_HTML && at->kind != N_HALT;
}

static void check_block(rule_context *r, const syntax *block) {
    const syntax *last_reached = NULL;
    EACH_CHILD (at, block) {
        if (facts_of(r, at)->reach > REACH_DEAD) {
            last_reached = is_judged(r, at) ? at : NULL;
        } else if (last_reached && does_something(at) && !is_formality(r, at, last_reached)) {
            slice written = source_at(r, at);
            if (always_leaves(r, last_reached))
                report(r, WARNING, slice_cut(&written, '\n'),
                       "this code never runs: nothing gets past the statement before it");
            last_reached = NULL;
        }
    }
}

static const class_decl *class_caught(const rule_context *r, const syntax *name) {
    return find_class(r->w, class_name_at(&r->here, source_at(r, name)));
}

/* The class in an earlier `catch` that takes all of this one's exceptions, or NULL. */
static const class_decl *caught_earlier(const rule_context *r, const syntax *clause,
                                        const class_decl *wanted) {
    for (const syntax *earlier = r->parent->at + 1; wanted && earlier < clause;
         earlier = next_sibling(earlier))
        EACH_CHILD (name, earlier + 1) {
            const class_decl *taken = class_caught(r, name);
            if (taken && descends_from(r->w, wanted, taken))
                return taken;
        }
    return NULL;
}

static void check_catch(rule_context *r, const syntax *at) {
    EACH_CHILD (name, at + 1) {
        const class_decl *wanted = class_caught(r, name), *taken = caught_earlier(r, at, wanted);
        /* Code that also ran on PHP 5 catches Exception after Throwable. */
        if (taken && !(slice_is(name_slice(r->s, taken->name), "Throwable") &&
                       slice_is(name_slice(r->s, wanted->name), "Exception")))
            report(r, WARNING, source_at(r, name),
                   "%s is never caught here: the earlier catch of %s takes it",
                   class_title(r->w, wanted), class_title(r->w, taken));
    }
}

static void check(rule_context *r, const syntax *at) {
    if (at->kind == N_BLOCK)
        check_block(r, at);
    else if (at->kind == N_CATCH && is_judged(r, at))
        check_catch(r, at);
    else if (at->kind == N_FOREACH && is_judged(r, at) &&
             value_at(r, at + 1).native == PHLAT_EMPTY_ARRAY && !is_constant_by_design(r, at + 1))
        report(r, WARNING, source_at(r, at + 1),
               "the body of this loop never runs: %s is empty here",
               quoted(r, at + 1, "the array"));
}

const rule_hook HOOK_UNREACHABLE = {check, {N_BLOCK, N_CATCH, N_FOREACH}};
