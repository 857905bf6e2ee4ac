/* Objects: choose the class, then its type arguments from the most derived ancestor up, then the
 * properties. */
#include "core/oracle/search.h"

/* ---- The class ------------------------------------------------------------------------------- */

/* The class-like that `atom` is about, or NO_CLASS. */
static int subject(const tree *atom) {
    if (atom->form == IS_CLASS || atom->form == IS_CASE) {
        return atom->index;
    }
    if (atom->form == IS_CALLABLE && atom->flags & CLOSURES) {
        return CLOSURE;
    }
    return atom->form == IS_ITERABLE ? TRAVERSABLE : NO_CLASS;
}

static void add_demands(object *instance, const clause *wanted) {
    for (int i = 0; i < wanted->in.count; i++) {
        const tree *atom = wanted->in.at[i];
        if (subject(atom) != NO_CLASS) {
            instance->ancestors |= the_world.classes[subject(atom)].ancestors;
        }
        if (atom->form == IS_CALLABLE || atom->form == IS_HAS_METHOD) {
            instance->methods |= 1U << (atom->form == IS_CALLABLE ? INVOKE : atom->index);
        }
    }
    instance->ancestors |= (unsigned)has(instance->methods, TO_STRING) << STRINGABLE;
}

static bool is_instantiable(int index) {
    const class_like *declaration = &the_world.classes[index];
    return declaration->kind == ENUM || (declaration->kind == CLASS && !declaration->abstract);
}

static bool is_fully_known(const object *instance) {
    return instance->declared != NO_CLASS &&
           !trails_off(the_world.classes[instance->declared].ancestors);
}

/* Goes down from each sealed ancestor to an inheritor, or stops at it; a final one is the end. */
static void descend(object *instance, bool only_named) {
    for (int i = 0; i < the_world.count; i++) {
        const class_like *ancestor = &the_world.classes[i];
        if (!has(instance->ancestors, i) || ancestor->inheritors & instance->ancestors ||
            i == instance->declared) {
            continue;
        }
        bool stop = ancestor->inheritors && instance->declared == NO_CLASS &&
                    (only_named || is_instantiable(i)) && one_in(3);
        if (ancestor->final || stop) {
            instance->declared = i;
        } else if (ancestor->inheritors) {
            instance->ancestors |= the_world.classes[any_of(ancestor->inheritors)].ancestors;
            i = -1;
        }
    }
}

static void become_one_of(object *instance, unsigned classes) {
    unsigned fitting = 0;
    for (int i = 0; i < the_world.count; i++) {
        unsigned listed = the_world.classes[i].ancestors;
        fitting |= (unsigned)(!(instance->ancestors & ~listed) ||
                              (trails_off(listed) && (has(instance->ancestors, i) || one_in(2))))
                   << i;
    }
    if (fitting & classes) {
        instance->declared = any_of(fitting & classes);
        instance->ancestors |= the_world.classes[instance->declared].ancestors;
    }
}

static object *choose_class(const clause *wanted, class_kind kind, unsigned likely,
                            bool only_named) {
    object *instance = scratch(sizeof *instance);
    instance->declared = NO_CLASS;
    instance->kind = kind;
    instance->ancestors = kind == ENUM ? 1U << UNIT_ENUM : 0;
    add_demands(instance, wanted);
    become_one_of(instance, likely & ~UNKNOWN_NAMES);
    if (!is_fully_known(instance)) {
        descend(instance, only_named);
    }
    if (instance->declared != NO_CLASS) {
        const class_like *own = &the_world.classes[instance->declared];
        bool free = own->kind_unstated && (kind == CLASS || (kind == TRAIT && !own->parent_count));
        instance->kind = free ? kind : own->kind;
    }
    instance->methods |= methods_of(instance->ancestors);
    return lineage_is_possible(instance) ? instance : NULL;
}

const object *propose_class(const clause *wanted, unsigned kinds) {
    class_kind kind = (class_kind)any_of(kinds);
    unsigned likely = one_in(2) ? classes_of_kind(kind) : 0;
    const object *named = choose_class(wanted, kind, one_in(8) ? ~0U : likely, true);
    return named && named->kind == CLASS && has(named->ancestors, UNIT_ENUM) ? NULL : named;
}

/* ---- Type arguments -------------------------------------------------------------------------- */

