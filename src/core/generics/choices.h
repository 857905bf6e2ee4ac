/* The search among the alternatives of an inference. */
#ifndef PHLAT_CORE_GENERICS_CHOICES_H
#define PHLAT_CORE_GENERICS_CHOICES_H

#include "core/generics/infer.h"

/* The alternative to take for each choice, in scratch memory: one with which every lower bound is
 * within every upper one, if the search finds that; and among those, one that adds nothing to the
 * other arguments' bounds, else the first. */
const uint32_t *choose_alternatives(phlat_session *s, const inference *call);

#endif
