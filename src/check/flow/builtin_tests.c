#include "check/flow/builtin_tests.h"

#include <stdlib.h>

#include "check/flow/callees.h"
#include "check/flow/content_tests.h"
#include "check/flow/feature_tests.h"
#include "check/flow/members.h"
#include "check/flow/places.h"
#include "check/model/lineage.h"

static void narrow_first(const tested_call *t, ref type) {
    narrow(t->f, t->in, t->given[0].at, t->holds ? is_of(type) : is_not_of(type));
}

static ref class_named(const tested_call *t, const char *name) {
    return class_type(t->f->w, make_name(t->f->s, name));
}

/* ---- Types ---- */

static void test_family(const tested_call *t) {
    narrow_first(t, t->operand == CELLS_SCALAR ? PHLAT_SCALAR : families_type(t->f->w, t->operand));
}

/* Some strings and arrays are callable only in some places, so failing says nothing of them. */
static void test_callable(const tested_call *t) {
    value before = value_in_state(t->f, t->in, t->given[0].at);
    if (t->count > 1)
        return;
    if (!t->holds)
        narrow(t->f, t->in, t->given[0].at,
               (test){PHLAT_CALLABLE, class_named(t, "Closure"), true});
    else if (may_be(t->f->w, before.type, CELL_OBJECT | CELLS_STRING | CELLS_ARRAY) &&
             is_single_value(t->f->s, before.type))
        return;
    else
        narrow_first(t, PHLAT_CALLABLE);
    if (t->holds && is_array_kind(before.type))
        t->in->foreign |= find_callable(t->f, before)->lacking != PHLAT_NEVER;
}

static void test_type(const tested_call *t) {
    narrow_first(t, t->operand);
}

/* A closed resource is none to is_resource(), and `resource` in a docblock means either. */
static void test_resource(const tested_call *t) {
    if (t->holds)
        narrow_first(t, PHLAT_RESOURCE);
    else if (!lies_within(t->f->w, value_in_state(t->f, t->in, t->given[0].at).type,
                          CELLS_RESOURCE))
        narrow(t->f, t->in, t->given[0].at, (test){PHLAT_RESOURCE, 0, true});
}

/* Of an unknown value, nothing but the test itself suggests an object. Only a variable can keep
 * that doubt, so any other stays unknown. */
static void test_countable(const tested_call *t) {
    bool guesses = t->holds && is_unknown(t->f->w, t->given[0].given.type);
    if (guesses && t->given[0].at->kind != N_VARIABLE)
        return;
    narrow_first(t, make_either(t->f->s, PHLAT_ARRAY, class_named(t, "Countable")));
    if (guesses)
        doubt_expression(t->f, t->in, t->given[0].at, V_LOOSE);
}

static void test_digits(const tested_call *t) {
    if (t->holds)
        narrow_first(t, make_either(t->f->s, PHLAT_INT, t->operand));
    doubt_expression(t->f, t->in, t->given[0].at, V_COARSE);
}

/* An object passes is_subclass_of() with each ancestor of its class, but not with that itself. */
static bool rules_out_subclass_test(const tested_call *t, const class_decl *ancestor) {
    worker *w = t->f->w;
    const class_decl *own = class_of_type(w, value_in_state(t->f, t->in, t->given[0].at).native);
    if (own == ancestor)
        return t->holds && (own->flags & IS_FINAL);
    return !t->holds && own && !is_trait(ancestor) && descends_from(w, own, ancestor);
}

/* is_a() and is_subclass_of(), which takes a class's name unless told not to. */
static void test_ancestor(const tested_call *t) {
    worker *w = t->f->w;
    ref names = t->given[1].given.type, third = t->count > 2 ? t->given[2].given.type : 0;
    bool takes_names = third ? third != PHLAT_FALSE : t->operand;
    ref instances = instances_named(w, names, 0), wanted = instances;
    if (takes_names)
        wanted = make_either(w->s, wanted, make_class_string(w->s, instances));
    bool is_certain = literal_string(w->s, t->given[1].given.native);
    if (t->holds)
        narrow(t->f, t->in, t->given[0].at, (test){wanted, is_certain ? wanted : 0});
    /* The caller knows whether an untyped value is an object or a name. */
    if (t->holds && takes_names && is_unknown(w, t->given[0].given.type))
        doubt_expression(t->f, t->in, t->given[0].at, V_LOOSE);
    if (!t->holds && literal_string(w->s, names) && !t->operand)
        narrow(t->f, t->in, t->given[0].at,
               (test){third == PHLAT_TRUE ? wanted : instances, is_certain ? instances : 0, true});
    const class_decl *ancestor = t->operand && is_certain ? class_of_type(w, instances) : NULL;
    if (ancestor && rules_out_subclass_test(t, ancestor))
        lower_reach(t->in, REACH_DEAD);
}

