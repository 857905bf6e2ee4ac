/* Types as one line of text. */
#include "io/notation/keywords.h"
#include "io/notation/literal.h"
#include "io/notation/print_name.h"
#include "io/notation/print_order.h"

/* How tightly the place of a type binds. A type that binds less goes in brackets. */
typedef enum { IN_ANY, IN_UNION, IN_INTERSECTION, IN_NEGATION, IN_SIGNATURE, IN_SUBSCRIPT } place;

static void print_type(printer *p, ref type, place where);

static void print_template(printer *p, const element *variable) {
    bool bounded = variable->head.count > 0;
    token name = name_token(p, variable->is.name);
    token owner = name_token(p, variable->is.member);
    bool plain = is_plain_name(name, false) && !token_is(name, "not");
    text_add(p->out, bounded ? "(" : "");
    text_add(p->out, plain ? "" : "\\");
    print_token(p, name, plain);
    text_put(p->out, '@');
    print_token(p, owner, is_plain_owner(owner));
    if (bounded) {
        text_add(p->out, " of ");
        print_type(p, variable->parts[0].type, IN_ANY);
        text_put(p->out, ')');
    }
}

/* ---- Lists in angle brackets ---- */

static bool is_default(const part *argument) {
    return argument->flow & PHLAT_FLOW_TEMPLATE_DEFAULT;
}

/* One that nobody chose is `?`, or `* = type`. */
static void print_argument(printer *p, const part *argument) {
    bool unchosen = is_default(argument);
    if (unchosen ? argument->type == PHLAT_MIXED : argument->flags == PHLAT_PART_ANY_ARGUMENT) {
        text_put(p->out, unchosen ? '?' : '*');
        return;
    }
    text_add(p->out, unchosen                                  ? "* = "
                     : argument->flags == PHLAT_PART_COVARIANT ? "covariant "
                     : argument->flags                         ? "contravariant "
                                                               : "");
    print_type(p, argument->type, IN_ANY);
}

static void print_arguments(printer *p, const part *arguments, uint32_t count, bool of_class) {
    for (uint32_t i = 0; i < count; i++) {
        text_add(p->out, i == 0 ? "<" : ", ");
        if (of_class)
            print_argument(p, &arguments[i]);
        else
            print_type(p, arguments[i].type, IN_ANY);
    }
    if (count > 0)
        text_put(p->out, '>');
}

static void print_object(printer *p, const element *object) {
    uint32_t count = object->head.count;
    if (object->is.flags) {
        text_add(p->out, object->is.flags & PHLAT_OBJECT_THIS ? "$this(" : "static(");
    } else {
        while (count > 0 && is_default(&object->parts[count - 1]))
            count--;
    }
    print_name(p, object->is.name, false);
    print_arguments(p, object->parts, count, true);
    text_add(p->out, object->is.flags ? ")" : "");
}

static void print_bound(printer *p, int64_t bound, int64_t open, const char *word) {
    if (bound == open)
        text_add(p->out, word);
    else
        print_integer(bound, p->out);
}

static void print_range(printer *p, const payload *is) {
    if (is->lo == is->hi) {
        print_integer(is->lo, p->out);
        return;
    }
    keyword_print(PHLAT_KIND_INT, is->flags, p->out);
    if (is->lo == INT64_MIN && is->hi == INT64_MAX)
        return;
    text_put(p->out, '<');
    print_bound(p, is->lo, INT64_MIN, "min");
    text_add(p->out, ", ");
    print_bound(p, is->hi, INT64_MAX, "max");
    text_put(p->out, '>');
}

/* Whether the parser would take the start of a bound for a type's, and not for a number or an end.
 */
static bool starts_as_name(const char *at, size_t length) {
    scanner in = {.start = at, .end = at + length, .at = at};
    token word = scanner_name(&in, false);
    return (starts_word(*at) || *at == '(' || *at == '\\') && !token_is(word, "min") &&
           !token_is(word, "max") && !token_is(word, "php_int_min") &&
           !token_is(word, "php_int_max");
}

