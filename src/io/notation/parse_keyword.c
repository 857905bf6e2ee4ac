/* What may follow each keyword. */
#include "io/notation/parser.h"

static bool accept_call(parser *p) {
    return !p->docblock && scanner_touches(&p->in) && scanner_accept(&p->in, '(');
}

static void close_arguments(parser *p) {
    (void)scanner_accept(&p->in, ',');
    scanner_expect(&p->in, '>');
}

static int64_t parse_integer(parser *p, const char *what) {
    scanner before = p->in;
    ref number = scanner_sees_number(&p->in) ? scanner_number(&p->in) : 0;
    if (kind_of(number) != PHLAT_KIND_INT)
        scanner_expected(&before, what);
    return element_of(p->s, number)->is.lo;
}

/* An integer, or a constant. `open` is the value of this end when nothing bounds it. */
static ref parse_bound(parser *p, int64_t open) {
    scanner *in = &p->in;
    if (scanner_sees_number(in))
        return make_int(p->s, parse_integer(p, "an integer"));
    if (scanner_accept_word(in, "min") || scanner_accept_word(in, "php_int_min") ||
        scanner_accept_all(in, "-∞"))
        return make_int(p->s, INT64_MIN);
    if (scanner_accept_word(in, "max") || scanner_accept_word(in, "php_int_max") ||
        scanner_accept_all(in, "+∞"))
        return make_int(p->s, INT64_MAX);
    if (scanner_accept_all(in, "∞") || scanner_accept(in, '*'))
        return make_int(p->s, open);
    scanner before = *in;
    char first = scanner_peek(in, 0);
    ref bound = p->docblock || starts_word(first) || first == '\\' || first == '(' ? parse_type(p)
                                                                                   : PHLAT_NEVER;
    if (type_has(p->s, bound, HAS_UNRESOLVED | HAS_TEMPLATE) || is_int_literal(p->s, bound))
        return bound;
    if (!p->docblock && (bound == PHLAT_NEVER || (node_of(p->s, bound)->may & ~CELLS_INT)))
        scanner_expected(&before, "an integer, a constant, 'min' or 'max'");
    return p->docblock ? make_int(p->s, open) : bound;
}

static ref parse_int(parser *p) {
    if (accept_call(p)) {
        int64_t value = parse_integer(p, "an integer");
        scanner_expect(&p->in, ')');
        return make_int(p->s, value);
    }
    if (!accept_arguments(p))
        return PHLAT_INT;
    ref lo = parse_bound(p, INT64_MIN);
    scanner_expect(&p->in, ',');
    ref hi = parse_bound(p, INT64_MAX);
    close_arguments(p);
    if (is_int_literal(p->s, lo) && is_int_literal(p->s, hi))
        return make_int_range(p->s, element_of(p->s, lo)->is.lo, element_of(p->s, hi)->is.lo);
    return make_element(p->s, PHLAT_KIND_DERIVED, (payload){.flags = PHLAT_DERIVE_INT_RANGE},
                        (part[]){{lo}, {hi}}, 2);
}

/* `float(1.5)` or `string('a')`, after the bracket. */
static ref parse_wrapped_literal(parser *p, phlat_kind kind) {
    scanner before = p->in;
    ref literal = parse_operand(p);
    if (kind == PHLAT_KIND_FLOAT && is_int_literal(p->s, literal))
        literal = make_float(p->s, (double)element_of(p->s, literal)->is.lo);
    if (kind_of(literal) != kind || !(element_of(p->s, literal)->is.flags & PHLAT_HAS_VALUE))
        scanner_expected(&before, "a literal");
    scanner_expect(&p->in, ')');
    return literal;
}

/* `resource<curl>`, `has-method<save>`: the name, or 0 if none follows. */
static ref parse_name_argument(parser *p) {
    if (!accept_arguments(p))
        return 0;
    ref name = parse_word_or_string(p, "a name");
    close_arguments(p);
    return name;
}

static ref parse_named(parser *p, keyword word) {
    payload is = {.flags = word.flags, .name = parse_name_argument(p)};
    if (word.kind != PHLAT_KIND_RESOURCE && !is.name)
        scanner_expected(&p->in, "'<'");
    if (word.kind == PHLAT_KIND_RESOURCE && scanner_accept_all(&p->in, "(closed)"))
        is.flags = PHLAT_RESOURCE_CLOSED;
    return make_element(p->s, word.kind, is, NULL, 0);
}

static ref parse_class_string(parser *p, uint32_t flags) {
    payload is = {.flags = p->docblock && flags == PHLAT_NAMES_CLASS ? PHLAT_NAMES_ANY : flags};
    part bound = {0};
    if (accept_arguments(p)) {
        /* A class's name is covariant, whatever a docblock says. */
        if (p->docblock)
            accept_variance(p);
        if (!scanner_accept(&p->in, '*'))
            bound.type = parse_type(p);
        close_arguments(p);
    }
    return make_element(p->s, PHLAT_KIND_CLASS_STRING, is, &bound, bound.type ? 1 : 0);
}

