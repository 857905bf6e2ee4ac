/* The tags of a class's docblock, and the templates of any docblock. */
#include "check/model/class_header.h"
#include "check/rules/docblocks/tag_checks.h"

enum { MAX_ALIASES_IN_A_CIRCLE = 4 };

static const parent_link *link_to(const rule_context *r, const class_decl *parent) {
    const class_decl *decl = r->here.owner;
    for (uint32_t i = 0; i < decl->parent_count; i++)
        if (lineage_of(r->w, decl)->parents[i] == parent)
            return &decl->parents[i];
    return NULL;
}

static void check_parent_tag(rule_context *r, const docblock *in, doc_tag tag) {
    const class_decl *decl = r->here.owner;
    lexical here = r->here;
    here.names_traits = true;
    ref type = take_type(&here, &tag.body, NULL);
    if (!type || type == PHLAT_MIXED || (tag.kind == TAG_USE && kind_of(type) != PHLAT_KIND_OBJECT))
        return;
    if (!lies_within(r->w, type, CELL_OBJECT))
        report_tag(r, in, &tag, "must name a class, but is %s", short_type_text(r->w, type, 0));
    const class_decl *named = kind_of(type) == PHLAT_KIND_OBJECT ? class_of_type(r->w, type) : NULL;
    const parent_link *link = named ? link_to(r, named) : NULL;
    static const char *const WORDS[] = {"@extends", "@implements", "@use"};
    if (link && strcmp(tag_for_parent(decl, link), WORDS[tag.kind - TAG_EXTENDS]) != 0)
        report_tag(r, in, &tag, "is the wrong tag for %s; did you mean %s?",
                   class_title(r->w, named), tag_for_parent(decl, link));
    else if (named && !link && !lineage_of(r->w, decl)->unknown_parents)
        report_tag(r, in, &tag, "names %s, which is not a direct parent of %s",
                   class_title(r->w, named), class_title(r->w, decl));
}

static void check_import(rule_context *r, const docblock *in, doc_tag tag) {
    slice name = take_word(&tag.body), from = take_word(&tag.body), source = take_word(&tag.body);
    if (!slice_is(from, "from") || source.length == 0) {
        report_tag(r, in, &tag, "must be followed by a name, the word \"from\" and a class");
        return;
    }
    slice local = slice_is(take_word(&tag.body), "as") ? take_word(&tag.body) : name;
    if (local.length > 1 && find_class(r->w, class_name_at(&r->here, local)) &&
        !imported_name(&r->here, IMPORT_CLASS, local))
        report_tag(r, in, &tag, "brings in %.*s, which hides the class of that name",
                   SLICE_FORMAT(local));
    ref full = class_name_at(&r->here, source);
    const class_decl *decl = find_class(r->w, full);
    for (uint32_t i = 0; decl && i < decl->alias_count; i++)
        if (decl->aliases[i] == slice_name(r->s, name))
            return;
    /* A class from elsewhere may be one of a library that is not installed. */
    if (decl || (full && !class_exists(r->w, full) && !slice_find(source, "\\") &&
                 !imported_name(&r->here, IMPORT_CLASS, source)))
        report_tag(r, in, &tag, "names %.*s, but %.*s declares no such type", SLICE_FORMAT(name),
                   SLICE_FORMAT(source));
}

static bool is_declared_earlier(const docblock *in, const doc_tag *tag, slice name) {
    slice rest = in->text;
    for (doc_tag earlier; next_tag(&rest, &earlier) && earlier.name.at < tag->name.at;)
        if (slice_equal(earlier.name, tag->name) && slice_equal(take_word(&earlier.body), name))
            return true;
    return false;
}

