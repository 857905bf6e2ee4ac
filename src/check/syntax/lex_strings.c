#include "check/syntax/lex_strings.h"

#include "check/syntax/lex_numbers.h"
#include "check/syntax/lexer.h"

/* Strings within the code within strings. Each level recurses. */
enum { MAX_STRING_DEPTH = 200 };

enum { LAST_CODE_POINT = 0x10FFFF };

typedef struct {
    string_quoting quoting;
    char quote;  /* Or 0 in a heredoc. */
    slice label; /* Of a heredoc. */
    bool is_nowdoc;
    const char *fault_at; /* The first fault in it, or NULL. */
    lexical_fault fault;
} open_string;

static void note_fault(open_string *string, lexical_fault fault, const char *at) {
    if (!string->fault_at) {
        string->fault = fault;
        string->fault_at = at;
    }
}

const char *single_quoted_end(const lexer *lx, const char *opener) {
    for (const char *at = opener + 1; (at = memchr(at, '\'', (size_t)(lx->end - at))); at++) {
        const char *escapes = at;
        while (escapes[-1] == '\\')
            escapes--;
        if ((at - escapes) % 2 == 0)
            return at + 1;
    }
    return NULL;
}

const char *scan_code_point(const char *brace, uint32_t *code_point) {
    const char *at = brace + 1;
    for (*code_point = 0; digit_value(*at) < 16 && *code_point <= LAST_CODE_POINT; at++)
        *code_point = *code_point * 16 + digit_value(*at);
    return *at == '}' && at > brace + 1 && *code_point <= LAST_CODE_POINT ? at + 1 : NULL;
}

/* ---- Text ---- */

static bool closes_heredoc(const lexer *lx, const open_string *string, const char *line) {
    const char *word = skip_indentation(line);
    return slice_equal(slice_between(word, skip_word(lx, word)), string->label);
}

static bool starts_interpolation(const char *at) {
    return at[0] == '$' ? is_word_start(at[1]) || at[1] == '{' : at[0] == '{' && at[1] == '$';
}

static const char *skip_escape(const lexer *lx, open_string *string, const char *at) {
    uint32_t code_point;
    if (at[1] == 'u' && at[2] == '{' && !scan_code_point(at + 2, &code_point))
        note_fault(string, FAULT_CODE_POINT, at);
    return at + 1 == lx->end || is_line_end(at[1]) ? at + 1 : at + 2;
}

/* Stops at an interpolation, the closing quote, the line end before a heredoc's closing label, or
 * the end of the file. */
static const char *skip_text(lexer *lx, open_string *string, const char *at) {
    static const bool STOPS[256] = {[0] = true,   ['\n'] = true, ['\r'] = true, ['"'] = true,
                                    ['`'] = true, ['\\'] = true, ['$'] = true,  ['{'] = true};
    for (;;) {
        while (!STOPS[(uint8_t)*at])
            at++;
        if (at == lx->end || (string->quote && *at == string->quote) ||
            (!string->is_nowdoc && starts_interpolation(at)))
            return at;
        if (!string->quote && is_line_end(*at)) {
            if (closes_heredoc(lx, string, skip_line_end(at)))
                return at;
            *PUSH(lx->s, lx->heredoc_lines) = at = skip_line_end(at);
        } else {
            at = *at == '\\' && !string->is_nowdoc ? skip_escape(lx, string, at) : at + 1;
        }
    }
}

/* ---- Interpolation ---- */

/* A number is an integer key only if it is written as PHP would print it. */
static const char *lex_key(lexer *lx, const char *start) {
    const char *digits = start + (*start == '-');
    if (is_digit(*digits)) {
        integer_scan number = scan_integer(digits);
        bool plain = *digits == '0' ? number.end == start + 1
                                    : !memchr(digits, '_', (size_t)(number.end - digits));
        return emit_token(lx, plain && !number.overflows ? T_INT : T_BARE_KEY, start, number.end);
    }
    if (is_word_start(start[*start == '$']))
        return emit_token(lx, *start == '$' ? T_VARIABLE : T_BARE_KEY, start,
                          skip_word(lx, start + 1));
    return start;
}

/* "$a", "$a[key]" or "$a->name". */
static const char *lex_simple_interpolation(lexer *lx, const char *at) {
    at = emit_token(lx, T_VARIABLE, at, skip_word(lx, at + 1));
    if (*at == '[') {
        const char *end = lex_key(lx, emit_token(lx, T_OPEN_BRACKET, at, at + 1));
        if (*end == ']' && end > at + 1)
            return emit_token(lx, T_CLOSE_BRACKET, end, end + 1);
        return emit_fault(lx, FAULT_STRING_KEY, end, end);
    }
    const char *arrow = at + (*at == '?' && lx->php_version >= 80000);
    if (arrow[0] != '-' || arrow[1] != '>' || !is_word_start(arrow[2]))
        return at;
    at = emit_token(lx, arrow == at ? T_ARROW : T_NULLSAFE_ARROW, at, arrow + 2);
    return emit_token(lx, T_NAME, at, skip_word(lx, at));
}

