/* The text of a docblock's tag. The type at its start must print and read back as notation. */
#include "fuzz/harness.h"
#include "io/notation/notation.h"

/* A resolver that takes each of its ways: another name, a type, or no change. */
static name_meaning resolve(void *s, name_role role, const char *name, size_t length) {
    if (role == NAME_OF_PARAMETER || (length == 1 && name[0] == 'T'))
        return (name_meaning){.type = PHLAT_STRING};
    return (name_meaning){.name = length == 3 ? make_name(s, "App\\Thing") : 0};
}

static bool is_collection(void *s, ref name) {
    return string_bytes(s, name).length % 2 == 0;
}

static phlat_status parse(phlat_session *s, const char *bytes, size_t length, ref *out) {
    SESSION_TRY(s);
    docblock_options options = {resolve, is_collection, s, .open_shapes = length & 1};
    size_t used = 0;
    *out = notation_parse_docblock(s, bytes, length, &options, &used);
    REQUIRE(used > 0 && used <= length, "the type ends outside the text");
    return SESSION_DONE(s);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    phlat_session *s = harness_session();
    ref type = 0;
    if (harness_succeeded(s, parse(s, (const char *)data, size, &type)))
        harness_check_round_trips(s, type_handle(type));
    return 0;
}
