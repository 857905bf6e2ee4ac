#include "fuzz/harness.h"

#include <stdio.h>
#include <stdlib.h>

enum { INPUTS_PER_STORE = 2000 };

static const char world_json[] =
    "{\"classes\": ["
    " {\"name\": \"Seq\", \"kind\": \"interface\", \"parents\": [\"Traversable<int, T>\"],"
    "  \"templates\": [{\"name\": \"T\", \"variance\": \"covariant\"}], \"methods\": [\"first\"]},"
    " {\"name\": \"Box\", \"kind\": \"class\", \"parents\": [\"Seq<T>\"],"
    "  \"templates\": [{\"name\": \"T\"}], \"properties\": {\"item\": \"T\"},"
    "  \"constants\": {\"A\": \"1\", \"B\": \"2\"}, \"aliases\": {\"Row\": \"array{id: Id}\"}},"
    " {\"name\": \"Sink\", \"kind\": \"interface\","
    "  \"templates\": [{\"name\": \"T\", \"variance\": \"contravariant\", \"bound\": \"object\"}]},"
    " {\"name\": \"Shape\", \"kind\": \"interface\", \"sealed\": [\"Dot\", \"Line\"]},"
    " {\"name\": \"Dot\", \"kind\": \"class\", \"final\": true, \"parents\": [\"Shape\"]},"
    " {\"name\": \"Line\", \"kind\": \"class\", \"parents\": [\"Shape\"]},"
    " {\"name\": \"Side\", \"kind\": \"enum\", \"backing\": \"int\","
    "  \"cases\": {\"L\": \"0\", \"R\": \"1\"}}],"
    " \"aliases\": {\"Id\": \"int<1, max>\", \"Loop\": \"list<Loop>\"},"
    " \"constants\": {\"E_ONE\": \"1\", \"E_TWO\": \"2\"}}";

void harness_fail(const char *file, int line, const char *condition, const char *detail) {
    (void)fprintf(stderr, "%s:%d: this does not hold: %s\n%s\n", file, line, condition, detail);
    abort();
}

phlat_session *harness_session(void) {
    static phlat_store *store;
    static phlat_session *session;
    static phlat_world *world;
    static unsigned inputs;
    if (inputs++ % INPUTS_PER_STORE == 0) {
        phlat_session_free(session);
        phlat_world_free(world);
        phlat_store_free(store);
        store = phlat_store_new();
        session = store ? phlat_session_new(store) : NULL;
        REQUIRE(session, "out of memory");
        REQUIRE(phlat_world_parse(session, world_json, strlen(world_json), &world) == PHLAT_OK,
                session->error.message);
    }
    phlat_session_set_world(session, world);
    return session;
}

bool harness_succeeded(const phlat_session *s, phlat_status status) {
    REQUIRE(!s->trap, "a trap was left set");
    if (status == PHLAT_OK)
        return true;
    REQUIRE(status == s->error.status && s->error.message[0] != '\0', s->error.message);
    REQUIRE(status != PHLAT_ERR_MEMORY && status != PHLAT_ERR_IO, s->error.message);
    return false;
}

/* Text drops flow flags, so it is the texts that are compared. */
static void check_text(phlat_session *s, const char *source, const char *expected) {
    phlat_type again = 0;
    const char *printed = NULL;
    REQUIRE(phlat_type_parse(s, source, strlen(source), &again) == PHLAT_OK, source);
    REQUIRE(phlat_type_print(s, again, &printed) == PHLAT_OK, source);
    REQUIRE(strcmp(printed, expected) == 0, source);
}

void harness_check_round_trips(phlat_session *s, phlat_type type) {
    text line = {0};
    text other = {0};
    const char *lent = NULL;
    REQUIRE(phlat_type_print(s, type, &lent) == PHLAT_OK, s->error.message);
    text_add(&line, lent);
    check_text(s, text_terminated(&line), line.bytes);

    REQUIRE(phlat_type_print_multiline(s, type, 20, 2, &lent) == PHLAT_OK, s->error.message);
    text_add(&other, lent);
    check_text(s, text_terminated(&other), line.bytes);

    size_t length = 0;
    phlat_type again = 0;
    REQUIRE(phlat_type_serialize(s, type, &lent, &length) == PHLAT_OK, s->error.message);
    text_clear(&other);
    text_append(&other, lent, length);
    REQUIRE(phlat_type_deserialize(s, other.bytes, length, &again) == PHLAT_OK, line.bytes);
    /* A recursive alias comes back as a plain one, since its body belongs to a world. */
    REQUIRE(again == type || type_has(s, ref_checked(s, type), HAS_RECURSION), line.bytes);
    REQUIRE(phlat_type_print(s, again, &lent) == PHLAT_OK && strcmp(lent, line.bytes) == 0,
            line.bytes);
    text_free(&line);
    text_free(&other);
}