/* ---- Names of types ---- */

static void test_type_name(const tested_call *t) {
    static const struct {
        const char *name;
        cells cells;
    } NAMES[] = {{"NULL", CELL_NULL},
                 {"boolean", CELLS_BOOL},
                 {"integer", CELLS_INT},
                 {"double", CELLS_FLOAT},
                 {"string", CELLS_STRING},
                 {"array", CELLS_ARRAY},
                 {"object", CELL_OBJECT},
                 {"resource", CELLS_RESOURCE},
                 {"resource (closed)", CELLS_RESOURCE}};
    cells left = 0;
    for (size_t i = 0; i < COUNT_OF(NAMES); i++)
        left |= overlaps(t->f->w, t->result.type, make_name(t->f->s, NAMES[i].name))
                    ? NAMES[i].cells
                    : 0;
    narrow(t->f, t->in, t->given[0].at, (test){families_type(t->f->w, left)});
}

/* Any other word is about an object or a resource. */
static void test_debug_type(const tested_call *t) {
    static const struct {
        const char *name;
        cells cells;
    } NAMES[] = {{"null", CELL_NULL},    {"bool", CELLS_BOOL},     {"int", CELLS_INT},
                 {"float", CELLS_FLOAT}, {"string", CELLS_STRING}, {"array", CELLS_ARRAY}};
    cells left = 0;
    ref others = t->result.type;
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        ref name = make_name(t->f->s, NAMES[i].name);
        left |= overlaps(t->f->w, t->result.type, name) ? NAMES[i].cells : 0;
        others = subtract(t->f->w, others, name);
    }
    ref name = literal_string(t->f->s, others);
    const class_decl *named = name ? find_class(t->f->w, name) : NULL;
    left |= others == PHLAT_NEVER || named ? 0 : CELL_OBJECT | CELLS_RESOURCE;
    ref type =
        make_either(t->f->s, families_type(t->f->w, left), named ? named->type : PHLAT_NEVER);
    if (!name || named)
        narrow(t->f, t->in, t->given[0].at, (test){type});
}

void narrow_by_class_name(flow *f, state *in, const syntax *object, value before, value names) {
    ref left = instances_named(f->w, names.type, 0);
    if (names.type != before.type && names.type != PHLAT_NEVER && left != PHLAT_OBJECT)
        narrow(f, in, object, (test){left});
}

static void test_class_name(const tested_call *t) {
    narrow_by_class_name(t->f, t->in, t->given[0].at, NOTHING, t->result);
}

/* ---- The table ---- */

enum { ANY_RESULT = 1 << 0, DECIDES = 1 << 1 };

