/* All that PHP's parser accepts but its compiler refuses. That needs no types, and is so in dead
 * code too, so this rule goes through the whole file at once. Each subject has a file in compile/.
 */
#include "check/rules/structure/compile/subjects.h"

typedef void subject(const construct *c);

enum { MOST_SUBJECTS = 5 };

#define OF_CLASS                                                                                   \
    { check_class_header, check_duplicate_members, check_enum }
#define OF_FUNCTION check_parameters, check_jumps

static subject *const SUBJECTS[SYNTAX_KIND_COUNT][MOST_SUBJECTS] = {
    [N_TYPE] = {check_type},
    [N_NAMESPACE] = {check_namespace},
    [N_DECLARE] = {check_declare},
    [N_ATTRIBUTE] = {check_constant_expression},
    [N_CLASS] = OF_CLASS,
    [N_INTERFACE] = OF_CLASS,
    [N_TRAIT] = OF_CLASS,
    [N_ENUM] = OF_CLASS,
    [N_TRAIT_USE] = {check_trait_use},
    [N_CASE] = {check_case, check_constant_expression},
    [N_CONSTANTS] = {check_constants},
    [N_PROPERTIES] = {check_property, check_hooks},
    [N_DECLARATOR] = {check_constant_expression},
    [N_FUNCTION] = {OF_FUNCTION},
    [N_METHOD] = {check_method, check_magic_method, OF_FUNCTION},
    [N_HOOK] = {OF_FUNCTION},
    [N_CLOSURE] = {OF_FUNCTION, check_captures},
    [N_ARROW] = {check_parameters},
    [N_PARAMETER] = {check_promotion, check_property, check_hooks, check_constant_expression},
    [N_FOREACH] = {check_writes},
    [N_SWITCH] = {check_defaults},
    [N_TRY] = {check_try},
    [N_CATCH] = {check_writes},
    [N_BREAK] = {check_break},
    [N_CONTINUE] = {check_break},
    [N_GLOBAL] = {check_writes},
    [N_STATIC] = {check_writes},
    [N_UNSET] = {check_writes},
    [N_ARRAY] = {check_array},
    [N_REFERENCE] = {check_writes},
    [N_INDEX] = {check_append},
    [N_STATIC_PROPERTY] = {check_relative_class},
    [N_CLASS_CONSTANT] = {check_relative_class},
    [N_STATIC_CALL] = {check_relative_class},
    [N_NEW] = {check_relative_class},
    [N_INSTANCEOF] = {check_relative_class},
    [N_ARGUMENTS] = {check_arguments},
    [N_ASSIGN] = {check_writes},
    [N_BIND] = {check_writes},
    [N_UPDATE] = {check_writes},
    [N_STEP] = {check_writes},
    [N_CAST] = {check_cast},
    [N_TERNARY] = {check_ternary},
    [N_MATCH] = {check_defaults},
    [N_ISSET] = {check_isset},
    [N_YIELD] = {check_yield},
    [N_YIELD_FROM] = {check_yield}};

static void walk_construct(const construct *c) {
    const syntax *at = c->at;
    if (php_version(c->r) < NEWEST_SYNTAX)
        check_version(c);
    for (unsigned i = 0; i < MOST_SUBJECTS && SUBJECTS[at->kind][i]; i++)
        SUBJECTS[at->kind][i](c);
    construct inner = {c->r, NULL, c, c->class, c->function};
    if (is_class_like(at)) {
        inner.class = at;
        inner.function = NULL;
    } else if (is_function_like(at)) {
        inner.class = at->kind == N_FUNCTION ? NULL : c->class;
        inner.function = at;
    }
    for (inner.at = at + 1; inner.at < next_sibling(at); inner.at = next_sibling(inner.at))
        if (inner.at->size > 1 || SUBJECTS[inner.at->kind][0] || inner.at->kind == N_INT)
            walk_construct(&inner);
}

static void check(rule_context *r, const syntax *at) {
    if (r->parent)
        return;
    construct file = {r, at};
    check_global_names(&file);
    check_jumps(&file);
    walk_construct(&file);
}

const rule_hook HOOK_DECLARATION = {check, {N_BLOCK}};
