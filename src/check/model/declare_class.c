#include "check/model/declare_class.h"

#include "check/model/tags.h"
#include "check/model/unread_methods.h"
#include "check/syntax/read.h"

enum { MAX_TEMPLATES = 32 };

typedef struct {
    lexical here;
    class_decl *decl;
    member **next_member;
    unread_method **next_unread;
} class_reader;

static bool has_attribute(const lexical *here, const syntax *holder, const char *name) {
    bool carries = is_function_like(holder) || is_class_like(holder) || holder->kind == N_CASE ||
                   holder->kind == N_CONSTANTS;
    const syntax *attributes = carries ? child_at(holder, 0) : NULL;
    EACH_CHILD (attribute, attributes)
        if (slice_is(
                name_slice(here->w->s, qualify(here, IMPORT_CLASS, text_in(here, attribute + 1))),
                name))
            return true;
    return false;
}

static uint32_t marks_of(const lexical *here, const syntax *holder) {
    return docblock_marks(docblock_of(&here->file->tree, holder)) |
           (has_attribute(here, holder, "Deprecated") ? MARK_DEPRECATED : 0);
}

member *new_member(const lexical *here, member_kind kind, ref name, const syntax *at,
                   const syntax *holder) {
    worker *w = here->w;
    member *added = LASTING(w, member, 1);
    added->kind = kind;
    added->name = name;
    added->key = kind == M_METHOD || kind == M_FUNCTION ? name_fold(w->s, name) : name;
    added->owner = added->declaring = here->owner;
    added->file = here->file;
    added->at = at;
    added->holder = holder;
    if (holder) {
        const syntax *modified = at->kind == N_PARAMETER ? at : holder;
        added->flags = modified->flags & ~IS_PARENTHESISED;
        added->marks = marks_of(here, modified);
    }
    added->flags |= added->flags & IS_VISIBILITY ? 0 : IS_PUBLIC;
    return added;
}

/* Among members of one name, the first is the one that is found. */
static member *add_member(class_reader *r, member *added) {
    worker *w = r->here.w;
    uint64_t key = member_key(added->kind, added->key, added->flags & IS_MAGIC);
    void **place = map_place(w->s, &w->keep, &r->decl->members, key);
    if (!*place)
        *place = added;
    *r->next_member = added;
    r->next_member = &added->next;
    return added;
}

/* Among those of one name, the first is found, unless a later one `overrules` it. */
static void add_unread(class_reader *r, unread_method unread, bool overrules) {
    worker *w = r->here.w;
    unread_method *added = pool_copy(w->s, &w->keep, &unread, sizeof unread);
    void **place = map_place(w->s, &w->keep, &r->decl->unread, unread.key);
    if (!*place || overrules)
        *place = added;
    *r->next_unread = added;
    r->next_unread = &added->next;
}

static member *declare_member(class_reader *r, member_kind kind, const syntax *name,
                              const syntax *at, const syntax *holder) {
    phlat_session *s = r->here.w->s;
    ref spelled = kind == M_PROPERTY ? variable_name(s, &r->here.file->tree, name)
                                     : slice_name(s, text_in(&r->here, name));
    member *added = add_member(r, new_member(&r->here, kind, spelled, at, holder));
    if (is_interface(r->decl) && kind != M_CONSTANT)
        added->flags |= IS_ABSTRACT;
    if (kind == M_PROPERTY && !(added->flags & IS_STATIC)) {
        added->flags |= r->decl->flags & IS_READONLY;
        added->marks |= r->decl->marks & MARK_READONLY;
    }
    return added;
}

member *new_method(const lexical *here, const syntax *at) {
    ref name = slice_name(here->w->s, text_in(here, child_at(at, FUNCTION_NAME)));
    member *made = new_member(here, M_METHOD, name, at, at);
    made->flags |= is_interface(here->owner) ? IS_ABSTRACT : 0;
    return made;
}

static void declare_method(class_reader *r, const syntax *at) {
    slice name = text_in(&r->here, child_at(at, FUNCTION_NAME));
    if (at->flags & IS_OUTLINE) {
        add_unread(r, (unread_method){unread_key(name, false), at}, false);
        return;
    }
    add_member(r, new_method(&r->here, at));
    const syntax *parameters =
        slice_is(name, "__construct") ? child_at(at, FUNCTION_PARAMETERS) : NULL;
    EACH_CHILD (each, parameters) {
        if (!(each->flags & (IS_VISIBILITY | IS_SET_VISIBILITY | IS_READONLY | IS_FINAL)) &&
            !child_at(each, PARAMETER_HOOKS))
            continue;
        member *property =
            declare_member(r, M_PROPERTY, child_at(each, PARAMETER_VARIABLE), each, at);
        property->flags |= IS_PROMOTED | (child_at(each, PARAMETER_HOOKS) ? IS_HOOKED : 0);
    }
}

