#ifndef PHLAT_BATCH_H
#define PHLAT_BATCH_H

#include "phlat/core.h"

#endif
