/* A cache. One that opens must be safe to ask, in its own world, the questions of the seeds. */
#include "fuzz/packed.h"

static void ask(phlat_session *s) {
    static const char literal[] = "'\xC3\xA9'";
    phlat_options exact = phlat_options_default();
    exact.exact = true;
    exact.int_literal_collapse_threshold = 2;
    phlat_type id = 0;
    phlat_type other = 0;
    phlat_type result = 0;
    bool holds = false;
    REQUIRE(phlat_type_parse(s, "Id", 2, &id) == PHLAT_OK, s->error.message);
    REQUIRE(phlat_type_parse(s, literal, strlen(literal), &other) == PHLAT_OK, s->error.message);
    harness_succeeded(
        s, phlat_refines(s, PHLAT_TYPE(PHLAT_INT), PHLAT_TYPE(PHLAT_FLOAT), NULL, NULL, &holds));
    if (harness_succeeded(s, phlat_join(s, id, other, &exact, NULL, &result)))
        harness_check_round_trips(s, result);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    phlat_session *s = harness_session();
    phlat_cache *cache = NULL;
    if (!harness_succeeded(s, phlat_cache_open(s, packed_file_of(s, data, size), &cache)))
        return 0;
    phlat_session_set_world(s, phlat_cache_world(cache));
    REQUIRE(phlat_session_use_cache(s, cache) == PHLAT_OK, s->error.message);
    ask(s);
    REQUIRE(phlat_session_use_cache(s, NULL) == PHLAT_OK, s->error.message);
    phlat_session_set_world(s, NULL);
    phlat_cache_free(cache);
    return 0;
}
