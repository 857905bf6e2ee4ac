/* `warm`. */
#ifndef PHLAT_BATCH_COMMANDS_WARM_H
#define PHLAT_BATCH_COMMANDS_WARM_H

#include "batch/engine/request.h"

/* Answers logs, and writes the answers to `output` as a cache. */
batch_command batch_warm;

#endif
