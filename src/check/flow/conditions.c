/* What a condition proves when it holds, and when it does not. */
#include "check/flow/flow.h"

/* ---- Narrowing one thing ---- */

/* The expression that a test of this one is really a test of. */
static const syntax *tested_in(const syntax *at) {
    return at->kind == N_ASSIGN || (at->kind == N_UPDATE && at->op == OP_COALESCE) ? at + 1 : at;
}

static value narrowed(flow *f, value before, ref type, bool holds) {
    value asserted = holds && type != PHLAT_FALSY_MIXED ? value_of(f->w, type, V_LOOSE) : UNKNOWN;
    if (!before.type)
        return asserted;
    ref after = holds ? meet(f->w, before.type, type) : subtract(f->w, before.type, type);
    /* Old docblocks write `string|bool` for `string|false`. */
    bool stray_true = (before.flags & V_DOCUMENTED) &&
                      (may_of(f->w, after) & CELLS_BOOL) == CELL_TRUE &&
                      (may_of(f->w, before.type) & CELL_FALSE) && after != PHLAT_TRUE;
    if (after != PHLAT_NEVER)
        return (value){after, before.flags | (stray_true ? V_LOOSE : 0)};
    /* A test that cannot succeed by a docblock shows that the code knows better. So does one
     * between classes whose ancestors are not all known. */
    bool both_objects = may_of(f->w, before.type) & may_of(f->w, type) & CELL_OBJECT;
    if (!(before.flags & V_DOCUMENTED) && !(holds && both_objects))
        return (value){PHLAT_NEVER};
    return (value){asserted.type, V_LOOSE | V_DOCUMENTED};
}

/* Whatever has a property or an entry that is set is not null itself. */
static void narrow_bases(flow *f, state *in, const syntax *subject) {
    while (subject->kind == N_PROPERTY || subject->kind == N_METHOD_CALL ||
           subject->kind == N_INDEX)
        doubt_path(f, in, path_of(f, ++subject, true));
}

void narrow(flow *f, state *in, const syntax *subject, value before, ref type, bool holds) {
    subject = tested_in(subject);
    path at = path_of(f, subject, true);
    if (!at) {
        doubt_mentioned(f, in, subject);
        return;
    }
    value after = narrowed(f, before, type, holds);
    /* A property or an entry may be unset, whatever its type says. */
    set_fact(f, in, at, after.type == PHLAT_NEVER && subject->kind != N_VARIABLE ? UNKNOWN : after);
    if (subject->kind != N_VARIABLE &&
        !(subject[1].kind == N_VARIABLE && slice_is(text_at(f, subject + 1), "$this")))
        narrow_bases(f, in, subject);
}

static void narrow_both(flow *f, outcome *ways, const syntax *subject, value before, ref type) {
    narrow(f, &ways->yes, subject, before, type, true);
    narrow(f, &ways->no, subject, before, type, false);
}

static bool is_single_value(const flow *f, ref type) {
    if (kind_of(type) == PHLAT_KIND_ENUM)
        return element_of(f->s, type)->is.member != 0;
    return type == PHLAT_NULL || type == PHLAT_TRUE || type == PHLAT_FALSE ||
           type == PHLAT_EMPTY_ARRAY || is_int_literal(f->s, type) || is_string_literal(f->s, type);
}

static bool is_constant(const syntax *at) {
    return (at->kind >= N_INT && at->kind <= N_ARRAY) || at->kind == N_CLASS_CONSTANT;
}

void narrow_by_identity(flow *f, outcome *ways, const syntax *subject, value before, value other) {
    if (is_constant(subject))
        return;
    if (other.type && is_single_value(f, other.type) && !(other.flags & (V_LOOSE | V_DOCUMENTED))) {
        narrow_both(f, ways, subject, before, other.type);
        if (subject->kind == N_VARIABLE || subject->kind == N_PROPERTY)
            return;
    }
    /* The arguments of a call are tested through its result; an assigned result is tested itself.
     */
    if (subject->kind != N_ASSIGN || !other.type || !is_single_value(f, other.type)) {
        doubt_mentioned(f, &ways->yes, subject);
        doubt_mentioned(f, &ways->no, subject);
    }
}

