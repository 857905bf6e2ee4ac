/* The manual's section on each rule. The pages of docs/checking/rules are compiled in. */
#ifndef PHLAT_CHECK_FINDINGS_RULE_DOCS_H
#define PHLAT_CHECK_FINDINGS_RULE_DOCS_H

#include "check/base/slice.h"
#include "check/rules/table/rule_table.h"
#include "core/base/text.h"

/* The section as Markdown, without its heading; or the rule's summary if there is none. */
slice rule_section(php_rule rule);

/* Appends the section as plain text: code is indented, and a link is its words. */
void write_rule_section(php_rule rule, text *out);

/* Appends the section's first paragraph, as one line of plain text. */
void write_rule_paragraph(php_rule rule, text *out);

#endif
