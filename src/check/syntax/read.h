/* Reading names, literals and docblocks out of a tree. */
#ifndef PHLAT_CHECK_SYNTAX_READ_H
#define PHLAT_CHECK_SYNTAX_READ_H

#include "check/syntax/tree.h"

static inline slice unrooted(slice name) {
    return slice_starts(name, "\\") ? slice_from(name, 1) : name;
}

static inline bool is_reference_parameter(const syntax *parameter) {
    return (parameter->flags & IS_BY_REFERENCE) || child_of_kind(parameter, N_REFERENCE);
}

static inline bool is_exit_name(slice name) {
    return slice_is(unrooted(name), "exit") || slice_is(unrooted(name), "die");
}

/* The arguments of a call or a `new`, or NULL. */
static inline const syntax *arguments_of(const syntax *call) {
    return child_of_kind(call[1].kind == N_CLASS ? call + 1 : call, N_ARGUMENTS);
}

/* Without its `$`. */
ref variable_name(phlat_session *s, const syntax_tree *tree, const syntax *variable);

/* The name, without any `$`, that a function, declarator, case or parameter declares. */
slice declared_text(const syntax_tree *tree, const syntax *declaration);

/* The value that a declarator, case or parameter is given, or NULL. */
const syntax *initial_value(const syntax *declaration);

/* The type of a literal. That of a string is 0 if it interpolates, is a heredoc or is very long. */
ref string_literal(phlat_session *s, slice written);
ref number_literal(phlat_session *s, slice written, bool is_float);

/* The comments that stand just before the source from `start` to `last`. */
typedef struct {
    const comment *at, *end;
} comment_span;

comment_span comments_before(const syntax_tree *tree, uint32_t start, uint32_t last);

static inline slice comment_text(const syntax_tree *tree, const comment *found) {
    return (slice){tree->source.at + found->start, found->end - found->start};
}

/* The docblock of a declaration, before or after its attributes; empty if it has none. */
slice docblock_of(const syntax_tree *tree, const syntax *declaration);

#endif
