#include "check/flow/inherited_parameters.h"

#include "check/model/lineage.h"

static bool has_untyped_parameter(const signature *types) {
    for (uint32_t i = 0; i < types->parameter_count; i++)
        if (!types->parameters[i].declared.type)
            return true;
    return false;
}

static value presumed_from(worker *w, const member *ancestor, const parameter *heir,
                           uint32_t position) {
    const parameter *old = parameter_at(signature_of(w, ancestor), position);
    ref type = old && !heir->declared.type ? old->declared.native : 0;
    if (!type || type_has(w->s, type, HAS_ORIGIN | HAS_UNRESOLVED))
        return UNKNOWN;
    return only_presumed(heir->initial ? make_either(w->s, type, heir->initial) : type,
                         PHLAT_MIXED);
}

const value *inherited_arguments(worker *w, const member *method) {
    const signature *types = signature_of(w, method);
    const member *ancestors[MAX_OVERRIDDEN];
    if (method->kind != M_METHOD || !has_untyped_parameter(types) ||
        slice_is(name_slice(w->s, method->name), "__construct") ||
        overridden_members(w, method, ancestors) == 0)
        return NULL;
    value *arguments = SCRATCH(w->s, value, types->parameter_count);
    for (uint32_t i = 0; i < types->parameter_count; i++)
        arguments[i] = presumed_from(w, ancestors[0], &types->parameters[i], i);
    return arguments;
}
