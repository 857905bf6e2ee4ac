#include "check/flow/builtins/rule.h"

#include "check/types/fold.h"
#include "check/types/join.h"
#include "check/types/strings.h"
#include "io/notation/notation.h"

ref array_argument(const rule_call *c, uint32_t index) {
    ref arrays = c->arguments[index] ? arrays_in(c->w, c->arguments[index]) : PHLAT_NEVER;
    return arrays == PHLAT_NEVER ? 0 : arrays;
}

ref string_argument(const rule_call *c, uint32_t index) {
    return c->arguments[index] ? as_string(c->w, upper_bound(c->w, c->arguments[index])) : 0;
}

int_range range_argument(const rule_call *c, uint32_t index, int64_t otherwise) {
    ref given = c->arguments[index];
    if (!given)
        return (int_range){otherwise, otherwise};
    return int_range_of(c->w, bound_cells(c->w, given) & ~CELLS_INT ? PHLAT_INT : given);
}

bool known_int(const rule_call *c, uint32_t index, int64_t otherwise, int64_t *out) {
    int_range range = range_argument(c, index, otherwise);
    *out = range.lo;
    return range.lo == range.hi;
}

bool known_string(const rule_call *c, uint32_t index, slice *out) {
    ref given = string_argument(c, index);
    ref literal = given ? literal_string(c->s, given) : 0;
    *out = literal ? name_slice(c->s, literal) : slice_of("");
    return literal != 0;
}

bool may_be_on(const rule_call *c, uint32_t index) {
    return c->arguments[index] && may_be(c->w, c->arguments[index], CELLS_TRUTHY);
}

bool may_be_off(const rule_call *c, uint32_t index) {
    return !c->arguments[index] || may_be(c->w, c->arguments[index], CELLS_FALSY);
}

/* Nothing is known of the whole if nothing is known of a part. */
static ref join_known(const rule_call *c, ref a, ref b) {
    return a && b ? join(c->w, a, b) : 0;
}

static ref for_each(rule_call *c, uint32_t index, ref_span choices, builtin_rule *rule) {
    ref result = PHLAT_NEVER, written = PHLAT_NEVER, if_true = PHLAT_NEVER;
    for (uint32_t i = 0; i < choices.count; i++) {
        rule_call one = *c;
        one.arguments[index] = choices.at[i];
        result = join_known(c, result, rule(&one));
        written = join_known(c, written, one.written);
        if_true = join_known(c, if_true, one.written_if_true);
        c->flags |= one.flags;
        c->rests_on_docblock |= one.rests_on_docblock;
    }
    c->written = written;
    c->written_if_true = if_true;
    return result;
}

ref for_each_array(rule_call *c, uint32_t index, builtin_rule *rule) {
    ref arrays = array_argument(c, index);
    if (arrays && members_of(c->s, arrays).count > MAX_CHOICES)
        arrays = as_one_array(c->w, arrays);
    return arrays ? for_each(c, index, members_of(c->s, arrays), rule) : 0;
}

ref for_each_value(rule_call *c, uint32_t index, builtin_rule *rule) {
    if (!c->arguments[index])
        return rule(c);
    ref values[MAX_CHOICES];
    uint32_t count = list_values(c->s, c->arguments[index], values, MAX_CHOICES);
    return count ? for_each(c, index, (ref_span){values, count}, rule) : 0;
}

ref or_if(const rule_call *c, ref type, bool condition, ref extra) {
    return condition ? join(c->w, type, extra) : type;
}

ref borrowed_type(rule_call *c, value found) {
    c->flags |= found.flags & V_CONTAGIOUS;
    c->rests_on_docblock |= rests_on_docblock(found);
    return found.type == PHLAT_VOID ? PHLAT_NULL : found.type;
}

ref spelled_type(const rule_call *c, const char *notation) {
    return notation_parse(c->s, notation, strlen(notation));
}
