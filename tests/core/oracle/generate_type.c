#include "core/oracle/recipe.h"
#include "core/oracle/spell.h"

enum { MAX_SIZE = 40 };

static const tree *spelled(const char *text) {
    const tree *type = read_type(text);
    if (!type) {
        give_up("cannot read", text);
    }
    return type;
}

/* ---- Scalars --------------------------------------------------------------------------------- */

static const tree *draw_integers(void) {
    static const int64_t bounds[] = {
        INT64_MIN, INT64_MIN, INT64_MIN + 1, -2,        -1,       0, 0, 1, 1, 2,
        3,         10,        INT64_MAX - 1, INT64_MAX, INT64_MAX};
    int64_t a = PICK(bounds);
    int64_t b = one_in(3) ? a : PICK(bounds);
    return one_in(5) ? keyword("int") : range(a < b ? a : b, a < b ? b : a);
}

static const tree *draw_strings(void) {
    static const char *const texts[] = {
        "",     "",     "0",   "0",    "1",   "-1",  "01",  "0.0",
        "1e1",  "1E1",  " 1",  "1 ",   "1.",  ".",   "1e",  "0x1A",
        "a",    "b",    "foo", "foo",  "FOO", "Foo", "a b", "_",
        "it's", "A::b", "\n1", "\xff", "\\",  "One", "-0",  "9223372036854775808",
    };
    if (one_in(2)) {
        return exactly(string_value(PICK(texts)));
    }
    unsigned axes = 0;
    for (int count = roll(4); count > 0; count--) {
        axes |= 1U << roll(5);
    }
    return strings_with(axes);
}

const tree *draw_enum(void) {
    unsigned enums = classes_of_kind(ENUM);
    if (!enums) {
        return keyword("null");
    }
    int index = any_of(enums);
    int count = the_world.classes[index].case_count;
    const char *name = case_names[roll(count ? count : MAX_CASES)];
    return one_in(3) ? class_tree(index) : grow((tree){IS_CASE, .index = index, .text = name});
}

static const tree *draw_scalar(void) {
    static const char *const words[] = {
        "null",  "null",  "void",   "bool",           "bool",         "true",        "false",
        "mixed", "never", "scalar", "numeric",        "array-key",    "int",         "string",
        "float", "int",   "string", "non-null-mixed", "truthy-mixed", "falsy-mixed",
    };
    static const char *const floats[] = {"float", "non-zero-float", "0.0",    "-0.0", "1.0",
                                         "1.5",   "-2.5",           "1.0E+25"};
    static const char *const kinds[] = {NULL, NULL, "stream", "curl", "gd image"};
    switch (roll(14)) {
    case 0:
    case 1:
    case 2:
        return draw_integers();
    case 3:
    case 4:
    case 5:
        return draw_strings();
    case 6:
        return spelled(PICK(floats));
    case 7:
        return draw_enum();
    case 8: {
        unsigned states = 1 + (unsigned)roll(3);
        return grow((tree){IS_RESOURCE, states, .text = PICK(kinds)});
    }
    default:
        return spelled(PICK(words));
    }
}

/* ---- Structures ------------------------------------------------------------------------------ */

/* Parts come mostly from a few small types, so that they are often equal or cover one another. */
const tree *draw_part(recipe how) {
    static const char *const common[] = {"int",  "int",   "string", "int|string", "bool",
                                         "true", "false", "mixed",  "null",       "int|null"};
    if ((how.about == TEMPLATE_THEME || how.about == ALIAS_THEME) && one_in(2)) {
        return draw_type((recipe){how.about, 0});
    }
    if (one_in(2)) {
        return spelled(PICK(common));
    }
    theme about = how.room == 0 || one_in(2) ? SCALAR_THEME : one_in(2) ? how.about : any_theme();
    return draw_type((recipe){about, how.room > 0 ? how.room - 1 : 0});
}

static const tree *draw_key_type(recipe how) {
    static const char *const keys[] = {"array-key",      "array-key", "int",     "string",
                                       "int<0, max>",    "0|1",       "'a'|'b'", "'a'",
                                       "numeric-string", "'1'",       "'0'|'a'"};
    return one_in(5) ? draw_part(how) : spelled(PICK(keys));
}

