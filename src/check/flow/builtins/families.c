#include "check/flow/builtins/families.h"

#include "check/types/fold.h"
#include "check/types/join.h"

static const builtin_entry *const FAMILIES[] = {
    ARRAY_READING_RULES, ARRAY_MAKING_RULES, ARRAY_COMBINING_RULES, ARRAY_CHANGING_RULES,
    NUMBER_RULES,        STRING_RULES,       STRING_SEARCH_RULES,   STRING_SPLITTING_RULES,
    FORMAT_RULES,        PCRE_RULES,         FILTER_RULES,          DATE_RULES,
    VALUE_RULES,         OPTION_RULES,       CALLBACK_RULES};

/* The place in the family, counted from 1, then the family in the low byte; or 0. */
static uint32_t find_place(worker *w, ref name, ref unused) {
    (void)unused;
    const char *wanted = name_text(w->s, name);
    for (uint32_t family = 0; family < COUNT_OF(FAMILIES); family++)
        for (uint32_t i = 0; FAMILIES[family][i].name; i++)
            if (strcmp(FAMILIES[family][i].name, wanted) == 0)
                return (i + 1) << 8 | family;
    return 0;
}

const builtin_entry *builtin_entry_named(worker *w, ref name) {
    uint32_t place = memoised(w, find_place, name, 0);
    return place ? &FAMILIES[place & 0xFF][(place >> 8) - 1] : NULL;
}

/* Folds each choice of literals for the arguments from `index` on, if there are at most `most`. */
static ref fold_choices(builtin_rule *fold, rule_call *c, uint32_t index, uint32_t most) {
    while (index < c->count && !c->arguments[index])
        index++;
    if (index == c->count)
        return fold(c);
    ref given = c->arguments[index], values[MAX_CHOICES];
    uint32_t count = list_values(c->s, given, values, most);
    bool known = count > 0;
    for (uint32_t i = 0; known && i < count; i++) {
        c->arguments[index] =
            literal_string(c->s, values[i]) ? literal_string(c->s, values[i]) : values[i];
        known = is_literal(c->s, c->arguments[index]) &&
                (values[i] = fold_choices(fold, c, index + 1, most / count));
    }
    c->arguments[index] = given;
    return !known ? 0 : count == 1 ? values[0] : join_all(c->w, values, count);
}

ref builtin_result(const builtin_entry *entry, rule_call *c) {
    if (c->spread && !(entry->traits & TAKES_SPREAD))
        return 0;
    c->variant = entry->variant;
    ref result = entry->fold && !c->spread ? fold_choices(entry->fold, c, 0, MAX_CHOICES) : 0;
    if (result || !entry->rule)
        return result;
    result = entry->rule(c);
    /* Of a string, the docblock may know one thing and the rule another. */
    if (!result || !lies_within(c->w, result, CELLS_STRING) || !overlaps(c->w, result, c->declared))
        return result;
    return meet(c->w, result, c->declared);
}
