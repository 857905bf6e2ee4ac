#include "check/syntax/syntax_errors.h"

#include <stdio.h>

enum { LONGEST_QUOTATION = 40, LONGEST_MESSAGE = 200 };

static void add_error(php_parser *p, syntax_error error) {
    *PUSH(p->s, p->errors) = error;
    for (syntax_error *at = &p->errors.at[p->errors.count - 1];
         at > p->errors.at && at[-1].start > error.start; at--) {
        at[0] = at[-1];
        at[-1] = error;
    }
}

void report_too_deep(php_parser *p, uint32_t start) {
    if (!p->recovery.has_limit)
        add_error(p, (syntax_error){start, start, lexical_fault_message(FAULT_TOO_DEEP), true});
    p->recovery.has_limit = true;
}

static bool is_fault(const token *at, lexical_fault fault) {
    return at->kind == T_FAULT && at->detail == fault;
}

/* Whether an error is a mistake of its own. After a first one, that is not to be trusted of a token
 * that cannot even start a statement, nor of anything if the braces of the file do not pair. */
static bool is_new_mistake(const php_parser *p, const token *at) {
    const recovery_state *state = &p->recovery;
    if (!state->has_error || is_fault(at, FAULT_CONFLICT))
        return true;
    return p->lexer.open_braces == 0 && at != state->item_start && at >= state->quiet_until &&
           at->kind != T_END && !is_fault(at, FAULT_CONFLICT_REST);
}

static slice token_text(const php_parser *p, const token *at) {
    return (slice){p->lexer.source + at->start, at->end - at->start};
}

/* PHP counts the lines of a token before it sees that it was not expected. So it names the last
 * line of a string, and the line after a heredoc's `<<<`. */
static uint32_t error_start(const php_parser *p, const token *at) {
    slice written = token_text(p, at);
    const char *line_end = NULL;
    if (at->kind == T_STRING)
        line_end = memrchr(written.at, '\n', written.length);
    else if (at->kind == T_HEREDOC || (at->kind == T_STRING_START && at->detail == QUOTING_HEREDOC))
        line_end = memchr(written.at, '\n', written.length);
    return line_end ? (uint32_t)(line_end + 1 - p->lexer.source) : at->start;
}

static void report(php_parser *p, const token *at, const char *message) {
    if (is_fault(at, FAULT_TOO_DEEP)) {
        report_too_deep(p, at->start);
        p->recovery.has_error = true; /* The lexer stopped, so all that is open stays open. */
        return;
    }
    if (is_new_mistake(p, at)) {
        if (at->kind == T_FAULT)
            message = lexical_fault_message(at->detail);
        add_error(p, (syntax_error){error_start(p, at), at->end,
                                    pool_format(p->s, p->pool, "syntax error: %s", message)});
    }
    p->recovery.has_error = true;
}

static void enter_failure(php_parser *p) {
    static const token FAILED[TOKEN_MARGIN + 1] = {
        {T_FAILED}, {T_FAILED}, {T_FAILED}, {T_FAILED}, {T_FAILED}};
    p->recovery.failed_at = p->next;
    p->next = FAILED + 1;
}

void fail_at(php_parser *p, const token *at, const char *format, ...) {
    if (has_failed(p))
        return;
    char message[LONGEST_MESSAGE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    report(p, at, message);
    enter_failure(p);
}

void fail_too_deep(php_parser *p) {
    if (has_failed(p))
        return;
    report_too_deep(p, p->next->start);
    enter_failure(p);
}

/* What to call a token that is not quoted as it stands, or NULL. */
static const char *token_description(const php_parser *p, const token *at) {
    switch (at->kind) {
    case T_END:
        return "the end of the file";
    case T_HTML:
        return "text outside the PHP tags";
    case T_STRING:
        return error_start(p, at) == at->start ? "a string"
                                               : "the end of a string of several lines; a quote "
                                                 "may be missing above";
    case T_HEREDOC:
        return "a heredoc";
    case T_STRING_START:
    case T_STRING_PIECE:
        return "a string";
    default:
        return NULL;
    }
}

void fail_expecting(php_parser *p, const char *expected) {
    const char *description = token_description(p, p->next);
    slice written = token_text(p, p->next);
    if (description)
        fail_at(p, p->next, "expected %s, but found %s", expected, description);
    else if (written.length > LONGEST_QUOTATION)
        fail_at(p, p->next, "expected %s, but found \"%.*s...\"", expected, LONGEST_QUOTATION,
                written.at);
    else
        fail_at(p, p->next, "expected %s, but found \"%.*s\"", expected, SLICE_FORMAT(written));
}

void fail_expecting_token(php_parser *p, token_kind kind) {
    char expected[LONGEST_QUOTATION];
    (void)snprintf(expected, sizeof expected, "\"%s\"", token_spelling(kind));
    fail_expecting(p, expected);
}

void report_unclosed(php_parser *p, const token *brace) {
    if (p->recovery.has_error)
        return;
    uint32_t line = 1;
    for (uint32_t i = 0; i < brace->start; i++)
        line += p->lexer.source[i] == '\n';
    char expected[LONGEST_MESSAGE];
    (void)snprintf(expected, sizeof expected, "\"}\" to close the \"{\" of line %u", line);
    const token *next = p->next;
    fail_expecting(p, expected);
    p->next = next;
}
