/* A class can be linked with its parents, interfaces and traits. The types of overrides are for the
 * group `contracts`; each other subject has a file in link/. */
#include "check/rules/structure/link/linking.h"

static void check(rule_context *r, const syntax *at) {
    const class_decl *decl = r->here.owner;
    /* A class under a condition is often one of several, each for some version of a library. */
    if (r->parent || decl->parent_count == 0 ||
        ((decl->flags & IS_CONDITIONAL) && decl->written_name))
        return;
    const syntax *name = child_at(at, CLASS_NAME);
    linking l = {r, decl, lineage_of(r->w, decl),
                 name ? source_at(r, name) : (slice){source_at(r, at).at, strlen("class")}};
    if (!check_parents(&l))
        return;
    check_documented_parents(&l);
    check_traits(&l);
    check_overrides(&l);
    check_abstract_members(&l);
}

const rule_hook HOOK_INHERITANCE = {check, {N_CLASS, N_INTERFACE, N_TRAIT, N_ENUM}};
