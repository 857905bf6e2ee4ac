#include "check/model/stubs/table.h"

static int capital(char byte) {
    return byte >= 'a' && byte <= 'z' ? byte - ('a' - 'A') : (unsigned char)byte;
}

/* Compares the start of a line with `name` and then `suffix`. A line has a tab, which sorts before
 * every byte of a name, and so no comparison runs past it. */
static int compare_start(const char *line, slice name, const char *suffix) {
    for (size_t i = 0; i < name.length; i++, line++) {
        if (*line == '\t')
            return -1;
        if (capital(*line) != capital(name.at[i]))
            return capital(*line) - capital(name.at[i]);
    }
    return strncmp(line, suffix, strlen(suffix));
}

/* The first line for which compare_start() gives at least `least`. */
static const char *first_line(slice table, slice name, const char *suffix, int least) {
    const char *low = table.at, *high = slice_end(table);
    while (low < high) {
        const char *middle = low + (high - low) / 2;
        const char *before = memrchr(low, '\n', (size_t)(middle - low));
        const char *line = before ? before + 1 : low;
        if (compare_start(line, name, suffix) >= least)
            high = line;
        else
            low = (const char *)memchr(middle, '\n', (size_t)(high - middle)) + 1;
    }
    return low;
}

static slice lines_starting(slice table, slice name, const char *suffix) {
    slice rest = slice_between(first_line(table, name, suffix, 0), slice_end(table));
    if (rest.length == 0 || compare_start(rest.at, name, suffix) != 0)
        return (slice){rest.at, 0};
    return slice_between(rest.at, first_line(rest, name, suffix, 1));
}

slice table_named(slice table, slice name) {
    return lines_starting(table, name, "\t");
}

bool table_has_namespace(slice table, slice space) {
    return lines_starting(table, space, "\\").length > 0;
}

slice table_members(slice table, slice class_name) {
    return lines_starting(table, class_name, "::");
}

static unsigned version_at(const char *digits) {
    return (unsigned)(digits[0] - '0') * 10000 + (unsigned)(digits[2] - '0') * 100;
}

static bool has_version(slice range, unsigned version) {
    return (range.at[0] == '-' || version_at(range.at) <= version) &&
           (slice_end(range)[-1] == '-' || version <= version_at(slice_end(range) - 3));
}

bool table_next(slice *rows, unsigned version, table_row *row) {
    while (rows->length > 0) {
        row->text = slice_cut(rows, '\n');
        row->name = slice_cut(&row->text, '\t');
        row->versions = slice_cut(&row->text, '\t');
        if (has_version(row->versions, version))
            return true;
    }
    return false;
}
