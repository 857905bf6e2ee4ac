/* Meet, join and subtract, for flat operands. A function that returns false declines the query. */
#include "batch/flat/families.h"
#include "batch/flat/ranges.h"
#include "core/lattice/set.h"

enum { MOST_INTERSECTIONS = 128 };

_Static_assert(FLAT_MOST_RESULTS >= 4 * FLAT_MOST_MEMBERS + MOST_INTERSECTIONS + FLAT_MOST_NAMES,
               "both operands' members, as many of their arrays' answer, and what is new");

typedef struct {
    flat_rules *rules;
    const query_form *form;
    const operand *a, *b;
    cells filled; /* Of the result. */
    flat_result *out;
} operation;

/* ---- Writing the result ---- */

static inline void add_members(flat_result *out, ref_span run, uint64_t chosen) {
    for (; chosen; chosen &= chosen - 1)
        out->at[out->count++] = run.at[__builtin_ctzll(chosen)];
}

typedef struct {
    uint32_t count;
    uint32_t at[2 * FLAT_MOST_MEMBERS];
} rank_list;

static inline ref_span span_of(const rank_list *list) {
    return (ref_span){list->at, list->count};
}

static inline void choose_ranks(rank_list *list, ref_span run, uint64_t chosen) {
    for (chosen &= all_of(run.count); chosen; chosen &= chosen - 1)
        list->at[list->count++] = run.at[__builtin_ctzll(chosen)];
}

static inline void add_classes(const operation *op, ref_span run, uint64_t chosen) {
    for (chosen &= all_of(run.count); chosen; chosen &= chosen - 1)
        op->out->at[op->out->count++] =
            class_ranked(op->rules->operands.classes, run.at[__builtin_ctzll(chosen)])->type;
}

/* Gathers the chosen classes of both operands, each once. */
static inline bool gather_classes(const operation *op, uint64_t of_a, uint64_t of_b,
                                  rank_list *all) {
    ref_span others = operand_classes(op->b);
    all->count = 0;
    choose_ranks(all, operand_classes(op->a), of_a);
    choose_ranks(all, others, of_b & ~members_shared(others, span_of(all)));
    return all->count <= FLAT_MOST_MEMBERS;
}

static void add_ranges(operation *op, const range_list *list) {
    op->filled &= ~CELLS_INT;
    if (ranges_are_all(list)) {
        op->filled |= CELLS_INT;
        return;
    }
    for (uint32_t i = 0; i < list->count; i++)
        op->out->at[op->out->count++] = range_type(op->rules->s, &list->at[i]);
}

/* With an empty array, these cells may be written as `falsy-mixed`. */
static bool add_arrays(const operation *op, ref type) {
    enum { NEARLY_FALSY = CELLS_FALSY & ~CELLS_INT & ~CELLS_ARRAY };
    if (!type || (op->filled & NEARLY_FALSY) == NEARLY_FALSY)
        return false;
    ref_span members = members_of(op->rules->s, type);
    if (members.count > FLAT_MOST_MEMBERS)
        return false;
    add_members(op->out, members, type == PHLAT_NEVER ? 0 : all_of(members.count));
    return true;
}

static bool add_array_answer(const operation *op) {
    return add_arrays(op, array_answer(op->rules, op->form, op->a->array, op->b->array).type);
}

static void spell_afresh(phlat_session *s, cells filled, unsigned spellings, cell_spelling *out) {
    ref_list names = {0};
    set_spell(s, set_of_cells(filled), spellings, &names);
    out->count = names.count;
    for (uint32_t i = 0; i < names.count && i < FLAT_MOST_NAMES; i++)
        out->names[i] = names.at[i];
}

static inline bool add_names(const operation *op, unsigned spellings) {
    uint32_t key = op->filled | spellings << 24;
    cell_spelling *known = &op->rules->spellings[key * 0x9E3779B1U >> (32 - FLAT_SPELLING_BITS)];
    if (known->key != key) {
        spell_afresh(op->rules->s, op->filled, spellings, known);
        known->key = key;
    }
    memcpy(op->out->at + op->out->count, known->names, sizeof known->names);
    op->out->count += known->count;
    return known->count <= FLAT_MOST_NAMES;
}

/* ---- Join ---- */

