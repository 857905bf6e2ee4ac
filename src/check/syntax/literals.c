#include "check/syntax/literals.h"

#include <stdlib.h>

#include "check/syntax/lex_numbers.h"
#include "check/syntax/lex_strings.h"

/* In a piece's flags, bits 3 and 4 are its quoting and bits 5 to 9 its heredoc's indentation. The
 * greatest indentation stands for any, which must then be read from the heredoc. */
enum { QUOTING_SHIFT = 3, QUOTING_MASK = 3, INDENTATION_SHIFT = 5, ANY_INDENTATION = 31 };

uint16_t string_piece_flags(string_quoting quoting, unsigned indentation) {
    unsigned capped = indentation < ANY_INDENTATION ? indentation : ANY_INDENTATION;
    return (uint16_t)(quoting << QUOTING_SHIFT | capped << INDENTATION_SHIFT);
}

typedef struct {
    slice body;
    enum { ESCAPES_NONE, ESCAPES_QUOTE, ESCAPES_ALL } escapes;
    char quote;         /* That a backslash escapes, or 0. */
    size_t indentation; /* To remove from each line. */
} written_string;

/* The last line of a heredoc. */
static const char *closing_line(slice heredoc) {
    const char *at = slice_end(heredoc);
    while (!is_line_end(at[-1]))
        at--;
    return at;
}

static size_t heredoc_indentation(slice heredoc) {
    const char *line = closing_line(heredoc);
    return (size_t)(skip_indentation(line) - line);
}

static written_string written_piece(const syntax_tree *tree, const syntax *piece) {
    static const char QUOTES[QUOTING_MASK + 1] = {[QUOTING_DOUBLE] = '"', [QUOTING_BACKTICK] = '`'};
    written_string written = {source_of(tree, piece), ESCAPES_ALL,
                              QUOTES[piece->flags >> QUOTING_SHIFT & QUOTING_MASK],
                              piece->flags >> INDENTATION_SHIFT & ANY_INDENTATION};
    if (written.indentation == ANY_INDENTATION) {
        const syntax *parent = piece - 1;
        while (next_sibling(parent) <= piece)
            parent--;
        written.indentation = heredoc_indentation(source_of(tree, parent));
    }
    return written;
}

static written_string written_heredoc(slice whole) {
    const char *start = skip_line_end(whole.at + strcspn(whole.at, "\r\n"));
    const char *end = closing_line(whole);
    end -= end[-1] == '\n' && end[-2] == '\r' ? 2 : 1;
    return (written_string){slice_between(start, end > start ? end : start),
                            *skip_indentation(whole.at + 3) == '\'' ? ESCAPES_NONE : ESCAPES_ALL, 0,
                            heredoc_indentation(whole)};
}

static written_string written_whole(slice whole) {
    slice rest = slice_from(whole, whole.length > 1 && (whole.at[0] | 0x20) == 'b');
    char opener = rest.at[0];
    if (opener == '<')
        return written_heredoc(rest);
    if (opener != '\'' && opener != '"')
        return (written_string){whole, ESCAPES_NONE};
    return (written_string){
        {rest.at + 1, rest.length - 2}, opener == '"' ? ESCAPES_ALL : ESCAPES_QUOTE, opener};
}

typedef struct {
    char bytes[LONGEST_STRING_LITERAL + 8]; /* With room for the escape that makes it too long. */
    size_t length;
} string_value;

static void append_byte(string_value *out, uint32_t byte) {
    out->bytes[out->length++] = (char)byte;
}

static void append_utf8(string_value *out, uint32_t code_point) {
    static const uint8_t LEADS[] = {0, 0xC0, 0xE0, 0xF0};
    int rest = (code_point >= 0x80) + (code_point >= 0x800) + (code_point >= 0x10000);
    append_byte(out, LEADS[rest] | code_point >> 6 * rest);
    while (rest-- > 0)
        append_byte(out, 0x80 | (code_point >> 6 * rest & 0x3F));
}

