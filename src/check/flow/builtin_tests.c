#include "check/flow/builtin_tests.h"

#include <stdlib.h>

#include "check/flow/members.h"
#include "check/flow/places.h"
#include "check/model/lineage.h"
#include "check/types/arrays.h"
#include "check/types/fold.h"
#include "check/types/join.h"

enum { MAX_LISTED_COUNT = 16 };

typedef struct {
    flow *f;
    state *in;
    const argument *given; /* As many as the test needs, by position. */
    uint32_t count;
    value result;
    bool holds; /* The result is truthy. */
    uint32_t operand;
} tested_call;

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

static void test_countable(const tested_call *t) {
    narrow_first(t, make_either(t->f->s, PHLAT_ARRAY, class_named(t, "Countable")));
}

static void test_digits(const tested_call *t) {
    if (t->holds)
        narrow_first(t, make_either(t->f->s, PHLAT_INT, t->operand));
    doubt_expression(t->f, t->in, t->given[0].at, V_COARSE);
}

/* is_a() and is_subclass_of(), which takes a class's name unless told not to. */
static void test_ancestor(const tested_call *t) {
    worker *w = t->f->w;
    ref names = t->given[1].given.type, third = t->count > 2 ? t->given[2].given.type : 0;
    bool takes_names = third ? third != PHLAT_FALSE : t->operand;
    ref instances = instances_named(w, names, 0), wanted = instances;
    if (takes_names)
        wanted = make_either(w->s, wanted, make_class_string(w->s, instances));
    if (t->holds)
        narrow(t->f, t->in, t->given[0].at,
               (test){wanted, literal_string(w->s, t->given[1].given.native) ? wanted : 0});
    else if (literal_string(w->s, names) && !t->operand)
        narrow(t->f, t->in, t->given[0].at,
               (test){third == PHLAT_TRUE ? wanted : instances, 0, true});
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

void narrow_by_class_name(flow *f, state *in, const syntax *object, value before, value names) {
    ref left = instances_named(f->w, names.type, 0);
    if (names.type != before.type && names.type != PHLAT_NEVER && left != PHLAT_OBJECT)
        narrow(f, in, object, (test){left});
}

static void test_class_name(const tested_call *t) {
    narrow_by_class_name(t->f, t->in, t->given[0].at, NOTHING, t->result);
}

/* ---- Sizes ---- */

/* A list of a known small length is spelled out. */
static ref list_of_length(worker *w, const element *list, int_range length) {
    part parts[PART_FIRST_ENTRY + MAX_LISTED_COUNT];
    bool bounded = length.hi <= MAX_LISTED_COUNT;
    int64_t listed = bounded ? length.hi : length.lo;
    parts[PART_KEY] = list->parts[PART_KEY];
    parts[PART_VALUE] = bounded ? (part){PHLAT_NEVER} : list->parts[PART_VALUE];
    for (int64_t i = 0; i < listed; i++) {
        ref key = make_int(w->s, i);
        parts[PART_FIRST_ENTRY + i] = (part){array_entry(w, list->head.self, key), key,
                                             i < length.lo ? 0 : PHLAT_PART_OPTIONAL};
    }
    return make_array_of(w, true, length.lo > 0, parts, PART_FIRST_ENTRY + (uint32_t)listed);
}

static ref array_of_length(worker *w, ref array, ref lengths) {
    int_range own = array_count_of(w, array);
    int_range length = int_range_of(w, meet(w, range_type(w, own), lengths));
    const element *is = element_of(w->s, array);
    if (length.lo > length.hi || length.hi == 0)
        return length.lo > length.hi ? PHLAT_NEVER : PHLAT_EMPTY_ARRAY;
    bool spelled = length.hi <= MAX_LISTED_COUNT
                       ? length.lo == length.hi || array_is_sealed(is)
                       : length.lo > 1 && length.lo <= MAX_LISTED_COUNT &&
                             is->head.count <= length.lo + PART_FIRST_ENTRY;
    if (kind_of(array) == PHLAT_KIND_LIST && spelled &&
        (length.lo != own.lo || length.hi != own.hi))
        return list_of_length(w, is, length);
    return length.lo > 0 ? subtract(w, array, PHLAT_EMPTY_ARRAY) : array;
}

static ref of_length(worker *w, ref type, ref lengths) {
    ref_span members = members_of(w->s, type);
    ref *kept = SCRATCH(w->s, ref, members.count);
    for (uint32_t i = 0; i < members.count; i++)
        kept[i] = is_array_kind(members.at[i]) ? array_of_length(w, members.at[i], lengths)
                                               : members.at[i];
    return make_union(w->s, kept, members.count);
}

static void test_count(const tested_call *t) {
    value before = value_in_state(t->f, t->in, t->given[0].at), after = before;
    if (t->count > 1)
        return;
    after.type = of_length(t->f->w, before.type, t->result.type);
    after.native = of_length(t->f->w, before.native, t->result.native);
    narrow_to(t->f, t->in, t->given[0].at, with_flags(after, V_COARSE));
}

static void test_length(const tested_call *t) {
    worker *w = t->f->w;
    int_range length = int_range_of(w, t->result.type);
    ref empty = make_union(w->s, (ref[]){PHLAT_EMPTY_STRING, PHLAT_NULL, PHLAT_FALSE}, 3);
    if (length.lo > 0)
        narrow(t->f, t->in, t->given[0].at,
               (test){length.lo > 1 ? make_either(w->s, empty, make_name(w->s, "0")) : empty, 0,
                      true});
    else if (length.hi == 0)
        narrow(t->f, t->in, t->given[0].at, (test){PHLAT_NON_EMPTY_STRING, 0, true});
    doubt_expression(t->f, t->in, t->given[0].at, V_COARSE);
}

/* array_key_first() and its kin give null for the empty array alone. */
static void test_end(const tested_call *t) {
    if (!may_be(t->f->w, t->result.type, CELL_NULL))
        narrow(t->f, t->in, t->given[0].at, (test){PHLAT_EMPTY_ARRAY, 0, true});
    else if (t->result.type == PHLAT_NULL)
        narrow(t->f, t->in, t->given[0].at, (test){PHLAT_EMPTY_ARRAY});
}

/* str_contains() and its kin, and strpos(), which gives false if the needle is not there. */
static void test_needle(const tested_call *t) {
    worker *w = t->f->w;
    bool found = !may_be(w, t->result.type, CELL_FALSE);
    if (found && lies_within(w, t->given[1].given.type, CELLS_STRING & ~CELL_STRING_EMPTY))
        narrow(t->f, t->in, t->given[0].at,
               (test){make_either(w->s, PHLAT_EMPTY_STRING, PHLAT_NULL), 0, true});
    doubt_expression(t->f, t->in, t->given[0].at, V_COARSE);
}

/* ---- Contents ---- */

void narrow_key(flow *f, state *in, const syntax *key, value arrays) {
    worker *w = f->w;
    value before = value_in_state(f, in, key);
    ref keys = array_keys_of(w, arrays.type), listed[MAX_LITERAL_ENTRIES];
    if (!lies_within(w, arrays.type, CELLS_ARRAY))
        return;
    /* '1' names the key 1, and null the key ''. */
    bool words = lies_within(w, keys, CELLS_WORD), exact = lies_within(w, before.type, CELLS_INT);
    if (list_values(w->s, keys, listed, MAX_LITERAL_ENTRIES) && (words || exact) &&
        !(arrays.flags & V_DECIMAL_KEYS))
        narrow(f, in, key, (test){keys});
    else
        doubt_expression(f, in, key,
                         may_be(w, before.type, CELL_NULL | CELL_FALSE) ? V_DOUBTS : V_COARSE);
}

static ref with_key(worker *w, ref type, ref key, bool present) {
    ref_span members = members_of(w->s, type);
    ref *kept = SCRATCH(w->s, ref, members.count);
    for (uint32_t i = 0; i < members.count; i++) {
        ref each = kept[i] = members.at[i];
        key_presence presence = is_array_kind(each) ? array_has_key(w, each, key) : KEY_UNLISTED;
        bool listed = is_array_kind(each) && is_literal(w->s, key) &&
                      find_entry(w->s, element_of(w->s, each), key);
        if (presence == (present ? KEY_ABSENT : KEY_PRESENT))
            kept[i] = PHLAT_NEVER;
        else if (listed && present)
            kept[i] = array_with_replaced(w, each, key, array_entry(w, each, key));
        else if (listed && kind_of(each) == PHLAT_KIND_ARRAY)
            kept[i] = array_without_key(w, each, key);
        else if (present)
            kept[i] = subtract(w, each, make_either(w->s, PHLAT_EMPTY_ARRAY, PHLAT_NULL));
    }
    return make_union(w->s, kept, members.count);
}

static void test_key(const tested_call *t) {
    flow *f = t->f;
    value key = t->given[0].given, before = value_in_state(f, t->in, t->given[1].at),
          after = before;
    after.type = with_key(f->w, before.type, as_array_key(f->w, key.type), t->holds);
    after.native = with_key(f->w, before.native, as_array_key(f->w, key.native), t->holds);
    /* A docblock's shape may have keys that it does not list. */
    if (t->holds && after.type == PHLAT_NEVER && rests_on_docblock(before) &&
        may_be(f->w, before.type, CELLS_NON_EMPTY_ARRAY))
        after.type = before.type;
    narrow_to(f, t->in, t->given[1].at, after);
    if (!t->holds)
        return;
    if (!is_single_value(f->s, key.type))
        narrow_key(f, t->in, t->given[0].at, after);
    note_entry_present(f, t->in, t->given[1].at, t->given[0].at);
}

/* The values that are surely in the array, each of which is the only one of its type. */
static ref certain_values(worker *w, ref type) {
    ref_list found = {0};
    const element *array = is_array_kind(type) ? element_of(w->s, type) : NULL;
    for (uint32_t i = PART_FIRST_ENTRY; array && i < array->head.count; i++)
        if (!array->parts[i].flags && is_single_value(w->s, array->parts[i].type) &&
            kind_of(array->parts[i].type) != PHLAT_KIND_FLOAT)
            ref_list_push(w->s, &found, array->parts[i].type);
    return make_union(w->s, found.at, found.count);
}

/* in_array(), and array_search(), which gives false if it finds nothing. */
static void test_value(const tested_call *t) {
    flow *f = t->f;
    worker *w = f->w;
    value haystack = t->given[1].given, needle = value_in_state(f, t->in, t->given[0].at);
    ref items = array_values_of(w, haystack.type);
    bool found = !may_be(w, t->result.type, CELL_FALSE);
    bool strict = (t->count > 2 && t->given[2].given.type == PHLAT_TRUE) ||
                  (lies_within(w, needle.type, CELLS_STRING | CELL_NULL) &&
                   lies_within(w, items, CELLS_WORD)) ||
                  (lies_within(w, needle.type, CELLS_INT) && lies_within(w, items, CELLS_INT)) ||
                  kind_of(items) == PHLAT_KIND_ENUM;
    if (!lies_within(w, haystack.type, CELLS_ARRAY) || (!found && t->result.type != PHLAT_FALSE))
        return;
    if (found)
        narrow(f, t->in, t->given[1].at, is_not_of(PHLAT_EMPTY_ARRAY));
    if (!found)
        narrow(f, t->in, t->given[0].at,
               (test){certain_values(w, haystack.type), certain_values(w, haystack.native), true});
    else if (strict && !may_be(w, items, CELL_FLOAT_ZERO | CELL_FLOAT_MINUS_ZERO))
        narrow(f, t->in, t->given[0].at,
               (test){whole_type(w, (value){items, items, haystack.flags & V_WAS_KEY}),
                      array_values_of(w, haystack.native)});
    doubt_expression(f, t->in, t->given[0].at,
                     found && (!strict || is_unknown(w, items)) ? V_DOUBTS : V_COARSE);
}

/* ---- What exists ---- */

/* A test for something that phlat does not know, or a failed one for something that it does, leads
 * to code that is meant for some other installation. */
static void test_feature(const tested_call *t, bool known) {
    t->in->foreign |= !known || !t->holds;
}

static void test_class_exists(const tested_call *t) {
    worker *w = t->f->w;
    ref name = literal_string(w->s, t->given[0].given.type);
    if (name)
        test_feature(t, class_exists(w, slice_name(w->s, unrooted(name_slice(w->s, name)))));
    else if (t->holds)
        narrow(t->f, t->in, t->given[0].at,
               (test){make_either(w->s, make_class_string(w->s, 0), PHLAT_OBJECT)});
    t->in->foreign |= !name && t->holds;
}

static void test_global_exists(const tested_call *t) {
    worker *w = t->f->w;
    ref name = literal_string(w->s, t->given[0].given.type);
    test_feature(t, name && named_exists(w, (member_kind)t->operand,
                                         slice_name(w->s, unrooted(name_slice(w->s, name)))));
    doubt_expression(t->f, t->in, t->given[0].at, V_COARSE);
}

static void test_installation(const tested_call *t) {
    test_feature(t, false);
}

static void test_member_exists(const tested_call *t) {
    flow *f = t->f;
    worker *w = f->w;
    value holder = value_in_state(f, t->in, t->given[0].at);
    ref name = literal_string(w->s, t->given[1].given.type);
    bool is_method = t->operand == M_METHOD;
    const member_access *access =
        find_on(f, map_value(w, holder, instances_named, 0), (member_kind)t->operand, name);
    bool known = access->count > 0 && !access->unknown && access->lacking == PHLAT_NEVER;
    if (known || !name || may_be(w, holder.type, CELLS_STRING) ||
        !path_of(f, t->given[0].at, true)) {
        t->in->foreign |= known ? !t->holds : t->holds;
        return;
    }
    ref has = make_element(w->s, is_method ? PHLAT_KIND_HAS_METHOD : PHLAT_KIND_HAS_PROPERTY,
                           (payload){.name = name}, NULL, 0);
    value after = apply_test(w, holder, (test){has, 0, !t->holds});
    /* The lattice knows only public properties, and a final class of another version may differ. */
    if (after.type == PHLAT_NEVER || (!is_method && access->count > 0))
        t->in->foreign |= t->holds;
    else
        narrow_to(f, t->in, t->given[0].at, after);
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
