#include "check/syntax/recovery.h"

#include "check/syntax/syntax_errors.h"

/* Each recovery reads its item again, so their number is capped. The rest of the file is dropped.
 */
enum { MAX_RECOVERIES = 200 };

/* So many tokens must parse before an error counts as new, if recovery may have lost its way. */
enum { TOKENS_IN_DOUBT = 40 };

enum { NOT_FIRST_IN_LINE = -1 };

static int32_t indentation_of(const php_parser *p, const token *at) {
    const char *source = p->lexer.source;
    uint32_t start = at->start;
    while (start > 0 && (source[start - 1] == ' ' || source[start - 1] == '\t'))
        start--;
    return start > 0 && is_line_end(source[start - 1]) ? (int32_t)(at->start - start)
                                                       : NOT_FIRST_IN_LINE;
}

static bool starts_member(token_kind kind) {
    return is_modifier_token(kind) || kind == T_FUNCTION || kind == T_CONST || kind == T_CASE ||
           kind == T_VAR || kind == T_USE || kind == T_ATTRIBUTE;
}

/* Whether a token after a `}` belongs to the same statement. */
static bool continues_statement(token_kind kind) {
    return kind == T_ELSE || kind == T_ELSEIF || kind == T_CATCH || kind == T_FINALLY ||
           (kind >= FIRST_PUNCTUATION && kind <= LAST_PUNCTUATION && kind != T_CLOSE_BRACE);
}

static bool starts_statement(token_kind kind) {
    return (kind == T_VARIABLE || kind >= T_RELATIVE_NAME) && !continues_statement(kind);
}

typedef struct {
    const token *start;
    bool is_member;
    int32_t indentation;
    uint32_t braces;         /* Open within the item. */
    uint32_t for_semicolons; /* Still to come in the head of a `for`. */
} item_scan;

/* Whether the item ends before this token, which is outside all its braces. */
static bool ends_before(const php_parser *p, const item_scan *scan, const token *at) {
    if (at->kind == T_CLOSE_BRACE)
        return p->recovery.unpaired_braces >= 0;
    if (at->kind == T_FAULT && at->detail == FAULT_CONFLICT)
        return true;
    if (!(scan->is_member ? starts_member(at->kind) : starts_statement(at->kind)))
        return false;
    if (scan->is_member && (at[-1].kind == T_SEMICOLON || at[-1].kind == T_CLOSE_BRACE))
        return true;
    int32_t indentation = indentation_of(p, at);
    return indentation != NOT_FIRST_IN_LINE && indentation <= scan->indentation;
}

/* Takes a token in, and returns whether a statement could end with it. */
static bool pass_token(php_parser *p, item_scan *scan, const token *at) {
    switch (at->kind) {
    case T_OPEN_BRACE:
    case T_DOLLAR_BRACE:
        scan->braces++;
        return false;
    case T_CLOSE_BRACE:
        if (scan->braces > 0)
            scan->braces--;
        else if (p->recovery.unpaired_braces < 0)
            p->recovery.unpaired_braces++; /* Its `{` is what was missing. */
        return scan->braces == 0 && !continues_statement(at[1].kind) &&
               at[1].kind != T_STRING_END && at[1].kind != T_STRING_PIECE;
    case T_SEMICOLON:
        if (scan->braces == 0 && scan->for_semicolons > 0) {
            scan->for_semicolons--;
            return false;
        }
        return scan->braces == 0;
    case T_FAULT:
        return at == scan->start &&
               (at->detail == FAULT_CONFLICT || at->detail == FAULT_CONFLICT_REST);
    default:
        return false;
    }
}

/* A `{` of the item that is never closed must not swallow what follows: the item ends at a line
 * that is indented no further than its own. */
static void forget_unclosed_brace(php_parser *p, item_scan *scan, const token *at) {
    if (scan->braces == 0 || p->recovery.unpaired_braces <= 0 || at->kind == T_OPEN_BRACE)
        return;
    int32_t indentation = indentation_of(p, at);
    if (indentation != NOT_FIRST_IN_LINE &&
        indentation + (at->kind == T_CLOSE_BRACE) <= scan->indentation) {
        scan->braces--;
        p->recovery.unpaired_braces--;
    }
}

/* The token after the item. That is never its first, nor one before the error. */
static const token *item_end(php_parser *p, const token *start, bool is_member) {
    item_scan scan = {start, is_member, indentation_of(p, start), 0, start->kind == T_FOR ? 2 : 0};
    const token *at = start;
    for (; at->kind != T_END; at++) {
        bool may_end = at >= p->recovery.failed_at;
        if (may_end && at > start) {
            forget_unclosed_brace(p, &scan, at);
            if (scan.braces == 0 && ends_before(p, &scan, at))
                break;
        }
        if (pass_token(p, &scan, at) && may_end && !is_member)
            return at + 1;
    }
    return at;
}

/* A lost quote turns code into strings and strings into code, for who knows how long. */
static bool has_string_of_several_lines(const php_parser *p, const token *at, const token *end) {
    for (; at < end; at++)
        if ((at->kind == T_STRING || at->kind == T_STRING_PIECE) &&
            memchr(p->lexer.source + at->start, '\n', at->end - at->start))
            return true;
    return false;
}

/* Whether the item that was just dropped ends as one should: after its error, with a `;` or `}`,
 * and before a line that is indented no further. Otherwise its rest may yet fail. */
static bool seems_whole(const php_parser *p, const token *start) {
    token_kind last = p->next[-1].kind;
    int32_t indentation = indentation_of(p, p->next);
    return (last == T_SEMICOLON || last == T_CLOSE_BRACE) && p->recovery.failed_at < p->next &&
           indentation != NOT_FIRST_IN_LINE && indentation <= indentation_of(p, start);
}

void recover(php_parser *p, const list_item *item, bool is_member) {
    const token *last = token_back(&p->lexer, TOKEN_MARGIN);
    recovery_state *state = &p->recovery;
    p->next = ++state->count < MAX_RECOVERIES ? item_end(p, item->start, is_member) : last;
    if (has_string_of_several_lines(p, item->start, p->next))
        state->quiet_until = last;
    const token *doubted = last - p->next > TOKENS_IN_DOUBT ? p->next + TOKENS_IN_DOUBT : last;
    if (!seems_whole(p, item->start) && doubted > state->quiet_until)
        state->quiet_until = doubted;
    p->nodes.count = item->mark.first;
    finish_node(p, item->mark, N_UNREAD);
}

void close_items(php_parser *p, const token *brace) {
    if (accept_token(p, T_CLOSE_BRACE) || has_failed(p))
        return;
    report_unclosed(p, brace);
    finish_node(p, begin_node(p), N_UNREAD);
}
