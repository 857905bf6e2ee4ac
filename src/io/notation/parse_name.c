/* What starts with a word: keywords apart, the names of classes, members, templates and variables.
 * A name that is not a plain word is written as a string after its `\`, `::`, `@` or `$`. */
#include <math.h>

#include "io/notation/parser.h"

static ref intern_token(parser *p, token word) {
    return make_string(p->s, word.at, word.length);
}

static ref make_named(parser *p, phlat_kind kind, ref name, ref member) {
    return make_element(p->s, kind, (payload){.name = name, .member = member}, NULL, 0);
}

static ref parse_quoted_name(parser *p) {
    const char *start = p->in.at;
    ref name = scanner_string(&p->in);
    if (name == PHLAT_EMPTY_STRING)
        session_fail_at(p->s, PHLAT_ERR_SYNTAX, (size_t)(start - p->in.start),
                        "a name cannot be empty");
    return name;
}

/* The name as a token; for a quoted one, its decoded bytes. */
static token take_name(parser *p, bool pattern, const char *what) {
    if (is_quote(scanner_peek(&p->in, 0))) {
        byte_span bytes = string_bytes(p->s, parse_quoted_name(p));
        return (token){bytes.at, bytes.length};
    }
    token word = scanner_name(&p->in, pattern);
    if (word.length == 0)
        scanner_expected(&p->in, what);
    scanner_advance(&p->in, word.length);
    return word;
}

ref parse_word_or_string(parser *p, const char *what) {
    return intern_token(p, take_name(p, false, what));
}

static token take_class_name(parser *p, bool pattern) {
    if (scanner_peek(&p->in, 0) == '\\' && is_quote(scanner_peek(&p->in, 1)))
        scanner_advance(&p->in, 1);
    return take_name(p, pattern, "a name");
}

ref parse_class_name(parser *p) {
    token name = take_class_name(p, false);
    ref resolved = docblock_resolve(p, NAME_OF_CLASS, name).name;
    return resolved ? resolved : intern_token(p, name);
}

/* ---- Template arguments ---- */

bool accept_arguments(parser *p) {
    return scanner_peek(&p->in, 0) == '<' && !docblock_sees_prose(p) && scanner_accept(&p->in, '<');
}

uint16_t accept_variance(parser *p) {
    if (ascii_lower(scanner_peek(&p->in, 0)) != 'c')
        return 0;
    scanner after = p->in;
    uint16_t flag = scanner_accept_word(&after, "covariant")       ? PHLAT_PART_COVARIANT
                    : scanner_accept_word(&after, "contravariant") ? PHLAT_PART_CONTRAVARIANT
                                                                   : 0;
    if (!flag || scanner_touches(&after) || strchr(",>|&<[", scanner_peek(&after, 0)))
        return 0;
    p->in = after;
    return flag;
}

/* Consumes a `?` that stands alone, and so makes nothing nullable. */
static bool accept_unchosen(parser *p) {
    if (scanner_peek(&p->in, 0) != '?')
        return false;
    scanner after = p->in;
    scanner_advance(&after, 1);
    if (scanner_peek(&after, 0) != ',' && scanner_peek(&after, 0) != '>')
        return false;
    p->in = after;
    return true;
}

static part parse_argument(parser *p) {
    if (accept_unchosen(p))
        return (part){PHLAT_MIXED, .flow = PHLAT_FLOW_TEMPLATE_DEFAULT};
    if (scanner_accept(&p->in, '*'))
        return scanner_accept(&p->in, '=')
                   ? (part){parse_type(p), .flow = PHLAT_FLOW_TEMPLATE_DEFAULT}
                   : (part){PHLAT_MIXED, .flags = PHLAT_PART_ANY_ARGUMENT};
    uint16_t flags = accept_variance(p);
    return (part){parse_type(p), .flags = flags};
}

part_list parse_arguments(parser *p) {
    part_list arguments = {0};
    for (bool more = accept_arguments(p); more; more = list_goes_on(p, '>'))
        part_list_push(p, &arguments, parse_argument(p));
    return arguments;
}

/* ---- Names ---- */

/* `Foo::class`, where the class is known only as a type: a template, or `static`. */
static ref name_of_instance(parser *p, ref instance) {
    return make_element(p->s, PHLAT_KIND_CLASS_STRING, (payload){.flags = PHLAT_NAMES_ANY},
                        &(part){instance}, 1);
}

