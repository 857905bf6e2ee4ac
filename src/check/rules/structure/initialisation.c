#include "check/rules/structure/initialisation.h"

#include "check/rules/structure/member_uses.h"

static bool names_property(const phlat_session *s, const syntax_tree *tree, const syntax *at,
                           const member *property) {
    return at->kind == N_PROPERTY &&
           slice_equal(source_of(tree, child_at(at, 1)), name_slice(s, property->name));
}

static bool is_own_property(const phlat_session *s, const syntax_tree *tree, const syntax *at,
                            const member *property) {
    return names_property(s, tree, at, property) && slice_is(source_of(tree, at + 1), "$this");
}

/* Whether a statement of the block sets it before `before`, or one of the blocks around that. */
static bool block_sets(worker *w, const syntax_tree *tree, const syntax *block,
                       const member *property, const syntax *before) {
    EACH_CHILD (each, block) {
        if (before && before < next_sibling(each))
            return !is_function_like(each) && each->size > 1 &&
                   block_sets(w, tree, each, property, before);
        if (block->kind == N_BLOCK && each->kind == N_STATEMENT && each[1].kind == N_ASSIGN &&
            is_own_property(w->s, tree, each + 2, property))
            return true;
    }
    return false;
}

bool is_set_by_constructor(worker *w, const member *property, const syntax *before) {
    const member *constructor =
        own_member(w, property->owner, M_METHOD, make_name(w->s, "__construct"));
    if (!constructor || (property->flags & IS_PROMOTED))
        return constructor && constructor->at == property->holder;
    return block_sets(w, &constructor->file->tree, child_at(constructor->at, FUNCTION_BODY),
                      property, before);
}

bool has_called_parent(const rule_context *r, const syntax *before) {
    const syntax *body = child_at(r->member->at, FUNCTION_BODY);
    EACH_CHILD (each, body)
        if (next_sibling(each) <= before && each->kind == N_STATEMENT &&
            calls_parent_constructor(r, each + 1))
            return true;
    return false;
}

/* Whether it has a native type and no default, so that reading it fails until it is set. */
static bool starts_unset(const member *property) {
    return property->kind == M_PROPERTY && !is_builtin(property->file) &&
           !(property->flags & (IS_PROMOTED | IS_HOOKED | IS_STATIC | IS_MAGIC | IS_ABSTRACT)) &&
           child_at(property->holder, GROUP_TYPE) && !initial_value(property->at);
}

/* ---- A property that nothing sets ---- */

/* An attribute or an annotation, such as `@ORM\Id`, shows that some library fills the object. */
static bool is_annotated(const syntax_tree *tree, const syntax *declaration) {
    slice docblock = docblock_of(tree, declaration);
    for (slice_cut(&docblock, '@'); docblock.length > 0; slice_cut(&docblock, '@'))
        if (docblock.at[0] >= 'A' && docblock.at[0] <= 'Z')
            return true;
    return child_at(declaration, 0) != NULL;
}

/* Whether the code under `at`, which is `written` or else read, may set the property. */
static bool may_set(const rule_context *r, const syntax_tree *tree, const syntax *at,
                    const member *property, bool written) {
    if (written && at->kind == N_PROPERTY &&
        (child_at(at, 1)->kind != N_NAME || names_property(r->s, tree, at, property)))
        return true;
    /* Reflection sets a property by its name. */
    if (at->kind == N_STRING || at->kind == N_UNREAD)
        return at->kind == N_UNREAD ||
               slice_find(source_of(tree, at), name_text(r->s, property->name));
    EACH_CHILD (each, at) {
        bool is_target = at->kind == N_BIND || at->kind == N_REFERENCE || at->kind == N_FOREACH ||
                         (each == at + 1 && (at->kind == N_ASSIGN || at->kind == N_UPDATE)) ||
                         (written && (at->kind == N_ARRAY || at->kind == N_ITEM ||
                                      (at->kind == N_INDEX && each == at + 1)));
        /* An argument may be a reference, which makes a nullable property null. */
        is_target |= at->kind == N_ARGUMENT && !(property->flags & IS_READONLY);
        if (may_set(r, tree, each, property, is_target))
            return true;
    }
    return false;
}

/* Whether some way plainly runs through a statement without setting the property. A branch that
 * ends in a call may be one that throws. */
static bool may_pass_over(const rule_context *r, const syntax *at, const member *property) {
    const syntax *last = last_child(at);
    if (at->kind == N_IF) {
        EACH_CHILD (branch, at)
            if (may_pass_over(r, child_at(branch, 1), property))
                return true;
        return last && child_at(last, 0);
    }
    if (at->kind != N_BLOCK)
        return !may_set(r, &r->here.file->tree, at, property, false) &&
               (at->kind != N_STATEMENT || (at[1].kind != N_THROW && at[1].kind != N_EXIT));
    EACH_CHILD (each, at)
        if (!may_pass_over(r, each, property))
            return false;
    return !last || last->kind != N_STATEMENT || last[1].kind < N_CALL ||
           last[1].kind > N_STATIC_CALL;
}

/* Whether its class asks with isset(), empty() or `??` whether it is set. */
static bool is_ever_tested(const rule_context *r, const member *property) {
    const syntax *class = property->owner->at;
    for (const syntax *at = class; at < next_sibling(class); at++)
        if (at->kind == N_ISSET || at->kind == N_EMPTY || at->op == OP_COALESCE)
            EACH_CHILD (each, at)
                if (names_property(r->s, &r->here.file->tree, each, property))
                    return true;
    return false;
}

