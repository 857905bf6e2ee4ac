/* The JSON parser. It takes what RFC 8259 allows, and in strings any byte above 0x7F, since a PHP
 * string need not be UTF-8. A string without escapes is not copied. */
#include <math.h>

#include "core/base/memory.h"
#include "io/base/failure.h"
#include "io/base/utf8.h"
#include "io/json/json.h"
#include "io/json/lexical.h"

enum { FIRST_PENDING = 64, ESCAPE_LENGTH = 6 };

typedef struct {
    const char *start, *end;
    arena *pool;
    phlat_error *error;
    unsigned depth;
    /* The items of the lists and maps that are still open, innermost last. */
    value *pending;
    size_t count, capacity;
} parser;

/* Each parse_ function takes the place of its first byte and returns the place after its last, or
 * NULL on failure. */

static const char *fail(parser *p, const char *at, const char *what) {
    io_fail(p->error, PHLAT_ERR_SYNTAX, (size_t)(at - p->start), "%s", what);
    return NULL;
}

static const char *fail_expecting(parser *p, const char *at, const char *wanted) {
    size_t offset = (size_t)(at - p->start);
    if (at == p->end)
        io_fail(p->error, PHLAT_ERR_SYNTAX, offset, "expected %s, but the JSON ends", wanted);
    else if (*at >= ' ' && *at <= '~')
        io_fail(p->error, PHLAT_ERR_SYNTAX, offset, "expected %s, not '%c'", wanted, *at);
    else
        io_fail(p->error, PHLAT_ERR_SYNTAX, offset, "expected %s, not the byte 0x%02X", wanted,
                (unsigned char)*at);
    return NULL;
}

static void *allocate(parser *p, size_t size) {
    void *block = arena_alloc(p->pool, size);
    if (!block)
        io_fail_memory(p->error);
    return block;
}

static inline const char *skip_space(const parser *p, const char *at) {
    while (at < p->end && json_is_space(*at))
        at++;
    return at;
}

static inline bool is_at(const parser *p, const char *at, char byte) {
    return at < p->end && *at == byte;
}

/* ---- Strings ---- */

/* Reads "\uXXXX". */
static bool read_unit(const parser *p, const char *at, uint32_t *unit) {
    if (p->end - at < ESCAPE_LENGTH || at[0] != '\\' || at[1] != 'u')
        return false;
    *unit = 0;
    for (int i = 2; i < ESCAPE_LENGTH; i++) {
        unsigned decimal = (unsigned char)at[i] - (unsigned)'0';
        unsigned letter = ((unsigned char)at[i] | 0x20U) - 'a';
        if (decimal > 9 && letter > 5)
            return false;
        *unit = *unit << 4 | (decimal <= 9 ? decimal : letter + 10);
    }
    return true;
}

static const char *parse_unicode_escape(parser *p, const char *at, char **to) {
    uint32_t character = 0;
    uint32_t low = 0;
    if (!read_unit(p, at, &character))
        return fail(p, at, "expected four hexadecimal digits after \\u");
    const char *next = at + ESCAPE_LENGTH;
    if (is_high_surrogate(character) && read_unit(p, next, &low) && is_low_surrogate(low)) {
        character = join_surrogates(character, low);
        next += ESCAPE_LENGTH;
    }
    /* Our own escape for a byte that is not UTF-8, or Python's. */
    uint32_t block = character & ~0x7FU;
    if (block == JSON_BYTE_ESCAPES + 0x80 || block == 0xDC80)
        *(*to)++ = (char)(character & 0xFF);
    else if (is_surrogate(character))
        return fail(p, at, "this escape is half of a surrogate pair");
    else
        *to += utf8_encode(character, *to);
    return next;
}

