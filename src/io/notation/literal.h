/* What printing literals shares with the rest of the notation. */
#ifndef PHLAT_IO_NOTATION_LITERAL_H
#define PHLAT_IO_NOTATION_LITERAL_H

#include "io/notation/notation.h"

/* The size of the first character of one or more bytes; 0 if it is a control or not UTF-8. */
size_t printable_length(const char *bytes, size_t length);

bool all_printable(const char *bytes, size_t length);

void print_integer(int64_t value, text *out);

#endif
