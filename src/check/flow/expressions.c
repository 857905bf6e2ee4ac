/* The value of each kind of expression. */
#include "check/flow/flow.h"

value evaluate_children(flow *f, const syntax *at) {
    EACH_CHILD (child, at)
        evaluate(f, child);
    return UNKNOWN;
}

static value evaluate_string(flow *f, const syntax *at) {
    evaluate_children(f, at);
    if (at->kind == N_SHELL)
        return UNKNOWN;
    ref literal = at->kind == N_STRING ? string_literal(f->s, f->tree, at) : 0;
    return literal ? (value){literal} : (value){PHLAT_STRING, V_COARSE};
}

static value evaluate_index(flow *f, const syntax *at) {
    value container = evaluate(f, at + 1);
    const syntax *key = child_at(at, 1);
    value entry = key ? entry_of(f, container, evaluate(f, key)) : UNKNOWN;
    return read_path(f, path_of(f, at, false), entry);
}

static value evaluate_binary(flow *f, const syntax *at) {
    if (is_condition(f, at))
        return evaluate_condition(f, at);
    value left = evaluate(f, at + 1);
    if (at->op == OP_COALESCE)
        return coalesce(f, at + 1, left, last_child(at));
    value right = evaluate(f, last_child(at));
    return apply_operator(f, at->op, left, right);
}

/* The value of `at` in the state `entry`, which then joins `exits`. */
static value evaluate_way(flow *f, const syntax *at, state entry, state *exits) {
    f->now = entry;
    value result = entry.unreachable ? UNKNOWN : evaluate(f, at);
    if (f->now.unreachable)
        return (value){PHLAT_NEVER};
    result.flags |= f->now.foreign && result.type ? V_LOOSE : 0;
    merge_state(f, exits, f->now);
    return result;
}

static value evaluate_ternary(flow *f, const syntax *at) {
    const syntax *then = child_at(at, 1), *otherwise = last_child(at);
    outcome ways = branch(f, at + 1);
    state exits = UNREACHABLE;
    value first = ways.result;
    if (then) {
        first = evaluate_way(f, then, ways.yes, &exits);
    } else {
        exits = ways.yes;
        first.type = first.type ? meet(f->w, first.type, PHLAT_TRUTHY_MIXED) : 0;
    }
    value second = evaluate_way(f, otherwise, ways.no, &exits);
    f->now = exits;
    return join_values(f->w, first, second);
}

state enter_case(flow *f, const syntax *subject, value tested, const syntax *label, bool strict) {
    outcome ways;
    if (is_true(f, subject)) {
        ways = branch(f, label);
    } else {
        value other = evaluate(f, label);
        if (!strict || subject->kind != N_VARIABLE) {
            doubt_mentioned(f, &f->now, subject);
            doubt_mentioned(f, &f->now, label);
        }
        ways = (outcome){copy_state(f, &f->now), f->now};
        if (strict)
            narrow_by_identity(f, &ways, subject, read_path(f, path_of(f, subject, false), tested),
                               other);
    }
    f->now = ways.no;
    return ways.yes;
}

static value evaluate_match(flow *f, const syntax *at) {
    value tested = evaluate(f, at + 1), result = {PHLAT_NEVER};
    const syntax *fallback = NULL;
    state exits = UNREACHABLE;
    EACH_CHILD_BUT_FIRST (arm, at) {
        if (!child_at(arm, 0)) {
            fallback = last_child(arm);
            continue;
        }
        state entry = UNREACHABLE;
        EACH_CHILD (label, arm + 1)
            merge_state(f, &entry, enter_case(f, at + 1, tested, label, true));
        state rest = f->now;
        result = join_values(f->w, result, evaluate_way(f, last_child(arm), entry, &exits));
        f->now = rest;
    }
    if (fallback)
        result = join_values(f->w, result, evaluate_way(f, fallback, f->now, &exits));
    f->now = exits;
    return result;
}

