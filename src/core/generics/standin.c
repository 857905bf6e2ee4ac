/* Standin: walks a parameter's type and an argument's together, and records a bound wherever the
 * parameter has a template. Where the two do not line up, it records nothing. */
#include "core/generics/derive.h"
#include "core/generics/infer.h"
#include "core/generics/specialise.h"
#include "core/inspect/inspect.h"
#include "core/lattice/sets.h"

/* How the two sides relate at a place in the walk. Both of the first two together are equality. */
enum {
    LOWER = PHLAT_BOUND_LOWER, /* The argument lies within the parameter. */
    UPPER = PHLAT_BOUND_UPPER, /* The parameter lies within the argument. */
    ASSUMED = 4,               /* Nobody chose this part of the argument. */
    BLIND = 8 /* The argument is opaque here, like `mixed`, so the parameter is walked alone. */
};

enum {
    MAX_STEPS = 1 << 20,
    MAX_OPEN_BOUNDS = 3 /* A bound may name its own template: `T of Comparable<T>`. */
};

typedef struct {
    phlat_session *s;
    inference *call;
    uint32_t steps, open_bounds;
} standin;

static void walk(standin *w, ref parameter, ref argument, unsigned how);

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

static bool is_inferred(void *user, phlat_element type) {
    const standin *w = user;
    return infer_variable(w->s, w->call, type) < w->call->variables.count;
}

static bool mentions_inferred(standin *w, ref type) {
    return inspect_any(w->s, type, HAS_TEMPLATE, is_inferred, w);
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
            walk(w, entry->type, (found ? found : &given->parts[PART_VALUE])->type, how);
    }
    const element *named = wants_array ? parameter : NULL;
    walk(w, parameter->parts[PART_KEY].type, collection_keys(s, collection, named),
         how | assumed_if(given->parts[PART_KEY].flow));
    walk(w, parameter->parts[PART_VALUE].type, collection_values(s, collection, named),
         how | assumed_if(given->parts[PART_VALUE].flow));
    return true;
}

/* Compares the arguments that both sides give to `common`, a class-like that both descend from. */
static void align_arguments(standin *w, ref parameter, ref argument, const class_info *common,
                            unsigned how) {
    binding_span wanted = specialise_class(w->s, parameter, common);
    binding_span given = specialise_class(w->s, argument, common);
    for (uint32_t i = 0; i < wanted.count; i++)
        if (!assumed_if(wanted.at[i].flow))
            walk(w, wanted.at[i].type, given.at[i].type,
                 under(how, common->templates[i].variance) | assumed_if(given.at[i].flow));
}

/* A class that the world does not declare has no ancestors, and its arguments are invariant. */
static bool align_undeclared(standin *w, const element *parameter, ref argument, unsigned how) {
    const element *given = element_of(w->s, argument);
    if (kind_of(argument) != PHLAT_KIND_OBJECT || given->is.folded != parameter->is.folded)
        return false;
    for (uint32_t i = 0; i < parameter->head.count && i < given->head.count; i++)
        walk(w, parameter->parts[i].type, given->parts[i].type,
             how | LOWER | UPPER | assumed_if(given->parts[i].flow));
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
            walk(w, parameter->parts[i].type, given, how);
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
    walk(w, parameter->parts[PART_RETURN].type, returned == PHLAT_VOID ? PHLAT_NULL : returned,
         how);
    walk(w, parameter->parts[PART_THROWS].type, thrown,
         thrown == PHLAT_MIXED ? how | ASSUMED : how);
    for (uint32_t i = PART_FIRST_PARAMETER; i < parameter->head.count || i < given->head.count;
         i++) {
        const part *passed = parameter_at(parameter, i), *taken = parameter_at(given, i);
        if (passed && taken)
            walk(w, passed->type, taken->type, flipped(how));
    }
    return true;
}

