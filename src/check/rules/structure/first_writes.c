#include "check/rules/structure/first_writes.h"

#include "check/syntax/read.h"

enum { MAX_CALLS_DEEP = 3, MAX_CALLS_FOLLOWED = 32 };

typedef struct {
    worker *w;
    const member *property;
    const syntax *watched;
    first_writes found;
    unsigned calls;
} question;

/* One method, as it is followed. */
typedef struct {
    question *asked;
    const syntax_tree *tree;
    unsigned depth, branches;
    unsigned returned;
} frame;

bool names_property(const phlat_session *s, const syntax_tree *tree, const syntax *at,
                    const member *property) {
    return at->kind == N_PROPERTY &&
           slice_equal(source_of(tree, child_at(at, 1)), name_slice(s, property->name));
}

static bool is_own_object(const frame *in, const syntax *at) {
    return at->kind == N_VARIABLE && slice_equal(source_of(in->tree, at), slice_of("$this"));
}

static bool is_the_property(const frame *in, const syntax *at) {
    return names_property(in->asked->w->s, in->tree, at, in->asked->property) &&
           is_own_object(in, at + 1);
}

static unsigned unknown(unsigned ways) {
    return ways & WAY_UNSET ? (ways & ~(unsigned)WAY_UNSET) | WAY_UNKNOWN : ways;
}

static void note_use(frame *in, const syntax *at, unsigned ways) {
    if (at != in->asked->watched)
        return;
    in->asked->found.at_node |= ways;
    in->asked->found.is_node_optional |= in->branches > 0;
}

static unsigned follow(frame *in, const syntax *at, unsigned ways);

static unsigned follow_children(frame *in, const syntax *at, unsigned ways) {
    EACH_CHILD (each, at)
        ways = follow(in, each, ways);
    return ways;
}

/* A branch that ends in a call may be one that throws. */
static unsigned follow_branch(frame *in, const syntax *body, unsigned ways) {
    in->branches++;
    ways = follow(in, body, ways);
    in->branches--;
    const syntax *last = body->kind == N_BLOCK ? last_child(body) : body;
    bool ends_in_call = last && last->kind == N_STATEMENT && last[1].kind >= N_CALL &&
                        last[1].kind <= N_STATIC_CALL;
    return ends_in_call ? unknown(ways) : ways;
}

/* A chain that asks one variable again and again may well cover all that it can be. */
static bool goes_through_cases(const frame *in, const syntax *chain) {
    const syntax *subject = chain + 1;
    while (subject < next_sibling(chain + 2) && subject->kind != N_VARIABLE)
        subject++;
    EACH_CHILD (branch, chain)
        if (subject->kind != N_VARIABLE || !child_at(branch, 0) ||
            !memmem(source_of(in->tree, branch + 1).at, branch[1].end - branch[1].start,
                    source_of(in->tree, subject).at, subject->end - subject->start))
            return false;
    return child_count(chain) > 1;
}

static unsigned follow_if(frame *in, const syntax *at, unsigned ways) {
    unsigned ends = 0;
    EACH_CHILD (branch, at) {
        ways = follow(in, branch + 1, ways);
        ends |= follow_branch(in, child_at(branch, 1), ways);
        ways = child_at(branch, 0) ? ways : 0;
    }
    return ends | (ends == WAY_SET && goes_through_cases(in, at) ? unknown(ways) : ways);
}

/* Of loops, `switch`, `try` and their kin it is only asked whether they leave the property alone.
 */
static unsigned follow_tangle(frame *in, const syntax *at, unsigned ways) {
    first_writes before = in->asked->found;
    unsigned returned = in->returned, ends = ways;
    in->branches++;
    EACH_CHILD (each, at)
        ends |= follow(in, each, ways);
    in->branches--;
    if (ends == ways)
        return ways;
    in->returned = returned | unknown(in->returned);
    if (in->asked->found.at_node != before.at_node)
        in->asked->found.at_node |= WAY_UNKNOWN;
    return unknown(ways);
}

static unsigned follow_method(frame *caller, const member *method, unsigned ways) {
    const syntax *body = method && !is_builtin(method->file) && method->file->checked &&
                                 !(method->flags & (IS_BROKEN | IS_GENERATOR))
                             ? child_at(method->at, FUNCTION_BODY)
                             : NULL;
    if (!body || caller->depth > MAX_CALLS_DEEP || caller->asked->calls++ > MAX_CALLS_FOLLOWED)
        return unknown(ways);
    frame in = {caller->asked, &method->file->tree, caller->depth + 1, caller->branches};
    ways = follow(&in, body, ways);
    return ways | in.returned;
}

