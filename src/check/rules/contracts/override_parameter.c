/* A method takes every type and every number of arguments that the overridden one takes. */
#include "check/rules/contracts/overrides.h"

static bool refuse(const pairing *p, const parameter *own, const char *fault) {
    report(p->r, p->refusal, pairing_place(p, own->at), "$%s of %s %s",
           name_text(p->r->s, own->name), pairing_title(p), fault);
    return false;
}

/* A method's own template takes whatever its bound does. */
static ref bound_of_own(const pairing *p, const signature *types, ref written) {
    for (uint32_t i = 0; i < types->templates.count; i++)
        if (types->templates.at[i].type == written &&
            !type_has(p->r->s, types->templates.at[i].bound, HAS_TEMPLATE))
            return types->templates.at[i].bound;
    return 0;
}

static bool bounds_agree(const pairing *p, type_pair types) {
    ref own = bound_of_own(p, p->heir.types, types.heir->documented);
    ref old = bound_of_own(p, p->ancestor.types, types.ancestor->documented);
    if (!own || !old)
        return true;
    types.heir = &(declared_type){.documented = own, .type = own};
    types.ancestor = &(declared_type){.documented = old, .type = old};
    return docblocks_agree(p, types, MAY_WIDEN);
}

static bool types_agree(const pairing *p, const parameter *own, const parameter *old) {
    type_pair types = {&own->declared, &old->declared, pairing_place(p, own->at), own->name};
    if (!native_types_agree(p, types, MAY_WIDEN, p->refusal))
        return false;
    if (!own->declared.documented || own->declared.inherited)
        return true;
    return bounds_agree(p, types) && docblocks_agree(p, types, MAY_WIDEN);
}

static bool parameter_agrees(const pairing *p, uint32_t position) {
    const signature *inherited = p->ancestor.types;
    const parameter *own = parameter_at(p->heir.types, position),
                    *old = parameter_at(inherited, position);
    if (!own) {
        if (old)
            report(p->r, p->refusal,
                   pairing_place(p, child_at(p->heir.declared->at, FUNCTION_NAME)),
                   "%s lacks the parameter $%s", pairing_title(p), name_text(p->r->s, old->name));
        return !old;
    }
    if (position < p->heir.types->required_count && position >= inherited->required_count &&
        !(own->flags & IS_OPTIONAL))
        return refuse(p, own, "must be optional");
    if (!old)
        return true;
    if ((own->flags ^ old->flags) & IS_BY_REFERENCE)
        return refuse(p, own,
                      old->flags & IS_BY_REFERENCE ? "must be a reference"
                                                   : "must not be a reference");
    if ((old->flags & IS_VARIADIC) && !parameter_at(p->heir.types, p->heir.types->parameter_count))
        return refuse(p, own, "must be variadic, or be followed by one that is");
    return types_agree(p, own, old);
}

static bool agrees(const pairing *p) {
    uint32_t own = p->heir.types->parameter_count, old = p->ancestor.types->parameter_count;
    bool all = true;
    for (uint32_t i = 0; (i < own || i < old) && (all || i < own); i++)
        all &= parameter_agrees(p, i);
    return all;
}

/* A class without a constructor has one that needs no arguments. */
static void check_first_constructor(rule_context *r) {
    const class_decl *parent = lineage_of(r->w, r->here.owner)->parent;
    const signature *types = r->function->types;
    if (parent && types->required_count > 0 &&
        (lineage_of(r->w, parent)->marks & MARK_CONSISTENT_CONSTRUCTOR) &&
        !lineage_of(r->w, parent)->unknown_members && !find_method(r->w, parent, "__construct"))
        report(r, ERROR, source_at(r, types->parameters->at),
               "$%s must be optional: %s has no constructor, and asks for consistent ones",
               name_text(r->s, types->parameters->name), class_title(r->w, parent));
}

static void check(rule_context *r, const syntax *at) {
    if (at->kind == N_METHOD && !r->for_trait_user &&
        slice_is(name_slice(r->s, r->member->name), "__construct"))
        check_first_constructor(r);

    each_pairing(r, at, M_METHOD, agrees);
}

const rule_hook HOOK_OVERRIDE_PARAMETER = {check, {OVERRIDING_KINDS}};
