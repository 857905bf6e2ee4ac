/* A member against those that it overrides. PHP compares their native types when it links the
 * class; where those agree, the docblocks are compared. */
#include "check/rules/sites.h"

typedef struct {
    worker *w;
    const member *heir, *ancestor;
    const signature *own, *inherited;
    use_context own_use, inherited_use;
    const char *titles; /* "B::f(), which overrides A::f()," */
} pairing;

typedef struct {
    const declared_type *declared;
    const use_context *use;
} side;

static slice source_in(const pairing *p, const syntax *at) {
    return source_of(&p->heir->file->tree, at);
}

static ref native_in(worker *w, side of) {
    return of.declared->native ? written_in_use(w, of.declared->native, of.use).type : PHLAT_MIXED;
}

/* Requires `narrow` to be a native subtype of `wide`, and returns whether it plainly is. */
static bool compare_native(const pairing *p, demand wanted, side narrow, side wide,
                           const char *what) {
    ref given = native_in(p->w, narrow);
    wanted.expected.type = native_in(p->w, wide);
    wanted.flags |= SITE_SUBTYPE;
    require(p->w, wanted, (value){given}, "%s%s", what, p->titles);
    return given && wanted.expected.type && refines(p->w, given, wanted.expected.type);
}

static void compare_documented(const pairing *p, demand wanted, side narrow, side wide,
                               uint32_t doubt, const char *what) {
    value given = type_in_use(p->w, narrow.declared, narrow.use);
    wanted.expected = type_in_use(p->w, wide.declared, wide.use);
    wanted.flags = SITE_STRICT;
    if (given.type && wanted.expected.type != PHLAT_VOID)
        require(p->w, wanted, value_of(p->w, given.type, given.flags | doubt), "%s%s", what,
                p->titles);
}

static bool has_own_docblock(const declared_type *declared) {
    return declared->documented && !declared->inherited;
}

/* ---- Methods ---- */

static void compare_parameter(const pairing *p, const parameter *own, const parameter *old) {
    worker *w = p->w;
    side heir = {&own->declared, &p->own_use}, ancestor = {&old->declared, &p->inherited_use};
    if (!own->declared.type)
        return;
    demand wanted = {PHP_RULE_OVERRIDE_PARAMETER, source_in(p, own->at)};
    const char *what = pool_format(w->s, &w->keep, "$%s of ", name_text(w->s, own->name));
    if (compare_native(p, wanted, ancestor, heir, what) && has_own_docblock(&own->declared))
        compare_documented(p, wanted, ancestor, heir, 0, what);
}

static void compare_parameters(const pairing *p) {
    worker *w = p->w;
    for (uint32_t i = 0; i < p->own->parameter_count || i < p->inherited->parameter_count; i++) {
        const parameter *own = parameter_at(p->own, i), *old = parameter_at(p->inherited, i);
        if (own && old)
            compare_parameter(p, own, old);
        /* Which parameters PHP's own methods have, and need, differs between its versions. */
        if (!p->ancestor->file && old && (old->flags & IS_OPTIONAL))
            continue;
        if (!own && old)
            add_remark(w, PHP_RULE_OVERRIDE_PARAMETER, PHP_ERROR,
                       source_in(p, title_of(p->heir->at)),
                       "%s lacks the parameter $%s: PHP refuses it", p->titles,
                       name_text(w->s, old->name));
        else if (own && !(own->flags & IS_OPTIONAL) && i >= p->inherited->required_count)
            add_remark(w, PHP_RULE_OVERRIDE_PARAMETER, PHP_ERROR, source_in(p, own->at),
                       "$%s of %s must be optional: PHP refuses it", name_text(w->s, own->name),
                       p->titles);
    }
}

