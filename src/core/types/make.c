/* The constructors of elements: each kind's spelling is brought to one form, then interned. */
#include <inttypes.h>
#include <math.h>
#include <stdio.h>

#include "core/types/node.h"

static ref without_backslashes(phlat_session *s, ref name, size_t most) {
    byte_span bytes = string_bytes(s, name);
    size_t skipped = 0;
    while (skipped < most && skipped + 1 < bytes.length && bytes.at[skipped] == '\\')
        skipped++;
    return skipped ? make_string(s, bytes.at + skipped, bytes.length - skipped) : name;
}

/* A type's name keeps none, or it would lose one more each time that it is printed and read. */
static ref name_in_type(phlat_session *s, ref name) {
    return without_backslashes(s, name, SIZE_MAX);
}

static ref fold_anew(phlat_session *s, ref name) {
    name = without_backslashes(s, name, 1); /* As PHP reads a string that names a class. */
    if (node_of(s, name)->may & CELLS_LOWERCASE)
        return name;
    byte_span bytes = string_bytes(s, name);
    arena_mark mark = arena_save(&s->scratch);
    char *lower = SCRATCH(s, char, bytes.length);
    bytes_to_lower(lower, bytes.at, bytes.length);
    ref folded = make_string(s, lower, bytes.length);
    arena_restore(&s->scratch, mark);
    return folded;
}

ref name_fold(phlat_session *s, ref name) {
    uint32_t place = hash_finish(name) % SESSION_FOLDS;
    if (s->folds[place].from != name) {
        s->folds[place].to = fold_anew(s, name);
        s->folds[place].from = name;
    }
    return s->folds[place].to;
}

/* Of two spellings of one set of strings, the one with fewer axes is kept. */
static uint32_t string_flags(uint32_t flags) {
    if (flags & PHLAT_STRING_CALLABLE)
        flags &= ~(uint32_t)PHLAT_STRING_TRUTHY;
    if (flags & (PHLAT_STRING_TRUTHY | PHLAT_STRING_NUMERIC | PHLAT_STRING_CALLABLE))
        flags &= ~(uint32_t)PHLAT_NON_EMPTY;
    return flags;
}

static ref array_key(phlat_session *s, ref key) {
    if (!type_has(s, key, IS_DECIMAL))
        return key;
    int64_t value = 0;
    (void)bytes_are_decimal(string_bytes(s, key).at, string_bytes(s, key).length, &value);
    return make_int(s, value);
}

static ref replace_decimals(phlat_session *s, ref keys, bool by_integers) {
    if (!type_has(s, keys, IS_DECIMAL))
        return keys;
    if (!is_combination(keys))
        return by_integers ? array_key(s, keys) : PHLAT_NEVER;
    uint32_t count = node_of(s, keys)->count;
    ref *children = SCRATCH(s, ref, count);
    for (uint32_t i = 0; i < count; i++)
        children[i] = replace_decimals(s, child_of(s, keys, i), by_integers);
    return remake_combination(s, keys, children);
}

ref keys_as_written(phlat_session *s, ref keys) {
    return replace_decimals(s, keys, true);
}

ref keys_as_computed(phlat_session *s, ref keys) {
    return replace_decimals(s, keys, false);
}

static ref property_key(phlat_session *s, ref key) {
    if (kind_of(key) != PHLAT_KIND_INT)
        return key;
    char digits[24];
    (void)snprintf(digits, sizeof digits, "%" PRId64, element_of(s, key)->is.lo);
    return make_name(s, digits);
}

/* Writes `entries` to `out` in the order of their keys, the last of each key winning. */
static uint32_t sort_entries(phlat_session *s, const part *entries, uint32_t count,
                             ref (*normal_key)(phlat_session *, ref), part *out) {
    ref *given = SCRATCH(s, ref, count);
    ref *sorted = SCRATCH(s, ref, count);
    for (uint32_t i = 0; i < count; i++)
        given[i] = sorted[i] = normal_key(s, entries[i].key);
    uint32_t kept = type_sort(s, sorted, count);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t at = i < kept && sorted[i] == given[i] ? i : type_find(s, sorted, kept, given[i]);
        out[at] = entries[i];
        out[at].key = given[i];
    }
    return kept;
}

