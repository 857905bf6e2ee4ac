/* Array literals, their entries, and what a loop over something gives. */
#include "check/flow/flow.h"
#include "core/generics/specialise.h"

/* A larger literal is described by its keys and values, and a deeper or wider one not at all. */
enum { MAX_ENTRIES = 48, MAX_ARRAY_DEPTH = 12, MAX_ARRAY_SIZE = 600 };

/* What an array takes over from the values in it. */
static const uint32_t CARRIED = V_DOCUMENTED | V_LOOSE | V_COARSE | V_INFERRED;

static ref stored(const flow *f, value item) {
    const node *is = item.type ? node_of(f->s, item.type) : NULL;
    bool usable =
        is && item.type != PHLAT_NEVER && is->depth < MAX_ARRAY_DEPTH && is->size < MAX_ARRAY_SIZE;
    return usable ? item.type : PHLAT_MIXED;
}

/* The key that PHP makes of a value, if that is one certain literal; else 0. */
static ref literal_key(flow *f, value key) {
    if (!key.type || (key.flags & (V_LOOSE | V_DOCUMENTED)))
        return 0;
    bool plain = is_string_literal(f->s, key.type) && !type_has(f->s, key.type, IS_DECIMAL);
    return plain || is_int_literal(f->s, key.type) ? key.type : 0;
}

static ref general_key(flow *f, value key) {
    if (lies_within(f->w, key.type, CELLS_INT))
        return PHLAT_INT;
    bool textual =
        lies_within(f->w, key.type, CELLS_STRING) && !type_has(f->s, key.type, IS_DECIMAL);
    return textual ? PHLAT_STRING : PHLAT_ARRAY_KEY;
}

static ref join_stored(flow *f, ref a, ref b) {
    if (a == PHLAT_MIXED || b == PHLAT_MIXED)
        return PHLAT_MIXED;
    return stored(f, join_values(f->w, (value){a}, (value){b}));
}

/* The keys and values of one array type, its known entries included. */
static void add_contents(flow *f, const element *array, ref *keys, ref *values) {
    for (uint32_t i = PART_VALUE; i < array->head.count; i++) {
        if (array->parts[i].type == PHLAT_NEVER)
            continue;
        ref key = i == PART_VALUE ? array->parts[PART_KEY].type : array->parts[i].key;
        *keys = join(f->w, *keys, key);
        *values = join_stored(f, *values, array->parts[i].type);
    }
}

/* ---- Literals ---- */

typedef struct {
    part *parts;
    uint32_t count, flags;
    int64_t next_index;
    bool is_list, is_shape;
    ref keys, values; /* Once it is not a shape. */
} literal;

static void give_up_shape(flow *f, literal *built) {
    for (uint32_t i = PART_FIRST_ENTRY; built->is_shape && i < built->count; i++) {
        built->keys = join(f->w, built->keys, general_key(f, (value){built->parts[i].key}));
        built->values = join_stored(f, built->values, widen(f->w, built->parts[i].type));
    }
    built->is_shape = false;
    built->flags |= V_COARSE;
}

static void add_pair(flow *f, literal *built, const syntax *pair) {
    const syntax *last = last_child(pair);
    bool keyed = pair[1].kind != N_NONE, spread = last->kind == N_SPREAD;
    value key = keyed ? evaluate(f, pair + 1) : (value){make_int(f->s, built->next_index++)};
    value item = evaluate(f, spread ? last + 1 : last);
    if (spread) {
        iteration inner = iterate(f, item);
        key = inner.key;
        item = inner.item;
    }
    ref exact = spread ? 0 : literal_key(f, key);
    built->flags |= item.flags & CARRIED;
    built->is_list &= !keyed && lies_within(f->w, key.type, CELLS_INT);
    if (keyed && exact && is_int_literal(f->s, exact)) {
        int64_t index = element_of(f->s, exact)->is.lo;
        exact = index < 0 || index >= INT32_MAX ? 0 : exact;
        built->next_index = exact && index >= built->next_index ? index + 1 : built->next_index;
    }
    if (built->is_shape && exact && built->count < PART_FIRST_ENTRY + MAX_ENTRIES) {
        built->parts[built->count++] = (part){stored(f, item), exact};
        return;
    }
    give_up_shape(f, built);
    built->keys = join(f->w, built->keys, general_key(f, key));
    if (built->values != PHLAT_MIXED)
        built->values = join_stored(f, built->values, widen(f->w, stored(f, item)));
}

value evaluate_array(flow *f, const syntax *at) {
    if (at->size == 1)
        return (value){PHLAT_EMPTY_ARRAY};
    uint32_t room = PART_FIRST_ENTRY + (at->size < MAX_ENTRIES ? at->size : MAX_ENTRIES);
    literal built = {SCRATCH(f->s, part, room), PART_FIRST_ENTRY,    .is_list = true,
                     .is_shape = true,          .keys = PHLAT_NEVER, .values = PHLAT_NEVER};
    built.parts[PART_KEY] = built.parts[PART_VALUE] = (part){PHLAT_NEVER};
    EACH_CHILD (pair, at)
        if (pair->kind == N_ITEM)
            add_pair(f, &built, pair);
    phlat_kind kind = built.is_list ? PHLAT_KIND_LIST : PHLAT_KIND_ARRAY;
    if (built.is_shape)
        return (value){make_element(f->s, kind, (payload){0}, built.parts, built.count),
                       built.flags};
    return (value){make_collection(f->s, kind, 0, built.keys, built.values), built.flags | V_LOOSE};
}

