/* From a decoded map to a world. Unknown keys are ignored, and null is the same as no key. */
#include <inttypes.h>
#include <stdio.h>

#include "io/base/failure.h"
#include "io/notation/world_text.h"
#include "io/world/world_file.h"

typedef struct {
    phlat_session *s;
    phlat_world_builder *builder;
    ref class_name; /* 0 outside a class. */
} reader;

static _Noreturn void refuse(const reader *r, const char *key, ref member, const char *wanted,
                             const value *found) {
    phlat_error *error = &r->s->error;
    io_fail(error, PHLAT_ERR_SYNTAX, 0, "expected %s, not %s", wanted,
            found ? value_kind_name(found) : "null");
    io_fail_within(error, "%s%s%s%s%s%s", r->class_name ? "class " : "",
                   r->class_name ? string_bytes(r->s, r->class_name).at : "",
                   r->class_name ? ", " : "", key, member ? "." : "",
                   member ? string_bytes(r->s, member).at : "");
    session_fail_again(r->s);
}

static msgpack_object_str need_string(const reader *r, const char *key, const value *item) {
    if (!item || !value_is_string(item))
        refuse(r, key, 0, "a string", item);
    return item->via.str;
}

static msgpack_object_array need_list(const reader *r, const char *key, const value *item) {
    if (item && !value_is_list(item))
        refuse(r, key, 0, "a list", item);
    return item ? item->via.array : (msgpack_object_array){0};
}

static msgpack_object_map need_map(const reader *r, const char *key, const value *item) {
    if (item && !value_is_map(item))
        refuse(r, key, 0, "a map", item);
    return item ? item->via.map : (msgpack_object_map){0};
}

static bool read_switch(const reader *r, const value *map, const char *key) {
    const value *item = value_find(map, key);
    if (item && item->type != MSGPACK_OBJECT_BOOLEAN)
        refuse(r, key, 0, "true or false", item);
    return item && item->via.boolean;
}

static ref read_name(const reader *r, const char *key, const value *item) {
    char digits[VALUE_KEY_ROOM];
    msgpack_object_str name;
    if (!value_key_text(item, digits, &name))
        refuse(r, key, 0, "a name", item);
    return make_string(r->s, name.ptr, name.size);
}

/* An integer stands for its literal type. With no item, the result is 0. */
static ref read_type(const reader *r, const char *key, ref member, const value *item) {
    char digits[VALUE_KEY_ROOM];
    msgpack_object_str type;
    if (!item)
        return 0;
    if (!value_key_text(item, digits, &type))
        refuse(r, key, member, "a type in a string", item);
    return world_read_type(r->s, (world_place){r->class_name, key, member}, type.ptr, type.size);
}

/* The name of item `index` of the list of maps under `key`. */
static ref read_declared_name(const reader *r, const char *key, uint32_t index, const value *map) {
    const value *name = value_find(map, "name");
    if (name && value_is_string(name) && name->via.str.size > 0)
        return make_string(r->s, name->via.str.ptr, name->via.str.size);
    char place[48];
    (void)snprintf(place, sizeof place, "%s[%" PRIu32 "]%s", key, index,
                   value_is_map(map) ? ".name" : "");
    if (!value_is_map(map))
        refuse(r, place, 0, "a map", map);
    refuse(r, place, 0, "a name", name);
}

static void read_templates(const reader *r, const value *class) {
    msgpack_object_array list = need_list(r, "templates", value_find(class, "templates"));
    for (uint32_t i = 0; i < list.size; i++) {
        const value *map = &list.ptr[i];
        ref name = read_declared_name(r, "templates", i, map);
        const value *word = value_find(map, "variance");
        if (word && !value_is_string(word))
            refuse(r, "templates", name, "a variance in a string", word);
        variance direction =
            word ? world_read_variance(r->s, (world_place){r->class_name, "templates", name},
                                       word->via.str.ptr, word->via.str.size)
                 : VARIANCE_INVARIANT;
        ref bound = read_type(r, "templates", name, value_find(map, "bound"));
        ref fallback = read_type(r, "templates", name, value_find(map, "default"));
        world_add_template(r->builder, name, direction, bound, fallback);
    }
}

