/* `merge`. */
#ifndef PHLAT_BATCH_SHARDS_MERGE_H
#define PHLAT_BATCH_SHARDS_MERGE_H

#include "batch/engine/request.h"

/* Joins the shards of one run into its `output` and `report`. */
batch_command batch_merge;

#endif
