/* PHP source. Whatever it is, its tree has the shape that tree.h promises, every literal can be
 * read, and valid code declares the same with and without its bodies. */
#include <stdlib.h>

#include "check/syntax/literals.h"
#include "check/syntax/parser.h"
#include "check/syntax/read.h"
#include "fuzz/harness.h"

/* How many children each kind has, where that is fixed and not 0. */
static const uint8_t CHILDREN[SYNTAX_KIND_COUNT] = {[N_NAMESPACE] = 2,
                                                    [N_IMPORT] = 2,
                                                    [N_DECLARE] = 2,
                                                    [N_ATTRIBUTE] = 2,
                                                    [N_CLASS] = 6,
                                                    [N_INTERFACE] = 6,
                                                    [N_TRAIT] = 6,
                                                    [N_ENUM] = 6,
                                                    [N_TRAIT_ALIAS] = 3,
                                                    [N_CASE] = 3,
                                                    [N_CONSTANTS] = 3,
                                                    [N_PROPERTIES] = 4,
                                                    [N_DECLARATOR] = 2,
                                                    [N_FUNCTION] = 6,
                                                    [N_METHOD] = 6,
                                                    [N_HOOK] = 6,
                                                    [N_CLOSURE] = 6,
                                                    [N_ARROW] = 6,
                                                    [N_PARAMETER] = 5,
                                                    [N_STATEMENT] = 1,
                                                    [N_BRANCH] = 2,
                                                    [N_WHILE] = 2,
                                                    [N_DO] = 2,
                                                    [N_FOR] = 4,
                                                    [N_FOREACH] = 4,
                                                    [N_TRY] = 3,
                                                    [N_CATCH] = 3,
                                                    [N_RETURN] = 1,
                                                    [N_BREAK] = 1,
                                                    [N_CONTINUE] = 1,
                                                    [N_GOTO] = 1,
                                                    [N_LABEL] = 1,
                                                    [N_ITEM] = 2,
                                                    [N_VARIABLE_VARIABLE] = 1,
                                                    [N_REFERENCE] = 1,
                                                    [N_SPREAD] = 1,
                                                    [N_INDEX] = 2,
                                                    [N_PROPERTY] = 2,
                                                    [N_STATIC_PROPERTY] = 2,
                                                    [N_CLASS_CONSTANT] = 2,
                                                    [N_CALL] = 2,
                                                    [N_METHOD_CALL] = 3,
                                                    [N_STATIC_CALL] = 3,
                                                    [N_NEW] = 2,
                                                    [N_ARGUMENT] = 2,
                                                    [N_ASSIGN] = 2,
                                                    [N_BIND] = 2,
                                                    [N_UPDATE] = 2,
                                                    [N_STEP] = 1,
                                                    [N_BINARY] = 2,
                                                    [N_INSTANCEOF] = 2,
                                                    [N_UNARY] = 1,
                                                    [N_CAST] = 1,
                                                    [N_TERNARY] = 3,
                                                    [N_ARM] = 2,
                                                    [N_EMPTY] = 1,
                                                    [N_CLONE] = 1,
                                                    [N_THROW] = 1,
                                                    [N_EXIT] = 1,
                                                    [N_PRINT] = 1,
                                                    [N_YIELD] = 2,
                                                    [N_YIELD_FROM] = 1,
                                                    [N_INCLUDE] = 1,
                                                    [N_EVAL] = 1};

static void check_node(phlat_session *s, const syntax_tree *tree, const syntax *at, int depth) {
    const char *code = tree->source.at;
    REQUIRE(depth <= SYNTAX_MAX_DEPTH && at->start <= at->end && at->end <= tree->source.length,
            code);
    bool is_outline = at->kind == N_METHOD && (at->flags & IS_OUTLINE);
    uint32_t children = is_outline ? FUNCTION_NAME + 1 : CHILDREN[at->kind];
    REQUIRE(!children || child_count(at) == children, code);
    bool is_broken = at->kind == N_UNREAD;
    EACH_CHILD (child, at) {
        REQUIRE(child->size > 0 && next_sibling(child) <= next_sibling(at), code);
        REQUIRE(child->start == child->end || (child->start >= at->start && child->end <= at->end),
                code);
        REQUIRE(child->kind != N_UNREAD || at->kind == N_BLOCK || at->kind == N_LIST, code);
        is_broken |= (child->flags & IS_BROKEN) != 0;
        check_node(s, tree, child, depth + 1);
    }
    REQUIRE(is_broken == ((at->flags & IS_BROKEN) != 0), code);
    if (at->kind == N_STRING)
        REQUIRE(string_literal(s, tree, at) || at->end - at->start > LONGEST_STRING_LITERAL, code);
    if (at->kind == N_INT || at->kind == N_FLOAT)
        REQUIRE(number_literal(s, tree, at), code);
    if (is_class_like(at) || is_function_like(at))
        REQUIRE(docblock_of(tree, at).length < tree->source.length, code);
}

