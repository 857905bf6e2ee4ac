#include "core/generics/capture.h"

#include "core/inspect/inspect.h"
#include "core/inspect/rewrite.h"
#include "core/lattice/sets.h"

/* The skolem number of a captured template. Those of the solver are positive. */
enum { CAPTURED = -1 };

ref capture_binding(phlat_session *s, const binding *range) {
    payload is = {.name = range->name, .member = range->owner, .lo = CAPTURED};
    return make_either(s, range->least,
                       make_element(s, PHLAT_KIND_TEMPLATE, is, &(part){range->type}, 1));
}

/* One of a pair, which walk in opposite directions. */
typedef struct releaser {
    rewriter walk;
    bool widest;
    struct releaser *opposite;
} releaser;

static bool is_captured(void *session, phlat_element type) {
    return kind_of(type) == PHLAT_KIND_TEMPLATE && element_of(session, type)->is.lo == CAPTURED;
}

static bool has_captured(phlat_session *s, ref type) {
    return inspect_any(s, type, HAS_TEMPLATE, is_captured, s);
}

/* An invariant argument can only be widened, to a range. Returns false if that will not do. */
static bool release_invariant(releaser *self, part *argument) {
    ref most = rewrite_type(&self->walk, argument->type);
    if (most == argument->type)
        return true;
    ref least = rewrite_type(&self->opposite->walk, argument->type);
    *argument = least != PHLAT_NEVER && most == PHLAT_MIXED
                    ? (part){least, .flags = PHLAT_PART_CONTRAVARIANT}
                    : (part){most, .flags = most == PHLAT_MIXED ? PHLAT_PART_ANY_ARGUMENT
                                                                : PHLAT_PART_COVARIANT};
    return self->widest;
}

static variance variance_of_part(phlat_session *s, const element *whole, uint32_t index) {
    switch (kind_of(whole->head.self)) {
    case PHLAT_KIND_NEGATED:
        return VARIANCE_CONTRAVARIANT;
    case PHLAT_KIND_CALLABLE:
        return index < PART_FIRST_PARAMETER ? VARIANCE_COVARIANT : VARIANCE_CONTRAVARIANT;
    case PHLAT_KIND_OBJECT:
    case PHLAT_KIND_REFERENCE:
        return argument_variance(world_class(s, whole->is.folded), index, &whole->parts[index]);
    default:
        return VARIANCE_COVARIANT;
    }
}

static ref release_element(rewriter *walk, ref type) {
    releaser *self = (releaser *)walk;
    phlat_session *s = walk->s;
    const element *whole = element_of(s, type);
    if (is_captured(s, type))
        return self->widest ? rewrite_type(walk, whole->parts[0].type) : PHLAT_NEVER;
    if (kind_of(type) == PHLAT_KIND_ALIAS && has_captured(s, type))
        return self->widest ? PHLAT_MIXED : PHLAT_NEVER;
    part *parts = SCRATCH(s, part, whole->head.count);
    for (uint32_t i = 0; i < whole->head.count; i++) {
        parts[i] = whole->parts[i];
        variance direction = variance_of_part(s, whole, i);
        if (direction != VARIANCE_INVARIANT)
            parts[i].type = rewrite_type(
                direction == VARIANCE_COVARIANT ? walk : &self->opposite->walk, parts[i].type);
        else if (!release_invariant(self, &parts[i]))
            return PHLAT_NEVER;
    }
    return remake_element(s, type, parts, whole->head.count);
}

static ref release_members(rewriter *walk, ref type) {
    ref result = rewrite_members(walk, type);
    return result == type || type_has(walk->s, result, HAS_UNRESOLVED)
               ? result
               : exact_tidy(walk->s, result);
}

ref capture_release(phlat_session *s, ref type, bool widest) {
    rewriter walk = {s, release_element, .members = release_members, .traits = HAS_TEMPLATE};
    releaser pair[2] = {{walk, widest, &pair[1]}, {walk, !widest, &pair[0]}};
    return rewrite_type(&pair[0].walk, type);
}
