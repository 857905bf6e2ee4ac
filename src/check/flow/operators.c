/* The types of PHP's operators and casts. */
#include "check/flow/flow.h"

enum { LONGEST_JOINED = 200 };

static value coarse(ref type, uint32_t flags) {
    return (value){type, (flags & V_DOCUMENTED) | V_COARSE};
}

static value concatenate(flow *f, value left, value right) {
    if (!left.type || !right.type || ((left.flags | right.flags) & (V_DOCUMENTED | V_LOOSE)) ||
        !is_string_literal(f->s, left.type) || !is_string_literal(f->s, right.type))
        return coarse(PHLAT_STRING, 0);
    slice a = name_slice(f->s, left.type), b = name_slice(f->s, right.type);
    char bytes[LONGEST_JOINED];
    if (a.length + b.length > sizeof bytes)
        return coarse(PHLAT_STRING, 0);
    memcpy(bytes, a.at, a.length);
    memcpy(bytes + a.length, b.at, b.length);
    return (value){make_string(f->s, bytes, a.length + b.length)};
}

/* Returns false if the result is not an int, or the operator is not one that is worked out. */
static bool compute(syntax_operator op, int64_t a, int64_t b, int64_t *out) {
    switch (op) {
    case OP_ADD:
        return !__builtin_add_overflow(a, b, out);
    case OP_SUBTRACT:
        return !__builtin_sub_overflow(a, b, out);
    case OP_MULTIPLY:
        return !__builtin_mul_overflow(a, b, out);
    case OP_SHIFT_LEFT:
        return b >= 0 && b < 63 && !__builtin_mul_overflow(a, INT64_C(1) << b, out);
    case OP_BIT_AND:
        *out = a & b;
        return true;
    case OP_BIT_OR:
        *out = a | b;
        return true;
    default:
        return false;
    }
}

/* Overflow into a float is passed over, as PHP's analysers do. */
static value arithmetic(flow *f, syntax_operator op, value left, value right) {
    const worker *w = f->w;
    uint32_t flags = left.flags | right.flags;
    if (lies_within(w, left.type, CELLS_FLOAT) || lies_within(w, right.type, CELLS_FLOAT))
        return coarse(PHLAT_FLOAT, flags);
    if (op != OP_DIVIDE && op != OP_POWER && lies_within(w, left.type, CELLS_INT) &&
        lies_within(w, right.type, CELLS_INT))
        return coarse(PHLAT_INT, flags);
    cells number = CELLS_SCALAR | CELL_NULL;
    if (op == OP_ADD && !lies_within(w, left.type, number) && !lies_within(w, right.type, number))
        return lies_within(w, left.type, CELLS_ARRAY) || lies_within(w, right.type, CELLS_ARRAY)
                   ? (value){PHLAT_ARRAY}
                   : UNKNOWN;
    return (value){make_either(f->s, PHLAT_INT, PHLAT_FLOAT), V_LOOSE};
}

/* Objects such as GMP's numbers give operators meanings of their own. */
static bool may_overload(const flow *f, value operand) {
    return operand.type && (may_of(f->w, operand.type) & CELL_OBJECT);
}

value apply_operator(flow *f, syntax_operator op, value left, value right) {
    int64_t computed;
    if (op == OP_CONCAT)
        return concatenate(f, left, right);
    if (op == OP_XOR)
        return (value){PHLAT_BOOL};
    if (op == OP_COMPARE)
        return (value){make_int_range(f->s, -1, 1)};
    if (op == OP_PIPE || may_overload(f, left) || may_overload(f, right))
        return UNKNOWN;
    if (left.type && right.type && is_int_literal(f->s, left.type) &&
        is_int_literal(f->s, right.type) &&
        compute(op, element_of(f->s, left.type)->is.lo, element_of(f->s, right.type)->is.lo,
                &computed))
        return (value){make_int(f->s, computed), left.flags | right.flags};
    if (op == OP_MODULO || op == OP_SHIFT_LEFT || op == OP_SHIFT_RIGHT)
        return coarse(PHLAT_INT, 0);
    if (op < OP_BIT_AND)
        return arithmetic(f, op, left, right);
    /* Of two strings, the bitwise operators make a string. */
    cells other = CELLS_ALL & ~(cells)CELLS_STRING;
    return lies_within(f->w, left.type, other) || lies_within(f->w, right.type, other)
               ? coarse(PHLAT_INT, 0)
               : UNKNOWN;
}

value apply_unary(flow *f, syntax_operator op, value operand) {
    if (op == OP_BIT_NOT)
        return lies_within(f->w, operand.type, CELLS_INT) ? coarse(PHLAT_INT, operand.flags)
                                                          : UNKNOWN;
    if (operand.type && is_float_literal(f->s, operand.type)) {
        double number = float_value(element_of(f->s, operand.type));
        return (value){make_float(f->s, op == OP_ADD ? number : -number), operand.flags};
    }
    return apply_operator(f, OP_MULTIPLY, operand, (value){make_int(f->s, op == OP_ADD ? 1 : -1)});
}

value apply_cast(flow *f, syntax_operator op, value operand) {
    static const struct {
        syntax_operator op;
        ref type;
    } CASTS[] = {{OP_TO_INT, PHLAT_INT},     {OP_TO_STRING, PHLAT_STRING},
                 {OP_TO_BOOL, PHLAT_BOOL},   {OP_TO_FLOAT, PHLAT_FLOAT},
                 {OP_TO_ARRAY, PHLAT_ARRAY}, {OP_TO_OBJECT, PHLAT_OBJECT}};
    for (size_t i = 0; i < COUNT_OF(CASTS); i++) {
        ref type = CASTS[i].type;
        if (op != CASTS[i].op)
            continue;
        /* Whoever casts what a docblock describes does not believe it. */
        if (!(operand.flags & V_DOCUMENTED) && lies_within(f->w, operand.type, may_of(f->w, type)))
            return operand;
        return (value){type, type == PHLAT_OBJECT ? V_LOOSE : V_COARSE};
    }
    return UNKNOWN;
}

value coalesce(flow *f, const syntax *left, value known, const syntax *right) {
    state set = copy_state(f, &f->now);
    narrow(f, &set, left, known, PHLAT_NULL, false);
    doubt_mentioned(f, &f->now, left);
    value otherwise = evaluate(f, right);
    merge_state(f, &f->now, set);
    if (!known.type)
        return UNKNOWN;
    /* What cannot be null may still be unset, and nothing says whether it is. */
    if (!(may_of(f->w, known.type) & CELL_NULL))
        otherwise.flags |= V_LOOSE;
    known.type = subtract(f->w, known.type, PHLAT_NULL);
    if (known.type == PHLAT_NEVER && (known.flags & (V_DOCUMENTED | V_LOOSE)))
        return UNKNOWN;
    return join_values(f->w, known, otherwise);
}
