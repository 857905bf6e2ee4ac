/* The header of a node: its masks, traits, size and rank, computed once from its children's. */
#include "core/types/node.h"

typedef struct {
    cells may, must, some;
} masks;

static masks exactly(cells all) {
    return (masks){all, all, all};
}

/* Values in each of these cells, without filling any. */
static masks partly(cells touched) {
    return (masks){touched, 0, touched};
}

static masks at_most(cells touched) {
    return (masks){touched, 0, 0};
}

static masks mixed_masks(uint32_t flags) {
    cells all = CELLS_ALL;
    if (flags & PHLAT_MIXED_NON_NULL)
        all &= ~CELL_NULL;
    if (flags & PHLAT_MIXED_TRUTHY)
        all &= CELLS_TRUTHY;
    if (flags & PHLAT_MIXED_FALSY)
        all &= CELLS_FALSY;
    return flags & PHLAT_MIXED_FROM_LOOP ? partly(all) : exactly(all);
}

static masks int_masks(const payload *is) {
    cells zero = is->lo <= 0 && is->hi >= 0 ? CELL_INT_ZERO : 0;
    cells may = zero | (is->lo < 0 ? CELL_INT_NEGATIVE : 0) | (is->hi > 0 ? CELL_INT_POSITIVE : 0);
    if (is->flags & PHLAT_FROM_LITERAL)
        return partly(may);
    cells must = zero | (is->lo == INT64_MIN && is->hi >= -1 ? CELL_INT_NEGATIVE : 0) |
                 (is->lo <= 1 && is->hi == INT64_MAX ? CELL_INT_POSITIVE : 0);
    return (masks){may, must, may};
}

static masks float_masks(const payload *is) {
    if (is->flags & PHLAT_HAS_VALUE) {
        if (is->lo == 0 || is->lo == INT64_MIN)
            return exactly(is->lo == 0 ? CELL_FLOAT_ZERO : CELL_FLOAT_MINUS_ZERO);
        return partly(CELL_FLOAT_OTHER);
    }
    cells all = is->flags & PHLAT_FLOAT_NON_ZERO ? CELL_FLOAT_OTHER : CELLS_FLOAT;
    return is->flags & PHLAT_FROM_LITERAL ? partly(all) : exactly(all);
}

cells string_axes_cells(uint32_t flags) {
    cells all = CELLS_STRING;
    if (flags & PHLAT_NON_EMPTY)
        all &= ~CELL_STRING_EMPTY;
    if (flags & PHLAT_STRING_TRUTHY)
        all &= CELLS_TRUTHY;
    if (flags & PHLAT_STRING_LOWERCASE)
        all &= CELLS_LOWERCASE;
    if (flags & PHLAT_STRING_UPPERCASE)
        all &= CELLS_UPPERCASE;
    if (flags & PHLAT_STRING_NUMERIC)
        all &= CELLS_NUMERIC_STRING;
    if (flags & PHLAT_STRING_CALLABLE)
        all &= CELLS_WORD;
    return all;
}

static masks string_masks(uint32_t flags) {
    cells all = string_axes_cells(flags);
    return flags & (PHLAT_FROM_LITERAL | PHLAT_STRING_CALLABLE) ? partly(all) : exactly(all);
}

static masks class_string_masks(const phlat_session *s, const payload *is, uint32_t count) {
    if (is->name)
        return partly(node_of(s, is->name)->may);
    return count ? at_most(CELLS_WORD) : partly(CELLS_WORD);
}

static masks resource_masks(const payload *is) {
    cells states = is->flags == PHLAT_RESOURCE_OPEN     ? CELL_RESOURCE_OPEN
                   : is->flags == PHLAT_RESOURCE_CLOSED ? CELL_RESOURCE_CLOSED
                                                        : CELLS_RESOURCE;
    return is->name ? partly(states) : exactly(states);
}

/* The non-empty arrays whose every key is in `key` and whose every value is in `value`. */
static masks uniform_masks(const node *key, const node *value) {
    enum {
        INDEXES = CELL_INT_ZERO | CELL_INT_POSITIVE,
        KEYS = CELLS_ARRAY_KEY & ~CELL_STRING_ZERO,
        SURE_MAP_KEYS = CELL_INT_NEGATIVE | CELL_INT_POSITIVE | CELL_STRING_EMPTY | CELLS_WORD
    };
    masks m = {0};
    if (value->may)
        m.may = (key->may & CELL_INT_ZERO ? CELL_ARRAY_LIST : 0) |
                (key->may & KEYS & ~CELL_INT_ZERO ? CELL_ARRAY_MAP : 0);
    if (value->must == CELLS_ALL)
        m.must = ((key->must & INDEXES) == INDEXES ? CELL_ARRAY_LIST : 0) |
                 ((key->must & KEYS) == KEYS ? CELL_ARRAY_MAP : 0);
    if (value->some)
        m.some = (key->some & CELL_INT_ZERO ? CELL_ARRAY_LIST : 0) |
                 (key->some & SURE_MAP_KEYS ? CELL_ARRAY_MAP : 0);
    return m;
}

