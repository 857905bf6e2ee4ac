/* Elements made from a caller's description, which is checked against the form of its kind. */
#include "core/types/types.h"

typedef enum { NONE, OPTIONAL, NEEDED } presence;

enum {
    MANY = TYPE_MAX_SIZE,
    STRING_FLAGS = PHLAT_FROM_LITERAL | PHLAT_NON_EMPTY | PHLAT_STRING_TRUTHY |
                   PHLAT_STRING_LOWERCASE | PHLAT_STRING_UPPERCASE | PHLAT_STRING_NUMERIC |
                   PHLAT_STRING_CALLABLE,
    MIXED_FLAGS =
        PHLAT_MIXED_NON_NULL | PHLAT_MIXED_TRUTHY | PHLAT_MIXED_FALSY | PHLAT_MIXED_FROM_LOOP,
    CALLABLE_FLAGS = PHLAT_CALLABLE_SIGNATURE | PHLAT_CALLABLE_CLOSURE | PHLAT_CALLABLE_PURE,
    PARAMETER_FLAGS = PHLAT_PART_OPTIONAL | PHLAT_PART_VARIADIC | PHLAT_PART_BY_REFERENCE
};

typedef struct {
    uint32_t flags;
    presence name, member;
    uint32_t fewest_parts, most_parts;
} form;

static const form FORMS[PHLAT_KIND_VARIABLE + 1] = {
    [PHLAT_KIND_MIXED] = {MIXED_FLAGS},
    [PHLAT_KIND_INT] = {PHLAT_FROM_LITERAL},
    [PHLAT_KIND_FLOAT] = {PHLAT_FROM_LITERAL | PHLAT_FLOAT_NON_ZERO},
    [PHLAT_KIND_STRING] = {STRING_FLAGS},
    [PHLAT_KIND_CLASS_STRING] = {PHLAT_NAMES_ANY, OPTIONAL, NONE, 0, 1},
    [PHLAT_KIND_RESOURCE] = {PHLAT_RESOURCE_OPEN | PHLAT_RESOURCE_CLOSED, OPTIONAL},
    [PHLAT_KIND_ARRAY] = {PHLAT_NON_EMPTY, NONE, NONE, 2, MANY},
    [PHLAT_KIND_LIST] = {PHLAT_NON_EMPTY, NONE, NONE, 2, MANY},
    [PHLAT_KIND_ITERABLE] = {0, NONE, NONE, 2, 2},
    [PHLAT_KIND_CALLABLE] = {CALLABLE_FLAGS, NONE, NONE, 0, MANY},
    [PHLAT_KIND_OBJECT] = {PHLAT_OBJECT_STATIC | PHLAT_OBJECT_THIS, NEEDED, NONE, 0, MANY},
    [PHLAT_KIND_ENUM] = {0, NEEDED, OPTIONAL},
    [PHLAT_KIND_OBJECT_SHAPE] = {PHLAT_SHAPE_SEALED, NONE, NONE, 0, MANY},
    [PHLAT_KIND_HAS_METHOD] = {0, NEEDED},
    [PHLAT_KIND_HAS_PROPERTY] = {0, NEEDED},
    [PHLAT_KIND_TEMPLATE] = {0, NEEDED, NEEDED, 0, 1},
    [PHLAT_KIND_NEGATED] = {0, NONE, NONE, 1, 1},
    [PHLAT_KIND_INTERSECTED] = {0, NONE, NONE, 1, MANY},
    [PHLAT_KIND_ALIAS] = {PHLAT_ALIAS_RECURSIVE, NEEDED, OPTIONAL, 0, MANY},
    [PHLAT_KIND_REFERENCE] = {0, NEEDED, NONE, 0, MANY},
    [PHLAT_KIND_MEMBER_REFERENCE] = {0, NEEDED, NEEDED, 0, MANY},
    [PHLAT_KIND_GLOBAL_REFERENCE] = {0, NEEDED},
    [PHLAT_KIND_CONDITIONAL] = {0, NONE, NONE, 4, 4},
    [PHLAT_KIND_DERIVED] = {UINT32_MAX, NONE, NONE, 1, MANY},
    [PHLAT_KIND_VARIABLE] = {0, NEEDED},
};

static void require(phlat_session *s, bool holds, const char *fault) {
    if (!holds)
        session_fail(s, PHLAT_ERR_ARGUMENT, "cannot make the element: %s", fault);
}

/* The rules that tie one field of a description to another. */
static bool fields_agree(const phlat_element_info *info) {
    switch (info->kind) {
    case PHLAT_KIND_CLASS_STRING:
        return (info->flags == PHLAT_NAMES_ANY || (info->flags & (info->flags - 1)) == 0) &&
               !(info->name && info->part_count > 0);
    case PHLAT_KIND_CALLABLE:
        return info->flags & PHLAT_CALLABLE_SIGNATURE ? info->part_count >= PART_FIRST_PARAMETER
                                                      : info->part_count == 0;
    case PHLAT_KIND_DERIVED:
        if (info->flags < PHLAT_DERIVE_KEY_OF || info->flags > PHLAT_DERIVE_INT_RANGE)
            return false;
        return info->flags == PHLAT_DERIVE_INT_MASK ||
               info->part_count ==
                   (info->flags == PHLAT_DERIVE_TEMPLATE_TYPE ? 3U
                    : info->flags == PHLAT_DERIVE_INDEX || info->flags == PHLAT_DERIVE_INT_RANGE
                        ? 2U
                        : 1U);
    default:
        return true;
    }
}

