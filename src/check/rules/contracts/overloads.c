#include "check/rules/contracts/overloads.h"

/* Each of these is a call that fails: it has so many arguments, and one of them is surely of a
 * kind.
 */
static const struct {
    const char *function;
    uint32_t least, most, position;
    cells kind;
    const char *need;
} MIXTURES[] = {
    {"implode", 1, 1, 0, CELLS_SCALAR, "an array, if it is given nothing else"},
    {"mt_rand", 1, 1, 0, CELLS_ALL, "both a least and a greatest number, or neither"},
    {"rand", 1, 1, 0, CELLS_ALL, "both a least and a greatest number, or neither"},
    {"setcookie", 4, 7, 2, CELLS_ARRAY, "no further arguments after an array of options"},
    {"setrawcookie", 4, 7, 2, CELLS_ARRAY, "no further arguments after an array of options"},
    {"session_set_cookie_params", 2, 5, 0, CELLS_ARRAY,
     "no further arguments after an array of options"},
    {"strtr", 2, 2, 1, CELLS_SCALAR, "an array of replacements, or else two strings"},
    {"strtr", 3, 3, 1, CELLS_ARRAY, "an array of replacements, or else two strings"}};

static bool is_surely(const rule_context *r, const argument *given, cells kind) {
    ref type = trusted_here(r, without_presumption(given->given)).type;
    return type != PHLAT_NEVER && lies_within(r->w, type, kind);
}

/* Up to PHP 7.4 implode() took its arguments in either order. */
static const char *failed_need(const rule_context *r, const call *made, slice function) {
    bool implodes = slice_is(function, "implode") || slice_is(function, "join");
    if (implodes && made->count == 2 && php_version(r) < 80000)
        return NULL;
    if (implodes && made->count == 2 && is_surely(r, made->arguments, CELLS_ARRAY) &&
        !may_be(r->w, made->arguments[1].given.type, CELL_NULL))
        return "the separator before the array";
    for (size_t i = 0; i < COUNT_OF(MIXTURES); i++)
        if (made->count >= MIXTURES[i].least && made->count <= MIXTURES[i].most &&
            slice_is(implodes ? slice_of("implode") : function, MIXTURES[i].function) &&
            is_surely(r, &made->arguments[MIXTURES[i].position], MIXTURES[i].kind))
            return MIXTURES[i].need;
    return NULL;
}

void check_overloads(rule_context *r, const call *made) {
    slice function = builtin_called(r->s, made);
    const char *need = made->count > 0 && !made->open && !made->arguments[made->count - 1].name
                           ? failed_need(r, made, function)
                           : NULL;
    if (need)
        report(r, ERROR, source_at(r, made->at), "%.*s() takes %s", SLICE_FORMAT(function), need);
}