static bool align_class_strings(standin *w, const element *parameter, ref argument, unsigned how) {
    phlat_session *s = w->s;
    bool names_class = is_string_literal(s, argument) && world_class(s, name_fold(s, argument));
    if (kind_of(argument) != PHLAT_KIND_CLASS_STRING && !names_class)
        return false;
    ref instances = derive_instances(s, argument);
    walk(w, parameter->parts[0].type, instances, instances == PHLAT_OBJECT ? how | ASSUMED : how);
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
        walk(w, parameter->parts[0].type, element_of(w->s, argument)->parts[0].type, flipped(how));
        return true;
    default:
        return false;
    }
}

/* An argument that is a template lines up as its bound does, and an intersection as the first of
 * its conjuncts that can. */
static bool align(standin *w, ref parameter, ref argument, unsigned how) {
    phlat_session *s = w->s;
    bool aligned = false;
    if (kind_of(argument) == KIND_UNION) {
        ref_span members = members_of(s, argument);
        for (uint32_t i = 0; i < members.count; i++)
            aligned |= align(w, parameter, members.at[i], how);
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
        aligned = align(w, parameter, template_bound(s, given), how & ~UPPER);
        w->open_bounds--;
    }
    if (kind_of(argument) == PHLAT_KIND_INTERSECTED)
        for (uint32_t i = 0; i < given->head.count && !aligned; i++)
            aligned = align(w, parameter, given->parts[i].type, how);
    return aligned;
}

/* ---- The walk ---- */

/* A lower bound also says something of the templates in the template's own bound. */
static void walk_template(standin *w, ref parameter, ref argument, unsigned how) {
    if (!is_inferred(w, parameter) || ((how & ASSUMED) && !(how & LOWER)))
        return;
    uint32_t index = infer_variable(w->s, w->call, parameter);
    inferred_bound bound = {index, how & BLIND ? PHLAT_MIXED : argument,
                            how & ASSUMED ? LOWER : how & (LOWER | UPPER), (how & ASSUMED) != 0};
    infer_add(w->s, w->call, bound);
    if (!(how & LOWER) || (how & BLIND) || w->open_bounds >= MAX_OPEN_BOUNDS)
        return;
    ref declared = expand_operand(w->s, infer_declared_bound(w->s, w->call->variables.at[index]));
    infer_notice(w->s, w->call, declared);
    w->open_bounds++;
    walk(w, declared, argument, how & ~UPPER);
    w->open_bounds--;
}

/* What an opaque argument, such as `mixed` or a bare `callable`, may hold is not known. */
static void walk_blindly(standin *w, ref parameter, ref argument, unsigned how) {
    if ((how & LOWER) && !(how & BLIND) && exact_overlaps(w->s, argument, parameter))
        walk(w, parameter, parameter, (how & ~UPPER) | ASSUMED | BLIND);
}

/* Whether at most one member of `argument` could hold `parameter`. If several could, none of them
 * is an upper bound. */
static bool has_one_holder(const phlat_session *s, ref parameter, ref argument) {
    ref_span members = members_of(s, argument);
    uint32_t holders = 0;
    for (uint32_t i = 0; i < members.count; i++)
        holders += may_hold(s, members.at[i], node_of(s, parameter)->may);
    return holders <= 1;
}

static void walk_structure(standin *w, ref parameter, ref argument, unsigned how) {
    if (!(how & LOWER) && !has_one_holder(w->s, parameter, argument))
        return;
    ref_span members = members_of(w->s, argument);
    for (uint32_t i = 0; i < members.count; i++)
        if (!align(w, parameter, members.at[i], how))
            walk_blindly(w, parameter, members.at[i], how);
}

/* Gives each of `leftovers` to the bare templates whose bound it fits, or to all if it fits none.
 */
