/* A world's life, and its global names. */
#include "core/base/memory.h"
#include "core/world/making.h"

/* ---- Making and freeing ---- */

phlat_world *world_allocate(phlat_session *s) {
    static _Atomic uint64_t worlds_made;
    ref known[KNOWN_COUNT];
    linker_learn_names(s, known);
    phlat_world *world = mem_zalloc(sizeof *world);
    if (!world)
        session_fail_memory(s);
    memcpy(world->known, known, sizeof known);
    world->serial = atomic_fetch_add_explicit(&worlds_made, 1, memory_order_relaxed) + 1;
    return world;
}

void phlat_world_free(phlat_world *world) {
    if (!world)
        return;
    source_free(world->source);
    arena_free(&world->memory);
    mem_free(world);
}

void index_globals(phlat_session *s, phlat_world *world, global_scope *scope) {
    name_table_reserve(s, &scope->by_name, &world->memory, scope->all.count);
    for (uint32_t i = 0; i < scope->all.count; i++)
        name_table_add(s, &scope->by_name, &world->memory, scope->all.at[i].name,
                       (void *)&scope->all.at[i]);
}

static phlat_status fill_world(phlat_world_builder *builder, phlat_world **out) {
    phlat_session *s = builder->s;
    SESSION_TRY(s);
    phlat_world *world = *out = world_allocate(s);
    const class_declaration **classes = builder_classes(builder, &world->declared_count);
    world->aliases.all = builder_globals(builder, LIST_ALIASES);
    world->constants.all = builder_globals(builder, LIST_CONSTANTS);
    world->memory = builder->own_memory;
    builder->own_memory = (arena){0};
    index_globals(s, world, &world->aliases);
    index_globals(s, world, &world->constants);

    linker link = {s, world, &world->classes, &world->memory};
    name_table_reserve(s, &world->classes, &world->memory,
                       world->declared_count + KNOWN_CLASS_COUNT);
    world->declared = KEEP(s, &world->memory, const class_declaration *, world->declared_count);
    for (uint32_t i = 0; i < world->declared_count; i++) {
        world->declared[i] = classes[i];
        linker_declare(&link, classes[i]);
    }
    linker_add_builtins(&link);
    linker_run(&link);
    return SESSION_DONE(s);
}

phlat_world *world_build(phlat_world_builder *builder) {
    if (builder->memory != &builder->own_memory)
        session_fail(builder->s, PHLAT_ERR_ARGUMENT, "a callback only adds to its builder");
    phlat_world *world = NULL;
    phlat_status status = fill_world(builder, &world);
    builder_clear(builder);
    if (status != PHLAT_OK) {
        phlat_world_free(world);
        session_fail_again(builder->s);
    }
    return world;
}

phlat_status phlat_world_build(phlat_world_builder *builder, phlat_world **out) {
    SESSION_TRY(builder->s);
    *out = world_build(builder);
    return SESSION_DONE(builder->s);
}

phlat_world *world_new_empty(phlat_session *s) {
    phlat_world_builder nothing = {.s = s, .memory = &nothing.own_memory};
    return world_build(&nothing);
}

/* ---- Reading ---- */

const class_info *world_class_slowly(phlat_session *s, ref folded) {
    const name_slot *slot = name_table_find(&s->world->classes, folded);
    const class_info *info = slot ? slot->value : source_class(s, folded);
    if (info && info->fault)
        session_fail(s, PHLAT_ERR_WORLD, "class %s: %s", name_text(s, info->name), info->fault);
    return info;
}

static const global_scope *scope_of(const phlat_world *world, member_list list) {
    return list == LIST_ALIASES ? &world->aliases : &world->constants;
}

static ref find_global(phlat_session *s, member_list list, ref name) {
    const name_slot *slot = name_table_find(&scope_of(s->world, list)->by_name, name);
    const member_info *found = slot ? slot->value : NULL;
    if (!slot && s->world->source)
        found = source_global(s, list, name);
    return found ? found->type : 0;
}

ref world_alias(phlat_session *s, ref name) {
    return find_global(s, LIST_ALIASES, name);
}

ref world_constant(phlat_session *s, ref name) {
    return find_global(s, LIST_CONSTANTS, name);
}

member_span world_constants(phlat_session *s) {
    return s->world->source ? source_constants(s) : s->world->constants.all;
}

/* Only classes declare their templates in a world; functions and methods end in `()`. */
const template_info *world_template(phlat_session *s, const element *variable) {
    byte_span owner = string_bytes(s, variable->is.folded);
    bool of_function = owner.length > 0 && owner.at[owner.length - 1] == ')';
    const class_info *info = of_function ? NULL : world_class(s, variable->is.folded);
    for (uint32_t i = 0; info && i < info->template_count; i++)
        if (info->templates[i].name == variable->is.name)
            return &info->templates[i];
    return NULL;
}

uint32_t world_declared_count(const phlat_world *world) {
    return world->declared_count;
}

const class_declaration *world_declared_class(const phlat_world *world, uint32_t index) {
    return world->declared[index];
}

member_span world_declared_globals(const phlat_world *world, member_list list) {
    return scope_of(world, list)->all;
}
