/* Each predicate is a row: a question, and the kinds, cells or traits that it asks about. */
#include "core/types/types.h"
#include "simd/scan.h"

#define KIND(name) ((uint64_t)1 << PHLAT_KIND_##name)
#define BOOLS (KIND(BOOL) | KIND(TRUE) | KIND(FALSE))
#define ARRAYS (KIND(ARRAY) | KIND(LIST))
#define NUMBERS (KIND(NUMERIC) | KIND(INT) | KIND(FLOAT))
#define SCALARS                                                                                    \
    (BOOLS | NUMBERS | KIND(SCALAR) | KIND(STRING) | KIND(CLASS_STRING) | KIND(ARRAY_KEY))
#define OBJECTS                                                                                    \
    (KIND(OBJECT) | KIND(ENUM) | KIND(OBJECT_SHAPE) | KIND(HAS_METHOD) | KIND(HAS_PROPERTY) |      \
     KIND(OBJECT_ANY))

typedef bool question(const phlat_session *s, ref type, uint64_t about);

static bool is_one_kind(uint64_t kinds) {
    return (kinds & (kinds - 1)) == 0;
}

static bool has_other_kind(ref_span members, uint64_t kinds) {
    for (uint32_t i = 0; i < members.count; i++)
        if (!(kinds >> kind_of(members.at[i]) & 1))
            return true;
    return false;
}

static bool all_of_kinds(const phlat_session *s, ref type, uint64_t kinds) {
    ref_span members = members_of(s, type);
    if (is_one_kind(kinds))
        return scan_all_of_kind(members.at, members.count, __builtin_ctzll(kinds));
    return !has_other_kind(members, kinds);
}

static bool any_of_kinds(const phlat_session *s, ref type, uint64_t kinds) {
    ref_span members = members_of(s, type);
    if (is_one_kind(kinds))
        return scan_any_of_kind(members.at, members.count, __builtin_ctzll(kinds));
    return has_other_kind(members, ~kinds);
}

static bool is_exactly(const phlat_session *s, ref type, uint64_t wanted) {
    (void)s;
    return type == wanted;
}

static bool is_union_if(const phlat_session *s, ref type, uint64_t wanted) {
    (void)s;
    return (kind_of(type) == KIND_UNION) == (wanted != 0);
}

static bool touches_cells(const phlat_session *s, ref type, uint64_t wanted) {
    return (node_of(s, type)->may & wanted) != 0;
}

static bool within_cells(const phlat_session *s, ref type, uint64_t wanted) {
    return touches_cells(s, type, wanted) && !touches_cells(s, type, ~wanted);
}

static bool has_traits(const phlat_session *s, ref type, uint64_t traits) {
    return type_has(s, type, (unsigned)traits);
}

static bool lacks_traits(const phlat_session *s, ref type, uint64_t traits) {
    return !has_traits(s, type, traits);
}

static bool literals_at_most(const phlat_session *s, ref type, uint64_t limit) {
    const uint64_t single_values = KIND(TRUE) | KIND(FALSE) | KIND(NULL) | KIND(VOID);
    ref_span members = members_of(s, type);
    for (const ref *at = members.at; at < members.at + members.count; at++)
        if (!(single_values >> kind_of(*at) & 1) && !is_int_literal(s, *at) &&
            !is_float_literal(s, *at) && !is_string_literal(s, *at))
            return false;
    return members.count <= limit;
}

