/* Compiles and links only where the library's dependencies are installed. */
#include <ck_hs.h>
#include <mimalloc.h>
#include <msgpack.h>
#include <urcu/urcu-bp.h>
#include <xxhash.h>
#include <zstd.h>

int main(void) {
    return 0;
}
