/* The order in which people expect members and keys. It looks at content alone, and is the same
 * for a class whether or not its name has been resolved. */
#ifndef PHLAT_IO_NOTATION_PRINT_ORDER_H
#define PHLAT_IO_NOTATION_PRINT_ORDER_H

#include "core/types/types.h"

/* A piece of printed text. Items are compared field by field, and last by their text. */
typedef struct {
    uint32_t group;
    int64_t first, second;
    byte_span word; /* A string's own bytes, without its quotes and escapes; or none. */
    byte_span printed;
} printed_item;

printed_item order_of_operand(const phlat_session *s, ref type, size_t printed_length);
printed_item order_of_key(const phlat_session *s, ref key, size_t printed_length);

/* `out` ends with the items, side by side from `start`. Sorts them, drops those that read the same,
 * and puts `separator` between them. */
void put_in_order(phlat_session *s, printed_item *items, uint32_t count, const char *separator,
                  size_t start, text *out);

#endif
