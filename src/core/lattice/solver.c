/* The ways into the solver: the query's own memo for deep goals, then shortcuts, then the search.
 */
#include "core/lattice/family.h"
#include "core/lattice/lattice.h"

#include "core/generics/expand_type.h"

/* Goals about shallower types are cheaper to solve again than to remember. */
enum { MEMO_MIN_DEPTH = 5, MEMO_BUCKETS = 512 };

typedef struct solved_goal {
    const demand *goal;
    verdict answer; /* MAYBE while it is being solved, for a goal that leads back to itself. */
    struct solved_goal *next;
} solved_goal;

struct goal_memo {
    solved_goal *buckets[MEMO_BUCKETS];
};

static bool same_goal(const demand *a, const demand *b) {
    while (a && b && a != b && a->type == b->type && a->negated == b->negated) {
        a = a->next;
        b = b->next;
    }
    return a == b;
}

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

/* A nested goal never samples: a family asks again for the values that it needs in the end. */
static verdict search(solver *sv, const demand *goal) {
    bool sampling = sv->sampling;
    sv->sampling = false;
    verdict answer = solve_in(sv, goal, (domain){CELLS_ALL});
    sv->sampling = sampling;
    return answer;
}

static verdict solve_afresh(solver *sv, const demand *goal) {
    verdict answer = sv->thorough ? MAYBE : shortcut(sv, goal);
    return answer == MAYBE ? search(sv, goal) : answer;
}

static verdict solve_remembering(solver *sv, const demand *goal, uint32_t hash) {
    if (!sv->memo) {
        sv->memo = SCRATCH(sv->s, goal_memo, 1);
        memset(sv->memo, 0, sizeof *sv->memo);
    }
    solved_goal **bucket = &sv->memo->buckets[hash % MEMO_BUCKETS];
    for (const solved_goal *known = *bucket; known; known = known->next)
        if (same_goal(known->goal, goal))
            return known->answer;
    solved_goal *entry = SCRATCH(sv->s, solved_goal, 1);
    *entry = (solved_goal){goal, MAYBE, *bucket};
    *bucket = entry;
    entry->answer = solve_afresh(sv, goal);
    return entry->answer;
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
    uint32_t hash = 0;
    unsigned depth = 0;
    for (const demand *wanted = goal; wanted; wanted = wanted->next) {
        const node *head = node_of(sv->s, wanted->type);
        hash = hash * 31 + head->rank + wanted->negated;
        depth = head->depth > depth ? head->depth : depth;
    }
    return is_worth_remembering(sv, depth) ? solve_remembering(sv, goal, hash)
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
    return direct ? search(sv, goal) : solve(sv, goal);
}

verdict solve_outside(solver *sv, ref a, ref b) {
    return a == b ? NO : solve_pair(sv, a, b, true);
}

verdict solve_both(solver *sv, ref a, ref b) {
    return solve_pair(sv, a, b, false);
}

const sample *solve_sample(solver *sv, const demand *goal, domain range, verdict *answer) {
    bool sampling = sv->sampling;
    sv->sampling = true;
    sv->found = NULL;
    verdict found = solve_in(sv, goal, range);
    sv->sampling = sampling;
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
