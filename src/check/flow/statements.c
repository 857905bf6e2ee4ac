#include "check/flow/statements.h"

#include "check/flow/assignments.h"
#include "check/flow/cases.h"
#include "check/flow/conditions.h"
#include "check/flow/exceptions.h"
#include "check/flow/expressions.h"
#include "check/flow/hints.h"
#include "check/flow/loops.h"
#include "check/flow/places.h"
#include "check/flow/unknown_uses.h"
#include "check/syntax/literals.h"

/* The branches are merged from the last, so that the first test is the one best remembered. */
static void run_if(flow *f, const syntax *at) {
    state *ends = SCRATCH(f->s, state, child_count(at));
    uint32_t count = 0;
    EACH_CHILD (each, at) {
        visit(f, each);
        outcome ways = child_at(each, 0) ? branch(f, each + 1) : (outcome){f->now, NO_STATE};
        f->now = ways.yes;
        run_statement(f, child_at(each, 1));
        ends[count++] = f->now;
        f->now = ways.no;
        f->hints = (comment_span){0};
    }
    while (count > 0)
        f->now = merge_states(f->space, ends[--count], f->now);
}

void follow_return(flow *f, const syntax *at) {
    value given = certainly(PHLAT_NULL);
    outcome ways = {NO_STATE, f->now};
    if (at && f->splits_returns) {
        ways = branch(f, at);
        facts_at(f, at)->flags &= (uint16_t)~F_CONDITION;
        f->now = merge_states(f->space, ways.yes, ways.no);
    } else if (at) {
        evaluate(f, at);
    }
    if (at) {
        given = facts_at(f, at)->value = hinted(f, NULL, facts_at(f, at)->value, true);
        recall_use(f, at);
    }
    if (f->function) {
        state from = as_reached(f, f->now);
        f->function->returned =
            join_values(f->w, f->function->returned, value_if_reached(given, &from));
        jump(f, from, NULL, &f->exits);
    }
    if (f->splits_returns) {
        jump(f, as_reached(f, ways.yes), NULL, &f->truthy_exits);
        jump(f, as_reached(f, ways.no), NULL, &f->falsy_exits);
    }
    lower_reach(&f->now, REACH_DEAD);
}

static void run_jump(flow *f, const syntax *at) {
    const syntax *levels = child_at(at, 0);
    int64_t count = levels && levels->kind == N_INT
                        ? int_value(f->s, number_literal(f->s, f->tree, levels))
                        : 1;
    jump_target *target = f->loop;
    for (; target && count > 1; count--)
        target = target->outer;
    if (target)
        jump(f, as_reached(f, f->now), target,
             at->kind == N_BREAK ? &target->broken : &target->continued);
    lower_reach(&f->now, REACH_DEAD);
}

/* A global may hold anything, unless a comment says what. */
static void run_global(flow *f, const syntax *at) {
    EACH_CHILD (each, at) {
        if (each->kind != N_VARIABLE) {
            take_reference(f, each);
            continue;
        }
        path variable = path_of(f, each, true);
        value said = hinted(f, each, UNKNOWN, at->size == 2);
        slice own = f->function && f->unit->facts.root->kind != N_BLOCK
                        ? docblock_of(f->tree, f->unit->facts.root)
                        : slice_of("");
        said = said.type == PHLAT_MIXED ? documented_global(f, own, each) : said;
        said = said.type == PHLAT_MIXED ? stubbed_global(f, each) : said;
        visit(f, each)->flags |= F_REFERENCED;
        clear_path(f->space, &f->now, variable);
        set_fact(f->space, &f->now, variable, (fact){said, DEFINED});
        bind_variable(f, variable, BOUND_TO_CELL);
    }
}

/* A static variable starts from its initial value, or from whatever an earlier call left in it. */
static void run_static(flow *f, const syntax *at) {
    EACH_CHILD (each, at) {
        const syntax *initial = child_at(each, 1);
        path variable = path_of(f, each + 1, true);
        value first = hinted(f, each + 1, initial ? evaluate(f, initial) : certainly(PHLAT_NULL),
                             child_count(at) == 1);
        visit(f, each + 1)->flags |= F_REFERENCED;
        clear_path(f->space, &f->now, variable);
        set_fact(f->space, &f->now, variable, (fact){first, DEFINED});
        bind_variable(f, variable, BOUND_TO_CELL);
        set_fact(f->space, &f->now, variable, (fact){NO_VALUE, DEFINED, BOUND_TO_CELL, true, true});
    }
}

static void run_children(flow *f, const syntax *at) {
    EACH_CHILD (each, at)
        if (each->kind >= N_BLOCK || each->kind == N_UNREAD || each->kind == N_NAMESPACE ||
            each->kind == N_DECLARE)
            run_statement(f, each);
}

static void run_namespace(flow *f, const syntax *at) {
    f->here.names = lexical_at(f->w, f->here.file, at, NULL).names;
    if (child_at(at, 1))
        run_statement(f, child_at(at, 1));
}

static void run_simple_statement(flow *f, const syntax *at) {
    EACH_CHILD (operand, at) {
        if (at->kind == N_UNSET)
            unset_target(f, operand);
        else
            evaluate(f, operand);
    }
}

void run_statement(flow *f, const syntax *at) {
    visit(f, at);
    if (at->kind != N_BLOCK)
        begin_statement(f, at);
    switch (at->kind) {
    case N_BLOCK:
        run_children(f, at);
        break;
    case N_NAMESPACE:
        run_namespace(f, at);
        break;
    case N_DECLARE:
        if (child_at(at, 1))
            run_statement(f, child_at(at, 1));
        break;
    case N_STATEMENT:
    case N_ECHO:
    case N_UNSET:
        run_simple_statement(f, at);
        break;
    case N_IF:
        run_if(f, at);
        break;
    case N_WHILE:
    case N_DO:
    case N_FOR:
    case N_FOREACH:
        run_loop(f, at);
        break;
    case N_SWITCH:
        run_switch(f, at);
        break;
    case N_TRY:
        run_try(f, at);
        break;
    case N_RETURN:
        follow_return(f, child_at(at, 0));
        break;
    case N_BREAK:
    case N_CONTINUE:
        run_jump(f, at);
        break;
    case N_GLOBAL:
        run_global(f, at);
        break;
    case N_STATIC:
        run_static(f, at);
        break;
    case N_LABEL: /* Any `goto` may lead here. */
        f->now.reach = REACH_LIVE;
        facts_at(f, at)->reach = f->ceiling;
        forget_variables(f->space, &f->now);
        break;
    case N_UNREAD: /* It may set anything, and may return. */
        forget_variables(f->space, &f->now);
        lower_reach(&f->now, REACH_UNLIKELY);
        break;
    case N_GOTO:
    case N_HALT:
        lower_reach(&f->now, REACH_DEAD);
        break;
    default:
        break;
    }
    facts_at(f, at)->flags |= f->now.reach == REACH_LIVE ? F_PASSED : 0;
}