static const char *lex_interpolation(lexer *lx, const char *at) {
    if (at[0] == '$' && at[1] != '{')
        return lex_simple_interpolation(lx, at);
    if (lx->string_depth == MAX_STRING_DEPTH)
        return emit_fault(lx, FAULT_TOO_DEEP, at, lx->end);
    if (*at == '{') {
        at = emit_token(lx, T_OPEN_BRACE, at, at + 1);
    } else {
        at = emit_token(lx, T_DOLLAR_BRACE, at, at + 2);
        const char *end = skip_word(lx, at);
        if (is_word_start(*at) && (*end == '[' || *end == '}'))
            at = emit_token(lx, T_BARE_VARIABLE, at, end);
    }
    lx->open_braces++;
    lx->string_depth++;
    at = lex_code(lx, at);
    lx->string_depth--;
    return at;
}

/* Emits the pieces from `piece` on, the first of which ends at `stop`. Returns where they end. */
static const char *lex_pieces(lexer *lx, open_string *string, const char *piece, const char *stop) {
    for (;;) {
        if (stop > piece)
            emit_token(lx, T_STRING_PIECE, piece, stop);
        if (!starts_interpolation(stop))
            return stop;
        piece = lex_interpolation(lx, stop);
        stop = skip_text(lx, string, piece);
    }
}

/* Tokens stay in the order of the source, so a fault replaces the one that it lies in or follows.
 */
static void place_fault(lexer *lx, const open_string *string) {
    if (!string->fault_at)
        return;
    uint32_t place = (uint32_t)(string->fault_at - lx->source);
    token *at = token_back(lx, 1);
    while (at->start > place || (at->start == place && at->kind != T_STRING_PIECE))
        at--;
    *at = (token){T_FAULT, (uint8_t)string->fault, place, at->end > place ? at->end : place};
}

static const char *close_string(lexer *lx, const open_string *string, token_kind kind,
                                size_t indentation, const char *start, const char *end) {
    emit_detailed(lx, kind, indentation < UINT8_MAX ? (unsigned)indentation : UINT8_MAX, start,
                  end);
    place_fault(lx, string);
    return end;
}

/* The parser will miss the string's last token, unless a fault comes first. */
static const char *leave_open(lexer *lx, const open_string *string) {
    place_fault(lx, string);
    return lx->end;
}

const char *lex_quoted(lexer *lx, const char *start, const char *opener) {
    if (*opener == '\'') {
        const char *end = single_quoted_end(lx, opener);
        return end ? emit_token(lx, T_STRING, start, end)
                   : emit_fault(lx, FAULT_OPEN_STRING, start, lx->end);
    }
    open_string string = {*opener == '"' ? QUOTING_DOUBLE : QUOTING_BACKTICK, *opener};
    const char *stop = skip_text(lx, &string, opener + 1);
    if (*stop == '"')
        return close_string(lx, &string, T_STRING, 0, start, stop + 1);
    emit_detailed(lx, T_STRING_START, string.quoting, start, opener + 1);
    stop = lex_pieces(lx, &string, opener + 1, stop);
    if (stop == lx->end)
        return leave_open(lx, &string);
    return close_string(lx, &string, T_STRING_END, 0, stop, stop + 1);
}

/* ---- Heredocs ---- */

/* Reads `<<<LABEL`, and returns the line end after it; NULL if this is no heredoc. */
static const char *scan_heredoc_start(const lexer *lx, const char *at, open_string *string) {
    if (at[0] != '<' || at[1] != '<' || at[2] != '<')
        return NULL;
    const char *quote = skip_indentation(at + 3);
    bool is_quoted = *quote == '\'' || *quote == '"';
    const char *label = quote + is_quoted, *end = skip_word(lx, label);
    if (!is_word_start(*label) || (is_quoted && *end != *quote) || !is_line_end(end[is_quoted]))
        return NULL;
    *string = (open_string){QUOTING_HEREDOC, 0, slice_between(label, end), *quote == '\''};
    return end + is_quoted;
}

bool starts_heredoc(const lexer *lx, const char *at) {
    open_string ignored;
    return scan_heredoc_start(lx, at, &ignored) != NULL;
}

/* A line must start with the closing label's indentation, unless it ends before that does. */
static void check_indentation(open_string *string, const char *line, slice indentation) {
    for (size_t i = 0; i < indentation.length && !is_line_end(line[i]); i++)
        if (line[i] != indentation.at[0]) {
            note_fault(string, is_blank(line[i]) ? FAULT_MIXED_INDENTATION : FAULT_INDENTATION,
                       line + i);
            return;
        }
}

const char *lex_heredoc(lexer *lx, const char *start, const char *opener) {
    open_string string = {0};
    uint32_t first_line = lx->heredoc_lines.count;
    const char *line_end = scan_heredoc_start(lx, opener, &string);
    const char *stop = skip_text(lx, &string, line_end);
    bool is_plain = is_line_end(*stop);
    if (!is_plain) {
        const char *body = skip_line_end(line_end);
        emit_detailed(lx, T_STRING_START, QUOTING_HEREDOC, start, body);
        stop = lex_pieces(lx, &string, body, stop);
        if (stop == lx->end)
            return leave_open(lx, &string);
    }
    const char *last_line = skip_line_end(stop), *label = skip_indentation(last_line);
    slice indentation = slice_between(last_line, label);
    check_indentation(&string, last_line, indentation);
    for (uint32_t i = first_line; i < lx->heredoc_lines.count; i++)
        check_indentation(&string, lx->heredoc_lines.at[i], indentation);
    lx->heredoc_lines.count = first_line;
    return close_string(lx, &string, is_plain ? T_HEREDOC : T_STRING_END, indentation.length,
                        is_plain ? start : stop, label + string.label.length);
}
