#include "check/flow/operators.h"

#include "check/model/lineage.h"
#include "check/types/arrays.h"
#include "check/types/fold.h"
#include "check/types/join.h"
#include "check/types/strings.h"
#include "core/runtime/runtime.h"

ref overloading_classes(worker *w, ref type) {
    ref_span members = members_of(w->s, upper_bound(w, type));
    ref found = PHLAT_NEVER;
    for (uint32_t i = 0; i < members.count; i++) {
        const class_decl *decl = class_of_type(w, members.at[i]);
        if (decl && (lineage_of(w, decl)->marks & MARK_OVERLOADS_OPERATORS))
            found = make_either(w->s, found, members.at[i]);
    }
    return found;
}

/* An object of an unknown class may be one that overloads operators. */
static bool may_overload(worker *w, ref type) {
    ref_span members = members_of(w->s, upper_bound(w, type));
    for (uint32_t i = 0; i < members.count; i++)
        if (kind_of(members.at[i]) == PHLAT_KIND_OBJECT && !class_of_type(w, members.at[i]))
            return true;
    return false;
}

static ref compute(worker *w, syntax_operator op, ref a, ref b, bool *overflows) {
    if (op == OP_CONCAT)
        return concatenate(w, as_string(w, a), as_string(w, b));
    ref folded = fold_unions(w, op, a, b);
    if (folded || op == OP_COMPARE)
        return folded ? folded : make_int_range(w->s, -1, 1);
    cells left = bound_cells(w, a), right = bound_cells(w, b);
    ref others = PHLAT_NEVER;
    if ((left | right) & CELL_OBJECT) {
        if (may_overload(w, a) || may_overload(w, b))
            return PHLAT_MIXED;
        ref own[] = {overloading_classes(w, a), overloading_classes(w, b)};
        others = make_either(w->s, own[0], own[1]);
        a = subtract(w, a, own[0]);
        b = subtract(w, b, own[1]);
    }
    if (op == OP_ADD && (left & CELLS_ARRAY) && (right & CELLS_ARRAY))
        others = join(w, others, array_union(w, a, b));
    if (op >= OP_BIT_AND && (left & CELLS_STRING) && (right & CELLS_STRING)) {
        others = join(w, others, PHLAT_STRING);
        if (!((left | right) & ~CELLS_STRING))
            return others;
    }
    return join(w, others, calculate(w, op, as_number(w, a), as_number(w, b), overflows));
}

value apply_operator(worker *w, syntax_operator op, value left, value right) {
    if (op != OP_ADD || !lies_within(w, left.type, CELLS_ARRAY)) {
        left = without_presumption(left);
        right = without_presumption(right);
    }
    if (left.type == PHLAT_NEVER || right.type == PHLAT_NEVER)
        return (value){PHLAT_NEVER, PHLAT_MIXED};
    bool overflows = false, native_overflows = false;
    value result = {compute(w, op, left.type, right.type, &overflows)};
    /* An operator that refuses its operands is reported once. */
    if (result.type == PHLAT_NEVER)
        return UNKNOWN;
    result.native = result.type;
    if (rests_on_docblock(left) || rests_on_docblock(right))
        result.native = op == OP_CONCAT
                            ? PHLAT_STRING
                            : compute(w, op, left.native, right.native, &native_overflows);
    if (overflows || native_overflows)
        result.native = join(w, result.native, PHLAT_FLOAT);
    uint32_t inherited = (left.flags | right.flags) & V_CONTAGIOUS;
    if ((inherited & V_OVERFLOWS) && !is_unknown(w, result.type) &&
        !may_be(w, result.type, CELLS_ARRAY) && (op == OP_CONCAT || op >= OP_MODULO) &&
        op != OP_POWER) {
        /* What a float becomes here cannot be told from the range that it overflowed. */
        result.type = compute(w, op, whole_type(w, left), whole_type(w, right), &native_overflows);
        inherited &= ~(uint32_t)V_OVERFLOWS;
    }
    if (!may_be(w, result.type, CELLS_ARRAY))
        inherited &= V_OVERFLOWS | (op == OP_CONCAT ? 0 : V_LOOSE);
    /* Whether a number is an int or a float is often known better than its type can say. */
    bool undecided =
        may_be(w, result.type, CELLS_INT) && !lies_within(w, result.type, CELLS_INT) &&
        (op == OP_DIVIDE || op == OP_POWER || !lies_within(w, left.type, CELLS_INT | CELLS_FLOAT) ||
         !lies_within(w, right.type, CELLS_INT | CELLS_FLOAT));
    result.flags = inherited | V_COMPUTED | (overflows ? V_OVERFLOWS : 0) |
                   (undecided ? V_LOOSE : 0) | (is_literal(w->s, result.type) ? 0 : V_COARSE);
    return result;
}

