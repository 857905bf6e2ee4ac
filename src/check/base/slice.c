#include "check/base/slice.h"

slice slice_cut(slice *rest, char separator) {
    const char *found = rest->length ? memchr(rest->at, separator, rest->length) : NULL;
    slice head = found ? slice_between(rest->at, found) : *rest;
    *rest = slice_from(*rest, head.length + (found != NULL));
    return head;
}

slice slice_trim(slice piece) {
    while (piece.length > 0 && is_blank(piece.at[0]))
        piece = slice_from(piece, 1);
    while (piece.length > 0 && is_blank(piece.at[piece.length - 1]))
        piece.length--;
    return piece;
}
