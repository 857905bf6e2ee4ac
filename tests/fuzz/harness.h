/* What the fuzz targets share. A target aborts when a property does not hold. */
#ifndef PHLAT_TESTS_FUZZ_HARNESS_H
#define PHLAT_TESTS_FUZZ_HARNESS_H

#include "core/types/types.h"

/* Each file in targets/ defines this, for libFuzzer or for replay.c to call. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Aborts, with the condition and `detail`, unless it holds. */
#define REQUIRE(condition, detail)                                                                 \
    ((condition) ? (void)0 : harness_fail(__FILE__, __LINE__, #condition, (detail)))

_Noreturn void harness_fail(const char *file, int line, const char *condition, const char *detail);

/* A session in a small world that has a class-like of every sort. Its store is replaced now and
 * then, so that memory stays flat: call this once for each input. */
phlat_session *harness_session(void);

/* Requires that a failure be one that bad input may cause, with a message. Returns whether the
 * status was PHLAT_OK. */
bool harness_succeeded(const phlat_session *s, phlat_status status);

/* Requires that `type` comes back the same from its text, its text on many lines and its bytes. */
void harness_check_round_trips(phlat_session *s, phlat_type type);

#endif
