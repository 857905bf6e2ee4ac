#include "check/project/foreign_aliases.h"

/* The keys of a block are the lines after it that are indented further. */
static bool lists_alias(slice settings, slice name) {
    size_t block = SIZE_MAX;
    while (settings.length > 0) {
        slice line = slice_cut(&settings, '\n'), rest = slice_trim(line);
        size_t indent = (size_t)(rest.at - line.at);
        slice key = slice_cut(&rest, ':');
        if (key.length == 0 || key.at[0] == '#')
            continue;
        if (indent <= block)
            block = slice_equal(key, slice_of("typeAliases")) ? indent : SIZE_MAX;
        else if (slice_equal(key, name))
            return true;
    }
    return false;
}

bool is_foreign_alias(phlat_session *s, slice name) {
    static const char *const FILES[] = {"phpstan.neon", "phpstan.neon.dist", "phpstan.dist.neon"};
    bool found = false;
    for (size_t i = 0; i < COUNT_OF(FILES) && !found; i++) {
        slice settings;
        uint8_t bom_length;
        arena_mark mark = arena_save(&s->scratch);
        found = !load_source_text(s, &s->scratch, FILES[i], &settings, &bom_length) &&
                lists_alias(settings, name);
        arena_restore(&s->scratch, mark);
    }
    return found;
}
