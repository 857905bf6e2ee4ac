#include "io/msgpack/value.h"

#include <inttypes.h>
#include <stdio.h>

bool value_key_text(const value *key, char digits[VALUE_KEY_ROOM], msgpack_object_str *out) {
    if (value_is_string(key)) {
        *out = key->via.str;
        return true;
    }
    if (key->type == MSGPACK_OBJECT_POSITIVE_INTEGER)
        (void)snprintf(digits, VALUE_KEY_ROOM, "%" PRIu64, key->via.u64);
    else if (key->type == MSGPACK_OBJECT_NEGATIVE_INTEGER)
        (void)snprintf(digits, VALUE_KEY_ROOM, "%" PRId64, key->via.i64);
    else
        return false;
    *out = (msgpack_object_str){(uint32_t)strlen(digits), digits};
    return true;
}

bool value_whole_number(const value *item, uint64_t *out) {
    if (item->type == MSGPACK_OBJECT_POSITIVE_INTEGER) {
        *out = item->via.u64;
        return true;
    }
    bool is_float = item->type == MSGPACK_OBJECT_FLOAT64 || item->type == MSGPACK_OBJECT_FLOAT32;
    if (!is_float || !(item->via.f64 >= 0 && item->via.f64 < 0x1p64))
        return false;
    *out = (uint64_t)item->via.f64;
    return (double)*out == item->via.f64;
}

const char *value_kind_name(const value *item) {
    switch (item->type) {
    case MSGPACK_OBJECT_NIL:
        return "null";
    case MSGPACK_OBJECT_BOOLEAN:
        return "a boolean";
    case MSGPACK_OBJECT_STR:
    case MSGPACK_OBJECT_BIN:
        return item->via.str.size > 0 ? "a string" : "an empty string";
    case MSGPACK_OBJECT_ARRAY:
        return "a list";
    case MSGPACK_OBJECT_MAP:
        return "a map";
    case MSGPACK_OBJECT_EXT:
        return item->via.ext.type == VALUE_EXT_NUMBER ? "a number" : "a msgpack extension";
    default:
        return "a number";
    }
}
