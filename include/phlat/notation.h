#ifndef PHLAT_NOTATION_H
#define PHLAT_NOTATION_H

#include "phlat/core.h"

#endif
