/* Runs tree-sitter over a condensed file, and lowers its tree into ours. */
#include <pthread.h>

#include "check/syntax/condense.h"
#include "check/syntax/grammar.h"

/* Recovery from errors can take very long on a file that is not PHP at all. */
enum { PATIENCE_MICROSECONDS = 20 * 1000 * 1000, PATIENCE_PER_BYTE = 50 };

struct php_parser {
    phlat_session *s;
    TSParser *parser;
    TSTree *parsed;
    TSTreeCursor cursor; /* Valid while `has_cursor`. */
    bool has_cursor;
    condensed text;
    VECTOR(syntax) nodes;
    syntax_tree *tree;
    bool has_errors;
};

static symbol_meaning meanings[GRAMMAR_MAX_SYMBOLS];

/* ---- Memory. tree-sitter never looks for NULL, so running out leaves it by a jump. ---- */

static _Thread_local php_parser *running;

static void *checked(void *block) {
    if (!block) {
        /* Their state is unknown, so they are abandoned and not freed. */
        running->parser = NULL;
        running->parsed = NULL;
        running->has_cursor = false;
        session_fail_memory(running->s);
    }
    return block;
}

static void *checked_alloc(size_t size) {
    return checked(mem_alloc(size));
}

static void *checked_zalloc(size_t count, size_t size) {
    return checked(mem_zalloc(count * size));
}

static void *checked_realloc(void *block, size_t size) {
    return checked(mem_realloc(block, size));
}

static void prepare_once(void) {
    ts_set_allocator(checked_alloc, checked_zalloc, checked_realloc, mem_free);
    grammar_meanings(meanings);
}

bool parser_prepare(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    return grammar_language() && pthread_once(&once, prepare_once) == 0;
}

php_parser *parser_new(phlat_session *s) {
    php_parser *p = mem_zalloc(sizeof *p);
    if (p)
        p->s = s;
    return p;
}

static void drop_parsed(php_parser *p) {
    if (p->has_cursor)
        ts_tree_cursor_delete(&p->cursor);
    if (p->parsed)
        ts_tree_delete(p->parsed);
    p->has_cursor = false;
    p->parsed = NULL;
}

void parser_free(php_parser *parser) {
    if (!parser)
        return;
    running = parser;
    drop_parsed(parser);
    if (parser->parser)
        ts_parser_delete(parser->parser);
    condensed_free(&parser->text);
    mem_free(parser->nodes.at);
    mem_free(parser);
}

/* ---- Lowering ---- */

static uint32_t origin_of(const php_parser *p, uint32_t offset) {
    uint32_t last = p->text.origins.count - 1;
    return p->text.origins.at[offset < last ? offset : last];
}

static void note_trouble(php_parser *p, uint32_t offset, const char *trouble) {
    if (!p->tree->trouble) {
        p->tree->trouble = trouble;
        p->tree->trouble_at = offset;
    }
}

static uint32_t add_node(php_parser *p, TSNode from, symbol_meaning meaning) {
    uint32_t start = origin_of(p, ts_node_start_byte(from)), end = ts_node_end_byte(from);
    end = end > ts_node_start_byte(from) ? origin_of(p, end - 1) + 1 : start;
    if (end > p->tree->source.length)
        end = (uint32_t)p->tree->source.length;
    *PUSH(p->s, p->nodes) = (syntax){meaning.kind, meaning.op, meaning.flags, start, end, 1};
    return p->nodes.count - 1;
}

static void add_unread(php_parser *p, TSNode from, uint32_t parent, const char *trouble) {
    uint32_t index = add_node(p, from, (symbol_meaning){.kind = N_UNREAD, .flags = IS_BROKEN});
    p->nodes.at[parent].flags |= IS_BROKEN;
    note_trouble(p, p->nodes.at[index].start, trouble);
}

static slice source_at(const php_parser *p, TSNode from) {
    return slice_from(p->tree->source, origin_of(p, ts_node_start_byte(from)));
}

static uint16_t visibility_of(const php_parser *p, TSNode from) {
    slice word = {p->text.code.at + ts_node_start_byte(from),
                  ts_node_end_byte(from) - ts_node_start_byte(from)};
    if (slice_is(word, "private"))
        return IS_PRIVATE;
    if (slice_is(word, "protected"))
        return IS_PROTECTED;
    return slice_is(word, "public") ? IS_PUBLIC : 0; /* Otherwise it is about writing alone. */
}

static void lower_token(php_parser *p, TSNode from, symbol_meaning meaning, uint32_t parent) {
    if (meaning.op == OP_NOT_EQUAL && slice_starts(source_at(p, from), "|>"))
        p->nodes.at[parent].op = OP_PIPE;
    else if (meaning.op != OP_NONE)
        p->nodes.at[parent].op = meaning.op;
    else if (meaning.kind == p->nodes.at[parent].kind)
        add_node(p, from, (symbol_meaning){.kind = N_BOUNDARY});
}

