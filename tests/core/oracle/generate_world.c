#include <string.h>

#include "core/oracle/generate.h"
#include "core/oracle/search.h"

enum { FEWEST_DRAWN = 7 };

static const char *const drawn_names[MAX_CLASSES - FIRST_DRAWN] = {
    "Ant", "Bee", "Cat", "Dog", "Eel", "Fox", "Gnu", "Hen", "Ibis", "Jay", "Koi", "Lark", "Mole",
};

static class_like *declare(const char *name, class_kind kind) {
    class_like *c = &the_world.classes[the_world.count];
    *c = (class_like){name, kind, .ancestors = 1U << the_world.count};
    the_world.count++;
    return c;
}

static void declare_built_ins(void) {
    class_like *traversable = declare("Traversable", INTERFACE);
    traversable->parameter_count = 2;
    traversable->variances[0] = traversable->variances[1] = COVARIANT;
    class_like *closure = declare("Closure", CLASS);
    closure->final = true;
    closure->methods = 1U << INVOKE;
    declare("Stringable", INTERFACE)->methods = 1U << TO_STRING;
    declare("UnitEnum", INTERFACE);
    class_like *backed = declare("BackedEnum", INTERFACE);
    backed->ancestors |= 1U << UNIT_ENUM;
    backed->parents[backed->parent_count++] = class_tree(UNIT_ENUM);
    /* Whatever an unknown name really is, its instances are those of an interface. */
    declare("Ghost", INTERFACE);
    declare("Phantom", INTERFACE);
}

static int own_index(void) {
    return the_world.count - 1;
}

/* A type that phlat must see to be inhabited, about earlier classes only. */
static const tree *closed_type(const tree *bound) {
    the_world.count--;
    const tree *type = generate_argument(bound);
    while (!find(type, 4)) {
        type = generate_argument(bound);
    }
    the_world.count++;
    return type;
}

/* A type for a place of the given variance, made of the class's own template where that is sound.
 */
static const tree *type_for(const class_like *c, variance place, const tree *bound) {
    int which = roll(MAX_PARAMETERS);
    which = which < c->parameter_count ? which : 0;
    bool sound = c->variances[which] == INVARIANT || c->variances[which] == place;
    if (which >= c->parameter_count || !sound || (bound && c->bounds[which] != bound) ||
        one_in(5)) {
        return !bound && c->parameter_count == 0 && one_in(8) ? class_tree(own_index())
                                                              : closed_type(bound);
    }
    const tree *own = template_tree(own_index(), which, NULL);
    if (bound || !one_in(4)) {
        return own;
    }
    tree_part parts[] = {{range(0, INT64_MAX)}, {own}};
    return one_in(2) ? either(own, keyword("null"))
                     : grow((tree){IS_ARRAY, LIST, .count = FIRST_ENTRY, .parts = parts});
}

/* Passes the arguments of `index` on to its parents; false if one has another argument already. */
static bool pass_arguments_up(object *passed, int index) {
    const class_like *c = &the_world.classes[index];
    for (int which = 0; which < c->parameter_count; which++) {
        if (!passed->arguments[index][which]) {
            passed->arguments[index][which] = template_tree(index, which, NULL);
        }
    }
    for (int i = 0; i < c->parent_count; i++) {
        for (int which = 0; which < c->parents[i]->count; which++) {
            const tree *argument = as_seen_by(c->parents[i]->parts[which].type, passed);
            const tree **known = &passed->arguments[c->parents[i]->index][which];
            if (*known && (*known)->hash != argument->hash) {
                return false;
            }
            *known = argument;
        }
    }
    return true;
}

/* Whether two paths to one ancestor give it different arguments. */
static bool has_conflict(const class_like *c) {
    object passed = {0};
    for (int i = own_index(); i >= 0; i--) {
        if (has(c->ancestors, i) && !pass_arguments_up(&passed, i)) {
            return true;
        }
    }
    return false;
}

static unsigned properties_of(unsigned classes) {
    unsigned properties = 0;
    for (int i = 0; i < the_world.count * PROPERTY_COUNT; i++) {
        bool declared = the_world.classes[i / PROPERTY_COUNT].properties[i % PROPERTY_COUNT];
        properties |= (unsigned)(declared && has(classes, i / PROPERTY_COUNT))
                      << i % PROPERTY_COUNT;
    }
    return properties;
}

static bool may_inherit(const class_like *c, int index) {
    const class_like *parent = &the_world.classes[index];
    unsigned gained = parent->ancestors & ~c->ancestors;
    bool has_parent_class = c->ancestors & classes_of_kind(CLASS) & ~(1U << own_index());
    if (parent->final || has(c->ancestors, index) || gained & (1U << UNIT_ENUM) ||
        properties_of(gained) & (c->kind == ENUM ? ~0U : properties_of(c->ancestors))) {
        return false;
    }
    if (c->kind == ENUM && has(gained, STRINGABLE)) {
        return false;
    }
    switch (parent->kind) {
    case CLASS:
        return c->kind == CLASS && !has_parent_class;
    case TRAIT:
        return c->kind != INTERFACE;
    default:
        return c->kind != TRAIT;
    }
}

