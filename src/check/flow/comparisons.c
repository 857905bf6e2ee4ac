#include "check/flow/comparisons.h"

#include <stdlib.h>

#include "check/flow/expressions.h"
#include "check/model/constants.h"
#include "check/model/symbol_index.h"
#include "check/types/fold.h"
#include "check/types/numbers.h"

/* ---- Equality ---- */

/* What may be identical to some value of a type. The lattice tells 0.0 from -0.0, and PHP does not.
 * Arrays are compared by their values alone, and objects whatever their template arguments. */
static ref identical_to(worker *w, ref type, ref unused) {
    (void)unused;
    ref_span members = members_of(w->s, type);
    ref_list all = {0};
    for (uint32_t i = 0; i < members.count; i++) {
        ref each = members.at[i];
        if (kind_of(each) == PHLAT_KIND_OBJECT)
            each = make_object(w->s, element_of(w->s, each)->is.name, NULL, 0);
        else if (kind_of(each) == PHLAT_KIND_CALLABLE && lies_within(w, each, CELL_OBJECT))
            each = make_flagged(w->s, PHLAT_KIND_CALLABLE, PHLAT_CALLABLE_CLOSURE);
        else if (lies_within(w, each, CELL_FLOAT_ZERO | CELL_FLOAT_MINUS_ZERO))
            each = make_either(w->s, make_float(w->s, 0.0), make_float(w->s, -0.0));
        ref_list_push(w->s, &all, each);
    }
    return make_union(w->s, all.at, all.count);
}

static ref only_value(worker *w, ref type) {
    bool is_nan = is_float_literal(w->s, type) && !fold_binary(w->s, OP_IDENTICAL, type, type);
    return is_single_value(w->s, type) && !is_nan ? identical_to(w, type, 0) : PHLAT_NEVER;
}

static equality_tests identity_tests(worker *w, value other) {
    return (equality_tests){
        {memoised(w, identical_to, whole_type(w, other), 0),
         memoised(w, identical_to, other.native, 0)},
        {other.flags & (V_OVERFLOWS | V_WAS_KEY) && !is_literal(w->s, other.type)
             ? PHLAT_NEVER
             : only_value(w, other.type),
         only_value(w, other.native), true}};
}

/* The members of `subject` that `op` certainly gives `wanted` for, with the literal `other`. */
static ref members_deciding(worker *w, ref subject, syntax_operator op, ref other, ref wanted) {
    ref_span members = members_of(w->s, subject);
    ref_list found = {0};
    for (uint32_t i = 0; i < members.count && is_literal(w->s, other); i++) {
        ref listed[2];
        uint32_t count = list_values(w->s, members.at[i], listed, 2);
        for (uint32_t k = 0; k < count; k++)
            if (fold_binary(w->s, op, listed[k], other) == wanted)
                ref_list_push(w->s, &found, listed[k]);
    }
    return make_union(w->s, found.at, found.count);
}

typedef struct {
    ref never_equal, always_equal;
} loose_classes;

static ref enums_in(worker *w, ref type) {
    ref_span members = members_of(w->s, type);
    ref_list found = {0};
    for (uint32_t i = 0; i < members.count; i++)
        if (kind_of(members.at[i]) == PHLAT_KIND_ENUM)
            ref_list_push(w->s, &found, members.at[i]);
    return make_union(w->s, found.at, found.count);
}

/* An int's literal, or that of the int which a string of digits is; otherwise 0. */
static ref integer_spelled(phlat_session *s, ref literal) {
    enum { DECIMAL = 10, MOST_BYTES = 18 };
    if (!is_string_literal(s, literal))
        return is_int_literal(s, literal) ? literal : 0;
    size_t length = name_slice(s, literal).length;
    char *end;
    int64_t number = strtoll(name_text(s, literal), &end, DECIMAL);
    bool is_whole = length > 0 && length <= MOST_BYTES && end == name_text(s, literal) + length;
    return is_whole ? make_int(s, number) : 0;
}

