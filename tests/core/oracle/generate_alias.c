/* Recursive aliases. They come in pairs that are much alike, so that one is often within the other.
 */
#include "core/oracle/recipe.h"

static const tree *collection(form sort, unsigned flags, const tree *key, const tree *inner) {
    return grow((tree){sort, flags, .count = FIRST_ENTRY, .parts = (tree_part[]){{key}, {inner}}});
}

static const tree *small_type(void) {
    const tree *type;
    do {
        type = draw_part((recipe){SCALAR_THEME, 0});
    } while (type == anything());
    return type;
}

/* A generic class that takes any first argument; Traversable is one. */
static const tree *instance_around(const tree *inner) {
    unsigned generic = 0;
    for (int i = 0; i < the_world.count; i++) {
        const class_like *c = &the_world.classes[i];
        generic |= (unsigned)(c->parameter_count > 0 && !c->bounds[0]) << i;
    }
    int index = any_of(generic);
    const tree *type = draw_instance(index, (recipe){SCALAR_THEME, 0});
    return type->count && !(type->mentions & TEMPLATES) &&
                   type->parts[0].flags != (AT_MOST | AT_LEAST)
               ? with_part(type, 0, inner)
               : instance_around(inner);
}

/* A type with `inner` in one of the places where an alias may contain itself. */
static const tree *guard(const tree *inner) {
    tree_part entries[] = {{nothing()},
                           {nothing()},
                           {inner, string_value("a"), one_in(2) ? OPTIONAL : 0},
                           {one_in(3) ? inner : small_type(), string_value("b")}};
    switch (roll(12)) {
    case 0:
    case 1:
    case 2:
        return collection(IS_ARRAY, LIST | (one_in(4) ? NON_EMPTY : 0), range(0, INT64_MAX), inner);
    case 3:
    case 4:
        return collection(one_in(4) ? IS_ITERABLE : IS_ARRAY, 0,
                          keyword(one_in(2) ? "string" : "array-key"), inner);
    case 5:
        return grow((tree){
            IS_SHAPE, .count = 1,
            .parts = &(tree_part){inner, int_value(PROPERTY_A), entries[FIRST_ENTRY].flags}});
    case 6:
        return grow((tree){IS_CALLABLE, .count = 2,
                           .parts = one_in(2) ? (tree_part[]){{inner}, {small_type()}}
                                              : (tree_part[]){{small_type()}, {inner}}});
    case 7:
        return instance_around(inner);
    case 8:
        return guard(one_in(2) ? either(inner, small_type()) : guard(inner));
    default:
        return grow((tree){IS_ARRAY, .count = FIRST_ENTRY + 1 + roll(2), .parts = entries});
    }
}

/* `next` is always in it; any other alias may be. */
static const tree *draw_body(int next) {
    const tree *body = guard(alias_tree(next));
    if (one_in(2)) {
        const tree *other = alias_tree(roll(MAX_ALIASES));
        body = either(
            body, one_in(8) ? collection(IS_ARRAY, LIST, range(0, INT64_MAX), wrap(IS_NOT, other))
                            : guard(other));
    }
    return one_in(5) ? body : either(small_type(), body);
}

/* The same with each alias replaced by its partner, and now and then another leaf. */
static const tree *twin_of(const tree *type) {
    if (type->form == IS_ALIAS) {
        return alias_tree((type->index + MAX_ALIASES / 2) % MAX_ALIASES);
    }
    for (int i = 0; i < type->count; i++) {
        const tree *part = type->parts[i].type;
        bool varies = type->form == IS_OR && !(part->mentions & ALIASES) && one_in(2);
        type = with_part(type, i,
                         varies ? (one_in(2) ? either(part, small_type()) : small_type())
                                : twin_of(part));
    }
    return type;
}

void generate_aliases(void) {
    bool mutual = one_in(3);
    for (int i = 0; i < MAX_ALIASES / 2; i++) {
        the_world.aliases[i] = draw_body(mutual ? 1 - i : i);
        the_world.aliases[i + MAX_ALIASES / 2] = twin_of(the_world.aliases[i]);
    }
    the_world.alias_count = MAX_ALIASES;
}
