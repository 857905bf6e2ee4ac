#include "core/generics/project.h"

#include "core/generics/expand_type.h"
#include "core/lattice/sets.h"

static ref project(phlat_session *s, projection *rule, ref type);

static ref project_union(phlat_session *s, projection *rule, ref type) {
    ref_span members = members_of(s, type);
    ref *results = SCRATCH(s, ref, members.count);
    for (uint32_t i = 0; i < members.count; i++)
        results[i] = project(s, rule, members.at[i]);
    return make_union(s, results, members.count);
}

static ref project_intersection(phlat_session *s, projection *rule, const element *all) {
    ref result = project(s, rule, all->parts[0].type);
    for (uint32_t i = 1; i < all->head.count; i++)
        result = exact_meet(s, result, project(s, rule, all->parts[i].type));
    return result;
}

static ref project_bound(phlat_session *s, projection *rule, const element *variable) {
    bool was_within = rule->within_bound;
    rule->within_bound = true;
    bool may_open = rule->bounds_opened++ < MAX_BOUNDS_OPENED;
    ref result = project(s, rule, may_open ? template_bound(s, variable) : PHLAT_MIXED);
    rule->within_bound = was_within;
    return result;
}

static ref project(phlat_session *s, projection *rule, ref type) {
    switch (kind_of(type)) {
    case PHLAT_KIND_NEVER:
        return type;
    case KIND_UNION:
        return project_union(s, rule, type);
    case PHLAT_KIND_ALIAS:
        if (is_recursive_alias(s, type))
            return project(s, rule, unfold_aliases(s, type));
        break;
    case PHLAT_KIND_TEMPLATE:
        return project_bound(s, rule, element_of(s, type));
    case PHLAT_KIND_INTERSECTED:
        if (rule->whole_objects && node_of(s, type)->may == CELL_OBJECT)
            break;
        return project_intersection(s, rule, element_of(s, type));
    default:
        break;
    }
    return rule->element(s, rule, type);
}

ref project_type(phlat_session *s, projection rule, ref type) {
    arena_mark mark = arena_save(&s->scratch);
    ref result = project(s, &rule, type);
    arena_restore(&s->scratch, mark);
    return result;
}
