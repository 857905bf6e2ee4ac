#include "check/rules/check_file.h"

#include <stdlib.h>

#include "check/base/attempt.h"
#include "check/flow/units.h"
#include "check/rules/ignores/ignores.h"

/* More users of a trait seldom show more. */
enum { MAX_TRAIT_USERS = 6, MAX_TRAITS_BETWEEN = 4 };

typedef struct {
    file_check *file;
    const rule_dispatch *dispatch;
    const class_decl *decl;
    const member *declared;
    bool for_trait_user, counts_sites;
} unit;

static void add_notice(file_check *file, php_rule rule, php_verdict verdict, slice source,
                       const char *format, const char *detail) {
    worker *w = file->w;
    *PUSH(w->s, file->out->remarks) = (php_remark){
        place_of(file, source), rule, verdict, pool_format(w->s, &w->keep, "%s%s", format, detail)};
}

static slice start_of(const unit *u) {
    const syntax *at = u->declared ? u->declared->at
                       : u->decl   ? u->decl->at
                                   : u->file->file->tree.root;
    return (slice){u->file->file->tree.source.at + at->start, at->end > at->start};
}

static void run_unit(void *job) {
    const unit *u = job;
    worker *w = u->file->w;
    const source_file *file = u->file->file;
    unit_facts facts = u->declared ? infer_member(w, u->declared)
                       : u->decl   ? infer_class_attributes(w, u->decl)
                                   : infer_top_level(w, file);
    rule_context r = {w,
                      w->s,
                      u->file,
                      .facts = &facts,
                      u->declared,
                      .for_trait_user = u->for_trait_user,
                      u->counts_sites};
    r.here =
        u->declared ? lexical_inside(w, u->declared) : lexical_at(w, file, facts.root, u->decl);
    r.here.pool = &w->s->scratch;
    if (facts.exhausted)
        add_notice(u->file, PHP_RULE_LIMIT, NOTE, start_of(u),
                   "this code takes too many steps to follow, ", "so some types in it are unknown");
    walk_unit(&r, u->dispatch);
}

/* What goes wrong in one unit, such as a limit, costs only the rest of that unit. */
static void check_unit(unit u) {
    phlat_session *s = u.file->w->s;
    if (!attempt(s, run_unit, &u))
        add_notice(u.file, PHP_RULE_LIMIT, NOTE, start_of(&u),
                   "some of this code is not checked: ", s->error.message);
}

/* ---- Traits ---- */

typedef struct {
    const class_decl *at[MAX_TRAIT_USERS];
    uint32_t count;
} user_list;

static void find_users(const class_decl *trait, user_list *found, unsigned depth) {
    for (const struct trait_user *user = trait->users; user && found->count < MAX_TRAIT_USERS;
         user = user->next) {
        if (!is_trait(user->decl))
            found->at[found->count++] = user->decl;
        else if (depth < MAX_TRAITS_BETWEEN)
            find_users(user->decl, found, depth + 1);
    }
}

/* Of several passes over one member, the first to find something at a place has the say. */
static void drop_repeated(file_results *out, uint32_t first, uint32_t repeated) {
    uint32_t kept = repeated;
    for (uint32_t i = repeated; i < out->remarks.count; i++) {
        const php_remark *each = &out->remarks.at[i];
        uint32_t seen = first;
        while (seen < repeated && (out->remarks.at[seen].rule != each->rule ||
                                   out->remarks.at[seen].place.line != each->place.line ||
                                   out->remarks.at[seen].place.column != each->place.column))
            seen++;
        if (seen == repeated)
            out->remarks.at[kept++] = *each;
    }
    out->remarks.count = kept;
}

/* A trait's method as a class has it, under its own name or else another; or NULL. */
static const member *copy_in(worker *w, const class_decl *user, const member *method) {
    const member *copy = own_member(w, user, M_METHOD, method->key);
    if (copy && copy->at == method->at)
        return copy;
    for (copy = lineage_of(w, user)->first_imported; copy && copy->at != method->at;)
        copy = copy->next;
    return copy;
}

static void check_member(unit u, const user_list *users) {
    worker *w = u.file->w;
    const member *copies[MAX_TRAIT_USERS];
    uint32_t count = 0, first = u.file->out->remarks.count;
    for (uint32_t i = 0; i < users->count && u.declared->kind == M_METHOD; i++) {
        const member *copy = copy_in(w, users->at[i], u.declared);
        if (copy)
            copies[count++] = copy;
    }
    u.counts_sites = count == 0;
    check_unit(u);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t repeated = u.file->out->remarks.count;
        check_unit((unit){u.file, u.dispatch, NULL, copies[i], true, i == 0});
        drop_repeated(u.file->out, first, repeated);
    }
}

static void check_members(unit u, const member *first, const user_list *users) {
    for (u.declared = first; u.declared; u.declared = u.declared->next)
        if (!(u.declared->flags & (IS_MAGIC | IS_DEFINED)))
            check_member(u, users);
}

/* ---- The file ---- */

static void find_lines(file_check *file) {
    slice source = file->file->tree.source;
    ref_list lines = {0};
    ref_list_push(file->w->s, &lines, 0);
    for (const char *at = source.at; (at = memchr(at, '\n', (size_t)(slice_end(source) - at)));)
        ref_list_push(file->w->s, &lines, (uint32_t)(++at - source.at));
    file->lines = lines.at;
    file->line_count = lines.count;
}

/* Sites and remarks both begin with their place. */
static int by_place(const void *first, const void *second) {
    const php_place *a = first, *b = second;
    if (a->line != b->line)
        return a->line < b->line ? -1 : 1;
    return (a->column > b->column) - (a->column < b->column);
}

static int by_span(const void *first, const void *second) {
    const php_typed_span *a = first, *b = second;
    if (a->start != b->start)
        return a->start < b->start ? -1 : 1;
    return (a->end < b->end) - (a->end > b->end);
}

static void sort_results(file_results *out) {
    if (out->remarks.count > 1)
        qsort(out->remarks.at, out->remarks.count, sizeof *out->remarks.at, by_place);
    if (out->sites.count > 1)
        qsort(out->sites.at, out->sites.count, sizeof *out->sites.at, by_place);
    if (out->types.count > 1)
        qsort(out->types.at, out->types.count, sizeof *out->types.at, by_span);
}

void check_file(file_check file, const rule_dispatch *dispatch) {
    const source_file *source = file.file;
    const syntax_tree *tree = &source->tree;
    find_lines(&file);
    if (source->unreadable) {
        add_notice(&file, PHP_RULE_UNREADABLE_FILE, NOTE, tree->source,
                   "not checked: ", source->unreadable);
        return;
    }
    for (const syntax_error *at = tree->errors; at < tree->errors + tree->error_count; at++)
        add_notice(&file, PHP_RULE_SYNTAX, at->is_limit ? NOTE : REFUSED,
                   (slice){tree->source.at + at->start, at->end - at->start}, "", at->message);
    find_ignores(&file);
    unit whole = {&file, dispatch, .counts_sites = true};
    for (const class_decl *decl = source->classes; decl; decl = decl->next) {
        user_list users = {0};
        find_users(decl, &users, 0);
        check_unit((unit){&file, dispatch, decl, .counts_sites = true});
        check_members(whole, decl->first_member, &users);
    }
    check_members(whole, source->globals, &(user_list){0});
    check_unit(whole);
    sort_results(file.out);
}
