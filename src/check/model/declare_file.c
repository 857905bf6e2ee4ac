#include "check/model/declare_file.h"

#include "check/model/declare_class.h"
#include "check/model/symbol_index.h"
#include "check/project/source_text.h"
#include "check/syntax/literals.h"
#include "check/syntax/parser.h"
#include "check/syntax/read.h"

/* Below this many bytes, reading a file twice costs more than keeping it. */
enum { SMALLEST_DROPPED = 4096 };

typedef struct {
    lexical here;
    source_file *file;
    name_scope *names;
    class_decl **next_class;
    member **next_global;
    uint32_t anonymous_classes;
    const syntax *next_top; /* The next statement that stands in no other. */
} collector;

ref invented_class_name(worker *w, const source_file *file, slice stem, uint32_t number) {
    uint32_t digest = 2166136261U;
    for (const char *at = file->path; at && *at; at++)
        digest = (digest ^ (uint8_t)*at) * 16777619U;
    return make_name(w->s, pool_format(w->s, &w->s->scratch, "%.*s_%u_%08x", SLICE_FORMAT(stem),
                                       number, digest));
}

static ref declared_name(const collector *c, const syntax *name) {
    phlat_session *s = c->here.w->s;
    slice space = c->names->space, own = text_in(&c->here, name);
    if (space.length == 0)
        return slice_name(s, own);
    return make_name(
        s, pool_format(s, &s->scratch, "%.*s\\%.*s", SLICE_FORMAT(space), SLICE_FORMAT(own)));
}

/* ---- Namespaces ---- */

static void open_scope(collector *c, const syntax *at) {
    const syntax *name = at ? child_at(at, 0) : NULL;
    c->names = LASTING(c->here.w, name_scope, 1);
    c->names->space = name ? text_in(&c->here, name) : slice_of("");
    c->names->start = at ? at->start : 0;
    c->names->earlier = c->file->scopes;
    c->here.names = c->file->scopes = c->names;
}

static void declare_imports(const collector *c, const syntax *at) {
    phlat_session *s = c->here.w->s;
    const syntax *prefix = child_at(at, 0);
    EACH_CHILD_BUT_FIRST (import, at) {
        const syntax *alias = child_at(import, 1);
        slice name = text_in(&c->here, import + 1);
        if (prefix)
            name =
                slice_of(pool_format(s, &s->scratch, "%.*s\\%.*s",
                                     SLICE_FORMAT(text_in(&c->here, prefix)), SLICE_FORMAT(name)));
        import_kind kind = import->op == OP_FUNCTION ? IMPORT_FUNCTION : IMPORT_CLASS;
        add_import(c->here.w, c->names, import->op == OP_CONST ? IMPORT_CONSTANT : kind,
                   alias ? text_in(&c->here, alias) : short_name(name),
                   slice_name(s, unrooted(name)));
    }
}

static void read_directives(const collector *c, const syntax *at) {
    EACH_CHILD (directive, at + 1) {
        const syntax *given = child_at(directive, 1);
        if (given && slice_is(text_in(&c->here, directive + 1), "strict_types"))
            c->file->strict_types = slice_is(text_in(&c->here, given), "1");
    }
}

/* ---- Classes, functions and constants ---- */

static void add_class(collector *c, const syntax *at, uint32_t flags) {
    worker *w = c->here.w;
    const syntax *name = child_at(at, CLASS_NAME);
    class_decl *decl = declare_class(
        &c->here, at,
        name ? declared_name(c, name)
             : invented_class_name(w, c->file, slice_of("Anonymous"), ++c->anonymous_classes));
    decl->flags |= flags;
    *map_place(w->s, &w->keep, &c->file->declared, (uint64_t)at->start + 1) = decl;
    *c->next_class = decl;
    c->next_class = &decl->next;
}

static void add_global(collector *c, member *global, uint32_t flags) {
    global->flags |= flags;
    *c->next_global = global;
    c->next_global = &global->next;
}

static void declare_constants(collector *c, const syntax *holder) {
    const syntax *declarators = child_at(holder, GROUP_DECLARATORS);
    EACH_CHILD (each, declarators)
        add_global(c, new_member(&c->here, M_CONSTANT, declared_name(c, each + 1), each, holder),
                   0);
}

static void add_mention(const collector *c, mention named) {
    named.next = c->file->mentions;
    c->file->mentions = pool_copy(c->here.w->s, c->here.pool, &named, sizeof named);
}

/* The name that an expression spells as a string, as `Name::class` or as `__NAMESPACE__ . '\A'`. */
static ref spelled_name(const collector *c, const syntax *at) {
    phlat_session *s = c->here.w->s;
    if (at && at->kind == N_CLASS_CONSTANT && at[1].kind == N_NAME &&
        slice_is(text_in(&c->here, at + 2), "class") &&
        !is_relative_class(text_in(&c->here, at + 1)))
        return qualify(&c->here, IMPORT_CLASS, text_in(&c->here, at + 1));
    if (at && at->kind == N_BINARY && slice_is(text_in(&c->here, at + 1), "__NAMESPACE__")) {
        ref rest = spelled_name(c, at + 2);
        return rest ? make_name(s, pool_format(s, &s->scratch, "%.*s\\%s",
                                               SLICE_FORMAT(c->names->space), name_text(s, rest)))
                    : 0;
    }
    ref literal = at && at->kind == N_STRING ? string_literal(s, &c->file->tree, at) : 0;
    return literal ? slice_name(s, unrooted(name_slice(s, literal))) : 0;
}

