/* A store: the interner, with the prelude and the empty world in it. */
#include "core/base/memory.h"
#include "core/types/node.h"
#include "core/world/world.h"

static phlat_status furnish(phlat_session *s) {
    SESSION_TRY(s);
    prelude_intern(s);
    s->store->empty_world = world_new_empty(s);
    return SESSION_DONE(s);
}

phlat_store *phlat_store_new(void) {
    phlat_store *store = mem_zalloc(sizeof *store);
    if (!store)
        return NULL;
    store->nodes = interner_new(INTERNER_DEFAULT_SHARDS);
    phlat_session *s = store->nodes ? phlat_session_new(store) : NULL;
    bool ready = s && furnish(s) == PHLAT_OK;
    phlat_session_free(s);
    if (!ready) {
        phlat_store_free(store);
        return NULL;
    }
    return store;
}

void phlat_store_free(phlat_store *store) {
    if (!store)
        return;
    phlat_world_free(store->empty_world);
    interner_free(store->nodes);
    mem_free(store);
}
