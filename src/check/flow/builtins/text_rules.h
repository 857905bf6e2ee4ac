/* What the rules for strings share. */
#ifndef PHLAT_CHECK_FLOW_BUILTINS_TEXT_RULES_H
#define PHLAT_CHECK_FLOW_BUILTINS_TEXT_RULES_H

#include "check/flow/builtins/rule.h"

enum { MAX_FOLDED_BYTES = 512 };

static inline bool is_byte_of(char byte, const char *bytes) {
    return byte && strchr(bytes, byte);
}

/* A string under construction. All zeroes is empty. */
typedef struct {
    char bytes[MAX_FOLDED_BYTES];
    size_t length; /* Past the size of `bytes` once it is too long. */
} folded_text;

void folded_add(folded_text *out, slice piece);
void folded_repeat(folded_text *out, slice piece, size_t length); /* Cut at `length` bytes. */

/* The literal, or 0 if it is too long. */
ref folded_literal(const rule_call *c, const folded_text *made);

/* In the variant of an mb_ function, which is folded only on ASCII and without an encoding. */
enum { MULTIBYTE = 1 << 8, VARIANT_MASK = MULTIBYTE - 1 };

/* Argument 0 of a fold. An encoding would be the argument at `encoding`. */
bool folded_subject(const rule_call *c, uint32_t encoding, slice *out);

/* The cells of an argument as a string; none if it is left out. */
cells string_cells(const rule_call *c, uint32_t index);

/* The cells of strings that have only such letters as strings in `from` have. */
cells same_letters(cells from);

/* Those strings without '', and without '0' too if `truthy`. */
ref string_of_letters(const rule_call *c, cells from, bool non_empty, bool truthy);

#endif