static unsigned follow_call(frame *in, const syntax *at, unsigned ways) {
    worker *w = in->asked->w;
    const syntax *name = child_at(at, 1);
    bool is_own = at->kind == N_METHOD_CALL
                      ? is_own_object(in, at + 1)
                      : at[1].kind == N_NAME && is_relative_class(source_of(in->tree, at + 1));
    if (!is_own)
        return follow_children(in, at, ways);
    ways = follow(in, last_child(at), ways);
    if (name->kind != N_NAME || slice_is(source_of(in->tree, at + 1), "parent") ||
        (last_child(at)->flags & IS_CALLABLE))
        return unknown(ways);
    const class_decl *owner = in->asked->property->owner;
    const member *method =
        own_member(w, owner, M_METHOD, fold_slice(w->s, source_of(in->tree, name)));
    return follow_method(in, method, ways);
}

/* Whether a node tests its operands for being set, or may write to them in some other way. */
static bool handles_property(const frame *in, const syntax *at) {
    bool may = at->kind == N_ISSET || at->kind == N_EMPTY || at->op == OP_COALESCE ||
               at->kind == N_BIND || at->kind == N_REFERENCE || at->kind == N_ITEM ||
               at->kind == N_INDEX || at->kind == N_UNSET || at->kind == N_FOREACH ||
               at->kind == N_ARGUMENT;
    EACH_CHILD (each, may ? at : NULL)
        if (is_the_property(in, each))
            return true;
    return false;
}

static unsigned follow_plainly(frame *in, const syntax *at, unsigned ways) {
    switch (at->kind) {
    case N_IF:
        return follow_if(in, at, ways);
    case N_WHILE:
    case N_DO:
    case N_FOR:
    case N_FOREACH:
    case N_SWITCH:
    case N_TRY:
    case N_MATCH:
    case N_TERNARY:
        return follow_tangle(in, at, ways);
    case N_BINARY:
        return (at->op <= OP_COALESCE ? follow_tangle : follow_children)(in, at, ways);
    case N_RETURN:
        in->returned |= follow_children(in, at, ways);
        return 0;
    case N_THROW:
    case N_EXIT:
        follow_children(in, at, ways);
        return 0;
    case N_METHOD_CALL:
    case N_STATIC_CALL:
        return follow_call(in, at, ways);
    case N_PROPERTY:
        note_use(in, at, ways);
        return is_own_object(in, at + 1) && at[2].kind == N_NAME ? ways
                                                                 : follow_children(in, at, ways);
    case N_VARIABLE:
        return is_own_object(in, at) ? unknown(ways) : ways;
    case N_CLOSURE:
    case N_ARROW:
    case N_INCLUDE:
    case N_EVAL:
    case N_LABEL:
    case N_GOTO:
    case N_UNREAD:
        return unknown(ways);
    default:
        return is_class_like(at) || at->kind == N_FUNCTION ? ways : follow_children(in, at, ways);
    }
}

static unsigned follow(frame *in, const syntax *at, unsigned ways) {
    if (at->kind == N_ASSIGN && is_the_property(in, at + 1)) {
        ways = follow(in, child_at(at, 1), ways);
        note_use(in, at + 1, ways);
        return ways ? WAY_SET : 0;
    }
    if (!handles_property(in, at))
        return follow_plainly(in, at, ways);
    /* An argument or an entry is read unless it is a reference, which the asker can tell. */
    EACH_CHILD (each, at)
        note_use(in, each, ways);
    const syntax *watched = in->asked->watched;
    in->asked->watched = watched > at && watched < next_sibling(at) ? NULL : watched;
    ways = follow_plainly(in, at, at->kind == N_UNSET && ways ? WAY_UNKNOWN : unknown(ways));
    in->asked->watched = watched;
    return ways;
}

first_writes follow_constructor(worker *w, const member *property, const syntax *watched) {
    question asked = {w, property, watched};
    const member *constructor = find_method(w, property->owner, "__construct");
    asked.found.at_end =
        constructor ? follow_method(&(frame){&asked}, constructor, WAY_UNSET) : WAY_UNSET;
    return asked.found;
}
