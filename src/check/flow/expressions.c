#include "check/flow/expressions.h"

#include "check/flow/array_literals.h"
#include "check/flow/assignments.h"
#include "check/flow/calls.h"
#include "check/flow/cases.h"
#include "check/flow/closures.h"
#include "check/flow/conditions.h"
#include "check/flow/constants.h"
#include "check/flow/generators.h"
#include "check/flow/narrowing.h"
#include "check/flow/operators.h"
#include "check/flow/places.h"
#include "check/syntax/literals.h"

/* Two ways are followed as if their start were reached, so that code which is not still has types.
 */
typedef struct {
    uint8_t reach, ceiling;
} saved_reach;

static saved_reach pretend_reached(flow *f) {
    saved_reach saved = {f->now.reach, f->ceiling};
    f->ceiling = saved.reach < saved.ceiling ? saved.reach : saved.ceiling;
    f->now.reach = REACH_LIVE;
    return saved;
}

static void end_pretence(flow *f, saved_reach saved, alternatives *found) {
    f->ceiling = saved.ceiling;
    for (unsigned i = 0; i < 2; i++) {
        found->values[i] = value_if_reached(found->values[i], &found->ways[i]);
        lower_reach(&found->ways[i], saved.reach);
    }
}

static alternatives follow_ternary(flow *f, const syntax *at) {
    saved_reach saved = pretend_reached(f);
    const syntax *then = child_at(at, 1);
    outcome chosen = branch(f, at + 1);
    alternatives found;
    f->now = chosen.yes;
    found.values[0] =
        then ? evaluate(f, then) : map_value(f->w, facts_at(f, at + 1)->value, truthy_part, true);
    found.ways[0] = f->now;
    f->now = chosen.no;
    found.values[1] = evaluate(f, child_at(at, 2));
    found.ways[1] = f->now;
    end_pretence(f, saved, &found);
    return found;
}

static alternatives follow_coalescing(flow *f, const syntax *at) {
    saved_reach saved = pretend_reached(f);
    value left = evaluate_quietly(f, at + 1);
    alternatives found = {{f->now}, {map_value(f->w, left, subtract, PHLAT_NULL)}};
    narrow(f, &found.ways[0], at + 1, is_not_of(PHLAT_NULL));
    narrow(f, &f->now, at + 1, is_of(PHLAT_NULL));
    found.values[1] = evaluate(f, child_at(at, 1));
    found.ways[1] = f->now;
    end_pretence(f, saved, &found);
    return found;
}

/* Whether a condition holds where something is there, as `isset($a['k'])` does. */
static bool tests_presence(flow *f, const syntax *at) {
    if (at->kind == N_UNARY && at->op == OP_NOT)
        return at[1].kind == N_EMPTY;
    if (at->kind != N_CALL)
        return at->kind == N_ISSET;
    slice function = builtin_called(f->s, facts_at(f, at)->call);
    return slice_is(function, "array_key_exists") || slice_is(function, "property_exists") ||
           slice_is(function, "method_exists");
}

static value either_alternative(flow *f, const syntax *at, const alternatives *found) {
    bool has_default = at->kind != N_TERNARY || !child_at(at, 1) || tests_presence(f, at + 1);
    return has_default ? join_with_default(f->w, found->values[0], found->values[1])
                       : join_values(f->w, found->values[0], found->values[1]);
}

static value reunite(flow *f, const syntax *at, alternatives found) {
    f->now = merge_states(f->space, found.ways[0], found.ways[1]);
    return either_alternative(f, at, &found);
}

