#include "check/model/late_symbols.h"

#include <errno.h>

#include "check/base/attempt.h"
#include "check/model/declare_file.h"
#include "check/model/stub_overrides.h"
#include "check/model/stubs/builtins.h"
#include "check/model/stubs/embedded.h"
#include "check/model/stubs/table.h"
#include "check/project/autoloader.h"
#include "check/project/source_text.h"
#include "check/syntax/parser.h"

typedef struct {
    worker *w;
    symbol_kind kind;
    ref name;
    late_symbol result;
} late_search;

static uint32_t is_namespace_of_php(worker *w, ref space, uint32_t kind) {
    return table_has_namespace(reflected_table((builtin_kind)kind), name_slice(w->s, space));
}

/* Most names are ruled out by their first namespace, which many share. */
static bool may_be_own_of_php(worker *w, symbol_kind kind, ref name) {
    slice rest = name_slice(w->s, name), space = slice_cut(&rest, '\\');
    return rest.length == 0 || memoised(w, is_namespace_of_php, slice_name(w->s, space), kind);
}

bool is_own_of_php(worker *w, symbol_kind kind, ref name) {
    return may_be_own_of_php(w, kind, name) &&
           builtin_exists((builtin_kind)kind, name_slice(w->s, name), w->index->php_version);
}

static void *read_builtin(worker *w, symbol_kind kind, ref name) {
    text source = {0};
    if (!may_be_own_of_php(w, kind, name) ||
        !builtin_source((builtin_kind)kind, name_slice(w->s, name), w->index->php_version, &source))
        return ABSENT;
    size_t length = source.length;
    char *kept = text_terminated(&source) ? arena_alloc(&w->keep, length + 1) : NULL;
    if (kept)
        memcpy(kept, source.bytes, length + 1);
    text_free(&source);
    if (!kept)
        session_fail_memory(w->s);
    source_file *file = LASTING(w, source_file, 1);
    file->tree.source = (slice){kept, length};
    /* These are written in today's syntax, whichever version they describe. */
    parser_set_version(w->parser, NEWEST_PHP_VERSION);
    read_source_file(w, file);
    parser_set_version(w->parser, w->index->php_version);
    apply_stubs(w, file);
    void *found = kind == SYMBOL_CLASS ? (void *)file->classes : file->globals;
    return found ? found : ABSENT;
}

/* NULL if there is no such file. A file is read once, by whatever paths it is reached. */
static const source_file *file_at(worker *w, const char *path) {
    symbol_index *index = w->index;
    source_file *file = map_get(&index->by_path, path_key(path));
    if (file)
        return file;
    arena_mark mark = arena_save(&w->keep);
    uint64_t identity = 0;
    file = LASTING(w, source_file, 1);
    file->path = path;
    file->unreadable = load_identified_text(w->s, &w->keep, path, &file->tree.source,
                                            &file->bom_length, &identity);
    if (!identity && file->unreadable != strerrordesc_np(ENOENT))
        identity = identity_at(path);
    source_file *known = identity ? map_get(&index->by_identity, identity) : NULL;
    if (known || !identity) {
        arena_restore(&w->keep, mark);
        if (known)
            *map_place(w->s, &w->keep, &index->by_path, path_key(path)) = known;
        return known;
    }
    file->in_library = file->outlined = is_in_library(index->autoloader, path);
    read_source_file(w, file);
    apply_stubs(w, file);
    *map_place(w->s, &w->keep, &index->by_identity, identity) = file;
    *map_place(w->s, &w->keep, &index->by_path, path_key(path)) = file;
    *PUSH(w->s, index->late_files) = file;
    for (class_decl *decl = file->classes; decl; decl = decl->next)
        if (decl->flags & IS_ANONYMOUS) {
            *map_place(w->s, &w->keep, &index->late, symbol_key(w->s, SYMBOL_CLASS, decl->name)) =
                pool_copy(w->s, &w->keep, &(late_symbol){decl}, sizeof(late_symbol));
            *PUSH(w->s, index->late_classes) = decl;
        }
    return file;
}

const mention *alias_in(worker *w, const source_file *file, ref name) {
    for (const mention *each = file->mentions; each; each = each->next)
        if (each->kind == MENTION_CLASS_ALIAS &&
            name_fold(w->s, each->name) == name_fold(w->s, name))
            return each;
    return NULL;
}

/* ---- Looking in files ---- */

typedef struct {
    late_symbol symbol;
    const source_file *file;
    slice source; /* Of the declaration. */
} sighting;

