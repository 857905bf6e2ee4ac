/* What `refines` shares with its explanation. */
#ifndef PHLAT_CORE_LATTICE_RELATIONS_H
#define PHLAT_CORE_LATTICE_RELATIONS_H

#include "core/lattice/lattice.h"
#include "core/lattice/solver.h"

/* The PHLAT_CAUSE_* that the options allow and that could make `a` refine `b`. */
uint32_t allowances_for(const phlat_session *s, ref a, ref b, const phlat_options *options);

/* A solver that makes those allowances, some of which widen `*b`. */
solver lenient_solver(phlat_session *s, ref a, ref *b, uint32_t causes);

#endif
