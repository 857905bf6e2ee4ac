#include "check/syntax/parser.h"

#include "check/syntax/lexer.h"
#include "check/syntax/parse_attributes.h"
#include "check/syntax/parse_functions.h"
#include "check/syntax/parse_statements.h"
#include "check/syntax/preorder.h"

php_parser *parser_new(phlat_session *s) {
    php_parser *p = mem_zalloc(sizeof *p);
    if (!p)
        return NULL;
    p->s = s;
    lexer_init(&p->lexer, s);
    parser_set_version(p, NEWEST_PHP_VERSION);
    return p;
}

/* Few files are this large, and what the parser needed for one is better used elsewhere. */
enum { MOST_NODES_KEPT = 1 << 15 };

static void release_lists(php_parser *parser) {
    lexer_release(&parser->lexer);
    RELEASE(parser->nodes);
    RELEASE(parser->errors);
    RELEASE(parser->first_leaves);
}

void parser_free(php_parser *parser) {
    if (!parser)
        return;
    release_lists(parser);
    mem_free(parser);
}

void parser_set_version(php_parser *parser, uint32_t php_version) {
    parser->lexer.php_version = php_version;
}

static void start_parsing(php_parser *parser, const token *first, arena *pool) {
    parser->pool = pool;
    parser->nodes.count = parser->errors.count = 0;
    parser->next = first;
    parser->depth = parser->class_depth = 0;
    parser->recovery =
        (recovery_state){.unpaired_braces = parser->lexer.open_braces, .quiet_until = first};
}

static const uint8_t *mark_commented(phlat_session *s, const syntax_tree *tree, arena *pool) {
    uint8_t *bits = pool_take(s, pool, tree->source.length / COMMENT_STRETCH / 8 + 1);
    for (uint32_t i = 0; i < tree->comment_count; i++) {
        uint32_t stretch = tree->comments[i].next / COMMENT_STRETCH;
        bits[stretch / 8] |= (uint8_t)(1 << stretch % 8);
    }
    return bits;
}

void parser_read(php_parser *parser, syntax_tree *tree, reading_depth reading, arena *pool) {
    start_parsing(parser, lexer_read(&parser->lexer, tree->source, reading), pool);
    parse_file(parser);
    tree->root = build_preorder(parser, 0);
    tree->comment_count = parser->lexer.comments.count;
    tree->comments = pool_copy(parser->s, pool, parser->lexer.comments.at,
                               tree->comment_count * sizeof(comment));
    tree->commented = mark_commented(parser->s, tree, pool);
    tree->error_count = parser->errors.count;
    tree->errors =
        pool_copy(parser->s, pool, parser->errors.at, tree->error_count * sizeof(syntax_error));
    if (parser->nodes.capacity > MOST_NODES_KEPT)
        release_lists(parser);
}

const syntax *parser_read_body(php_parser *parser, const syntax_tree *tree, const syntax *function,
                               arena *pool) {
    uint32_t head = function->size - 1;
    slice body = source_of(tree, function + head);
    start_parsing(parser, lexer_read_body(&parser->lexer, tree->source.at, body), pool);
    parse_block(parser);
    if (has_failed(parser) || parser->errors.count > 0) {
        syntax *broken = pool_copy(parser->s, pool, function, function->size * sizeof *function);
        broken->flags |= IS_BROKEN;
        broken[head].flags = IS_BROKEN;
        return broken;
    }
    syntax *block = build_preorder(parser, head);
    syntax *whole = memcpy(block - head, function, head * sizeof *function);
    whole->size = head + block->size;
    whole->flags |= block->flags & IS_BROKEN;
    return whole;
}

static const syntax *unreadable_method(php_parser *parser, const syntax *outline) {
    syntax *made = pool_raw(parser->s, parser->pool, (outline->size + 2) * sizeof *made);
    memcpy(made, outline, outline->size * sizeof *made);
    made[outline->size] = (syntax){N_LIST, OP_NONE, IS_BROKEN, outline->end, outline->end, 2};
    made[outline->size + 1] = (syntax){N_UNREAD, OP_NONE, IS_BROKEN, outline->end, outline->end, 1};
    made->size += 2;
    made->flags ^= IS_OUTLINE | IS_BROKEN;
    return made;
}

const syntax *parser_read_method(php_parser *parser, const syntax_tree *tree, const syntax *outline,
                                 arena *pool) {
    start_parsing(parser,
                  lexer_read_body(&parser->lexer, tree->source.at, source_of(tree, outline)), pool);
    node_mark mark = begin_node(parser);
    parser->class_depth = 1;
    parse_attributes(parser);
    parse_method(parser, mark);
    if (has_failed(parser))
        return unreadable_method(parser, outline);
    syntax *whole = build_preorder(parser, 0);
    /* Absent attributes stand at the end of the token before the method. */
    if (whole[1].kind == N_NONE)
        whole[1] = outline[1];
    return whole;
}