/* The rules here hold in PHP 7 too, where 0 equals any word. */
static loose_classes loosely_against(worker *w, ref subject, ref other) {
    phlat_session *s = w->s;
    if (other == PHLAT_TRUE || other == PHLAT_FALSE) {
        ref truthy = truthy_part(w, subject, true), falsy = truthy_part(w, subject, false);
        ref only_truthy = subtract(w, truthy, falsy),
            only_falsy = drop_families(w, falsy, CELL_OBJECT);
        return other == PHLAT_TRUE ? (loose_classes){only_falsy, only_truthy}
                                   : (loose_classes){only_truthy, only_falsy};
    }
    if (other == PHLAT_NULL) {
        ref equal = subtract(w, PHLAT_FALSY_MIXED, make_name(s, "0"));
        return (loose_classes){
            make_either(s,
                        subtract(w, truthy_part(w, subject, true), truthy_part(w, subject, false)),
                        make_name(s, "0")),
            meet(w, subject, equal)};
    }
    loose_classes found = {PHLAT_NEVER, only_value(w, other)};
    cells own = may_of(w, other);
    bool comparable = w->index->php_version >= 80000 ||
                      !may_be(w, subject, CELLS_STRING) == !(own & CELLS_STRING);
    if (comparable) {
        found.never_equal = members_deciding(w, subject, OP_EQUAL, other, PHLAT_FALSE);
        found.always_equal = make_either(s, found.always_equal,
                                         members_deciding(w, subject, OP_EQUAL, other, PHLAT_TRUE));
    }
    /* Since PHP 8, a number and a word are compared as strings. */
    cells words = CELLS_WORD | CELL_STRING_EMPTY;
    if (w->index->php_version >= 80000 && !(own & ~words))
        found.never_equal = make_either(s, found.never_equal, PHLAT_INT);
    ref number = integer_spelled(s, other);
    if (number)
        found.never_equal = make_either(s, found.never_equal, subtract(w, PHLAT_INT, number));
    if (!(own & CELLS_FALSY))
        found.never_equal = make_union(s, (ref[]){found.never_equal, PHLAT_NULL, PHLAT_FALSE}, 3);
    if (lies_within(w, other, CELLS_ARRAY))
        found.never_equal = make_either(s, found.never_equal,
                                        families_type(w, CELLS_INT | CELLS_FLOAT | CELLS_STRING));
    else if (lies_within(w, other, CELLS_INT | CELLS_FLOAT | CELLS_STRING))
        found.never_equal =
            make_union(s, (ref[]){found.never_equal, PHLAT_ARRAY, enums_in(w, subject)}, 3);
    return found;
}

/* Between these, `==` is `===`. */
static bool compares_strictly(worker *w, ref subject, ref other) {
    cells own = may_of(w, other),
          beside = may_of(w, subject) & (own & CELLS_FALSY ? CELLS_ALL : ~(CELL_NULL | CELL_FALSE));
    bool are_cases =
        kind_of(members_of(w->s, other).at[0]) == PHLAT_KIND_ENUM && kind_of(other) != KIND_UNION;
    return (!(own & ~CELLS_INT) && !(beside & ~CELLS_INT)) ||
           (are_cases && !(beside & CELL_TRUE)) ||
           (!(own & ~(CELLS_WORD | CELL_STRING_EMPTY)) && !(beside & ~CELLS_STRING)) ||
           (other == PHLAT_EMPTY_ARRAY && !(beside & ~CELLS_ARRAY));
}

