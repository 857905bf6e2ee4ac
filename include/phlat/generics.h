#ifndef PHLAT_GENERICS_H
#define PHLAT_GENERICS_H

#include "phlat/core.h"

#endif
