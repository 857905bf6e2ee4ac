/* Standin: walks a parameter's type and an argument's together, and records a bound wherever the
 * parameter has a template. Where the two do not line up, it records nothing. */
#include "core/generics/standin.h"

#include "core/generics/derive.h"
#include "core/generics/specialise.h"
#include "core/lattice/sets.h"

enum {
    MAX_STEPS = 1 << 20,
    MAX_OPEN_BOUNDS = 3, /* A bound may name its own template: `T of Comparable<T>`. */
    MAX_OPEN_ALIASES = 64
};

static unsigned flipped(unsigned how) {
    return (how & ~(LOWER | UPPER)) | (how & LOWER ? UPPER : 0) | (how & UPPER ? LOWER : 0);
}

static unsigned under(unsigned how, variance position) {
    if (position == VARIANCE_INVARIANT)
        return how | LOWER | UPPER;
    return position == VARIANCE_COVARIANT ? how : flipped(how);
}

static unsigned assumed_if(uint16_t flow) {
    return flow & PHLAT_FLOW_TEMPLATE_DEFAULT ? ASSUMED : 0;
}

/* ---- One structure against another. Each returns whether the two line up. ---- */

static bool align_collections(standin *w, const element *parameter, ref argument, unsigned how) {
    phlat_session *s = w->s;
    bool wants_array = is_array_kind(parameter->head.self);
    ref collection = collection_of(s, argument);
    if (!collection || (wants_array && !may_hold(s, argument, CELLS_ARRAY)))
        return false;
    const element *given = element_of(s, collection);
    for (uint32_t i = PART_FIRST_ENTRY; i < parameter->head.count; i++) {
        const part *entry = &parameter->parts[i];
        const part *found = is_array_kind(collection) ? find_entry(s, given, entry->key) : NULL;
        if (found || exact_overlaps(s, entry->key, given->parts[PART_KEY].type))
            standin_walk(w, entry->type, (found ? found : &given->parts[PART_VALUE])->type, how);
    }
    const element *named = wants_array ? parameter : NULL;
    standin_walk(w, parameter->parts[PART_KEY].type, collection_keys(s, collection, named),
                 how | assumed_if(given->parts[PART_KEY].flow));
    standin_walk(w, parameter->parts[PART_VALUE].type, collection_values(s, collection, named),
                 how | assumed_if(given->parts[PART_VALUE].flow));
    return true;
}

/* The ends of a range that is the argument's lie within those of the parameter's. */
static void align_ranges(standin *w, const binding *wanted, const binding *given, variance position,
                         unsigned how) {
    if (position != VARIANCE_CONTRAVARIANT)
        standin_walk(w, wanted->type, given->type, how);
    /* A plain invariant argument can only be met by capturing the range, whose most it then gets.
     */
    if (position == VARIANCE_CONTRAVARIANT || (position == VARIANCE_INVARIANT && wanted->least))
        standin_walk(w, wanted->least ? wanted->least : wanted->type,
                     given->least ? given->least : given->type, flipped(how));
}

/* Compares the arguments that both sides give to `common`, a class-like that both descend from. */
static void align_arguments(standin *w, ref parameter, ref argument, const class_info *common,
                            unsigned how) {
    binding_span wanted = specialise_class(w->s, parameter, common);
    binding_span given = specialise_class(w->s, argument, common);
    for (uint32_t i = 0; i < wanted.count; i++) {
        variance position = common->templates[i].variance;
        if (assumed_if(wanted.at[i].flow))
            continue;
        if (wanted.at[i].least || given.at[i].least)
            align_ranges(w, &wanted.at[i], &given.at[i], position,
                         how | assumed_if(given.at[i].flow));
        else
            standin_walk(w, wanted.at[i].type, given.at[i].type,
                         under(how, position) | assumed_if(given.at[i].flow));
    }
}

/* A class that the world does not declare has no ancestors, and its arguments are invariant. */
static bool align_undeclared(standin *w, const element *parameter, ref argument, unsigned how) {
    const element *given = element_of(w->s, argument);
    if (kind_of(argument) != PHLAT_KIND_OBJECT || given->is.folded != parameter->is.folded)
        return false;
    for (uint32_t i = 0; i < parameter->head.count && i < given->head.count; i++) {
        const part *wanted = &parameter->parts[i], *have = &given->parts[i];
        variance position = argument_variance(NULL, i, wanted->flags ? wanted : have);
        standin_walk(w, wanted->type, have->type, under(how, position) | assumed_if(have->flow));
    }
    return true;
}

