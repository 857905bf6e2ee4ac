#include "io/notation/print_name.h"

#include "io/notation/keywords.h"
#include "io/notation/literal.h"

token name_token(const printer *p, ref name) {
    byte_span bytes = string_bytes(p->s, name);
    return (token){bytes.at, bytes.length};
}

bool is_plain_name(token name, bool pattern) {
    return name.length > 0 && name_length(name.at, name.length, pattern) == name.length &&
           all_printable(name.at, name.length);
}

void print_token(printer *p, token word, bool plain) {
    if (plain)
        text_append(p->out, word.at, word.length);
    else
        notation_print_string(word.at, word.length, p->out);
}

void print_word(printer *p, ref name) {
    token word = name_token(p, name);
    print_token(p, word, is_plain_name(word, false));
}

static bool is_reserved(token word) {
    keyword unused;
    return !memchr(word.at, '\\', word.length) &&
           (keyword_find(word, &unused) || looks_like_keyword(word) || token_is(word, "not") ||
            strcmp(word.at, "INF") == 0 || strcmp(word.at, "NAN") == 0);
}

void print_name(printer *p, ref name, bool pattern) {
    token word = name_token(p, name);
    bool plain = token_is(word, "$this") ||
                 (is_plain_name(word, pattern) && word.at[0] != '*' && word.at[0] != '\\');
    if (!plain || is_reserved(word))
        text_put(p->out, '\\');
    print_token(p, word, plain);
}

void print_member(printer *p, const element *named) {
    print_name(p, named->is.name, kind_of(named->head.self) == PHLAT_KIND_GLOBAL_REFERENCE);
    if (!named->is.member)
        return;
    token member = name_token(p, named->is.member);
    token owner = name_token(p, named->is.name);
    text_add(p->out, "::");
    print_token(p, member,
                is_plain_name(member, true) &&
                    (is_relative_name(owner) || !token_is(member, "class")));
}

bool is_plain_owner(token owner) {
    size_t used = name_length(owner.at, owner.length, false);
    if (used > 0 && strncmp(owner.at + used, "::", 2) == 0) {
        size_t method = name_length(owner.at + used + 2, owner.length - used - 2, false);
        used += method > 0 ? method + 2 : 0;
    }
    if (used > 0 && strncmp(owner.at + used, "()", 2) == 0)
        used += 2;
    return used == owner.length && all_printable(owner.at, owner.length);
}

void print_variable(printer *p, ref name) {
    token word = name_token(p, name);
    text_put(p->out, '$');
    print_token(p, word, is_plain_name(word, false) && !token_is(word, "this"));
}
