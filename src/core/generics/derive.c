#include "core/generics/derive.h"

#include <stdlib.h>

#include "core/generics/expand.h"
#include "core/generics/project.h"
#include "core/generics/specialise.h"
#include "core/lattice/sets.h"

bool derive_is_undecided(const phlat_session *s, ref operand) {
    ref_span members = members_of(s, operand);
    for (uint32_t i = 0; i < members.count; i++) {
        uint32_t kind = kind_of(members.at[i]);
        bool wraps = kind == PHLAT_KIND_INTERSECTED || kind == PHLAT_KIND_NEGATED;
        if (kind == PHLAT_KIND_TEMPLATE || (wraps && type_has(s, members.at[i], HAS_TEMPLATE)))
            return true;
    }
    return false;
}

/* ---- key-of, value-of, A[K] and properties-of ---- */

static bool is_only_objects(const phlat_session *s, ref type) {
    return node_of(s, type)->may == CELL_OBJECT;
}

static bool may_be_traversable(phlat_session *s, ref type) {
    return kind_of(type) == PHLAT_KIND_OBJECT &&
           class_is_incomplete(world_class(s, element_of(s, type)->is.folded));
}

/* What an element holds, as a collection: its entries or, failing those, its properties. */
static ref contents_of(phlat_session *s, const projection *rule, ref type) {
    ref collection = collection_of(s, type);
    if (collection)
        return collection;
    if (!may_hold(s, type, CELLS_ARRAY | CELL_OBJECT))
        return PHLAT_EMPTY_ARRAY;
    /* A subtype of a class may be Traversable, with any keys, and so may an incomplete class. */
    if (!is_only_objects(s, type) || rule->within_bound || may_be_traversable(s, type))
        return PHLAT_ITERABLE;
    return properties_of(s, type, false);
}

static ref keys_of(phlat_session *s, const projection *rule, ref type) {
    if (kind_of(type) != PHLAT_KIND_ENUM)
        return collection_keys(s, contents_of(s, rule, type), NULL);
    ref names = property_of(s, type, make_name(s, "name"));
    return names ? names : PHLAT_NON_EMPTY_STRING;
}

static bool is_backed_enum(phlat_session *s, ref type) {
    return kind_of(type) == PHLAT_KIND_OBJECT &&
           element_of(s, type)->is.folded == make_name(s, "backedenum");
}

static ref values_of(phlat_session *s, const projection *rule, ref type) {
    if (is_backed_enum(s, type))
        return PHLAT_ARRAY_KEY;
    if (kind_of(type) != PHLAT_KIND_ENUM)
        return collection_values(s, contents_of(s, rule, type), NULL);
    ref values = property_of(s, type, make_name(s, "value"));
    return values ? values : PHLAT_NEVER;
}

/* PHP turns a decimal string into an integer when it is used as a key. */
static ref as_keys(phlat_session *s, const projection *rule, ref type) {
    (void)rule;
    if (is_string_literal(s, type) && type_has(s, type, IS_DECIMAL))
        return make_int(s, strtoll(string_bytes(s, type).at, NULL, 10));
    bool may_be_decimal = may_hold(s, type, CELL_STRING_ZERO | CELL_NUMBER_CASELESS);
    return may_be_decimal && !is_string_literal(s, type) ? make_either(s, type, PHLAT_INT) : type;
}

static ref collection_at(phlat_session *s, ref collection, ref keys) {
    const element *whole = element_of(s, collection);
    ref_list values = {0}, known = {0};
    for (uint32_t i = PART_FIRST_ENTRY; i < whole->head.count; i++) {
        if (!exact_overlaps(s, whole->parts[i].key, keys))
            continue;
        ref_list_push(s, &values, whole->parts[i].type);
        ref_list_push(s, &known, whole->parts[i].key);
    }
    ref other_keys = exact_minus(s, keys, make_union(s, known.at, known.count));
    if (exact_overlaps(s, other_keys, whole->parts[PART_KEY].type))
        ref_list_push(s, &values, whole->parts[PART_VALUE].type);
    return make_union(s, values.at, values.count);
}

static ref value_at(phlat_session *s, const projection *rule, ref type) {
    ref keys = rule->operand;
    if (may_hold(s, type, CELLS_STRING) && !may_hold(s, type, CELLS_ARRAY | CELL_OBJECT))
        return PHLAT_STRING;
    const class_info *access =
        is_only_objects(s, type) ? world_class(s, make_name(s, "arrayaccess")) : NULL;
    if (access && instance_descends(s, type, access)) {
        binding_span arguments = specialise_class(s, type, access);
        return arguments.count ? arguments.at[arguments.count - 1].type : PHLAT_MIXED;
    }
    ref collection = contents_of(s, rule, type);
    ref converted = project_type(s, (projection){as_keys}, keys);
    return collection_at(s, collection,
                         is_array_kind(collection) ? converted : make_either(s, keys, converted));
}

