#include "batch/flat/operands.h"

#include "batch/answers/mask_rules.h"
#include "batch/flat/ranges.h"
#include "core/generics/expand.h"
#include "core/lattice/lattice.h"
#include "core/lattice/set.h"
#include "simd/scan.h"

enum {
    USUAL_RECORD_BYTES = 56,
    LARGEST_MEMBER = 128, /* So no flat union passes the limits of a type. */
    UNUSUAL_TRAITS = HAS_TEMPLATE | HAS_PLACEHOLDER | HAS_ORIGIN | HAS_SIGNATURE | HAS_RECURSION
};

/* ---- Sorting members into runs ---- */

enum { RANGES, LITERALS, CLASSES, RUNS };
enum { COPIED_AT_ONCE = 4 };

typedef struct {
    mask_record masks;
    cells filled;
    ref array;
    unsigned traits, spellings;
    uint32_t count;         /* Of all the members that were added. */
    uint64_t seen, repeats; /* A bit for each member by its hash, and those that two have had. */
    uint32_t lengths[RUNS];
    uint32_t runs[RUNS][FLAT_MOST_MEMBERS + COPIED_AT_ONCE];
} sorting;

static void start_sorting(sorting *all) {
    memset(all, 0, offsetof(sorting, runs));
}

static inline uint64_t bit_of(uint32_t member) {
    return UINT64_C(1) << (member * 0x9E3779B1U >> 26);
}

static inline void note(sorting *all, uint64_t bit) {
    all->repeats |= all->seen & bit;
    all->seen |= bit;
}

static inline void add_to_run(sorting *all, size_t run, uint32_t member) {
    all->runs[run][all->lengths[run]++] = member;
    note(all, bit_of(member));
}

/* The functions that add return false if the whole is then not flat. */

static inline bool add_array(sorting *all, ref array) {
    all->array = all->array ? all->array : array;
    return !array || all->array == array;
}

/* Whether it is the one name that the lattice would write for its cells. */
static bool is_usual_name(phlat_session *s, const node *member) {
    ref_list names = {0};
    set_spell(s, set_of_cells(member->must), spellings_in(s, member->self), &names);
    return names.count == 1 && names.at[0] == member->self;
}

static bool add_name(phlat_session *s, sorting *all, const node *member) {
    ref type = member->self;
    if (is_array_kind(type))
        return is_usual_name(s, member) && add_array(all, type);
    all->filled |= member->must;
    all->spellings |= spellings_in(s, type);
    return type == PHLAT_MIXED ||
           (!(member->may & (CELLS_ARRAY | CELLS_RESOURCE)) && is_usual_name(s, member));
}

static bool add_class(phlat_session *s, class_ranks *classes, sorting *all, ref type) {
    uint32_t rank = class_rank(s, classes, type);
    if (!rank)
        return false;
    add_to_run(all, CLASSES, rank);
    all->traits |= class_ranked(classes, rank)->traits;
    return true;
}

/* Masks do not say so of a class with arguments, nor of an array that holds one. */
static bool counts_as_inhabited(phlat_session *s, const node *member) {
    if (member->some & trusted_cells(s))
        return true;
    phlat_report report;
    return !world_has_hollow_classes(s) &&
           (is_array_kind(member->self) || kind_of(member->self) == PHLAT_KIND_OBJECT) &&
           !lattice_refines(s, member->self, PHLAT_NEVER, &LATTICE_EXACT, &report) &&
           !report.approximate;
}

static bool add_element(phlat_session *s, class_ranks *classes, sorting *all, ref type) {
    const node *member = node_of(s, type);
    if ((member->traits & UNUSUAL_TRAITS) || !(member->traits & IS_FLAT) ||
        member->size > LARGEST_MEMBER || !counts_as_inhabited(s, member) ||
        ++all->count > FLAT_MOST_MEMBERS)
        return false;
    if (kind_of(type) == PHLAT_KIND_INT && type != PHLAT_INT) {
        add_to_run(all, RANGES, type);
        return true;
    }
    if (member->may == member->must)
        return add_name(s, all, member);
    if (is_string_literal(s, type) || is_float_literal(s, type)) {
        add_to_run(all, LITERALS, type);
        return true;
    }
    return is_array_kind(type)
               ? add_array(all, type)
               : kind_of(type) == PHLAT_KIND_OBJECT && add_class(s, classes, all, type);
}

/* Nearly every member of a union is one element, and no branch depends on its sort. */
static inline bool add_operand(sorting *all, const operand *one) {
    const uint32_t lengths[RUNS] = {one->range_count, one->literal_count, one->class_count};
    uint32_t count = lengths[RANGES] + lengths[LITERALS] + lengths[CLASSES];
    all->count += count;
    if (!(one->traits & OPERAND_IS_FLAT) || all->count > FLAT_MOST_MEMBERS)
        return false;
    all->masks = mask_records_joined(all->masks, one->masks);
    all->filled |= one->filled;
    all->traits |= one->traits;
    all->spellings |= one->spellings;
    const uint32_t *member = one->members;
    if (count > 1) {
        for (size_t run = 0; run < RUNS; run++)
            for (uint32_t i = 0; i < lengths[run]; i++)
                add_to_run(all, run, *member++);
    } else {
#pragma GCC unroll 3
        for (size_t run = 0; run < RUNS; run++) {
            all->runs[run][all->lengths[run]] = *member;
            all->lengths[run] += lengths[run];
        }
        note(all, bit_of(*member) * count);
    }
    return add_array(all, one->array);
}