/* After `::`. */
static ref parse_member(parser *p, token owner) {
    bool quoted = is_quote(scanner_peek(&p->in, 0));
    token member = take_name(p, true, "the name of a constant, case or alias");
    bool is_class = !quoted && token_is(member, "class");
    name_meaning meaning = docblock_resolve(p, NAME_OF_CLASS, owner);
    ref name = meaning.name;
    if (meaning.type) {
        if (is_class)
            return name_of_instance(p, meaning.type);
        if (!is_class_kind(meaning.type) && kind_of(meaning.type) != PHLAT_KIND_REFERENCE)
            return PHLAT_MIXED;
        name = element_of(p->s, meaning.type)->is.name;
    }
    bool absolute = name || !is_relative_name(owner);
    if (!name)
        name = intern_token(p, owner);
    if (is_class && absolute)
        return make_named(p, PHLAT_KIND_CLASS_STRING, name, 0);
    payload is = {.name = name, .member = intern_token(p, member)};
    /* A recursive alias is printed with what its templates stand for. */
    part_list arguments = p->docblock ? (part_list){0} : parse_arguments(p);
    for (uint32_t i = 0; i < arguments.count; i++)
        arguments.at[i].flags = 0;
    return make_element(p->s, PHLAT_KIND_MEMBER_REFERENCE, is, arguments.at, arguments.count);
}

/* After `@`: `Box`, `Box::map()` or `id()`. */
static ref parse_template(parser *p, token name) {
    const char *start = p->in.at;
    bool quoted = is_quote(scanner_peek(&p->in, 0));
    token owner = take_name(p, false, "the class or function of the template");
    if (!quoted) {
        if (scanner_touches(&p->in) && scanner_accept_all(&p->in, "::"))
            (void)take_name(p, false, "the name of a method");
        if (scanner_touches(&p->in))
            (void)scanner_accept_all(&p->in, "()");
        owner = scanner_since(&p->in, start);
    }
    return make_named(p, PHLAT_KIND_TEMPLATE, intern_token(p, name), intern_token(p, owner));
}

/* `static(Foo)` and `$this(Foo)`, at the bracket. */
static ref parse_late_bound(parser *p, uint32_t flags) {
    scanner_advance(&p->in, 1);
    payload is = {.flags = flags, .name = parse_class_name(p)};
    p->brackets++;
    part_list arguments = parse_arguments(p);
    p->brackets--;
    scanner_expect(&p->in, ')');
    return make_element(p->s, PHLAT_KIND_OBJECT, is, arguments.at, arguments.count);
}

static ref with_arguments(parser *p, name_meaning meaning) {
    part_list arguments = parse_arguments(p);
    if (meaning.type) {
        uint32_t kind = kind_of(meaning.type);
        bool takes_them = (kind == PHLAT_KIND_REFERENCE || kind == PHLAT_KIND_OBJECT) &&
                          node_of(p->s, meaning.type)->count == 0;
        return takes_them && arguments.count > 0
                   ? remake_element(p->s, meaning.type, arguments.at, arguments.count)
                   : meaning.type;
    }
    if (p->docblock)
        docblock_adjust_arguments(p, meaning.name, &arguments);
    return make_element(p->s, PHLAT_KIND_REFERENCE, (payload){.name = meaning.name}, arguments.at,
                        arguments.count);
}

static ref parse_reference(parser *p, token name) {
    ref written = p->locals ? intern_token(p, name) : 0;
    for (const local_name *local = p->locals; local; local = local->outer)
        if (local->name == written)
            return local->type;
    name_meaning meaning = docblock_resolve(p, NAME_OF_TYPE, name);
    if (!meaning.name && !meaning.type)
        meaning.name = intern_token(p, name);
    return with_arguments(p, meaning);
}

static bool touches(const parser *p, char mark) {
    return scanner_touches(&p->in) && scanner_peek(&p->in, 0) == mark;
}

