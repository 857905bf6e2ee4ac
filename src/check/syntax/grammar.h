/* What each symbol of tree-sitter's PHP grammar becomes in our tree. */
#ifndef PHLAT_CHECK_SYNTAX_GRAMMAR_H
#define PHLAT_CHECK_SYNTAX_GRAMMAR_H

#include <tree_sitter/api.h>

#include "check/syntax/tree.h"

typedef enum {
    AS_NOTHING,
    AS_NODE,
    AS_LEAF,
    AS_CHILDREN, /* They take its place. */
    AS_MODIFIER, /* A flag of its parent. */
    AS_TOKEN     /* Its parent's operator, or a boundary. */
} lowering;

typedef struct {
    uint8_t as, kind, op;
    uint16_t flags;
} symbol_meaning;

enum { GRAMMAR_MAX_SYMBOLS = 512 };

/* NULL if the command was built without it. */
const TSLanguage *grammar_language(void);

/* Fills a table that is indexed by symbol. */
void grammar_meanings(symbol_meaning out[GRAMMAR_MAX_SYMBOLS]);

#endif