static const tree *draw_array(recipe how) {
    static const char *const keys[] = {"a", "b", "0", "1", "b c", "-1"};
    bool list = one_in(2);
    bool shape = !one_in(3);
    bool sealed = shape && !one_in(3);
    tree_part parts[FIRST_ENTRY + COUNT(keys)] = {{list ? range(0, INT64_MAX) : nothing()},
                                                  {nothing()}};
    if (!sealed) {
        parts[0].type = list ? parts[0].type : draw_key_type(how);
        parts[1].type = draw_part(how);
    }
    int count = FIRST_ENTRY;
    unsigned flags = 0;
    for (int i = 0, length = roll(4); shape && i < (list ? length : COUNT(keys)); i++) {
        if (list || one_in(i < 2 ? 2 : 2 * i)) {
            flags = one_in(4) ? OPTIONAL : list ? flags : 0;
            parts[count++] =
                (tree_part){draw_part(how), list ? int_value(i) : key_value(keys[i]), flags};
        }
    }
    flags = (list ? LIST : 0) | (one_in(5) ? NON_EMPTY : 0);
    return grow((tree){IS_ARRAY, flags, .count = count, .parts = parts});
}

static const tree *draw_iterable(recipe how) {
    tree_part parts[2] = {{one_in(3) ? anything() : draw_key_type(how)}};
    parts[1].type = draw_part(how);
    return grow((tree){IS_ITERABLE, .count = 2, .parts = parts});
}

static int any_class(void) {
    bool built_in = the_world.count == FIRST_DRAWN || one_in(6);
    return built_in ? roll(FIRST_DRAWN) : FIRST_DRAWN + roll(the_world.count - FIRST_DRAWN);
}

static const tree *draw_within(const tree *bound) {
    if (bound->may & OBJECTS) {
        return one_in(5) ? bound : class_tree(any_class());
    }
    return one_in(5) ? bound : one_in(2) ? draw_integers() : draw_strings();
}

unsigned any_use_site_variance(void) {
    static const unsigned variances[] = {AT_MOST, AT_MOST, AT_LEAST, AT_LEAST, AT_MOST | AT_LEAST};
    return PICK(variances);
}

const tree *draw_instance(int index, recipe how) {
    const class_like *c = &the_world.classes[index];
    tree_part arguments[MAX_PARAMETERS] = {{0}};
    int count = one_in(5) ? 0 : c->parameter_count;
    for (int i = 0; i < count; i++) {
        arguments[i].type = c->bounds[i] ? draw_within(c->bounds[i]) : draw_part(how);
        arguments[i].flags =
            one_in(c->variances[i] == INVARIANT ? 3 : 12) ? any_use_site_variance() : 0;
    }
    return grow((tree){IS_CLASS, .index = index, .count = count, .parts = arguments});
}

static const tree *draw_shape(recipe how) {
    tree_part parts[PROPERTY_EXTRA];
    int count = 0;
    for (int i = 0; i < PROPERTY_EXTRA; i++) {
        if (one_in(i <= PROPERTY_B ? 2 : 8)) {
            parts[count] = (tree_part){draw_part(how), int_value(i)};
            parts[count++].flags = one_in(4) ? OPTIONAL : 0;
        }
    }
    return grow((tree){IS_SHAPE, one_in(4) ? SEALED : 0, .count = count, .parts = parts});
}

static const tree *draw_object(recipe how) {
    switch (roll(16)) {
    case 0:
        return keyword("object");
    case 1:
        return grow((tree){IS_HAS_METHOD, .index = roll(METHOD_COUNT)});
    case 2:
        return grow((tree){IS_HAS_PROPERTY, .index = roll(PROPERTY_EXTRA)});
    case 3:
    case 4:
        return draw_shape(how);
    case 5:
        return one_in(2) ? draw_enum() : draw_iterable(how);
    default:
        return draw_instance(any_class(), how);
    }
}

static const tree *draw_callable(recipe how) {
    static const char *const bare[] = {
        "callable",     "callable", "callable-string", "Closure", "has-method<__invoke>",
        "pure-callable"};
    if (one_in(4)) {
        return spelled(PICK(bare));
    }
    tree_part parts[4] = {{draw_part(how)}};
    int count = 1 + (one_in(2) ? 1 : roll(4));
    for (int i = 1; i < count; i++) {
        parts[i].type = draw_part(how);
        parts[i].flags = one_in(5) ? OPTIONAL : parts[i - 1].flags & OPTIONAL;
        parts[i].flags = i == count - 1 && one_in(6) ? VARIADIC : parts[i].flags;
        parts[i].flags |= one_in(25) ? BY_REFERENCE : 0;
    }
    unsigned flags = one_in(4) ? CLOSURES : one_in(8) ? PURE : 0;
    return grow((tree){IS_CALLABLE, flags, .count = count, .parts = parts});
}