/* A second declaration does no harm if it is a copy of the first. */
static void add_sighting(sighting *all, sighting one) {
    if (all->symbol.found == ABSENT)
        *all = one;
    else if (!slice_equal(all->source, one.source))
        all->symbol = (late_symbol){CONTESTED};
}

static void look_for_class(worker *w, const source_file *file, ref name, sighting *seen) {
    const mention *alias = alias_in(w, file, name);
    for (class_decl *decl = file->classes; decl; decl = decl->next)
        if (decl->folded == name_fold(w->s, name) && !(alias && (decl->flags & IS_CONDITIONAL)))
            add_sighting(seen, (sighting){{decl}, file, source_of(&file->tree, decl->at)});
    if (!alias)
        return;
    /* A file that picks between two classes for one alias leaves the name open. */
    for (const mention *each = alias; each; each = each->next)
        if (each->kind == alias->kind && each->name == alias->name)
            add_sighting(seen,
                         (sighting){{CONTESTED, each->original},
                                    file,
                                    name_slice(w->s, each->original ? each->original : name)});
}

static void look_in(const late_search *search, const source_file *file, sighting *seen) {
    phlat_session *s = search->w->s;
    uint64_t key = symbol_key(s, search->kind, search->name);
    if (search->kind == SYMBOL_CLASS)
        look_for_class(search->w, file, search->name, seen);
    for (member *each = file->globals; each; each = each->next)
        if (symbol_key(s, symbol_kind_for(each->kind), each->name) == key)
            add_sighting(seen, (sighting){{each}, file, source_of(&file->tree, each->at)});
}

/* Whether a file that an autoloader reads may make the class in some way that cannot be read. */
static bool may_hide_class(const source_file *file) {
    return !file->classes || file->tree.error_count > 0 ||
           slice_find(file->tree.source, "class_alias");
}

static sighting run_search(const late_search *search, unsigned which) {
    worker *w = search->w;
    sighting seen = {{ABSENT}};
    const candidate *each =
        autoloader_search(w->index->autoloader, w->s, which, (sought_kind)search->kind,
                          name_slice(w->s, search->name));
    for (; each && (seen.symbol.found == ABSENT || each->tied); each = each->next) {
        const source_file *file = file_at(w, each->path);
        if (!file || file->role >= ROLE_STUB)
            continue;
        look_in(search, file, &seen);
        if (seen.symbol.found == ABSENT && each->by_name && may_hide_class(file))
            return (sighting){{CONTESTED}};
    }
    return seen;
}

const source_file *autoloaded_file(worker *w, ref name) {
    arena_mark mark = arena_save(&w->s->scratch);
    sighting seen = run_search(&(late_search){w, SYMBOL_CLASS, name}, SEARCH_AUTOLOAD);
    arena_restore(&w->s->scratch, mark);
    return seen.file;
}

/* ---- The whole search ---- */

static late_symbol search_everywhere(const late_search *search) {
    worker *w = search->w;
    late_symbol result = {read_builtin(w, search->kind, search->name)};
    for (unsigned which = 0; result.found == ABSENT && which < SEARCH_STRAYS; which++)
        result = run_search(search, which).symbol;
    void *stub = result.found == ABSENT ? declaring_stub(w, search->kind, search->name) : NULL;
    return stub ? (late_symbol){stub} : result;
}

static void search_once(void *job) {
    late_search *search = job;
    worker *w = search->w;
    symbol_index *index = w->index;
    uint64_t key = symbol_key(w->s, search->kind, search->name);
    const late_symbol *known = map_get(&index->late, key);
    search->result = known ? *known : search_everywhere(search);
    if (known)
        return;
    late_symbol *kept = pool_copy(w->s, &w->keep, &search->result, sizeof *kept);
    *map_place(w->s, &w->keep, &index->late, key) = kept;
    if (search->kind == SYMBOL_CLASS && declaration(kept->found))
        *PUSH(w->s, index->late_classes) = kept->found;
}

static void search_strays(void *job) {
    late_search *search = job;
    search->result = run_search(search, SEARCH_STRAYS).symbol;
}

static late_symbol under_lock(void (*job)(void *), late_search search) {
    worker *w = search.w;
    pthread_mutex_lock(&w->index->lock);
    phlat_status status = trapped(w->s, job, &search);
    pthread_mutex_unlock(&w->index->lock);
    if (status != PHLAT_OK)
        session_fail_again(w->s);
    return search.result;
}

late_symbol find_late_symbol(worker *w, symbol_kind kind, ref name) {
    return under_lock(search_once, (late_search){w, kind, name});
}

void *find_stray_symbol(worker *w, symbol_kind kind, ref name) {
    return under_lock(search_strays, (late_search){w, kind, name}).found;
}
