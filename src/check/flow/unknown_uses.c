#include "check/flow/unknown_uses.h"

#include "check/flow/places.h"
#include "check/types/join.h"

/* No rule looks at a body that is read for its summary. */
static bool is_unknown_place(flow *f, const syntax *at) {
    const node_facts *facts = facts_at(f, at);
    if (f->unit->summary_depth < SUMMARY_DEPTHS || !(facts->flags & F_READ) ||
        (facts->flags & (F_SHORT_CIRCUITS | F_WRITTEN | F_REFERENCED)) ||
        (at->kind != N_VARIABLE && (at->kind < N_INDEX || at->kind > N_STATIC_CALL)))
        return false;
    return is_unknown(f->w, facts->value.type) &&
           !type_has(f->s, facts->value.type, HAS_TEMPLATE) && names_one_value(f, at);
}

static path use_path(flow *f, const syntax *at, bool create) {
    path place = path_of(f, at, create);
    return place && fact_in(&f->now, place)->binding == UNBOUND
               ? path_step(&f->space->paths, place, PATH_USE, 0, create)
               : 0;
}

static void note_use(flow *f, const syntax *at, ref wanted) {
    path used = is_outdated(f, &f->now, at) ? 0 : use_path(f, at, true);
    fact before = *fact_in(&f->now, used);
    if (!used || before.doubted)
        return;
    /* One scalar often stands for another. */
    wanted = may_be(f->w, wanted, CELLS_SCALAR) ? join(f->w, wanted, PHLAT_SCALAR) : wanted;
    ref both = before.known.type ? meet(f->w, before.known.type, wanted) : wanted;
    /* After a conflict, which is reported once, nothing more is presumed. */
    set_fact(f->space, &f->now, used,
             both == PHLAT_NEVER ? DOUBTED : (fact){{both, PHLAT_MIXED}, DEFINED});
}

void note_used_as(flow *f, const syntax *at, cells families) {
    if (is_unknown_place(f, at))
        note_use(f, at, families_type(f->w, families));
}

static void note_argument_use(flow *f, const member_use *use, const argument *given) {
    const parameter *taker = parameter_for(use->types, given);
    ref wanted = taker ? taker->declared.type : 0;
    wanted = wanted ? written_in_use(f->w, wanted, &(use_context){use->use.receiver}, NULL) : 0;
    if (wanted && !is_unknown(f->w, wanted))
        note_use(f, given->at, wanted);
}

void note_argument_uses(flow *f, const call *made) {
    if (made->at->kind == N_METHOD_CALL && !(made->at->flags & IS_NULLSAFE))
        note_used_as(f, made->at + 1, CELL_OBJECT);
    for (uint32_t i = 0; made->target.count == 1 && !made->target.unknown && i < made->count; i++)
        if (!made->arguments[i].spread && is_unknown_place(f, made->arguments[i].at))
            note_argument_use(f, made->target.uses, &made->arguments[i]);
}

void recall_use(flow *f, const syntax *at) {
    ref used = is_unknown_place(f, at) ? fact_in(&f->now, use_path(f, at, false))->known.type : 0;
    node_facts *facts = facts_at(f, at);
    used = used ? meet(f->w, facts->value.type, used) : PHLAT_NEVER;
    if (used == PHLAT_NEVER)
        return;
    facts->flags |= F_USED_BEFORE;
    facts->written = only_presumed(used, facts->value.native);
}
