#include "check/model/stubs/embedded.h"

#define EMBED(name, path)                                                                          \
    __asm__(".pushsection .rodata\n" #name ":\n.incbin \"" path "\"\n" #name "_end:\n"             \
            ".popsection\n");                                                                      \
    extern const char(name)[] __attribute__((visibility("hidden")));                               \
    extern const char name##_end[] __attribute__((visibility("hidden")))

EMBED(stub_classes, "src/check/model/stubs/reflected/classes.txt");
EMBED(stub_functions, "src/check/model/stubs/reflected/functions.txt");
EMBED(stub_constants, "src/check/model/stubs/reflected/constants.txt");
EMBED(stub_docblocks, "docblocks.txt"); /* The build makes it from docblocks/. */

static slice between_labels(const char *start, const char *end) {
    return (slice){start, (uintptr_t)end - (uintptr_t)start};
}

slice reflected_table(builtin_kind kind) {
    if (kind == BUILTIN_CLASS)
        return between_labels(stub_classes, stub_classes_end);
    if (kind == BUILTIN_FUNCTION)
        return between_labels(stub_functions, stub_functions_end);
    return between_labels(stub_constants, stub_constants_end);
}

slice docblock_table(void) {
    return between_labels(stub_docblocks, stub_docblocks_end);
}
