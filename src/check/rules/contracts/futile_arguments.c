#include "check/rules/contracts/futile_arguments.h"

#include "check/rules/contracts/calls.h"
#include "check/types/arrays.h"

/* ---- A search for what cannot be there ---- */

static bool are_all_enums(worker *w, ref type) {
    ref_span members = members_of(w->s, type);
    for (uint32_t i = 0; i < members.count; i++) {
        const class_decl *decl = class_of_type(w, members.at[i]);
        if (!decl || !is_enum(decl))
            return false;
    }
    return true;
}

/* PHP converts scalars in a loose comparison, but a case equals no string and no number. */
static bool never_equal(worker *w, ref a, ref b, bool strict) {
    if (strict)
        return !may_be(w, a, whole_families(may_of(w, b)));
    cells plain = CELLS_STRING | CELLS_INT;
    return (lies_within(w, a, plain) && are_all_enums(w, b)) ||
           (lies_within(w, b, plain) && are_all_enums(w, a));
}

/* To look for a null or a false that a docblock rules out is a defensive test. What native types
 * decide is for the group `logic`. */
static void check_search(rule_context *r, const call *made) {
    worker *w = r->w;
    const argument *needle = made->arguments, *haystack = needle + 1;
    if (made->count < 2 || made->open || made->arguments[made->count - 1].name ||
        ((needle->given.flags | haystack->given.flags) &
         (V_LOOSE | V_DECIMAL_KEYS | V_WAS_KEY | V_OVERFLOWS)) ||
        value_at(r, made->at).native == PHLAT_FALSE)
        return;
    ref sought = upper_bound(w, needle->given.type),
        held = upper_bound(w, array_values_of(w, haystack->given.type));
    bool strict = made->count > 2 && made->arguments[2].given.type == PHLAT_TRUE;
    if (!lies_within(w, sought, CELLS_BOOL | CELL_NULL | CELL_STRING_EMPTY | CELL_ARRAY_EMPTY) &&
        held != PHLAT_NEVER && never_equal(w, sought, held, strict))
        report(r, WARNING, source_at(r, needle->at),
               "%s can never find %s: the array holds only %s", callee_title(r, made->target.uses),
               short_type_text(w, sought, 0), short_type_text(w, held, 0));
}

/* ---- An assertion that cannot hold ---- */

static void check_assertions(rule_context *r, const call *made) {
    const signature *types = made->target.uses->types;
    for (const assertion *claim = types->assertions; claim; claim = claim->next) {
        const argument *given = claim->when == TAG_ASSERT && claim->part == OF_ITSELF &&
                                        !claim->negated && claim->position < types->parameter_count
                                    ? argument_for(made, types, &types->parameters[claim->position])
                                    : NULL;
        if (!given || given->spread || given->at->kind != N_VARIABLE ||
            given->given.native == PHLAT_NEVER ||
            type_has(r->s, claim->type, HAS_TEMPLATE | HAS_UNRESOLVED) ||
            may_be(r->w, given->given.native, whole_families(bound_cells(r->w, claim->type))))
            continue;
        report(r, WARNING, source_at(r, given->at), "%s asserts that this is %s, but it is %s",
               callee_title(r, made->target.uses), short_type_text(r->w, claim->type, 0),
               short_type_text(r->w, given->given.native, 0));
    }
}

/* ---- A closure that cannot be given an object ---- */

static bool binds_to_object(const rule_context *r, const call *made, const argument *given) {
    const parameter *taker = parameter_for(made->target.uses->types, given);
    if (taker && taker->closure_this)
        return !may_be(r->w, taker->closure_this, CELL_NULL);
    const member *callee = made->target.uses->declared;
    return callee && is_builtin(callee->file) && slice_is(name_slice(r->s, callee->name), "bind") &&
           given == made->arguments && made->count > 1 && !given[1].name &&
           lies_within(r->w, given[1].given.type, CELL_OBJECT);
}

static void check_static_closures(rule_context *r, const call *made) {
    for (const argument *given = made->arguments; given < made->arguments + made->count; given++)
        if (is_function_like(given->at) && (given->at->flags & IS_STATIC) &&
            binds_to_object(r, made, given))
            report(r, WARNING, (slice){source_at(r, given->at).at, strlen("static")},
                   "%s binds this closure to an object, which a static closure cannot have",
                   callee_title(r, made->target.uses));
}

/* ---- An iterator that has no children ---- */

static void check_recursion(rule_context *r, const call *made) {
    const member *callee = made->target.uses->declared;
    if (!callee || !is_builtin(callee->file) || made->count == 0 || made->arguments->name ||
        !slice_is(name_slice(r->s, callee->owner->name), "RecursiveIteratorIterator"))
        return;
    value given = made->arguments->given;
    const class_decl *decl = class_of_type(r->w, without_presumption(given).type);
    if (decl && ((given.flags & V_EXACT) || (decl->flags & IS_FINAL)) &&
        !lineage_of(r->w, decl)->unknown_parents &&
        !descends_from_name(r->w, decl, "RecursiveIterator") &&
        !descends_from_name(r->w, decl, "IteratorAggregate"))
        report(r, ERROR, source_at(r, made->arguments->at),
               "RecursiveIteratorIterator needs a RecursiveIterator, which %s is not",
               class_title(r->w, decl));
}

void check_futile_arguments(rule_context *r, const call *made) {
    slice function = builtin_called(r->s, made);
    if (r->for_trait_user)
        return;
    if (slice_is(function, "in_array") || slice_is(function, "array_search"))
        check_search(r, made);
    else if (made->at->kind == N_NEW)
        check_recursion(r, made);
    else if (function.length == 0)
        check_assertions(r, made);
    check_static_closures(r, made);
}
