/* A PHP file as a tree: one array of nodes in preorder, so a node's descendants follow it, and its
 * index can key a table. Parentheses and punctuation have no nodes. Names and literals are leaves,
 * read from the source.
 *
 * Beside each kind stand its children, in order. They have fixed positions: one marked `?` is an
 * N_NONE when absent, and `...` marks a list that runs to the end. */
#ifndef PHLAT_CHECK_SYNTAX_TREE_H
#define PHLAT_CHECK_SYNTAX_TREE_H

#include "check/base/slice.h"

typedef enum {
    N_NONE,
    N_UNREAD, /* A statement or member with a syntax error, or anything nested too deeply. */
    N_NAME,   /* Any name or identifier as written: `A\B`, `\f`, `namespace\C`, `static`, `list`. */
    N_TYPE,   /* A leaf for one name; or, with OP_NULLABLE, OP_BIT_OR or OP_BIT_AND: type... */
    N_LIST,   /* Plain children of a kind that the parent states. It may be empty. */

    /* ---- Declarations ---- */
    N_NAMESPACE, /* name? block?; without a block, it runs to the next N_NAMESPACE */
    N_IMPORTS,   /* prefix? import... */
    N_IMPORT,    /* name alias?; OP_FUNCTION or OP_CONST, also when its statement says so */
    N_DECLARE,   /* list of declarators, statement? */
    N_ATTRIBUTE, /* name arguments? */
    /* See CLASS_*. An anonymous class has no name. */
    N_CLASS,
    N_INTERFACE,
    N_TRAIT,
    N_ENUM,
    N_TRAIT_USE,    /* list of names, then aliases and choices... */
    N_TRAIT_ALIAS,  /* trait? method alias?; its flags are the new modifiers */
    N_TRAIT_CHOICE, /* trait method, the names after `insteadof`... */
    N_CASE,         /* attributes? name value? */
    N_CONSTANTS,    /* attributes? type? list of declarators; in a class or outside one */
    N_PROPERTIES,   /* attributes? type? list of declarators, list of hooks? */
    N_DECLARATOR,   /* (name | variable) value? */
    /* See FUNCTION_*. */
    N_FUNCTION,
    N_METHOD,
    N_HOOK,
    N_CLOSURE,
    N_ARROW,
    N_PARAMETER, /* See PARAMETER_*. */

    /* ---- Statements. A body is any one statement; `: ... endif` and its kin give a block. ---- */
    N_BLOCK,     /* statement...; also the root, and a lone `;` */
    N_STATEMENT, /* expression */
    N_HTML,      /* Text outside the tags. */
    N_ECHO,      /* expression...; also `<?=` */
    N_IF,        /* branch...; both `elseif` and `else if` add a branch, so a chain is flat */
    N_BRANCH,    /* condition? body; of an `if` or a `switch`; `else` and `default` have none */
    N_WHILE,     /* condition body */
    N_DO,        /* body condition */
    N_FOR,       /* three lists of expressions, body */
    N_FOREACH,   /* subject key? (target | reference) body */
    N_SWITCH,    /* subject branch...; each body is a block */
    N_TRY,       /* block, list of catches, finally block? */
    N_CATCH,     /* list of names, variable? block */
    N_RETURN,    /* value? */
    N_BREAK,     /* levels? */
    N_CONTINUE,  /* levels? */
    N_GOTO,      /* name */
    N_LABEL,     /* name */
    N_GLOBAL,    /* variable... */
    N_STATIC,    /* declarator... */
    N_UNSET,     /* target... */
    N_HALT,      /* __halt_compiler(); */

    /* ---- Expressions ---- */
    N_INT,    /* One that fits 64 bits. */
    N_FLOAT,  /* Also an integer that does not. */
    N_STRING, /* Without interpolation: quoted, heredoc, nowdoc, or the bare key of "$a[key]". */
    N_INTERPOLATED,      /* (string | expression)...; those strings are IS_STRING_PIECE */
    N_SHELL,             /* The same, between backticks. */
    N_CONSTANT,          /* A leaf that is its own name; `true`, `false` and `null` too. */
    N_MAGIC_CONSTANT,    /* __LINE__ and its kin. */
    N_ARRAY,             /* (item | N_NONE for a skipped place)...; also as a target, and list() */
    N_ITEM,              /* key? (value | reference | spread); not an expression */
    N_VARIABLE,          /* `$name`, or the `name` of "${name}" */
    N_VARIABLE_VARIABLE, /* expression */
    N_REFERENCE,         /* `&` target; not an expression */
    N_SPREAD,            /* `...` value; not an expression */
    N_INDEX,             /* base key? */
    N_PROPERTY,          /* object (name | expression); IS_NULLSAFE for `?->` */
    N_STATIC_PROPERTY,   /* (name | expression) (variable | variable variable) */
    N_CLASS_CONSTANT,    /* (name | expression) (name | expression); also `::class` */
    N_CALL,              /* (name | expression) arguments */
    N_METHOD_CALL,       /* object (name | expression) arguments; IS_NULLSAFE for `?->` */
    N_STATIC_CALL,       /* (name | expression) (name | expression) arguments */
    N_NEW,               /* (name | expression | class) arguments? */
    N_ARGUMENTS,         /* argument...; with IS_CALLABLE it is `(...)`; not an expression */
    N_ARGUMENT,          /* name? (value | spread); not an expression */
    N_ASSIGN,            /* target value */
    N_BIND,              /* target source; `=&` */
    N_UPDATE,            /* target value; `+=` and its kin, with the plain operator */
    N_STEP,              /* target; OP_ADD for `++`, OP_SUBTRACT for `--`; maybe IS_POSTFIX */
    N_BINARY,            /* left right */
    N_INSTANCEOF,        /* value (name | expression) */
    N_UNARY,             /* operand; OP_NOT, OP_ADD, OP_SUBTRACT, OP_BIT_NOT or OP_SILENCE */
    N_CAST,              /* value; OP_TO_* */
    N_TERNARY,           /* condition then? otherwise */
    N_MATCH,             /* subject arm... */
    N_ARM,               /* list of conditions? value; `default` has none; not an expression */
    N_ISSET,             /* operand... */
    N_EMPTY,             /* operand */
    N_CLONE,             /* value; `clone($a, $with)` and other forms of call are an N_CALL */
    N_THROW,             /* value */
    N_EXIT,              /* arguments? */
    N_PRINT,             /* value */
    N_YIELD,             /* key? value? */
    N_YIELD_FROM,        /* value */
    N_INCLUDE,           /* value; `require` and the `_once` forms too */
    N_EVAL,              /* value */
    SYNTAX_KIND_COUNT
} syntax_kind;

