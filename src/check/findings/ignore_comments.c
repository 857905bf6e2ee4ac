#include "check/findings/ignore_comments.h"

#include <stdio.h>

#include "check/findings/readable.h"

static const char RULE_LETTERS[] = "abcdefghijklmnopqrstuvwxyz-";
static const rule_set ALL_RULES = UINT64_MAX;

typedef struct {
    uint32_t file, first_line, last_line;
    rule_set rules;
} cover;

static bool is_word(const char *at, size_t length, const char *word) {
    return strlen(word) == length && memcmp(at, word, length) == 0;
}

static rule_set rule_named(const char *at, size_t length) {
    for (php_rule rule = 0; rule < PHP_RULE_COUNT; rule++)
        if (is_word(at, length, php_rule_name(rule)))
            return rule_bit(rule);
    return 0;
}

static void complain(codebase *code, const php_ignore *comment, const char *kind, const char *word,
                     size_t length) {
    fprintf(stderr, "phlat: %s:%u: '%.*s' is not %s\n",
            readable_copy(&code->pool, codebase_path(code, comment->file)), comment->line,
            (int)length, word, kind);
}

/* The reason starts at the first word that is no rule. A word with a hyphen inside is taken for a
 * misspelt rule instead, since it would otherwise hide all that is found on the line. */
static rule_set read_rules(codebase *code, const php_ignore *comment, const char *at) {
    rule_set rules = 0;
    for (bool named = false;; named = true) {
        at += strspn(at, " \t,:([");
        size_t length = strspn(at, RULE_LETTERS);
        rule_set bit = rule_named(at, length);
        if (!bit && (at[0] == '-' || !memchr(at, '-', length)))
            return named ? rules : ALL_RULES;
        if (!bit)
            complain(code, comment, "a rule; put '--' before a reason", at, length);
        rules |= bit;
        at += length;
    }
}

/* After code, the plain form covers its own line. Alone, it covers the rest of its comment and the
 * line after. */
static cover read_comment(codebase *code, const php_ignore *comment) {
    cover covered = {comment->file, comment->line, comment->line, 0};
    size_t length = strspn(comment->text, RULE_LETTERS);
    if (is_word(comment->text, length, "phlat-ignore")) {
        covered.last_line = comment->last_line + !comment->follows_code;
    } else if (is_word(comment->text, length, "phlat-ignore-next-line")) {
        covered.first_line = comment->line + 1;
        covered.last_line = comment->last_line + 1;
    } else if (is_word(comment->text, length, "phlat-ignore-file")) {
        covered.first_line = 0;
        covered.last_line = UINT32_MAX;
    } else if (!is_word(comment->text, length, "phlat-ignore-line")) {
        complain(code, comment, "a form of phlat-ignore", comment->text, length);
        return covered;
    }
    covered.rules = read_rules(code, comment, comment->text + length);
    return covered;
}

/* The index of the first finding that is not before the start of `covered`. */
static size_t first_within(const findings *list, cover covered) {
    size_t low = 0, high = list->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        php_place place = list->at[middle].place;
        if (place.file != covered.file ? place.file < covered.file
                                       : place.line < covered.first_line)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void findings_drop_ignored(findings *list) {
    const php_analysis *analysis = list->code->analysis;
    for (size_t i = 0; i < analysis->ignore_count; i++) {
        cover covered = read_comment(list->code, &analysis->ignores[i]);
        for (size_t k = first_within(list, covered); k < list->count; k++) {
            finding *each = &list->at[k];
            if (each->place.file != covered.file || each->place.line > covered.last_line)
                break;
            each->dropped |= covered.rules >> each->rule & 1;
        }
    }
    list->ignored += findings_sweep(list);
}
