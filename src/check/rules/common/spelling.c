#include "check/rules/common/spelling.h"

enum { LONGEST_NAME = 63 };

static unsigned least(unsigned a, unsigned b) {
    return a < b ? a : b;
}

static bool same_letter(char a, char b) {
    return (a | 0x20) == (b | 0x20);
}

/* How many letters must be added, dropped, changed or swapped with a neighbour, case aside. It
 * stops at `limit`. */
static unsigned edit_distance(slice a, slice b, unsigned limit) {
    uint8_t rows[3][LONGEST_NAME + 1];
    for (size_t k = 0; k <= b.length; k++)
        rows[0][k] = (uint8_t)k;
    for (size_t i = 1; i <= a.length; i++) {
        uint8_t *row = rows[i % 3], *above = rows[(i - 1) % 3], *second = rows[(i + 1) % 3];
        unsigned lowest = row[0] = (uint8_t)i;
        for (size_t k = 1; k <= b.length; k++) {
            unsigned cost = least(least(row[k - 1], above[k]) + 1,
                                  above[k - 1] + !same_letter(a.at[i - 1], b.at[k - 1]));
            if (i > 1 && k > 1 && same_letter(a.at[i - 1], b.at[k - 2]) &&
                same_letter(a.at[i - 2], b.at[k - 1]))
                cost = least(cost, second[k - 2] + 1U);
            row[k] = (uint8_t)cost;
            lowest = least(lowest, cost);
        }
        if (lowest >= limit)
            return limit;
    }
    return rows[a.length % 3][b.length];
}

suggestion suggestion_for(slice wanted) {
    unsigned slips = wanted.length < 3 ? 0 : wanted.length < 8 ? 1 : 2;
    return (suggestion){wanted, .distance = slips + 1};
}

void offer_name(suggestion *found, slice name) {
    size_t length = found->wanted.length;
    size_t gap = name.length > length ? name.length - length : length - name.length;
    if (gap >= found->distance || name.length > LONGEST_NAME || slice_equal(name, found->wanted))
        return;
    unsigned distance = edit_distance(found->wanted, name, found->distance);
    if (distance < found->distance)
        *found = (suggestion){found->wanted, name, distance};
}

const char *did_you_mean(phlat_session *s, const suggestion *found, const char *before,
                         const char *after) {
    return found->best.length == 0 ? ""
                                   : pool_format(s, &s->scratch, "; did you mean %s%.*s%s?", before,
                                                 SLICE_FORMAT(found->best), after);
}
