/* The placeholders in a format of sprintf(). */
#ifndef PHLAT_CHECK_FLOW_BUILTINS_FORMAT_H
#define PHLAT_CHECK_FLOW_BUILTINS_FORMAT_H

#include "check/base/worker.h"

/* `%[position$][flags][width][.precision]letter` */
typedef struct {
    int position, width, precision; /* 0, 0 and -1 if left out. */
    bool to_left, with_sign;
    char padding, letter;
} conversion;

/* Reads what follows a `%`. A `*`, or a mistake, gives a letter that is no conversion. */
conversion read_conversion(slice *rest);

/* The same in a format of sscanf(): what it gives, `never` if nothing, and 0 if it is not
 * understood.
 */
ref read_scanned(worker *w, slice *rest);

#endif
