#include "check/syntax/read.h"

#include <errno.h>
#include <stdlib.h>

enum { LONGEST_LITERAL = 200 };

ref variable_name(phlat_session *s, const syntax_tree *tree, const syntax *variable) {
    slice written = source_of(tree, variable);
    return slice_name(s, slice_from(written, written.length > 0));
}

static const syntax *declared_node(const syntax *declaration) {
    const syntax *name = first_child(declaration);
    return name && name->kind == N_TYPE ? next_child(declaration, name) : name;
}

slice declared_text(const syntax_tree *tree, const syntax *declaration) {
    const syntax *name = declared_node(declaration);
    if (name && name->kind == N_REFERENCE)
        name = first_child(name);
    slice written = name ? source_of(tree, name) : slice_of("");
    return slice_from(written, slice_starts(written, "$"));
}

const syntax *initial_value(const syntax *declaration) {
    const syntax *name = declared_node(declaration);
    const syntax *after = name ? next_child(declaration, name) : NULL;
    return after && after->kind != N_HOOKS ? after : NULL;
}

/* The byte that a backslash and `letter` stand for; 0 if they stand for themselves, and -1 if they
 * begin a numeric escape. */
static int escaped(char quote, char letter) {
    static const char LETTERS[] = "nrtvef$", BYTES[] = "\n\r\t\v\033\f$";
    if (letter == '\\' || letter == quote)
        return letter;
    if (quote == '\'' || letter == '\0')
        return 0;
    const char *found = strchr(LETTERS, letter);
    if (found)
        return BYTES[found - LETTERS];
    return letter == 'x' || letter == 'u' || is_digit(letter) ? -1 : 0;
}

ref string_literal(phlat_session *s, slice written) {
    char bytes[LONGEST_LITERAL], quote = written.at[0];
    size_t length = 0;
    if (written.length < 2 || written.length > LONGEST_LITERAL || (quote != '\'' && quote != '"'))
        return 0;
    for (const char *at = written.at + 1; at < slice_end(written) - 1; at++) {
        int byte = *at == '\\' ? escaped(quote, at[1]) : 0;
        if (byte < 0 || (quote == '"' && *at == '$'))
            return 0;
        bytes[length++] = (char)(byte ? byte : *at);
        at += byte != 0;
    }
    return make_string(s, bytes, length);
}

ref number_literal(phlat_session *s, slice written, bool is_float) {
    char digits[LONGEST_LITERAL + 1] = {0};
    size_t length = 0;
    if (written.length > LONGEST_LITERAL)
        return 0;
    for (size_t i = 0; i < written.length; i++)
        if (written.at[i] != '_')
            digits[length++] = written.at[i];
    if (is_float)
        return make_float(s, strtod(digits, NULL));
    int base = (digits[1] | 0x20) == 'b' ? 2 : 0;
    if ((digits[1] | 0x20) == 'o')
        base = 8;
    errno = 0;
    long long number = strtoll(digits + (base ? 2 : 0), NULL, base);
    return errno == ERANGE ? PHLAT_FLOAT : make_int(s, number);
}

comment_span comments_before(const syntax_tree *tree, uint32_t start, uint32_t last) {
    uint32_t low = 0, high = tree->comment_count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (tree->comments[middle].next < start)
            low = middle + 1;
        else
            high = middle;
    }
    while (high < tree->comment_count && tree->comments[high].next <= last)
        high++;
    return (comment_span){tree->comments + low, tree->comments + high};
}

slice docblock_of(const syntax_tree *tree, const syntax *declaration) {
    uint32_t last = declaration->size > 1 ? declaration[1].start : declaration->start;
    comment_span found = comments_before(tree, declaration->start, last);
    for (const comment *at = found.end; at > found.at; at--)
        if (slice_starts(comment_text(tree, at - 1), "/**"))
            return comment_text(tree, at - 1);
    return slice_of("");
}
