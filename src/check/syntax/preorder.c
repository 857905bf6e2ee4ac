#include "check/syntax/preorder.h"

#include "check/syntax/syntax_errors.h"

static void reverse(syntax *first, syntax *end) {
    while (end - first > 1) {
        syntax kept = *first;
        *first++ = *--end;
        *end = kept;
    }
}

void move_nodes_back(php_parser *p, uint32_t first, uint32_t count) {
    syntax *start = p->nodes.at + first, *end = p->nodes.at + p->nodes.count;
    reverse(start, end);
    reverse(start, start + count);
    reverse(start + count, end);
}

/* In preorder, a node comes after its ancestors and after all that lies to its left, which in
 * postorder is all before its first leaf. Going backwards, the depth rises by one at each node, and
 * falls by one for each subtree that has it as its first leaf. Returns the greatest depth. */
static uint32_t reorder(php_parser *p, syntax *out) {
    while (p->first_leaves.capacity < p->nodes.count)
        p->first_leaves.at =
            vector_grow(p->s, p->first_leaves.at, &p->first_leaves.capacity, sizeof(uint32_t));
    uint32_t *subtrees = memset(p->first_leaves.at, 0, p->nodes.count * sizeof(uint32_t));
    const syntax *nodes = p->nodes.at;
    uint32_t depth = 0, deepest = 0;
    for (uint32_t i = p->nodes.count; i-- > 0;) {
        uint32_t first = i + 1 - nodes[i].size;
        out[first + depth] = nodes[i];
        deepest = depth > deepest ? depth : deepest;
        subtrees[first]++;
        depth += 1 - subtrees[i];
    }
    return deepest;
}

/* A node on the way from the root, while a tree is copied onto itself. */
typedef struct {
    uint32_t index; /* Of its copy. */
    uint32_t end;   /* Of its subtree in the original. */
} ancestor;

static bool is_item(const syntax *at, const syntax *parent) {
    return parent->kind == N_BLOCK || at->kind == N_METHOD || at->kind == N_CONSTANTS ||
           at->kind == N_PROPERTIES || at->kind == N_CASE || at->kind == N_TRAIT_USE;
}

static void close_ancestor(syntax *nodes, const ancestor *path, uint32_t depth, uint32_t written) {
    syntax *closed = &nodes[path[depth].index];
    closed->size = written - path[depth].index;
    closed->flags |= closed->kind == N_UNREAD ? IS_BROKEN : 0;
    if (depth > 0)
        nodes[path[depth - 1].index].flags |= closed->flags & IS_BROKEN;
}

static void prune_and_mark(php_parser *p, syntax *nodes) {
    arena_mark mark = arena_save(&p->s->scratch);
    ancestor *path = SCRATCH(p->s, ancestor, SYNTAX_MAX_DEPTH + 1);
    uint32_t read = 0, written = 0, depth = 0;
    do {
        if (depth <= SYNTAX_MAX_DEPTH) {
            path[depth++] = (ancestor){written, read + nodes[read].size};
            nodes[written++] = nodes[read++];
        } else {
            while (!is_item(&nodes[path[depth - 1].index], &nodes[path[depth - 2].index]))
                depth--;
            syntax *item = &nodes[path[depth - 1].index];
            *item = (syntax){N_UNREAD, OP_NONE, 0, item->start, item->end};
            report_too_deep(p, item->start);
            written = path[depth - 1].index + 1;
            read = path[depth - 1].end;
        }
        while (depth > 0 && path[depth - 1].end == read)
            close_ancestor(nodes, path, --depth, written);
    } while (depth > 0);
    arena_restore(&p->s->scratch, mark);
}

syntax *build_preorder(php_parser *p, uint32_t room) {
    syntax *root = pool_raw(p->s, p->pool, ((size_t)room + p->nodes.count) * sizeof *root);
    root += room;
    if (reorder(p, root) > SYNTAX_MAX_DEPTH || p->errors.count > 0)
        prune_and_mark(p, root);
    return root;
}
