#include "check/syntax/lex_words.h"

#include "check/syntax/lex_comments.h"
#include "check/syntax/lex_strings.h"
#include "check/syntax/skip_body.h"
#include "check/syntax/skip_data.h"

enum { LONGEST_KEYWORD = 15 };

/* Setting CASE_BIT folds the case of letters, and maps no other word byte onto a keyword's. */
static uint32_t keyword_hash(slice word) {
    const uint8_t *bytes = (const uint8_t *)word.at;
    return (bytes[0] | CASE_BIT) * 31U + (bytes[word.length / 2] | CASE_BIT) * 131U +
           (bytes[word.length - 1] | CASE_BIT) * 7U + (uint32_t)word.length * 67U;
}

static void add_keyword(lexer *lx, const char *spelling, token_kind kind) {
    uint32_t index = keyword_hash(slice_of(spelling));
    while (lx->keywords[index % KEYWORD_SLOTS].length)
        index++;
    lx->keywords[index % KEYWORD_SLOTS] =
        (keyword_slot){spelling, (uint8_t)strlen(spelling), (uint8_t)kind};
}

void index_keywords(lexer *lx) {
    static const char *const INCLUDES[] = {"include_once", "require", "require_once"};
    static const char *const CONSTANTS[] = {"__file__",     "__dir__",    "__class__",
                                            "__trait__",    "__method__", "__function__",
                                            "__namespace__"};
    for (token_kind kind = T_NAME + 1; is_identifier_token(kind); kind++)
        add_keyword(lx, token_spelling(kind), kind);
    for (size_t i = 0; i < COUNT_OF(INCLUDES); i++)
        add_keyword(lx, INCLUDES[i], T_INCLUDE);
    for (size_t i = 0; i < COUNT_OF(CONSTANTS); i++)
        add_keyword(lx, CONSTANTS[i], T_MAGIC_CONSTANT);
    add_keyword(lx, "die", T_EXIT);
    add_keyword(lx, "__halt_compiler", T_HALT_COMPILER);
}

static bool spells(slice word, const char *keyword) {
    for (size_t i = 0; i < word.length; i++)
        if ((word.at[i] | CASE_BIT) != (keyword[i] | CASE_BIT))
            return false;
    return true;
}

static token_kind keyword_kind(const lexer *lx, slice word) {
    if (word.length > LONGEST_KEYWORD)
        return T_NAME;
    for (uint32_t index = keyword_hash(word);; index++) {
        const keyword_slot *slot = &lx->keywords[index % KEYWORD_SLOTS];
        if (slot->length == 0)
            return T_NAME;
        if (slot->length == word.length && spells(word, slot->spelling))
            return slot->kind;
    }
}

/* `enum` is a keyword only before what could be an enum's name. */
static bool declares_enum(const lexer *lx, const char *end) {
    const char *next = skip_blanks_and_comments(lx, end);
    return is_word_start(*next) && !has_word_at(lx, next, "extends") &&
           !has_word_at(lx, next, "implements");
}

static const char *lex_yield(lexer *lx, const char *start, const char *end) {
    const char *next = skip_blanks_and_comments(lx, end);
    if (has_word_at(lx, next, "from") && !is_word_byte(next[4]))
        return emit_token(lx, T_YIELD_FROM, start, next + 4);
    return emit_token(lx, T_YIELD, start, end);
}

static bool is_reserved(const lexer *lx, token_kind kind, const char *end) {
    switch (kind) {
    case T_MATCH:
        return lx->php_version >= 80000;
    case T_READONLY:
        return lx->php_version >= 80100;
    case T_ENUM:
        return lx->php_version >= 80100 && declares_enum(lx, end);
    case T_PROPERTY_CONSTANT:
        return lx->php_version >= 80400;
    default:
        return true;
    }
}

