#include "check/model/symbol_index.h"

#include "check/base/attempt.h"
#include "check/model/declare_class.h"
#include "check/model/declare_file.h"
#include "check/model/stubs/builtins.h"
#include "check/syntax/read.h"

typedef enum { SYMBOL_CLASS, SYMBOL_FUNCTION, SYMBOL_CONSTANT, SYMBOL_ALIAS } symbol_kind;

enum { MAX_ALIASES_IN_A_ROW = 8 };

/* What a table holds for a name that is declared in differing ways, and for one that is not. */
static char contested, absent;

static void *declaration(void *found) {
    return found == &contested || found == &absent ? NULL : found;
}

static uint64_t symbol_key(phlat_session *s, symbol_kind kind, ref name) {
    return (uint64_t)kind << 32 | (kind == SYMBOL_CONSTANT ? name : name_fold(s, name));
}

static symbol_kind kind_for(member_kind kind) {
    return kind == M_FUNCTION ? SYMBOL_FUNCTION : SYMBOL_CONSTANT;
}

static bool is_own_of_php(const worker *w, symbol_kind kind, ref name) {
    return builtin_exists((builtin_kind)kind, name_slice(w->s, name), w->index->php_version);
}

/* ---- The listed files ---- */

typedef enum { FIRST_WINS, SECOND_WINS, NEITHER_WINS } precedence;

/* Between two declarations of a name, one that is checked wins over one that is not, and then the
 * first of two copies. */
static precedence rank_twins(const source_file *first_file, const syntax *first,
                             const source_file *second_file, const syntax *second) {
    if (first_file->checked != second_file->checked)
        return first_file->checked ? FIRST_WINS : SECOND_WINS;
    return slice_equal(source_of(&first_file->tree, first), source_of(&second_file->tree, second))
               ? FIRST_WINS
               : NEITHER_WINS;
}

static void shadow(worker *w, class_decl *decl) {
    source_file *file = (source_file *)decl->file;
    void **own = map_place(w->s, &w->keep, &file->shadowed, decl->folded);
    *own = *own ? *own : decl;
    decl->flags |= IS_SHADOWED;
    name_class(w, decl,
               invented_class_name(w, file, name_slice(w->s, decl->name), decl->at->start));
    *map_place(w->s, &w->keep, &w->index->listed, symbol_key(w->s, SYMBOL_CLASS, decl->name)) =
        decl;
}

static void note_references(worker *w, member *function) {
    bool has_parameters = (function->kind == M_METHOD || function->kind == M_FUNCTION) &&
                          !(function->flags & IS_MAGIC);
    const syntax *parameters = has_parameters ? child_at(function->at, FUNCTION_PARAMETERS) : NULL;
    EACH_CHILD (each, parameters)
        if (each->flags & IS_BY_REFERENCE) {
            ref name = slice_name(w->s, short_name(name_slice(w->s, function->key)));
            *map_place(w->s, &w->keep, &w->index->reference_takers, name) = function;
        }
}

bool may_take_reference(worker *w, ref name) {
    return map_get(&w->index->reference_takers, name_fold(w->s, name)) != NULL;
}

