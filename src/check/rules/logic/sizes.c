#include "check/rules/logic/sizes.h"

#include "check/types/numbers.h"

/* A constant is a setting, and so has no literal native type. */
static bool known_int(const rule_context *r, const syntax *at, int64_t *out) {
    ref native = value_at(r, at).native;
    *out = is_int_literal(r->s, native) ? int_value(r->s, native) : 0;
    return is_int_literal(r->s, native) && *out != INT64_MIN;
}

/* The most bytes that an expression can give as a string, or 0 if that is not known. */
static int64_t longest_piece(const rule_context *r, const syntax *at) {
    const call *made = at->kind == N_CALL ? facts_of(r, at)->call : NULL;
    if (!made || !slice_is(builtin_called(r->s, made), "substr") || made->count < 2 ||
        made->arguments[made->count - 1].name || made->arguments[made->count - 1].spread)
        return 0;
    int64_t number;
    if (made->count > 2 && known_int(r, made->arguments[2].at, &number) && number > 0)
        return number;
    return known_int(r, made->arguments[1].at, &number) && number < 0 ? -number : 0;
}

/* Loosely, '1' equals '1.0'. */
static const char *length_mismatch(const rule_context *r, const syntax *piece, ref other,
                                   bool strict) {
    int64_t most = strict || lies_within(r->w, other, CELLS_WORD) ? longest_piece(r, piece) : 0;
    size_t length = name_slice(r->s, other).length;
    return most > 0 && length > (uint64_t)most
               ? pool_format(r->s, &r->s->scratch,
                             "it compares at most %lld byte%s with a string of %zu",
                             (long long)most, most == 1 ? "" : "s", length)
               : NULL;
}

static const char *mask_mismatch(const rule_context *r, const syntax *masked, int64_t other) {
    int64_t mask;
    if (masked->kind == N_BINARY && masked->op == OP_BIT_AND)
        EACH_CHILD (side, masked)
            if (known_int(r, side, &mask) && (other & ~mask))
                return pool_format(r->s, &r->s->scratch, "%lld has bits that the mask %lld clears",
                                   (long long)other, (long long)mask);
    return NULL;
}

const char *size_mismatch(const rule_context *r, const syntax *comparison) {
    if (comparison->op < OP_IDENTICAL || comparison->op > OP_NOT_EQUAL)
        return NULL;
    const syntax *left = comparison + 1, *right = next_sibling(left);
    bool is_reversed = left->kind == N_STRING || left->kind == N_INT;
    const syntax *literal = is_reversed ? left : right, *other = is_reversed ? right : left;
    ref known = value_at(r, literal).native;
    if (literal->kind == N_STRING && is_string_literal(r->s, known))
        return length_mismatch(r, other, known, comparison->op <= OP_NOT_IDENTICAL);
    return literal->kind == N_INT && is_int_literal(r->s, known)
               ? mask_mismatch(r, other, int_value(r->s, known))
               : NULL;
}