static void print_computed_bound(printer *p, ref bound) {
    size_t start = p->out->length;
    print_type(p, bound, IN_UNION);
    size_t length = p->out->length - start;
    if (length == 0 || starts_as_name(p->out->bytes + start, length) || !text_reserve(p->out, 2))
        return;
    memmove(p->out->bytes + start + 1, p->out->bytes + start, length);
    p->out->bytes[start] = '(';
    p->out->length++;
    text_put(p->out, ')');
}

static void print_range_of_constants(printer *p, const element *range) {
    for (uint32_t i = 0; i < 2; i++) {
        ref bound = range->parts[i].type;
        text_add(p->out, i ? ", " : "int<");
        if (is_int_literal(p->s, bound))
            print_bound(p, element_of(p->s, bound)->is.lo, i ? INT64_MAX : INT64_MIN,
                        i ? "max" : "min");
        else
            print_computed_bound(p, bound);
    }
    text_put(p->out, '>');
}

/* ---- Things that are printed first and then put in order ---- */

/* The members of a union, or the conjuncts of an intersection. */
static void print_operands(printer *p, ref type) {
    bool is_union = kind_of(type) == KIND_UNION;
    uint32_t count = node_of(p->s, type)->count;
    arena_mark mark = arena_save(&p->s->scratch);
    printed_item *items = SCRATCH(p->s, printed_item, count);
    size_t start = p->out->length;
    for (uint32_t i = 0; i < count; i++) {
        ref operand =
            is_union ? members_of(p->s, type).at[i] : element_of(p->s, type)->parts[i].type;
        size_t before = p->out->length;
        print_type(p, operand, is_union ? IN_UNION : IN_INTERSECTION);
        items[i] = order_of_operand(p->s, operand, p->out->length - before);
    }
    put_in_order(p->s, items, count, is_union ? "|" : "&", start, p->out);
    arena_restore(&p->s->scratch, mark);
}

static void print_key(printer *p, ref key) {
    if (kind_of(key) == PHLAT_KIND_STRING) {
        token word = name_token(p, key);
        print_token(p, word, is_plain_name(word, false) && !memchr(word.at, '\\', word.length));
        return;
    }
    bool bare = kind_of(key) == PHLAT_KIND_INT;
    if (kind_of(key) == PHLAT_KIND_CLASS_STRING || kind_of(key) == PHLAT_KIND_MEMBER_REFERENCE)
        bare = is_plain_name(name_token(p, element_of(p->s, key)->is.name), false);
    text_add(p->out, bare ? "" : "[");
    print_type(p, key, IN_ANY);
    text_add(p->out, bare ? "" : "]");
}

static void print_entries(printer *p, const part *entries, uint32_t count, bool keyed) {
    arena_mark mark = arena_save(&p->s->scratch);
    printed_item *items = SCRATCH(p->s, printed_item, count);
    size_t start = p->out->length;
    for (uint32_t i = 0; i < count; i++) {
        size_t before = p->out->length;
        if (keyed) {
            print_key(p, entries[i].key);
            text_add(p->out, entries[i].flags & PHLAT_PART_OPTIONAL ? "?: " : ": ");
        }
        print_type(p, entries[i].type, IN_ANY);
        items[i] = order_of_key(p->s, entries[i].key, p->out->length - before);
    }
    put_in_order(p->s, items, count, ", ", start, p->out);
    arena_restore(&p->s->scratch, mark);
}

/* ---- Arrays and callables ---- */

/* Whether the entries are all required, and their keys count from 0. */
static bool is_tuple(const printer *p, const part *entries, uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        if ((entries[i].flags & PHLAT_PART_OPTIONAL) || !is_int_literal(p->s, entries[i].key) ||
            (uint64_t)element_of(p->s, entries[i].key)->is.lo >= count)
            return false;
    return true;
}

