/* A method returns only what the overridden one may. */
#include "check/rules/contracts/declared_types.h"
#include "check/rules/contracts/overrides.h"

static bool announces_change(const member *method) {
    const syntax *attributes = child_at(method->at, FUNCTION_ATTRIBUTES);
    return attributes &&
           slice_find(source_of(&method->file->tree, attributes), "ReturnTypeWillChange");
}

static bool natives_agree(const pairing *p, type_pair types) {
    bool tentative = p->ancestor.declared->marks & MARK_TENTATIVE;
    ref own = types.heir->native, old = types.ancestor->native;
    if (!old || own == PHLAT_NEVER ||
        (tentative && (php_version(p->r) < 80100 || announces_change(p->heir.declared))))
        return true;
    php_verdict verdict = tentative ? WARNING : REFUSED;
    if (own && (own == PHLAT_VOID) == (old == PHLAT_VOID))
        return native_types_agree(p, types, MAY_NARROW, verdict);
    report(p->r, tentative && !own ? NOTE : verdict, types.place, "the return type of %s %s%s",
           pairing_title(p), own ? "must be void in both or in neither" : "is missing",
           tentative ? ": PHP deprecates it" : "");
    return tentative && !own;
}

static bool agrees(const pairing *p) {
    const member *heir = p->heir.declared;
    type_pair types = {&p->heir.types->result, &p->ancestor.types->result,
                       p->meeting.at ? p->meeting : result_place(p->r, heir->at)};
    if (is_builtin(heir->file) && (heir->marks & MARK_TENTATIVE))
        return true;
    if (p->ancestor.declared->at->flags & ~heir->at->flags & IS_BY_REFERENCE) {
        report(p->r, REFUSED, types.place, "%s must return a reference", pairing_title(p));
        return false;
    }
    if (!natives_agree(p, types))
        return false;
    declared_type alone = {types.heir->native, .type = types.heir->native};
    /* What it inherits from one ancestor must at least not contradict another. */
    if (types.heir->inherited && !alone.type &&
        !type_has(p->r->s, types.heir->type, HAS_TEMPLATE) && types.heir->type != PHLAT_VOID)
        alone.type = types.heir->type;
    types.heir = types.heir->inherited ? &alone : types.heir;
    if ((p->ancestor.declared->marks & MARK_TENTATIVE) && announces_change(heir))
        return true;
    return !(types.heir->documented || types.ancestor->documented) ||
           docblocks_agree(p, types, MAY_NARROW);
}

static void check(rule_context *r, const syntax *at) {
    each_pairing(r, at, M_METHOD, agrees);
}

const rule_hook HOOK_OVERRIDE_RETURN = {check, {OVERRIDING_KINDS}};
