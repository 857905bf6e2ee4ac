/* Types and values as text. */
#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "core/oracle/spell.h"

static void put_type(prose *out, const tree *type);

static void put_string(prose *out, const char *bytes) {
    bool plain = true;
    for (const char *at = bytes; *at; at++) {
        plain &= *at >= ' ' && *at <= '~';
    }
    const char *quote = plain ? "'" : "\"";
    put(out, quote);
    for (const char *at = bytes; *at; at++) {
        if (*at < ' ' || *at > '~') {
            put_format(out, "\\x%02x", (unsigned char)*at);
        } else {
            put_format(out, *at == *quote || *at == '\\' ? "\\%c" : "%c", *at);
        }
    }
    put(out, quote);
}

static void put_scalar(prose *out, const value *v) {
    if (v->family == STRINGS) {
        put_string(out, v->text);
    } else if (v->family == INTS) {
        put_format(out, "%" PRId64, v->integer);
    } else if (v->family == BOOLS) {
        put(out, v->integer ? "true" : "false");
    } else if (v->real == floor(v->real) && fabs(v->real) < 1e15) {
        put_format(out, "%.1f", v->real);
    } else {
        put_format(out, "%.17G", v->real);
    }
}

/* ---- Types ----------------------------------------------------------------------------------- */

static void put_operand(prose *out, const tree *type) {
    bool loose = type->form == IS_AND || type->form == IS_OR || type->form == IS_CALLABLE;
    put(out, loose && type->count ? "(" : "");
    put_type(out, type);
    put(out, loose && type->count ? ")" : "");
}

static void put_arguments(prose *out, const tree_part *parts, int count) {
    for (int i = 0; i < count; i++) {
        put(out, i ? ", " : "<");
        if (parts[i].flags == (AT_MOST | AT_LEAST)) {
            put(out, "*");
            continue;
        }
        put(out, parts[i].flags == AT_MOST ? "covariant " : parts[i].flags ? "contravariant " : "");
        put_type(out, parts[i].type);
    }
    put(out, count ? ">" : "");
}

/* Every world has two constants. */
static void put_bound(prose *out, int64_t bound, int64_t open, const char *word) {
    if (bound == open || bound == 10 || bound == -2) {
        put(out, bound == open ? word : bound == 10 ? "TEN" : "MINUS_TWO");
    } else {
        put_format(out, "%" PRId64, bound);
    }
}

static void put_range(prose *out, const tree *type) {
    if (type->min == type->max) {
        put_format(out, "%" PRId64, type->min);
        return;
    }
    put(out, "int<");
    put_bound(out, type->min, INT64_MIN, "min");
    put(out, ", ");
    put_bound(out, type->max, INT64_MAX, "max");
    put(out, ">");
}

static void put_string_axes(prose *out, unsigned flags) {
    static const char *const axes[] = {"non-empty-", "truthy-", "lowercase-", "uppercase-",
                                       "numeric-"};
    for (int i = 0; i < COUNT(axes); i++) {
        put(out, has(flags, i) ? axes[i] : "");
    }
    put(out, flags & CALLS ? "callable-string" : "string");
}

static void put_entries(prose *out, const tree *type, int first) {
    for (int i = first; i < type->count; i++) {
        const tree_part *part = &type->parts[i];
        put(out, i > first ? ", " : "");
        if (type->form == IS_SHAPE) {
            put(out, property_names[part->key->integer]);
        } else if (part->key->family == INTS && !(type->flags & LIST) && part->key->integer == 1) {
            put(out, "'1'"); /* The same key. */
        } else {
            put_scalar(out, part->key);
        }
        put(out, part->flags & OPTIONAL ? "?: " : ": ");
        put_type(out, part->type);
    }
}

static void put_array(prose *out, const tree *type) {
    int skipped = type->flags & LIST ? 1 : 0;
    bool sealed = type->parts[1].type == nothing() && (skipped || type->parts[0].type == nothing());
    put(out, type->flags & NON_EMPTY ? "non-empty-" : "");
    put(out, skipped ? "list" : "array");
    if (type->count == FIRST_ENTRY && !sealed) {
        put_arguments(out, type->parts + skipped, FIRST_ENTRY - skipped);
        return;
    }
    put(out, "{");
    put_entries(out, type, FIRST_ENTRY);
    put(out, sealed ? "" : ", ...");
    put_arguments(out, type->parts + skipped, sealed ? 0 : FIRST_ENTRY - skipped);
    put(out, "}");
}

static void put_callable(prose *out, const tree *type) {
    put(out, type->flags & PURE ? "pure-" : "");
    put(out, type->flags & CLOSURES ? "Closure" : "callable");
    if (type->count == 0) {
        return;
    }
    put(out, "(");
    for (int i = 1; i < type->count; i++) {
        unsigned flags = type->parts[i].flags;
        put(out, i > 1 ? ", " : "");
        put_operand(out, type->parts[i].type);
        put(out, flags & BY_REFERENCE ? " &" : "");
        put(out, flags & VARIADIC ? "..." : "");
        put(out, flags & BY_REFERENCE ? "$x" : "");
        put(out, flags & OPTIONAL ? "=" : "");
    }
    put(out, "): ");
    put_operand(out, type->parts[0].type);
}

static void put_template(prose *out, const tree *type) {
    bool bounded = type->count > 0;
    put_format(out, "%s%s@%s", bounded ? "(" : "", parameter_names[type->min],
               type->index == NO_CLASS ? "f()" : the_world.classes[type->index].name);
    if (bounded) {
        put(out, " of ");
        put_type(out, type->parts[0].type);
        put(out, ")");
    }
}

