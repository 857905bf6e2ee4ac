/* Names that a class, or a file, declares or imports twice. */
#include "check/rules/structure/compile/subjects.h"

#include "check/model/declare_class.h"
#include "check/model/stubs/builtins.h"

void check_duplicate_members(const construct *c) {
    const class_decl *decl = class_declared_at(c->r->here.file, c->at);
    for (const member *each = decl->first_member; each; each = each->next)
        if (!(each->flags & IS_MAGIC) &&
            map_get(&decl->members, member_key(each->kind, each->key, false)) != each)
            refuse(c, each->kind == M_METHOD ? child_at(each->at, FUNCTION_NAME) : each->at,
                   "%s is declared twice", member_title(c->r->w, each));
}

typedef struct {
    const construct *file;
    key_map declared; /* By full name. */
    key_map aliases;  /* Those imported so far in this namespace, to their full names. */
} global_names;

static void **place_for(phlat_session *s, key_map *names, import_kind kind, slice name) {
    return map_place(s, &s->scratch, names, import_key(kind, name));
}

static slice in_namespace(const global_names *g, const syntax *at, slice own) {
    phlat_session *s = g->file->r->s;
    slice space = lexical_around(g->file, at).names->space;
    return space.length ? slice_of(pool_format(s, &s->scratch, "%.*s\\%.*s", SLICE_FORMAT(space),
                                               SLICE_FORMAT(own)))
                        : own;
}

static bool is_same_name(slice a, slice b) {
    return a.length == b.length && bytes_match_folded(a.at, b.at, a.length);
}

static void add_alias(global_names *g, const syntax *import) {
    rule_context *r = g->file->r;
    const syntax *given = child_at(import, 1);
    slice alias = given ? source_at(r, given) : short_name(source_at(r, import + 1));
    import_kind kind = import->op == OP_FUNCTION ? IMPORT_FUNCTION
                       : import->op == OP_CONST  ? IMPORT_CONSTANT
                                                 : IMPORT_CLASS;
    lexical here = lexical_around(g->file, import);
    slice own = in_namespace(g, import, alias);
    bool hides = g->declared.count > 0 && *place_for(r->s, &g->declared, kind, own) &&
                 !is_same_name(own, name_slice(r->s, imported_name(&here, kind, alias)));
    void **earlier = place_for(r->s, &g->aliases, kind, alias);
    if (kind == IMPORT_CLASS && is_reserved_class_name(alias, php_version(r)))
        refuse(g->file, import, "the name %.*s is reserved", SLICE_FORMAT(alias));
    else if (*earlier || hides)
        refuse(g->file, import, "the name %.*s is in use already", SLICE_FORMAT(alias));
    *earlier = (void *)import;
}

/* A class is declared twice only if the program comes to the second; a function, in any case. */
static void add_declaration(global_names *g, const syntax *name, import_kind kind,
                            bool is_reached) {
    rule_context *r = g->file->r;
    slice own = source_at(r, name), whole = in_namespace(g, name, own);
    lexical here = lexical_around(g->file, name);
    void **earlier = place_for(r->s, &g->declared, kind, whole);
    if (*place_for(r->s, &g->aliases, kind, own) &&
        !is_same_name(whole, name_slice(r->s, imported_name(&here, kind, own))))
        refuse(g->file, name, "the name %.*s is imported already", SLICE_FORMAT(own));
    else if (*earlier && (kind == IMPORT_FUNCTION || is_reached))
        report(r, kind == IMPORT_CONSTANT ? ERROR : REFUSED, own, "%.*s is declared twice",
               SLICE_FORMAT(own));
    /* A file that stands in for a newer PHP's function is loaded only where that is missing. */
    else if (kind == IMPORT_FUNCTION && builtin_exists(BUILTIN_FUNCTION, whole, 70400) &&
             builtin_exists(BUILTIN_FUNCTION, whole, php_version(r)))
        report(r, ERROR, own, "PHP has a function %.*s() already", SLICE_FORMAT(own));
    *earlier = (void *)name;
}

static void add_statements(global_names *g, const syntax *block) {
    bool is_reached = true;
    EACH_CHILD (at, block) {
        if (at->kind == N_NAMESPACE) {
            g->aliases = (key_map){0};
            add_statements(g, child_at(at, 1));
        } else if (at->kind == N_IMPORTS) {
            EACH_CHILD_BUT_FIRST (import, at)
                add_alias(g, import);
        } else if (at->kind == N_CONSTANTS) {
            EACH_CHILD (each, child_at(at, GROUP_DECLARATORS))
                add_declaration(g, each + 1, IMPORT_CONSTANT, is_reached);
        } else if (at->kind == N_FUNCTION || is_class_like(at)) {
            add_declaration(g, child_at(at, 1),
                            at->kind == N_FUNCTION ? IMPORT_FUNCTION : IMPORT_CLASS, is_reached);
        }
        is_reached &= at->kind != N_IF && at->kind != N_RETURN;
    }
}

void check_global_names(const construct *file) {
    add_statements(&(global_names){file}, file->at);
}
