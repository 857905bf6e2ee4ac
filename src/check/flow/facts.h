/* What the flow found out about each node of one function: all that the rules see of it. */
#ifndef PHLAT_CHECK_FLOW_FACTS_H
#define PHLAT_CHECK_FLOW_FACTS_H

#include "check/model/type_use.h"

/* Whether a point of the code can be reached. Code that cannot is followed all the same. */
typedef enum {
    REACH_NONE,     /* No way leads there yet; of a node, that the flow never came to it. */
    REACH_DEAD,     /* Native types and the code rule it out. */
    REACH_DOUBTFUL, /* Docblocks rule it out. */
    REACH_UNLIKELY, /* It follows a method that always throws, but that a child may replace. */
    REACH_LIVE
} reach;

enum {
    F_READ = 1 << 0,      /* `value` is set. */
    F_WRITTEN = 1 << 1,   /* The node is a target, and `written` is what it is given. */
    F_QUIET = 1 << 2,     /* It is read under isset(), empty() or `??`, or on the way to a write. */
    F_UNDEFINED = 1 << 3, /* A variable that no way has set. */
    F_MAYBE_UNDEFINED = 1 << 4, /* One that some way has not. */
    F_MAYBE_MISSING = 1 << 5,   /* A variable, entry or property that may not be there. */
    F_TESTED = 1 << 6,         /* An entry or property that a test or a write showed to be there. */
    F_SHORT_CIRCUITS = 1 << 7, /* A `?->` may skip it; `written` is its value otherwise. */
    F_STABLE = 1 << 8,         /* No other function can change it. */
    F_FOREIGN = 1 << 9,  /* It runs only with another PHP or library, as a test around it shows. */
    F_REBOUND = 1 << 10, /* It is in a closure that may be given another `$this` and scope. */
    F_UNSET = 1 << 11,   /* It is what unset() removes. */
    F_REFERENCED = 1 << 12, /* A reference is taken to it, as for an argument. */
    F_CONDITION = 1 << 13,  /* Its truth is tested. */
    F_PASSED = 1 << 14,     /* A statement whose end can be reached. */
    /* Its value is unknown, and `written` is presumed from how it was used before. */
    F_USED_BEFORE = 1 << 15
};

/* One member as one class of a receiver has it. */
typedef struct {
    const member *declared; /* NULL for a callable's type or the property of an object shape. */
    const signature *types; /* NULL for the latter. */
    use_context use;        /* After a call, it has the templates that were inferred. */
    bool fixed;             /* No override can stand in for it. */
    bool certain;           /* Native types alone show that the receiver has it. */
    bool mixed_in;          /* It is another class's, by `@mixin`. */
    ref chained;            /* If not 0, what the call gives where the member returns its object. */
    value result;           /* What it holds, or what the call returns. */
} member_use;

/* A look-up of a member, or of a function. */
typedef struct {
    member_kind kind;
    ref name;       /* As written; 0 if it is computed. */
    value receiver; /* The object, or the instances of the class before `::` or after `new`. */
    member_use *uses;
    uint32_t count;
    ref lacking;      /* The receiver's classes that have no such member, nor magic; or `never`. */
    bool unknown;     /* For some part of the receiver, nothing can be said. */
    ref lacking_name; /* Of the few that a computed name may be, one that is not there; or 0. */
} member_access;

typedef struct {
    /* The expression; what is spread, for each argument that comes from that. NULL in a call that
     * is only supposed. */
    const syntax *at;
    ref name; /* Of a named argument, or 0. */
    uint32_t position;
    value given;
    bool spread;    /* It comes from `...`. */
    bool uncertain; /* It stands for any number of arguments, or follows one that does. */
    /* For a parameter that takes a callable: the closure that it amounts to, if that is known. */
    ref as_closure;
    /* For a callback of one of PHP's own functions: a callable that takes what it will be given. */
    value called_as;
    /* A reference's value after the call; and, if a rule for a function of PHP's own knows better,
     * where the result is truthy and where it is falsy. Otherwise NO_VALUE. */
    value out, if_true, if_false;
} argument;

/* A call, a `new`, an attribute or a `|>`. */
typedef struct call {
    member_access target;
    const syntax *at;
    value callee; /* What is called, where that is an expression; else NO_VALUE. */
    argument *arguments;
    uint32_t count;
    bool open;    /* Some spread has an unknown length. */
    bool is_test; /* Its result says something about its arguments or its object. */
    value result;
    struct call *forwarded; /* The call that call_user_func() makes, if its callee is known. */
} call;

/* A function, method, hook or closure, from inside. */
typedef struct {
    const signature *types;
    lexical here;
    reach end;      /* Of the end of its body. */
    value returned; /* All that it returns. */
    value yielded_keys, yielded_values;
    /* Of a closure: its first parameter, where it returns something truthy and where not. */
    ref truthy_first, falsy_first;
} function_facts;

/* A `@var` before a statement that took effect. */
typedef struct applied_hint {
    const char *tag; /* Where its body starts in the source. */
    ref said;
    value inferred; /* What it overruled; `never` for a variable that is not set. */
    const struct applied_hint *next;
} applied_hint;

typedef struct {
    value value;
    /* Also: of a `match` without `default`, what no arm takes; of an arm's condition or a case's
     * label, the subject as it comes there. */
    value written;
    uint16_t flags;
    uint8_t reach;
    uint32_t clock; /* The state's, once the node was read or written. */
    union {
        /* N_PROPERTY, N_STATIC_PROPERTY, N_CLASS_CONSTANT and N_CONSTANT, except where they are a
         * keyword or `::class`; N_INDEX, for offsetGet() or offsetSet() of any objects. */
        member_access *access;
        call *call; /* Its `target` comes first, so that `access` reads that. */
        function_facts *function;
        const applied_hint *hints; /* Of a statement; the latest is the first. */
    };
} node_facts;

/* The facts of one function, or of a file's top level, with the closures in it. Classes and named
 * functions inside it have facts of their own. All of it is in scratch memory. */
typedef struct {
    const syntax *root;
    node_facts *nodes;
    bool exhausted; /* It took too many steps, so some types in it are wider than they could be. */
} unit_facts;

static inline node_facts *facts_in(const unit_facts *unit, const syntax *at) {
    return &unit->nodes[at - unit->root];
}

/* The parameter that takes an argument, or NULL if there is none or that is not known. */
static inline const parameter *parameter_for(const signature *types, const argument *given) {
    const parameter *found = given->name ? parameter_named(types, given->name) : NULL;
    if (found)
        return found;
    found = parameter_at(types, given->name ? types->parameter_count : given->position);
    return found && (!given->uncertain || (found->flags & IS_VARIADIC)) ? found : NULL;
}

/* The first argument that a parameter takes, or NULL. */
static inline argument *argument_for(const call *made, const signature *types,
                                     const parameter *taker) {
    for (uint32_t i = 0; i < made->count; i++)
        if (parameter_for(types, &made->arguments[i]) == taker)
            return &made->arguments[i];
    return NULL;
}

/* The name of the function of PHP's own that is called, or an empty slice. */
static inline slice builtin_called(const phlat_session *s, const call *made) {
    const member *function = made->target.count == 1 ? made->target.uses[0].declared : NULL;
    bool found = function && function->kind == M_FUNCTION && is_builtin(function->file);
    return found ? name_slice(s, function->name) : slice_of("");
}

#endif
