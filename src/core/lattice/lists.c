/* Non-empty lists. The positions fall into *runs* that no shape tells apart: each named key is one,
 * and so is each stretch between them and the bounds of integer key types. A longer list escapes
 * whatever a shorter one does that ends in the same run, so one length for each run is tried. Of a
 * run, only as many positions matter as there are excluded shapes. */
#include "core/lattice/arrays.h"
#include "core/lattice/lattice.h"

enum { LONGEST_SAMPLE = 256, MOST_BOUNDS_FOLLOWED = 8 };

typedef struct {
    const array_goal *goal;
    ref_list starts; /* Of runs, as integer literals. */
    slot *slots;
    uint32_t count, capacity;
    ref_list left; /* The excluded shapes that no slot has been set aside to break. */
    bool runs_unknown;
} list_search;

static void push_start(solver *sv, list_search *list, int64_t after) {
    if (after >= 0 && after < INT64_MAX - 1)
        ref_list_push(sv->s, &list->starts, make_int(sv->s, after + 1));
}

static void push_bounds(solver *sv, list_search *list, ref keys, unsigned bounds_followed) {
    enum { INDEXES = CELL_INT_ZERO | CELL_INT_POSITIVE };
    const node *head = node_of(sv->s, keys);
    if (!(head->may & INDEXES) || (head->must & INDEXES) == INDEXES || !spend(sv, 1))
        return;
    push_start(sv, list, 0);
    const element *atom = (const element *)head;
    uint32_t kind = kind_of(keys);
    if (kind == PHLAT_KIND_INT) {
        push_start(sv, list, atom->is.lo > 0 ? atom->is.lo - 1 : -1);
        push_start(sv, list, atom->is.hi);
    } else if (is_recursive_alias(sv->s, keys)) {
        push_bounds(sv, list, alias_body(sv->s, keys), bounds_followed);
    } else if (kind == PHLAT_KIND_TEMPLATE && bounds_followed == MOST_BOUNDS_FOLLOWED) {
        list->runs_unknown = true;
    } else if (kind == PHLAT_KIND_TEMPLATE) {
        push_bounds(sv, list, template_bound(sv->s, atom), bounds_followed + 1);
    } else {
        for (uint32_t i = 0; i < head->count; i++)
            push_bounds(sv, list, child_of(sv->s, keys, i), bounds_followed);
    }
}

static void find_runs(solver *sv, list_search *list) {
    const array_goal *goal = list->goal;
    ref_list_push(sv->s, &list->starts, PHLAT_INT_ZERO);
    ref_list keys = array_goal_keys(sv, goal);
    for (uint32_t i = 0; i < keys.count; i++)
        push_bounds(sv, list, keys.at[i], 0);
    for (uint32_t i = 0; i < goal->included.count + goal->excluded.count; i++) {
        ref shape = i < goal->included.count ? goal->included.at[i]
                                             : goal->excluded.at[i - goal->included.count];
        push_bounds(sv, list, rule_for(sv->s, element_of(sv->s, shape), 0).keys, 0);
    }
    ref_list_sort(sv->s, &list->starts);
}

/* The last position that a shape requires, -1 if none, or INT64_MAX if it requires another key. */
static int64_t last_required(const phlat_session *s, ref type) {
    const element *shape = element_of(s, type);
    int64_t last = -1;
    for (uint32_t i = PART_FIRST_ENTRY; i < shape->head.count; i++) {
        const element *key = element_of(s, shape->parts[i].key);
        if (shape->parts[i].flags & PHLAT_PART_OPTIONAL)
            continue;
        if (kind_of(key->head.self) != PHLAT_KIND_INT || key->is.lo < 0)
            return INT64_MAX;
        last = key->is.lo;
    }
    return last;
}

/* In a run with a position for every excluded shape, each that can be broken there gets its own. */
static void set_slots_aside(solver *sv, list_search *list, slot *run) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < list->left.count; i++) {
        rule broken = rule_for(sv->s, element_of(sv->s, list->left.at[i]), run[i].literal);
        slot changed = slot_breaking(sv, &run[i], broken, false);
        if (changed.present != YES) {
            slot by_key = slot_breaking(sv, &run[i], broken, true);
            changed = by_key.present > changed.present ? by_key : changed;
        }
        if (changed.present == NO)
            list->left.at[kept++] = list->left.at[i];
        else
            run[i] = changed;
    }
    list->left.count = kept;
}

