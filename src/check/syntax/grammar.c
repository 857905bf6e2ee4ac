#include "check/syntax/grammar.h"

/* Weak, so that the command links where the grammar has not been downloaded. */
__attribute__((weak)) const TSLanguage *tree_sitter_php_only(void);

const TSLanguage *grammar_language(void) {
    return tree_sitter_php_only ? tree_sitter_php_only() : NULL;
}

typedef struct {
    const char *symbols; /* With a space after each. */
    symbol_meaning meaning;
} meaning_row;

/* Any other named symbol is N_OTHER. */
static const meaning_row NAMED[] = {
    {"attribute_list php_tag comment ", {AS_NOTHING}},
    {"parenthesized_expression error_suppression_expression ", {AS_CHILDREN}},
    {"visibility_modifier ", {AS_MODIFIER, .flags = IS_VISIBILITY}},
    {"var_modifier readonly_modifier ", {AS_MODIFIER}},
    {"static_modifier ", {AS_MODIFIER, .flags = IS_STATIC}},
    {"abstract_modifier ", {AS_MODIFIER, .flags = IS_ABSTRACT}},
    {"final_modifier ", {AS_MODIFIER, .flags = IS_FINAL}},
    {"reference_modifier ", {AS_MODIFIER, .flags = IS_BY_REFERENCE}},
    {"name qualified_name relative_name namespace_name relative_scope ", {AS_LEAF, N_NAME}},
    {"named_type primitive_type optional_type union_type intersection_type bottom_type "
     "disjunctive_normal_form_type cast_type type_list ",
     {AS_LEAF, N_TYPE}},
    {"namespace_definition ", {AS_NODE, N_NAMESPACE}},
    {"namespace_use_declaration ", {AS_NODE, N_IMPORTS}},
    {"namespace_use_group ", {AS_NODE, N_IMPORT_GROUP}},
    {"namespace_use_clause ", {AS_NODE, N_IMPORT}},
    {"declare_directive ", {AS_NODE, N_DIRECTIVE}},
    {"class_declaration anonymous_class ", {AS_NODE, N_CLASS}},
    {"interface_declaration ", {AS_NODE, N_INTERFACE}},
    {"trait_declaration ", {AS_NODE, N_TRAIT}},
    {"enum_declaration ", {AS_NODE, N_ENUM}},
    {"base_clause ", {AS_NODE, N_EXTENDS}},
    {"class_interface_clause ", {AS_NODE, N_IMPLEMENTS}},
    {"declaration_list enum_declaration_list ", {AS_NODE, N_MEMBERS}},
    {"use_declaration ", {AS_NODE, N_TRAIT_USE}},
    {"use_list ", {AS_NODE, N_TRAIT_RULES}},
    {"use_as_clause ", {AS_NODE, N_TRAIT_ALIAS}},
    {"use_instead_of_clause ", {AS_NODE, N_TRAIT_CHOICE}},
    {"enum_case ", {AS_NODE, N_CASE}},
    {"const_declaration ", {AS_NODE, N_CONSTANTS}},
    {"property_declaration ", {AS_NODE, N_PROPERTIES}},
    {"const_element property_element static_variable_declaration ", {AS_NODE, N_DECLARATOR}},
    {"property_hook_list ", {AS_LEAF, N_HOOKS}},
    {"function_definition ", {AS_NODE, N_FUNCTION}},
    {"method_declaration ", {AS_NODE, N_METHOD}},
    {"anonymous_function ", {AS_NODE, N_CLOSURE}},
    {"arrow_function ", {AS_NODE, N_ARROW}},
    {"formal_parameters ", {AS_NODE, N_PARAMETERS}},
    {"simple_parameter property_promotion_parameter ", {AS_NODE, N_PARAMETER}},
    {"variadic_parameter ", {AS_NODE, N_PARAMETER, .flags = IS_VARIADIC}},
    {"anonymous_function_use_clause ", {AS_NODE, N_CAPTURES}},
    {"program compound_statement colon_block switch_block match_block declare_statement "
     "empty_statement ",
     {AS_NODE, N_BLOCK}},
    {"expression_statement echo_statement ", {AS_NODE, N_STATEMENT}},
    {"if_statement else_if_clause ", {AS_NODE, N_IF}},
    {"else_clause ", {AS_NODE, N_ELSE}},
    {"while_statement ", {AS_NODE, N_WHILE}},
    {"do_statement ", {AS_NODE, N_DO}},
    {"for_statement ", {AS_NODE, N_FOR}},
    {"foreach_statement ", {AS_NODE, N_FOREACH}},
    {"switch_statement ", {AS_NODE, N_SWITCH}},
    {"case_statement ", {AS_NODE, N_BRANCH}},
    {"default_statement ", {AS_NODE, N_DEFAULT_BRANCH}},
    {"try_statement ", {AS_NODE, N_TRY}},
    {"catch_clause ", {AS_NODE, N_CATCH}},
    {"finally_clause ", {AS_NODE, N_FINALLY}},
    {"return_statement ", {AS_NODE, N_RETURN}},
    {"break_statement ", {AS_NODE, N_BREAK}},
    {"continue_statement ", {AS_NODE, N_CONTINUE}},
    {"goto_statement ", {AS_LEAF, N_GOTO}},
    {"named_label_statement ", {AS_LEAF, N_LABEL}},
    {"exit_statement ", {AS_NODE, N_EXIT}},
    {"global_declaration ", {AS_NODE, N_GLOBAL}},
    {"function_static_declaration ", {AS_NODE, N_STATIC}},
    {"unset_statement ", {AS_NODE, N_UNSET}},
    {"integer ", {AS_LEAF, N_INT}},
    {"float ", {AS_LEAF, N_FLOAT}},
    {"boolean ", {AS_LEAF, N_BOOL}},
    {"null ", {AS_LEAF, N_NULL}},
    {"encapsed_string ", {AS_NODE, N_STRING}},
    {"array_creation_expression ", {AS_NODE, N_ARRAY}},
    {"array_element_initializer pair ", {AS_NODE, N_PAIR}},
    {"list_literal ", {AS_NODE, N_LIST}},
    {"variable_name ", {AS_LEAF, N_VARIABLE}},
    {"dynamic_variable_name ", {AS_NODE, N_VARIABLE_VARIABLE}},
    {"by_ref ", {AS_NODE, N_REFERENCE}},
    {"variadic_unpacking ", {AS_NODE, N_SPREAD}},
    {"subscript_expression ", {AS_NODE, N_INDEX}},
    {"member_access_expression ", {AS_NODE, N_PROPERTY}},
    {"nullsafe_member_access_expression ", {AS_NODE, N_PROPERTY, OP_NULLSAFE}},
    {"scoped_property_access_expression ", {AS_NODE, N_STATIC_PROPERTY}},
    {"class_constant_access_expression ", {AS_NODE, N_CLASS_CONSTANT}},
    {"function_call_expression ", {AS_NODE, N_CALL}},
    {"member_call_expression ", {AS_NODE, N_METHOD_CALL}},
    {"nullsafe_member_call_expression ", {AS_NODE, N_METHOD_CALL, OP_NULLSAFE}},
    {"scoped_call_expression ", {AS_NODE, N_STATIC_CALL}},
    {"object_creation_expression ", {AS_NODE, N_NEW}},
    {"arguments ", {AS_NODE, N_ARGUMENTS}},
    {"argument ", {AS_NODE, N_ARGUMENT}},
    {"variadic_placeholder ", {AS_LEAF, N_PLACEHOLDER}},
    {"assignment_expression ", {AS_NODE, N_ASSIGN}},
    {"reference_assignment_expression ", {AS_NODE, N_BIND}},
    {"augmented_assignment_expression ", {AS_NODE, N_UPDATE}},
    {"update_expression ", {AS_NODE, N_STEP}},
    {"binary_expression ", {AS_NODE, N_BINARY}},
    {"unary_op_expression ", {AS_NODE, N_UNARY}},
    {"cast_expression ", {AS_NODE, N_CAST}},
    {"conditional_expression ", {AS_NODE, N_TERNARY}},
    {"match_expression ", {AS_NODE, N_MATCH}},
    {"match_conditional_expression match_default_expression ", {AS_NODE, N_ARM}},
    {"clone_expression ", {AS_NODE, N_CLONE}},
    {"throw_expression ", {AS_NODE, N_THROW}},
    {"yield_expression ", {AS_NODE, N_YIELD}},
    {"include_expression include_once_expression require_expression require_once_expression ",
     {AS_NODE, N_INCLUDE}},
};

