/* Which objects can exist in a world. */
#include "core/oracle/search.h"

/* A sealed ancestor is reached through one of its inheritors, and a final one not at all. */
static bool may_descend_from(const object *instance, int index) {
    const class_like *ancestor = &the_world.classes[index];
    return index == instance->declared ||
           (!ancestor->final &&
            (!ancestor->inheritors || ancestor->inheritors & instance->ancestors));
}

/* Single inheritance: the last class descends from all the others. Where a class stands whose
 * ancestry trails off is not known, so only the others are held to that. */
static bool form_one_line(unsigned classes) {
    for (int i = 0; i < the_world.count; i++) {
        classes &= ~((unsigned)trails_off(the_world.classes[i].ancestors) << i);
    }
    return !classes || !(classes & ~the_world.classes[31 - __builtin_clz(classes)].ancestors);
}

/* Through an unknown name it may have more ancestors and methods, though it is not its own
 * ancestor. */
static bool is_as_declared(const object *instance) {
    const class_like *own = &the_world.classes[instance->declared];
    unsigned gained = instance->ancestors & ~own->ancestors;
    if (own->ancestors & ~instance->ancestors || own->methods & ~instance->methods) {
        return false;
    }
    if (!trails_off(own->ancestors)) {
        return !gained && instance->methods == own->methods;
    }
    for (int i = 0; i < the_world.count; i++) {
        if (has(gained, i) && has(the_world.classes[i].ancestors, instance->declared)) {
            return false;
        }
    }
    bool of_one_kind = instance->kind == INTERFACE || instance->kind == TRAIT;
    return !of_one_kind || !(gained & ~classes_of_kind(instance->kind) & ~UNKNOWN_NAMES);
}

bool lineage_is_possible(const object *instance) {
    unsigned ancestors = instance->ancestors;
    unsigned classes = ancestors & classes_of_kind(CLASS);
    for (int i = 0; i < the_world.count; i++) {
        if (has(ancestors, i) && !may_descend_from(instance, i)) {
            return false;
        }
    }
    if (!form_one_line(classes)) {
        return false;
    }
    if (has(instance->methods, TO_STRING) != has(ancestors, STRINGABLE)) {
        return false;
    }
    if (has(ancestors, UNIT_ENUM) && classes) {
        return false;
    }
    if (instance->declared != NO_CLASS) {
        return is_as_declared(instance);
    }
    switch (instance->kind) {
    case INTERFACE:
    case TRAIT:
        return !(ancestors & ~classes_of_kind(instance->kind) & ~UNKNOWN_NAMES &
                 ~(1U << STRINGABLE));
    case ENUM:
        return has(ancestors, UNIT_ENUM);
    default:
        return true;
    }
}

static bool obeys(const object *instance, int index) {
    const class_like *ancestor = &the_world.classes[index];
    for (int i = 0; i < ancestor->parameter_count; i++) {
        if (ancestor->bounds[i] && !is_within(instance->arguments[index][i], ancestor->bounds[i])) {
            return false;
        }
    }
    for (int i = 0; i < ancestor->parent_count; i++) {
        if (!holds_object(as_seen_by(ancestor->parents[i], instance), instance)) {
            return false;
        }
    }
    for (int i = 0; i < PROPERTY_COUNT; i++) {
        const tree *declared = ancestor->properties[i];
        const value *property = instance->properties[i];
        if (declared && !(property && holds(as_seen_by(declared, instance), property))) {
            return false;
        }
    }
    return true;
}

bool members_are_possible(const object *instance) {
    for (int i = 0; i < the_world.count; i++) {
        if (has(instance->ancestors, i) && !obeys(instance, i)) {
            return false;
        }
    }
    return true;
}
