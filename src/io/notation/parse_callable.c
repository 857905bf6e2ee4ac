/* The signatures of callables and closures. */
#include "io/notation/parser.h"

bool signature_follows(const parser *p) {
    scanner ahead = p->in;
    if (scanner_peek(&ahead, 0) == '<') {
        const char *after = scanner_find_closer(&ahead, '<', '>');
        if (!after)
            return false;
        scanner_advance(&ahead, (size_t)(after - ahead.at));
    }
    if (scanner_peek(&ahead, 0) != '(')
        return false;
    if (scanner_touches(&ahead) || !prose_may_follow(p))
        return true;
    /* `callable (optional)` is prose, and `callable (int): void` is not. */
    const char *after = scanner_find_closer(&ahead, '(', ')');
    if (after)
        scanner_advance(&ahead, (size_t)(after - ahead.at));
    return after && scanner_peek(&ahead, 0) == ':';
}

local_name *parse_local_name(parser *p) {
    enum { MOST_LOCALS = 256 };
    local_name *local = SCRATCH(p->s, local_name, 1);
    *local = (local_name){parse_word_or_string(p, "the name of a template"), PHLAT_MIXED};
    if (scanner_accept_word(&p->in, "of") || scanner_accept_word(&p->in, "as"))
        local->type = parse_type(p);
    local->count = p->locals ? p->locals->count + 1 : 1;
    if (local->count > MOST_LOCALS)
        session_fail(p->s, PHLAT_ERR_LIMIT, "the type declares more than %d templates",
                     MOST_LOCALS);
    local->outer = p->locals;
    p->locals = local;
    return local;
}

/* After the `<` of `callable<T>(T): T`. Such a template belongs to the function `callable()`. */
static void parse_own_templates(parser *p) {
    ref owner = make_name(p->s, "callable()");
    do {
        local_name *local = parse_local_name(p);
        local->type =
            make_element(p->s, PHLAT_KIND_TEMPLATE, (payload){.name = local->name, .member = owner},
                         &(part){local->type}, local->type != PHLAT_MIXED);
        /* A lower bound and a default say nothing about the values. */
        if (scanner_accept_word(&p->in, "super"))
            (void)parse_type(p);
        if (scanner_accept(&p->in, '='))
            (void)parse_type(p);
    } while (list_goes_on(p, '>'));
}

/* `T &...$name=`, in which all but the type is optional. Psalm also allows `...T`. */
static part parse_parameter(parser *p) {
    scanner *in = &p->in;
    bool variadic = scanner_accept_all(in, "...");
    bool untyped = variadic && (scanner_peek(in, 0) == ')' || scanner_peek(in, 0) == '$');
    part parameter = {untyped ? PHLAT_MIXED : parse_type(p)};
    if (scanner_accept(in, '&'))
        parameter.flags |= PHLAT_PART_BY_REFERENCE;
    if (variadic || scanner_accept_all(in, "..."))
        parameter.flags |= PHLAT_PART_VARIADIC;
    if (scanner_accept(in, '$'))
        parameter.key = parse_word_or_string(p, "the name of a parameter");
    if (scanner_accept(in, '='))
        parameter.flags |= PHLAT_PART_OPTIONAL;
    return parameter;
}

ref parse_callable(parser *p, uint32_t flags) {
    const local_name *outer = p->locals;
    if (scanner_accept(&p->in, '<'))
        parse_own_templates(p);
    part_list parts = {0};
    part_list_push(p, &parts, (part){PHLAT_MIXED});
    part_list_push(p, &parts, (part){PHLAT_MIXED});
    scanner_expect(&p->in, '(');
    for (bool more = !scanner_accept(&p->in, ')'); more; more = list_goes_on(p, ')'))
        part_list_push(p, &parts, parse_parameter(p));

    if (scanner_accept(&p->in, ':')) {
        ref returned = parse_operand(p);
        /* To PHP's analysers, a callback that returns `void` may return anything. */
        parts.at[PART_RETURN].type = p->docblock && returned == PHLAT_VOID ? PHLAT_MIXED : returned;
    }
    if (!prose_may_follow(p) && scanner_accept_word(&p->in, "throws"))
        parts.at[PART_THROWS].type = parse_operand(p);
    p->locals = outer;
    return make_element(p->s, PHLAT_KIND_CALLABLE,
                        (payload){.flags = flags | PHLAT_CALLABLE_SIGNATURE}, parts.at,
                        parts.count);
}