static void declare_members(class_reader *r, const syntax *members) {
    EACH_CHILD (at, members) {
        if (at->kind == N_METHOD) {
            declare_method(r, at);
        } else if (at->kind == N_CASE) {
            declare_member(r, M_CASE, child_at(at, 1), at, at);
        } else if (at->kind == N_PROPERTIES || at->kind == N_CONSTANTS) {
            member_kind kind = at->kind == N_PROPERTIES ? M_PROPERTY : M_CONSTANT;
            const syntax *declarators = child_at(at, GROUP_DECLARATORS);
            EACH_CHILD (each, declarators)
                declare_member(r, kind, each + 1, each, at)->flags |=
                    kind == M_PROPERTY && child_at(at, GROUP_HOOKS) ? IS_HOOKED : 0;
        } else if (at->kind == N_UNREAD) {
            r->decl->flags |= IS_BROKEN;
        }
    }
}

/* ---- Parents ---- */

static void add_parents(class_reader *r, inheritance how, const syntax *names,
                        const syntax *holder) {
    EACH_CHILD (name, names)
        r->decl->parents[r->decl->parent_count++] = (parent_link){
            how, qualify(&r->here, IMPORT_CLASS, text_in(&r->here, name)), name, holder};
}

static void imply_parent(class_reader *r, const char *name) {
    r->decl->parents[r->decl->parent_count++] =
        (parent_link){BY_IMPLEMENTING, make_name(r->here.w->s, name)};
}

static void declare_parents(class_reader *r, const syntax *members) {
    class_decl *decl = r->decl;
    phlat_session *s = r->here.w->s;
    const syntax *extends = child_at(decl->at, CLASS_EXTENDS);
    const syntax *implements = child_at(decl->at, CLASS_IMPLEMENTS);
    uint32_t most = 2 + child_count(extends) + child_count(implements);
    EACH_CHILD (at, members)
        most += at->kind == N_TRAIT_USE ? child_count(at + 1) : 0;
    decl->parents = LASTING(r->here.w, parent_link, most);
    add_parents(r, is_interface(decl) ? BY_IMPLEMENTING : BY_EXTENDING, extends, NULL);
    add_parents(r, BY_IMPLEMENTING, implements, NULL);
    EACH_CHILD (at, members)
        if (at->kind == N_TRAIT_USE)
            add_parents(r, BY_TRAIT_USE, at + 1, at);
    if (is_enum(decl))
        imply_parent(r, decl->backing ? "BackedEnum" : "UnitEnum");
    if (!is_builtin(decl->file) && decl->folded != make_name(s, "stringable") &&
        map_get(&decl->members, member_key(M_METHOD, make_name(s, "__tostring"), false)))
        imply_parent(r, "Stringable");
}

/* ---- The docblock ---- */

template_list scan_templates(const lexical *here, slice docblock, ref owner) {
    phlat_session *s = here->w->s;
    template_decl found[MAX_TEMPLATES];
    uint32_t count = 0;
    if (!slice_find(docblock, "template"))
        return (template_list){0};
    for (doc_tag tag; count < MAX_TEMPLATES && next_tag(&docblock, &tag);) {
        slice word = is_template_tag(&tag) ? take_word(&tag.body) : slice_of("");
        ref name = word.length > 0 ? slice_name(s, word) : 0;
        for (uint32_t i = 0; i < count; i++)
            name = found[i].name == name ? 0 : name;
        if (!name)
            continue;
        ref type =
            make_element(s, PHLAT_KIND_TEMPLATE, (payload){.name = name, .member = owner}, NULL, 0);
        bool has_default = slice_find(slice_cut(&tag.body, '\n'), "=") != NULL;
        found[count++] = (template_decl){
            name, type, PHLAT_MIXED, 0, (variance)(tag.kind - TAG_TEMPLATE), has_default, word.at};
    }
    return (template_list){pool_copy(s, here->pool, found, count * sizeof *found), count};
}

static member *new_magic_member(const lexical *here, member_kind kind, slice name, slice tag) {
    member *made = new_member(here, kind, slice_name(here->w->s, name), here->owner->at, NULL);
    made->tag = tag;
    made->flags |= IS_MAGIC;
    return made;
}

member *new_magic_method(const lexical *here, slice tag) {
    slice name = magic_method_name(tag);
    member *made = new_magic_member(here, M_METHOD, name, tag);
    /* `static` alone before the name is the type of the result. */
    if (slice_starts(slice_trim(slice_between(tag.at, name.at)), "static "))
        made->flags |= IS_STATIC;
    return made;
}

/* A tag with a tool's prefix overrules an earlier one. */
static void add_magic_member(class_reader *r, member *added, uint8_t rank) {
    worker *w = r->here.w;
    add_member(r, added);
    if (rank > 1)
        *map_place(w->s, &w->keep, &r->decl->members, member_key(added->kind, added->key, true)) =
            added;
}

static void declare_magic_method(class_reader *r, doc_tag tag) {
    slice name = magic_method_name(tag.body);
    if (name.length > 0 && r->decl->file->outlined)
        add_unread(r, (unread_method){unread_key(name, true), .tag = tag.body}, tag.rank > 1);
    else if (name.length > 0)
        add_magic_member(r, new_magic_method(&r->here, tag.body), tag.rank);
}