/* A parameter, which a docblock may name only as the subject of a conditional. */
static ref parse_parameter(parser *p, token name, const char *start) {
    scanner after = p->in;
    if (p->docblock && (prose_may_follow(p) || !scanner_accept_word(&after, "is")))
        scanner_reject(&p->in, "expected a type, not ", scanner_since(&p->in, start), "");
    name_meaning meaning = docblock_resolve(p, NAME_OF_PARAMETER, name);
    if (meaning.type)
        return meaning.type;
    return make_named(p, PHLAT_KIND_VARIABLE, meaning.name ? meaning.name : intern_token(p, name),
                      0);
}

ref parse_variable(parser *p) {
    const char *start = p->in.at;
    if (!starts_word(scanner_peek(&p->in, 1)) && !is_quote(scanner_peek(&p->in, 1)))
        scanner_expected(&p->in, "a type");
    scanner_advance(&p->in, 1);
    token name = take_name(p, false, "a name");
    token whole = scanner_since(&p->in, start);
    if (!token_is(whole, "$this"))
        return parse_parameter(p, name, start);
    if (touches(p, '('))
        return parse_late_bound(p, PHLAT_OBJECT_THIS);
    return scanner_accept_all(&p->in, "::") ? parse_member(p, whole) : parse_reference(p, whole);
}

/* The names that mean more before a bracket. */
static ref parse_call(parser *p, token name, const char *start) {
    if ((token_is(name, "closure") || token_is(name, "\\closure")) && signature_follows(p))
        return parse_callable(p, PHLAT_CALLABLE_CLOSURE);
    if (token_is(name, "static") && touches(p, '('))
        return parse_late_bound(p, PHLAT_OBJECT_STATIC);
    if (token_is(name, "func_num_args") && scanner_accept_all(&p->in, "()"))
        return parse_parameter(p, scanner_since(&p->in, start), start);
    return 0;
}

/* ---- Keywords ---- */

/* Axes may also stand apart, as in `truthy lowercase string`. */
static bool take_spaced_keyword(parser *p, token word, keyword *out) {
    char joined[KEYWORD_MAX_LENGTH];
    size_t length = 0;
    scanner ahead = p->in;
    while (word.length > 0 && length + word.length < sizeof joined) {
        memcpy(joined + length, word.at, word.length);
        length += word.length;
        token next = scanner_name(&ahead, false);
        if (!keyword_is_axis(word) || next.length == 0 || token_is(next, "is"))
            break;
        joined[length++] = '-';
        scanner_advance(&ahead, next.length);
        word = next;
    }
    if (!keyword_find((token){joined, length}, out))
        return false;
    p->in = ahead;
    return true;
}

/* The type that a word means by itself, or 0 if it is a name. */
static ref parse_reserved(parser *p, token word) {
    keyword found;
    if (!p->docblock && starts_word(scanner_peek(&p->in, 0)) &&
        take_spaced_keyword(p, word, &found))
        return parse_keyword(p, found, word.at);
    if (keyword_find(word, &found)) {
        name_meaning shadow = {0};
        if (found.soft)
            shadow = docblock_resolve(p, NAME_LIKE_KEYWORD, word);
        return shadow.name || shadow.type ? with_arguments(p, shadow)
                                          : parse_keyword(p, found, word.at);
    }
    if (word.length == 3 && (memcmp(word.at, "INF", 3) == 0 || memcmp(word.at, "NAN", 3) == 0))
        return make_float(p->s, word.at[0] == 'I' ? (double)INFINITY : (double)NAN);
    if (looks_like_keyword(word))
        scanner_reject(&p->in, "unknown type ", word, "");
    return 0;
}

ref parse_word(parser *p) {
    const char *start = p->in.at;
    token name = take_class_name(p, true);
    char next = scanner_peek(&p->in, 0);
    if (next == ':' && scanner_accept_all(&p->in, "::"))
        return parse_member(p, name);
    if (!p->docblock && touches(p, '@') && scanner_accept(&p->in, '@'))
        return parse_template(p, name);

    bool qualified = *start == '\\' || memchr(name.at, '\\', name.length);
    ref type = qualified ? 0 : parse_reserved(p, name);
    if (!type && (next == '(' || next == '<'))
        type = parse_call(p, name, start);
    if (type)
        return type;
    if (memchr(name.at, '*', name.length))
        return make_named(p, PHLAT_KIND_GLOBAL_REFERENCE, intern_token(p, name), 0);
    return parse_reference(p, name);
}
