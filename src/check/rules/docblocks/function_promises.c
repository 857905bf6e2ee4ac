/* What a function's docblock promises of a call must be open to doubt, and possible: its
 * assertions, its conditional types, and what it makes of its object. */
#include "check/rules/docblocks/tag_checks.h"

/* A type that stands for just what it says, as seen from inside the function; or 0. */
static ref plain_type(const rule_context *r, const docblock *in, ref written) {
    if (!written || type_has(r->s, written, HAS_TEMPLATE | HAS_ORIGIN) ||
        slice_find(in->text, "literal-"))
        return 0;
    ref type = expand_documented(r->w, written);
    return type && type != PHLAT_MIXED && type != PHLAT_NEVER && type != PHLAT_OBJECT ? type : 0;
}

static ref bound_inside(const rule_context *r, ref written) {
    use_context inside = use_inside(&r->here);
    ref type = written_in_use(r->w, written, &inside, NULL);
    return type ? upper_bound(r->w, type) : PHLAT_MIXED;
}

/* ---- Assertions ---- */

static bool may_have_any_member(worker *w, const class_decl *decl) {
    const class_lineage *lineage = lineage_of(w, decl);
    return lineage->unknown_members || is_interface(decl) || (decl->flags & IS_ABSTRACT) ||
           (lineage->marks & (MARK_DYNAMIC_PROPERTIES | MARK_MAGIC_MEMBERS)) || is_enum(decl) ||
           find_method(w, decl, "__get") || find_method(w, decl, "__call");
}

/* The declared types of what an assertion is about, or NULL. */
static const declared_type *asserted_place(rule_context *r, const docblock *in,
                                           const assertion *claim) {
    const parameter *about =
        claim->position == ABOUT_THIS ? NULL : r->function->types->parameters + claim->position;
    if (about)
        return claim->part == OF_ITSELF && !(about->flags & (IS_BY_REFERENCE | IS_VARIADIC))
                   ? &about->declared
                   : NULL;
    const class_decl *decl = r->here.owner;
    if (!decl && in->at->kind == N_FUNCTION)
        report(r, WARNING, in->place, "an assertion is about $this, but this is no method");
    if (!decl || claim->part == OF_ITSELF || claim->part == OF_ENTRY || claim->holder)
        return NULL;
    bool is_getter = claim->part == OF_GETTER;
    const member *found = find_member(r->w, decl, is_getter ? M_METHOD : M_PROPERTY, claim->name);
    if (!found && !may_have_any_member(r->w, decl))
        report(r, WARNING, in->place, "an assertion is about the %s%s, which %s does not have",
               is_getter ? "method " : "property $", name_text(r->s, claim->name),
               class_title(r->w, decl));
    return found ? &signature_of(r->w, found)->result : NULL;
}

static void check_assertion(rule_context *r, const docblock *in, const assertion *claim) {
    const declared_type *place = asserted_place(r, in, claim);
    ref asserted = place && place->type ? plain_type(r, in, claim->type) : 0;
    if (!asserted || type_has(r->s, place->type, HAS_TEMPLATE | HAS_ORIGIN))
        return;
    /* It may be there to check what only a docblock promises. */
    ref native = place->native ? place->native : PHLAT_MIXED;
    bool always = refines(r->w, native, asserted), never = !overlaps(r->w, native, asserted);
    if (claim->negated ? always : never)
        report(r, WARNING, in->place, "the assertion of %s%s can never hold: the value is %s",
               claim->negated ? "!" : "", short_type_text(r->w, asserted, 0),
               short_type_text(r->w, native, 0));
    else if (always || never)
        report(r, WARNING, in->place, "the assertion of %s%s says nothing new: the value is %s",
               claim->negated ? "!" : "", short_type_text(r->w, asserted, 0),
               short_type_text(r->w, native, 0));
}

/* ---- Conditional types ---- */

/* What the subject of a conditional type may be; 0 if it is a parameter that is not there. */
static ref subject_type(const rule_context *r, ref subject) {
    const signature *types = r->function->types;
    const payload *is =
        kind_of(subject) == PHLAT_KIND_TEMPLATE ? &element_of(r->s, subject)->is : NULL;
    slice name = is ? name_slice(r->s, is->name) : slice_of("");
    if (!slice_starts(name, "_") || slice_is(name, "_this"))
        return is ? bound_inside(r, subject) : PHLAT_MIXED;
    const parameter *about = parameter_named(types, slice_name(r->s, slice_from(name, 1)));
    if (!about)
        return types->takes_more ? PHLAT_MIXED : 0;
    ref initial = about->initial ? about->initial : PHLAT_NEVER;
    return about->flags & IS_VARIADIC
               ? PHLAT_MIXED
               : make_either(r->s, bound_inside(r, about->declared.type), initial);
}