static void declare_magic_property(class_reader *r, doc_tag tag) {
    slice rest = tag.body, name = slice_of("");
    while (rest.length > 0 && (name.length == 0 || slice_is(name, "this") ||
                               slice_starts(rest, ")") || slice_starts(rest, ", "))) {
        slice_cut(&rest, '$');
        slice next = take_word(&rest);
        name = next.length > 0 ? next : name;
    }
    if (name.length == 0)
        return;
    member *added = new_magic_member(&r->here, M_PROPERTY, name, tag.body);
    added->flags |= tag.kind == TAG_PROPERTY_WRITE ? IS_WRITE_ONLY : 0;
    added->marks = tag.kind == TAG_PROPERTY_READ ? MARK_READONLY : 0;
    member *twin = map_get(&r->decl->members, member_key(M_PROPERTY, added->key, true));
    if (!twin || tag.rank > 1) {
        add_magic_member(r, added, tag.rank);
        return;
    }
    /* A `@property-read` and a `@property-write` of one name. What is read has the say. */
    twin->tag = twin->flags & IS_WRITE_ONLY ? added->tag : twin->tag;
    twin->flags &= added->flags;
    twin->marks &= added->marks;
}

/* `Name = type` or `Name from Class [as Other]`: the name that it has in this class. */
static slice alias_name(doc_tag tag) {
    slice name = take_word(&tag.body);
    if (tag.kind == TAG_TYPE)
        return name;
    take_word(&tag.body);
    take_word(&tag.body);
    return slice_is(take_word(&tag.body), "as") ? take_word(&tag.body) : name;
}

static void scan_docblock(class_reader *r) {
    class_decl *decl = r->decl;
    phlat_session *s = r->here.w->s;
    ref_list aliases = {0};
    doc_tag tag;
    for (slice rest = decl->docblock; next_tag(&rest, &tag);) {
        decl->has_magic_members |= tag.kind >= TAG_METHOD;
        decl->has_header_tags |= tag.kind >= TAG_EXTENDS && tag.kind <= TAG_SEALED;
        if (tag.kind == TAG_METHOD)
            declare_magic_method(r, tag);
        else if (tag.kind > TAG_METHOD)
            declare_magic_property(r, tag);
        else if (tag.kind == TAG_TYPE || tag.kind == TAG_IMPORT_TYPE)
            ref_list_push(s, &aliases, slice_name(s, alias_name(tag)));
    }
    decl->aliases = pool_copy(s, r->here.pool, aliases.at, aliases.count * sizeof(ref));
    decl->alias_count = aliases.count;
}

void name_class(worker *w, class_decl *decl, ref name) {
    lexical here = lexical_at(w, decl->file, decl->at, decl);
    decl->name = name;
    decl->folded = name_fold(w->s, name);
    decl->type = is_enum(decl) ? make_enum(w->s, name, 0) : make_object(w->s, name, NULL, 0);
    decl->templates = scan_templates(&here, template_source(decl)->docblock, name);
}

class_decl *declare_class(const lexical *here, const syntax *at, ref name) {
    static const uint8_t KINDS[] = {PHLAT_NAMES_CLASS, PHLAT_NAMES_INTERFACE, PHLAT_NAMES_TRAIT,
                                    PHLAT_NAMES_ENUM};
    const syntax *members = child_at(at, CLASS_MEMBERS), *backing = child_at(at, CLASS_BACKING);
    bool anonymous = !child_at(at, CLASS_NAME);
    class_decl *decl = LASTING(here->w, class_decl, 1);
    class_reader r = {*here, decl, &decl->first_member, &decl->first_unread};
    r.here.owner = decl;
    decl->kinds = KINDS[at->kind - N_CLASS];
    decl->file = here->file;
    decl->at = at;
    decl->written_name = anonymous ? 0 : name;
    decl->docblock = docblock_of(&here->file->tree, at);
    decl->marks = marks_of(here, at);
    if (has_attribute(here, at, "AllowDynamicProperties") ||
        slice_is(name_slice(here->w->s, name), "stdClass"))
        decl->marks |= MARK_DYNAMIC_PROPERTIES;
    decl->flags = (at->flags & (IS_ABSTRACT | IS_FINAL | IS_READONLY)) |
                  (anonymous ? IS_ANONYMOUS | IS_FINAL : 0) | (is_enum(decl) ? IS_FINAL : 0);
    if (backing)
        decl->backing = slice_is(text_in(here, backing), "int") ? PHLAT_INT : PHLAT_STRING;
    name_class(here->w, decl, name);
    uint32_t outlines = 0;
    EACH_CHILD (each, members)
        outlines += each->kind == N_METHOD && (each->flags & IS_OUTLINE);
    map_reserve(here->w->s, &here->w->keep, &decl->members, child_count(members) - outlines);
    map_reserve(here->w->s, &here->w->keep, &decl->unread, outlines);
    declare_members(&r, members);
    declare_parents(&r, members);
    scan_docblock(&r);
    return decl;
}