/* What the ancestors below `index` pass for its parameter `which`, combined by `combine`. */
static const tree *inherited(const object *instance, int index, int which,
                             const tree *(*combine)(const tree *, const tree *)) {
    const tree *all = NULL;
    for (int child = index + 1; child < the_world.count; child++) {
        const class_like *declaration = &the_world.classes[child];
        for (int i = 0; has(instance->ancestors, child) && i < declaration->parent_count; i++) {
            const tree *parent = declaration->parents[i];
            if (parent->index == index && which < parent->count) {
                all = combine(all, as_seen_by(parent->parts[which].type, instance));
            }
        }
    }
    return all;
}

/* Something that an atom asks of an ancestor of `index`, which the argument may be passed on to. */
static const tree *any_hint(const atom_list *atoms, int index) {
    const tree *hint = NULL;
    int seen = 0;
    for (int i = 0; i < atoms->count; i++) {
        const tree *atom = atoms->at[i];
        int about = subject(atom);
        bool related =
            about != NO_CLASS && about != index && has(the_world.classes[index].ancestors, about);
        if (related && atom->count > 0 && one_in(++seen)) {
            hint = atom->parts[roll(atom->count)].type;
        }
    }
    return hint && one_in(3) ? any_subtree(hint) : hint;
}

static const tree *first(const tree *a, const tree *b) {
    return a ? a : b;
}

/* Moves an invariant argument into the range that the atoms with call-site variance leave it. */
static const tree *kept_in_range(const tree *actual, const atom_list *atoms, int index, int which) {
    for (int i = 0; i < atoms->count; i++) {
        const tree *atom = atoms->at[i];
        if (atom->form == IS_CLASS && atom->index == index && which < atom->count) {
            unsigned limits = argument_limits(index, which, &atom->parts[which]);
            const tree *stated = atom->parts[which].type;
            actual = limits == AT_MOST    ? both(actual, stated)
                     : limits == AT_LEAST ? either(actual, stated)
                                          : actual;
        }
    }
    return actual;
}

/* The widest covariant or narrowest contravariant argument is in the fewest other types. */
static const tree *choose_argument(const object *instance, const clause *wanted, int index,
                                   int which) {
    const class_like *declaration = &the_world.classes[index];
    variance direction = declaration->variances[which];
    const tree *(*const combiners[])(const tree *, const tree *) = {first, both, either};
    const tree *actual = inherited(instance, index, which, combiners[direction]);
    if (actual && (is_fully_known(instance) || instance->inherits_exactly)) {
        return actual;
    }
    for (int i = 0; i < wanted->in.count; i++) {
        const tree *atom = wanted->in.at[i];
        if (subject(atom) == index && atom->form != IS_CALLABLE && which < atom->count &&
            argument_limits(index, which, &atom->parts[which]) ==
                argument_limits(index, which, &(tree_part){0})) {
            actual = combiners[direction](actual, atom->parts[which].type);
        }
    }
    if (direction == INVARIANT && actual) {
        return actual;
    }
    for (int hints = roll(3); hints > 0; hints--) {
        actual = combiners[direction](actual, any_hint(&wanted->in, index));
    }
    const tree *unusual[] = {anything(), nothing(), range(77, 77), class_tree(PHANTOM),
                             grow((tree){IS_TRUTHINESS, .flags = 1})};
    if (direction == INVARIANT && actual) {
        return kept_in_range(one_in(4) ? pair(one_in(2) ? IS_AND : IS_OR, actual, PICK(unusual))
                                       : actual,
                             &wanted->in, index, which);
    }
    if (direction == INVARIANT || one_in(6)) {
        actual = combiners[direction](actual, PICK(unusual));
    }
    actual = first(actual, direction == COVARIANT ? anything() : nothing());
    actual = both(actual, declaration->bounds[which]);
    return direction == INVARIANT ? kept_in_range(actual, &wanted->in, index, which) : actual;
}

/* ---- Properties ------------------------------------------------------------------------------ */

static const tree *declared_type(const object *instance, int property) {
    const tree *type = NULL;
    for (int i = 0; i < the_world.count; i++) {
        const tree *declared = the_world.classes[i].properties[property];
        if (declared && has(instance->ancestors, i)) {
            type = both(type, as_seen_by(declared, instance));
        }
    }
    return type;
}

static const tree_part *shape_part(const tree *atom, int property) {
    return atom->form == IS_SHAPE ? known_part(atom, &(value){INTS, .integer = property}) : NULL;
}

