/* phlat: the PHP type lattice. Include this header and link with `pkg-config --libs phlat`. */
#ifndef PHLAT_H
#define PHLAT_H

#include "phlat/batch.h"
#include "phlat/core.h"
#include "phlat/generics.h"
#include "phlat/notation.h"
#include "phlat/world.h"

#endif
