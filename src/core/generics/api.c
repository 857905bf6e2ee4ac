/* The public forms of expansion, substitution and specialisation. */
#include "core/generics/expand.h"
#include "core/generics/specialise.h"
#include "core/inspect/rewrite.h"

static binding_span bindings_checked(phlat_session *s, const phlat_binding *given, size_t count) {
    if (count > UINT16_MAX)
        session_fail(s, PHLAT_ERR_LIMIT, "more than %d bindings", UINT16_MAX);
    binding *bindings = SCRATCH(s, binding, count);
    for (size_t i = 0; i < count; i++) {
        ref variable = ref_checked(s, type_handle(given[i].variable));
        bindings[i] = binding_for(s, variable, ref_checked(s, given[i].type));
        bindings[i].flow = phlat_type_flags(given[i].type);
    }
    return (binding_span){bindings, (uint32_t)count};
}

static ref optional_ref(phlat_session *s, phlat_type type) {
    return type ? ref_checked(s, type) : 0;
}

static expand_scope scope_checked(phlat_session *s, const phlat_scope *scope) {
    if (scope->kinds & ~(uint32_t)PHLAT_EXPAND_ALL)
        session_fail(s, PHLAT_ERR_ARGUMENT, "unknown kinds to expand: %#x", scope->kinds);
    return (expand_scope){.bindings = bindings_checked(s, scope->bindings, scope->binding_count),
                          .self = optional_ref(s, scope->self),
                          .parent = optional_ref(s, scope->parent),
                          .receiver = optional_ref(s, scope->receiver),
                          .kinds = scope->kinds};
}

phlat_status phlat_expand(phlat_session *session, phlat_type type, const phlat_scope *scope,
                          phlat_type *out) {
    SESSION_TRY(session);
    ref written = ref_checked(session, type);
    if (scope) {
        expand_scope where = scope_checked(session, scope);
        *out = handle_bound(session, type, expand_in(session, written, &where), where.bindings);
    } else {
        *out = handle_like(type, expand_operand(session, written));
    }
    return SESSION_DONE(session);
}

phlat_status phlat_unfold(phlat_session *session, phlat_type type, phlat_type *out) {
    SESSION_TRY(session);
    *out = handle_like(
        type, unfold_aliases(session, expand_operand(session, ref_checked(session, type))));
    return SESSION_DONE(session);
}

phlat_status phlat_substitute(phlat_session *session, phlat_type type,
                              const phlat_binding *bindings, size_t count, phlat_type *out) {
    SESSION_TRY(session);
    ref written = ref_checked(session, type);
    binding_span checked = bindings_checked(session, bindings, count);
    expansion result = expand_noting(session, written, &(expand_scope){checked, .tidy = true});
    *out = result.bound ? handle_bound(session, type, result.type, checked) : type;
    return SESSION_DONE(session);
}

phlat_status phlat_specialise(phlat_session *session, phlat_type instance, const char *class_name,
                              const char *template_name, phlat_type *out) {
    SESSION_TRY(session);
    phlat_report report;
    ref expanded = expand_operand(session, ref_checked(session, instance));
    ref argument = specialise_template(session, expanded, make_name(session, class_name),
                                       make_name(session, template_name), &report);
    *out = phlat_type_with_flags(type_handle(argument),
                                 report.causes ? PHLAT_FLOW_TEMPLATE_DEFAULT : 0);
    return SESSION_DONE(session);
}

phlat_status phlat_specialise_member(phlat_session *session, phlat_type instance,
                                     const char *class_name, phlat_type declared, phlat_type *out) {
    SESSION_TRY(session);
    const class_info *owner = class_required(session, make_name(session, class_name));
    ref expanded = expand_operand(session, ref_checked(session, instance));
    ref result = specialise_member(session, expanded, owner, ref_checked(session, declared));
    *out = handle_bound(session, declared, result, specialise_class(session, expanded, owner));
    return SESSION_DONE(session);
}

phlat_status phlat_fill_defaults(phlat_session *session, phlat_type type, phlat_type *out) {
    SESSION_TRY(session);
    ref expanded = expand_operand(session, ref_checked(session, type));
    *out = handle_like(type, specialise_defaults(session, expanded));
    return SESSION_DONE(session);
}