static void drop_repeats(sorting *all, size_t run) {
    uint32_t *members = all->runs[run];
    uint32_t kept = 0;
    for (uint32_t i = 0; i < all->lengths[run]; i++) {
        members[kept] = members[i];
        kept += !(all->repeats & bit_of(members[i])) || !scan_contains(members, kept, members[i]);
    }
    all->lengths[run] = kept;
}

static void drop_literals(const phlat_session *s, sorting *all) {
    ref *literals = all->runs[LITERALS];
    uint32_t kept = 0;
    for (uint32_t i = 0; i < all->lengths[LITERALS]; i++) {
        literals[kept] = literals[i];
        kept += !(node_of(s, literals[i])->may & all->filled);
    }
    all->lengths[LITERALS] = kept;
}

/* Ranges that come to `int` are left to the lattice. */
static bool unite_ranges(phlat_session *s, sorting *all) {
    range_list list;
    list.count = all->lengths[RANGES];
    for (uint32_t i = 0; i < list.count; i++)
        list.at[i] = range_of(s, all->runs[RANGES][i]);
    ranges_unite(&list);
    for (uint32_t i = 0; i < list.count; i++)
        all->runs[RANGES][i] = range_type(s, &list.at[i]);
    all->lengths[RANGES] = list.count;
    return !ranges_are_all(&list);
}

/* Drops the members that named cells hold, and those that are there twice. */
static bool tidy(phlat_session *s, sorting *all) {
    all->lengths[RANGES] *= !(all->filled & CELLS_INT);
    all->lengths[LITERALS] *= (all->masks.may & ~all->filled & (CELLS_STRING | CELLS_FLOAT)) != 0;
    all->lengths[CLASSES] *= !(all->filled & CELL_OBJECT);
    all->traits *= all->lengths[CLASSES] > 0;
    all->array *= !(all->filled & CELLS_ARRAY);
    if (all->lengths[LITERALS] > 0 && (all->filled & (CELLS_STRING | CELLS_FLOAT)))
        drop_literals(s, all);
    if (all->repeats) {
        drop_repeats(all, LITERALS);
        drop_repeats(all, CLASSES);
    }
    return all->lengths[RANGES] < 2 || unite_ranges(s, all);
}

/* ---- Records ---- */

/* It has a first member to read, even if it has none. Past its end, there is room to write a few.
 */
static operand *new_record(phlat_session *s, operand_set *set, uint32_t members) {
    size_t size = sizeof(operand) + (members + !members) * sizeof(uint32_t);
    size_t spare = COPIED_AT_ONCE * sizeof(uint32_t);
    operand *made = arena_alloc(set->records, size + spare);
    if (!made)
        session_fail_memory(s);
    set->records->next -= spare;
    set->bytes += size;
    return made;
}

static operand *flat_record(phlat_session *s, operand_set *set, const sorting *all, ref type) {
    const uint32_t *lengths = all->lengths;
    operand *made = new_record(s, set, lengths[RANGES] + lengths[LITERALS] + lengths[CLASSES]);
    *made = (operand){all->masks,
                      type,
                      all->filled,
                      all->array,
                      (uint8_t)lengths[RANGES],
                      (uint8_t)lengths[LITERALS],
                      (uint8_t)lengths[CLASSES],
                      (uint8_t)(all->traits | OPERAND_IS_FLAT),
                      (uint8_t)all->spellings};
    uint32_t *member = made->members;
#pragma GCC unroll 3
    for (size_t run = 0; run < RUNS; member += lengths[run++])
        for (uint32_t i = 0; i == 0 || i < lengths[run]; i += COPIED_AT_ONCE)
            memcpy(member + i, all->runs[run] + i, COPIED_AT_ONCE * sizeof *member);
    *member = 0;
    return made;
}

/* For a type that is not flat, or for none. */
static operand *bare_record(phlat_session *s, operand_set *set, ref type) {
    operand *made = new_record(s, set, 0);
    *made = (operand){mask_record_of(s, type), type};
    return made;
}

static operand *record_of_type(phlat_session *s, operand_set *set, ref type) {
    sorting all;
    start_sorting(&all);
    all.masks = mask_record_of(s, type);
    ref_span members = members_of(s, type);
    bool flat = true;
    for (uint32_t i = 0; flat && i < members.count; i++)
        flat = add_element(s, set->classes, &all, members.at[i]);
    return flat && tidy(s, &all) ? flat_record(s, set, &all, type) : bare_record(s, set, type);
}

