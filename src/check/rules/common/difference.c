#include "check/rules/common/difference.h"

#include "check/model/display.h"
#include "check/rules/common/fit.h"
#include "check/types/arrays.h"

enum { LONGEST_PAIR_IN_FULL = 90, LONGEST_TYPE_SHOWN = 200, MAX_STEPS = 8 };

#define TEXT(w, ...) pool_format((w)->s, &(w)->s->scratch, __VA_ARGS__)

typedef struct {
    ref given, expected;
    const char *path;
    ref lacking; /* A key that is required there, and may be missing; or 0. */
} difference;

static const char *shown(worker *w, ref type, ref beside) {
    const char *whole = short_type_text(w, type, beside);
    return strlen(whole) > LONGEST_TYPE_SHOWN ? TEXT(w, "%.*s...", LONGEST_TYPE_SHOWN, whole)
                                              : whole;
}

static bool enter(worker *w, difference *at, ref given, ref expected, ref key) {
    if (given == PHLAT_NEVER || expected == PHLAT_NEVER ||
        fit_of(w, given, expected, 0).verdict == ALL_FIT)
        return false;
    *at = (difference){given, expected,
                       TEXT(w, "%s[%s]", at->path, key ? short_type_text(w, key, 0) : "*")};
    return true;
}

/* Moves into the first entry in which two arrays differ, if there is one. */
static bool descend(worker *w, difference *at) {
    ref residue = fit_of(w, at->given, at->expected, 0).residue;
    ref given = members_of(w->s, residue).count ? members_of(w->s, residue).at[0] : residue;
    ref expected = drop_families(w, at->expected, CELLS_ATOMIC);
    if (!is_array_kind(given) || !is_array_kind(expected))
        return false;
    const element *wanted = element_of(w->s, expected);
    EACH_ENTRY(entry, wanted) {
        if (!(entry->flags & PHLAT_PART_OPTIONAL) &&
            array_has_key(w, given, entry->key) != KEY_PRESENT) {
            *at = (difference){given, expected, at->path, entry->key};
            return false;
        }
        if (enter(w, at, array_entry(w, given, entry->key), entry->type, entry->key))
            return true;
    }
    return wanted->head.count == PART_FIRST_ENTRY &&
           enter(w, at, array_values_of(w, given), wanted->parts[PART_VALUE].type, 0);
}

const char *difference_text(worker *w, ref given, ref residue, ref expected) {
    const char *wanted = shown(w, expected, given), *has = shown(w, given, expected);
    if (strlen(wanted) + strlen(has) <= LONGEST_PAIR_IN_FULL || residue == PHLAT_NEVER)
        return TEXT(w, "must be %s, but is %s", wanted, has);
    difference at = {given, expected, ""};
    for (unsigned steps = 0; steps < MAX_STEPS && descend(w, &at);)
        steps++;
    if (at.lacking)
        return TEXT(w, "must have the key %s%s%s, but %s it", short_type_text(w, at.lacking, 0),
                    at.path[0] ? " in " : "", at.path,
                    array_has_key(w, at.given, at.lacking) == KEY_ABSENT ? "lacks" : "may lack");
    if (at.path[0])
        return TEXT(w, "must have %s at %s, but has %s", shown(w, at.expected, at.given), at.path,
                    shown(w, at.given, at.expected));
    return TEXT(w, "must be %s, but %s %s", wanted, residue == given ? "is" : "may be",
                shown(w, residue, expected));
}
