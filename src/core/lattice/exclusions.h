/* The excluded classes of a goal by name, so that each inheritor of a seal and each case of an enum
 * is compared only with those that it could be in. */
#ifndef PHLAT_CORE_LATTICE_EXCLUSIONS_H
#define PHLAT_CORE_LATTICE_EXCLUSIONS_H

#include "core/lattice/objects.h"

/* NULL if they are too few to need it. */
const struct exclusion_index *exclusions_index(solver *sv, const class_use *excluded);

/* Those that name the goal's case, or an ancestor of an included class. */
const class_use *exclusions_for(solver *sv, const object_goal *goal);

#endif
