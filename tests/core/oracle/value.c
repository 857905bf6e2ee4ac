/* Making values, and PHP's rules on the bytes of a string. */
#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "core/oracle/model.h"

static const char digits[] = "0123456789";

/* PHP 8's is_numeric(). */
static bool is_numeric(const char *s) {
    static const char blanks[] = " \t\n\r\v\f";
    s += strspn(s, blanks);
    s += *s == '+' || *s == '-';
    size_t whole = strspn(s, digits);
    size_t fraction = 0;
    s += whole;
    if (*s == '.') {
        fraction = strspn(s + 1, digits);
        s += 1 + fraction;
    }
    if (*s == 'e' || *s == 'E') {
        const char *exponent = s + 1 + (s[1] == '+' || s[1] == '-');
        s = isdigit((unsigned char)*exponent) ? exponent + strspn(exponent, digits) : s;
    }
    return whole + fraction > 0 && s[strspn(s, blanks)] == '\0';
}

/* Whether `s` is how PHP prints some integer. */
static bool is_decimal(const char *s) {
    const char *magnitude = s + (*s == '-');
    if (*magnitude < '1' || *magnitude > '9' || magnitude[strspn(magnitude, digits)] != '\0') {
        return strcmp(s, "0") == 0;
    }
    errno = 0;
    (void)strtoll(s, NULL, 10);
    return errno == 0;
}

/* The end of the identifier at `s`, or NULL. */
static const char *after_identifier(const char *s) {
    const char *end = s;
    while (isalnum((unsigned char)*end) || *end == '_' || (unsigned char)*end >= 0x80) {
        end++;
    }
    return end > s && !isdigit((unsigned char)*s) ? end : NULL;
}

static unsigned name_traits(const char *s) {
    s = after_identifier(s + (*s == '\\'));
    while (s && *s == '\\') {
        s = after_identifier(s + 1);
    }
    if (s && *s == '\0') {
        return LIKE_A_NAME | LIKE_A_FUNCTION;
    }
    s = s && strncmp(s, "::", 2) == 0 ? after_identifier(s + 2) : NULL;
    return s && *s == '\0' ? LIKE_A_FUNCTION : 0;
}

static unsigned traits_of(const char *s) {
    unsigned traits = LOWERCASE | UPPERCASE | name_traits(s);
    for (const char *at = s; *at; at++) {
        traits &= *at >= 'A' && *at <= 'Z' ? ~LOWERCASE : ~0;
        traits &= *at >= 'a' && *at <= 'z' ? ~UPPERCASE : ~0;
    }
    traits |= *s ? NON_EMPTY : 0;
    traits |= *s && strcmp(s, "0") != 0 ? TRUTHY : 0;
    traits |= is_numeric(s) ? NUMERIC : 0;
    return traits | (is_decimal(s) ? 0 : STAYS_A_KEY);
}

value *new_value(unsigned family) {
    value *v = scratch(sizeof *v);
    v->family = family;
    return v;
}

value *int_value(int64_t integer) {
    value *v = new_value(INTS);
    v->integer = integer;
    return v;
}

value *real_value(double real) {
    value *v = new_value(FLOATS);
    v->real = real;
    return v;
}

value *string_value(const char *bytes) {
    value *v = new_value(STRINGS);
    v->text = bytes;
    v->traits = traits_of(bytes);
    int named = v->traits & LIKE_A_NAME ? class_named(bytes) : NO_CLASS;
    if (named != NO_CLASS && !has(UNKNOWN_NAMES, named)) {
        v->object = declared_object(named);
    }
    return v;
}

const value *key_value(const char *bytes) {
    return is_decimal(bytes) ? int_value(strtoll(bytes, NULL, 10)) : string_value(bytes);
}

object *declared_object(int index) {
    const class_like *declaration = &the_world.classes[index];
    object *instance = scratch(sizeof *instance);
    instance->declared = index;
    instance->kind = declaration->kind;
    instance->ancestors = declaration->ancestors;
    instance->methods = declaration->methods;
    return instance;
}

bool same_key(const value *a, const value *b) {
    return a->family == b->family &&
           (a->family == INTS ? a->integer == b->integer : strcmp(a->text, b->text) == 0);
}

const value *entry_at(const value *array, const value *key) {
    for (int i = 0; i < array->count; i++) {
        if (same_key(array->entries[i].key, key)) {
            return array->entries[i].value;
        }
    }
    return NULL;
}

bool like_a_callable_array(const value *array) {
    const value *receiver = entry_at(array, int_value(0));
    const value *method = entry_at(array, int_value(1));
    return array->count == 2 && receiver && method && method->traits & LIKE_A_NAME &&
           (receiver->family & OBJECTS || receiver->traits & LIKE_A_NAME);
}
