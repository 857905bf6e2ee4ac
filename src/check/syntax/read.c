#include "check/syntax/read.h"

static slice without_dollar(slice written) {
    return slice_from(written, written.length > 0 && written.at[0] == '$');
}

ref variable_name(phlat_session *s, const syntax_tree *tree, const syntax *variable) {
    return slice_name(s, without_dollar(source_of(tree, variable)));
}

/* A declaration's value, if it can have one, comes right after its name. */
static unsigned name_position(const syntax *declaration) {
    if (declaration->kind == N_PARAMETER)
        return PARAMETER_VARIABLE;
    return declaration->kind == N_DECLARATOR ? 0 : FUNCTION_NAME;
}

slice declared_text(const syntax_tree *tree, const syntax *declaration) {
    const syntax *name = child_at(declaration, name_position(declaration));
    return name ? without_dollar(source_of(tree, name)) : slice_of("");
}

const syntax *initial_value(const syntax *declaration) {
    return child_at(declaration, name_position(declaration) + 1);
}

comment_span search_comments(const syntax_tree *tree, uint32_t start, uint32_t last) {
    /* Each step halves `count` whatever it finds, which leaves no branch to mispredict. */
    uint32_t low = 0, count = tree->comment_count;
    for (; count > 1; count -= count / 2)
        low += tree->comments[low + count / 2 - 1].next < start ? count / 2 : 0;
    low += count == 1 && tree->comments[low].next < start;
    uint32_t high = low;
    while (high < tree->comment_count && tree->comments[high].next <= last)
        high++;
    return (comment_span){tree->comments + low, tree->comments + high};
}

/* Where the attributes, modifiers and keywords of a declaration end. */
static uint32_t head_end(const syntax *declaration) {
    if (declaration->kind == N_DECLARATOR || declaration->kind == N_TRAIT_USE ||
        declaration->size == 1)
        return declaration->start;
    EACH_CHILD_BUT_FIRST (child, declaration)
        if (child->kind != N_NONE)
            return child->start;
    return declaration->start;
}

slice docblock_of(const syntax_tree *tree, const syntax *declaration) {
    comment_span found = comments_before(tree, declaration->start, head_end(declaration));
    for (const comment *at = found.end; at > found.at; at--)
        if (slice_starts(comment_text(tree, at - 1), "/**"))
            return comment_text(tree, at - 1);
    return slice_of("");
}