void check_ever_set(rule_context *r) {
    const member *property = r->member;
    const class_decl *decl = property->owner;
    const syntax_tree *tree = &decl->file->tree;
    /* PHP lets any code set a public property that only its docblock calls readonly. */
    bool is_guarded = (property->flags & (IS_PRIVATE | IS_READONLY)) ||
                      (is_readonly(property) && (property->flags & IS_PROTECTED));
    if (!starts_unset(property) || !is_guarded || is_trait(decl) ||
        is_set_by_constructor(r->w, property, NULL))
        return;
    const class_lineage *lineage = lineage_of(r->w, decl);
    /* From PHP 8.4 a descendant may set a readonly property; before, it may declare it anew. */
    bool is_for_heirs = (decl->flags & IS_ABSTRACT) && !(property->flags & IS_PRIVATE);
    if (is_for_heirs || lineage->unknown_members || is_annotated(tree, property->holder) ||
        is_annotated(tree, decl->at) || find_method(r->w, decl, "__get"))
        return;
    const member *own = find_method(r->w, decl, "__construct");
    const syntax *constructor =
        own && own->declaring == decl && child_at(own->at, FUNCTION_BODY) ? own->at : NULL;
    for (uint32_t i = 0; i < lineage->ancestor_count; i++) {
        const class_decl *each = lineage->ancestors[i];
        bool is_readable = each->file->checked || is_builtin(each->file) || is_interface(each);
        if (!is_readable)
            return;
        EACH_CHILD (declared, child_at(each->at, CLASS_MEMBERS))
            if (declared != constructor && may_set(r, &each->file->tree, declared, property, false))
                return;
    }
    if (!constructor || !may_set(r, tree, constructor, property, false))
        report(r, WARNING, source_at(r, property->at), "nothing sets %s, so it can never be read",
               member_title(r->w, property));
    else if (may_pass_over(r, child_at(constructor, FUNCTION_BODY), property) &&
             !is_ever_tested(r, property))
        report(r, WARNING, source_at(r, property->at),
               "some way through the constructor leaves %s unset, and nothing else sets it",
               member_title(r->w, property));
}

/* ---- A read that comes too early ---- */

/* Whether a node may give the object to other code, or run what follows it a second time. */
static bool may_come_between(const rule_context *r, const syntax *at, const syntax *read) {
    if (at->kind >= N_WHILE && at->kind <= N_FOREACH)
        return read < next_sibling(at);
    if (is_this(r, at))
        return at[-1].kind != N_PROPERTY || at[1].kind != N_NAME;
    return at->kind == N_LABEL || at->kind == N_INCLUDE || at->kind == N_UNREAD ||
           at->kind == N_CLOSURE || at->kind == N_ARROW ||
           (at->kind == N_STATIC_CALL && at[1].kind == N_NAME &&
            is_relative_class(source_at(r, at + 1)));
}

/* Whether nothing in the function up to `end` may set the property. `target` is left out. */
static bool stays_unset(const rule_context *r, const syntax *function, const syntax *end,
                        const member *property, const syntax *target) {
    for (const syntax *each = child_at(function, FUNCTION_BODY); each < end; each++)
        if (may_come_between(r, each, end) ||
            (is_own_property(r->s, &r->here.file->tree, each, property) && each != target))
            return false;
    return true;
}

/* Whether the constructor calls the method that is being checked before it sets the property, and
 * the method comes to `read` without a test. */
static bool is_called_too_early(const rule_context *r, const syntax *read, const member *property) {
    const member *constructor = find_method(r->w, property->owner, "__construct");
    if (!constructor || constructor->owner != property->owner ||
        constructor->file != r->here.file || !child_at(constructor->at, FUNCTION_BODY))
        return false;
    for (const syntax *each = r->member->at; each < read; each++)
        if (each->kind == N_IF || each->kind == N_SWITCH || each->kind == N_TRY ||
            each->kind == N_TERNARY || each->kind == N_MATCH ||
            (each->kind == N_BINARY && each->op <= OP_GREATER_OR_EQUAL))
            return false;
    EACH_CHILD (each, child_at(constructor->at, FUNCTION_BODY))
        if (each->kind == N_STATEMENT && each[1].kind == N_METHOD_CALL && is_this(r, each + 2) &&
            slice_equal(source_at(r, each + 3), name_slice(r->s, r->member->name)))
            return last_child(each + 1)->size == 1 &&
                   stays_unset(r, constructor->at, each, property, NULL);
    return false;
}

void check_set_before_read(rule_context *r, const syntax *at, const member *property) {
    const class_decl *decl = property->owner;
    /* A descendant's constructor may set any other before it calls this one. */
    bool is_own =
        (property->flags & IS_PRIVATE) || is_readonly(property) || (decl->flags & IS_FINAL);
    if (!r->member || r->member->kind != M_METHOD || !is_this(r, at + 1) || r->here.owner != decl ||
        !is_own || !starts_unset(property) || (facts_of(r, at)->flags & (F_QUIET | F_TESTED)) ||
        find_method(r->w, decl, "__get"))
        return;
    bool is_constructing = is_in_method(r, "__construct");
    if (!is_constructing && !is_called_too_early(r, at, property))
        return;
    const syntax *statement = at;
    for (const enclosing *around = r->parent; statement->kind > N_HALT; around = around->outer)
        statement = around->at;
    if (stays_unset(r, r->member->at, at, property, statement + 2))
        report(r, ERROR, source_at(r, child_at(at, 1)), "%s is read before anything has set it%s",
               member_title(r->w, property),
               is_constructing ? "" : ", when the constructor calls this method");
}
