#include "check/flow/constants.h"

#include "check/flow/accesses.h"
#include "check/flow/callees.h"
#include "check/flow/members.h"
#include "check/flow/places.h"
#include "check/model/constants.h"
#include "check/model/symbol_index.h"

/* A constant is often a setting, or differs between versions. So its native type is only its
 * general one, and no rule calls a test of its value pointless. */
value constant_value(worker *w, const member *constant, bool fixed) {
    if (constant->kind == M_CASE)
        return certainly(make_enum(w->s, constant->owner->name, constant->name));
    ref initial = constant_initial_type(w, constant);
    use_context use = {constant->owner ? constant->owner->type : 0};
    value declared = value_in_use(w, &signature_of(w, constant)->result, &use);
    if (constant->flags & IS_DEFINED)
        return (value){may_be(w, initial, CELL_NULL | CELLS_BOOL) ? PHLAT_MIXED : widen(w, initial),
                       PHLAT_MIXED, V_LOOSE};
    if (!fixed && declared.type == PHLAT_MIXED)
        return join_with_default(w, declared, (value){initial, PHLAT_MIXED});
    if (!fixed || initial == PHLAT_MIXED)
        return with_flags(declared, V_COARSE);
    bool is_case = kind_of(initial) == PHLAT_KIND_ENUM;
    ref type = declared.native == PHLAT_FLOAT && kind_of(initial) == PHLAT_KIND_INT ? PHLAT_FLOAT
                                                                                    : initial;
    if (type_has(w->s, type, HAS_MIXED) && declared.type != PHLAT_MIXED)
        type = declared.type;
    ref general = is_case ? make_enum(w->s, element_of(w->s, type)->is.name, 0)
                          : families_type(w, whole_families(may_of(w, type)));
    return (value){type, type == PHLAT_NULL ? PHLAT_MIXED : general,
                   is_single_value(w->s, type) ? 0 : V_COARSE};
}

value evaluate_constant(flow *f, const syntax *at) {
    ref keyword = keyword_constant(text_at(f, at));
    if (keyword)
        return certainly(keyword);
    const member *constant = find_global(&f->here, M_CONSTANT, text_at(f, at));
    facts_at(f, at)->access = access_to_global(f, M_CONSTANT, constant);
    return constant ? constant_value(f->w, constant, true) : UNKNOWN;
}

ref class_names_of(worker *w, ref objects, ref unused) {
    (void)unused;
    objects = with_late_binding(w, keep_families(w, objects, CELL_OBJECT), PHLAT_OBJECT_STATIC);
    ref_span members = members_of(w->s, objects);
    ref *names = SCRATCH(w->s, ref, members.count);
    for (uint32_t i = 0; i < members.count; i++) {
        const class_decl *decl = class_of_type(w, members.at[i]);
        bool known = decl && (decl->flags & IS_FINAL) && decl->templates.count == 0;
        names[i] = known ? class_name_type(w, decl->name)
                         : make_class_string(w->s, objects == PHLAT_NEVER ? 0 : members.at[i]);
    }
    return make_union(w->s, names, members.count);
}

static value evaluate_class_name(flow *f, const syntax *class) {
    value instances = evaluate_class(f, class);
    ref name = class->kind == N_NAME && (instances.flags & V_EXACT)
                   ? class_name_at(&f->here, text_at(f, class))
                   : 0;
    const class_decl *decl = find_class(f->w, name);
    if (name && !(decl && is_trait(decl) && is_relative_class(text_at(f, class))))
        return certainly(class_name_type(f->w, name));
    instances.flags &= V_LOOSE;
    return map_value(f->w, instances, class_names_of, 0);
}

value evaluate_class_constant(flow *f, const syntax *at) {
    const syntax *name = child_at(at, 1);
    if (name->kind == N_NAME && slice_is(text_at(f, name), "class"))
        return evaluate_class_name(f, at + 1);
    state skipped;
    node_facts *facts = facts_at(f, at);
    facts->access = evaluate_access(f, at, false, &skipped);
    facts->flags |= at[1].kind == N_NAME ? F_STABLE : 0;
    return path_value(&f->now, path_of(f, at, false), accessed_value(f, facts->access));
}

value evaluate_magic_constant(flow *f, const syntax *at) {
    ref type = magic_constant_type(&f->here, at);
    return (value){type, kind_of(type) == PHLAT_KIND_INT ? PHLAT_INT : PHLAT_STRING, V_COARSE};
}
