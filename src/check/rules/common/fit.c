#include "check/rules/common/fit.h"

#include "check/model/class_header.h"
#include "check/model/lineage.h"
#include "check/model/type_use.h"
#include "check/rules/common/fitter.h"
#include "check/syntax/read.h"
#include "check/types/arrays.h"
#include "core/generics/derive.h"
#include "core/generics/expand.h"
#include "core/generics/specialise.h"

enum { MAX_FIT_DEPTH = 12 };

static fit fit_types(fitter *t, ref given, ref expected);

fitness fit_inner(fitter *t, ref given, ref expected) {
    if (t->depth >= MAX_FIT_DEPTH)
        return ALL_FIT;
    t->depth++;
    fitness found = fit_types(t, given, expected).verdict;
    t->depth--;
    return found;
}

/* ---- Objects ---- */

static bool may_be_anything(worker *w, ref type) {
    const class_decl *decl = class_of_type(w, type);
    return is_class_kind(type) && (!decl || is_trait(decl) || lineage_of(w, decl)->unknown_parents);
}

static fitness fit_argument(fitter *t, binding given, const part *wanted, variance declared) {
    if ((given.flow | wanted->flow) & PHLAT_FLOW_TEMPLATE_DEFAULT ||
        (wanted->flags & PHLAT_PART_ANY_ARGUMENT) == PHLAT_PART_ANY_ARGUMENT)
        return ALL_FIT;
    /* The keys of `Foo[]` are ones that nobody described. */
    if (given.type == PHLAT_ARRAY_KEY && lies_within(t->w, wanted->type, CELLS_ARRAY_KEY))
        return ALL_FIT;
    /* Inside a generic class, people write a template's bound where any argument would do. */
    if (kind_of(given.type) == PHLAT_KIND_TEMPLATE && declared == VARIANCE_INVARIANT &&
        upper_bound(t->w, given.type) == wanted->type)
        return ALL_FIT;
    bool reads = declared != VARIANCE_CONTRAVARIANT && !(wanted->flags & PHLAT_PART_CONTRAVARIANT);
    bool writes = declared != VARIANCE_COVARIANT && !(wanted->flags & PHLAT_PART_COVARIANT);
    fitness read = reads ? fit_inner(t, given.type, wanted->type) : ALL_FIT;
    if (!writes || (reads && (t->flags & (V_INFERRED | V_LOOSE))) || is_unknown(t->w, wanted->type))
        return read;
    fitter lenient = {t->w, V_COARSE, t->depth};
    fitness written =
        is_unknown(t->w, given.type)
            ? ALL_FIT
            : fit_inner(&lenient, wanted->type, given.least ? given.least : given.type);
    return worse(read, reads ? at_worst_some(written) : written);
}

static fitness fit_class(fitter *t, ref given, ref expected) {
    worker *w = t->w;
    const element *wanted = element_of(w->s, expected);
    const class_decl *decl = class_of_type(w, expected);
    if (!decl || is_trait(decl) || (decl->flags & IS_SHADOWED))
        return ALL_FIT;
    ref bare = kind_of(expected) == PHLAT_KIND_ENUM ? expected : decl->type;
    if (!refines(w, given, bare))
        return (t->depth == 0 && (t->flags & V_EXACT)) || !overlaps(w, given, bare) ? NONE_FIT
                                                                                    : SOME_FIT;
    const class_info *info = wanted->head.count ? world_class(w->s, wanted->is.folded) : NULL;
    binding_span arguments = info ? specialise_class(w->s, given, info) : (binding_span){0};
    fitness all = ALL_FIT;
    for (uint32_t i = 0; i < arguments.count && i < wanted->head.count; i++)
        all = worse(
            all, fit_argument(t, arguments.at[i], &wanted->parts[i], info->templates[i].variance));
    return all;
}

static fitness fit_traversable(fitter *t, ref given, const element *wanted) {
    ref collection = collection_of(t->w->s, given);
    if (!collection)
        return overlaps(t->w, given, PHLAT_ITERABLE) && !(t->depth == 0 && (t->flags & V_EXACT))
                   ? SOME_FIT
                   : NONE_FIT;
    const part *has = element_of(t->w->s, collection)->parts;
    fitness keys = has[PART_KEY].flow
                       ? ALL_FIT
                       : fit_keys(t, has[PART_KEY].type, wanted->parts[PART_KEY].type);
    return at_worst_some(
        worse(keys, has[PART_VALUE].flow
                        ? ALL_FIT
                        : fit_inner(t, has[PART_VALUE].type, wanted->parts[PART_VALUE].type)));
}

