#include "check/rules/logic/idioms.h"

#include "check/model/constants.h"
#include "check/rules/common/earlier_tests.h"

static bool names_own_class(const rule_context *r, const syntax *at) {
    return at->kind == N_MAGIC_CONSTANT ||
           (at->kind == N_NAME && is_relative_class(source_at(r, at))) ||
           (at->kind == N_VARIABLE && slice_is(source_at(r, at), "$this"));
}

static bool is_setting(const rule_context *r, const syntax *at) {
    if (at->kind == N_CLASS_CONSTANT)
        return kind_of(value_at(r, at).native) != PHLAT_KIND_ENUM;
    return at->kind == N_MAGIC_CONSTANT ||
           (at->kind == N_CONSTANT && !keyword_constant(source_at(r, at)));
}

bool is_constant_by_design(const rule_context *r, const syntax *at) {
    bool open_class =
        !r->here.owner || is_trait(r->here.owner) || (facts_of(r, at)->flags & F_REBOUND);
    /* The class that is asked for a member is the subject of the test, and no setting. */
    bool has_setting = false,
         has_variable = at->kind == N_CALL && facts_of(r, at)->call &&
                        slice_is(builtin_called(r->s, facts_of(r, at)->call), "method_exists");
    for (const syntax *each = at; each < next_sibling(at); each++) {
        if (open_class && names_own_class(r, each))
            return true;
        /* A closure can be unbound, and a static one never has it. */
        if ((each->kind == N_ISSET || each->kind == N_EMPTY) && each[1].kind == N_VARIABLE &&
            names_own_class(r, each + 1) && r->function && r->function->here.outer)
            return true;
        has_setting |= is_setting(r, each);
        has_variable |=
            each->kind == N_VARIABLE || (each != at && each->kind >= N_CALL && each->kind <= N_NEW);
    }
    return has_setting && !has_variable;
}

/* Whether a variable is given a literal somewhere, and is not just narrowed to one by tests. */
static bool is_given_literal(const rule_context *r, const syntax *variable) {
    for (const syntax *at = r->facts->root; at < variable; at++)
        if (at->kind == N_VARIABLE && (facts_of(r, at)->flags & F_WRITTEN) &&
            facts_of(r, at)->written.type && is_literal(r->s, facts_of(r, at)->written.native) &&
            slice_equal(source_at(r, at), source_at(r, variable)))
            return true;
    return false;
}

static bool is_known_scalar(const rule_context *r, const syntax *at) {
    return is_literal(r->s, value_at(r, at).native) && value_at(r, at).native != PHLAT_NULL &&
           (at->kind != N_VARIABLE || is_given_literal(r, at));
}

bool switches_on_script_setting(const rule_context *r, const syntax *subject, const syntax *label) {
    return !r->function && is_known_scalar(r, subject) && is_known_scalar(r, label) &&
           may_be(r->w, value_at(r, label).native,
                  whole_families(may_of(r->w, value_at(r, subject).native)));
}

/* A variable that the script goes on to change is no setting, and neither is an enum's value. */
static bool names_no_setting(const rule_context *r, const syntax *at) {
    if (at->kind == N_PROPERTY)
        return at[1].kind == N_CLASS_CONSTANT;
    const enclosing *branch = r->parent;
    while (branch && branch->at->kind != N_BRANCH)
        branch = branch->outer;
    for (const syntax *each = at;
         at->kind == N_VARIABLE && branch && each < next_sibling(branch->at); each++)
        if (each->kind == N_ASSIGN && same_code(r, each + 1, at) &&
            is_literal(r->s, value_at(r, each).native))
            return true;
    return false;
}

bool tests_script_setting(const rule_context *r, const syntax *test) {
    if (r->function || names_no_setting(r, test + (test->kind == N_BINARY)))
        return false;
    /* The class of the object that a script makes is a setting too. */
    if (test->kind == N_INSTANCEOF) {
        const class_decl *made = class_of_type(r->w, value_at(r, test + 1).native);
        const syntax *name = child_at(test, 1);
        const class_decl *asked =
            name->kind == N_NAME ? find_class(r->w, class_name_at(&r->here, source_at(r, name)))
                                 : NULL;
        return made && asked && made != asked && descends_from(r->w, asked, made);
    }
    const call *made = test->kind == N_CALL ? facts_of(r, test)->call : NULL;
    if (made && made->count == 1 && made->arguments->at->kind == N_VARIABLE)
        return (slice_is(builtin_called(r->s, made), "is_numeric") ||
                slice_starts(builtin_called(r->s, made), "ctype_")) &&
               is_known_scalar(r, made->arguments->at);
    if (test->kind != N_BINARY)
        return (test->kind == N_VARIABLE || test->kind == N_INDEX) && is_known_scalar(r, test);
    const syntax *right = child_at(test, 1);
    /* A script is switched by booleans, names and thresholds, and seldom by one exact number. */
    if ((test->op == OP_IDENTICAL || test->op == OP_NOT_IDENTICAL) &&
        (right->kind == N_INT || right->kind == N_FLOAT) &&
        (test[1].kind == N_VARIABLE || test[1].kind == N_INDEX))
        return false;
    return (test[1].kind > N_STRING || right->kind > N_STRING) &&
           switches_on_script_setting(r, test + 1, right);
}

