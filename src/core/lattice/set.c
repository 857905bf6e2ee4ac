#include "core/lattice/set.h"

/* ---- The algebra ---- */

value_set set_of_cells(cells all) {
    static const int64_t AROUND_ZERO[] = {0, 1};
    bool negative = all & CELL_INT_NEGATIVE;
    bool zero = all & CELL_INT_ZERO;
    bool positive = all & CELL_INT_POSITIVE;
    return (value_set){.filled = all & ~(CELL_INT_ZERO | CELL_INT_POSITIVE),
                       .edge_count = (uint32_t)(negative != zero) + (zero != positive),
                       .edges = AROUND_ZERO + (negative == zero)};
}

value_set set_not(value_set set) {
    set.filled ^= CELLS_ALL & ~(CELL_INT_ZERO | CELL_INT_POSITIVE);
    return set;
}

static void intersect_edges(phlat_session *s, value_set a, value_set b, value_set *out) {
    bool in_a = a.filled & CELL_INT_NEGATIVE;
    bool in_b = b.filled & CELL_INT_NEGATIVE;
    if (a.edge_count == 0 || b.edge_count == 0) {
        bool others_all = a.edge_count == 0 ? in_a : in_b;
        out->edges = a.edge_count == 0 ? b.edges : a.edges;
        out->edge_count = others_all ? a.edge_count + b.edge_count : 0;
        return;
    }
    int64_t *edges = SCRATCH(s, int64_t, a.edge_count + b.edge_count);
    for (uint32_t i = 0, j = 0; i < a.edge_count || j < b.edge_count;) {
        bool before = in_a && in_b;
        bool from_a = j == b.edge_count || (i < a.edge_count && a.edges[i] <= b.edges[j]);
        bool from_b = i == a.edge_count || (j < b.edge_count && b.edges[j] <= a.edges[i]);
        int64_t edge = from_a ? a.edges[i] : b.edges[j];
        in_a ^= from_a;
        in_b ^= from_b;
        i += from_a;
        j += from_b;
        if (before != (in_a && in_b))
            edges[out->edge_count++] = edge;
    }
    out->edges = edges;
}

static void intersect_exceptions(phlat_session *s, value_set a, value_set b, value_set *out) {
    ref *exceptions = SCRATCH(s, ref, a.exception_count + b.exception_count);
    for (uint32_t i = 0, j = 0; i < a.exception_count || j < b.exception_count;) {
        int order = i == a.exception_count   ? 1
                    : j == b.exception_count ? -1
                                             : type_compare(s, a.exceptions[i], b.exceptions[j]);
        ref value = order <= 0 ? a.exceptions[i] : b.exceptions[j];
        cells cell = node_of(s, value)->may;
        bool in_a = ((a.filled & cell) != 0) != (order <= 0);
        bool in_b = ((b.filled & cell) != 0) != (order >= 0);
        i += order <= 0;
        j += order >= 0;
        if ((in_a && in_b) != ((out->filled & cell) != 0))
            exceptions[out->exception_count++] = value;
    }
    out->exceptions = exceptions;
}

value_set set_and(phlat_session *s, value_set a, value_set b) {
    value_set both = {.filled = a.filled & b.filled};
    intersect_edges(s, a, b, &both);
    if (a.exception_count + b.exception_count > 0)
        intersect_exceptions(s, a, b, &both);
    return both;
}

value_set set_or(phlat_session *s, value_set a, value_set b) {
    return set_not(set_and(s, set_not(a), set_not(b)));
}

value_set set_minus(phlat_session *s, value_set a, value_set b) {
    return set_and(s, a, set_not(b));
}

/* In rounds of pairs, so that many small sets take n log n and not n squared. */
value_set set_and_all(phlat_session *s, value_set *sets, uint32_t count) {
    if (count == 0)
        return set_of_cells(CELLS_ALL);
    for (uint32_t step = 1; step < count; step *= 2)
        for (uint32_t i = 0; i + step < count; i += 2 * step)
            sets[i] = set_and(s, sets[i], sets[i + step]);
    return sets[0];
}

/* ---- Reading ---- */

uint32_t set_interval_count(value_set set) {
    return (set.edge_count + 1 + ((set.filled & CELL_INT_NEGATIVE) != 0)) / 2;
}

interval set_interval(value_set set, uint32_t index) {
    uint32_t end = 2 * index + !(set.filled & CELL_INT_NEGATIVE);
    return (interval){end == 0 ? INT64_MIN : set.edges[end - 1],
                      end == set.edge_count ? INT64_MAX : set.edges[end] - 1};
}

cells set_touched(const phlat_session *s, value_set set) {
    cells touched = set.filled & ~CELLS_INT;
    for (uint32_t i = 0; i < set.exception_count; i++)
        touched |= node_of(s, set.exceptions[i])->may;
    for (uint32_t i = 0, count = set_interval_count(set); i < count; i++) {
        interval range = set_interval(set, i);
        touched |= (range.lo < 0 ? CELL_INT_NEGATIVE : 0) | (range.hi > 0 ? CELL_INT_POSITIVE : 0) |
                   (range.lo <= 0 && range.hi >= 0 ? CELL_INT_ZERO : 0);
    }
    return touched;
}

cells set_whole(const phlat_session *s, value_set set) {
    return CELLS_ALL & ~set_touched(s, set_not(set));
}

bool set_has(const phlat_session *s, value_set set, ref literal) {
    bool excepted =
        type_find(s, set.exceptions, set.exception_count, literal) < set.exception_count;
    return ((set.filled & node_of(s, literal)->may) != 0) != excepted;
}

/* ---- From types ---- */