/* The arrays with these known entries. The certain value is the one with just the required keys. */
static masks shape_masks(const phlat_session *s, const part *entries, uint32_t count) {
    masks m = at_most(CELLS_NON_EMPTY_ARRAY);
    int64_t required = 0;
    bool filled = true;
    bool counts_up = true;
    for (uint32_t i = 0; i < count; i++) {
        if (entries[i].flags & PHLAT_PART_OPTIONAL)
            continue;
        const element *key = element_of(s, entries[i].key);
        const node *value = node_of(s, entries[i].type);
        if (!value->may)
            return at_most(0);
        if (!(key->head.may & (CELL_INT_ZERO | CELL_INT_POSITIVE)))
            m.may &= ~CELL_ARRAY_LIST;
        filled &= value->some && key->head.some;
        counts_up &= kind_of(entries[i].key) == PHLAT_KIND_INT && key->is.lo == required;
        required++;
    }
    if (required == 0)
        m.may |= CELL_ARRAY_EMPTY;
    else if (filled)
        m.some = counts_up ? CELL_ARRAY_LIST : CELL_ARRAY_MAP;
    return m;
}

static masks array_masks(const phlat_session *s, phlat_kind kind, uint32_t flags, const part *parts,
                         uint32_t count) {
    masks m;
    if (count > PART_FIRST_ENTRY) {
        m = shape_masks(s, parts + PART_FIRST_ENTRY, count - PART_FIRST_ENTRY);
    } else {
        m = uniform_masks(node_of(s, parts[PART_KEY].type), node_of(s, parts[PART_VALUE].type));
        m.may |= CELL_ARRAY_EMPTY;
    }
    cells allowed = CELLS_ARRAY & ~(kind == PHLAT_KIND_LIST ? CELL_ARRAY_MAP : 0) &
                    ~(flags & PHLAT_NON_EMPTY ? CELL_ARRAY_EMPTY : 0);
    /* Whether `[]` is in the type is always known. */
    cells empty = m.may & CELL_ARRAY_EMPTY;
    return (masks){m.may & allowed, (m.must | empty) & allowed, (m.some | empty) & allowed};
}

static masks object_shape_masks(const phlat_session *s, uint32_t flags, const part *parts,
                                uint32_t count) {
    if (count == 0 && !(flags & PHLAT_SHAPE_SEALED))
        return exactly(CELL_OBJECT);
    for (uint32_t i = 0; i < count; i++)
        if (!(parts[i].flags & PHLAT_PART_OPTIONAL) && !node_of(s, parts[i].type)->some)
            return at_most(CELL_OBJECT);
    return partly(CELL_OBJECT);
}

static masks intersection_masks(const phlat_session *s, const part *parts, uint32_t count) {
    masks m = exactly(CELLS_ALL);
    for (uint32_t i = 0; i < count; i++) {
        const node *next = node_of(s, parts[i].type);
        m = (masks){m.may & next->may, m.must & next->must,
                    (m.some & next->must) | (m.must & next->some)};
    }
    return m;
}

