#include "core/generics/specialise.h"

#include "core/generics/expand.h"
#include "core/generics/project.h"
#include "core/inspect/rewrite.h"
#include "core/lattice/sets.h"

typedef struct {
    phlat_session *s;
    const class_info *ancestor;
    uint32_t bounds_opened;
} search;

static bool is_chosen(const binding *argument) {
    return !(argument->flow & PHLAT_FLOW_TEMPLATE_DEFAULT);
}

/* Makes a range of an argument with call-site variance. `chosen` has the template's bound. */
static void bind_range(phlat_session *s, const class_info *info, uint32_t index,
                       const part *argument, binding *chosen) {
    bool any = argument_is_any(info, index, argument);
    if (!any && variance_of(info, index) != VARIANCE_INVARIANT) {
        chosen->type = argument->type;
        return;
    }
    chosen->least =
        !any && argument->flags == PHLAT_PART_CONTRAVARIANT ? argument->type : PHLAT_NEVER;
    if (!any && argument->flags == PHLAT_PART_COVARIANT)
        chosen->type = exact_meet(s, argument->type, chosen->type);
}

/* Binds a class's templates to the first `count` of `given`, and the rest to their bounds or, with
 * `use_defaults`, their defaults. Those may name the templates before them. */
static binding *bind_templates(phlat_session *s, const class_info *info, const part *given,
                               uint32_t count, bool use_defaults) {
    binding *bindings = SCRATCH(s, binding, info->template_count);
    for (uint32_t i = 0; i < info->template_count; i++) {
        bindings[i] = binding_for(s, info->templates[i].type, PHLAT_MIXED);
        bindings[i].flow = i < count ? given[i].flow : PHLAT_FLOW_TEMPLATE_DEFAULT;
        if (i < count && !given[i].flags)
            bindings[i].type = given[i].type;
    }
    for (uint32_t i = 0; i < info->template_count; i++) {
        if (i < count && !given[i].flags)
            continue;
        const template_info *declared = &info->templates[i];
        ref fill =
            i >= count && use_defaults && declared->fallback ? declared->fallback : declared->bound;
        bindings[i].type =
            expand_substituting(s, fill, (binding_span){bindings, info->template_count});
        if (i < count)
            bind_range(s, info, i, &given[i], &bindings[i]);
    }
    return bindings;
}

static binding *bind_to_bounds(const search *find) {
    return bind_templates(find->s, find->ancestor, NULL, 0, false);
}

static bool has_range(binding_span bindings) {
    for (uint32_t i = 0; i < bindings.count; i++)
        if (bindings.at[i].least)
            return true;
    return false;
}

static ref least_of(const binding *argument) {
    return argument->least ? argument->least : argument->type;
}

static void set_least(binding *argument, ref least) {
    argument->least = least == argument->type ? 0 : least;
}

/* The argument of a union or of an intersection. Where either is a range, so is the result. */
static void combine(phlat_session *s, binding *all, const binding *next, variance direction,
                    bool united) {
    if (!all->least && !next->least) {
        all->type = (united == (direction == VARIANCE_CONTRAVARIANT) ? exact_meet : exact_join)(
            s, all->type, next->type);
        return;
    }
    const binding *sides[] = {all, next};
    ref least[2], most[2];
    for (int i = 0; i < 2; i++) {
        bool plain = !sides[i]->least;
        least[i] = plain && direction == VARIANCE_COVARIANT ? PHLAT_NEVER : least_of(sides[i]);
        most[i] = plain && direction == VARIANCE_CONTRAVARIANT ? PHLAT_MIXED : sides[i]->type;
    }
    all->type = (united ? exact_join : exact_meet)(s, most[0], most[1]);
    set_least(all, (united ? exact_meet : exact_join)(s, least[0], least[1]));
}

static binding *arguments_of_class(const search *find, const element *instance) {
    phlat_session *s = find->s;
    const class_info *info = world_class(s, instance->is.folded);
    const ancestor_info *path = info ? class_ancestor(info, find->ancestor->folded) : NULL;
    if (!path)
        return NULL;
    binding *own = bind_templates(s, info, instance->parts, instance->head.count, true);
    if (info == find->ancestor)
        return own;
    binding_span inner = {own, info->template_count};
    uint32_t count = find->ancestor->template_count;
    binding *inherited = bind_templates(s, find->ancestor, path->arguments, count, true);
    for (uint32_t i = 0; i < count; i++) {
        const binding *passed_on = binding_find(s, inner, inherited[i].type);
        inherited[i].flow |= passed_on ? passed_on->flow : 0;
        ref declared = inherited[i].type;
        inherited[i].type = expand_substituting(s, declared, inner);
        if (has_range(inner))
            set_least(
                &inherited[i],
                expand_in(s, declared, &(expand_scope){inner, .tidy = true, .written = true}));
    }
    return inherited;
}

static binding *arguments_of(search *find, ref instance);

/* Any of the members may be the one, so what is read from it is the union, and what can be written
 * to it is the meet. */
static binding *arguments_of_union(search *find, ref_span members) {
    phlat_session *s = find->s;
    binding *all = NULL;
    for (uint32_t i = 0; i < members.count; i++) {
        if (!may_hold(s, members.at[i], CELL_OBJECT))
            continue;
        binding *next = arguments_of(find, members.at[i]);
        next = next ? next : bind_to_bounds(find);
        for (uint32_t j = 0; all && j < find->ancestor->template_count; j++) {
            combine(s, &all[j], &next[j], variance_of(find->ancestor, j), true);
            all[j].flow |= next[j].flow;
        }
        all = all ? all : next;
    }
    return all;
}

