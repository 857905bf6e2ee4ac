#include "io/msgpack/mp.h"

static int append(void *out, const char *bytes, size_t length) {
    text_append(out, bytes, length);
    return 0; /* The text remembers a failure. */
}

#define PACKER(out) (&(msgpack_packer){(out), append})

void mp_write_nil(text *out) {
    msgpack_pack_nil(PACKER(out));
}

void mp_write_bool(text *out, bool truth) {
    if (truth)
        msgpack_pack_true(PACKER(out));
    else
        msgpack_pack_false(PACKER(out));
}

void mp_write_int(text *out, int64_t number) {
    msgpack_pack_int64(PACKER(out), number);
}

void mp_write_uint(text *out, uint64_t number) {
    msgpack_pack_uint64(PACKER(out), number);
}

void mp_write_string(text *out, const char *bytes, size_t length) {
    msgpack_pack_str_with_body(PACKER(out), bytes, length);
}

void mp_write_name(text *out, const char *terminated) {
    mp_write_string(out, terminated, strlen(terminated));
}

void mp_write_bin(text *out, const void *bytes, size_t length) {
    msgpack_pack_bin_with_body(PACKER(out), bytes, length);
}

void mp_write_bin_head(text *out, size_t length) {
    msgpack_pack_bin(PACKER(out), length);
}

void mp_write_array(text *out, size_t count) {
    msgpack_pack_array(PACKER(out), count);
}

void mp_write_map(text *out, size_t count) {
    msgpack_pack_map(PACKER(out), count);
}

static void write_key(text *out, const value *key) {
    char digits[VALUE_KEY_ROOM];
    msgpack_object_str name;
    if (value_key_text(key, digits, &name))
        mp_write_string(out, name.ptr, name.size);
    else
        mp_write_value(out, key);
}

void mp_write_value(text *out, const value *item) {
    switch (item->type) {
    case MSGPACK_OBJECT_BIN:
        mp_write_string(out, item->via.bin.ptr, item->via.bin.size);
        break;
    case MSGPACK_OBJECT_FLOAT32:
        msgpack_pack_double(PACKER(out), item->via.f64);
        break;
    case MSGPACK_OBJECT_ARRAY:
        mp_write_array(out, item->via.array.size);
        for (uint32_t i = 0; i < item->via.array.size; i++)
            mp_write_value(out, &item->via.array.ptr[i]);
        break;
    case MSGPACK_OBJECT_MAP:
        mp_write_map(out, item->via.map.size);
        for (uint32_t i = 0; i < item->via.map.size; i++) {
            write_key(out, &item->via.map.ptr[i].key);
            mp_write_value(out, &item->via.map.ptr[i].val);
        }
        break;
    default:
        msgpack_pack_object(PACKER(out), *item);
    }
}
