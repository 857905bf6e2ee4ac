#include "check/flow/calls.h"

#include "check/flow/accesses.h"
#include "check/flow/array_literals.h"
#include "check/flow/assignments.h"
#include "check/flow/call_effects.h"
#include "check/flow/call_tests.h"
#include "check/flow/callbacks.h"
#include "check/flow/callees.h"
#include "check/flow/closures.h"
#include "check/flow/conditions.h"
#include "check/flow/expressions.h"
#include "check/flow/members.h"
#include "check/flow/places.h"
#include "check/flow/results.h"
#include "check/flow/unknown_uses.h"
#include "check/model/lineage.h"
#include "check/types/arrays.h"

probe_kind probe_called(const lexical *here, const syntax *call_at) {
    if (call_at->kind != N_CALL || call_at[1].kind != N_NAME)
        return NO_PROBE;
    slice written = text_in(here, call_at + 1), own = short_name(written);
    if (!slice_starts(own, "assert") && !slice_starts(own, "dump"))
        return NO_PROBE;
    slice name = name_slice(here->w->s, qualify(here, IMPORT_FUNCTION, written));
    if (slice_is(name, "Phlat\\dumpType") || slice_is(name, "PHPStan\\dumpType"))
        return PROBE_DUMP;
    if (slice_is(name, "Phlat\\assertType") || slice_is(name, "PHPStan\\Testing\\assertType"))
        return PROBE_ASSERT;
    return slice_starts(name, "PHPStan\\Testing\\") || slice_starts(name, "PHPStan\\dump")
               ? PROBE_OTHER
               : NO_PROBE;
}

/* ---- Arguments ---- */

static void add_argument(flow *f, call *made, uint32_t *room, argument added) {
    if (made->count == *room) {
        argument *larger = SCRATCH(f->s, argument, *room = *room * 2 + 1);
        made->arguments =
            made->count ? memcpy(larger, made->arguments, made->count * sizeof *larger) : larger;
    }
    for (uint32_t i = made->count; i > 0 && !added.name && !added.position; i--)
        added.position = made->arguments[i - 1].name ? 0 : made->arguments[i - 1].position + 1;
    added.uncertain |= made->open && !added.name;
    made->arguments[made->count++] = added;
}

/* A shape whose entries are all there, and in a known order, is spread into single arguments. */
static void spread_argument(flow *f, call *made, uint32_t *room, const syntax *at, value given) {
    const element *shape = is_array_kind(given.type) ? element_of(f->s, given.type) : NULL;
    int_range count = shape ? array_count_of(f->w, given.type) : (int_range){0, 1};
    bool ordered = shape && (!(shape->head.may & CELL_ARRAY_MAP) ||
                             !may_be(f->w, array_keys_of(f->w, given.type), CELLS_INT));
    if (!ordered || count.lo != count.hi || count.lo != shape->head.count - PART_FIRST_ENTRY) {
        add_argument(
            f, made, room,
            (argument){at, .given = iterate(f, given).item, .spread = true, .uncertain = true});
        made->open = true;
        return;
    }
    EACH_ENTRY(entry, shape) {
        bool missing;
        value each = entry_of(f, given, certainly(entry->key), &missing);
        add_argument(f, made, room,
                     (argument){at, kind_of(entry->key) == PHLAT_KIND_INT ? 0 : entry->key,
                                .given = each, .spread = true});
    }
}

static value evaluate_argument(flow *f, const call *made, const argument *given) {
    const syntax *at = given->at;
    if (is_closure_literal(at))
        return UNKNOWN;
    bool is_target =
        at->kind == N_VARIABLE || (at->kind >= N_INDEX && at->kind <= N_STATIC_PROPERTY);
    passing how = is_target ? how_passed(f, made, given) : BY_VALUE;
    /* What is passed to a callee that is not known may be a reference, and so may not be set yet.
     */
    bool unset = at->kind == N_VARIABLE && fact_in(&f->now, path_of(f, at, true))->defined < UNSURE;
    if (how == BY_VALUE || (how == PROBABLY_BY_VALUE && !unset) ||
        (at->flags & IS_NULLSAFE && at->kind == N_PROPERTY))
        return evaluate(f, at);
    evaluate_target(f, at);
    facts_at(f, at)->flags |= F_REFERENCED;
    value held = reread(f, &f->now, at);
    return held.type == PHLAT_NEVER && !rests_on_docblock(held)
               ? with_flags(certainly(PHLAT_NULL), V_LOOSE)
               : held;
}