static void index_class(worker *w, class_decl *decl) {
    for (member *each = decl->first_member; each; each = each->next)
        note_references(w, each);
    uint64_t key = symbol_key(w->s, SYMBOL_CLASS, decl->name);
    /* A class under the name of a class_alias() is a decoy for editors. */
    if (is_own_of_php(w, SYMBOL_CLASS, decl->name) ||
        ((decl->flags & IS_CONDITIONAL) &&
         map_get(&w->index->listed, symbol_key(w->s, SYMBOL_ALIAS, decl->name)))) {
        shadow(w, decl);
        return;
    }
    void **place = map_place(w->s, &w->keep, &w->index->listed, key);
    class_decl *other = declaration(*place);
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

static void index_global(worker *w, member *global) {
    symbol_kind kind = kind_for(global->kind);
    note_references(w, global);
    if (is_own_of_php(w, kind, global->name))
        return;
    void **place =
        map_place(w->s, &w->keep, &w->index->listed, symbol_key(w->s, kind, global->name));
    const member *other = declaration(*place);
    precedence winner = *place ? NEITHER_WINS : SECOND_WINS;
    if (other)
        winner = rank_twins(other->file, other->at, global->file, global->at);
    if (winner != FIRST_WINS)
        *place = winner == SECOND_WINS ? (void *)global : &contested;
}

static void index_mention(worker *w, mention *named) {
    if (named->kind == MENTION_GLOBAL) {
        *map_place(w->s, &w->keep, &w->index->shared_variables, named->name) = named;
        return;
    }
    void **place =
        map_place(w->s, &w->keep, &w->index->listed, symbol_key(w->s, SYMBOL_ALIAS, named->name));
    const mention *other = declaration(*place);
    bool agrees = named->original && (!*place || (other && other->original == named->original));
    *place = agrees ? (void *)named : &contested;
}

static void note_trait_uses(worker *w, const class_decl *decl) {
    for (const parent_link *link = decl->parents; link < decl->parents + decl->parent_count;
         link++) {
        class_decl *used = link->how == BY_TRAIT_USE
                               ? declaration(map_get(&w->index->listed,
                                                     symbol_key(w->s, SYMBOL_CLASS, link->name)))
                               : NULL;
        if (used) {
            struct trait_user added = {decl, used->users};
            used->users = pool_copy(w->s, &w->keep, &added, sizeof added);
        }
    }
}

void index_files(worker *w) {
    source_file *first = w->index->files, *end = first + w->index->file_count;
    for (source_file *file = first; file < end; file++)
        for (mention *named = file->mentions; named; named = named->next)
            index_mention(w, named);
    for (source_file *file = first; file < end; file++) {
        for (class_decl *decl = file->classes; decl; decl = decl->next)
            index_class(w, decl);
        for (member *global = file->globals; global; global = global->next)
            index_global(w, global);
    }
    for (source_file *file = first; file < end; file++)
        for (const class_decl *decl = file->classes; decl && file->checked; decl = decl->next)
            note_trait_uses(w, decl);
}

/* ---- What is read when first named ---- */

typedef struct {
    worker *w;
    symbol_kind kind;
    ref name;
    void *found;
} late_search;

static void *read_builtin(worker *w, symbol_kind kind, ref name) {
    text source = {0};
    if (!builtin_source((builtin_kind)kind, name_slice(w->s, name), w->index->php_version, &source))
        return &absent;
    size_t length = source.length;
    char *kept = text_terminated(&source) ? arena_alloc(&w->keep, length + 1) : NULL;
    if (kept)
        memcpy(kept, source.bytes, length + 1);
    text_free(&source);
    if (!kept)
        session_fail_memory(w->s);
    source_file *file = LASTING(w, source_file, 1);
    file->tree.source = (slice){kept, length};
    read_source_file(w, file);
    void *found = kind == SYMBOL_CLASS ? (void *)file->classes : file->globals;
    return found ? found : &absent;
}

static source_file *read_library_file(worker *w, const char *path) {
    symbol_index *index = w->index;
    source_file *file = map_get(&index->late_files, make_name(w->s, path));
    if (file)
        return file;
    file = LASTING(w, source_file, 1);
    file->path = path;
    read_source_file(w, file);
    *map_place(w->s, &w->keep, &index->late_files, make_name(w->s, path)) = file;
    for (class_decl *decl = file->classes; decl; decl = decl->next)
        if (decl->flags & IS_ANONYMOUS) {
            *map_place(w->s, &w->keep, &index->late, symbol_key(w->s, SYMBOL_CLASS, decl->name)) =
                decl;
            *PUSH(w->s, index->late_classes) = decl;
        }
    return file;
}

/* The class of that name in the file that an autoloader would read. */
static void *read_library_class(worker *w, ref name) {
    symbol_index *index = w->index;
    const char *path =
        index->locate ? index->locate(index->locate_user, w->s, &w->keep, name_slice(w->s, name))
                      : NULL;
    const source_file *file = path ? read_library_file(w, path) : NULL;
    void *found = &absent;
    for (class_decl *decl = file ? file->classes : NULL; decl; decl = decl->next)
        if (decl->folded == name_fold(w->s, name))
            found = found == &absent ? (void *)decl : &contested;
    /* The file is there, so it makes the class in some way that cannot be read. */
    return file && found == &absent ? &contested : found;
}

static void search_late(void *job) {
    late_search *search = job;
    worker *w = search->w;
    symbol_index *index = w->index;
    uint64_t key = symbol_key(w->s, search->kind, search->name);
    search->found = map_get(&index->late, key);
    if (search->found)
        return;
    search->found = read_builtin(w, search->kind, search->name);
    if (search->found == &absent && search->kind == SYMBOL_CLASS)
        search->found = read_library_class(w, search->name);
    *map_place(w->s, &w->keep, &index->late, key) = search->found;
    if (search->kind == SYMBOL_CLASS && declaration(search->found))
        *PUSH(w->s, index->late_classes) = search->found;
}

static void *find_symbol(worker *w, symbol_kind kind, ref name, uint32_t depth) {
    void *found = map_get(&w->index->listed, symbol_key(w->s, kind, name));
    if (found)
        return found;
    late_search search = {w, kind, name};
    pthread_mutex_lock(&w->index->lock);
    phlat_status status = trapped(w->s, search_late, &search);
    pthread_mutex_unlock(&w->index->lock);
    if (status != PHLAT_OK)
        session_fail_again(w->s);
    void *alias = kind == SYMBOL_CLASS && !declaration(search.found)
                      ? map_get(&w->index->listed, symbol_key(w->s, SYMBOL_ALIAS, name))
                      : NULL;
    if (!alias)
        return search.found;
    if (declaration(alias) && depth < MAX_ALIASES_IN_A_ROW)
        found = declaration(find_symbol(w, kind, ((mention *)alias)->original, depth + 1));
    return found ? found : &contested;
}

/* ---- Looking up ---- */

static void *find_cached(worker *w, symbol_kind kind, ref name) {
    /* All names are strings, so the kind can stand where the handle says that. */
    uint32_t key = name ^ (uint32_t)kind << INTERNER_SLOT_BITS;
    struct symbol_cache_slot *slot = &w->symbols[(key * 0x9E3779B1U >> 16) % SYMBOL_CACHE_SLOTS];
    if (slot->key != key) {
        void *found = find_symbol(w, kind, name, 0);
        *slot = (struct symbol_cache_slot){key, found};
    }
    return slot->found;
}

const class_decl *find_class(worker *w, ref name) {
    return name ? declaration(find_cached(w, SYMBOL_CLASS, name)) : NULL;
}

bool class_exists(worker *w, ref name) {
    return find_cached(w, SYMBOL_CLASS, name) != &absent;
}

const member *find_named(worker *w, member_kind kind, ref name) {
    return declaration(find_cached(w, kind_for(kind), name));
}

bool named_exists(worker *w, member_kind kind, ref name) {
    return find_cached(w, kind_for(kind), name) != &absent;
}

static void *find_written(const lexical *here, member_kind kind, slice written) {
    import_kind as = kind == M_FUNCTION ? IMPORT_FUNCTION : IMPORT_CONSTANT;
    void *found = find_cached(here->w, kind_for(kind), qualify(here, as, written));
    if (found == &absent && !slice_find(written, "\\") && !imported_name(here, as, written))
        found = find_cached(here->w, kind_for(kind), slice_name(here->w->s, written));
    return found;
}

const member *find_global(const lexical *here, member_kind kind, slice written) {
    return declaration(find_written(here, kind, written));
}

bool global_exists(const lexical *here, member_kind kind, slice written) {
    return find_written(here, kind, written) != &absent;
}

const class_decl *class_of_type(worker *w, ref type) {
    if (kind_of(type) == PHLAT_KIND_CALLABLE &&
        (element_of(w->s, type)->is.flags & PHLAT_CALLABLE_CLOSURE))
        return find_class(w, make_name(w->s, "Closure"));
    return is_class_kind(type) ? find_class(w, element_of(w->s, type)->is.name) : NULL;
}

ref class_type(worker *w, ref name) {
    const class_decl *decl = find_class(w, name);
    return decl ? decl->type : make_object(w->s, name, NULL, 0);
}
