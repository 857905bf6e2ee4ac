/* `@var`, on a property or a constant and before a statement. */
#include "check/rules/docblocks/tag_checks.h"
#include "check/types/arrays.h"

static bool is_variable_named(const rule_context *r, const syntax *at, slice name) {
    return at->kind == N_VARIABLE && slice_equal(slice_from(source_at(r, at), 1), name);
}

/* The nearest variables are tried first. Code that is included may use any. */
static bool is_mentioned(const rule_context *r, const syntax *statement, slice name) {
    const syntax *root = r->facts->root;
    for (uint32_t i = 0; i < root->size; i++) {
        const syntax *at = root + ((uint32_t)(statement - root) + i) % root->size;
        if (is_variable_named(r, at, name) || at->kind == N_INCLUDE ||
            at->kind == N_VARIABLE_VARIABLE)
            return true;
    }
    return false;
}

/* The variable that the statement does nothing but assign to, or NULL. */
static const syntax *assigned_variable(const syntax *at) {
    return at->kind == N_STATEMENT && at[1].kind == N_ASSIGN && at[2].kind == N_VARIABLE ? at + 2
                                                                                         : NULL;
}

static const applied_hint *hint_of(const rule_context *r, const syntax *at, const doc_tag *tag) {
    const applied_hint *each = facts_of(r, at)->hints;
    while (each && each->tag != tag->body.at)
        each = each->next;
    return each;
}

/* Whether two types are one generic class, with arguments of wholly different types. */
static bool holds_other_items(worker *w, ref said, ref held) {
    if (kind_of(said) != PHLAT_KIND_OBJECT || kind_of(held) != PHLAT_KIND_OBJECT ||
        class_of_type(w, said) != class_of_type(w, held))
        return false;
    const element *a = element_of(w->s, said), *b = element_of(w->s, held);
    for (uint32_t i = 0; i < a->head.count && i < b->head.count; i++) {
        cells own = may_of(w, b->parts[i].type) & ~(cells)CELL_NULL;
        if (own && a->parts[i].type != PHLAT_NEVER &&
            !may_be(w, a->parts[i].type, whole_families(own)))
            return true;
    }
    return false;
}

/* Whether two types differ outright: in PHP's types, in their classes, or so in what their arrays
 * hold. A variable often starts as null, false or a value of only the right general type, and gets
 * what the tag says later. */
static bool contradicts(worker *w, ref said, ref held) {
    held = drop_families(w, held, CELL_NULL | CELL_FALSE);
    if (said == PHLAT_NEVER || held == PHLAT_NEVER)
        return false;
    /* `Foo[]` is also written for a collection of them. */
    const class_decl *decl = may_be(w, said, CELLS_ARRAY) ? class_of_type(w, held) : NULL;
    if (decl &&
        (descends_from_name(w, decl, "Traversable") || descends_from_name(w, decl, "ArrayAccess")))
        return false;
    if (holds_other_items(w, said, held))
        return true;
    cells general = whole_families(may_of(w, held)) & ~(cells)CELL_OBJECT;
    general |= general & CELLS_INT ? CELLS_FLOAT : 0;
    if (lies_within(w, held, CELLS_ARRAY) && lies_within(w, said, CELLS_ARRAY | CELL_NULL) &&
        may_be(w, said, CELLS_ARRAY))
        return contradicts(w, array_values_of(w, said), array_values_of(w, held));
    return !may_be(w, said, general) && !overlaps(w, said, held);
}

/* What a tag allows of other general types than the native one of the call that it stands for,
 * where the variable gets no other value. */
static ref overstated(const rule_context *r, const syntax *at, const applied_hint *hint) {
    const syntax *target = assigned_variable(at), *source = target ? next_sibling(target) : NULL;
    const call *made = source && source->kind >= N_CALL && source->kind <= N_STATIC_CALL
                           ? facts_of(r, source)->call
                           : NULL;
    const member_use *use = made && made->target.count == 1 ? made->target.uses : NULL;
    if (!use || !use->declared || is_builtin(use->declared->file) || !use->types->result.native ||
        !use->certain || !same_value(hint->inferred, facts_of(r, source)->value) ||
        is_unknown(r->w, hint->said))
        return PHLAT_NEVER;
    for (const syntax *each = r->facts->root; each < next_sibling(r->facts->root); each++)
        if (each != target && (facts_of(r, each)->flags & F_WRITTEN) &&
            slice_equal(source_at(r, each), source_at(r, target)))
            return PHLAT_NEVER;
    cells given = whole_families(may_of(r->w, hint->inferred.native));
    return drop_families(r->w, hint->said, given | (given & CELL_OBJECT ? CELLS_ARRAY : 0));
}

static void check_value(rule_context *r, const docblock *in, const doc_tag *tag,
                        const applied_hint *hint) {
    value held = without_presumption(hint->inferred);
    if (facts_of(r, in->at)->reach < REACH_LIVE || type_has(r->s, hint->said, HAS_TEMPLATE))
        return;
    ref beyond = overstated(r, in->at, hint);
    if (beyond != PHLAT_NEVER && !contradicts(r->w, hint->said, held.native)) {
        report_tag(r, in, tag, "allows %s, but the call always gives %s",
                   short_type_text(r->w, beyond, 0), short_type_text(r->w, held.native, 0));
        return;
    }
    /* A tag may be there to mend a docblock that is too narrow, but seldom one of a wholly
     * different type. */
    bool by_docblock = !contradicts(r->w, hint->said, held.native);
    if (by_docblock && ((held.flags & V_LOOSE) || type_has(r->s, held.type, HAS_TEMPLATE) ||
                        (may_be(r->w, held.type, may_of(r->w, hint->said) & CELL_OBJECT) &&
                         !holds_other_items(r->w, hint->said, held.type)) ||
                        !contradicts(r->w, hint->said, held.type)))
        return;
    ref shown = by_docblock ? held.type : held.native;
    report_tag(r, in, tag, "says %s, but the value is %s%s",
               short_type_text(r->w, hint->said, shown), short_type_text(r->w, shown, hint->said),
               by_docblock ? ", going by the docblocks" : "");
}