static void declare_by_call(collector *c, const syntax *at) {
    if (at[1].kind != N_NAME)
        return;
    slice function = unrooted(text_in(&c->here, at + 1));
    bool defines = slice_is(function, "define");
    bool serves = c->file->role >= ROLE_STUB && slice_is(function, "Phlat\\service");
    const syntax *second =
        defines || serves || slice_is(function, "class_alias") ? child_at(at + 2, 1) : NULL;
    if (!second)
        return;
    const syntax *given[] = {child_at(at + 3, 1), child_at(second, 1)};
    ref name = spelled_name(c, given[!defines]);
    if (name && defines)
        add_global(c, new_member(&c->here, M_CONSTANT, name, given[1], NULL),
                   IS_DEFINED | IS_CONDITIONAL);
    else if (name)
        add_mention(c, (mention){serves ? MENTION_SERVICE : MENTION_CLASS_ALIAS, name,
                                 spelled_name(c, given[0])});
}

static void note_shared_variables(const collector *c, const syntax *at) {
    if (at->kind == N_GLOBAL) {
        EACH_CHILD (variable, at)
            if (variable->kind == N_VARIABLE)
                add_mention(c, (mention){MENTION_GLOBAL,
                                         variable_name(c->here.w->s, &c->file->tree, variable)});
    } else if (at->size == 3 && slice_is(text_in(&c->here, at + 1), "$GLOBALS")) {
        ref name = spelled_name(c, at + 2);
        if (name)
            add_mention(c, (mention){MENTION_GLOBAL, name});
    }
}

static void declare_node(collector *c, const syntax *at) {
    bool top = at == c->next_top;
    if (top)
        c->next_top = at->kind == N_BLOCK || at->kind == N_NAMESPACE ? at + 1 : next_sibling(at);
    uint32_t flags = top ? 0 : IS_CONDITIONAL;
    if (at->kind == N_NAMESPACE)
        open_scope(c, at);
    else if (at->kind == N_IMPORTS)
        declare_imports(c, at);
    else if (at->kind == N_DECLARE)
        read_directives(c, at);
    else if (is_class_like(at))
        add_class(c, at, flags);
    else if (at->kind == N_FUNCTION)
        add_global(
            c,
            new_member(&c->here, M_FUNCTION, declared_name(c, child_at(at, FUNCTION_NAME)), at, at),
            flags);
    else if (at->kind == N_CONSTANTS && top)
        declare_constants(c, at);
    else if (at->kind == N_CALL)
        declare_by_call(c, at);
    else if (at->kind == N_GLOBAL || at->kind == N_INDEX)
        note_shared_variables(c, at);
}

void take_source_text(worker *w, source_file *file, slice given) {
    slice copy = {pool_copy(w->s, &w->keep, given.at, given.length + 1), given.length};
    file->unreadable = decode_source_text(copy, &file->tree.source, &file->bom_length);
}

static reading_depth depth_to_read(const worker *w, const source_file *file) {
    if (file->checked || file->role >= ROLE_STUB)
        return w->index->wants_types ? READ_ALL : READ_CODE;
    return file->outlined ? READ_METHOD_NAMES : READ_SIGNATURES;
}

void read_source_file_into(worker *w, source_file *file, arena *pool) {
    if (!file->unreadable && !file->tree.source.at)
        file->unreadable =
            load_source_text(w->s, pool, file->path, &file->tree.source, &file->bom_length);
    if (file->unreadable)
        file->tree.source = slice_of("");
    file->size = file->tree.source.length + file->bom_length;
    parser_read(w->parser, &file->tree, depth_to_read(w, file), pool);
    arena_mark mark = arena_save(&w->s->scratch);
    const syntax *root = file->tree.root;
    collector c = {
        {w, file, .pool = &w->keep}, file, NULL, &file->classes, &file->globals, 0, root};
    open_scope(&c, NULL);
    for (const syntax *at = root; at < next_sibling(root); at++)
        declare_node(&c, at);
    arena_restore(&w->s->scratch, mark);
}

void read_source_file(worker *w, source_file *file) {
    read_source_file_into(w, file, &w->keep);
}

static bool only_returns_empty_array(const syntax_tree *tree) {
    const syntax *root = tree->root;
    return root->size == 3 && root[1].kind == N_RETURN && root[2].kind == N_ARRAY &&
           tree->comment_count == 0;
}

void read_listed_file(worker *w, source_file *file) {
    source_file unread = *file;
    arena_mark mark = arena_save(&w->keep);
    read_source_file(w, file);
    unread.is_plain_data = !w->index->wants_types && only_returns_empty_array(&file->tree);
    if (!file->checked || unread.tree.source.at ||
        (file->size < SMALLEST_DROPPED && !unread.is_plain_data) || file->classes ||
        file->globals || file->mentions || file->tree.error_count > 0)
        return;
    unread.size = file->size;
    *file = unread;
    arena_restore(&w->keep, mark);
}
