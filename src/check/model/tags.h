/* The tags of a docblock, as text. */
#ifndef PHLAT_CHECK_MODEL_TAGS_H
#define PHLAT_CHECK_MODEL_TAGS_H

#include "check/base/slice.h"

typedef enum {
    TAG_OTHER,
    TAG_MARK, /* One that only sets a MARK_*. */
    TAG_PARAM,
    TAG_PARAM_OUT,
    TAG_PARAM_CLOSURE_THIS,
    TAG_PREFER_REFERENCE,
    TAG_RETURN,
    TAG_SELF_OUT,
    TAG_VAR,
    TAG_GLOBAL,
    TAG_THROWS,
    TAG_TEMPLATE,
    TAG_TEMPLATE_COVARIANT,
    TAG_TEMPLATE_CONTRAVARIANT,
    TAG_EXTENDS,
    TAG_IMPLEMENTS,
    TAG_USE,
    TAG_REQUIRE_EXTENDS,
    TAG_REQUIRE_IMPLEMENTS,
    TAG_MIXIN,
    TAG_TYPE,
    TAG_IMPORT_TYPE,
    TAG_SEALED,
    TAG_ASSERT,
    TAG_ASSERT_IF_TRUE,
    TAG_ASSERT_IF_FALSE,
    TAG_METHOD,
    TAG_PROPERTY,
    TAG_PROPERTY_READ,
    TAG_PROPERTY_WRITE
} tag_kind;

/* What a docblock says of a declaration as a whole. */
enum {
    MARK_DEPRECATED = 1 << 0,
    MARK_FINAL = 1 << 1,
    MARK_READONLY = 1 << 2, /* Also `@immutable`. */
    MARK_PURE = 1 << 3,     /* Also `@mutation-free`. */
    MARK_IMPURE = 1 << 4,
    MARK_NO_NAMED_ARGUMENTS = 1 << 5,
    MARK_CONSISTENT_CONSTRUCTOR = 1 << 6,
    MARK_SEALS_METHODS = 1 << 20, /* Its magic gives only the members that tags declare. */
    MARK_SEALS_PROPERTIES = 1 << 21,
    MARK_OPENS_METHODS = 1 << 22, /* These undo those. */
    MARK_OPENS_PROPERTIES = 1 << 23,
    /* These are for the declarations of PHP's own. */
    MARK_TENTATIVE = 1 << 7, /* PHP only deprecates an override that breaks the return type. */
    MARK_RARE_FALSE = 1 << 8,
    MARK_RARE_NULL = 1 << 9,
    MARK_LOOSE = 1 << 10,
    MARK_OVERLOADS_OPERATORS = 1 << 11,
    MARK_MAGIC_MEMBERS = 1 << 12,
    MARK_ARRAY_ACCESS = 1 << 13,
    MARK_FORWARDS = 1 << 14,
    MARK_DYNAMIC_PROPERTIES = 1 << 15, /* From the attribute, and stdClass has it in any PHP. */
    /* These are for the classes of frameworks. */
    MARK_STAND_IN = 1 << 16,      /* Its values are of some descendant that the code knows. */
    MARK_ANY_ARGUMENTS = 1 << 17, /* Other tools give it templates, so any arguments will do. */
    MARK_ELOQUENT = 1 << 18,
    MARK_EXITS = 1 << 19,    /* A function that ends the request, whatever its own types say. */
    MARK_CALLS_IF = 1 << 27, /* It calls its second argument only if its first is truthy. */
    MARK_GIVES_SERVICE = 1 << 28, /* It returns the service that its first argument names. */
    MARK_PASSES_ITSELF = 1 << 29, /* It calls a closure with its own object first. */
    MARK_GIVES_SETTING = 1 << 30  /* It returns a stored value, or else its last parameter. */
};

typedef struct {
    tag_kind kind;
    uint8_t rank; /* 1 if plain, 2 for @psalm-, 3 for @phpstan-. The highest wins. */
    uint32_t mark;
    slice name; /* From its `@`. */
    slice body; /* Up to the next tag. */
} doc_tag;

/* Takes the next tag that means something here out of a docblock, or returns false. */
bool next_tag(slice *docblock, doc_tag *tag);

uint32_t docblock_marks(slice docblock);

/* The names of those tags, without `@` or a prefix, from 0 on; then NULL. */
const char *tag_word(uint32_t index);

static inline bool is_template_tag(const doc_tag *tag) {
    return tag->kind >= TAG_TEMPLATE && tag->kind <= TAG_TEMPLATE_CONTRAVARIANT;
}

/* Each takes something off the front of a tag's body, after any blanks, and gives an empty slice if
 * it is not there. A variable comes without its `&`, `...` and `$`. */
slice take_word(slice *body);
slice take_variable(slice *body);

/* Takes `mark` off the front, after any blanks and line starts, and says whether it was there. */
bool take_mark(slice *body, const char *mark);

/* The name in the body of a `@method`: the word before the brackets of its parameters. */
slice magic_method_name(slice body);

#endif
