/* What a call does with an argument that is not of the declared type. Under strict_types it turns
 * an integer into a float, and nothing else. Otherwise it tries a scalar as each of int, float,
 * string and bool that is declared, and an object with `__toString` as a string. */
#include "core/generics/derive.h"
#include "core/generics/expand.h"
#include "core/generics/project.h"
#include "core/lattice/sets.h"
#include "core/runtime/numbers.h"
#include "core/runtime/runtime.h"
#include "core/world/world.h"

static const ref SCALAR_TYPES[] = {[PHLAT_CAST_INT] = PHLAT_INT,
                                   [PHLAT_CAST_FLOAT] = PHLAT_FLOAT,
                                   [PHLAT_CAST_STRING] = PHLAT_STRING,
                                   [PHLAT_CAST_BOOL] = PHLAT_BOOL};

ref runtime_stringable(phlat_session *s) {
    ref method = make_element(s, PHLAT_KIND_HAS_METHOD,
                              (payload){.name = make_name(s, "__toString")}, NULL, 0);
    ref interface = make_object(s, make_name(s, "Stringable"), NULL, 0);
    return make_either(s, method, expand_operand(s, interface));
}

/* ---- What PHP can declare ---- */

static ref without_arguments(phlat_session *s, const projection *rule, ref type) {
    (void)rule;
    if (kind_of(type) != PHLAT_KIND_OBJECT)
        return type;
    return make_object(s, element_of(s, type)->is.name, NULL, 0);
}

/* The least type that PHP can declare and that holds the element. */
static ref declarable(phlat_session *s, const projection *rule, ref type) {
    static const ref FAMILIES[] = {PHLAT_NULL,  PHLAT_TRUE,   PHLAT_FALSE,
                                   PHLAT_INT,   PHLAT_FLOAT,  PHLAT_STRING,
                                   PHLAT_ARRAY, PHLAT_OBJECT, PHLAT_RESOURCE};
    const payload *is = &element_of(s, type)->is;
    switch (kind_of(type)) {
    case PHLAT_KIND_OBJECT:
        return without_arguments(s, rule, type);
    case PHLAT_KIND_ENUM:
        return make_enum(s, is->name, 0);
    case PHLAT_KIND_ITERABLE:
        return PHLAT_ITERABLE;
    case PHLAT_KIND_CALLABLE:
        return is->flags & PHLAT_CALLABLE_CLOSURE ? world_closure(s)->type : PHLAT_CALLABLE;
    case PHLAT_KIND_MIXED:
    case PHLAT_KIND_NEGATED:
        return PHLAT_MIXED;
    default:
        break;
    }
    ref result = PHLAT_NEVER;
    for (size_t i = 0; i < sizeof FAMILIES / sizeof *FAMILIES; i++)
        if (may_hold(s, type, node_of(s, FAMILIES[i])->may))
            result = make_either(s, result, FAMILIES[i]);
    return result;
}

/* ---- Which values convert ---- */

/* A fraction is dropped, with a deprecation, but a number beyond the integers is refused. Only a
 * literal shows which it is. */
static phlat_acceptance fits_int(phlat_session *s, ref number) {
    bool fits = !may_hold(s, number, CELL_FLOAT_OTHER | (CELLS_STRING & CELLS_TRUTHY));
    if (is_float_literal(s, number)) {
        fits = float_fits_int(float_value(element_of(s, number)));
    } else if (is_string_literal(s, number)) {
        php_number read = number_in_string(s, number);
        fits = read.is_integer || float_fits_int(read.real);
    } else if (!fits) {
        return PHLAT_ACCEPTS_SOMETIMES;
    }
    return fits ? PHLAT_ACCEPTS_ALWAYS : PHLAT_ACCEPTS_NEVER;
}

/* The values that may be tried as `target`. All of them succeed, unless it is `int`. */
static ref convertible_to(phlat_session *s, phlat_cast_target target, bool strict_types) {
    if (strict_types)
        return target == PHLAT_CAST_FLOAT ? PHLAT_INT : PHLAT_NEVER;
    if (target == PHLAT_CAST_STRING)
        return make_either(s, PHLAT_SCALAR, runtime_stringable(s));
    return target == PHLAT_CAST_BOOL ? PHLAT_SCALAR : make_either(s, PHLAT_NUMERIC, PHLAT_BOOL);
}

static ref itself(phlat_session *s, const projection *rule, ref type) {
    (void)s;
    (void)rule;
    return type;
}

