/* A directory is a head, its entries in the order of their keys, and then the names that no class
 * declares, each with a final NUL. Numbers are as in memory. */
#include "batch/caches/world_directory.h"

#include <stdlib.h>
#include <xxhash.h>

#include "io/msgpack/mp.h"
#include "io/world/world_file.h"

typedef struct {
    uint32_t count;
    uint32_t hollow;
    uint32_t aliases, constants; /* Where those maps start in the world's bytes, or 0. */
} directory_head;

typedef enum {
    ENTRY_DECLARED,
    ENTRY_WITH_CHILD, /* Declared final, but it is not. */
    ENTRY_ONLY_NAMED
} entry_kind;

typedef struct {
    uint32_t key; /* A hash of the folded name. */
    uint32_t kind;
    uint32_t place; /* In the world's bytes or, if it is only named, among the names. */
} directory_entry;

static uint32_t key_of(const char *folded) {
    return (uint32_t)XXH3_64bits(folded, strlen(folded));
}

/* The value at `*place`, which then follows it. It is in scratch memory. */
static value take_value(phlat_session *s, byte_slice bytes, size_t *place) {
    value taken;
    size_t used = 0;
    if (mp_parse(bytes.at + *place, bytes.length - *place, &s->scratch, &taken, &used, &s->error) !=
        PHLAT_OK)
        session_fail_again(s);
    *place += used;
    return taken;
}

/* ---- Which worlds can have one ---- */

static bool names_parent(phlat_session *s, const class_info *child, const class_info *parent) {
    member_span parents = declared_members(child->declared, LIST_PARENTS);
    for (uint32_t i = 0; i < parents.count; i++)
        if (element_of(s, parents.at[i].type)->is.folded == parent->folded)
            return true;
    return false;
}

/* A word in the declaration can be taken back, but not what PHP itself makes final. */
static bool is_final_by_nature(const phlat_world *world, const class_info *info) {
    return info->kinds == PHLAT_NAMES_ENUM || info == world->closure;
}

static bool links_alone(phlat_session *s, const phlat_world *world, const class_info *info) {
    byte_span name = string_bytes(s, info->name);
    if (info->fault || name.length == 0 || name.at[0] == '\\' || strlen(name.at) != name.length ||
        (is_final_by_nature(world, info) && !(info->flags & CLASS_FINAL)) ||
        info->inheritor_count != declared_members(info->declared, LIST_INHERITORS).count)
        return false;
    for (uint32_t i = 0; i < info->inheritor_count; i++)
        if (!names_parent(s, info->inheritors[i], info))
            return false;
    return true;
}

/* ---- Writing ---- */

typedef struct {
    directory_entry entry;
    const char *name;
} listing;

typedef struct {
    phlat_session *s;
    const phlat_world *world;
    byte_slice bytes;
    directory_head head;
    listing *listed;
} making;

static void list_class(making *m, const class_info *info, entry_kind kind, size_t place) {
    directory_entry entry = {key_of(string_bytes(m->s, info->folded).at), kind, (uint32_t)place};
    m->listed[m->head.count++] = (listing){entry, string_bytes(m->s, info->name).at};
}

static void skip_value(making *m, size_t *place) {
    arena_mark mark = arena_save(&m->s->scratch);
    (void)take_value(m->s, m->bytes, place);
    arena_restore(&m->s->scratch, mark);
}

/* Moves `*place` into an array or a map. False if something else is there. */
static bool enter(const making *m, msgpack_object_type type, size_t *place, uint64_t *items) {
    mp_head head;
    if (mp_read_head(m->bytes.at + *place, m->bytes.length - *place, &head) != MP_WHOLE ||
        head.type != type)
        return false;
    *place += head.size;
    *items = head.items;
    return true;
}

