/* `pack` and `dump`. */
#ifndef PHLAT_BATCH_COMMANDS_CONVERT_H
#define PHLAT_BATCH_COMMANDS_CONVERT_H

#include "batch/engine/request.h"

/* Copies logs to `output` in its format, and for JSON Lines any other packed file too. Unless the
 * session's world is the empty one, the copy starts with it. */
batch_command batch_convert;

#endif
