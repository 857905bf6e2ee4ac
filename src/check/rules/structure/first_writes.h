/* Whether a property has been set yet, at each point of a constructor and of the methods that it
 * calls on its own object. This goes by the text of those, and takes every condition to be open. */
#ifndef PHLAT_CHECK_RULES_STRUCTURE_FIRST_WRITES_H
#define PHLAT_CHECK_RULES_STRUCTURE_FIRST_WRITES_H

#include "check/model/lineage.h"

/* A set of these stands for the ways that lead to a point; it is empty if none does. */
enum {
    WAY_UNSET = 1 << 0,
    WAY_SET = 1 << 1,
    WAY_UNKNOWN = 1 << 2 /* It was tested, or other code got hold of the object. */
};

typedef struct {
    unsigned at_end;
    unsigned at_node;      /* Of the one that is watched. */
    bool is_node_optional; /* It lies in a branch or a loop. */
} first_writes;

/* `watched`, which may be NULL, names the property. Without a constructor the end has WAY_UNSET. */
first_writes follow_constructor(worker *w, const member *property, const syntax *watched);

bool names_property(const phlat_session *s, const syntax_tree *tree, const syntax *at,
                    const member *property);

#endif
