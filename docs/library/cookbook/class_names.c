/* Every class that a type names, once each. Expand first, so that aliases are opened and a name is
 * known to be a class. */
#include "recipe.h"

enum { MOST_NAMES = 64 };

typedef struct {
    const char *at[MOST_NAMES]; /* The store owns the texts. */
    size_t count;
} name_list;

static int compare_names(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

/* Returning false keeps the walk going. */
static bool note_name(void *user, phlat_element element) {
    name_list *names = user;
    phlat_element_info info;
    phlat_element_describe(session, element, &info);
    bool names_class = info.kind == PHLAT_KIND_OBJECT || info.kind == PHLAT_KIND_ENUM ||
                       (info.kind == PHLAT_KIND_CLASS_STRING && info.name);
    if (names_class)
        names->at[names->count++] = info.name;
    return names->count == MOST_NAMES;
}

static void list_classes(const char *notation) {
    phlat_type type = 0;
    check(phlat_expand(session, parse(notation), NULL, &type));
    name_list names = {0};
    if (phlat_any(session, type, note_name, &names))
        stop("too many names");
    qsort(names.at, names.count, sizeof *names.at, compare_names);

    printf("%s:", notation);
    for (size_t i = 0; i < names.count; i++)
        if (i == 0 || strcmp(names.at[i], names.at[i - 1]) != 0)
            printf(" %s", names.at[i]);
    printf("\n");
}

int main(void) {
    start("{\"aliases\": {\"Payment\": \"Card|Cash\"}}");
    list_classes("Box<Map<string, Payment>>|null");
    list_classes("Card&Feed<Card>&Countable");
    list_classes("array{Card::class, class-string<Cash>}");
    return finish();
}