/* Exactly `count` operands in `<...>`, or with 0 any number. */
static part_list parse_operands(parser *p, uint32_t count) {
    part_list operands = {0};
    scanner_expect(&p->in, '<');
    do {
        if (operands.count > 0 && count > 0)
            scanner_expect(&p->in, ',');
        part_list_push(p, &operands, (part){parse_type(p)});
    } while (count > 0 ? operands.count < count : list_goes_on(p, '>'));
    if (count > 0)
        close_arguments(p);
    return operands;
}

static ref parse_derived(parser *p, uint32_t derivation) {
    uint32_t count = derivation == PHLAT_DERIVE_TEMPLATE_TYPE ? 3 : 1;
    part_list operands = parse_operands(p, derivation == PHLAT_DERIVE_INT_MASK ? 0 : count);
    return make_element(p->s, PHLAT_KIND_DERIVED, (payload){.flags = derivation}, operands.at,
                        operands.count);
}

/* `class-string-map<T of Foo, V>` is an array whose values no longer depend on their keys. */
static ref parse_class_map(parser *p) {
    const local_name *outer = p->locals;
    scanner_expect(&p->in, '<');
    local_name *variable = parse_local_name(p);
    if (variable->type == PHLAT_MIXED)
        variable->type = PHLAT_OBJECT;
    scanner_expect(&p->in, ',');
    ref value = parse_type(p);
    close_arguments(p);
    p->locals = outer;
    ref key = make_element(p->s, PHLAT_KIND_CLASS_STRING, (payload){.flags = PHLAT_NAMES_ANY},
                           &(part){variable->type}, variable->type != PHLAT_OBJECT);
    return make_collection(p->s, PHLAT_KIND_ARRAY, 0, key, value);
}

static ref make_reference(parser *p, const char *name, const part *arguments, uint32_t count) {
    return make_element(p->s, PHLAT_KIND_REFERENCE, (payload){.name = make_name(p->s, name)},
                        arguments, count);
}

static ref parse_iterable(parser *p, uint32_t kind, const char *start) {
    part parts[2];
    parse_key_and_value(p, PHLAT_KIND_ITERABLE, start, parts);
    if (kind == PHLAT_KIND_ITERABLE)
        return make_element(p->s, PHLAT_KIND_ITERABLE, (payload){0}, parts, 2);
    ref conjuncts[] = {make_reference(p, "ArrayAccess", parts, 2),
                       make_reference(p, "Traversable", parts, 2),
                       make_reference(p, "Countable", NULL, 0)};
    return make_intersection(p->s, conjuncts, 3);
}

static ref parse_structure(parser *p, keyword word, const char *start) {
    uint32_t flags = word.flags & ~(uint32_t)KEYWORD_ALSO_CALLABLE;
    ref type = word.kind == PHLAT_KIND_OBJECT_ANY ? parse_object_shape(p, flags)
                                                  : parse_array(p, word.kind, flags, start);
    return flags == word.flags ? type : make_both(p->s, type, PHLAT_CALLABLE);
}

ref parse_keyword(parser *p, keyword word, const char *start) {
    switch (word.kind) {
    case KEYWORD_SYNONYM:
        return notation_parse(p->s, word.meaning, strlen(word.meaning));
    case KEYWORD_BENEVOLENT:
        return parse_operands(p, 1).at[0].type;
    case KEYWORD_CLASS_MAP:
        return parse_class_map(p);
    case KEYWORD_ARRAYLIKE:
    case PHLAT_KIND_ITERABLE:
        return parse_iterable(p, word.kind, start);
    case PHLAT_KIND_ARRAY:
    case PHLAT_KIND_LIST:
    case PHLAT_KIND_OBJECT_ANY:
        return parse_structure(p, word, start);
    case PHLAT_KIND_CLASS_STRING:
        return parse_class_string(p, word.flags);
    case PHLAT_KIND_RESOURCE:
    case PHLAT_KIND_HAS_METHOD:
    case PHLAT_KIND_HAS_PROPERTY:
        return parse_named(p, word);
    case PHLAT_KIND_DERIVED:
        return parse_derived(p, word.flags);
    case PHLAT_KIND_CALLABLE:
        if (signature_follows(p))
            return parse_callable(p, word.flags);
        break;
    case PHLAT_KIND_INT:
        if (word.flags == 0)
            return parse_int(p);
        break;
    case PHLAT_KIND_FLOAT:
    case PHLAT_KIND_STRING:
        if (word.flags == 0 && accept_call(p))
            return parse_wrapped_literal(p, word.kind);
        break;
    default:
        break;
    }
    return word.flags ? make_flagged(p->s, word.kind, word.flags) : PHLAT_PRELUDE(word.kind, 0);
}
