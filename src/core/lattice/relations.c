/* Refines, overlaps and equivalent, and the allowances that options make in `refines`. */
#include "core/lattice/relations.h"
#include "core/generics/expand_type.h"

#define DEFAULT_THRESHOLDS                                                                         \
    .int_literal_collapse_threshold = 128, .string_literal_collapse_threshold = 128

const phlat_options LATTICE_DEFAULTS = {.php_runtime_coerce = true,
                                        .merge_list_element_types = true,
                                        .merge_keyed_array_params = true,
                                        DEFAULT_THRESHOLDS};
const phlat_options LATTICE_EXACT = {.exact = true, DEFAULT_THRESHOLDS};

static bool is_covariant_part(phlat_session *s, const element *whole, uint32_t index) {
    switch (kind_of(whole->head.self)) {
    case PHLAT_KIND_ARRAY:
    case PHLAT_KIND_LIST:
    case PHLAT_KIND_ITERABLE:
    case PHLAT_KIND_OBJECT_SHAPE:
    case PHLAT_KIND_INTERSECTED:
        return true;
    case PHLAT_KIND_CALLABLE:
        return index == PART_RETURN;
    case PHLAT_KIND_OBJECT:
        return argument_variance(world_class(s, whole->is.folded), index, &whole->parts[index]) ==
               VARIANCE_COVARIANT;
    default:
        return false;
    }
}

/* The flag of a recursive alias that stands for its body with_coercions(). No result has one. */
enum { ALIAS_COERCED = PHLAT_ALIAS_RECURSIVE << 1 };

static ref coerced_alias(phlat_session *s, ref alias) {
    node masks = *node_of(s, alias);
    masks.may = CELLS_ALL;
    const element *wider =
        element_of(s, make_recursive_alias(s, alias, &masks, masks.traits & HAS_ANYWHERE));
    payload is = wider->is;
    is.flags |= ALIAS_COERCED;
    return make_element(s, PHLAT_KIND_ALIAS, is, wider->parts, wider->head.count);
}

/* The type with what coerces to it, at every covariant depth: an integer to a float, and a numeric
 * string to either. */
static ref with_coercions(phlat_session *s, ref type) {
    const node *head = node_of(s, type);
    if (!(head->traits & HAS_NUMBER))
        return type;
    uint32_t kind = kind_of(type);
    if (kind == KIND_UNION) {
        ref *members = SCRATCH(s, ref, head->count);
        bool changed = false;
        for (uint32_t i = 0; i < head->count; i++) {
            ref member = members_of(s, type).at[i];
            members[i] = type_has(s, member, HAS_NUMBER) ? with_coercions(s, member) : member;
            changed |= members[i] != member;
        }
        return changed ? make_union(s, members, head->count) : type;
    }
    if (is_recursive_alias(s, type))
        return coerced_alias(s, type);
    if (head->count == 0)
        return kind == PHLAT_KIND_FLOAT ? PHLAT_NUMERIC
               : kind == PHLAT_KIND_INT ? make_either(s, type, PHLAT_NUMERIC_STRING)
                                        : type;
    part *parts = SCRATCH(s, part, head->count);
    for (uint32_t i = 0; i < head->count; i++) {
        parts[i] = element_of(s, type)->parts[i];
        if (type_has(s, parts[i].type, HAS_NUMBER) && is_covariant_part(s, element_of(s, type), i))
            parts[i].type = with_coercions(s, parts[i].type);
    }
    return remake_element(s, type, parts, head->count);
}

ref alias_body(phlat_session *s, ref alias) {
    ref body = unfold_recursive(s, alias);
    return element_of(s, alias)->is.flags & ALIAS_COERCED ? with_coercions(s, body) : body;
}

