/* What is printed, joined, cast or put into a string can become one. */
#include "check/rules/access/operands.h"
#include "check/types/arrays.h"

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

/* ---- Functions that turn the values of an array into strings ---- */

typedef enum { FIRST_ARRAY, EACH_ARRAY, BY_DEFAULT, IF_ASKED } conversion_kind;

static const struct {
    const char *name;
    conversion_kind when; /* The last two depend on the sort flags. */
} CONVERTERS[] = {{"implode", EACH_ARRAY},
                  {"join", EACH_ARRAY},
                  {"array_diff", EACH_ARRAY},
                  {"array_diff_assoc", EACH_ARRAY},
                  {"array_intersect", EACH_ARRAY},
                  {"array_intersect_assoc", EACH_ARRAY},
                  {"array_combine", FIRST_ARRAY},
                  {"array_fill_keys", FIRST_ARRAY},
                  {"natsort", FIRST_ARRAY},
                  {"natcasesort", FIRST_ARRAY},
                  {"fputcsv", FIRST_ARRAY},
                  {"array_unique", BY_DEFAULT},
                  {"sort", IF_ASKED},
                  {"rsort", IF_ASKED},
                  {"asort", IF_ASKED},
                  {"arsort", IF_ASKED}};

enum { TO_STRINGS = 1 << 0, TO_NUMBERS = 1 << 1 };

/* What the values may be turned into, by the sort flags. */
static unsigned sorts_as(const rule_context *r, const call *made, bool by_default) {
    enum {
        SORT_NUMERIC = 1,
        SORT_STRING = 2,
        SORT_LOCALE_STRING = 5,
        SORT_NATURAL = 6,
        SORT_FLAG_CASE = 8
    };
    const signature *types = made->target.uses->types;
    const argument *flags = argument_for(made, types, parameter_at(types, 1));
    if (!flags)
        return by_default && !made->open ? TO_STRINGS : 0;
    unsigned found = 0;
    ref_span choices = members_of(r->s, flags->given.type);
    for (uint32_t i = 0; i < choices.count; i++) {
        int64_t how = is_int_literal(r->s, choices.at[i])
                          ? int_value(r->s, choices.at[i]) & ~SORT_FLAG_CASE
                          : 0;
        found |= how == SORT_NUMERIC ? TO_NUMBERS : 0;
        found |=
            how == SORT_STRING || how == SORT_LOCALE_STRING || how == SORT_NATURAL ? TO_STRINGS : 0;
    }
    return found;
}

static fitness becomes_number(worker *w, const class_decl *decl) {
    return lineage_of(w, decl)->marks & MARK_OVERLOADS_OPERATORS ? ALL_FIT : NONE_FIT;
}

static void check_values(rule_context *r, const call *made, slice function, conversion_kind when) {
    unsigned turns = when >= BY_DEFAULT ? sorts_as(r, made, when == BY_DEFAULT) : TO_STRINGS;
    if (!turns)
        return;
    const signature *types = made->target.uses->types;
    const parameter *first = parameter_at(types, slice_is(function, "fputcsv"));
    for (const argument *given = made->arguments; given < made->arguments + made->count; given++) {
        value all = given->given;
        if ((when != EACH_ARRAY && parameter_for(types, given) != first) ||
            is_unknown(r->w, all.type))
            continue;
        value each = {array_values_of(r->w, all.type), PHLAT_MIXED, all.flags & V_DOUBTS};
        const char *need =
            pool_format(r->s, &r->s->scratch, "%.*s() turns values into %s", SLICE_FORMAT(function),
                        turns & TO_NUMBERS ? "numbers" : "strings");
        if (!meets(r, given->at, each,
                   (requirement){need, CELLS_ATOMIC, 0,
                                 turns & TO_NUMBERS ? becomes_number : becomes_string, true}))
            return;
    }
}

static void check_call(rule_context *r, const call *made) {
    slice function = made ? builtin_called(r->s, made) : slice_of("");
    for (size_t i = 0; function.length > 0 && i < COUNT_OF(CONVERTERS); i++)
        if (slice_is(function, CONVERTERS[i].name))
            check_values(r, made, function, CONVERTERS[i].when);
}

static void check(rule_context *r, const syntax *at) {
    if (at->kind == N_CALL) {
        check_call(r, facts_of(r, at)->call);
        return;
    }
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
                                        N_CLASS_CONSTANT, N_CALL, N_METHOD_CALL, N_STATIC_CALL}};