/* Adds the slots of a run, and returns the last position; or -1 if no list reaches the run. */
static int64_t add_run(solver *sv, list_search *list, uint32_t index) {
    phlat_session *s = sv->s;
    int64_t start = element_of(s, list->starts.at[index])->is.lo;
    int64_t end = index + 1 < list->starts.count ? element_of(s, list->starts.at[index + 1])->is.lo
                                                 : INT64_MAX;
    int64_t wanted = list->left.count > 1 ? list->left.count : 1;
    int64_t length = end - start < wanted ? end - start : wanted;

    if (list->count + length > list->capacity) {
        list->capacity = 2 * (list->count + (uint32_t)length);
        slot *grown = SCRATCH(s, slot, list->capacity);
        if (list->count > 0)
            memcpy(grown, list->slots, sizeof *grown * list->count);
        list->slots = grown;
    }
    slot *run = list->slots + list->count;
    for (int64_t i = 0; i < length; i++) {
        run[i] = array_slot(sv, list->goal, make_int(s, start + i));
        run[i].may_lack = false;
        if (run[i].present == NO)
            return -1;
    }
    list->count += (uint32_t)length;
    if (length == wanted && end - start > 1)
        set_slots_aside(sv, list, run);
    return start + length - 1;
}

/* Positions without a slot repeat the one before. */
static const sample *list_sample(solver *sv, const slot *slots, uint32_t count, int64_t last) {
    sample *chosen = sample_new(sv->s, SAMPLE_ARRAY, 0);
    chosen->entries = SCRATCH(sv->s, sample_entry, count);
    if (last >= LONGEST_SAMPLE || !record_sample(sv, slots, count, chosen))
        return NULL;
    sample *list = sample_new(sv->s, SAMPLE_ARRAY, 0);
    list->entries = SCRATCH(sv->s, sample_entry, last + 1);
    for (uint32_t at = 0; list->entry_count <= last; list->entry_count++) {
        ref key = make_int(sv->s, list->entry_count);
        at += at + 1 < count && chosen->entries[at + 1].key == key;
        list->entries[list->entry_count] = (sample_entry){key, chosen->entries[at].value};
    }
    return list;
}

static verdict solve_length(solver *sv, const list_search *list, int64_t last) {
    if (!spend(sv, list->count / 2))
        return MAYBE;
    ref_list excluded = {0};
    for (uint32_t i = 0; i < list->left.count; i++)
        if (last_required(sv->s, list->left.at[i]) <= last)
            ref_list_push(sv->s, &excluded, list->left.at[i]);
    slot *slots = SCRATCH(sv->s, slot, list->count);
    memcpy(slots, list->slots, sizeof *slots * list->count);
    verdict answer = record_escape(sv, slots, list->count, (ref_span){excluded.at, excluded.count});
    if (answer == YES && sv->sampling)
        sv->found = list_sample(sv, slots, list->count, last);
    return answer;
}

verdict solve_lists(solver *sv, const array_goal *goal) {
    list_search list = {.goal = goal};
    int64_t required = 0;
    for (uint32_t i = 0; i < goal->included.count; i++) {
        int64_t last = last_required(sv->s, goal->included.at[i]);
        required = last > required ? last : required;
    }
    if (required == INT64_MAX)
        return NO;
    find_runs(sv, &list);
    for (uint32_t i = 0; i < goal->excluded.count; i++)
        ref_list_push(sv->s, &list.left, goal->excluded.at[i]);

    verdict answer = NO;
    for (uint32_t i = 0; i < list.starts.count && answer != YES; i++) {
        if (list.runs_unknown || !spend(sv, 1 + list.left.count))
            return MAYBE;
        int64_t last = add_run(sv, &list, i);
        if (last < 0)
            break;
        if (last >= required)
            answer = either(answer, solve_length(sv, &list, last));
    }
    return answer;
}