/* `attributes` is always a list of N_ATTRIBUTE. A declaration starts at its first attribute.
 * A class: attributes? name? backing type? list of names after `extends`? and after `implements`?,
 * then a list of members. */
enum {
    CLASS_ATTRIBUTES,
    CLASS_NAME,
    CLASS_BACKING,
    CLASS_EXTENDS,
    CLASS_IMPLEMENTS,
    CLASS_MEMBERS
};

/* A function: attributes? name? list of parameters, list of captures? return type? body?
 * Only a hook may lack the parameters. A capture is a variable or a reference. The body of an arrow
 * function, and of a hook written with `=>`, is an expression. */
enum {
    FUNCTION_ATTRIBUTES,
    FUNCTION_NAME,
    FUNCTION_PARAMETERS,
    FUNCTION_CAPTURES,
    FUNCTION_RETURN_TYPE,
    FUNCTION_BODY
};

/* A parameter: attributes? type? variable default? list of hooks? */
enum {
    PARAMETER_ATTRIBUTES,
    PARAMETER_TYPE,
    PARAMETER_VARIABLE,
    PARAMETER_DEFAULT,
    PARAMETER_HOOKS
};

/* N_CONSTANTS, which has no hooks, and N_PROPERTIES. */
enum { GROUP_ATTRIBUTES, GROUP_TYPE, GROUP_DECLARATORS, GROUP_HOOKS };

typedef enum {
    OP_NONE,
    OP_AND, /* `&&` and `and` */
    OP_OR,
    OP_NOT,
    OP_XOR,
    OP_COALESCE,
    OP_IDENTICAL,
    OP_NOT_IDENTICAL,
    OP_EQUAL,
    OP_NOT_EQUAL,
    OP_LESS,
    OP_LESS_OR_EQUAL,
    OP_GREATER,
    OP_GREATER_OR_EQUAL,
    OP_COMPARE,
    OP_CONCAT,
    OP_ADD,
    OP_SUBTRACT,
    OP_MULTIPLY,
    OP_DIVIDE,
    OP_MODULO,
    OP_POWER,
    OP_SHIFT_LEFT,
    OP_SHIFT_RIGHT,
    OP_BIT_AND,
    OP_BIT_OR,
    OP_BIT_XOR,
    OP_BIT_NOT,
    OP_PIPE,
    OP_SILENCE,
    OP_TO_INT,
    OP_TO_FLOAT,
    OP_TO_STRING,
    OP_TO_BOOL,
    OP_TO_ARRAY,
    OP_TO_OBJECT,
    OP_TO_UNSET,
    OP_TO_VOID,
    OP_NULLABLE,
    OP_FUNCTION, /* `use function` */
    OP_CONST     /* `use const` */
} syntax_operator;