/* Any other token is nothing. One whose kind is set is a boundary in a node of that kind. */
static const meaning_row TOKENS[] = {
    {"; ) ", {AS_TOKEN, N_FOR}},
    {", => ", {AS_TOKEN, N_LIST}},
    {"&& and ", {AS_TOKEN, .op = OP_AND}},
    {"|| or ", {AS_TOKEN, .op = OP_OR}},
    {"! ", {AS_TOKEN, .op = OP_NOT}},
    {"xor ", {AS_TOKEN, .op = OP_XOR}},
    {"?? ?\?= ", {AS_TOKEN, .op = OP_COALESCE}},
    {"instanceof ", {AS_TOKEN, .op = OP_INSTANCEOF}},
    {"=== ", {AS_TOKEN, .op = OP_IDENTICAL}},
    {"!== ", {AS_TOKEN, .op = OP_NOT_IDENTICAL}},
    {"== ", {AS_TOKEN, .op = OP_EQUAL}},
    {"!= <> ", {AS_TOKEN, .op = OP_NOT_EQUAL}},
    {"< ", {AS_TOKEN, .op = OP_LESS}},
    {"<= ", {AS_TOKEN, .op = OP_LESS_OR_EQUAL}},
    {"> ", {AS_TOKEN, .op = OP_GREATER}},
    {">= ", {AS_TOKEN, .op = OP_GREATER_OR_EQUAL}},
    {"<=> ", {AS_TOKEN, .op = OP_COMPARE}},
    {". .= ", {AS_TOKEN, .op = OP_CONCAT}},
    {"+ += ++ ", {AS_TOKEN, .op = OP_ADD}},
    {"- -= -- ", {AS_TOKEN, .op = OP_SUBTRACT}},
    {"* *= ", {AS_TOKEN, .op = OP_MULTIPLY}},
    {"/ /= ", {AS_TOKEN, .op = OP_DIVIDE}},
    {"% %= ", {AS_TOKEN, .op = OP_MODULO}},
    {"** **= ", {AS_TOKEN, .op = OP_POWER}},
    {"<< <<= ", {AS_TOKEN, .op = OP_SHIFT_LEFT}},
    {">> >>= ", {AS_TOKEN, .op = OP_SHIFT_RIGHT}},
    {"& &= ", {AS_TOKEN, .op = OP_BIT_AND}},
    {"| |= ", {AS_TOKEN, .op = OP_BIT_OR}},
    {"^ ^= ", {AS_TOKEN, .op = OP_BIT_XOR}},
    {"~ ", {AS_TOKEN, .op = OP_BIT_NOT}},
    {"{ ", {AS_TOKEN, .op = OP_BRACED}},
    {"function ", {AS_TOKEN, .op = OP_FUNCTION}},
    {"const ", {AS_TOKEN, .op = OP_CONST}},
};

static symbol_meaning look_up(const meaning_row *rows, size_t count, slice symbol,
                              symbol_meaning otherwise) {
    for (size_t i = 0; i < count; i++)
        for (slice rest = slice_of(rows[i].symbols); rest.length > 0;)
            if (slice_equal(slice_cut(&rest, ' '), symbol))
                return rows[i].meaning;
    return otherwise;
}

void grammar_meanings(symbol_meaning out[GRAMMAR_MAX_SYMBOLS]) {
    const TSLanguage *language = grammar_language();
    uint32_t count = ts_language_symbol_count(language);
    for (TSSymbol i = 0; i < count && i < GRAMMAR_MAX_SYMBOLS; i++) {
        slice symbol = slice_of(ts_language_symbol_name(language, i));
        if (ts_language_symbol_type(language, i) == TSSymbolTypeRegular)
            out[i] = look_up(NAMED, COUNT_OF(NAMED), symbol, (symbol_meaning){AS_NODE, N_OTHER});
        else if (ts_language_symbol_type(language, i) == TSSymbolTypeAnonymous)
            out[i] = look_up(TOKENS, COUNT_OF(TOKENS), symbol, (symbol_meaning){AS_NOTHING});
    }
}
