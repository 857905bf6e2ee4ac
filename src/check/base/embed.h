/* Files that are compiled into the command. An object that uses this must be built without
 * link-time optimisation, which could not find the file later. */
#ifndef PHLAT_CHECK_BASE_EMBED_H
#define PHLAT_CHECK_BASE_EMBED_H

#include "check/base/slice.h"

#define EMBED(name, path)                                                                          \
    __asm__(".pushsection .rodata\n" #name ":\n.incbin \"" path "\"\n" #name "_end:\n.byte 0\n"    \
            ".popsection\n");                                                                      \
    extern const char(name)[] __attribute__((visibility("hidden")));                               \
    extern const char name##_end[] __attribute__((visibility("hidden")))

/* The text of such a file. A NUL follows it. */
#define EMBEDDED(name) ((slice){name, (uintptr_t)name##_end - (uintptr_t)(name)})

#endif
