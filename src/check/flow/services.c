#include "check/flow/services.h"

#include "check/flow/members.h"
#include "check/model/stub_overrides.h"
#include "check/model/symbol_index.h"

/* A helper that is given no name returns the container, which is the service `app`. */
static ref name_asked_for(worker *w, const call *made, const signature *types) {
    const argument *given =
        types->parameter_count > 0 ? argument_for(made, types, types->parameters) : NULL;
    if (given)
        return given->given.type;
    return made->open ? PHLAT_MIXED : make_name(w->s, "app");
}

/* The service `cache` is not the class `Cache`. */
value service_given(worker *w, const call *made, const member_use *use, value declared) {
    ref asked = name_asked_for(w, made, use->types), name = literal_string(w->s, asked);
    ref class = name ? class_of_service(w, name) : 0;
    if (!class && (!is_unknown(w, declared.type) || !lies_within(w, asked, CELLS_STRING)))
        return declared;
    if (made->count == 0 && !is_unknown(w, declared.type))
        return declared;
    ref instances =
        class ? class_type(w, class) : with_late_binding(w, instances_named(w, asked, 0), 0);
    return class_of_type(w, instances) ? only_presumed(instances, declared.native) : declared;
}