static bool list_declared(making *m, size_t *place) {
    uint64_t count = 0;
    if (m->head.count > 0 || !enter(m, MSGPACK_OBJECT_ARRAY, place, &count) ||
        count != world_declared_count(m->world))
        return false;
    for (uint32_t i = 0; i < count; i++) {
        const class_declaration *declared = world_declared_class(m->world, i);
        const class_info *info = name_table_find(&m->world->classes, declared->folded)->value;
        bool has_child = declared->flags & ~info->flags & CLASS_FINAL;
        list_class(m, info, has_child ? ENTRY_WITH_CHILD : ENTRY_DECLARED, *place);
        skip_value(m, place);
    }
    return true;
}

/* False if the map has a key twice, or is otherwise not plainly the world's. */
static bool survey(making *m) {
    size_t place = 0;
    uint64_t items = 0;
    if (!enter(m, MSGPACK_OBJECT_MAP, &place, &items))
        return false;
    for (; items > 0; items -= 2) {
        value key = take_value(m->s, m->bytes, &place);
        if (value_equals(&key, "classes")) {
            if (!list_declared(m, &place))
                return false;
            continue;
        }
        bool is_aliases = value_equals(&key, "aliases");
        if (is_aliases || value_equals(&key, "constants")) {
            uint32_t *start = is_aliases ? &m->head.aliases : &m->head.constants;
            if (*start)
                return false;
            *start = (uint32_t)place;
        }
        skip_value(m, &place);
    }
    return m->head.count == world_declared_count(m->world);
}

static bool list_the_rest(making *m) {
    const name_slots *classes = m->world->classes.slots;
    for (uint32_t i = 0; i <= classes->mask; i++) {
        const class_info *info = classes->at[i].name ? classes->at[i].value : NULL;
        if (info && !links_alone(m->s, m->world, info))
            return false;
        if (info && !info->declared->name)
            list_class(m, info, ENTRY_ONLY_NAMED, 0);
    }
    return true;
}

static int compare_listings(const void *first, const void *second) {
    const listing *a = first;
    const listing *b = second;
    if (a->entry.key != b->entry.key)
        return a->entry.key < b->entry.key ? -1 : 1;
    return strcmp(a->name, b->name);
}

static void write_listed(const making *m, text *out) {
    qsort(m->listed, m->head.count, sizeof *m->listed, compare_listings);
    text_append(out, &m->head, sizeof m->head);
    size_t names = 0;
    for (listing *one = m->listed; one < m->listed + m->head.count; one++) {
        if (one->entry.kind == ENTRY_ONLY_NAMED) {
            one->entry.place = (uint32_t)names;
            names += strlen(one->name) + 1;
        }
        text_append(out, &one->entry, sizeof one->entry);
    }
    for (const listing *one = m->listed; one < m->listed + m->head.count; one++)
        if (one->entry.kind == ENTRY_ONLY_NAMED)
            text_append(out, one->name, strlen(one->name) + 1);
    text_check(m->s, out);
}

void world_directory_write(phlat_session *s, const phlat_world *world, byte_slice bytes,
                           text *out) {
    text_clear(out);
    world = world_whole(s, world);
    arena_mark mark = arena_save(&s->scratch);
    const name_slots *classes = world->classes.slots;
    making m = {s, world, bytes, {.hollow = world->hollow}, SCRATCH(s, listing, classes->count)};
    if (survey(&m) && list_the_rest(&m))
        write_listed(&m, out);
    arena_restore(&s->scratch, mark);
}

/* ---- Reading. The bytes lie where the file has them, so they may not be aligned. ---- */

static directory_head head_of(const stored_world *stored) {
    directory_head head;
    memcpy(&head, stored->directory.at, sizeof head);
    return head;
}

static size_t entry_start(uint32_t index) {
    return sizeof(directory_head) + index * sizeof(directory_entry);
}

static directory_entry entry_at(const stored_world *stored, uint32_t index) {
    directory_entry entry;
    memcpy(&entry, stored->directory.at + entry_start(index), sizeof entry);
    return entry;
}

