/* The keys and marks in the tables of a symbol_index. Only the files that fill them need these. */
#ifndef PHLAT_CHECK_MODEL_SYMBOL_KEYS_H
#define PHLAT_CHECK_MODEL_SYMBOL_KEYS_H

#include "check/model/symbol_index.h"

/* The first three are numbered as builtin_kind and sought_kind are. */
typedef enum { SYMBOL_CLASS, SYMBOL_FUNCTION, SYMBOL_CONSTANT, SYMBOL_ALIAS } symbol_kind;

/* What a table holds for a name that is declared in differing ways, and for one that is not. */
extern char contested_symbol, absent_symbol;
#define CONTESTED ((void *)&contested_symbol)
#define ABSENT ((void *)&absent_symbol)

static inline void *declaration(void *found) {
    return found == CONTESTED || found == ABSENT ? NULL : found;
}

static inline uint64_t symbol_key(phlat_session *s, symbol_kind kind, ref name) {
    return (uint64_t)kind << 32 | (kind == SYMBOL_CONSTANT ? name : name_fold(s, name));
}

static inline symbol_kind symbol_kind_for(member_kind kind) {
    return kind == M_FUNCTION ? SYMBOL_FUNCTION : SYMBOL_CONSTANT;
}

#endif
