#include "check/flow/builtins/refine.h"

#include "check/types/arrays.h"

static bool is_named(const builtin_call *call, const char *name) {
    return !call->function->owner && slice_is(name_slice(call->w->s, call->function->name), name);
}

void refine_builtin_call(builtin_call *call) {
    worker *w = call->w;
    if (!is_named(call, "count") || !call->arguments[1].omitted)
        return;
    value counted = call->arguments[0].given;
    if (counted.type != PHLAT_NEVER && lies_within(w, counted.type, CELLS_ARRAY))
        call->result.type = range_type(w, array_count_of(w, counted.type));
}

uint32_t builtin_callback_arguments(const builtin_call *call, uint32_t position, value *out,
                                    uint32_t most) {
    if (!is_named(call, "array_map") || position != 0 || call->count - 1 > most)
        return 0;
    for (uint32_t i = 1; i < call->count; i++) {
        value array = call->arguments[i].given;
        ref items = array_values_of(call->w, array.type);
        out[i - 1] =
            (value){call->count > 2 ? PHLAT_MIXED : items, PHLAT_MIXED, array.flags & V_CONTAGIOUS};
    }
    return call->count - 1;
}
