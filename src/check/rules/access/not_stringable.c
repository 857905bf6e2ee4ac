/* What is printed, joined, cast or put into a string can become one. */
#include "check/rules/access/operands.h"

static fitness becomes_string(worker *w, const class_decl *decl) {
    return find_method(w, decl, "__tostring") ||
                   (lineage_of(w, decl)->marks & MARK_OVERLOADS_OPERATORS)
               ? ALL_FIT
               : SOME_FIT;
}

static void require_string(rule_context *r, const syntax *at, const char *need) {
    meets(r, at, value_at(r, at), (requirement){need, CELLS_ATOMIC, CELL_OBJECT, becomes_string});
}

static const char *need_of(const syntax *at) {
    switch (at->kind) {
    case N_ECHO:
        return "echo needs what can become a string";
    case N_PRINT:
        return "print needs what can become a string";
    case N_INCLUDE:
        return "a path must be a string";
    case N_VARIABLE_VARIABLE:
        return "a variable's name must be a string";
    case N_CAST:
        return at->op == OP_TO_STRING ? "(string) needs what can become a string" : NULL;
    case N_BINARY:
    case N_UPDATE:
        return at->op == OP_CONCAT ? "concatenation needs what can become a string" : NULL;
    default:
        return "interpolation needs what can become a string";
    }
}

/* A property's name is converted, but that of a method or a constant is not. */
static void check_member_name(rule_context *r, const syntax *at) {
    const syntax *name = child_at(at, 1);
    if (name->kind == N_NAME)
        return;
    if (at->kind == N_PROPERTY)
        require_string(r, name, "a property's name must be a string");
    else
        meets(r, name, value_at(r, name),
              (requirement){"a member's name must be a string", CELLS_STRING, CELLS_ALL});
}

static void check(rule_context *r, const syntax *at) {
    if (at->kind >= N_PROPERTY && at->kind <= N_STATIC_CALL) {
        check_member_name(r, at);
        return;
    }
    const char *need = need_of(at);
    if (!need)
        return;
    EACH_CHILD (operand, at)
        require_string(r, operand, need);
}

const rule_hook HOOK_NOT_STRINGABLE = {check,
                                       {N_ECHO, N_PRINT, N_INCLUDE, N_VARIABLE_VARIABLE, N_CAST,
                                        N_BINARY, N_UPDATE, N_INTERPOLATED, N_SHELL, N_PROPERTY,
                                        N_CLASS_CONSTANT, N_METHOD_CALL, N_STATIC_CALL}};
