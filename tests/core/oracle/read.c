/* Reads what phlat prints: the first spelling of each form in the notation, and nothing else. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "core/oracle/spell.h"

enum { MAX_MEMBERS = 512, MAX_ENTRIES = 32 };

/* ---- Tokens ---------------------------------------------------------------------------------- */

static bool sees(cursor *in, const char *token) {
    while (*in->at == ' ') {
        in->at++;
    }
    return !in->failed && *in->at == *token && strncmp(in->at, token, strlen(token)) == 0;
}

bool take(cursor *in, const char *token) {
    bool there = sees(in, token);
    in->at += there ? strlen(token) : 0;
    return there;
}

void demand(cursor *in, const char *token) {
    in->failed |= !take(in, token);
}

const char *take_word(cursor *in) {
    const char *start = in->at += strspn(in->at, " ");
    while (isalnum((unsigned char)*in->at) || (unsigned char)*in->at >= 0x80 ||
           (*in->at && strchr("_-\\", *in->at))) {
        in->at++;
    }
    return copy_text(start, (size_t)(in->at - start));
}

int one_of(cursor *in, const char *word, const char *const *names, int count) {
    int index = index_of(word, names, count);
    in->failed |= index < 0;
    return index < 0 ? 0 : index;
}

/* A name prints as the world declares it. */
int known_class(cursor *in, const char *word) {
    int index = class_named(word);
    in->failed |= index == NO_CLASS || strcmp(word, the_world.classes[index].name) != 0;
    return index == NO_CLASS ? GHOST : index;
}

/* The byte that follows a backslash in PHP's quotes. */
static char take_escape(cursor *in, char quote) {
    static const char letters[] = "nrtvef$";
    const char *letter = quote == '"' && *in->at ? strchr(letters, *in->at) : NULL;
    if (letter) {
        in->at++;
        return "\n\r\t\v\033\f$"[letter - letters];
    }
    if (quote == '"' && *in->at == 'x' && strspn(in->at + 1, "0123456789abcdefABCDEF") >= 2) {
        in->at += 3;
        return (char)strtol(copy_text(in->at - 2, 2), NULL, 16);
    }
    return *in->at == quote || *in->at == '\\' ? *in->at++ : '\\';
}

static const char *take_quoted(cursor *in) {
    char quote = *in->at++;
    char *bytes = scratch(strlen(in->at) + 1);
    for (char *end = bytes; *in->at && *in->at != quote; end++) {
        *end = *in->at++;
        *end = *end == '\\' ? take_escape(in, quote) : *end;
    }
    in->failed |= *in->at != quote;
    in->at += *in->at == quote;
    return bytes;
}

const value *take_constant(cursor *in) {
    if (sees(in, "'") || sees(in, "\"")) {
        return string_value(take_quoted(in));
    }
    if (!isdigit((unsigned char)in->at[*in->at == '-'])) {
        return NULL;
    }
    char *end;
    const value *number = int_value(strtoll(in->at, &end, 10));
    if ((*end == '.' && end[1] != '.') || *end == 'E' || *end == 'e') {
        number = real_value(strtod(in->at, &end));
    }
    in->at = end;
    return number;
}

/* ---- Types ----------------------------------------------------------------------------------- */

static const tree *take_operand(cursor *in);

static bool strip(const char **word, const char *prefix) {
    bool there = strncmp(*word, prefix, strlen(prefix)) == 0;
    *word += there ? strlen(prefix) : 0;
    return there;
}

static int take_arguments(cursor *in, tree_part *parts, int most) {
    int count = 0;
    if (take(in, "<")) {
        do {
            parts[count].flags = take(in, "covariant ")       ? AT_MOST
                                 : take(in, "contravariant ") ? AT_LEAST
                                                              : 0;
            bool any = take(in, "*") || take(in, "?");
            parts[count].flags |= any ? AT_MOST | AT_LEAST : 0;
            parts[count++].type = any ? anything() : take_type(in);
        } while (count < most && take(in, ","));
        demand(in, ">");
    }
    return count;
}

static int64_t take_bound(cursor *in, const char *word, int64_t extreme) {
    const value *bound = take(in, word) ? int_value(extreme) : take_constant(in);
    in->failed |= !bound || bound->family != INTS;
    return bound ? bound->integer : 0;
}

static const tree *take_range(cursor *in) {
    int64_t min = take_bound(in, "min", INT64_MIN);
    demand(in, ",");
    int64_t max = take_bound(in, "max", INT64_MAX);
    demand(in, ">");
    return range(min, max);
}

/* Reads `key: type` or `key?: type`; a bare type has the key `position`. */
static tree_part take_entry(cursor *in, int position) {
    cursor start = *in;
    const value *key = take_constant(in);
    key = key ? key : string_value(take_word(in));
    tree_part part = {.key = key->family == STRINGS ? key_value(key->text) : key};
    part.flags = take(in, "?") ? OPTIONAL : 0;
    if (sees(in, "::") || !take(in, ":")) {
        *in = start;
        part = (tree_part){.key = int_value(position)};
    }
    part.type = take_type(in);
    return part;
}

