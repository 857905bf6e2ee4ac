#include "check/model/stub_overrides.h"

#include "check/model/declare_class.h"
#include "check/model/tags.h"
#include "check/model/unread_methods.h"
#include "check/syntax/read.h"

static void add_stub(worker *w, uint64_t key, void *declared) {
    void **place = map_place(w->s, &w->keep, &w->index->stubs, key);
    *place = *place ? *place : declared;
}

static void add_global_variables(worker *w, const source_file *stubs, const syntax *statement) {
    comment_span before = comments_before(&stubs->tree, statement->start, statement->start);
    EACH_CHILD (variable, statement) {
        if (before.at == before.end || variable->kind != N_VARIABLE)
            continue;
        stub_global added = {stubs, statement, comment_text(&stubs->tree, before.end - 1)};
        void **place = map_place(w->s, &w->keep, &w->index->stub_globals,
                                 variable_name(w->s, &stubs->tree, variable));
        *place = *place ? *place : pool_copy(w->s, &w->keep, &added, sizeof added);
    }
}

void index_stubs(worker *w, source_file *stubs) {
    for (class_decl *decl = stubs->classes; decl; decl = decl->next)
        add_stub(w, symbol_key(w->s, SYMBOL_CLASS, decl->name), decl);
    for (member *each = stubs->globals; each; each = each->next)
        add_stub(w, symbol_key(w->s, symbol_kind_for(each->kind), each->name), each);
    for (mention *named = stubs->mentions; named; named = named->next)
        if (named->kind == MENTION_SERVICE && !map_get(&w->index->services, named->name))
            *map_place(w->s, &w->keep, &w->index->services, named->name) = named;
    const syntax *root = stubs->tree.root;
    for (const syntax *at = root; at < next_sibling(root); at++)
        if (at->kind == N_GLOBAL)
            add_global_variables(w, stubs, at);
}

const stub_global *global_in_stubs(worker *w, ref name) {
    return map_get(&w->index->stub_globals, name);
}

ref class_of_service(worker *w, ref name) {
    const mention *named = map_get(&w->index->services, name);
    return named ? named->original : 0;
}

void *declaring_stub(worker *w, symbol_kind kind, ref name) {
    void *found = map_get(&w->index->stubs, symbol_key(w->s, kind, name));
    if (!found)
        return NULL;
    const source_file *file =
        kind == SYMBOL_CLASS ? ((class_decl *)found)->file : ((member *)found)->file;
    return file->role == ROLE_STUB ? found : NULL;
}

/* A framework that is itself being checked is held to its own docblocks. */
static bool gives_only_marks(const source_file *stubs, const source_file *file) {
    return stubs->role == ROLE_FRAMEWORK_STUB && file->checked;
}

static bool has_types(slice docblock) {
    for (doc_tag tag; next_tag(&docblock, &tag);)
        if (tag.kind > TAG_MARK)
            return true;
    return false;
}

static void override_member(member *declared, const member *stub) {
    if (!stub || !stub->holder)
        return;
    declared->marks |= stub->marks;
    if (!gives_only_marks(stub->file, declared->file) &&
        has_types(docblock_of(&stub->file->tree, stub->holder)))
        declared->stub = stub;
}

void apply_stub_to_import(member *copy) {
    const class_decl *stub = copy->owner->stub;
    if (stub)
        override_member(copy, map_get(&stub->members, member_key(copy->kind, copy->key, false)));
}

/* What only the stub has can be found, but is not among the members that the class writes out.
 * phlat's own stubs add no members, since they serve several versions of a library. They may
 * replace a tag that declares one. */
static void adopt_member(worker *w, class_decl *decl, const member *stub) {
    uint64_t key = member_key(stub->kind, stub->key, stub->flags & IS_MAGIC);
    member *own = written_member(w, decl, key);
    if (own && !(stub->flags & IS_MAGIC)) {
        override_member(own, stub);
    } else if (stub->file->role == ROLE_STUB || (own && !decl->file->checked)) {
        member *copy = LASTING(w, member, 1);
        *copy = (member){stub->kind, stub->flags, stub->marks, stub->name,   stub->key, decl,
                         decl,       stub->file,  stub->at,    stub->holder, stub->tag};
        *map_place(w->s, &w->keep, &decl->members, key) = copy;
    }
}

/* A version of a library that has templates of its own has outgrown phlat's. */
static void override_class(worker *w, class_decl *decl, const class_decl *stub) {
    decl->marks |= stub->marks;
    if (stub->file->role == ROLE_FRAMEWORK_STUB && stub->templates.count > 0 &&
        (decl->templates.count > 0 || decl->file->checked))
        return;
    decl->stub = stub;
    name_class(w, decl, decl->name);
    if (stub->alias_count > 0) {
        decl->aliases = stub->aliases;
        decl->alias_count = stub->alias_count;
    }
    for (const member *each = stub->first_member; each; each = each->next)
        adopt_member(w, decl, each);
}

void apply_stubs(worker *w, source_file *file) {
    const key_map *stubs = &w->index->stubs;
    if (stubs->count == 0)
        return;
    for (class_decl *decl = file->classes; decl; decl = decl->next) {
        const class_decl *stub = map_get(stubs, symbol_key(w->s, SYMBOL_CLASS, decl->name));
        if (stub)
            override_class(w, decl, stub);
    }
    for (member *each = file->globals; each; each = each->next)
        override_member(each,
                        map_get(stubs, symbol_key(w->s, symbol_kind_for(each->kind), each->name)));
}