static masks element_masks(const phlat_session *s, phlat_kind kind, const payload *is,
                           const part *parts, uint32_t count) {
    switch (kind) {
    case PHLAT_KIND_NEVER:
        return exactly(0);
    case PHLAT_KIND_MIXED:
        return mixed_masks(is->flags);
    case PHLAT_KIND_NULL:
    case PHLAT_KIND_VOID:
        return exactly(CELL_NULL);
    case PHLAT_KIND_BOOL:
        return exactly(CELLS_BOOL);
    case PHLAT_KIND_TRUE:
        return exactly(CELL_TRUE);
    case PHLAT_KIND_FALSE:
        return exactly(CELL_FALSE);
    case PHLAT_KIND_SCALAR:
        return exactly(CELLS_SCALAR);
    case PHLAT_KIND_NUMERIC:
        return exactly(CELLS_NUMERIC);
    case PHLAT_KIND_ARRAY_KEY:
        return exactly(CELLS_ARRAY_KEY);
    case PHLAT_KIND_INT:
        return int_masks(is);
    case PHLAT_KIND_FLOAT:
        return float_masks(is);
    case PHLAT_KIND_STRING:
        return string_masks(is->flags);
    case PHLAT_KIND_CLASS_STRING:
        return class_string_masks(s, is, count);
    case PHLAT_KIND_RESOURCE:
        return resource_masks(is);
    case PHLAT_KIND_ARRAY:
    case PHLAT_KIND_LIST:
        return array_masks(s, kind, is->flags, parts, count);
    case PHLAT_KIND_ITERABLE: {
        masks m = array_masks(s, kind, 0, parts, count);
        /* Its arrays have other keys than those written: see keys_as_written(). */
        if (type_has(s, parts[PART_KEY].type, IS_DECIMAL))
            m = (masks){CELLS_ARRAY, CELL_ARRAY_EMPTY, CELL_ARRAY_EMPTY};
        return (masks){m.may | CELL_OBJECT, m.must, m.some | CELL_OBJECT};
    }
    case PHLAT_KIND_CALLABLE:
        if (is->flags & PHLAT_CALLABLE_CLOSURE)
            return partly(CELL_OBJECT);
        return partly(CELLS_WORD | CELLS_NON_EMPTY_ARRAY | CELL_OBJECT);
    case PHLAT_KIND_OBJECT_ANY:
        return exactly(CELL_OBJECT);
    case PHLAT_KIND_OBJECT:
        /* The inheritors of a sealed class may all have other arguments. */
        return count ? at_most(CELL_OBJECT) : partly(CELL_OBJECT);
    case PHLAT_KIND_ENUM:
    case PHLAT_KIND_HAS_METHOD:
    case PHLAT_KIND_HAS_PROPERTY:
        return partly(CELL_OBJECT);
    case PHLAT_KIND_OBJECT_SHAPE:
        return object_shape_masks(s, is->flags, parts, count);
    case PHLAT_KIND_TEMPLATE:
        return at_most(count ? node_of(s, parts[0].type)->may : CELLS_ALL);
    case PHLAT_KIND_NEGATED: {
        const node *inner = node_of(s, parts[0].type);
        return (masks){CELLS_ALL & ~inner->must, CELLS_ALL & ~inner->may, CELLS_ALL & ~inner->may};
    }
    case PHLAT_KIND_INTERSECTED:
        return intersection_masks(s, parts, count);
    case PHLAT_KIND_ALIAS:
        return is->flags
                   ? (masks){(cells)is->lo, (cells)(is->lo >> ALIAS_FIELD_BITS), (cells)is->hi}
                   : at_most(CELLS_ALL);
    default:
        return at_most(CELLS_ALL);
    }
}

/* The traits that an element has of itself, whatever is inside it. */
static unsigned own_traits(phlat_kind kind, const payload *is, const masks *m) {
    unsigned number = (m->must & CELLS_INT) == CELLS_INT || (m->must & CELLS_FLOAT) == CELLS_FLOAT
                          ? HAS_NUMBER
                          : 0;
    switch (kind) {
    case PHLAT_KIND_PLACEHOLDER:
        return HAS_PLACEHOLDER;
    case PHLAT_KIND_MIXED:
        return HAS_MIXED | (is->flags & PHLAT_MIXED_FROM_LOOP ? HAS_ORIGIN : 0);
    case PHLAT_KIND_INT:
    case PHLAT_KIND_FLOAT:
        return is->flags & PHLAT_FROM_LITERAL ? HAS_ORIGIN : number | IS_PLAIN;
    case PHLAT_KIND_STRING:
        return is->flags & PHLAT_FROM_LITERAL ? HAS_ORIGIN : 0;
    case PHLAT_KIND_RESOURCE:
        return IS_PLAIN;
    case PHLAT_KIND_CLASS_STRING:
        return is->name ? HAS_CLASS | HAS_ORIGIN : 0;
    case PHLAT_KIND_CALLABLE:
        return is->flags & PHLAT_CALLABLE_SIGNATURE ? HAS_SIGNATURE : 0;
    case PHLAT_KIND_OBJECT:
        return HAS_CLASS | (is->flags ? HAS_ORIGIN : 0);
    case PHLAT_KIND_ENUM:
        return HAS_CLASS;
    case PHLAT_KIND_TEMPLATE:
        return HAS_TEMPLATE;
    case PHLAT_KIND_ALIAS:
        return is->flags ? HAS_RECURSION | (unsigned)(is->hi >> ALIAS_FIELD_BITS) : HAS_UNRESOLVED;
    default:
        return kind >= PHLAT_KIND_ALIAS ? HAS_UNRESOLVED : number;
    }
}

/* An element is plain wherever its masks say all about it. */
static unsigned plainness(phlat_kind kind, const masks *m) {
    cells unsure = m->may & ~m->must;
    return (unsure ? 0 : IS_PURE) | (unsure & CELLS_ATOMIC ? 0 : IS_PLAIN_IN_SCALARS) |
           (unsure & CELL_OBJECT && kind != PHLAT_KIND_ENUM ? 0 : IS_PLAIN_IN_OBJECTS);
}

static uint32_t rank_from(uint32_t kind, uint32_t digest) {
    return kind << INTERNER_SLOT_BITS | (digest & ((1U << INTERNER_SLOT_BITS) - 1));
}

