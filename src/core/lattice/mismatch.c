/* Follows a failed `refines` inwards for as long as one member of each side is clearly the one
 * meant. It is a second pass, so other queries pay nothing for it. */
#include "core/lattice/mismatch.h"

#include "core/generics/expand_type.h"
#include "core/lattice/objects.h"
#include "core/lattice/record.h"
#include "core/lattice/relations.h"

typedef struct {
    solver *sv;
    phlat_options options; /* For nested types. */
    mismatch *out;
    ref_list unfolded; /* Pairs of recursive types that are on the path. */
} tracer;

static void trace(tracer *t, ref given, ref wanted);

static bool fits(tracer *t, ref given, ref wanted) {
    phlat_report report;
    bool holds =
        !spend(t->sv,
               100 + (node_of(t->sv->s, given)->size + node_of(t->sv->s, wanted)->size) * 2) ||
        lattice_refines(t->sv->s, given, wanted, &t->options, &report);
    if (!holds && report.approximate)
        (void)spend(t->sv, FUEL_BASE / 2);
    return holds;
}

static bool end_at(tracer *t, step last, misfit kind, ref given, ref wanted) {
    t->out->path[t->out->length++] = last;
    t->out->kind = kind;
    t->out->given = given;
    t->out->wanted = wanted;
    return true;
}

/* Each of these returns whether it found the place. */

static bool trace_part(tracer *t, step next, ref given, ref wanted) {
    if (fits(t, given, wanted))
        return false;
    t->out->path[t->out->length++] = next;
    trace(t, given, wanted);
    return true;
}

static bool trace_entry(tracer *t, step next, rule own, rule other) {
    phlat_report report;
    if (own.optional && !other.optional)
        return end_at(t, next, MISFIT_MISSING, own.value, other.value);
    if (own.value == PHLAT_NEVER ||
        !lattice_overlaps(t->sv->s, next.key, own.keys, &t->options, &report))
        return false;
    if (other.value == PHLAT_NEVER || !fits(t, next.key, other.keys))
        return end_at(t, next, MISFIT_UNEXPECTED, own.value, PHLAT_NEVER);
    return trace_part(t, next, own.value, other.value);
}

static bool trace_record(tracer *t, const element *given, const element *wanted, step_kind kind) {
    phlat_session *s = t->sv->s;
    ref_list keys = {0};
    push_keys(s, wanted, &keys);
    push_keys(s, given, &keys);
    for (uint32_t i = 0; i < keys.count; i++)
        if (trace_entry(t, (step){kind, keys.at[i]}, rule_for(s, given, keys.at[i]),
                        rule_for(s, wanted, keys.at[i])))
            return true;
    rule own = rule_for(s, given, 0);
    rule other = rule_for(s, wanted, 0);
    if (kind != STEP_ENTRY || own.value == PHLAT_NEVER || other.value == PHLAT_NEVER)
        return false;
    bool keyed = is_array_kind(given->head.self) && kind_of(wanted->head.self) != PHLAT_KIND_LIST;
    return trace_part(t, (step){STEP_ANY_VALUE}, own.value, other.value) ||
           ((keyed || !is_array_kind(wanted->head.self)) &&
            !(keyed && fits(t, make_both(s, own.keys, PHLAT_ARRAY_KEY), other.keys)) &&
            trace_part(t, (step){STEP_ANY_KEY}, own.keys, other.keys));
}

/* Where all entries fit, an array can still be too short or out of order. */
static bool trace_form(tracer *t, const node *given, const node *wanted) {
    cells beyond = given->may & ~wanted->may;
    bool unlisted = (beyond & CELL_ARRAY_MAP) && kind_of(wanted->self) == PHLAT_KIND_LIST;
    if (unlisted || (beyond & CELL_ARRAY_EMPTY))
        t->out->kind = unlisted ? MISFIT_UNLISTED : MISFIT_EMPTY;
    return t->out->kind != MISFIT_TYPE;
}

