/* Casts. A value that already has the target's type stays as it is. For the others, a literal gives
 * a literal, and any other element gives what each of the cells that it touches may give. */
#include <inttypes.h>
#include <math.h>
#include <stdio.h>

#include "core/generics/derive.h"
#include "core/generics/expand.h"
#include "core/generics/project.h"
#include "core/lattice/sets.h"
#include "core/runtime/numbers.h"
#include "core/runtime/runtime.h"
#include "core/world/world.h"

enum {
    CELLS_ZERO_AS_INT = CELLS_FALSY & ~CELL_INT_ZERO,
    CELLS_ZERO_AS_FLOAT = CELLS_FALSY & ~CELLS_FLOAT,
    CELLS_ONE = CELL_TRUE | CELLS_NON_EMPTY_ARRAY,
    CELLS_NON_ZERO_INT = CELL_INT_NEGATIVE | CELL_INT_POSITIVE,
    /* An object is 1, unless an extension such as GMP gives it a value. */
    CELLS_ANY_NUMBER = (CELLS_STRING & CELLS_TRUTHY) | CELL_OBJECT
};

/* What the values of an element give, gathered cell by cell. */
typedef struct {
    phlat_session *s;
    ref type;
    ref_list results;
} outcome;

static bool touches(const outcome *out, cells from) {
    return may_hold(out->s, out->type, from);
}

static void gives(outcome *out, cells from, ref result) {
    if (touches(out, from))
        ref_list_push(out->s, &out->results, result);
}

static ref gathered(const outcome *out) {
    return make_union(out->s, out->results.at, out->results.count);
}

/* PHP leaves the result undefined for a finite float beyond the integers. */
static ref float_to_int(phlat_session *s, double value) {
    if (!isfinite(value))
        return PHLAT_INT_ZERO;
    return float_fits_int(value) ? make_int(s, (int64_t)value) : PHLAT_INT;
}

static ref string_to_int(phlat_session *s, ref literal) {
    php_number number = number_in_string(s, literal);
    if (number.is_integer)
        return make_int(s, number.integer);
    if (float_fits_int(number.real) || isinf(number.real))
        return float_to_int(s, number.real);
    return make_int(s, number.real > 0 ? INT64_MAX : INT64_MIN);
}

static ref to_int(phlat_session *s, const projection *rule, ref type) {
    (void)rule;
    if (is_float_literal(s, type))
        return float_to_int(s, float_value(element_of(s, type)));
    if (is_string_literal(s, type))
        return string_to_int(s, type);
    outcome out = {s, type};
    gives(&out, CELLS_ZERO_AS_INT, PHLAT_INT_ZERO);
    gives(&out, CELLS_ONE, make_int(s, 1));
    gives(&out, CELLS_RESOURCE, make_int_range(s, 1, INT64_MAX));
    gives(&out, CELLS_ANY_NUMBER | CELL_FLOAT_OTHER, PHLAT_INT);
    return gathered(&out);
}

static ref to_float(phlat_session *s, const projection *rule, ref type) {
    (void)rule;
    if (is_int_literal(s, type))
        return make_float(s, (double)element_of(s, type)->is.lo);
    if (is_string_literal(s, type))
        return make_float(s, number_in_string(s, type).real);
    outcome out = {s, type};
    gives(&out, CELLS_ZERO_AS_FLOAT, make_float(s, 0));
    gives(&out, CELLS_ONE, make_float(s, 1));
    /* An integer never gives -0.0, but `float` is what a reader expects of `(float)$int`. */
    bool has_zero = touches(&out, CELL_INT_ZERO);
    ref non_zero = make_flagged(s, PHLAT_KIND_FLOAT, PHLAT_FLOAT_NON_ZERO);
    gives(&out, CELLS_NON_ZERO_INT | CELLS_RESOURCE, has_zero ? PHLAT_FLOAT : non_zero);
    gives(&out, CELLS_ANY_NUMBER, PHLAT_FLOAT);
    return gathered(&out);
}

