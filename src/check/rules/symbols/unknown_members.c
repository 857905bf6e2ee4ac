#include "check/rules/symbols/unknown_members.h"

#include "check/rules/common/spelling.h"

static const struct {
    const char *noun, *before, *after;
} WORDS[] = {[M_METHOD] = {"method", "", "()"},
             [M_PROPERTY] = {"property", "$", ""},
             [M_CONSTANT] = {"constant", "", ""}};

static void offer_members(worker *w, suggestion *found, const class_decl *decl, member_kind kind) {
    const class_lineage *lineage = lineage_of(w, decl);
    for (uint32_t i = 0; i < lineage->ancestor_count; i++)
        EACH_MEMBER (each, written_members(w, lineage->ancestors[i]))
            if ((each->kind == M_CASE ? M_CONSTANT : each->kind) == kind)
                offer_name(found, name_slice(w->s, each->name));
}

/* Whether no descendant, which might have the member, can stand in for any of these classes. */
static bool are_all_final(worker *w, ref classes) {
    ref_span members = members_of(w->s, upper_bound(w, classes));
    for (uint32_t i = 0; i < members.count; i++) {
        const class_decl *decl = class_of_type(w, members.at[i]);
        if (!decl || !(decl->flags & IS_FINAL))
            return false;
    }
    return true;
}

/* PHP knows nothing of a tag that seals them. */
static bool has_sealed_magic(worker *w, ref classes) {
    ref_span members = members_of(w->s, upper_bound(w, classes));
    for (uint32_t i = 0; i < members.count; i++) {
        const class_decl *decl = class_of_type(w, members.at[i]);
        if (decl && (lineage_of(w, decl)->marks & (MARK_SEALS_METHODS | MARK_SEALS_PROPERTIES)))
            return true;
    }
    return false;
}

/* Code tells the DOM's kinds of node apart by these properties, and not by `instanceof`. */
static bool asks_kind_of_node(const rule_context *r, ref lacking) {
    const class_decl *decl = class_of_type(r->w, lacking);
    slice code = source_at(r, r->facts->root);
    return decl && slice_is(name_slice(r->s, decl->name), "DOMNode") &&
           (slice_find(code, "->nodeName") || slice_find(code, "->nodeType"));
}

static php_verdict verdict_on(const rule_context *r, const member_access *access, bool is_fatal) {
    value receiver = access->receiver;
    bool is_closed = (receiver.flags & V_EXACT) || are_all_final(r->w, access->lacking);
    bool some_have_it = access->count > 0 || access->unknown;
    if (((receiver.flags & V_LOOSE) && (some_have_it || !is_closed)) ||
        asks_kind_of_node(r, access->lacking))
        return (php_verdict){PHP_FINE};
    if (some_have_it)
        return WARNING;
    bool is_certain = !has_sealed_magic(r->w, access->lacking) && is_closed &&
                      !rests_on_docblock(receiver) && !r->for_trait_user;
    return is_fatal && is_certain ? REFUSED : ERROR;
}

/* The rest of a chain has only what the other classes gave, so its types are not to be trusted. */
static bool follows_unknown_member(const rule_context *r, const syntax *at) {
    while (at++, at->kind == N_METHOD_CALL || at->kind == N_PROPERTY)
        if (facts_of(r, at)->access && facts_of(r, at)->access->lacking != PHLAT_NEVER)
            return true;
    return false;
}

/* Code for another installation still has the classes of its own file as they are here, unless
 * it asks them for that very member. */
static bool may_differ_elsewhere(const rule_context *r, const member_access *access) {
    const class_decl *decl = class_of_type(r->w, access->lacking);
    const class_lineage *lineage = decl ? lineage_of(r->w, decl) : NULL;
    for (uint32_t i = 0; lineage && i < lineage->ancestor_count; i++)
        if (lineage->ancestors[i]->file != r->here.file)
            return true;
    for (const syntax *at = r->facts->root; lineage && at < next_sibling(r->facts->root); at++) {
        const call *made = at->kind == N_CALL ? facts_of(r, at)->call : NULL;
        slice function = made ? builtin_called(r->s, made) : slice_of("");
        if ((at->kind == N_STRING && slice_find(source_at(r, at), name_text(r->s, access->name))) ||
            (made && slice_find(function, "_exists") && made->count == 2 &&
             made->arguments[1].at->kind != N_STRING))
            return true;
    }
    return !lineage;
}

void check_member_exists(rule_context *r, const syntax *at, bool is_fatal) {
    const node_facts *facts = facts_of(r, at);
    const member_access *access = facts->access;
    if (!access || facts->reach <= REACH_DOUBTFUL)
        return;
    if (access->lacking_name && !(facts->flags & F_FOREIGN))
        report(r, WARNING, source_at(r, child_at(at, 1)),
               "%s has no %s %s%s%s, which this name may be",
               short_type_text(r->w, with_late_binding(r->w, access->receiver.type, 0), 0),
               WORDS[access->kind].noun, WORDS[access->kind].before,
               name_text(r->s, access->lacking_name), WORDS[access->kind].after);
    if (access->lacking == PHLAT_NEVER || follows_unknown_member(r, at) ||
        ((facts->flags & F_FOREIGN) && may_differ_elsewhere(r, access)))
        return;
    php_verdict verdict = verdict_on(r, access, is_fatal);
    if (verdict.severity == PHP_FINE)
        return;
    suggestion found = suggestion_for(name_slice(r->s, access->name));
    ref lacking = with_late_binding(r->w, access->lacking, 0);
    const class_decl *decl = class_of_type(r->w, upper_bound(r->w, lacking));
    if (decl && access->count == 0)
        offer_members(r->w, &found, decl, access->kind);
    bool is_case = decl && is_enum(decl) && access->kind == M_CONSTANT;
    const char *before = WORDS[access->kind].before, *after = WORDS[access->kind].after;
    const char *opening = pool_format(
        r->s, &r->s->scratch, "%s has no %s %s%s%s",
        decl ? class_title(r->w, decl) : short_type_text(r->w, lacking, 0),
        is_case ? "case" : WORDS[access->kind].noun, before, name_text(r->s, access->name), after);
    /* One declaration would mend all of a class's uses of its own property. */
    if (access->kind == M_PROPERTY && slice_is(source_at(r, at + 1), "$this") &&
        was_reported(r, opening))
        return;
    const char *rest = did_you_mean(r->s, &found, before, after);
    if (verdict.severity == PHP_WARNING)
        rest = pool_format(r->s, &r->s->scratch, ", and the object is %s",
                           short_type_text(r->w, access->receiver.type, 0));
    /* A question reads badly before "PHP refuses it". */
    else if (verdict.php_refuses && rest[0])
        rest = pool_format(r->s, &r->s->scratch, " (%s)", rest + 2);
    report(r, verdict, source_at(r, child_at(at, 1)), "%s%s", opening, rest);
}
