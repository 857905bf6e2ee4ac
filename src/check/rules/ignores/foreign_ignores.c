/* The ignore comments of PHPStan and Psalm. */
#include "check/rules/ignores/foreign_names.h"
#include "check/rules/ignores/ignore_tag.h"

static void add(const ignore_tag *tag, rule_set rules, uint32_t first_line, uint32_t last_line) {
    *PUSH(tag->file->w->s, tag->file->out->ignores) = (php_ignore){
        place_of(tag->file, tag->name), first_line, last_line, rules, .is_foreign = true};
}

static void skip_any(slice *rest, const char *bytes) {
    while (rest->length > 0 && strchr(bytes, *rest->at))
        *rest = slice_from(*rest, 1);
}

static void skip_parentheses(slice *rest) {
    for (int depth = 0; rest->length > 0 && (depth > 0 || *rest->at == '(');
         *rest = slice_from(*rest, 1))
        depth += (*rest->at == '(') - (*rest->at == ')');
}

/* Names are separated by commas, after which a docblock may go on in its next line. */
static rule_set read_names(slice rest, rule_set (*rules_for)(slice name)) {
    rule_set rules = 0;
    skip_any(&rest, " \t");
    for (;;) {
        size_t length = 0;
        while (length < rest.length && (is_word_byte(rest.at[length]) || rest.at[length] == '.'))
            length++;
        rules |= rules_for((slice){rest.at, length});
        rest = slice_from(rest, length);
        skip_any(&rest, " \t");
        skip_parentheses(&rest);
        skip_any(&rest, " \t");
        if (!slice_starts(rest, ","))
            return rules;
        skip_any(&rest, ", \t\r\n*");
    }
}

/* ---- PHPStan ---- */

/* Where a node ends, or else where the first body inside it starts. */
static uint32_t end_of_head(const syntax *at) {
    for (const syntax *inner = at; inner < next_sibling(at); inner++) {
        if (inner->kind == N_BLOCK || inner->kind == N_NAMESPACE)
            return inner->start;
        if (is_class_like(inner))
            return child_at(inner, CLASS_MEMBERS) ? child_at(inner, CLASS_MEMBERS)->start
                                                  : inner->start;
    }
    return at->end - 1;
}

/* The furthest end of the heads that start from offset `from` up to `to`; or `from`. */
static uint32_t end_of_heads(const syntax *parent, uint32_t from, uint32_t to) {
    uint32_t furthest = from;
    EACH_CHILD (child, parent) {
        if (child->end <= from || child->start >= to || child->end == child->start)
            continue;
        bool starts_here = child->start >= from && child->kind != N_LIST;
        uint32_t end = starts_here ? end_of_head(child) : from;
        uint32_t inner = end_of_heads(child, from, to);
        end = inner > end ? inner : end;
        furthest = end > furthest ? end : furthest;
    }
    return furthest;
}

/* PHPStan reports on the line where a call or a declaration starts, and phlat at the argument, the
 * parameter or the tag. So a line stands for all that starts on it, less any body, and for the
 * docblock before it. */
static void cover_line(const ignore_tag *tag, rule_set rules, uint32_t line) {
    const file_check *file = tag->file;
    const syntax_tree *tree = &file->file->tree;
    if (line > file->line_count)
        return;
    uint32_t from = file->lines[line - 1];
    uint32_t to = line < file->line_count ? file->lines[line] : (uint32_t)tree->source.length;
    add(tag, rules, line, line_at(file, end_of_heads(tree->root, from, to)));
    comment_span before = comments_before(tree, from, to - 1);
    for (const comment *at = before.at; at < before.end; at++)
        if (slice_starts(comment_text(tree, at), "/**") && !follows_code(file, at))
            add(tag, rules, line_at(file, at->start), line_at(file, at->end - 1));
}

void read_phpstan_ignore(const ignore_tag *tag) {
    const file_check *file = tag->file;
    uint32_t own_line = place_of(file, tag->name).line;
    if (slice_is(tag->name, "@phpstan-ignore-line"))
        cover_line(tag, rules_with_counterparts(), own_line);
    else if (slice_is(tag->name, "@phpstan-ignore-next-line"))
        cover_line(tag, rules_with_counterparts(), line_at(file, tag->within->end - 1) + 1);
    else if (slice_is(tag->name, "@phpstan-ignore"))
        cover_line(tag, read_names(tag->rest, rules_for_phpstan_identifier),
                   line_at(file, follows_code(file, tag->within) ? tag->within->start
                                                                 : tag->within->next));
}

/* ---- Psalm ---- */

/* The largest node that starts at `offset`; or the declaration whose attributes end before it. */
static const syntax *node_documented(const syntax *parent, uint32_t offset) {
    EACH_CHILD (child, parent) {
        if (child->start > offset || child->end <= offset)
            continue;
        bool is_mere_list = child->kind == N_LIST ||
                            (child->kind == N_BLOCK && child->size > 1 && child[1].start == offset);
        return child->start == offset && !is_mere_list ? child : node_documented(child, offset);
    }
    bool is_declaration = is_class_like(parent) || is_function_like(parent) ||
                          parent->kind == N_PROPERTIES || parent->kind == N_CONSTANTS;
    return is_declaration && parent[1].kind == N_LIST ? parent : NULL;
}

void read_psalm_suppress(const ignore_tag *tag) {
    const syntax_tree *tree = &tag->file->file->tree;
    if (!slice_is(tag->name, "@psalm-suppress") ||
        !slice_starts(comment_text(tree, tag->within), "/**"))
        return;
    const syntax *target = node_documented(tree->root, tag->within->next);
    if (!target)
        return;
    bool heads_the_file = target->kind == N_NAMESPACE || target->kind == N_DECLARE;
    add(tag, read_names(tag->rest, rules_for_psalm_issue),
        line_at(tag->file,
                follows_code(tag->file, tag->within) ? target->start : tag->within->start),
        heads_the_file ? UINT32_MAX : line_at(tag->file, target->end - 1));
}
