/* Parsing code in a test, and writing its tree as text. */
#ifndef PHLAT_TESTS_CHECK_SYNTAX_TREE_TEXT_H
#define PHLAT_TESTS_CHECK_SYNTAX_TREE_TEXT_H

#include "check/syntax/parser.h"
#include "support/fixture.h"

/* The tree lasts until the fixture's teardown. */
static inline syntax_tree parse_to(uint32_t php_version, reading_depth reading, const char *code) {
    php_parser *parser = parser_new(fixture_session);
    assert_non_null(parser);
    syntax_tree tree = {slice_of(code)};
    parser_set_version(parser, php_version);
    parser_read(parser, &tree, reading, &fixture_session->scratch);
    parser_free(parser);
    return tree;
}

static inline syntax_tree parse_as(uint32_t php_version, bool bodies, const char *code) {
    return parse_to(php_version, bodies ? READ_ALL : READ_SIGNATURES, code);
}

static inline syntax_tree parse_php(const char *code) {
    return parse_as(NEWEST_PHP_VERSION, true, code);
}

/* A leaf is its source, an N_NONE is `_` and an N_UNREAD is its source in `<>`. Any other node is
 * its children in parentheses. */
static inline void write_tree(const syntax_tree *tree, const syntax *at, text *out) {
    if (at->kind == N_NONE) {
        text_put(out, '_');
    } else if (at->size == 1) {
        text_format(out, at->kind == N_UNREAD ? "<%.*s>" : "%.*s",
                    SLICE_FORMAT(source_of(tree, at)));
    } else {
        EACH_CHILD (child, at) {
            text_put(out, child == at + 1 ? '(' : ' ');
            write_tree(tree, child, out);
        }
        text_put(out, ')');
    }
}

static inline void assert_tree(const syntax_tree *tree, const syntax *at, const char *expected) {
    text out = {0};
    write_tree(tree, at, &out);
    assert_string_equal(text_terminated(&out), expected);
    text_free(&out);
}

static inline const syntax *first_of_kind(const syntax_tree *tree, syntax_kind kind) {
    const syntax *at = tree->root;
    while (at < next_sibling(tree->root) && at->kind != kind)
        at++;
    assert_true(at < next_sibling(tree->root));
    return at;
}

static inline const char *with_tag(const char *code) {
    return pool_format(fixture_session, &fixture_session->scratch, "<?php %s", code);
}

#endif