static ref make_array(phlat_session *s, phlat_kind kind, uint32_t flags, const part *parts,
                      uint32_t count) {
    part *normal = SCRATCH(s, part, count);
    normal[PART_KEY] = kind == PHLAT_KIND_LIST ? (part){PHLAT_NON_NEGATIVE_INT} : parts[PART_KEY];
    if (type_has(s, normal[PART_KEY].type, IS_DECIMAL))
        normal[PART_KEY].type = keys_as_written(s, normal[PART_KEY].type);
    normal[PART_VALUE] = parts[PART_VALUE];
    if (count > PART_FIRST_ENTRY)
        count =
            PART_FIRST_ENTRY + sort_entries(s, parts + PART_FIRST_ENTRY, count - PART_FIRST_ENTRY,
                                            array_key, normal + PART_FIRST_ENTRY);
    if (normal[PART_KEY].type == PHLAT_NEVER || normal[PART_VALUE].type == PHLAT_NEVER) {
        normal[PART_KEY] = normal[PART_VALUE] = (part){PHLAT_NEVER};
        if (count == PART_FIRST_ENTRY)
            kind = PHLAT_KIND_ARRAY;
    }
    for (uint32_t i = PART_FIRST_ENTRY; i < count; i++)
        if (!(normal[i].flags & PHLAT_PART_OPTIONAL))
            flags = 0;
    return node_intern_element(s, kind, &(payload){.flags = flags}, normal, count);
}

static ref make_object_shape(phlat_session *s, payload is, const part *parts, uint32_t count) {
    part *normal = SCRATCH(s, part, count);
    count = sort_entries(s, parts, count, property_key, normal);
    return node_intern_element(s, PHLAT_KIND_OBJECT_SHAPE, &is, normal, count);
}

static ref make_conjunction(phlat_session *s, const part *parts, uint32_t count) {
    ref *conjuncts = SCRATCH(s, ref, count);
    for (uint32_t i = 0; i < count; i++)
        conjuncts[i] = parts[i].type;
    return make_intersection(s, conjuncts, count);
}

/* An element whose parts have no form to keep. */
static ref make_normal(phlat_session *s, phlat_kind kind, payload is, const part *parts,
                       uint32_t count) {
    is.folded = 0;
    switch (kind) {
    case PHLAT_KIND_MIXED:
        if ((is.flags & PHLAT_MIXED_TRUTHY) && (is.flags & PHLAT_MIXED_FALSY))
            return PHLAT_NEVER;
        if (is.flags & PHLAT_MIXED_TRUTHY)
            is.flags &= ~(uint32_t)PHLAT_MIXED_NON_NULL;
        break;
    case PHLAT_KIND_INT:
        if (is.flags & PHLAT_FROM_LITERAL)
            is = (payload){.flags = PHLAT_FROM_LITERAL, .lo = INT64_MIN, .hi = INT64_MAX};
        if (is.lo > is.hi)
            return PHLAT_NEVER;
        break;
    case PHLAT_KIND_STRING:
        is.flags = string_flags(is.flags);
        break;
    case PHLAT_KIND_RESOURCE:
        if (is.flags == (PHLAT_RESOURCE_OPEN | PHLAT_RESOURCE_CLOSED))
            is.flags = 0;
        break;
    case PHLAT_KIND_TEMPLATE:
        is.member = name_in_type(s, is.member);
        is.folded = name_fold(s, is.member);
        break;
    case PHLAT_KIND_CLASS_STRING:
        if (is.name || is.flags == 0)
            is.flags = PHLAT_NAMES_ANY;
        break;
    case PHLAT_KIND_OBJECT:
        if (is.flags & PHLAT_OBJECT_THIS)
            is.flags |= PHLAT_OBJECT_STATIC;
        break;
    default:
        break;
    }
    if (is.name && kind != PHLAT_KIND_RESOURCE && kind != PHLAT_KIND_HAS_PROPERTY &&
        kind != PHLAT_KIND_TEMPLATE && kind != PHLAT_KIND_VARIABLE) {
        is.name = name_in_type(s, is.name);
        is.folded = name_fold(s, is.name);
    }
    return node_intern_element(s, kind, &is, parts, count);
}

