/* Upper bounds of a function of values, such as "the keys of" or "cast to int", lifted from
 * elements to types: a union gives the union of the results, an intersection their meet, a
 * template what its bound gives, and a recursive alias what its body gives. */
#ifndef PHLAT_CORE_GENERICS_PROJECT_H
#define PHLAT_CORE_GENERICS_PROJECT_H

#include "core/types/types.h"

/* Bounds may name one another in a cycle. Past this many, a template is taken as `mixed`. */
enum { MAX_BOUNDS_OPENED = 64 };

typedef struct projection projection;
struct projection {
    /* The result for any other element, negations included. */
    ref (*element)(phlat_session *s, const projection *self, ref type);
    uint32_t operand;   /* For the rule's own use. */
    bool whole_objects; /* Give the rule an intersection of objects as it is. */
    bool within_bound;  /* Set while the element stands for some subtype of itself. */
    uint32_t bounds_opened;
};

ref project_type(phlat_session *s, projection rule, ref type);

#endif
