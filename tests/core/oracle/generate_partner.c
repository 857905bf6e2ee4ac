/* Types that are made from others, and so are often nearly the same. */
#include "core/oracle/recipe.h"

/* Whether part `index` may be any type. */
static bool is_free(const tree *type, int index) {
    if (type->form == IS_CLASS) {
        return !the_world.classes[type->index].bounds[index];
    }
    return type->form != IS_CLASS_STRING &&
           !(type->form == IS_ARRAY && type->flags & LIST && index == 0);
}

/* `F<A>` as `F<A&X>|F<A&!X>`, which for some F is the same type. */
static const tree *split(const tree *type, int index, theme about) {
    const tree *part = type->parts[index].type;
    if (part->form == IS_OR) {
        return pair(IS_OR, with_part(type, index, part->parts[0].type),
                    with_part(type, index, part->parts[part->count - 1].type));
    }
    const tree *knife = draw_part((recipe){about, 0});
    return pair(IS_OR, with_part(type, index, both(part, knife)),
                with_part(type, index, minus(part, knife)));
}

/* An ancestor or a descendant, with the same argument if both take one; or its inheritors. */
static const tree *relative(const tree *type) {
    const class_like *c = &the_world.classes[type->index];
    const tree *inheritors = NULL;
    unsigned related = c->ancestors;
    for (int i = 0; i < the_world.count; i++) {
        related |= (unsigned)has(the_world.classes[i].ancestors, type->index) << i;
        inheritors = either(inheritors, has(c->inheritors, i) ? class_tree(i) : NULL);
    }
    for (int i = 0; i < c->case_count; i++) {
        inheritors =
            either(inheritors, grow((tree){IS_CASE, .index = type->index, .text = case_names[i]}));
    }
    if (inheritors && one_in(2)) {
        return inheritors;
    }
    const tree *other = draw_instance(any_of(related), (recipe){OBJECT_THEME, 0});
    int which = roll(other->count);
    bool shared = type->count && other->count && is_free(other, which) && !one_in(3);
    return shared ? with_part(other, which, type->parts[roll(type->count)].type) : other;
}

/* Another flag on an array, a shape or a callable, or on its last part. */
static const tree *reflagged(const tree *type) {
    tree fields = *type;
    tree_part *parts = scratch((size_t)type->count * sizeof *parts);
    for (int i = 0; i < type->count; i++) {
        parts[i] = type->parts[i];
    }
    int last = type->count - 1;
    int fixed = type->form == IS_ARRAY ? FIRST_ENTRY : type->form == IS_CALLABLE;
    fields.parts = parts;
    if (last < fixed || one_in(3)) {
        fields.flags ^= type->form == IS_ARRAY && type->flags & LIST && one_in(2) ? LIST : 1;
    } else if (one_in(2)) {
        fields.count--;
    } else {
        parts[last].flags = OPTIONAL;
    }
    return grow(fields);
}

static const tree *with_other_variance(const tree *type) {
    tree_part arguments[MAX_PARAMETERS] = {type->parts[0], type->parts[type->count - 1]};
    arguments[roll(type->count)].flags = one_in(4) ? 0 : any_use_site_variance();
    return grow((tree){IS_CLASS, .index = type->index, .count = type->count, .parts = arguments});
}

static const tree *vary_class(const tree *type) {
    return type->count && one_in(3) ? with_other_variance(type) : relative(type);
}

static const tree *vary(const tree *type, theme about);

static const tree *vary_alias(const tree *alias, theme about) {
    if (one_in(2)) {
        return alias_tree(roll(the_world.alias_count));
    }
    return one_in(3) ? meaning_of(alias) : vary(meaning_of(alias), about);
}

static const tree *vary(const tree *type, theme about) {
    if (type->form == IS_ALIAS && !one_in(3)) {
        return vary_alias(type, about);
    }
    int index = roll(type->count);
    if (type->count && is_free(type, index) && !one_in(3)) {
        return type->form < IS_TEMPLATE && one_in(3)
                   ? split(type, index, about)
                   : with_part(type, index, vary(type->parts[index].type, about));
    }
    bool flagged = type->form == IS_ARRAY || type->form == IS_SHAPE || type->form == IS_CALLABLE;
    if ((flagged || type->form == IS_CLASS) && !one_in(4)) {
        bool keeps_theme = type->mentions & STRUCTURE || about != SCALAR_THEME;
        const tree *varied = flagged ? reflagged(type) : vary_class(type);
        return keeps_theme || !(varied->mentions & STRUCTURE) ? varied : draw_enum();
    }
    if (type == keyword("int") && one_in(4)) {
        return one_in(3) ? strings_with(NUMERIC) : keyword("float"); /* Related by coercion. */
    }
    const tree *other = draw_type((recipe){type->mentions & STRUCTURE ? about : SCALAR_THEME, 0});
    const tree *variants[] = {either(type, other), either(type, other), both(type, other),
                              minus(type, other),  wrap(IS_NOT, type),  other};
    return PICK(variants);
}

const tree *generate_partner(const tree *other, theme about) {
    if (one_in(2)) {
        return generate_type(about);
    }
    const tree *partner = vary(other, about);
    return one_in(3) ? vary(partner, about) : partner;
}
