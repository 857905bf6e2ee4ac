#include "io/notation/keywords.h"

#include <stdatomic.h>

#define WORD(spelling) (spelling), sizeof(spelling) - 1
#define SYNONYM(spelling, notation) WORD(spelling), KEYWORD_SYNONYM, .meaning = (notation)
#define COUNT(table) (sizeof(table) / sizeof *(table))

/* The commonest come first. The first row of a kind and flags is the one printed. */
static const keyword KEYWORDS[] = {
    {WORD("string"), PHLAT_KIND_STRING},
    {WORD("int"), PHLAT_KIND_INT},
    {WORD("null"), PHLAT_KIND_NULL},
    {WORD("array"), PHLAT_KIND_ARRAY},
    {WORD("list"), PHLAT_KIND_LIST},
    {WORD("bool"), PHLAT_KIND_BOOL},
    {WORD("float"), PHLAT_KIND_FLOAT},
    {WORD("mixed"), PHLAT_KIND_MIXED},
    {WORD("false"), PHLAT_KIND_FALSE},
    {WORD("true"), PHLAT_KIND_TRUE},
    {WORD("void"), PHLAT_KIND_VOID},
    {WORD("never"), PHLAT_KIND_NEVER},
    {WORD("object"), PHLAT_KIND_OBJECT_ANY},
    {WORD("callable"), PHLAT_KIND_CALLABLE},
    {WORD("iterable"), PHLAT_KIND_ITERABLE},
    {WORD("array-key"), PHLAT_KIND_ARRAY_KEY},
    {WORD("scalar"), PHLAT_KIND_SCALAR, .soft = true},
    {WORD("numeric"), PHLAT_KIND_NUMERIC, .soft = true},
    {WORD("resource"), PHLAT_KIND_RESOURCE, .soft = true},
    {WORD("placeholder"), PHLAT_KIND_PLACEHOLDER, .soft = true},
    {WORD("class-string"), PHLAT_KIND_CLASS_STRING, PHLAT_NAMES_CLASS},
    {WORD("class-like-string"), PHLAT_KIND_CLASS_STRING, PHLAT_NAMES_ANY},
    {WORD("interface-string"), PHLAT_KIND_CLASS_STRING, PHLAT_NAMES_INTERFACE},
    {WORD("enum-string"), PHLAT_KIND_CLASS_STRING, PHLAT_NAMES_ENUM},
    {WORD("trait-string"), PHLAT_KIND_CLASS_STRING, PHLAT_NAMES_TRAIT},
    {WORD("has-method"), PHLAT_KIND_HAS_METHOD},
    {WORD("has-property"), PHLAT_KIND_HAS_PROPERTY},
    {WORD("key-of"), PHLAT_KIND_DERIVED, PHLAT_DERIVE_KEY_OF},
    {WORD("value-of"), PHLAT_KIND_DERIVED, PHLAT_DERIVE_VALUE_OF},
    {WORD("properties-of"), PHLAT_KIND_DERIVED, PHLAT_DERIVE_PROPERTIES_OF},
    {WORD("int-mask"), PHLAT_KIND_DERIVED, PHLAT_DERIVE_INT_MASK},
    {WORD("int-mask-of"), PHLAT_KIND_DERIVED, PHLAT_DERIVE_INT_MASK_OF},
    {WORD("new"), PHLAT_KIND_DERIVED, PHLAT_DERIVE_NEW},
    {WORD("template-type"), PHLAT_KIND_DERIVED, PHLAT_DERIVE_TEMPLATE_TYPE},

    {SYNONYM("positive-int", "int<1, max>")},
    {SYNONYM("negative-int", "int<min, -1>")},
    {SYNONYM("non-negative-int", "int<0, max>")},
    {SYNONYM("non-positive-int", "int<min, 0>")},
    {SYNONYM("non-zero-int", "int<min, -1>|int<1, max>")},
    {WORD("integer"), PHLAT_KIND_INT, .soft = true},
    {WORD("double"), PHLAT_KIND_FLOAT, .soft = true},
    {WORD("real"), PHLAT_KIND_FLOAT, .soft = true},
    {WORD("boolean"), PHLAT_KIND_BOOL, .soft = true},
    {SYNONYM("number", "int|float"), .soft = true},
    {WORD("empty"), PHLAT_KIND_MIXED, PHLAT_MIXED_FALSY},
    {SYNONYM("empty-scalar", "scalar&falsy-mixed")},
    {SYNONYM("non-empty-scalar", "scalar&truthy-mixed")},
    {WORD("noreturn"), PHLAT_KIND_NEVER, .soft = true},
    {WORD("no-return"), PHLAT_KIND_NEVER},
    {WORD("never-return"), PHLAT_KIND_NEVER},
    {WORD("never-returns"), PHLAT_KIND_NEVER},
    {WORD("associative-array"), PHLAT_KIND_ARRAY},
    {WORD("html-escaped-string"), PHLAT_KIND_STRING},
    {WORD("non-decimal-int-string"), PHLAT_KIND_STRING},
    {WORD("decimal-int-string"), PHLAT_KIND_STRING, PHLAT_STRING_NUMERIC},
    {SYNONYM("stringable-object", "has-method<__toString>")},
    {SYNONYM("__stringandstringable", "string|has-method<__toString>")},
    {WORD("pure-closure"), PHLAT_KIND_CALLABLE, PHLAT_CALLABLE_CLOSURE | PHLAT_CALLABLE_PURE},
    {WORD("impure-closure"), PHLAT_KIND_CALLABLE, PHLAT_CALLABLE_CLOSURE},
    {WORD("public-properties-of"), PHLAT_KIND_DERIVED, PHLAT_DERIVE_PROPERTIES_OF},
    {WORD("protected-properties-of"), PHLAT_KIND_DERIVED, PHLAT_DERIVE_PROPERTIES_OF},
    {WORD("private-properties-of"), PHLAT_KIND_DERIVED, PHLAT_DERIVE_PROPERTIES_OF},
    {WORD("__benevolent"), KEYWORD_BENEVOLENT},
    {WORD("class-string-map"), KEYWORD_CLASS_MAP},
    {WORD("arraylike-object"), KEYWORD_ARRAYLIKE},
};

