#include "io/notation/scanner.h"

#include "io/notation/literal.h"

enum { QUOTED_BYTES = 40 }; /* Of the text, in a message. */

static bool is_space(char byte) {
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

const char *scanner_skip_space(const scanner *in, const char *from) {
    bool line_start = false;
    while (from < in->end) {
        bool slash_follows = from + 1 < in->end && from[1] == '/';
        if (is_space(*from)) {
            line_start = line_start || *from == '\n' || *from == '\r';
            from++;
        } else if (*from == '*' && line_start && in->decorated && !slash_follows) {
            line_start = false;
            from++;
        } else if (*from == '/' && slash_follows) {
            while (from < in->end && *from != '\n' && *from != '\r')
                from++;
        } else {
            break;
        }
    }
    return from;
}

bool token_is(token word, const char *lower) {
    for (size_t i = 0; i < word.length; i++)
        if (lower[i] == '\0' || ascii_lower(word.at[i]) != lower[i])
            return false;
    return lower[word.length] == '\0';
}

static bool continues_word(char byte) {
    return starts_word(byte) || is_digit(byte);
}

size_t name_length(const char *bytes, size_t length, bool pattern) {
    if (length == 0 || is_digit(bytes[0]) || bytes[0] == '-')
        return 0;
    size_t used = 0;
    for (;; used++) {
        while (used < length && continues_word(bytes[used]))
            used++;
        if (used == length)
            return used;
        char next = (char)(used + 1 < length ? bytes[used + 1] : '\0');
        bool joins = (bytes[used] == '\\' && starts_word(next)) ||
                     (bytes[used] == '-' && continues_word(next)) ||
                     (bytes[used] == '*' && pattern && next != '/');
        if (!joins)
            return used;
    }
}

bool scanner_accept_word(scanner *in, const char *lower) {
    if (ascii_lower(scanner_peek(in, 0)) != lower[0])
        return false;
    token word = scanner_name(in, false);
    if (!token_is(word, lower))
        return false;
    scanner_advance(in, word.length);
    return true;
}

const char *closing_quote(const char *opening, const char *end) {
    for (const char *at = opening + 1; at < end; at += *at == '\\' && at + 1 < end ? 2 : 1)
        if (*at == *opening)
            return at;
    return NULL;
}

const char *scanner_find_closer(const scanner *in, char opener, char closer) {
    size_t open = 0;
    bool prose = false; /* After a quote that never closes, quotes are apostrophes. */
    for (const char *at = in->at; at < in->end && open <= TYPE_MAX_DEPTH; at++) {
        if (is_quote(*at) && !prose) {
            const char *closing = closing_quote(at, in->end);
            prose = !closing;
            at = closing ? closing : at;
        } else if (*at == opener) {
            open++;
        } else if (*at == closer && --open == 0) {
            return at + 1;
        }
    }
    return NULL;
}

/* ---- Errors ---- */

/* The end of `quoted` as one line of valid UTF-8, after "..." if its start was cut. */
static void excerpt(token quoted, char out[static QUOTED_BYTES + 4]) {
    const char *at = quoted.at;
    const char *end = at + quoted.length;
    if (quoted.length > QUOTED_BYTES) {
        at = end - QUOTED_BYTES;
        out = stpcpy(out, "...");
    }
    while (at < end) {
        size_t size = printable_length(at, (size_t)(end - at));
        if (size > 0)
            out = mempcpy(out, at, size);
        else
            *out++ = is_space(*at) ? ' ' : '?';
        at += size > 0 ? size : 1;
    }
    *out = '\0';
}

void scanner_expected(const scanner *in, const char *what) {
    size_t offset = (size_t)(in->at - in->start);
    if (in->last == in->start)
        session_fail_at(in->s, PHLAT_ERR_SYNTAX, offset, "expected %s", what);
    char before[QUOTED_BYTES + 4];
    excerpt(scanner_since(in, scanner_skip_space(in, in->start)), before);
    session_fail_at(in->s, PHLAT_ERR_SYNTAX, offset, "expected %s after '%s'", what, before);
}

void scanner_reject(const scanner *in, const char *before, token culprit, const char *after) {
    char quoted[QUOTED_BYTES + 4];
    excerpt(culprit, quoted);
    session_fail_at(in->s, PHLAT_ERR_SYNTAX, (size_t)(culprit.at - in->start), "%s'%s'%s", before,
                    quoted, after);
}
