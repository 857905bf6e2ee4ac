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

static bool may_end_abruptly(const lexical *here, const syntax *at, unsigned depth);

/* Whether an expression may throw or exit each time. The bodies of callees count to some depth, as
 * they do in a summary. A library's calls on other objects are taken to return. */
static bool may_stop(const lexical *here, const syntax *at, unsigned depth) {
    if (at->kind < N_CALL || at->kind > N_NEW)
        return at->kind == N_THROW || at->kind == N_EXIT || at->kind == N_MATCH;
    const member *callee = plain_callee(here, at);
    if (!callee)
        return !here->file->in_library;
    const signature *types = signature_of(here->w, callee);
    ref result = types->result.type;
    if (result == PHLAT_NEVER || (types->marks & MARK_EXITS) ||
        (result && type_has(here->w->s, result, HAS_UNRESOLVED)) ||
        slice_is(name_slice(here->w->s, callee->name), "assert"))
        return true;
    const syntax *body = depth > 0 ? body_of(here->w, callee) : NULL;
    lexical there = lexical_of(here->w, callee);
    return body && may_end_abruptly(&there, body, depth - 1);
}

/* Whether the end of a statement may be out of reach, though no `return` leaves it. */
static bool may_end_abruptly(const lexical *here, const syntax *at, unsigned depth) {
    switch (at->kind) {
    case N_BLOCK:
    case N_BRANCH:
        EACH_CHILD (each, at)
            if (next_sibling(each) == next_sibling(at)
                    ? may_end_abruptly(here, each, depth)
                    : each->kind == N_STATEMENT &&
                          (each[1].kind == N_THROW || each[1].kind == N_EXIT))
                return true;
        return false;
    case N_IF:
        EACH_CHILD (branch, at)
            if (child_at(last_child(at), 0) || !may_end_abruptly(here, branch, depth))
                return false;
        return true;
    case N_TRY:
        return may_end_abruptly(here, at + 1, depth);
    case N_STATEMENT:
    case N_RETURN:
        return may_stop(here, at + 1, depth);
    default:
        return at->kind == N_WHILE || at->kind == N_DO || at->kind == N_FOR || at->kind == N_SWITCH;
    }
}

static bool is_guard_call(const lexical *here, const syntax *at) {
    const member *callee = plain_callee(here, at);
    return callee && (signature_of(here->w, callee)->assertions || may_stop(here, at, 0));
}

static bool is_assigned(const syntax *at) {
    while (at[-1].kind == N_INDEX)
        at--;
    return at[-1].kind == N_ASSIGN || at[-1].kind == N_UPDATE;
}

static uint32_t use_of_property(const lexical *here, const syntax *at) {
    if (!is_this(here, at + 1))
        return is_assigned(at) ? SETS_OTHERS : 0;
    const member *property = here->owner && at[2].kind == N_NAME
                                 ? find_member(here->w, here->owner, M_PROPERTY,
                                               slice_name(here->w->s, text_in(here, at + 2)))
                                 : NULL;
    if (!property || (property->flags & IS_PUBLIC))
        return USES_PUBLIC;
    return property->flags & IS_PROTECTED ? USES_PROTECTED : 0;
}

static uint32_t what_it_may_prove(const lexical *here, const syntax *body) {
    if (!here->file->in_library)
        return MAY_GUARD | USES_PUBLIC;
    uint32_t found = 0;
    for (const syntax *at = body; !found && at < next_sibling(body); at++)
        if (at->kind == N_THROW || at->kind == N_EXIT ||
            (at->kind == N_STATEMENT && is_guard_call(here, at + 1)))
            found = MAY_GUARD;
    /* Of a property that it only reads, a body that refuses nothing proves nothing. */
    for (const syntax *at = body; at < next_sibling(body); at++)
        if (at->kind == N_PROPERTY && ((found & MAY_GUARD) || is_assigned(at)))
            found |= use_of_property(here, at);
    return found;
}

static uint32_t look_at_body(worker *w, const member *declared) {
    const syntax *body = body_of(w, declared);
    if (!body)
        return SEEN;
    lexical here = lexical_of(w, declared);
    unsigned depth = declared->file->in_library ? 0 : SUMMARY_DEPTHS - 1;
    return SEEN | (may_end_abruptly(&here, body, depth) ? MAY_NOT_RETURN : 0) |
           (body->size <= LONGEST_GUARD ? what_it_may_prove(&here, body) : 0);
}

static uint32_t glimpse_of(flow *f, const member *declared) {
    if (!declared || f->unit->summary_depth == 0)
        return 0;
    _Atomic uint32_t *kept = (_Atomic uint32_t *)&declared->glimpse;
    uint32_t found = atomic_load_explicit(kept, memory_order_relaxed);
    if (!found)
        atomic_store_explicit(kept, found = look_at_body(f->w, declared), memory_order_relaxed);
    return found;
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
    uint32_t wanted = has_testable_argument(made) ? MAY_GUARD | SETS_OTHERS : 0;
    if (made->at->kind == N_METHOD_CALL || made->at->kind == N_STATIC_CALL) {
        const class_decl *scope = f->here.owner,
                         *owner = use->declared ? use->declared->owner : NULL;
        bool is_inside = scope && owner && (is_trait(scope) || descends_from(f->w, scope, owner));
        wanted |= USES_PUBLIC | (is_inside || f->rebound ? USES_PROTECTED : 0);
    }
    return glimpse_of(f, use->declared) & wanted;
}

bool is_result_unused(const flow *f, const call *made) {
    return made->at && made->at[-1].kind == N_STATEMENT && !f->w->index->wants_types;
}
