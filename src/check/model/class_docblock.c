/* What a class's docblock declares: templates, aliases, its parents' arguments, and a seal. */
#include "check/model/docblock.h"

static void add_magic(worker *w, class_decl *decl, member_kind kind, slice name) {
    if (name.length == 0)
        return;
    ref spelled = slice_name(w->s, name);
    if (!own_member(decl, kind, kind == M_METHOD ? name_fold(w->s, spelled) : spelled))
        new_member(w, decl, kind, spelled)->flags = IS_MAGIC;
}

/* Any word that stands before a `(` may be the method's name. */
static void add_magic_method(worker *w, class_decl *decl, slice body) {
    body = slice_cut(&body, '\n');
    while (slice_find(body, "(")) {
        slice before = slice_trim(slice_cut(&body, '('));
        const char *start = slice_end(before);
        while (start > before.at && is_word_byte(start[-1]))
            start--;
        add_magic(w, decl, M_METHOD, slice_between(start, slice_end(before)));
    }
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

void scan_class_docblock(worker *w, class_decl *decl, slice docblock) {
    decl->docblock = docblock;
    decl->templates = scan_templates(w, docblock, decl->name);
    uint32_t aliases = 0;
    doc_tag tag;
    for (slice rest = docblock; next_tag(&rest, &tag);) {
        aliases += tag.kind == TAG_TYPE || tag.kind == TAG_IMPORT_TYPE;
        if (tag.kind == TAG_METHOD) {
            add_magic_method(w, decl, tag.body);
        } else if (tag.kind == TAG_PROPERTY) {
            slice_cut(&tag.body, '$');
            add_magic(w, decl, M_PROPERTY, take_word(&tag.body));
        }
    }
    decl->aliases = LASTING(w, alias_decl, aliases);
    for (slice rest = docblock; aliases > 0 && next_tag(&rest, &tag);)
        if (tag.kind == TAG_TYPE || tag.kind == TAG_IMPORT_TYPE)
            decl->aliases[decl->alias_count++].name = slice_name(w->s, alias_name(tag));
}

static ref read_alias(const lexical *here, doc_tag tag, complaint **complaints) {
    phlat_session *s = here->w->s;
    slice name = take_word(&tag.body);
    if (tag.kind == TAG_TYPE) {
        tag.body = slice_trim(tag.body);
        tag.body = slice_from(tag.body, slice_starts(tag.body, "="));
        return take_type(here, &tag.body, complaints);
    }
    take_word(&tag.body);
    const class_decl *from =
        find_class(here->w, here->file, class_name_at(here, take_word(&tag.body)));
    payload is = {.name = from ? from->name : 0, .member = slice_name(s, name)};
    return from ? make_element(s, PHLAT_KIND_ALIAS, is, NULL, 0) : 0;
}

static void read_parents(const lexical *here, class_decl *decl, slice docblock) {
    phlat_session *s = here->w->s;
    for (doc_tag tag; next_tag(&docblock, &tag);) {
        if (tag.kind != TAG_PARENT || !slice_find(tag.body, "<"))
            continue;
        const char *at = tag.body.at;
        lexical naming = *here;
        naming.names_traits = true;
        ref type = take_type(&naming, &tag.body, &decl->complaints);
        if (!type || kind_of(type) != PHLAT_KIND_OBJECT)
            continue;
        for (parent_link *link = decl->parents; link < decl->parents + decl->parent_count; link++)
            if (link->decl && link->decl->folded == element_of(s, type)->is.folded) {
                link->type = type;
                link->documented_at = at;
            }
    }
}

void read_class_docblock(worker *w, class_decl *decl) {
    lexical here = lexical_at(w, decl->file, decl->at, decl);
    read_templates(&here, decl->docblock, decl->templates, &decl->complaints);
    read_parents(&here, decl, decl->docblock);
    for (uint32_t i = 0; i < decl->parent_count; i++)
        if (decl->parents[i].how == BY_TRAIT_USE && decl->file)
            read_parents(&here, decl, docblock_of(&decl->file->tree, decl->parents[i].at));
    alias_decl *alias = decl->aliases;
    slice rest = decl->docblock;
    for (doc_tag tag; next_tag(&rest, &tag);) {
        if (tag.kind == TAG_TYPE || tag.kind == TAG_IMPORT_TYPE) {
            ref type = read_alias(&here, tag, &decl->complaints);
            (alias++)->type = type ? type : PHLAT_MIXED;
        } else if (tag.kind == TAG_SEALED) {
            decl->inheritors = take_type(&here, &tag.body, &decl->complaints);
        }
    }
}
