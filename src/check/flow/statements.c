/* Control flow. */
#include "check/flow/flow.h"

/* Whether a call's name promises that it throws unless its arguments are as they should be. */
static bool sounds_like_guard(const flow *f, const syntax *call_at) {
    static const char *const STARTS[] = {"assert",   "check",  "ensure",
                                         "validate", "verify", "throw"};
    slice name = called_name(f, call_at);
    for (size_t i = 0; i < COUNT_OF(STARTS); i++)
        if (slice_starts(name, STARTS[i]))
            return true;
    return call_at->kind == N_STATIC_CALL && slice_find(text_at(f, call_at + 1), "Assert");
}

/* A method that always throws may be overridden, so it ends only a branch that it stands last in.
 */
static void run_call(flow *f, const syntax *at, bool is_last) {
    const syntax *first = child_at(arguments_of(at), 0);
    if (first && slice_is(unrooted(text_at(f, at + 1)), "assert")) {
        f->now = branch(f, last_child(first)).yes;
        return;
    }
    call made = evaluate_call(f, at);
    const signature *types = made.callee.types;
    if (types && types->always_exits && is_last)
        f->now = UNREACHABLE;
    else if (!(types && types->assertions) && sounds_like_guard(f, at))
        doubt_mentioned(f, &f->now, arguments_of(at));
}

static void run_expression(flow *f, const syntax *statement, bool is_last) {
    const syntax *at = statement + 1;
    at += at->kind == N_UNARY && at->op == OP_SILENCE;
    if (at->kind >= N_CALL && at->kind <= N_STATIC_CALL)
        run_call(f, at, is_last);
    else
        evaluate(f, at);
}

static void run_statement(flow *f, const syntax *at, bool is_last);

static void run_block(flow *f, const syntax *block) {
    EACH_CHILD (at, block)
        run_statement(f, at, !next_child(block, at));
}

static void run_if(flow *f, const syntax *at) {
    state exits = UNREACHABLE;
    EACH_CHILD (clause, at) {
        if (!child_at(clause, 0)) {
            run(f, last_child(clause));
            break;
        }
        outcome ways = branch(f, clause + 1);
        f->now = ways.yes;
        run(f, child_at(clause, 1));
        merge_state(f, &exits, f->now);
        f->now = ways.no;
    }
    merge_state(f, &f->now, exits);
}

/* ---- Loops ---- */

static void enter_loop(flow *f, jump_target *loop) {
    *loop = (jump_target){UNREACHABLE, UNREACHABLE, f->loop};
    f->loop = loop;
}

static void leave_loop(flow *f, state exit) {
    f->now = merged(f, exit, f->loop->broken);
    f->loop = f->loop->outer;
}

/* Tests the condition, goes on where it holds, and returns the state where it does not. */
static state test(flow *f, const syntax *condition) {
    outcome ways = branch(f, condition);
    f->now = ways.yes;
    return ways.no;
}

static void run_while(flow *f, const syntax *at) {
    jump_target loop;
    forget_assigned(f, at);
    enter_loop(f, &loop);
    if (at->kind == N_DO) {
        run(f, at + 1);
        merge_state(f, &f->now, loop.continued);
    }
    state exit = test(f, at->kind == N_DO ? last_child(at) : at + 1);
    if (at->kind == N_WHILE)
        run(f, last_child(at));
    leave_loop(f, exit);
}

static void run_for(flow *f, const syntax *at) {
    const syntax *conditions = child_at(at, 1), *step = child_at(at, 2);
    jump_target loop;
    evaluate_children(f, at + 1);
    EACH_CHILD_BUT_FIRST (piece, at)
        forget_assigned(f, piece);
    enter_loop(f, &loop);
    state exit = UNREACHABLE;
    EACH_CHILD (condition, conditions)
        if (next_child(conditions, condition))
            evaluate(f, condition);
        else
            exit = test(f, condition);
    run(f, last_child(at));
    merge_state(f, &f->now, loop.continued);
    if (!f->now.unreachable)
        evaluate_children(f, step);
    leave_loop(f, exit);
}

static void run_foreach(flow *f, const syntax *at) {
    iteration each = iterate(f, evaluate(f, at + 1));
    const syntax *key = child_at(at, 1), *item = child_at(at, 2);
    jump_target loop;
    forget_assigned(f, at);
    state exit = copy_state(f, &f->now);
    if (key)
        assign(f, key, each.key, key);
    assign(f, item, hinted(f, slice_of(""), each.item), item);
    enter_loop(f, &loop);
    run(f, last_child(at));
    leave_loop(f, exit);
}

