/* Which values a type holds. With possible.c, it is the oracle's whole idea of the truth. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/oracle/search.h"

static bool is_truthy(const value *v) {
    switch (v->family) {
    case NULLS:
        return false;
    case BOOLS:
    case INTS:
        return v->integer != 0;
    case FLOATS:
        return v->real != 0;
    case STRINGS:
        return v->traits & TRUTHY;
    case ARRAYS:
        return v->count > 0;
    default:
        return true;
    }
}

static bool is_literal(const value *literal, const value *v) {
    if (literal->family != v->family) {
        return false;
    }
    if (v->family == FLOATS) {
        return isnan(v->real)
                   ? isnan(literal->real)
                   : v->real == literal->real && !signbit(v->real) == !signbit(literal->real);
    }
    return v->family == STRINGS ? same_key(literal, v) : literal->integer == v->integer;
}

static bool holds_resource(const tree *type, const value *v) {
    return type->flags & (v->integer ? OPEN : CLOSED) &&
           (!type->text || strcmp(type->text, v->text) == 0);
}

/* ---- Arrays ---------------------------------------------------------------------------------- */

const tree_part *known_part(const tree *shape, const value *key) {
    for (int i = 0; i < shape->count; i++) {
        if (shape->parts[i].key && same_key(shape->parts[i].key, key)) {
            return &shape->parts[i];
        }
    }
    return NULL;
}

/* An iterable is an array type with no entries and no flags. */
static bool holds_array(const tree *type, const value *v) {
    if (type->flags & NON_EMPTY && v->count == 0) {
        return false;
    }
    for (int i = FIRST_ENTRY; i < type->count; i++) {
        if (!(type->parts[i].flags & OPTIONAL) && !entry_at(v, type->parts[i].key)) {
            return false;
        }
    }
    for (int i = 0; i < v->count; i++) {
        const value *key = v->entries[i].key;
        const tree_part *known = known_part(type, key);
        if (type->flags & LIST && (key->family != INTS || key->integer != i)) {
            return false;
        }
        if (!known && !holds(key_type(type), key)) {
            return false;
        }
        if (!holds(known ? known->type : type->parts[1].type, v->entries[i].value)) {
            return false;
        }
    }
    return true;
}

/* ---- Callables ------------------------------------------------------------------------------- */

const tree_part *parameter_at(const tree *signature, int position) {
    if (position + 1 < signature->count) {
        return &signature->parts[position + 1];
    }
    const tree_part *last = &signature->parts[signature->count - 1];
    return last->flags & VARIADIC ? last : NULL;
}

int required_parameters(const tree *signature) {
    int required = signature->count - 1;
    while (required > 0 && signature->parts[required].flags & (OPTIONAL | VARIADIC)) {
        required--;
    }
    return required;
}

bool allows(const tree *signature, const call *arguments) {
    for (int i = 0; i < arguments->count; i++) {
        const tree_part *parameter = parameter_at(signature, i);
        if (!parameter || !(parameter->flags & BY_REFERENCE) == has(arguments->by_reference, i) ||
            !holds(parameter->type, arguments->arguments[i])) {
            return false;
        }
    }
    return arguments->count >= required_parameters(signature);
}

static bool holds_unlisted_calls(const tree *signature, const behaviour *calls) {
    for (int i = 0; i < required_parameters(signature); i++) {
        if (is_within(signature->parts[i + 1].type, nothing())) {
            return true; /* It allows no call at all. */
        }
    }
    if (calls->sole_parameter) {
        const tree_part *second = parameter_at(signature, 1);
        if (required_parameters(signature) != 1 ||
            (second && !is_within(second->type, nothing())) ||
            !is_within(signature->parts[1].type, calls->sole_parameter)) {
            return false;
        }
    }
    return !calls->otherwise || holds(signature->parts[0].type, calls->otherwise);
}

static bool holds_callable(const tree *type, const value *v) {
    bool closure = v->family == INSTANCES && has(v->object->ancestors, CLOSURE);
    if (!v->calls || (type->flags & PURE && !v->calls->pure) ||
        (type->flags & CLOSURES && !closure)) {
        return false;
    }
    if (type->count == 0) {
        return true;
    }
    for (int i = 0; i < v->calls->count; i++) {
        const call *made = &v->calls->calls[i];
        if (allows(type, made) && !(made->result && holds(type->parts[0].type, made->result))) {
            return false;
        }
    }
    return !(v->calls->otherwise || v->calls->sole_parameter) ||
           holds_unlisted_calls(type, v->calls);
}

/* ---- Objects --------------------------------------------------------------------------------- */

/* `C<covariant A>` is the union of every `C<X>` with X within A. If C's template is contravariant,
 * `C<never>` is one of those, and holds all instances; and likewise the other way round. */
unsigned argument_limits(int index, int which, const tree_part *stated) {
    static const unsigned declared[] = {
        [INVARIANT] = AT_MOST | AT_LEAST, [COVARIANT] = AT_MOST, [CONTRAVARIANT] = AT_LEAST};
    unsigned limits = declared[the_world.classes[index].variances[which]];
    if (stated->flags == (AT_MOST | AT_LEAST)) {
        return 0;
    }
    return stated->flags ? limits & stated->flags : limits;
}

/* A property that is declared as the template is a value of the actual argument, and no search is
 * needed to find it. Without this, a ring could make `Box<Box<never>>` its own content. */
