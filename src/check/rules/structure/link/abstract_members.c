/* A class that can have instances leaves nothing abstract. */
#include "check/rules/structure/link/linking.h"

enum { MOST_NAMED = 3 };

/* PHP itself gives an enum the methods of UnitEnum and BackedEnum. */
static bool comes_with_enum(const linking *l, const member *required) {
    slice name = name_slice(l->r->s, required->key);
    return is_enum(l->decl) &&
           (required->kind == M_PROPERTY || slice_is(name, "cases") ||
            (l->decl->backing && (slice_is(name, "from") || slice_is(name, "tryfrom"))));
}

/* Whether `required` is the declaration that the class is left with. Its own abstract members are
 * for the rule `declaration`. */
static bool is_left_out(const linking *l, const member *required) {
    const member *found = find_real_member(l->r->w, l->decl, required->kind, required->key);
    return found && found->at == required->at && !comes_with_enum(l, required);
}

void check_abstract_members(const linking *l) {
    rule_context *r = l->r;
    if ((l->decl->flags & IS_ABSTRACT) || is_interface(l->decl) || l->lineage->unknown_members)
        return;
    const char *named = "";
    uint32_t count = 0;
    for (uint32_t i = 1; i < l->lineage->ancestor_count; i++)
        EACH_MEMBER (each, abstract_members(r->w, l->lineage->ancestors[i]))
            if (is_left_out(l, each) && ++count <= MOST_NAMED)
                named = pool_format(r->s, &r->s->scratch, "%s%s%s", named, count > 1 ? ", " : "",
                                    member_title(r->w, each));
    if (count > MOST_NAMED)
        named = pool_format(r->s, &r->s->scratch, "%s and %u more", named, count - MOST_NAMED);
    if (count > 0)
        report(r, REFUSED, l->name, "%s does not implement %s", class_title(r->w, l->decl), named);
}
