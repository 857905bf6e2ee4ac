#include "check/flow/builtins/regex.h"

#include <ctype.h>
#include <stdlib.h>

#include "check/flow/builtins/text_rules.h"
#include "check/types/fold.h"
#include "check/types/join.h"
#include "check/types/strings.h"

enum { MAX_NESTING = 32, MAX_ALTERNATIVES = 32, MAX_PATTERN_BYTES = 2048 };

/* What a part of a pattern can match. */
typedef struct {
    ref literals;   /* All of it, if that is a few strings; else 0. */
    uint32_t least; /* Length in bytes, counted up to 2. */
    bool digits;    /* It has nothing but ASCII digits. */
    bool zero;      /* It may be '0'. */
} fragment;

static const fragment NO_TEXT = {PHLAT_EMPTY_STRING, 0, true, false};
static const fragment ANY_TEXT = {0, 0, false, true};
static const fragment ANY_CHARACTER = {0, 1, false, true};

typedef struct {
    worker *w;
    slice rest;
    regex_groups *out;
    uint32_t depth;
    bool caseless, extended, unicode, only_named, failed;
} reader;

static bool sees(const reader *r, const char *bytes) {
    return r->rest.length > 0 && is_byte_of(r->rest.at[0], bytes);
}

static char next_byte(reader *r) {
    r->failed |= r->rest.length == 0;
    if (r->rest.length == 0)
        return '\0';
    r->rest = slice_from(r->rest, 1);
    return r->rest.at[-1];
}

static bool takes(reader *r, const char *words) {
    size_t length = strlen(words);
    bool found = r->rest.length >= length && memcmp(r->rest.at, words, length) == 0;
    r->rest = slice_from(r->rest, found ? length : 0);
    return found;
}

static fragment give_up(reader *r) {
    r->failed = true;
    return ANY_TEXT;
}

/* ---- Combining ---- */

static ref if_few(const reader *r, ref literals) {
    ref values[MAX_ALTERNATIVES];
    return literals && list_values(r->w->s, literals, values, MAX_ALTERNATIVES) ? literals : 0;
}

static fragment followed_by(const reader *r, fragment a, fragment b) {
    ref both = a.literals && b.literals ? concatenate(r->w, a.literals, b.literals) : 0;
    return (fragment){if_few(r, both), a.least + b.least > 1 ? 2 : a.least + b.least,
                      a.digits && b.digits, (a.zero && b.least == 0) || (b.zero && a.least == 0)};
}

static fragment either(const reader *r, fragment a, fragment b) {
    ref both = a.literals && b.literals ? join(r->w, a.literals, b.literals) : 0;
    return (fragment){if_few(r, both), a.least < b.least ? a.least : b.least, a.digits && b.digits,
                      a.zero || b.zero};
}

static ref fragment_type(const reader *r, fragment matched) {
    if (matched.literals)
        return matched.literals;
    cells may = matched.digits ? CELL_NUMBER_CASELESS : CELLS_STRING & CELLS_TRUTHY;
    ref some = string_around(r->w, may | (matched.zero ? CELL_STRING_ZERO : 0));
    if (matched.least > 0)
        return some;
    return matched.digits ? join(r->w, some, PHLAT_EMPTY_STRING) : PHLAT_STRING;
}

static void mark_optional(const reader *r, uint32_t from) {
    for (uint32_t i = from; i < r->out->count; i++)
        r->out->groups[i].optional = true;
}

/* ---- Characters ---- */

/* In UTF-8, a character of several bytes is one thing to repeat. */
static fragment read_character(reader *r) {
    const char *start = r->rest.at;
    char first = next_byte(r);
    while (r->unicode && (first & 0x80) && r->rest.length > 0 && (r->rest.at[0] & 0xC0) == 0x80)
        next_byte(r);
    bool varies = r->caseless && ((first & 0x80) || isalpha((unsigned char)first));
    ref written = varies ? 0 : slice_name(r->w->s, slice_between(start, r->rest.at));
    return (fragment){written, 1, is_digit(first), first == '0'};
}

