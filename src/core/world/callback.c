/* A world that the caller describes as it is used. A reader that misses in the world's tables takes
 * the lock, asks, links, and only then adds to them; so readers that hit never wait, and a failure
 * leaves nothing half made. */
#include <pthread.h>

#include "core/base/memory.h"
#include "core/world/making.h"

typedef struct world_source {
    phlat_describe *describe;
    void *user;
    phlat_world *world;
    bool in_parts;
    world_linker *link_whole; /* Of a world in parts. */

    pthread_mutex_t lock; /* Guards the rest, the world's arena, and adding to its tables. */
    phlat_world_builder builder;
    name_table records; /* Also those that are only named, which readers do not see. */
    member_span constants;
    bool constants_known;
    phlat_world *whole;
} world_source;

/* One turn under the lock. */
typedef struct request {
    void (*serve)(phlat_session *s, world_source *source, struct request *self);
    ref name;
    member_list list;
    const void *found;
} request;

void source_free(world_source *source) {
    if (!source)
        return;
    (void)pthread_mutex_destroy(&source->lock);
    phlat_world_free(source->whole);
    mem_free(source);
}

static void ask(phlat_session *s, world_source *source, phlat_description what, ref name) {
    builder_clear(&source->builder);
    source->builder.s = s;
    /* A name with a NUL in it cannot be asked for, and is no name in PHP. */
    if (strlen(name_text(s, name)) != string_bytes(s, name).length)
        return;
    phlat_status earlier = s->error.status;
    s->error.status = PHLAT_OK;
    phlat_status status =
        source->describe(source->user, what, name_text(s, name), &source->builder);
    if (status == PHLAT_OK) {
        s->error.status = s->error.status == PHLAT_OK ? earlier : s->error.status;
        return;
    }
    /* A builder's error says more than we could. */
    if (status == s->error.status)
        session_fail_again(s);
    session_fail(s, status, "the world's callback failed to describe '%s'", name_text(s, name));
}

static const class_declaration *describe_class(linker *link, ref folded) {
    world_source *source = link->world->source;
    ask(link->s, source, PHLAT_DESCRIBE_CLASS, folded);
    uint32_t count = 0;
    const class_declaration **classes = builder_classes(&source->builder, &count);
    for (uint32_t i = 0; i < count; i++)
        if (classes[i]->folded == folded)
            return classes[i];
    return NULL;
}

/* Links the class-like in `name` or, without one, PHP's own. Whether an undeclared name has been
 * met as a parent depends on the queries so far, so to readers it is always unknown, unless the
 * world is in parts. */
static void serve_class(phlat_session *s, world_source *source, request *self) {
    phlat_world *world = source->world;
    name_table fresh = {NULL};
    linker link = {s, world, &fresh, &s->scratch, &source->records, describe_class};
    if (self->name)
        (void)linker_record(&link, self->name, self->name);
    else
        linker_add_builtins(&link);
    linker_run(&link);
    name_table_reserve(s, &source->records, &world->memory, link.count);
    name_table_reserve(s, &world->classes, &world->memory, link.count);
    for (class_record *record = link.first; record; record = record->next) {
        class_info *info = &record->info;
        name_table_add(s, &source->records, &world->memory, info->folded, record);
        bool shown = source->in_parts ? record->described : info->flags & CLASS_DECLARED;
        name_table_add(s, &world->classes, &world->memory, info->folded, shown ? info : NULL);
    }
    self->found = self->name ? name_table_find(&world->classes, self->name)->value : NULL;
}

static void serve_global(phlat_session *s, world_source *source, request *self) {
    bool alias = self->list == LIST_ALIASES;
    name_table *table = alias ? &source->world->aliases.by_name : &source->world->constants.by_name;
    const name_slot *slot = name_table_find(table, self->name);
    if (slot) {
        self->found = slot->value;
        return;
    }
    ask(s, source, alias ? PHLAT_DESCRIBE_ALIAS : PHLAT_DESCRIBE_CONSTANT, self->name);
    member_span given = builder_globals(&source->builder, self->list);
    for (uint32_t i = 0; i < given.count; i++)
        if (given.at[i].name == self->name)
            self->found = &given.at[i];
    name_table_add(s, table, &source->world->memory, self->name, (void *)self->found);
}

static void serve_constants(phlat_session *s, world_source *source, request *self) {
    if (!source->constants_known) {
        ask(s, source, PHLAT_DESCRIBE_ALL_CONSTANTS, PHLAT_EMPTY_STRING);
        source->constants = builder_globals(&source->builder, LIST_CONSTANTS);
        source->constants_known = true;
    }
    self->found = &source->constants;
}

