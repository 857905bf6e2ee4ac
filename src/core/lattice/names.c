/* Strings as names. A string may name a class-like and a function at once, so the two are decided
 * apart. The world lists no functions, and not every class: what is shaped like a name may be one.
 */
#include "core/lattice/family.h"

static bool is_name_byte(char c, bool first) {
    return (unsigned char)c >= 0x80 || c == '_' || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') ||
           (!first && c >= '0' && c <= '9');
}

/* Whether the string is a qualified name or, with `method`, one followed by `::name`. */
static bool is_name_shaped(byte_span bytes, bool method) {
    bool first = true;
    for (size_t i = bytes.at[0] == '\\'; i < bytes.length; i++) {
        bool joint = method && bytes.at[i] == ':' && bytes.at[i + 1] == ':';
        if (!first && (joint || bytes.at[i] == '\\')) {
            i += joint;
            method &= !joint;
            first = true;
        } else if (is_name_byte(bytes.at[i], first)) {
            first = false;
        } else {
            return false;
        }
    }
    return !first;
}

static verdict solve_function_name(solver *sv, const demand *atoms, ref literal, cells cell) {
    const demand *calls = NULL;
    bool wanted = false;
    for (; atoms; atoms = atoms->next) {
        if (kind_of(atoms->type) == PHLAT_KIND_CLASS_STRING ||
            !(node_of(sv->s, atoms->type)->may & cell))
            continue;
        ref type = kind_of(atoms->type) == PHLAT_KIND_STRING ? PHLAT_CALLABLE : atoms->type;
        calls = push_demand(sv, (demand){type, atoms->negated}, calls);
        wanted |= !atoms->negated;
    }
    if (!calls)
        return YES;
    if (literal && !is_name_shaped(string_bytes(sv->s, literal), true))
        return wanted ? NO : YES;
    return both(wanted ? solve_calls(sv, calls, false) : YES, literal ? MAYBE : YES);
}

/* Whether a class-like of one kind can be within every bound that holds the string, and outside
 * every other. */
static verdict solve_class_of_kind(solver *sv, const demand *atoms, domain range) {
    const demand *goal = NULL;
    for (; atoms; atoms = atoms->next) {
        const element *atom = element_of(sv->s, atoms->type);
        if (kind_of(atoms->type) != PHLAT_KIND_CLASS_STRING)
            continue;
        bool of_kind = atom->is.flags & range.naming;
        ref bound = atom->head.count > 0 ? atom->parts[0].type
                    : atom->is.name      ? make_object(sv->s, atom->is.name, NULL, 0)
                                         : PHLAT_OBJECT;
        if (!of_kind && !atoms->negated)
            return NO;
        if (of_kind)
            goal = push_demand(sv, (demand){bound, atoms->negated}, goal);
    }
    bool sampling = sv->sampling;
    sv->sampling = false;
    verdict answer = solve_in(sv, goal, range);
    sv->sampling = sampling;
    return answer;
}

static verdict solve_class_name(solver *sv, const demand *atoms, ref literal, cells cell) {
    bool mentioned = false;
    bool wanted = false;
    bool spelled = false;
    for (const demand *atom = atoms; atom; atom = atom->next) {
        if (kind_of(atom->type) != PHLAT_KIND_CLASS_STRING)
            continue;
        mentioned = true;
        wanted |= !atom->negated;
        spelled |= element_of(sv->s, atom->type)->is.name != 0;
    }
    const class_info *named =
        mentioned && literal ? world_class(sv->s, name_fold(sv->s, literal)) : NULL;
    bool shaped =
        named || spelled || !literal || is_name_shaped(string_bytes(sv->s, literal), false);
    if (!mentioned || !shaped)
        return wanted ? NO : YES;
    if (!wanted && !named)
        return literal ? MAYBE : YES;

    verdict answer = NO;
    for (uint8_t kind = 1; kind < PHLAT_NAMES_ANY && answer != YES; kind *= 2)
        if (!named || (named->kinds & kind))
            answer = either(
                answer, solve_class_of_kind(sv, atoms, (domain){CELL_OBJECT, false, kind, named}));
    /* Any name with letters can be spelled in either case, but not every name lacks them. */
    bool certain = literal ? named && named->kinds != PHLAT_NAMES_ANY : cell != CELL_WORD_CASELESS;
    return both(answer, certain ? YES : MAYBE);
}

verdict solve_name(solver *sv, const demand *atoms, ref literal, cells cell) {
    verdict answer = solve_function_name(sv, atoms, literal, cell);
    return answer == NO ? NO : both(answer, solve_class_name(sv, atoms, literal, cell));
}