/* What follows a backslash. */
static fragment read_escape(reader *r, bool in_class) {
    if (r->rest.length > 0 && !isalnum((unsigned char)r->rest.at[0]))
        return read_character(r);
    char letter = next_byte(r);
    if (letter == 'd')
        return (fragment){0, 1, !r->unicode, true};
    if (strchr("DsWhvRnrtfea", letter))
        return (fragment){0, 1, false, false};
    if (strchr("bBAZzG", letter))
        return in_class ? ANY_CHARACTER : NO_TEXT;
    if (strchr("pPx", letter) && takes(r, "{")) {
        slice_cut(&r->rest, '}');
    } else if (strchr("pPc", letter)) {
        next_byte(r);
    } else if (letter == 'x' || is_digit(letter)) {
        for (int i = 0; i < 2 && sees(r, letter == 'x' ? "0123456789abcdefABCDEF" : "0123456789");
             i++)
            next_byte(r);
        return letter == 'x' || in_class ? ANY_CHARACTER
                                         : ANY_TEXT; /* A back reference may be ''. */
    }
    return strchr("pPxcwSHVNX", letter) ? ANY_CHARACTER : give_up(r);
}

static fragment read_class_member(reader *r) {
    if (takes(r, "[:")) {
        slice name = slice_cut(&r->rest, ']');
        r->failed |= name.length == 0 || slice_end(name)[-1] != ':';
        return (fragment){0, 1, slice_is(name, "digit:") && !r->unicode, true};
    }
    char first = r->rest.length > 0 ? r->rest.at[0] : '\0';
    fragment single = takes(r, "\\") ? read_escape(r, true) : read_character(r);
    if (!sees(r, "-") || r->rest.length < 2 || r->rest.at[1] == ']')
        return single;
    next_byte(r);
    char last = r->rest.at[0];
    (void)(takes(r, "\\") ? read_escape(r, true) : read_character(r));
    bool plain = first != '\\' && last != '\\';
    return (fragment){0, 1, is_digit(first) && is_digit(last),
                      !plain || ((unsigned char)first <= '0' && (unsigned char)last >= '0')};
}

static fragment read_class(reader *r) {
    bool negated = takes(r, "^");
    fragment all = read_class_member(r);
    while (!r->failed && !takes(r, "]"))
        all = either(r, all, read_class_member(r));
    return negated ? ANY_CHARACTER : all;
}

/* ---- Groups ---- */

static fragment read_alternatives(reader *r);

static fragment read_body(reader *r) {
    if (++r->depth > MAX_NESTING)
        return give_up(r);
    fragment inner = read_alternatives(r);
    r->failed |= !takes(r, ")");
    r->depth--;
    return inner;
}

static fragment read_capture(reader *r, ref name) {
    uint32_t number = r->out->count;
    for (uint32_t i = 0; name && i < number; i++)
        r->failed |= r->out->groups[i].name == name;
    if (number == MAX_GROUPS)
        return give_up(r);
    r->out->groups[r->out->count++] = (regex_group){PHLAT_STRING, name};
    fragment inner = read_body(r);
    r->out->groups[number].type = fragment_type(r, inner);
    return inner;
}

/* What follows an opening parenthesis. */
static fragment read_group(reader *r) {
    uint32_t first = r->out->count;
    if (!sees(r, "?*"))
        return r->only_named ? read_body(r) : read_capture(r, 0);
    bool negative = takes(r, "?!") || takes(r, "?<!");
    if (negative || takes(r, "?=") || takes(r, "?<=")) {
        read_body(r);
        mark_optional(r, negative ? first : r->out->count);
        return NO_TEXT;
    }
    if (takes(r, "?P<") || takes(r, "?<") || takes(r, "?'"))
        return read_capture(
            r, slice_name(r->w->s, slice_cut(&r->rest, r->rest.at[-1] == '<' ? '>' : '\'')));
    if (takes(r, "?#")) {
        slice_cut(&r->rest, ')');
        return NO_TEXT;
    }
    if (!takes(r, "?"))
        return give_up(r);
    while (sees(r, "imsU-"))
        r->caseless |= next_byte(r) == 'i';
    if (takes(r, ")"))
        return NO_TEXT;
    return takes(r, ":") || takes(r, ">") ? read_body(r) : give_up(r);
}