/* The smallest part of a broken node that has the error in it. */
static uint32_t error_offset(const php_parser *p, TSNode broken) {
    for (uint32_t depth = 0; depth < SYNTAX_MAX_DEPTH; depth++) {
        uint32_t count = ts_node_child_count(broken), i = 0;
        if (count > SYNTAX_MAX_DEPTH)
            break;
        while (i < count && !ts_node_has_error(ts_node_child(broken, i)))
            i++;
        if (i == count)
            break;
        broken = ts_node_child(broken, i);
    }
    return origin_of(p, ts_node_start_byte(broken));
}

static void lower(php_parser *p, uint32_t parent, uint32_t depth);

static void lower_children(php_parser *p, uint32_t parent, uint32_t depth) {
    if (!ts_tree_cursor_goto_first_child(&p->cursor))
        return;
    do
        lower(p, parent, depth + 1);
    while (ts_tree_cursor_goto_next_sibling(&p->cursor));
    ts_tree_cursor_goto_parent(&p->cursor);
}

/* Lowers the node at the cursor, as a child of the node with the index `parent`. */
static void lower(php_parser *p, uint32_t parent, uint32_t depth) {
    TSNode from = ts_tree_cursor_current_node(&p->cursor);
    TSSymbol symbol = ts_node_symbol(from);
    if (symbol >= GRAMMAR_MAX_SYMBOLS) {
        add_unread(p, from, parent, "syntax error");
        return;
    }
    symbol_meaning meaning = meanings[symbol];
    if (depth > SYNTAX_MAX_DEPTH && (meaning.as == AS_NODE || meaning.as == AS_CHILDREN)) {
        add_unread(p, from, parent, "code nested too deeply to check");
        return;
    }
    if (p->has_errors && ts_node_has_error(from))
        meaning.flags |= IS_BROKEN;
    switch (meaning.as) {
    case AS_NODE: {
        uint32_t index = add_node(p, from, meaning);
        lower_children(p, index, depth);
        p->nodes.at[index].size = p->nodes.count - index;
        p->nodes.at[parent].flags |= p->nodes.at[index].flags & IS_BROKEN;
        break;
    }
    case AS_LEAF:
        add_node(p, from, meaning);
        break;
    case AS_CHILDREN:
        lower_children(p, parent, depth);
        break;
    case AS_MODIFIER:
        p->nodes.at[parent].flags |=
            meaning.flags == IS_VISIBILITY ? visibility_of(p, from) : meaning.flags;
        break;
    case AS_TOKEN:
        lower_token(p, from, meaning, parent);
        break;
    default:
        break;
    }
}

static void parse_condensed(php_parser *p) {
    if (!p->parser) {
        p->parser = ts_parser_new();
        if (!ts_parser_set_language(p->parser, grammar_language()))
            session_fail(p->s, PHLAT_ERR_ARGUMENT, "this tree-sitter cannot load PHP's grammar");
    }
    ts_parser_set_timeout_micros(p->parser, PATIENCE_MICROSECONDS +
                                                (uint64_t)PATIENCE_PER_BYTE * p->text.code.count);
    p->parsed = ts_parser_parse_string(p->parser, NULL, p->text.code.at, p->text.code.count);
    if (!p->parsed) {
        ts_parser_reset(p->parser); /* Or else the next parse would resume this one. */
        note_trouble(p, 0, "too many syntax errors to read on");
        *PUSH(p->s, p->nodes) = (syntax){.kind = N_UNREAD, .flags = IS_BROKEN, .size = 1};
        return;
    }
    TSNode root = ts_tree_root_node(p->parsed);
    p->has_errors = ts_node_has_error(root);
    if (p->has_errors)
        note_trouble(p, error_offset(p, root), "syntax error");
    p->cursor = ts_tree_cursor_new(root);
    p->has_cursor = true;
    lower(p, 0, 0);
    drop_parsed(p);
}

void parser_read(php_parser *parser, syntax_tree *tree, bool bodies, arena *pool) {
    running = parser;
    parser->tree = tree;
    parser->nodes.count = 0;
    condense(parser->s, tree->source, bodies, &parser->text);
    parse_condensed(parser);
    tree->root = pool_copy(parser->s, pool, parser->nodes.at, parser->nodes.count * sizeof(syntax));
    tree->comment_count = parser->text.comments.count;
    tree->comments =
        pool_copy(parser->s, pool, parser->text.comments.at, tree->comment_count * sizeof(comment));
}
