#include "check/syntax/parse_attributes.h"

#include "check/syntax/parse_calls.h"
#include "check/syntax/parse_types.h"

void parse_attributes(php_parser *p) {
    node_mark list = begin_node(p);
    syntax_kind kind = next_is(p, T_ATTRIBUTE) ? N_LIST : N_NONE;
    while (accept_token(p, T_ATTRIBUTE)) {
        do {
            node_mark mark = begin_node(p);
            parse_named_class(p);
            parse_optional_arguments(p);
            finish_node(p, mark, N_ATTRIBUTE);
        } while (list_continues(p, T_CLOSE_BRACKET));
        expect_as(p, T_CLOSE_BRACKET, "\",\" or \"]\"");
    }
    finish_node(p, list, kind);
}

const token *after_modifiers(const php_parser *p) {
    const token *at = p->next;
    while (is_modifier_token(at->kind))
        at++;
    return at;
}

enum { PROMOTING = IS_VISIBILITY | IS_SET_VISIBILITY | IS_READONLY | IS_FINAL };

static const struct {
    const char *title;
    uint16_t allowed;
} TARGETS[] = {[ON_CLASS] = {"a class", IS_ABSTRACT | IS_FINAL | IS_READONLY},
               [ON_ANONYMOUS_CLASS] = {"an anonymous class", IS_READONLY},
               [ON_CONSTANT] = {"a constant", IS_VISIBILITY | IS_FINAL},
               [ON_PROPERTY] = {"a property", PROMOTING | IS_STATIC | IS_ABSTRACT},
               [ON_METHOD] = {"a method", IS_VISIBILITY | IS_STATIC | IS_ABSTRACT | IS_FINAL},
               [ON_HOOK] = {"a hook", IS_FINAL},
               [ON_PARAMETER] = {"a parameter", PROMOTING}};

_Static_assert(1 << (T_READONLY - T_PUBLIC) == IS_READONLY &&
                   1 << (T_PRIVATE_SET - T_PUBLIC) == IS_PRIVATE_SET,
               "modifiers are in the order of their flags");

uint16_t parse_modifier(php_parser *p, modifier_target target, uint16_t flags) {
    const token *at = p->next;
    slice word = {p->lexer.source + at->start, at->end - at->start};
    uint16_t added = (uint16_t)(1 << (at->kind - T_PUBLIC));
    advance(p);
    if (!(added & TARGETS[target].allowed))
        fail_at(p, at, "expected no \"%.*s\" on %s", SLICE_FORMAT(word), TARGETS[target].title);
    else if (flags & added)
        fail_at(p, at, "expected \"%.*s\" only once", SLICE_FORMAT(word));
    else if (((flags & IS_VISIBILITY) && (added & IS_VISIBILITY)) ||
             ((flags & IS_SET_VISIBILITY) && (added & IS_SET_VISIBILITY)))
        fail_at(p, at, "expected one visibility, but found \"%.*s\" as well", SLICE_FORMAT(word));
    else if (((flags | added) & IS_ABSTRACT) && ((flags | added) & IS_FINAL))
        fail_at(p, at, "expected \"abstract\" or \"final\", but found both");
    return flags | added;
}

uint16_t parse_modifiers(php_parser *p, modifier_target target) {
    uint16_t flags = 0;
    while (is_modifier_token(peek(p)))
        flags = parse_modifier(p, target, flags);
    return flags;
}