void doubt_mentioned(flow *f, state *in, const syntax *at) {
    if (is_function_like(at) || at->kind == N_NAME || is_class_like(at) ||
        (at->kind == N_VARIABLE && slice_is(text_at(f, at), "$this")))
        return;
    doubt_path(f, in, path_of(f, at, true));
    EACH_CHILD (child, at)
        doubt_mentioned(f, in, child);
}

static void apply_assertion(flow *f, state *in, const call *made, const assertion *told,
                            bool holds) {
    ref type = written_in_use(f->w, told->type, &made->callee.use).type;
    bool exact = type && type != PHLAT_MIXED && !type_has(f->s, told->type, HAS_TEMPLATE);
    bool positive = holds != told->negated;
    const syntax *subject = told->about == ABOUT_PARAMETER ? NULL : made->at + 1;
    value before = made->receiver;
    for (uint32_t i = 0; told->about == ABOUT_PARAMETER && i < made->count; i++)
        if (made->arguments[i].taker == &made->callee.types->parameters[told->position]) {
            subject = made->arguments[i].at;
            before = made->arguments[i].given;
        }
    if (!subject)
        return;
    if (told->about == ABOUT_PROPERTY || told->about == ABOUT_GETTER) {
        path_kind kind = told->about == ABOUT_GETTER ? PATH_RESULT : PATH_PROPERTY;
        set_fact(f, in, path_step(f, path_of(f, subject, true), kind, told->name, true), UNKNOWN);
        return;
    }
    if (is_condition(f, subject))
        return;
    if (exact || (positive && type && type != PHLAT_MIXED))
        narrow(f, in, subject, before, type, positive);
    if (!exact)
        doubt_path(f, in, path_of(f, subject, true));
}

void apply_assertions(flow *f, state *in, const call *made, tag_kind when, bool holds) {
    const signature *types = made->callee.types;
    for (const assertion *told = types ? types->assertions : NULL; told; told = told->next)
        if (told->when == when)
            apply_assertion(f, in, made, told, holds);
}

/* ---- Conditions ---- */

static outcome fork_state(flow *f, value result) {
    return (outcome){copy_state(f, &f->now), f->now, result};
}

static outcome fork_bool(flow *f) {
    return fork_state(f, (value){PHLAT_BOOL});
}

static outcome negated(outcome ways) {
    return (outcome){ways.no, ways.yes, {PHLAT_BOOL}};
}

static void narrow_by_truth(flow *f, outcome *ways, const syntax *at) {
    narrow(f, &ways->yes, at, ways->result, PHLAT_TRUTHY_MIXED, true);
    narrow(f, &ways->no, at, ways->result, PHLAT_FALSY_MIXED, true);
}

static outcome branch_logical(flow *f, const syntax *at) {
    bool is_or = at->op == OP_OR;
    outcome left = branch(f, at + 1);
    left = is_or ? negated(left) : left;
    f->now = left.yes;
    outcome right = branch(f, last_child(at));
    right = is_or ? negated(right) : right;
    outcome both = {right.yes, merged(f, left.no, right.no), {PHLAT_BOOL}};
    return is_or ? negated(both) : both;
}

static outcome branch_instanceof(flow *f, const syntax *at) {
    const syntax *class = last_child(at);
    value before = evaluate(f, at + 1), named = class_at(f, class);
    outcome ways = fork_bool(f);
    bool exact = named.type && class->kind == N_NAME && !slice_is(text_at(f, class), "static");
    if (exact) {
        narrow_both(f, &ways, at + 1, before, named.type);
    } else {
        narrow(f, &ways.yes, at + 1, before, PHLAT_OBJECT, true);
        doubt_mentioned(f, &ways.yes, at + 1);
        doubt_mentioned(f, &ways.no, at + 1);
    }
    return ways;
}

