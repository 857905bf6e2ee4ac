#include "check/flow/cases.h"

#include "check/flow/comparisons.h"
#include "check/flow/expressions.h"
#include "check/flow/statements.h"
#include "check/types/join.h"

/* Of more labels than this, those that have failed are taken out of the subject all at once. */
enum { MAX_LABELS_ONE_BY_ONE = 200 };

typedef struct {
    const syntax *subject;
    value left; /* What no label has taken yet. */
    bool strict;
    bool has_many;
    ref_list failed, failed_natively;
    outcome truth; /* Where the subject is itself a condition: its two ways. */
} chooser;

static bool has_many_labels(const syntax *at) {
    uint32_t labels = 0;
    EACH_CHILD_BUT_FIRST (each, at)
        labels += at->kind == N_MATCH ? child_count(child_at(each, 0)) : 1;
    return labels > MAX_LABELS_ONE_BY_ONE;
}

static bool tests_conditions(const chooser *c) {
    return c->left.native == PHLAT_TRUE || c->left.native == PHLAT_FALSE;
}

/* Where the subject has one value, as in `match (null) { $a => ... }`, it is the label that is
 * tested. */
static void narrow_label(flow *f, const chooser *c, const syntax *label, state *taken) {
    value own = facts_at(f, label)->value;
    if (!is_single_value(f->s, c->left.native) || is_single_value(f->s, own.native))
        return;
    equality_tests tests = tests_for_equality(f->w, own, c->left, c->strict);
    narrow(f, taken, label, tests.equal);
    narrow(f, &f->now, label, tests.unequal);
}

/* Against `true` or `false`, a label is a condition. `match` compares strictly, so a label that is
 * no boolean is not taken just for its truth. */
static state try_condition(flow *f, const chooser *c, const syntax *label) {
    outcome ways = branch(f, label);
    if (c->strict && !lies_within(f->w, facts_at(f, label)->value.type, CELLS_BOOL)) {
        state taken = f->now = merge_states(f->space, ways.yes, ways.no);
        narrow_label(f, c, label, &taken);
        return taken;
    }
    f->now = c->left.native == PHLAT_TRUE ? ways.no : ways.yes;
    return c->left.native == PHLAT_TRUE ? ways.yes : ways.no;
}

/* A class's name that is worked out from an object, as by cutting a proxy's prefix off, tests the
 * object in a way that is not followed. */
static void doubt_named_object(flow *f, state *taken, const syntax *subject, const syntax *label) {
    if (label->kind != N_CLASS_CONSTANT || !slice_is(text_at(f, child_at(label, 1)), "class") ||
        subject->kind < N_CALL || subject->kind > N_STATIC_CALL ||
        slice_is(builtin_called(f->s, facts_at(f, subject)->call), "get_class"))
        return;
    for (const syntax *at = subject; at < next_sibling(subject); at++)
        if (at->kind == N_VARIABLE && (facts_at(f, at)->flags & F_READ) &&
            lies_within(f->w, facts_at(f, at)->value.type, CELL_OBJECT) &&
            !slice_is(text_at(f, at), "$this"))
            doubt_expression(f, taken, at, V_LOOSE);
}

/* Returns the state in which the label is taken; `f->now` goes on to the next. */
static state try_label(flow *f, chooser *c, const syntax *label) {
    if (tests_conditions(c) && c->subject->kind == N_CONSTANT)
        return try_condition(f, c, label);
    value other = evaluate(f, label);
    equality_tests tests = tests_for_equality(f->w, c->left, other, c->strict);
    facts_at(f, label)->written = c->left;
    state taken = f->now;
    if (c->truth.yes.reach != REACH_NONE &&
        (other.native == PHLAT_TRUE || other.native == PHLAT_FALSE)) {
        taken = other.native == PHLAT_TRUE ? c->truth.yes : c->truth.no;
        f->now = other.native == PHLAT_TRUE ? c->truth.no : c->truth.yes;
    }
    c->truth.yes = NO_STATE;
    narrow_label(f, c, label, &taken);
    require_value(&taken, c->left, apply_test(f->w, c->left, tests.equal));
    narrow(f, &taken, c->subject, tests.equal);
    doubt_named_object(f, &taken, c->subject, label);
    if (tests.partial)
        doubt_expression(f, &taken, c->subject, V_DOUBTS);
    if (c->has_many) {
        ref_list_push(f->s, &c->failed, tests.unequal.type);
        ref_list_push(f->s, &c->failed_natively, tests.unequal.native);
        return taken;
    }
    value before = c->left;
    c->left = apply_test(f->w, before, tests.unequal);
    require_value(&f->now, before, c->left);
    narrow(f, &f->now, c->subject, tests.unequal);
    return taken;
}

