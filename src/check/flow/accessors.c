#include "check/flow/accessors.h"

#include "check/flow/places.h"
#include "check/flow/summary.h"
#include "check/model/lineage.h"
#include "check/model/symbol_index.h"

enum { LONGEST_SETTER = 160 }; /* In nodes. */
enum { MAX_CALLS_DEEP = 2 };

static bool is_this(const syntax_tree *tree, const syntax *at) {
    return at->kind == N_VARIABLE && slice_is(source_of(tree, at), "$this");
}

/* The name in `$this->name` or `self::$name`, or 0. */
static ref own_property(phlat_session *s, const syntax_tree *tree, const syntax *at) {
    if (at->kind == N_PROPERTY && is_this(tree, at + 1) && at[2].kind == N_NAME)
        return slice_name(s, source_of(tree, at + 2));
    return at->kind == N_STATIC_PROPERTY && at[1].kind == N_NAME && at[2].kind == N_VARIABLE &&
                   is_relative_class(source_of(tree, at + 1))
               ? variable_name(s, tree, at + 2)
               : 0;
}

/* The property to which, or to whose entry, a node gives anything but a plain null; or 0. */
static ref property_filled(phlat_session *s, const syntax_tree *tree, const syntax *at) {
    bool assigns = at->kind == N_ASSIGN || (at->kind == N_UPDATE && at->op == OP_COALESCE);
    if (!assigns || slice_is(source_of(tree, child_at(at, 1)), "null"))
        return 0;
    const syntax *target = indexed_base(at + 1);
    return own_property(s, tree, target);
}

static const member *method_called(const call *made) {
    return made->at->kind == N_METHOD_CALL && made->target.count == 1 ? made->target.uses->declared
                                                                      : NULL;
}

bool returns_its_object(worker *w, const member *method) {
    const syntax *body = body_of(w, method);
    if (!body || body->size < 3 || body->size > LONGEST_SETTER ||
        last_child(body)->kind != N_RETURN)
        return false;
    for (const syntax *at = body; at < next_sibling(body); at++)
        if (at->kind == N_YIELD || at->kind == N_YIELD_FROM ||
            (at->kind == N_RETURN && !is_this(&method->file->tree, at + 1)))
            return false;
    return true;
}

/* In `$a->setB()->setC()`, both calls are on `$a`. */
static path object_called(flow *f, const call *made, bool create) {
    const syntax *object = made->at + 1;
    for (unsigned links = 0; links < 4 * MAX_PATH_LENGTH && object->kind == N_METHOD_CALL &&
                             returns_its_object(f->w, method_called(facts_at(f, object)->call));
         links++)
        object++;
    return path_of(f, object, create);
}

static bool is_given_null(flow *f, const call *made, const member *method, const syntax *source) {
    const signature *types = made->target.uses->types;
    const parameter *taker =
        source->kind == N_VARIABLE
            ? parameter_named(types, variable_name(f->s, &method->file->tree, source))
            : NULL;
    if (!taker || (taker->declared.native && !may_be(f->w, taker->declared.native, CELL_NULL)))
        return false;
    value given = passed_for(made, types, taker);
    return !is_unknown(f->w, given.type) && may_be(f->w, likely_type(f->w, given), CELL_NULL);
}

static bool is_nullable(worker *w, const member *method, ref name) {
    const member *property = find_member(w, method->owner, M_PROPERTY, name);
    ref declared = property ? signature_of(w, property)->result.type : 0;
    return !declared || may_be(w, declared, CELL_NULL);
}

/* `holder` is the expression that names the object, or NULL for the one that is called. */
static void note_filled(flow *f, const call *made, const member *method, const syntax *holder) {
    const syntax *body = method && !method->file->in_library ? body_of(f->w, method) : NULL;
    if (!body || body->size > LONGEST_SETTER)
        return;
    for (const syntax *at = body; at < next_sibling(body); at++) {
        ref name = property_filled(f->s, &method->file->tree, at);
        if (!name || !is_nullable(f->w, method, name) ||
            is_given_null(f, made, method, child_at(at, 1)))
            continue;
        path object = holder ? path_of(f, holder, true) : object_called(f, made, true);
        path place = object ? path_step(&f->space->paths, object, PATH_PROPERTY, name, true) : 0;
        if (place && fact_in(&f->now, place)->defined == NO_FACT)
            set_fact(f->space, &f->now, place, DOUBTED);
    }
}

void note_setter(flow *f, const call *made) {
    note_filled(f, made, method_called(made), NULL);
}

