/* Types as the core sees them: interned nodes, and the constructors that make them.
 *
 * A `ref` is the handle of an element or of a union of elements, so an element is its own
 * one-element type; it is the upper half of a public phlat_type. 0 means "none".
 *
 * Invariants, upheld by the constructors:
 *  - A union has two or more members, none a union or `never`.
 *  - Members of a union, conjuncts of an intersection and keyed parts are sorted by type_compare(),
 *    which looks at content alone. Code that walks them in order cannot see who interned first.
 *  - A name is a string literal element, so equal names are equal refs.
 *  - No type is deeper than TYPE_MAX_DEPTH or, counted as a tree, larger than TYPE_MAX_SIZE, which
 *    bounds every recursion over types.
 *
 * Constructors only normalise spelling; they never consult a world or the lattice. They fail
 * through session_fail(). */
#ifndef PHLAT_CORE_TYPES_TYPES_H
#define PHLAT_CORE_TYPES_TYPES_H

#include "core/session/session.h"
#include "core/types/cells.h"

typedef uint32_t ref;

enum { KIND_UNION = PHLAT_KIND_VARIABLE + 1 };
enum { TYPE_MAX_DEPTH = 256, TYPE_MAX_SIZE = 1 << 22 };

enum {
    /* These hold for a type if they hold anywhere inside it. */
    HAS_UNRESOLVED = 1 << 0,
    HAS_TEMPLATE = 1 << 1,
    HAS_PLACEHOLDER = 1 << 2,
    HAS_MIXED = 1 << 3,
    HAS_ORIGIN = 1 << 4, /* literal-int and its kin, Foo::class, static, $this or isset-from-loop */
    HAS_SIGNATURE = 1 << 5, /* A callable with a signature. */
    HAS_NUMBER = 1 << 6,    /* All of int or of float, so that something may coerce to it. */
    HAS_CLASS = 1 << 7,     /* A named class or enum. */
    HAS_RECURSION = 1 << 8, /* A recursive alias. */
    HAS_ANYWHERE = (1 << 9) - 1,

    /* A Boolean combination of whole cells, integer ranges and single floats, strings and resource
     * kinds. The lattice computes with these as plain sets. */
    IS_PURE = 1 << 13,
    /* No member is a negation, an intersection or a recursive alias. */
    IS_FLAT = 1 << 9,
    /* A string literal that PHP turns into an integer when it is used as a key; or a `|`, `&` or
       `!` of one. */
    IS_DECIMAL = 1 << 10,
    /* What it has of values other than arrays and objects is a plain set too. */
    IS_PLAIN_IN_SCALARS = 1 << 11,
    /* What it has of objects is a Boolean combination of enums and their cases. */
    IS_PLAIN_IN_OBJECTS = 1 << 12,
    IS_PLAIN = IS_PURE | IS_PLAIN_IN_SCALARS | IS_PLAIN_IN_OBJECTS
};

typedef struct {
    ref self;
    cells may;      /* Every value lies in one of these cells. */
    cells must;     /* These cells lie wholly within the type. */
    cells some;     /* These certainly have a value of the type, if its classes have instances. */
    uint32_t rank;  /* The kind, then a digest of the content: where type_compare() starts. */
    uint32_t count; /* Of members or parts. */
    uint32_t size;  /* Of the type as a tree, in elements. */
    uint16_t traits;
    uint16_t depth;
} node;

typedef struct {
    ref type;
    ref key;        /* An integer or string literal, an unresolved constant, or 0. */
    uint16_t flags; /* PHLAT_PART_* */
    uint16_t flow;  /* PHLAT_FLOW_* */
} part;

/* What an element says; phlat_kind in the public header lists the fields of each kind. */
typedef struct {
    uint32_t flags;
    ref name, member;
    ref folded; /* The class or method in `name` (for a template, the owner in `member`), as
                   name_fold() gives it. The constructor sets it. */
    int64_t lo; /* Also: a float's bits; a string literal's length; a template's skolem number,
                   which is 0 except inside the core. */
    int64_t hi; /* A recursive alias has its masks and traits in these two. */
} payload;

typedef struct {
    node head;
    payload is;
    part parts[]; /* A string literal has its bytes here instead, and a NUL. */
} element;

typedef struct {
    node head;
    ref members[];
} union_node;

_Static_assert(sizeof(node) == 32 && sizeof(element) == 64 && sizeof(part) == 12, "hot layouts");

/* Where the parts of some kinds stand. */
enum { PART_KEY, PART_VALUE, PART_FIRST_ENTRY };
enum { PART_RETURN, PART_THROWS, PART_FIRST_PARAMETER };
enum { PART_SUBJECT, PART_TARGET, PART_THEN, PART_OTHERWISE };

typedef struct {
    const ref *at;
    uint32_t count;
} ref_span;

typedef struct {
    const char *at; /* Ends in a NUL, and may hold others. */
    size_t length;
} byte_span;

/* ---- Reading ---- */

static inline uint32_t kind_of(ref type) {
    return type >> INTERNER_SLOT_BITS;
}

