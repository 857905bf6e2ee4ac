#include "check/base/spelling.h"

#include <ctype.h>

enum { MAX_LENGTH = 80 };

static unsigned least(unsigned a, unsigned b) {
    return a < b ? a : b;
}

static bool same_letter(char a, char b) {
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* An edit adds, drops or changes a letter, or swaps two neighbours. */
static unsigned edits_between(slice a, slice b) {
    unsigned rows[3][MAX_LENGTH + 1] = {{0}};
    for (unsigned k = 0; k <= b.length; k++)
        rows[0][k] = k;
    for (unsigned i = 1; i <= a.length; i++) {
        unsigned *row = rows[i % 3];
        const unsigned *above = rows[(i + 2) % 3], *two_above = rows[(i + 1) % 3];
        row[0] = i;
        for (unsigned k = 1; k <= b.length; k++) {
            row[k] = least(least(above[k], row[k - 1]) + 1,
                           above[k - 1] + !same_letter(a.at[i - 1], b.at[k - 1]));
            if (i > 1 && k > 1 && same_letter(a.at[i - 1], b.at[k - 2]) &&
                same_letter(a.at[i - 2], b.at[k - 1]))
                row[k] = least(row[k], two_above[k - 2] + 1);
        }
    }
    return rows[a.length % 3][b.length];
}

static bool comes_before(slice a, slice b) {
    int order = memcmp(a.at, b.at, a.length < b.length ? a.length : b.length);
    return order ? order < 0 : a.length < b.length;
}

void spelling_offer(spelling *search, slice name) {
    size_t length = search->written.length;
    size_t allowed = search->nearest.at ? search->edits : (length + 1) / 3;
    if (length > MAX_LENGTH || name.length > MAX_LENGTH || name.length > length + allowed ||
        length > name.length + allowed)
        return;
    unsigned edits = edits_between(search->written, name);
    if (edits < allowed ||
        (edits == allowed && (!search->nearest.at || comes_before(name, search->nearest)))) {
        search->nearest = name;
        search->edits = edits;
    }
}
