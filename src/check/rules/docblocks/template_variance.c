/* A covariant template stands only where values come out of an object, and a contravariant one only
 * where they go in. Otherwise a `Box<Cat>` could pass for a `Box<Animal>` and be given a dog. */
#include "check/model/class_header.h"
#include "check/rules/docblocks/documented.h"

/* The ways in which values pass at some place in a type. */
enum { OUT = 1, IN = 2, BOTH = OUT | IN };

static unsigned reversed(unsigned ways) {
    return (ways & OUT ? IN : 0) | (ways & IN ? OUT : 0);
}

static const char *variance_name(variance declared) {
    return declared == VARIANCE_COVARIANT ? "covariant" : "contravariant";
}

static variance declared_variance(const rule_context *r, const element *generic, uint32_t index) {
    const class_decl *decl = find_class(r->w, generic->is.name);
    return decl && index < decl->templates.count ? decl->templates.at[index].variance
                                                 : VARIANCE_INVARIANT;
}

static unsigned ways_in_argument(const rule_context *r, const element *generic, uint32_t index,
                                 unsigned ways) {
    uint16_t written = generic->parts[index].flags & PHLAT_PART_ANY_ARGUMENT;
    if (written == PHLAT_PART_ANY_ARGUMENT || !find_class(r->w, generic->is.name))
        return 0;
    variance own = written == PHLAT_PART_COVARIANT ? VARIANCE_COVARIANT
                   : written                       ? VARIANCE_CONTRAVARIANT
                                                   : declared_variance(r, generic, index);
    return own == VARIANCE_COVARIANT ? ways : own == VARIANCE_CONTRAVARIANT ? reversed(ways) : BOTH;
}

static unsigned ways_in_part(const rule_context *r, ref type, uint32_t index, unsigned ways) {
    switch (kind_of(type)) {
    case PHLAT_KIND_OBJECT:
        return ways_in_argument(r, element_of(r->s, type), index, ways);
    case PHLAT_KIND_CALLABLE:
        return index >= PART_FIRST_PARAMETER ? reversed(ways) : ways;
    case PHLAT_KIND_CONDITIONAL:
        return index >= PART_THEN ? ways : 0;
    case PHLAT_KIND_TEMPLATE:
    case PHLAT_KIND_DERIVED:
    case PHLAT_KIND_ALIAS:
    case PHLAT_KIND_NEGATED:
        return 0;
    default:
        return ways;
    }
}

/* The first of the class's templates that stands against its variance, or NULL. */
static const template_decl *misplaced_in(const rule_context *r, ref type, unsigned ways) {
    if (!type || !ways || !type_has(r->s, type, HAS_TEMPLATE))
        return NULL;
    template_list own = r->here.owner->templates;
    for (const template_decl *each = own.at; each < own.at + own.count; each++)
        if (each->type == type && each->variance != VARIANCE_INVARIANT)
            return ways & (each->variance == VARIANCE_COVARIANT ? IN : OUT) ? each : NULL;
    const template_decl *found = NULL;
    for (uint32_t i = 0; i < node_of(r->s, type)->count && !found && !is_late_bound(r->s, type);
         i++)
        found = misplaced_in(r, child_of(r->s, type, i), ways_in_part(r, type, i, ways));
    return found;
}

static void check_place(rule_context *r, slice place, ref type, unsigned ways, const char *what,
                        const char *name) {
    const template_decl *found = misplaced_in(r, type, ways);
    if (found)
        report(r, WARNING, place, "%s is %s, but %s%s lets values of it %s",
               name_text(r->s, found->name), variance_name(found->variance), what, name,
               found->variance == VARIANCE_COVARIANT ? "in" : "out");
}

static ref own_type(const declared_type *declared) {
    return declared->inherited ? 0 : declared->documented;
}

