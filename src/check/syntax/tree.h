/* A PHP file as a compact tree: an array of nodes in preorder, which outlives tree-sitter's own.
 * Parentheses, attributes and punctuation have no nodes. Names, types and literals are leaves, read
 * from the source. */
#ifndef PHLAT_CHECK_SYNTAX_TREE_H
#define PHLAT_CHECK_SYNTAX_TREE_H

#include "check/base/containers.h"
#include "check/base/slice.h"

/* Beside a kind: its children, where they are not evident. */
typedef enum {
    N_OTHER,    /* Something whose children are just evaluated in turn. */
    N_UNREAD,   /* A syntax error, or something nested too deeply. */
    N_BOUNDARY, /* `;` and `)` in the head of a `for`; `,` and `=>` in a destructuring list. */
    N_NAME,
    N_TYPE,

    N_NAMESPACE,    /* [name] [block] */
    N_IMPORTS,      /* imports, or a name and a group */
    N_IMPORT_GROUP, /* imports */
    N_IMPORT,       /* name [alias] */
    N_DIRECTIVE,    /* value */
    N_CLASS,        /* [name | arguments] [type] [extends] [implements] members */
    N_INTERFACE,    /* as a class, and so are the next two */
    N_TRAIT,
    N_ENUM,
    N_EXTENDS,
    N_IMPLEMENTS,
    N_MEMBERS,
    N_TRAIT_USE, /* names [trait rules] */
    N_TRAIT_RULES,
    N_TRAIT_ALIAS,  /* (name | class constant) [name] */
    N_TRAIT_CHOICE, /* class constant, name */
    N_CASE,         /* name [value] */
    N_CONSTANTS,    /* [type] declarators */
    N_PROPERTIES,   /* [type] declarators [hooks] */
    N_DECLARATOR,   /* (name | variable) [value] */
    N_HOOKS,
    N_FUNCTION, /* name parameters [type] block */
    N_METHOD,   /* name parameters [type] [block] */
    N_CLOSURE,  /* parameters [captures] [type] block */
    N_ARROW,    /* parameters [type] expression */
    N_PARAMETERS,
    N_PARAMETER, /* [type] (variable | reference) [default] [hooks] */
    N_CAPTURES,

    N_BLOCK,
    N_STATEMENT, /* expression */
    N_IF,        /* condition, body, then any N_IF without further branches, [else] */
    N_ELSE,
    N_WHILE,
    N_DO,
    N_FOR,
    N_FOREACH, /* subject (pair | target) [body] */
    N_SWITCH,  /* subject, block of branches */
    N_BRANCH,  /* value, statements */
    N_DEFAULT_BRANCH,
    N_TRY,
    N_CATCH, /* types [variable] block */
    N_FINALLY,
    N_RETURN,
    N_BREAK,
    N_CONTINUE,
    N_GOTO,
    N_LABEL,
    N_EXIT,
    N_GLOBAL,
    N_STATIC,
    N_UNSET,

    N_INT,
    N_FLOAT,
    N_BOOL,
    N_NULL,
    N_STRING, /* the expressions in its `{$...}` */
    N_ARRAY,  /* pairs */
    N_PAIR,   /* [key] (value | reference | spread) */
    N_LIST,
    N_VARIABLE,
    N_VARIABLE_VARIABLE,
    N_REFERENCE,
    N_SPREAD,
    N_INDEX,           /* base [key] */
    N_PROPERTY,        /* object, name */
    N_STATIC_PROPERTY, /* class, variable */
    N_CLASS_CONSTANT,  /* class, name */
    N_CALL,            /* function, arguments */
    N_METHOD_CALL,     /* object, name, arguments */
    N_STATIC_CALL,     /* class, name, arguments */
    N_NEW,             /* class [arguments] */
    N_ARGUMENTS,
    N_ARGUMENT,    /* [name] (value | spread) */
    N_PLACEHOLDER, /* The `...` that makes a call a closure. */
    N_ASSIGN,
    N_BIND,   /* `=&` */
    N_UPDATE, /* `+=` and its kin */
    N_STEP,   /* `++` and `--` */
    N_BINARY,
    N_UNARY,
    N_CAST,    /* type, value */
    N_TERNARY, /* condition [then] otherwise */
    N_MATCH,   /* subject, block of arms */
    N_ARM,     /* [conditions] value */
    N_CLONE,
    N_THROW,
    N_YIELD, /* [pair | the operand of `yield from`] */
    N_INCLUDE
} syntax_kind;