static void print_array(printer *p, const element *array) {
    uint32_t kind = kind_of(array->head.self);
    bool is_list = kind == PHLAT_KIND_LIST;
    const part *entries = array->parts + PART_FIRST_ENTRY;
    uint32_t count = array->head.count - PART_FIRST_ENTRY;
    bool sealed = array_is_sealed(array);
    bool is_shape = sealed || count > 0;
    keyword_print(kind, array->is.flags, p->out);
    if (is_shape) {
        text_put(p->out, '{');
        print_entries(p, entries, count, !is_list || !is_tuple(p, entries, count));
        text_add(p->out, sealed ? "" : ", ...");
    }
    bool holds_anything = array->parts[PART_VALUE].type == PHLAT_MIXED &&
                          (is_list || array->parts[PART_KEY].type == PHLAT_ARRAY_KEY);
    if (!is_shape || !(sealed || holds_anything))
        print_arguments(p, array->parts + is_list, PART_FIRST_ENTRY - is_list, false);
    text_add(p->out, is_shape ? "}" : "");
}

static void print_parameter(printer *p, const part *parameter) {
    print_type(p, parameter->type, IN_ANY);
    text_add(p->out, parameter->key ? " " : "");
    text_add(p->out, parameter->flags & PHLAT_PART_BY_REFERENCE ? "&" : "");
    text_add(p->out, parameter->flags & PHLAT_PART_VARIADIC ? "..." : "");
    if (parameter->key)
        print_variable(p, parameter->key);
    text_add(p->out, parameter->flags & PHLAT_PART_OPTIONAL ? "=" : "");
}

static void print_callable(printer *p, const element *callable) {
    text_add(p->out, callable->is.flags & PHLAT_CALLABLE_PURE ? "pure-" : "");
    text_add(p->out, callable->is.flags & PHLAT_CALLABLE_CLOSURE ? "Closure" : "callable");
    if (!(callable->is.flags & PHLAT_CALLABLE_SIGNATURE))
        return;
    text_put(p->out, '(');
    for (uint32_t i = PART_FIRST_PARAMETER; i < callable->head.count; i++) {
        text_add(p->out, i > PART_FIRST_PARAMETER ? ", " : "");
        print_parameter(p, &callable->parts[i]);
    }
    text_add(p->out, "): ");
    print_type(p, callable->parts[PART_RETURN].type, IN_SIGNATURE);
    if (callable->parts[PART_THROWS].type != PHLAT_MIXED) {
        text_add(p->out, " throws ");
        print_type(p, callable->parts[PART_THROWS].type, IN_SIGNATURE);
    }
}

/* ---- Elements ---- */

static void print_conditional(printer *p, const element *conditional) {
    static const char *const BEFORE[] = {"(", " is ", " ? ", " : "};
    for (uint32_t i = PART_SUBJECT; i <= PART_OTHERWISE; i++) {
        text_add(p->out, BEFORE[i]);
        print_type(p, conditional->parts[i].type, IN_ANY);
    }
    text_put(p->out, ')');
}

/* A keyword, then its name or its operands in angle brackets. */
static void print_keyword(printer *p, const element *found) {
    keyword_print(kind_of(found->head.self), found->is.flags, p->out);
    if (found->is.name) {
        text_put(p->out, '<');
        print_word(p, found->is.name);
        text_put(p->out, '>');
    }
    print_arguments(p, found->parts, found->head.count, false);
}

/* The kinds that have a second form beside their keyword. */
static void print_keyword_or_value(printer *p, ref type, const element *found) {
    if (is_string_literal(p->s, type)) {
        print_token(p, name_token(p, type), false);
    } else if (is_float_literal(p->s, type)) {
        notation_print_float(float_value(found), p->out);
    } else if (kind_of(type) == PHLAT_KIND_CLASS_STRING && found->is.name) {
        text_add(p->out, is_relative_name(name_token(p, found->is.name)) ? "\\" : "");
        print_name(p, found->is.name, false);
        text_add(p->out, "::class");
    } else if (kind_of(type) == PHLAT_KIND_DERIVED && found->is.flags == PHLAT_DERIVE_INDEX) {
        print_type(p, found->parts[0].type, IN_SUBSCRIPT);
        text_put(p->out, '[');
        print_type(p, found->parts[1].type, IN_ANY);
        text_put(p->out, ']');
    } else if (kind_of(type) == PHLAT_KIND_DERIVED && found->is.flags == PHLAT_DERIVE_INT_RANGE) {
        print_range_of_constants(p, found);
    } else {
        print_keyword(p, found);
    }
}

