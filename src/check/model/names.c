/* PHP's rules for names: namespaces, imports, and the tables of what is declared. */
#include "check/model/model.h"

static const name_scope GLOBAL_SCOPE = {{"", 0}};

lexical lexical_at(worker *w, const source_file *file, const syntax *at, const class_decl *owner) {
    const name_scope *names = file ? file->scopes : &GLOBAL_SCOPE;
    while (names->earlier && names->start > at->start)
        names = names->earlier;
    return (lexical){w, file, names, owner};
}

ref fold_slice(phlat_session *s, slice name) {
    arena_mark mark = arena_save(&s->scratch);
    char *lower = scratch_alloc(s, name.length + 1);
    for (size_t i = 0; i < name.length; i++)
        lower[i] = (char)(name.at[i] >= 'A' && name.at[i] <= 'Z' ? name.at[i] + 32 : name.at[i]);
    ref folded = make_string(s, lower, name.length);
    arena_restore(&s->scratch, mark);
    return folded;
}

/* Constants are the only names whose case matters. */
static uint64_t import_key(phlat_session *s, import_kind kind, slice alias) {
    return (uint64_t)kind << 32 |
           (kind == IMPORT_CONSTANT ? slice_name(s, alias) : fold_slice(s, alias));
}

void add_import(worker *w, name_scope *names, import_kind kind, slice alias, ref name) {
    uint64_t key = import_key(w->s, kind, alias);
    *map_place(w->s, &w->keep, &names->imports, key) = (void *)(uintptr_t)name;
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
    uint64_t key = import_key(s, rest.length > 0 ? IMPORT_CLASS : kind, first);
    ref imported = (ref)(uintptr_t)map_get(&here->names->imports, key);
    if (!imported)
        return join_names(s, here->names->space, written);
    return rest.length > 0 ? join_names(s, name_slice(s, imported), rest) : imported;
}

ref class_name_at(const lexical *here, slice written) {
    const class_decl *owner = here->owner;
    if (slice_is(written, "self") || slice_is(written, "static"))
        return owner ? owner->name : 0;
    if (!slice_is(written, "parent"))
        return qualify(here, IMPORT_CLASS, written);
    for (uint32_t i = 0; owner && i < owner->parent_count; i++)
        if (owner->parents[i].how == BY_EXTENDING)
            return owner->parents[i].name;
    return 0;
}

/* ---- The tables ---- */

/* What a table holds for a name that is declared in differing ways. */
static char contested;

static void *uncontested(void *found) {
    return found == &contested ? NULL : found;
}

typedef enum { FIRST_WINS, SECOND_WINS, NEITHER_WINS } precedence;

/* Between two declarations of a name, PHP's own wins, then one that is checked over one that is
 * not, then the first of two copies. */
static precedence rank_twins(const source_file *first_file, const syntax *first,
                             const source_file *second_file, const syntax *second) {
    if (!first_file)
        return FIRST_WINS;
    if (first_file->info.checked != second_file->info.checked)
        return first_file->info.checked ? FIRST_WINS : SECOND_WINS;
    return slice_equal(source_of(&first_file->tree, first), source_of(&second_file->tree, second))
               ? FIRST_WINS
               : NEITHER_WINS;
}

static void shadow(worker *w, class_decl *decl) {
    decl->shadowed = true;
    if (!decl->file)
        return;
    source_file *file = &w->project->files.at[decl->file->index];
    void **place = map_place(w->s, &w->keep, &file->shadowed, decl->folded);
    *place = *place ? (void *)&contested : decl;
}

static void note_references(worker *w, slice name, uint32_t by_reference) {
    const char *last = memrchr(name.at, '\\', name.length);
    ref key = fold_slice(w->s, last ? slice_between(last + 1, slice_end(name)) : name);
    void **place = map_place(w->s, &w->keep, &w->project->references, key);
    if (!*place)
        *place = LASTING(w, uint32_t, 1);
    *(uint32_t *)*place |= by_reference;
}

uint32_t possible_references(worker *w, slice short_name) {
    const uint32_t *found = map_get(&w->project->references, fold_slice(w->s, short_name));
    return found ? *found : UINT32_MAX;
}

