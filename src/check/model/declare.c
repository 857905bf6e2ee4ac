/* Collects what one file declares, by name alone: types are read once all names are known. */
#include "check/model/docblock.h"

typedef struct {
    worker *w;
    source_file *file;
    name_scope *names;
    class_decl **next_class;
    member **next_global;
    uint32_t anonymous_classes;
} collector;

static slice text_of(const collector *c, const syntax *at) {
    return source_of(&c->file->tree, at);
}

static lexical here_in(const collector *c) {
    return (lexical){c->w, c->file, c->names};
}

static ref declared_name(const collector *c, slice name) {
    slice space = c->names->space;
    if (space.length == 0)
        return slice_name(c->w->s, name);
    return make_name(c->w->s, pool_format(c->w->s, &c->w->keep, "%.*s\\%.*s", SLICE_FORMAT(space),
                                          SLICE_FORMAT(name)));
}

static void note_declared(const collector *c, const syntax *at, void *declaration) {
    *map_place(c->w->s, &c->w->keep, &c->file->declared, (uint64_t)at->start + 1) = declaration;
}

/* ---- Namespaces ---- */

static void open_scope(collector *c, const syntax *at) {
    const syntax *name = at ? child_at(at, 0) : NULL;
    c->names = LASTING(c->w, name_scope, 1);
    c->names->space = name ? text_of(c, name) : slice_of("");
    c->names->start = at ? at->start : 0;
    c->names->earlier = c->file->scopes;
    c->file->scopes = c->names;
}

static void declare_import(const collector *c, const syntax *import, slice prefix) {
    const syntax *target = import + 1, *alias = child_at(import, 1);
    slice name = text_of(c, target);
    if (prefix.length > 0)
        name = slice_of(pool_format(c->w->s, &c->w->keep, "%.*s\\%.*s", SLICE_FORMAT(prefix),
                                    SLICE_FORMAT(name)));
    if (slice_starts(name, "\\"))
        name = slice_from(name, 1);
    const char *last = memrchr(name.at, '\\', name.length);
    slice short_name = last ? slice_between(last + 1, slice_end(name)) : name;
    uint8_t op = import->op;
    import_kind kind = op == OP_FUNCTION ? IMPORT_FUNCTION : IMPORT_CLASS;
    add_import(c->w, c->names, op == OP_CONST ? IMPORT_CONSTANT : kind,
               alias ? text_of(c, alias) : short_name, slice_name(c->w->s, name));
}

static void declare_imports(const collector *c, const syntax *at) {
    EACH_CHILD_BUT_FIRST (import, at)
        declare_import(c, import, text_of(c, at + 1));
}

/* ---- Members ---- */

static member *declare_member(const collector *c, class_decl *owner, member_kind kind,
                              const syntax *at, const syntax *holder) {
    slice name = declared_text(&c->file->tree, at);
    member *added =
        new_member(c->w, owner, kind, owner ? slice_name(c->w->s, name) : declared_name(c, name));
    added->file = c->file;
    added->at = at;
    added->holder = holder;
    added->flags = at->flags | (at->kind == N_PARAMETER ? 0 : holder->flags);
    return added;
}

static member *declare_function(const collector *c, class_decl *owner, const syntax *at) {
    member *function = declare_member(c, owner, owner ? M_METHOD : M_FUNCTION, at, at);
    const syntax *parameters = child_at(at, FUNCTION_PARAMETERS);
    uint32_t position = 0;
    EACH_CHILD (parameter, parameters) {
        if (parameter->flags & IS_BY_REFERENCE)
            function->by_reference |= reference_bits(position, parameter->flags & IS_VARIADIC);
        if (owner && (parameter->flags & (IS_VISIBILITY | IS_SET_VISIBILITY | IS_READONLY)))
            declare_member(c, owner, M_PROPERTY, parameter, at);
        position++;
    }
    return function;
}

static void declare_each(const collector *c, class_decl *owner, member_kind kind,
                         const syntax *holder) {
    const syntax *declarators = child_at(holder, GROUP_DECLARATORS);
    EACH_CHILD (declarator, declarators)
        declare_member(c, owner, kind, declarator, holder);
}