static const struct {
    const char *name;
    question *ask;
    uint64_t about;
} PREDICATES[] = {
    [PHLAT_IS_NEVER] = {"is_never", is_exactly, PHLAT_NEVER},
    [PHLAT_IS_MIXED] = {"is_mixed", is_exactly, PHLAT_MIXED},
    [PHLAT_IS_SINGLETON] = {"is_singleton", is_union_if, false},
    [PHLAT_IS_UNION] = {"is_union", is_union_if, true},
    [PHLAT_IS_INT] = {"is_int", all_of_kinds, KIND(INT)},
    [PHLAT_IS_FLOAT] = {"is_float", all_of_kinds, KIND(FLOAT)},
    [PHLAT_IS_STRING] = {"is_string", all_of_kinds, KIND(STRING)},
    [PHLAT_IS_BOOL] = {"is_bool", all_of_kinds, BOOLS},
    [PHLAT_IS_NULL] = {"is_null", all_of_kinds, KIND(NULL)},
    [PHLAT_IS_VOID] = {"is_void", all_of_kinds, KIND(VOID)},
    [PHLAT_IS_LIST] = {"is_list", all_of_kinds, KIND(LIST)},
    [PHLAT_IS_KEYED_ARRAY] = {"is_keyed_array", all_of_kinds, KIND(ARRAY)},
    [PHLAT_IS_ARRAY] = {"is_array", all_of_kinds, ARRAYS},
    [PHLAT_IS_ITERABLE] = {"is_iterable", all_of_kinds, KIND(ITERABLE)},
    [PHLAT_IS_OBJECT] = {"is_object", all_of_kinds, OBJECTS},
    [PHLAT_IS_RESOURCE] = {"is_resource", all_of_kinds, KIND(RESOURCE)},
    [PHLAT_IS_CALLABLE] = {"is_callable", all_of_kinds, KIND(CALLABLE)},
    [PHLAT_IS_ARRAY_KEY] = {"is_array_key", all_of_kinds, KIND(ARRAY_KEY)},
    [PHLAT_IS_SCALAR] = {"is_scalar", all_of_kinds, SCALARS},
    [PHLAT_IS_NUMERIC] = {"is_numeric", all_of_kinds, NUMBERS},
    [PHLAT_CONTAINS_INT] = {"contains_int", any_of_kinds, KIND(INT)},
    [PHLAT_CONTAINS_FLOAT] = {"contains_float", any_of_kinds, KIND(FLOAT)},
    [PHLAT_CONTAINS_STRING] = {"contains_string", any_of_kinds, KIND(STRING)},
    [PHLAT_CONTAINS_BOOL] = {"contains_bool", any_of_kinds, BOOLS},
    [PHLAT_CONTAINS_NULL] = {"contains_null", any_of_kinds, KIND(NULL)},
    [PHLAT_CONTAINS_VOID] = {"contains_void", any_of_kinds, KIND(VOID)},
    [PHLAT_CONTAINS_ARRAY] = {"contains_array", any_of_kinds, ARRAYS},
    [PHLAT_CONTAINS_ITERABLE] = {"contains_iterable", any_of_kinds, KIND(ITERABLE)},
    [PHLAT_CONTAINS_OBJECT] = {"contains_object", any_of_kinds, OBJECTS},
    [PHLAT_CONTAINS_RESOURCE] = {"contains_resource", any_of_kinds, KIND(RESOURCE)},
    [PHLAT_CONTAINS_CALLABLE] = {"contains_callable", any_of_kinds, KIND(CALLABLE)},
    [PHLAT_CONTAINS_MIXED] = {"contains_mixed", any_of_kinds, KIND(MIXED)},
    [PHLAT_IS_TRUTHY] = {"is_truthy", within_cells, CELLS_TRUTHY},
    [PHLAT_IS_FALSY] = {"is_falsy", within_cells, CELLS_FALSY},
    [PHLAT_COULD_BE_TRUTHY] = {"could_be_truthy", touches_cells, CELLS_TRUTHY},
    [PHLAT_COULD_BE_FALSY] = {"could_be_falsy", touches_cells, CELLS_FALSY},
    [PHLAT_IS_LITERAL] = {"is_literal", literals_at_most, UINT32_MAX},
    [PHLAT_IS_CONSTANT_FOLDABLE] = {"is_constant_foldable", literals_at_most, 1},
    [PHLAT_CONTAINS_MIXED_ANYWHERE] = {"contains_mixed_anywhere", has_traits, HAS_MIXED},
    [PHLAT_CONTAINS_TEMPLATE_ANYWHERE] = {"contains_template_anywhere", has_traits, HAS_TEMPLATE},
    [PHLAT_CONTAINS_PLACEHOLDER_ANYWHERE] = {"contains_placeholder_anywhere", has_traits,
                                             HAS_PLACEHOLDER},
    [PHLAT_CONTAINS_UNRESOLVED_ANYWHERE] = {"contains_unresolved_anywhere", has_traits,
                                            HAS_UNRESOLVED},
    [PHLAT_IS_FULLY_RESOLVED] = {"is_fully_resolved", lacks_traits, HAS_UNRESOLVED},
};

enum { PREDICATE_END = sizeof PREDICATES / sizeof *PREDICATES };

const char *phlat_predicate_name(phlat_predicate predicate) {
    return (unsigned)predicate < PREDICATE_END ? PREDICATES[predicate].name : NULL;
}

phlat_predicate phlat_predicate_named(const char *name, size_t length) {
    for (unsigned i = 1; i < PREDICATE_END; i++)
        if (strlen(PREDICATES[i].name) == length && memcmp(PREDICATES[i].name, name, length) == 0)
            return i;
    return 0;
}

bool phlat_test(const phlat_session *session, phlat_type type, phlat_predicate predicate) {
    return is_handle(session, ref_of(type)) && phlat_predicate_name(predicate) &&
           PREDICATES[predicate].ask(session, ref_of(type), PREDICATES[predicate].about);
}
