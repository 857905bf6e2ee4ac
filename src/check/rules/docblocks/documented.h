/* The docblocks that the walk comes to, and the types in their tags. */
#ifndef PHLAT_CHECK_RULES_DOCBLOCKS_DOCUMENTED_H
#define PHLAT_CHECK_RULES_DOCBLOCKS_DOCUMENTED_H

#include "check/rules/common/docblock_names.h"

#define KINDS_WITH_DOCBLOCK DOCUMENTED_KINDS, N_IF, N_WHILE, N_ECHO, N_GLOBAL

typedef enum { OF_CLASS, OF_FUNCTION, OF_MEMBER, OF_STATEMENT } docblock_role;

/* Findings stand at the code that a docblock describes, where an ignore comment can reach them. */
typedef struct {
    docblock_role role;
    const syntax *at;
    slice text;
    slice place;
} docblock;

/* The node's docblock. Its text is empty if there is none; its `at` is NULL if another unit, or
 * another pass, sees to the node. */
docblock docblock_at(const rule_context *r, const syntax *at);

typedef struct {
    const docblock *in;
    doc_tag tag;
    ref type;
    const complaint *complaints;
} tagged_type;

/* Reads again, and visits, the types of each tag that has `sign` in it. */
void each_tagged_type(rule_context *r, const docblock *in, char sign,
                      void (*visit)(rule_context *r, const tagged_type *found));

/* Visits a type and every element inside it, but not the bounds of templates. */
void each_element(rule_context *r, const tagged_type *found, ref type,
                  void (*visit)(rule_context *r, const tagged_type *found, const element *is));

/* The tag that gives a parent its template arguments, such as "@extends". */
const char *tag_for_parent(const class_decl *decl, const parent_link *link);

#endif
