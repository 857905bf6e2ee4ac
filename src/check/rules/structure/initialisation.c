#include "check/rules/structure/initialisation.h"

#include "check/model/bodies.h"
#include "check/rules/structure/first_writes.h"
#include "check/rules/structure/member_uses.h"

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
    return block_sets(w, &constructor->file->tree, function_body(w, constructor), property, before);
}

bool has_called_parent(const rule_context *r, const syntax *before) {
    const syntax *body = child_at(r->member->at, FUNCTION_BODY);
    EACH_CHILD (each, body)
        if (next_sibling(each) <= before && each->kind == N_STATEMENT &&
            calls_parent_constructor(r, each + 1))
            return true;
    return false;
}

bool is_making_method(slice name) {
    static const char *const NAMES[] = {"__clone",     "__unserialize", "__wakeup", "unserialize",
                                        "__set_state", "__get",         "setUp"};
    for (size_t i = 0; i < COUNT_OF(NAMES); i++)
        if (slice_is(name, NAMES[i]))
            return true;
    return false;
}

bool allows_private_mutation(const member *property) {
    const syntax *documented = property->flags & IS_PROMOTED ? property->at : property->holder;
    return slice_find(docblock_of(&property->file->tree, documented), "allow-private-mutation");
}

/* Whether it has a native type and no default, so that reading it fails until it is set. */
static bool starts_unset(const member *property) {
    return property->kind == M_PROPERTY && !is_builtin(property->file) &&
           !(property->flags & (IS_PROMOTED | IS_HOOKED | IS_STATIC | IS_MAGIC | IS_ABSTRACT)) &&
           child_at(property->holder, GROUP_TYPE) && !initial_value(property->at);
}

/* Whether it has no native type and no default, so that it is null until it is set. */
static bool starts_null(const member *property) {
    return property->kind == M_PROPERTY && !is_builtin(property->file) &&
           !(property->flags & (IS_PROMOTED | IS_HOOKED | IS_STATIC | IS_MAGIC | IS_ABSTRACT)) &&
           !child_at(property->holder, GROUP_TYPE) && !initial_value(property->at);
}

