/* Structural substitution of templates. It reads no world and simplifies nothing, so the world
 * itself uses it to compose inherited arguments. */
#ifndef PHLAT_CORE_GENERICS_SUBSTITUTE_H
#define PHLAT_CORE_GENERICS_SUBSTITUTE_H

#include "core/types/types.h"

/* A template is known by its name and its folded owner, whatever bound it states. */
typedef struct {
    ref name, owner;
    ref type;
    uint16_t flow; /* Added to a part whose whole type is this template. */
} binding;

/* `type` with all the bindings applied at once; the same ref if none applies. */
ref substitute_type(phlat_session *s, ref type, const binding *bindings, uint32_t count);

#endif
