#include "check/flow/callees.h"

#include "check/flow/members.h"
#include "check/model/symbol_index.h"
#include "check/types/arrays.h"
#include "core/lattice/lattice.h"

member_access *access_to_global(flow *f, member_kind kind, const member *declared) {
    member_access *access = TEMPORARY(f->s, member_access, 1);
    *access = (member_access){kind, declared ? declared->name : 0, UNKNOWN, .lacking = PHLAT_NEVER,
                              .unknown = !declared};
    if (declared) {
        access->uses = TEMPORARY(f->s, member_use, access->count = 1);
        *access->uses =
            (member_use){declared, signature_of(f->w, declared), .fixed = true, .certain = true};
    }
    return access;
}

/* The `T` of `callable<T>(T): T` is chosen anew in each call. */
static template_list own_templates(flow *f, const element *callable) {
    ref_list named = templates_in(f->s, callable->head.self);
    template_list own = {SCRATCH(f->s, template_decl, named.count)};
    for (uint32_t i = 0; i < named.count; i++) {
        const element *is = element_of(f->s, named.at[i]);
        if (is_callable_template(f->s, named.at[i]))
            own.at[own.count++] =
                (template_decl){is->is.name, named.at[i], template_bound(f->s, is)};
    }
    return own;
}

/* The signature that a callable's type states, as if a function had declared it. */
static const signature *stated_signature(flow *f, const element *callable, bool enforced) {
    signature *types = TEMPORARY(f->s, signature, 1);
    types->parameter_count = callable->head.count - PART_FIRST_PARAMETER;
    types->templates = own_templates(f, callable);
    types->result.type = callable->parts[PART_RETURN].type;
    types->result.native = enforced ? types->result.type : 0;
    types->parameters = TEMPORARY(f->s, parameter, types->parameter_count);
    for (uint32_t i = 0; i < types->parameter_count; i++) {
        const part *from = &callable->parts[PART_FIRST_PARAMETER + i];
        uint32_t flags = (from->flags & PHLAT_PART_VARIADIC ? IS_VARIADIC | IS_OPTIONAL : 0) |
                         (from->flags & PHLAT_PART_OPTIONAL ? IS_OPTIONAL : 0) |
                         (from->flags & PHLAT_PART_BY_REFERENCE ? IS_BY_REFERENCE : 0);
        types->parameters[i] =
            (parameter){from->key, flags, {enforced ? from->type : 0, .type = from->type}};
        types->required_count = flags & IS_OPTIONAL ? types->required_count : i + 1;
    }
    return types;
}

static member_access *find_by_name(flow *f, ref name) {
    slice method = unrooted(name_slice(f->s, name)), class = slice_cut(&method, ':');
    if (!slice_starts(method, ":") || class.length == 0)
        return access_to_global(f, M_FUNCTION,
                                find_named(f->w, M_FUNCTION, slice_name(f->s, class)));
    return find_through(f,
                        with_flags(certainly(class_type(f->w, slice_name(f->s, class))), V_EXACT),
                        M_METHOD, slice_name(f->s, slice_from(method, 1)), true);
}

static member_access *find_by_pair(flow *f, ref pair) {
    ref target = array_entry(f->w, pair, PHLAT_INT_ZERO),
        name = array_entry(f->w, pair, make_int(f->s, 1));
    bool through_class = lies_within(f->w, target, CELLS_STRING);
    ref instances = instances_named(f->w, target, 0);
    return find_through(
        f, certainly(through_class || may_be(f->w, target, CELLS_STRING) ? instances : target),
        M_METHOD, literal_string(f->s, name), through_class);
}

static member_access *find_in_element(flow *f, ref type, bool enforced) {
    const element *is = element_of(f->s, type);
    for (uint32_t i = 0; kind_of(type) == PHLAT_KIND_INTERSECTED && i < is->head.count; i++)
        if (kind_of(is->parts[i].type) == PHLAT_KIND_CALLABLE &&
            node_of(f->s, is->parts[i].type)->count > 0)
            return find_in_element(f, is->parts[i].type, false);
    if (is_string_literal(f->s, type))
        return find_by_name(f, type);
    if (is_array_kind(type))
        return find_by_pair(f, type);
    bool stated = kind_of(type) == PHLAT_KIND_CALLABLE && is->head.count > 0;
    const class_decl *decl = class_of_type(f->w, type);
    if (!stated && decl && !slice_is(name_slice(f->s, decl->name), "Closure"))
        return find_on(f, certainly(type), M_METHOD, make_name(f->s, "__invoke"));
    member_access *access = access_to_global(f, M_FUNCTION, NULL);
    if (stated) {
        access->uses = TEMPORARY(f->s, member_use, access->count = 1);
        *access->uses = (member_use){
            NULL, stated_signature(f, is, enforced), {.inside = true}, .certain = enforced};
        access->unknown = false;
    }
    return access;
}

member_access *find_callable(flow *f, value callee) {
    ref_span members = members_of(f->s, upper_bound(f->w, callee.type));
    member_access *all = access_to_global(f, M_FUNCTION, NULL);
    all->uses = SCRATCH(f->s, member_use, MAX_USES);
    all->unknown = members.count > MAX_USES;
    for (uint32_t i = 0; i < members.count && members.count <= MAX_USES; i++) {
        if (!may_be(f->w, members.at[i], CELL_OBJECT | CELLS_STRING | CELLS_ARRAY))
            continue;
        const member_access *one = find_in_element(f, members.at[i], !rests_on_docblock(callee));
        all->unknown |= one->unknown || all->count + one->count > MAX_USES;
        all->lacking = one->lacking == PHLAT_NEVER ? all->lacking
                                                   : make_either(f->s, all->lacking, members.at[i]);
        for (uint32_t k = 0; k < one->count && all->count < MAX_USES; k++) {
            all->uses[all->count] = one->uses[k];
            all->uses[all->count++].certain &= !rests_on_docblock(callee);
        }
    }
    all->receiver.flags = callee.flags;
    return all;
}
