#include "check/syntax/parse_expressions.h"

#include "check/syntax/parse_operands.h"
#include "check/syntax/parse_variables.h"

typedef struct {
    uint8_t level, op;
} infix_operator;

static const infix_operator INFIX[TOKEN_KIND_COUNT] = {
    [T_OR] = {LEVEL_WORD_OR, OP_OR},
    [T_XOR] = {LEVEL_WORD_XOR, OP_XOR},
    [T_AND] = {LEVEL_WORD_AND, OP_AND},
    [T_QUESTION] = {LEVEL_TERNARY},
    [T_COALESCE] = {LEVEL_COALESCE, OP_COALESCE},
    [T_DOUBLE_BAR] = {LEVEL_OR, OP_OR},
    [T_DOUBLE_AMPERSAND] = {LEVEL_AND, OP_AND},
    [T_BAR] = {LEVEL_BIT_OR, OP_BIT_OR},
    [T_CARET] = {LEVEL_BIT_XOR, OP_BIT_XOR},
    [T_AMPERSAND] = {LEVEL_BIT_AND, OP_BIT_AND},
    [T_EQUAL] = {LEVEL_EQUALITY, OP_EQUAL},
    [T_NOT_EQUAL] = {LEVEL_EQUALITY, OP_NOT_EQUAL},
    [T_LESS_OR_GREATER] = {LEVEL_EQUALITY, OP_NOT_EQUAL},
    [T_IDENTICAL] = {LEVEL_EQUALITY, OP_IDENTICAL},
    [T_NOT_IDENTICAL] = {LEVEL_EQUALITY, OP_NOT_IDENTICAL},
    [T_SPACESHIP] = {LEVEL_EQUALITY, OP_COMPARE},
    [T_LESS] = {LEVEL_ORDER, OP_LESS},
    [T_LESS_OR_EQUAL] = {LEVEL_ORDER, OP_LESS_OR_EQUAL},
    [T_GREATER] = {LEVEL_ORDER, OP_GREATER},
    [T_GREATER_OR_EQUAL] = {LEVEL_ORDER, OP_GREATER_OR_EQUAL},
    [T_PIPE] = {LEVEL_PIPE, OP_PIPE},
    [T_DOT] = {LEVEL_CONCAT, OP_CONCAT},
    [T_SHIFT_LEFT] = {LEVEL_SHIFT, OP_SHIFT_LEFT},
    [T_SHIFT_RIGHT] = {LEVEL_SHIFT, OP_SHIFT_RIGHT},
    [T_PLUS] = {LEVEL_SUM, OP_ADD},
    [T_MINUS] = {LEVEL_SUM, OP_SUBTRACT},
    [T_STAR] = {LEVEL_PRODUCT, OP_MULTIPLY},
    [T_SLASH] = {LEVEL_PRODUCT, OP_DIVIDE},
    [T_PERCENT] = {LEVEL_PRODUCT, OP_MODULO},
    [T_INSTANCEOF] = {LEVEL_INSTANCEOF},
    [T_POWER] = {LEVEL_POWER, OP_POWER}};

/* The plain operator of each `+=`. */
static const uint8_t UPDATES[TOKEN_KIND_COUNT] = {[T_PLUS_ASSIGN] = OP_ADD,
                                                  [T_MINUS_ASSIGN] = OP_SUBTRACT,
                                                  [T_STAR_ASSIGN] = OP_MULTIPLY,
                                                  [T_SLASH_ASSIGN] = OP_DIVIDE,
                                                  [T_PERCENT_ASSIGN] = OP_MODULO,
                                                  [T_POWER_ASSIGN] = OP_POWER,
                                                  [T_DOT_ASSIGN] = OP_CONCAT,
                                                  [T_AMPERSAND_ASSIGN] = OP_BIT_AND,
                                                  [T_BAR_ASSIGN] = OP_BIT_OR,
                                                  [T_CARET_ASSIGN] = OP_BIT_XOR,
                                                  [T_SHIFT_LEFT_ASSIGN] = OP_SHIFT_LEFT,
                                                  [T_SHIFT_RIGHT_ASSIGN] = OP_SHIFT_RIGHT,
                                                  [T_COALESCE_ASSIGN] = OP_COALESCE};

typedef struct {
    uint8_t kind, level, op;
} prefix_operator;

static const prefix_operator PREFIX[TOKEN_KIND_COUNT] = {
    [T_THROW] = {N_THROW, LEVEL_LOWEST},
    [T_INCLUDE] = {N_INCLUDE, LEVEL_LOWEST},
    [T_PRINT] = {N_PRINT, LEVEL_ASSIGNMENT},
    [T_YIELD_FROM] = {N_YIELD_FROM, LEVEL_ASSIGNMENT},
    [T_BANG] = {N_UNARY, LEVEL_NOT, OP_NOT},
    [T_PLUS] = {N_UNARY, LEVEL_UNARY, OP_ADD},
    [T_MINUS] = {N_UNARY, LEVEL_UNARY, OP_SUBTRACT},
    [T_TILDE] = {N_UNARY, LEVEL_UNARY, OP_BIT_NOT},
    [T_AT] = {N_UNARY, LEVEL_UNARY, OP_SILENCE},
    [T_CAST] = {N_CAST, LEVEL_UNARY},
    [T_INCREMENT] = {N_STEP, .op = OP_ADD},
    [T_DECREMENT] = {N_STEP, .op = OP_SUBTRACT}};