/* ---- Entries ---- */

/* PHP enforces nothing about what is inside an array. */
static value content(const flow *f, ref type, value container, uint32_t doubt) {
    uint32_t flags = (container.flags & CARRIED) | V_DOCUMENTED | doubt;
    return type == PHLAT_NEVER ? UNKNOWN : value_of(f->w, type, flags);
}

value entry_of(flow *f, value container, value key) {
    if (lies_within(f->w, container.type, CELLS_STRING) && lies_within(f->w, key.type, CELLS_INT))
        return (value){PHLAT_STRING, (container.flags & V_DOCUMENTED) | V_COARSE};
    if (lies_within(f->w, container.type, CELL_OBJECT) && f->w->project->world)
        return declared_on_each(f, container, M_METHOD, make_name(f->s, "offsetget"));
    if (!lies_within(f->w, container.type, CELLS_ARRAY | CELL_NULL | CELL_FALSE))
        return UNKNOWN;
    ref exact = literal_key(f, key), keys = PHLAT_NEVER, values = PHLAT_NEVER;
    ref_span members = members_of(f->s, members_touching(f->w, container.type, CELLS_ARRAY));
    uint32_t doubt = members.count > 1 ? V_LOOSE : 0;
    for (uint32_t i = 0; i < members.count; i++) {
        if (!is_array_kind(members.at[i]))
            return UNKNOWN;
        const element *array = element_of(f->s, members.at[i]);
        const part *entry = exact ? find_entry(f->s, array, exact) : NULL;
        if (exact)
            values = join_stored(f, values, (entry ? entry : &array->parts[PART_VALUE])->type);
        else
            add_contents(f, array, &keys, &values);
        /* Which of several entries, or of several kinds of value, this one is, the code knows. */
        if (!entry && (array->head.count > PART_FIRST_ENTRY || kind_of(values) == KIND_UNION))
            doubt = V_LOOSE;
    }
    return content(f, values, container, doubt);
}

value with_entry(flow *f, value container, const value *key, value written) {
    if (lies_within(f->w, container.type, CELL_OBJECT))
        return container;
    if (!lies_within(f->w, container.type, CELLS_ARRAY | CELL_NULL))
        return UNKNOWN;
    ref type = container.type == PHLAT_NULL ? PHLAT_EMPTY_ARRAY : container.type;
    uint32_t flags = (container.flags | written.flags) & CARRIED;
    if (!is_array_kind(type))
        return (value){PHLAT_ARRAY, container.flags & V_DOCUMENTED};
    const element *array = element_of(f->s, type);
    ref exact = key ? literal_key(f, *key) : 0;
    bool shape = array_is_sealed(array) || array->head.count > PART_FIRST_ENTRY;
    if (exact && shape && array->head.count < MAX_ENTRIES && !is_int_literal(f->s, exact)) {
        part *parts = copy_parts(f->s, array, 1);
        parts[array->head.count] = (part){stored(f, written), exact};
        return (value){
            make_element(f->s, PHLAT_KIND_ARRAY, (payload){0}, parts, array->head.count + 1),
            flags};
    }
    ref keys = key ? general_key(f, *key) : PHLAT_INT, values = stored(f, written);
    add_contents(f, array, &keys, &values);
    bool list = !key && (kind_of(type) == PHLAT_KIND_LIST || type == PHLAT_EMPTY_ARRAY);
    /* A shape that is no longer followed entry by entry may still be what it was. */
    flags |= array->head.count > PART_FIRST_ENTRY || (key && shape) ? V_LOOSE : 0;
    return (value){make_collection(f->s, list ? PHLAT_KIND_LIST : PHLAT_KIND_ARRAY, PHLAT_NON_EMPTY,
                                   keys, values),
                   flags | (key ? V_COARSE : 0)};
}

/* ---- Iteration ---- */

static ref traversed(binding chosen) {
    return chosen.flow & PHLAT_FLOW_TEMPLATE_DEFAULT ? PHLAT_MIXED : chosen.type;
}

iteration iterate(flow *f, value subject) {
    if (!subject.type)
        return (iteration){0};
    ref keys = PHLAT_NEVER, values = PHLAT_NEVER;
    uint32_t doubt = 0;
    ref_span members =
        members_of(f->s, members_touching(f->w, subject.type, CELLS_ARRAY | CELL_OBJECT));
    for (uint32_t i = 0; i < members.count; i++) {
        ref type = members.at[i];
        if (is_array_kind(type) || kind_of(type) == PHLAT_KIND_ITERABLE) {
            add_contents(f, element_of(f->s, type), &keys, &values);
            doubt |= node_of(f->s, type)->count > PART_FIRST_ENTRY ? V_LOOSE : 0;
            continue;
        }
        binding_span chosen = specialise_class(f->s, type, world_traversable(f->s));
        if (chosen.count < 2)
            return (iteration){0};
        keys = join_stored(f, keys, traversed(chosen.at[0]));
        values = join_stored(f, values, traversed(chosen.at[1]));
        doubt |= vagueness_of(f->w, type) & (VAGUE_ARGUMENTS | VAGUE_CONTENTS) ? V_LOOSE : 0;
    }
    return (iteration){content(f, keys, subject, is_any_key(f->w, keys) ? V_LOOSE : doubt),
                       content(f, values, subject, doubt)};
}
