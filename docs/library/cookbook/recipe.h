/* What the recipes share: a session in a world, and stopping at the first error. */
#ifndef RECIPE_H
#define RECIPE_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <phlat.h>

static phlat_store *store;
static phlat_session *session;
static phlat_world *world;

static inline void stop(const char *message) {
    (void)fprintf(stderr, "%s\n", message);
    exit(EXIT_FAILURE);
}

static inline void check(phlat_status status) {
    if (status != PHLAT_OK)
        stop(phlat_session_error(session)->message);
}

static inline void start(const char *world_json) {
    store = phlat_store_new();
    session = store ? phlat_session_new(store) : NULL;
    if (!session)
        stop("out of memory");
    check(phlat_world_parse(session, world_json, strlen(world_json), &world));
    phlat_session_set_world(session, world);
}

static inline int finish(void) {
    phlat_session_free(session);
    phlat_world_free(world);
    phlat_store_free(store);
    return EXIT_SUCCESS;
}

static inline phlat_type parse(const char *notation) {
    phlat_type type = 0;
    check(phlat_type_parse(session, notation, strlen(notation), &type));
    return type;
}

static inline void show(const char *label, phlat_type type) {
    const char *printed = NULL;
    check(phlat_type_print(session, type, &printed));
    printf("%s: %s\n", label, printed);
}

#endif
