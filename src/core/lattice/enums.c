/* Goals about enums alone. No object is of two enums, so each enum is decided by itself, as a plain
 * set of the names of its cases. That makes any mix of `|`, `&` and `!` over enums complete. */
#include "core/lattice/family.h"
#include "core/lattice/set.h"

static void push_enums(phlat_session *s, ref type, ref_list *enums) {
    const node *head = node_of(s, type);
    if (!(head->may & ~head->must & CELL_OBJECT))
        return;
    const element *atom = (const element *)head;
    if (kind_of(type) == PHLAT_KIND_ENUM) {
        ref_list_push(s, enums, atom->is.folded);
        return;
    }
    for (uint32_t i = 0; i < head->count; i++)
        push_enums(s, child_of(s, type, i), enums);
}

static value_set cases_meeting(solver *sv, const demand *goal, ref folded_enum) {
    uint32_t count = 1;
    for (const demand *wanted = goal; wanted; wanted = wanted->next)
        count++;
    value_set *sets = SCRATCH(sv->s, value_set, count);
    sets[0] = set_of_cells(CELLS_STRING);
    for (count = 1; goal; goal = goal->next) {
        value_set set = set_of_cases(sv->s, goal->type, folded_enum);
        sets[count++] = goal->negated ? set_not(set) : set;
        (void)spend(sv, node_of(sv->s, goal->type)->size / 8);
    }
    return set_and_all(sv->s, sets, count);
}

/* Sets `*found` to a case that meets the goal, if one can be named. */
static verdict solve_enum(solver *sv, const demand *goal, ref folded, ref *found) {
    phlat_session *s = sv->s;
    const class_info *info = world_class(s, folded);
    value_set cases = cases_meeting(sv, goal, folded);
    bool known = info && (info->flags & CLASS_CASES_KNOWN);
    if (cases.filled) {
        for (uint32_t i = 0; known && i < info->case_count && !*found; i++)
            if (set_has(s, cases, info->cases[i].name))
                *found = info->cases[i].name;
        /* It has some case, but perhaps only those that are excepted, and none can be named. */
        if (!known)
            return info && cases.exception_count == 0 && !sv->sampling ? YES : MAYBE;
    }
    for (uint32_t i = 0; !cases.filled && i < cases.exception_count && !*found; i++)
        if (!known || class_case(info, cases.exceptions[i]))
            *found = cases.exceptions[i];
    if (*found && sv->sampling)
        *found = make_enum(s, info ? info->name : folded, *found);
    return *found ? YES : NO;
}

verdict solve_enums(solver *sv, const demand *goal) {
    phlat_session *s = sv->s;
    if (cases_meeting(sv, goal, 0).filled) {
        if (sv->sampling)
            sv->found = sample_new(s, SAMPLE_ANONYMOUS, 0);
        return YES;
    }
    ref_list enums = {0};
    for (const demand *wanted = goal; wanted; wanted = wanted->next)
        push_enums(s, wanted->type, &enums);
    ref_list_sort(s, &enums);

    verdict answer = NO;
    for (uint32_t i = 0; i < enums.count && answer != YES; i++) {
        if (i > 0 && !spend(sv, 1))
            return MAYBE;
        ref found = 0;
        arena_mark mark = arena_save(&s->scratch);
        answer = either(answer, solve_enum(sv, goal, enums.at[i], &found));
        arena_restore(&s->scratch, mark);
        if (found && sv->sampling)
            sv->found = sample_new(s, SAMPLE_LITERAL, found);
    }
    return answer;
}