static fitness fit_object_shape(fitter *t, ref given, const element *wanted) {
    const class_decl *decl = class_of_type(t->w, given);
    bool closed = kind_of(given) == PHLAT_KIND_OBJECT_SHAPE ||
                  (decl && !(lineage_of(t->w, decl)->marks & MARK_DYNAMIC_PROPERTIES) &&
                   !find_method(t->w, decl, "__get"));
    fitness all = ALL_FIT;
    for (const part *each = wanted->parts; each < wanted->parts + wanted->head.count; each++) {
        ref has = property_of(t->w->s, given, each->key);
        if (has)
            all = worse(all, fit_inner(t, has, each->type));
        else if (closed && !(each->flags & PHLAT_PART_OPTIONAL))
            all = worse(all, SOME_FIT);
    }
    return all;
}

/* ---- Callables ---- */

static const part *parameter_of(const element *callable, uint32_t index) {
    const part *last = &callable->parts[callable->head.count - 1];
    if (index < callable->head.count)
        return &callable->parts[index];
    return callable->head.count > PART_FIRST_PARAMETER && (last->flags & PHLAT_PART_VARIADIC)
               ? last
               : NULL;
}

/* Whoever expects `void` ignores the result. */
static fitness fit_signatures(fitter *t, const element *given, const element *wanted) {
    ref result = wanted->parts[PART_RETURN].type, returned = given->parts[PART_RETURN].type;
    fitness all = result == PHLAT_VOID
                      ? ALL_FIT
                      : fit_inner(t, returned == PHLAT_VOID ? PHLAT_NULL : returned, result);
    fitter lenient = {t->w, t->flags | V_COARSE, t->depth};
    for (uint32_t i = PART_FIRST_PARAMETER; i < given->head.count || i < wanted->head.count; i++) {
        const part *passed = parameter_of(wanted, i), *taken = parameter_of(given, i);
        if (!taken)
            break;
        if (passed)
            all = worse(all, is_any_key(t->w, passed->type) &&
                                     lies_within(t->w, passed->type, CELLS_ARRAY_KEY) &&
                                     may_be(t->w, taken->type, CELLS_ARRAY_KEY)
                                 ? ALL_FIT
                                 : fit_inner(&lenient, passed->type, taken->type));
        else if (!(taken->flags & (PHLAT_PART_OPTIONAL | PHLAT_PART_VARIADIC)))
            all = NONE_FIT;
    }
    return all;
}

/* What a function or a method gives often depends on its arguments, so only a signature that can
 * never do is held against it. */
static fitness fit_declared(fitter *t, const member *callee, ref receiver, const element *wanted) {
    const signature *types = callee && wanted->head.count ? signature_of(t->w, callee) : NULL;
    if (!types || types->templates.count > 0)
        return ALL_FIT;
    ref closure = closure_type_of(t->w, types, &(use_context){receiver}, 0);
    fitness found = fit_signatures(t, element_of(t->w->s, closure), wanted);
    return found == NONE_FIT ? NONE_FIT : ALL_FIT;
}

/* Whether a string or an array names something that can be called is for the rule `callable`. */
static fitness fit_callable(fitter *t, ref given, const element *wanted) {
    worker *w = t->w;
    const class_decl *decl = class_of_type(w, given);
    bool needs_closure = wanted->is.flags & PHLAT_CALLABLE_CLOSURE;
    if (kind_of(given) == PHLAT_KIND_CALLABLE) {
        const element *has = element_of(w->s, given);
        fitness kind =
            needs_closure && !(has->is.flags & PHLAT_CALLABLE_CLOSURE) ? SOME_FIT : ALL_FIT;
        return has->head.count && wanted->head.count ? worse(kind, fit_signatures(t, has, wanted))
                                                     : kind;
    }
    if (!needs_closure && is_string_literal(w->s, given) && may_be(w, given, CELLS_WORD))
        return fit_declared(t, find_named(w, M_FUNCTION, given), 0, wanted);
    if (!needs_closure && decl && find_method(w, decl, "__invoke"))
        return fit_declared(t, find_method(w, decl, "__invoke"), given, wanted);
    if (!may_be(w, given, CELL_OBJECT))
        return !needs_closure && may_be(w, given, CELLS_WORD | CELLS_NON_EMPTY_ARRAY) ? ALL_FIT
                                                                                      : NONE_FIT;
    if (!decl || slice_is(name_slice(w->s, decl->name), "Closure"))
        return ALL_FIT;
    return needs_closure || (decl->flags & IS_FINAL) || (t->depth == 0 && (t->flags & V_EXACT))
               ? NONE_FIT
               : SOME_FIT;
}

/* ---- Scalars ---- */

