#include "core/lattice/folding.h"

#include "core/inspect/inspect.h"
#include "simd/scan.h"

/* A type without recursion runs out by itself, and is given longer. */
enum { DEEPEST_WITH_BOTH = 2, DEEPEST_WITH_ONE = 16, MOST_ALIASES_TRIED = 8 };

bool has_alias_on_top(const phlat_session *s, ref type) {
    if (!type_has(s, type, HAS_RECURSION) || !is_combination(type))
        return is_recursive_alias(s, type);
    for (uint32_t i = 0; i < node_of(s, type)->count; i++)
        if (has_alias_on_top(s, child_of(s, type, i)))
            return true;
    return false;
}

static ref combine_unopened(solver *sv, part_operation op, ref a, ref b) {
    phlat_session *s = sv->s;
    b = op == PARTS_SUBTRACT ? make_not(s, b) : b;
    if (is_within(sv, a, b))
        return op == PARTS_JOIN ? b : a;
    if (is_within(sv, b, a))
        return op == PARTS_JOIN ? a : b;
    if (op == PARTS_JOIN)
        return make_either(s, a, b);
    return solve_both(sv, a, b) == NO ? PHLAT_NEVER : make_both(s, a, b);
}

ref combine_parts(solver *sv, part_operation op, ref a, ref b) {
    phlat_session *s = sv->s;
    int recursive = type_has(s, a, HAS_RECURSION) + type_has(s, b, HAS_RECURSION);
    if (recursive &&
        (sv->recursive_parts >= (recursive == 2 ? DEEPEST_WITH_BOTH : DEEPEST_WITH_ONE) ||
         (has_alias_on_top(s, a) && has_alias_on_top(s, b))))
        return combine_unopened(sv, op, a, b);
    uint8_t depth = sv->recursive_parts;
    if (recursive)
        sv->recursive_parts++;
    ref result = op == PARTS_MEET   ? meet_types(sv, a, b)
                 : op == PARTS_JOIN ? join_types(sv, a, b, &LATTICE_EXACT)
                                    : subtract_types(sv, a, b, true);
    sv->recursive_parts = depth;
    return result;
}

typedef struct {
    const phlat_session *s;
    ref at[MOST_ALIASES_TRIED];
    uint32_t count;
} alias_list;

static bool note_alias(void *user, phlat_element type) {
    alias_list *found = user;
    if (found->count < MOST_ALIASES_TRIED && is_recursive_alias(found->s, type) &&
        !scan_contains(found->at, found->count, type))
        found->at[found->count++] = type;
    return found->count == MOST_ALIASES_TRIED;
}

/* `whole` in place of the members that it holds, if it is within their union and shorter. */
static ref fold_into(solver *sv, ref type, ref whole) {
    phlat_session *s = sv->s;
    if (!is_within(sv, whole, type))
        return type;
    ref_span members = members_of(s, type);
    ref_list kept = {0};
    for (uint32_t i = 0; i < members.count; i++) {
        if (is_within(sv, members.at[i], whole))
            continue;
        if (is_within(sv, whole, members.at[i]))
            return type;
        ref_list_push(s, &kept, members.at[i]);
    }
    ref_list_push(s, &kept, whole);
    ref folded = make_union(s, kept.at, kept.count);
    return node_of(s, folded)->size < node_of(s, type)->size ? folded : type;
}

ref fold_aliases(solver *sv, ref result, ref a, ref b) {
    alias_list aliases = {sv->s};
    const ref sources[] = {a, b, result};
    for (size_t i = 0; i < sizeof sources / sizeof *sources; i++)
        (void)inspect_any(sv->s, sources[i], HAS_RECURSION, note_alias, &aliases);
    for (uint32_t i = 0; i < aliases.count && type_has(sv->s, result, HAS_RECURSION); i++)
        result =
            fold_into(sv, fold_into(sv, result, aliases.at[i]), make_not(sv->s, aliases.at[i]));
    return result;
}
