/* Quotes the source line of each finding. Only files that have findings are read again. */
#ifndef PHLAT_CHECK_FINDINGS_SOURCE_LINES_H
#define PHLAT_CHECK_FINDINGS_SOURCE_LINES_H

#include "check/findings/findings.h"

/* Fills in the source lines, the columns and the fingerprints. */
void findings_quote_source(findings *list);

#endif