static bool has_property_outside(const object *instance, int index, int which, const tree *stated) {
    for (int i = 0; i < PROPERTY_COUNT && !(stated->mentions & ALIASES); i++) {
        const tree *declared = the_world.classes[index].properties[i];
        if (declared && declared->form == IS_TEMPLATE && declared->index == index &&
            declared->min == which && instance->properties[i] &&
            !holds(stated, instance->properties[i])) {
            return true;
        }
    }
    return false;
}

/* A class that is only named has no arguments, and any will do. */
static bool holds_instance(const tree *type, int index, const object *instance) {
    if (!has(instance->ancestors, index)) {
        return false;
    }
    for (int i = 0; i < type->count; i++) {
        unsigned limits = argument_limits(index, i, &type->parts[i]);
        const tree *actual = instance->arguments[index][i];
        const tree *stated = type->parts[i].type;
        if (actual && ((limits & AT_MOST && !is_within(actual, stated)) ||
                       (limits & AT_LEAST && !is_within(stated, actual)))) {
            return false;
        }
        if (limits & AT_MOST && has_property_outside(instance, index, i, stated)) {
            return false;
        }
    }
    return true;
}

static bool holds_shape(const tree *type, const object *instance) {
    for (int i = 0; i < PROPERTY_COUNT; i++) {
        const tree_part *known = known_part(type, &(value){INTS, .integer = i});
        const value *property = instance->properties[i];
        if (property && (known ? !holds(known->type, property) : type->flags & SEALED)) {
            return false;
        }
        if (!property && known && !(known->flags & OPTIONAL)) {
            return false;
        }
    }
    return true;
}

bool holds_object(const tree *type, const object *instance) {
    switch (type->form) {
    case IS_CLASS:
        return holds_instance(type, type->index, instance);
    case IS_ITERABLE:
        return holds_instance(type, TRAVERSABLE, instance);
    case IS_CASE:
        return instance->declared == type->index && instance->case_name &&
               strcmp(instance->case_name, type->text) == 0;
    case IS_SHAPE:
        return holds_shape(type, instance);
    case IS_HAS_METHOD:
        return has(instance->methods, type->index);
    case IS_HAS_PROPERTY:
        return instance->properties[type->index];
    default:
        return false;
    }
}

static bool holds_class_string(const tree *type, const object *named) {
    bool is_enum = named->declared != NO_CLASS && named->kind == ENUM;
    value specimen = {is_enum ? CASES : INSTANCES, .object = named};
    return has(type->flags, named->kind) &&
           (type->count == 0 || holds(type->parts[0].type, &specimen));
}

/* ---- All types ------------------------------------------------------------------------------- */

static bool holds_converted(const tree *type, const value *v) {
    if (v->family == INTS) {
        return holds(type, real_value((double)v->integer));
    }
    if (!(v->traits & NUMERIC)) {
        return false;
    }
    double real = strtod(v->text, NULL);
    int64_t nearest = real < 0 ? INT64_MIN : INT64_MAX;
    return holds(type, real_value(real)) ||
           holds(type, int_value(fabs(real) < 0x1p63 ? (int64_t)real : nearest));
}

static bool some_part_answers(const tree *type, const value *v, bool answer) {
    for (int i = 0; i < type->count; i++) {
        if (holds(type->parts[i].type, v) == answer) {
            return true;
        }
    }
    return false;
}

/* An alias holds only finite values, so not an object that is in it by being in it. */
static bool holds_alias(const tree *alias, const value *v) {
    static const struct question {
        uint64_t alias;
        const value *v;
        const struct question *outer;
    } * open;
    for (const struct question *asked = open; asked; asked = asked->outer) {
        if (asked->alias == alias->hash && asked->v == v && v->family & OBJECTS) {
            return false;
        }
    }
    const struct question own = {alias->hash, v, open};
    open = &own;
    bool held = holds(meaning_of(alias), v);
    open = own.outer;
    return held;
}

bool holds(const tree *type, const value *v) {
    switch (type->form) {
    case IS_KEYWORD:
        return type->flags & v->family;
    case IS_TRUTHINESS:
        return is_truthy(v) == (type->flags != 0);
    case IS_LITERAL:
        return is_literal(type->literal, v);
    case IS_RANGE:
        return v->family == INTS && type->min <= v->integer && v->integer <= type->max;
    case IS_NON_ZERO:
        return v->family == FLOATS && is_truthy(v);
    case IS_STRING:
        return v->family == STRINGS && !(type->flags & ~(v->traits | (v->calls ? CALLS : 0)));
    case IS_NUMERIC:
        return v->family & (INTS | FLOATS) || v->traits & NUMERIC;
    case IS_CLASS_STRING:
        return v->family == STRINGS && v->object && holds_class_string(type, v->object);
    case IS_RESOURCE:
        return v->family == RESOURCES && holds_resource(type, v);
    case IS_CALLABLE:
        return holds_callable(type, v);
    case IS_ALIAS:
        return holds_alias(type, v);
    case IS_NOT:
        return !holds(type->parts[0].type, v);
    case IS_AND:
        return !some_part_answers(type, v, false);
    case IS_OR:
        return some_part_answers(type, v, true);
    case IS_COERCED:
        return holds(type->parts[0].type, v) || holds_converted(type->parts[0].type, v);
    default:
        break;
    }
    if (v->family == ARRAYS) {
        return (type->form == IS_ARRAY || type->form == IS_ITERABLE) && holds_array(type, v);
    }
    return v->family & OBJECTS && holds_object(type, v->object);
}
