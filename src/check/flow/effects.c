/* What a piece of code may change, judged from its syntax alone. */
#include "check/flow/flow.h"

static const syntax *root_of(const syntax *target) {
    while (target->kind == N_INDEX || target->kind == N_REFERENCE)
        target++;
    return target;
}

static void untrack_root(flow *f, const syntax *target) {
    untrack(f, path_of(f, root_of(target), true));
}

static bool has_reference(const syntax *target) {
    for (const syntax *at = target; at < target + target->size; at++)
        if (at->kind == N_REFERENCE)
            return true;
    return false;
}

/* A class or a named function has variables of its own. */
static const syntax *next_in_scope(const syntax *at) {
    return at + (is_class_like(at) || at->kind == N_FUNCTION ? at->size : 1);
}

void find_references(flow *f, const syntax *code) {
    for (const syntax *at = code; at < code + code->size; at = next_in_scope(at)) {
        if (at->flags & IS_BROKEN)
            continue;
        if (at->kind == N_REFERENCE || (at->kind == N_FOREACH && has_reference(child_at(at, 2)))) {
            untrack_root(f, at + 1);
        } else if (at->kind == N_ASSIGN && at[1].kind == N_ARRAY && has_reference(at + 1)) {
            untrack_root(f, last_child(at));
        } else if (at->kind == N_BIND || at->kind == N_GLOBAL || at->kind == N_STATIC) {
            EACH_CHILD (target, at)
                untrack_root(f, target->kind == N_DECLARATOR ? target + 1 : target);
        } else if (at->kind == N_VARIABLE && !f->function &&
                   map_get(&f->w->project->shared_variables, variable_name(f->s, f->tree, at))) {
            untrack_root(f, at);
        }
    }
}

/* Writing an entry leaves an array an array, and an object what it was. */
static value container_after(const flow *f, value before) {
    if (lies_within(f->w, before.type, CELL_OBJECT))
        return before;
    return lies_within(f->w, before.type, CELLS_ARRAY)
               ? (value){PHLAT_ARRAY, before.flags & V_DOCUMENTED}
               : UNKNOWN;
}

void forget_target(flow *f, const syntax *target) {
    const syntax *root = root_of(target);
    if (root->kind == N_ARRAY || root->kind == N_ITEM) {
        EACH_CHILD (inner, root)
            forget_target(f, inner);
    } else if (root->kind == N_VARIABLE_VARIABLE) {
        forget_everything(f);
    } else if (root->kind == N_VARIABLE) {
        path at = path_of(f, root, false);
        write_path(f, at,
                   target->kind == N_INDEX ? container_after(f, read_path(f, at, UNKNOWN))
                                           : UNKNOWN);
    } else if (root->kind == N_PROPERTY || root->kind == N_STATIC_PROPERTY) {
        write_path(f, path_of(f, root, true), UNKNOWN);
    }
}

/* A string that is only appended to stays a string, and an int that is only counted an int. */
static void forget_updated(flow *f, const syntax *at) {
    path target = at[1].kind == N_VARIABLE ? path_of(f, at + 1, false) : 0;
    value before = read_path(f, target, UNKNOWN);
    uint32_t flags = (before.flags & V_DOCUMENTED) | V_COARSE;
    if (at->op == OP_CONCAT && lies_within(f->w, before.type, CELLS_STRING))
        write_path(f, target, (value){PHLAT_STRING, flags});
    else if (at->kind == N_STEP && lies_within(f->w, before.type, CELLS_INT))
        write_path(f, target, (value){PHLAT_INT, flags});
    else
        forget_target(f, at + 1);
}

static uint32_t references_of(flow *f, const syntax *at) {
    const syntax *name = at->kind == N_CALL || at->kind == N_NEW ? at + 1 : child_at(at, 1);
    if (name->kind != N_NAME)
        return UINT32_MAX;
    slice written = text_at(f, name);
    if (at->kind == N_NEW) {
        const class_decl *decl = find_class(f->w, f->here.file, class_name_at(&f->here, written));
        const member *constructor =
            decl ? find_member(decl, M_METHOD, make_name(f->s, "__construct")).found : NULL;
        return constructor ? constructor->by_reference : UINT32_MAX;
    }
    if (at->kind != N_CALL)
        return possible_references(f->w, written);
    const member *function = find_global(&f->here, M_FUNCTION, written);
    return function ? function->by_reference : UINT32_MAX;
}

void forget_arguments(flow *f, const syntax *at) {
    const syntax *arguments = arguments_of(at);
    if (!arguments || arguments->size == 1)
        return;
    uint32_t references = references_of(f, at), position = 0;
    EACH_CHILD (given, arguments) {
        bool named = given[1].kind != N_NONE;
        if (references & (named ? UINT32_MAX : position_bit(position)))
            forget_target(f, last_child(given));
        position++;
    }
}

bool sets_unnamed_variables(const flow *f, const syntax *at) {
    slice name = at->kind == N_CALL ? unrooted(text_at(f, at + 1)) : slice_of("");
    return at->kind == N_INCLUDE || slice_is(name, "extract") || at->kind == N_EVAL;
}

static void forget_one(flow *f, const syntax *at) {
    if ((at->flags & IS_BROKEN) || sets_unnamed_variables(f, at)) {
        forget_everything(f);
    } else if (at->kind == N_ASSIGN) {
        forget_target(f, at + 1);
    } else if (at->kind == N_UPDATE || at->kind == N_STEP) {
        forget_updated(f, at);
    } else if (at->kind == N_FOREACH || at->kind == N_CATCH) {
        forget_target(f, next_sibling(at + 1));
        if (at->kind == N_FOREACH)
            forget_target(f, child_at(at, 2));
    } else if (at->kind == N_UNSET) {
        EACH_CHILD (target, at)
            forget_target(f, target);
    } else if (at->kind >= N_CALL && at->kind <= N_NEW) {
        forget_arguments(f, at);
    }
}

void forget_assigned(flow *f, const syntax *code) {
    forget_objects(f, 0);
    for (const syntax *at = code; at < code + code->size;) {
        forget_one(f, at);
        at = is_function_like(at) ? at + at->size : next_in_scope(at);
    }
}
