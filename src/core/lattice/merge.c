/* The intersection of two atoms of one family as a single element, where the notation has one. */
#include "core/lattice/folding.h"
#include "core/lattice/lattice.h"
#include "core/lattice/objects.h"
#include "core/lattice/record.h"
#include "core/lattice/simplify.h"

static ref meet_parts(solver *sv, ref a, ref b) {
    return a == b || b == PHLAT_MIXED ? a
           : a == PHLAT_MIXED         ? b
                                      : combine_parts(sv, PARTS_MEET, a, b);
}

/* What a rule allows under a literal key; 0 if that hangs on a template. */
static ref allowed_at(solver *sv, rule obeyed, ref key) {
    if (is_within(sv, key, obeyed.keys))
        return obeyed.value;
    return solve_both(sv, key, obeyed.keys) == NO ? PHLAT_NEVER : 0;
}

/* Appends the entries of both shapes to `parts`, which may hold a rest already. An entry that can
 * only be absent is left out if the rest would not let it in. */
static bool merge_entries(solver *sv, const element *a, const element *b, rule rest, part *parts,
                          uint32_t *count) {
    ref_list keys = {0};
    push_keys(sv->s, a, &keys);
    push_keys(sv->s, b, &keys);
    ref_list_sort(sv->s, &keys);
    bool list =
        kind_of(a->head.self) == PHLAT_KIND_LIST || kind_of(b->head.self) == PHLAT_KIND_LIST;
    for (uint32_t i = 0; i < keys.count; i++) {
        ref key = keys.at[i];
        rule first = rule_for(sv->s, a, key);
        rule second = rule_for(sv->s, b, key);
        ref own = allowed_at(sv, first, key);
        ref other = allowed_at(sv, second, key);
        if (!own || !other)
            return false;
        bool optional = first.optional && second.optional;
        ref value = list && !is_within(sv, key, PHLAT_NON_NEGATIVE_INT)
                        ? PHLAT_NEVER
                        : meet_parts(sv, own, other);
        if (!optional || value != PHLAT_NEVER || allowed_at(sv, rest, key) != PHLAT_NEVER)
            parts[(*count)++] = (part){value, key, optional ? PHLAT_PART_OPTIONAL : 0};
    }
    return true;
}

static ref merge_arrays(solver *sv, const element *a, const element *b) {
    bool list =
        kind_of(a->head.self) == PHLAT_KIND_LIST || kind_of(b->head.self) == PHLAT_KIND_LIST;
    rule rest = {
        keys_as_computed(sv->s, meet_parts(sv, a->parts[PART_KEY].type, b->parts[PART_KEY].type)),
        meet_parts(sv, a->parts[PART_VALUE].type, b->parts[PART_VALUE].type), true};
    if (rest.keys == PHLAT_NEVER)
        rest.value = PHLAT_NEVER;
    /* A list has no way to say that it is short. */
    if (list && rest.value != PHLAT_NEVER && !is_within(sv, PHLAT_NON_NEGATIVE_INT, rest.keys))
        return 0;
    part *parts = SCRATCH(sv->s, part, a->head.count + b->head.count);
    parts[PART_KEY] = (part){rest.keys};
    parts[PART_VALUE] = (part){rest.value};
    uint32_t count = PART_FIRST_ENTRY;
    if (!merge_entries(sv, a, b, rest, parts, &count))
        return 0;
    return make_element(sv->s, list ? PHLAT_KIND_LIST : PHLAT_KIND_ARRAY,
                        (payload){a->is.flags | b->is.flags}, parts, count);
}

/* A key such as `'0'` is one thing to an iterable's arrays, and another to its objects. */
static ref merge_iterables(solver *sv, const element *a, const element *b) {
    ref own = a->parts[PART_KEY].type;
    ref other = b->parts[PART_KEY].type;
    ref keys = meet_parts(sv, own, other);
    if (own != other &&
        type_has(sv->s, make_union(sv->s, (ref[]){own, other, keys}, 3), IS_DECIMAL))
        return 0;
    return make_collection(sv->s, PHLAT_KIND_ITERABLE, 0, keys,
                           meet_parts(sv, a->parts[PART_VALUE].type, b->parts[PART_VALUE].type));
}

static ref merge_shapes(solver *sv, const element *a, const element *b) {
    payload is = {a->is.flags | b->is.flags};
    part *parts = SCRATCH(sv->s, part, a->head.count + b->head.count + 1);
    uint32_t count = 0;
    rule rest = {PHLAT_MIXED, is.flags & PHLAT_SHAPE_SEALED ? PHLAT_NEVER : PHLAT_MIXED, true};
    return merge_entries(sv, a, b, rest, parts, &count)
               ? make_element(sv->s, PHLAT_KIND_OBJECT_SHAPE, is, parts, count)
               : 0;
}

