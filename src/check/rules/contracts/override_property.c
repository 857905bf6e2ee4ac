/* A property has the native type of the overridden one, unless that can only be read or only be
 * written; and its docblock type lies within that one's. */
#include "check/rules/contracts/declared_types.h"
#include "check/rules/contracts/overrides.h"

/* Whether a property can only be used through the one hook of this name, and stores nothing. */
static bool has_only_hook(const phlat_session *s, const member *property, const char *name) {
    const syntax_tree *tree = &property->file->tree;
    const syntax *hooks = hooks_of(property);
    if (!hooks || child_count(hooks) != 1 || hooks[1].kind != N_HOOK ||
        !slice_is(source_of(tree, child_at(hooks + 1, FUNCTION_NAME)), name))
        return false;
    const syntax *body = child_at(hooks + 1, FUNCTION_BODY);
    for (const syntax *at = body; body && at < next_sibling(body); at++)
        if (at->kind == N_PROPERTY && slice_is(source_of(tree, at + 1), "$this") &&
            slice_equal(source_of(tree, child_at(at, 1)), name_slice(s, property->name)))
            return false;
    return !body || body->kind == N_BLOCK || name[0] == 'g';
}

static bool agrees(const pairing *p) {
    const member *heir = p->heir.declared, *ancestor = p->ancestor.declared;
    type_pair types = {&p->heir.types->result, &p->ancestor.types->result,
                       pairing_place(p, heir->at)};
    bool is_read = !has_only_hook(p->r->s, ancestor, "set"),
         is_written = !has_only_hook(p->r->s, ancestor, "get");
    if (!types.heir->native != !types.ancestor->native && is_read && is_written) {
        report(p->r, REFUSED, types.place, "the type of %s must be the same in both",
               pairing_title(p));
        return false;
    }
    if ((is_read && !native_types_agree(p, types, MAY_NARROW, REFUSED)) ||
        (is_written && !native_types_agree(p, types, MAY_WIDEN, REFUSED)))
        return false;
    return !types.heir->documented || types.heir->inherited ||
           docblocks_agree(p, types, is_read ? MAY_NARROW : MAY_WIDEN);
}

static void check(rule_context *r, const syntax *at) {
    each_pairing(r, at, M_PROPERTY, agrees);
}

const rule_hook HOOK_OVERRIDE_PROPERTY = {check, {OVERRIDING_KINDS}};