static const tree *draw_name(void) {
    int index = any_class();
    if (one_in(5) && !has(UNKNOWN_NAMES, index)) {
        const char *name = the_world.classes[index].name;
        prose respelled = {0};
        put_format(&respelled, "%s%c%s", one_in(2) ? "\\" : "", name[0] - 'A' + 'a', name + 1);
        return one_in(3) ? exactly(string_value(respelled.bytes))
                         : grow((tree){IS_LITERAL, one_in(2), .literal = string_value(name)});
    }
    if (one_in(5)) {
        return one_in(3) ? strings_with(CALLS | (one_in(2) ? 1U << roll(5) : 0)) : draw_strings();
    }
    const tree *bound = class_tree(index);
    if (one_in(6)) {
        const tree *other = class_tree(any_class());
        bound = one_in(2) ? either(bound, other) : both(bound, other);
    }
    unsigned kinds = one_in(2) ? ANY_KIND : one_in(2) ? 1U << CLASS : 1U << roll(KIND_COUNT);
    return grow((tree){IS_CLASS_STRING, kinds, .count = !one_in(4), .parts = &(tree_part){bound}});
}

static const tree *draw_template(recipe how) {
    int owner = one_in(6) ? any_class() : NO_CLASS;
    if (owner < FIRST_DRAWN || the_world.classes[owner].parameter_count == 0) {
        const tree *bound = one_in(3) ? draw_part((recipe){ANY_THEME, how.room}) : NULL;
        return template_tree(NO_CLASS, one_in(3), bound);
    }
    return template_tree(owner, 0, NULL);
}

static const tree *draw_alias(recipe how) {
    if (how.room > 0 && one_in(3)) {
        return one_in(2) ? draw_array(how) : one_in(2) ? draw_object(how) : draw_callable(how);
    }
    return the_world.alias_count ? alias_tree(roll(the_world.alias_count)) : draw_scalar();
}

/* ---- Whole types ----------------------------------------------------------------------------- */

theme any_theme(void) {
    static const theme themes[] = {ANY_THEME,      SCALAR_THEME, SCALAR_THEME,   ARRAY_THEME,
                                   ARRAY_THEME,    OBJECT_THEME, OBJECT_THEME,   OBJECT_THEME,
                                   CALLABLE_THEME, NAME_THEME,   TEMPLATE_THEME, ALIAS_THEME};
    return PICK(themes);
}

static const tree *draw_atom(recipe how) {
    theme about = how.about;
    bool stray = about != SCALAR_THEME && one_in(about == TEMPLATE_THEME && how.room ? 2 : 8);
    while (about == ANY_THEME || stray) {
        about = any_theme();
        stray = false;
    }
    switch (about) {
    case ARRAY_THEME:
        return one_in(10) ? draw_iterable(how) : draw_array(how);
    case OBJECT_THEME:
        return draw_object(how);
    case CALLABLE_THEME:
        return draw_callable(how);
    case NAME_THEME:
        return draw_name();
    case TEMPLATE_THEME:
        return draw_template(how);
    case ALIAS_THEME:
        return draw_alias(how);
    default:
        return draw_scalar();
    }
}

const tree *draw_type(recipe how) {
    int dice = roll(how.room > 0 ? 10 : 30);
    recipe inner = {how.about, how.room > 0 ? how.room - one_in(2) : 0};
    if (dice > 3) {
        return draw_atom(how);
    }
    const tree *left = draw_type(inner);
    if (dice == 0) {
        return wrap(IS_NOT, left);
    }
    const tree *right = draw_type(inner);
    return dice == 1 ? pair(IS_AND, left, one_in(2) ? wrap(IS_NOT, right) : right)
                     : pair(IS_OR, left, right);
}

const tree *generate_type(theme about) {
    const tree *type;
    do {
        type = draw_type((recipe){about, about == SCALAR_THEME ? 3 : 2});
    } while (type->size > MAX_SIZE);
    return type;
}

const tree *generate_argument(const tree *bound) {
    const tree *type;
    do {
        type = bound        ? draw_within(bound)
               : one_in(4)  ? class_tree(any_class())
               : one_in(16) ? draw_alias((recipe){ALIAS_THEME, 0})
                            : draw_part((recipe){SCALAR_THEME, 0});
    } while (type->mentions & TEMPLATES);
    return type;
}