bool world_directory_fits(const stored_world *stored) {
    byte_slice all = stored->directory;
    if (all.length < sizeof(directory_head))
        return all.length == 0;
    directory_head head = head_of(stored);
    if (entry_start(head.count) > all.length || head.aliases >= stored->bytes.length ||
        head.constants >= stored->bytes.length)
        return false;
    size_t names = all.at[all.length - 1] ? 0 : all.length - entry_start(head.count);
    for (uint32_t i = 0, key = 0; i < head.count; i++) {
        directory_entry entry = entry_at(stored, i);
        if (entry.key < key || entry.kind > ENTRY_ONLY_NAMED ||
            entry.place >= (entry.kind == ENTRY_ONLY_NAMED ? names : stored->bytes.length))
            return false;
        key = entry.key;
    }
    return true;
}

/* Declares a world that has only this under that key. */
static void declare(phlat_world_builder *builder, const char *key, value content) {
    value_pair pair = {{.type = MSGPACK_OBJECT_STR, .via.str = {(uint32_t)strlen(key), key}},
                       content};
    value map = {.type = MSGPACK_OBJECT_MAP, .via.map = {1, &pair}};
    if (world_declare_value(builder, &map) != PHLAT_OK)
        session_fail_again(world_builder_session(builder));
}

static void declare_globals(phlat_world_builder *builder, const stored_world *stored,
                            member_list list, size_t place) {
    if (place)
        declare(builder, MEMBER_LIST_KEYS[list],
                take_value(world_builder_session(builder), stored->bytes, &place));
}

static void declare_entry(phlat_world_builder *builder, const stored_world *stored,
                          directory_entry entry) {
    phlat_session *s = world_builder_session(builder);
    size_t place = entry.place;
    if (entry.kind == ENTRY_ONLY_NAMED) {
        const char *name = stored->directory.at + entry_start(head_of(stored).count) + place;
        world_begin_class(builder, make_name(s, name), PHLAT_NAMES_ANY, CLASS_ONLY_NAMED);
        return;
    }
    value class = take_value(s, stored->bytes, &place);
    value *final = entry.kind == ENTRY_WITH_CHILD ? (value *)value_find(&class, "final") : NULL;
    if (final)
        *final = (value){.type = MSGPACK_OBJECT_BOOLEAN};
    declare(builder, "classes", (value){.type = MSGPACK_OBJECT_ARRAY, .via.array = {1, &class}});
}

/* Others that share the name's key do no harm, since the world takes only what it asked for. */
static void declare_class(phlat_world_builder *builder, const stored_world *stored,
                          const char *folded) {
    uint32_t key = key_of(folded);
    uint32_t count = head_of(stored).count;
    uint32_t low = 0;
    for (uint32_t high = count; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        if (entry_at(stored, middle).key < key)
            low = middle + 1;
        else
            high = middle;
    }
    for (; low < count && entry_at(stored, low).key == key; low++)
        declare_entry(builder, stored, entry_at(stored, low));
}

static phlat_status describe(void *user, phlat_description what, const char *name,
                             phlat_world_builder *builder) {
    const stored_world *stored = user;
    phlat_session *s = world_builder_session(builder);
    SESSION_TRY(s);
    if (what == PHLAT_DESCRIBE_CLASS) {
        declare_class(builder, stored, name);
    } else {
        declare_globals(builder, stored, LIST_ALIASES, head_of(stored).aliases);
        declare_globals(builder, stored, LIST_CONSTANTS, head_of(stored).constants);
    }
    return SESSION_DONE(s);
}

static phlat_status link_whole(phlat_session *s, void *user, phlat_world **out) {
    const stored_world *stored = user;
    return world_from_msgpack(s, stored->bytes.at, stored->bytes.length, out);
}

phlat_status stored_world_open(phlat_session *s, const stored_world *stored, phlat_world **out) {
    if (stored->directory.length == 0)
        return link_whole(s, (void *)stored, out);
    return world_in_parts(s, describe, link_whole, (void *)stored, head_of(stored).hollow, out);
}
