#include "check/rules/contracts/overrides.h"

#include "core/generics/specialise.h"

/* ---- Which members meet ---- */

/* In a trait's abstract method, `self` is the class that uses the trait. */
static const member *as_used_by(rule_context *r, const member *declared, const class_decl *user) {
    if (!is_trait(declared->owner))
        return declared;
    member *copy = TEMPORARY(r->s, member, 1);
    memcpy(copy, declared, offsetof(member, signature));
    copy->owner = user;
    return copy;
}

/* The templates of two methods stand for each other in order, or else for their bounds. */
static void pair_templates(pairing *p) {
    phlat_session *s = p->r->s;
    template_list own = p->heir.types->templates, old = p->ancestor.types->templates;
    bool paired = own.count == old.count;
    binding *bindings = SCRATCH(s, binding, own.count);
    for (uint32_t i = 0; i < own.count; i++)
        bindings[i] = paired ? binding_for(s, old.at[i].type, own.at[i].type)
                             : binding_for(s, own.at[i].type, PHLAT_MIXED);
    (paired ? &p->ancestor : &p->heir)->use.bindings = (binding_span){bindings, own.count};
    p->doubts = paired ? 0 : V_LOOSE;
}

static bool compare(rule_context *r, const member *heir, const member *ancestor, slice meeting,
                    bool (*agrees)(const pairing *p)) {
    /* A constructor is bound only by an abstract one, or by `@consistent-constructor`. */
    bool is_free = heir->kind == M_METHOD && !(ancestor->flags & IS_ABSTRACT) &&
                   slice_is(name_slice(r->s, heir->key), "__construct");
    if (heir->kind == M_CASE || ((heir->flags | ancestor->flags) & IS_MAGIC) ||
        ((heir->at->flags | ancestor->at->flags) & IS_BROKEN) ||
        (is_free && !(lineage_of(r->w, ancestor->owner)->marks & MARK_CONSISTENT_CONSTRUCTOR)))
        return true;
    /* A class that only brings together two members of one vendor folder cannot mend either. */
    if (heir->file->in_library && ancestor->file->in_library)
        return true;
    use_context inside = use_inside(&r->here);
    ancestor = as_used_by(r, ancestor, r->here.owner);
    pairing p = {r,
                 {heir, signature_of(r->w, heir), inside},
                 {ancestor, signature_of(r->w, ancestor), {inside.receiver}},
                 meeting,
                 is_free ? ERROR : REFUSED};
    pair_templates(&p);
    return agrees(&p);
}

static void compare_member(rule_context *r, const member *heir, slice meeting,
                           bool (*agrees)(const pairing *p)) {
    const member *ancestors[MAX_OVERRIDDEN];
    uint32_t count = overridden_members(r->w, heir, ancestors);
    for (uint32_t i = 0; i < count && compare(r, heir, ancestors[i], meeting, agrees);)
        i++;
}

/* What a class inherits must also satisfy the interfaces and traits that it adds. */
static void compare_inherited(rule_context *r, const class_decl *added, member_kind kind,
                              slice meeting, bool (*agrees)(const pairing *p)) {
    worker *w = r->w;
    const class_decl *decl = r->here.owner, *parent = lineage_of(w, decl)->parent;
    if (descends_from(w, parent, added))
        return;
    EACH_MEMBER (each, abstract_members(w, added)) {
        const member *heir = each->kind == kind ? find_real_member(w, decl, kind, each->key) : NULL;
        if (heir && heir->owner != decl && !(heir->flags & (IS_ABSTRACT | IS_PRIVATE)))
            compare(r, heir, each, meeting, agrees);
    }
}

/* Of two interfaces that ask for a method which the class leaves open, PHP keeps the first one's,
 * and holds it to the second's. */
static void compare_interfaces(rule_context *r, member_kind kind, slice meeting,
                               bool (*agrees)(const pairing *p)) {
    const class_decl *decl = r->here.owner;
    const class_lineage *lineage = lineage_of(r->w, decl);
    for (uint32_t later = 1; later < decl->parent_count; later++) {
        const class_decl *added = lineage->parents[later];
        if (!added || !is_interface(added))
            continue;
        EACH_MEMBER (each, abstract_members(r->w, added)) {
            const member *kept = NULL;
            for (uint32_t i = 0; each->kind == kind && !kept && i < later; i++)
                kept = find_real_member(r->w, lineage->parents[i], kind, each->key);
            if (kept && is_interface(kept->owner) && !descends_from(r->w, kept->owner, added) &&
                !descends_from(r->w, added, kept->owner) &&
                is_interface(find_real_member(r->w, decl, kind, each->key)->owner) &&
                !own_member(r->w, decl, kind, each->key))
                compare(r, kept, each, meeting, agrees);
        }
    }
}

static void compare_class(rule_context *r, const syntax *at, member_kind kind,
                          bool (*agrees)(const pairing *p)) {
    const class_lineage *lineage = lineage_of(r->w, r->here.owner);
    const syntax *name = child_at(at, CLASS_NAME);
    slice meeting = name ? source_at(r, name) : (slice){source_at(r, at).at, 1};
    for (const member *each = lineage->first_imported; each; each = each->next)
        if (each->kind == kind && !(each->flags & IS_ABSTRACT))
            compare_member(r, each, meeting, agrees);
    if (kind == M_METHOD && !lineage->unknown_members && !lineage->cyclic &&
        (is_interface(r->here.owner) || (r->here.owner->flags & IS_ABSTRACT)))
        compare_interfaces(r, kind, meeting, agrees);
    bool adds_any = lineage->parent && r->here.owner->parent_count > 1;
    for (uint32_t i = 1; adds_any && i < lineage->ancestor_count; i++)
        if (is_interface(lineage->ancestors[i]) || is_trait(lineage->ancestors[i]))
            compare_inherited(r, lineage->ancestors[i], kind, meeting, agrees);
}

