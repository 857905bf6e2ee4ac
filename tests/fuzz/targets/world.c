/* A world file. One that loads must be written back, in either format, as the same world, and must
 * answer questions about its classes. */
#include "fuzz/harness.h"
#include "io/world/world_file.h"

enum { CLASSES_ASKED = 5 };

typedef phlat_status world_writer(phlat_session *, const phlat_world *, text *);

static void check_round_trip(phlat_session *s, const phlat_world *world, world_writer *write) {
    text written = {0};
    phlat_world *again = NULL;
    world_digest before;
    world_digest after;
    REQUIRE(write(s, world, &written) == PHLAT_OK, s->error.message);
    REQUIRE(phlat_world_parse(s, written.bytes, written.length, &again) == PHLAT_OK,
            s->error.message);
    REQUIRE(world_fingerprint(s, world, &before) && world_fingerprint(s, again, &after), "");
    REQUIRE(before.low == after.low && before.high == after.high, text_terminated(&written));
    phlat_world_free(again);
    text_free(&written);
}

static phlat_type class_type(phlat_session *s, const phlat_world *world, uint32_t index) {
    byte_span name = string_bytes(s, world_declared_class(world, index)->name);
    phlat_type type = PHLAT_TYPE(PHLAT_OBJECT);
    harness_succeeded(s, phlat_type_parse(s, name.at, name.length, &type));
    return type;
}

static void ask_about_classes(phlat_session *s, const phlat_world *world) {
    uint32_t count = world_declared_count(world);
    count = count < CLASSES_ASKED ? count : CLASSES_ASKED;
    for (uint32_t pair = 0; pair < count * count; pair++) {
        phlat_type a = class_type(s, world, pair / count);
        phlat_type b = class_type(s, world, pair % count);
        phlat_type result = 0;
        bool holds = false;
        harness_succeeded(s, phlat_refines(s, a, b, NULL, NULL, &holds));
        harness_succeeded(s, phlat_meet(s, a, b, NULL, NULL, &result));
        harness_succeeded(s, phlat_subtract(s, a, b, NULL, NULL, &result));
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    phlat_session *s = harness_session();
    phlat_world *world = NULL;
    if (!harness_succeeded(s, phlat_world_parse(s, (const char *)data, size, &world)))
        return 0;
    check_round_trip(s, world, world_write_json);
    check_round_trip(s, world, world_write_msgpack);
    phlat_session_set_world(s, world);
    ask_about_classes(s, world);
    phlat_session_set_world(s, NULL);
    phlat_world_free(world);
    return 0;
}
