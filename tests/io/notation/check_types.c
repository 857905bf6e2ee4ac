/* check-types FILE: reads FILE, one docblock type a line, and lists those that do not parse whole.
 * It fails if more than 1% do not, or if any that does is not read back from its printed form. */
#include <stdio.h>
#include <stdlib.h>

#include "io/notation/notation.h"

typedef struct {
    size_t lines, unread, unstable;
} tally;

static phlat_status check_line(phlat_session *s, const char *line, size_t length, tally *counts) {
    SESSION_TRY(s);
    size_t used = 0;
    ref type = notation_parse_docblock(s, line, length, &(docblock_options){0}, &used);
    if (used < length)
        session_fail(s, PHLAT_ERR_SYNTAX, "the type ends at column %zu", used);
    text_clear(&s->printed);
    notation_print(s, type, &s->printed);
    const char *printed = notation_lend(s);
    phlat_type again = 0;
    if (phlat_type_parse(s, printed, strlen(printed), &again) != PHLAT_OK ||
        ref_of(again) != type) {
        printf("%s: prints as %s, which reads as another type\n", line, printed);
        counts->unstable++;
    }
    return SESSION_DONE(s);
}

static tally check_file(phlat_session *s, FILE *file) {
    tally counts = {0};
    char *line = NULL;
    size_t capacity = 0;
    while (getline(&line, &capacity, file) >= 0) {
        size_t length = strcspn(line, "\r\n");
        line[length] = '\0';
        counts.lines += length > 0;
        if (length > 0 && check_line(s, line, length, &counts) != PHLAT_OK) {
            printf("%s: %s\n", line, phlat_session_error(s)->message);
            counts.unread++;
        }
    }
    free(line);
    return counts;
}

int main(int count, char **arguments) {
    FILE *file = count == 2 ? fopen(arguments[1], "r") : NULL;
    if (!file) {
        (void)fputs("usage: check-types READABLE-FILE\n", stderr);
        return 2;
    }
    phlat_store *store = phlat_store_new();
    phlat_session *s = store ? phlat_session_new(store) : NULL;
    tally counts = s ? check_file(s, file) : (tally){0};
    phlat_session_free(s);
    phlat_store_free(store);
    (void)fclose(file);
    printf("%zu of %zu docblock types parse\n", counts.lines - counts.unread, counts.lines);
    return counts.lines == 0 || counts.unstable > 0 || counts.unread * 100 > counts.lines;
}