static ref complement(worker *w, ref type, ref unused) {
    (void)unused;
    int_range range =
        may_be(w, type, CELLS_FLOAT) ? (int_range){INT64_MIN, INT64_MAX} : int_range_of(w, type);
    ref numbers = range.lo <= range.hi ? make_int_range(w->s, ~range.hi, ~range.lo) : PHLAT_NEVER;
    ref all = join(w, join(w, numbers, overloading_classes(w, type)),
                   may_be(w, type, CELLS_STRING) ? PHLAT_STRING : PHLAT_NEVER);
    return all == PHLAT_NEVER ? PHLAT_MIXED : all;
}

value apply_unary(worker *w, syntax_operator op, value operand) {
    if (op == OP_BIT_NOT) {
        value result = map_value(w, (value){whole_type(w, operand), operand.native}, complement, 0);
        return with_flags(result, V_COMPUTED | V_COARSE |
                                      (kind_of(result.type) == KIND_UNION ? V_LOOSE : 0));
    }
    value result =
        apply_operator(w, OP_MULTIPLY, operand, certainly(make_int(w->s, op == OP_ADD ? 1 : -1)));
    if (is_literal(w->s, operand.native) && !(operand.flags & V_COMPUTED))
        result.flags &= ~(uint32_t)V_COMPUTED;
    return result;
}

/* Null only counts up, booleans stay, and a word counts up by its letters. */
static ref stepped_others(worker *w, ref type, ref op) {
    cells may = bound_cells(w, type);
    ref kept = keep_families(w, type, CELLS_BOOL | (op == OP_ADD ? 0 : CELL_NULL));
    if ((may & CELL_NULL) && op == OP_ADD)
        kept = join(w, kept, make_int(w->s, 1));
    if (may & (CELLS_WORD | CELL_STRING_EMPTY))
        kept = join(w, kept,
                    op == OP_SUBTRACT && (may & CELL_STRING_EMPTY)
                        ? make_either(w->s, PHLAT_STRING, PHLAT_INT)
                        : PHLAT_NON_EMPTY_STRING);
    return kept;
}

static ref steppable(worker *w, ref type, ref unused) {
    (void)unused;
    ref rest = drop_families(w, type, CELL_NULL | CELLS_BOOL);
    return may_be(w, rest, CELLS_NUMERIC_STRING) ? rest : drop_families(w, rest, CELLS_STRING);
}

value apply_step(worker *w, syntax_operator op, value operand) {
    operand = without_presumption(operand);
    if (is_unknown(w, operand.type))
        return UNKNOWN;
    value numbers = map_value(w, operand, steppable, 0),
          others = map_value(w, operand, stepped_others, op);
    value result = numbers.type == PHLAT_NEVER
                       ? NOTHING
                       : apply_operator(w, op, numbers, certainly(make_int(w->s, 1)));
    others.flags |= V_COMPUTED | (may_be(w, others.type, CELLS_STRING) ? V_LOOSE : 0);
    result = join_values(w, result, others);
    result.native = join(
        w, result.native,
        numbers.type == PHLAT_NEVER && numbers.native != PHLAT_NEVER ? PHLAT_MIXED : PHLAT_NEVER);
    return result.type == PHLAT_NEVER ? UNKNOWN : result;
}

static ref cast_type(worker *w, ref type, ref op) {
    static const struct {
        phlat_cast_target target;
        ref general;
    } CASTS[] = {{PHLAT_CAST_INT, PHLAT_INT},       {PHLAT_CAST_FLOAT, PHLAT_FLOAT},
                 {PHLAT_CAST_STRING, PHLAT_STRING}, {PHLAT_CAST_BOOL, PHLAT_BOOL},
                 {PHLAT_CAST_ARRAY, PHLAT_ARRAY},   {PHLAT_CAST_OBJECT, PHLAT_OBJECT}};
    /* The world has only public properties, and some of PHP's classes convert in their own ways. */
    if (may_be(w, type, CELL_OBJECT) && op != OP_TO_OBJECT && op != OP_TO_STRING)
        return CASTS[op - OP_TO_INT].general;
    ref cast = runtime_cast(w->s, type, CASTS[op - OP_TO_INT].target);
    return cast == PHLAT_NEVER && type != PHLAT_NEVER ? CASTS[op - OP_TO_INT].general
                                                      : limit_size(w, cast);
}

static ref remembered_cast(worker *w, ref type, ref op) {
    return memoised(w, cast_type, type, op);
}

value apply_cast(worker *w, syntax_operator op, value operand) {
    if (op == OP_TO_UNSET || op == OP_TO_VOID)
        return certainly(PHLAT_NULL);
    bool keeps = op == OP_TO_ARRAY || op == OP_TO_OBJECT;
    operand = keeps ? operand : without_presumption(operand);
    if (!keeps && (operand.flags & V_OVERFLOWS))
        operand.type = whole_type(w, operand);
    value result = map_value(w, operand, remembered_cast, op);
    result.flags = (keeps ? operand.flags & V_CONTAGIOUS : operand.flags & V_COMPUTED) |
                   (is_literal(w->s, result.type) ? 0 : V_COARSE);
    /* A float is seldom INF or NAN. */
    if (op == OP_TO_STRING && lies_within(w, operand.type, CELLS_NUMERIC) &&
        may_be(w, result.type, CELLS_WORD))
        result.flags |= V_LOOSE;
    return result;
}
