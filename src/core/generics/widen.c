/* Widening goes only where a wider part makes a wider whole: not under `!`, into a callable's
 * parameters, or into a template argument that is not covariant. */
#include "core/generics/widen.h"

#include "core/generics/expand.h"
#include "core/inspect/rewrite.h"
#include "core/lattice/sets.h"
#include "core/world/world.h"

static ref widen_string(phlat_session *s, const element *type) {
    return make_flagged(s, PHLAT_KIND_STRING,
                        type->is.flags & ~(PHLAT_HAS_VALUE | PHLAT_FROM_LITERAL));
}

static ref widen_class_name(phlat_session *s, const element *type) {
    const class_info *info = world_class(s, type->is.folded);
    return make_flagged(s, PHLAT_KIND_CLASS_STRING, info ? info->kinds : PHLAT_NAMES_ANY);
}

static bool is_covariant_part(phlat_session *s, const element *owner, uint32_t index) {
    if (kind_of(owner->head.self) == PHLAT_KIND_CALLABLE)
        return index < PART_FIRST_PARAMETER;
    const class_info *info = world_class(s, owner->is.folded);
    return argument_variance(info, index, &owner->parts[index]) == VARIANCE_COVARIANT;
}

static ref widen_covariant_parts(rewriter *walk, const element *owner) {
    if (owner->head.count == 0)
        return owner->head.self;
    part *parts = SCRATCH(walk->s, part, owner->head.count);
    for (uint32_t i = 0; i < owner->head.count; i++) {
        parts[i] = owner->parts[i];
        if (is_covariant_part(walk->s, owner, i))
            parts[i].type = rewrite_type(walk, parts[i].type);
    }
    return remake_element(walk->s, owner->head.self, parts, owner->head.count);
}

static ref tidy_if_changed(phlat_session *s, ref from, ref to) {
    return from == to ? to : exact_tidy(s, to);
}

/* `int&!0` is two ranges by another name, so the excluded literals go too. */
static void drop_exclusion(rewriter *walk, ref *conjunct) {
    if (kind_of(*conjunct) != PHLAT_KIND_NEGATED)
        return;
    ref excluded = element_of(walk->s, *conjunct)->parts[0].type;
    if (!may_hold(walk->s, excluded, ~CELLS_SCALAR) && rewrite_type(walk, excluded) != excluded)
        *conjunct = PHLAT_MIXED;
}

static ref widen_conjuncts(rewriter *walk, const element *all) {
    ref *conjuncts = SCRATCH(walk->s, ref, all->head.count);
    for (uint32_t i = 0; i < all->head.count; i++) {
        conjuncts[i] = rewrite_type(walk, all->parts[i].type);
        drop_exclusion(walk, &conjuncts[i]);
    }
    return make_intersection(walk->s, conjuncts, all->head.count);
}

static ref widen_element(rewriter *walk, ref type) {
    const element *original = element_of(walk->s, type);
    switch (kind_of(type)) {
    case PHLAT_KIND_TRUE:
    case PHLAT_KIND_FALSE:
        return PHLAT_BOOL;
    case PHLAT_KIND_INT:
        return PHLAT_INT;
    case PHLAT_KIND_FLOAT:
        return PHLAT_FLOAT;
    case PHLAT_KIND_STRING:
        return widen_string(walk->s, original);
    case PHLAT_KIND_CLASS_STRING:
        return original->is.name ? widen_class_name(walk->s, original) : type;
    case PHLAT_KIND_OBJECT:
    case PHLAT_KIND_CALLABLE:
        return widen_covariant_parts(walk, original);
    case PHLAT_KIND_NEGATED:
    case PHLAT_KIND_TEMPLATE:
    case PHLAT_KIND_ALIAS:
        return type;
    case PHLAT_KIND_INTERSECTED:
        return tidy_if_changed(walk->s, type, widen_conjuncts(walk, original));
    default:
        return rewrite_parts(walk, type);
    }
}

static ref widen_members(rewriter *walk, ref type) {
    return tidy_if_changed(walk->s, type, rewrite_members(walk, type));
}

/* Tidying may write `'0'`, which among keys would be read as `0`. */
static void keep_keys(rewriter *walk, const part *from, part *to) {
    if (!from->key && type_has(walk->s, to->type, IS_DECIMAL))
        to->type = from->type;
}

ref widen_type(phlat_session *s, ref type) {
    arena_mark mark = arena_save(&s->scratch);
    ref result =
        rewrite_type(&(rewriter){s, widen_element, keep_keys, .members = widen_members}, type);
    arena_restore(&s->scratch, mark);
    return result;
}

phlat_status phlat_widen(phlat_session *session, phlat_type type, phlat_type *out) {
    SESSION_TRY(session);
    ref expanded = expand_operand(session, ref_checked(session, type));
    *out = handle_like(type, widen_type(session, expanded));
    return SESSION_DONE(session);
}
