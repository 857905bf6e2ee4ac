#include "check/flow/generators.h"

#include "check/flow/array_literals.h"
#include "check/flow/expressions.h"

ref generator_argument(worker *w, ref type, uint32_t index) {
    const element *is = kind_of(type) == PHLAT_KIND_OBJECT ? element_of(w->s, type) : NULL;
    bool stated = is && index < is->head.count && is->is.folded == make_name(w->s, "generator");
    return stated ? is->parts[index].type : PHLAT_MIXED;
}

static void note_yielded(flow *f, value key, value item) {
    state way = state_here(f);
    if (f->function) {
        f->function->yielded_keys =
            join_values(f->w, f->function->yielded_keys, value_if_reached(key, &way));
        f->function->yielded_values =
            join_values(f->w, f->function->yielded_values, value_if_reached(item, &way));
    }
    run_other_code(f);
}

static value evaluate_delegation(flow *f, const syntax *at) {
    value inner = evaluate(f, at + 1);
    iteration given = iterate(f, inner);
    note_yielded(f, given.key, given.item);
    if (lies_within(f->w, inner.type, CELLS_ARRAY))
        return (value){PHLAT_NULL, PHLAT_MIXED};
    ref returned = generator_argument(f->w, inner.type, GENERATOR_RETURNED);
    return (value){returned == PHLAT_VOID ? PHLAT_NULL : returned, PHLAT_MIXED,
                   inner.flags & V_CONTAGIOUS};
}

value evaluate_yield(flow *f, const syntax *at) {
    if (at->kind == N_YIELD_FROM)
        return evaluate_delegation(f, at);
    const syntax *key_at = child_at(at, 0), *item_at = child_at(at, 1);
    value key = key_at ? evaluate(f, key_at) : with_flags(certainly(PHLAT_INT), V_COARSE);
    note_yielded(f, key, item_at ? evaluate(f, item_at) : certainly(PHLAT_NULL));
    if (!f->function)
        return UNKNOWN;
    use_context inside = use_inside(&f->here);
    ref sent = generator_argument(
        f->w, value_in_use(f->w, &f->function->types->result, &inside).type, GENERATOR_SENT);
    return (value){sent == PHLAT_VOID    ? PHLAT_NULL
                   : sent == PHLAT_NEVER ? PHLAT_MIXED
                                         : sent,
                   PHLAT_MIXED};
}
