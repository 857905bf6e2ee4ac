#include "check/flow/array_literals.h"

#include "check/flow/assignments.h"
#include "check/flow/expressions.h"
#include "check/flow/members.h"
#include "check/flow/results.h"
#include "check/model/lineage.h"
#include "check/types/arrays.h"
#include "check/types/join.h"
#include "core/generics/derive.h"

/* ---- Iteration ---- */

static ref column_of(worker *w, ref type, uint32_t column) {
    if (is_unknown(w, type))
        return PHLAT_MIXED;
    ref found = column == PART_KEY ? array_keys_of(w, type) : array_values_of(w, type);
    ref_span members = members_of(w->s, upper_bound(w, type));
    for (uint32_t i = 0; i < members.count; i++) {
        if (!may_be(w, members.at[i], CELL_OBJECT))
            continue;
        ref collection = collection_of(w->s, members.at[i]);
        const part *chosen = collection ? &element_of(w->s, collection)->parts[column] : NULL;
        found = join(w, found, chosen ? chosen->type : PHLAT_MIXED);
    }
    return found;
}

static ref remembered_column(worker *w, ref type, uint32_t column) {
    return memoised(w, column_of, type, column);
}

/* A class that does not say what it iterates over may still have methods that do. */
static value column_by_methods(flow *f, value subject, uint32_t column) {
    const class_decl *decl = class_of_type(f->w, subject.type);
    if (decl && descends_from_name(f->w, decl, "Iterator"))
        return result_without_effects(
            f,
            find_on(f, subject, M_METHOD, make_name(f->s, column == PART_KEY ? "key" : "current")),
            NULL, 0);
    if (!decl || !descends_from_name(f->w, decl, "IteratorAggregate"))
        return UNKNOWN;
    value inner = result_without_effects(
        f, find_on(f, subject, M_METHOD, make_name(f->s, "getIterator")), NULL, 0);
    return (value){remembered_column(f->w, inner.type, column)};
}

static value iterated(flow *f, value subject, uint32_t column) {
    worker *w = f->w;
    value found = map_value(w, subject, remembered_column, column);
    found.flags &= V_CONTAGIOUS;
    if (may_be(w, subject.native, CELL_OBJECT))
        found.native = PHLAT_MIXED;
    if (found.type == PHLAT_MIXED && kind_of(subject.type) == PHLAT_KIND_OBJECT) {
        found.type = column_by_methods(f, subject, column).type;
        found.flags |= V_LOOSE;
    }
    if (!may_be(w, subject.type, CELLS_ARRAY | CELL_OBJECT) && subject.type != PHLAT_NEVER)
        return UNKNOWN;
    return found;
}

iteration iterate(flow *f, value subject) {
    iteration found = {iterated(f, subject, PART_KEY), iterated(f, subject, PART_VALUE)};
    uint32_t inherited = found.key.flags;
    found.key.flags &= V_DOUBTS | V_PRESUMED;
    if (is_any_key(f->w, found.key.type))
        found.key.flags |= V_LOOSE;
    if ((inherited & V_NAMED_ARGUMENTS) && !may_be(f->w, subject.type, CELL_ARRAY_MAP)) {
        found.key.type = join(f->w, found.key.type, PHLAT_STRING);
        found.key.flags |= V_LOOSE;
        found.item.flags &= ~(uint32_t)V_NAMED_ARGUMENTS;
    }
    if (inherited & V_DECIMAL_KEYS) {
        found.key.flags |= V_WAS_KEY;
        found.key.native = join(f->w, found.key.native, PHLAT_INT);
    }
    return found;
}

/* ---- Literals ---- */

uint32_t flags_from_key(worker *w, value key) {
    bool digits =
        may_be(w, key.type, CELL_STRING_ZERO | CELL_NUMBER_CASELESS) && !is_literal(w->s, key.type);
    return (digits ? V_DECIMAL_KEYS : 0) | (key.flags & (V_DOUBTS | V_COMPUTED | V_PRESUMED));
}

/* Entries with literal keys, which most literals have nothing but, are gathered and made at once.
 */
typedef struct {
    part *parts;
    uint32_t count;
    int64_t next_key;
    bool is_list;
    ref array; /* Once something else has come: all so far. */
} builder;

