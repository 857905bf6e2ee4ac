#include "check/model/constants.h"

#include "check/model/lineage.h"
#include "check/syntax/literals.h"
#include "check/syntax/read.h"
#include "check/types/arrays.h"
#include "check/types/fold.h"
#include "core/generics/widen.h"

/* A constant that takes a longer chain of others, as one in a cycle does, is unknown. */
enum { LONGEST_CHAIN = 64, LARGEST_VALUE = 4000, DEEPEST_VALUE = 16 };

typedef struct {
    ref type;
    uint32_t chain; /* The longest that it took. */
} known_constant;

typedef struct {
    uint32_t depth, deepest;
} evaluation;

static ref evaluate(evaluation *e, const lexical *here, const syntax *at);

static bool gave_up(const evaluation *e) {
    return e->deepest > LONGEST_CHAIN;
}

static ref initial_type(evaluation *e, worker *w, const member *constant) {
    const known_constant *known = published(&constant->constant);
    const syntax *initial = constant->flags & IS_DEFINED
                                ? constant->at
                                : child_at(constant->at, constant->kind == M_CASE ? 2 : 1);
    uint32_t outer = e->deepest;
    e->deepest = ++e->depth + (known ? known->chain : 0);
    if (!known && !gave_up(e)) {
        lexical here = lexical_of(w, constant);
        known_constant made = {initial ? evaluate(e, &here, initial) : PHLAT_MIXED};
        made.chain = e->deepest - e->depth;
        made.type = gave_up(e) ? PHLAT_MIXED : made.type;
        if (!gave_up(e) || e->depth == 1)
            known = publish(&constant->constant, pool_copy(w->s, &w->keep, &made, sizeof made));
    }
    e->depth--;
    e->deepest = outer > e->deepest ? outer : e->deepest;
    return known ? known->type : PHLAT_MIXED;
}

ref constant_initial_type(worker *w, const member *constant) {
    return initial_type(&(evaluation){0}, w, constant);
}

ref constant_expression_type(const lexical *here, const syntax *at) {
    evaluation e = {0};
    ref type = evaluate(&e, here, at);
    return gave_up(&e) ? PHLAT_MIXED : type;
}

ref keyword_constant(slice written) {
    written = unrooted(written);
    if (slice_is(written, "null"))
        return PHLAT_NULL;
    if (slice_is(written, "true"))
        return PHLAT_TRUE;
    return slice_is(written, "false") ? PHLAT_FALSE : 0;
}

ref class_name_type(worker *w, ref name) {
    const class_decl *decl = find_class(w, name);
    if (decl && (decl->flags & (IS_ANONYMOUS | IS_SHADOWED)))
        return make_class_string(w->s, decl->type);
    /* PHP keeps the spelling that was written, and an alias's name. */
    return decl && decl->name != name
               ? name
               : make_element(w->s, PHLAT_KIND_CLASS_STRING, (payload){.name = name}, NULL, 0);
}

ref magic_constant_type(const lexical *here, const syntax *at) {
    phlat_session *s = here->w->s;
    slice written = text_in(here, at);
    const class_decl *owner = here->owner;
    ref truthy = make_flagged(s, PHLAT_KIND_STRING, PHLAT_STRING_TRUTHY);
    if (slice_is(written, "__LINE__"))
        return make_int_range(s, 1, COUNTING_LIMIT);
    if (slice_is(written, "__NAMESPACE__"))
        return slice_name(s, here->names->space);
    if (slice_is(written, "__CLASS__") && owner)
        return is_trait(owner) ? make_class_string(s, 0) : class_name_type(here->w, owner->name);
    if (slice_is(written, "__DIR__") || slice_is(written, "__FILE__"))
        return truthy;
    bool names_function = slice_is(written, "__FUNCTION__") || slice_is(written, "__METHOD__");
    return names_function && here->function ? truthy : PHLAT_STRING;
}

static ref evaluate_class_constant(evaluation *e, const lexical *here, const syntax *at) {
    worker *w = here->w;
    const syntax *name = child_at(at, 1);
    ref owner = at[1].kind == N_NAME && name->kind == N_NAME
                    ? class_name_at(here, text_in(here, at + 1))
                    : 0;
    const class_decl *decl = find_class(w, owner);
    if (owner && slice_is(text_in(here, name), "class"))
        return decl && is_trait(decl) ? make_class_string(w->s, 0) : class_name_type(w, owner);
    const member *found =
        decl ? find_real_member(w, decl, M_CONSTANT, slice_name(w->s, text_in(here, name))) : NULL;
    if (found && found->kind == M_CASE)
        return make_enum(w->s, decl->name, found->name);
    return found ? initial_type(e, w, found) : PHLAT_MIXED;
}

