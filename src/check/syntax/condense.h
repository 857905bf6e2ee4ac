/* The text that tree-sitter gets: the file's code without its comments, inline HTML and the insides
 * of strings, and with short stand-ins for long names. That is a third of the bytes, all ASCII
 * whatever the file's encoding. Newer syntax that the grammar lacks is respelled on the way. */
#ifndef PHLAT_CHECK_SYNTAX_CONDENSE_H
#define PHLAT_CHECK_SYNTAX_CONDENSE_H

#include "check/syntax/tree.h"

/* All zeroes is ready for use, and it may be used again. */
typedef struct {
    VECTOR(char) code;
    VECTOR(uint32_t) origins; /* For each byte of `code`, the offset in the source it stands for. */
    VECTOR(comment) comments;
} condensed;

void condense(phlat_session *s, slice source, bool bodies, condensed *out);
void condensed_free(condensed *used);

#endif