static void compare_results(const pairing *p) {
    const declared_type *own = &p->own->result, *old = &p->inherited->result;
    side heir = {own, &p->own_use}, ancestor = {old, &p->inherited_use};
    const syntax *at = p->heir->at, *type = child_at(at, FUNCTION_RETURN_TYPE);
    demand wanted = {PHP_RULE_OVERRIDE_RETURN, source_in(p, type ? type : title_of(at))};
    const char *what = "the return type of ";
    if (p->ancestor->flags & IS_TENTATIVE) {
        slice head = source_in(p, at + 1);
        if (slice_find(head, "ReturnTypeWillChange"))
            return;
        wanted.flags = SITE_TENTATIVE;
    } else if (!own->native && slice_is(name_slice(p->w->s, p->heir->name), "__toString")) {
        return; /* PHP gives it the type `string`. */
    } else if (old->native && own->native != PHLAT_NEVER &&
               (!own->native || (own->native == PHLAT_VOID) != (old->native == PHLAT_VOID))) {
        add_remark(p->w, wanted.rule, PHP_ERROR, wanted.source, "%s%s %s: PHP refuses it", what,
                   p->titles, own->native ? "must be void in both or in neither" : "is missing");
        return;
    }
    if (!compare_native(p, wanted, heir, ancestor, what))
        return;
    if (has_own_docblock(own) || (own->native && old->documented)) {
        declared_type alone = {own->native, .type = own->native};
        heir.declared = has_own_docblock(own) ? own : &alone;
        compare_documented(p, wanted, heir, ancestor, heir.declared == own ? 0 : V_LOOSE, what);
    }
}

/* A constructor is bound only by an abstract one. */
static void compare_methods(const pairing *p) {
    bool abstract =
        (p->ancestor->flags & IS_ABSTRACT) || p->ancestor->owner->kinds == PHLAT_NAMES_INTERFACE;
    if (!abstract && slice_is(name_slice(p->w->s, p->heir->name), "__construct"))
        return;
    compare_parameters(p);
    compare_results(p);
}

/* ---- Properties and constants ---- */

static void compare_variables(const pairing *p) {
    worker *w = p->w;
    const declared_type *own = &p->own->result, *old = &p->inherited->result;
    side heir = {own, &p->own_use}, ancestor = {old, &p->inherited_use};
    bool property = p->heir->kind == M_PROPERTY;
    demand wanted = {property ? PHP_RULE_OVERRIDE_PROPERTY : PHP_RULE_OVERRIDE_CONSTANT,
                     source_in(p, p->heir->at)};
    if (!compare_native(p, wanted, heir, ancestor, "the type of "))
        return;
    /* A property is written too, so its native type may not narrow either. */
    ref narrow = native_in(w, heir), wide = native_in(w, ancestor);
    if (property && !has_hooks(p->ancestor) && !(vagueness_of(w, wide) & VAGUE_CLASSES) &&
        (!refines(w, wide, loosen_expected(w, narrow, ONLY_CLASSES)) ||
         !own->native != !old->native))
        add_remark(w, wanted.rule, PHP_ERROR, wanted.source,
                   "the type of %s must be the same in both: PHP refuses it", p->titles);
    else if (has_own_docblock(own))
        compare_documented(p, wanted, heir, ancestor, 0, "the type of ");
}

void check_overrides(worker *w, member *declared) {
    lookup ancestors[MAX_OVERRIDDEN];
    uint32_t count = overridden_members(w, declared, ancestors);
    for (uint32_t i = 0; i < count; i++) {
        member *ancestor = ancestors[i].found;
        pairing p = {w, declared, ancestor, signature_of(w, declared), signature_of(w, ancestor)};
        lexical own = lexical_of(w, declared, p.own), old = lexical_of(w, ancestor, p.inherited);
        p.own_use = use_inside(&own);
        p.inherited_use = (use_context){declared->file, declared->owner->type,
                                        trait_user(ancestors[i]), &old, .widens_static = true};
        bool method = declared->kind == M_METHOD;
        p.titles = pool_format(w->s, &w->keep, "%s, which overrides %s,",
                               method ? p.own->title : member_title(w, declared),
                               method ? p.inherited->title : member_title(w, ancestor));
        if (method)
            compare_methods(&p);
        else
            compare_variables(&p);
    }
}