/* How an `int` parameter takes `numbers`, which may all be tried as one. */
static phlat_acceptance all_fit_int(phlat_session *s, ref numbers) {
    ref_span members = members_of(s, project_type(s, (projection){itself}, numbers));
    phlat_acceptance first = fits_int(s, members.at[0]);
    for (uint32_t i = 1; i < members.count; i++)
        if (fits_int(s, members.at[i]) != first)
            return PHLAT_ACCEPTS_SOMETIMES;
    return first;
}

phlat_acceptance runtime_accepts(phlat_session *s, ref value, ref declared, bool strict_types) {
    if (exact_within(s, value, declared))
        return PHLAT_ACCEPTS_ALWAYS;
    ref native = project_type(s, (projection){declarable}, declared);
    ref taken = native;
    for (unsigned target = PHLAT_CAST_FLOAT; target <= PHLAT_CAST_BOOL; target++)
        if (exact_within(s, SCALAR_TYPES[target], native))
            taken = make_either(s, taken, convertible_to(s, target, strict_types));
    if (exact_within(s, value, taken))
        return PHLAT_ACCEPTS_ALWAYS;

    bool some = exact_overlaps(s, value, taken);
    if (strict_types || !exact_within(s, PHLAT_INT, native))
        return some ? PHLAT_ACCEPTS_SOMETIMES : PHLAT_ACCEPTS_NEVER;
    ref rest = exact_minus(s, value, taken);
    ref tried = convertible_to(s, PHLAT_CAST_INT, false);
    ref numbers = exact_meet(s, rest, tried);
    phlat_acceptance as_int =
        numbers == PHLAT_NEVER ? PHLAT_ACCEPTS_NEVER : all_fit_int(s, numbers);
    if (as_int == PHLAT_ACCEPTS_ALWAYS && exact_within(s, rest, tried))
        return PHLAT_ACCEPTS_ALWAYS;
    return some || as_int != PHLAT_ACCEPTS_NEVER ? PHLAT_ACCEPTS_SOMETIMES : PHLAT_ACCEPTS_NEVER;
}

/* ---- Compatibility ---- */

static bool coerces_into(phlat_session *s, ref a, ref b, ref native, phlat_cast_target target) {
    if (!exact_within(s, SCALAR_TYPES[target], native))
        return false;
    ref_span tried = members_of(s, exact_meet(s, a, convertible_to(s, target, false)));
    ref_list converted = {0};
    for (uint32_t i = 0; i < tried.count; i++)
        if (target != PHLAT_CAST_INT || fits_int(s, tried.at[i]) != PHLAT_ACCEPTS_NEVER)
            ref_list_push(s, &converted, tried.at[i]);
    return exact_overlaps(s, runtime_cast(s, make_union(s, converted.at, converted.count), target),
                          b);
}

static ref named_instances(phlat_session *s, const projection *rule, ref type) {
    (void)rule;
    if (kind_of(type) != PHLAT_KIND_CLASS_STRING)
        return PHLAT_NEVER;
    return project_type(s, (projection){without_arguments}, derive_instances(s, type));
}

static bool names_instance(phlat_session *s, ref names, ref instances) {
    return exact_overlaps(s, project_type(s, (projection){named_instances}, names), instances);
}

bool runtime_compatible(phlat_session *s, ref a, ref b) {
    if (exact_overlaps(s, a, b))
        return true;
    a = project_type(s, (projection){without_arguments}, a);
    b = project_type(s, (projection){without_arguments}, b);
    bool found = exact_overlaps(s, a, b) || names_instance(s, a, b) || names_instance(s, b, a);
    arena_mark mark = arena_save(&s->scratch);
    ref native = project_type(s, (projection){declarable}, b);
    for (unsigned target = PHLAT_CAST_INT; target <= PHLAT_CAST_BOOL && !found; target++)
        found = coerces_into(s, a, b, native, target);
    arena_restore(&s->scratch, mark);
    return found;
}

phlat_status phlat_compatible(phlat_session *session, phlat_type a, phlat_type b, bool *out) {
    SESSION_TRY(session);
    ref first = expand_operand(session, ref_checked(session, a));
    *out = runtime_compatible(session, first, expand_operand(session, ref_checked(session, b)));
    return SESSION_DONE(session);
}

phlat_status phlat_accepts(phlat_session *session, phlat_type value, phlat_type declared,
                           bool strict_types, phlat_acceptance *out) {
    SESSION_TRY(session);
    ref given = expand_operand(session, ref_checked(session, value));
    ref wanted = expand_operand(session, ref_checked(session, declared));
    *out = runtime_accepts(session, given, wanted, strict_types);
    return SESSION_DONE(session);
}