static bool align_objects(standin *w, const element *parameter, ref argument, unsigned how) {
    phlat_session *s = w->s;
    const class_info *wanted = world_class(s, parameter->is.folded);
    if (!wanted || wanted->template_count == 0)
        return align_undeclared(w, parameter, argument, how);
    const class_info *common = NULL;
    if (instance_descends(s, argument, wanted))
        common = wanted;
    else if (kind_of(argument) == PHLAT_KIND_ITERABLE)
        common = world_traversable(s);
    else if ((how & UPPER) && kind_of(argument) == PHLAT_KIND_OBJECT)
        common = world_class(s, element_of(s, argument)->is.folded);
    if (!common || !class_ancestor(wanted, common->folded))
        return false;
    align_arguments(w, parameter->head.self, argument, common, how);
    return true;
}

static bool align_shapes(standin *w, const element *parameter, ref argument, unsigned how) {
    bool aligned = false;
    for (uint32_t i = 0; i < parameter->head.count; i++) {
        ref given = property_of(w->s, argument, parameter->parts[i].key);
        if (given)
            standin_walk(w, parameter->parts[i].type, given, how);
        aligned |= given != 0;
    }
    return aligned;
}

/* The parameter of a signature that takes the argument at `index` of its parts, or NULL. */
static const part *parameter_at(const element *signature, uint32_t index) {
    if (index < signature->head.count)
        return &signature->parts[index];
    const part *last = &signature->parts[signature->head.count - 1];
    return last->flags & PHLAT_PART_VARIADIC ? last : NULL;
}

static bool align_callables(standin *w, const element *parameter, ref argument, unsigned how) {
    const element *given = element_of(w->s, argument);
    if (kind_of(argument) != PHLAT_KIND_CALLABLE || given->head.count == 0)
        return false;
    ref returned = given->parts[PART_RETURN].type;
    ref thrown = given->parts[PART_THROWS].type;
    standin_walk(w, parameter->parts[PART_RETURN].type,
                 returned == PHLAT_VOID ? PHLAT_NULL : returned, how);
    standin_walk(w, parameter->parts[PART_THROWS].type, thrown,
                 thrown == PHLAT_MIXED ? how | ASSUMED : how);
    for (uint32_t i = PART_FIRST_PARAMETER; i < parameter->head.count || i < given->head.count;
         i++) {
        const part *passed = parameter_at(parameter, i), *taken = parameter_at(given, i);
        if (passed && taken)
            standin_walk(w, passed->type, taken->type, flipped(how));
    }
    return true;
}

static bool align_class_strings(standin *w, const element *parameter, ref argument, unsigned how) {
    phlat_session *s = w->s;
    bool names_class = is_string_literal(s, argument) && world_class(s, name_fold(s, argument));
    if (kind_of(argument) != PHLAT_KIND_CLASS_STRING && !names_class)
        return false;
    ref instances = derive_instances(s, argument);
    standin_walk(w, parameter->parts[0].type, instances,
                 instances == PHLAT_OBJECT ? how | ASSUMED : how);
    return true;
}

static bool align_directly(standin *w, const element *parameter, ref argument, unsigned how) {
    switch (kind_of(parameter->head.self)) {
    case PHLAT_KIND_ARRAY:
    case PHLAT_KIND_LIST:
    case PHLAT_KIND_ITERABLE:
        return align_collections(w, parameter, argument, how);
    case PHLAT_KIND_OBJECT:
        return align_objects(w, parameter, argument, how);
    case PHLAT_KIND_OBJECT_SHAPE:
        return align_shapes(w, parameter, argument, how);
    case PHLAT_KIND_CALLABLE:
        return align_callables(w, parameter, argument, how);
    case PHLAT_KIND_CLASS_STRING:
        return align_class_strings(w, parameter, argument, how);
    case PHLAT_KIND_NEGATED:
        if (kind_of(argument) != PHLAT_KIND_NEGATED)
            return false;
        standin_walk(w, parameter->parts[0].type, element_of(w->s, argument)->parts[0].type,
                     flipped(how));
        return true;
    default:
        return false;
    }
}

/* An argument that is a template lines up as its bound does, and an intersection as the first of
 * its conjuncts that can. */
bool standin_align(standin *w, ref parameter, ref argument, unsigned how) {
    phlat_session *s = w->s;
    bool aligned = false;
    argument = unfold_aliases(s, argument);
    if (kind_of(argument) == KIND_UNION) {
        ref_span members = members_of(s, argument);
        for (uint32_t i = 0; i < members.count; i++)
            aligned |= standin_align(w, parameter, members.at[i], how);
        return aligned;
    }
    if (++w->steps > MAX_STEPS)
        session_fail(s, PHLAT_ERR_LIMIT, "inference takes more than %d steps", MAX_STEPS);
    if (align_directly(w, element_of(s, parameter), argument, how))
        return true;
    const element *given = element_of(s, argument);
    if (kind_of(argument) == PHLAT_KIND_TEMPLATE && (how & LOWER) &&
        w->open_bounds < MAX_OPEN_BOUNDS) {
        w->open_bounds++;
        aligned = standin_align(w, parameter, template_bound(s, given), how & ~UPPER);
        w->open_bounds--;
    }
    if (kind_of(argument) == PHLAT_KIND_INTERSECTED)
        for (uint32_t i = 0; i < given->head.count && !aligned; i++)
            aligned = standin_align(w, parameter, given->parts[i].type, how);
    return aligned;
}

