/* Arrays, lists and object shapes. */
#include "io/notation/parser.h"

void parse_key_and_value(parser *p, phlat_kind kind, const char *start, part out[static 2]) {
    ref any_key = kind == PHLAT_KIND_ITERABLE ? PHLAT_MIXED : PHLAT_ARRAY_KEY;
    out[PART_KEY] = (part){any_key};
    out[PART_VALUE] = (part){PHLAT_MIXED};
    part_list given = parse_arguments(p);
    /* Docblocks often say `list<int, V>`, and mean no more by it. */
    bool value_only = kind == PHLAT_KIND_LIST && !p->docblock;
    if (given.count > (value_only ? 1 : 2))
        scanner_reject(&p->in, "too many arguments in ", scanner_since(&p->in, start), "");
    if (given.count > 0)
        out[PART_VALUE].type = given.at[given.count - 1].type;
    bool wildcard_key = given.count == 2 && (given.at[0].flow || given.at[0].flags) &&
                        given.at[0].type == PHLAT_MIXED;
    if (given.count == 2 && !wildcard_key)
        out[PART_KEY].type = given.at[0].type;
}

static bool accept_shape(parser *p) {
    return scanner_peek(&p->in, 0) == '{' && !docblock_sees_prose(p) && scanner_accept(&p->in, '{');
}

/* Whether `:` or `?:` stands next. */
static bool sees_colon(scanner in) {
    (void)scanner_accept(&in, '?');
    return scanner_peek(&in, 0) == ':' && scanner_peek(&in, 1) != ':';
}

/* The key of the entry that stands next, or 0 with nothing consumed if it has none. */
static ref parse_key(parser *p, bool constants) {
    scanner before = p->in;
    token word = scanner_name(&p->in, false);
    ref key = 0;
    if (is_quote(scanner_peek(&p->in, 0)))
        key = scanner_string(&p->in);
    else if (scanner_sees_number(&p->in))
        key = scanner_number(&p->in);
    else
        scanner_advance(&p->in, word.length);

    if (word.length > 0 && sees_colon(p->in))
        return make_string(p->s, word.at, word.length);
    if (constants && word.length > 0 && scanner_sees(&p->in, "::")) {
        p->in = before;
        key = parse_word(p);
    }
    if (key && kind_of(key) != PHLAT_KIND_FLOAT && sees_colon(p->in))
        return key;
    p->in = before;
    return 0;
}

/* A key that is any other constant stands in square brackets: `array{[E_ALL]: int}`. */
static ref parse_bracketed_key(parser *p) {
    scanner before = p->in;
    ref key = parse_type(p);
    bool constant = kind_of(key) >= PHLAT_KIND_ALIAS && kind_of(key) != KIND_UNION;
    bool class_name = kind_of(key) == PHLAT_KIND_CLASS_STRING && element_of(p->s, key)->is.name;
    if (!constant && !class_name)
        scanner_expected(&before, "a constant");
    scanner_expect(&p->in, ']');
    return key;
}

static part parse_entry(parser *p, ref key) {
    part entry = {.key = key, .flags = scanner_accept(&p->in, '?') ? PHLAT_PART_OPTIONAL : 0};
    scanner_expect(&p->in, ':');
    entry.type = parse_type(p);
    return entry;
}

typedef struct {
    phlat_kind kind;
    part_list parts;
    int64_t next_index; /* For an entry without a key, as in a PHP array. */
    bool keyed;
} shape;

static void parse_array_entry(parser *p, shape *so_far) {
    scanner before = p->in;
    ref key = scanner_accept(&p->in, '[') ? parse_bracketed_key(p) : parse_key(p, true);
    if (key && kind_of(key) == PHLAT_KIND_STRING && type_has(p->s, key, IS_DECIMAL))
        key = notation_parse(p->s, string_bytes(p->s, key).at, string_bytes(p->s, key).length);
    so_far->keyed = so_far->keyed || key;
    part entry = key ? parse_entry(p, key) : (part){parse_type(p)};
    if (!key)
        entry.key = make_int(p->s, so_far->next_index);
    int64_t index = is_int_literal(p->s, entry.key) ? element_of(p->s, entry.key)->is.lo : -1;
    if (so_far->kind == PHLAT_KIND_LIST && index < 0)
        scanner_expected(&before, "an index from 0 as the key of a list");
    if (index >= so_far->next_index && index < INT64_MAX)
        so_far->next_index = index + 1;
    part_list_push(p, &so_far->parts, entry);
}

/* After `...`: nothing, `<V>` or `<K, V>`, before which Psalm also allows `array` or `list`. */
static void parse_rest(parser *p, shape *so_far, const char *start) {
    if (!scanner_accept_word(&p->in, "array"))
        (void)scanner_accept_word(&p->in, "list");
    parse_key_and_value(p, so_far->kind, start, so_far->parts.at);
    (void)scanner_accept(&p->in, ',');
    scanner_expect(&p->in, '}');
}

static ref parse_array_shape(parser *p, phlat_kind kind, uint32_t flags) {
    shape so_far = {kind};
    part_list_push(p, &so_far.parts, (part){PHLAT_NEVER});
    part_list_push(p, &so_far.parts, (part){PHLAT_NEVER});
    bool sealed = true;
    for (bool more = !scanner_accept(&p->in, '}'); more; more = sealed && list_goes_on(p, '}')) {
        const char *start = p->in.at;
        sealed = !scanner_accept_all(&p->in, "...");
        if (sealed)
            parse_array_entry(p, &so_far);
        else
            parse_rest(p, &so_far, start);
    }
    /* `array{int, string}` is a list. */
    if (sealed && !so_far.keyed)
        kind = PHLAT_KIND_LIST;
    if (sealed && p->docblock && p->docblock->open_shapes &&
        so_far.parts.count > PART_FIRST_ENTRY) {
        kind = so_far.kind;
        so_far.parts.at[PART_KEY].type = PHLAT_ARRAY_KEY;
        so_far.parts.at[PART_VALUE].type = PHLAT_MIXED;
    }
    return make_element(p->s, kind, (payload){.flags = flags}, so_far.parts.at, so_far.parts.count);
}

ref parse_array(parser *p, phlat_kind kind, uint32_t flags, const char *start) {
    if (accept_shape(p)) {
        p->brackets++;
        ref type = parse_array_shape(p, kind, flags);
        p->brackets--;
        return type;
    }
    part parts[2];
    parse_key_and_value(p, kind, start, parts);
    return make_element(p->s, kind, (payload){.flags = flags}, parts, 2);
}

ref parse_object_shape(parser *p, uint32_t flags) {
    if (!accept_shape(p)) {
        if (flags & PHLAT_SHAPE_SEALED)
            scanner_expected(&p->in, "'{'");
        return PHLAT_OBJECT;
    }
    part_list properties = {0};
    for (bool more = !scanner_accept(&p->in, '}'); more; more = list_goes_on(p, '}')) {
        if (!(flags & PHLAT_SHAPE_SEALED) && scanner_accept_all(&p->in, "..."))
            continue;
        ref key = parse_key(p, false);
        if (!key)
            scanner_expected(&p->in, "a property such as 'name: int'");
        part_list_push(p, &properties, parse_entry(p, key));
    }
    return make_element(p->s, PHLAT_KIND_OBJECT_SHAPE, (payload){.flags = flags}, properties.at,
                        properties.count);
}