static const struct builtin_test {
    const char *name;
    void (*apply)(const tested_call *t);
    uint32_t needed, flags, operand;
} TESTS[] = {
    {"array_is_list", test_type, 1, DECIDES, PHLAT_LIST},
    {"array_key_exists", test_key, 2, DECIDES},
    {"array_key_first", test_end, 1, ANY_RESULT},
    {"array_key_last", test_end, 1, ANY_RESULT},
    {"array_search", test_value, 2, ANY_RESULT},
    {"class_exists", test_class_exists, 1},
    {"count", test_count, 1, ANY_RESULT},
    {"ctype_alnum", test_digits, 1, 0, PHLAT_NON_EMPTY_STRING},
    {"ctype_alpha", test_digits, 1, 0, PHLAT_NON_EMPTY_STRING},
    {"ctype_digit", test_digits, 1, 0, PHLAT_NUMERIC_STRING},
    {"ctype_xdigit", test_digits, 1, 0, PHLAT_NON_EMPTY_STRING},
    {"defined", test_global_exists, 1, 0, M_CONSTANT},
    {"enum_exists", test_class_exists, 1},
    {"extension_loaded", test_installation, 1},
    {"function_exists", test_global_exists, 1, 0, M_FUNCTION},
    {"get_class", test_class_name, 1, ANY_RESULT},
    {"get_debug_type", test_debug_type, 1, ANY_RESULT},
    {"gettype", test_type_name, 1, ANY_RESULT},
    {"in_array", test_value, 2, DECIDES},
    {"interface_exists", test_class_exists, 1},
    {"is_a", test_ancestor, 2, DECIDES, false},
    {"is_array", test_family, 1, DECIDES, CELLS_ARRAY},
    {"is_bool", test_family, 1, DECIDES, CELLS_BOOL},
    {"is_callable", test_callable, 1, DECIDES},
    {"is_countable", test_countable, 1, DECIDES},
    {"is_double", test_family, 1, DECIDES, CELLS_FLOAT},
    {"is_float", test_family, 1, DECIDES, CELLS_FLOAT},
    {"is_int", test_family, 1, DECIDES, CELLS_INT},
    {"is_integer", test_family, 1, DECIDES, CELLS_INT},
    {"is_iterable", test_type, 1, DECIDES, PHLAT_ITERABLE},
    {"is_long", test_family, 1, DECIDES, CELLS_INT},
    {"is_null", test_family, 1, DECIDES, CELL_NULL},
    {"is_numeric", test_type, 1, DECIDES, PHLAT_NUMERIC},
    {"is_object", test_family, 1, DECIDES, CELL_OBJECT},
    {"is_resource", test_resource, 1, DECIDES},
    {"is_scalar", test_family, 1, DECIDES, CELLS_SCALAR},
    {"is_string", test_family, 1, DECIDES, CELLS_STRING},
    {"is_subclass_of", test_ancestor, 2, DECIDES, true},
    {"key_exists", test_key, 2, DECIDES},
    {"mb_strlen", test_length, 1, ANY_RESULT},
    {"method_exists", test_member_exists, 2, 0, M_METHOD},
    {"property_exists", test_member_exists, 2, 0, M_PROPERTY},
    {"sizeof", test_count, 1, ANY_RESULT},
    {"str_contains", test_needle, 2},
    {"str_ends_with", test_needle, 2},
    {"str_starts_with", test_needle, 2},
    {"stripos", test_needle, 2, ANY_RESULT},
    {"strlen", test_length, 1, ANY_RESULT},
    {"strpos", test_needle, 2, ANY_RESULT},
    {"strrpos", test_needle, 2, ANY_RESULT},
    {"trait_exists", test_class_exists, 1},
    {"version_compare", test_installation, 2, ANY_RESULT},
};

static int by_name(const void *name, const void *entry) {
    return strcmp(name, ((const struct builtin_test *)entry)->name);
}

static const struct builtin_test *test_for(flow *f, const call *made) {
    slice name = builtin_called(f->s, made);
    const struct builtin_test *found =
        name.length ? bsearch(name.at, TESTS, COUNT_OF(TESTS), sizeof *TESTS, by_name) : NULL;
    for (uint32_t i = 0; found && i < made->count; i++)
        if (made->arguments[i].spread ||
            parameter_for(made->target.uses->types, &made->arguments[i]) !=
                parameter_at(made->target.uses->types, i))
            return NULL;
    return found && made->count >= found->needed ? found : NULL;
}

bool is_builtin_test(flow *f, const call *made) {
    const struct builtin_test *found = test_for(f, made);
    return found && (found->flags & DECIDES);
}

bool narrow_by_builtin(flow *f, state *in, const call *made, value result) {
    const struct builtin_test *found = test_for(f, made);
    bool truthy = !may_be(f->w, result.type, CELLS_FALSY),
         falsy = !may_be(f->w, result.type, CELLS_TRUTHY);
    if (found && result.type != PHLAT_NEVER && (truthy != falsy || (found->flags & ANY_RESULT)))
        found->apply(
            &(tested_call){f, in, made->arguments, made->count, result, truthy, found->operand});
    return found != NULL;
}
