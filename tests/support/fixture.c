#include "support/fixture.h"

#include "core/generics/expand.h"

phlat_store *fixture_store;
phlat_session *fixture_session;

static phlat_world *current_world;

int fixture_setup(void **state) {
    (void)state;
    fixture_store = phlat_store_new();
    fixture_session = fixture_store ? phlat_session_new(fixture_store) : NULL;
    return fixture_session ? 0 : -1;
}

int fixture_teardown(void **state) {
    (void)state;
    fixture_adopt_world(NULL);
    phlat_session_free(fixture_session);
    phlat_store_free(fixture_store);
    fixture_session = NULL;
    fixture_store = NULL;
    return 0;
}

void fixture_check(phlat_status status, const char *file, int line) {
    if (status != PHLAT_OK) {
        print_error("status %d: %s\n", status, phlat_session_error(fixture_session)->message);
        _fail(file, line);
    }
}

void fixture_adopt_world(phlat_world *world) {
    phlat_session_set_world(fixture_session, world);
    phlat_world_free(current_world);
    current_world = world;
}

void fixture_world(const char *json) {
    phlat_world *world = NULL;
    if (json)
        assert_ok(phlat_world_parse(fixture_session, json, strlen(json), &world));
    fixture_adopt_world(world);
}

phlat_type fixture_parse(const char *notation) {
    phlat_type type = 0;
    if (phlat_type_parse(fixture_session, notation, strlen(notation), &type) != PHLAT_OK)
        fail_msg("cannot parse %s: %s", notation, phlat_session_error(fixture_session)->message);
    return type;
}

static phlat_status try_expand(ref *type) {
    SESSION_TRY(fixture_session);
    *type = expand_type(fixture_session, *type);
    return SESSION_DONE(fixture_session);
}

ref fixture_ref(const char *notation) {
    ref type = ref_of(fixture_parse(notation));
    if (try_expand(&type) != PHLAT_OK)
        fail_msg("cannot expand %s: %s", notation, phlat_session_error(fixture_session)->message);
    return type;
}

const char *fixture_print(phlat_type type) {
    const char *printed = NULL;
    assert_ok(phlat_type_print(fixture_session, type, &printed));
    return printed;
}