static void print_element(printer *p, ref type) {
    const element *found = element_of(p->s, type);
    switch (kind_of(type)) {
    case PHLAT_KIND_INT:
        print_range(p, &found->is);
        break;
    case PHLAT_KIND_ARRAY:
    case PHLAT_KIND_LIST:
        print_array(p, found);
        break;
    case PHLAT_KIND_CALLABLE:
        print_callable(p, found);
        break;
    case PHLAT_KIND_OBJECT:
        print_object(p, found);
        break;
    case PHLAT_KIND_OBJECT_SHAPE:
        keyword_print(PHLAT_KIND_OBJECT_ANY, found->is.flags, p->out);
        text_put(p->out, '{');
        print_entries(p, found->parts, found->head.count, true);
        text_put(p->out, '}');
        break;
    case PHLAT_KIND_TEMPLATE:
        print_template(p, found);
        break;
    case PHLAT_KIND_NEGATED:
        text_put(p->out, '!');
        print_type(p, found->parts[0].type, IN_NEGATION);
        break;
    case PHLAT_KIND_ENUM:
    case PHLAT_KIND_ALIAS:
    case PHLAT_KIND_REFERENCE:
    case PHLAT_KIND_MEMBER_REFERENCE:
    case PHLAT_KIND_GLOBAL_REFERENCE:
        print_member(p, found);
        print_arguments(p, found->parts, found->head.count, true);
        break;
    case PHLAT_KIND_CONDITIONAL:
        print_conditional(p, found);
        break;
    case PHLAT_KIND_VARIABLE:
        print_variable(p, found->is.name);
        break;
    default:
        print_keyword_or_value(p, type, found);
    }
}

/* An intersection in a union needs no brackets here, but PHP and its analysers want them. */
static bool needs_brackets(const printer *p, ref type, place where) {
    switch (kind_of(type)) {
    case KIND_UNION:
    case PHLAT_KIND_INTERSECTED:
        return where != IN_ANY;
    case PHLAT_KIND_NEGATED:
        return where == IN_SUBSCRIPT;
    case PHLAT_KIND_CALLABLE:
        return where >= IN_NEGATION && node_of(p->s, type)->count > 0;
    case PHLAT_KIND_VARIABLE: /* `A&$b` passes a parameter by reference. */
        return where == IN_INTERSECTION;
    case PHLAT_KIND_DERIVED:
        return where == IN_INTERSECTION && element_of(p->s, type)->is.flags == PHLAT_DERIVE_INDEX;
    default:
        return false;
    }
}

static void print_type(printer *p, ref type, place where) {
    bool bracketed = needs_brackets(p, type, where);
    if (bracketed)
        text_put(p->out, '(');
    if (kind_of(type) == KIND_UNION || kind_of(type) == PHLAT_KIND_INTERSECTED)
        print_operands(p, type);
    else
        print_element(p, type);
    if (bracketed)
        text_put(p->out, ')');
}

void notation_print(phlat_session *s, ref type, text *out) {
    print_type(&(printer){s, out}, type, IN_ANY);
}

const char *notation_lend(phlat_session *s) {
    const char *bytes = text_terminated(&s->printed);
    if (!bytes)
        session_fail_memory(s);
    return bytes;
}

phlat_status phlat_type_print(phlat_session *s, phlat_type type, const char **out) {
    SESSION_TRY(s);
    text_clear(&s->printed);
    notation_print(s, ref_checked(s, type), &s->printed);
    *out = notation_lend(s);
    return SESSION_DONE(s);
}