static void declare_members(const collector *c, class_decl *decl, const syntax *members) {
    EACH_CHILD (at, members) {
        if (at->kind == N_METHOD)
            declare_function(c, decl, at);
        else if (at->kind == N_PROPERTIES)
            declare_each(c, decl, M_PROPERTY, at);
        else if (at->kind == N_CONSTANTS)
            declare_each(c, decl, M_CONSTANT, at);
        else if (at->kind == N_CASE)
            declare_member(c, decl, M_CASE, at, at);
        else if (at->kind == N_UNREAD)
            decl->flags |= IS_BROKEN;
    }
}

/* A method that `as` or `insteadof` brings in is not followed. */
static void declare_trait_rules(const collector *c, class_decl *decl, const syntax *rules) {
    EACH_CHILD_BUT_FIRST (rule, rules) {
        const syntax *name = child_at(rule, rule->kind == N_TRAIT_ALIAS ? 2 : 1);
        if (name)
            new_member(c->w, decl, M_METHOD, slice_name(c->w->s, text_of(c, name)))->flags =
                IS_MAGIC;
    }
}

/* ---- Classes ---- */

static void add_parents(const collector *c, class_decl *decl, inheritance how, const syntax *at) {
    lexical here = here_in(c);
    const syntax *list = at->kind == N_TRAIT_USE ? at + 1 : at;
    EACH_CHILD (name, list)
        decl->parents[decl->parent_count++] =
            (parent_link){how, qualify(&here, IMPORT_CLASS, text_of(c, name)), .at = at};
}

static void declare_parents(const collector *c, class_decl *decl, const syntax *members) {
    const syntax *extends = child_at(decl->at, CLASS_EXTENDS);
    const syntax *implements = child_at(decl->at, CLASS_IMPLEMENTS);
    uint32_t most = 1 + (extends ? extends->size : 0) + (implements ? implements->size : 0);
    EACH_CHILD (at, members)
        most += at->kind == N_TRAIT_USE ? at->size : 0;
    decl->parents = LASTING(c->w, parent_link, most);
    if (extends)
        add_parents(c, decl, decl->kinds == PHLAT_NAMES_CLASS ? BY_EXTENDING : BY_IMPLEMENTING,
                    extends);
    if (implements)
        add_parents(c, decl, BY_IMPLEMENTING, implements);
    EACH_CHILD (at, members)
        if (at->kind == N_TRAIT_USE) {
            add_parents(c, decl, BY_TRAIT_USE, at);
            declare_trait_rules(c, decl, at);
        }
    if (decl->kinds == PHLAT_NAMES_ENUM)
        decl->parents[decl->parent_count++] = (parent_link){
            BY_IMPLEMENTING, make_name(c->w->s, decl->backing ? "BackedEnum" : "UnitEnum")};
}

/* The name must survive moved lines, and must be one that the notation can write. */
static slice anonymous_name(collector *c) {
    const char *path = c->file->info.path, *slash = strrchr(path, '/');
    const char *stem = slash ? slash + 1 : path;
    int length = 0;
    while (is_word_byte(stem[length]) && !(stem[length] & 0x80))
        length++;
    return slice_of(pool_format(c->w->s, &c->w->keep, "Anonymous%u_in_%.*s", ++c->anonymous_classes,
                                length, stem));
}

static void declare_class(collector *c, const syntax *at) {
    static const uint8_t KINDS[] = {PHLAT_NAMES_CLASS, PHLAT_NAMES_INTERFACE, PHLAT_NAMES_TRAIT,
                                    PHLAT_NAMES_ENUM};
    const syntax *name = child_at(at, CLASS_NAME), *members = child_at(at, CLASS_MEMBERS);
    const syntax *backing = child_at(at, CLASS_BACKING);
    class_decl *decl =
        new_class(c->w, declared_name(c, name ? text_of(c, name) : anonymous_name(c)),
                  KINDS[at->kind - N_CLASS]);
    decl->file = c->file;
    decl->at = at;
    decl->flags = (at->flags & ~IS_BROKEN) | (name && at->kind != N_ENUM ? 0 : IS_FINAL);
    if (backing)
        decl->backing = slice_is(text_of(c, backing), "int") ? PHLAT_INT : PHLAT_STRING;
    declare_members(c, decl, members);
    declare_parents(c, decl, members);
    scan_class_docblock(c->w, decl, docblock_of(&c->file->tree, at));
    note_declared(c, at, decl);
    *c->next_class = decl;
    c->next_class = &decl->next;
}

