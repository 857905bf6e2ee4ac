#include "check/rules/probes/asserted_type.h"

#include "check/model/display.h"
#include "check/model/symbol_index.h"
#include "check/model/type_use.h"
#include "core/inspect/rewrite.h"

static size_t closing_bracket(slice written, size_t at) {
    for (int depth = 0; at < written.length; at++)
        if ((depth += (written.at[at] == '(') - (written.at[at] == ')')) == 0)
            break;
    return at;
}

static bool starts_at(slice written, size_t at, const char *words) {
    return slice_starts(slice_from(written, at), words);
}

/* Up to what ends a type in a list or in brackets. */
static size_t end_of_type(slice written, size_t at) {
    for (int depth = 0; at < written.length; at++) {
        if (depth == 0 && (strchr(",>})|", written.at[at]) || starts_at(written, at, " (")))
            break;
        depth += (strchr("<{(", written.at[at]) != NULL) - (strchr(">})", written.at[at]) != NULL);
    }
    return at;
}

static bool is_template_name(const lexical *here, slice word) {
    ref name = slice_name(here->w->s, word);
    for (const lexical *level = here; level; level = level->outer)
        for (uint32_t i = 0; i < level->templates.count; i++)
            if (level->templates.at[i].name == name)
                return true;
    for (uint32_t i = 0; here->declaring && i < here->declaring->templates.count; i++)
        if (here->declaring->templates.at[i].name == name)
            return true;
    return false;
}

/* Copies a name, and returns where what belongs to it ends: a template's ` of Bound (function f(),
 * argument)`, or the class in `static(Foo)`. */
static size_t translate_name(const lexical *here, slice written, size_t at, text *out) {
    slice rest = slice_from(written, at), word = take_word(&rest);
    size_t end = at + word.length;
    bool is_key = slice_starts(rest, ":") && !slice_starts(rest, "::");
    bool is_template = is_template_name(here, word);
    bool is_class = !is_key && !slice_starts(rest, "?:") && !slice_starts(rest, "-") &&
                    !is_template && word.at[0] != '\\' &&
                    (at == 0 || !strchr(":-$", written.at[at - 1])) &&
                    find_class(here->w, slice_name(here->w->s, word)) &&
                    !find_class(here->w, class_name_at(here, word));
    text_add(out, is_class ? "\\" : "");
    text_append(out, word.at, word.length);
    if ((slice_is(word, "static") || slice_is(word, "this")) && slice_starts(rest, "("))
        return closing_bracket(written, end) + 1;
    size_t after = end;
    while (is_template && (starts_at(written, after, " of ") || starts_at(written, after, " = ") ||
                           (after > end && starts_at(written, after, "|"))))
        after = end_of_type(written, after + (written.at[after] == '|' ? 1 : 3));
    return is_template && starts_at(written, after, " (") ? closing_bracket(written, after + 1) + 1
                                                          : end;
}

static void translate(const lexical *here, slice written, text *out) {
    for (size_t at = 0; at < written.length;) {
        char byte = written.at[at];
        if (byte == '\'' || byte == '"') {
            size_t end = at + 1;
            while (end < written.length && written.at[end] != byte)
                end += 1 + (written.at[end] == '\\' && end + 1 < written.length);
            end += end < written.length;
            text_append(out, written.at + at, end - at);
            at = end;
        } else if (starts_at(written, at, "*NEVER*")) {
            text_add(out, "never");
            at += strlen("*NEVER*");
        } else if (is_word_byte(byte) || byte == '\\') {
            at = translate_name(here, written, at, out);
        } else {
            text_add(out, byte == '~' ? "&!" : (char[]){byte, 0});
            at++;
        }
    }
}

ref read_asserted_type(const lexical *here, slice written) {
    worker *w = here->w;
    text *translated = &w->s->why;
    text_clear(translated);
    translate(here, written, translated);
    if (!text_terminated(translated))
        session_fail_memory(w->s);
    slice rest = {pool_copy(w->s, &w->s->scratch, translated->bytes, translated->length + 1),
                  translated->length};
    complaint *complaints = NULL;
    ref type = take_type(here, &rest, &complaints);
    use_context inside = use_inside(here);
    /* A name that means nothing would be read as `mixed`, and so let anything pass. */
    for (; complaints && type && type_has(w->s, type, HAS_MIXED); complaints = complaints->next)
        if (complaints->kind != COMPLAINT_ARGUMENT_COUNT)
            return 0;
    if (!type || slice_trim(rest).length > 0 ||
        (type == PHLAT_MIXED && !slice_find(written, "mixed")))
        return 0;
    type = written_in_use(w, type, &inside, NULL);
    return type == PHLAT_VOID ? PHLAT_NULL : comparable_type(w, type);
}

/* An argument that nobody chose is its bound. */
static void plain_part(rewriter *self, const part *from, part *to) {
    (void)self, (void)from;
    to->flow = 0;
}

static ref plain_element(rewriter *self, ref type) {
    return rewrite_parts(self, type);
}

ref comparable_type(worker *w, ref type) {
    return rewrite_type(&(rewriter){w->s, plain_element, plain_part}, presentable_type(w, type));
}
