/* What an inexact join gives up, to keep types small: long lists of literals, and the differences
 * between arrays. */
#include "core/lattice/record.h"
#include "core/lattice/simplify.h"

enum { FLOAT_LITERAL_THRESHOLD = 128 };

/* The axes that all strings of these cells share, as cells. */
static cells shared_axes(cells touched) {
    static const uint32_t AXES[] = {PHLAT_NON_EMPTY, PHLAT_STRING_TRUTHY, PHLAT_STRING_LOWERCASE,
                                    PHLAT_STRING_UPPERCASE, PHLAT_STRING_NUMERIC};
    cells shared = CELLS_STRING;
    for (size_t i = 0; i < sizeof AXES / sizeof *AXES; i++)
        if (!(touched & ~string_axes_cells(AXES[i])))
            shared &= string_axes_cells(AXES[i]);
    return shared;
}

static cells collapsed_cells(const phlat_session *s, value_set values,
                             const phlat_options *options) {
    uint32_t ints = 0;
    for (uint32_t i = 0, count = set_interval_count(values); i < count; i++)
        ints += set_interval(values, i).lo == set_interval(values, i).hi;

    cells touched = values.filled & (CELL_STRING_EMPTY | CELL_STRING_ZERO);
    touched = values.filled & CELL_NUMBER_CASELESS ? 0 : touched;
    uint32_t strings = (uint32_t)__builtin_popcount(touched);
    uint32_t floats = 0;
    for (uint32_t i = 0; i < values.exception_count; i++) {
        cells cell = node_of(s, values.exceptions[i])->may & ~values.filled;
        strings += (cell & CELLS_STRING) != 0;
        floats += (cell & CELLS_FLOAT) != 0;
        touched |= cell & CELLS_STRING;
    }
    return (ints > options->int_literal_collapse_threshold ? CELLS_INT : 0) |
           (strings > options->string_literal_collapse_threshold ? shared_axes(touched) : 0) |
           (floats > FLOAT_LITERAL_THRESHOLD ? CELLS_FLOAT : 0);
}

static ref join_parts(solver *sv, ref a, ref b, const phlat_options *options) {
    return a == b ? a : join_types(sv, a, b, options);
}

/* Part PART_KEY or PART_VALUE of the rest, together with the keys or values of the known entries.
 */
static ref spread(solver *sv, const element *array, uint32_t which) {
    ref_list all = {0};
    ref_list_push(sv->s, &all, array->parts[which].type);
    for (uint32_t i = PART_FIRST_ENTRY; i < array->head.count; i++)
        ref_list_push(sv->s, &all, which == PART_KEY ? array->parts[i].key : array->parts[i].type);
    return make_union(sv->s, all.at, all.count);
}

/* Two shapes merge key by key; beside an array with no known entries, a shape loses its own. */
static ref merge_arrays(solver *sv, const element *a, const element *b,
                        const phlat_options *options) {
    phlat_session *s = sv->s;
    bool shaped = a->head.count > PART_FIRST_ENTRY && b->head.count > PART_FIRST_ENTRY;
    ref_list keys = {0};
    if (shaped) {
        push_keys(s, a, &keys);
        push_keys(s, b, &keys);
        ref_list_sort(s, &keys);
    }
    part *parts = SCRATCH(s, part, PART_FIRST_ENTRY + keys.count);
    for (uint32_t i = 0; i < PART_FIRST_ENTRY; i++)
        parts[i] = (part){join_parts(sv, shaped ? a->parts[i].type : spread(sv, a, i),
                                     shaped ? b->parts[i].type : spread(sv, b, i), options)};
    parts[PART_KEY].type = keys_as_computed(s, parts[PART_KEY].type);
    for (uint32_t i = 0; i < keys.count; i++) {
        rule first = rule_for(s, a, keys.at[i]);
        rule second = rule_for(s, b, keys.at[i]);
        parts[PART_FIRST_ENTRY + i] =
            (part){join_parts(sv, first.value, second.value, options), keys.at[i],
                   first.optional || second.optional ? PHLAT_PART_OPTIONAL : 0};
    }
    bool non_empty = !((a->head.may | b->head.may) & CELL_ARRAY_EMPTY);
    payload is = {non_empty && !shaped ? PHLAT_NON_EMPTY : 0};
    return make_element(s, (phlat_kind)kind_of(a->head.self), is, parts,
                        PART_FIRST_ENTRY + keys.count);
}

/* Merges the members of one kind into the first of them. */
static void merge_kind(solver *sv, ref_list *others, uint32_t kind, const phlat_options *options) {
    uint32_t first = UINT32_MAX;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < others->count; i++) {
        ref member = others->at[i];
        if (kind_of(member) != kind || first == UINT32_MAX ||
            !spend(sv, node_of(sv->s, others->at[first])->count)) {
            first = kind_of(member) == kind && first == UINT32_MAX ? kept : first;
            others->at[kept++] = member;
        } else if (is_within(sv, others->at[first], member)) {
            others->at[first] = member;
        } else if (!is_within(sv, member, others->at[first])) {
            others->at[first] = merge_arrays(sv, element_of(sv->s, others->at[first]),
                                             element_of(sv->s, member), options);
        }
    }
    others->count = kept;
}

void widen_parts(solver *sv, union_parts *parts, const phlat_options *options) {
    uint32_t fewest =
        options->int_literal_collapse_threshold < options->string_literal_collapse_threshold
            ? options->int_literal_collapse_threshold
            : options->string_literal_collapse_threshold;
    uint32_t literals = parts->values.edge_count + parts->values.exception_count + 2;
    if (literals > fewest || literals > FLOAT_LITERAL_THRESHOLD)
        parts->values = set_or(sv->s, parts->values,
                               set_of_cells(collapsed_cells(sv->s, parts->values, options)));

    uint32_t arrays = 0;
    for (uint32_t i = 0; i < parts->others.count; i++)
        arrays += is_array_kind(parts->others.at[i]);
    if (arrays < 2)
        return;
    union_parts merged = {parts->values, .spellings = parts->spellings};
    ref_list_sort(sv->s, &parts->others);
    if (options->merge_keyed_array_params)
        merge_kind(sv, &parts->others, PHLAT_KIND_ARRAY, options);
    if (options->merge_list_element_types)
        merge_kind(sv, &parts->others, PHLAT_KIND_LIST, options);
    /* A merged array may have become pure, as `list<mixed>` is. */
    for (uint32_t i = 0; i < parts->others.count; i++)
        parts_add(sv, &merged, parts->others.at[i]);
    *parts = merged;
}
