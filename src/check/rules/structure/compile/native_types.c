/* Which types PHP allows, where, and in what combinations. */
#include "check/rules/structure/compile/subjects.h"

enum {
    TYPE_CLASS = 1 << 0,
    TYPE_STATIC = 1 << 1,
    TYPE_OBJECT = 1 << 2,
    TYPE_NULL = 1 << 3,
    TYPE_FALSE = 1 << 4,
    TYPE_TRUE = 1 << 5,
    TYPE_INT = 1 << 6,
    TYPE_FLOAT = 1 << 7,
    TYPE_STRING = 1 << 8,
    TYPE_ARRAY = 1 << 9,
    TYPE_TRAVERSABLE = 1 << 10,
    TYPE_CALLABLE = 1 << 11,
    TYPE_VOID = 1 << 12,
    TYPE_NEVER = 1 << 13,
    TYPE_MIXED = 1 << 14,
    TYPE_BOOL = TYPE_FALSE | TYPE_TRUE
};

static uint32_t bits_of_word(slice word) {
    static const struct {
        const char *word;
        uint32_t bits;
    } WORDS[] = {{"string", TYPE_STRING},
                 {"int", TYPE_INT},
                 {"array", TYPE_ARRAY},
                 {"bool", TYPE_BOOL},
                 {"void", TYPE_VOID},
                 {"null", TYPE_NULL},
                 {"mixed", TYPE_MIXED},
                 {"float", TYPE_FLOAT},
                 {"false", TYPE_FALSE},
                 {"true", TYPE_TRUE},
                 {"static", TYPE_STATIC},
                 {"object", TYPE_OBJECT},
                 {"never", TYPE_NEVER},
                 {"callable", TYPE_CALLABLE},
                 {"iterable", TYPE_ARRAY | TYPE_TRAVERSABLE}};
    for (size_t i = 0; i < COUNT_OF(WORDS); i++)
        if ((word.at[0] | 0x20) == WORDS[i].word[0] && slice_is(word, WORDS[i].word))
            return WORDS[i].bits;
    return TYPE_CLASS;
}

static uint32_t bits_of(const construct *c, const syntax *type) {
    return type->op == OP_NONE ? bits_of_word(source_at(c->r, type)) : TYPE_CLASS;
}

static ref class_named(const construct *c, const syntax *type) {
    lexical here = lexical_around(c, type);
    return name_fold(c->r->s, qualify(&here, IMPORT_CLASS, source_at(c->r, type)));
}

/* Whether each class that `wide` names is named in `narrow` too. */
static bool names_all_of(const construct *c, const syntax *narrow, const syntax *wide) {
    for (const syntax *wanted = wide + (wide->size > 1); wanted < next_sibling(wide); wanted++) {
        const syntax *each = narrow + (narrow->size > 1);
        while (each < next_sibling(narrow) && class_named(c, each) != class_named(c, wanted))
            each++;
        if (each == next_sibling(narrow))
            return false;
    }
    return true;
}

static bool overlap(const construct *c, const syntax *a, const syntax *b) {
    uint32_t first = bits_of(c, a), second = bits_of(c, b), both = first | second;
    if (both == TYPE_CLASS)
        return names_all_of(c, a, b) || names_all_of(c, b, a);
    if ((both & TYPE_TRAVERSABLE) && (both & TYPE_CLASS))
        return class_named(c, first == TYPE_CLASS ? a : b) == make_name(c->r->s, "traversable");
    return (first & second) || ((both & TYPE_OBJECT) && (both & (TYPE_CLASS | TYPE_STATIC)));
}

static void check_combination(const construct *c) {
    const syntax *whole = c->at;
    uint32_t seen = 0;
    EACH_CHILD (each, whole) {
        slice written = source_at(c->r, each);
        uint32_t bits = bits_of(c, each);
        if (whole->op == OP_BIT_AND && bits != TYPE_CLASS)
            refuse(c, each, "%.*s cannot be part of an intersection", SLICE_FORMAT(written));
        else if (whole->op == OP_BIT_AND && is_relative_class(written))
            require_version(c, each, 80500, "self or parent in an intersection");
        else if (bits & (TYPE_VOID | (php_version(c->r) >= 80000 ? TYPE_MIXED : 0) |
                         (php_version(c->r) >= 80100 ? TYPE_NEVER : 0)))
            refuse(c, each, "%.*s must stand alone", SLICE_FORMAT(written));
        else if (whole->op == OP_NULLABLE && bits == TYPE_NULL)
            refuse(c, each, "null cannot be marked as nullable");
        for (const syntax *earlier = whole + 1; earlier < each; earlier = next_sibling(earlier))
            if (overlap(c, earlier, each))
                refuse(c, each, "%.*s is redundant beside %.*s", SLICE_FORMAT(written),
                       SLICE_FORMAT(source_at(c->r, earlier)));
        if ((bits & TYPE_BOOL) && (seen & TYPE_BOOL))
            refuse(c, whole, "true|false must be written bool");
        seen |= bits;
    }
    if (!(seen & ~(uint32_t)(TYPE_NULL | TYPE_FALSE)))
        require_version(c, whole, 80200, "a type of only null or false");
}

/* In an older PHP the word is the name of a class, so the line compiles but no value fits. */
static void check_new_word(const construct *c, uint32_t bits) {
    unsigned version = bits == TYPE_MIXED ? 80000 : 80100;
    if (php_version(c->r) < version)
        report(c->r, ERROR, source_at(c->r, c->at), "the type %.*s needs PHP 8.%u",
               SLICE_FORMAT(source_at(c->r, c->at)), version / 100 % 100);
}

static void check_word(const construct *c) {
    const construct *user = c->outer;
    while (user->at->kind == N_TYPE)
        user = user->outer;
    slice written = source_at(c->r, c->at);
    uint32_t bits = bits_of_word(written);
    bool is_result = is_function_like(user->at), is_parameter = user->at->kind == N_PARAMETER;
    bool is_empty = bits == TYPE_VOID || (bits == TYPE_NEVER && php_version(c->r) >= 80100);
    if (is_empty && !is_result)
        refuse(c, c->at, "%.*s can only be a return type", SLICE_FORMAT(written));
    else if (bits == TYPE_CALLABLE && !is_result && (!is_parameter || is_promoted(user->at)))
        refuse(c, c->at, "a property or a constant cannot have the type callable");
    else if (bits & (TYPE_MIXED | TYPE_NEVER))
        check_new_word(c, bits);
    else if (bits == TYPE_TRUE)
        require_version(c, c->at, 80200, "the type true");
    else if ((bits == TYPE_NULL || bits == TYPE_FALSE) && user == c->outer)
        require_version(c, c->at, 80200, "a type of only null or false");
    else if (bits == TYPE_STATIC)
        require_version(c, c->at, 80000, "the type static");
    else if (written.at[0] == '\\' && is_reserved_class_name(unrooted(written), php_version(c->r)))
        refuse(c, c->at, "the type %.*s must have no backslash", SLICE_FORMAT(unrooted(written)));
    if (bits & (TYPE_CLASS | TYPE_STATIC))
        check_relative_name(c, c->at);
}

void check_type(const construct *c) {
    if (c->at->op == OP_NONE)
        check_word(c);
    else
        check_combination(c);
}