static ref built(worker *w, const builder *b) {
    if (b->array)
        return b->array;
    uint32_t size = 0;
    for (uint32_t i = PART_FIRST_ENTRY; i < b->count; i++)
        size += node_of(w->s, b->parts[i].type)->size;
    if (b->count <= MAX_LITERAL_ENTRIES && size < TYPE_MAX_SIZE / 16)
        return limit_size(w, make_array_of(w, b->is_list, false, b->parts, b->count));
    uint32_t count = b->count - PART_FIRST_ENTRY;
    ref *keys = SCRATCH(w->s, ref, count), *items = SCRATCH(w->s, ref, count);
    for (uint32_t i = 0; i < count; i++) {
        keys[i] = widen(w, b->parts[PART_FIRST_ENTRY + i].key);
        items[i] = widen(w, b->parts[PART_FIRST_ENTRY + i].type);
    }
    part rest[] = {{join_all(w, keys, count)}, {join_all(w, items, count)}};
    return limit_size(w, make_array_of(w, b->is_list, true, rest, PART_FIRST_ENTRY));
}

static void add_item(worker *w, builder *b, ref key, ref item) {
    key = key ? as_array_key(w, key) : 0;
    item = item == PHLAT_NEVER ? PHLAT_MIXED : item;
    /* What follows a negative key differs between versions of PHP. */
    bool plain = !key || is_string_literal(w->s, key) ||
                 (is_int_literal(w->s, key) && int_value(w->s, key) < INT64_MAX / 2);
    if (b->array || !plain || (!key && b->next_key < 0)) {
        b->array = key ? array_with_entry(w, built(w, b), key, item)
                       : array_with_appended(w, built(w, b), item);
        return;
    }
    key = key ? key : make_int(w->s, b->next_key);
    bool numbered = kind_of(key) == PHLAT_KIND_INT;
    int64_t number = numbered ? int_value(w->s, key) : 0;
    b->is_list &= numbered && number >= 0 && number <= b->next_key;
    if (numbered && (number >= b->next_key || (number < 0 && b->next_key == 0)))
        b->next_key = number < 0 ? -1 : number + 1;
    b->parts[b->count++] = (part){item, key};
}

static ref spreadable(worker *w, ref type, ref unused) {
    (void)unused;
    if (lies_within(w, type, CELLS_ARRAY))
        return type;
    ref keys = meet(w, remembered_column(w, type, PART_KEY), PHLAT_ARRAY_KEY);
    return make_map_type(w, keys, remembered_column(w, type, PART_VALUE), false);
}

static builder new_builder(flow *f, uint32_t most) {
    return (builder){TEMPORARY(f->s, part, PART_FIRST_ENTRY + most), PART_FIRST_ENTRY, 0, true};
}

value evaluate_array(flow *f, const syntax *at) {
    worker *w = f->w;
    uint32_t count = child_count(at), flags = 0;
    builder b[] = {new_builder(f, count), new_builder(f, count)};
    bool documented = false;
    for (unsigned i = 0; i < 2; i++)
        b[i].parts[PART_KEY].type = b[i].parts[PART_VALUE].type = PHLAT_NEVER;
    EACH_CHILD (item, at) {
        if (item->kind != N_ITEM)
            continue;
        const syntax *key_at = child_at(item, 0), *given_at = child_at(item, 1);
        visit(f, item);
        value key = key_at ? evaluate(f, key_at) : NO_VALUE;
        value given = given_at->kind == N_REFERENCE
                          ? take_reference(f, given_at + 1)
                          : evaluate(f, given_at->kind == N_SPREAD ? given_at + 1 : given_at);
        flags |= (given.flags & V_CONTAGIOUS) | (key_at ? flags_from_key(w, key) : 0);
        documented |= rests_on_docblock(given) || rests_on_docblock(key);
        /* PHP refuses some keys, and to spread what is not iterable. A generator may throw too. */
        if (given_at->kind == N_SPREAD ? !lies_within(w, given.native, CELLS_ARRAY)
                                       : key_at && !lies_within(w, key.native, CELLS_SCALAR))
            note_throw(f);
        if (given_at->kind == N_SPREAD) {
            visit(f, given_at);
            given = map_value(w, given, spreadable, 0);
            b[0].array = array_with_spread(w, built(w, &b[0]), given.type);
            b[1].array =
                documented ? array_with_spread(w, built(w, &b[1]), given.native) : b[0].array;
        } else {
            add_item(w, &b[0], key.type, given.type);
            add_item(w, &b[1], key.native, given.native);
        }
    }
    ref type = built(w, &b[0]);
    bool general = count > 0 && node_of(f->s, as_one_array(w, type))->count == PART_FIRST_ENTRY;
    return (value){type, documented ? built(w, &b[1]) : type,
                   flags | (general && count > MAX_WRITTEN_ENTRIES ? V_DOUBTS : 0)};
}
