#include "check/rules/symbols/catalogue.h"

#include "check/model/stubs/embedded.h"
#include "check/model/stubs/table.h"
#include "check/model/symbol_index.h"

typedef struct name_list {
    slice name;
    const struct name_list *next;
} name_list;

typedef struct {
    key_map by_namespace;  /* To short names. */
    key_map by_short_name; /* To full names. */
    key_map namespaces, unread_words;
    _Atomic(const void *) builtins[BUILTIN_CONSTANT + 1]; /* A catalogue for each kind. */
} catalogue;

typedef struct {
    worker *w;
    catalogue *made;
    builtin_kind kind;
} cataloguer;

static uint64_t key_of(builtin_kind kind, slice name) {
    return (folded_key(name) << 2 | kind) + 1;
}

static void add_to_list(const cataloguer *c, key_map *lists, slice heading, slice name) {
    void **first = map_place(c->w->s, &c->w->keep, lists, key_of(c->kind, heading));
    *first = pool_copy(c->w->s, &c->w->keep, &(name_list){name, *first}, sizeof(name_list));
}

static void add_to_namespace(void *user, slice name) {
    const cataloguer *c = user;
    slice own = short_name(name);
    for (const char *end = name.at; (end = memchr(end + 1, '\\', (size_t)(own.at - end)));)
        *map_place(c->w->s, &c->w->keep, &c->made->namespaces,
                   folded_key(slice_between(name.at, end))) = c->made;
    add_to_list(c, &c->made->by_namespace,
                slice_between(name.at, own.at > name.at ? own.at - 1 : own.at), own);
}

static void add_declared(cataloguer c, builtin_kind kind, ref name) {
    slice whole = name_slice(c.w->s, name);
    c.kind = kind;
    add_to_namespace(&c, whole);
    add_to_list(&c, &c.made->by_short_name, short_name(whole), whole);
}

static void add_words(const cataloguer *c, slice code) {
    for (const char *at = code.at; at < slice_end(code); at++) {
        const char *start = at;
        while (at < slice_end(code) && is_word_byte(*at))
            at++;
        if (at > start)
            *map_place(c->w->s, &c->w->keep, &c->made->unread_words,
                       folded_key(slice_between(start, at))) = c->made;
    }
}

static void add_file(const cataloguer *c, const source_file *file) {
    for (const class_decl *decl = file->classes; decl; decl = decl->next)
        if (decl->written_name)
            add_declared(*c, BUILTIN_CLASS, decl->written_name);
    for (const member *global = file->globals; global; global = global->next)
        add_declared(*c, global->kind == M_FUNCTION ? BUILTIN_FUNCTION : BUILTIN_CONSTANT,
                     global->name);
    const syntax *root = file->tree.root;
    for (const syntax *at = root; file->tree.error_count > 0 && at < next_sibling(root); at++)
        if (at->kind == N_UNREAD)
            add_words(c, source_of(&file->tree, at));
}

static const catalogue *catalogue_of(worker *w) {
    const symbol_index *index = w->index;
    const catalogue *found = published(&index->catalogue);
    if (found)
        return found;
    cataloguer c = {w, LASTING(w, catalogue, 1)};
    for (uint32_t i = 0; i < index->file_count; i++)
        add_file(&c, &index->files[i]);
    return publish(&index->catalogue, c.made);
}

/* PHP's own names of one kind. They are many, so they are left out if none is in the namespace. */
static const catalogue *builtins_in(worker *w, builtin_kind kind, slice space) {
    static const catalogue NONE;
    if (space.length > 0 && !table_has_namespace(reflected_table(kind), space))
        return &NONE;
    const catalogue *found = published(&catalogue_of(w)->builtins[kind]);
    if (found)
        return found;
    cataloguer c = {w, LASTING(w, catalogue, 1), kind};
    builtin_names(kind, w->index->php_version, add_to_namespace, &c);
    return publish(&catalogue_of(w)->builtins[kind], c.made);
}

static void offer_each(suggestion *found, const catalogue *names, uint64_t key) {
    for (const name_list *each = map_get(&names->by_namespace, key); each; each = each->next)
        offer_name(found, each->name);
}

void offer_namespace(worker *w, suggestion *found, builtin_kind kind, slice space) {
    offer_each(found, catalogue_of(w), key_of(kind, space));
    offer_each(found, builtins_in(w, kind, space), key_of(kind, space));
}

slice sole_namesake(worker *w, builtin_kind kind, slice name) {
    const name_list *first = map_get(&catalogue_of(w)->by_short_name, key_of(kind, name));
    return first && !first->next ? first->name : slice_of("");
}

bool is_namespace_in_use(worker *w, slice space) {
    bool found = map_get(&catalogue_of(w)->namespaces, folded_key(space));
    for (builtin_kind kind = BUILTIN_CLASS; !found && kind <= BUILTIN_CONSTANT; kind++)
        found = map_get(&builtins_in(w, kind, space)->namespaces, folded_key(space));
    return found;
}

static bool has_prefix(const catalogue *names, builtin_kind kind, slice prefix) {
    const name_list *each = map_get(&names->by_namespace, key_of(kind, slice_of("")));
    for (; each; each = each->next)
        if (each->name.length > prefix.length &&
            memcmp(each->name.at, prefix.at, prefix.length) == 0)
            return true;
    return false;
}

bool is_prefix_in_use(worker *w, builtin_kind kind, slice prefix) {
    return has_prefix(catalogue_of(w), kind, prefix) ||
           has_prefix(builtins_in(w, kind, slice_of("")), kind, prefix);
}

bool is_in_unread_code(worker *w, slice word) {
    return map_get(&catalogue_of(w)->unread_words, folded_key(word)) != NULL;
}
