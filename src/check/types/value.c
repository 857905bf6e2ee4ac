#include "check/types/value.h"

#include "check/types/join.h"
#include "check/types/numbers.h"
#include "core/inspect/rewrite.h"

value join_values(worker *w, value a, value b) {
    if (a.native == PHLAT_NEVER || same_value(a, b))
        return b;
    if (b.native == PHLAT_NEVER)
        return a;
    ref type = join(w, a.type, b.type);
    ref native = rests_on_docblock(a) || rests_on_docblock(b) ? join(w, a.native, b.native) : type;
    uint32_t flags = (a.flags | b.flags) & V_CONTAGIOUS;
    if (a.type == b.type)
        flags |= a.flags & b.flags & V_EXACT;
    /* A `false` that was meant is no longer rare. */
    cells meant = (a.flags & V_RARE_FALSE ? 0 : may_of(w, a.type) & CELL_FALSE) |
                  (b.flags & V_RARE_FALSE ? 0 : may_of(w, b.type) & CELL_FALSE) |
                  (a.flags & V_RARE_NULL ? 0 : may_of(w, a.type) & CELL_NULL) |
                  (b.flags & V_RARE_NULL ? 0 : may_of(w, b.type) & CELL_NULL);
    flags &= ~((meant & CELL_FALSE ? V_RARE_FALSE : 0U) | (meant & CELL_NULL ? V_RARE_NULL : 0U));
    return (value){type, native, flags};
}

/* `null` and `false` mostly mean that there is no such value, `[]` says only that it is an
 * array, and a closure that does nothing says little of one that does. */
static ref kind_suggested(worker *w, ref type) {
    if (lies_within(w, type, CELL_NULL | CELL_FALSE) || is_unknown(w, type))
        return 0;
    if (type_has(w->s, type, HAS_SIGNATURE))
        return 0;
    type =
        widen(w, drop_families(w, type, CELL_NULL | (may_be(w, type, CELL_TRUE) ? 0 : CELL_FALSE)));
    return may_be(w, type, CELLS_ARRAY) ? join(w, type, PHLAT_ARRAY) : type;
}

value join_with_default(worker *w, value usual, value fallback) {
    value both = join_values(w, usual, fallback);
    bool is_open = is_unknown(w, usual.type) && !type_has(w->s, usual.type, HAS_TEMPLATE);
    ref suggested = is_open ? kind_suggested(w, fallback.type) : 0;
    return suggested ? only_presumed(suggested, both.native) : both;
}

ref likely_type(worker *w, value known) {
    cells rare =
        (known.flags & V_RARE_FALSE ? CELL_FALSE : 0) | (known.flags & V_RARE_NULL ? CELL_NULL : 0);
    return lies_within(w, known.type, rare) ? known.type : drop_families(w, known.type, rare);
}

typedef struct {
    rewriter base;
    uint32_t flags;
} completer;

static bool may_be_digits(const phlat_session *s, ref type) {
    return !is_string_literal(s, type) && (node_of(s, type)->may & CELLS_NUMERIC_STRING);
}

static bool may_be_position(const phlat_session *s, ref type) {
    return kind_of(type) == PHLAT_KIND_INT && element_of(s, type)->is.lo == 0 &&
           element_of(s, type)->is.hi >= COUNTING_LIMIT;
}

static ref complete_element(rewriter *self, ref type) {
    phlat_session *s = self->s;
    uint32_t flags = ((completer *)self)->flags, kind = kind_of(type);
    if ((flags & V_NAMED_ARGUMENTS) && may_be_position(s, type))
        return make_union(s, (ref[]){type, PHLAT_STRING, flags & V_OVERFLOWS ? PHLAT_FLOAT : type},
                          3);
    if ((flags & V_OVERFLOWS) && (kind == PHLAT_KIND_INT || kind == PHLAT_KIND_ARRAY_KEY))
        return make_either(s, type, PHLAT_FLOAT);
    if ((flags & V_WAS_KEY) && kind == PHLAT_KIND_STRING && may_be_digits(s, type))
        return make_either(s, type, PHLAT_INT);
    if (!is_array_kind(type))
        return type;
    const element *before = element_of(s, type);
    part *parts = copy_parts(s, before, 0);
    for (uint32_t i = PART_VALUE; i < before->head.count; i++)
        parts[i].type = rewrite_type(self, parts[i].type);
    if ((flags & (V_DECIMAL_KEYS | V_WAS_KEY)) && may_be_digits(s, parts[PART_KEY].type))
        parts[PART_KEY].type = make_either(s, parts[PART_KEY].type, PHLAT_INT);
    if ((flags & V_NAMED_ARGUMENTS) && !array_is_sealed(before)) {
        parts[PART_KEY].type = PHLAT_ARRAY_KEY;
        return make_element(s, PHLAT_KIND_ARRAY, before->is, parts, before->head.count);
    }
    return remake_element(s, type, parts, before->head.count);
}

ref whole_type(worker *w, value known) {
    known = without_presumption(known);
    if (!(known.flags & (V_OVERFLOWS | V_DECIMAL_KEYS | V_WAS_KEY | V_NAMED_ARGUMENTS)))
        return known.type;
    completer walk = {{w->s, complete_element}, known.flags};
    return rewrite_type(&walk.base, known.type);
}

/* PHP converts only scalars and objects, and only to a scalar type that the place lists. */
static ref after_conversion(worker *w, ref given, ref declared, ref native) {
    if (refines(w, given, declared))
        return given;
    ref kept = meet(w, given, declared);
    bool converts = !refines(w, given, native) &&
                    may_be(w, subtract(w, given, native), CELLS_SCALAR | CELL_OBJECT);
    if (converts && may_be(w, native, CELLS_SCALAR))
        kept = join(w, kept, keep_families(w, declared, CELLS_SCALAR));
    return kept;
}

value stored_as(worker *w, value given, value declared) {
    if (given.type == PHLAT_NEVER)
        return given;
    ref native = after_conversion(w, given.native, declared.native, declared.native);
    if (native == PHLAT_NEVER)
        return declared;
    if (is_unknown(w, given.type))
        return (value){meet(w, declared.type, native), native, declared.flags};
    /* What a docblock says of an object's template arguments outranks what was inferred. */
    if ((given.flags & V_INFERRED) && !is_unknown(w, declared.type)) {
        ref kept = keep_families(w, declared.type, whole_families(may_of(w, given.type)));
        bool whole = kept == PHLAT_NEVER || (given.flags & V_PRESUMED);
        return (value){whole ? declared.type : kept, native, declared.flags | V_LOOSE};
    }
    /* Nothing enforces a docblock. So it only fills in what is not known of the value. */
    ref type = after_conversion(w, given.type, declared.native, declared.native);
    if (type_has(w->s, type, HAS_MIXED) && !type_has(w->s, declared.type, HAS_TEMPLATE)) {
        ref both = meet(w, type, declared.type);
        bool whole = whole_families(may_of(w, both)) == whole_families(may_of(w, type));
        type = whole && both != PHLAT_EMPTY_ARRAY && type_has(w->s, both, IS_FLAT) ? both : type;
    }
    if (type == PHLAT_NEVER)
        return declared;
    return (value){type, native, given.flags & (type == given.type ? UINT32_MAX : V_CONTAGIOUS)};
}