/* The flags of a declaration. */
enum {
    IS_PUBLIC = 1 << 0, /* `var` too. */
    IS_PROTECTED = 1 << 1,
    IS_PRIVATE = 1 << 2,
    IS_STATIC = 1 << 3,
    IS_ABSTRACT = 1 << 4,
    IS_FINAL = 1 << 5,
    IS_READONLY = 1 << 6,
    IS_PUBLIC_SET = 1 << 7,
    IS_PROTECTED_SET = 1 << 8,
    IS_PRIVATE_SET = 1 << 9,
    IS_BY_REFERENCE = 1 << 10, /* A parameter, or a function's result. */
    IS_VARIADIC = 1 << 11,
    IS_GENERATOR = 1 << 12, /* A function with a `yield` of its own, even if its body is skipped. */
    IS_OUTLINE = 1 << 13,   /* A method that was passed over after its name, and so ends there. */
    IS_VISIBILITY = IS_PUBLIC | IS_PROTECTED | IS_PRIVATE,
    IS_SET_VISIBILITY = IS_PUBLIC_SET | IS_PROTECTED_SET | IS_PRIVATE_SET
};

/* The flags of other nodes. Bits 3 to 9 are the syntax folder's own, as for reading strings. */
enum {
    IS_NULLSAFE = 1 << 0,
    IS_POSTFIX = 1 << 0,
    IS_CALLABLE = 1 << 0,
    IS_STRING_PIECE = 1 << 0,
    IS_LIST_FORM = 1 << 0, /* An array written `list()`. */
    IS_LONG_FORM = 1 << 1, /* An array written `array()`. */
    IS_SKIPPED = 1 << 2    /* A function's block that was passed over, and so is empty. */
};

/* The flags of any node. */
enum {
    IS_PARENTHESISED = 1 << 14, /* Its span leaves them out; its parent's has them. */
    IS_BROKEN = 1 << 15         /* It is, or has somewhere inside it, an N_UNREAD. */
};

typedef struct {
    uint8_t kind, op;
    uint16_t flags;
    uint32_t start, end; /* In the source. */
    uint32_t size;       /* In nodes, itself included. */
} syntax;

_Static_assert(sizeof(syntax) == 16, "a hot layout");

/* A docblock, or another comment that has `@` or "phlat-" in it. */
typedef struct {
    uint32_t start, end;
    uint32_t next; /* Where the code after it starts. */
} comment;

typedef struct {
    uint32_t start, end;
    const char *message;
    bool is_limit; /* PHP may well accept it: phlat's cap on depth was reached. */
} syntax_error;

enum { COMMENT_STRETCH = 16 }; /* In bytes. */

/* Whoever walks a tree may recurse: deeper nodes are N_UNREAD. */
enum { SYNTAX_MAX_DEPTH = 4000 };

typedef struct {
    slice source; /* A NUL follows it. */
    const syntax *root;
    const comment *comments;
    const uint8_t *commented; /* A bit for each stretch of source that has some comment's `next`. */
    const syntax_error *errors; /* In order. The first is the one that PHP would report. */
    uint32_t comment_count, error_count;
} syntax_tree;

static inline slice source_of(const syntax_tree *tree, const syntax *at) {
    return (slice){tree->source.at + at->start, at->end - at->start};
}

static inline const syntax *next_sibling(const syntax *at) {
    return at + at->size;
}

/* The child at a fixed position, or NULL if it is absent. */
static inline const syntax *child_at(const syntax *parent, unsigned position) {
    const syntax *child = parent + 1, *end = next_sibling(parent);
    for (; position > 0 && child < end; position--)
        child = next_sibling(child);
    return child < end && child->kind != N_NONE ? child : NULL;
}

/* These loops see N_NONE too. `parent` may be NULL, and is evaluated more than once. */
#define EACH_CHILD(child, parent)                                                                  \
    for (const syntax *(child) = (parent) ? (parent) + 1 : NULL;                                   \
         (child) && (child) < next_sibling(parent); (child) = next_sibling(child))

#define EACH_CHILD_BUT_FIRST(child, parent)                                                        \
    for (const syntax *(child) = next_sibling((parent) + 1); (child) < next_sibling(parent);       \
         (child) = next_sibling(child))

static inline uint32_t child_count(const syntax *parent) {
    uint32_t count = 0;
    EACH_CHILD (child, parent)
        count++;
    return count;
}

static inline bool is_class_like(const syntax *at) {
    return at->kind >= N_CLASS && at->kind <= N_ENUM;
}

static inline bool is_function_like(const syntax *at) {
    return at->kind >= N_FUNCTION && at->kind <= N_ARROW;
}

#endif