equality_tests tests_for_equality(worker *w, value subject, value other, bool strict) {
    subject = without_presumption(subject);
    other = without_presumption(other);
    if (strict || compares_strictly(w, whole_type(w, subject), whole_type(w, other))) {
        equality_tests found = identity_tests(w, other);
        if (!strict && !compares_strictly(w, subject.native, other.native))
            found.equal.native = 0;
        found.partial = is_unknown(w, other.type);
        return found;
    }
    loose_classes by_type = loosely_against(w, subject.type, other.type);
    loose_classes by_native = rests_on_docblock(subject) || rests_on_docblock(other)
                                  ? loosely_against(w, subject.native, other.native)
                                  : by_type;
    return (equality_tests){{by_type.never_equal, by_native.never_equal, true},
                            {by_type.always_equal, by_native.always_equal, true},
                            !may_be(w, other.type, CELL_NULL | CELLS_BOOL) ||
                                !is_single_value(w->s, other.type)};
}

static void narrow_by_equality(flow *f, outcome *ways, const syntax *at, value other, bool strict) {
    value subject = facts_at(f, at)->value;
    if (is_single_value(f->s, subject.native) && !is_single_value(f->s, other.native))
        return;
    equality_tests tests = tests_for_equality(f->w, subject, other, strict);
    narrow(f, &ways->yes, at, tests.equal);
    narrow(f, &ways->no, at, tests.unequal);
    if (tests.partial)
        doubt_expression(f, &ways->yes, at, V_DOUBTS);
    else if (other.flags & V_DOUBTS)
        doubt_expression(f, &ways->yes, at, other.flags & V_DOUBTS);
    /* The lattice keeps `string` for what is left of it without one literal. */
    if (literal_string(f->s, other.type) && other.type != PHLAT_EMPTY_STRING)
        doubt_expression(f, &ways->no, at, V_COARSE);
}

/* ---- Order ---- */

static syntax_operator mirrored(syntax_operator op) {
    static const syntax_operator MIRRORS[] = {OP_GREATER, OP_GREATER_OR_EQUAL, OP_LESS,
                                              OP_LESS_OR_EQUAL};
    return MIRRORS[op - OP_LESS];
}

static syntax_operator negated(syntax_operator op) {
    static const syntax_operator OPPOSITES[] = {OP_GREATER_OR_EQUAL, OP_GREATER, OP_LESS_OR_EQUAL,
                                                OP_LESS};
    return OPPOSITES[op - OP_LESS];
}

/* The values of `subject` for which `subject op other` cannot hold. */
static ref failing(worker *w, ref subject, syntax_operator op, ref other) {
    ref decided = members_deciding(w, subject, op, other, PHLAT_FALSE);
    if (other == PHLAT_NEVER || !lies_within(w, upper_bound(w, other), CELLS_INT))
        return decided;
    int_range ends = int_range_of(w, other);
    bool below = op == OP_LESS || op == OP_LESS_OR_EQUAL,
         strict = op == OP_LESS || op == OP_GREATER;
    /* An end that is open says nothing worth keeping. */
    if (ends.lo != ends.hi && (below ? ends.hi == INT64_MAX : ends.lo == INT64_MIN))
        return decided;
    if (below && !strict && ends.hi == INT64_MAX)
        return decided;
    if (!below && !strict && ends.lo == INT64_MIN)
        return decided;
    bool at_limit = below ? ends.hi == COUNTING_LIMIT : ends.lo == -COUNTING_LIMIT;
    int64_t slack = !strict || at_limit;
    return make_either(w->s, decided,
                       below ? make_int_range(w->s, ends.hi + slack, INT64_MAX)
                             : make_int_range(w->s, INT64_MIN, ends.lo - slack));
}

static void narrow_by_order(flow *f, state *in, const syntax *at, syntax_operator op, value other) {
    worker *w = f->w;
    value subject = facts_at(f, at)->value;
    other = without_presumption(other);
    ref excluded =
        other.flags & V_OVERFLOWS ? PHLAT_NEVER : failing(w, subject.type, op, other.type);
    narrow(f, in, at, (test){excluded, failing(w, subject.native, op, other.native), true});
    if (!is_literal(f->s, other.type) || !lies_within(w, subject.type, CELLS_INT))
        doubt_expression(f, in, at, V_COARSE);
}