/* ---- The walk ---- */

/* A lower bound also says something of the templates in the template's own bound. */
static void walk_template(standin *w, ref parameter, ref argument, unsigned how) {
    if (!standin_infers(w, parameter) || ((how & ASSUMED) && !(how & LOWER)))
        return;
    uint32_t index = infer_variable(w->s, w->call, parameter);
    inferred_bound bound = {index,
                            how & BLIND ? PHLAT_MIXED : argument,
                            how & ASSUMED ? LOWER : how & (LOWER | UPPER),
                            (how & ASSUMED) != 0,
                            w->choice,
                            w->alternative};
    infer_add(w->s, w->call, bound);
    if (!(how & LOWER) || (how & BLIND) || w->open_bounds >= MAX_OPEN_BOUNDS)
        return;
    ref declared = expand_operand(w->s, infer_declared_bound(w->s, w->call->variables.at[index]));
    infer_notice(w->s, w->call, declared);
    w->open_bounds++;
    standin_walk(w, declared, argument, how & ~UPPER);
    w->open_bounds--;
}

/* What an opaque argument, such as `mixed` or a bare `callable`, may hold is not known. */
void standin_walk_blindly(standin *w, ref parameter, ref argument, unsigned how) {
    if ((how & LOWER) && !(how & BLIND) && exact_overlaps(w->s, argument, parameter))
        standin_walk(w, parameter, parameter, (how & ~UPPER) | ASSUMED | BLIND);
}

/* Whether at most one member of `argument` could hold `parameter`. */
static bool has_one_holder(const phlat_session *s, ref parameter, ref argument) {
    ref_span members = members_of(s, argument);
    uint32_t holders = 0;
    for (uint32_t i = 0; i < members.count; i++)
        holders += may_hold(s, members.at[i], node_of(s, parameter)->may);
    return holders <= 1;
}

static void walk_structure(standin *w, ref parameter, ref argument, unsigned how) {
    argument = unfold_aliases(w->s, argument);
    if (!(how & LOWER) && !has_one_holder(w->s, parameter, argument)) {
        standin_choose_holder(w, parameter, argument, how);
        return;
    }
    ref_span members = members_of(w->s, argument);
    for (uint32_t i = 0; i < members.count; i++)
        if (!standin_align(w, parameter, members.at[i], how))
            standin_walk_blindly(w, parameter, members.at[i], how);
}

/* Two recursive types come back to where they were, and have then said all. */
static void walk_recursive(standin *w, ref parameter, ref argument, unsigned how) {
    const ref step[] = {parameter, argument, how};
    ref_list *path = &w->unfolded;
    for (uint32_t i = 0; i < path->count; i += 3)
        if (memcmp(path->at + i, step, sizeof step) == 0)
            return;
    if (path->count == 3 * MAX_OPEN_ALIASES)
        return;
    for (int i = 0; i < 3; i++)
        ref_list_push(w->s, path, step[i]);
    standin_walk(w, unfold_aliases(w->s, parameter), argument, how);
    path->count -= 3;
}

void standin_walk(standin *w, ref parameter, ref argument, unsigned how) {
    if (!type_has(w->s, parameter, HAS_TEMPLATE))
        return;
    if (unfold_aliases(w->s, parameter) != parameter) {
        walk_recursive(w, parameter, argument, how);
    } else if (kind_of(parameter) == KIND_UNION) {
        standin_walk_union(w, parameter, argument, how);
    } else if (kind_of(parameter) == PHLAT_KIND_TEMPLATE) {
        walk_template(w, parameter, argument, how);
    } else if (kind_of(parameter) != PHLAT_KIND_INTERSECTED) {
        walk_structure(w, parameter, argument, how);
    } else if (how & LOWER) {
        const element *all = element_of(w->s, parameter);
        for (uint32_t i = 0; i < all->head.count; i++)
            standin_walk(w, all->parts[i].type, argument, how & ~UPPER);
    }
}

void infer_standin(phlat_session *s, inference *call, ref parameter, ref argument) {
    infer_notice(s, call, parameter);
    ref expanded = expand_operand(s, parameter);
    infer_notice(s, call, expanded);
    standin_walk(&(standin){s, call}, expanded, expand_operand(s, argument), LOWER);
}