/* Every conjunct tells the truth; an argument that somebody chose says more than a default. */
static binding *arguments_of_intersection(search *find, const element *conjuncts) {
    binding *all = NULL;
    for (uint32_t i = 0; i < conjuncts->head.count; i++) {
        binding *next = arguments_of(find, conjuncts->parts[i].type);
        for (uint32_t j = 0; all && next && j < find->ancestor->template_count; j++) {
            if (is_chosen(&all[j]) && is_chosen(&next[j]))
                combine(find->s, &all[j], &next[j], variance_of(find->ancestor, j), false);
            else if (is_chosen(&next[j]))
                all[j] = next[j];
        }
        all = all ? all : next;
    }
    return all;
}

/* NULL if the instance says nothing about the ancestor. */
static binding *arguments_of(search *find, ref instance) {
    phlat_session *s = find->s;
    if (kind_of(instance) == KIND_UNION)
        return arguments_of_union(find, members_of(s, instance));
    const element *type = element_of(s, instance);
    switch (kind_of(instance)) {
    case PHLAT_KIND_OBJECT:
    case PHLAT_KIND_ENUM:
        return arguments_of_class(find, type);
    case PHLAT_KIND_INTERSECTED:
        return arguments_of_intersection(find, type);
    case PHLAT_KIND_ITERABLE:
        return find->ancestor == world_traversable(s)
                   ? bind_templates(s, find->ancestor, type->parts, type->head.count, false)
                   : NULL;
    case PHLAT_KIND_ALIAS:
        return is_recursive_alias(s, instance) ? arguments_of(find, unfold_aliases(s, instance))
                                               : NULL;
    case PHLAT_KIND_TEMPLATE:
        return find->bounds_opened++ < MAX_BOUNDS_OPENED
                   ? arguments_of(find, template_bound(s, type))
                   : NULL;
    default:
        return NULL;
    }
}

binding_span specialise_class(phlat_session *s, ref instance, const class_info *ancestor) {
    if (ancestor->template_count == 0)
        return (binding_span){0};
    search find = {s, ancestor};
    const binding *found = arguments_of(&find, instance);
    return (binding_span){found ? found : bind_to_bounds(&find), ancestor->template_count};
}

const class_info *class_required(phlat_session *s, ref name) {
    const class_info *info = world_class(s, name_fold(s, name));
    if (!info)
        session_fail(s, PHLAT_ERR_WORLD, "unknown class %s", string_bytes(s, name).at);
    return info;
}

ref specialise_template(phlat_session *s, ref instance, ref class_name, ref template_name,
                        phlat_report *report) {
    const class_info *info = class_required(s, class_name);
    for (uint32_t i = 0; i < info->template_count; i++) {
        if (info->templates[i].name != template_name)
            continue;
        arena_mark mark = arena_save(&s->scratch);
        binding argument = specialise_class(s, instance, info).at[i];
        arena_restore(&s->scratch, mark);
        *report = (phlat_report){.causes = is_chosen(&argument) ? 0 : PHLAT_CAUSE_TEMPLATE_DEFAULT};
        return variance_of(info, i) == VARIANCE_CONTRAVARIANT ? least_of(&argument) : argument.type;
    }
    session_fail(s, PHLAT_ERR_WORLD, "%s has no template %s", string_bytes(s, info->name).at,
                 string_bytes(s, template_name).at);
}

ref specialise_member(phlat_session *s, ref instance, const class_info *owner, ref declared) {
    arena_mark mark = arena_save(&s->scratch);
    ref_span members = members_of(s, unfold_aliases(s, instance));
    ref result = PHLAT_NEVER;
    for (uint32_t i = 0; i < members.count; i++) {
        ref receiver = members.at[i];
        if (!may_hold(s, receiver, CELL_OBJECT))
            continue;
        expand_scope scope = {specialise_class(s, receiver, owner), .self = owner->type,
                              .receiver = receiver, .tidy = true};
        ref one = expand_in(s, declared, &scope);
        result = result == PHLAT_NEVER ? one : exact_join(s, result, one);
    }
    arena_restore(&s->scratch, mark);
    return result;
}

bool instance_descends(phlat_session *s, ref type, const class_info *ancestor) {
    if (!is_class_kind(type))
        return may_hold(s, type, CELL_OBJECT) && exact_within(s, type, ancestor->type);
    const class_info *info = world_class(s, element_of(s, type)->is.folded);
    return info && class_ancestor(info, ancestor->folded);
}

static ref fill_defaults(rewriter *walk, ref type) {
    phlat_session *s = walk->s;
    type = rewrite_parts(walk, type);
    if (kind_of(type) != PHLAT_KIND_OBJECT)
        return type;
    const element *object = element_of(s, type);
    const class_info *info = world_class(s, object->is.folded);
    if (!info || object->head.count >= info->template_count)
        return type;
    const binding *all = bind_templates(s, info, object->parts, object->head.count, true);
    part *parts = SCRATCH(s, part, info->template_count);
    for (uint32_t i = 0; i < info->template_count; i++)
        parts[i] = i < object->head.count ? object->parts[i]
                                          : (part){.type = all[i].type, .flow = all[i].flow};
    return remake_element(s, type, parts, info->template_count);
}

ref specialise_defaults(phlat_session *s, ref type) {
    return rewrite_type(&(rewriter){s, fill_defaults, .traits = HAS_CLASS}, type);
}