static void join_ranges(operation *op) {
    const phlat_session *s = op->rules->s;
    range_list all;
    ranges_read(s, op->a, &all);
    for (uint32_t i = 0; i < op->b->range_count; i++)
        all.at[all.count++] = range_of(s, op->b->members[i]);
    ranges_unite(&all);
    add_ranges(op, &all);
}

static bool may_collapse(const operation *op) {
    const phlat_options *options = &op->form->options;
    /* Two cells of strings are single literals. */
    return !options->exact && ((uint32_t)op->a->range_count + op->b->range_count >
                                   options->int_literal_collapse_threshold ||
                               op->a->literal_count + op->b->literal_count + 2U >
                                   options->string_literal_collapse_threshold);
}

static bool join(operation *op) {
    const phlat_session *s = op->rules->s;
    const operand *a = op->a;
    const operand *b = op->b;
    if (may_collapse(op))
        return false;
    op->filled = a->filled | b->filled;
    cells open = (a->masks.may | b->masks.may) & ~op->filled;
    if (open & CELLS_INT)
        join_ranges(op);
    if (open & (CELLS_STRING | CELLS_FLOAT)) {
        add_members(op->out, operand_literals(a),
                    ~literals_in_cells(s, a, b->filled) & all_of(a->literal_count));
        add_members(op->out, operand_literals(b),
                    ~literals_held(s, b, a) & all_of(b->literal_count));
    }
    if (open & CELL_OBJECT) {
        rank_list all;
        if (!gather_classes(op, UINT64_MAX, UINT64_MAX, &all))
            return false;
        add_classes(op, span_of(&all),
                    ~classes_absorbed(op->rules->operands.classes, span_of(&all)));
    }
    if ((open & CELLS_ARRAY) &&
        !(a->array && b->array ? add_array_answer(op) : add_arrays(op, a->array | b->array)))
        return false;
    return add_names(op, a->spellings | b->spellings);
}

/* ---- Meet ---- */

typedef void range_operation(const range_list *a, const range_list *b, range_list *out);

static void combine_ranges(operation *op, range_operation *combine) {
    range_list a, b, result;
    ranges_read(op->rules->s, op->a, &a);
    ranges_read(op->rules->s, op->b, &b);
    combine(&a, &b, &result);
    add_ranges(op, &result);
}

/* The classes of an operand that the other does not hold, less those within another of them. */
static void widest_of_rest(const class_ranks *table, const operand *one, uint64_t held,
                           rank_list *out) {
    ref_span all = operand_classes(one);
    out->count = 0;
    choose_ranks(out, all, ~held & ~classes_absorbed(table, all));
}

/* Adds `A&B` for the pairs of classes that are left, and gives those of `kept` that these hold. */
static bool intersect_classes(const operation *op, uint64_t of_a, uint64_t of_b, ref_span kept,
                              uint64_t *absorbed) {
    const class_ranks *table = op->rules->operands.classes;
    rank_list own, others;
    widest_of_rest(table, op->a, of_a, &own);
    widest_of_rest(table, op->b, of_b, &others);
    if (own.count * others.count > MOST_INTERSECTIONS)
        return false;
    for (uint32_t i = 0; i < own.count; i++) {
        for (uint32_t j = 0; j < others.count; j++) {
            const ranked_class *first = class_ranked(table, own.at[i]);
            const ranked_class *second = class_ranked(table, others.at[j]);
            if (!classes_may_mix(first->traits, second->traits))
                continue;
            if (((first->traits | second->traits) & RANKED_PROPERTIES) ||
                (first->traits & second->traits & RANKED_PASSES))
                return false;
            op->out->at[op->out->count++] = make_both(op->rules->s, first->type, second->type);
        }
    }
    *absorbed |=
        classes_within(table, kept, span_of(&own)) & classes_within(table, kept, span_of(&others));
    return true;
}

static bool meet_classes(const operation *op) {
    uint64_t of_a = classes_held(op->rules, op->a, op->b);
    uint64_t of_b = classes_held(op->rules, op->b, op->a);
    rank_list kept;
    if (!gather_classes(op, of_a, of_b, &kept))
        return false;
    uint64_t absorbed = classes_absorbed(op->rules->operands.classes, span_of(&kept));
    if (of_a != all_of(op->a->class_count) && of_b != all_of(op->b->class_count) &&
        classes_may_mix(op->a->traits, op->b->traits) &&
        !intersect_classes(op, of_a, of_b, span_of(&kept), &absorbed))
        return false;
    add_classes(op, span_of(&kept), ~absorbed);
    return true;
}

