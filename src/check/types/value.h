/* What is known of an expression. */
#ifndef PHLAT_CHECK_TYPES_VALUE_H
#define PHLAT_CHECK_TYPES_VALUE_H

#include "check/types/algebra.h"

/* How far a type can be trusted. A flag covers whatever is inside the value too. */
enum {
    V_LOOSE = 1 << 0,      /* It may hold values that never come, so only disjointness counts. */
    V_COARSE = 1 << 1,     /* The same, but only as to ranges, emptiness and other refinements. */
    V_INFERRED = 1 << 2,   /* Nobody wrote its template arguments, so wider ones would do. */
    V_EXACT = 1 << 3,      /* An object of the very class named, and not of a descendant. */
    V_RARE_FALSE = 1 << 4, /* Its `false` comes only from a broken system. */
    V_RARE_NULL = 1 << 5,
    V_COMPUTED = 1 << 6, /* An operator made it, so in a loop it is likely to go on changing. */

    /* PHP's analysers agree to overlook these values. So the type leaves them out, and only
     * whole_type() has them. */
    V_OVERFLOWS = 1 << 7,    /* An int may have overflowed into a float. */
    V_DECIMAL_KEYS = 1 << 8, /* A string key may have been digits, which PHP turns into an int. */
    V_WAS_KEY = 1 << 9,      /* A string was such a key. */
    V_NAMED_ARGUMENTS = 1 << 10, /* A variadic parameter's list may have names for keys. */

    /* The type is only what the visible code suggests; `native` is all that is sure. Such a value
     * is loose too, rules out no way through the code, and gives at most a warning. */
    V_PRESUMED = 1 << 11,

    /* unset() may have removed an array's last key, which an append will not use again. */
    V_SKIPS_KEYS = 1 << 12,

    V_DOUBTS = V_LOOSE | V_COARSE,
    /* What passes from a value to one that is taken out of it, or that it is put into. */
    V_CONTAGIOUS = 0x1FFF & ~V_EXACT
};

/* Both types are expanded, and neither is 0 but in NO_VALUE. */
typedef struct {
    ref type;   /* Going by everything, docblocks included. */
    ref native; /* Going by native types and the code alone: what PHP itself guarantees. */
    uint32_t flags;
} value;

static const value UNKNOWN = {PHLAT_MIXED, PHLAT_MIXED};
static const value NOTHING = {PHLAT_NEVER, PHLAT_NEVER};
static const value NO_VALUE = {0};

/* A value whose type PHP guarantees. */
static inline value certainly(ref type) {
    return (value){type, type};
}

static inline bool rests_on_docblock(value known) {
    return known.type != known.native;
}

static inline bool same_value(value a, value b) {
    return a.type == b.type && a.native == b.native && a.flags == b.flags;
}

static inline value with_flags(value known, uint32_t flags) {
    return (value){known.type, known.native, known.flags | flags};
}

static inline value only_presumed(ref type, ref native) {
    return (value){type, native, V_PRESUMED | V_DOUBTS | V_INFERRED};
}

/* The flags that pass from a presumed value to all that is worked out from it. */
static inline uint32_t presumption_in(value known) {
    return known.flags & V_PRESUMED ? V_PRESUMED | V_LOOSE : 0;
}

/* The value without what is only presumed. */
static inline value without_presumption(value known) {
    if (!(known.flags & V_PRESUMED))
        return known;
    return (value){known.native, known.native, known.flags & ~(uint32_t)V_PRESUMED};
}

/* `apply(w, type, operand)` for both types. */
typedef ref type_function(worker *w, ref type, ref operand);

static inline value map_value(worker *w, value known, type_function *apply, ref operand) {
    ref type = apply(w, known.type, operand);
    return (value){type, rests_on_docblock(known) ? apply(w, known.native, operand) : type,
                   known.flags};
}

value join_values(worker *w, value a, value b);

/* The same for a value and what stands in for it, such as a setting and its default. If nothing is
 * known of the value, it is presumed to be of the same kind. */
value join_with_default(worker *w, value usual, value fallback);

/* The type without a `false` or a `null` that only a broken system gives. */
ref likely_type(worker *w, value known);

/* The type with the values that V_OVERFLOWS and its kin stand for. */
ref whole_type(worker *w, value known);

/* What a place of the type `declared` holds once it has taken `given`, converted if need be. */
value stored_as(worker *w, value given, value declared);

#endif
