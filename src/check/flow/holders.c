#include "check/flow/holders.h"

#include "check/flow/places.h"
#include "check/model/lineage.h"
#include "check/model/symbol_index.h"

/* The functions of a project are taken to share one holder, as a registry's do. */
static path holder_called(flow *f, const call *made, bool create) {
    if (made->at->kind == N_METHOD_CALL)
        return path_of(f, made->at + 1, create);
    const member *callee = made->target.count == 1 ? made->target.uses->declared : NULL;
    if (!callee || is_builtin(callee->file) || made->at->kind == N_NEW)
        return 0;
    return path_step(&f->space->paths, 0, PATH_CLASS,
                     callee->owner ? callee->owner->name : PHLAT_EMPTY_STRING, create);
}

/* The path of `$object[key]`, for `$object->method(key)`. */
static path entry_named(flow *f, const call *made, bool create) {
    if (made->count == 0 || made->arguments->spread)
        return 0;
    const argument *key = made->arguments;
    path object = holder_called(f, made, create);
    if (object && is_literal(f->s, key->given.type))
        return path_step(&f->space->paths, object, PATH_ENTRY, key->given.type, create);
    path named = object ? path_of(f, key->at, create) : 0;
    return named ? path_step(&f->space->paths, object, PATH_VARIABLE_ENTRY, named, create) : 0;
}

static void excuse(flow *f, state *in, path at) {
    if (fact_in(in, at)->defined == NO_FACT)
        set_fact(f->space, in, at, DOUBTED);
}

void note_key_held(flow *f, state *in, const call *made) {
    if (made->count == 1 && made->result.type == PHLAT_BOOL)
        excuse(f, in, entry_named(f, made, true));
}

uint32_t doubts_of_lookup(flow *f, const call *made) {
    return may_be(f->w, made->result.type, CELL_NULL | CELL_FALSE) &&
                   may_be(f->w, made->result.type, CELL_OBJECT | CELLS_ARRAY | CELLS_STRING) &&
                   fact_in(&f->now, entry_named(f, made, false))->defined == DEFINED
               ? V_RARE_NULL | V_RARE_FALSE
               : 0;
}

/* The expression that a call counts, or NULL. */
static const syntax *counted_by(const flow *f, const call *made) {
    slice name = made->target.name ? name_slice(f->s, made->target.name) : slice_of("");
    if (made->count == 0)
        return made->at->kind == N_METHOD_CALL &&
                       (slice_is(name, "count") || slice_is(name, "isEmpty") ||
                        slice_is(name, "isNotEmpty"))
                   ? made->at + 1
                   : NULL;
    if (made->count > 1 && slice_is(name, "assertCount"))
        return made->arguments[1].at;
    return slice_is(name, "count") && made->at->kind == N_CALL ? made->arguments->at : NULL;
}

void note_counting(flow *f, const call *made) {
    static const char *const ENDS[] = {"first", "last", "get"};
    const syntax *counted = counted_by(f, made);
    const class_decl *decl = counted ? class_of_type(f->w, facts_at(f, counted)->value.type) : NULL;
    path object =
        decl && descends_from_name(f->w, decl, "Countable") ? path_of(f, counted, true) : 0;
    for (size_t i = 0; object && i < COUNT_OF(ENDS); i++)
        excuse(f, &f->now,
               path_step(&f->space->paths, object, PATH_RESULT, make_name(f->s, ENDS[i]), true));
}
