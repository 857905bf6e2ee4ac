/* The notation's operators, and the ways in. */
#include <math.h>

#include "io/notation/parser.h"

void part_list_push(parser *p, part_list *list, part item) {
    if (list->count == list->capacity) {
        if (list->count >= TYPE_MAX_SIZE)
            session_fail(p->s, PHLAT_ERR_LIMIT, "the type has more than %d elements",
                         TYPE_MAX_SIZE);
        list->capacity = list->capacity ? list->capacity * 2 : 8;
        part *grown = SCRATCH(p->s, part, list->capacity);
        if (list->count > 0)
            memcpy(grown, list->at, sizeof *grown * list->count);
        list->at = grown;
    }
    list->at[list->count++] = item;
}

static ref parse_parenthesised(parser *p) {
    scanner_advance(&p->in, 1);
    ref type = parse_type(p);
    if (kind_of(type) == PHLAT_KIND_TEMPLATE &&
        (scanner_accept_word(&p->in, "of") || scanner_accept_word(&p->in, "as")))
        type = remake_element(p->s, type, &(part){parse_type(p)}, 1);
    scanner_expect(&p->in, ')');
    return type;
}

static ref parse_atom(parser *p) {
    char first = scanner_peek(&p->in, 0);
    if (starts_word(first) || first == '\\')
        return parse_word(p);
    if (is_quote(first))
        return scanner_string(&p->in);
    if (scanner_sees_number(&p->in))
        return scanner_number(&p->in);
    if (first == '(')
        return parse_parenthesised(p);
    if (first == '$')
        return parse_variable(p);
    if (scanner_accept_all(&p->in, "-INF"))
        return make_float(p->s, -INFINITY);
    scanner_expected(&p->in, "a type");
}

/* `V[]` and `A[K]`. Only the first may stand after a space, and not where prose could. */
static ref parse_subscripts(parser *p, ref type) {
    while (scanner_peek(&p->in, 0) == '[') {
        if (!scanner_touches(&p->in) && prose_may_follow(p) && scanner_peek(&p->in, 1) != ']')
            break;
        scanner_advance(&p->in, 1);
        if (scanner_accept(&p->in, ']')) {
            type = make_collection(p->s, PHLAT_KIND_ARRAY, 0, PHLAT_ARRAY_KEY, type);
            continue;
        }
        part operands[] = {{type}, {parse_type(p)}};
        scanner_expect(&p->in, ']');
        type = make_element(p->s, PHLAT_KIND_DERIVED, (payload){.flags = PHLAT_DERIVE_INDEX},
                            operands, 2);
    }
    return type;
}

ref parse_operand(parser *p) {
    if (++p->nesting > NOTATION_MAX_NESTING)
        session_fail(p->s, PHLAT_ERR_LIMIT, "the type is nested more than %d deep", TYPE_MAX_DEPTH);
    bool negated = false;
    while (scanner_accept(&p->in, '!'))
        negated = !negated;
    ref type = scanner_accept(&p->in, '?') ? make_either(p->s, parse_operand(p), PHLAT_NULL)
                                           : parse_subscripts(p, parse_atom(p));
    p->nesting--;
    return negated ? make_not(p->s, type) : type;
}

/* Consumes a `&`, unless it passes a parameter by reference: `Foo &$a`, `int &...`, `(int&)`. */
static bool accept_and(parser *p) {
    if (scanner_peek(&p->in, 0) != '&')
        return false;
    scanner after = p->in;
    scanner_advance(&after, 1);
    char next = scanner_peek(&after, 0);
    bool named = next == '$' && !(scanner_sees(&after, "$this") &&
                                  name_length(after.at + 1, (size_t)(after.end - after.at - 1),
                                              false) == sizeof "this" - 1);
    if (named || next == ',' || next == ')' || next == '=' || scanner_sees(&after, "..."))
        return false;
    p->in = after;
    return true;
}

static ref parse_intersection(parser *p) {
    ref first = parse_operand(p);
    if (!accept_and(p))
        return first;
    ref_list conjuncts = {0};
    ref_list_push(p->s, &conjuncts, first);
    do {
        ref_list_push(p->s, &conjuncts, parse_operand(p));
    } while (accept_and(p));
    if (p->docblock)
        docblock_merge_shapes(p, &conjuncts);
    return make_intersection(p->s, conjuncts.at, conjuncts.count);
}

static ref parse_union(parser *p) {
    ref first = parse_intersection(p);
    if (scanner_peek(&p->in, 0) != '|')
        return first;
    ref_list members = {0};
    ref_list_push(p->s, &members, first);
    while (scanner_accept(&p->in, '|'))
        ref_list_push(p->s, &members, parse_intersection(p));
    if (p->docblock)
        docblock_merge_collection(p, &members);
    return make_union(p->s, members.at, members.count);
}

/* After `is`. A chain of conditionals nests without brackets, so each counts as an operand. */
static ref parse_conditional(parser *p, ref subject) {
    p->nesting++;
    bool negated = scanner_accept_word(&p->in, "not");
    part parts[4] = {[PART_SUBJECT] = {subject}, [PART_TARGET] = {parse_union(p)}};
    scanner_expect(&p->in, '?');
    parts[negated ? PART_OTHERWISE : PART_THEN].type = parse_type(p);
    scanner_expect(&p->in, ':');
    parts[negated ? PART_THEN : PART_OTHERWISE].type = parse_type(p);
    p->nesting--;
    return make_element(p->s, PHLAT_KIND_CONDITIONAL, (payload){0}, parts, 4);
}

ref parse_type(parser *p) {
    p->brackets++;
    ref type = parse_union(p);
    if (starts_word(scanner_peek(&p->in, 0)) && !prose_may_follow(p) &&
        (scanner_accept_word(&p->in, "is") || scanner_accept_word(&p->in, "extends")))
        type = parse_conditional(p, type);
    p->brackets--;
    return type;
}

/* ---- The ways in ---- */

static phlat_status try_parse(parser *p, ref *out) {
    SESSION_TRY(p->s);
    *out = parse_type(p);
    if (!p->docblock && p->in.at != p->in.end)
        scanner_expected(&p->in, "the end of the type");
    return SESSION_DONE(p->s);
}

ref notation_parse_docblock(phlat_session *s, const char *bytes, size_t length,
                            const docblock_options *options, size_t *used) {
    const char *start = length > 0 ? bytes : "";
    parser p = {{s, start, start + length, start, start, options != NULL}, s, options};
    p.in.at = scanner_skip_space(&p.in, start);
    ref type = 0;
    if (try_parse(&p, &type) != PHLAT_OK) {
        /* A limit is found by a constructor, which does not know the place. */
        if (s->error.status == PHLAT_ERR_LIMIT)
            s->error.offset = (size_t)(p.in.at - start);
        session_fail_again(s);
    }
    *used = (size_t)(p.in.last - start);
    return type;
}

ref notation_parse(phlat_session *s, const char *bytes, size_t length) {
    size_t used = 0;
    return notation_parse_docblock(s, bytes, length, NULL, &used);
}

phlat_status phlat_type_parse(phlat_session *s, const char *bytes, size_t length, phlat_type *out) {
    SESSION_TRY(s);
    phlat_type type = type_handle(notation_parse(s, bytes, length));
    bool nullable = *scanner_skip_space(&(scanner){.end = bytes + length}, bytes) == '?';
    *out = nullable ? phlat_type_with_flags(type, PHLAT_FLOW_EXPLICITLY_NULLABLE) : type;
    return SESSION_DONE(s);
}
