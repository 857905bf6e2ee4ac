#include "check/flow/glimpse.h"

#include "check/flow/summary.h"
#include "check/model/lineage.h"

enum {
    SEEN = 1 << 0,
    MAY_NOT_RETURN = 1 << 1,
    MAY_GUARD = 1 << 2,   /* It may refuse some values, or calls one that says it does. */
    USES_PUBLIC = 1 << 3, /* A property of `$this`, */
    USES_PROTECTED = 1 << 4,
    SETS_OTHERS = 1 << 5 /* A property of another object. */
};

static bool is_this(const lexical *here, const syntax *at) {
    return at->kind == N_VARIABLE && slice_is(text_in(here, at), "$this");
}

/* The callee of a call that takes no inference to find, or NULL. */
static const member *plain_callee(const lexical *here, const syntax *at) {
    if (at->kind == N_CALL && at[1].kind == N_NAME)
        return find_global(here, M_FUNCTION, text_in(here, at + 1));
    const class_decl *decl = NULL;
    if (at->kind == N_STATIC_CALL && at[1].kind == N_NAME)
        decl = find_class(here->w, class_name_at(here, text_in(here, at + 1)));
    else if (at->kind == N_METHOD_CALL && is_this(here, at + 1))
        decl = here->owner;
    return decl && at[2].kind == N_NAME
               ? find_member(here->w, decl, M_METHOD, fold_slice(here->w->s, text_in(here, at + 2)))
               : NULL;
}

/* Whether an expression may throw or exit each time, going by what its callee declares. */
static bool may_stop(const lexical *here, const syntax *at) {
    if (at->kind == N_THROW || at->kind == N_EXIT || at->kind == N_MATCH)
        return true;
    const member *callee = plain_callee(here, at);
    if (!callee)
        return false;
    const signature *types = signature_of(here->w, callee);
    return types->result.type == PHLAT_NEVER || (types->marks & MARK_EXITS);
}

/* Whether the end of a statement may be out of reach, though no `return` leaves it. */
static bool may_end_abruptly(const lexical *here, const syntax *at) {
    switch (at->kind) {
    case N_BLOCK:
    case N_BRANCH:
        return at->size > 1 && may_end_abruptly(here, last_child(at));
    case N_IF:
        EACH_CHILD (branch, at)
            if (!may_end_abruptly(here, branch))
                return false;
        return !child_at(last_child(at), 0);
    case N_TRY:
        return may_end_abruptly(here, at + 1);
    case N_STATEMENT:
    case N_RETURN:
        return may_stop(here, at + 1);
    default:
        return at->kind == N_WHILE || at->kind == N_DO || at->kind == N_FOR || at->kind == N_SWITCH;
    }
}

static bool is_guard_call(const lexical *here, const syntax *at) {
    const member *callee = plain_callee(here, at);
    return callee && (signature_of(here->w, callee)->assertions || may_stop(here, at) ||
                      slice_is(name_slice(here->w->s, callee->name), "assert"));
}

static uint32_t use_of_property(const lexical *here, const syntax *at) {
    if (!is_this(here, at + 1))
        return at[-1].kind == N_ASSIGN || at[-1].kind == N_UPDATE ? SETS_OTHERS : 0;
    const member *property = here->owner && at[2].kind == N_NAME
                                 ? find_member(here->w, here->owner, M_PROPERTY,
                                               slice_name(here->w->s, text_in(here, at + 2)))
                                 : NULL;
    if (!property || (property->flags & IS_PUBLIC))
        return USES_PUBLIC;
    return property->flags & IS_PROTECTED ? USES_PROTECTED : 0;
}

static uint32_t look_at_body(worker *w, const member *declared) {
    const syntax *body = body_of(w, declared);
    if (!body)
        return SEEN;
    lexical here = lexical_of(w, declared);
    uint32_t found = SEEN | (may_end_abruptly(&here, body) ? MAY_NOT_RETURN : 0);
    for (const syntax *at = body; body->size <= LONGEST_GUARD && at < next_sibling(body); at++)
        if (at->kind == N_THROW || at->kind == N_EXIT ||
            (at->kind == N_STATEMENT && is_guard_call(&here, at + 1)))
            found |= MAY_GUARD;
        else if (at->kind == N_PROPERTY)
            found |= use_of_property(&here, at);
    return found;
}

static uint32_t glimpse_of(flow *f, const member *declared) {
    if (!declared || !declared->file->in_library)
        return UINT32_MAX;
    if (f->unit->summary_depth == 0)
        return 0;
    const void *found = published(&declared->glimpse);
    if (!found)
        found = publish(&declared->glimpse, (const void *)(uintptr_t)look_at_body(f->w, declared));
    return (uint32_t)(uintptr_t)found;
}

bool may_never_return(flow *f, const member_use *use) {
    return glimpse_of(f, use->declared) & MAY_NOT_RETURN;
}

/* A test can show nothing new of a literal, a new object or a closure. */
static bool has_testable_argument(const call *made) {
    for (const argument *given = made->arguments; given < made->arguments + made->count; given++) {
        syntax_kind kind = given->at ? given->at->kind : N_NONE;
        if (kind >= N_VARIABLE && kind != N_NEW && kind != N_CLASS_CONSTANT)
            return true;
    }
    return false;
}

bool may_prove_by_returning(flow *f, const call *made, const member_use *use) {
    if (!use->declared || !use->declared->file->in_library)
        return true;
    uint32_t wanted = has_testable_argument(made) ? MAY_GUARD | SETS_OTHERS : 0;
    if (made->at->kind == N_METHOD_CALL || made->at->kind == N_STATIC_CALL) {
        const class_decl *scope = f->here.owner, *owner = use->declared->owner;
        bool is_inside = scope && owner && (is_trait(scope) || descends_from(f->w, scope, owner));
        wanted |= USES_PUBLIC | (is_inside || f->rebound ? USES_PROTECTED : 0);
    }
    return glimpse_of(f, use->declared) & wanted;
}