uint32_t allowances_for(const phlat_session *s, ref a, ref b, const phlat_options *options) {
    const node *first = node_of(s, a);
    const node *second = node_of(s, b);
    bool nested = second->depth > 1 || (second->traits & HAS_RECURSION);
    uint32_t causes = 0;
    if (options->ignore_null && (first->may & CELL_NULL))
        causes |= PHLAT_CAUSE_IGNORE_NULL;
    if (options->ignore_false && (first->may & CELL_FALSE))
        causes |= PHLAT_CAUSE_IGNORE_FALSE;
    if (options->php_runtime_coerce && (second->traits & HAS_NUMBER) &&
        (nested || (first->may & (CELLS_INT | CELLS_NUMERIC_STRING))))
        causes |= PHLAT_CAUSE_PHP_RUNTIME_COERCE;
    if (options->php_runtime_coerce && nested && (first->traits & (HAS_CLASS | HAS_TEMPLATE)))
        causes |= PHLAT_CAUSE_TEMPLATE_DEFAULT;
    if (!options->exact && (second->traits & HAS_SIGNATURE))
        causes |= PHLAT_CAUSE_EXTRA_ARGUMENTS;
    return causes;
}

solver lenient_solver(phlat_session *s, ref a, ref *b, uint32_t causes) {
    if (causes & PHLAT_CAUSE_PHP_RUNTIME_COERCE)
        *b = with_coercions(s, *b);
    if (causes & PHLAT_CAUSE_IGNORE_NULL)
        *b = make_either(s, *b, PHLAT_NULL);
    if (causes & PHLAT_CAUSE_IGNORE_FALSE)
        *b = make_either(s, *b, PHLAT_FALSE);
    solver sv = solver_for(s, a, *b);
    sv.lenient = (causes & PHLAT_CAUSE_TEMPLATE_DEFAULT ? LENIENT_DEFAULTS : 0) |
                 (causes & PHLAT_CAUSE_EXTRA_ARGUMENTS ? LENIENT_ARITY : 0);
    return sv;
}

static inline bool refines_allowing(phlat_session *s, ref a, ref b, uint32_t causes,
                                    bool *approximate) {
    arena_mark mark = arena_save(&s->scratch);
    solver sv = causes ? lenient_solver(s, a, &b, causes) : solver_for(s, a, b);
    verdict answer = solve_outside(&sv, a, b);
    *approximate |= answer == MAYBE && sv.exhausted;
    arena_restore(&s->scratch, mark);
    return answer == NO;
}

bool lattice_refines(phlat_session *s, ref a, ref b, const phlat_options *options,
                     phlat_report *report) {
    *report = (phlat_report){0};
    settlement settled = lattice_refines_by_masks(s, a, b);
    if (settled == SETTLED_TRUE ||
        (settled == UNSETTLED && refines_allowing(s, a, b, 0, &report->approximate)))
        return true;
    uint32_t causes = allowances_for(s, a, b, options);
    if (!causes || !refines_allowing(s, a, b, causes, &report->approximate))
        return false;
    /* A cause is recorded only if the answer needs it. */
    for (uint32_t cause = PHLAT_CAUSE_EXTRA_ARGUMENTS; cause > 0; cause >>= 1)
        if ((causes & cause) && causes != cause &&
            refines_allowing(s, a, b, causes & ~cause, &report->approximate))
            causes &= ~cause;
    report->causes = causes;
    return true;
}

bool lattice_overlaps(phlat_session *s, ref a, ref b, const phlat_options *options,
                      phlat_report *report) {
    (void)options;
    *report = (phlat_report){0};
    settlement settled = lattice_overlaps_by_masks(s, a, b);
    if (settled != UNSETTLED)
        return settled == SETTLED_TRUE;
    arena_mark mark = arena_save(&s->scratch);
    solver sv = solver_for(s, a, b);
    /* What the solver leaves undecided may depend on the order, and the answer must not. */
    verdict answer = type_compare(s, a, b) < 0 ? solve_both(&sv, a, b) : solve_both(&sv, b, a);
    report->approximate = answer == MAYBE && sv.exhausted;
    arena_restore(&s->scratch, mark);
    return answer != NO;
}

bool lattice_equivalent(phlat_session *s, ref a, ref b, const phlat_options *options,
                        phlat_report *report) {
    (void)options;
    *report = (phlat_report){0};
    return refines_allowing(s, a, b, 0, &report->approximate) &&
           refines_allowing(s, b, a, 0, &report->approximate);
}

phlat_narrowing lattice_narrowing(phlat_session *s, ref a, ref b) {
    phlat_report report;
    if (!lattice_overlaps(s, a, b, &LATTICE_EXACT, &report))
        return PHLAT_IMPOSSIBLE;
    return lattice_refines(s, a, b, &LATTICE_EXACT, &report) ? PHLAT_REDUNDANT : PHLAT_NARROWED;
}