static void finish_labels(flow *f, chooser *c) {
    if (c->failed.count == 0)
        return;
    test others = {make_union(f->s, c->failed.at, c->failed.count),
                   make_union(f->s, c->failed_natively.at, c->failed_natively.count), true};
    value before = c->left;
    c->left = apply_test(f->w, before, others);
    require_value(&f->now, before, c->left);
    narrow(f, &f->now, c->subject, others);
}

/* Many states are merged in pairs, then pairs of pairs, so that no type is built up step by step.
 */
static state merge_all(flow *f, state *ways, uint32_t count) {
    for (uint32_t step = 1; step < count; step *= 2)
        for (uint32_t i = 0; i + step < count; i += 2 * step)
            ways[i] = merge_states(f->space, ways[i], ways[i + step]);
    return count ? ways[0] : NO_STATE;
}

static value join_results(flow *f, value *results, uint32_t count) {
    for (uint32_t step = 1; step < count; step *= 2)
        for (uint32_t i = 0; i + step < count; i += 2 * step)
            results[i] = join_values(f->w, results[i], results[i + step]);
    return count ? results[0] : NOTHING;
}

static state try_labels(flow *f, chooser *c, const syntax *list) {
    state *taken = SCRATCH(f->s, state, child_count(list));
    uint32_t count = 0;
    EACH_CHILD (label, list)
        taken[count++] = try_label(f, c, label);
    return merge_all(f, taken, count);
}

static chooser match_chooser(flow *f, const syntax *subject) {
    if (!is_condition(subject))
        return (chooser){subject, evaluate(f, subject), true};
    outcome ways = branch(f, subject);
    f->now = merge_states(f->space, ways.yes, ways.no);
    return (chooser){subject, facts_at(f, subject)->value, true, .truth = ways};
}

value evaluate_match(flow *f, const syntax *at) {
    uint8_t reached = f->now.reach, ceiling = f->ceiling;
    f->ceiling = state_here(f).reach;
    f->now.reach = REACH_LIVE;
    chooser c = match_chooser(f, at + 1);
    c.has_many = has_many_labels(at);
    uint32_t most = child_count(at), count = 0;
    state *ends = SCRATCH(f->s, state, most);
    value *results = SCRATCH(f->s, value, most);
    const syntax *fallback = NULL;
    EACH_CHILD_BUT_FIRST (arm, at) {
        fallback = child_at(arm, 0) ? fallback : arm;
        if (!child_at(arm, 0))
            continue;
        state taken = try_labels(f, &c, arm + 1), next = f->now;
        f->now = taken;
        visit(f, arm);
        results[count] = evaluate(f, child_at(arm, 1));
        results[count] = value_if_reached(results[count], &f->now);
        ends[count++] = f->now;
        f->now = next;
    }
    finish_labels(f, &c);
    facts_at(f, at)->written = fallback ? NOTHING : value_if_reached(c.left, &f->now);
    if (fallback) {
        visit(f, fallback);
        results[count] = evaluate(f, child_at(fallback, 1));
        results[count] = value_if_reached(results[count], &f->now);
    } else {
        note_throw(f);
        results[count] = NOTHING;
        lower_reach(&f->now, REACH_DEAD);
    }
    ends[count++] = f->now;
    f->now = merge_all(f, ends, count);
    f->ceiling = ceiling;
    lower_reach(&f->now, reached);
    return join_results(f, results, count);
}

void run_switch(flow *f, const syntax *at) {
    chooser c = {at + 1, evaluate(f, at + 1), .has_many = has_many_labels(at)};
    uint32_t count = 0;
    state *entries = SCRATCH(f->s, state, child_count(at));
    EACH_CHILD_BUT_FIRST (each, at)
        entries[count++] = child_at(each, 0) ? try_label(f, &c, each + 1) : NO_STATE;
    finish_labels(f, &c);
    state unmatched = f->now;
    jump_target target = {.outer = f->loop, .is_switch = true};
    f->loop = &target;
    f->now = NO_STATE;
    count = 0;
    EACH_CHILD_BUT_FIRST (each, at) {
        state entry = entries[count];
        if (entry.reach == REACH_NONE) {
            entry = unmatched.reach == REACH_NONE ? f->now : unmatched;
            unmatched = NO_STATE;
        }
        /* What has jumped away does not fall through, even into a label that is never taken. */
        f->now = f->now.reach <= REACH_DEAD ? entry : merge_states(f->space, f->now, entry);
        visit(f, each);
        run_statement(f, child_at(each, 1));
        entries[count++] = merge_states(f->space, target.broken, target.continued);
        target.broken = target.continued = NO_STATE;
    }
    f->loop = target.outer;
    entries[count++] = merge_states(f->space, f->now, unmatched);
    f->now = merge_all(f, entries, count);
}