static inline const node *node_of(const phlat_session *s, ref type) {
    return interner_record(s->chunks, type);
}

/* `type` must not be a union. */
static inline const element *element_of(const phlat_session *s, ref type) {
    return interner_record(s->chunks, type);
}

/* The members of a union, or else the type itself. */
static inline ref_span members_of(const phlat_session *s, ref type) {
    const union_node *found = interner_record(s->chunks, type);
    return kind_of(type) == KIND_UNION ? (ref_span){found->members, found->head.count}
                                       : (ref_span){&found->head.self, 1};
}

static inline bool type_has(const phlat_session *s, ref type, unsigned traits) {
    return (node_of(s, type)->traits & traits) != 0;
}

/* The bytes of a string literal, and so of a name. */
static inline byte_span string_bytes(const phlat_session *s, ref literal) {
    const element *found = element_of(s, literal);
    return (byte_span){(const char *)found->parts, (size_t)found->is.lo};
}

static inline bool is_string_literal(const phlat_session *s, ref type) {
    return kind_of(type) == PHLAT_KIND_STRING && (element_of(s, type)->is.flags & PHLAT_HAS_VALUE);
}

static inline bool is_float_literal(const phlat_session *s, ref type) {
    return kind_of(type) == PHLAT_KIND_FLOAT && (element_of(s, type)->is.flags & PHLAT_HAS_VALUE);
}

static inline bool is_int_literal(const phlat_session *s, ref type) {
    return kind_of(type) == PHLAT_KIND_INT &&
           element_of(s, type)->is.lo == element_of(s, type)->is.hi;
}

static inline bool is_array_kind(ref type) {
    return kind_of(type) == PHLAT_KIND_ARRAY || kind_of(type) == PHLAT_KIND_LIST;
}

static inline bool is_class_kind(ref type) {
    return kind_of(type) == PHLAT_KIND_OBJECT || kind_of(type) == PHLAT_KIND_ENUM;
}

static inline bool is_recursive_alias(const phlat_session *s, ref type) {
    return kind_of(type) == PHLAT_KIND_ALIAS && element_of(s, type)->is.flags;
}

/* Whether the type is `|`, `&` or `!` of others. */
static inline bool is_combination(ref type) {
    return kind_of(type) == KIND_UNION || kind_of(type) == PHLAT_KIND_NEGATED ||
           kind_of(type) == PHLAT_KIND_INTERSECTED;
}

/* Member `index` of a union, or the type of that part of an element. */
static inline ref child_of(const phlat_session *s, ref type, uint32_t index) {
    return kind_of(type) == KIND_UNION ? members_of(s, type).at[index]
                                       : element_of(s, type)->parts[index].type;
}

/* Whether an array or list has no entries beyond its known ones. */
static inline bool array_is_sealed(const element *array) {
    return array->parts[PART_VALUE].type == PHLAT_NEVER;
}

double float_value(const element *literal);

/* The entry of an array, list or object shape with this key, or NULL. */
const part *find_entry(const phlat_session *s, const element *shape, ref key);

/* A total order on content. Members of one kind stand together, integers by their lower bound; the
 * rest looks random, so a printer sorts again for people. */
int type_compare(const phlat_session *s, ref a, ref b);

/* Sorts by type_compare(), drops repeats and returns how many are left. */
uint32_t type_sort(phlat_session *s, ref *types, uint32_t count);

/* Merges two sorted lists into `out`, without repeats, and returns how many that makes. */
uint32_t type_merge(const phlat_session *s, ref_span a, ref_span b, ref *out);

/* The index of `wanted` among `count` types, or `count` if it is absent. More than TYPE_FIND_SCANS
 * must be sorted. */
enum { TYPE_FIND_SCANS = 64 };
uint32_t type_find(const phlat_session *s, const ref *sorted, uint32_t count, ref wanted);

/* The cells that strings with these PHLAT_STRING_* axes lie in. */
cells string_axes_cells(uint32_t flags);

/* Bit 7 of each of eight bytes says whether it lies from `low` to `high`, which are below 128. */
static inline uint64_t word_within(uint64_t word, uint8_t low, uint8_t high) {
    const uint64_t ones = UINT64_MAX / 0xFF, rest = word & ones * 0x7F;
    return (rest + ones * (0x80U - low)) & ~(rest + ones * (0x7FU - high)) & ~word & ones * 0x80;
}

/* Eight bytes, with their ASCII capitals in lower case. */
static inline uint64_t word_to_lower(uint64_t word) {
    return word | word_within(word, 'A', 'Z') >> 2;
}

void bytes_to_lower(char *out, const char *bytes, size_t length);

/* PHP 8's is_numeric(). */
bool bytes_are_numeric(const char *bytes, size_t length);

/* ---- Public handles ---- */

static inline ref ref_of(phlat_type type) {
    return (ref)(type >> 32);
}

static inline phlat_type type_handle(ref type) {
    return (phlat_type)type << 32;
}

/* Whether a caller's handle looks like one of this store's; 0 does not. */
static inline bool is_handle(const phlat_session *s, ref type) {
    return s->chunks[type >> INTERNER_OFFSET_BITS] && node_of(s, type)->self == type;
}