static ref evaluate_global(evaluation *e, const lexical *here, const syntax *at) {
    ref keyword = keyword_constant(text_in(here, at));
    const member *found = keyword ? NULL : find_global(here, M_CONSTANT, text_in(here, at));
    if (!found || (found->flags & IS_DEFINED))
        return keyword ? keyword : PHLAT_MIXED;
    return initial_type(e, here->w, found);
}

/* ---- Arrays ---- */

typedef struct {
    part *parts;
    uint32_t count;
    int64_t next_key;
    bool is_list, has_unknown_keys;
} array_builder;

static void add_entry(phlat_session *s, array_builder *b, ref key, ref item) {
    key = key && literal_string(s, key) ? literal_string(s, key) : key;
    if (key && type_has(s, key, IS_DECIMAL))
        key = fold_binary(s, OP_ADD, key, PHLAT_INT_ZERO);
    key = key ? key : make_int(s, b->next_key);
    bool numbered = is_int_literal(s, key);
    b->is_list &= numbered && int_value(s, key) == b->next_key;
    b->has_unknown_keys |= !is_string_literal(s, key) &&
                           (!numbered || int_value(s, key) < 0 || int_value(s, key) == INT64_MAX);
    if (numbered && !b->has_unknown_keys && int_value(s, key) >= b->next_key)
        b->next_key = int_value(s, key) + 1;
    b->parts[b->count++] = (part){item, key};
}

/* One column of a table that is too large, or too vague, for a shape. */
static ref general_column(phlat_session *s, const array_builder *b, bool keys) {
    ref_list all = {0};
    for (const part *entry = b->parts + PART_FIRST_ENTRY; entry < b->parts + b->count; entry++) {
        ref type = keys ? entry->key : entry->type;
        if (type == PHLAT_MIXED || (keys && (node_of(s, type)->may & ~CELLS_ARRAY_KEY)))
            return keys ? PHLAT_ARRAY_KEY : PHLAT_MIXED;
        cells may = node_of(s, type)->may;
        if (may & CELLS_ARRAY)
            ref_list_push(s, &all, PHLAT_ARRAY);
        else if (may & CELLS_STRING)
            ref_list_push(s, &all, may & CELL_STRING_EMPTY ? PHLAT_STRING : PHLAT_NON_EMPTY_STRING);
        else
            ref_list_push(s, &all, may & CELL_OBJECT ? type : widen_type(s, type));
    }
    return make_union(s, all.at, all.count);
}

static ref evaluate_array(evaluation *e, const lexical *here, const syntax *at) {
    worker *w = here->w;
    array_builder b = {SCRATCH(w->s, part, PART_FIRST_ENTRY + child_count(at)), PART_FIRST_ENTRY, 0,
                       true};
    uint32_t size = 0, depth = 0;
    EACH_CHILD (item, at) {
        const syntax *given = item->kind == N_ITEM ? child_at(item, 1) : NULL,
                     *key = child_at(item, 0);
        if (!given || given->kind == N_SPREAD || gave_up(e))
            return PHLAT_ARRAY;
        ref type = evaluate(e, here, given);
        add_entry(w->s, &b, key ? evaluate(e, here, key) : 0, type);
        size += node_of(w->s, type)->size;
        depth = node_of(w->s, type)->depth > depth ? node_of(w->s, type)->depth : depth;
    }
    b.parts[PART_KEY] = b.parts[PART_VALUE] = (part){PHLAT_NEVER};
    if (b.count <= MAX_LITERAL_ENTRIES && size <= LARGEST_VALUE && depth < DEEPEST_VALUE &&
        !b.has_unknown_keys)
        return make_array_of(w, b.is_list, false, b.parts, b.count);
    part rest[] = {{general_column(w->s, &b, true)}, {general_column(w->s, &b, false)}};
    return make_array_of(w, b.is_list, true, rest, PART_FIRST_ENTRY);
}

/* ---- Operators ---- */

