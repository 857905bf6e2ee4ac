#include "check/findings/ignore_comments.h"

#include "check/findings/readable.h"

/* The index of the first finding that is not before the lines of `ignore`. */
static size_t first_within(const findings *list, const php_ignore *ignore) {
    size_t low = 0, high = list->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        php_place place = list->at[middle].place;
        if (place.file != ignore->place.file ? place.file < ignore->place.file
                                             : place.line < ignore->first_line)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Returns whether there was any. */
static bool mark_covered(findings *list, const php_ignore *ignore) {
    rule_set hidden = ignore->rules & ~rule_bit(PHP_RULE_SYNTAX);
    bool any = false;
    for (size_t i = first_within(list, ignore); i < list->count; i++) {
        finding *each = &list->at[i];
        if (each->place.file != ignore->place.file || each->place.line > ignore->last_line)
            break;
        if (hidden & rule_bit(each->rule))
            any = each->dropped = true;
    }
    return any;
}

/* A comment may be there for a rule that was turned off, or for code that was not followed. */
static bool is_surely_idle(const findings *list, const php_ignore *ignore) {
    rule_set meant = ignore->rules == ANY_RULE ? default_rules() : ignore->rules;
    return !(meant & ~list->code->analysis->rules) && !list->partly_checked[ignore->place.file];
}

void findings_drop_ignored(findings *list, bool foreign) {
    codebase *code = list->code;
    const php_analysis *analysis = code->analysis;
    finding *notes = KEEP_NEW(&code->pool, finding, analysis->ignore_count);
    size_t note_count = 0;
    for (size_t i = 0; i < analysis->ignore_count; i++) {
        const php_ignore *each = &analysis->ignores[i];
        bool hides = (foreign || !each->is_foreign) && mark_covered(list, each);
        if (each->fault || (!hides && !each->is_foreign && is_surely_idle(list, each)))
            notes[note_count++] = (finding){each->place,
                                            PHP_RULE_UNUSED_IGNORE,
                                            {PHP_NOTE},
                                            codebase_path(code, each->place.file),
                                            each->fault ? readable_copy(&code->pool, each->fault)
                                                        : "this comment hides no finding"};
    }
    list->ignored += findings_sweep(list);
    if (analysis->rules & rule_bit(PHP_RULE_UNUSED_IGNORE))
        findings_add(list, notes, note_count);
}
