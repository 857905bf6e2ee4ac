/* The world as JSON. */
#include <string.h>

#include "core/oracle/spell.h"

static void put_json_type(prose *out, const tree *type) {
    put(out, "\"");
    for (const char *at = type_text(type); *at; at++) {
        put_format(out, *at == '"' || *at == '\\' ? "\\%c" : "%c", *at);
    }
    put(out, "\"");
}

/* Starts an item of a JSON list or map. */
static void put_comma(prose *out) {
    put(out, strchr("[{", out->bytes[out->length - 1]) ? "" : ", ");
}

static void put_templates(prose *out, const class_like *c) {
    static const char *const variances[] = {"invariant", "covariant", "contravariant"};
    put(out, ", \"templates\": [");
    for (int i = 0; i < c->parameter_count; i++) {
        put_comma(out);
        put_format(out, "{\"name\": \"%s\", \"variance\": \"%s\"", parameter_names[i],
                   variances[c->variances[i]]);
        if (c->bounds[i]) {
            put(out, ", \"bound\": ");
            put_json_type(out, c->bounds[i]);
        }
        put(out, "}");
    }
    put(out, "]");
}

static void put_cases(prose *out, const class_like *c) {
    put(out, ", \"cases\": {");
    for (int i = 0; i < c->case_count; i++) {
        put_comma(out);
        put_format(out, "\"%s\": %s", case_names[i], c->backing ? "" : "null");
        if (c->backing) {
            put_json_type(out, exactly(c->case_values[i]));
        }
    }
    put(out, "}");
}

/* phlat must work out for itself that a class is Stringable or a UnitEnum. */
static void put_parents(prose *out, const class_like *c) {
    put(out, ", \"parents\": [");
    for (int i = 0; i < c->parent_count; i++) {
        put_comma(out);
        put_json_type(out, c->parents[i]);
    }
    put(out, "]");
}

static void put_members(prose *out, const class_like *c, int index) {
    unsigned methods = c->methods & ~methods_of(c->ancestors & ~(1U << index | 1U << STRINGABLE));
    for (int i = 0; i < METHOD_COUNT; i++) {
        if (has(methods, i)) {
            put(out, methods & ((1U << i) - 1) ? ", " : ", \"methods\": [");
            put_format(out, "\"%s\"%s", method_names[i], methods >> i == 1 ? "]" : "");
        }
    }
    bool any = false;
    for (int i = 0; i < PROPERTY_COUNT; i++) {
        if (c->properties[i] && c->kind != ENUM) {
            put_format(out, "%s\"%s\": ", any ? ", " : ", \"properties\": {", property_names[i]);
            put_json_type(out, c->properties[i]);
            any = true;
        }
    }
    put(out, any ? "}" : "");
}

static void put_class(prose *out, int index) {
    const class_like *c = &the_world.classes[index];
    put_format(out, "{\"name\": \"%s\"", c->name);
    put_format(out, c->kind_unstated ? "%.0s" : ", \"kind\": \"%s\"", kind_names[c->kind]);
    put(out, c->final && c->kind == CLASS ? ", \"final\": true" : "");
    put(out, c->abstract ? ", \"abstract\": true" : "");
    if (c->parameter_count) {
        put_templates(out, c);
    }
    if (c->parent_count) {
        put_parents(out, c);
    }
    put(out, c->inheritors ? ", \"sealed\": [" : "");
    for (int i = 0; i < the_world.count; i++) {
        if (has(c->inheritors, i)) {
            put_comma(out);
            put_format(out, "\"%s\"", the_world.classes[i].name);
        }
    }
    put(out, c->inheritors ? "]" : "");
    if (c->backing) {
        put(out, ", \"backing\": ");
        put_json_type(out, c->backing);
    }
    if (c->case_count) {
        put_cases(out, c);
    }
    put_members(out, c, index);
    put(out, "}");
}

unsigned classes_in(const tree *type) {
    if (!type) {
        return 0;
    }
    int named = type->literal && type->literal->object ? type->literal->object->declared : NO_CLASS;
    if (type->form == IS_CLASS || type->form == IS_CASE || type->form == IS_TEMPLATE) {
        named = type->index;
    }
    unsigned classes = type->form == IS_ALIAS ? ANY_ALIAS : named == NO_CLASS ? 0 : 1U << named;
    for (int i = 0; i < type->count; i++) {
        classes |= classes_in(type->parts[i].type);
    }
    return classes;
}

static unsigned mentioned_by(const class_like *c) {
    unsigned classes = c->ancestors | c->inheritors;
    for (int i = 0; i < c->parent_count; i++) {
        classes |= classes_in(c->parents[i]);
    }
    for (int i = 0; i < PROPERTY_COUNT; i++) {
        classes |= classes_in(c->properties[i]);
    }
    return classes;
}

const char *world_text(unsigned classes) {
    for (unsigned before = 0; before != classes;) {
        before = classes;
        for (int i = 0; classes & ANY_ALIAS && i < the_world.alias_count; i++) {
            classes |= classes_in(the_world.aliases[i]);
        }
        for (int i = 0; i < the_world.count; i++) {
            classes |= has(classes, i) ? mentioned_by(&the_world.classes[i]) : 0;
        }
    }
    prose out = {0};
    put(&out, "{\"classes\": [");
    for (int i = STRINGABLE; i < the_world.count; i++) {
        if (has(classes & ~UNKNOWN_NAMES, i)) {
            put_comma(&out);
            put_class(&out, i);
        }
    }
    put(&out, "], \"aliases\": {");
    for (int i = 0; classes & ANY_ALIAS && i < the_world.alias_count; i++) {
        put_comma(&out);
        put_format(&out, "\"%s\": ", alias_names[i]);
        put_json_type(&out, the_world.aliases[i]);
    }
    put(&out, "}, \"constants\": {\"TEN\": 10, \"MINUS_TWO\": -2}}");
    return out.bytes;
}
