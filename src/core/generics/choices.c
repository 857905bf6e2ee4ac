#include "core/generics/choices.h"

#include "core/lattice/sets.h"

/* In comparisons of two bounds. Past it, whatever is tried next is taken to fit. */
enum { BUDGET_BASE = 1 << 14, BUDGET_PER_BOUND = 8 };

typedef struct {
    const inferred_bound *first, *end;
} alternative;

typedef struct {
    alternative *at;
    uint32_t count;
    uint32_t tried; /* The last of those tried is in force. */
} choice;

typedef struct {
    phlat_session *s;
    ref_list *lower, *upper; /* The bounds in force, for each variable. */
    choice *choices;
    uint32_t count;
    int64_t budget;
} search;

static bool is_firm(const inferred_bound *bound, phlat_bound_kind kind) {
    return !bound->assumed && (bound->kind & kind);
}

static bool agrees(search *find, const inferred_bound *bound) {
    const ref_list *lower = &find->lower[bound->variable], *upper = &find->upper[bound->variable];
    for (uint32_t i = 0;
         is_firm(bound, PHLAT_BOUND_LOWER) && i < upper->count && find->budget-- > 0; i++)
        if (!exact_within(find->s, bound->type, upper->at[i]))
            return false;
    for (uint32_t i = 0;
         is_firm(bound, PHLAT_BOUND_UPPER) && i < lower->count && find->budget-- > 0; i++)
        if (!exact_within(find->s, lower->at[i], bound->type))
            return false;
    return true;
}

static void impose(search *find, const inferred_bound *bound) {
    if (is_firm(bound, PHLAT_BOUND_LOWER))
        ref_list_push(find->s, &find->lower[bound->variable], bound->type);
    if (is_firm(bound, PHLAT_BOUND_UPPER))
        ref_list_push(find->s, &find->upper[bound->variable], bound->type);
}

static void retract(search *find, alternative taken) {
    for (const inferred_bound *bound = taken.first; bound < taken.end; bound++) {
        find->lower[bound->variable].count -= is_firm(bound, PHLAT_BOUND_LOWER);
        find->upper[bound->variable].count -= is_firm(bound, PHLAT_BOUND_UPPER);
    }
}

/* Puts the next alternative that agrees in force, and returns whether there was one. */
static bool advance(search *find, choice *open) {
    while (open->tried < open->count) {
        alternative next = open->at[open->tried++];
        const inferred_bound *bound = next.first;
        for (find->budget--; bound < next.end && agrees(find, bound); bound++)
            impose(find, bound);
        if (bound == next.end)
            return true;
        retract(find, (alternative){next.first, bound});
    }
    open->tried = 0;
    return false;
}

static bool backtrack(search *find) {
    for (uint32_t at = 0; at < find->count;) {
        if (advance(find, &find->choices[at])) {
            at++;
        } else if (at-- == 0) {
            return false;
        } else {
            retract(find, find->choices[at].at[find->choices[at].tried - 1]);
        }
    }
    return true;
}

/* Whether each of its lower bounds is within one that is in force already. */
static bool adds_nothing(search *find, alternative offered) {
    for (const inferred_bound *bound = offered.first; bound < offered.end; bound++) {
        const ref_list *lower = &find->lower[bound->variable];
        bool held = !(bound->kind & PHLAT_BOUND_LOWER) || bound->type == PHLAT_NEVER;
        for (uint32_t i = 0; !held && i < lower->count && find->budget-- > BUDGET_BASE; i++)
            held = exact_within(find->s, bound->type, lower->at[i]);
        if (!held)
            return false;
    }
    return true;
}

static void put_least_first(search *find, choice *open) {
    for (uint32_t i = 0; i < open->count && open->count > 1; i++) {
        alternative offered = open->at[i];
        if (adds_nothing(find, offered)) {
            memmove(open->at + 1, open->at, i * sizeof *open->at);
            open->at[0] = offered;
            return;
        }
    }
}

static void read_bounds(search *find, const inference *call) {
    alternative *next = SCRATCH(find->s, alternative, call->bound_count);
    const inferred_bound *before = NULL;
    for (const inferred_bound *bound = call->bounds; bound < call->bounds + call->bound_count;
         bound++) {
        if (!bound->choice) {
            impose(find, bound);
            continue;
        }
        bool new_choice = !before || before->choice != bound->choice;
        if (new_choice)
            find->choices[find->count++] = (choice){next};
        if (new_choice || before->alternative != bound->alternative) {
            find->choices[find->count - 1].count++;
            (next++)->first = bound;
        }
        next[-1].end = bound + 1;
        before = bound;
    }
}

static ref_list *empty_lists(phlat_session *s, uint32_t count) {
    return memset(SCRATCH(s, ref_list, count), 0, count * sizeof(ref_list));
}

const uint32_t *choose_alternatives(phlat_session *s, const inference *call) {
    uint32_t *chosen = SCRATCH(s, uint32_t, call->choice_count + 1);
    if (call->choice_count == 0)
        return chosen;
    uint32_t variables = call->variables.count;
    search find = {s, empty_lists(s, variables), empty_lists(s, variables),
                   SCRATCH(s, choice, call->choice_count),
                   .budget = BUDGET_BASE + BUDGET_PER_BOUND * (int64_t)call->bound_count};
    for (uint32_t i = 0; i < variables; i++) {
        ref declared = infer_declared_bound(s, call->variables.at[i]);
        if (declared != PHLAT_MIXED && !type_has(s, declared, HAS_TEMPLATE))
            ref_list_push(s, &find.upper[i], expand_operand(s, declared));
    }
    read_bounds(&find, call);
    for (uint32_t i = 0; i < find.count; i++)
        put_least_first(&find, &find.choices[i]);

    /* If they cannot all agree, each that can does, and the violations name the rest. */
    bool settled = backtrack(&find);
    for (uint32_t i = 0; i < find.count; i++) {
        choice *open = &find.choices[i];
        const inferred_bound *taken =
            open->at[settled || advance(&find, open) ? open->tried - 1 : 0].first;
        chosen[taken->choice] = taken->alternative;
    }
    return chosen;
}