/* One argument for the types in two ranges; none if only the two together can say that. */
static part merge_ranges(solver *sv, const class_use *first, const class_use *second,
                         uint32_t index) {
    argument_range a = written_range(first, index);
    argument_range b = written_range(second, index);
    bool a_holds_b = is_within(sv, a.least, b.least) && is_within(sv, b.most, a.most);
    if (a_holds_b || (is_within(sv, b.least, a.least) && is_within(sv, a.most, b.most))) {
        bool take_second =
            a_holds_b && (chosen_argument(second, index) || is_ranged(second, index));
        const class_use *narrower = take_second || index >= first->argument_count ? second : first;
        return narrower->arguments[index];
    }
    if (a.least == PHLAT_NEVER && b.least == PHLAT_NEVER)
        return (part){meet_parts(sv, a.most, b.most), .flags = PHLAT_PART_COVARIANT};
    if (a.most == PHLAT_MIXED && b.most == PHLAT_MIXED)
        return (part){combine_parts(sv, PARTS_JOIN, a.least, b.least),
                      .flags = PHLAT_PART_CONTRAVARIANT};
    return (part){0};
}

static part merge_arguments(solver *sv, variance direction, ref a, ref b) {
    if (!a || !b || a == b)
        return a || b ? (part){a ? a : b}
                      : (part){PHLAT_MIXED, .flow = PHLAT_FLOW_TEMPLATE_DEFAULT};
    if (direction == VARIANCE_COVARIANT)
        return (part){meet_parts(sv, a, b)};
    if (direction == VARIANCE_CONTRAVARIANT)
        return (part){combine_parts(sv, PARTS_JOIN, a, b)};
    return (part){is_within(sv, a, b) && is_within(sv, b, a) ? a : 0};
}

static ref merge_objects(solver *sv, const element *a, const element *b) {
    class_use first = class_use_of(sv->s, a->head.self);
    class_use second = class_use_of(sv->s, b->head.self);
    uint32_t count =
        first.argument_count > second.argument_count ? first.argument_count : second.argument_count;
    part *arguments = SCRATCH(sv->s, part, count);
    for (uint32_t i = 0; i < count; i++) {
        arguments[i] =
            is_ranged(&first, i) || is_ranged(&second, i)
                ? merge_ranges(sv, &first, &second, i)
                : merge_arguments(sv, variance_of(first.info, i), chosen_argument(&first, i),
                                  chosen_argument(&second, i));
        if (!arguments[i].type)
            return 0;
    }
    payload is = a->is;
    is.flags |= b->is.flags;
    return make_element(sv->s, PHLAT_KIND_OBJECT, is, arguments, count);
}

/* Bounds are not simplified: an interface has a name, even where it has no instances of its own. */
static ref merge_class_strings(solver *sv, const element *a, const element *b) {
    if (a->is.name || b->is.name)
        return 0;
    ref bound = make_both(sv->s, a->head.count ? a->parts[0].type : PHLAT_MIXED,
                          b->head.count ? b->parts[0].type : PHLAT_MIXED);
    return make_element(sv->s, PHLAT_KIND_CLASS_STRING, (payload){a->is.flags & b->is.flags},
                        &(part){bound}, bound != PHLAT_MIXED);
}

/* `a` is a string that is not a literal. */
static ref merge_strings(solver *sv, const element *a, const element *b) {
    if (b->head.self == PHLAT_CALLABLE)
        return make_flagged(sv->s, PHLAT_KIND_STRING, a->is.flags | PHLAT_STRING_CALLABLE);
    if (kind_of(b->head.self) != PHLAT_KIND_STRING || (b->is.flags & PHLAT_HAS_VALUE))
        return 0;
    return make_flagged(sv->s, PHLAT_KIND_STRING, a->is.flags | b->is.flags);
}

ref merge_atoms(solver *sv, ref first, ref second) {
    bool ordered = kind_of(first) <= kind_of(second);
    const element *a = element_of(sv->s, ordered ? first : second);
    const element *b = element_of(sv->s, ordered ? second : first);
    uint32_t other = kind_of(b->head.self);
    switch (kind_of(a->head.self)) {
    case PHLAT_KIND_STRING:
        return a->is.flags & PHLAT_HAS_VALUE ? 0 : merge_strings(sv, a, b);
    case PHLAT_KIND_CLASS_STRING:
        return other == PHLAT_KIND_CLASS_STRING ? merge_class_strings(sv, a, b) : 0;
    case PHLAT_KIND_ARRAY:
    case PHLAT_KIND_LIST:
        return is_array_kind(b->head.self) ? merge_arrays(sv, a, b) : 0;
    case PHLAT_KIND_ITERABLE:
        return other == PHLAT_KIND_ITERABLE ? merge_iterables(sv, a, b) : 0;
    case PHLAT_KIND_OBJECT:
        return other == PHLAT_KIND_OBJECT && a->is.folded == b->is.folded ? merge_objects(sv, a, b)
                                                                          : 0;
    case PHLAT_KIND_OBJECT_SHAPE:
        return other == PHLAT_KIND_OBJECT_SHAPE ||
                       (other == PHLAT_KIND_HAS_PROPERTY && find_entry(sv->s, a, b->is.name))
                   ? merge_shapes(sv, a, b)
                   : 0;
    default:
        return 0;
    }
}
