/* Follows the types of values through a function, once, in the order of its source.
 *
 * A *path* names something whose type can be narrowed: a variable, or a property, entry or method
 * result reached from one. A *state* holds a fact for each path at one point of the code. A loop is
 * entered with all that it may assign forgotten, so one pass is sound. */
#ifndef PHLAT_CHECK_FLOW_FLOW_H
#define PHLAT_CHECK_FLOW_FLOW_H

#include "check/rules/sites.h"

typedef uint32_t path; /* 0 is none. */

typedef enum {
    PATH_VARIABLE,
    PATH_PROPERTY,
    PATH_ENTRY,          /* Its name is the key. */
    PATH_VARIABLE_ENTRY, /* Its name is the path of the key. */
    PATH_RESULT,         /* Of a method or function, whatever its arguments. */
    PATH_CLASS           /* The root of static properties and calls. */
} path_kind;

/* A fact with no type says nothing; if V_LOOSE, it says that the declared type may be too wide. */
typedef struct {
    value *facts;
    uint32_t count, capacity;
    bool unreachable;
    /* Whether it is reached only with another version of something. */
    enum { THIS_VERSION, OTHER_PHP, OTHER_LIBRARY } foreign;
} state;

typedef struct path_table path_table;

/* Where `break` and `continue` lead. */
typedef struct jump_target {
    state broken, continued;
    struct jump_target *outer;
} jump_target;

typedef struct {
    worker *w;
    phlat_session *s;
    lexical here;
    const syntax_tree *tree;
    const signature *function; /* NULL outside any function. */
    path_table *paths;
    state now;
    jump_target *loop;
    comment_span hints; /* The comments before this statement. */
    bool rebinds;       /* A closure here may be given another `$this`. */
} flow;

static const value UNKNOWN = {0};
static const value DOUBTED = {0, V_LOOSE};
static const state UNREACHABLE = {.unreachable = true};

static inline slice text_at(const flow *f, const syntax *at) {
    return source_of(f->tree, at);
}

static inline bool is_true(const flow *f, const syntax *at) {
    return is_constant_named(f->tree, at, "true");
}

static inline bool is_bool(const flow *f, const syntax *at) {
    return is_true(f, at) || is_constant_named(f->tree, at, "false");
}

static inline bool is_null(const flow *f, const syntax *at) {
    return is_constant_named(f->tree, at, "null");
}

/* A number, `true`, `false` or `null`. */
static inline bool is_simple_literal(const syntax_tree *tree, const syntax *at) {
    return at->kind == N_INT || at->kind == N_FLOAT || is_constant_named(tree, at, "true") ||
           is_constant_named(tree, at, "false") || is_constant_named(tree, at, "null");
}

/* The name of the function or method that is called, as written. */
static inline slice called_name(const flow *f, const syntax *call_at) {
    return text_at(f, call_at->kind == N_CALL ? call_at + 1 : child_at(call_at, 1));
}

/* ---- state.c ---- */

/* A flow that knows no variable yet. All its memory is scratch. */
flow flow_new(const lexical *here);

/* The path of an expression, or 0. Without `create`, also 0 if it has never had a fact. */
path path_of(flow *f, const syntax *at, bool create);
path path_step(flow *f, path parent, path_kind kind, ref name, bool create);
path variable_path(flow *f, ref name);

/* Stops following a path that is a reference, since other code may change it. */
void untrack(flow *f, path target);

/* What is known of a path whose declaration alone would give `declared`. */
value read_path(const flow *f, path at, value declared);

void set_fact(flow *f, state *in, path at, value fact);

/* The path has a new value, so what was known of things inside it no longer holds. */
void write_path(flow *f, path at, value written);

void doubt_path(flow *f, state *in, path at);

/* Other code has run, and may have changed any object. With a name, only that property. */
void forget_objects(flow *f, ref property);
void forget_everything(flow *f);

state copy_state(flow *f, const state *from);

/* These use `into` and `other` up. */
void merge_state(flow *f, state *into, state other);
state merged(flow *f, state into, state other);

/* ---- effects.c ---- */

/* Untracks all that the code takes references to. */
void find_references(flow *f, const syntax *code);

/* Forgets all that the code may change. */
void forget_assigned(flow *f, const syntax *code);

/* The same for one expression that is written to in some unknown way. */
void forget_target(flow *f, const syntax *target);

/* The same for the arguments that a call may take by reference, going by its name alone. */
void forget_arguments(flow *f, const syntax *at);

/* Whether it is `include`, extract() or eval(). */
bool sets_unnamed_variables(const flow *f, const syntax *at);

/* ---- expressions.c, operators.c, arrays.c ---- */

