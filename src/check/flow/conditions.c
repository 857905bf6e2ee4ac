#include "check/flow/conditions.h"

#include "check/flow/accesses.h"
#include "check/flow/comparisons.h"
#include "check/flow/correlations.h"
#include "check/flow/expressions.h"
#include "check/flow/members.h"
#include "check/flow/narrowing.h"
#include "check/flow/places.h"
#include "check/model/lineage.h"

static ref boolean_of(bool may_hold, bool may_fail) {
    if (may_hold && may_fail)
        return PHLAT_BOOL;
    return may_hold ? PHLAT_TRUE : may_fail ? PHLAT_FALSE : PHLAT_BOOL;
}

value truth_of(outcome ways) {
    ref native = boolean_of(ways.yes.reach > REACH_DEAD, ways.no.reach > REACH_DEAD);
    bool may_hold = ways.yes.reach > REACH_DOUBTFUL, may_fail = ways.no.reach > REACH_DOUBTFUL;
    return (value){may_hold || may_fail ? boolean_of(may_hold, may_fail) : native, native};
}

static outcome swapped(outcome ways) {
    return (outcome){ways.no, ways.yes};
}

static outcome split(flow *f, const syntax *at) {
    outcome ways = {f->now, f->now};
    narrow_by_truth(f, &ways.yes, at, true);
    narrow_by_truth(f, &ways.no, at, false);
    return ways;
}

value split_on_truth(flow *f, const syntax *at, outcome *ways) {
    uint8_t reached = f->now.reach;
    f->now.reach = REACH_LIVE;
    *ways = split(f, at);
    value truth = truth_of(*ways);
    f->now.reach = reached;
    lower_reach(&ways->yes, reached);
    lower_reach(&ways->no, reached);
    return truth;
}

/* Whether a short condition asks only about plain variables, so that it may be followed again. */
static bool is_about_variables(const flow *f, const syntax *condition) {
    enum { LONGEST = 24 };
    for (const syntax *at = condition; condition->size <= LONGEST && at < next_sibling(condition);
         at++) {
        bool tests = at->kind == N_CALL && builtin_called(f->s, facts_at(f, at)->call).length > 0 &&
                     facts_at(f, at)->call->is_test;
        if (!tests && !is_condition(at) && at->kind > N_NAME && at->kind != N_CONSTANT &&
            at->kind != N_ARGUMENTS && at->kind != N_ARGUMENT &&
            !(at->kind == N_VARIABLE && (facts_at(f, at)->flags & F_STABLE)))
            return false;
    }
    return condition->size <= LONGEST;
}

/* A correlation has two ways, but a chain of three tests can end in more. So the chain itself is
 * remembered, and is followed again when one of its variables is narrowed. */
static void remember_clause(flow *f, state *in, const syntax *chain) {
    enum { FEWEST_VARIABLES = 3 };
    if (chain[1].kind != N_BINARY || chain[1].op != chain->op || !is_about_variables(f, chain))
        return;
    correlation found = {.clause = chain};
    for (const syntax *at = chain; at < next_sibling(chain); at++)
        if (at->kind == N_VARIABLE) {
            uint32_t index = 0;
            while (index < found.count && found.entries[index].at != path_of(f, at, true))
                index++;
            found.entries[index].at = path_of(f, at, true);
            found.count += index == found.count;
        }
    if (found.count >= FEWEST_VARIABLES)
        correlate(f->space, in, &found);
}

void follow_clause(flow *f, state *in, path narrowed) {
    const syntax *clause = clause_about(in, narrowed);
    if (!clause)
        return;
    state followed = *in;
    followed.correlations = NULL;
    assume_condition(f, &followed, clause, clause->op == OP_OR);
    /* To test the last of the variables as well is good style, so this counts as a docblock does.
     */
    for (const syntax *at = clause; at < next_sibling(clause); at++) {
        if (at->kind != N_VARIABLE)
            continue;
        path variable = path_of(f, at, true);
        fact held = *fact_in(in, variable);
        ref type = fact_in(&followed, variable)->known.type;
        if (held.defined == DEFINED && held.binding == UNBOUND && type && type != held.known.type) {
            held.known.type = type;
            set_fact(f->space, in, variable, held);
        }
    }
}

