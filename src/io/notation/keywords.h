/* The notation's vocabulary, which the parser and the printer share. */
#ifndef PHLAT_IO_NOTATION_KEYWORDS_H
#define PHLAT_IO_NOTATION_KEYWORDS_H

#include "io/notation/scanner.h"

/* The kinds of keywords that are not the kind of an element. */
enum { KEYWORD_SYNONYM = KIND_UNION + 1, KEYWORD_BENEVOLENT, KEYWORD_CLASS_MAP, KEYWORD_ARRAYLIKE };

/* On an array, list or object, as in `callable-array`: the intersection with `callable`. */
enum { KEYWORD_ALSO_CALLABLE = 1 << 15 };

enum { KEYWORD_MAX_LENGTH = 96 };

typedef struct {
    const char *word;
    uint8_t length;
    uint8_t kind;
    uint16_t flags;      /* Of the element. */
    bool soft;           /* PHP lets a class have this name. */
    const char *meaning; /* Of a synonym, in the notation. */
} keyword;

/* Looks `word` up in any case, with its axes: `truthy-lowercase-string`. */
bool keyword_find(token word, keyword *out);

/* A word in lower case with a hyphen is taken for a misspelt keyword, never for a name. */
static inline bool looks_like_keyword(token word) {
    return word.at[0] >= 'a' && word.at[0] <= 'z' && memchr(word.at, '-', word.length);
}

/* Whether the name means a class only within one. */
static inline bool is_relative_name(token name) {
    return token_is(name, "self") || token_is(name, "static") || token_is(name, "parent") ||
           token_is(name, "$this");
}

/* Whether `word` is an axis, such as `truthy`. */
bool keyword_is_axis(token word);

/* Appends the keyword of this kind, after the axes that `flags` needs. */
void keyword_print(uint32_t kind, uint32_t flags, text *out);

#endif
