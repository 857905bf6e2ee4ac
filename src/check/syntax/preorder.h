/* From the parser's nodes to the finished tree, in linear time. */
#ifndef PHLAT_CHECK_SYNTAX_PREORDER_H
#define PHLAT_CHECK_SYNTAX_PREORDER_H

#include "check/syntax/parser_state.h"

/* Returns the root, in the parser's pool after `room` unset nodes. It sets IS_BROKEN, and replaces
 * a statement or member that reaches deeper than SYNTAX_MAX_DEPTH by an N_UNREAD. */
syntax *build_preorder(php_parser *p, uint32_t room);

/* Moves the last `count` nodes, which are whole subtrees, back to the index `first`. For the few
 * constructs whose children are not in the order of the source. */
void move_nodes_back(php_parser *p, uint32_t first, uint32_t count);

#endif