static fitness fit_class_name(fitter *t, ref given, ref expected) {
    worker *w = t->w;
    const element *has = element_of(w->s, given), *wanted = element_of(w->s, expected);
    ref name = literal_string(w->s, given),
        bound = wanted->head.count ? wanted->parts[0].type : PHLAT_OBJECT;
    if (wanted->is.name)
        return name ? (name_fold(w->s, name) == name_fold(w->s, wanted->is.name) ? ALL_FIT
                                                                                 : NONE_FIT)
                    : SOME_FIT;
    if (name && may_be(w, name, CELLS_WORD)) {
        ref instances = class_type(w, slice_name(w->s, unrooted(name_slice(w->s, name))));
        fitter exact = {w, t->flags | V_EXACT};
        return fit_types(&exact, instances, bound).verdict;
    }
    if (kind_of(given) == PHLAT_KIND_CLASS_STRING)
        return has->head.count ? fit_inner(t, has->parts[0].type, bound) : ALL_FIT;
    if (!may_be(w, given, CELLS_WORD))
        return NONE_FIT;
    return t->flags & V_COARSE ? ALL_FIT : SOME_FIT;
}

static fitness fit_scalar(fitter *t, ref given, ref expected) {
    worker *w = t->w;
    if (lies_within(w, given, CELLS_INT) && kind_of(expected) == PHLAT_KIND_FLOAT)
        return ALL_FIT;
    if (lies_within(w, given, CELLS_RESOURCE) && lies_within(w, expected, CELLS_RESOURCE) &&
        !(may_of(w, given) == CELL_RESOURCE_CLOSED))
        return ALL_FIT;
    if (kind_of(expected) == PHLAT_KIND_STRING &&
        (element_of(w->s, expected)->is.flags & PHLAT_STRING_CALLABLE) &&
        may_be(w, given, CELLS_WORD))
        return ALL_FIT;
    if (!overlaps(w, given, expected))
        return NONE_FIT;
    bool same_family =
        lies_within(w, given, whole_families(may_of(w, expected)) & ~(cells)CELLS_BOOL);
    return same_family && (t->flags & V_COARSE) ? ALL_FIT : SOME_FIT;
}

/* ---- Any two ---- */

/* An argument that nobody wrote may be widened to a template, but no scalar is what the caller of a
 * function chooses. */
static bool may_widen(const fitter *t, ref given, const element *variable) {
    return (t->flags & V_INFERRED) &&
           ((t->flags & (V_LOOSE | FIT_ANY_TEMPLATE)) || !lies_within(t->w, given, CELLS_SCALAR) ||
            is_any_key(t->w, given) || !strchr(name_text(t->w->s, variable->is.member), '('));
}

static fitness fit_element(fitter *t, ref given, ref expected) {
    worker *w = t->w;
    const element *wanted = element_of(w->s, expected);
    uint32_t kind = kind_of(expected);
    fitness all = ALL_FIT;
    for (uint32_t i = 0; kind == PHLAT_KIND_INTERSECTED && i < wanted->head.count; i++)
        all = worse(all, fit_types(t, given, wanted->parts[i].type).verdict);
    if (kind == PHLAT_KIND_INTERSECTED || refines(w, given, expected))
        return all;
    if (kind == PHLAT_KIND_TEMPLATE)
        return worse(fit_types(t, given, upper_bound(w, expected)).verdict,
                     may_widen(t, given, wanted) || is_callable_template(w->s, expected)
                         ? ALL_FIT
                         : SOME_FIT);
    if (kind == PHLAT_KIND_CALLABLE)
        return fit_callable(t, given, wanted);
    if (is_array_kind(given) && (is_array_kind(expected) || kind == PHLAT_KIND_ITERABLE))
        return fit_arrays(t, given, expected);
    if (kind == PHLAT_KIND_CLASS_STRING)
        return fit_class_name(t, given, expected);
    if (!lies_within(w, given, CELL_OBJECT) || !may_be(w, expected, CELL_OBJECT))
        return fit_scalar(t, given, expected);
    if (may_be_anything(w, given) && !(kind == PHLAT_KIND_ENUM && class_of_type(w, given)))
        return ALL_FIT;
    if (kind == PHLAT_KIND_ITERABLE)
        return fit_traversable(t, given, wanted);
    if (kind == PHLAT_KIND_OBJECT_SHAPE)
        return fit_object_shape(t, given, wanted);
    return is_class_kind(expected) ? fit_class(t, given, expected) : fit_scalar(t, given, expected);
}

bool is_handle_class(worker *w, ref type) {
    const class_decl *decl = class_of_type(w, type);
    return decl && is_builtin(decl->file) && (decl->flags & IS_FINAL) && !decl->first_member;
}

