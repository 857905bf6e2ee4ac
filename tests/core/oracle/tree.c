/* Making types, and replacing their templates. */
#include <string.h>

#include "core/oracle/model.h"

enum { MAX_PARTS = 512 };

static unsigned families_of_class(int index) {
    const class_like *declaration = &the_world.classes[index];
    if (declaration->kind == ENUM) {
        return CASES;
    }
    return declaration->kind == CLASS ? INSTANCES : OBJECTS;
}

static unsigned families_of_atom(const tree *type) {
    switch (type->form) {
    case IS_KEYWORD:
        return type->flags;
    case IS_TRUTHINESS:
        return EVERYTHING & ~(type->flags ? NULLS : OBJECTS | RESOURCES);
    case IS_LITERAL:
        return type->literal ? type->literal->family : 0;
    case IS_RANGE:
        return INTS;
    case IS_NON_ZERO:
        return FLOATS;
    case IS_STRING:
    case IS_CLASS_STRING:
        return STRINGS;
    case IS_NUMERIC:
        return INTS | FLOATS | STRINGS;
    case IS_RESOURCE:
        return RESOURCES;
    case IS_ARRAY:
        return ARRAYS;
    case IS_ITERABLE:
        return ARRAYS | OBJECTS;
    case IS_CALLABLE:
        return type->flags & CLOSURES ? INSTANCES : STRINGS | ARRAYS | OBJECTS;
    case IS_CLASS:
    case IS_CASE:
        return families_of_class(type->index);
    case IS_ALIAS:
        return EVERYTHING;
    case IS_TEMPLATE:
        return type->count ? type->parts[0].type->may : EVERYTHING;
    default:
        return OBJECTS;
    }
}

static void set_masks(tree *type) {
    bool all = type->form == IS_AND;
    type->may = type->must = all ? EVERYTHING : 0;
    if (all || type->form == IS_OR) {
        for (int i = 0; i < type->count; i++) {
            const tree *part = type->parts[i].type;
            type->may = all ? type->may & part->may : type->may | part->may;
            type->must = all ? type->must & part->must : type->must | part->must;
        }
    } else if (type->form == IS_NOT) {
        type->may = EVERYTHING & ~type->parts[0].type->must;
        type->must = EVERYTHING & ~type->parts[0].type->may;
    } else if (type->form == IS_COERCED) {
        type->may = type->parts[0].type->may | INTS | STRINGS;
    } else {
        type->may = families_of_atom(type);
        type->must = type->form == IS_KEYWORD ? type->flags : 0;
    }
}

static unsigned own_mentions(const tree *type) {
    switch (type->form) {
    case IS_TEMPLATE:
        return STRUCTURE | TEMPLATES;
    case IS_CALLABLE:
        return STRUCTURE | CALLABLES;
    case IS_ALIAS:
        return STRUCTURE | CALLABLES | ALIASES;
    case IS_LITERAL:
        return type->literal->family == STRINGS && !(type->literal->traits & STAYS_A_KEY) ? DECIMALS
                                                                                          : 0;
    case IS_STRING:
        return type->flags & CALLS ? STRUCTURE : 0;
    case IS_CLASS:
        return the_world.classes[type->index].kind == ENUM ? 0 : STRUCTURE;
    case IS_CLASS_STRING:
    case IS_ARRAY:
    case IS_ITERABLE:
    case IS_SHAPE:
    case IS_HAS_METHOD:
    case IS_HAS_PROPERTY:
        return STRUCTURE;
    default:
        return 0;
    }
}

static uint64_t mix_scalar(uint64_t hash, const value *v) {
    uint64_t bits;
    memcpy(&bits, &v->real, sizeof bits);
    return v->text ? mix_text(hash, v->text) : mix(hash + v->family, bits ^ (uint64_t)v->integer);
}

const tree *grow(tree fields) {
    tree *type = scratch(sizeof *type + (size_t)fields.count * sizeof(tree_part));
    tree_part *parts = (tree_part *)(type + 1);
    *type = fields;
    type->parts = parts;
    type->mentions = own_mentions(type);
    type->size = 1;
    uint64_t hash = mix(type->form + ((uint64_t)type->flags << 8), (uint64_t)type->index << 32);
    hash = type->min | type->max ? mix(mix(hash, type->min), type->max) : hash;
    hash = type->text ? mix_text(hash, type->text) : hash;
    hash = type->literal ? mix_scalar(hash, type->literal) : hash;
    for (int i = 0; i < type->count; i++) {
        parts[i] = fields.parts[i];
        /* A keyword's hash is a small number, which must not cancel the flags. */
        hash = mix(hash + ((uint64_t)parts[i].flags << 40), parts[i].type->hash);
        hash = parts[i].key ? mix_scalar(hash, parts[i].key) : hash;
        type->mentions |= parts[i].type->mentions;
        type->size += parts[i].type->size;
    }
    type->hash = hash;
    set_masks(type);
    return type;
}

#define KEYWORD(word, families)                                                                    \
    {                                                                                              \
        .form = IS_KEYWORD, .text = (word), .flags = (families), .may = (families),                \
        .must = (families), .hash = (families) + 1, .size = 1                                      \
    }