/* ref_of() for a caller's handle: fails with PHLAT_ERR_ARGUMENT on 0 and other plain non-handles.
 */
static inline ref ref_checked(phlat_session *s, phlat_type type) {
    if (!is_handle(s, ref_of(type)))
        session_fail(s, PHLAT_ERR_ARGUMENT, "not a type of this store");
    return ref_of(type);
}

/* ---- Making ---- */

/* Any element but a string literal; `parts` is not kept. Beyond sorting, it normalises:
 *  - a range with lo > hi to `never`; flags that other flags imply;
 *  - a decimal string to an integer, as a key and in the key type of an array;
 *  - a rest with a `never` key or value to sealed; `list{}` to `array{}`; the key of a list's rest;
 *    a repeated key to its last entry;
 *  - `!!A` to A, `!never` to `mixed` and `!mixed` to `never`;
 *  - nested intersections to one, without `mixed` or repeats; one with `never`, or with both A and
 *    !A, to `never`; one with a single conjunct to that conjunct;
 *  - a leading `\` out of a class name. */
ref make_element(phlat_session *s, phlat_kind kind, payload is, const part *parts, uint32_t count);

/* make_element() for a description from outside, which fails with PHLAT_ERR_ARGUMENT unless it has
 * the form of its kind. */
ref make_described(phlat_session *s, const phlat_element_info *info, const phlat_part *parts);

/* `original` with other parts. */
ref remake_element(phlat_session *s, ref original, const part *parts, uint32_t count);

/* The union of any types, flattened and sorted, without repeats or `never`. Beside another member,
 * `void` becomes `null`. Nothing is merged or absorbed. */
ref make_union(phlat_session *s, const ref *types, uint32_t count);
ref make_either(phlat_session *s, ref a, ref b);

/* make_union() for members that are already elements in order, without repeats, `never` or `void`.
 */
ref make_sorted_union(phlat_session *s, const ref *members, uint32_t count);

ref make_int_range(phlat_session *s, int64_t lo, int64_t hi);
ref make_int(phlat_session *s, int64_t value);
ref make_float(phlat_session *s, double value);
ref make_string(phlat_session *s, const char *bytes, size_t length);
ref make_name(phlat_session *s, const char *terminated);

/* An element of a kind that has no parts, with flags and nothing else, such as `truthy-string`. */
ref make_flagged(phlat_session *s, phlat_kind kind, uint32_t flags);

/* `array<key, value>`, `list<value>` or `iterable<key, value>`. A list ignores `key`. */
ref make_collection(phlat_session *s, phlat_kind kind, uint32_t flags, ref key, ref value);

ref make_object(phlat_session *s, ref name, const part *arguments, uint32_t count);
ref make_enum(phlat_session *s, ref name, ref case_name);
ref make_not(phlat_session *s, ref type);
ref make_intersection(phlat_session *s, const ref *types, uint32_t count);
ref make_both(phlat_session *s, ref a, ref b);

/* A `|`, `&` or `!` like `original`, of as many other types. */
ref remake_combination(phlat_session *s, ref original, const ref *children);

/* The alias element `plain`, resolved. `body` has the masks of what it stands for, and `traits` are
 * those that hold anywhere in that. */
ref make_recursive_alias(phlat_session *s, ref plain, const node *body, unsigned traits);

/* A key type as PHP reads it: `'404'|'a'` is `404|'a'`. */
ref keys_as_written(phlat_session *s, ref keys);

/* A key type that was computed as a set, and so must not be read in that way: no key is `'404'`. */
ref keys_as_computed(phlat_session *s, ref keys);

/* The name as PHP compares classes and methods: ASCII lower case, without a leading `\`. */
ref name_fold(phlat_session *s, ref name);

/* ---- A list of refs that grows in scratch memory. All zeroes is an empty list. ---- */

typedef struct {
    ref *at;
    uint32_t count, capacity;
} ref_list;

void ref_list_grow(phlat_session *s, ref_list *list, uint32_t extra);

static inline void ref_list_reserve(phlat_session *s, ref_list *list, uint32_t extra) {
    if (extra > list->capacity - list->count)
        ref_list_grow(s, list, extra);
}

static inline void ref_list_push(phlat_session *s, ref_list *list, ref type) {
    ref_list_reserve(s, list, 1);
    list->at[list->count++] = type;
}

/* Sorts by type_compare(), and drops repeats. */
static inline void ref_list_sort(phlat_session *s, ref_list *list) {
    if (list->count > 1)
        list->count = type_sort(s, list->at, list->count);
}

/* Pushes the members of `type`; `never` has none. */
static inline void ref_list_push_members(phlat_session *s, ref_list *list, ref type) {
    if (kind_of(type) == KIND_UNION) {
        ref_span members = members_of(s, type);
        ref_list_reserve(s, list, members.count);
        memcpy(list->at + list->count, members.at, sizeof *members.at * members.count);
        list->count += members.count;
    } else if (type != PHLAT_NEVER) {
        ref_list_push(s, list, type);
    }
}

#endif
