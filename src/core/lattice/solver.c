/* The ways into the solver: the query's own memo for deep goals, then shortcuts, then the search.
 */
#include "core/lattice/family.h"
#include "core/lattice/lattice.h"

#include "core/generics/expand_type.h"
#include "core/lattice/memo.h"
#include "core/lattice/wide.h"

/* Goals about shallower types are cheaper to solve again than to remember. */
enum { MEMO_MIN_DEPTH = 5 };

static verdict shortcut(solver *sv, const demand *goal) {
    const demand *other = goal->next;
    if (!other)
        return goal->negated ? quick_outside(sv, PHLAT_MIXED, goal->type)
                             : quick_outside(sv, goal->type, PHLAT_NEVER);
    if (other->next || (goal->negated && other->negated))
        return MAYBE;
    return goal->negated    ? quick_outside(sv, other->type, goal->type)
           : other->negated ? quick_outside(sv, goal->type, other->type)
                            : quick_both(sv, goal->type, other->type);
}

static inline bool is_wide_pair(const solver *sv, const demand *goal) {
    return goal->next && !goal->next->next &&
           (is_wide(sv, goal->type) || is_wide(sv, goal->next->type));
}

/* A nested goal never samples: a family asks again for the values that it needs in the end. */
static verdict search(solver *sv, const demand *goal) {
    bool sampling = sv->sampling;
    sv->sampling = false;
    verdict answer = MAYBE;
    if (!is_wide_pair(sv, goal) || !solve_wide(sv, goal, &answer))
        answer = solve_in(sv, goal, (domain){CELLS_ALL});
    sv->sampling = sampling;
    return answer;
}

static verdict solve_afresh(solver *sv, const demand *goal) {
    verdict answer = sv->thorough ? MAYBE : shortcut(sv, goal);
    return answer == MAYBE ? search(sv, goal) : answer;
}

/* A goal that recurs through the world shows by the depth of the search, and not of its types. */
static bool is_worth_remembering(const solver *sv, unsigned depth) {
    return depth + sv->depth / 8 >= MEMO_MIN_DEPTH;
}

verdict solve(solver *sv, const demand *goal) {
    if (!goal)
        return YES;
    if (!spend(sv, 1))
        return MAYBE;
    unsigned depth = 0;
    unsigned traits = 0;
    for (const demand *wanted = goal; wanted; wanted = wanted->next) {
        const node *head = node_of(sv->s, wanted->type);
        traits |= head->traits;
        depth = head->depth > depth ? head->depth : depth;
    }
    bool recursive = traits & HAS_RECURSION;
    return recursive || is_worth_remembering(sv, depth)
               ? memo_solve(sv, goal, recursive, solve_afresh)
               : solve_afresh(sv, goal);
}

/* Two types without a goal, which is only made if the shortcuts fail. */
static inline verdict solve_pair(solver *sv, ref a, ref b, bool negated) {
    unsigned depth = node_of(sv->s, a)->depth;
    bool direct = !is_worth_remembering(sv, depth) && !sv->thorough && spend(sv, 1);
    verdict answer = !direct ? MAYBE : negated ? quick_outside(sv, a, b) : quick_both(sv, a, b);
    if (answer != MAYBE)
        return answer;
    const demand *goal = push_demand(sv, (demand){b, negated}, push_demand(sv, (demand){a}, NULL));
    bool recursive = (node_of(sv->s, a)->traits | node_of(sv->s, b)->traits) & HAS_RECURSION;
    return direct && !recursive ? search(sv, goal) : solve(sv, goal);
}

verdict solve_outside(solver *sv, ref a, ref b) {
    return a == b ? NO : solve_pair(sv, a, b, true);
}

verdict solve_both(solver *sv, ref a, ref b) {
    return solve_pair(sv, a, b, false);
}

const sample *solve_sample(solver *sv, const demand *goal, domain range, verdict *answer) {
    solver around = *sv;
    bool recursive = false;
    for (const demand *wanted = goal; wanted; wanted = wanted->next)
        recursive |= type_has(sv->s, wanted->type, HAS_RECURSION);
    if (recursive)
        memo_start_sample(sv, goal);
    sv->sampling = true;
    sv->found = NULL;
    verdict found = solve_in(sv, goal, range);
    sv->sampling = around.sampling;
    if (recursive) {
        sv->memo = around.memo;
        sv->open_goals = around.open_goals;
    }
    if (answer)
        *answer = found;
    return found == YES ? sv->found : NULL;
}

ref template_bound(phlat_session *s, const element *variable) {
    if (variable->head.count > 0)
        return variable->parts[0].type;
    const template_info *declared = world_template(s, variable);
    return declared ? expand_type(s, declared->bound) : PHLAT_MIXED;
}
