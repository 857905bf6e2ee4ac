/* The lattice as the checker uses it: without coercion, and with recent answers remembered. */
#ifndef PHLAT_CHECK_TYPES_ALGEBRA_H
#define PHLAT_CHECK_TYPES_ALGEBRA_H

#include "check/base/worker.h"

bool refines(worker *w, ref a, ref b);
bool overlaps(worker *w, ref a, ref b);
ref meet(worker *w, ref a, ref b);

/* A type with more members or cases than this is not taken apart, or put together, one by one. */
enum { WIDE_TYPE = 256 };
uint32_t width_of(worker *w, ref type);

/* It may keep more than what remains: `string` without 'a' is `string`, and a wide type without one
 * of its members is itself. */
ref subtract(worker *w, ref a, ref b);

/* Literals and ranges become their general types, at any depth. */
ref widen(worker *w, ref type);

static inline cells may_of(const worker *w, ref type) {
    return node_of(w->s, type)->may;
}

static inline bool may_be(const worker *w, ref type, cells wanted) {
    return (may_of(w, type) & wanted) != 0;
}

/* `never` lies within anything. */
static inline bool lies_within(const worker *w, ref type, cells allowed) {
    return !(may_of(w, type) & ~allowed);
}

/* Every cell of each of PHP's types (int, string, array and so on) that `some` touches. */
cells whole_families(cells some);

/* The union of those of PHP's types that `some` touches; `true` and `false` count apart. */
ref families_type(worker *w, cells some);

/* The values of `type` in, or outside, some of PHP's types, such as CELLS_ARRAY | CELL_NULL. */
ref keep_families(worker *w, ref type, cells wanted);
ref drop_families(worker *w, ref type, cells unwanted);

/* The type with each template among its members replaced by its bound, and each recursive alias
 * among them unfolded: what to take apart in order to see what its values are. */
ref upper_bound(worker *w, ref type);

/* The cells of that. */
cells bound_cells(worker *w, ref type);

/* Whether it is `mixed`, what tests have left of `mixed`, or a template without a bound. */
bool is_unknown(worker *w, ref type);

/* Whether a key may be any int or string, as those of `Foo[]` may. */
static inline bool is_any_key(const worker *w, ref key) {
    return (node_of(w->s, key)->must & CELLS_ARRAY_KEY) == CELLS_ARRAY_KEY;
}

/* Whether it is one null, boolean, integer, float or string. */
bool is_literal(const phlat_session *s, ref type);

/* The same, or one enum case, one class's name or the empty array. */
bool is_single_value(const phlat_session *s, ref type);

/* The string literal that a type such as 'a' or `Foo::class` is, or 0. */
ref literal_string(const phlat_session *s, ref type);

static inline int64_t int_value(const phlat_session *s, ref literal) {
    return element_of(s, literal)->is.lo;
}

/* Whether an element is the `T` of some `callable<T>(T): T`. */
static inline bool is_callable_template(const phlat_session *s, ref type) {
    return kind_of(type) == PHLAT_KIND_TEMPLATE && element_of(s, type)->is.member &&
           strcmp(name_text(s, element_of(s, type)->is.member), "callable()") == 0;
}

/* Whether an element is `static` or `$this`. The lattice reads either as just its class. */
static inline bool is_late_bound(const phlat_session *s, ref type) {
    return kind_of(type) == PHLAT_KIND_OBJECT &&
           (element_of(s, type)->is.flags & PHLAT_OBJECT_STATIC);
}

/* The type with those marks of its members, PHLAT_OBJECT_STATIC and _THIS, cut down to `kept`. */
ref with_late_binding(worker *w, ref type, uint32_t kept);

/* An element's parts in scratch memory, with room for `extra` more. */
part *copy_parts(phlat_session *s, const element *original, uint32_t extra);

/* `class-string<instances>`, for any kind of class-like; without a bound if that is 0. */
ref make_class_string(phlat_session *s, ref instances);

#endif
