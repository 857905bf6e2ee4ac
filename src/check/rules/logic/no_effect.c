/* A statement does something. */
#include "check/rules/logic/decided.h"

static bool is_inert(const rule_context *r, const syntax *at);

static bool has_inert_children(const rule_context *r, const syntax *at) {
    EACH_CHILD (each, at)
        if (!is_inert(r, each))
            return false;
    return true;
}

/* An operator may run an object's code, and may throw on what it does not take. */
static bool has_plain_operands(const rule_context *r, const syntax *at) {
    EACH_CHILD (each, at)
        if (may_be(r->w, value_at(r, each).type, CELL_OBJECT))
            return false;
    return has_inert_children(r, at);
}

static bool reads_plain_property(const rule_context *r, const syntax *at) {
    const member_access *access = facts_of(r, at)->access;
    if (!access || access->unknown || access->count == 0 || access->lacking != PHLAT_NEVER)
        return false;
    for (uint32_t i = 0; i < access->count; i++) {
        const member *declared = access->uses[i].declared;
        if (!declared || (declared->flags & (IS_MAGIC | IS_HOOKED)) ||
            find_method(r->w, declared->owner, "__get"))
            return false;
    }
    return has_inert_children(r, at);
}

/* A function that is called for what it throws, asserts or calls back is not called in vain. */
static bool is_pure_call(const rule_context *r, const call *made) {
    const member_use *use = made && made->target.count == 1 ? made->target.uses : NULL;
    if (!use || !use->declared || made->target.unknown || !(use->types->marks & MARK_PURE) ||
        use->types->assertions || lies_within(r->w, made->result.type, CELL_NULL))
        return false;
    const member *callee = use->declared;
    if (!is_builtin(callee->file) &&
        (slice_find(docblock_of(&callee->file->tree, callee->holder), "@throws") ||
         slice_find(source_of(&callee->file->tree, callee->at), "throw ")))
        return false;
    for (const argument *given = made->arguments; given < made->arguments + made->count; given++) {
        const parameter *taker = parameter_for(use->types, given);
        if (!taker || (taker->flags & IS_BY_REFERENCE) || given->as_closure ||
            !is_inert(r, given->at) ||
            (is_builtin(callee->file) && may_be(r->w, given->given.type, CELL_OBJECT)) ||
            (taker->declared.type && type_has(r->s, taker->declared.type, HAS_SIGNATURE)))
            return false;
    }
    return true;
}

static bool is_inert(const rule_context *r, const syntax *at) {
    switch (at->kind) {
    case N_NONE:
    case N_NAME:
    case N_INT:
    case N_FLOAT:
    case N_STRING:
    case N_CONSTANT:
    case N_MAGIC_CONSTANT:
    case N_VARIABLE:
    case N_CLOSURE:
    case N_ARROW:
        return true;
    case N_ARRAY:
    case N_ITEM:
    case N_CLASS_CONSTANT:
    case N_INSTANCEOF:
    case N_TERNARY:
    case N_ISSET:
    case N_EMPTY:
        return has_inert_children(r, at);
    case N_PROPERTY:
    case N_STATIC_PROPERTY:
        return reads_plain_property(r, at);
    case N_CALL:
    case N_METHOD_CALL:
    case N_STATIC_CALL:
        return is_pure_call(r, facts_of(r, at)->call) && is_inert(r, at + 1);
    case N_UNARY:
    case N_BINARY:
        if (at->op <= OP_GREATER_OR_EQUAL || at->op == OP_SILENCE)
            return has_inert_children(r, at);
        return at->op != OP_PIPE && has_plain_operands(r, at);
    case N_CAST:
        return at->op != OP_TO_VOID && has_plain_operands(r, at);
    case N_INDEX:
    case N_INTERPOLATED:
        return has_plain_operands(r, at);
    default:
        return false;
    }
}

/* In a `try` a value may be asked for to see whether that throws. A variable under a docblock
 * is there to carry it, a string with a tag is one, and a class's member makes PHP load the class.
 */
static bool has_other_purpose(const rule_context *r, const syntax *statement) {
    for (const enclosing *around = r->parent; around; around = around->outer)
        if (around->at->kind == N_TRY)
            return true;
    if (statement[1].kind == N_CLASS_CONSTANT || statement[1].kind == N_STATIC_PROPERTY ||
        (statement[1].kind == N_STRING && slice_find(source_at(r, statement), "@")))
        return true;
    comment_span before = comments_before(&r->here.file->tree, statement->start, statement->start);
    return before.at < before.end && statement[1].kind == N_VARIABLE;
}

static bool is_exception(const rule_context *r, const syntax *made) {
    const class_decl *decl = class_of_type(r->w, value_at(r, made).type);
    const member *constructor = decl ? find_method(r->w, decl, "__construct") : NULL;
    return constructor && is_builtin(constructor->file) &&
           descends_from_name(r->w, decl, "Throwable");
}

static bool is_call(const syntax *at) {
    return at->kind >= N_CALL && at->kind <= N_STATIC_CALL;
}

/* A closure that stands alone is written to have its body checked, and a call may be made to see
 * that its arguments are taken. */
static bool is_value(const syntax *at) {
    return !is_call(at) && !is_function_like(at);
}

/* The object or argument of which a call returns another of the same type, as trim() does. */
static const syntax *changed_copy_of(const rule_context *r, const syntax *at) {
    const call *made = facts_of(r, at)->call;
    ref result = made->result.type;
    if (at->kind == N_METHOD_CALL)
        return may_be(r->w, result, CELL_OBJECT) && !is_unknown(r->w, result) &&
                       overlaps(r->w, result, made->target.receiver.type)
                   ? at + 1
                   : NULL;
    cells kinds = whole_families(may_of(r->w, result)) & (CELLS_STRING | CELLS_ARRAY);
    for (uint32_t i = made->count; i-- > 0;) {
        const syntax *given = made->arguments[i].at;
        if (given->kind >= N_VARIABLE && given->kind <= N_STATIC_PROPERTY &&
            may_be(r->w, value_at(r, given).type, kinds))
            return given;
    }
    return NULL;
}

static void check(rule_context *r, const syntax *statement) {
    const syntax *at = statement + 1;
    if (!is_judged(r, statement))
        return;
    slice written = source_at(r, at), line = slice_cut(&written, '\n');
    bool combines = at->kind == N_BINARY && at->op >= OP_AND && at->op <= OP_XOR;
    if (at->kind == N_NEW && is_exception(r, at))
        report(r, WARNING, line, "this exception is made but never thrown");
    else if (has_other_purpose(r, statement))
        return;
    else if (is_call(at) && is_inert(r, at) && changed_copy_of(r, at))
        report(r, WARNING, line, "%s returns a new value, which is not used; it does not change %s",
               member_title(r->w, facts_of(r, at)->call->target.uses->declared),
               quoted(r, changed_copy_of(r, at), "what it is given"));
    else if (is_value(at) && is_inert(r, at))
        report(r, WARNING, line, "%s has no effect: its value is not used",
               quoted(r, at, "this expression"));
    else if (combines && at[1].kind == N_ASSIGN && is_inert(r, child_at(at, 1)))
        report(r, WARNING, source_at(r, child_at(at, 1)),
               "%s has no effect: = binds more tightly than and, or and xor",
               quoted(r, child_at(at, 1), "the right side"));
}

const rule_hook HOOK_NO_EFFECT = {check, {N_STATEMENT}};
