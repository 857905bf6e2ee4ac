#include "check/flow/earlier_uses.h"

#include "check/flow/narrowing.h"
#include "check/flow/places.h"
#include "check/model/lineage.h"
#include "check/model/symbol_index.h"

static void excuse(flow *f, const syntax *at, cells refused) {
    value used = facts_at(f, at)->value;
    if (!used.type || !may_be(f->w, used.type, refused) || is_unknown(f->w, used.type) ||
        (used.flags & V_LOOSE) || (facts_at(f, at)->flags & F_SHORT_CIRCUITS))
        return;
    path place = path_of(f, at, true);
    if (!place || !names_one_value(f, at) || is_outdated(f, &f->now, at))
        return;
    fact held = *fact_in(&f->now, place);
    if (held.known.type)
        held.known.flags |=
            (refused & CELL_NULL ? V_RARE_NULL : 0) | (refused & CELL_FALSE ? V_RARE_FALSE : 0);
    else if (held.defined == NO_FACT && at->kind != N_VARIABLE)
        held = DOUBTED;
    set_fact(f->space, &f->now, place, held);
}

void note_dereference(flow *f, const syntax *at) {
    excuse(f, at, CELL_NULL | CELL_FALSE);
}

/* A method of an ancestor that is not installed, as PHPUnit often is not, may be an assertion. */
static void doubt_unseen_assertion(flow *f, const call *made) {
    const class_decl *owner = f->here.owner;
    if (!made->target.unknown || made->at->kind == N_NEW || !owner ||
        !lineage_of(f->w, owner)->unknown_parents ||
        class_of_type(f->w, made->target.receiver.type) != owner)
        return;
    for (uint32_t i = 0; i < made->count; i++)
        if (!made->arguments[i].spread && made->arguments[i].given.type != PHLAT_MIXED)
            doubt_expression(f, &f->now, made->arguments[i].at, V_LOOSE);
}

/* PHPUnit's docblock narrows only the second argument, and tests give them in either order. */
static void note_sameness(flow *f, const call *made) {
    const member *callee = made->target.count == 1 ? made->target.uses->declared : NULL;
    if (callee && made->count >= 2 && !made->open && !made->arguments[0].spread &&
        slice_is(name_slice(f->s, callee->name), "assertSame"))
        excuse(f, made->arguments[0].at,
               (CELL_NULL | CELL_FALSE) & ~bound_cells(f->w, made->arguments[1].given.type));
}

void note_uses_by_call(flow *f, const call *made) {
    doubt_unseen_assertion(f, made);
    note_sameness(f, made);
    if (made->at->kind == N_METHOD_CALL && !(made->at->flags & IS_NULLSAFE))
        note_dereference(f, made->at + 1);
    for (uint32_t i = 0; made->target.count == 1 && !made->target.unknown && i < made->count; i++) {
        const argument *given = &made->arguments[i];
        if (given->spread || !may_be(f->w, given->given.type, CELL_NULL | CELL_FALSE))
            continue;
        const parameter *taker = parameter_for(made->target.uses->types, given);
        ref wanted = taker && !(taker->flags & IS_BY_REFERENCE) ? taker->declared.type : 0;
        if (wanted)
            excuse(f, given->at, (CELL_NULL | CELL_FALSE) & ~bound_cells(f->w, wanted));
    }
}
