/* Ignore comments: `phlat-ignore[-line|-next-line|-file] [RULE[, RULE]...] [any reason]`. */
#ifndef PHLAT_CHECK_FINDINGS_IGNORE_COMMENTS_H
#define PHLAT_CHECK_FINDINGS_IGNORE_COMMENTS_H

#include "check/findings/findings.h"

/* Drops what a `phlat-ignore` comment covers. */
void findings_drop_ignored(findings *list);

#endif