/* An operand that lies within the other keeps its own spelling, if the lattice sees that at once.
 */
static bool add_names_of_meet(const operation *op) {
    const operand *a = op->a;
    const operand *b = op->b;
    if (a->spellings == b->spellings || !(op->filled & CELLS_INT))
        return add_names(op, a->spellings);
    static const query_form strictly = {{.exact = true}, OP_REFINES};
    uint32_t within = a->array && b->array ? 0 : flat_refines(op->rules, &strictly, a, b, false);
    return within && add_names(op, within == OUTCOME_TRUE          ? a->spellings
                                   : b->masks.may & ~a->masks.must ? a->spellings | b->spellings
                                                                   : b->spellings);
}

static bool meet(operation *op) {
    const phlat_session *s = op->rules->s;
    const operand *a = op->a;
    const operand *b = op->b;
    op->filled = a->filled & b->filled;
    cells open = a->masks.may & b->masks.may & ~op->filled;
    if (open & CELLS_INT)
        combine_ranges(op, ranges_meet);
    if (open & (CELLS_STRING | CELLS_FLOAT)) {
        add_members(op->out, operand_literals(a), literals_held(s, a, b));
        add_members(op->out, operand_literals(b), literals_in_cells(s, b, a->filled));
    }
    if ((open & CELL_OBJECT) && !meet_classes(op))
        return false;
    if ((open & CELLS_ARRAY) &&
        !(a->array && b->array ? add_array_answer(op) : add_arrays(op, a->array | b->array)))
        return false;
    return add_names_of_meet(op);
}

/* ---- Subtract ---- */

/* Unless it is exact, what would need a negation stays: the cells that are left grow to those of
 * names, and keep their literals. */
static bool subtract_scalars(operation *op) {
    enum { NAMED_IN_PARTS = CELLS_STRING | CELLS_FLOAT };
    phlat_session *s = op->rules->s;
    const operand *a = op->a;
    const operand *b = op->b;
    bool exact = op->form->options.exact;
    if (exact && (literal_cells(b) & op->filled))
        return false;
    cells hull = op->filled;
    if (!exact && (a->filled & b->filled & NAMED_IN_PARTS) && (hull & NAMED_IN_PARTS))
        hull |= set_loosened(s, set_of_cells(hull & NAMED_IN_PARTS)).filled;
    op->filled = hull & a->filled;
    if (a->literal_count > 0)
        add_members(op->out, operand_literals(a),
                    (~literals_held(s, a, b) | literals_in_cells(s, a, hull)) &
                        all_of(a->literal_count));
    if (a->masks.may & ~b->filled & CELLS_INT)
        combine_ranges(op, ranges_subtract);
    return true;
}

static bool subtract(operation *op) {
    const operand *a = op->a;
    const operand *b = op->b;
    if (!(a->masks.may & ~b->masks.must))
        return true;
    op->filled = a->filled & ~b->filled;
    if (a->filled == CELLS_ALL || !subtract_scalars(op))
        return false;
    ref_span own = operand_classes(a);
    uint64_t left = own.count ? ~classes_held(op->rules, a, b) & all_of(own.count) : 0;
    if (op->form->options.exact && b->class_count > 0 && (left || (op->filled & CELL_OBJECT)))
        return false;
    if (left)
        add_classes(op, own, left & ~classes_absorbed(op->rules->operands.classes, own));
    if (a->array && !(b->array ? add_array_answer(op) : add_arrays(op, a->array)))
        return false;
    return add_names(op, a->spellings);
}

bool flat_operate(flat_rules *rules, const query_form *form, const operand *a, const operand *b,
                  flat_result *out) {
    if (!are_flat(rules, a, b))
        return false;
    if (!rules->spellings)
        rules->spellings = mem_zalloc_lines(sizeof(cell_spelling) << FLAT_SPELLING_BITS);
    if (!rules->spellings)
        session_fail_memory(rules->s);
    out->count = 0;
    operation op = {rules, form, a, b, 0, out};
    return form->op == OP_JOIN ? join(&op) : form->op == OP_SUBTRACT ? subtract(&op) : meet(&op);
}