/* `a || b` is `!(!a && !b)`. */
static outcome branch_on_both(flow *f, const syntax *at) {
    bool either = at->op == OP_OR;
    outcome left = branch(f, at + 1);
    left = either ? swapped(left) : left;
    f->now = left.yes;
    outcome right = branch(f, child_at(at, 1));
    right = either ? swapped(right) : right;
    outcome both = {right.yes, merge_states(f->space, left.no, right.no)};
    remember_clause(f, &both.no, at);
    return either ? swapped(both) : both;
}

static outcome branch_on_isset(flow *f, const syntax *at) {
    state failed = NO_STATE;
    EACH_CHILD (operand, at) {
        evaluate_quietly(f, operand);
        state missing = f->now;
        narrow(f, &missing, operand, is_of(PHLAT_NULL));
        narrow(f, &f->now, operand, is_not_of(PHLAT_NULL));
        failed = merge_states(f->space, failed, missing);
    }
    return (outcome){f->now, failed};
}

/* An object that is known to be of one very class is an instance of that class's ancestors alone.
 */
static bool is_surely_unrelated(worker *w, value object, const class_decl *wanted) {
    const class_decl *own = (object.flags & V_EXACT) ? class_of_type(w, object.native) : NULL;
    return own && own == class_of_type(w, object.type) && !is_trait(own) &&
           !lineage_of(w, own)->unknown_parents && !descends_from(w, own, wanted);
}

static outcome branch_on_instanceof(flow *f, const syntax *at) {
    const syntax *class = child_at(at, 1);
    value object = evaluate(f, at + 1);
    value wanted = without_presumption(evaluate_class(f, class));
    outcome ways = {f->now, f->now};
    const class_decl *decl = class_of_type(f->w, wanted.type);
    /* In a trait, `self` is some class that uses it. */
    bool exact = (wanted.flags & V_EXACT) && !(decl && is_trait(decl));
    narrow(f, &ways.yes, at + 1, (test){wanted.type, wanted.native});
    if (exact && decl && !rests_on_docblock(wanted) && is_surely_unrelated(f->w, object, decl))
        lower_reach(&ways.yes, REACH_DEAD);
    if (exact || (decl && (decl->flags & IS_FINAL) && decl->templates.count == 0))
        narrow(f, &ways.no, at + 1,
               (test){wanted.type, rests_on_docblock(wanted) ? 0 : wanted.type, true});
    else
        doubt_expression(f, &ways.no, at + 1, V_LOOSE);
    if (is_unknown(f->w, wanted.type) || wanted.type == PHLAT_OBJECT)
        doubt_expression(f, &ways.yes, at + 1, V_LOOSE);
    facts_at(f, at)->written = wanted;
    return ways;
}

void assume_condition(flow *f, state *in, const syntax *condition, bool truth) {
    size_t size = condition->size * sizeof(node_facts);
    const node_facts *kept = pool_copy(f->s, &f->s->scratch, facts_at(f, condition), size);
    state now = f->now;
    f->now = *in;
    outcome ways = branch(f, condition);
    f->now = now;
    memcpy(facts_at(f, condition), kept, size);
    memset(&f->unit->node_paths[condition - f->unit->facts.root], 0,
           condition->size * sizeof(path));
    state proved = truth ? ways.yes : ways.no;
    *in = proved.reach == in->reach ? proved : *in;
}

/* Where the right side has this outcome, and the left side that truth. */
static state with_left(flow *f, const syntax *left, state right, bool truth) {
    assume_condition(f, &right, left, truth);
    return right;
}

