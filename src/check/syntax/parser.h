/* Our parser of PHP 7.4 to 8.5. It accepts what PHP's own parser does; what only PHP's compiler
 * refuses is left to the rules. */
#ifndef PHLAT_CHECK_SYNTAX_PARSER_H
#define PHLAT_CHECK_SYNTAX_PARSER_H

#include "check/base/containers.h"
#include "check/syntax/tokens.h"
#include "check/syntax/tree.h"

typedef struct php_parser php_parser;

/* Versions are written as PHP_VERSION_ID is. */
enum { OLDEST_PHP_VERSION = 70400, NEWEST_PHP_VERSION = 80500 };

/* One for each thread. Returns NULL when out of memory. */
php_parser *parser_new(phlat_session *s);
void parser_free(php_parser *parser);

/* The default is the newest. An older version brings back what later ones took away, such as
 * `$text{0}` and a function called `match`. It refuses no newer syntax that it can still read. */
void parser_set_version(php_parser *parser, uint32_t php_version);

/* Parses `tree->source` into `pool`, and fails through the session only for lack of memory. Short
 * of READ_CODE, the blocks of most named functions are empty and IS_SKIPPED; with
 * READ_METHOD_NAMES, most methods are IS_OUTLINE. Errors in those go unnoticed. They declare
 * nothing else, and their comments are kept. With READ_CODE, a table of plain data that the file
 * returns is an empty array. */
void parser_read(php_parser *parser, syntax_tree *tree, reading_depth reading, arena *pool);

/* The whole, in `pool`, of a method that is IS_OUTLINE. If it has a syntax error it is IS_BROKEN,
 * and may have an N_UNREAD for its parameters. */
const syntax *parser_read_method(php_parser *parser, const syntax_tree *tree, const syntax *outline,
                                 arena *pool);

/* A copy, in `pool`, of a function whose block is IS_SKIPPED, with that block parsed. If it has a
 * syntax error, the copy is IS_BROKEN. */
const syntax *parser_read_body(php_parser *parser, const syntax_tree *tree, const syntax *function,
                               arena *pool);

#endif