/* `int[]|string[]` is written for an array that mixes the two. */
static bool fits_merged_arrays(fitter *t, ref given, ref expected) {
    worker *w = t->w;
    if (!is_array_kind(given) || type_has(w->s, expected, HAS_TEMPLATE))
        return false;
    ref merged = as_one_array(w, expected);
    return merged != PHLAT_NEVER && node_of(w->s, merged)->count == PART_FIRST_ENTRY &&
           fit_arrays(t, given, merged) == ALL_FIT;
}

/* An intersection fits as well as its best part does. */
static fitness fit_any_part(fitter *t, const element *given, ref expected) {
    fitness best = NONE_FIT;
    for (uint32_t i = 0; i < given->head.count && best != ALL_FIT; i++)
        if (!is_unknown(t->w, given->parts[i].type)) {
            fitness one = fit_types(t, given->parts[i].type, expected).verdict;
            best = one < best ? one : best;
        }
    return best;
}

static fitness fit_member(fitter *t, ref given, ref expected) {
    worker *w = t->w;
    const element *is = element_of(w->s, given);
    if (refines(w, given, expected))
        return ALL_FIT;
    if (is_callable_template(w->s, given))
        return overlaps(w, upper_bound(w, given), expected) ? ALL_FIT : NONE_FIT;
    ref_span options = members_of(w->s, expected);
    if (kind_of(given) == PHLAT_KIND_TEMPLATE && upper_bound(w, given) != PHLAT_MIXED)
        return fit_types(t, upper_bound(w, given), expected).verdict;
    if (is_unknown(w, given)) {
        bool are_templates =
            kind_of(given) == PHLAT_KIND_TEMPLATE && kind_of(expected) == PHLAT_KIND_TEMPLATE;
        return are_templates && !(t->flags & V_DOUBTS) ? SOME_FIT : ALL_FIT;
    }
    if (kind_of(given) == PHLAT_KIND_ITERABLE) {
        ref objects = make_object(w->s, make_name(w->s, "Traversable"), is->parts, 2);
        return fit_types(t, make_either(w->s, arrays_in(w, given), objects), expected).verdict;
    }
    fitness best =
        kind_of(given) == PHLAT_KIND_INTERSECTED ? fit_any_part(t, is, expected) : NONE_FIT;
    for (uint32_t i = 0; i < options.count && best != ALL_FIT; i++) {
        bool are_handles =
            (may_be(w, options.at[i], CELLS_RESOURCE) && is_handle_class(w, given)) ||
            (may_be(w, given, CELLS_RESOURCE) && is_handle_class(w, options.at[i]));
        fitness one = are_handles ? ALL_FIT : fit_element(t, given, options.at[i]);
        best = one < best ? one : best;
    }
    return best != ALL_FIT && options.count > 1 && fits_merged_arrays(t, given, expected) ? ALL_FIT
                                                                                          : best;
}

static fit fit_types(fitter *t, ref given, ref expected) {
    worker *w = t->w;
    if (t->depth > 0)
        given = likely_type(w, (value){given, given, t->flags});
    if (refines(w, given, expected))
        return (fit){ALL_FIT, PHLAT_NEVER};
    expected = expected == PHLAT_VOID ? PHLAT_NULL : unfold_aliases(w->s, expected);
    ref_span members = members_of(w->s, unfold_aliases(w->s, given));
    ref_list residue = {0};
    uint32_t hopeless = 0;
    for (uint32_t i = 0; i < members.count; i++) {
        fitness one = fit_member(t, members.at[i], expected);
        hopeless += one == NONE_FIT;
        if (one != ALL_FIT)
            ref_list_push(w->s, &residue, members.at[i]);
    }
    fitness verdict = hopeless == members.count ? NONE_FIT : residue.count ? SOME_FIT : ALL_FIT;
    return (fit){verdict, make_union(w->s, residue.at, residue.count)};
}

fit fit_of(worker *w, ref given, ref expected, uint32_t flags) {
    return fit_types(&(fitter){w, flags}, given, expected);
}

ref early_bound_part(worker *w, ref given, ref expected) {
    if (!type_has(w->s, expected, HAS_ORIGIN))
        return PHLAT_NEVER;
    ref_span options = members_of(w->s, expected),
             members = members_of(w->s, upper_bound(w, given));
    ref others = PHLAT_NEVER, early = PHLAT_NEVER;
    for (uint32_t i = 0; i < options.count; i++)
        if (!is_late_bound(w->s, options.at[i]))
            others = make_either(w->s, others, options.at[i]);
    for (uint32_t i = 0; others != expected && i < members.count; i++) {
        ref each = members.at[i];
        const class_decl *decl = class_of_type(w, each);
        if (decl && !may_be_anything(w, each) && !is_late_bound(w->s, each) &&
            fit_of(w, each, others, 0).verdict != ALL_FIT)
            early = make_either(w->s, early, each);
    }
    return early;
}
