/* What the parts of the parser share: the place in the tokens, and the nodes so far.
 *
 * It is recursive descent. Each parse_* function consumes one construct and adds one node for it,
 * after those of its children: postorder lets `a` become the child of `a + b` without moving.
 *
 * After a syntax error the next token is T_FAILED, which nothing accepts, so every function returns
 * without consuming more. The nearest list of statements or members then drops their nodes and
 * recovers. So a token may be consumed only once its kind has been tested. */
#ifndef PHLAT_CHECK_SYNTAX_PARSER_STATE_H
#define PHLAT_CHECK_SYNTAX_PARSER_STATE_H

#include "check/syntax/lexer_state.h"
#include "check/syntax/parser.h"

typedef struct {
    const token *failed_at;
    uint32_t count;           /* Of the statements and members that were dropped. */
    int32_t unpaired_braces;  /* `{` less `}`, as far as recovery has not made up for them. */
    const token *item_start;  /* Of the innermost statement or member. */
    const token *quiet_until; /* An error before this token may well follow from the last one. */
    bool has_error, has_limit;
} recovery_state;

struct php_parser {
    phlat_session *s;
    const token *next;
    VECTOR(syntax) nodes; /* In postorder. */
    uint32_t depth;       /* Of recursion. */
    uint32_t class_depth;
    bool has_yield; /* So far, in the innermost function. */
    recovery_state recovery;
    VECTOR(syntax_error) errors;
    VECTOR(uint32_t) first_leaves; /* For build_preorder(). */
    arena *pool;
    lexer lexer;
};

/* ---- Tokens ---- */

static inline token_kind peek(const php_parser *p) {
    return p->next->kind;
}

/* At most TOKEN_MARGIN - 1 further. */
static inline token_kind peek_ahead(const php_parser *p, unsigned distance) {
    return p->next[distance].kind;
}

static inline bool next_is(const php_parser *p, token_kind kind) {
    return p->next->kind == kind;
}

static inline bool has_failed(const php_parser *p) {
    return next_is(p, T_FAILED);
}

static inline void advance(php_parser *p) {
    p->next++;
}

static inline bool accept_token(php_parser *p, token_kind kind) {
    if (!next_is(p, kind))
        return false;
    advance(p);
    return true;
}

/* Whether a list that may end in a comma goes on. It consumes the comma, but not the closer. */
static inline bool list_continues(php_parser *p, token_kind closer) {
    return accept_token(p, T_COMMA) && !next_is(p, closer);
}

/* ---- Nodes ---- */

/* Where a node begins: all nodes added since are its descendants. */
typedef struct {
    uint32_t first, start;
} node_mark;

static inline node_mark begin_node(const php_parser *p) {
    return (node_mark){p->nodes.count, p->next->start};
}

/* The node ends with the last token that was consumed. The result is valid until the next node. */
static inline syntax *finish_node(php_parser *p, node_mark mark, syntax_kind kind) {
    uint32_t end = p->next[-1].end, size = p->nodes.count - mark.first + 1;
    syntax *added = PUSH(p->s, p->nodes);
    *added = (syntax){(uint8_t)kind, OP_NONE, 0, mark.start < end ? mark.start : end, end, size};
    return added;
}

static inline syntax *last_node(const php_parser *p) {
    return &p->nodes.at[p->nodes.count - 1];
}

/* Consumes the next token as a leaf. */
static inline syntax *add_leaf(php_parser *p, syntax_kind kind) {
    syntax *added = PUSH(p->s, p->nodes);
    *added = (syntax){(uint8_t)kind, OP_NONE, 0, p->next->start, p->next->end, 1};
    advance(p);
    return added;
}

static inline void add_none(php_parser *p) {
    finish_node(p, begin_node(p), N_NONE);
}

#endif
