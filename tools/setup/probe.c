/* Compiles and links only where the library's dependencies are installed. */
#include <ck_hs.h>
#include <msgpack.h>
#include <urcu/urcu-bp.h>
#include <xxhash.h>
#include <zstd.h>

#ifndef PHLAT_SYSTEM_MALLOC
#include <mimalloc.h>
#endif

int main(void) {
    return 0;
}
