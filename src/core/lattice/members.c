/* The methods and properties of an object. It has those that its classes declare, and unless its
 * class is settled and complete, any others that the goal asks for. */
#include "core/generics/expand_type.h"
#include "core/lattice/family.h"
#include "core/lattice/memo.h"
#include "core/lattice/objects.h"
#include "core/lattice/record.h"

static bool has_only_declared_members(const object_goal *goal) {
    return goal->exact && !class_is_incomplete(goal->exact);
}

static ref method_wanted(solver *sv, ref atom) {
    uint32_t kind = kind_of(atom);
    return kind == PHLAT_KIND_CALLABLE     ? sv->s->world->known[KNOWN_INVOKE]
           : kind == PHLAT_KIND_HAS_METHOD ? element_of(sv->s, atom)->is.folded
                                           : 0;
}

static bool declares_method(solver *sv, const object_goal *goal, ref method) {
    for (const class_use *use = goal->included; use; use = use->next)
        if (use->info && class_has_method(sv->s, use->info, method))
            return true;
    return false;
}

static bool has_method(solver *sv, const object_goal *goal, ref method) {
    for (const demand *atom = goal->members; atom; atom = atom->next)
        if (!atom->negated && method_wanted(sv, atom->type) == method)
            return true;
    return declares_method(sv, goal, method);
}

/* The methods that have to be added go into `added`. */
static verdict solve_methods(solver *sv, const object_goal *goal, ref_list *added) {
    ref invoke = 0;
    for (const demand *atom = goal->members; atom; atom = atom->next) {
        ref method = method_wanted(sv, atom->type);
        bool call = kind_of(atom->type) == PHLAT_KIND_CALLABLE;
        invoke = call ? method : invoke;
        if (method && atom->negated && !call && has_method(sv, goal, method))
            return NO;
        if (!method || atom->negated || declares_method(sv, goal, method))
            continue;
        if (has_only_declared_members(goal))
            return NO;
        ref_list_push(sv->s, added, method);
    }
    return invoke && has_method(sv, goal, invoke)
               ? solve_calls(sv, goal->members, goal->exact == world_closure(sv->s))
               : YES;
}

static bool is_enum(const object_goal *goal) {
    return goal->exact && goal->exact->kinds == PHLAT_NAMES_ENUM;
}

/* The type of an enum's `name` or `value`; 0 for any other property. */
static ref enum_property(solver *sv, const object_goal *goal, ref name) {
    phlat_session *s = sv->s;
    if (name == make_name(s, "name"))
        return goal->case_name
                   ? goal->case_name
                   : make_both(s, PHLAT_NON_EMPTY_STRING, make_not(s, PHLAT_NUMERIC_STRING));
    if (name != make_name(s, "value") || !goal->exact->backing)
        return 0;
    const member_info *known = goal->case_name ? class_case(goal->exact, goal->case_name) : NULL;
    return known && known->type ? expand_type(s, known->type) : goal->exact->backing;
}

slot declared_property(solver *sv, const class_use *included, ref name) {
    slot place = slot_new(sv, name);
    for (const class_use *use = included; use; use = use->next) {
        const class_info *owner = NULL;
        const member_info *declared =
            use->info ? class_property(sv->s, use->info, name, &owner) : NULL;
        if (declared)
            slot_obey(
                sv, &place,
                (rule){PHLAT_MIXED, member_type(sv, included, use, owner, declared->type), false});
    }
    return place;
}

static slot property_slot(solver *sv, const object_goal *goal, ref name) {
    ref own = is_enum(goal) ? enum_property(sv, goal, name) : 0;
    slot place = declared_property(sv, own ? NULL : goal->included, name);
    if (own)
        slot_obey(sv, &place, (rule){PHLAT_MIXED, own, false});
    if (has_only_declared_members(goal) && place.may_lack)
        place.present = NO;
    return place;
}

static void push_declared_properties(solver *sv, const object_goal *goal, ref_list *names) {
    if (is_enum(goal)) {
        ref_list_push(sv->s, names, make_name(sv->s, "name"));
        ref_list_push(sv->s, names, make_name(sv->s, "value"));
    }
    for (const class_use *use = goal->included; use; use = use->next) {
        for (uint32_t i = 0; use->info && i < use->info->ancestor_count; i++) {
            member_span own = class_own_properties(use->info->ancestors[i].info);
            for (uint32_t j = 0; j < own.count; j++)
                ref_list_push(sv->s, names, own.at[j].name);
        }
    }
}

/* A name that is none of these, which are sorted. It stands for all such. */
static ref fresh_name(phlat_session *s, const ref_list *names) {
    char *bytes = SCRATCH(s, char, names->count + 1);
    memset(bytes, 'x', names->count + 1);
    for (size_t length = 1;; length++) {
        ref name = make_string(s, bytes, length);
        if (type_find(s, names->at, names->count, name) == names->count)
            return name;
    }
}

/* The shapes of a goal, and the properties that they tell apart. */
typedef struct {
    ref_list included, excluded, names;
} shapes;

static shapes read_shapes(solver *sv, const object_goal *goal) {
    shapes all = {0};
    bool sealed = false;
    for (const demand *atom = goal->members; atom; atom = atom->next) {
        const element *shape = element_of(sv->s, atom->type);
        uint32_t kind = kind_of(atom->type);
        if (kind != PHLAT_KIND_OBJECT_SHAPE && kind != PHLAT_KIND_HAS_PROPERTY)
            continue;
        ref_list_push(sv->s, atom->negated ? &all.excluded : &all.included, atom->type);
        push_keys(sv->s, shape, &all.names);
        sealed |= (shape->is.flags & PHLAT_SHAPE_SEALED) != 0;
    }
    if (sealed)
        push_declared_properties(sv, goal, &all.names);
    ref_list_sort(sv->s, &all.names);
    if (sealed)
        ref_list_push(sv->s, &all.names, fresh_name(sv->s, &all.names));
    return all;
}