static void take_rest(cursor *in, tree_part *parts, bool list) {
    parts[0].type = list ? range(0, INT64_MAX) : keyword("array-key");
    parts[1].type = anything();
    int count = take_arguments(in, parts + list, FIRST_ENTRY - list);
    in->failed |= count == 1 && !list;
}

static const tree *take_array(cursor *in, unsigned flags) {
    tree_part parts[MAX_ENTRIES] = {{flags & LIST ? range(0, INT64_MAX) : nothing()}, {nothing()}};
    int count = FIRST_ENTRY;
    if (!take(in, "{")) {
        take_rest(in, parts, flags & LIST);
    } else if (!take(in, "}")) {
        do {
            if (take(in, "...")) {
                take_rest(in, parts, flags & LIST);
                break;
            }
            parts[count] = take_entry(in, count - FIRST_ENTRY);
        } while (++count < MAX_ENTRIES && take(in, ","));
        demand(in, "}");
    }
    return grow((tree){IS_ARRAY, flags, .count = count, .parts = parts});
}

static const tree *take_shape(cursor *in, unsigned flags) {
    tree_part parts[PROPERTY_COUNT];
    int count = 0;
    while (!in->failed && !sees(in, "}") && count < PROPERTY_COUNT) {
        parts[count] = take_entry(in, count);
        const char *name = parts[count].key->text;
        parts[count++].key =
            int_value(one_of(in, name ? name : "", property_names, PROPERTY_COUNT));
        take(in, ",");
    }
    demand(in, "}");
    return grow((tree){IS_SHAPE, flags, .count = count, .parts = parts});
}

static tree_part take_parameter(cursor *in) {
    tree_part part = {take_type(in)};
    part.flags |= take(in, "&") ? BY_REFERENCE : 0;
    part.flags |= take(in, "...") ? VARIADIC : 0;
    if (take(in, "$")) {
        take_word(in);
    }
    part.flags |= take(in, "=") ? OPTIONAL : 0;
    return part;
}

static const tree *take_callable(cursor *in, unsigned flags) {
    tree_part parts[MAX_ENTRIES];
    int count = 0;
    if (take(in, "(")) {
        for (count = 1; !in->failed && !sees(in, ")") && count < MAX_ENTRIES; take(in, ",")) {
            parts[count++] = take_parameter(in);
        }
        demand(in, ")");
        demand(in, ":");
        parts[0] = (tree_part){take_operand(in)};
    }
    return grow((tree){IS_CALLABLE, flags, .count = count, .parts = parts});
}

static const tree *take_resource(cursor *in, unsigned states) {
    tree fields = {IS_RESOURCE, states};
    if (take(in, "<")) {
        const value *quoted = take_constant(in);
        fields.text = quoted ? quoted->text : take_word(in);
        demand(in, ">");
    }
    return grow(fields);
}

static const tree *take_member_test(cursor *in, form test, const char *const *names, int count) {
    demand(in, "<");
    int index = one_of(in, take_word(in), names, count);
    demand(in, ">");
    return grow((tree){test, .index = index});
}

static const tree *take_generic(cursor *in, tree fields, int most) {
    tree_part parts[MAX_PARAMETERS] = {{anything()}, {anything()}};
    fields.count = most ? take_arguments(in, parts, most) : 0;
    fields.count = fields.form == IS_ITERABLE ? most : fields.count;
    fields.parts = parts;
    return grow(fields);
}

static const tree *take_template(cursor *in, const char *name) {
    int which = one_of(in, name, parameter_names, MAX_PARAMETERS);
    int owner = take(in, "f()") ? NO_CLASS : known_class(in, take_word(in));
    return template_tree(owner, which, take(in, "of ") ? take_type(in) : NULL);
}

static const tree *take_class(cursor *in, const char *name) {
    int index = known_class(in, name);
    if (!take(in, "::")) {
        return take_generic(in, (tree){IS_CLASS, .index = index},
                            the_world.classes[index].parameter_count);
    }
    const char *member = take_word(in);
    if (strcmp(member, "class") == 0) {
        return exactly(string_value(name));
    }
    member = case_names[one_of(in, member, case_names, MAX_CASES)];
    return grow((tree){IS_CASE, .index = index, .text = member});
}