static bool is_documented_as_set(worker *w, const member *property) {
    ref type = signature_of(w, property)->result.type;
    return starts_null(property) && type && !(bound_cells(w, type) & CELL_NULL);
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

/* Whether a node asks if its operands are set. Of what starts as null, any test asks that. */
static bool tests_operands(const syntax *at, const member *property) {
    if (at->kind == N_ISSET || at->kind == N_EMPTY || at->op == OP_COALESCE)
        return true;
    return starts_null(property) &&
           (at->kind == N_BRANCH || at->kind == N_TERNARY || at->kind == N_INSTANCEOF ||
            (at->op >= OP_AND && at->op <= OP_NOT_EQUAL) || at->op == OP_TO_BOOL ||
            at->op == OP_TO_ARRAY || (at->kind == N_METHOD_CALL && (at->flags & IS_NULLSAFE)));
}

static bool is_ever_tested(const rule_context *r, const member *property) {
    const class_decl *decls[] = {property->owner, property->declaring};
    for (size_t i = 0; i < COUNT_OF(decls); i++)
        for (const syntax *at = decls[i]->at; at < next_sibling(decls[i]->at); at++)
            if (tests_operands(at, property))
                EACH_CHILD (each, at)
                    if (names_property(r->s, &decls[i]->file->tree, each, property))
                        return true;
    return false;
}

/* Whether all that could set it is there to be read, and no library seems to fill the object. */
static bool has_visible_writers(const rule_context *r, const member *property, unsigned ways) {
    const class_decl *decl = property->owner;
    const class_lineage *lineage = lineage_of(r->w, decl);
    /* PHP lets any code set a public property that only its docblock calls readonly. */
    bool is_guarded = (property->flags & (IS_PRIVATE | IS_READONLY)) ||
                      (is_readonly(property) &&
                       ((property->flags & IS_PROTECTED) || (decl->marks & MARK_READONLY)));
    /* What a constructor sets on some ways only is not left for other code to set. */
    is_guarded |= starts_null(property) && ways == (WAY_SET | WAY_UNSET);
    /* From PHP 8.4 a descendant may set a readonly property; before, it may declare it anew. */
    bool is_for_heirs = (decl->flags & IS_ABSTRACT) && !(property->flags & IS_PRIVATE);
    for (uint32_t i = 0; i < lineage->ancestor_count; i++) {
        const class_decl *each = lineage->ancestors[i];
        if (!each->file->checked && !is_builtin(each->file) && !is_interface(each))
            return false;
    }
    return is_guarded && !is_for_heirs && !lineage->unknown_members &&
           !is_annotated(&property->file->tree, property->holder) &&
           !is_annotated(&decl->file->tree, decl->at) && !find_method(r->w, decl, "__get");
}

/* Where in a class and its ancestors a property may be set. */
typedef struct {
    bool in_constructor;
    bool in_public_method; /* One that is plain: not static, not magic, with no attribute. */
    bool elsewhere;
} writers;

static writers writers_of(const rule_context *r, const member *property) {
    const class_lineage *lineage = lineage_of(r->w, property->owner);
    const member *constructor = find_method(r->w, property->owner, "__construct");
    writers found = {0};
    for (uint32_t i = 0; i < lineage->ancestor_count; i++) {
        const syntax_tree *tree = &lineage->ancestors[i]->file->tree;
        EACH_CHILD (declared, child_at(lineage->ancestors[i]->at, CLASS_MEMBERS)) {
            if (!may_set(r, tree, declared, property, false))
                continue;
            slice name = declared->kind == N_METHOD
                             ? source_of(tree, child_at(declared, FUNCTION_NAME))
                             : slice_of("__");
            if (constructor && declared == constructor->at)
                found.in_constructor = true;
            else if (!slice_starts(name, "__") &&
                     !(declared->flags & (IS_STATIC | IS_PRIVATE | IS_PROTECTED)) &&
                     !child_at(declared, FUNCTION_ATTRIBUTES) && !is_making_method(name))
                found.in_public_method = true;
            else
                found.elsewhere = true;
        }
    }
    return found;
}

static bool is_read(const rule_context *r, const member *property) {
    const syntax *class = property->declaring->at;
    for (const syntax *at = class; at < next_sibling(class); at++)
        if (names_property(r->s, &property->file->tree, at, property))
            return true;
    return false;
}

static bool report_if_unset(rule_context *r, const member *property) {
    unsigned ways = follow_constructor(r->w, property, NULL).at_end;
    if ((ways & (WAY_SET | WAY_UNSET)) == WAY_SET || !has_visible_writers(r, property, ways))
        return false;
    writers found = writers_of(r, property);
    const char *title = member_title(r->w, property);
    if (property->declaring != property->owner)
        title = pool_format(r->s, &r->s->scratch, "$%s in %s", name_text(r->s, property->name),
                            class_title(r->w, property->owner));
    slice place = source_at(r, property->at);
    if (found.elsewhere)
        return false;
    if (starts_null(property))
        return !found.in_public_method && (ways & WAY_UNSET) && !is_ever_tested(r, property) &&
               (found.in_constructor || is_read(r, property)) &&
               report(r, WARNING, place, "%s stays null, which its @var rules out: %s", title,
                      found.in_constructor ? "some way through the constructor does not set it"
                                           : "nothing sets it");
    if (!found.in_constructor && !found.in_public_method)
        return report(r, WARNING, place, "nothing sets %s, so it can never be read", title);
    if (!(ways & WAY_UNSET) || is_ever_tested(r, property))
        return false;
    if (!found.in_public_method)
        return report(r, WARNING, place,
                      "some way through the constructor leaves %s unset, and nothing else sets it",
                      title);
    /* With the keyword, the finding is at the method that sets it. */
    return is_readonly(property) && !(property->flags & IS_READONLY) &&
           !allows_private_mutation(property) &&
           report(r, WARNING, place,
                  "%s is documented as readonly, but the constructor leaves it for a public method "
                  "to set",
                  title);
}

void check_ever_set(rule_context *r) {
    if (!starts_unset(r->member) && !is_documented_as_set(r->w, r->member))
        return;
    if (!is_trait(r->member->owner)) {
        report_if_unset(r, r->member);
        return;
    }
    for (const struct trait_user *user = r->member->owner->users; user; user = user->next) {
        const member *copy = own_member(r->w, user->decl, M_PROPERTY, r->member->key);
        if (copy && copy->at == r->member->at && !is_trait(user->decl) && report_if_unset(r, copy))
            return;
    }
}

/* ---- A read that comes too early ---- */

/* A descendant may have given any property a value, but a constructor that goes on to replace that
 * without looking at it has its statements in the wrong order. */
static void check_order(rule_context *r, const syntax *at, const member *property) {
    if (!is_in_method(r, "__construct") || r->here.owner != property->owner ||
        (facts_of(r, at)->flags & (F_QUIET | F_TESTED | F_WRITTEN)) ||
        tests_operands(r->parent->at, property))
        return;
    for (const enclosing *around = r->parent; around; around = around->outer)
        if (around->at->kind == N_ASSIGN &&
            names_property(r->s, &r->here.file->tree, around->at + 1, property))
            return;
    first_writes found = follow_constructor(r->w, property, at);
    if (found.at_node == WAY_UNSET && !found.is_node_optional &&
        is_set_by_constructor(r->w, property, NULL))
        report(r, WARNING, source_at(r, child_at(at, 1)),
               "%s is read before this constructor sets it", member_title(r->w, property));
}

void check_set_before_read(rule_context *r, const syntax *at, const member *property) {
    const class_decl *decl = property->owner;
    /* A descendant's constructor may set any other before it calls this one. */
    bool is_own =
        (property->flags & IS_PRIVATE) || is_readonly(property) || (decl->flags & IS_FINAL);
    if (starts_null(property) || (!is_own && starts_unset(property)))
        check_order(r, at, property);
    if (!r->member || r->member->kind != M_METHOD || !is_this(r, at + 1) || r->here.owner != decl ||
        !is_own || !starts_unset(property) || (facts_of(r, at)->flags & (F_QUIET | F_TESTED)) ||
        find_method(r->w, decl, "__get"))
        return;
    bool is_constructing = is_in_method(r, "__construct");
    first_writes found = follow_constructor(r->w, property, at);
    /* A method may well know, by some other state, that it is too early. */
    if (!(found.at_node & WAY_UNSET) || (found.at_node & WAY_UNKNOWN) ||
        (found.is_node_optional && (!is_constructing || found.at_node != WAY_UNSET)))
        return;
    const char *opening =
        pool_format(r->s, &r->s->scratch, "%s %s read before anything has set it",
                    member_title(r->w, property), found.at_node == WAY_UNSET ? "is" : "may be");
    if (!was_reported(r, opening))
        report(r, found.at_node == WAY_UNSET ? ERROR : WARNING, source_at(r, child_at(at, 1)),
               "%s%s", opening, is_constructing ? "" : ", when the constructor calls this method");
}
