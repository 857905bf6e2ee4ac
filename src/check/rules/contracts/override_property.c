/* A property has the native type of the overridden one, unless that can only be read or only be
 * written; and its docblock type lies within that one's. */
#include "check/rules/contracts/declared_types.h"
#include "check/rules/contracts/overrides.h"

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
