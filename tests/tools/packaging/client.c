/* A user's program: it knows only the installed header. Prints `int<0, 4>|int<6, 10>`. */
#include <phlat.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The library has private functions of these names, which must not clash with a user's. */
int mem_alloc = 0;
int text_format = 0;

static bool parse(phlat_session *session, const char *text, phlat_type *out) {
    return phlat_type_parse(session, text, strlen(text), out) == PHLAT_OK;
}

int main(void) {
    phlat_store *store = phlat_store_new();
    phlat_session *session = store ? phlat_session_new(store) : NULL;
    phlat_type range = 0;
    phlat_type five = 0;
    const char *printed = NULL;
    bool ok = session && parse(session, "int<0, 10>", &range) && parse(session, "5", &five) &&
              phlat_subtract(session, range, five, NULL, NULL, &range) == PHLAT_OK &&
              phlat_type_print(session, range, &printed) == PHLAT_OK && puts(printed) >= 0;
    phlat_session_free(session);
    phlat_store_free(store);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