/* Whether the variable is where preg_match() or one of its kin has left its groups. */
static bool holds_groups(const rule_context *r, const syntax *variable) {
    for (const syntax *at = r->facts->root; at < variable; at++) {
        const call *made = at->kind == N_CALL ? facts_of(r, at)->call : NULL;
        if (made && made->count > 2 && slice_starts(builtin_called(r->s, made), "preg_match") &&
            slice_equal(source_at(r, made->arguments[2].at), source_at(r, variable)))
            return true;
    }
    return false;
}

bool is_prudent_presence_test(const rule_context *r, const syntax *operand) {
    if (operand->kind == N_INDEX && operand[1].kind == N_VARIABLE)
        return value_at(r, operand).native != PHLAT_NULL && holds_groups(r, operand + 1);
    for (const enclosing *around = r->parent; operand->kind == N_VARIABLE && around;
         around = around->outer)
        if (around->at->kind == N_CATCH)
            for (const syntax *at = around->outer->outer->at; at < around->outer->at; at++)
                if ((facts_of(r, at)->flags & F_WRITTEN) &&
                    slice_equal(source_at(r, at), source_at(r, operand)))
                    return true;
    return false;
}

/* The expression that a tested value comes from, through the last assignment to its variable. */
static const syntax *origin_of(const rule_context *r, const syntax *at) {
    for (const syntax *each = at; at->kind == N_VARIABLE && each > r->facts->root; each--)
        if (each[-1].kind == N_ASSIGN && same_code(r, each, at))
            at = next_sibling(each);
    while (at->kind == N_ASSIGN || (at->kind == N_UNARY && at->op == OP_SILENCE))
        at = last_child(at);
    return at;
}

static bool was_false_in_older_php(const rule_context *r, const syntax *tested) {
    const syntax *at = origin_of(r, tested);
    const call *made =
        at->kind >= N_CALL && at->kind <= N_STATIC_CALL ? facts_of(r, at)->call : NULL;
    const member *callee = made && made->target.count == 1 ? made->target.uses->declared : NULL;
    if (!callee || !is_builtin(callee->file))
        return false;
    slice name = slice_of(pool_format(r->s, &r->s->scratch, "%s%s%s",
                                      callee->owner ? name_text(r->s, callee->owner->name) : "",
                                      callee->owner ? "::" : "", name_text(r->s, callee->name)));
    return builtin_may_return_false(name, r->file->options->oldest_php_version) &&
           !builtin_may_return_false(name, php_version(r));
}

bool is_for_older_php(const rule_context *r, const syntax *test) {
    unsigned oldest = r->file->options->oldest_php_version;
    if (!oldest || oldest >= php_version(r))
        return false;
    if (test->kind == N_BINARY) {
        const syntax *right = child_at(test, 1);
        return (value_at(r, right).native == PHLAT_FALSE && was_false_in_older_php(r, test + 1)) ||
               (value_at(r, test + 1).native == PHLAT_FALSE && was_false_in_older_php(r, right));
    }
    const call *made = test->kind == N_CALL ? facts_of(r, test)->call : NULL;
    if (made && made->is_test && made->count > 0)
        return was_false_in_older_php(r, made->arguments->at);
    return was_false_in_older_php(r, test + (test->kind == N_INSTANCEOF || test->kind == N_EMPTY));
}

static bool combines_tests(const syntax *at) {
    return (at->kind == N_BINARY && at->op >= OP_AND && at->op <= OP_XOR) ||
           (at->kind == N_UNARY && at->op == OP_NOT);
}

/* What encloses the whole condition that a test is part of. */
static const enclosing *around_condition(decided_test found) {
    const enclosing *around = found.around;
    while (combines_tests(around->at))
        around = around->outer;
    return around;
}

