/* A serialized type. One that is accepted must serialize again to the same type, and be safe to
 * print and to compute with. */
#include "fuzz/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    phlat_session *s = harness_session();
    phlat_type type = 0;
    if (!harness_succeeded(s, phlat_type_deserialize(s, (const char *)data, size, &type)))
        return 0;
    const char *lent = NULL;
    size_t length = 0;
    text copy = {0};
    phlat_type other = 0;
    REQUIRE(phlat_type_serialize(s, type, &lent, &length) == PHLAT_OK, s->error.message);
    text_append(&copy, lent, length);
    REQUIRE(phlat_type_deserialize(s, copy.bytes, length, &other) == PHLAT_OK, s->error.message);
    REQUIRE(other == type, "the type changed");
    text_free(&copy);
    harness_succeeded(s, phlat_type_print(s, type, &lent));
    harness_succeeded(s, phlat_canonical(s, type, NULL, NULL, &other));
    harness_succeeded(s, phlat_subtract(s, PHLAT_TYPE(PHLAT_MIXED), type, NULL, NULL, &other));
    return 0;
}
