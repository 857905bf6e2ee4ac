/* A decoded value of either format. It is msgpack-c's tree, which the JSON parser builds too, so
 * all that comes after decoding is written once. Strings point into the decoded bytes or into the
 * arena that holds the tree, and have no final NUL.
 *
 * The readers below allow for how languages write msgpack: `bin` serves as a string, and as PHP has
 * one type for both, an empty array serves as an empty map. */
#ifndef PHLAT_IO_MSGPACK_VALUE_H
#define PHLAT_IO_MSGPACK_VALUE_H

#include <msgpack.h>
#include <stdbool.h>
#include <string.h>

typedef msgpack_object value;
typedef msgpack_object_kv value_pair;

enum {
    VALUE_MAX_DEPTH = 32,   /* Of arrays and maps within one another; also msgpack-c's limit. */
    VALUE_EXT_NUMBER = 'N', /* The extension that holds, as text, a JSON number beyond 64 bits. */
    VALUE_KEY_ROOM = 24
};

#define VALUE_TOO_DEEP "lists and maps are nested more than %d deep"

/* If so, the bytes are in via.str. */
static inline bool value_is_string(const value *item) {
    return item->type == MSGPACK_OBJECT_STR || item->type == MSGPACK_OBJECT_BIN;
}

/* If so, the pairs are in via.map. */
static inline bool value_is_map(const value *item) {
    return item->type == MSGPACK_OBJECT_MAP ||
           (item->type == MSGPACK_OBJECT_ARRAY && item->via.array.size == 0);
}

/* If so, the items are in via.array. */
static inline bool value_is_list(const value *item) {
    return item->type == MSGPACK_OBJECT_ARRAY ||
           (item->type == MSGPACK_OBJECT_MAP && item->via.map.size == 0);
}

static inline bool value_equals(const value *item, const char *string) {
    size_t length = strlen(string);
    return value_is_string(item) && item->via.str.size == length &&
           memcmp(item->via.str.ptr, string, length) == 0;
}

/* What the last pair with this key holds; NULL if that is null, or there is none, or no map. */
static inline const value *value_find(const value *map, const char *key) {
    if (map->type != MSGPACK_OBJECT_MAP)
        return NULL;
    for (uint32_t i = map->via.map.size; i-- > 0;) {
        const value_pair *pair = &map->via.map.ptr[i];
        if (value_equals(&pair->key, key))
            return pair->val.type == MSGPACK_OBJECT_NIL ? NULL : &pair->val;
    }
    return NULL;
}

/* The text of a key: a string's own, or an integer's digits, since PHP turns the key "7" into 7.
 * False for any other value. */
bool value_key_text(const value *key, char digits[VALUE_KEY_ROOM], msgpack_object_str *out);

/* Whether it is a whole number, 0 or more. Some languages write every number as a float. */
bool value_whole_number(const value *item, uint64_t *out);

/* For messages: "a string", "a list", "null". */
const char *value_kind_name(const value *item);

#endif