static const char *append_digits(string_value *out, const char *at, unsigned base, int most) {
    uint32_t byte = 0;
    for (; most > 0 && digit_value(*at) < base; most--)
        byte = byte * base + digit_value(*at++);
    append_byte(out, byte & UINT8_MAX);
    return at;
}

/* `at` is after a backslash, and not at the end. Returns the place after the escape. */
static const char *append_escape(string_value *out, const written_string *written, const char *at) {
    static const char LETTERS[] = "nrtvef$", BYTES[] = "\n\r\t\v\033\f$";
    if (*at == '\\' || (written->quote && *at == written->quote)) {
        append_byte(out, (uint8_t)*at);
        return at + 1;
    }
    if (written->escapes == ESCAPES_ALL && *at) {
        const char *letter = strchr(LETTERS, *at), *end;
        uint32_t code_point;
        if (letter) {
            append_byte(out, (uint8_t)BYTES[letter - LETTERS]);
            return at + 1;
        }
        if (digit_value(*at) < 8)
            return append_digits(out, at, 8, 3);
        if ((*at == 'x' || *at == 'X') && digit_value(at[1]) < 16)
            return append_digits(out, at + 1, 16, 2);
        if (at[0] == 'u' && at[1] == '{' && (end = scan_code_point(at + 1, &code_point))) {
            append_utf8(out, code_point);
            return end;
        }
    }
    append_byte(out, '\\');
    return at;
}

static ref decode(phlat_session *s, const written_string *written) {
    string_value out;
    out.length = 0;
    const char *at = written->body.at, *end = slice_end(written->body);
    while (at < end && out.length <= LONGEST_STRING_LITERAL) {
        if (written->indentation && is_line_end(at[-1])) {
            size_t blanks = (size_t)(skip_indentation(at) - at);
            at += blanks < written->indentation ? blanks : written->indentation;
            if (at >= end)
                break;
        }
        char byte = *at++;
        if (byte == '\\' && written->escapes != ESCAPES_NONE && at < end)
            at = append_escape(&out, written, at);
        else
            append_byte(&out, (uint8_t)byte);
    }
    return out.length <= LONGEST_STRING_LITERAL ? make_string(s, out.bytes, out.length) : 0;
}

ref string_literal(phlat_session *s, const syntax_tree *tree, const syntax *at) {
    written_string written =
        at->flags & IS_STRING_PIECE ? written_piece(tree, at) : written_whole(source_of(tree, at));
    if (written.indentation || memchr(written.body.at, '\\', written.body.length))
        return decode(s, &written);
    return written.body.length <= LONGEST_STRING_LITERAL ? slice_name(s, written.body) : 0;
}

static double decimal_value(phlat_session *s, slice written) {
    arena_mark mark = arena_save(&s->scratch);
    char *digits = SCRATCH(s, char, written.length + 1), *end = digits;
    for (size_t i = 0; i < written.length; i++)
        if (written.at[i] != '_')
            *end++ = written.at[i];
    *end = '\0';
    double number = strtod(digits, NULL);
    arena_restore(&s->scratch, mark);
    return number;
}

ref number_literal(phlat_session *s, const syntax_tree *tree, const syntax *at) {
    slice written = source_of(tree, at);
    bool is_negative = written.at[0] == '-'; /* Only as the key in "$a[-1]". */
    integer_scan whole = scan_integer(written.at + is_negative);
    if (at->kind == N_INT)
        return make_int(s, is_negative ? -(int64_t)whole.value : (int64_t)whole.value);
    if (whole.base == 10 || whole.end < slice_end(written))
        return make_float(s, decimal_value(s, written));
    /* In the other bases PHP rounds at each digit. */
    double number = 0;
    for (size_t i = is_digit(written.at[1]) ? 1 : 2; i < written.length; i++)
        if (written.at[i] != '_')
            number = number * whole.base + digit_value(written.at[i]);
    return make_float(s, number);
}