/* A word that ends in `string`, or NULL. */
static const tree *take_string_type(cursor *in, const char *word) {
    static const char *const kinds[] = {"class-string", "interface-string", "enum-string",
                                        "trait-string", "class-like-string"};
    static const char *const axes[] = {"non-empty-", "truthy-",  "lowercase-",
                                       "uppercase-", "numeric-", "callable-"};
    int kind = index_of(word, kinds, COUNT(kinds));
    if (kind >= 0) {
        return take_generic(in, (tree){IS_CLASS_STRING, kind < KIND_COUNT ? 1U << kind : ANY_KIND},
                            1);
    }
    unsigned flags = 0;
    for (int i = 0; i < COUNT(axes); i++) {
        if (strip(&word, axes[i])) {
            flags |= i < COUNT(axes) - 1 ? 1U << i : CALLS;
            i = -1;
        }
    }
    return strcmp(word, "string") == 0 ? strings_with(flags) : NULL;
}

static const tree *plain_word(const char *word) {
    static const char *const words[] = {"false",        "true",    "falsy-mixed",
                                        "truthy-mixed", "numeric", "non-zero-float"};
    static const value booleans[] = {{BOOLS, .integer = 0}, {BOOLS, .integer = 1}};
    static const tree meanings[] = {
        {IS_LITERAL, .literal = &booleans[0]},
        {IS_LITERAL, .literal = &booleans[1]},
        {IS_TRUTHINESS, 0},
        {IS_TRUTHINESS, 1},
        {IS_NUMERIC},
        {IS_NON_ZERO},
    };
    int index = index_of(word, words, COUNT(words));
    return index < 0 ? keyword(word) : grow(meanings[index]);
}

/* A type that starts with one of the notation's words and may go on, or NULL. */
static const tree *take_compound(cursor *in, const char *word) {
    static const struct {
        const char *word;
        const tree *(*take)(cursor *, unsigned flags);
        unsigned flags;
    } starts[] = {
        {"array", take_array, 0},
        {"list", take_array, LIST},
        {"non-empty-array", take_array, NON_EMPTY},
        {"non-empty-list", take_array, NON_EMPTY | LIST},
        {"callable", take_callable, 0},
        {"pure-callable", take_callable, PURE},
        {"pure-Closure", take_callable, PURE | CLOSURES},
        {"resource", take_resource, OPEN | CLOSED},
        {"open-resource", take_resource, OPEN},
        {"closed-resource", take_resource, CLOSED},
    };
    for (int i = 0; i < COUNT(starts); i++) {
        if (strcmp(word, starts[i].word) == 0) {
            return starts[i].take(in, starts[i].flags);
        }
    }
    if (strcmp(word, "has-method") == 0) {
        return take_member_test(in, IS_HAS_METHOD, method_names, METHOD_COUNT);
    }
    if (strcmp(word, "has-property") == 0) {
        return take_member_test(in, IS_HAS_PROPERTY, property_names, PROPERTY_COUNT);
    }
    if (strcmp(word, "Closure") == 0 && sees(in, "(")) {
        return take_callable(in, CLOSURES);
    }
    return strcmp(word, "iterable") == 0 ? take_generic(in, (tree){IS_ITERABLE}, 2)
                                         : take_string_type(in, word);
}

static const tree *take_named(cursor *in) {
    const char *word = take_word(in);
    if (take(in, "@")) {
        return take_template(in, word);
    }
    if (index_of(word, alias_names, the_world.alias_count) >= 0) {
        return alias_tree(index_of(word, alias_names, the_world.alias_count));
    }
    if (strcmp(word, "int") == 0 && take(in, "<")) {
        return take_range(in);
    }
    bool sealed = strcmp(word, "sealed-object") == 0;
    if ((sealed || strcmp(word, "object") == 0) && take(in, "{")) {
        return take_shape(in, sealed ? SEALED : 0);
    }
    const tree *type = plain_word(word);
    type = type ? type : take_compound(in, word);
    return type ? type : take_class(in, word);
}

static const tree *take_operand(cursor *in) {
    if (take(in, "!")) {
        return wrap(IS_NOT, take_operand(in));
    }
    if (take(in, "(")) {
        const tree *inner = take_type(in);
        demand(in, ")");
        return inner;
    }
    const value *constant = take_constant(in);
    return constant ? exactly(constant) : take_named(in);
}

/* The `&` of a parameter that is passed by reference combines nothing. */
static const tree *take_combination(cursor *in, form combinator) {
    tree_part parts[MAX_MEMBERS];
    int count = 0;
    do {
        const tree *part = combinator == IS_OR ? take_combination(in, IS_AND) : take_operand(in);
        parts[count++] = (tree_part){part};
    } while (count < MAX_MEMBERS && !sees(in, "&$") && !sees(in, "&...") && !sees(in, "&,") &&
             !sees(in, "&)") && !sees(in, "&=") && take(in, combinator == IS_OR ? "|" : "&"));
    return count == 1 ? parts[0].type : grow((tree){combinator, .count = count, .parts = parts});
}

const tree *take_type(cursor *in) {
    return take_combination(in, IS_OR);
}

const tree *read_type(const char *text) {
    cursor in = {text};
    const tree *type = take_type(&in);
    return in.failed || *in.at ? NULL : type;
}
