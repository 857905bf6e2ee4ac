#include "batch/caches/deferred_world.h"

#include "core/base/memory.h"

deferred_world *deferred_world_new(phlat_session *s, const stored_world *stored) {
    deferred_world *world = mem_alloc(sizeof *world);
    if (!world)
        session_fail_memory(s);
    *world = (deferred_world){stored, .lock = PTHREAD_MUTEX_INITIALIZER};
    return world;
}

void deferred_world_enter(phlat_session *s, deferred_world *world) {
    phlat_status status = PHLAT_OK;
    pthread_mutex_lock(&world->lock);
    if (!world->opened)
        status = stored_world_open(s, world->stored, &world->opened);
    const phlat_world *opened = world->opened;
    pthread_mutex_unlock(&world->lock);
    if (status != PHLAT_OK)
        session_fail_again(s);
    phlat_session_set_world(s, opened);
}

void deferred_world_free(deferred_world *world) {
    if (!world)
        return;
    phlat_world_free(world->opened);
    pthread_mutex_destroy(&world->lock);
    mem_free(world);
}