/* What changes nothing cannot be given a wrong value to keep. */
static void check_method(rule_context *r, const docblock *in) {
    const signature *types = r->function->types;
    bool keeps = !((types->marks & MARK_PURE) || (r->here.owner->marks & MARK_READONLY));
    if ((r->member->flags & IS_STATIC) ||
        slice_is(name_slice(r->s, r->member->name), "__construct"))
        return;
    for (const parameter *p = types->parameters; p < types->parameters + types->parameter_count;
         p++) {
        const char *name = name_text(r->s, p->name);
        check_place(r, in->place, own_type(&p->declared), keeps ? IN : 0, "the parameter $", name);
        check_place(r, in->place, p->out, OUT, "the reference $", name);
    }
    check_place(r, in->place, own_type(&types->result), keeps ? OUT : 0, "the return type", "");
}

static void check_property(rule_context *r, const docblock *in) {
    const member *property = r->member;
    bool fixed = (property->flags & (IS_READONLY | IS_PRIVATE_SET)) ||
                 ((property->marks | property->owner->marks) & MARK_READONLY);
    check_place(r, in->place, own_type(&signature_of(r->w, property)->result), fixed ? OUT : BOTH,
                "the property $", name_text(r->s, property->name));
}

static void check_parents(rule_context *r) {
    const class_decl *decl = r->here.owner;
    for (uint32_t i = 0; i < decl->parent_count; i++) {
        const parent_link *link = &decl->parents[i];
        if (link->at && link->how != BY_TRAIT_USE)
            check_place(r, source_at(r, link->at), header_of(r->w, decl)->parents[i].type, OUT,
                        "the parent ", short_name(name_slice(r->s, link->name)).at);
    }
}

static bool has_variant_template(template_list templates) {
    for (uint32_t i = 0; i < templates.count; i++)
        if (templates.at[i].variance != VARIANCE_INVARIANT)
            return true;
    return false;
}

/* `Box<covariant Cat>` */
static void check_projection(rule_context *r, const tagged_type *found, const element *is) {
    bool is_parent = found->tag.kind >= TAG_EXTENDS && found->tag.kind <= TAG_USE &&
                     is->head.self == found->type;
    for (uint32_t i = 0; kind_of(is->head.self) == PHLAT_KIND_OBJECT && i < is->head.count; i++) {
        uint16_t written = is->parts[i].flags & PHLAT_PART_ANY_ARGUMENT;
        variance declared = declared_variance(r, is, i);
        const char *class = short_name(name_slice(r->s, is->is.name)).at;
        if (written && is_parent)
            report(r, WARNING, found->in->place,
                   "%.*s must give %s plain types, without a variance",
                   SLICE_FORMAT(found->tag.name), class);
        else if (written && written != PHLAT_PART_ANY_ARGUMENT && declared != VARIANCE_INVARIANT &&
                 find_class(r->w, is->is.name)->file->checked)
            report(r, WARNING, found->in->place,
                   "%.*s gives argument %u of %s a variance, but it is %s already",
                   SLICE_FORMAT(found->tag.name), i + 1, class, variance_name(declared));
    }
}

static void check_projections(rule_context *r, const tagged_type *found) {
    each_element(r, found, found->type, check_projection);
}

static void check(rule_context *r, const syntax *at) {
    docblock in = docblock_at(r, at);
    if (slice_find(in.text, "variant ")) {
        each_tagged_type(r, &in, '<', check_projections);
        if (in.role == OF_FUNCTION && has_variant_template(r->function->types->templates))
            report(r, WARNING, in.place, "a function's template has no variance: write @template");
    }
    if (!in.at || !r->here.owner || !has_variant_template(r->here.owner->templates) || r->parent)
        return;
    if (in.role == OF_CLASS)
        check_parents(r);
    else if (!(r->member->flags & IS_PRIVATE) && r->member->kind == M_METHOD)
        check_method(r, &in);
    else if ((r->member->flags & IS_PUBLIC) && r->member->kind == M_PROPERTY)
        check_property(r, &in);
}

const rule_hook HOOK_TEMPLATE_VARIANCE = {check, {KINDS_WITH_DOCBLOCK}};