static uint32_t rank_or_zero(const phlat_session *s, ref type) {
    return type ? node_of(s, type)->rank : 0;
}

static uint32_t element_digest(const phlat_session *s, phlat_kind kind, const payload *is,
                               const part *parts, uint32_t count) {
    if (kind == PHLAT_KIND_INT) {
        const int64_t half = INT64_C(1) << (INTERNER_SLOT_BITS - 1);
        return (uint32_t)(half + (is->lo < -half ? -half : is->lo >= half ? half - 1 : is->lo));
    }
    uint64_t hash = hash_step(is->flags, (uint64_t)is->lo);
    hash = hash_step(hash, (uint64_t)rank_or_zero(s, is->name) << 32 | rank_or_zero(s, is->member));
    for (uint32_t i = 0; i < count; i++)
        hash = hash_step(hash + parts[i].flags, (uint64_t)rank_or_zero(s, parts[i].key) << 32 |
                                                    node_of(s, parts[i].type)->rank);
    return hash_finish(hash);
}

static void set_extent(phlat_session *s, node *head, uint64_t size, unsigned depth) {
    if (depth > TYPE_MAX_DEPTH)
        session_fail(s, PHLAT_ERR_LIMIT, "the type is nested more than %d deep", TYPE_MAX_DEPTH);
    if (size > TYPE_MAX_SIZE)
        session_fail(s, PHLAT_ERR_LIMIT, "the type has more than %d elements", TYPE_MAX_SIZE);
    head->size = (uint32_t)size;
    head->depth = (uint16_t)depth;
}

node summarize_element(phlat_session *s, phlat_kind kind, const payload *is, const part *parts,
                       uint32_t count) {
    masks m = element_masks(s, kind, is, parts, count);
    unsigned traits = own_traits(kind, is, &m);
    bool wrapper = kind == PHLAT_KIND_NEGATED || kind == PHLAT_KIND_INTERSECTED;
    unsigned inherited = HAS_ANYWHERE | (wrapper ? IS_DECIMAL : 0);
    unsigned in_every_part = IS_PLAIN;
    uint64_t size = 1;
    unsigned depth = 0;
    for (uint32_t i = 0; i < count; i++) {
        const node *child = node_of(s, parts[i].type);
        bool unstated =
            kind == PHLAT_KIND_CALLABLE && i == PART_THROWS && child->self == PHLAT_MIXED;
        traits |= unstated ? 0 : child->traits & inherited;
        if (kind_of(parts[i].key) > PHLAT_KIND_STRING) /* A constant, or `Foo::class`. */
            traits |= HAS_UNRESOLVED;
        in_every_part &= child->traits;
        size += child->size;
        depth = child->depth > depth ? child->depth : depth;
    }
    bool stands_for_others = kind == PHLAT_KIND_ALIAS && is->flags;
    traits |= plainness(kind, &m) | (wrapper ? in_every_part : stands_for_others ? 0 : IS_FLAT);

    node head = {.may = m.may,
                 .must = m.must,
                 .some = m.some | m.must,
                 .rank = rank_from(kind, element_digest(s, kind, is, parts, count)),
                 .count = count,
                 .traits = (uint16_t)traits};
    set_extent(s, &head, size, depth + 1);
    return head;
}

node summarize_string(const char *bytes, size_t length, uint32_t digest) {
    cells cell = bytes_cell(bytes, length);
    int64_t value = 0;
    bool decimal = bytes_are_decimal(bytes, length, &value);
    return (node){.may = cell,
                  .must = cell & CELLS_SINGLE,
                  .some = cell,
                  .rank = rank_from(PHLAT_KIND_STRING, digest),
                  .size = 1,
                  .traits = (uint16_t)(IS_PLAIN | IS_FLAT | (decimal ? IS_DECIMAL : 0)),
                  .depth = 1};
}

node summarize_union(phlat_session *s, const ref *members, uint32_t count) {
    node head = {.count = count};
    unsigned anywhere = 0;
    unsigned everywhere = IS_PLAIN | IS_FLAT;
    uint64_t size = 0;
    uint64_t hash = 0;
    unsigned depth = 0;
    for (uint32_t i = 0; i < count; i++) {
        const node *member = node_of(s, members[i]);
        head.may |= member->may;
        head.must |= member->must;
        head.some |= member->some;
        anywhere |= member->traits;
        everywhere &= member->traits;
        size += member->size;
        hash = hash * 0x100000001B3 + member->rank;
        depth = member->depth > depth ? member->depth : depth;
    }
    head.traits = (uint16_t)((anywhere & (HAS_ANYWHERE | IS_DECIMAL)) | everywhere);
    head.rank = rank_from(KIND_UNION, hash_finish(hash));
    set_extent(s, &head, size, depth);
    return head;
}