/* How a type is read: for its plain values, or for the cases of one enum. */
typedef struct {
    phlat_session *s;
    bool of_cases;
    ref folded_enum;
} lens;

/* The union of some elements without wrappers, gathered in one pass. */
typedef struct {
    cells filled;
    bool has_smallest, has_largest;
    uint32_t edge_count;
    int64_t *edges;
    ref_list values;
    bool unsorted;
} gathering;

/* Ranges come in the order of their lower bounds, so each extends the last or starts anew. */
static void gather_range(gathering *all, int64_t lo, int64_t hi) {
    if (all->has_largest)
        return;
    if (all->edge_count > 0 && lo <= all->edges[all->edge_count - 1]) {
        if (hi < all->edges[all->edge_count - 1])
            return;
        all->edge_count--;
    } else if (lo == INT64_MIN) {
        all->has_smallest = true;
    } else {
        all->edges[all->edge_count++] = lo;
    }
    all->has_largest = hi == INT64_MAX;
    if (!all->has_largest)
        all->edges[all->edge_count++] = hi + 1;
}

static void gather_resource(phlat_session *s, gathering *all, const element *resource) {
    for (uint32_t state = PHLAT_RESOURCE_OPEN; state <= PHLAT_RESOURCE_CLOSED; state++) {
        payload is = {.flags = state, .name = resource->is.name};
        if (resource->is.flags == 0 || resource->is.flags == state)
            ref_list_push(s, &all->values, make_element(s, PHLAT_KIND_RESOURCE, is, NULL, 0));
    }
    all->unsorted = true;
}

static void gather_values(phlat_session *s, gathering *all, const element *member) {
    uint32_t kind = kind_of(member->head.self);
    if (kind == PHLAT_KIND_INT)
        gather_range(all, member->is.lo, member->is.hi);
    else if (member->head.may == member->head.must ||
             !(member->head.may & CELLS_ATOMIC & ~member->head.must))
        all->filled |= member->head.must;
    else if (kind == PHLAT_KIND_RESOURCE)
        gather_resource(s, all, member);
    else
        ref_list_push(s, &all->values, member->head.self);
}

static void gather_cases(const lens *view, gathering *all, const element *member) {
    bool own =
        kind_of(member->head.self) == PHLAT_KIND_ENUM && member->is.folded == view->folded_enum;
    if (own && member->is.member) {
        ref_list_push(view->s, &all->values, member->is.member);
        all->unsorted = true;
    } else if (own || (member->head.must & CELL_OBJECT)) {
        all->filled = CELLS_STRING;
    }
}

static value_set gathered_set(phlat_session *s, gathering *all) {
    if (all->unsorted)
        ref_list_sort(s, &all->values);
    value_set set = set_of_cells(all->filled);
    if (all->edge_count > 0 || all->has_smallest)
        set = set_or(
            s, set,
            (value_set){all->has_smallest ? CELL_INT_NEGATIVE : 0, all->edge_count, all->edges});
    for (uint32_t i = 0; i < all->values.count; i++)
        if (!(node_of(s, all->values.at[i])->may & all->filled))
            all->values.at[set.exception_count++] = all->values.at[i];
    set.exceptions = all->values.at;
    return set;
}

static value_set read_type(const lens *view, ref type, unsigned trait);

static value_set read_wrapper(const lens *view, const element *wrapper, unsigned trait) {
    phlat_session *s = view->s;
    /* Its masks may say all, though its parts are not plain. */
    cells unsure = wrapper->head.may & ~wrapper->head.must;
    if (!(unsure & (view->of_cases ? CELL_OBJECT : CELLS_ATOMIC))) {
        cells cases = wrapper->head.must & CELL_OBJECT ? CELLS_STRING : 0;
        return set_of_cells(view->of_cases ? cases : wrapper->head.must);
    }
    if (kind_of(wrapper->head.self) == PHLAT_KIND_NEGATED)
        return set_not(read_type(view, wrapper->parts[0].type, trait));
    value_set *sets = SCRATCH(s, value_set, wrapper->head.count);
    for (uint32_t i = 0; i < wrapper->head.count; i++)
        sets[i] = read_type(view, wrapper->parts[i].type, trait);
    return set_and_all(s, sets, wrapper->head.count);
}

static value_set read_type(const lens *view, ref type, unsigned trait) {
    phlat_session *s = view->s;
    ref_span members = members_of(s, type);
    gathering all = {.edges = SCRATCH(s, int64_t, 2 * (size_t)members.count)};
    bool flat = type_has(s, type, IS_FLAT);
    value_set *outside = flat ? NULL : SCRATCH(s, value_set, members.count + 1);
    uint32_t count = 0;
    for (uint32_t i = 0; i < members.count; i++) {
        const element *member = element_of(s, members.at[i]);
        if (!(member->head.traits & trait))
            continue;
        if (!flat && !(member->head.traits & IS_FLAT))
            outside[count++] = set_not(read_wrapper(view, member, trait));
        else if (view->of_cases)
            gather_cases(view, &all, member);
        else
            gather_values(s, &all, member);
    }
    value_set set = gathered_set(s, &all);
    if (flat)
        return set;
    outside[count++] = set_not(set);
    return set_not(set_and_all(s, outside, count));
}

value_set set_of_type(phlat_session *s, ref type, unsigned trait) {
    const node *head = node_of(s, type);
    if (head->may == head->must && (head->traits & trait))
        return set_of_cells(head->must);
    return read_type(&(lens){s}, type, trait);
}

value_set set_of_cases(phlat_session *s, ref type, ref folded_enum) {
    return read_type(&(lens){s, true, folded_enum}, type, IS_PLAIN_IN_OBJECTS);
}
