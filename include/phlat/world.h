#ifndef PHLAT_WORLD_H
#define PHLAT_WORLD_H

#include "phlat/core.h"

#endif