static void inherit(class_like *c, int index) {
    const class_like *parent = &the_world.classes[index];
    const class_like before = *c;
    tree_part arguments[MAX_PARAMETERS] = {{0}};
    int count = one_in(10) ? 0 : parent->parameter_count;
    for (int i = 0; i < count; i++) {
        arguments[i].type = type_for(c, parent->variances[i], parent->bounds[i]);
    }
    c->parents[c->parent_count++] =
        grow((tree){IS_CLASS, .index = index, .count = count, .parts = arguments});
    c->ancestors |= parent->ancestors;
    c->methods |= parent->methods;
    if (has_conflict(c)) {
        *c = before;
    }
}

static void add_templates(class_like *c) {
    const tree *bounds[] = {NULL, NULL, NULL, NULL, keyword("array-key"), keyword("object")};
    const variance variances[] = {INVARIANT, INVARIANT, COVARIANT, COVARIANT, CONTRAVARIANT};
    c->parameter_count = one_in(4) ? 2 : 1;
    for (int i = 0; i < c->parameter_count; i++) {
        c->variances[i] = PICK(variances);
        c->bounds[i] = PICK(bounds);
    }
}

static void add_cases(class_like *c) {
    const tree *backings[] = {NULL, keyword("int"), keyword("string")};
    static const char *const texts[MAX_CASES] = {"foo", "", "1"};
    c->final = true;
    c->backing = PICK(backings);
    c->ancestors |= the_world.classes[c->backing ? BACKED_ENUM : UNIT_ENUM].ancestors;
    c->case_count = roll(MAX_CASES + 1);
    c->properties[PROPERTY_VALUE] = c->backing;
    for (int i = 0; c->backing && i < c->case_count; i++) {
        c->case_values[i] = c->backing == keyword("int") ? int_value(i) : string_value(texts[i]);
    }
}

static void add_members(class_like *c) {
    for (int i = 0; i < METHOD_COUNT; i++) {
        c->methods |=
            (unsigned)(one_in(i < SAVE ? 12 : 5) && (i != TO_STRING || c->kind <= INTERFACE)) << i;
    }
    c->ancestors |= (unsigned)has(c->methods, TO_STRING) << STRINGABLE;
    for (int i = PROPERTY_A; i <= PROPERTY_B && c->kind != ENUM; i++) {
        if (one_in(c->kind == CLASS ? 4 : 12) && !has(properties_of(c->ancestors), i)) {
            const tree *type = type_for(c, COVARIANT, NULL);
            bool recursive = type->form == IS_CLASS && type->index == own_index();
            c->properties[i] = recursive ? either(type, keyword("null")) : type;
        }
    }
}

static void draw_class(int number) {
    static const class_kind kinds[] = {CLASS,     CLASS,     CLASS,     CLASS, CLASS, CLASS,
                                       INTERFACE, INTERFACE, INTERFACE, ENUM,  TRAIT};
    static const class_kind firsts[] = {INTERFACE, CLASS, INTERFACE, ENUM};
    class_like *c =
        declare(drawn_names[number], number < COUNT(firsts) ? firsts[number] : PICK(kinds));
    c->kind_unstated = c->kind == INTERFACE && one_in(12);
    c->final = c->kind == CLASS && number > 2 && one_in(2);
    c->abstract = c->kind == CLASS && !c->final && one_in(3);
    if (c->kind == ENUM) {
        add_cases(c);
    } else if (one_in(2)) {
        add_templates(c);
    }
    for (int tries = roll(MAX_PARENTS + 1); tries > 0; tries--) {
        const int built_in[] = {TRAVERSABLE, TRAVERSABLE, GHOST};
        int parent = number == 0 || one_in(7) ? PICK(built_in) : FIRST_DRAWN + roll(number);
        if (may_inherit(c, parent) && (number > 0 || one_in(4))) {
            inherit(c, parent);
        }
    }
    add_members(c);
}

static void seal(int index) {
    for (int child = index + 1; child < the_world.count; child++) {
        const class_like *c = &the_world.classes[child];
        for (int i = 0; i < c->parent_count; i++) {
            the_world.classes[index].inheritors |= (unsigned)(c->parents[i]->index == index)
                                                   << child;
        }
    }
}

void generate_world(uint64_t seed) {
    reseed(mix(seed, 0));
    memset(&the_world, 0, sizeof the_world);
    declare_built_ins();
    int count = FEWEST_DRAWN + roll(COUNT(drawn_names) - FEWEST_DRAWN + 1);
    for (int i = 0; i < count; i++) {
        /* Searches are remembered under the seed, so each stage of the world has its own. */
        the_world.seed = mix(seed, (uint64_t)i + 1);
        draw_class(i);
        if (i == FEWEST_DRAWN - 3) {
            generate_aliases();
        }
    }
    for (int i = FIRST_DRAWN; i < the_world.count; i++) {
        if (one_in(3) && the_world.classes[i].kind != TRAIT &&
            !the_world.classes[i].kind_unstated) {
            seal(i);
        }
    }
    the_world.seed = mix(seed, 0);
}