/* A list of names, or for parents of types. */
static void read_list(const reader *r, member_list list, const value *items) {
    const char *key = MEMBER_LIST_KEYS[list];
    msgpack_object_array array = need_list(r, key, items);
    for (uint32_t i = 0; i < array.size; i++) {
        if (list == LIST_PARENTS)
            world_add_member(r->builder, list, 0, read_type(r, key, 0, &array.ptr[i]));
        else
            world_add_member(r->builder, list, read_name(r, key, &array.ptr[i]), 0);
    }
}

/* A map from names to types, of the class or else of the world. */
static void read_typed_members(const reader *r, member_list list, const value *pairs) {
    const char *key = MEMBER_LIST_KEYS[list];
    msgpack_object_map map = need_map(r, key, pairs);
    for (uint32_t i = 0; i < map.size; i++) {
        ref name = read_name(r, key, &map.ptr[i].key);
        bool pure_case = list == LIST_CASES && map.ptr[i].val.type == MSGPACK_OBJECT_NIL;
        ref type = pure_case ? 0 : read_type(r, key, name, &map.ptr[i].val);
        if (r->class_name)
            world_add_member(r->builder, list, name, type);
        else
            world_add_global(r->builder, list, name, type);
    }
}

static void read_members(const reader *r, const value *class) {
    for (member_list list = 0; list < LIST_COUNT; list++) {
        const value *members = value_find(class, MEMBER_LIST_KEYS[list]);
        if (!members)
            continue;
        if (world_list_is_map(list) && !(list == LIST_CASES && value_is_list(members)))
            read_typed_members(r, list, members);
        else
            read_list(r, list, members);
    }
}

static uint8_t read_kinds(const reader *r, const value *class) {
    const value *kind = value_find(class, "kind");
    if (!kind)
        return PHLAT_NAMES_ANY;
    msgpack_object_str word = need_string(r, "kind", kind);
    return world_read_kind(r->s, (world_place){r->class_name, "kind"}, word.ptr, word.size);
}

static uint8_t read_flags(const reader *r, const value *class) {
    return (uint8_t)((read_switch(r, class, "final") ? CLASS_FINAL : 0) |
                     (read_switch(r, class, "abstract") ? CLASS_ABSTRACT : 0) |
                     (value_find(class, "sealed") ? CLASS_SEALED : 0) |
                     (value_find(class, "cases") ? CLASS_CASES_KNOWN : 0));
}

static void read_class(reader r, uint32_t index, const value *class) {
    r.class_name = read_declared_name(&r, "classes", index, class);
    byte_span name = string_bytes(r.s, r.class_name);
    /* The notation reads such a name as a pattern of constants, so no type could mean the class. */
    if (memchr(name.at, '*', name.length))
        session_fail(r.s, PHLAT_ERR_SYNTAX, "class %s: a name cannot have '*'", name.at);
    uint8_t kinds = read_kinds(&r, class);
    world_begin_class(r.builder, r.class_name, kinds, read_flags(&r, class));
    read_templates(&r, class);
    ref backing = read_type(&r, "backing", 0, value_find(class, "backing"));
    if (backing)
        world_set_backing(r.builder, backing);
    read_members(&r, class);
}

static void check_version(const reader *r, const value *version) {
    uint64_t number = WORLD_FILE_VERSION;
    if (version && !value_whole_number(version, &number))
        refuse(r, "version", 0, "a whole number", version);
    if (number > WORLD_FILE_VERSION)
        session_fail(r->s, PHLAT_ERR_SYNTAX,
                     "the world is of version %" PRIu64 ", and this phlat reads up to version %d",
                     number, WORLD_FILE_VERSION);
}

phlat_status world_declare_value(phlat_world_builder *builder, const value *map) {
    const reader *r = &(reader){world_builder_session(builder), builder};
    SESSION_TRY(r->s);
    need_map(r, "world", map);
    check_version(r, value_find(map, "version"));
    msgpack_object_array classes = need_list(r, "classes", value_find(map, "classes"));
    for (uint32_t i = 0; i < classes.size; i++)
        read_class(*r, i, &classes.ptr[i]);
    read_typed_members(r, LIST_ALIASES, value_find(map, "aliases"));
    read_typed_members(r, LIST_CONSTANTS, value_find(map, "constants"));
    return SESSION_DONE(r->s);
}
