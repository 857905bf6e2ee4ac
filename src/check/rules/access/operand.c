/* An arithmetic or bitwise operator, a comparison or a cast can work with its operands. */
#include "check/rules/access/operands.h"

enum {
    CELLS_NUMBER_LIKE = CELLS_NUMERIC | CELLS_BOOL | CELL_NULL,
    CELLS_UNSUPPORTED = CELLS_ARRAY | CELL_OBJECT | CELLS_RESOURCE
};

static const char *const SIGNS[] = {
    [OP_ADD] = "+",     [OP_SUBTRACT] = "-", [OP_MULTIPLY] = "*",    [OP_DIVIDE] = "/",
    [OP_MODULO] = "%",  [OP_POWER] = "**",   [OP_SHIFT_LEFT] = "<<", [OP_SHIFT_RIGHT] = ">>",
    [OP_BIT_AND] = "&", [OP_BIT_OR] = "|",   [OP_BIT_XOR] = "^",     [OP_BIT_NOT] = "~"};

/* Only PHP's own classes can overload an operator, but a child of one may implement anything. */
static fitness overloads(worker *w, const class_decl *decl) {
    if (lineage_of(w, decl)->marks & MARK_OVERLOADS_OPERATORS)
        return ALL_FIT;
    return is_interface(decl) ? SOME_FIT : NONE_FIT;
}

/* The classes that replaced resources keep their numbers. */
static fitness has_number(worker *w, const class_decl *decl) {
    return is_handle_class(w, decl->type) ? ALL_FIT : overloads(w, decl);
}

static bool suits(rule_context *r, const syntax *operand, const char *sign, const char *need,
                  cells suitable) {
    value given = value_at(r, operand);
    if (given.type == PHLAT_NULL && !(given.flags & V_DOUBTS) && r->at->kind == N_BINARY)
        suitable &= ~(cells)CELL_NULL;
    return lies_within(r->w, given.type, suitable) ||
           meets(r, operand, given,
                 (requirement){pool_format(r->s, &r->s->scratch, "%s needs %s", sign, need),
                               suitable, php_version(r) < 80000 ? 0 : CELLS_UNSUPPORTED, overloads,
                               .is_rare_in_objects = true});
}

static void check_right(rule_context *r, const syntax *at, const syntax *right) {
    value given = operand_value(r, value_at(r, right));
    bool divides = at->op == OP_DIVIDE || at->op == OP_MODULO;
    if (divides && facts_of(r, at)->reach == REACH_LIVE &&
        !meets(r, right, given,
               (requirement){"a divisor must not be zero",
                             CELLS_ALL &
                                 ~(cells)(CELL_NULL |
                                          (may_be(r->w, given.type, CELL_TRUE) ? 0 : CELL_FALSE))}))
        return;
    cells failing =
        divides ? CELLS_FALSY & ~(cells)(CELL_ARRAY_EMPTY | CELL_STRING_EMPTY) : CELL_INT_NEGATIVE;
    if ((!divides && at->op != OP_SHIFT_LEFT && at->op != OP_SHIFT_RIGHT) ||
        given.type == PHLAT_NEVER || !lies_within(r->w, given.type, failing) ||
        facts_of(r, at)->reach < REACH_LIVE)
        return;
    report(r, rests_on_docblock(given) || php_version(r) < 80000 ? ERROR : REFUSED,
           source_at(r, right), "%s",
           divides ? "this divides by zero" : "this shifts by a negative number");
}

/* Two arrays can be added, and two strings combined bit by bit. */
static void check_arithmetic(rule_context *r, const syntax *at) {
    const syntax *left = at + 1, *right = child_at(at, 1);
    cells a = bound_cells(r->w, operand_value(r, value_at(r, left)).type),
          b = bound_cells(r->w, operand_value(r, value_at(r, right)).type);
    cells suitable = CELLS_NUMBER_LIKE;
    const char *need = "numbers";
    if (at->op == OP_ADD && (a & CELLS_ARRAY) && (b & CELLS_ARRAY)) {
        bool only_arrays = !(a & ~CELLS_ARRAY) || !(b & ~CELLS_ARRAY);
        suitable = CELLS_ARRAY | (only_arrays ? 0 : suitable);
        need = only_arrays ? "an array here" : need;
    } else if (at->op >= OP_BIT_AND && (a & CELLS_STRING) && (b & CELLS_STRING)) {
        suitable |= CELLS_STRING;
    }
    need = at->op == OP_ADD && !(suitable & CELLS_ARRAY) && ((a | b) & CELLS_ARRAY)
               ? "two numbers or two arrays"
               : need;
    if (suits(r, left, SIGNS[at->op], need, suitable) &&
        suits(r, right, SIGNS[at->op], need, suitable))
        check_right(r, at, right);
}

/* An object is no number, and every array is greater than one. */
static void check_comparison(rule_context *r, const syntax *at) {
    const syntax *sides[] = {at + 1, child_at(at, 1)};
    bool orders = at->op >= OP_LESS;
    for (unsigned i = 0; i < 2; i++) {
        ref number = operand_value(r, value_at(r, sides[i])).type;
        if (number != PHLAT_NEVER && lies_within(r->w, number, CELLS_INT | CELLS_FLOAT))
            meets(r, sides[1 - i], with_flags(value_at(r, sides[1 - i]), orders ? 0 : V_LOOSE),
                  (requirement){"a number can only be compared with a scalar",
                                CELLS_ATOMIC | (orders ? 0 : CELLS_ARRAY), 0, overloads});
    }
}

static void check_number_cast(rule_context *r, const syntax *at) {
    value given = operand_value(r, value_at(r, at + 1));
    if (given.type != PHLAT_NEVER && lies_within(r->w, given.type, CELLS_ARRAY) &&
        !(given.flags & V_LOOSE))
        report(r, WARNING, source_at(r, at),
               "an array that is cast to a number gives only 0 or 1; did you mean count()?");
    else
        meets(r, at + 1, value_at(r, at + 1),
              (requirement){"an object cannot be cast to a number", CELLS_ATOMIC | CELLS_ARRAY, 0,
                            has_number});
}

static void check(rule_context *r, const syntax *at) {
    if (facts_of(r, at)->flags & F_FOREIGN)
        return;
    if (at->kind == N_STEP)
        suits(r, at + 1, at->op == OP_ADD ? "++" : "--", "a number",
              CELLS_INT | CELLS_FLOAT | CELLS_STRING | CELL_NULL |
                  (lies_within(r->w, value_at(r, at + 1).type, CELLS_BOOL) ? 0 : CELLS_BOOL));
    else if (at->kind == N_UNARY && at->op == OP_BIT_NOT)
        suits(r, at + 1, "~", "an int or a string", CELLS_INT | CELLS_FLOAT | CELLS_STRING);
    else if (at->kind == N_UNARY && (at->op == OP_ADD || at->op == OP_SUBTRACT))
        suits(r, at + 1, SIGNS[at->op], "a number", CELLS_NUMBER_LIKE);
    else if (at->op == OP_TO_INT || at->op == OP_TO_FLOAT)
        check_number_cast(r, at);
    else if (at->op >= OP_ADD && at->op <= OP_BIT_XOR)
        check_arithmetic(r, at);
    else if (at->op >= OP_EQUAL && at->op <= OP_COMPARE)
        check_comparison(r, at);
}

const rule_hook HOOK_OPERAND = {check, {N_BINARY, N_UPDATE, N_STEP, N_UNARY, N_CAST}};