alternatives evaluate_alternatives(flow *f, const syntax *at) {
    alternatives found;
    outcome ways;
    if (at->kind == N_TERNARY || (at->kind == N_BINARY && at->op == OP_COALESCE)) {
        visit(f, at);
        found = at->kind == N_TERNARY ? follow_ternary(f, at) : follow_coalescing(f, at);
        record(f, at, either_alternative(f, at, &found));
        return found;
    }
    if (is_condition(at)) {
        ways = branch(f, at);
        facts_at(f, at)->flags &= (uint16_t)~F_CONDITION;
        return (alternatives){{ways.yes, ways.no}, {certainly(PHLAT_TRUE), certainly(PHLAT_FALSE)}};
    }
    value whole = evaluate_for_test(f, at);
    bool is_call = at->kind >= N_CALL && at->kind <= N_STATIC_CALL;
    if (is_call && whole.type == PHLAT_BOOL) {
        value truth = split_on_truth(f, at, &ways);
        record(f, at,
               (value){truth.type, whole.native == PHLAT_BOOL ? truth.native : whole.native});
        if (whole.native == PHLAT_BOOL)
            return (alternatives){{ways.yes, ways.no},
                                  {certainly(PHLAT_TRUE), certainly(PHLAT_FALSE)}};
        return (alternatives){{ways.yes, ways.no},
                              {{PHLAT_TRUE, whole.native}, {PHLAT_FALSE, whole.native}}};
    }
    found = (alternatives){{f->now}, {whole}};
    if (facts_at(f, at)->flags & F_SHORT_CIRCUITS) {
        found = (alternatives){{f->now, f->now},
                               {apply_test(f->w, whole, is_not_of(PHLAT_NULL)),
                                apply_test(f->w, whole, is_of(PHLAT_NULL))}};
        narrow_to(f, &found.ways[0], at, found.values[0]);
        narrow_to(f, &found.ways[1], at, found.values[1]);
    }
    return found;
}

/* An object in a string or a cast may run its __toString(). */
static value converted(flow *f, value operand) {
    if (may_be(f->w, operand.type, CELL_OBJECT))
        note_throw(f);
    return operand;
}

static value evaluate_interpolated(flow *f, const syntax *at) {
    value all = certainly(PHLAT_EMPTY_STRING);
    EACH_CHILD (piece, at)
        all = apply_operator(f->w, OP_CONCAT, all, converted(f, evaluate(f, piece)));
    if (at->kind == N_SHELL)
        return with_flags(certainly(families_type(f->w, CELLS_STRING | CELL_NULL | CELL_FALSE)),
                          V_RARE_FALSE);
    return all;
}

static value evaluate_binary(flow *f, const syntax *at) {
    if (at->op == OP_COALESCE)
        return reunite(f, at, follow_coalescing(f, at));
    if (at->op == OP_PIPE)
        return evaluate_pipe(f, at);
    const syntax *right_at = child_at(at, 1);
    value left = evaluate(f, at + 1), right = evaluate(f, right_at);
    if (at[1].kind == N_VARIABLE && right_at->size > 1)
        left = operand_when_used(f, at + 1);
    note_throw(f);
    return apply_operator(f->w, at->op, left, right);
}

static value evaluate_unary(flow *f, const syntax *at, bool quiet) {
    if (at->op == OP_SILENCE)
        return at[1].kind == N_INDEX || at[1].kind == N_VARIABLE || quiet
                   ? evaluate_quietly(f, at + 1)
                   : evaluate(f, at + 1);
    value operand = converted(f, evaluate(f, at + 1));
    if (!lies_within(f->w, operand.native, CELLS_INT))
        note_throw(f);
    return apply_unary(f->w, at->op, operand);
}

static value evaluate_exit(flow *f, const syntax *at) {
    const syntax *operand = child_at(at, 0);
    if (at->kind == N_THROW) {
        evaluate(f, operand);
        note_throw(f);
    } else if (operand && (operand->flags & IS_CALLABLE)) {
        return certainly(make_flagged(f->s, PHLAT_KIND_CALLABLE, PHLAT_CALLABLE_CLOSURE));
    } else {
        EACH_CHILD (given, operand)
            evaluate(f, child_at(given, 1));
    }
    lower_reach(&f->now, REACH_DEAD);
    return NOTHING;
}

static value evaluate_clone(flow *f, const syntax *at) {
    value original = evaluate(f, at + 1);
    run_other_code(f);
    if (!may_be(f->w, original.type, CELL_OBJECT))
        return UNKNOWN;
    /* Copying a value of unknown class does not say that it may be of any. */
    original.flags |= is_unknown(f->w, original.type) ? V_LOOSE : 0;
    return map_value(f->w, map_value(f->w, original, keep_families, CELL_OBJECT), with_late_binding,
                     PHLAT_OBJECT_STATIC);
}

