#include "batch/caches/deferred_world.h"

#include "core/base/memory.h"
#include "io/world/world_file.h"

deferred_world *deferred_world_new(phlat_session *s, byte_slice bytes, bool is_file,
                                   const world_digest *fingerprint) {
    deferred_world *world = mem_alloc(sizeof *world);
    if (!world)
        session_fail_memory(s);
    *world = (deferred_world){*fingerprint, is_file, bytes, .lock = PTHREAD_MUTEX_INITIALIZER};
    return world;
}

deferred_world *deferred_world_copy(phlat_session *s, byte_slice bytes,
                                    const world_digest *fingerprint) {
    deferred_world *world = deferred_world_new(s, bytes, false, fingerprint);
    text_append(&world->copy, bytes.at, bytes.length);
    if (world->copy.failed) {
        deferred_world_free(world);
        session_fail_memory(s);
    }
    world->bytes = slice_of_text(&world->copy);
    return world;
}

void deferred_world_enter(phlat_session *s, deferred_world *world) {
    phlat_status status = PHLAT_OK;
    pthread_mutex_lock(&world->lock);
    if (!world->linked)
        status = (world->is_file ? phlat_world_parse : world_from_msgpack)(
            s, world->bytes.at, world->bytes.length, &world->linked);
    const phlat_world *linked = world->linked;
    pthread_mutex_unlock(&world->lock);
    if (status != PHLAT_OK)
        session_fail_again(s);
    phlat_session_set_world(s, linked);
}

void deferred_world_free(deferred_world *world) {
    if (!world)
        return;
    phlat_world_free(world->linked);
    text_free(&world->copy);
    pthread_mutex_destroy(&world->lock);
    mem_free(world);
}
