#include "check/flow/accesses.h"

#include "check/flow/expressions.h"
#include "check/flow/members.h"
#include "check/flow/places.h"
#include "check/model/lineage.h"

value evaluate_class(flow *f, const syntax *at) {
    if (at->kind != N_NAME) {
        value named = evaluate(f, at);
        return with_flags(map_value(f->w, named, instances_named, 0),
                          literal_string(f->s, named.type) ? V_EXACT : 0);
    }
    visit(f, at);
    slice written = text_at(f, at);
    const class_decl *owner = f->here.owner;
    ref name = class_name_at(&f->here, written);
    if (!name || (f->rebound && is_relative_class(written)))
        return certainly(PHLAT_OBJECT);
    if (slice_is(written, "static"))
        return path_value(
            &f->now, path_step(&f->space->paths, 0, PATH_CLASS, slice_name(f->s, written), false),
            certainly(late_bound_type(f->w, owner, PHLAT_OBJECT_STATIC)));
    return with_flags(certainly(class_type(f->w, name)), V_EXACT);
}

static ref evaluate_member_name(flow *f, const syntax *access) {
    const syntax *at = child_at(access, 1);
    if (at->kind == N_NAME)
        return slice_name(f->s, text_at(f, at));
    if (access->kind == N_STATIC_PROPERTY && at->kind == N_VARIABLE)
        return variable_name(f->s, f->tree, at);
    return literal_string(f->s, evaluate(f, access->kind == N_STATIC_PROPERTY ? at + 1 : at).type);
}

static ref find_lacking_name(flow *f, const member_access *access, value names,
                             bool through_class) {
    ref_span members = members_of(f->s, names.type);
    if (((names.flags | access->receiver.flags) & V_DOUBTS) || members.count > MAX_USES)
        return 0;
    for (uint32_t i = 0; i < members.count; i++) {
        ref name = literal_string(f->s, members.at[i]);
        const member_access *one =
            name ? find_through(f, access->receiver, access->kind, name, through_class) : NULL;
        if (one && one->count == 0 && !one->unknown && one->lacking != PHLAT_NEVER)
            return name;
    }
    return 0;
}

/* `parent::f()`, `self::f()` and `Ancestor::f()` keep the object or class that they are called
 * from. */
static void forward_receiver(flow *f, member_access *access, const syntax *class) {
    const class_decl *owner = f->here.owner;
    member_use *use = access->uses;
    if (!owner || access->count != 1 || !use->declared ||
        !descends_from(f->w, owner, use->declared->owner))
        return;
    bool on_object = use->declared->kind == M_METHOD && !(use->declared->flags & IS_STATIC);
    if (!on_object && !is_relative_class(text_at(f, class)))
        return;
    use->use = (use_context){
        late_bound_type(f->w, owner, on_object ? PHLAT_OBJECT_THIS : PHLAT_OBJECT_STATIC)};
    if (use->declared->kind == M_PROPERTY)
        use->result = property_value(f, use);
}

member_access *evaluate_access(flow *f, const syntax *at, bool quiet, state *skipped) {
    bool through_class = at->kind != N_PROPERTY && at->kind != N_METHOD_CALL;
    member_kind kind = at->kind == N_CLASS_CONSTANT ? M_CONSTANT
                       : at->kind < N_CALL          ? M_PROPERTY
                                                    : M_METHOD;
    *skipped = NO_STATE;
    value receiver = through_class ? evaluate_class(f, at + 1) : enter_chain(f, at, quiet, skipped);
    member_access *access =
        find_through(f, receiver, kind, evaluate_member_name(f, at), through_class);
    if (!access->name && at->kind != N_STATIC_PROPERTY && facts_at(f, child_at(at, 1))->value.type)
        access->lacking_name =
            find_lacking_name(f, access, facts_at(f, child_at(at, 1))->value, through_class);
    if (through_class && at[1].kind == N_NAME && kind != M_CONSTANT)
        forward_receiver(f, access, at + 1);
    return access;
}