static const char *parse_escape(parser *p, const char *at, char **to) {
    static const char meanings[128] = {['"'] = '"',  ['\\'] = '\\', ['/'] = '/',  ['b'] = '\b',
                                       ['f'] = '\f', ['n'] = '\n',  ['r'] = '\r', ['t'] = '\t'};
    unsigned char letter = (unsigned char)at[1];
    if (letter == 'u')
        return parse_unicode_escape(p, at, to);
    if (letter >= sizeof meanings || !meanings[letter])
        return fail(p, at, "unknown escape; JSON writes a backslash as \\\\");
    *(*to)++ = meanings[letter];
    return at + 2;
}

/* `stop` is the first byte after `at` that is not plain. */
static const char *parse_escaped_string(parser *p, const char *at, const char *stop, value *out) {
    const char *close = stop;
    while (p->end - close >= 2 && *close == '\\')
        close = json_plain_end(close + 2, p->end, false);
    if (close == p->end || *close == '\\' || *close == '\n' || *close == '\r')
        return fail(p, at - 1, "this string has no closing quote");
    if (*close != '"')
        return fail(p, close, "a control character in a string must be escaped");

    char *bytes = allocate(p, (size_t)(close - at));
    if (!bytes)
        return NULL;
    char *to = bytes;
    for (;; stop = json_plain_end(at, p->end, false)) {
        memcpy(to, at, (size_t)(stop - at));
        to += stop - at;
        if (stop == close)
            break;
        at = parse_escape(p, stop, &to);
        if (!at)
            return NULL;
    }
    out->via.str = (msgpack_object_str){(uint32_t)(to - bytes), bytes};
    return close + 1;
}

static inline const char *parse_string(parser *p, const char *at, value *out) {
    const char *stop = json_plain_end(++at, p->end, false);
    out->type = MSGPACK_OBJECT_STR;
    if (!is_at(p, stop, '"'))
        return parse_escaped_string(p, at, stop, out);
    out->via.str.ptr = at;
    out->via.str.size = (uint32_t)(stop - at);
    return stop + 1;
}

/* ---- Other scalars ---- */

/* False if it is beyond 64 bits. */
static bool read_integer(const char *at, const char *end, value *out) {
    bool negative = *at == '-';
    uint64_t magnitude = 0;
    for (at += negative; at < end; at++)
        if (__builtin_mul_overflow(magnitude, 10, &magnitude) ||
            __builtin_add_overflow(magnitude, *at - '0', &magnitude))
            return false;
    out->type = negative && magnitude > 0 ? MSGPACK_OBJECT_NEGATIVE_INTEGER
                                          : MSGPACK_OBJECT_POSITIVE_INTEGER;
    out->via.u64 = negative ? 0 - magnitude : magnitude;
    return !negative || magnitude <= (uint64_t)INT64_MAX + 1;
}

static bool is_integer(const char *at, const char *end) {
    while (at < end && *at != '.' && *at != 'e' && *at != 'E')
        at++;
    return at == end;
}

static const char *parse_number(parser *p, const char *at, value *out) {
    size_t length = json_number_length(at, p->end);
    if (length == 0)
        return fail_expecting(p, at, "a value");
    bool fits = false;
    if (is_integer(at, at + length)) {
        fits = read_integer(at, at + length, out);
    } else {
        char *copy = allocate(p, length + 1);
        if (!copy)
            return NULL;
        memcpy(copy, at, length);
        copy[length] = '\0';
        *out = (value){MSGPACK_OBJECT_FLOAT64, .via.f64 = json_to_double(copy)};
        fits = isfinite(out->via.f64);
    }
    if (!fits)
        *out = (value){MSGPACK_OBJECT_EXT, .via.ext = {VALUE_EXT_NUMBER, (uint32_t)length, at}};
    return at + length;
}

static inline const char *parse_word(parser *p, const char *at, const char *word) {
    size_t length = strlen(word);
    if ((size_t)(p->end - at) < length || memcmp(at, word, length) != 0)
        return fail_expecting(p, at, "a value");
    return at + length;
}

/* ---- Lists and maps ---- */