/* ---- The rest ---- */

static member *add_global(collector *c, member *global) {
    *c->next_global = global;
    c->next_global = &global->next;
    return global;
}

static void add_mention(const collector *c, mention named) {
    named.next = c->file->mentions;
    c->file->mentions = pool_copy(c->w->s, &c->w->keep, &named, sizeof named);
}

/* The name that an argument spells as a plain string or as `Name::class`, or 0. */
static ref spelled_name(const collector *c, const syntax *argument) {
    const syntax *at = argument ? last_child(argument) : NULL;
    if (at && at->kind == N_CLASS_CONSTANT && at->size == 3) {
        lexical here = here_in(c);
        return qualify(&here, IMPORT_CLASS, text_of(c, at + 1));
    }
    ref literal = at && at->kind == N_STRING ? string_literal(c->w->s, &c->file->tree, at) : 0;
    return literal && is_string_literal(c->w->s, literal) ? literal : 0;
}

static void declare_by_call(collector *c, const syntax *at) {
    const syntax *arguments = child_at(at, 1);
    if (!arguments || at[1].kind != N_NAME || !child_at(arguments, 1))
        return;
    slice function = unrooted(text_of(c, at + 1));
    bool defines = slice_is(function, "define");
    if (!defines && !slice_is(function, "class_alias"))
        return;
    ref name = spelled_name(c, child_at(arguments, defines ? 0 : 1));
    if (name && defines) {
        member *constant = add_global(c, new_member(c->w, NULL, M_CONSTANT, name));
        constant->file = c->file;
        constant->at = constant->holder = child_at(arguments, 1);
        constant->flags = IS_DEFINED;
    } else if (name) {
        add_mention(c, (mention){MENTION_CLASS_ALIAS, name});
    }
}

static void note_shared_variables(const collector *c, const syntax *at) {
    if (at->kind == N_GLOBAL) {
        EACH_CHILD (variable, at)
            add_mention(
                c, (mention){MENTION_GLOBAL, variable_name(c->w->s, &c->file->tree, variable)});
    } else if (at->size == 3 && slice_is(text_of(c, at + 1), "$GLOBALS")) {
        ref name = spelled_name(c, at);
        if (name)
            add_mention(c, (mention){MENTION_GLOBAL, name});
    }
}

static void declare_constants(collector *c, const syntax *holder) {
    const syntax *declarators = child_at(holder, GROUP_DECLARATORS);
    EACH_CHILD (declarator, declarators)
        add_global(c, declare_member(c, NULL, M_CONSTANT, declarator, holder));
}

static void note_directives(const collector *c, const syntax *list) {
    EACH_CHILD (directive, list)
        if (slice_is(text_of(c, directive + 1), "strict_types"))
            c->file->info.strict_types = slice_is(text_of(c, directive + 2), "1");
}

void declare_file(worker *w, source_file *file) {
    collector c = {w, file, NULL, &file->classes, &file->globals};
    const syntax *root = file->tree.root;
    uint32_t class_end = 0;
    open_scope(&c, NULL);
    for (const syntax *at = root; at < root + root->size; at++) {
        if (at->kind == N_NAMESPACE)
            open_scope(&c, at);
        else if (at->kind == N_IMPORTS)
            declare_imports(&c, at);
        else if (at->kind == N_DECLARE)
            note_directives(&c, at + 1);
        else if (is_class_like(at))
            declare_class(&c, at);
        else if (at->kind == N_FUNCTION)
            note_declared(&c, at, add_global(&c, declare_function(&c, NULL, at)));
        else if (at->kind == N_CONSTANTS && at->start >= class_end)
            declare_constants(&c, at);
        else if (at->kind == N_CALL)
            declare_by_call(&c, at);
        else if (at->kind == N_GLOBAL || at->kind == N_INDEX)
            note_shared_variables(&c, at);
        if (is_class_like(at) && at->end > class_end)
            class_end = at->end;
    }
}