/* Whether two conditions differ. Each way remembers which outcomes go together. */
static outcome branch_on_difference(flow *f, const syntax *at) {
    outcome left = branch(f, at + 1);
    value first = truth_of(left);
    f->now = merge_states(f->space, left.yes, left.no);
    outcome right = branch(f, child_at(at, 1));
    value second = truth_of(right);
    f->now = merge_states(f->space, right.yes, right.no);
    outcome ways = {f->now, f->now};
    if (first.type == PHLAT_BOOL && second.type == PHLAT_BOOL && is_about_variables(f, at + 1) &&
        is_about_variables(f, child_at(at, 1)))
        return (outcome){merge_states(f->space, with_left(f, at + 1, right.yes, false),
                                      with_left(f, at + 1, right.no, true)),
                         merge_states(f->space, with_left(f, at + 1, right.yes, true),
                                      with_left(f, at + 1, right.no, false))};
    if (first.type != PHLAT_BOOL && second.type != PHLAT_BOOL)
        lower_reach(first.type == second.type ? &ways.yes : &ways.no,
                    rests_on_docblock(first) || rests_on_docblock(second) ? REACH_DOUBTFUL
                                                                          : REACH_DEAD);
    return ways;
}

bool is_condition(const syntax *at) {
    return at->kind == N_ISSET || at->kind == N_EMPTY || at->kind == N_INSTANCEOF ||
           (at->kind == N_UNARY && at->op == OP_NOT) ||
           (at->kind == N_BINARY && at->op >= OP_AND && at->op <= OP_GREATER_OR_EQUAL &&
            at->op != OP_COALESCE);
}

static outcome branch_on_operator(flow *f, const syntax *at) {
    switch (at->kind) {
    case N_ISSET:
        return branch_on_isset(f, at);
    case N_EMPTY:
        evaluate_quietly(f, at + 1);
        return swapped(split(f, at + 1));
    case N_INSTANCEOF:
        return branch_on_instanceof(f, at);
    case N_UNARY:
        return swapped(branch(f, at + 1));
    default:
        if (at->op == OP_AND || at->op == OP_OR)
            return branch_on_both(f, at);
        if (at->op == OP_XOR)
            return branch_on_difference(f, at);
        if (at->op > OP_NOT_EQUAL || !is_condition(at + 1) || !is_condition(child_at(at, 1)))
            return branch_on_comparison(f, at);
        return at->op == OP_IDENTICAL || at->op == OP_EQUAL ? swapped(branch_on_difference(f, at))
                                                            : branch_on_difference(f, at);
    }
}

/* `c ? a : b` as a condition is each of the two as one. */
static outcome branch_on_ternary(flow *f, const syntax *at) {
    visit(f, at);
    outcome chosen = branch(f, at + 1);
    f->now = chosen.yes;
    outcome then = branch(f, child_at(at, 1));
    f->now = chosen.no;
    outcome otherwise = branch(f, child_at(at, 2));
    record(f, at,
           join_values(f->w, value_if_reached(facts_at(f, child_at(at, 1))->value, &chosen.yes),
                       value_if_reached(facts_at(f, child_at(at, 2))->value, &chosen.no)));
    return (outcome){merge_states(f->space, then.yes, otherwise.yes),
                     merge_states(f->space, then.no, otherwise.no)};
}

outcome branch(flow *f, const syntax *at) {
    uint8_t reached = f->now.reach, ceiling = f->ceiling;
    f->ceiling = reached < ceiling ? reached : ceiling;
    f->now.reach = REACH_LIVE;
    outcome ways;
    if (is_condition(at)) {
        visit(f, at);
        ways = branch_on_operator(f, at);
        record(f, at, truth_of(ways));
    } else if (at->kind == N_TERNARY && child_at(at, 1)) {
        ways = branch_on_ternary(f, at);
    } else {
        evaluate_for_test(f, at);
        ways = split(f, at);
        if (facts_at(f, at)->value.type == PHLAT_BOOL && f->now.reach == REACH_LIVE)
            record(f, at, truth_of(ways));
    }
    facts_at(f, at)->flags |= F_CONDITION;
    f->ceiling = ceiling;
    lower_reach(&ways.yes, reached);
    lower_reach(&ways.no, reached);
    return ways;
}

value evaluate_condition(flow *f, const syntax *at) {
    outcome ways = branch(f, at);
    facts_at(f, at)->flags &= (uint16_t)~F_CONDITION;
    f->now = merge_states(f->space, ways.yes, ways.no);
    return facts_at(f, at)->value;
}