static void put_resource(prose *out, const tree *type) {
    static const char *const states[] = {[OPEN] = "open-", [CLOSED] = "closed-", ""};
    put_format(out, "%sresource", states[type->flags]);
    if (type->text) {
        put_format(out, strchr(type->text, ' ') ? "<'%s'>" : "<%s>", type->text);
    }
}

static void put_combination(prose *out, const tree *type) {
    put(out, type->form == IS_NOT ? "!" : "");
    for (int i = 0; i < type->count; i++) {
        put(out, i == 0 ? "" : type->form == IS_AND ? "&" : "|");
        put_operand(out, type->parts[i].type);
    }
}

static void put_named(prose *out, const tree *type) {
    if (type->form == IS_CLASS_STRING) {
        put_format(out, "%s-string",
                   type->flags == ANY_KIND ? "class-like" : kind_names[__builtin_ctz(type->flags)]);
    } else {
        put(out, type->form == IS_ITERABLE ? "iterable" : the_world.classes[type->index].name);
    }
    put_arguments(out, type->parts, type->count);
}

static void put_type(prose *out, const tree *type) {
    switch (type->form) {
    case IS_KEYWORD:
        put(out, type->text);
        break;
    case IS_TRUTHINESS:
        put(out, type->flags ? "truthy-mixed" : "falsy-mixed");
        break;
    case IS_LITERAL:
        if (type->flags) {
            put_format(out, "%s::class", type->literal->text);
        } else {
            put_scalar(out, type->literal);
        }
        break;
    case IS_RANGE:
        put_range(out, type);
        break;
    case IS_NON_ZERO:
        put(out, "non-zero-float");
        break;
    case IS_STRING:
        put_string_axes(out, type->flags);
        break;
    case IS_NUMERIC:
        put(out, "numeric");
        break;
    case IS_RESOURCE:
        put_resource(out, type);
        break;
    case IS_ARRAY:
        put_array(out, type);
        break;
    case IS_CALLABLE:
        put_callable(out, type);
        break;
    case IS_CASE:
        put_format(out, "%s::%s", the_world.classes[type->index].name, type->text);
        break;
    case IS_SHAPE:
        put(out, type->flags & SEALED ? "sealed-object{" : "object{");
        put_entries(out, type, 0);
        put(out, "}");
        break;
    case IS_HAS_METHOD:
        put_format(out, "has-method<%s>", method_names[type->index]);
        break;
    case IS_HAS_PROPERTY:
        put_format(out, "has-property<%s>", property_names[type->index]);
        break;
    case IS_ALIAS:
        put(out, alias_names[type->index]);
        break;
    case IS_TEMPLATE:
        put_template(out, type);
        break;
    default:
        (type->form >= IS_NOT ? put_combination : put_named)(out, type);
    }
}

const char *type_text(const tree *type) {
    prose out = {0};
    put_type(&out, type);
    return out.bytes;
}

/* ---- Values ---------------------------------------------------------------------------------- */

static void put_value(prose *out, const value *v);

/* Objects may hold one another, so this stops at some depth. */
static void put_property(prose *out, const value *v) {
    enum { DEEPEST = 3 };
    static int depth;
    if (++depth > DEEPEST) {
        put(out, "...");
    } else {
        put_value(out, v);
    }
    depth--;
}

static void put_lineage(prose *out, const object *instance) {
    put_format(out, "%s %s", kind_names[instance->kind],
               instance->declared == NO_CLASS ? "undeclared"
                                              : the_world.classes[instance->declared].name);
    for (int i = the_world.count - 1; i >= 0; i--) {
        tree_part arguments[MAX_PARAMETERS] = {{instance->arguments[i][0]},
                                               {instance->arguments[i][1]}};
        if (has(instance->ancestors, i)) {
            put_format(out, ", is %s", the_world.classes[i].name);
            put_arguments(out, arguments, !!arguments[0].type + !!arguments[1].type);
        }
    }
    for (int i = 0; i < METHOD_COUNT; i++) {
        put_format(out, has(instance->methods, i) ? ", %s()" : "%.0s", method_names[i]);
    }
    for (int i = 0; i < PROPERTY_COUNT; i++) {
        if (instance->properties[i]) {
            put_format(out, ", $%s = ", property_names[i]);
            put_property(out, instance->properties[i]);
        }
    }
}

static void put_behaviour(prose *out, const behaviour *calls) {
    put(out, calls->pure ? " /* pure callable" : " /* callable");
    for (const call *made = calls->calls; made < calls->calls + calls->count; made++) {
        put(out, "; (");
        for (int i = 0; i < made->count; i++) {
            put(out, i ? ", " : "");
            put(out, has(made->by_reference, i) ? "&" : "");
            put_value(out, made->arguments[i]);
        }
        put(out, made->result ? ") gives " : ") is refused");
        if (made->result) {
            put_value(out, made->result);
        }
    }
    put(out, " */");
}

static void put_value(prose *out, const value *v) {
    if (v->family == NULLS) {
        put(out, "null");
    } else if (v->family == RESOURCES) {
        put_format(out, "(%s %s resource)", v->integer ? "open" : "closed", v->text);
    } else if (v->family == ARRAYS) {
        put(out, "[");
        for (int i = 0; i < v->count; i++) {
            put(out, i ? ", " : "");
            put_value(out, v->entries[i].key);
            put(out, " => ");
            put_value(out, v->entries[i].value);
        }
        put(out, "]");
    } else if (!(v->family & OBJECTS)) {
        put_scalar(out, v);
    }
    if (v->object) {
        put(out, v->family == STRINGS ? " /* names " : "(object of ");
        put_lineage(out, v->object);
        put(out, v->family == STRINGS ? " */" : ")");
    }
    if (v->calls) {
        put_behaviour(out, v->calls);
    }
}

const char *value_text(const value *v) {
    prose out = {0};
    put_value(&out, v);
    return out.bytes;
}
