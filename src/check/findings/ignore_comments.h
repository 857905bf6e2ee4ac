/* What ignore comments do to the findings. rules/ignores reads them. */
#ifndef PHLAT_CHECK_FINDINGS_IGNORE_COMMENTS_H
#define PHLAT_CHECK_FINDINGS_IGNORE_COMMENTS_H

#include "check/findings/findings.h"

/* Drops what the comments cover, and adds a note for each of ours that is misspelt or hides
 * nothing. Those of other tools count only if `foreign`. */
void findings_drop_ignored(findings *list, bool foreign);

#endif
