/* Types on several lines: the one-line text, broken at the brackets that do not fit. */
#include "io/notation/notation.h"
#include "io/notation/scanner.h"

typedef struct {
    text *out;
    size_t width, indent;
    size_t line_start; /* In `out`. */
} layout;

static bool is_opener(char byte) {
    return byte == '{' || byte == '(' || byte == '<' || byte == '[';
}

static bool is_closer(char byte) {
    return byte == '}' || byte == ')' || byte == '>' || byte == ']';
}

/* The end of the string, bracketed group or single byte at `at`, in printed text. */
static const char *skip_piece(const char *at) {
    size_t open = 0;
    do {
        if (is_quote(*at)) {
            char quote = *at++;
            while (*at != quote)
                at += *at == '\\' ? 2 : 1;
        }
        open += is_opener(*at);
        open -= is_closer(*at);
        at++;
    } while (open > 0);
    return at;
}

static const char *next_comma(const char *at, const char *end) {
    while (at < end && *at != ',')
        at = skip_piece(at);
    return at;
}

static void start_line(layout *page, size_t level) {
    text_put(page->out, '\n');
    page->line_start = page->out->length;
    for (size_t i = 0; i < level * page->indent; i++)
        text_put(page->out, ' ');
}

static void lay_out(layout *page, const char *at, const char *end, size_t level);

/* Shapes and parameters may always break. Arguments do so only if they are not the wrapping of a
 * shape, as in `array<int, array{...}>`, which is better broken at its braces. */
static void lay_out_group(layout *page, const char *opener, const char *closer, size_t level) {
    const char *at = opener + 1;
    bool several = next_comma(at, closer) < closer;
    bool wraps_shape = *opener == '<' && memchr(at, '{', (size_t)(closer - at));
    text_put(page->out, *opener);
    if (at == closer || (*opener != '{' && (!several || wraps_shape))) {
        lay_out(page, at, closer, level);
    } else {
        while (at < closer) {
            const char *comma = next_comma(at, closer);
            start_line(page, level + 1);
            lay_out(page, at, comma, level + 1);
            text_put(page->out, ',');
            at = comma < closer ? comma + sizeof ", " - 1 : closer;
        }
        start_line(page, level);
    }
    text_put(page->out, *closer);
}

static void lay_out(layout *page, const char *at, const char *end, size_t level) {
    while (at < end) {
        const char *next = skip_piece(at);
        const char *next_break = next;
        while (next_break < end && is_opener(*at) && !is_opener(*next_break) && *next_break != '|')
            next_break = skip_piece(next_break);
        /* One column is kept for the comma or bracket that follows. */
        size_t column = page->out->length - page->line_start + (size_t)(next_break - at);
        if (is_opener(*at) && column + (level > 0) > page->width)
            lay_out_group(page, at, next - 1, level);
        else
            text_append(page->out, at, (size_t)(next - at));
        at = next;
    }
}

void notation_print_multiline(phlat_session *s, ref type, size_t width, size_t indent, text *out) {
    size_t start = out->length;
    notation_print(s, type, out);
    if (out->failed)
        return;
    arena_mark mark = arena_save(&s->scratch);
    size_t length = out->length - start;
    char *line = memcpy(scratch_alloc(s, length), out->bytes + start, length);
    out->length = start;
    lay_out(&(layout){out, width, indent, start}, line, line + length, 0);
    arena_restore(&s->scratch, mark);
}

phlat_status phlat_type_print_multiline(phlat_session *s, phlat_type type, size_t width,
                                        size_t indent, const char **out) {
    enum { WIDEST_INDENT = 64 };
    SESSION_TRY(s);
    if (indent > WIDEST_INDENT)
        session_fail(s, PHLAT_ERR_ARGUMENT, "an indent is at most %d spaces", WIDEST_INDENT);
    text_clear(&s->printed);
    notation_print_multiline(s, ref_checked(s, type), width, indent, &s->printed);
    *out = notation_lend(s);
    return SESSION_DONE(s);
}