/* `false === is_int($a)` is `!is_int($a)`, and `$a == null` is near enough to `!$a`. */
static bool branch_on_operand(flow *f, const syntax *at, outcome *out) {
    const syntax *left = at + 1, *right = last_child(at);
    const syntax *literal = is_bool(f, left) || is_null(f, left) ? left : right;
    const syntax *operand = literal == left ? right : left;
    bool loose = at->op == OP_EQUAL || at->op == OP_NOT_EQUAL;
    if (!(is_bool(f, literal) && is_condition(f, operand)) &&
        !(loose && (is_bool(f, literal) || is_null(f, literal))))
        return false;
    *out = negated(branch(f, operand));
    if (is_null(f, literal))
        doubt_mentioned(f, &out->yes, operand);
    if (is_true(f, literal))
        *out = negated(*out);
    return true;
}

static outcome branch_comparison(flow *f, const syntax *at) {
    const syntax *left = at + 1, *right = last_child(at);
    outcome ways;
    if (at->op > OP_NOT_EQUAL || !branch_on_operand(f, at, &ways)) {
        value a = evaluate(f, left), b = evaluate(f, right);
        if (at->op >= OP_EQUAL) {
            doubt_mentioned(f, &f->now, at);
            ways = fork_bool(f);
            test_version(f, at, &ways);
            return ways;
        }
        ways = fork_bool(f);
        narrow_by_identity(f, &ways, left, a, b);
        narrow_by_identity(f, &ways, right, b, a);
    }
    return at->op == OP_NOT_IDENTICAL || at->op == OP_NOT_EQUAL ? negated(ways) : ways;
}

static outcome branch_isset(flow *f, const syntax *list) {
    state unset = UNREACHABLE;
    EACH_CHILD (subject, list) {
        value before = evaluate(f, subject);
        state missing = copy_state(f, &f->now);
        narrow(f, &missing, subject, before, PHLAT_NULL, true);
        merge_state(f, &unset, missing);
        narrow(f, &f->now, subject, before, PHLAT_NULL, false);
    }
    return (outcome){f->now, unset, {PHLAT_BOOL}};
}

/* The type that a function such as is_int() tests for, or 0. */
static ref type_tested_by(slice function) {
    static const struct {
        const char *name;
        ref type;
    } TESTS[] = {{"is_array", PHLAT_ARRAY},       {"is_string", PHLAT_STRING},
                 {"is_int", PHLAT_INT},           {"is_integer", PHLAT_INT},
                 {"is_long", PHLAT_INT},          {"is_float", PHLAT_FLOAT},
                 {"is_double", PHLAT_FLOAT},      {"is_bool", PHLAT_BOOL},
                 {"is_null", PHLAT_NULL},         {"is_object", PHLAT_OBJECT},
                 {"is_numeric", PHLAT_NUMERIC},   {"is_scalar", PHLAT_SCALAR},
                 {"is_resource", PHLAT_RESOURCE}, {"is_iterable", PHLAT_ITERABLE},
                 {"is_callable", PHLAT_CALLABLE}};
    for (size_t i = 0; slice_starts(function, "is_") && i < COUNT_OF(TESTS); i++)
        if (slice_is(function, TESTS[i].name))
            return TESTS[i].type;
    return 0;
}

/* The name of a call that is a test, as is_int() is; else an empty slice. */
static slice test_called(flow *f, const syntax *at) {
    slice name = at->kind == N_CALL ? unrooted(text_at(f, at + 1)) : slice_of("");
    if (!type_tested_by(name))
        return slice_of("");
    return arguments_of(at)->size > 1 ? builtin_called(f, at) : slice_of("");
}

/* A test such as is_error($a) may hold for a value that the docblock of $a leaves out. */
static void distrust_arguments(flow *f, state *in, const syntax *call_at) {
    EACH_CHILD (given, arguments_of(call_at)) {
        path at = path_of(f, tested_in(last_child(given)), false);
        value fact = at < in->count ? in->facts[at] : UNKNOWN;
        if (fact.flags & V_DOCUMENTED)
            set_fact(f, in, at, UNKNOWN);
        else if (lies_within(f->w, fact.type, CELLS_ARRAY))
            set_fact(f, in, at, (value){PHLAT_ARRAY, V_LOOSE});
    }
}

