#include "check/model/symbol_index.h"

#include "check/model/declare_class.h"
#include "check/model/declare_file.h"
#include "check/model/late_symbols.h"
#include "check/model/stub_overrides.h"
#include "check/model/stubs/builtins.h"
#include "check/project/autoloader.h"
#include "check/syntax/read.h"

enum { MAX_ALIASES_IN_A_ROW = 8 };

/* Added to a kind, it leaves out the files that are not listed. */
enum { AT_HAND = 4 };

char contested_symbol, absent_symbol;

/* ---- The listed files ---- */

typedef enum { FIRST_WINS, SECOND_WINS, NEITHER_WINS } precedence;

typedef struct {
    const source_file *file;
    const syntax *at;
    uint32_t flags;
} twin;

/* What checked code declares outright counts most. Next is what Composer loads first, since a later
 * declaration under function_exists() yields to it. */
static unsigned standing_of(twin declared) {
    bool outright = declared.file->checked && !(declared.flags & IS_CONDITIONAL);
    return (outright * ROLE_STUB + declared.file->role) * 2 + declared.file->checked;
}

/* Between two declarations of equal standing, the first of two copies wins. */
static precedence rank_twins(twin first, twin second) {
    if (first.file->role != second.file->role || first.file->checked != second.file->checked)
        return standing_of(first) > standing_of(second) ? FIRST_WINS : SECOND_WINS;
    return slice_equal(source_of(&first.file->tree, first.at),
                       source_of(&second.file->tree, second.at))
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

/* What `files` has loaded is there before any autoloader is asked. */
static bool composer_loads_another(worker *w, const class_decl *decl) {
    if ((decl->flags & IS_ANONYMOUS) ||
        (decl->file->role != ROLE_PLAIN && !(decl->flags & IS_CONDITIONAL)))
        return false;
    const source_file *loaded = autoloaded_file(w, decl->name);
    return loaded && loaded != decl->file;
}

static void index_class(worker *w, class_decl *decl) {
    for (member *each = decl->first_member; each; each = each->next)
        note_references(w, each);
    uint64_t key = symbol_key(w->s, SYMBOL_CLASS, decl->name);
    /* A class under the name of a class_alias() is a decoy for editors. */
    if (is_own_of_php(w, SYMBOL_CLASS, decl->name) || composer_loads_another(w, decl) ||
        ((decl->flags & IS_CONDITIONAL) &&
         map_get(&w->index->listed, symbol_key(w->s, SYMBOL_ALIAS, decl->name)))) {
        shadow(w, decl);
        return;
    }
    void **place = map_place(w->s, &w->keep, &w->index->listed, key);
    class_decl *other = declaration(*place);
    precedence winner = *place ? NEITHER_WINS : SECOND_WINS;
    if (other)
        winner = rank_twins((twin){other->file, other->at, other->flags},
                            (twin){decl->file, decl->at, decl->flags});
    if (winner != FIRST_WINS)
        *place = winner == SECOND_WINS ? (void *)decl : CONTESTED;
    if (other && winner != FIRST_WINS)
        shadow(w, other);
    if (winner != SECOND_WINS)
        shadow(w, decl);
}

static void index_global(worker *w, member *global) {
    symbol_kind kind = symbol_kind_for(global->kind);
    note_references(w, global);
    if (is_own_of_php(w, kind, global->name))
        return;
    void **place =
        map_place(w->s, &w->keep, &w->index->listed, symbol_key(w->s, kind, global->name));
    const member *other = declaration(*place);
    precedence winner = *place ? NEITHER_WINS : SECOND_WINS;
    if (other)
        winner = rank_twins((twin){other->file, other->at, other->flags},
                            (twin){global->file, global->at, global->flags});
    if (winner != FIRST_WINS)
        *place = winner == SECOND_WINS ? (void *)global : CONTESTED;
}

static void index_mention(worker *w, mention *named) {
    if (named->kind == MENTION_SERVICE)
        return;
    if (named->kind == MENTION_GLOBAL) {
        *map_place(w->s, &w->keep, &w->index->shared_variables, named->name) = named;
        return;
    }
    void **place =
        map_place(w->s, &w->keep, &w->index->listed, symbol_key(w->s, SYMBOL_ALIAS, named->name));
    const mention *other = declaration(*place);
    bool agrees = named->original && (!*place || (other && other->original == named->original));
    *place = agrees ? (void *)named : CONTESTED;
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

static void index_file(worker *w, source_file *file) {
    for (class_decl *decl = file->classes; decl; decl = decl->next)
        index_class(w, decl);
    for (member *global = file->globals; global; global = global->next)
        index_global(w, global);
    apply_stubs(w, file);
}

void index_files(worker *w) {
    source_file *first = w->index->files, *end = first + w->index->file_count;
    for (file_role role = ROLE_STUB; role <= ROLE_FRAMEWORK_STUB; role++)
        for (source_file *file = first; file < end; file++)
            if (file->role == role)
                index_stubs(w, file);
    for (source_file *file = first; file < end; file++) {
        if (file->identity) {
            *map_place(w->s, &w->keep, &w->index->by_identity, file->identity) = file;
            *map_place(w->s, &w->keep, &w->index->by_path, path_key(file->path)) = file;
        }
        for (mention *named = file->mentions; named; named = named->next)
            index_mention(w, named);
    }
    for (source_file *file = first; file < end; file++)
        if (file->role < ROLE_STUB)
            index_file(w, file);
    for (source_file *file = first; file < end; file++)
        for (const class_decl *decl = file->classes; decl && file->checked; decl = decl->next)
            note_trait_uses(w, decl);
}

/* ---- Looking up ---- */

static void *find_symbol(worker *w, symbol_kind kind, ref name, uint32_t depth);

static void *follow_alias(worker *w, ref original, uint32_t depth) {
    void *found = original && depth < MAX_ALIASES_IN_A_ROW
                      ? declaration(find_symbol(w, SYMBOL_CLASS, original, depth + 1))
                      : NULL;
    return found ? found : CONTESTED;
}

/* A class that has been renamed often leaves `if (false) { class Old extends New {} }` for editors,
 * while the file of the new one makes the alias. */
static ref original_of_decoy(worker *w, const class_decl *decl, uint32_t depth) {
    if (!decl || !(decl->flags & IS_CONDITIONAL) || decl->parent_count == 0)
        return 0;
    const class_decl *parent = declaration(follow_alias(w, decl->parents[0].name, depth));
    const mention *alias = parent ? alias_in(w, parent->file, decl->name) : NULL;
    return alias ? alias->original : 0;
}

static void *find_symbol(worker *w, symbol_kind kind, ref name, uint32_t depth) {
    void *found = map_get(&w->index->listed, symbol_key(w->s, kind, name));
    if (found)
        return found;
    late_symbol late = find_late_symbol(w, kind, name);
    if (kind != SYMBOL_CLASS)
        return late.found;
    const class_decl *decl = declaration(late.found);
    void *listed = map_get(&w->index->listed, symbol_key(w->s, SYMBOL_ALIAS, name));
    if (listed && (!decl || (decl->flags & IS_CONDITIONAL)))
        return follow_alias(w, declaration(listed) ? ((mention *)listed)->original : 0, depth);
    ref original = late.original ? late.original : original_of_decoy(w, decl, depth);
    return original ? follow_alias(w, original, depth) : late.found;
}

static void *find_at_hand(worker *w, symbol_kind kind, ref name) {
    void *found = map_get(&w->index->listed, symbol_key(w->s, kind, name));
    if (found)
        return found;
    return is_own_of_php(w, kind, name) ? find_late_symbol(w, kind, name).found : ABSENT;
}

static void *find_cached(worker *w, unsigned kind, ref name) {
    /* All names are strings, so the kind can stand where the handle says that. */
    uint32_t key = name ^ kind << INTERNER_SLOT_BITS;
    struct symbol_cache_slot *slot = &w->symbols[(key * 0x9E3779B1U >> 16) % SYMBOL_CACHE_SLOTS];
    if (slot->key != key) {
        void *found =
            kind & AT_HAND ? find_at_hand(w, kind - AT_HAND, name) : find_symbol(w, kind, name, 0);
        *slot = (struct symbol_cache_slot){key, found};
    }
    return slot->found;
}

const class_decl *find_class(worker *w, ref name) {
    return name ? declaration(find_cached(w, SYMBOL_CLASS, name)) : NULL;
}

bool class_exists(worker *w, ref name) {
    return find_cached(w, SYMBOL_CLASS, name) != ABSENT;
}

const member *find_named(worker *w, member_kind kind, ref name) {
    return declaration(find_cached(w, symbol_kind_for(kind), name));
}

bool named_exists(worker *w, member_kind kind, ref name) {
    return find_cached(w, symbol_kind_for(kind), name) != ABSENT;
}

/* Nearly every call of one of PHP's functions is first sought in a namespace that lacks it, so
 * both names are tried among what is at hand before any other file is scanned. */
static void *search_for_written(const lexical *here, member_kind kind, slice written) {
    worker *w = here->w;
    import_kind as = kind == M_FUNCTION ? IMPORT_FUNCTION : IMPORT_CONSTANT;
    unsigned sought = symbol_kind_for(kind);
    ref full = qualify(here, as, written);
    void *found = find_cached(w, sought + AT_HAND, full);
    if (found != ABSENT)
        return found;
    bool falls_back = !slice_find(written, "\\") && !imported_name(here, as, written);
    ref global = falls_back ? slice_name(w->s, written) : full;
    found = find_cached(w, sought + AT_HAND, global);
    found = found != ABSENT ? found : find_cached(w, sought, full);
    found = found != ABSENT ? found : find_cached(w, sought, global);
    if (found != ABSENT || kind != M_FUNCTION || here->file->in_library)
        return found;
    found = find_stray_symbol(w, SYMBOL_FUNCTION, full);
    return found != ABSENT ? found : find_stray_symbol(w, SYMBOL_FUNCTION, global);
}

static const void *find_written(const lexical *here, member_kind kind, slice written) {
    uint64_t key = (uint64_t)kind << 32 | slice_name(here->w->s, written);
    struct lookup *slot = lookup_for(here->w, here->names, key);
    if (slot->within != here->names || slot->key != key) {
        const void *found = search_for_written(here, kind, written);
        *slot = (struct lookup){here->names, key, found};
    }
    return slot->found;
}

bool is_declared_astray(worker *w, builtin_kind kind, ref name) {
    return find_stray_symbol(w, (symbol_kind)kind, name) != ABSENT;
}

bool may_be_uninstalled(worker *w, slice name) {
    return w->index->lacks_packages && !is_in_own_namespace(w->index->autoloader, name);
}

const member *find_global(const lexical *here, member_kind kind, slice written) {
    return declaration((void *)find_written(here, kind, written));
}

bool global_exists(const lexical *here, member_kind kind, slice written) {
    return find_written(here, kind, written) != ABSENT;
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