static const tree keywords[] = {
    KEYWORD("mixed", EVERYTHING),
    KEYWORD("never", 0),
    KEYWORD("null", NULLS),
    KEYWORD("void", NULLS),
    KEYWORD("bool", BOOLS),
    KEYWORD("int", INTS),
    KEYWORD("float", FLOATS),
    KEYWORD("string", STRINGS),
    KEYWORD("array-key", INTS | STRINGS),
    KEYWORD("scalar", BOOLS | INTS | FLOATS | STRINGS),
    KEYWORD("object", OBJECTS),
    KEYWORD("non-null-mixed", EVERYTHING - NULLS),
};

const tree *keyword(const char *word) {
    for (int i = 0; i < COUNT(keywords); i++) {
        if (strcmp(word, keywords[i].text) == 0) {
            return &keywords[i];
        }
    }
    return NULL;
}

const tree *anything(void) {
    return &keywords[0];
}

const tree *nothing(void) {
    return &keywords[1];
}

const tree *wrap(form wrapper, const tree *inner) {
    return grow((tree){wrapper, .count = 1, .parts = &(tree_part){inner}});
}

const tree *pair(form combinator, const tree *a, const tree *b) {
    return grow((tree){combinator, .count = 2, .parts = (tree_part[]){{a}, {b}}});
}

const tree *range(int64_t min, int64_t max) {
    return grow((tree){IS_RANGE, .min = min, .max = max});
}

const tree *strings_with(unsigned flags) {
    return grow((tree){IS_STRING, .flags = flags});
}

const tree *exactly(const value *scalar) {
    return scalar->family == INTS ? range(scalar->integer, scalar->integer)
                                  : grow((tree){IS_LITERAL, .literal = scalar});
}

const tree *class_tree(int index) {
    return grow((tree){IS_CLASS, .index = index});
}

const tree *template_tree(int owner, int which, const tree *bound) {
    return grow((tree){IS_TEMPLATE, .index = owner, .min = which, .count = bound != NULL,
                       .parts = &(tree_part){bound}});
}

const tree *alias_tree(int index) {
    return grow((tree){IS_ALIAS, .index = index});
}

const tree *meaning_of(const tree *alias) {
    const tree *body = the_world.aliases[alias->index];
    return alias->reading ? alias->reading(body, alias) : body;
}

static const tree *as_keys(const tree *type) {
    if (type->form == IS_LITERAL && type->mentions & DECIMALS) {
        return exactly(key_value(type->literal->text));
    }
    bool combines = type->form >= IS_NOT && !(type->flags & OPAQUE);
    for (int i = 0; combines && type->mentions & DECIMALS && i < type->count; i++) {
        type = with_part(type, i, as_keys(type->parts[i].type));
    }
    return type;
}

const tree *key_type(const tree *collection) {
    return as_keys(collection->parts[0].type);
}

static tree with_own_parts(const tree *type, tree_part *parts) {
    if (type->count > MAX_PARTS) {
        give_up("a type is too wide", "with_own_parts()");
    }
    tree fields = *type;
    fields.parts = memcpy(parts, type->parts, (size_t)type->count * sizeof *parts);
    return fields;
}

const tree *with_part(const tree *type, int index, const tree *replacement) {
    tree_part parts[MAX_PARTS];
    tree fields = with_own_parts(type, parts);
    parts[index].type = replacement;
    return grow(fields);
}

const tree *without_part(const tree *type, int index) {
    tree_part parts[MAX_PARTS];
    tree fields = with_own_parts(type, parts);
    fields.count--;
    memmove(&parts[index], &parts[index + 1], (size_t)(fields.count - index) * sizeof *parts);
    return grow(fields);
}

const tree *both(const tree *a, const tree *b) {
    if (!a || !b) {
        return a ? a : b;
    }
    return a->hash == b->hash ? a : pair(IS_AND, a, b);
}

const tree *either(const tree *a, const tree *b) {
    if (!a || !b) {
        return a ? a : b;
    }
    return a->hash == b->hash ? a : pair(IS_OR, a, b);
}

const tree *minus(const tree *a, const tree *b) {
    return b ? both(a, wrap(IS_NOT, b)) : a;
}

const tree *any_subtree(const tree *type) {
    int skip = roll(type->size);
    while (skip-- > 0) {
        const tree_part *part = type->parts;
        for (; skip >= part->type->size; part++) {
            skip -= part->type->size;
        }
        type = part->type;
    }
    return type;
}

static const tree *substitute(const tree *type, const tree *const table[][MAX_PARAMETERS]) {
    if (!(type->mentions & TEMPLATES)) {
        return type;
    }
    tree_part parts[MAX_PARTS];
    tree fields = with_own_parts(type, parts);
    for (int i = 0; i < type->count; i++) {
        parts[i].type = substitute(parts[i].type, table);
    }
    if (type->form != IS_TEMPLATE) {
        return grow(fields);
    }
    const tree *chosen = table[type->index == NO_CLASS ? MAX_CLASSES : type->index][type->min];
    chosen = chosen ? chosen : anything();
    chosen = type->count ? both(chosen, parts[0].type) : chosen;
    return chosen->mentions & DECIMALS
               ? grow((tree){IS_AND, OPAQUE, .count = 1, .parts = &(tree_part){chosen}})
               : chosen;
}

const tree *instantiate(const tree *type, const template_choice *choice) {
    return substitute(type, choice->of);
}

const tree *as_seen_by(const tree *type, const object *instance) {
    return substitute(type, instance->arguments);
}