static outcome branch_test(flow *f, const syntax *at, slice name) {
    const syntax *list = arguments_of(at), *subject = last_child(list + 1);
    value before = evaluate(f, subject);
    for (const syntax *extra = next_child(list, list + 1); extra; extra = next_child(list, extra))
        forget_target(f, last_child(extra));
    outcome ways = fork_bool(f);
    ref type = type_tested_by(name);
    if (subject->kind == N_CALL)
        distrust_arguments(f, &ways.yes, subject);
    if (type == PHLAT_CALLABLE) {
        doubt_mentioned(f, &ways.yes, subject);
        doubt_mentioned(f, &ways.no, subject);
    } else if (type) {
        narrow_both(f, &ways, subject, before, type);
    }
    return ways;
}

/* Such as is_file(), which takes one type and tests something else. */
static bool is_file_test(const call *made) {
    return made->callee.found && !made->callee.found->file && made->count > 0 &&
           made->arguments[0].taker && made->arguments[0].taker->declared.native == PHLAT_STRING;
}

static outcome branch_call(flow *f, const syntax *at) {
    call made = evaluate_call(f, at);
    bool asserts = made.callee.types && made.callee.types->assertions;
    if (!asserts)
        doubt_mentioned(f, &f->now, at);
    outcome ways = fork_state(f, made.result);
    if (!asserts && slice_starts(unrooted(called_name(f, at)), "is") && !is_file_test(&made))
        distrust_arguments(f, &ways.yes, at);
    if (finds_feature(f, &made))
        ways.no.foreign = OTHER_LIBRARY;
    apply_assertions(f, &ways.yes, &made, TAG_ASSERT_IF_TRUE, true);
    apply_assertions(f, &ways.no, &made, TAG_ASSERT_IF_TRUE, false);
    apply_assertions(f, &ways.no, &made, TAG_ASSERT_IF_FALSE, true);
    apply_assertions(f, &ways.yes, &made, TAG_ASSERT_IF_FALSE, false);
    return ways;
}

bool is_condition(flow *f, const syntax *at) {
    if (at->kind == N_ISSET || at->kind == N_EMPTY || at->kind == N_INSTANCEOF)
        return true;
    if (at->kind == N_BINARY)
        return at->op <= OP_GREATER_OR_EQUAL && at->op != OP_XOR && at->op != OP_COALESCE;
    return at->kind == N_UNARY ? at->op == OP_NOT : test_called(f, at).length > 0;
}

outcome branch(flow *f, const syntax *at) {
    if (at->kind == N_EMPTY || (at->kind == N_UNARY && at->op == OP_NOT))
        return negated(branch(f, at + 1));
    if (at->kind == N_UNARY && at->op == OP_SILENCE)
        return branch(f, at + 1);
    if (at->kind == N_ISSET)
        return branch_isset(f, at);
    if (at->kind == N_INSTANCEOF)
        return branch_instanceof(f, at);
    if (at->kind == N_BINARY && is_condition(f, at)) {
        if (at->op == OP_AND || at->op == OP_OR)
            return branch_logical(f, at);
        return branch_comparison(f, at);
    }
    if (at->kind >= N_CALL && at->kind <= N_STATIC_CALL && f->w->project->world) {
        slice test = test_called(f, at);
        return test.length > 0 ? branch_test(f, at, test) : branch_call(f, at);
    }
    value result = evaluate(f, at);
    if (is_bool(f, at) || at->kind == N_INT) {
        outcome always = {f->now, UNREACHABLE, result};
        return lies_within(f->w, result.type, CELLS_FALSY) ? negated(always) : always;
    }
    outcome ways = fork_state(f, result);
    narrow_by_truth(f, &ways, at);
    return ways;
}

value evaluate_condition(flow *f, const syntax *at) {
    outcome ways = branch(f, at);
    bool both = !ways.yes.unreachable && !ways.no.unreachable;
    for (path i = 1; both && i < ways.yes.count; i++)
        if (i >= ways.no.count || ways.yes.facts[i].type != ways.no.facts[i].type)
            ways.yes.facts[i].flags |= V_LOOSE;
    f->now = merged(f, ways.yes, ways.no);
    return (value){PHLAT_BOOL, V_COARSE};
}
