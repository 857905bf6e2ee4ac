/* The parts of the rule docblock-tag, by what the docblock describes. */
#ifndef PHLAT_CHECK_RULES_DOCBLOCKS_TAG_CHECKS_H
#define PHLAT_CHECK_RULES_DOCBLOCKS_TAG_CHECKS_H

#include "check/rules/docblocks/documented.h"

void check_class_tag(rule_context *r, const docblock *in, doc_tag tag);
void check_function_tag(rule_context *r, const docblock *in, doc_tag tag);
void check_variable_tag(rule_context *r, const docblock *in, doc_tag tag);

/* A function's assertions, conditional types and templates, taken together. */
void check_function_promises(rule_context *r, const docblock *in);

/* The tags on the class's `use` statements. */
void check_trait_uses(rule_context *r);

/* The names and the order of the templates that a docblock declares. */
void check_template_tags(rule_context *r, const docblock *in);

/* Reports "TAG PROBLEM" at the code that the docblock describes. */
void report_tag(rule_context *r, const docblock *in, const doc_tag *tag, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

#endif