static syntax_tree checked_tree(phlat_session *s, php_parser *parser, slice source,
                                reading_depth reading) {
    syntax_tree tree = {source};
    parser_read(parser, &tree, reading, &s->scratch);
    check_node(s, &tree, tree.root, 0);
    REQUIRE(!(tree.root->flags & IS_BROKEN) || tree.error_count > 0, source.at);
    REQUIRE(reading != READ_ALL || (tree.root->flags & IS_BROKEN) || tree.error_count == 0,
            source.at);
    for (const syntax_error *at = tree.errors; at < tree.errors + tree.error_count; at++)
        REQUIRE(at->start <= at->end && at->end <= source.length &&
                    (at == tree.errors || at[-1].start <= at->start),
                source.at);
    return tree;
}

/* With the bodies and methods that were passed over, and parsed later, an outline is the whole
 * tree. */
static void check_outline(phlat_session *s, php_parser *parser, const syntax_tree *whole,
                          const syntax_tree *outline) {
    REQUIRE(
        whole->comment_count == outline->comment_count &&
            memcmp(whole->comments, outline->comments, whole->comment_count * sizeof(comment)) == 0,
        whole->source.at);
    const syntax *full = whole->root;
    for (const syntax *at = outline->root; at < next_sibling(outline->root); at++) {
        if (at->kind == N_METHOD && (at->flags & IS_OUTLINE)) {
            const syntax *later = parser_read_method(parser, outline, at, &s->scratch);
            REQUIRE(later->size == full->size &&
                        memcmp(later, full, full->size * sizeof *full) == 0,
                    whole->source.at);
            full += full->size;
            at += at->size - 1;
            continue;
        }
        bool skipped = at->kind == N_BLOCK && (at->flags & IS_SKIPPED);
        REQUIRE(at->kind == full->kind && at->start == full->start && at->end == full->end &&
                    (skipped || at->flags == full->flags),
                whole->source.at);
        const syntax *body = is_function_like(at) ? child_at(at, FUNCTION_BODY) : NULL;
        if (body && body->kind == N_BLOCK && (body->flags & IS_SKIPPED)) {
            const syntax *later = parser_read_body(parser, outline, at, &s->scratch);
            REQUIRE(later->size == full->size &&
                        memcmp(later, full, full->size * sizeof *full) == 0,
                    whole->source.at);
        }
        full += skipped ? full->size : 1;
    }
    REQUIRE(full == next_sibling(whole->root), whole->source.at);
}

static phlat_status check_source(phlat_session *s, php_parser *parser, slice source) {
    SESSION_TRY(s);
    syntax_tree whole = checked_tree(s, parser, source, READ_ALL);
    for (reading_depth reading = READ_METHOD_NAMES; reading < READ_CODE; reading++) {
        syntax_tree outline = checked_tree(s, parser, source, reading);
        if (whole.error_count == 0)
            check_outline(s, parser, &whole, &outline);
    }
    /* Passing over data hides no syntax error. */
    REQUIRE(!checked_tree(s, parser, source, READ_CODE).error_count == !whole.error_count,
            source.at);
    return SESSION_DONE(s);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    phlat_session *s = harness_session();
    php_parser *parser = parser_new(s);
    char *source = calloc(size + 1, 1);
    REQUIRE(parser && source, "out of memory");
    memcpy(source, data, size);
    parser_set_version(parser, size % 4 == 0 ? OLDEST_PHP_VERSION : NEWEST_PHP_VERSION);
    REQUIRE(check_source(s, parser, (slice){source, size}) == PHLAT_OK, s->error.message);
    free(source);
    parser_free(parser);
    return 0;
}
