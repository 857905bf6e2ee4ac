/* Conjunctions that read better as unions: `Status::Gone` and not `Status&!Status::Active`, and
 * `array{a: string}` and not `array{a: int|string}&!array{a: int}`. Each split either uses up a
 * negation or narrows a class, so splitting ends. */
#include "core/lattice/folding.h"
#include "core/lattice/objects.h"
#include "core/lattice/record.h"
#include "core/lattice/simplify.h"
#include "core/lattice/wide.h"
#include "simd/scan.h"

/* More pieces than this are harder to read than the negation. */
enum { MOST_KEYS_SPLIT = 4 };

static const demand *excluded_but(solver *sv, const conjunction *all, const demand *skipped) {
    const demand *others = NULL;
    for (const demand *atom = all->excluded; atom; atom = atom->next)
        if (atom != skipped)
            others = push_demand(sv, *atom, others);
    return others;
}

/* Of a negated intersection, only the conjuncts that the included atoms do not imply count. */
static bool split_negated_intersection(solver *sv, const conjunction *all, const demand *atom,
                                       union_parts *out) {
    const element *whole = element_of(sv->s, atom->type);
    const demand *included = conjunction_goal(sv, &all->included, NULL, UINT32_MAX);
    ref_list open = {0};
    for (uint32_t i = 0; i < whole->head.count; i++)
        if (solve(sv, outside(sv, whole->parts[i].type, included)) != NO)
            ref_list_push(sv->s, &open, whole->parts[i].type);
    demand rest = *atom;
    if (scan_all_of_kind(open.at, open.count, PHLAT_KIND_NEGATED)) {
        /* Outside `!A&!B` is inside `A|B`. */
        for (uint32_t i = 0; i < open.count; i++)
            open.at[i] = make_not(sv->s, open.at[i]);
        rest = (demand){make_union(sv->s, open.at, open.count), .droppable = atom->droppable};
    } else if (open.count < whole->head.count) {
        rest.type = make_intersection(sv->s, open.at, open.count);
    } else {
        return false;
    }
    collect(sv,
            conjunction_goal(sv, &all->included, push_demand(sv, rest, excluded_but(sv, all, atom)),
                             UINT32_MAX),
            out);
    return true;
}

/* The shape with entry `at` replaced. A sealed shape need not list an entry that is always absent.
 */
static ref with_entry(solver *sv, const element *shape, uint32_t at, ref value, bool optional) {
    part *parts = SCRATCH(sv->s, part, shape->head.count);
    memcpy(parts, shape->parts, sizeof *parts * shape->head.count);
    parts[at] = (part){value, parts[at].key, optional ? PHLAT_PART_OPTIONAL : 0};
    uint32_t count = shape->head.count;
    if (optional && value == PHLAT_NEVER && rule_for(sv->s, shape, 0).value == PHLAT_NEVER)
        parts[at] = parts[--count];
    return remake_element(sv->s, shape->head.self, parts, count);
}

/* A shape minus another is the union, over the entries in which they differ, of the shape with that
 * entry's difference; provided that they differ in nothing else. */
static bool split_shape(solver *sv, const conjunction *all, uint32_t index, const demand *atom,
                        union_parts *out) {
    phlat_session *s = sv->s;
    const element *shape = element_of(s, all->included.at[index]);
    const element *other = element_of(s, atom->type);
    part *obedient = SCRATCH(s, part, shape->head.count);
    ref_list pieces = {0};
    for (uint32_t i = 0; i < shape->head.count && pieces.count <= MOST_KEYS_SPLIT; i++) {
        part entry = obedient[i] = shape->parts[i];
        if (!entry.key)
            continue;
        rule broken = rule_for(s, other, entry.key);
        if (!is_within(sv, entry.key, broken.keys))
            return false;
        bool may_lack = (entry.flags & PHLAT_PART_OPTIONAL) && !broken.optional;
        if (!may_lack && is_within(sv, entry.type, broken.value))
            continue;
        obedient[i].type = make_both(s, entry.type, broken.value);
        obedient[i].flags = broken.optional ? entry.flags : 0;
        ref_list_push(s, &pieces,
                      with_entry(sv, shape, i,
                                 combine_parts(sv, PARTS_SUBTRACT, entry.type, broken.value),
                                 may_lack));
    }
    if (pieces.count == 0 || pieces.count > MOST_KEYS_SPLIT)
        return false;
    const demand *beside = conjunction_goal(sv, &all->included, NULL, index);
    ref inner = remake_element(s, shape->head.self, obedient, shape->head.count);
    if (solve(sv, outside(sv, atom->type, inside(sv, inner, beside))) != NO)
        return false;
    beside = conjunction_goal(sv, &all->included, excluded_but(sv, all, atom), index);
    for (uint32_t i = 0; i < pieces.count; i++)
        collect(sv, inside(sv, pieces.at[i], beside), out);
    return true;
}

static bool are_like_shapes(ref shape, ref other) {
    if (kind_of(shape) == PHLAT_KIND_OBJECT_SHAPE)
        return kind_of(other) == PHLAT_KIND_OBJECT_SHAPE ||
               kind_of(other) == PHLAT_KIND_HAS_PROPERTY;
    return is_array_kind(shape) && is_array_kind(other);
}

static bool split_negation(solver *sv, const conjunction *all, const demand *atom,
                           union_parts *out) {
    if (kind_of(atom->type) == PHLAT_KIND_INTERSECTED)
        return split_negated_intersection(sv, all, atom, out);
    for (uint32_t i = 0; i < all->included.count; i++)
        if (are_like_shapes(all->included.at[i], atom->type) && split_shape(sv, all, i, atom, out))
            return true;
    return false;
}

/* A conjunction with its excluded atoms gathered in two unions, in which classes can be looked up.
 */
