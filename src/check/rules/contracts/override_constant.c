/* A constant's type lies within that of the overridden one. */
#include "check/rules/contracts/overrides.h"

static bool agrees(const pairing *p) {
    type_pair types = {&p->heir.types->result, &p->ancestor.types->result,
                       pairing_place(p, p->heir.declared->at)};
    if (types.ancestor->native && !types.heir->native) {
        report(p->r, REFUSED, types.place, "the type of %s is missing", pairing_title(p));
        return false;
    }
    return native_types_agree(p, types, MAY_NARROW, REFUSED) &&
           (!types.heir->documented || types.heir->inherited ||
            docblocks_agree(p, types, MAY_NARROW));
}

static void check(rule_context *r, const syntax *at) {
    each_pairing(r, at, M_CONSTANT, agrees);
}

const rule_hook HOOK_OVERRIDE_CONSTANT = {check, {OVERRIDING_KINDS}};