typedef enum {
    OP_NONE,
    OP_AND,
    OP_OR,
    OP_NOT,
    OP_XOR,
    OP_COALESCE,
    OP_INSTANCEOF,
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
    OP_NULLSAFE, /* `?->` */
    OP_BRACED,   /* A member whose name is computed: `->{...}`. */
    OP_FUNCTION, /* `use function` */
    OP_CONST     /* `use const` */
} syntax_operator;

enum {
    IS_PUBLIC = 1 << 0,
    IS_PROTECTED = 1 << 1,
    IS_PRIVATE = 1 << 2,
    IS_STATIC = 1 << 3,
    IS_ABSTRACT = 1 << 4,
    IS_FINAL = 1 << 5,
    IS_BY_REFERENCE = 1 << 6,
    IS_VARIADIC = 1 << 7,
    IS_BROKEN = 1 << 8, /* It has a syntax error somewhere inside. */
    IS_VISIBILITY = IS_PUBLIC | IS_PROTECTED | IS_PRIVATE
};

typedef struct {
    uint8_t kind, op;
    uint16_t flags;
    uint32_t start, end; /* In the source. */
    uint32_t size;       /* In nodes, itself included. */
} syntax;

/* A docblock, or another comment that has `@var` or an ignore mark in it. */
typedef struct {
    uint32_t start, end;
    uint32_t next; /* Where the code after it starts. */
} comment;

/* Whoever walks a tree may recurse: deeper nodes are N_UNREAD. */
enum { SYNTAX_MAX_DEPTH = 4000 };

typedef struct {
    slice source; /* A NUL follows it. */
    const syntax *root;
    const comment *comments;
    uint32_t comment_count;
    const char *trouble; /* The first thing that could not be read, or NULL. */
    uint32_t trouble_at;
} syntax_tree;

typedef struct php_parser php_parser;

/* Whether the command was built with the grammar. If so, sets tree-sitter up for this process. */
bool parser_prepare(void);

/* One for each thread. Returns NULL when out of memory. */
php_parser *parser_new(phlat_session *s);
void parser_free(php_parser *parser);

/* Parses `tree->source` into `pool`. Without `bodies`, functions are left empty. */
void parser_read(php_parser *parser, syntax_tree *tree, bool bodies, arena *pool);

static inline slice source_of(const syntax_tree *tree, const syntax *at) {
    return (slice){tree->source.at + at->start, at->end - at->start};
}

static inline const syntax *first_child(const syntax *parent) {
    return parent->size > 1 ? parent + 1 : NULL;
}

static inline const syntax *next_child(const syntax *parent, const syntax *child) {
    return child + child->size < parent + parent->size ? child + child->size : NULL;
}

#define EACH_CHILD(child, parent)                                                                  \
    for (const syntax *(child) = first_child(parent); (child); (child) = next_child(parent, child))

/* Each of these gives NULL if there is no such child. */
static inline const syntax *nth_child(const syntax *parent, unsigned index) {
    const syntax *child = first_child(parent);
    for (; child && index > 0; index--)
        child = next_child(parent, child);
    return child;
}

static inline const syntax *last_child(const syntax *parent) {
    const syntax *last = NULL;
    EACH_CHILD (child, parent)
        last = child;
    return last;
}

static inline const syntax *child_of_kind(const syntax *parent, syntax_kind kind) {
    EACH_CHILD (child, parent)
        if (child->kind == kind)
            return child;
    return NULL;
}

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
