/* Going on after a syntax error, at the next statement or member. */
#ifndef PHLAT_CHECK_SYNTAX_RECOVERY_H
#define PHLAT_CHECK_SYNTAX_RECOVERY_H

#include "check/syntax/parser_state.h"

/* A statement or member that is being parsed. */
typedef struct {
    node_mark mark;
    const token *start, *outer_start;
} list_item;

static inline list_item begin_item(php_parser *p) {
    list_item item = {begin_node(p), p->next, p->recovery.item_start};
    p->recovery.item_start = p->next;
    return item;
}

/* Replaces the item's nodes by one N_UNREAD, and moves on to where the next item seems to start. */
void recover(php_parser *p, const list_item *item, bool is_member) __attribute__((cold));

static inline void finish_item(php_parser *p, const list_item *item, bool is_member) {
    if (has_failed(p))
        recover(p, item, is_member);
    p->recovery.item_start = item->outer_start;
}

/* Whether the next token shows that a method above it lacks a `}`. */
static inline bool method_was_left_open(const php_parser *p) {
    return p->recovery.unpaired_braces > 0 && p->class_depth > 0 && peek(p) >= T_PUBLIC &&
           peek(p) <= T_PRIVATE;
}

/* Consumes the `}` after a list of items. If it is missing, the list ends in an N_UNREAD, so that
 * what it declares is kept. */
void close_items(php_parser *p, const token *brace);

#endif