/* ---- Versions ---- */

static bool names_version(const flow *f, const syntax *at) {
    slice name = at->kind == N_CLASS_CONSTANT ? text_at(f, child_at(at, 1)) : text_at(f, at);
    return (at->kind == N_CONSTANT || at->kind == N_CLASS_CONSTANT) && slice_find(name, "VERSION");
}

/* Code under a test of PHP's version is foreign if the version that is checked for fails the test.
 * Under a test of any other version, both ways may be. */
static void mark_foreign(flow *f, outcome *ways, const syntax *at) {
    const syntax *sides[] = {at + 1, child_at(at, 1)};
    ref types[] = {facts_at(f, sides[0])->value.type, facts_at(f, sides[1])->value.type};
    for (unsigned i = 0; i < 2; i++) {
        if (!names_version(f, sides[i]))
            continue;
        ref holds = 0;
        if (slice_is(unrooted(text_at(f, sides[i])), "PHP_VERSION_ID")) {
            types[i] = make_int(f->s, f->w->index->php_version + 99);
            holds = fold_binary(f->s, at->op, types[0], types[1]);
        }
        ways->yes.foreign |= holds != PHLAT_TRUE;
        ways->no.foreign |= holds != PHLAT_FALSE;
    }
}

/* `isset($a) === false` is `!isset($a)`. */
static bool compares_condition(flow *f, const syntax *at, outcome *ways) {
    const syntax *sides[] = {at + 1, next_sibling(at + 1)};
    for (unsigned i = 0; i < 2 && at->op < OP_LESS; i++) {
        ref literal = sides[i]->kind == N_CONSTANT ? keyword_constant(text_at(f, sides[i])) : 0;
        if (!literal || literal == PHLAT_NULL || !is_condition(sides[!i]))
            continue;
        evaluate(f, sides[i]);
        *ways = branch(f, sides[!i]);
        if ((literal == PHLAT_TRUE) != (at->op == OP_IDENTICAL || at->op == OP_EQUAL))
            *ways = (outcome){ways->no, ways->yes};
        return true;
    }
    return false;
}

outcome branch_on_comparison(flow *f, const syntax *at) {
    outcome ways;
    if (compares_condition(f, at, &ways))
        return ways;
    const syntax *left = at + 1, *right = child_at(at, 1);
    value first = evaluate(f, left);
    uint32_t doubts = f->space->doubts;
    value second = evaluate(f, right);
    bool ran_other_code = f->space->doubts != doubts;
    ways = (outcome){f->now, f->now};
    if (left->kind == N_VARIABLE && !same_value(operand_when_used(f, left), first))
        return ways;
    bool strict = at->op == OP_IDENTICAL || at->op == OP_NOT_IDENTICAL;
    if (at->op >= OP_LESS) {
        narrow_by_order(f, &ways.yes, left, at->op, second);
        narrow_by_order(f, &ways.no, left, negated(at->op), second);
    } else {
        narrow_by_equality(f, &ways, left, second, strict);
    }
    /* What the right ran came after the left was read. */
    if (ran_other_code) {
        doubt_fragile(f->space, &ways.yes, 0);
        doubt_fragile(f->space, &ways.no, 0);
    }
    if (at->op >= OP_LESS) {
        narrow_by_order(f, &ways.yes, right, mirrored(at->op), first);
        if (!may_be(f->w, first.native, CELL_FLOAT_OTHER) || is_literal(f->s, second.native))
            narrow_by_order(f, &ways.no, right, mirrored(negated(at->op)), first);
    } else {
        narrow_by_equality(f, &ways, right, first, strict);
    }
    if (at->op == OP_NOT_IDENTICAL || at->op == OP_NOT_EQUAL)
        ways = (outcome){ways.no, ways.yes};
    mark_foreign(f, &ways, at);
    return ways;
}
