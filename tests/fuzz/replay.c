/* Runs a fuzz target once on each file named, with no need of libFuzzer. */
#include <stdio.h>

#include "fuzz/harness.h"

int main(int argc, char **argv) {
    for (int i = 1; i < argc; i++) {
        (void)fprintf(stderr, "%s\n", argv[i]);
        FILE *file = fopen(argv[i], "rbe");
        REQUIRE(file, "cannot open the seed");
        text seed = {0};
        char block[4096];
        for (size_t count = 0; (count = fread(block, 1, sizeof block, file)) > 0;)
            text_append(&seed, block, count);
        REQUIRE(fclose(file) == 0 && text_terminated(&seed), "cannot read the seed");
        LLVMFuzzerTestOneInput((const uint8_t *)seed.bytes, seed.length);
        text_free(&seed);
    }
    return argc > 1 ? 0 : 2;
}
