/* In a short run, and above all in a virtual machine, faulting in small pages can cost more than
 * the answers do. This is the command's choice to make, and not the library's, since it holds for
 * the whole process: memory in the region is reused, but never given back to the system. */
#include "cli/common/huge_pages.h"

#ifdef PHLAT_SYSTEM_MALLOC

void cli_use_huge_pages(void) {
}

#else

#include <mimalloc.h>
#include <stdint.h>
#include <sys/mman.h>
#include <sys/resource.h>

#define REGION_BYTES ((size_t)2 << 30)
#define SEGMENT_ALIGNMENT ((size_t)64 << 20) /* What mimalloc needs of a region. */

static bool is_limited(int resource) {
    struct rlimit limit;
    return getrlimit(resource, &limit) != 0 || limit.rlim_cur != RLIM_INFINITY;
}

void cli_use_huge_pages(void) {
    if (is_limited(RLIMIT_AS) || is_limited(RLIMIT_DATA))
        return;
    size_t size = REGION_BYTES + SEGMENT_ALIGNMENT;
    char *mapped = mmap(NULL, size, PROT_READ | PROT_WRITE,
                        MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (mapped == MAP_FAILED)
        return;
    /* The one region serves all nodes, so mimalloc need not look for them. */
    mi_option_set(mi_option_use_numa_nodes, 1);
    char *region = mapped + SEGMENT_ALIGNMENT - (uintptr_t)mapped % SEGMENT_ALIGNMENT;
    if (madvise(region, REGION_BYTES, MADV_HUGEPAGE) != 0 ||
        !mi_manage_os_memory(region, REGION_BYTES, true, false, true, -1))
        munmap(mapped, size);
}

#endif
