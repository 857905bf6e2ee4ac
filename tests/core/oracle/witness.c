/* Reads the PHP expressions that phlat gives as witnesses. What an expression leaves open, such as
 * whether 'f' is a function, is chosen at random: a witness must be one whatever the choice. */
#include <math.h>
#include <string.h>
#include <strings.h>

#include "core/oracle/search.h"
#include "core/oracle/spell.h"

enum { MAX_ENTRIES = 32 };

typedef struct {
    cursor in;
    const template_choice *templates;
} reader;

static const clause no_demands;

static const value *take_value(reader *r);

static const value *fail(reader *r) {
    r->in.failed = true;
    return new_value(NULLS);
}

/* Either in every signature, or in none that allows a call. */
static const behaviour *unknown_behaviour(void) {
    behaviour *calls = scratch(sizeof *calls);
    calls->pure = one_in(2);
    calls->sole_parameter = one_in(2) ? nothing() : NULL;
    return calls;
}

static const behaviour *always_returning(const value *result) {
    behaviour *calls = scratch(sizeof *calls);
    *calls = (behaviour){true, .otherwise = result};
    return calls;
}

static const behaviour *like_strlen(void) {
    behaviour *calls = scratch(sizeof *calls);
    *calls =
        (behaviour){true, .otherwise = int_value(roll(100)), .sole_parameter = keyword("string")};
    return calls;
}

static const value *any_meaning_of(const char *bytes) {
    value *v = string_value(bytes);
    if (strcmp(bytes, "strlen") == 0) {
        v->calls = like_strlen();
    } else if (v->traits & LIKE_A_FUNCTION && one_in(2)) {
        v->calls = unknown_behaviour();
    }
    if (v->traits & LIKE_A_NAME && !v->object && one_in(2)) {
        v->object = propose_class(&no_demands, 1U << CLASS);
        v->object = v->object && v->object->declared == NO_CLASS ? v->object : NULL;
    }
    return v;
}

static const value *take_array(reader *r) {
    value *array = new_value(ARRAYS);
    array->entries = scratch(MAX_ENTRIES * sizeof(entry));
    int64_t next = 0;
    while (!r->in.failed && !take(&r->in, "]") && array->count < MAX_ENTRIES) {
        entry item = {int_value(next), take_value(r)};
        if (take(&r->in, "=>")) {
            item = (entry){item.value, take_value(r)};
        }
        bool key = item.key->family == INTS || item.key->traits & STAYS_A_KEY;
        if (!key || entry_at(array, item.key)) {
            return fail(r);
        }
        if (item.key->family == INTS && item.key->integer >= next) {
            next = item.key->integer + (item.key->integer < INT64_MAX);
        }
        array->entries[array->count++] = item;
        take(&r->in, ",");
    }
    array->calls = like_a_callable_array(array) && one_in(2) ? unknown_behaviour() : NULL;
    return array;
}

/* A name, and its type arguments in a comment. */
static int take_ancestor(reader *r, object *instance) {
    take(&r->in, "\\");
    int index = known_class(&r->in, take_word(&r->in));
    instance->ancestors |= the_world.classes[index].ancestors;
    if (take(&r->in, "/*<")) {
        int count = 0;
        do {
            instance->arguments[index][count++] = instantiate(take_type(&r->in), r->templates);
        } while (count < the_world.classes[index].parameter_count && take(&r->in, ","));
        demand(&r->in, ">*/");
    }
    return index;
}

static void take_ancestors(reader *r, object *instance, class_kind kind) {
    do {
        int index = take_ancestor(r, instance);
        const class_like *parent = &the_world.classes[index];
        r->in.failed |= parent->kind != kind || parent->kind_unstated || has(UNKNOWN_NAMES, index);
    } while (kind != CLASS && take(&r->in, ","));
}

static unsigned method_named(const char *name) {
    unsigned methods = 0;
    for (int i = 0; i < METHOD_COUNT; i++) {
        methods |= (unsigned)(strcasecmp(name, method_names[i]) == 0) << i;
    }
    return methods;
}

/* Returns the methods that the body defines. Properties that no type mentions count as one. */
static unsigned take_body(reader *r, object *instance) {
    cursor *in = &r->in;
    unsigned methods = 0;
    demand(in, "{");
    while (!in->failed && !take(in, "}")) {
        if (take(in, "use ")) {
            take_ancestors(r, instance, TRAIT);
            demand(in, ";");
        } else if (take(in, "public function ")) {
            methods |= method_named(take_word(in));
            demand(in, "() {}");
        } else {
            demand(in, "public $");
            int index = index_of(take_word(in), property_names, PROPERTY_COUNT);
            demand(in, "=");
            instance->properties[index < 0 ? PROPERTY_EXTRA : index] = take_value(r);
            demand(in, ";");
        }
    }
    return methods;
}