typedef struct {
    const ref_list *included;
    const demand *excluded; /* As they came, if they are few. */
    ref lasting, droppable, both;
} exclusions;

static exclusions gather_exclusions(solver *sv, const ref_list *included, const demand *excluded) {
    ref_list sides[2] = {{0}};
    for (const demand *atom = excluded; atom; atom = atom->next)
        ref_list_push(sv->s, &sides[atom->droppable], atom->type);
    if (!is_many(sv, sides[0].count + sides[1].count))
        return (exclusions){included, excluded};
    ref lasting = make_union(sv->s, sides[0].at, sides[0].count);
    ref droppable = make_union(sv->s, sides[1].at, sides[1].count);
    return (exclusions){included, NULL, lasting, droppable, make_either(sv->s, lasting, droppable)};
}

static bool is_alive(solver *sv, const exclusions *all, ref alternative) {
    const demand *goal = all->excluded;
    if (all->both)
        goal = outside(sv,
                       all->included->count == 1 ? focus_on_holders(sv, all->both, alternative)
                                                 : focus_on(sv, all->both, alternative),
                       NULL);
    return solve(sv, inside(sv, alternative,
                            conjunction_goal(sv, all->included, goal, UINT32_MAX))) != NO;
}

static void collect_alternative(solver *sv, const exclusions *all, ref alternative,
                                union_parts *out) {
    const demand *goal = all->excluded;
    if (all->both) {
        ref droppable = all->included->count == 1
                            ? focus_on_holders(sv, all->droppable, alternative)
                            : focus_on(sv, all->droppable, alternative);
        goal = outside(sv, focus_on(sv, all->lasting, alternative),
                       push_demand(sv, (demand){droppable, true, .droppable = true}, NULL));
    }
    collect(sv, inside(sv, alternative, conjunction_goal(sv, all->included, goal, UINT32_MAX)),
            out);
}

/* Splits into the alternatives, which between them hold every value, if some are ruled out or
 * `needed` is set. */
static bool split_among(solver *sv, exclusions all, const ref_list *alternatives, bool needed,
                        union_parts *out) {
    ref_list alive = {0};
    for (uint32_t i = 0; i < alternatives->count && !sv->exhausted; i++)
        if (needed || is_alive(sv, &all, alternatives->at[i]))
            ref_list_push(sv->s, &alive, alternatives->at[i]);
    if (sv->exhausted || (!needed && alive.count == alternatives->count))
        return false;
    for (uint32_t i = 0; i < alive.count && !sv->exhausted; i++)
        collect_alternative(sv, &all, alive.at[i], out);
    return true;
}

/* Cases that are excluded by name are dealt with at once, as an enum may have thousands. */
static bool split_enum(solver *sv, const conjunction *all, const class_info *info,
                       union_parts *out) {
    ref_list gone = {0};
    const demand *others = NULL;
    for (const demand *atom = all->excluded; atom; atom = atom->next) {
        const element *named = element_of(sv->s, atom->type);
        if (kind_of(atom->type) == PHLAT_KIND_ENUM && named->is.folded == info->folded &&
            named->is.member)
            ref_list_push(sv->s, &gone, named->is.member);
        else
            others = push_demand(sv, *atom, others);
    }
    ref_list_sort(sv->s, &gone);
    ref_list cases = {0};
    for (uint32_t i = 0; i < info->case_count; i++)
        if (type_find(sv->s, gone.at, gone.count, info->cases[i].name) == gone.count)
            ref_list_push(sv->s, &cases, make_enum(sv->s, info->name, info->cases[i].name));
    allow_for_width(sv, info->type, info->case_count);
    bool some_gone = cases.count < info->case_count;
    if (!some_gone || others || all->included.count > 1)
        return split_among(sv, gather_exclusions(sv, &all->included, others), &cases, some_gone,
                           out);
    for (uint32_t i = 0; i < cases.count; i++)
        parts_add(sv, out, cases.at[i]);
    return true;
}

static bool split_seal(solver *sv, const conjunction *all, const class_info *seal,
                       union_parts *out) {
    /* Its own instances can only be written with negations. */
    if ((seal->kinds & PHLAT_NAMES_CLASS) && !(seal->flags & CLASS_ABSTRACT))
        return false;
    ref_list inheritors = {0};
    for (uint32_t i = 0; i < seal->inheritor_count; i++)
        ref_list_push(sv->s, &inheritors, seal->inheritors[i]->type);
    allow_for_width(sv, seal->type, seal->inheritor_count);
    return split_among(sv, gather_exclusions(sv, &all->included, all->excluded), &inheritors, false,
                       out);
}

static bool split_classes(solver *sv, const conjunction *all, union_parts *out) {
    class_use *uses = SCRATCH(sv->s, class_use, all->included.count);
    const class_use *included = NULL;
    for (uint32_t i = 0; i < all->included.count; i++) {
        if (!is_class_kind(all->included.at[i]))
            continue;
        uses[i] = class_use_of(sv->s, all->included.at[i]);
        uses[i].next = included;
        included = &uses[i];
        if (included->case_name)
            return false;
    }
    for (const class_use *use = included; use; use = use->next) {
        if (use->info && (use->info->flags & CLASS_CASES_KNOWN))
            return split_enum(sv, all, use->info, out);
        const class_info *seal = undecided_seal(included, use->info, NULL);
        if (seal && split_seal(sv, all, seal, out))
            return true;
    }
    return false;
}

bool conjunction_split(solver *sv, const conjunction *all, union_parts *out) {
    for (const demand *atom = all->excluded; atom && !sv->exhausted; atom = atom->next)
        if (split_negation(sv, all, atom, out))
            return true;
    return (all->excluded || all->included.count > 1) && split_classes(sv, all, out);
}
