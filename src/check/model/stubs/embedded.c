#include "check/model/stubs/embedded.h"

#include "check/base/embed.h"

EMBED(stub_classes, "src/check/model/stubs/reflected/classes.txt");
EMBED(stub_functions, "src/check/model/stubs/reflected/functions.txt");
EMBED(stub_constants, "src/check/model/stubs/reflected/constants.txt");
EMBED(stub_docblocks, "docblocks.txt"); /* The build makes it from docblocks/. */

slice reflected_table(builtin_kind kind) {
    if (kind == BUILTIN_CLASS)
        return EMBEDDED(stub_classes);
    if (kind == BUILTIN_FUNCTION)
        return EMBEDDED(stub_functions);
    return EMBEDDED(stub_constants);
}

slice docblock_table(void) {
    return EMBEDDED(stub_docblocks);
}