static void share_leftovers(standin *w, ref_list bare, ref leftovers, unsigned how) {
    phlat_session *s = w->s;
    ref *shares = SCRATCH(s, ref, bare.count);
    ref unwanted = leftovers;
    for (uint32_t i = 0; i < bare.count; i++) {
        bool bounded = bare.count > 1 && kind_of(bare.at[i]) == PHLAT_KIND_TEMPLATE;
        ref bound = bounded ? template_bound(s, element_of(s, bare.at[i])) : PHLAT_MIXED;
        bool takes_all = bound == PHLAT_MIXED || type_has(s, bound, HAS_TEMPLATE);
        shares[i] = takes_all ? leftovers : exact_meet(s, leftovers, bound);
        unwanted = exact_minus(s, unwanted, shares[i]);
    }
    for (uint32_t i = 0; i < bare.count; i++) {
        ref share = make_either(s, shares[i], unwanted);
        if (share != PHLAT_NEVER)
            walk(w, bare.at[i], share, how);
    }
}

/* Each member of the argument goes to the first of these that takes it: the parameter's members
 * that have nothing to infer, as in `T|null`; those it lines up with; the bare templates. */
static void distribute(standin *w, ref_span parameters, ref argument, unsigned how) {
    phlat_session *s = w->s;
    ref_list fixed = {0}, shaped = {0}, bare = {0}, leftovers = {0};
    for (const ref *at = parameters.at; at < parameters.at + parameters.count; at++) {
        bool is_bare =
            kind_of(*at) == PHLAT_KIND_TEMPLATE || kind_of(*at) == PHLAT_KIND_INTERSECTED;
        ref_list *open = is_bare ? &bare : &shaped;
        ref_list_push(s, mentions_inferred(w, *at) ? open : &fixed, *at);
    }
    ref covered = make_union(s, fixed.at, fixed.count);
    ref_span members = members_of(s, argument);
    for (uint32_t i = 0; i < members.count; i++) {
        if (exact_within(s, members.at[i], covered))
            continue;
        bool aligned = false;
        for (uint32_t j = 0; j < shaped.count; j++)
            aligned |= align(w, shaped.at[j], members.at[i], how);
        for (uint32_t j = 0; j < shaped.count && !aligned && bare.count == 0; j++)
            walk_blindly(w, shaped.at[j], members.at[i], how);
        if (!aligned)
            ref_list_push(s, &leftovers, members.at[i]);
    }
    ref rest = lattice_subtract(s, make_union(s, leftovers.at, leftovers.count), covered,
                                &LATTICE_DEFAULTS, &(phlat_report){0});
    share_leftovers(w, bare, rest, how & ~UPPER);
}

/* A union lies within the argument if each of its members does. Under equality distribute() has
 * already dealt with all but the bare templates. */
static void walk_union(standin *w, ref parameter, ref argument, unsigned how) {
    ref_span members = members_of(w->s, parameter);
    if (how & LOWER)
        distribute(w, members, argument, how);
    for (uint32_t i = 0; i < members.count && (how & UPPER); i++)
        if (!(how & LOWER) || kind_of(members.at[i]) == PHLAT_KIND_TEMPLATE)
            walk(w, members.at[i], argument, how & ~LOWER);
}

static void walk(standin *w, ref parameter, ref argument, unsigned how) {
    if (!type_has(w->s, parameter, HAS_TEMPLATE))
        return;
    if (kind_of(parameter) == KIND_UNION) {
        walk_union(w, parameter, argument, how);
    } else if (kind_of(parameter) == PHLAT_KIND_TEMPLATE) {
        walk_template(w, parameter, argument, how);
    } else if (kind_of(parameter) != PHLAT_KIND_INTERSECTED) {
        walk_structure(w, parameter, argument, how);
    } else if (how & LOWER) {
        const element *all = element_of(w->s, parameter);
        for (uint32_t i = 0; i < all->head.count; i++)
            walk(w, all->parts[i].type, argument, how & ~UPPER);
    }
}

void infer_standin(phlat_session *s, inference *call, ref parameter, ref argument) {
    infer_notice(s, call, parameter);
    ref expanded = expand_operand(s, parameter);
    infer_notice(s, call, expanded);
    walk(&(standin){s, call}, expanded, expand_operand(s, argument), LOWER);
}