static ref properties_as_shape(phlat_session *s, const projection *rule, ref type) {
    return may_hold(s, type, CELL_OBJECT) ? properties_of(s, type, rule->within_bound)
                                          : PHLAT_NEVER;
}

/* ---- new and template-type ---- */

/* The class-like that `Foo`, `Foo::class` or `'Foo'` names, or 0. */
static ref class_name_in(const phlat_session *s, ref type) {
    if (is_string_literal(s, type))
        return may_hold(s, type, CELLS_WORD) ? type : 0;
    bool has_name = is_class_kind(type) || kind_of(type) == PHLAT_KIND_CLASS_STRING;
    return has_name ? element_of(s, type)->is.name : 0;
}

static ref instances_of(phlat_session *s, const projection *rule, ref type) {
    (void)rule;
    if (is_only_objects(s, type))
        return type;
    ref name = class_name_in(s, type);
    if (name)
        return expand_operand(s, make_object(s, name, NULL, 0));
    if (kind_of(type) == PHLAT_KIND_CLASS_STRING && node_of(s, type)->count > 0)
        return element_of(s, type)->parts[0].type;
    return may_hold(s, type, CELLS_WORD | CELL_OBJECT) ? PHLAT_OBJECT : PHLAT_NEVER;
}

ref derive_instances(phlat_session *s, ref type) {
    return project_type(s, (projection){instances_of}, type);
}

static ref template_type(phlat_session *s, ref instance, ref class_type, ref template_name) {
    ref class_name = class_name_in(s, class_type);
    const class_info *info = class_name ? world_class(s, name_fold(s, class_name)) : NULL;
    if (!info || !(info->flags & CLASS_DECLARED) || !is_string_literal(s, template_name))
        return PHLAT_MIXED;
    return specialise_template(s, instance, class_name, template_name, &(phlat_report){0});
}

/* ---- int<A, B> ---- */

/* The least integer that a bound may be or, for the `upper` one, the greatest. */
static int64_t range_end(phlat_session *s, ref bound, bool upper) {
    ref integers = exact_meet(s, bound, PHLAT_INT);
    if (integers == PHLAT_NEVER) {
        ref name = kind_of(bound) == PHLAT_KIND_OBJECT ? element_of(s, bound)->is.name : 0;
        if (name)
            session_fail(s, PHLAT_ERR_WORLD, "unknown constant %s in a range",
                         string_bytes(s, name).at);
        session_fail(s, PHLAT_ERR_WORLD, "the %s bound of a range is not an integer",
                     upper ? "upper" : "lower");
    }
    ref_span ranges = members_of(s, integers);
    if (kind_of(ranges.at[0]) != PHLAT_KIND_INT ||
        kind_of(ranges.at[ranges.count - 1]) != PHLAT_KIND_INT)
        return upper ? INT64_MAX : INT64_MIN;
    return upper ? element_of(s, ranges.at[ranges.count - 1])->is.hi
                 : element_of(s, ranges.at[0])->is.lo;
}

static ref project_contents(phlat_session *s, ref type,
                            ref (*rule)(phlat_session *, const projection *, ref), ref operand) {
    return project_type(s, (projection){rule, operand, .whole_objects = true}, type);
}

ref derive_type(phlat_session *s, phlat_derivation derivation, ref_span operands) {
    switch (derivation) {
    case PHLAT_DERIVE_KEY_OF:
        return project_contents(s, operands.at[0], keys_of, 0);
    case PHLAT_DERIVE_VALUE_OF:
        return project_contents(s, operands.at[0], values_of, 0);
    case PHLAT_DERIVE_INDEX:
        return project_contents(s, operands.at[0], value_at, operands.at[1]);
    case PHLAT_DERIVE_PROPERTIES_OF:
        return project_contents(s, operands.at[0], properties_as_shape, 0);
    case PHLAT_DERIVE_NEW:
        return derive_instances(s, operands.at[0]);
    case PHLAT_DERIVE_TEMPLATE_TYPE:
        return template_type(s, operands.at[0], operands.at[1], operands.at[2]);
    case PHLAT_DERIVE_INT_RANGE: {
        int64_t lo = range_end(s, operands.at[0], false);
        return make_int_range(s, lo, range_end(s, operands.at[1], true));
    }
    default:
        return derive_int_mask(s, make_union(s, operands.at, operands.count));
    }
}