static ref operate(phlat_session *s, syntax_operator op, ref a, ref b) {
    ref folded = fold_binary(s, op, a, b);
    cells left = node_of(s, a)->may, right = node_of(s, b)->may;
    if (folded)
        return folded;
    if (op == OP_CONCAT)
        return left & right & CELLS_FALSY ? PHLAT_STRING : PHLAT_NON_EMPTY_STRING;
    if (op >= OP_AND && op <= OP_GREATER_OR_EQUAL && op != OP_COALESCE)
        return PHLAT_BOOL;
    if (op == OP_MODULO ||
        (op >= OP_SHIFT_LEFT && op <= OP_BIT_XOR && !(left & right & CELLS_STRING)))
        return PHLAT_INT;
    return op == OP_ADD && !(left & ~CELLS_ARRAY) ? PHLAT_ARRAY : PHLAT_MIXED;
}

static ref evaluate_unary(phlat_session *s, syntax_operator op, ref operand) {
    if (op == OP_NOT)
        return operate(s, OP_XOR, operand, PHLAT_TRUE);
    if (op == OP_BIT_NOT)
        return kind_of(operand) == PHLAT_KIND_INT ? operate(s, OP_BIT_XOR, operand, make_int(s, -1))
                                                  : PHLAT_MIXED;
    return operate(s, OP_MULTIPLY, operand, make_int(s, op == OP_SUBTRACT ? -1 : 1));
}

static ref evaluate_ternary(evaluation *e, const lexical *here, const syntax *at) {
    phlat_session *s = here->w->s;
    ref condition = evaluate(e, here, at + 1);
    ref then = child_at(at, 1) ? evaluate(e, here, child_at(at, 1)) : condition;
    ref otherwise = evaluate(e, here, child_at(at, 2));
    if (is_literal(s, condition))
        return node_of(s, condition)->may & CELLS_FALSY ? otherwise : then;
    return then == PHLAT_MIXED || otherwise == PHLAT_MIXED ? PHLAT_MIXED
                                                           : make_either(s, then, otherwise);
}

/* `Suit::Hearts->value`, `->name` and `TABLE['key']`. */
static ref evaluate_access(evaluation *e, const lexical *here, const syntax *at) {
    worker *w = here->w;
    const syntax *name = child_at(at, 1);
    ref base = evaluate(e, here, at + 1);
    if (at->kind == N_INDEX) {
        ref key = name ? evaluate(e, here, name) : PHLAT_MIXED;
        const part *entry = is_array_kind(base) && is_literal(w->s, key)
                                ? find_entry(w->s, element_of(w->s, base), key)
                                : NULL;
        return entry ? entry->type : PHLAT_MIXED;
    }
    ref case_name = kind_of(base) == PHLAT_KIND_ENUM ? element_of(w->s, base)->is.member : 0;
    if (!case_name || !slice_is(text_in(here, name), "value"))
        return case_name && slice_is(text_in(here, name), "name") ? case_name : PHLAT_MIXED;
    return initial_type(e, w, own_member(w, class_of_type(w, base), M_CASE, case_name));
}

static ref evaluate(evaluation *e, const lexical *here, const syntax *at) {
    phlat_session *s = here->w->s;
    if (gave_up(e))
        return PHLAT_MIXED;
    switch (at->kind) {
    case N_INT:
    case N_FLOAT:
        return number_literal(s, &here->file->tree, at);
    case N_STRING: {
        ref literal = string_literal(s, &here->file->tree, at);
        return literal ? literal : PHLAT_NON_EMPTY_STRING;
    }
    case N_CONSTANT:
        return evaluate_global(e, here, at);
    case N_MAGIC_CONSTANT:
        return magic_constant_type(here, at);
    case N_CLASS_CONSTANT:
        return evaluate_class_constant(e, here, at);
    case N_ARRAY:
        return evaluate_array(e, here, at);
    case N_UNARY:
        return evaluate_unary(s, at->op, evaluate(e, here, at + 1));
    case N_BINARY: {
        ref left = evaluate(e, here, at + 1);
        return operate(s, at->op, left, evaluate(e, here, child_at(at, 1)));
    }
    case N_TERNARY:
        return evaluate_ternary(e, here, at);
    case N_INDEX:
    case N_PROPERTY:
        return evaluate_access(e, here, at);
    case N_NEW: {
        ref name = at[1].kind == N_NAME ? class_name_at(here, text_in(here, at + 1)) : 0;
        return name ? class_type(here->w, name) : PHLAT_OBJECT;
    }
    default:
        return PHLAT_MIXED;
    }
}