static ref make_by_kind(phlat_session *s, phlat_kind kind, payload is, const part *parts,
                        uint32_t count) {
    switch (kind) {
    case PHLAT_KIND_ARRAY:
    case PHLAT_KIND_LIST:
        return make_array(s, kind, is.flags, parts, count);
    case PHLAT_KIND_OBJECT_SHAPE:
        return make_object_shape(s, is, parts, count);
    case PHLAT_KIND_NEGATED:
        return make_not(s, parts[0].type);
    case PHLAT_KIND_INTERSECTED:
        return make_conjunction(s, parts, count);
    default:
        return make_normal(s, kind, is, parts, count);
    }
}

ref make_element(phlat_session *s, phlat_kind kind, payload is, const part *parts, uint32_t count) {
    arena_mark mark = arena_save(&s->scratch);
    ref made = make_by_kind(s, kind, is, parts, count);
    arena_restore(&s->scratch, mark);
    return made;
}

ref remake_element(phlat_session *s, ref original, const part *parts, uint32_t count) {
    phlat_kind kind = (phlat_kind)kind_of(original);
    const payload *is = &element_of(s, original)->is;
    /* A class's name is folded already, and an array without entries has little form to keep. */
    bool uniform = is_array_kind(original) && count == PART_FIRST_ENTRY &&
                   parts[PART_KEY].type != PHLAT_NEVER && parts[PART_VALUE].type != PHLAT_NEVER &&
                   (kind == PHLAT_KIND_ARRAY ? !type_has(s, parts[PART_KEY].type, IS_DECIMAL)
                                             : parts[PART_KEY].type == PHLAT_NON_NEGATIVE_INT);
    if (kind == PHLAT_KIND_OBJECT || uniform)
        return node_intern_element(s, kind, is, parts, count);
    return make_element(s, kind, *is, parts, count);
}

ref make_int_range(phlat_session *s, int64_t lo, int64_t hi) {
    return lo > hi
               ? PHLAT_NEVER
               : node_intern_element(s, PHLAT_KIND_INT, &(payload){.lo = lo, .hi = hi}, NULL, 0);
}

ref make_int(phlat_session *s, int64_t value) {
    if (value < 0 || value >= SESSION_SMALL_INTS)
        return make_int_range(s, value, value);
    ref *known = &s->small_ints[value];
    return *known ? *known : (*known = make_int_range(s, value, value));
}

ref make_float(phlat_session *s, double value) {
    payload is = {.flags = PHLAT_HAS_VALUE};
    /* PHP cannot tell one NAN from another. */
    double canonical = isnan(value) ? (double)NAN : value;
    memcpy(&is.lo, &canonical, sizeof canonical);
    return node_intern_element(s, PHLAT_KIND_FLOAT, &is, NULL, 0);
}

double float_value(const element *literal) {
    double value = 0;
    memcpy(&value, &literal->is.lo, sizeof value);
    return value;
}

ref make_name(phlat_session *s, const char *terminated) {
    return make_string(s, terminated, strlen(terminated));
}

ref make_flagged(phlat_session *s, phlat_kind kind, uint32_t flags) {
    payload is = {.flags = flags};
    if (kind == PHLAT_KIND_INT) {
        is.lo = INT64_MIN;
        is.hi = INT64_MAX;
    }
    return make_normal(s, kind, is, NULL, 0);
}

ref make_collection(phlat_session *s, phlat_kind kind, uint32_t flags, ref key, ref value) {
    part parts[] = {[PART_KEY] = {key}, [PART_VALUE] = {value}};
    return make_element(s, kind, (payload){.flags = flags}, parts, 2);
}

ref make_object(phlat_session *s, ref name, const part *arguments, uint32_t count) {
    return make_element(s, PHLAT_KIND_OBJECT, (payload){.name = name}, arguments, count);
}

ref make_enum(phlat_session *s, ref name, ref case_name) {
    return make_element(s, PHLAT_KIND_ENUM, (payload){.name = name, .member = case_name}, NULL, 0);
}

ref make_recursive_alias(phlat_session *s, ref plain, const node *body, unsigned traits) {
    const element *alias = element_of(s, plain);
    payload is = alias->is;
    is.flags = PHLAT_ALIAS_RECURSIVE;
    is.lo = (int64_t)body->must << ALIAS_FIELD_BITS | body->may;
    is.hi = (int64_t)traits << ALIAS_FIELD_BITS | body->some;
    return node_intern_element(s, PHLAT_KIND_ALIAS, &is, alias->parts, alias->head.count);
}
