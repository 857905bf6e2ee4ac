/* What collections and objects hold: keys, values and properties. */
#include "core/generics/derive.h"
#include "core/generics/expand.h"
#include "core/generics/specialise.h"
#include "core/lattice/sets.h"

ref collection_of(phlat_session *s, ref type) {
    if (is_array_kind(type) || kind_of(type) == PHLAT_KIND_ITERABLE)
        return type;
    const class_info *traversable = world_traversable(s);
    if (!instance_descends(s, type, traversable))
        return 0;
    const binding *arguments = specialise_class(s, type, traversable).at;
    part parts[] = {{.type = arguments[PART_KEY].type, .flow = arguments[PART_KEY].flow},
                    {.type = arguments[PART_VALUE].type, .flow = arguments[PART_VALUE].flow}};
    return make_element(s, PHLAT_KIND_ITERABLE, (payload){0}, parts, 2);
}

static ref collection_column(phlat_session *s, ref collection, const element *except,
                             uint32_t column) {
    const element *whole = element_of(s, collection);
    ref_list found = {0};
    if (!is_array_kind(collection) || !array_is_sealed(whole))
        ref_list_push(s, &found, whole->parts[column].type);
    /* An iterable's arrays have `404` where its objects have `'404'`. */
    if (column == PART_KEY && kind_of(collection) == PHLAT_KIND_ITERABLE)
        ref_list_push(s, &found, keys_as_written(s, whole->parts[column].type));
    for (uint32_t i = PART_FIRST_ENTRY; i < whole->head.count; i++) {
        const part *entry = &whole->parts[i];
        if (entry->type != PHLAT_NEVER && !(except && find_entry(s, except, entry->key)))
            ref_list_push(s, &found, column == PART_KEY ? entry->key : entry->type);
    }
    return make_union(s, found.at, found.count);
}

ref collection_keys(phlat_session *s, ref collection, const element *except) {
    return collection_column(s, collection, except, PART_KEY);
}

ref collection_values(phlat_session *s, ref collection, const element *except) {
    return collection_column(s, collection, except, PART_VALUE);
}

/* ---- Properties ---- */

static ref case_column(phlat_session *s, const member_info *one, const class_info *info,
                       bool wants_value) {
    if (!wants_value)
        return one->name;
    return one->type ? expand_type(s, one->type) : info->backing;
}

/* An enum's `name` or `value`; 0 for the value of a pure enum. */
static ref enum_property(phlat_session *s, const element *type, const class_info *info,
                         bool wants_value) {
    if (wants_value && !info->backing)
        return 0;
    if (type->is.member) {
        const member_info *known = class_case(info, type->is.member);
        return case_column(s, known ? known : &(member_info){type->is.member}, info, wants_value);
    }
    if (!(info->flags & CLASS_CASES_KNOWN))
        return wants_value ? info->backing : PHLAT_NON_EMPTY_STRING;
    ref *found = SCRATCH(s, ref, info->case_count);
    for (uint32_t i = 0; i < info->case_count; i++)
        found[i] = case_column(s, &info->cases[i], info, wants_value);
    return make_union(s, found, info->case_count);
}

ref property_of(phlat_session *s, ref object, ref name) {
    const element *type = element_of(s, object);
    if (kind_of(object) == PHLAT_KIND_OBJECT_SHAPE) {
        const part *property = find_entry(s, type, name);
        return property ? property->type : 0;
    }
    const class_info *info = is_class_kind(object) ? world_class(s, type->is.folded) : NULL;
    if (!info)
        return 0;
    if (kind_of(object) == PHLAT_KIND_ENUM) {
        bool is_value = name == make_name(s, "value");
        return is_value || name == make_name(s, "name") ? enum_property(s, type, info, is_value)
                                                        : 0;
    }
    const class_info *owner = NULL;
    const member_info *declared = class_property(s, info, name, &owner);
    return declared ? specialise_member(s, object, owner, declared->type) : 0;
}

typedef struct {
    ref_list names, types, optional; /* The last holds PHLAT_PART_* flags. */
    bool open;
} property_list;

static void add_property(phlat_session *s, property_list *list, ref name, ref type,
                         uint16_t flags) {
    if (!type)
        return;
    ref_list_push(s, &list->names, name);
    ref_list_push(s, &list->types, type);
    ref_list_push(s, &list->optional, flags);
}

static void add_named_property(phlat_session *s, property_list *list, ref object, ref name) {
    add_property(s, list, name, property_of(s, object, name), 0);
}

static void add_class_properties(phlat_session *s, property_list *list, ref object) {
    const class_info *info = world_class(s, element_of(s, object)->is.folded);
    list->open |= !info;
    if (kind_of(object) == PHLAT_KIND_ENUM) {
        add_named_property(s, list, object, make_name(s, "name"));
        add_named_property(s, list, object, make_name(s, "value"));
        return;
    }
    for (uint32_t i = 0; info && i < info->ancestor_count; i++) {
        const class_info *ancestor = info->ancestors[i].info;
        list->open |= !(ancestor->flags & CLASS_DECLARED);
        member_span own = class_own_properties(ancestor);
        for (uint32_t j = 0; j < own.count; j++)
            add_named_property(s, list, object, own.at[j].name);
    }
}

static void add_properties(phlat_session *s, property_list *list, ref object) {
    if (is_class_kind(object)) {
        add_class_properties(s, list, object);
    } else if (kind_of(object) == PHLAT_KIND_OBJECT_SHAPE) {
        const element *shape = element_of(s, object);
        for (const part *at = shape->parts; at < shape->parts + shape->head.count; at++)
            add_property(s, list, at->key, at->type, at->flags);
    } else if (kind_of(object) == PHLAT_KIND_INTERSECTED) {
        const element *all = element_of(s, object);
        for (uint32_t i = 0; i < all->head.count; i++)
            add_properties(s, list, all->parts[i].type);
    } else {
        list->open |= kind_of(object) != PHLAT_KIND_NEGATED;
    }
}

ref properties_of(phlat_session *s, ref object, bool open) {
    property_list list = {.open = open};
    add_properties(s, &list, object);
    part *parts = SCRATCH(s, part, PART_FIRST_ENTRY + list.names.count);
    parts[PART_KEY] = (part){.type = list.open ? PHLAT_STRING : PHLAT_NEVER};
    parts[PART_VALUE] = (part){.type = list.open ? PHLAT_MIXED : PHLAT_NEVER};
    for (uint32_t i = 0; i < list.names.count; i++)
        parts[PART_FIRST_ENTRY + i] =
            (part){list.types.at[i], list.names.at[i], (uint16_t)list.optional.at[i]};
    return make_element(s, PHLAT_KIND_ARRAY, (payload){0}, parts,
                        PART_FIRST_ENTRY + list.names.count);
}