static bool is_assertion(const rule_context *r, const call *made) {
    if (slice_is(builtin_called(r->s, made), "assert"))
        return true;
    /* A method that cannot be found may be one of a test framework that is not installed. */
    if (made->target.count == 0)
        return made->at->kind != N_CALL;
    const assertion *first = made->target.uses->types->assertions;
    return first && first->when == TAG_ASSERT;
}

bool is_asserted(const rule_context *r, decided_test found) {
    const enclosing *around = around_condition(found);
    if (around->at->kind != N_ARGUMENT || around->outer->outer->at->kind == N_EXIT)
        return false;
    const call *made = facts_of(r, around->outer->outer->at)->call;
    if (!made || !is_assertion(r, made))
        return false;
    /* An assert() that cannot hold is a mistake, but one of its alternatives may be spare. */
    return found.outcome == ALWAYS_TRUE || around != found.around ||
           builtin_called(r->s, made).length == 0;
}

bool is_safeguard(const rule_context *r, const syntax *at) {
    if (at->kind == N_BLOCK || at->kind == N_STATEMENT) {
        EACH_CHILD (each, at)
            if (is_safeguard(r, each))
                return true;
        return false;
    }
    const call *made =
        at->kind >= N_CALL && at->kind <= N_STATIC_CALL ? facts_of(r, at)->call : NULL;
    if (!made)
        return at->kind == N_THROW || at->kind == N_EXIT;
    slice name = builtin_called(r->s, made);
    return slice_is(name, "assert") || slice_is(name, "trigger_error") ||
           (made->target.count == 1 && made->target.uses->types->result.type == PHLAT_NEVER);
}

/* `if (a) return 1; if (b) return 2; throw ...` */
static bool ends_row_of_ifs(const rule_context *r, const enclosing *statement) {
    const syntax *block = statement->outer->at, *before = NULL;
    EACH_CHILD (each, block) {
        if (each == statement->at)
            break;
        before = each;
    }
    const syntax *after = next_child(block, statement->at);
    return before && before->kind == N_IF && after && is_safeguard(r, after);
}

static bool ends_branches(const rule_context *r, const enclosing *branch) {
    const syntax *chain = branch->outer->at, *next = next_child(chain, branch->at);
    bool first = branch->at == chain + 1;
    if (next)
        return !child_at(next, 0) && is_safeguard(r, child_at(next, 1)) &&
               (!first || chain->kind == N_SWITCH);
    return !first || ends_row_of_ifs(r, branch->outer);
}

/* `is_array($a) && array_is_list($a)` and then `is_array($a)`: both are the chain's last case. */
static bool is_repeated_by_last(const rule_context *r, decided_test found,
                                const enclosing *branch) {
    const syntax *last = last_child(branch->outer->at), *condition = child_at(last, 0);
    return last != branch->at && condition && found.around->at->kind == N_BINARY &&
           found.around->at->op == OP_AND &&
           slice_equal(source_at(r, condition + (condition->kind == N_LIST)),
                       source_at(r, found.whole));
}

/* Whether the code from `start` up to the condition names some variable that the test does, or
 * makes one of its calls. */
static bool shares_subject(const rule_context *r, const syntax *start, const syntax *condition,
                           const syntax *test) {
    for (const syntax *own = test; own < next_sibling(test); own++)
        for (const syntax *at = start;
             at < condition && (own->kind == N_VARIABLE || own->kind == N_CALL); at++)
            if (at->kind == own->kind && same_code(r, at, own))
                return true;
    return false;
}

bool ends_exhaustive_chain(const rule_context *r, decided_test found) {
    const enclosing *around = around_condition(found);
    /* What no earlier branch has asked about is not the last of its cases, but flags go together.
     */
    bool is_flag = found.test->kind == N_VARIABLE &&
                   lies_within(r->w, value_at(r, found.test).native, CELLS_BOOL);
    if (around->at->kind == N_BRANCH && !is_flag && around->at != around->outer->at + 1 &&
        !shares_subject(r, around->outer->at, around->at, found.test))
        return false;
    if (around->at->kind == N_BRANCH)
        return ends_branches(r, around) || is_repeated_by_last(r, found, around);
    if (around->at->kind == N_TERNARY)
        return around->outer->at->kind == N_TERNARY && is_safeguard(r, child_at(around->at, 2));
    if (around->at->kind != N_LIST || around->outer->at->kind != N_ARM)
        return false;
    const syntax *next = next_child(around->outer->outer->at, around->outer->at);
    return !next || (!child_at(next, 0) && is_safeguard(r, child_at(next, 1))) ||
           is_repeated_by_last(r, found, around->outer);
}