/* A word that may stand, with a hyphen, before the keyword of a kind. */
typedef struct {
    const char *word;
    uint8_t length;
    uint8_t kind;
    uint16_t flag;
} axis;

/* In the order printed. The first row of a kind and flag is the one printed. */
static const axis AXES[] = {
    {WORD("non-empty"), PHLAT_KIND_STRING, PHLAT_NON_EMPTY},
    {WORD("truthy"), PHLAT_KIND_STRING, PHLAT_STRING_TRUTHY},
    {WORD("non-falsy"), PHLAT_KIND_STRING, PHLAT_STRING_TRUTHY},
    {WORD("lowercase"), PHLAT_KIND_STRING, PHLAT_STRING_LOWERCASE},
    {WORD("uppercase"), PHLAT_KIND_STRING, PHLAT_STRING_UPPERCASE},
    {WORD("numeric"), PHLAT_KIND_STRING, PHLAT_STRING_NUMERIC},
    {WORD("literal"), PHLAT_KIND_STRING, PHLAT_FROM_LITERAL},
    {WORD("callable"), PHLAT_KIND_STRING, PHLAT_STRING_CALLABLE},
    {WORD("non-empty"), PHLAT_KIND_ARRAY, PHLAT_NON_EMPTY},
    {WORD("non-empty"), PHLAT_KIND_LIST, PHLAT_NON_EMPTY},
    {WORD("non-null"), PHLAT_KIND_MIXED, PHLAT_MIXED_NON_NULL},
    {WORD("truthy"), PHLAT_KIND_MIXED, PHLAT_MIXED_TRUTHY},
    {WORD("non-falsy"), PHLAT_KIND_MIXED, PHLAT_MIXED_TRUTHY},
    {WORD("non-empty"), PHLAT_KIND_MIXED, PHLAT_MIXED_TRUTHY},
    {WORD("falsy"), PHLAT_KIND_MIXED, PHLAT_MIXED_FALSY},
    {WORD("empty"), PHLAT_KIND_MIXED, PHLAT_MIXED_FALSY},
    {WORD("isset-from-loop"), PHLAT_KIND_MIXED, PHLAT_MIXED_FROM_LOOP},
    {WORD("literal"), PHLAT_KIND_INT, PHLAT_FROM_LITERAL},
    {WORD("non-zero"), PHLAT_KIND_FLOAT, PHLAT_FLOAT_NON_ZERO},
    {WORD("literal"), PHLAT_KIND_FLOAT, PHLAT_FROM_LITERAL},
    {WORD("open"), PHLAT_KIND_RESOURCE, PHLAT_RESOURCE_OPEN},
    {WORD("closed"), PHLAT_KIND_RESOURCE, PHLAT_RESOURCE_CLOSED},
    {WORD("pure"), PHLAT_KIND_CALLABLE, PHLAT_CALLABLE_PURE},
    {WORD("impure"), PHLAT_KIND_CALLABLE, 0},
    {WORD("sealed"), PHLAT_KIND_OBJECT_ANY, PHLAT_SHAPE_SEALED},
    {WORD("callable"), PHLAT_KIND_OBJECT_ANY, KEYWORD_ALSO_CALLABLE},
    {WORD("callable"), PHLAT_KIND_ARRAY, KEYWORD_ALSO_CALLABLE},
    {WORD("callable"), PHLAT_KIND_LIST, KEYWORD_ALSO_CALLABLE},
};

