/* Reading names and docblocks out of a tree. */
#ifndef PHLAT_CHECK_SYNTAX_READ_H
#define PHLAT_CHECK_SYNTAX_READ_H

#include "check/syntax/tree.h"

static inline slice unrooted(slice name) {
    return slice_starts(name, "\\") ? slice_from(name, 1) : name;
}

/* These two give NULL if there is none. Unlike child_at(), they give an N_NONE as it is. */
static inline const syntax *next_child(const syntax *parent, const syntax *child) {
    return next_sibling(child) < next_sibling(parent) ? next_sibling(child) : NULL;
}

static inline const syntax *last_child(const syntax *parent) {
    const syntax *last = NULL;
    EACH_CHILD (child, parent)
        last = child;
    return last;
}

/* Whether it is the constant `true`, `false` or `null` that `word` names. */
static inline bool is_constant_named(const syntax_tree *tree, const syntax *at, const char *word) {
    return at->kind == N_CONSTANT && slice_is(unrooted(source_of(tree, at)), word);
}

/* Without its `$`. */
ref variable_name(phlat_session *s, const syntax_tree *tree, const syntax *variable);

/* The name, without any `$`, that a function, declarator, case or parameter declares. */
slice declared_text(const syntax_tree *tree, const syntax *declaration);

/* The value that a declarator, case or parameter is given, or NULL. */
const syntax *initial_value(const syntax *declaration);

/* The N_ARGUMENTS of a call or a `new`, or NULL. */
static inline const syntax *arguments_of(const syntax *at) {
    return child_at(at, at->kind == N_CALL || at->kind == N_NEW ? 1 : 2);
}

typedef struct {
    const comment *at, *end;
} comment_span;

comment_span search_comments(const syntax_tree *tree, uint32_t start, uint32_t last);

/* The comments that stand just before the source from `start` to `last`. */
static inline comment_span comments_before(const syntax_tree *tree, uint32_t start, uint32_t last) {
    uint32_t stretch = start / COMMENT_STRETCH;
    if (start == last && !(tree->commented[stretch / 8] >> stretch % 8 & 1))
        return (comment_span){tree->comments, tree->comments};
    return search_comments(tree, start, last);
}

static inline slice comment_text(const syntax_tree *tree, const comment *found) {
    return (slice){tree->source.at + found->start, found->end - found->start};
}

/* The last docblock before a declaration, or among its attributes and modifiers; empty if there is
 * none. Constants and properties have theirs on the group. */
slice docblock_of(const syntax_tree *tree, const syntax *declaration);

/* Whether an expression has an assignment, `++` or `--`, other than in a closure. */
static inline bool assigns_inside(const syntax *whole) {
    for (const syntax *at = whole; at < next_sibling(whole);
         at += is_function_like(at) ? at->size : 1)
        if (at->kind >= N_ASSIGN && at->kind <= N_STEP)
            return true;
    return false;
}

/* The `$a` of `$a[1][2]`; any other expression is its own. */
static inline const syntax *indexed_base(const syntax *at) {
    while (at->kind == N_INDEX)
        at++;
    return at;
}

#endif