static bool trace_arguments(tracer *t, ref given, ref wanted) {
    class_use own = class_use_of(t->sv->s, given);
    class_use other = class_use_of(t->sv->s, wanted);
    phlat_report report;
    for (uint32_t i = 0; other.info && i < other.info->template_count; i++) {
        ref have = inherited_argument(t->sv, &own, &own, other.folded, i);
        step next = {STEP_ARGUMENT, other.info->templates[i].type};
        bool stated =
            chosen_argument(&other, i) ||
            (is_ranged(&other, i) && !argument_is_any(other.info, i, &other.arguments[i]));
        if (!have || !stated)
            continue;
        ref want = other.arguments[i].type;
        variance direction = argument_variance(other.info, i, &other.arguments[i]);
        argument_range range = range_of_argument(t->sv, have);
        have = direction == VARIANCE_COVARIANT       ? range.most
               : direction == VARIANCE_CONTRAVARIANT ? range.least
                                                     : have;
        if (type_has(t->sv->s, have, HAS_TEMPLATE))
            continue;
        if (direction == VARIANCE_COVARIANT && trace_part(t, next, have, want))
            return true;
        if (direction == VARIANCE_CONTRAVARIANT &&
            !lattice_refines(t->sv->s, want, have, &LATTICE_EXACT, &report))
            return end_at(t, next, MISFIT_REVERSED, have, want);
        if (direction == VARIANCE_INVARIANT &&
            !lattice_equivalent(t->sv->s, want, have, &LATTICE_EXACT, &report))
            return end_at(t, next, MISFIT_UNEQUAL, have, want);
    }
    return false;
}

static bool trace_signature(tracer *t, const element *given, const element *wanted) {
    phlat_report report;
    if (!(given->is.flags & wanted->is.flags & PHLAT_CALLABLE_SIGNATURE))
        return false;
    for (uint32_t i = PART_FIRST_PARAMETER; i < given->head.count && i < wanted->head.count; i++)
        if (!lattice_refines(t->sv->s, wanted->parts[i].type, given->parts[i].type, &LATTICE_EXACT,
                             &report))
            return end_at(t, (step){STEP_PARAMETER, .index = i - PART_FIRST_PARAMETER},
                          MISFIT_REVERSED, given->parts[i].type, wanted->parts[i].type);
    return trace_part(t, (step){STEP_RETURN}, given->parts[PART_RETURN].type,
                      wanted->parts[PART_RETURN].type);
}

static bool trace_property(tracer *t, ref given, const element *shape) {
    class_use own = class_use_of(t->sv->s, given);
    for (uint32_t i = 0; own.info && i < shape->head.count; i++) {
        const class_info *owner = NULL;
        const member_info *declared =
            class_property(t->sv->s, own.info, shape->parts[i].key, &owner);
        step next = {STEP_PROPERTY, shape->parts[i].key};
        ref have =
            declared
                ? range_of_argument(t->sv, member_type(t->sv, &own, &own, owner, declared->type))
                      .most
                : 0;
        if (have && trace_part(t, next, have, shape->parts[i].type))
            return true;
        if (!declared && !(shape->parts[i].flags & PHLAT_PART_OPTIONAL))
            return end_at(t, next, MISFIT_MISSING, PHLAT_NEVER, shape->parts[i].type);
    }
    return false;
}

static bool trace_inside(tracer *t, ref given, ref wanted) {
    const element *own = element_of(t->sv->s, given);
    const element *other = element_of(t->sv->s, wanted);
    uint32_t kind = kind_of(wanted);
    bool iterable = kind == PHLAT_KIND_ITERABLE;
    if ((is_array_kind(given) && (is_array_kind(wanted) || iterable)) ||
        (kind_of(given) == kind && iterable))
        return trace_record(t, own, other, STEP_ENTRY) || trace_form(t, &own->head, &other->head);
    if (kind_of(given) == PHLAT_KIND_OBJECT)
        return kind == PHLAT_KIND_OBJECT_SHAPE
                   ? trace_property(t, given, other)
                   : (kind == PHLAT_KIND_OBJECT || iterable) && trace_arguments(t, given, wanted);
    if (kind_of(given) != kind)
        return false;
    return kind == PHLAT_KIND_OBJECT_SHAPE
               ? trace_record(t, own, other, STEP_PROPERTY)
               : kind == PHLAT_KIND_CALLABLE && trace_signature(t, own, other);
}