static value evaluate_exit(flow *f, const syntax *at) {
    evaluate_children(f, at);
    f->now = UNREACHABLE;
    return (value){PHLAT_NEVER};
}

static value evaluate_cast(flow *f, const syntax *at) {
    const syntax *operand = last_child(at);
    value before = evaluate(f, operand);
    if (at->op == OP_TO_BOOL)
        doubt_mentioned(f, &f->now, operand);
    return apply_cast(f, at->op, before);
}

static value evaluate_named_constant(flow *f, const syntax *at) {
    if (is_bool(f, at))
        return (value){is_true(f, at) ? PHLAT_TRUE : PHLAT_FALSE};
    return is_null(f, at) ? (value){PHLAT_NULL} : evaluate_global_constant(f, at);
}

static value evaluate_clone_call(flow *f, const syntax *list) {
    value original = evaluate(f, last_child(list + 1));
    for (const syntax *rest = next_child(list, list + 1); rest; rest = next_child(list, rest))
        evaluate(f, rest);
    return original;
}

/* These need a world, which constants are evaluated without. */
static value evaluate_dynamic(flow *f, const syntax *at) {
    switch (at->kind) {
    case N_PROPERTY:
    case N_STATIC_PROPERTY:
        return read_property(f, at, evaluate_receiver(f, at));
    case N_CALL:
        if (slice_is(text_at(f, at + 1), "clone") && arguments_of(at)->size > 1)
            return evaluate_clone_call(f, arguments_of(at));
        return is_condition(f, at) ? evaluate_condition(f, at) : evaluate_call(f, at).result;
    case N_METHOD_CALL:
    case N_STATIC_CALL:
    case N_NEW:
        return evaluate_call(f, at).result;
    case N_ASSIGN:
        return evaluate_assignment(f, at);
    case N_UPDATE:
    case N_STEP:
        return evaluate_update(f, at);
    case N_CLOSURE:
    case N_ARROW:
        return evaluate_closure(f, at);
    case N_YIELD:
    case N_YIELD_FROM:
        return evaluate_yield(f, at);
    case N_INCLUDE:
    case N_EVAL:
        evaluate_children(f, at);
        forget_everything(f);
        return UNKNOWN;
    case N_ISSET:
    case N_EMPTY:
        return evaluate_condition(f, at);
    default:
        return evaluate_children(f, at);
    }
}

value evaluate(flow *f, const syntax *at) {
    switch (at->kind) {
    case N_INT:
    case N_FLOAT:
        return (value){number_literal(f->s, f->tree, at)};
    case N_STRING:
    case N_INTERPOLATED:
    case N_SHELL:
        return evaluate_string(f, at);
    case N_ARRAY:
        return evaluate_array(f, at);
    case N_VARIABLE:
        return read_path(f, path_of(f, at, false), UNKNOWN);
    case N_CONSTANT:
    case N_MAGIC_CONSTANT:
        return evaluate_named_constant(f, at);
    case N_INSTANCEOF:
        return evaluate_condition(f, at);
    case N_CLASS_CONSTANT:
        return evaluate_class_constant(f, at);
    case N_INDEX:
        return evaluate_index(f, at);
    case N_BINARY:
        return evaluate_binary(f, at);
    case N_UNARY:
        if (at->op == OP_SILENCE)
            return evaluate(f, at + 1);
        return at->op == OP_NOT ? evaluate_condition(f, at)
                                : apply_unary(f, at->op, evaluate(f, at + 1));
    case N_CAST:
        return evaluate_cast(f, at);
    case N_TERNARY:
        return evaluate_ternary(f, at);
    case N_MATCH:
        return evaluate_match(f, at);
    case N_CLONE:
        return evaluate(f, at + 1);
    case N_THROW:
    case N_EXIT:
        return evaluate_exit(f, at);
    default:
        return f->w->project->world ? evaluate_dynamic(f, at) : UNKNOWN;
    }
}