static ref to_string(phlat_session *s, const projection *rule, ref type) {
    (void)rule;
    if (is_int_literal(s, type)) {
        char digits[24];
        snprintf(digits, sizeof digits, "%" PRId64, element_of(s, type)->is.lo);
        return make_name(s, digits);
    }
    if (is_float_literal(s, type))
        return float_as_string(s, float_value(element_of(s, type)));
    outcome out = {s, type};
    ref truthy_number =
        make_flagged(s, PHLAT_KIND_STRING, PHLAT_STRING_NUMERIC | PHLAT_STRING_TRUTHY);
    gives(&out, CELL_NULL | CELL_FALSE, PHLAT_EMPTY_STRING);
    gives(&out, CELL_TRUE, make_name(s, "1"));
    gives(&out, CELL_INT_ZERO | CELL_FLOAT_ZERO, make_name(s, "0"));
    gives(&out, CELL_FLOAT_MINUS_ZERO, make_name(s, "-0"));
    gives(&out, CELLS_NON_ZERO_INT | CELL_FLOAT_OTHER, truthy_number);
    gives(&out, CELL_FLOAT_OTHER, make_name(s, "INF"));
    gives(&out, CELL_FLOAT_OTHER, make_name(s, "-INF"));
    gives(&out, CELL_FLOAT_OTHER, make_name(s, "NAN"));
    gives(&out, CELLS_ARRAY, make_name(s, "Array"));
    gives(&out, CELLS_RESOURCE, make_flagged(s, PHLAT_KIND_STRING, PHLAT_STRING_TRUTHY));
    if (touches(&out, CELL_OBJECT) && exact_overlaps(s, type, runtime_stringable(s)))
        gives(&out, CELL_OBJECT, PHLAT_STRING);
    return gathered(&out);
}

static ref to_bool(phlat_session *s, const projection *rule, ref type) {
    (void)rule;
    outcome out = {s, type};
    gives(&out, CELLS_TRUTHY, PHLAT_TRUE);
    gives(&out, CELLS_FALSY, PHLAT_FALSE);
    return gathered(&out);
}

static ref list_of_one(phlat_session *s, ref type) {
    part parts[] = {{PHLAT_NEVER}, {PHLAT_NEVER}, {type, PHLAT_INT_ZERO}};
    return make_element(s, PHLAT_KIND_LIST, (payload){0}, parts, 3);
}

/* An object gives its properties, private ones under other names, or what its class likes. Only an
 * enum and a closure are certain. */
static ref object_to_array(phlat_session *s, ref type) {
    if (kind_of(type) == PHLAT_KIND_ENUM)
        return properties_of(s, type, false);
    return exact_within(s, type, world_closure(s)->type) ? list_of_one(s, type) : PHLAT_ARRAY;
}

static ref to_array(phlat_session *s, const projection *rule, ref type) {
    (void)rule;
    if (may_hold(s, type, CELL_OBJECT))
        return object_to_array(s, type);
    outcome out = {s, type};
    gives(&out, CELL_NULL, PHLAT_EMPTY_ARRAY);
    if (touches(&out, CELLS_SCALAR | CELLS_RESOURCE))
        gives(&out, CELLS_ALL,
              list_of_one(s, exact_minus(s, type, make_either(s, PHLAT_NULL, PHLAT_ARRAY))));
    return gathered(&out);
}

static ref to_object(phlat_session *s, const projection *rule, ref type) {
    (void)rule;
    if (!may_hold(s, type, CELLS_ALL & ~CELL_OBJECT))
        return PHLAT_NEVER;
    return expand_operand(s, make_object(s, make_name(s, "stdClass"), NULL, 0));
}

static const struct {
    const char *name;
    ref type;
    ref (*convert)(phlat_session *s, const projection *rule, ref type);
} TARGETS[] = {[PHLAT_CAST_INT] = {"int", PHLAT_INT, to_int},
               [PHLAT_CAST_FLOAT] = {"float", PHLAT_FLOAT, to_float},
               [PHLAT_CAST_STRING] = {"string", PHLAT_STRING, to_string},
               [PHLAT_CAST_BOOL] = {"bool", PHLAT_BOOL, to_bool},
               [PHLAT_CAST_ARRAY] = {"array", PHLAT_ARRAY, to_array},
               [PHLAT_CAST_OBJECT] = {"object", PHLAT_OBJECT, to_object}};

phlat_cast_target runtime_cast_named(const char *name, size_t length) {
    for (unsigned i = PHLAT_CAST_INT; i <= PHLAT_CAST_OBJECT; i++)
        if (strlen(TARGETS[i].name) == length && memcmp(TARGETS[i].name, name, length) == 0)
            return i;
    return 0;
}

ref runtime_cast(phlat_session *s, ref type, phlat_cast_target target) {
    if (target < PHLAT_CAST_INT || target > PHLAT_CAST_OBJECT)
        session_fail(s, PHLAT_ERR_ARGUMENT, "unknown target of a cast: %d", (int)target);
    ref native = TARGETS[target].type;
    if (type == PHLAT_PLACEHOLDER)
        return native;
    if (!may_hold(s, type, ~node_of(s, native)->may))
        return type;
    ref converted =
        project_type(s, (projection){TARGETS[target].convert}, exact_minus(s, type, native));
    return exact_join(s, exact_meet(s, type, native), converted);
}

phlat_status phlat_cast(phlat_session *session, phlat_type type, phlat_cast_target target,
                        phlat_type *out) {
    SESSION_TRY(session);
    ref expanded = expand_operand(session, ref_checked(session, type));
    *out = type_handle(runtime_cast(session, expanded, target));
    return SESSION_DONE(session);
}
