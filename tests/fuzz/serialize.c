/* Usage: serialize TYPE
 *
 * Writes the serialized form of a type to standard output, to make a seed. */
#include <stdio.h>

#include "fuzz/harness.h"

int main(int argc, char **argv) {
    REQUIRE(argc == 2, "usage: serialize TYPE");
    phlat_session *s = harness_session();
    phlat_type type = 0;
    const char *bytes = NULL;
    size_t length = 0;
    REQUIRE(phlat_type_parse(s, argv[1], strlen(argv[1]), &type) == PHLAT_OK, s->error.message);
    REQUIRE(phlat_type_serialize(s, type, &bytes, &length) == PHLAT_OK, s->error.message);
    return fwrite(bytes, 1, length, stdout) == length ? 0 : 1;
}