/* An unknown ancestor may bring any other ancestor, method or property. */
static void add_the_unsaid(object *instance) {
    instance->ancestors |= the_world.classes[roll(the_world.count)].ancestors;
    instance->methods |= methods_of(instance->ancestors) | 1U << roll(METHOD_COUNT);
    instance->ancestors |= (unsigned)has(instance->methods, TO_STRING) << STRINGABLE;
    if (!instance->properties[PROPERTY_EXTRA]) {
        instance->properties[PROPERTY_EXTRA] = new_value(NULLS);
    }
}

static const value *finish(reader *r, object *instance, const behaviour *calls) {
    const value *complete = NULL;
    for (int attempts = 30; !complete && attempts > 0 && !r->in.failed; attempts--) {
        object *copy = memcpy(scratch(sizeof *copy), instance, sizeof *copy);
        if (trails_off(copy->ancestors) && attempts > 20) {
            add_the_unsaid(copy);
        }
        complete = lineage_is_possible(copy) ? complete_object(copy, &no_demands) : NULL;
    }
    if (!complete) {
        return fail(r);
    }
    value *v = memcpy(scratch(sizeof *v), complete, sizeof *v);
    v->calls = v->calls ? calls : NULL;
    return v;
}

static const value *take_anonymous(reader *r) {
    object *instance = scratch(sizeof *instance);
    instance->declared = NO_CLASS;
    instance->inherits_exactly = true;
    if (take(&r->in, "extends ")) {
        take_ancestors(r, instance, CLASS);
    }
    if (take(&r->in, "implements ")) {
        take_ancestors(r, instance, INTERFACE);
    }
    unsigned own = take_body(r, instance);
    instance->methods = own | methods_of(instance->ancestors);
    instance->ancestors |= (unsigned)has(own, TO_STRING) << STRINGABLE;
    return finish(r, instance,
                  has(own, INVOKE) ? always_returning(new_value(NULLS)) : unknown_behaviour());
}

static const value *take_new(reader *r) {
    object *instance = declared_object(GHOST);
    instance->ancestors = 0;
    instance->declared = take_ancestor(r, instance);
    const class_like *own = &the_world.classes[instance->declared];
    instance->kind = own->kind;
    instance->methods = own->methods;
    instance->inherits_exactly = true;
    demand(&r->in, "()");
    r->in.failed |= own->kind != CLASS || own->abstract || instance->declared == CLOSURE;
    return finish(r, instance, unknown_behaviour());
}

static const value *take_case(reader *r) {
    take(&r->in, "\\");
    int index = known_class(&r->in, take_word(&r->in));
    const class_like *own = &the_world.classes[index];
    object *instance = declared_object(index);
    demand(&r->in, "::");
    int count = own->case_count ? own->case_count : MAX_CASES;
    instance->case_name = case_names[one_of(&r->in, take_word(&r->in), case_names, count)];
    r->in.failed |= own->kind != ENUM;
    return finish(r, instance, unknown_behaviour());
}

static const value *take_fixed(reader *r) {
    static const struct {
        const char *text;
        value meaning;
    } fixed[] = {
        {"null", {NULLS}},
        {"true", {BOOLS, .integer = 1}},
        {"false", {BOOLS, .integer = 0}},
        {"PHP_INT_MIN", {INTS, .integer = INT64_MIN}},
        {"PHP_INT_MAX", {INTS, .integer = INT64_MAX}},
        {"INF", {FLOATS, .real = INFINITY}},
        {"-INF", {FLOATS, .real = -INFINITY}},
        {"NAN", {FLOATS, .real = NAN}},
        {"fopen('php://memory', 'r')", {RESOURCES, .integer = 1, .text = "stream"}},
        {"(function () { $r = fopen('php://memory', 'r'); fclose($r); return $r; })()",
         {RESOURCES, .integer = 0, .text = "stream"}},
    };
    for (int i = 0; i < COUNT(fixed); i++) {
        if (take(&r->in, fixed[i].text)) {
            return &fixed[i].meaning;
        }
    }
    return NULL;
}

static const value *take_value(reader *r) {
    const value *constant = take_constant(&r->in);
    if (constant) {
        /* PHP reads the digits of the least integer as a float. */
        r->in.failed |= constant->family == INTS && constant->integer == INT64_MIN;
        return constant->family == STRINGS ? any_meaning_of(constant->text) : constant;
    }
    if (take(&r->in, "[")) {
        return take_array(r);
    }
    if (take(&r->in, "fn () => ")) {
        return finish(r, declared_object(CLOSURE), always_returning(take_value(r)));
    }
    if (take(&r->in, "new ")) {
        return take(&r->in, "class ") ? take_anonymous(r) : take_new(r);
    }
    constant = take_fixed(r);
    return constant ? constant : take_case(r);
}

const value *read_witness(const char *text, const template_choice *templates) {
    reader r = {{text}, templates};
    const value *v = take_value(&r);
    return r.in.failed || *r.in.at ? NULL : v;
}
