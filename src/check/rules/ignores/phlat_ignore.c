/* Our own ignore comments. */
#include "check/rules/ignores/ignore_tag.h"
#include "check/rules/table/rule_choice.h"

static slice take_name(slice *rest) {
    while (rest->length > 0 && strchr(" \t,:([", *rest->at))
        *rest = slice_from(*rest, 1);
    size_t length = 0;
    while (length < rest->length &&
           (is_word_byte(rest->at[length]) ||
            (length > 0 && length + 1 < rest->length && strchr("-.", rest->at[length]) &&
             is_word_byte(rest->at[length + 1]))))
        length++;
    slice name = {rest->at, length};
    *rest = slice_from(*rest, length);
    return name;
}

/* Taken for the start of a reason, such a word would hide all that is found on its line. */
static bool looks_like_a_rule(slice word) {
    for (size_t i = 1; i + 1 < word.length; i++)
        if (strchr("-_.", word.at[i]) && !is_digit(word.at[i + 1]))
            return true;
    return nearest_rule_name(word) != NULL;
}

static const char *misspelling(worker *w, slice word) {
    const char *nearest = nearest_rule_name(word);
    if (nearest)
        return pool_format(w->s, &w->keep,
                           "'%.*s' is not a rule, and hides nothing; did you mean '%s'?",
                           SLICE_FORMAT(word), nearest);
    return pool_format(w->s, &w->keep,
                       "'%.*s' is not a rule, and hides nothing; put '--' before a reason",
                       SLICE_FORMAT(word));
}

/* The reason starts at the first word that is no rule and does not look like one. */
static void read_rules(worker *w, slice rest, php_ignore *out) {
    for (;;) {
        slice word = take_name(&rest);
        rule_set named = rules_named(word);
        if (!named && !looks_like_a_rule(word))
            break;
        if (!named && !out->fault)
            out->fault = misspelling(w, word);
        out->rules |= named;
    }
    if (!out->rules && !out->fault)
        out->rules = ANY_RULE;
}

/* After code, the plain form covers its own line. Alone, it covers the rest of its comment and the
 * line after. False if there is no such form. */
static bool read_form(const ignore_tag *tag, php_ignore *out) {
    slice form = slice_from(tag->name, strlen("phlat-ignore"));
    uint32_t last_of_comment = line_at(tag->file, tag->within->end - 1);
    out->first_line = out->last_line = out->place.line;
    if (form.length == 0) {
        out->last_line = last_of_comment + !follows_code(tag->file, tag->within);
    } else if (slice_is(form, "-next-line")) {
        out->first_line++;
        out->last_line = last_of_comment + 1;
    } else if (slice_is(form, "-file")) {
        out->first_line = 0;
        out->last_line = UINT32_MAX;
    } else {
        return slice_is(form, "-line");
    }
    return true;
}

void read_phlat_ignore(const ignore_tag *tag) {
    worker *w = tag->file->w;
    slice rest = tag->rest, line = slice_cut(&rest, '\n');
    php_ignore made = {
        place_of(tag->file, slice_trim(slice_between(tag->name.at, slice_end(line))))};
    if (read_form(tag, &made))
        read_rules(w, line, &made);
    else
        made.fault =
            pool_format(w->s, &w->keep, "'%.*s' is not a form of phlat-ignore, and hides nothing",
                        SLICE_FORMAT(tag->name));
    *PUSH(w->s, tag->file->out->ignores) = made;
}
