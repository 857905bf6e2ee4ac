/* Fences around a store or load that ConcurrencyKit makes for us.
 *
 * They are C11's and not ck_pr's, whose strength follows ck_md.h, a file that describes the machine
 * that built ck and so may be wrong in a cross build. ThreadSanitizer sees neither fences nor ck,
 * so it is told of the edge by an address that both sides name. */
#ifndef PHLAT_CORE_INTERNER_FENCE_H
#define PHLAT_CORE_INTERNER_FENCE_H

#if defined(__SANITIZE_THREAD__)
#define UNDER_THREAD_SANITIZER
#elif defined(__has_feature)
#if __has_feature(thread_sanitizer)
#define UNDER_THREAD_SANITIZER
#endif
#endif

#ifdef UNDER_THREAD_SANITIZER
#include <sanitizer/tsan_interface.h>
#define fence_release(edge) __tsan_release((void *)(edge))
#define fence_acquire(edge) __tsan_acquire((void *)(edge))
#else
#include <stdatomic.h>
#define fence_release(edge) atomic_thread_fence(memory_order_release)
#define fence_acquire(edge) atomic_thread_fence(memory_order_acquire)
#endif

#endif
