/* Collects declarations, and gives each its lasting form once it is whole. */
#include "core/base/memory.h"
#include "core/inspect/rewrite.h"
#include "core/world/making.h"

enum { MOST_TEMPLATES = 256 };

const char *const MEMBER_LIST_KEYS[LIST_COUNT] = {
    [LIST_PARENTS] = "parents",     [LIST_INHERITORS] = "sealed",
    [LIST_METHODS] = "methods",     [LIST_PROPERTIES] = "properties",
    [LIST_CONSTANTS] = "constants", [LIST_ALIASES] = "aliases",
    [LIST_CASES] = "cases"};

_Static_assert((int)PHLAT_CLASS_FINAL == CLASS_FINAL && (int)PHLAT_CLASS_SEALED == CLASS_SEALED &&
                   (int)PHLAT_CLASS_CASES_KNOWN == CLASS_CASES_KNOWN &&
                   (int)PHLAT_CLASS_ABSTRACT == CLASS_ABSTRACT,
               "the public flags are the core's");

phlat_world_builder *phlat_world_builder_new(phlat_session *s) {
    phlat_world_builder *builder = mem_zalloc(sizeof *builder);
    if (builder) {
        builder->s = s;
        builder->memory = &builder->own_memory;
    }
    return builder;
}

void builder_clear(phlat_world_builder *builder) {
    arena_free(&builder->own_memory);
    text_free(&builder->templates);
    for (size_t i = 0; i < LIST_COUNT; i++)
        text_free(&builder->lists[i]);
    text_free(&builder->aliases);
    text_free(&builder->constants);
    text_free(&builder->classes);
    builder->open = (class_declaration){0};
}

void phlat_world_builder_free(phlat_world_builder *builder) {
    if (builder)
        builder_clear(builder);
    mem_free(builder);
}

phlat_session *world_builder_session(const phlat_world_builder *builder) {
    return builder->s;
}

ref world_builder_class(const phlat_world_builder *builder) {
    return builder->open.name;
}

static void push(phlat_world_builder *builder, text *array, const void *item, size_t size) {
    text_append(array, item, size);
    if (array->failed) {
        array->failed = false;
        session_fail_memory(builder->s);
    }
}

/* ---- Finishing a declaration ---- */

/* Copies a list to `out`, and returns its length. A repeated name keeps its first place and its
 * last type. Parents are all kept. */
static uint32_t copy_without_repeats(phlat_session *s, member_list list, const text *array,
                                     member_info *out) {
    arena_mark mark = arena_save(&s->scratch);
    const member_info *given = (const void *)array->bytes;
    size_t given_count = array->length / sizeof *given;
    ref_map places = {0};
    uint32_t count = 0;
    for (size_t i = 0; i < given_count; i++) {
        ref key = given_count > 1 && list != LIST_PARENTS ? member_key(list, &given[i]) : 0;
        uint32_t place = key ? ref_map_get(&places, key) : 0;
        if (place == 0) {
            place = ++count;
            if (key)
                ref_map_put(s, &places, key, place);
        }
        out[place - 1] = given[i];
    }
    arena_restore(&s->scratch, mark);
    return count;
}

static void close_class(phlat_world_builder *builder) {
    phlat_session *s = builder->s;
    if (!builder->open.name)
        return;
    size_t member_bytes = 0;
    for (size_t i = 0; i < LIST_COUNT; i++)
        member_bytes += builder->lists[i].length;
    class_declaration *declared = KEEP(s, builder->memory, class_declaration, 1);
    member_info *members = arena_zeroed(s, builder->memory, member_bytes);
    template_info *templates = arena_zeroed(s, builder->memory, builder->templates.length);

    *declared = builder->open;
    declared->members = members;
    declared->templates = templates;
    if (declared->template_count > 0)
        memcpy(templates, builder->templates.bytes, builder->templates.length);
    for (member_list list = 0; list < LIST_COUNT; list++) {
        uint32_t start = declared->starts[list];
        declared->starts[list + 1] =
            start + copy_without_repeats(s, list, &builder->lists[list], members + start);
    }
    index_members(s, builder->memory, declared);
    bind_declaration(s, declared, templates, members);
    push(builder, &builder->classes, (const void *)&declared, sizeof(void *));

    builder->open = (class_declaration){0};
    text_clear(&builder->templates);
    for (size_t i = 0; i < LIST_COUNT; i++)
        text_clear(&builder->lists[i]);
}

const class_declaration **builder_classes(phlat_world_builder *builder, uint32_t *count) {
    close_class(builder);
    *count = (uint32_t)(builder->classes.length / sizeof(void *));
    return (const class_declaration **)(void *)builder->classes.bytes;
}

