/* PHP's tokens: their kinds, how they are spelled, and what can be wrong with one. */
#ifndef PHLAT_CHECK_SYNTAX_TOKENS_H
#define PHLAT_CHECK_SYNTAX_TOKENS_H

#include "check/base/slice.h"

// clang-format off
#define EACH_PUNCTUATION(X)                                                                        \
    X(SEMICOLON, ";") X(COMMA, ",") X(COLON, ":") X(DOUBLE_COLON, "::") X(QUESTION, "?")           \
    X(OPEN_PAREN, "(") X(CLOSE_PAREN, ")") X(OPEN_BRACKET, "[") X(CLOSE_BRACKET, "]")              \
    X(OPEN_BRACE, "{") X(CLOSE_BRACE, "}") X(DOLLAR, "$") X(BACKSLASH, "\\") X(AT, "@")            \
    X(ARROW, "->") X(DOUBLE_ARROW, "=>") X(PLUS, "+") X(MINUS, "-") X(STAR, "*") X(SLASH, "/")     \
    X(PERCENT, "%") X(POWER, "**") X(DOT, ".") X(AMPERSAND, "&") X(BAR, "|") X(CARET, "^")         \
    X(TILDE, "~") X(BANG, "!") X(DOUBLE_AMPERSAND, "&&") X(DOUBLE_BAR, "||") X(COALESCE, "??")     \
    X(PIPE, "|>") X(INCREMENT, "++") X(DECREMENT, "--") X(LESS, "<") X(GREATER, ">")               \
    X(SHIFT_LEFT, "<<") X(SHIFT_RIGHT, ">>") X(LESS_OR_EQUAL, "<=") X(GREATER_OR_EQUAL, ">=")      \
    X(SPACESHIP, "<=>") X(ASSIGN, "=") X(EQUAL, "==") X(IDENTICAL, "===") X(NOT_EQUAL, "!=")       \
    X(NOT_IDENTICAL, "!==") X(LESS_OR_GREATER, "<>") X(PLUS_ASSIGN, "+=") X(MINUS_ASSIGN, "-=")    \
    X(STAR_ASSIGN, "*=") X(SLASH_ASSIGN, "/=") X(PERCENT_ASSIGN, "%=") X(POWER_ASSIGN, "**=")      \
    X(DOT_ASSIGN, ".=") X(AMPERSAND_ASSIGN, "&=") X(BAR_ASSIGN, "|=") X(CARET_ASSIGN, "^=")        \
    X(SHIFT_LEFT_ASSIGN, "<<=") X(SHIFT_RIGHT_ASSIGN, ">>=") X(COALESCE_ASSIGN, "?\?=")

/* Each of these may also name a member. The modifiers come last, in the order of their flags. */
#define EACH_KEYWORD(X)                                                                            \
    X(AND, "and") X(ARRAY, "array") X(AS, "as") X(BREAK, "break") X(CALLABLE, "callable")          \
    X(CASE, "case") X(CATCH, "catch") X(CLASS, "class") X(CLONE, "clone") X(CONST, "const")        \
    X(CONTINUE, "continue") X(DECLARE, "declare") X(DEFAULT, "default") X(DO, "do")                \
    X(ECHO, "echo") X(ELSE, "else") X(ELSEIF, "elseif") X(EMPTY, "empty")                          \
    X(ENDDECLARE, "enddeclare") X(ENDFOR, "endfor") X(ENDFOREACH, "endforeach") X(ENDIF, "endif")  \
    X(ENDSWITCH, "endswitch") X(ENDWHILE, "endwhile") X(ENUM, "enum") X(EVAL, "eval")              \
    X(EXIT, "exit") X(EXTENDS, "extends") X(FINALLY, "finally") X(FN, "fn") X(FOR, "for")          \
    X(FOREACH, "foreach") X(FUNCTION, "function") X(GLOBAL, "global") X(GOTO, "goto") X(IF, "if")  \
    X(IMPLEMENTS, "implements") X(INCLUDE, "include") X(INSTANCEOF, "instanceof")                  \
    X(INSTEADOF, "insteadof") X(INTERFACE, "interface") X(ISSET, "isset") X(LIST, "list")          \
    X(MAGIC_CONSTANT, "__line__") X(MATCH, "match") X(NAMESPACE, "namespace") X(NEW, "new")        \
    X(OR, "or") X(PRINT, "print") X(PROPERTY_CONSTANT, "__property__") X(RETURN, "return")         \
    X(SWITCH, "switch") X(THROW, "throw") X(TRAIT, "trait") X(TRY, "try") X(UNSET, "unset")        \
    X(USE, "use") X(VAR, "var") X(WHILE, "while") X(XOR, "xor") X(YIELD, "yield")                  \
    X(PUBLIC, "public") X(PROTECTED, "protected") X(PRIVATE, "private") X(STATIC, "static")        \
    X(ABSTRACT, "abstract") X(FINAL, "final") X(READONLY, "readonly")