static void run_switch(flow *f, const syntax *at) {
    value tested = evaluate(f, at + 1);
    bool has_default = false;
    state falling = UNREACHABLE;
    jump_target loop;
    enter_loop(f, &loop);
    EACH_CHILD_BUT_FIRST (label, at) {
        bool is_default = !child_at(label, 0);
        has_default |= is_default;
        if (is_default)
            doubt_mentioned(f, &f->now, at + 1);
        state entry =
            is_default ? copy_state(f, &f->now) : enter_case(f, at + 1, tested, label + 1, false);
        state untaken = f->now;
        f->now = merged(f, entry, falling);
        run(f, last_child(label));
        falling = f->now;
        f->now = untaken;
    }
    state exit = has_default ? falling : merged(f, falling, f->now);
    leave_loop(f, merged(f, exit, loop.continued));
}

static void run_jump(flow *f, const syntax *at) {
    jump_target *loop = f->loop;
    ref levels = child_at(at, 0) ? evaluate(f, at + 1).type : 0;
    int64_t count = levels && is_int_literal(f->s, levels) ? element_of(f->s, levels)->is.lo : 1;
    for (; loop && count > 1; count--)
        loop = loop->outer;
    if (loop)
        merge_state(f, at->kind == N_BREAK ? &loop->broken : &loop->continued, f->now);
    f->now = UNREACHABLE;
}

/* ---- Exceptions ---- */

static state after_finally(flow *f, state leaving, const syntax *finally) {
    f->now = leaving;
    forget_assigned(f, finally);
    return f->now;
}

static void run_try(flow *f, const syntax *at) {
    state before = copy_state(f, &f->now);
    run(f, at + 1);
    state exits = f->now;
    /* An exception may come from anywhere in the block. */
    f->now = before;
    forget_assigned(f, at + 1);
    before = f->now;
    const syntax *catches = child_at(at, 1);
    EACH_CHILD (clause, catches) {
        f->now = copy_state(f, &before);
        if (child_at(clause, 1))
            write_path(f, path_of(f, child_at(clause, 1), true),
                       (value){native_type(&f->here, text_at(f, clause + 1))});
        run(f, last_child(clause));
        merge_state(f, &exits, f->now);
    }
    const syntax *finally = child_at(at, 2);
    if (finally) {
        f->now = before;
        forget_assigned(f, at);
        run(f, finally);
        exits = after_finally(f, exits, finally);
        for (jump_target *loop = f->loop; loop; loop = loop->outer) {
            loop->broken = after_finally(f, loop->broken, finally);
            loop->continued = after_finally(f, loop->continued, finally);
        }
    }
    f->now = exits;
}

/* ---- Statements ---- */

static void run_return(flow *f, const syntax *at) {
    value given = {PHLAT_NULL};
    if (child_at(at, 0))
        given = hinted(f, slice_of(""), evaluate(f, at + 1));
    if (f->function && !f->now.unreachable)
        check_return(f, child_at(at, 0) ? at + 1 : at, given);
    f->now = UNREACHABLE;
}

static void run_simple(flow *f, const syntax *at, bool is_last) {
    switch (at->kind) {
    case N_STATEMENT:
        run_expression(f, at, is_last);
        break;
    case N_IF:
        run_if(f, at);
        break;
    case N_WHILE:
    case N_DO:
        run_while(f, at);
        break;
    case N_FOR:
        run_for(f, at);
        break;
    case N_FOREACH:
        run_foreach(f, at);
        break;
    case N_SWITCH:
        run_switch(f, at);
        break;
    case N_TRY:
        run_try(f, at);
        break;
    case N_RETURN:
        run_return(f, at);
        break;
    case N_BREAK:
    case N_CONTINUE:
        run_jump(f, at);
        break;
    case N_GOTO:
        f->now = UNREACHABLE;
        break;
    case N_ECHO:
        evaluate_children(f, at);
        break;
    case N_DECLARE:
        if (child_at(at, 1))
            run(f, child_at(at, 1));
        break;
    case N_UNSET:
        forget_assigned(f, at);
        break;
    default:
        break;
    }
}

static void run_statement(flow *f, const syntax *at, bool is_last) {
    if (at->kind == N_NAMESPACE) {
        f->here = lexical_at(f->w, f->here.file, at, NULL);
        at = child_at(at, 1);
    }
    if (!at || is_class_like(at) || at->kind == N_FUNCTION)
        return;
    if (at->kind == N_BLOCK) {
        run_block(f, at);
    } else if (at->kind == N_LABEL || (at->flags & IS_BROKEN)) {
        f->now.unreachable = false;
        forget_everything(f);
    } else if (!f->now.unreachable) {
        begin_statement(f, at);
        run_simple(f, at, is_last);
    }
}

void run(flow *f, const syntax *at) {
    run_statement(f, at, true);
}
