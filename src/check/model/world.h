/* The declarations as a world, in which the lattice answers. */
#ifndef PHLAT_CHECK_MODEL_WORLD_H
#define PHLAT_CHECK_MODEL_WORLD_H

#include "check/model/symbol_index.h"

typedef struct {
    worker *at;
    unsigned count;
} worker_list;

/* A world that describes each class when the lattice first asks for it, on the worker that asks.
 * `workers` must outlast it. */
phlat_world *world_on_demand(worker *w, const worker_list *workers);

/* A world that can be written out: the listed classes, those that have been named, and all that
 * those name in turn. No other thread may be running. */
phlat_world *world_of_everything(worker *w);

#endif