static void serve_all_globals(phlat_session *s, world_source *source, request *self) {
    phlat_world *world = source->world;
    serve_constants(s, source, self);
    world->constants.all = source->constants;
    world->aliases.all = builder_globals(&source->builder, LIST_ALIASES);
    index_globals(s, world, &world->aliases);
    index_globals(s, world, &world->constants);
}

static void serve_whole(phlat_session *s, world_source *source, request *self) {
    if (!source->whole && source->link_whole(s, source->user, &source->whole) != PHLAT_OK)
        session_fail_again(s);
    self->found = source->whole;
}

static phlat_status try_serve(phlat_session *s, world_source *source, request *wanted) {
    SESSION_TRY(s);
    wanted->serve(s, source, wanted);
    return SESSION_DONE(s);
}

static const void *serve_locked(phlat_session *s, world_source *source, request wanted) {
    if (pthread_mutex_lock(&source->lock) != 0)
        session_fail(s, PHLAT_ERR_ARGUMENT, "a world's callback asked a question of that world");
    phlat_status status = try_serve(s, source, &wanted);
    builder_clear(&source->builder);
    (void)pthread_mutex_unlock(&source->lock);
    if (status != PHLAT_OK)
        session_fail_again(s);
    return wanted.found;
}

const class_info *source_class(phlat_session *s, ref folded) {
    return serve_locked(s, s->world->source, (request){serve_class, folded});
}

const member_info *source_global(phlat_session *s, member_list list, ref name) {
    world_source *source = s->world->source;
    return source->in_parts ? NULL : serve_locked(s, source, (request){serve_global, name, list});
}

member_span source_constants(phlat_session *s) {
    world_source *source = s->world->source;
    if (source->in_parts)
        return source->constants;
    return *(const member_span *)serve_locked(s, source, (request){serve_constants});
}

const phlat_world *world_whole(phlat_session *s, const phlat_world *world) {
    bool in_parts = world->source && world->source->in_parts;
    return in_parts ? serve_locked(s, world->source, (request){serve_whole}) : world;
}

/* The lock checks for errors, so that a callback that comes back in is refused and not hung. */
static world_source *source_new(phlat_session *s) {
    world_source *source = mem_zalloc(sizeof *source);
    pthread_mutexattr_t checked;
    bool made = source && pthread_mutexattr_init(&checked) == 0;
    if (made) {
        made = pthread_mutexattr_settype(&checked, PTHREAD_MUTEX_ERRORCHECK) == 0 &&
               pthread_mutex_init(&source->lock, &checked) == 0;
        (void)pthread_mutexattr_destroy(&checked);
    }
    if (!made) {
        mem_free(source);
        session_fail_memory(s);
    }
    return source;
}

typedef struct {
    phlat_describe *describe;
    void *user;
    bool in_parts, hollow;
    world_linker *link_whole;
} world_plan;

static phlat_status start_world(phlat_session *s, const world_plan *plan, phlat_world **out) {
    SESSION_TRY(s);
    if (!plan->describe)
        session_fail(s, PHLAT_ERR_ARGUMENT, "the world's callback is NULL");
    phlat_world *world = *out = world_allocate(s);
    world->hollow = plan->hollow;
    world_source *source = world->source = source_new(s);
    source->describe = plan->describe;
    source->user = plan->user;
    source->world = world;
    source->in_parts = plan->in_parts;
    source->link_whole = plan->link_whole;
    source->builder.memory = &world->memory;
    if (plan->in_parts)
        (void)serve_locked(s, source, (request){serve_all_globals});
    (void)serve_locked(s, source, (request){serve_class});
    return SESSION_DONE(s);
}

static phlat_status new_world(phlat_session *s, const world_plan *plan, phlat_world **out) {
    phlat_world *world = NULL;
    phlat_status status = start_world(s, plan, &world);
    if (status == PHLAT_OK)
        *out = world;
    else
        phlat_world_free(world);
    return status;
}

phlat_status phlat_world_from_callback(phlat_session *s, phlat_describe *describe, void *user,
                                       phlat_world **out) {
    return new_world(s, &(world_plan){describe, user, .hollow = true}, out);
}

phlat_status world_in_parts(phlat_session *s, phlat_describe *describe, world_linker *link_whole,
                            void *user, bool hollow, phlat_world **out) {
    return new_world(s, &(world_plan){describe, user, true, hollow, link_whole}, out);
}
