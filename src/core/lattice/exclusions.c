#include "core/lattice/exclusions.h"

#include "core/lattice/chains.h"
#include "core/lattice/wide.h"

typedef struct exclusion_index {
    const class_use **uses;
    chains by_name, by_case, cases_by_enum; /* To places in `uses`. */
} exclusion_index;

const exclusion_index *exclusions_index(solver *sv, const class_use *excluded) {
    uint32_t count = 0;
    for (const class_use *use = excluded; use; use = use->next)
        count++;
    if (!is_many(sv, count))
        return NULL;
    exclusion_index *index = SCRATCH(sv->s, exclusion_index, 1);
    *index = (exclusion_index){SCRATCH(sv->s, const class_use *, count)};
    for (uint32_t i = 0; i < count; i++, excluded = excluded->next) {
        index->uses[i] = excluded;
        if (excluded->case_name)
            chains_add(sv->s, &index->by_case, excluded->case_name, i);
        chains_add(sv->s, excluded->case_name ? &index->cases_by_enum : &index->by_name,
                   excluded->folded, i);
    }
    return index;
}

const class_use *exclusions_for(solver *sv, const object_goal *goal) {
    const exclusion_index *index = goal->index;
    ref_list places = {0};
    if (goal->case_name)
        chains_get(sv->s, &index->by_case, goal->case_name, &places);
    for (const class_use *use = goal->included; use; use = use->next) {
        chains_get(sv->s, &index->by_name, use->folded, &places);
        for (uint32_t i = 1; use->info && i < use->info->ancestor_count; i++)
            chains_get(sv->s, &index->by_name, use->info->ancestor_names[i], &places);
        /* To name an enum is to name each of its cases. */
        if (goal->naming)
            chains_get(sv->s, &index->cases_by_enum, use->folded, &places);
    }
    (void)spend(sv, places.count / 8);
    class_use *found = SCRATCH(sv->s, class_use, places.count);
    for (uint32_t i = 0; i < places.count; i++) {
        found[i] = *index->uses[places.at[i]];
        found[i].next = i + 1 < places.count ? &found[i + 1] : NULL;
    }
    return places.count ? found : NULL;
}