#define TOKEN_KIND(name, spelling) T_##name,

typedef enum {
    T_END,    /* Of the file. */
    T_FAILED, /* What the parser sees from a syntax error until it recovers. */
    T_FAULT,  /* Something that is no token; its detail is a lexical_fault. */
    EACH_PUNCTUATION(TOKEN_KIND)
    T_ELLIPSIS,
    T_NULLSAFE_ARROW,
    T_ATTRIBUTE, /* `#[` */
    T_CAST,      /* Its detail is the operator. */
    T_VOID_CAST,
    T_YIELD_FROM,
    T_HALT_COMPILER,
    T_HTML,
    T_VARIABLE,
    T_INT,
    T_FLOAT,
    T_STRING,  /* Quoted, without interpolation. */
    T_HEREDOC, /* A nowdoc, or a heredoc without interpolation. */

    /* A string with interpolation, or between backticks, is these tokens around those of code. */
    T_STRING_START, /* Its detail is a string_quoting. */
    T_STRING_PIECE,
    T_STRING_END,    /* Its detail is the indentation of a heredoc, up to 255. */
    T_DOLLAR_BRACE,  /* `${` */
    T_BARE_VARIABLE, /* The `a` of "${a}". */
    T_BARE_KEY,      /* The `key` of "$a[key]". */

    T_RELATIVE_NAME,  /* namespace\A */
    T_ROOTED_NAME,    /* \A */
    T_QUALIFIED_NAME, /* A\B */
    T_NAME,
    EACH_KEYWORD(TOKEN_KIND)
    T_PUBLIC_SET,
    T_PROTECTED_SET,
    T_PRIVATE_SET,
    TOKEN_KIND_COUNT
} token_kind;
// clang-format on

#undef TOKEN_KIND

#define FIRST_PUNCTUATION T_SEMICOLON
#define LAST_PUNCTUATION T_COALESCE_ASSIGN

/* The detail of a `{`, and of the `;` that stands for all that follows a method's name. */
enum { BODY_SKIPPED = 1 };

/* How much of a file gets tokens and nodes. */
typedef enum { READ_METHOD_NAMES, READ_SIGNATURES, READ_CODE, READ_ALL } reading_depth;

typedef enum { QUOTING_DOUBLE, QUOTING_BACKTICK, QUOTING_HEREDOC } string_quoting;

typedef enum {
    FAULT_CHARACTER,
    FAULT_OPEN_COMMENT,
    FAULT_OPEN_STRING,
    FAULT_OCTAL,
    FAULT_CODE_POINT,
    FAULT_STRING_KEY,
    FAULT_INDENTATION,
    FAULT_MIXED_INDENTATION,
    FAULT_REAL_CAST,
    FAULT_CONFLICT,      /* `<<<<<<<` */
    FAULT_CONFLICT_REST, /* Any later marker of a merge conflict. */
    FAULT_TOO_DEEP
} lexical_fault;

typedef struct {
    uint8_t kind, detail;
    uint32_t start, end;
} token;

/* Of punctuation or a keyword; NULL for any other kind. */
const char *token_spelling(token_kind kind);
const char *lexical_fault_message(lexical_fault fault);

static inline bool is_name_token(token_kind kind) {
    return kind >= T_RELATIVE_NAME && kind <= T_NAME;
}

/* A plain name or a keyword. */
static inline bool is_identifier_token(token_kind kind) {
    return kind >= T_NAME && kind <= T_READONLY;
}

static inline bool is_modifier_token(token_kind kind) {
    return kind >= T_PUBLIC;
}

#endif