value evaluate(flow *f, const syntax *at);
value evaluate_children(flow *f, const syntax *at);
value apply_operator(flow *f, syntax_operator op, value left, value right);
value apply_unary(flow *f, syntax_operator op, value operand);
value apply_cast(flow *f, syntax_operator op, value operand);
value coalesce(flow *f, const syntax *left, value known, const syntax *right);

/* The state in which a label of a `switch` or `match` is taken; `f->now` goes on to the next. */
state enter_case(flow *f, const syntax *subject, value tested, const syntax *label, bool strict);

value evaluate_array(flow *f, const syntax *at);
value entry_of(flow *f, value container, value key);

/* The container after a write; `key` is NULL for an append. */
value with_entry(flow *f, value container, const value *key, value written);

typedef struct {
    value key, item;
} iteration;

iteration iterate(flow *f, value subject);

/* ---- members.c ---- */

/* A member as one object or class has it. */
typedef struct {
    member *found; /* NULL if unknown. */
    const signature *types;
    use_context use;
    uint32_t doubt; /* What it takes over from the V_* flags of that object. */
} reached;

static inline const class_decl *declaration_of(const flow *f, ref type) {
    return declaration_in(f->w, f->here.file, type);
}

reached reach(flow *f, value receiver, member_kind kind, ref name);

/* The type of a property, or of a method's result whatever its arguments, on any of the classes
 * that the receiver may have. */
value declared_on_each(flow *f, value receiver, member_kind kind, ref name);

/* The instances of the class that stands before `::` or after `new`; it evaluates an expression. */
value class_at(flow *f, const syntax *at);

/* The name after `->` or `::`, folded for a method; 0 if it is computed. */
ref member_name(flow *f, const syntax *access);

/* Evaluates the object or class of a member access, and any computed name. */
value evaluate_receiver(flow *f, const syntax *access);

value read_property(flow *f, const syntax *access, value receiver);
value evaluate_class_constant(flow *f, const syntax *at);
value evaluate_global_constant(flow *f, const syntax *at);

/* Adds the null that `?->` gives. */
value through_nullsafe(flow *f, const syntax *access, value receiver, value result);

/* Evaluates a constant, unless that has been done. Before there is a world, on one thread. */
value constant_value(worker *w, member *constant);

/* ---- assign.c ---- */

void assign(flow *f, const syntax *target, value given, const syntax *source);
value evaluate_assignment(flow *f, const syntax *at);
value evaluate_update(flow *f, const syntax *at);

/* Takes up the `@var` comments before a statement. */
void begin_statement(flow *f, const syntax *statement);

/* What such a comment says of this variable, or of no variable; else `otherwise`. */
value hinted(flow *f, slice variable, value otherwise);

/* ---- calls.c ---- */

typedef struct {
    const syntax *at; /* The expression. */
    value given;
    const parameter *taker; /* Or NULL. */
} argument;

typedef struct {
    const syntax *at;
    reached callee;
    value receiver;
    argument *arguments;
    uint32_t count;
    value result;
} call;

/* Evaluates a call or a `new`. */
call evaluate_call(flow *f, const syntax *at);

/* The name of the function of PHP's own that is called, or an empty slice. */
slice builtin_called(flow *f, const syntax *at);

/* ---- conditions.c ---- */

typedef struct {
    state yes, no;
    value result;
} outcome;

/* Evaluates a condition, using `f->now` up. */
outcome branch(flow *f, const syntax *at);

/* Evaluates a condition whose result is kept, to be tested who knows where. */
value evaluate_condition(flow *f, const syntax *at);
bool is_condition(flow *f, const syntax *at);

/* Narrows the expression, whose value was `before`, to `type` or to what lies outside it. */
void narrow(flow *f, state *in, const syntax *subject, value before, ref type, bool holds);
void narrow_by_identity(flow *f, outcome *ways, const syntax *subject, value before, value other);

/* A test that is not followed may have narrowed whatever it mentions. */
void doubt_mentioned(flow *f, state *in, const syntax *at);

/* Applies the callee's assertions of one kind. */
void apply_assertions(flow *f, state *in, const call *made, tag_kind when, bool holds);

/* ---- versions.c ---- */

/* Whether the call is a test such as method_exists() for something that is known to exist. */
bool finds_feature(flow *f, const call *made);

/* Marks the way that a test of PHP's version does not take with the version that is built in. */
void test_version(flow *f, const syntax *comparison, outcome *ways);

/* ---- statements.c, functions.c ---- */

void run(flow *f, const syntax *at);
void check_return(flow *f, const syntax *at, value given);
value evaluate_yield(flow *f, const syntax *at);
value evaluate_closure(flow *f, const syntax *at);

/* Records the sites of the worker's current file. */
void check_declarations(worker *w);

#endif