static const char *lex_qualified_name(lexer *lx, const char *start, const char *at) {
    token_kind kind = at == start ? T_ROOTED_NAME : T_QUALIFIED_NAME;
    if (slice_is(slice_between(start, at), "namespace"))
        kind = T_RELATIVE_NAME;
    while (at[0] == '\\' && is_word_start(at[1]))
        at = skip_word(lx, at + 1);
    return emit_token(lx, kind, start, at);
}

const char *lex_name(lexer *lx, const char *start) {
    const char *end = skip_word(lx, start);
    token_kind before = token_back(lx, 1)->kind;
    if ((before == T_ARROW || before == T_NULLSAFE_ARROW) && end > start)
        return emit_token(lx, T_NAME, start, end);
    if (end[0] == '\\' && is_word_start(end[1]))
        return lex_qualified_name(lx, start, end);
    if (end == start + 1 && (*start | CASE_BIT) == 'b') {
        if (*end == '\'' || *end == '"')
            return lex_quoted(lx, start, end);
        if (starts_heredoc(lx, end))
            return lex_heredoc(lx, start, end);
    }
    token_kind kind = keyword_kind(lx, slice_between(start, end));
    if (kind == T_YIELD)
        return lex_yield(lx, start, end);
    if (kind == T_RETURN && lx->reading == READ_CODE && lx->open_braces == 0)
        return skip_data(lx, emit_token(lx, kind, start, end));
    if (kind == T_FUNCTION) {
        lx->function_keyword = lx->tokens.count;
        emit_token(lx, kind, start, end);
        return lx->reading == READ_METHOD_NAMES ? skip_method(lx, end) : end;
    }
    return emit_token(lx, is_reserved(lx, kind, end) ? kind : T_NAME, start, end);
}

static syntax_operator cast_operator(const lexer *lx, slice word) {
    static const struct {
        const char *word;
        syntax_operator op;
    } CASTS[] = {{"int", OP_TO_INT},       {"string", OP_TO_STRING}, {"array", OP_TO_ARRAY},
                 {"bool", OP_TO_BOOL},     {"float", OP_TO_FLOAT},   {"object", OP_TO_OBJECT},
                 {"integer", OP_TO_INT},   {"boolean", OP_TO_BOOL},  {"double", OP_TO_FLOAT},
                 {"binary", OP_TO_STRING}, {"real", OP_TO_FLOAT},    {"unset", OP_TO_UNSET}};
    for (size_t i = 0; i < COUNT_OF(CASTS); i++)
        if ((word.at[0] | CASE_BIT) == CASTS[i].word[0] && slice_is(word, CASTS[i].word))
            return CASTS[i].op;
    return lx->php_version >= 80500 && slice_is(word, "void") ? OP_TO_VOID : OP_NONE;
}

const char *lex_parenthesised_word(lexer *lx, const char *at) {
    token *before = token_back(lx, 3);
    const char *open = lx->source + token_back(lx, 2)->start;
    slice word =
        slice_between(lx->source + token_back(lx, 1)->start, lx->source + token_back(lx, 1)->end);
    if (before->kind >= T_PUBLIC && before->kind <= T_PRIVATE &&
        slice_is(slice_between(lx->source + before->end, at), "(set")) {
        lx->tokens.count -= 3;
        return emit_token(lx, before->kind - T_PUBLIC + T_PUBLIC_SET, lx->source + before->start,
                          at + 1);
    }
    syntax_operator op = cast_operator(lx, word);
    if (!op || skip_indentation(open + 1) != word.at || skip_indentation(slice_end(word)) != at)
        return emit_token(lx, T_CLOSE_PAREN, at, at + 1);
    lx->tokens.count -= 2;
    if (lx->php_version >= 80000 && slice_is(word, "real"))
        return emit_fault(lx, FAULT_REAL_CAST, open, at + 1);
    return emit_detailed(lx, op == OP_TO_VOID ? T_VOID_CAST : T_CAST, op, open, at + 1);
}