void each_pairing(rule_context *r, const syntax *at, member_kind kind,
                  bool (*agrees)(const pairing *p)) {
    if (is_class_like(at) && !r->parent)
        compare_class(r, at, kind, agrees);
    else if (r->member && r->member->at == at && r->member->kind == kind && !r->for_trait_user)
        compare_member(r, r->member, (slice){0}, agrees);
}

slice pairing_place(const pairing *p, const syntax *shown) {
    return p->meeting.at ? p->meeting : source_at(p->r, shown);
}

const char *pairing_title(const pairing *p) {
    phlat_session *s = p->r->s;
    return pool_format(s, &s->scratch, "%s, which overrides %s,",
                       member_title(p->r->w, p->heir.declared),
                       member_title(p->r->w, p->ancestor.declared));
}

/* ---- Their types ---- */

static const char *subject_of(const pairing *p, type_pair types) {
    phlat_session *s = p->r->s;
    if (types.parameter)
        return pool_format(s, &s->scratch, "$%s of %s", name_text(s, types.parameter),
                           pairing_title(p));
    return pool_format(s, &s->scratch, "the %stype of %s",
                       p->heir.declared->kind == M_METHOD ? "return " : "", pairing_title(p));
}

/* What `narrow` has beyond `wide`. A class that is not known may descend from any other. */
static ref native_excess(worker *w, ref narrow, ref wide) {
    ref_span members = members_of(w->s, narrow);
    ref excess = PHLAT_NEVER;
    for (uint32_t i = 0; i < members.count; i++) {
        ref each = members.at[i];
        if (!refines(w, each, wide) &&
            !(type_has(w->s, each, HAS_CLASS) && fit_of(w, each, wide, 0).verdict == ALL_FIT))
            excess = make_either(w->s, excess, each);
    }
    return excess;
}

static void report_disagreement(const pairing *p, type_pair types, judgement found,
                                override_variance may) {
    rule_context *r = p->r;
    ref expected = found.wanted.expected.type;
    if (may == MAY_NARROW) {
        report_misfit(r, &found, "%s", subject_of(p, types));
        return;
    }
    php_remark *added = report(
        r, found.verdict, types.place, "%s must take %s, but takes %s%s%s", subject_of(p, types),
        short_type_text(r->w, found.given, expected), short_type_text(r->w, expected, found.given),
        found.consequence ? ": " : "", found.consequence ? found.consequence : "");
    explain_finding(r, added, found.given, expected, expected);
}

bool native_types_agree(const pairing *p, type_pair types, override_variance may,
                        php_verdict verdict) {
    worker *w = p->r->w;
    ref own = types.heir->native ? types.heir->native : PHLAT_MIXED;
    ref old = types.ancestor->native ? types.ancestor->native : PHLAT_MIXED;
    ref narrow = may == MAY_NARROW ? own : old, wide = may == MAY_NARROW ? old : own;
    if (wide == PHLAT_MIXED || narrow == PHLAT_NEVER)
        return true;
    judgement found = {verdict,
                       {types.place, certainly(wide)},
                       narrow,
                       native_excess(w, narrow, wide),
                       verdict.severity == PHP_ERROR ? NULL : "PHP deprecates it"};
    if (found.residue == PHLAT_NEVER && !(p->r->here.owner->flags & IS_FINAL))
        found.residue = early_bound_part(w, narrow, wide);
    count_site(p->r, &found.wanted, narrow, found.residue);
    if (found.residue != PHLAT_NEVER)
        report_disagreement(p, types, found, may);
    return found.residue == PHLAT_NEVER;
}

static bool drops_late_binding(const pairing *p, type_pair types, ref own, ref old) {
    const class_decl *decl = p->r->here.owner;
    return types.heir->documented && !types.heir->inherited && !p->meeting.at && !is_trait(decl) &&
           !(decl->flags & (IS_FINAL | IS_ANONYMOUS)) && !(decl->marks & MARK_FINAL) &&
           !is_builtin(p->ancestor.declared->file) &&
           early_bound_part(p->r->w, own, old) != PHLAT_NEVER;
}

bool docblocks_agree(const pairing *p, type_pair types, override_variance may) {
    worker *w = p->r->w;
    if (!types.heir->type || !types.ancestor->type || types.ancestor->type == PHLAT_VOID)
        return true;
    value own = value_in_use(w, types.heir, &p->heir.use);
    value old = value_in_use(w, types.ancestor, &p->ancestor.use);
    value narrow = may == MAY_NARROW ? own : old, wide = may == MAY_NARROW ? old : own;
    /* A native type that stands alone is only the outline of what the ancestor documents. */
    /* Nothing but a docblock says what PHP itself passes. */
    bool own_words = is_builtin(p->ancestor.declared->file) && may == MAY_WIDEN;
    uint32_t doubts =
        p->doubts | (own_words ? V_DOUBTS : 0) | (types.heir->documented ? 0 : V_LOOSE);
    demand wanted = {types.place, {wide.type, PHLAT_MIXED, wide.flags}, SITE_STRICT};
    judgement found = judge_site(p->r, wanted, with_flags(narrow, doubts));
    if (found.verdict.severity != PHP_FINE)
        report_disagreement(p, types, found, may);
    else if (may == MAY_NARROW && drops_late_binding(p, types, narrow.type, wide.type))
        report(p->r, WARNING, types.place,
               "%s must be static, but is %s: that will not do for a child class",
               subject_of(p, types), short_type_text(w, narrow.type, 0));
    return found.verdict.severity == PHP_FINE;
}
