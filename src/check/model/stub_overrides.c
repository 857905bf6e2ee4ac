#include "check/model/stub_overrides.h"

#include "check/model/declare_class.h"
#include "check/syntax/read.h"

static void add_stub(worker *w, uint64_t key, void *declared) {
    void **place = map_place(w->s, &w->keep, &w->index->stubs, key);
    *place = *place ? *place : declared;
}

void index_stubs(worker *w, source_file *stubs) {
    for (class_decl *decl = stubs->classes; decl; decl = decl->next)
        add_stub(w, symbol_key(w->s, SYMBOL_CLASS, decl->name), decl);
    for (member *each = stubs->globals; each; each = each->next)
        add_stub(w, symbol_key(w->s, symbol_kind_for(each->kind), each->name), each);
}

void *declaring_stub(worker *w, symbol_kind kind, ref name) {
    void *found = map_get(&w->index->stubs, symbol_key(w->s, kind, name));
    if (!found)
        return NULL;
    const source_file *file =
        kind == SYMBOL_CLASS ? ((class_decl *)found)->file : ((member *)found)->file;
    return file->role == ROLE_STUB ? found : NULL;
}

static void override_member(member *declared, const member *stub) {
    if (stub && stub->holder && docblock_of(&stub->file->tree, stub->holder).length > 0) {
        declared->stub = stub;
        declared->marks |= stub->marks;
    }
}

/* What only the stub has can be found, but is not among the members that the class writes out.
 * phlat's own stubs add no real members, since they serve several versions of a library. */
static void adopt_member(worker *w, class_decl *decl, const member *stub) {
    void **place = map_place(w->s, &w->keep, &decl->members,
                             member_key(stub->kind, stub->key, stub->flags & IS_MAGIC));
    if (*place && !(stub->flags & IS_MAGIC)) {
        override_member(*place, stub);
    } else if ((stub->flags & IS_MAGIC) || stub->file->role == ROLE_STUB) {
        member *copy = LASTING(w, member, 1);
        *copy = (member){stub->kind, stub->flags, stub->marks, stub->name,   stub->key, decl,
                         decl,       stub->file,  stub->at,    stub->holder, stub->tag};
        *place = copy;
    }
}

static void override_class(worker *w, class_decl *decl, const class_decl *stub) {
    decl->stub = stub;
    decl->marks |= stub->marks;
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