/* Whether an alias comes back to the one named `goal` with no array or class in between. */
static bool leads_to(const rule_context *r, ref alias, ref goal, uint32_t depth) {
    const class_decl *decl = r->here.owner;
    for (uint32_t i = 0; i < decl->alias_count && depth < MAX_ALIASES_IN_A_CIRCLE; i++) {
        ref type = decl->aliases[i] == alias ? header_of(r->w, decl)->aliases[i] : 0;
        ref_span members = members_of(r->s, type ? type : PHLAT_NULL);
        for (uint32_t k = 0; k < members.count; k++) {
            const payload *is = &element_of(r->s, members.at[k])->is;
            if (kind_of(members.at[k]) == PHLAT_KIND_ALIAS && is->name == decl->name &&
                (is->member == goal || leads_to(r, is->member, goal, depth + 1)))
                return true;
        }
    }
    return false;
}

static void check_alias(rule_context *r, const docblock *in, doc_tag tag) {
    slice name = take_word(&tag.body), rest = name;
    ref meant = name.length ? take_type(&r->here, &rest, NULL) : 0;
    if (meant && kind_of(meant) != PHLAT_KIND_ALIAS &&
        !type_has(r->s, meant, HAS_CLASS | HAS_TEMPLATE) && name.at[0] >= 'a')
        report_tag(r, in, &tag, "declares %.*s, which is the name of a built-in type",
                   SLICE_FORMAT(name));
    else if (leads_to(r, slice_name(r->s, name), slice_name(r->s, name), 0))
        report_tag(r, in, &tag, "defines %.*s by itself", SLICE_FORMAT(name));
    if (is_declared_earlier(in, &tag, name))
        report_tag(r, in, &tag, "declares %.*s twice", SLICE_FORMAT(name));
    const class_decl *hidden = name.length ? find_class(r->w, class_name_at(&r->here, name)) : NULL;
    if (hidden)
        report_tag(r, in, &tag, "declares %.*s, which hides the class of that name",
                   SLICE_FORMAT(name));
}

static void check_requirement(rule_context *r, const docblock *in, doc_tag tag) {
    const class_decl *decl = r->here.owner;
    lexical here = r->here;
    here.names_traits = true;
    ref type = take_type(&here, &tag.body, NULL);
    const class_decl *named = type ? class_of_type(r->w, type) : NULL;
    bool extends = tag.kind == TAG_REQUIRE_EXTENDS;
    if (type && !may_be(r->w, type, CELL_OBJECT))
        report_tag(r, in, &tag, "must name a class, but is %s", short_type_text(r->w, type, 0));
    else if (tag.kind == TAG_MIXIN)
        return;
    else if (!is_trait(decl) && !(extends && is_interface(decl)))
        report_tag(r, in, &tag, "means nothing here: it belongs on a trait%s",
                   extends ? " or an interface" : "");
    else if (named &&
             (extends ? is_interface(named) || (named->flags & IS_FINAL) : !is_interface(named)))
        report_tag(r, in, &tag, "names %s, which cannot be %s", class_title(r->w, named),
                   extends ? "extended" : "implemented");
}

/* Whether no value, not even a converted one, is of both types. */
static bool contradicts(const rule_context *r, ref said, ref native) {
    if (!said || !native || type_has(r->s, said, HAS_TEMPLATE | HAS_UNRESOLVED) ||
        said == PHLAT_VOID || native == PHLAT_VOID || said == PHLAT_NEVER || native == PHLAT_NEVER)
        return false;
    cells allowed = whole_families(bound_cells(r->w, native));
    return !(bound_cells(r->w, said) & (allowed | (allowed & CELLS_FLOAT ? CELLS_INT : 0)));
}

/* A `@method` may narrow a real method of its name, but PHP holds it to that one's types. */
static void check_magic_method(rule_context *r, const docblock *in, const doc_tag *tag) {
    const member *magic = r->here.owner->first_member;
    while (magic && (magic->tag.at != tag->body.at || !(magic->flags & IS_MAGIC)))
        magic = magic->next;
    const member *real = magic ? find_real_member(r->w, r->here.owner, M_METHOD, magic->key) : NULL;
    if (!real || !(real->flags & IS_PUBLIC))
        return;
    const signature *said = signature_of(r->w, magic), *types = signature_of(r->w, real);
    for (uint32_t i = 0; i <= said->parameter_count; i++) {
        bool is_result = i == said->parameter_count;
        if (!is_result && i >= types->parameter_count)
            continue;
        ref documented = (is_result ? said->result : said->parameters[i].declared).documented;
        ref native = (is_result ? types->result : types->parameters[i].declared).native;
        if (contradicts(r, documented, native)) {
            report_tag(r, in, tag, "says %s, but %s %s %s", short_type_text(r->w, documented, 0),
                       member_title(r->w, real), is_result ? "returns" : "takes",
                       short_type_text(r->w, native, 0));
            return;
        }
    }
}

