#include "core/lattice/memo.h"

enum { MEMO_BUCKETS = 512, NO_LEVEL = UINT16_MAX };

/* Open goals have *levels*, from 1 for the outermost. */
typedef struct solved_goal {
    const demand *goal;
    verdict answer;    /* While it is open, what is assumed. */
    uint16_t rests_on; /* The outermost open goal that the answer depends on, or NO_LEVEL. */
    uint16_t fence;    /* As it stood when the answer was found. */
    bool consulted;    /* What is assumed of it has been used. */
    bool forgotten;
    struct solved_goal *next, *next_pending;
} solved_goal;

typedef struct sampled_goal {
    const demand *goal;
    const struct sampled_goal *outer;
} sampled_goal;

struct goal_memo {
    solved_goal *buckets[MEMO_BUCKETS];
    solved_goal *pending; /* The finished goals that rest on open ones, newest first. */
    uint16_t rests_on;    /* Of the innermost open goal, so far. */
    const sampled_goal *sampled;
};

static goal_memo *memo_new(solver *sv) {
    goal_memo *memo = memset(SCRATCH(sv->s, goal_memo, 1), 0, sizeof *memo);
    memo->rests_on = NO_LEVEL;
    return memo;
}

/* In order and without repeats, so that a recursive alias leads to only so many goals. */
static const demand *normal_goal(solver *sv, const demand *goal) {
    ref_list sides[2] = {{0}};
    for (; goal; goal = goal->next) {
        bool flipped = kind_of(goal->type) == PHLAT_KIND_NEGATED;
        ref_list_push(sv->s, &sides[goal->negated != flipped],
                      flipped ? make_not(sv->s, goal->type) : goal->type);
    }
    for (int negated = 0; negated <= 1; negated++) {
        ref_list_sort(sv->s, &sides[negated]);
        for (uint32_t i = 0; i < sides[negated].count; i++)
            goal = push_demand(sv, (demand){sides[negated].at[i], negated}, goal);
    }
    return goal;
}

static bool same_goal(const demand *a, const demand *b) {
    while (a && b && a != b && a->type == b->type && a->negated == b->negated) {
        a = a->next;
        b = b->next;
    }
    return a == b;
}

static solved_goal **bucket_of(solver *sv, const demand *goal) {
    uint32_t hash = 0;
    for (; goal; goal = goal->next)
        hash = hash * 31 + node_of(sv->s, goal->type)->rank + goal->negated;
    return &sv->memo->buckets[hash % MEMO_BUCKETS];
}

/* A MAYBE that may be owed to a fence is of no use outside it. */
static solved_goal *find_goal(const solver *sv, solved_goal *known, const demand *goal) {
    while (known && (known->forgotten || !same_goal(known->goal, goal)))
        known = known->next;
    bool fenced_in =
        known && known->answer == MAYBE && known->rests_on != NO_LEVEL && known->fence > sv->fence;
    return fenced_in ? NULL : known;
}

static solved_goal *open_goal(solver *sv, solved_goal **bucket, const demand *goal,
                              verdict assumed) {
    solved_goal *entry = SCRATCH(sv->s, solved_goal, 1);
    *entry = (solved_goal){goal, assumed, ++sv->open_goals, .next = *bucket};
    return *bucket = entry;
}

static uint16_t outermost(uint16_t a, uint16_t b) {
    return a < b ? a : b;
}

/* Settles the goals that were found within `head`, now that its own answer is known. */
static void settle_pending(solver *sv, const solved_goal *head, uint16_t rests_on,
                           solved_goal *earlier) {
    goal_memo *memo = sv->memo;
    uint32_t count = 0;
    for (solved_goal *entry = memo->pending; entry != earlier;
         entry = entry->next_pending, count++) {
        /* An answer stands if it is what was assumed; a MAYBE, only if no fence had a part in it.
         */
        entry->forgotten |=
            head->consulted && (entry->answer != head->answer ||
                                (entry->answer == MAYBE && entry->fence > head->fence));
        entry->rests_on = rests_on;
    }
    if (rests_on == NO_LEVEL)
        memo->pending = earlier;
    (void)spend(sv, count / 16);
}

verdict memo_solve(solver *sv, const demand *goal, bool recursive, goal_solver *afresh) {
    if (!sv->memo)
        sv->memo = memo_new(sv);
    goal_memo *memo = sv->memo;
    goal = recursive ? normal_goal(sv, goal) : goal;
    solved_goal **bucket = bucket_of(sv, goal);
    solved_goal *known = find_goal(sv, *bucket, goal);
    if (known) {
        known->consulted = true;
        memo->rests_on = outermost(memo->rests_on, known->rests_on);
        return known->rests_on <= sv->fence ? MAYBE : known->answer;
    }

    solved_goal *entry = open_goal(sv, bucket, goal, recursive ? NO : MAYBE);
    solved_goal *earlier = memo->pending;
    uint16_t around = memo->rests_on;
    memo->rests_on = NO_LEVEL;
    entry->answer = afresh(sv, goal);
    sv->open_goals--;
    uint16_t rests_on = memo->rests_on > sv->open_goals ? NO_LEVEL : memo->rests_on;
    entry->rests_on = entry->answer == YES ? NO_LEVEL : rests_on;
    entry->fence = sv->fence;
    settle_pending(sv, entry, rests_on, earlier);
    if (entry->rests_on != NO_LEVEL) {
        entry->next_pending = memo->pending;
        memo->pending = entry;
    }
    memo->rests_on = outermost(around, rests_on);
    return entry->answer;
}

void memo_start_sample(solver *sv, const demand *goal) {
    sampled_goal *innermost = SCRATCH(sv->s, sampled_goal, 1);
    *innermost = (sampled_goal){normal_goal(sv, goal), sv->memo ? sv->memo->sampled : NULL};
    sv->memo = memo_new(sv);
    sv->memo->sampled = innermost;
    uint16_t level = sv->open_goals;
    for (const sampled_goal *at = innermost; at && spend(sv, 1); at = at->outer) {
        sv->open_goals = level;
        (void)open_goal(sv, bucket_of(sv, at->goal), at->goal, NO);
    }
}