void note_built_object(flow *f, const syntax *variable, const syntax *source) {
    const syntax *root = source;
    while (root->kind == N_METHOD_CALL)
        root++;
    if (root->kind != N_NEW)
        return;
    for (; source < root; source++) {
        const call *made = facts_at(f, source)->call;
        if (!made || !returns_its_object(f->w, method_called(made)))
            return;
        note_filled(f, made, method_called(made), variable);
    }
}

uint32_t doubts_of_getter(flow *f, const call *made) {
    const member *method = method_called(made);
    const syntax *body = may_be(f->w, made->result.type, CELL_NULL) ? body_of(f->w, method) : NULL;
    ref name = body && body->size > 2 && last_child(body)->kind == N_RETURN
                   ? own_property(f->s, &method->file->tree, last_child(body) + 1)
                   : 0;
    path object = name ? object_called(f, made, false) : 0;
    const fact *known = fact_in(
        &f->now, object ? path_step(&f->space->paths, object, PATH_PROPERTY, name, false) : 0);
    bool is_filled = known->doubted || (known->known.type &&
                                        !may_be(f->w, likely_type(f->w, known->known), CELL_NULL));
    return is_filled ? V_RARE_NULL : 0;
}

/* The name in `$this->name()`, or 0. */
static ref own_method(phlat_session *s, const syntax_tree *tree, const syntax *at) {
    return at->kind == N_METHOD_CALL && is_this(tree, at + 1) && at[2].kind == N_NAME
               ? fold_slice(s, source_of(tree, at + 2))
               : 0;
}

/* Whether a method fills the property, itself or by others of `decl` that it calls in turn. */
static bool fills(worker *w, const class_decl *decl, const member *method, ref name,
                  unsigned depth) {
    const syntax *body = method && !method->file->in_library ? body_of(w, method) : NULL;
    for (const syntax *at = body; body && at < next_sibling(body); at++) {
        if (property_filled(w->s, &method->file->tree, at) == name)
            return true;
        ref callee =
            depth > 0 && at[-1].kind == N_STATEMENT ? own_method(w->s, &method->file->tree, at) : 0;
        if (callee && fills(w, decl, find_real_member(w, decl, M_METHOD, callee), name, depth - 1))
            return true;
    }
    return false;
}

uint32_t doubts_of_own_property(flow *f, const syntax *at, value held) {
    const syntax *root = f->unit->facts.root;
    if (!may_be(f->w, held.type, CELL_NULL) || (held.flags & (V_LOOSE | V_RARE_NULL)) ||
        root->kind != N_METHOD || is_unknown(f->w, held.type))
        return 0;
    ref name = own_property(f->s, f->tree, at);
    const syntax *body = name ? child_at(root, FUNCTION_BODY) : NULL;
    EACH_CHILD (each, body) {
        if (next_sibling(each) > at)
            break;
        ref callee = each->kind == N_STATEMENT ? own_method(f->s, f->tree, each + 1) : 0;
        if (callee &&
            fills(f->w, f->here.owner, find_real_member(f->w, f->here.owner, M_METHOD, callee),
                  name, MAX_CALLS_DEEP))
            return V_RARE_NULL;
    }
    return 0;
}

/* Symfony's container calls such a setter as it makes the service. */
static bool is_required(const member *method) {
    const syntax *attributes =
        method->flags & IS_MAGIC ? NULL : child_at(method->at, FUNCTION_ATTRIBUTES);
    EACH_CHILD (each, attributes)
        if (slice_is(short_name(source_of(&method->file->tree, each + 1)), "Required"))
            return true;
    return false;
}

static uint32_t is_filled_first(worker *w, ref class, ref name) {
    static const char *const RUN_FIRST[][2] = {
        {"PHPUnit\\Framework\\TestCase", "setup"},
        {"PHPUnit\\Framework\\TestCase", "setupbeforeclass"},
        {"Symfony\\Component\\Console\\Command\\Command", "initialize"}};
    const class_decl *decl = class_of_type(w, class);
    for (size_t i = 0; decl && i < COUNT_OF(RUN_FIRST); i++)
        if (fills(w, decl, find_method(w, decl, RUN_FIRST[i][1]), name, MAX_CALLS_DEEP) &&
            descends_from_name(w, decl, RUN_FIRST[i][0]))
            return true;
    const member *property = decl ? find_member(w, decl, M_PROPERTY, name) : NULL;
    for (const member *each = property ? property->declaring->first_member : NULL; each;
         each = each->next)
        if (each->kind == M_METHOD && is_required(each) && fills(w, decl, each, name, 0))
            return true;
    return false;
}

bool is_set_up_first(worker *w, const class_decl *user, const member *property) {
    return memoised(w, is_filled_first, user->type, property->name) ||
           (user != property->owner &&
            memoised(w, is_filled_first, property->owner->type, property->name));
}