static bool grow_pending(parser *p) {
    bool on_heap = p->capacity > FIRST_PENDING;
    value *grown = mem_realloc(on_heap ? p->pending : NULL, 2 * p->capacity * sizeof *grown);
    if (!grown) {
        io_fail_memory(p->error);
        return false;
    }
    if (!on_heap)
        memcpy(grown, p->pending, p->count * sizeof *grown);
    p->pending = grown;
    p->capacity *= 2;
    return true;
}

static inline value *push(parser *p) {
    return p->count < p->capacity || grow_pending(p) ? &p->pending[p->count++] : NULL;
}

static const char *parse_container(parser *p, const char *at, bool is_map);

/* Leaves the value on top of the pending items, and skips the space after it. */
static inline const char *parse_value(parser *p, const char *at) {
    value *out = push(p);
    if (!out)
        return NULL;
    switch (at < p->end ? *at : '\0') {
    case '"':
        at = parse_string(p, at, out);
        break;
    case '{':
    case '[':
        at = parse_container(p, at, *at == '{');
        break;
    case 't':
    case 'f':
        *out = (value){MSGPACK_OBJECT_BOOLEAN, .via.boolean = *at == 't'};
        at = *at == 't' ? parse_word(p, at, "true") : parse_word(p, at, "false");
        break;
    case 'n':
        *out = (value){MSGPACK_OBJECT_NIL};
        at = parse_word(p, at, "null");
        break;
    default:
        at = parse_number(p, at, out);
    }
    return at ? skip_space(p, at) : NULL;
}

/* A key and its colon. */
static inline const char *parse_key(parser *p, const char *at) {
    if (!is_at(p, at, '"'))
        return fail_expecting(p, at, "a key in double quotes");
    value *key = push(p);
    at = key ? parse_string(p, at, key) : NULL;
    if (!at)
        return NULL;
    at = skip_space(p, at);
    return is_at(p, at, ':') ? skip_space(p, at + 1) : fail_expecting(p, at, "':' after a key");
}

/* Moves the pending items from `first` on into the pool, as the content of the one before them. */
static inline bool close_container(parser *p, size_t first, bool is_map) {
    size_t count = p->count - first;
    void *items = allocate(p, count * sizeof(value));
    if (!items)
        return false;
    memcpy(items, &p->pending[first], count * sizeof(value));
    p->count = first;
    p->pending[first - 1] =
        is_map ? (value){MSGPACK_OBJECT_MAP, .via.map = {(uint32_t)(count / 2), items}}
               : (value){MSGPACK_OBJECT_ARRAY, .via.array = {(uint32_t)count, items}};
    return true;
}

static const char *parse_container(parser *p, const char *at, bool is_map) {
    if (p->depth++ == VALUE_MAX_DEPTH) {
        io_fail(p->error, PHLAT_ERR_LIMIT, (size_t)(at - p->start), VALUE_TOO_DEEP,
                VALUE_MAX_DEPTH);
        return NULL;
    }
    size_t first = p->count;
    char closer = is_map ? '}' : ']';
    at = skip_space(p, at + 1);
    for (bool more = !is_at(p, at, closer); more;) {
        if (is_map)
            at = parse_key(p, at);
        at = at ? parse_value(p, at) : NULL;
        if (!at)
            return NULL;
        more = is_at(p, at, ',');
        if (more)
            at = skip_space(p, at + 1);
    }
    if (!is_at(p, at, closer))
        return fail_expecting(p, at, is_map ? "',' or '}'" : "',' or ']'");
    p->depth--;
    return close_container(p, first, is_map) ? at + 1 : NULL;
}

phlat_status json_parse(const char *bytes, size_t length, arena *pool, value *out, size_t *used,
                        phlat_error *error) {
    value first[FIRST_PENDING];
    bytes = length > 0 ? bytes : "";
    parser p = {bytes, bytes + length, pool, error, .pending = first, .capacity = FIRST_PENDING};
    const char *end = parse_value(&p, skip_space(&p, bytes));
    if (end) {
        *out = p.pending[0];
        *used = (size_t)(end - bytes);
    }
    if (p.pending != first)
        mem_free(p.pending);
    return end ? PHLAT_OK : error->status;
}