static void check_conditional(rule_context *r, const tagged_type *found, const element *is) {
    if (kind_of(is->head.self) != PHLAT_KIND_CONDITIONAL)
        return;
    ref written = is->parts[PART_SUBJECT].type, subject = subject_type(r, written);
    ref target = plain_type(r, found->in, is->parts[PART_TARGET].type);
    if (!subject && found->tag.kind != TAG_RETURN)
        report_tag(r, found->in, &found->tag, "depends on $%s, but there is no such parameter",
                   name_text(r->s, element_of(r->s, written)->is.name) + 1);
    else if (kind_of(written) != PHLAT_KIND_TEMPLATE && plain_type(r, found->in, written))
        report_tag(r, found->in, &found->tag,
                   "has a condition on %s, which is neither a parameter nor a template",
                   short_type_text(r->w, written, 0));
    else if (subject && target && subject != PHLAT_NEVER &&
             (refines(r->w, subject, target) || !overlaps(r->w, subject, target)))
        report_tag(r, found->in, &found->tag, "asks whether %s is %s, which is %s so",
                   short_type_text(r->w, subject, target), short_type_text(r->w, target, subject),
                   overlaps(r->w, subject, target) ? "always" : "never");
}

static void check_conditionals(rule_context *r, const tagged_type *found) {
    if (slice_find(found->tag.body, " is "))
        each_element(r, found, found->type, check_conditional);
}

/* ---- The object ---- */

static void check_self_out(rule_context *r, const docblock *in, ref written) {
    const class_decl *decl = r->here.owner;
    ref after = bound_inside(r, written);
    if (!decl || !r->member || (r->member->flags & IS_STATIC))
        report(r, WARNING, in->place, "@phpstan-self-out means nothing where there is no $this");
    else if (!is_trait(decl) && after != PHLAT_NEVER && class_of_type(r->w, after) != decl &&
             !overlaps(r->w, after, decl->type))
        report(r, WARNING, in->place, "@phpstan-self-out says %s, which no %s can be",
               short_type_text(r->w, after, 0), class_title(r->w, decl));
}

/* `@param-immediately-invoked-callable` and `@param-later-invoked-callable` */
static void check_invoked(rule_context *r, const docblock *in) {
    static const char ENDING[] = "-invoked-callable";
    slice rest = in->text;
    for (const char *at; (at = slice_find(rest, ENDING));) {
        rest = slice_between(at + strlen(ENDING), slice_end(rest));
        slice name = take_variable(&rest);
        const parameter *about = parameter_named(r->function->types, slice_name(r->s, name));
        if (name.length > 0 && (!about || !may_be(r->w, bound_inside(r, about->declared.type),
                                                  CELL_OBJECT | CELLS_STRING | CELLS_ARRAY)))
            report(r, WARNING, in->place, "a tag says when $%.*s is called, but %s",
                   SLICE_FORMAT(name),
                   about ? "that cannot be a callable" : "there is no such parameter");
    }
}

/* ---- Templates ---- */

static uint32_t count_word(slice whole, slice word) {
    uint32_t count = 0;
    for (const char *at = whole.at;
         (at = memmem(at, (size_t)(slice_end(whole) - at), word.at, word.length)); at++)
        count += (at == whole.at || !is_word_byte(at[-1])) && !is_word_byte(at[word.length]);
    return count;
}

static void check_template(rule_context *r, const docblock *in, const template_decl *own) {
    slice name = name_slice(r->s, own->name);
    const class_decl *decl = r->member && !(r->member->flags & IS_STATIC) ? r->here.owner : NULL;
    for (uint32_t i = 0; decl && i < decl->templates.count; i++)
        if (decl->templates.at[i].name == own->name) {
            report(r, WARNING, in->place, "the template %.*s hides the one that %s declares",
                   SLICE_FORMAT(name), class_title(r->w, decl));
            return;
        }
    /* An override's other tags may be inherited. */
    if (count_word(in->text, name) == 1 && count_word(source_at(r, in->at), name) == 0 &&
        !(r->member && r->member->kind == M_METHOD &&
          overridden_members(r->w, r->member, (const member *[MAX_OVERRIDDEN]){0}) > 0))
        report(r, WARNING, in->place, "the template %.*s is never used", SLICE_FORMAT(name));
}

void check_function_promises(rule_context *r, const docblock *in) {
    const signature *types = r->function->types;
    if (types->assertions && slice_find(in->text, "-assert"))
        for (const assertion *claim = types->assertions; claim; claim = claim->next)
            check_assertion(r, in, claim);
    if (types->self_out && slice_find(in->text, "-out "))
        check_self_out(r, in, types->self_out);
    for (uint32_t i = 0; i < types->templates.count; i++)
        if (types->templates.at[i].at >= in->text.at &&
            types->templates.at[i].at < slice_end(in->text))
            check_template(r, in, &types->templates.at[i]);
    each_tagged_type(r, in, '?', check_conditionals);
    check_invoked(r, in);
}
