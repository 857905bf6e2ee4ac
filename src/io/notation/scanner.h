/* The notation's tokens. The scanner always stands at the start of the next one. */
#ifndef PHLAT_IO_NOTATION_SCANNER_H
#define PHLAT_IO_NOTATION_SCANNER_H

#include "core/types/types.h"

typedef struct {
    phlat_session *s;
    const char *start, *end;
    const char *at;   /* The next token, or `end`. */
    const char *last; /* The end of the token before it. */
    bool decorated;   /* A `*` that starts a line is space, as in a docblock. */
} scanner;

/* Part of the text, with no NUL after it. */
typedef struct {
    const char *at;
    size_t length;
} token;

/* The end of the space and `//` comments that start at `from`. */
const char *scanner_skip_space(const scanner *in, const char *from);

/* The byte `ahead` places into the next token; NUL past the end. */
static inline char scanner_peek(const scanner *in, size_t ahead) {
    return (char)(ahead < (size_t)(in->end - in->at) ? in->at[ahead] : '\0');
}

static inline void scanner_advance(scanner *in, size_t length) {
    in->last = in->at + length;
    bool starts_token = in->last < in->end && (unsigned char)*in->last > '/';
    in->at = starts_token ? in->last : scanner_skip_space(in, in->last);
}

static inline bool scanner_touches(const scanner *in) {
    return in->at == in->last;
}

static inline bool scanner_accept(scanner *in, char mark) {
    if (scanner_peek(in, 0) != mark)
        return false;
    scanner_advance(in, 1);
    return true;
}

static inline bool scanner_sees(const scanner *in, const char *marks) {
    size_t length = strlen(marks);
    return length <= (size_t)(in->end - in->at) && memcmp(in->at, marks, length) == 0;
}

static inline bool scanner_accept_all(scanner *in, const char *marks) {
    if (!scanner_sees(in, marks))
        return false;
    scanner_advance(in, strlen(marks));
    return true;
}

static inline bool is_digit(char byte) {
    return byte >= '0' && byte <= '9';
}

static inline bool is_quote(char byte) {
    return byte == '\'' || byte == '"';
}

static inline bool starts_word(char byte) {
    return (unsigned)((byte | ' ') - 'a') < 26 || byte == '_' || (unsigned char)byte >= 0x80;
}

static inline char ascii_lower(char byte) {
    return (char)(byte >= 'A' && byte <= 'Z' ? byte | ' ' : byte);
}

/* Whether `word` is `lower` in any ASCII case. */
bool token_is(token word, const char *lower);

/* The length of the name at the start of the bytes, or 0: words joined by `\`, and by `-` as in
 * `array-key`. With `pattern`, `*` counts as a letter. */
size_t name_length(const char *bytes, size_t length, bool pattern);

/* The name that stands next, not consumed; empty if there is none. */
static inline token scanner_name(const scanner *in, bool pattern) {
    return (token){in->at, name_length(in->at, (size_t)(in->end - in->at), pattern)};
}

bool scanner_accept_word(scanner *in, const char *lower);

/* Whether a number stands next, with or without a sign. */
bool scanner_sees_number(const scanner *in);

/* These consume a literal, and give its element. */
ref scanner_number(scanner *in);
ref scanner_string(scanner *in);

/* The quote that ends the string which starts at `opening`, or NULL. */
const char *closing_quote(const char *opening, const char *end);

/* The byte after the bracket that closes the one standing next, or NULL. Brackets within
 * strings do not count. */
const char *scanner_find_closer(const scanner *in, char opener, char closer);

/* Fails at the next token with "expected `what` after '...'". */
_Noreturn void scanner_expected(const scanner *in, const char *what);

/* Fails at `culprit` with "`before`'culprit'`after`". */
_Noreturn void scanner_reject(const scanner *in, const char *before, token culprit,
                              const char *after);

/* The text from `from` to the end of the last token. */
static inline token scanner_since(const scanner *in, const char *from) {
    return (token){from, (size_t)(in->last - from)};
}

static inline void scanner_expect(scanner *in, char mark) {
    if (!scanner_accept(in, mark))
        scanner_expected(in, (char[]){'\'', mark, '\'', '\0'});
}

#endif