/* ---- Cells ---- */

static inline operand *known_operand(const operand_set *set, type_cell cell) {
    if (is_entry(cell))
        return shared_operand(set->shared->leaves, cell);
    uint32_t number = handle_map_get(&set->by_ref, cell);
    return number ? ((operand **)set->of_refs.bytes)[number - 1] : NULL;
}

static operand *remember(phlat_session *s, operand_set *set, type_cell cell, operand *made) {
    if (!is_entry(cell)) {
        text_append(&set->of_refs, (const void *)&made, sizeof(operand *));
        text_check(s, &set->of_refs);
        handle_map_put(s, &set->by_ref, cell, (uint32_t)(set->of_refs.length / sizeof(operand *)));
        return made;
    }
    shared_operand_put(s, set->shared, cell, made);
    return made;
}

static ref expanded(phlat_session *s, const operand_set *set, type_cell cell) {
    if (!is_entry(cell))
        return expand_operand(s, cell);
    const shared_operands *shared = set->shared;
    ref known = type_table_known(shared->table, cell, shared->epoch);
    return known ? known : type_table_expand(s, shared->table, cell, shared->epoch);
}

static operand *prepare_whole(phlat_session *s, operand_set *set, type_cell cell) {
    return remember(s, set, cell, record_of_type(s, set, expanded(s, set, cell)));
}

static operand *prepare(phlat_session *s, operand_set *set, type_cell cell) {
    ref_span members = type_cell_members(s, set->shared->table, cell);
    sorting all;
    start_sorting(&all);
    bool flat = members.at && members.count <= FLAT_MOST_MEMBERS;
    for (uint32_t i = 0; flat && i < members.count; i++) {
        const operand *member = known_operand(set, members.at[i]);
        flat = add_operand(&all, member ? member : prepare_whole(s, set, members.at[i]));
    }
    return flat && tidy(s, &all) ? remember(s, set, cell, flat_record(s, set, &all, 0))
                                 : prepare_whole(s, set, cell);
}

/* The cells that have no operand yet, and how far their preparing has got. */
typedef struct {
    const type_cell *column;
    const uint32_t *missing;
    uint32_t count, next;
    const operand **out;
} backlog;

static phlat_status try_prepare(phlat_session *s, operand_set *set, backlog *todo) {
    SESSION_TRY(s);
    arena_mark mark = arena_save(&s->scratch);
    for (; todo->next < todo->count; todo->next++) {
        uint32_t index = todo->missing[todo->next];
        type_cell cell = todo->column[index];
        const operand *known = known_operand(set, cell);
        todo->out[index] = known ? known : prepare(s, set, cell);
        arena_restore(&s->scratch, mark);
    }
    return SESSION_DONE(s);
}

/* The first loop waits for none of its loads, so those overlap. */
void operands_find(phlat_session *s, operand_set *set, const type_cell *column, uint32_t count,
                   const operand **out) {
    uint32_t *missing = SCRATCH(s, uint32_t, count + 1);
    _Atomic(operand_slot *) *leaves = set->shared->leaves;
    uint32_t lacking = 0;
    for (uint32_t i = 0; i < count; i++) {
        type_cell cell = column[i];
        const operand *known =
            is_entry(cell) ? shared_operand(leaves, cell) : known_operand(set, cell);
        __builtin_prefetch(known);
        __builtin_prefetch((const void *)((uintptr_t)known + USUAL_RECORD_BYTES - 1));
        out[i] = known;
        missing[lacking] = i;
        lacking += !known;
    }
    backlog todo = {column, missing, lacking, 0, out};
    for (phlat_status status; (status = try_prepare(s, set, &todo)) != PHLAT_OK;) {
        if (status == PHLAT_ERR_MEMORY)
            session_fail_again(s);
        remember(s, set, column[missing[todo.next]], bare_record(s, set, 0));
    }
}

/* The table remembers an entry's type, so a record that threads share is never written again. */
ref operand_type(phlat_session *s, operand_set *set, type_cell cell, const operand *one) {
    if (one->type || !(one->traits & OPERAND_IS_FLAT))
        return one->type;
    ref type = expanded(s, set, cell);
    if (!is_entry(cell))
        known_operand(set, cell)->type = type;
    return type;
}

/* ---- The set ---- */

void operands_free(operand_set *set) {
    shared_operands_leave(set->pool, set->shared);
    handle_map_free(&set->by_ref);
    text_free(&set->of_refs);
    *set = (operand_set){set->pool};
}

void operands_begin(phlat_session *s, operand_set *set, const type_table *table, uint32_t epoch) {
    shared_operands *shared = set->shared;
    if (!shared || shared->table != table || shared->epoch != epoch ||
        shared_operands_are_full(shared, set->bytes)) {
        operands_free(set);
        set->shared = shared_operands_join(s, set->pool, table, epoch, &set->records);
        set->classes = &set->shared->classes;
    }
    set->bytes = 0;
    if (!known_operand(set, 0))
        remember(s, set, 0, bare_record(s, set, 0));
}
