#include "check/flow/safe_functions.h"

#include "check/flow/callees.h"
#include "check/flow/results.h"
#include "check/model/symbol_index.h"

static const member *wrapped_function(worker *w, const member *declared) {
    if (!declared || declared->kind != M_FUNCTION || !declared->file->in_library)
        return NULL;
    slice name = name_slice(w->s, declared->name);
    const member *own = slice_starts(name, "Safe\\")
                            ? find_named(w, M_FUNCTION, slice_name(w->s, short_name(name)))
                            : NULL;
    return own && is_builtin(own->file) ? own : NULL;
}

void apply_safe_function(flow *f, call *made, member_use *use) {
    const member *wrapped = wrapped_function(f->w, use->declared);
    if (!wrapped)
        return;
    call inner = {*access_to_global(f, M_FUNCTION, wrapped), made->at, .arguments = made->arguments,
                  .count = made->count, .open = made->open};
    find_results(f, &inner);
    ref both = meet(f->w, inner.result.type, use->result.type);
    if (both != PHLAT_NEVER)
        use->result = (value){both, use->result.native, inner.result.flags & V_CONTAGIOUS};
}