/* A bit for each length that a keyword with this first byte has, and the lowest bit. It rules most
 * names out at once. Threads that race to work it out store the same, so they need no order. */
static uint32_t lengths_starting(char first) {
    static _Atomic uint32_t known[UINT8_MAX + 1];
    uint32_t lengths = atomic_load_explicit(&known[(uint8_t)first], memory_order_relaxed);
    if (lengths)
        return lengths;
    lengths = 1;
    for (const keyword *row = KEYWORDS; row < KEYWORDS + COUNT(KEYWORDS); row++)
        lengths |= (uint32_t)(row->word[0] == first) << row->length % 32;
    atomic_store_explicit(&known[(uint8_t)first], lengths, memory_order_relaxed);
    return lengths;
}

static const keyword *find_row(token word) {
    char first = ascii_lower(word.at[0]);
    if (!(lengths_starting(first) >> word.length % 32 & 1))
        return NULL;
    for (const keyword *row = KEYWORDS; row < KEYWORDS + COUNT(KEYWORDS); row++)
        if (row->length == word.length && row->word[0] == first && token_is(word, row->word))
            return row;
    return NULL;
}

/* The axis of `kind` with which `prefix` starts. Each word of `prefix` ends in a hyphen. */
static const axis *find_axis(token prefix, uint32_t kind) {
    for (const axis *row = AXES; row < AXES + COUNT(AXES); row++)
        if (row->kind == kind && row->length < prefix.length && prefix.at[row->length] == '-' &&
            token_is((token){prefix.at, row->length}, row->word))
            return row;
    return NULL;
}

static bool find_with_axes(token word, keyword *out) {
    const char *hyphen = memrchr(word.at, '-', word.length - 1);
    if (!hyphen)
        return false;
    token prefix = {word.at, (size_t)(hyphen + 1 - word.at)};
    const keyword *base = find_row((token){hyphen + 1, word.length - prefix.length});
    if (!base)
        return false;
    *out = *base;
    out->soft = false;
    while (prefix.length > 0) {
        const axis *found = find_axis(prefix, base->kind);
        if (!found)
            return false;
        out->flags |= found->flag;
        prefix = (token){prefix.at + found->length + 1, prefix.length - found->length - 1};
    }
    return true;
}

bool keyword_find(token word, keyword *out) {
    if (word.length < sizeof "int" - 1 || word.length > KEYWORD_MAX_LENGTH)
        return false;
    const keyword *row = find_row(word);
    if (!row)
        return find_with_axes(word, out);
    *out = *row;
    return true;
}

bool keyword_is_axis(token word) {
    for (const axis *row = AXES; row < AXES + COUNT(AXES); row++)
        if (token_is(word, row->word))
            return true;
    return false;
}

void keyword_print(uint32_t kind, uint32_t flags, text *out) {
    for (const axis *row = AXES; flags != 0 && row < AXES + COUNT(AXES); row++) {
        if (row->kind == kind && (flags & row->flag)) {
            flags &= ~(uint32_t)row->flag;
            text_append(out, row->word, row->length);
            text_put(out, '-');
        }
    }
    for (const keyword *row = KEYWORDS; row < KEYWORDS + COUNT(KEYWORDS); row++) {
        if (row->kind == kind && row->flags == flags) {
            text_append(out, row->word, row->length);
            return;
        }
    }
}