static value evaluate_inclusion(flow *f, const syntax *at) {
    evaluate(f, at + 1);
    note_throw(f);
    forget_variables(f->space, &f->now);
    note_throw(f);
    return UNKNOWN;
}

static value evaluate_kind(flow *f, const syntax *at, bool quiet) {
    switch (at->kind) {
    case N_INT:
    case N_FLOAT:
        return certainly(number_literal(f->s, f->tree, at));
    case N_STRING: {
        ref literal = string_literal(f->s, f->tree, at);
        return literal ? certainly(literal)
                       : with_flags(certainly(PHLAT_NON_EMPTY_STRING), V_COARSE);
    }
    case N_INTERPOLATED:
    case N_SHELL:
        return evaluate_interpolated(f, at);
    case N_CONSTANT:
        return evaluate_constant(f, at);
    case N_MAGIC_CONSTANT:
        return evaluate_magic_constant(f, at);
    case N_CLASS_CONSTANT:
        return evaluate_class_constant(f, at);
    case N_ARRAY:
        return evaluate_array(f, at);
    case N_VARIABLE:
        return read_variable(f, at, quiet);
    case N_INDEX:
        return read_entry(f, at, quiet);
    case N_PROPERTY:
    case N_STATIC_PROPERTY:
        return read_property(f, at, quiet);
    case N_CALL:
    case N_METHOD_CALL:
    case N_STATIC_CALL:
    case N_NEW:
        return evaluate_call(f, at);
    case N_ASSIGN:
    case N_BIND:
    case N_UPDATE:
    case N_STEP:
        return evaluate_assignment(f, at);
    case N_BINARY:
        return evaluate_binary(f, at);
    case N_UNARY:
        return evaluate_unary(f, at, quiet);
    case N_CAST:
        return apply_cast(f->w, at->op, converted(f, evaluate(f, at + 1)));
    case N_TERNARY:
        return reunite(f, at, follow_ternary(f, at));
    case N_MATCH:
        return evaluate_match(f, at);
    case N_CLOSURE:
    case N_ARROW:
        return evaluate_closure(f, at, NULL);
    case N_CLONE:
        return evaluate_clone(f, at);
    case N_THROW:
    case N_EXIT:
        return evaluate_exit(f, at);
    case N_YIELD:
    case N_YIELD_FROM:
        return evaluate_yield(f, at);
    case N_INCLUDE:
    case N_EVAL:
        return evaluate_inclusion(f, at);
    case N_PRINT:
        converted(f, evaluate(f, at + 1));
        return certainly(make_int(f->s, 1));
    case N_UNREAD:
        forget_variables(f->space, &f->now);
        return UNKNOWN;
    default:
        EACH_CHILD (operand, at)
            evaluate(f, operand);
        return UNKNOWN;
    }
}

static value evaluate_as(flow *f, const syntax *at, bool quiet) {
    if (is_condition(at))
        return evaluate_condition(f, at);
    visit(f, at)->flags |= quiet ? F_QUIET : 0;
    return record(f, at, evaluate_kind(f, at, quiet));
}

value evaluate_for_test(flow *f, const syntax *at) {
    return evaluate_as(f, at, false);
}

value evaluate(flow *f, const syntax *at) {
    value found = evaluate_as(f, at, false);
    if (at->kind < N_CALL || at->kind > N_STATIC_CALL || !facts_at(f, at)->call->is_test)
        return found;
    outcome ways;
    value truth = split_on_truth(f, at, &ways);
    return record(f, at,
                  (value){truth.type, found.native == PHLAT_BOOL ? truth.native : found.native});
}

value evaluate_quietly(flow *f, const syntax *at) {
    bool may_be_missing =
        at->kind == N_VARIABLE || (at->kind >= N_INDEX && at->kind <= N_STATIC_PROPERTY);
    return may_be_missing ? evaluate_as(f, at, true) : evaluate(f, at);
}
