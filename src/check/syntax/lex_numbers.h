/* Integers in four bases, and floats. */
#ifndef PHLAT_CHECK_SYNTAX_LEX_NUMBERS_H
#define PHLAT_CHECK_SYNTAX_LEX_NUMBERS_H

#include "check/syntax/lexer_state.h"

typedef struct {
    const char *end;
    uint64_t value;
    bool overflows; /* It does not fit a signed 64-bit integer, and `value` means nothing. */
    bool is_bad_octal;
    unsigned base;
} integer_scan;

/* Reads the longest integer that starts here. */
integer_scan scan_integer(const char *start);

/* The value of a digit in any base up to 16, or else 16. */
static inline unsigned digit_value(char byte) {
    if (is_digit(byte))
        return (unsigned)(byte - '0');
    unsigned letter = (unsigned)((byte | 0x20) - 'a');
    return letter < 6 ? letter + 10 : 16;
}

const char *lex_number(lexer *lx, const char *start);

#endif