static bool sets_several(const syntax *at) {
    if (at->kind == N_FOREACH)
        return child_at(at, 1) || child_at(at, 2)->kind == N_ARRAY;
    if (at->kind == N_STATIC || at->kind == N_GLOBAL)
        return child_count(at) > 1;
    return at->kind == N_STATEMENT && at[1].kind == N_ASSIGN && at[2].kind == N_ARRAY;
}

static bool sets_nothing(const rule_context *r, const syntax *at) {
    bool calls = at->kind == N_STATEMENT && at[1].kind >= N_CALL && at[1].kind <= N_NEW &&
                 !slice_is(unrooted(source_at(r, at + 2)), "define");
    return (at->kind == N_ECHO || calls) && !assigns_inside(at);
}

/* Whether the next that happens to a variable is that it is assigned, so that a tag here is lost.
 */
static bool is_assigned_next(const rule_context *r, const syntax *statement, slice name) {
    for (const syntax *at = statement; at < next_sibling(r->facts->root); at++)
        if (is_variable_named(r, at, name))
            return at[-1].kind == N_ASSIGN;
    return false;
}

/* Whether the function reads the variable here, and has it nowhere before. */
static bool is_read_unset(const rule_context *r, const syntax *statement, slice name) {
    const enclosing *function = r->parent;
    while (!is_function_like(function->at) && function->outer)
        function = function->outer;
    const syntax *first = function->at;
    while (first < next_sibling(statement) && !is_variable_named(r, first, name))
        first++;
    return first > statement && first < next_sibling(statement) &&
           (facts_of(r, first)->flags & (F_READ | F_QUIET | F_WRITTEN | F_REFERENCED)) == F_READ;
}

static bool has_other_tag(const docblock *in, const doc_tag *own) {
    slice rest = in->text;
    for (doc_tag tag; next_tag(&rest, &tag);)
        if (tag.kind == TAG_VAR && tag.rank == own->rank && tag.body.at != own->body.at)
            return true;
    return false;
}

static void check_unnamed(rule_context *r, const docblock *in, const doc_tag *tag) {
    const syntax *at = in->at;
    if (sets_several(at))
        report_tag(r, in, tag, "must name a variable, since this sets more than one");
    else if (sets_nothing(r, at))
        report_tag(r, in, tag, "must name a variable, since this sets none");
    else if (assigned_variable(at) && has_other_tag(in, tag))
        report_tag(r, in, tag, "must name a variable, since there is more than one such tag");
}

static void check_statement(rule_context *r, const docblock *in, const doc_tag *tag) {
    slice name = slice_of("");
    const syntax *at = in->at, *assigned = assigned_variable(at);
    const applied_hint *hint = hint_of(r, at, tag);
    if (!take_variable_type(&r->here, tag->body, &name, NULL))
        return;
    if (hint && hint->inferred.native != PHLAT_NEVER &&
        (name.length > 0 || !has_other_tag(in, tag)))
        check_value(r, in, tag, hint);
    else if (name.length == 0 && !slice_find(tag->body, "$"))
        check_unnamed(r, in, tag);
    if (name.length == 0 || !r->function || slice_is(name, "this"))
        return;
    if (!is_mentioned(r, at, name))
        report_tag(r, in, tag, "is about $%.*s, but the function has no such variable",
                   SLICE_FORMAT(name));
    else if (hint && hint->inferred.native == PHLAT_NEVER && assigned && !has_other_tag(in, tag) &&
             !is_variable_named(r, assigned, name) && is_assigned_next(r, at, name))
        report_tag(r, in, tag, "is about $%.*s, which is not set yet, but this sets %.*s",
                   SLICE_FORMAT(name), SLICE_FORMAT(source_at(r, assigned)));
    else if (hint && hint->inferred.native == PHLAT_NEVER && is_read_unset(r, at, name))
        report_tag(r, in, tag, "is about $%.*s, which nothing has set", SLICE_FORMAT(name));
}

static void check_property(rule_context *r, const docblock *in, const doc_tag *tag) {
    slice name = slice_of(""), declaration = source_at(r, in->at);
    if (slice_find(tag->body, "$") && take_variable_type(&r->here, tag->body, &name, NULL) &&
        name.length > 0 && r->member->kind == M_PROPERTY &&
        !signature_of(r->w, r->member)->result.documented &&
        !memmem(declaration.at, declaration.length, name.at - 1, name.length + 1))
        report_tag(r, in, tag, "is about $%.*s, and so says nothing of $%s", SLICE_FORMAT(name),
                   name_text(r->s, r->member->name));
}

void check_variable_tag(rule_context *r, const docblock *in, doc_tag tag) {
    if (in->role == OF_STATEMENT)
        check_statement(r, in, &tag);
    else
        check_property(r, in, &tag);
}