/* The one member of `wanted` that is of the same family as `given`, or 0. */
static ref counterpart(tracer *t, ref given, ref wanted) {
    phlat_session *s = t->sv->s;
    cells family =
        node_of(s, given)->may & CELLS_ARRAY ? CELLS_NON_EMPTY_ARRAY : node_of(s, given)->may;
    ref_span members = members_of(s, wanted);
    ref found = 0;
    for (uint32_t i = 0; i < members.count; i++) {
        if (kind_of(given) == PHLAT_KIND_OBJECT && is_class_kind(members.at[i])) {
            class_use own = class_use_of(s, given);
            if (!use_descends(&own, element_of(s, members.at[i])->is.folded))
                continue;
        }
        if (!(node_of(s, members.at[i])->may & family))
            continue;
        if (found)
            return 0;
        found = members.at[i];
    }
    return found;
}

/* Whether the path has come back to two types that it has been through, and so leads nowhere. */
static bool is_going_round(tracer *t, ref given, ref wanted) {
    if (!type_has(t->sv->s, given, HAS_RECURSION))
        return false;
    for (uint32_t i = 0; i < t->unfolded.count; i += 2)
        if (t->unfolded.at[i] == given && t->unfolded.at[i + 1] == wanted)
            return true;
    ref_list_push(t->sv->s, &t->unfolded, given);
    ref_list_push(t->sv->s, &t->unfolded, wanted);
    return false;
}

static void trace(tracer *t, ref given, ref wanted) {
    phlat_session *s = t->sv->s;
    ref_span members = members_of(s, unfold_aliases(s, given));
    for (uint32_t i = 0; members.count > 1 && i < members.count; i++) {
        if (!fits(t, members.at[i], wanted)) {
            given = members.at[i];
            break;
        }
    }
    for (uint32_t i = 0; kind_of(wanted) == PHLAT_KIND_INTERSECTED && i < node_of(s, wanted)->count;
         i++) {
        if (!fits(t, given, element_of(s, wanted)->parts[i].type)) {
            trace(t, given, element_of(s, wanted)->parts[i].type);
            return;
        }
    }
    t->out->kind = MISFIT_TYPE;
    t->out->given = given;
    t->out->wanted = wanted;
    /* Null and false are ignored at the top only. */
    t->options.ignore_null = t->options.ignore_false = false;
    given = unfold_aliases(s, given);
    ref other = kind_of(given) == KIND_UNION ? 0 : counterpart(t, given, unfold_aliases(s, wanted));
    if (other && t->out->length < MISMATCH_MAX_STEPS && !is_going_round(t, given, other))
        (void)trace_inside(t, given, other);
}

mismatch lattice_mismatch(phlat_session *s, ref a, ref b, const phlat_options *options) {
    mismatch found = {.path = SCRATCH(s, step, MISMATCH_MAX_STEPS)};
    solver tracing = solver_for(s, a, b);
    trace(&(tracer){&tracing, *options, &found}, a, b);

    /* The witness is best taken from the member that the path starts in. */
    ref first = found.length == 0 ? found.given : a;
    solver sv = lenient_solver(s, a, &b, allowances_for(s, a, b, options));
    found.witness =
        solve_sample(&sv, outside(&sv, b, inside(&sv, first, NULL)), (domain){CELLS_ALL}, NULL);
    ref_span members = members_of(s, a);
    for (uint32_t i = 0; !found.witness && members.count > 1 && i < members.count && !sv.exhausted;
         i++)
        found.witness = solve_sample(&sv, outside(&sv, b, inside(&sv, members.at[i], NULL)),
                                     (domain){CELLS_ALL}, NULL);
    return found;
}