static text *globals_of(phlat_world_builder *builder, member_list list) {
    return list == LIST_ALIASES ? &builder->aliases : &builder->constants;
}

member_span builder_globals(phlat_world_builder *builder, member_list list) {
    const text *given = globals_of(builder, list);
    member_info *kept = arena_zeroed(builder->s, builder->memory, given->length);
    return (member_span){kept, copy_without_repeats(builder->s, list, given, kept)};
}

/* ---- Adding ---- */

static ref without_backslash(phlat_session *s, ref name) {
    byte_span bytes = string_bytes(s, name);
    size_t leading = strspn(bytes.at, "\\");
    return leading > 0 ? make_string(s, bytes.at + leading, bytes.length - leading) : name;
}

/* Fails unless `holds`, naming the open class-like and the key. */
static void require(const phlat_world_builder *builder, bool holds, const char *key,
                    const char *fault) {
    if (!builder->open.name)
        session_fail(builder->s, PHLAT_ERR_ARGUMENT, "%s: no class has been started", key);
    if (!holds)
        session_fail(builder->s, PHLAT_ERR_WORLD, "class %s, %s: %s",
                     name_text(builder->s, builder->open.name), key, fault);
}

/* Cases or a backing type make an enum of a class-like of unknown kind. */
static void require_enum(phlat_world_builder *builder, const char *key) {
    require(builder, builder->open.kinds & PHLAT_NAMES_ENUM, key, "only an enum has this");
    builder->open.kinds = PHLAT_NAMES_ENUM;
}

void world_begin_class(phlat_world_builder *builder, ref name, uint8_t kinds, uint8_t flags) {
    close_class(builder);
    name = without_backslash(builder->s, name);
    if (name == PHLAT_EMPTY_STRING)
        session_fail(builder->s, PHLAT_ERR_WORLD, "a class has an empty name");
    builder->open = (class_declaration){
        .name = name, .folded = name_fold(builder->s, name), .kinds = kinds, .flags = flags};
}

void world_add_template(phlat_world_builder *builder, ref name, variance direction, ref bound,
                        ref fallback) {
    require(builder, name != PHLAT_EMPTY_STRING, "templates", "a name is empty");
    require(builder, builder->open.template_count < MOST_TEMPLATES, "templates", "more than 256");
    const template_info *earlier = (const void *)builder->templates.bytes;
    for (size_t i = 0; i < builder->open.template_count; i++)
        require(builder, earlier[i].name != name, "templates", "two have the same name");
    template_info added = {name, make_template_of(builder->s, name, builder->open.name),
                           bound ? bound : PHLAT_MIXED, fallback, direction};
    push(builder, &builder->templates, &added, sizeof added);
    builder->open.template_count++;
}

void world_set_backing(phlat_world_builder *builder, ref backing) {
    require(builder, backing == PHLAT_INT || backing == PHLAT_STRING, "backing",
            "expected 'int' or 'string'");
    require_enum(builder, "backing");
    builder->open.backing = backing;
}

/* Until it is linked, a parent without arguments is kept as its name, like an inheritor. */
static ref bare_parent_name(phlat_world_builder *builder, ref type) {
    if (is_string_literal(builder->s, type))
        return type;
    require(builder, kind_of(type) == PHLAT_KIND_REFERENCE || kind_of(type) == PHLAT_KIND_OBJECT,
            MEMBER_LIST_KEYS[LIST_PARENTS],
            "expected the name of a class-like, with or without arguments");
    const element *written = element_of(builder->s, type);
    return written->head.count == 0 ? written->is.name : 0;
}

void world_add_member(phlat_world_builder *builder, member_list list, ref name, ref type) {
    const char *key = MEMBER_LIST_KEYS[list];
    member_info added = {list == LIST_PARENTS ? bare_parent_name(builder, type) : name, type};
    if (added.name && list <= LIST_METHODS) {
        added.name = without_backslash(builder->s, added.name);
        added.type = name_fold(builder->s, added.name);
    }
    require(builder, added.name != PHLAT_EMPTY_STRING, key, "a name is empty");
    if (list == LIST_CASES)
        require_enum(builder, key);
    push(builder, &builder->lists[list], &added, sizeof added);
    if (list == LIST_CASES || list == LIST_INHERITORS)
        builder->open.flags |= list == LIST_CASES ? CLASS_CASES_KNOWN : CLASS_SEALED;
}

void world_add_global(phlat_world_builder *builder, member_list list, ref name, ref type) {
    member_info added = {without_backslash(builder->s, name), type};
    if (added.name == PHLAT_EMPTY_STRING)
        session_fail(builder->s, PHLAT_ERR_WORLD, "%s: a name is empty", MEMBER_LIST_KEYS[list]);
    push(builder, globals_of(builder, list), &added, sizeof added);
}
