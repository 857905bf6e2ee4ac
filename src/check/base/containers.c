#include "check/base/containers.h"

#include <stdio.h>
#include <string.h>

/* More than any path can have. */
enum { LONGEST_TEXT = 8192 };

void *vector_grow(phlat_session *s, void *items, uint32_t *capacity, size_t item_size) {
    uint32_t larger = *capacity ? *capacity * 2 : 16;
    void *moved = larger > *capacity ? mem_realloc(items, larger * item_size) : NULL;
    if (!moved)
        session_fail_memory(s);
    *capacity = larger;
    return moved;
}

/* Most formats only join texts, which takes a fraction of printf's time. Returns the length, or
 * LONGEST_TEXT for any other format and for a text that does not fit. */
static size_t join_texts(char *out, const char *format, va_list arguments) {
    size_t used = 0;
    while (*format) {
        const char *piece = format;
        size_t length;
        if (*format != '%') {
            format = strchrnul(format, '%');
            length = (size_t)(format - piece);
        } else if (format[1] == 's') {
            piece = va_arg(arguments, const char *);
            length = strlen(piece);
            format += strlen("%s");
        } else if (strncmp(format, "%.*s", strlen("%.*s")) == 0) {
            length = (size_t)va_arg(arguments, int);
            piece = va_arg(arguments, const char *);
            length = length ? strnlen(piece, length) : 0;
            format += strlen("%.*s");
        } else {
            return LONGEST_TEXT;
        }
        if (length >= LONGEST_TEXT - used)
            return LONGEST_TEXT;
        if (length > 0)
            memcpy(out + used, piece, length);
        used += length;
    }
    out[used] = '\0';
    return used;
}

char *pool_format_list(phlat_session *s, arena *pool, const char *format, va_list arguments) {
    char bytes[LONGEST_TEXT];
    va_list copy;
    va_copy(copy, arguments);
    size_t length = join_texts(bytes, format, copy);
    va_end(copy);
    if (length == LONGEST_TEXT) {
        (void)vsnprintf(bytes, sizeof bytes, format, arguments);
        length = strlen(bytes);
    }
    return pool_copy(s, pool, bytes, length + 1);
}

char *pool_format(phlat_session *s, arena *pool, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *formatted = pool_format_list(s, pool, format, arguments);
    va_end(arguments);
    return formatted;
}

void map_reserve(phlat_session *s, arena *pool, key_map *map, uint32_t count) {
    if (count == 0)
        return;
    for (map->capacity = 4; map->capacity / 4 * 3 <= count;)
        map->capacity *= 2;
    map->slots = pool_take(s, pool, map->capacity * sizeof *map->slots);
}

void **map_place(phlat_session *s, arena *pool, key_map *map, uint64_t key) {
    if (map->count >= map->capacity / 4 * 3) {
        key_map larger = {.count = map->count, .capacity = map->capacity ? map->capacity * 2 : 8};
        larger.slots = pool_take(s, pool, larger.capacity * sizeof *larger.slots);
        for (uint32_t i = 0; i < map->capacity; i++)
            if (map->slots[i].key)
                *map_probe(&larger, map->slots[i].key) = map->slots[i];
        *map = larger;
    }
    struct map_slot *slot = map_probe(map, key);
    map->count += slot->key == 0;
    slot->key = key;
    return &slot->value;
}