void check_class_tag(rule_context *r, const docblock *in, doc_tag tag) {
    if (tag.kind == TAG_METHOD)
        check_magic_method(r, in, &tag);
    if (tag.kind >= TAG_EXTENDS && tag.kind <= TAG_USE)
        check_parent_tag(r, in, tag);
    else if (tag.kind >= TAG_REQUIRE_EXTENDS && tag.kind <= TAG_MIXIN)
        check_requirement(r, in, tag);
    else if (tag.kind == TAG_IMPORT_TYPE)
        check_import(r, in, tag);
    else if (tag.kind == TAG_TYPE)
        check_alias(r, in, tag);
    else if (tag.kind == TAG_METHOD && (!slice_find(tag.body, "(") || !slice_find(tag.body, ")")))
        report_tag(r, in, &tag, "must give a name and parameters in brackets");
    else if (tag.kind >= TAG_PROPERTY && !slice_find(tag.body, "$"))
        report_tag(r, in, &tag, "must give a name that starts with $");
}

void check_trait_uses(rule_context *r) {
    const class_decl *decl = r->here.owner;
    for (uint32_t i = 0; i < decl->parent_count; i++) {
        const syntax *use = decl->parents[i].holder;
        if (!use || (i > 0 && decl->parents[i - 1].holder == use))
            continue;
        docblock own = {OF_CLASS, use, docblock_of(&decl->file->tree, use), source_at(r, use)};
        slice rest = own.text;
        for (doc_tag tag; next_tag(&rest, &tag);)
            if (tag.kind >= TAG_EXTENDS && tag.kind <= TAG_USE)
                check_parent_tag(r, &own, tag);
    }
}

static bool is_alias(const rule_context *r, slice name) {
    const class_decl *decl = r->here.owner;
    for (uint32_t i = 0; decl && i < decl->alias_count; i++)
        if (decl->aliases[i] == slice_name(r->s, name))
            return true;
    return false;
}

/* In a namespace it hides nothing from PHP, but a reader takes it for that class. */
static bool is_php_class(const rule_context *r, slice name) {
    const class_decl *decl = name.length > 1 ? find_class(r->w, slice_name(r->s, name)) : NULL;
    return decl && is_builtin(decl->file) && slice_equal(name_slice(r->s, decl->name), name);
}

void check_template_tags(rule_context *r, const docblock *in) {
    slice rest = in->text;
    uint8_t optional_rank = 0;
    for (doc_tag tag; next_tag(&rest, &tag);) {
        if (!is_template_tag(&tag))
            continue;
        slice name = take_word(&tag.body);
        bool optional = slice_find(slice_cut(&tag.body, '\n'), "=") != NULL;
        ref class = name.length > 1 ? class_name_at(&r->here, name) : 0;
        if (name.length == 0)
            report_tag(r, in, &tag, "must be followed by a name");
        else if (is_declared_earlier(in, &tag, name))
            report_tag(r, in, &tag, "declares %.*s twice", SLICE_FORMAT(name));
        else if (in->at->kind == N_ENUM)
            report_tag(r, in, &tag, "means nothing here: an enum cannot be generic");
        else if (is_alias(r, name) || (class && class_exists(r->w, class)) || is_php_class(r, name))
            report_tag(r, in, &tag, "declares %.*s, which hides the %s of that name",
                       SLICE_FORMAT(name), is_alias(r, name) ? "type alias" : "class");
        else if (!optional && optional_rank == tag.rank)
            report_tag(r, in, &tag,
                       "declares %.*s without a default, after a template that has one",
                       SLICE_FORMAT(name));
        optional_rank = optional ? tag.rank : optional_rank;
    }
}
