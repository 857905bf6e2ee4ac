/* The lattice operations, for the rest of the library. Operands must be expanded. Each function
 * overwrites `*report`, frees the scratch memory that it used, and may call session_fail(). An
 * answer depends on the operands, the options and the world alone. */
#ifndef PHLAT_CORE_LATTICE_LATTICE_H
#define PHLAT_CORE_LATTICE_LATTICE_H

#include "core/types/types.h"

/* Raised whenever some query's answer changes, so that stored answers can be told stale. */
enum { LATTICE_RULES_VERSION = 1 };

extern const phlat_options LATTICE_DEFAULTS;
extern const phlat_options LATTICE_EXACT; /* Sets and nothing else: no coercion, no widening. */

typedef bool lattice_relation(phlat_session *s, ref a, ref b, const phlat_options *options,
                              phlat_report *report);
typedef ref lattice_operation(phlat_session *s, ref a, ref b, const phlat_options *options,
                              phlat_report *report);

lattice_relation lattice_refines, lattice_overlaps, lattice_equivalent;
lattice_operation lattice_meet, lattice_join, lattice_subtract, lattice_narrow;

ref lattice_canonical(phlat_session *s, ref a, const phlat_options *options, phlat_report *report);
phlat_narrowing lattice_narrowing(phlat_session *s, ref a, ref b);

/* The stated bound of a template element, else the world's, expanded. */
ref template_bound(phlat_session *s, const element *variable);

#endif