bool starts_expression(token_kind kind) {
    return PREFIX[kind].kind != N_NONE || starts_operand(kind);
}

static void parse_prefixed(php_parser *p, node_mark mark) {
    prefix_operator prefix = PREFIX[peek(p)];
    uint8_t op = prefix.kind == N_CAST ? p->next->detail : prefix.op;
    advance(p);
    p->has_yield |= prefix.kind == N_YIELD_FROM;
    if (prefix.kind == N_STEP)
        parse_variable_chain(p);
    else
        parse_expression_above(p, prefix.level);
    finish_node(p, mark, prefix.kind)->op = op;
}

void parse_destructuring_after(php_parser *p, node_mark mark) {
    expect_token(p, T_ASSIGN);
    parse_expression_above(p, LEVEL_ASSIGNMENT);
    finish_node(p, mark, N_ASSIGN);
}

/* An assignment takes the variable on its left whatever stands before that, as in `!$a = f()`. */
void parse_assignment_after(php_parser *p, node_mark mark) {
    token_kind kind = peek(p);
    if (kind == T_ASSIGN && peek_ahead(p, 1) == T_AMPERSAND) {
        advance(p);
        advance(p);
        parse_variable_chain(p);
        finish_node(p, mark, N_BIND);
    } else if (kind == T_ASSIGN || UPDATES[kind]) {
        advance(p);
        parse_expression_above(p, LEVEL_ASSIGNMENT);
        finish_node(p, mark, kind == T_ASSIGN ? N_ASSIGN : N_UPDATE)->op = UPDATES[kind];
    } else if (kind == T_INCREMENT || kind == T_DECREMENT) {
        advance(p);
        finish_node(p, mark, N_STEP)->op = PREFIX[kind].op;
        last_node(p)->flags = IS_POSTFIX;
    }
}

static void parse_ternary(php_parser *p, node_mark mark) {
    if (next_is(p, T_COLON))
        add_none(p);
    else
        parse_expression(p);
    expect_token(p, T_COLON);
    parse_expression_above(p, LEVEL_TERNARY);
    finish_node(p, mark, N_TERNARY);
}

/* `??` and `**` group to the right, and comparisons not at all. */
static void parse_binary(php_parser *p, node_mark mark, infix_operator infix) {
    bool groups_right = infix.level == LEVEL_COALESCE || infix.level == LEVEL_POWER;
    parse_expression_above(p, infix.level - groups_right);
    finish_node(p, mark, N_BINARY)->op = infix.op;
    if ((infix.level == LEVEL_EQUALITY || infix.level == LEVEL_ORDER) &&
        INFIX[peek(p)].level == infix.level)
        fail_expecting(p, "parentheses around one of two comparisons in a row");
}

/* Before PHP 8, `.` binds as `+` does. */
static inline infix_operator next_infix(const php_parser *p) {
    if (next_is(p, T_DOT) && p->lexer.php_version < 80000)
        return (infix_operator){LEVEL_SUM, OP_CONCAT};
    return INFIX[peek(p)];
}

static inline void parse_operators_above(php_parser *p, node_mark mark, precedence level) {
    for (infix_operator infix; (infix = next_infix(p)).level > level;) {
        advance(p);
        if (infix.level == LEVEL_TERNARY) {
            parse_ternary(p, mark);
        } else if (infix.level == LEVEL_INSTANCEOF) {
            parse_class_reference(p);
            finish_node(p, mark, N_INSTANCEOF);
        } else {
            parse_binary(p, mark, infix);
        }
    }
}

void parse_operators_after(php_parser *p, node_mark mark) {
    parse_operators_above(p, mark, LEVEL_LOWEST);
}

void parse_expression_above(php_parser *p, precedence level) {
    if (!enter_nesting(p))
        return;
    node_mark mark = begin_node(p);
    if (PREFIX[peek(p)].kind != N_NONE)
        parse_prefixed(p, mark);
    else
        parse_primary(p);
    parse_operators_above(p, mark, level);
    leave_nesting(p);
}

void parse_expression(php_parser *p) {
    parse_expression_above(p, LEVEL_LOWEST);
}

void parse_discarded_expression(php_parser *p) {
    node_mark mark = begin_node(p);
    bool is_void = accept_token(p, T_VOID_CAST);
    parse_expression(p);
    if (is_void)
        finish_node(p, mark, N_CAST)->op = OP_TO_VOID;
}

void parse_condition(php_parser *p) {
    expect_token(p, T_OPEN_PAREN);
    parse_expression(p);
    expect_token(p, T_CLOSE_PAREN);
}

void parse_initial_value(php_parser *p) {
    if (accept_token(p, T_ASSIGN))
        parse_expression(p);
    else
        add_none(p);
}
