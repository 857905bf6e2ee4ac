/* A condition can be true, the left of `??` can be set, and a `case` or an arm can be taken. */
#include "check/flow/comparisons.h"
#include "check/rules/logic/idioms.h"

/* The labels of a `switch` or a `match`, in order. */
typedef struct {
    const syntax *whole, *branch, *label;
} label_walk;

static bool next_label(label_walk *walk) {
    if (walk->label && walk->whole->kind == N_MATCH &&
        (walk->label = next_child(walk->branch + 1, walk->label)))
        return true;
    do
        walk->branch = next_child(walk->whole, walk->branch);
    while (walk->branch && !child_at(walk->branch, 0));
    if (walk->branch)
        walk->label = walk->branch + (walk->whole->kind == N_MATCH ? 2 : 1);
    return walk->branch != NULL;
}

/* A constant's value is a setting, but the same constant twice is a slip whatever it is. */
static ref label_key(const rule_context *r, const syntax *label) {
    ref native = value_at(r, label).native;
    if (is_single_value(r->s, native) && !(facts_of(r, label)->flags & F_CONDITION))
        return native;
    if (label->kind != N_CONSTANT && label->kind != N_CLASS_CONSTANT)
        return 0;
    return make_name(
        r->s, pool_format(r->s, &r->s->scratch, "const %.*s", SLICE_FORMAT(source_at(r, label))));
}

static bool never_matches(const rule_context *r, const label_walk *walk) {
    value left = facts_of(r, walk->label)->written;
    if (!left.type || (facts_of(r, walk->label)->flags & F_CONDITION) ||
        left.native == PHLAT_NEVER || is_constant_by_design(r, walk->whole + 1) ||
        value_at(r, walk->label).native == PHLAT_NEVER ||
        switches_on_script_setting(r, walk->whole + 1, walk->label))
        return false;
    equality_tests tests =
        tests_for_equality(r->w, left, value_at(r, walk->label), walk->whole->kind == N_MATCH);
    return apply_test(r->w, left, tests.equal).native == PHLAT_NEVER;
}

static void check_labels(rule_context *r, const syntax *at) {
    const char *noun = at->kind == N_MATCH ? "the arm for" : "the case";
    key_map seen = {0};
    for (label_walk walk = {at, at + 1}; next_label(&walk);) {
        ref key = label_key(r, walk.label);
        void **earlier = key ? map_place(r->s, &r->s->scratch, &seen, key) : NULL;
        const char *label = quoted(r, walk.label, "this value");
        if (earlier && *earlier)
            report(r, WARNING, source_at(r, walk.label),
                   "%s %s is never taken: an earlier one has the same value", noun, label);
        else if (is_judged(r, walk.label) && never_matches(r, &walk))
            report(r, WARNING, source_at(r, walk.label), "%s %s is never taken: %s is %s here",
                   noun, label, quoted(r, at + 1, "the subject"),
                   short_type_text(r->w, facts_of(r, walk.label)->written.native, 0));
        if (earlier)
            *earlier = (void *)walk.label;
    }
}

static void check_coalescing(rule_context *r, const syntax *at) {
    if (is_judged(r, at) && decide_presence(r, at + 1) == ALWAYS_FALSE)
        report(r, WARNING, source_at(r, at + 1), "%s is %s here, so ?? always takes its right side",
               quoted(r, at + 1, "the left side"),
               facts_of(r, at + 1)->flags & F_UNDEFINED ? "never set" : "always missing or null");
}

/* Whether an expression only reads variables, entries and constants, and so repeats its value. */
static bool only_reads(const rule_context *r, const syntax *condition) {
    for (const syntax *at = condition; at < next_sibling(condition); at++) {
        bool plain = at->kind <= N_VARIABLE || at->kind == N_CLASS_CONSTANT ||
                     at->kind == N_INSTANCEOF || at->kind == N_UNARY ||
                     (at->kind == N_BINARY && at->op != OP_PIPE) ||
                     (at->kind == N_INDEX && !facts_of(r, at)->access);
        if (!plain || at->kind == N_SHELL || is_function_like(at))
            return false;
    }
    return true;
}

/* Whether it repeats the earlier condition of its chain where the types do not show that. */
static bool check_repetition(rule_context *r, const syntax *earlier, const syntax *later) {
    if (!slice_equal(source_at(r, earlier), source_at(r, later)) || !is_judged(r, later) ||
        !may_be(r->w, value_at(r, later).native, CELLS_TRUTHY) ||
        facts_of(r, next_sibling(later))->reach == REACH_DEAD)
        return false;
    report(r, WARNING, source_at(r, later), "%s is always false: it repeats an earlier condition",
           quoted(r, later, "this condition"));
    return true;
}

static void check_branches(rule_context *r, const syntax *chain) {
    EACH_CHILD (first, chain)
        for (const syntax *later = first; later && child_at(later, 0) && only_reads(r, later + 1);
             later = next_child(chain, later))
            if (later != first && check_repetition(r, first + 1, later + 1))
                break;
}

static void check_ternaries(rule_context *r, const syntax *first) {
    for (const syntax *later = first; later->kind == N_TERNARY && only_reads(r, later + 1);
         later = child_at(later, 2))
        if (later != first && check_repetition(r, first + 1, later + 1))
            break;
}

static bool was_repetition_reported(const rule_context *r, decided_test found) {
    const file_results *out = r->file->out;
    php_place place = place_of(r->file, source_at(r, found.whole));
    for (uint32_t i = out->remarks.count; found.earlier && i-- > 0;)
        if (out->remarks.at[i].rule == r->rule && out->remarks.at[i].place.line == place.line)
            return true;
    return false;
}

static void check_nullsafe(rule_context *r, const syntax *at) {
    if (is_judged(r, at) && value_at(r, at + 1).native == PHLAT_NULL &&
        !(facts_of(r, at + 1)->flags & F_SHORT_CIRCUITS) && !is_constant_by_design(r, at + 1))
        report(r, WARNING, source_at(r, at + 1),
               "%s is always null here, so ?-> never gets further",
               quoted(r, at + 1, "the object"));
}

static void check(rule_context *r, const syntax *at) {
    if ((at->kind == N_PROPERTY || at->kind == N_METHOD_CALL) && (at->flags & IS_NULLSAFE) &&
        !(facts_of(r, at)->flags & F_QUIET))
        check_nullsafe(r, at);
    if (at->kind == N_IF || at->kind == N_TERNARY) {
        (at->kind == N_IF ? check_branches : check_ternaries)(r, at);
        return;
    }
    if (at->kind == N_SWITCH || at->kind == N_MATCH) {
        if (is_judged(r, at))
            check_labels(r, at);
        return;
    }
    if ((at->kind == N_BINARY || at->kind == N_UPDATE) && at->op == OP_COALESCE)
        check_coalescing(r, at);
    decided_test found = decide_test(r, at);
    if (found.outcome == ALWAYS_FALSE && !is_asserted(r, found) &&
        !was_repetition_reported(r, found))
        report_decided(r, WARNING, found);
}

const rule_hook HOOK_IMPOSSIBLE_CONDITION = {
    check, {KINDS_OF_TEST, N_UPDATE, N_SWITCH, N_MATCH, N_IF, N_TERNARY}, {KINDS_OF_TESTED_VALUE}};
