/* The order on content, which stands in for handle order wherever order can show. */
#include "core/types/node.h"
#include "simd/scan.h"

#define THREE_WAY(a, b) (((a) > (b)) - ((a) < (b)))

enum { INSERTION_SORT_MAX = 32 };

static int compare_optional(const phlat_session *s, ref a, ref b) {
    return a && b ? type_compare(s, a, b) : THREE_WAY(a != 0, b != 0);
}

static int compare_parts(const phlat_session *s, const part *a, const part *b) {
    int order = compare_optional(s, a->key, b->key);
    order = order ? order : type_compare(s, a->type, b->type);
    order = order ? order : THREE_WAY(a->flags, b->flags);
    return order ? order : THREE_WAY(a->flow, b->flow);
}

static int compare_elements(const phlat_session *s, const element *a, const element *b) {
    int order = THREE_WAY(a->is.lo, b->is.lo);
    order = order ? order : THREE_WAY(a->is.hi, b->is.hi);
    order = order ? order : THREE_WAY(a->is.flags, b->is.flags);
    order = order ? order : compare_optional(s, a->is.name, b->is.name);
    order = order ? order : compare_optional(s, a->is.member, b->is.member);
    if (!order && is_string_literal(s, a->head.self))
        return memcmp(a->parts, b->parts, (size_t)a->is.lo);
    for (uint32_t i = 0; !order && i < a->head.count; i++)
        order = compare_parts(s, &a->parts[i], &b->parts[i]);
    return order;
}

int type_compare(const phlat_session *s, ref a, ref b) {
    if (a == b)
        return 0;
    const node *first = node_of(s, a);
    const node *second = node_of(s, b);
    int order = THREE_WAY(first->rank, second->rank);
    order = order ? order : THREE_WAY(first->count, second->count);
    if (order)
        return order;
    if (kind_of(a) != KIND_UNION)
        return compare_elements(s, element_of(s, a), element_of(s, b));
    for (uint32_t i = 0; !order && i < first->count; i++)
        order = type_compare(s, members_of(s, a).at[i], members_of(s, b).at[i]);
    return order;
}

/* A type while it is sorted: its rank above its ref. */
typedef uint64_t ranked;

static inline bool comes_before(const phlat_session *s, ranked a, ranked b) {
    return (a ^ b) >> 32 ? a < b : type_compare(s, (ref)a, (ref)b) < 0;
}

static inline ranked ranked_of(const phlat_session *s, ref type) {
    return (uint64_t)node_of(s, type)->rank << 32 | type;
}

/* Puts `moved` among the first `count` items, which are sorted. */
static inline void insert_ranked(const phlat_session *s, ranked *items, uint32_t count,
                                 ranked moved) {
    for (; count > 0 && comes_before(s, moved, items[count - 1]); count--)
        items[count] = items[count - 1];
    items[count] = moved;
}

static void sort_ranked(const phlat_session *s, ranked *items, ranked *spare, uint32_t count) {
    if (count <= INSERTION_SORT_MAX) {
        for (uint32_t i = 1; i < count; i++)
            insert_ranked(s, items, i, items[i]);
        return;
    }
    uint32_t half = count / 2;
    sort_ranked(s, items, spare, half);
    sort_ranked(s, items + half, spare, count - half);
    memcpy(spare, items, sizeof *items * half);
    for (uint32_t left = 0, right = half, out = 0; left < half; out++) {
        bool take_right = right < count && comes_before(s, items[right], spare[left]);
        items[out] = take_right ? items[right++] : spare[left++];
    }
}

static inline uint32_t write_once_each(const ranked *items, uint32_t count, ref *out) {
    uint32_t kept = 1;
    out[0] = (ref)items[0];
    for (uint32_t i = 1; i < count; i++) {
        out[kept] = (ref)items[i];
        kept += items[i] != items[i - 1];
    }
    return kept;
}

static uint32_t sort_many(phlat_session *s, ref *types, uint32_t count) {
    arena_mark mark = arena_save(&s->scratch);
    uint32_t *ranks = SCRATCH(s, uint32_t, count);
    for (uint32_t i = 0; i < count; i++)
        ranks[i] = node_of(s, types[i])->rank;
    if (!scan_is_sorted_strict(ranks, count)) {
        ranked *items = SCRATCH(s, ranked, count + count / 2);
        for (uint32_t i = 0; i < count; i++)
            items[i] = (uint64_t)ranks[i] << 32 | types[i];
        sort_ranked(s, items, items + count, count);
        count = write_once_each(items, count, types);
    }
    arena_restore(&s->scratch, mark);
    return count;
}

uint32_t type_sort(phlat_session *s, ref *types, uint32_t count) {
    if (count < 2 || count > INSERTION_SORT_MAX)
        return count < 2 ? count : sort_many(s, types, count);
    ranked items[INSERTION_SORT_MAX];
    for (uint32_t i = 0; i < count; i++)
        insert_ranked(s, items, i, ranked_of(s, types[i]));
    return write_once_each(items, count, types);
}

uint32_t type_merge(const phlat_session *s, ref_span a, ref_span b, ref *out) {
    uint32_t i = 0;
    uint32_t j = 0;
    uint32_t count = 0;
    while (i < a.count && j < b.count) {
        ref own = a.at[i];
        ref other = b.at[j];
        /* The kinds, at the top of the handles, mostly decide it without a load. */
        bool own_first =
            own == other || (kind_of(own) != kind_of(other)
                                 ? own < other
                                 : comes_before(s, ranked_of(s, own), ranked_of(s, other)));
        out[count++] = own_first ? own : other;
        i += own_first;
        j += !own_first || own == other;
    }
    for (; i < a.count; i++)
        out[count++] = a.at[i];
    for (; j < b.count; j++)
        out[count++] = b.at[j];
    return count;
}

const part *find_entry(const phlat_session *s, const element *shape, ref key) {
    enum { LINEAR_MAX = 16 };
    uint32_t low = is_array_kind(shape->head.self) ? PART_FIRST_ENTRY : 0;
    uint32_t high = shape->head.count;
    while (high > low + LINEAR_MAX) {
        uint32_t middle = low + (high - low) / 2;
        if (type_compare(s, key, shape->parts[middle].key) < 0)
            high = middle;
        else
            low = middle;
    }
    for (; low < high; low++)
        if (shape->parts[low].key == key)
            return &shape->parts[low];
    return NULL;
}

uint32_t type_find(const phlat_session *s, const ref *sorted, uint32_t count, ref wanted) {
    if (count == 0)
        return 0;
    uint32_t low = 0;
    uint32_t high = count;
    while (high - low > TYPE_FIND_SCANS) {
        uint32_t middle = low + (high - low) / 2;
        if (type_compare(s, wanted, sorted[middle]) < 0)
            high = middle;
        else
            low = middle;
    }
    uint32_t at = low + (uint32_t)scan_position(sorted + low, high - low, wanted);
    return at < high ? at : count;
}
