/* Checks for tables of cases. A failure names the row by its input. */
#ifndef PHLAT_TESTS_CORE_GENERICS_CHECKS_H
#define PHLAT_TESTS_CORE_GENERICS_CHECKS_H

#include <stdio.h>

#include "support/fixture.h"

#define COUNT(rows) (sizeof(rows) / sizeof *(rows))

typedef struct {
    const char *input, *expected;
} type_row;

static inline phlat_type expanded(const char *notation) {
    return type_handle(fixture_ref(notation));
}

static inline phlat_element element_named(const char *notation) {
    return ref_of(fixture_parse(notation));
}

static inline phlat_binding bound_to(const char *variable, const char *type) {
    return (phlat_binding){element_named(variable), fixture_parse(type)};
}

static inline void report_row(const char *input, phlat_type got, const char *expected) {
    fail_msg("%s gave %s, not %s", input, fixture_print(got), expected);
}

/* `got` prints just as `expected` does once it is read, without help from expansion. */
static inline void expect_form(const char *input, phlat_type got, const char *expected) {
    char wanted[512];
    (void)snprintf(wanted, sizeof wanted, "%s", fixture_print(fixture_parse(expected)));
    if (strcmp(fixture_print(got), wanted) != 0)
        report_row(input, got, expected);
}

/* `got` is resolved, and is the same set of values as `expected`. */
static inline void expect_set(const char *input, phlat_type got, const char *expected) {
    bool same = false;
    assert_ok(phlat_equivalent(fixture_session, got, fixture_parse(expected), NULL, NULL, &same));
    if (!same || !phlat_test(fixture_session, got, PHLAT_IS_FULLY_RESOLVED))
        report_row(input, got, expected);
}

static inline bool is_default(phlat_type type) {
    return (phlat_type_flags(type) & PHLAT_FLOW_TEMPLATE_DEFAULT) != 0;
}

/* The generic classes that several of these tests use. */
static inline int generic_world_setup(void **state) {
    int status = fixture_setup(state);
    fixture_world(
        "{\"classes\": ["
        "{\"name\": \"Animal\", \"kind\": \"class\"},"
        "{\"name\": \"Cat\", \"kind\": \"class\", \"final\": true, \"parents\": [\"Animal\"]},"
        "{\"name\": \"Dog\", \"kind\": \"class\", \"final\": true, \"parents\": [\"Animal\"]},"
        "{\"name\": \"Box\", \"kind\": \"class\", \"templates\": [{\"name\": \"T\"}],"
        " \"properties\": {\"item\": \"T\"}},"
        "{\"name\": \"IntBox\", \"kind\": \"class\", \"parents\": [\"Box<int>\"]},"
        "{\"name\": \"RawBox\", \"kind\": \"class\", \"parents\": [\"Box\"]},"
        "{\"name\": \"Source\", \"kind\": \"interface\", \"parents\": [\"Traversable<int, T>\"],"
        " \"templates\": [{\"name\": \"T\", \"variance\": \"covariant\"}]},"
        "{\"name\": \"Sink\", \"kind\": \"interface\","
        " \"templates\": [{\"name\": \"T\", \"variance\": \"contravariant\"}]},"
        "{\"name\": \"Buffer\", \"kind\": \"class\", \"templates\": [{\"name\": \"T\"}],"
        " \"parents\": [\"Source<T>\"]},"
        "{\"name\": \"Queue\", \"kind\": \"class\", \"templates\": [{\"name\": \"U\"}],"
        " \"parents\": [\"Buffer<U>\"]},"
        "{\"name\": \"Pages\", \"kind\": \"class\", \"templates\": [{\"name\": \"U\"}],"
        " \"parents\": [\"Queue<list<U>>\"]},"
        "{\"name\": \"Keys\", \"kind\": \"class\", \"templates\": [{\"name\": \"A\"}],"
        " \"parents\": [\"Source<key-of<A>>\"]},"
        "{\"name\": \"Map\", \"kind\": \"interface\", \"templates\": [{\"name\": \"K\","
        " \"bound\": \"array-key\"}, {\"name\": \"V\", \"variance\": \"covariant\"}]},"
        "{\"name\": \"Index\", \"kind\": \"class\", \"templates\": [{\"name\": \"W\"}],"
        " \"parents\": [\"Map<string, W>\"]},"
        "{\"name\": \"Pen\", \"kind\": \"class\", \"templates\": [{\"name\": \"A\","
        " \"bound\": \"Animal\", \"default\": \"Cat\"}, {\"name\": \"B\", \"default\": "
        "\"list<A>\"}]}"
        "]}");
    return status;
}

#endif
