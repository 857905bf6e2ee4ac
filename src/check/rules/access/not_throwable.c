/* What is thrown or caught is a Throwable. */
#include "check/rules/access/operands.h"

/* Libraries mark their exceptions with interfaces that extend nothing. */
static fitness is_throwable(worker *w, const class_decl *decl) {
    return is_interface(decl) || descends_from_name(w, decl, "Throwable") ? ALL_FIT : NONE_FIT;
}

static void check(rule_context *r, const syntax *at) {
    if (at->kind == N_THROW) {
        meets(r, at + 1, value_at(r, at + 1),
              (requirement){"throw needs a Throwable", 0, CELLS_ALL, is_throwable});
        return;
    }
    EACH_CHILD (name, at + 1) {
        ref full = class_name_at(&r->here, source_at(r, name));
        const class_decl *decl = full ? find_class(r->w, full) : NULL;
        if (decl && !lineage_of(r->w, decl)->unknown_parents && is_throwable(r->w, decl) != ALL_FIT)
            report(r, ERROR, source_at(r, name), "%s is no Throwable, so it is never caught",
                   class_title(r->w, decl));
    }
}

const rule_hook HOOK_NOT_THROWABLE = {check, {N_THROW, N_CATCH}};
