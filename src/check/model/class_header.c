#include "check/model/class_header.h"

#include "check/model/lineage.h"
#include "check/syntax/read.h"

static ref read_alias(const lexical *here, doc_tag tag, complaint **complaints) {
    phlat_session *s = here->w->s;
    slice word = take_word(&tag.body);
    if (tag.kind == TAG_TYPE) {
        take_mark(&tag.body, "=");
        take_mark(&tag.body, "");
        return take_type(here, &tag.body, complaints);
    }
    take_word(&tag.body);
    slice source = take_word(&tag.body);
    const class_decl *from =
        source.length ? find_class(here->w, class_name_at(here, source)) : NULL;
    ref name = slice_name(s, word);
    for (uint32_t i = 0; from && i < from->alias_count; i++)
        if (from->aliases[i] == name)
            return make_element(s, PHLAT_KIND_ALIAS, (payload){.name = from->name, .member = name},
                                NULL, 0);
    return 0;
}

static void read_parents(const lexical *here, slice docblock, class_header *made) {
    worker *w = here->w;
    const class_decl *decl = here->owner;
    lexical naming = *here;
    naming.names_traits = true;
    for (doc_tag tag; next_tag(&docblock, &tag);) {
        if (tag.kind < TAG_EXTENDS || tag.kind > TAG_USE)
            continue;
        slice body = tag.body;
        ref type = take_type(&naming, &body, &made->complaints);
        const class_decl *named =
            type && kind_of(type) == PHLAT_KIND_OBJECT ? class_of_type(w, type) : NULL;
        for (uint32_t i = 0; named && i < decl->parent_count; i++)
            if (lineage_of(w, decl)->parents[i] == named &&
                (tag.rank > 1 || !made->parents[i].tag.at))
                made->parents[i] = (parent_type){type, slice_between(tag.body.at, body.at)};
    }
}

/* `source` is the class or its stub. A stub's aliases, if it has any, replace the class's. */
static void read_other_tags(const lexical *here, const class_decl *source, class_header *made) {
    phlat_session *s = here->w->s;
    ref *alias = source->aliases == here->owner->aliases ? made->aliases : NULL;
    ref_list mixins = {0};
    slice rest = source->has_header_tags ? source->docblock : slice_of("");
    for (doc_tag tag; next_tag(&rest, &tag);) {
        if (alias && (tag.kind == TAG_TYPE || tag.kind == TAG_IMPORT_TYPE)) {
            ref type = read_alias(here, tag, &made->complaints);
            *alias++ = type ? type : PHLAT_MIXED;
        } else if (tag.kind == TAG_SEALED) {
            made->inheritors = take_type(here, &tag.body, &made->complaints);
        } else if (tag.kind >= TAG_REQUIRE_EXTENDS && tag.kind <= TAG_MIXIN) {
            ref type = take_type(here, &tag.body, &made->complaints);
            ref_list_push(s, &mixins, type ? type : PHLAT_MIXED);
        }
    }
    for (uint32_t i = 0; i < made->mixin_count; i++)
        ref_list_push(s, &mixins, made->mixins[i]);
    made->mixins = pool_copy(s, here->pool, mixins.at, mixins.count * sizeof(ref));
    made->mixin_count = mixins.count;
}

/* The stub's docblock is read in its own file, where no complaint is wanted. */
static void read_stub(worker *w, const class_decl *decl, class_header *made) {
    const class_decl *stub = decl->stub;
    lexical there = lexical_at(w, stub->file, stub->at, decl);
    class_header own = *made;
    own.parents =
        pool_copy(w->s, &w->keep, made->parents, decl->parent_count * sizeof(parent_type));
    for (uint32_t i = 0; i < decl->parent_count; i++)
        own.parents[i].tag = (slice){0};
    read_templates(&there, stub->docblock, own.templates, false, &own.complaints);
    read_parents(&there, stub->docblock, &own);
    read_other_tags(&there, stub, &own);
    for (uint32_t i = 0; i < decl->parent_count; i++)
        own.parents[i].tag = own.parents[i].tag.at ? (slice){0} : made->parents[i].tag;
    own.complaints = made->complaints;
    *made = own;
}

static const class_header *read_header(worker *w, const class_decl *decl) {
    lexical here = lexical_at(w, decl->file, decl->at, decl);
    class_header *made = LASTING(w, class_header, 1);
    uint32_t count = decl->templates.count;
    made->templates = (template_list){
        pool_copy(w->s, &w->keep, decl->templates.at, count * sizeof(template_decl)), count};
    made->parents = LASTING(w, parent_type, decl->parent_count);
    made->aliases = LASTING(w, ref, decl->alias_count);
    for (uint32_t i = 0; i < decl->parent_count; i++) {
        const class_decl *parent = lineage_of(w, decl)->parents[i];
        made->parents[i].type =
            make_object(w->s, parent ? parent->name : decl->parents[i].name, NULL, 0);
    }
    read_templates(&here, decl->docblock, made->templates, false, &made->complaints);
    if (decl->has_header_tags)
        read_parents(&here, decl->docblock, made);
    for (uint32_t i = 0; i < decl->parent_count; i++) {
        const syntax *use = decl->parents[i].holder;
        if (use && (i == 0 || decl->parents[i - 1].holder != use))
            read_parents(&here, docblock_of(&decl->file->tree, use), made);
    }
    read_other_tags(&here, decl, made);
    if (decl->stub)
        read_stub(w, decl, made);
    return made;
}

const class_header *header_of(worker *w, const class_decl *decl) {
    const class_header *found = published(&decl->header);
    return found ? found : publish(&decl->header, read_header(w, decl));
}
