/* What `foreach`, `...` and `yield from` go through is an array or a Traversable. */
#include "check/rules/access/operands.h"

static fitness is_traversable(worker *w, const class_decl *decl) {
    return descends_from_name(w, decl, "Traversable") ? ALL_FIT : SOME_FIT;
}

/* `foreach` goes through the properties of any other object, which suits a mere bag of them. */
static fitness suits_foreach(worker *w, const class_decl *decl) {
    const class_lineage *lineage = lineage_of(w, decl);
    if (lineage->marks & (MARK_DYNAMIC_PROPERTIES | MARK_MAGIC_MEMBERS))
        return ALL_FIT;
    for (uint32_t i = 0; i < lineage->ancestor_count; i++)
        for (const member *each = lineage->ancestors[i]->first_member; each; each = each->next)
            if (each->kind == M_PROPERTY && (each->flags & (IS_PUBLIC | IS_STATIC)) == IS_PUBLIC)
                return ALL_FIT;
    return is_traversable(w, decl);
}

static void check(rule_context *r, const syntax *at) {
    requirement wanted = {"foreach needs an array or a Traversable", CELLS_ARRAY, 0, suits_foreach};
    value given = value_at(r, at + 1);
    if (at->kind != N_FOREACH)
        wanted = (requirement){at->kind == N_SPREAD ? "... needs an array or a Traversable"
                                                    : "yield from needs an array or a Traversable",
                               CELLS_ARRAY, CELLS_ALL, is_traversable};
    else if (r->here.owner && class_of_type(r->w, given.type) == r->here.owner)
        return;
    meets(r, at + 1, given, wanted);
}

const rule_hook HOOK_NOT_ITERABLE = {check, {N_FOREACH, N_SPREAD, N_YIELD_FROM}};
