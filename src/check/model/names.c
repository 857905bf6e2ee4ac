#include "check/model/names.h"

lexical lexical_at(worker *w, const source_file *file, const syntax *at, const class_decl *owner) {
    const name_scope *names = file->scopes;
    while (names->earlier && names->start > at->start)
        names = names->earlier;
    return (lexical){w, file, names, owner, owner, .pool = &w->keep};
}

lexical lexical_of(worker *w, const member *declared) {
    lexical here = lexical_at(w, declared->file, declared->at, declared->owner);
    here.declaring = declared->declaring;
    return here;
}

ref fold_slice(phlat_session *s, slice name) {
    arena_mark mark = arena_save(&s->scratch);
    char *lower = scratch_alloc(s, name.length + 1);
    bytes_to_lower(lower, name.at, name.length);
    ref folded = make_string(s, lower, name.length);
    arena_restore(&s->scratch, mark);
    return folded;
}

slice short_name(slice name) {
    const char *last = name.length ? memrchr(name.at, '\\', name.length) : NULL;
    return last ? slice_between(last + 1, slice_end(name)) : name;
}

uint64_t import_key(import_kind kind, slice alias) {
    return ((kind == IMPORT_CONSTANT ? exact_key(alias) : folded_key(alias)) << 2 | kind) + 1;
}

void add_import(worker *w, name_scope *names, import_kind kind, slice alias, ref name) {
    uint64_t key = import_key(kind, alias);
    *map_place(w->s, &w->keep, &names->imports, key) = (void *)(uintptr_t)name;
}

ref imported_name(const lexical *here, import_kind kind, slice alias) {
    if (here->names->imports.count == 0)
        return 0;
    return (ref)(uintptr_t)map_get(&here->names->imports, import_key(kind, alias));
}

static ref join_names(phlat_session *s, slice space, slice rest) {
    if (space.length == 0)
        return slice_name(s, rest);
    arena_mark mark = arena_save(&s->scratch);
    size_t length = space.length + 1 + rest.length;
    char *whole = scratch_alloc(s, length);
    memcpy(whole, space.at, space.length);
    whole[space.length] = '\\';
    memcpy(whole + space.length + 1, rest.at, rest.length);
    ref name = make_string(s, whole, length);
    arena_restore(&s->scratch, mark);
    return name;
}

ref qualify(const lexical *here, import_kind kind, slice written) {
    phlat_session *s = here->w->s;
    if (slice_starts(written, "\\"))
        return slice_name(s, slice_from(written, 1));
    slice rest = written, first = slice_cut(&rest, '\\');
    if (rest.length > 0 && slice_is(first, "namespace"))
        return join_names(s, here->names->space, rest);
    ref imported = imported_name(here, rest.length > 0 ? IMPORT_CLASS : kind, first);
    if (!imported)
        return join_names(s, here->names->space, written);
    return rest.length > 0 ? join_names(s, name_slice(s, imported), rest) : imported;
}

/* In its own file, a shadowed class goes by the name that it was written with. */
static ref unshadowed(const lexical *here, ref name) {
    const class_decl *own = here->file->shadowed.count
                                ? map_get(&here->file->shadowed, name_fold(here->w->s, name))
                                : NULL;
    return own ? own->name : name;
}

ref class_name_at(const lexical *here, slice written) {
    const class_decl *owner = here->owner;
    if (slice_is(written, "self") || slice_is(written, "static"))
        return owner ? owner->name : 0;
    if (!slice_is(written, "parent"))
        return unshadowed(here, qualify(here, IMPORT_CLASS, written));
    for (uint32_t i = 0; owner && i < owner->parent_count; i++)
        if (owner->parents[i].how == BY_EXTENDING)
            return unshadowed(here, owner->parents[i].name);
    return 0;
}