static void evaluate_arguments(flow *f, call *made, const syntax *list) {
    uint32_t room = child_count(list);
    made->arguments = SCRATCH(f->s, argument, room);
    EACH_CHILD (each, list) {
        const syntax *name = child_at(each, 0), *at = child_at(each, 1);
        visit(f, each);
        if (at->kind == N_SPREAD) {
            visit(f, at);
            spread_argument(f, made, &room, at + 1, evaluate(f, at + 1));
            continue;
        }
        add_argument(f, made, &room, (argument){at, name ? slice_name(f->s, text_at(f, name)) : 0});
        argument *added = &made->arguments[made->count - 1];
        added->given = evaluate_argument(f, made, added);
        recall_use(f, at);
    }
    /* The callee sees what later arguments did to a reference. */
    for (argument *given = made->arguments; given < made->arguments + made->count; given++) {
        if (!(facts_at(f, given->at)->flags & F_REFERENCED))
            continue;
        value held = reread(f, &f->now, given->at);
        if (held.type != PHLAT_NEVER || is_outdated(f, &f->now, given->at))
            given->given = held;
    }
    evaluate_callbacks(f, made);
}

/* ---- Callees ---- */

static value class_made(flow *f, const syntax *class) {
    if (class->kind != N_CLASS)
        return evaluate_class(f, class);
    return with_flags(certainly(class_declared_at(f->here.file, class)->type), V_EXACT);
}

/* A variable that names an abstract class holds a descendant's name, and nothing makes a
 * descendant's constructor match. */
static bool may_be_replaced(worker *w, const class_decl *decl, const member *constructor) {
    return (decl->flags & IS_ABSTRACT) && !(constructor->flags & (IS_FINAL | IS_ABSTRACT)) &&
           !(lineage_of(w, decl)->marks & MARK_CONSISTENT_CONSTRUCTOR);
}

static member_access *find_constructor(flow *f, const syntax *class) {
    value instances = class_made(f, class);
    member_access *access = find_on(f, instances, M_METHOD, make_name(f->s, "__construct"));
    const class_decl *decl = class_of_type(f->w, instances.type);
    const member *constructor = decl ? find_method(f->w, decl, "__construct") : NULL;
    /* Neither __call() nor a `@mixin` stands in for a constructor. */
    if (decl && !constructor && !lineage_of(f->w, decl)->unknown_members)
        *access = (member_access){M_METHOD, access->name, instances, .lacking = instances.type};
    else if (class->kind != N_NAME && !(instances.flags & V_EXACT) &&
             (constructor ? may_be_replaced(f->w, decl, constructor)
                          : kind_of(instances.type) == PHLAT_KIND_INTERSECTED))
        *access = (member_access){M_METHOD, access->name, instances, .lacking = PHLAT_NEVER,
                                  .unknown = true};
    return access;
}

static call *find_callee(flow *f, const syntax *at, state *skipped) {
    call *made = TEMPORARY(f->s, call, 1);
    made->at = at;
    *skipped = NO_STATE;
    if (at->kind == N_NEW || at->kind == N_ATTRIBUTE)
        made->target = *find_constructor(f, at + 1);
    else if (at->kind != N_CALL)
        made->target = *evaluate_access(f, at, false, skipped);
    else if (at[1].kind == N_NAME)
        made->target =
            *access_to_global(f, M_FUNCTION, find_global(&f->here, M_FUNCTION, text_at(f, at + 1)));
    else
        made->target = *find_callable(f, made->callee = evaluate(f, at + 1));
    return made;
}

static value made_object(const call *made) {
    value instances = made->target.receiver;
    if (made->target.count == 1 && kind_of(instances.type) == PHLAT_KIND_OBJECT) {
        instances.type = made->target.uses->result.type;
        instances.flags |= made->target.uses->result.flags;
    }
    /* A string that names a class mostly names one that the code knows more about. */
    return with_flags(instances,
                      made->at[1].kind == N_NAME || instances.type != PHLAT_OBJECT ? 0 : V_LOOSE);
}

static value first_class_callable(flow *f, call *made) {
    const member_access *target = &made->target;
    if (target->count != 1 || target->unknown)
        return certainly(make_flagged(f->s, PHLAT_KIND_CALLABLE, PHLAT_CALLABLE_CLOSURE));
    const signature *types = target->uses->types;
    value *unknown = SCRATCH(f->s, value, types->parameter_count);
    for (uint32_t i = 0; i < types->parameter_count; i++) {
        ref declared =
            written_in_use(f->w, types->parameters[i].declared.type, &target->uses->use, NULL);
        unknown[i] = (value){declared ? declared : PHLAT_MIXED, PHLAT_MIXED};
    }
    value result = result_without_effects(f, &made->target, unknown, types->parameter_count);
    bool depends =
        types->result.type && type_has(f->s, types->result.type, HAS_TEMPLATE | HAS_UNRESOLVED);
    return (value){closure_type_of(f->w, target->uses->types, &target->uses->use, result.type),
                   make_flagged(f->s, PHLAT_KIND_CALLABLE, PHLAT_CALLABLE_CLOSURE),
                   (result.flags & V_CONTAGIOUS) | (depends ? V_LOOSE : 0)};
}