static ref checked_name(phlat_session *s, presence rule, const char *bytes, size_t length) {
    require(s, bytes ? rule != NONE && length > 0 : rule != NEEDED,
            "a name is missing, empty or not of its kind");
    return bytes ? make_string(s, bytes, length) : 0;
}

static part checked_part(phlat_session *s, phlat_kind kind, size_t index, const phlat_part *given) {
    bool array = kind == PHLAT_KIND_ARRAY || kind == PHLAT_KIND_LIST;
    bool entry = kind == PHLAT_KIND_OBJECT_SHAPE || (array && index >= PART_FIRST_ENTRY);
    bool parameter = kind == PHLAT_KIND_CALLABLE && index >= PART_FIRST_PARAMETER;
    bool argument = kind == PHLAT_KIND_OBJECT || kind == PHLAT_KIND_REFERENCE;
    uint32_t flags = parameter  ? PARAMETER_FLAGS
                     : entry    ? PHLAT_PART_OPTIONAL
                     : argument ? PHLAT_PART_ANY_ARGUMENT
                                : 0;
    require(s, given->flags != PHLAT_PART_ANY_ARGUMENT || ref_of(given->type) == PHLAT_MIXED,
            "the type of `*` is not mixed");
    require(s, !(given->flags & ~flags), "a part has a flag that it cannot have");

    ref key = given->key ? ref_checked(s, type_handle(given->key)) : 0;
    if (key) {
        bool constant = kind_of(key) >= PHLAT_KIND_ALIAS && kind_of(key) != KIND_UNION;
        bool class_name = kind_of(key) == PHLAT_KIND_CLASS_STRING && element_of(s, key)->is.name;
        require(s, entry || parameter, "a part has a key that it cannot have");
        require(s,
                is_string_literal(s, key) || (entry && is_int_literal(s, key)) ||
                    (array && (constant || class_name)),
                "a key is not a literal");
    }
    require(s,
            !entry || kind != PHLAT_KIND_LIST ||
                (key && kind_of(key) == PHLAT_KIND_INT && element_of(s, key)->is.lo >= 0),
            "a key of a list is not a position");
    require(s, key || !entry, "an entry has no key");
    return (part){ref_checked(s, given->type), key, (uint16_t)given->flags,
                  phlat_type_flags(given->type)};
}

ref make_described(phlat_session *s, const phlat_element_info *info, const phlat_part *parts) {
    phlat_kind kind = info->kind;
    require(s, kind >= PHLAT_KIND_NEVER && kind <= PHLAT_KIND_VARIABLE, "unknown kind");
    if (kind == PHLAT_KIND_FLOAT && info->flags == PHLAT_HAS_VALUE)
        return make_float(s, info->real);
    if (kind == PHLAT_KIND_STRING && info->flags == PHLAT_HAS_VALUE)
        return info->name ? make_string(s, info->name, info->name_length) : PHLAT_EMPTY_STRING;

    const form *rule = &FORMS[kind];
    require(s, !(info->flags & ~rule->flags), "a flag is not of its kind");
    require(s, info->part_count >= rule->fewest_parts && info->part_count <= rule->most_parts,
            "too few or too many parts");
    require(s, fields_agree(info), "its flags do not fit its parts");

    /* Only expansion can tell that an alias is recursive. */
    payload is = {.flags = kind == PHLAT_KIND_ALIAS ? 0 : info->flags,
                  .name = checked_name(s, rule->name, info->name, info->name_length),
                  .member = checked_name(s, rule->member, info->member, info->member_length)};
    if (kind == PHLAT_KIND_INT) {
        is.lo = info->min;
        is.hi = info->max;
    }
    part *checked = SCRATCH(s, part, info->part_count);
    for (size_t i = 0; i < info->part_count; i++)
        checked[i] = checked_part(s, kind, i, &parts[i]);
    return make_element(s, kind, is, checked, (uint32_t)info->part_count);
}

phlat_status phlat_element_make(phlat_session *s, const phlat_element_info *info,
                                const phlat_part *parts, phlat_type *out) {
    SESSION_TRY(s);
    *out = type_handle(make_described(s, info, parts));
    return SESSION_DONE(s);
}

phlat_status phlat_element_int_range(phlat_session *s, int64_t min, int64_t max,
                                     phlat_element *out) {
    SESSION_TRY(s);
    *out = make_int_range(s, min, max);
    return SESSION_DONE(s);
}

phlat_status phlat_element_float(phlat_session *s, double value, phlat_element *out) {
    SESSION_TRY(s);
    *out = make_float(s, value);
    return SESSION_DONE(s);
}

phlat_status phlat_element_string(phlat_session *s, const char *bytes, size_t length,
                                  phlat_element *out) {
    SESSION_TRY(s);
    *out = length > 0 ? make_string(s, bytes, length) : PHLAT_EMPTY_STRING;
    return SESSION_DONE(s);
}

phlat_status phlat_element_object(phlat_session *s, const char *name, const phlat_type *arguments,
                                  size_t count, phlat_element *out) {
    SESSION_TRY(s);
    require(s, count <= MANY, "too many arguments");
    phlat_part *parts = SCRATCH(s, phlat_part, count);
    for (size_t i = 0; i < count; i++)
        parts[i] = (phlat_part){.type = arguments[i]};
    phlat_element_info info = {.kind = PHLAT_KIND_OBJECT,
                               .name = name,
                               .name_length = name ? strlen(name) : 0,
                               .part_count = count};
    *out = make_described(s, &info, parts);
    return SESSION_DONE(s);
}