static const value *choose_property(const object *instance, const clause *wanted, int property) {
    const tree *goal = declared_type(instance, property);
    bool present = goal;
    if (!present && is_fully_known(instance)) {
        return NULL;
    }
    for (int i = 0; i < wanted->in.count; i++) {
        const tree *atom = wanted->in.at[i];
        const tree_part *known = shape_part(atom, property);
        present |= atom->form == IS_HAS_PROPERTY && atom->index == property;
        present |= known && !(known->flags & OPTIONAL);
        goal = both(goal, known ? known->type : NULL);
    }
    const tree *spoilt = goal;
    for (int i = 0; i < wanted->out.count; i++) {
        const tree *atom = wanted->out.at[i];
        const tree_part *known = shape_part(atom, property);
        present |= atom->form == IS_SHAPE && (known || atom->flags & SEALED) && one_in(3);
        spoilt = minus(spoilt, known && !one_in(3) ? known->type : NULL);
    }
    const value *v = present ? draw(spoilt) : NULL;
    return present && !v && spoilt != goal ? draw(goal) : v;
}

static void add_case_properties(object *instance, const clause *wanted) {
    const class_like *own = &the_world.classes[instance->declared];
    int index = index_of(instance->case_name, case_names, own->case_count);
    instance->properties[PROPERTY_NAME] = string_value(instance->case_name);
    if (own->backing) {
        instance->properties[PROPERTY_VALUE] =
            index >= 0 ? own->case_values[index]
                       : choose_property(instance, wanted, PROPERTY_VALUE);
    }
}

const object_chain *under_construction;

/* Some declarations are met only by objects that hold themselves or one another. An outer object
 * is unfinished, so it will do only for a type that asks nothing of its members. */
static const value *close_cycle(const object_chain *chain, const tree *declared) {
    const value *itself = chain->value;
    for (const object_chain *link = chain; link && declared->form == IS_CLASS; link = link->outer) {
        if (holds(declared, link->value)) {
            return link->value;
        }
    }
    return itself;
}

const value *complete_object(object *instance, const clause *wanted) {
    for (int i = the_world.count - 1; i >= 0; i--) {
        int count = has(instance->ancestors, i) ? the_world.classes[i].parameter_count : 0;
        for (int which = 0; which < count; which++) {
            if (!instance->arguments[i][which]) {
                instance->arguments[i][which] = choose_argument(instance, wanted, i, which);
            }
        }
    }
    if (instance->case_name) {
        add_case_properties(instance, wanted);
    }
    value *v = new_value(instance->case_name ? CASES : INSTANCES);
    v->object = instance;
    v->calls = has(instance->methods, INVOKE) ? propose_behaviour(wanted) : NULL;
    const object_chain chain = {v, under_construction};
    under_construction = &chain;
    for (int i = 0; i < PROPERTY_COUNT; i++) {
        if (!instance->properties[i]) {
            instance->properties[i] = choose_property(instance, wanted, i);
        }
        if (!instance->properties[i] && declared_type(instance, i)) {
            instance->properties[i] = close_cycle(&chain, declared_type(instance, i));
        }
    }
    under_construction = chain.outer;
    return members_are_possible(instance) ? v : NULL;
}

/* ---- Whole objects --------------------------------------------------------------------------- */

static const char *choose_case(const clause *wanted, int index) {
    int count = the_world.classes[index].case_count;
    unsigned cases = (1U << (count ? count : COUNT(case_names))) - 1;
    for (int i = 0; i < wanted->in.count + wanted->out.count; i++) {
        bool inside = i < wanted->in.count;
        const tree *atom = inside ? wanted->in.at[i] : wanted->out.at[i - wanted->in.count];
        if (atom->form == IS_CASE && atom->index == index) {
            unsigned named = 1U << index_of(atom->text, case_names, MAX_CASES);
            cases &= inside ? named : ~named;
        }
    }
    return cases ? case_names[any_of(cases)] : NULL;
}

/* Saves choosing members for a class that is already wrong. */
static bool is_ruled_out(const object *instance, const clause *wanted) {
    for (int i = 0; i < wanted->out.count; i++) {
        const tree *atom = wanted->out.at[i];
        if (atom->form == IS_CLASS && atom->count == 0 && has(instance->ancestors, atom->index)) {
            return true;
        }
    }
    return instance->declared != NO_CLASS && !is_instantiable(instance->declared);
}

const value *propose_object(const clause *wanted, unsigned family) {
    class_kind kind = family == CASES ? ENUM : CLASS;
    object *instance =
        choose_class(wanted, kind, kind == ENUM || one_in(5) ? classes_of_kind(kind) : 0, false);
    if (!instance || instance->kind != kind || is_ruled_out(instance, wanted)) {
        return NULL;
    }
    if (kind == ENUM && instance->declared != NO_CLASS) {
        instance->case_name = choose_case(wanted, instance->declared);
    }
    return kind == CLASS || instance->case_name ? complete_object(instance, wanted) : NULL;
}