/* assert() is followed as if it always ran. */
static value evaluate_assertion(flow *f, call *made, const syntax *list) {
    made->arguments = SCRATCH(f->s, argument, child_count(list));
    state passed = NO_STATE, skipped = f->now;
    EACH_CHILD (each, list) {
        const syntax *at = child_at(each, 1);
        visit(f, each);
        if (made->count == 0) {
            outcome ways = branch(f, at);
            passed = ways.yes;
            f->now = ways.no;
        } else {
            evaluate(f, at);
        }
        made->arguments[made->count] = (argument){at, 0, made->count, facts_at(f, at)->value};
        made->count++;
    }
    note_throw(f);
    /* With assertions off, even `assert(false)` is passed. */
    passed.reach = passed.reach < REACH_DOUBTFUL && f->now.reach > passed.reach ? REACH_DOUBTFUL
                                                                                : passed.reach;
    /* Nor is anything assigned then, so PHP guarantees no more than it did before. */
    lower_reach(&skipped, REACH_DOUBTFUL);
    if (assigns_inside(list))
        gather_state(f->space, &passed, skipped);
    f->now = passed;
    return made->result = certainly(PHLAT_BOOL);
}

/* What follows the callback in call_user_func() goes to it, and so does the array's contents in
 * call_user_func_array(). */
static call *forwarded_call(flow *f, const call *made) {
    slice function = builtin_called(f->s, made);
    bool spreads = slice_is(function, "call_user_func_array") && made->count == 2 &&
                   !made->arguments[1].spread;
    if ((!spreads && !slice_is(function, "call_user_func")) || made->count == 0 ||
        made->arguments->name || made->arguments->spread)
        return NULL;
    call *inner = TEMPORARY(f->s, call, 1);
    *inner = (call){*find_callable(f, made->arguments->given), made->at, .open = made->open};
    uint32_t room = 0;
    if (spreads)
        spread_argument(f, inner, &room, made->arguments[1].at, made->arguments[1].given);
    else
        inner->arguments = pool_copy(f->s, &f->s->scratch, made->arguments + 1,
                                     (inner->count = made->count - 1) * sizeof(argument));
    for (uint32_t i = 0; i < inner->count && !spreads; i++)
        inner->arguments[i].position -= !inner->arguments[i].name;
    for (uint32_t i = 0; i < inner->target.count; i++)
        inner->target.uses[i].certain = false;
    find_results(f, inner);
    return inner->target.count > 0 ? inner : NULL;
}

static value finish_call(flow *f, call *made) {
    made->forwarded = forwarded_call(f, made);
    find_results(f, made);
    if (made->at->kind == N_NEW)
        made->result = made_object(made);
    else if (made->at->kind != N_BINARY)
        made->result = path_value(&f->now, path_of(f, made->at, false), made->result);
    made->is_test = call_is_test(f, made);
    apply_call_effects(f, made);
    return made->result;
}

value evaluate_call(flow *f, const syntax *at) {
    state skipped;
    call *made = facts_at(f, at)->call = find_callee(f, at, &skipped);
    const syntax *list =
        child_at(at, at->kind == N_METHOD_CALL || at->kind == N_STATIC_CALL ? 2 : 1);
    if (list && (list->flags & IS_CALLABLE))
        return made->result = first_class_callable(f, made);
    if (list && list->size > 1 && list[2].kind == N_NONE && list[3].kind != N_SPREAD &&
        slice_is(builtin_called(f->s, made), "assert"))
        return evaluate_assertion(f, made, list);
    if (probe_called(&f->here, at) != NO_PROBE) {
        state before = f->now;
        EACH_CHILD (each, list)
            evaluate(f, child_at(each, 1));
        f->now = before;
        return made->result = UNKNOWN;
    }
    evaluate_arguments(f, made, list);
    return leave_chain(f, at, finish_call(f, made), skipped);
}

value evaluate_pipe(flow *f, const syntax *at) {
    const syntax *callee = child_at(at, 1);
    call *made = facts_at(f, at)->call = TEMPORARY(f->s, call, 1);
    *made = (call){.at = at, .arguments = TEMPORARY(f->s, argument, 1), .count = 1};
    *made->arguments = (argument){at + 1, .given = evaluate(f, at + 1)};
    if (is_closure_literal(callee)) {
        visit(f, callee);
        made->callee = record(
            f, callee, evaluate_closure(f, callee, &(closure_context){&made->arguments->given, 1}));
    } else {
        made->callee = evaluate(f, callee);
    }
    bool first_class = callee->kind >= N_CALL && callee->kind <= N_STATIC_CALL &&
                       (last_child(callee)->flags & IS_CALLABLE);
    made->target = first_class ? *facts_at(f, callee)->access : *find_callable(f, made->callee);
    return finish_call(f, made);
}

void evaluate_attributes(flow *f, const syntax *list) {
    EACH_CHILD (at, list) {
        state skipped;
        call *made = visit(f, at)->call = find_callee(f, at, &skipped);
        evaluate_arguments(f, made, child_at(at, 1));
        find_results(f, made);
    }
}
