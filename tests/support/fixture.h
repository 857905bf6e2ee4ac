/* What most tests need: a store, a session, and types and worlds as text. A helper that meets an
 * error fails the test with its message.
 *
 *     return cmocka_run_group_tests(tests, fixture_setup, fixture_teardown); */
#ifndef PHLAT_TESTS_SUPPORT_FIXTURE_H
#define PHLAT_TESTS_SUPPORT_FIXTURE_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "core/types/types.h"

/* Valid between the two calls below, which serve a group or a single test. */
extern phlat_store *fixture_store;
extern phlat_session *fixture_session;

int fixture_setup(void **state);
int fixture_teardown(void **state);

/* Sets the session's world from JSON, and frees the one that it replaces. NULL is the empty world.
 */
void fixture_world(const char *json);

/* The same for a world made otherwise, which the fixture now owns. */
void fixture_adopt_world(phlat_world *world);

/* As parsed, so not expanded. */
phlat_type fixture_parse(const char *notation);

/* Parsed and then expanded in the session's world, as the core wants its operands. */
ref fixture_ref(const char *notation);

/* Valid until the session prints again. */
const char *fixture_print(phlat_type type);

void fixture_check(phlat_status status, const char *file, int line);

#define assert_ok(call) fixture_check((call), __FILE__, __LINE__)
#define assert_prints(type, expected) assert_string_equal(fixture_print(type), (expected))

/* The call fails with `status`, and the session's error is exactly `text`. */
#define assert_fails(call, status, text)                                                           \
    do {                                                                                           \
        assert_int_equal((call), (status));                                                        \
        assert_string_equal(phlat_session_error(fixture_session)->message, (text));                \
    } while (0)

#endif
