/* `int-mask`: the integers that some of a set of flags give when they are ORed together.
 *
 * When 1, 2, 4, ... are all flags and no other flag has any of those bits, they can take any value,
 * so each combination of the other flags is the start of one range. */
#include <stdlib.h>

#include "core/generics/derive.h"
#include "core/generics/project.h"
#include "core/lattice/sets.h"

enum {
    MAX_COMBINATIONS = 1 << 16,
    MAX_LISTED_RANGE = 256 /* The result for a wider range of flags is an upper bound. */
};

typedef struct {
    uint64_t *at;
    size_t count;
} value_list;

static int compare_values(const void *a, const void *b) {
    uint64_t left = *(const uint64_t *)a, right = *(const uint64_t *)b;
    return (left > right) - (left < right);
}

static bool has_value(value_list sorted, uint64_t value) {
    return bsearch(&value, sorted.at, sorted.count, sizeof value, compare_values) != NULL;
}

static void sort_values(value_list *list) {
    qsort(list->at, list->count, sizeof *list->at, compare_values);
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++)
        if (kept == 0 || list->at[kept - 1] != list->at[i])
            list->at[kept++] = list->at[i];
    list->count = kept;
}

static ref integers_in(phlat_session *s, const projection *rule, ref type) {
    (void)rule;
    return kind_of(type) == PHLAT_KIND_INT ? type : exact_meet(s, type, PHLAT_INT);
}

static _Noreturn void refuse(phlat_session *s) {
    session_fail(s, PHLAT_ERR_LIMIT, "int-mask has more than %d separate values or ranges",
                 MAX_COMBINATIONS);
}

/* Lists the integers of `flags`, and returns false if some may be any negative number. A wide range
 * stands for all the single bits up to its highest. */
static bool list_flags(phlat_session *s, ref flags, value_list *out) {
    ref_span members = members_of(s, flags);
    size_t capacity = MAX_LISTED_RANGE + 1;
    for (uint32_t i = 0; i < members.count && capacity <= MAX_COMBINATIONS; i++)
        capacity += is_int_literal(s, members.at[i]) ? 1 : MAX_LISTED_RANGE + 1;
    if (capacity > MAX_COMBINATIONS)
        refuse(s);
    *out = (value_list){SCRATCH(s, uint64_t, capacity), 1};
    out->at[0] = 0;
    for (uint32_t i = 0; i < members.count && flags != PHLAT_NEVER; i++) {
        const payload *range = &element_of(s, members.at[i])->is;
        uint64_t lo = (uint64_t)range->lo, hi = (uint64_t)range->hi;
        if (kind_of(members.at[i]) != PHLAT_KIND_INT ||
            (range->lo < 0 && hi - lo > MAX_LISTED_RANGE))
            return false;
        if (hi - lo <= MAX_LISTED_RANGE)
            for (uint64_t step = 0; step <= hi - lo; step++)
                out->at[out->count++] = lo + step;
        else
            for (uint64_t bit = 1; bit <= hi; bit <<= 1)
                out->at[out->count++] = bit;
    }
    sort_values(out);
    return true;
}

static uint64_t free_low_bits(value_list flags) {
    uint64_t low = 0;
    while (low < INT64_MAX && has_value(flags, low + 1))
        low = low << 1 | 1;
    for (size_t i = flags.count; i-- > 0;)
        while ((flags.at[i] & low) && flags.at[i] > low)
            low >>= 1;
    return low;
}

static value_list combine(phlat_session *s, value_list flags, uint64_t low) {
    value_list all = {SCRATCH(s, uint64_t, 1), 1};
    all.at[0] = 0;
    size_t work = 0;
    for (size_t i = 0; i < flags.count; i++) {
        if (flags.at[i] <= low || has_value(all, flags.at[i]))
            continue;
        value_list next = {SCRATCH(s, uint64_t, 2 * all.count), 2 * all.count};
        for (size_t j = 0; j < all.count; j++) {
            next.at[j] = all.at[j];
            next.at[all.count + j] = all.at[j] | flags.at[i];
        }
        work += next.count;
        sort_values(&next);
        all = next;
        if (all.count > MAX_COMBINATIONS || work > 16 * (size_t)MAX_COMBINATIONS)
            refuse(s);
    }
    return all;
}

ref derive_int_mask(phlat_session *s, ref flags) {
    value_list listed;
    if (!list_flags(s, project_type(s, (projection){integers_in}, flags), &listed))
        return PHLAT_INT;
    uint64_t low = free_low_bits(listed);
    value_list starts = combine(s, listed, low);
    ref *ranges = SCRATCH(s, ref, starts.count);
    for (size_t i = 0; i < starts.count; i++)
        ranges[i] = make_int_range(s, (int64_t)starts.at[i], (int64_t)(starts.at[i] | low));
    return make_union(s, ranges, (uint32_t)starts.count);
}