void index_class(worker *w, class_decl *decl) {
    *PUSH(w->s, w->project->classes) = decl;
    for (const member *m = decl->first_member; m; m = m->next)
        if (m->kind == M_METHOD)
            note_references(w, name_slice(w->s, m->name), m->by_reference);
    void **place = map_place(w->s, &w->keep, &w->project->class_names, decl->folded);
    class_decl *other = uncontested(*place);
    precedence winner = *place ? NEITHER_WINS : SECOND_WINS;
    if (other)
        winner = rank_twins(other->file, other->at, decl->file, decl->at);
    if (winner != FIRST_WINS)
        *place = winner == SECOND_WINS ? (void *)decl : &contested;
    if (other && winner != FIRST_WINS)
        shadow(w, other);
    if (winner != SECOND_WINS)
        shadow(w, decl);
}

static uint64_t global_key(phlat_session *s, member_kind kind, ref name) {
    return (uint64_t)kind << 32 | (kind == M_FUNCTION ? name_fold(s, name) : name);
}

void index_global(worker *w, member *global) {
    if (global->kind == M_FUNCTION)
        note_references(w, name_slice(w->s, global->name), global->by_reference);
    uint64_t key = global_key(w->s, global->kind, global->name);
    void **place = map_place(w->s, &w->keep, &w->project->global_names, key);
    const member *other = uncontested(*place);
    precedence winner = *place ? NEITHER_WINS : SECOND_WINS;
    if (other)
        winner = rank_twins(other->file, other->at, global->file, global->at);
    if (winner != FIRST_WINS)
        *place = winner == SECOND_WINS ? (void *)global : &contested;
    if (global->kind == M_CONSTANT && !global->file && winner == SECOND_WINS)
        *PUSH(w->s, w->project->constants) = global;
}

/* A class that is declared under the name of a class_alias() is a decoy for editors. */
static void index_mention(worker *w, const mention *named) {
    project *all = w->project;
    if (named->kind == MENTION_GLOBAL) {
        *map_place(w->s, &w->keep, &all->shared_variables, named->name) = all;
        return;
    }
    void **place = map_place(w->s, &w->keep, &all->class_names, name_fold(w->s, named->name));
    if (!*place)
        *place = &contested;
}

void index_files(worker *w) {
    project *all = w->project;
    source_file *end = all->files.at + all->files.count;
    for (source_file *file = all->files.at; file < end; file++)
        for (const mention *named = file->mentions; named; named = named->next)
            index_mention(w, named);
    for (source_file *file = all->files.at; file < end; file++) {
        for (class_decl *decl = file->classes; decl; decl = decl->next)
            index_class(w, decl);
        for (member *global = file->globals; global; global = global->next)
            index_global(w, global);
    }
    for (source_file *file = all->files.at; file < end; file++)
        for (member *global = file->globals; global; global = global->next)
            if (global->name != PHLAT_EMPTY_STRING &&
                map_get(&all->global_names, global_key(w->s, M_CONSTANT, global->name)) == global)
                *PUSH(w->s, all->constants) = global;
}

const class_decl *find_class(worker *w, const source_file *from, ref name) {
    if (!name)
        return NULL;
    ref folded = name_fold(w->s, name);
    void *own = from ? map_get(&from->shadowed, folded) : NULL;
    return uncontested(own ? own : map_get(&w->project->class_names, folded));
}

const class_decl *declaration_in(worker *w, const source_file *from, ref type) {
    return is_class_kind(type) ? find_class(w, from, element_of(w->s, type)->is.name) : NULL;
}

ref class_type(worker *w, const source_file *from, ref name) {
    const class_decl *decl = find_class(w, from, name);
    return decl ? decl->type : make_object(w->s, name, NULL, 0);
}

/* An unqualified function or constant that its namespace lacks is the global one. */
member *find_global(const lexical *here, member_kind kind, slice written) {
    phlat_session *s = here->w->s;
    const key_map *names = &here->w->project->global_names;
    import_kind as = kind == M_FUNCTION ? IMPORT_FUNCTION : IMPORT_CONSTANT;
    void *found = map_get(names, global_key(s, kind, qualify(here, as, written)));
    if (!found && !slice_find(written, "\\") &&
        !map_get(&here->names->imports, import_key(s, as, written)))
        found = map_get(names, global_key(s, kind, slice_name(s, written)));
    return uncontested(found);
}