static fragment read_atom(reader *r) {
    if (takes(r, "("))
        return read_group(r);
    if (takes(r, "["))
        return read_class(r);
    if (takes(r, "\\"))
        return read_escape(r, false);
    if (takes(r, "^") || takes(r, "$"))
        return NO_TEXT;
    if (sees(r, "*+?"))
        return give_up(r);
    return takes(r, ".") ? ANY_CHARACTER : read_character(r);
}

static void skip_layout(reader *r) {
    while (r->extended && sees(r, " \t\n\r\f\v#"))
        if (next_byte(r) == '#')
            slice_cut(&r->rest, '\n');
}

/* Reads a quantifier, if one stands next. `*least` is how often it repeats at least, up to 2. */
static bool read_quantifier(reader *r, uint32_t *least, bool *at_most_once) {
    skip_layout(r);
    *at_most_once = sees(r, "?");
    *least = sees(r, "+");
    if (sees(r, "*+?")) {
        next_byte(r);
    } else if (sees(r, "{") && r->rest.length > 1 && strchr("0123456789, \t", r->rest.at[1])) {
        slice bounds = slice_from(slice_cut(&r->rest, '}'), 1);
        /* Releases of PCRE disagree on whether `{,3}` and `{ 3}` repeat anything. */
        r->failed |= bounds.length == 0 || !is_digit(bounds.at[0]) ||
                     strspn(bounds.at, "0123456789,") != bounds.length;
        long count = strtol(bounds.at, NULL, 10);
        *least = count > 2 ? 2 : (uint32_t)count;
    } else {
        return false;
    }
    (void)(takes(r, "?") || takes(r, "+"));
    return true;
}

static fragment read_repeated(reader *r) {
    uint32_t first = r->out->count, least;
    bool at_most_once;
    fragment atom = read_atom(r);
    if (!read_quantifier(r, &least, &at_most_once))
        return atom;
    atom.literals = at_most_once ? atom.literals : 0;
    if (least > 0)
        return least > 1 ? followed_by(r, atom, atom) : atom;
    mark_optional(r, first);
    return either(r, atom, NO_TEXT);
}

static fragment read_sequence(reader *r) {
    fragment all = NO_TEXT;
    for (skip_layout(r); !r->failed && r->rest.length > 0 && !sees(r, "|)"); skip_layout(r))
        all = followed_by(r, all, read_repeated(r));
    return all;
}

static fragment read_alternatives(reader *r) {
    uint32_t first = r->out->count;
    fragment all = read_sequence(r);
    while (!r->failed && takes(r, "|")) {
        all = either(r, all, read_sequence(r));
        mark_optional(r, first);
    }
    return all;
}

bool regex_read(worker *w, slice pattern, regex_groups *out) {
    pattern = slice_trim(pattern);
    if (pattern.length < 2 || pattern.length > MAX_PATTERN_BYTES || is_word_byte(pattern.at[0]))
        return false;
    const char *bracket =
        is_byte_of(pattern.at[0], "([{<") ? strchr("()[]{}<>", pattern.at[0]) : NULL;
    const char *end =
        memrchr(pattern.at + 1, bracket ? bracket[1] : pattern.at[0], pattern.length - 1);
    if (!end)
        return false;
    slice modifiers = slice_between(end + 1, slice_end(pattern));
    reader r = {w,
                slice_between(pattern.at + 1, end),
                out,
                0,
                slice_find(modifiers, "i"),
                slice_find(modifiers, "x"),
                slice_find(modifiers, "u"),
                slice_find(modifiers, "n")};
    out->count = 1;
    out->groups[0] = (regex_group){0};
    out->groups[0].type = fragment_type(&r, read_alternatives(&r));
    return !r.failed && r.rest.length == 0;
}
