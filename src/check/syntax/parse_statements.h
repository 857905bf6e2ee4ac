/* Files, blocks and simple statements. */
#ifndef PHLAT_CHECK_SYNTAX_PARSE_STATEMENTS_H
#define PHLAT_CHECK_SYNTAX_PARSE_STATEMENTS_H

#include "check/syntax/syntax_errors.h"

void parse_file(php_parser *p);

/* A statement that is the body of another, and so is no declaration. */
void parse_statement(php_parser *p);

/* `{ statements }`. That of a namespace may hold what only the top of a file may. */
void parse_block(php_parser *p);
void parse_namespace_block(php_parser *p);

/* A block of the statements before `closer`, which is not consumed. A branch of an `if` also ends
 * at `else` and `elseif`, and one of a `switch` at `case` and `default`. */
void parse_statements_until(php_parser *p, token_kind closer, token_kind owner);

/* A statement, or `: statements closer;`. */
void parse_body(php_parser *p, token_kind closer);

#endif
