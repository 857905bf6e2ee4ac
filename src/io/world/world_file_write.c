/* From a world to msgpack, and through that to JSON. What has its default is left out. */
#include "io/base/failure.h"
#include "io/json/json.h"
#include "io/msgpack/mp.h"
#include "io/notation/notation.h"
#include "io/notation/world_text.h"
#include "io/world/world_file.h"

typedef struct {
    phlat_session *s;
    text *out;
    text printed;
} writer;

/* A map of fewer than 16 pairs has a head of one byte, so its pairs can be counted as they come. */
static size_t open_map(const writer *w) {
    size_t head = w->out->length;
    mp_write_map(w->out, 0);
    return head;
}

static void add_key(const writer *w, size_t map, const char *key) {
    if (map < w->out->length)
        w->out->bytes[map]++;
    mp_write_name(w->out, key);
}

static void write_name(const writer *w, ref name) {
    byte_span bytes = string_bytes(w->s, name);
    mp_write_string(w->out, bytes.at, bytes.length);
}

static void write_type(writer *w, ref type) {
    if (!type) {
        mp_write_nil(w->out);
        return;
    }
    text_clear(&w->printed);
    notation_print(w->s, type, &w->printed);
    if (w->printed.failed)
        session_fail_memory(w->s);
    mp_write_string(w->out, w->printed.bytes, w->printed.length);
}

static void add_type(writer *w, size_t map, const char *key, ref type) {
    if (type) {
        add_key(w, map, key);
        write_type(w, type);
    }
}

static void add_word(const writer *w, size_t map, const char *key, const char *word) {
    if (word) {
        add_key(w, map, key);
        mp_write_name(w->out, word);
    }
}

static void add_switch(const writer *w, size_t map, const char *key, bool on) {
    if (on) {
        add_key(w, map, key);
        mp_write_bool(w->out, true);
    }
}

static void add_members(writer *w, size_t map, member_list list, member_span members) {
    add_key(w, map, MEMBER_LIST_KEYS[list]);
    if (world_list_is_map(list))
        mp_write_map(w->out, members.count);
    else
        mp_write_array(w->out, members.count);
    for (uint32_t i = 0; i < members.count; i++) {
        if (list != LIST_PARENTS)
            write_name(w, members.at[i].name);
        if (list == LIST_PARENTS || world_list_is_map(list))
            write_type(w, members.at[i].type);
    }
}

static void write_template(writer *w, const template_info *declared) {
    size_t map = open_map(w);
    add_key(w, map, "name");
    write_name(w, declared->name);
    if (declared->variance != VARIANCE_INVARIANT)
        add_word(w, map, "variance", world_variance_word(declared->variance));
    if (declared->bound != PHLAT_MIXED)
        add_type(w, map, "bound", declared->bound);
    add_type(w, map, "default", declared->fallback);
}

static void write_class(writer *w, const class_declaration *declared) {
    size_t map = open_map(w);
    add_key(w, map, "name");
    write_name(w, declared->name);
    add_word(w, map, "kind", world_kind_word(declared->kinds));
    add_switch(w, map, "final", declared->flags & CLASS_FINAL);
    add_switch(w, map, "abstract", declared->flags & CLASS_ABSTRACT);
    add_type(w, map, "backing", declared->backing);
    if (declared->template_count > 0) {
        add_key(w, map, "templates");
        mp_write_array(w->out, declared->template_count);
        for (uint32_t i = 0; i < declared->template_count; i++)
            write_template(w, &declared->templates[i]);
    }
    for (member_list list = 0; list < LIST_COUNT; list++) {
        /* For these two, an empty list says more than no list. */
        bool telling = (list == LIST_INHERITORS && (declared->flags & CLASS_SEALED)) ||
                       (list == LIST_CASES && (declared->flags & CLASS_CASES_KNOWN));
        if (telling || declared_members(declared, list).count > 0)
            add_members(w, map, list, declared_members(declared, list));
    }
}

static void add_globals(writer *w, size_t map, const phlat_world *world, member_list list) {
    member_span members = world_declared_globals(world, list);
    if (members.count > 0)
        add_members(w, map, list, members);
}

static phlat_status write_world(writer *w, const phlat_world *given) {
    SESSION_TRY(w->s);
    const phlat_world *world = world_whole(w->s, given);
    size_t map = open_map(w);
    add_key(w, map, "version");
    mp_write_uint(w->out, WORLD_FILE_VERSION);
    add_key(w, map, "classes");
    mp_write_array(w->out, world_declared_count(world));
    for (uint32_t i = 0; i < world_declared_count(world); i++)
        write_class(w, world_declared_class(world, i));
    add_globals(w, map, world, LIST_ALIASES);
    add_globals(w, map, world, LIST_CONSTANTS);
    if (w->out->failed)
        session_fail_memory(w->s);
    return SESSION_DONE(w->s);
}

phlat_status world_write_msgpack(phlat_session *s, const phlat_world *world, text *out) {
    writer w = {s, out};
    phlat_status status = write_world(&w, world);
    text_free(&w.printed);
    return status;
}

phlat_status world_write_json(phlat_session *s, const phlat_world *world, text *out) {
    text packed = {0};
    arena pool = {0};
    value map;
    size_t used = 0;
    phlat_status status = world_write_msgpack(s, world, &packed);
    if (status == PHLAT_OK)
        status = mp_parse(packed.bytes, packed.length, &pool, &map, &used, &s->error);
    if (status == PHLAT_OK)
        json_write_value(out, &map);
    arena_free(&pool);
    text_free(&packed);
    return status == PHLAT_OK && out->failed ? io_fail_memory(&s->error) : status;
}