/* The properties go into `object`, which becomes NULL if one cannot be written. */
static verdict solve_properties(solver *sv, const object_goal *goal, sample **object) {
    shapes all = read_shapes(sv, goal);
    if (all.included.count + all.excluded.count == 0)
        return YES;
    if (!spend(sv, (int64_t)all.names.count * (1 + all.included.count)))
        return MAYBE;
    slot *slots = SCRATCH(sv->s, slot, all.names.count);
    for (uint32_t i = 0; i < all.names.count; i++) {
        slots[i] = property_slot(sv, goal, all.names.at[i]);
        /* An alias that a class declares starts afresh, and so is no smaller than the one around
         * it. */
        for (const demand *declared = slots[i].value; declared; declared = declared->next)
            if (type_has(sv->s, declared->type, HAS_RECURSION))
                (void)memo_fence(sv);
        for (uint32_t j = 0; j < all.included.count; j++)
            slot_obey(sv, &slots[i],
                      rule_for(sv->s, element_of(sv->s, all.included.at[j]), all.names.at[i]));
        slot_settle(sv, &slots[i]);
    }
    verdict answer =
        record_escape(sv, slots, all.names.count, (ref_span){all.excluded.at, all.excluded.count});
    if (answer == YES && *object) {
        (*object)->entries = SCRATCH(sv->s, sample_entry, all.names.count);
        if (!record_sample(sv, slots, all.names.count, *object))
            *object = NULL;
    }
    return answer;
}

bool any_has_properties(const object_goal *goal) {
    for (const class_use *use = goal->included; use; use = use->next)
        if (use->info && (use->info->flags & CLASS_HAS_PROPERTIES))
            return true;
    return false;
}

/* Objects may hold one another in a ring. Only a recursive shape makes what is inside smaller. */
static verdict solve_finite_properties(solver *sv, const object_goal *goal, sample **object) {
    bool shrinks = false;
    for (const demand *atom = goal->members; atom; atom = atom->next)
        shrinks |= !atom->negated && kind_of(atom->type) == PHLAT_KIND_OBJECT_SHAPE &&
                   type_has(sv->s, atom->type, HAS_RECURSION);
    uint16_t fence = shrinks ? sv->fence : memo_fence(sv);
    verdict answer = solve_properties(sv, goal, object);
    sv->fence = fence;
    return answer;
}

/* Whether an argument, or another included class, has a say in the property's type. */
static bool may_be_emptied(solver *sv, const class_use *use, const member_info *property) {
    for (const class_use *other = use->next; other; other = other->next) {
        const member_info *twin = other->info && (other->info->flags & CLASS_HAS_PROPERTIES)
                                      ? class_property(sv->s, other->info, property->name, NULL)
                                      : NULL;
        if (twin && twin != property)
            return true;
    }
    return type_has(sv->s, property->type, HAS_TEMPLATE);
}

static bool has_empty_property(solver *sv, const object_goal *goal, const class_use *use) {
    for (uint32_t i = 0; i < use->info->ancestor_count; i++) {
        member_span own = class_own_properties(use->info->ancestors[i].info);
        ref settled = 0;
        for (uint32_t j = 0; j < own.count; j++) {
            if (!may_be_emptied(sv, use, &own.at[j]))
                continue;
            /* Long runs of one type are common, and each has the answer of the first. */
            bool is_alone = goal->included == use && !use->next &&
                            class_property(sv->s, use->info, own.at[j].name, NULL) == &own.at[j];
            if (is_alone && own.at[j].type == settled)
                continue;
            settled = is_alone ? own.at[j].type : 0;
            slot place = declared_property(sv, goal->included, own.at[j].name);
            slot_settle(sv, &place);
            if (place.present == NO)
                return true;
        }
    }
    return false;
}

/* A declared property is always present, so there is no instance if one can have no value, whether
 * or not a shape asks about it. Properties lead on to others, and are followed only so far. */
static verdict solve_declared_properties(solver *sv, const object_goal *goal) {
    enum { DEEPEST = 3 };
    if (!any_has_properties(goal) || goal->naming)
        return YES;
    if (sv->declared_properties == DEEPEST)
        return MAYBE;
    verdict answer = YES;
    sv->declared_properties++;
    uint16_t fence = memo_fence(sv);
    for (const class_use *use = goal->included; use && answer != NO; use = use->next) {
        if (!use->info || !(use->info->flags & CLASS_HAS_PROPERTIES))
            continue;
        if (has_empty_property(sv, goal, use))
            answer = NO;
        for (uint32_t i = 0; answer == YES && i < use->argument_count; i++)
            if (solve(sv, inside(sv, written_range(use, i).most, NULL)) != YES)
                answer = MAYBE;
    }
    sv->fence = fence;
    sv->declared_properties--;
    return answer;
}

verdict solve_members(solver *sv, const object_goal *goal) {
    ref_list added = {0};
    sample *object = sv->sampling ? sample_new(sv->s, SAMPLE_ANONYMOUS, 0) : NULL;
    verdict answer = solve_methods(sv, goal, &added);
    if (answer != NO && goal->members)
        answer = both(answer, solve_finite_properties(sv, goal, &object));
    if (answer != NO)
        answer = both(answer, solve_declared_properties(sv, goal));
    if (answer == YES && sv->sampling) {
        if (object)
            object->methods = added;
        sv->found = object ? object_sample(sv, goal, object) : NULL;
    }
    return answer;
}
