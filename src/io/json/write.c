#include <float.h>
#include <math.h>
#include <stdio.h>

#include "io/base/readable_text.h"
#include "io/base/utf8.h"
#include "io/json/json.h"
#include "io/json/lexical.h"

static void write_escape(text *out, unsigned char byte) {
    static const char letters[128] = {['"'] = '"',  ['\\'] = '\\', ['\b'] = 'b', ['\f'] = 'f',
                                      ['\n'] = 'n', ['\r'] = 'r',  ['\t'] = 't'};
    if (byte >= sizeof letters) {
        unsigned beyond = JSON_BYTE_ESCAPES - 0x10000U + byte;
        text_format(out, "\\u%04x\\u%04x", 0xD800 + (beyond >> 10), 0xDC00 + (beyond & 0x3FF));
    } else if (letters[byte]) {
        text_append(out, (char[]){'\\', letters[byte]}, 2);
    } else {
        text_format(out, "\\u%04x", byte);
    }
}

/* Writes the character that starts here, and returns its length. JSON would allow the controls
 * beyond ASCII raw, but it is often shown on a terminal. */
static size_t write_character(text *out, const char *bytes, size_t length) {
    uint32_t code = 0;
    size_t size = utf8_decode(bytes, length, &code);
    if (size <= 1)
        write_escape(out, (unsigned char)bytes[0]);
    else if (is_control_character(code))
        text_format(out, "\\u%04x", code);
    else
        text_append(out, bytes, size);
    return size ? size : 1;
}

void json_write_string(text *out, const char *bytes, size_t length) {
    text_put(out, '"');
    while (length > 0) {
        size_t plain = (size_t)(json_plain_end(bytes, bytes + length, true) - bytes);
        const char *del = memchr(bytes, 0x7F, plain);
        plain = del ? (size_t)(del - bytes) : plain;
        text_append(out, bytes, plain);
        if (plain < length)
            plain += write_character(out, bytes + plain, length - plain);
        bytes += plain;
        length -= plain;
    }
    text_put(out, '"');
}

void json_write_name(text *out, const char *terminated) {
    json_write_string(out, terminated, strlen(terminated));
}

void json_write_uint(text *out, uint64_t number) {
    char digits[20];
    size_t first = sizeof digits;
    do {
        digits[--first] = (char)('0' + number % 10);
        number /= 10;
    } while (number > 0);
    text_append(out, digits + first, sizeof digits - first);
}

void json_write_int(text *out, int64_t number) {
    if (number < 0)
        text_put(out, '-');
    json_write_uint(out, number < 0 ? 0 - (uint64_t)number : (uint64_t)number);
}

/* Puts a point in place of whatever the locale has for one. */
static void restore_point(char *digits) {
    char *point = digits + strspn(digits, "-0123456789");
    if (*point == '\0' || *point == 'e')
        return;
    const char *fraction = point + strcspn(point, "0123456789");
    *point = '.';
    memmove(point + 1, fraction, strlen(fraction) + 1);
}

void json_write_double(text *out, double number) {
    if (!isfinite(number)) {
        text_add(out, "null");
        return;
    }
    char digits[48];
    for (int precision = DBL_DIG; precision <= DBL_DECIMAL_DIG; precision++) {
        (void)snprintf(digits, sizeof digits, "%.*g", precision, number);
        restore_point(digits);
        if (json_to_double(digits) == number)
            break;
    }
    text_add(out, digits);
    if (!strpbrk(digits, ".e"))
        text_add(out, ".0");
}

/* JSON has no extensions, so any but our own becomes the string of its bytes. */
static void write_extension(text *out, const msgpack_object_ext *extension) {
    const char *bytes = extension->ptr;
    if (extension->type == VALUE_EXT_NUMBER && extension->size > 0 &&
        json_number_length(bytes, bytes + extension->size) == extension->size)
        text_append(out, bytes, extension->size);
    else
        json_write_string(out, bytes, extension->size);
}

static void write_key(text *out, const value *key) {
    char digits[VALUE_KEY_ROOM];
    msgpack_object_str name;
    if (value_key_text(key, digits, &name))
        json_write_string(out, name.ptr, name.size);
    else
        json_write_name(out, value_kind_name(key));
}

static void write_list(text *out, msgpack_object_array list) {
    text_put(out, '[');
    for (uint32_t i = 0; i < list.size; i++) {
        if (i > 0)
            text_put(out, ',');
        json_write_value(out, &list.ptr[i]);
    }
    text_put(out, ']');
}

static void write_map(text *out, msgpack_object_map map) {
    text_put(out, '{');
    for (uint32_t i = 0; i < map.size; i++) {
        if (i > 0)
            text_put(out, ',');
        write_key(out, &map.ptr[i].key);
        text_put(out, ':');
        json_write_value(out, &map.ptr[i].val);
    }
    text_put(out, '}');
}

void json_write_value(text *out, const value *item) {
    switch (item->type) {
    case MSGPACK_OBJECT_NIL:
        text_add(out, "null");
        break;
    case MSGPACK_OBJECT_BOOLEAN:
        text_add(out, item->via.boolean ? "true" : "false");
        break;
    case MSGPACK_OBJECT_POSITIVE_INTEGER:
        json_write_uint(out, item->via.u64);
        break;
    case MSGPACK_OBJECT_NEGATIVE_INTEGER:
        json_write_int(out, item->via.i64);
        break;
    case MSGPACK_OBJECT_FLOAT32:
    case MSGPACK_OBJECT_FLOAT64:
        json_write_double(out, item->via.f64);
        break;
    case MSGPACK_OBJECT_STR:
    case MSGPACK_OBJECT_BIN:
        json_write_string(out, item->via.str.ptr, item->via.str.size);
        break;
    case MSGPACK_OBJECT_EXT:
        write_extension(out, &item->via.ext);
        break;
    case MSGPACK_OBJECT_ARRAY:
        write_list(out, item->via.array);
        break;
    case MSGPACK_OBJECT_MAP:
        write_map(out, item->via.map);
        break;
    }
}
