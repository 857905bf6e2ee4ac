#include "io/packed/frame.h"

#include <xxhash.h>

#include "io/msgpack/mp.h"
#include "simd/checksum.h"

/* Where the tag of each number stands. The checksum covers all that follows it. */
enum { AT_CHECKSUM = 7, AT_LENGTH = 16, AT_FIRST = 21, AT_COUNT = 30 };
enum { TAG_UINT32 = 0xce, TAG_UINT64 = 0xcf };

const char FRAME_MARK[FRAME_MARK_BYTES] = {'\x96', '\xa5', 'p', 'h', 'l', 'a', 't', '\xcf'};

static uint64_t read_number(const char *tag, size_t size) {
    uint64_t number = 0;
    for (size_t i = 1; i <= size; i++)
        number = number << 8 | (uint8_t)tag[i];
    return number;
}

static void write_number(char *tag, size_t size, uint64_t number) {
    *tag = (char)(size == 8 ? TAG_UINT64 : TAG_UINT32);
    for (size_t i = size; i > 0; i--, number >>= 8)
        tag[i] = (char)number;
}

static uint64_t checksum_of(const char *bytes, size_t body_length) {
    return checksum(bytes + AT_LENGTH, FRAME_HEAD_BYTES - AT_LENGTH + body_length);
}

bool frame_read_head(const char *bytes, frame_head *out) {
    *out = (frame_head){.checksum = read_number(bytes + AT_CHECKSUM, 8),
                        .length = (uint32_t)read_number(bytes + AT_LENGTH, 4),
                        .first = read_number(bytes + AT_FIRST, 8),
                        .count = (uint32_t)read_number(bytes + AT_COUNT, 4)};
    return memcmp(bytes, FRAME_MARK, FRAME_MARK_BYTES) == 0 && out->length <= FRAME_MAX_BODY &&
           out->count <= FRAME_MAX_ROWS && out->first <= UINT64_MAX >> 8;
}

bool frame_is_sound(const char *bytes, const frame_head *head) {
    return checksum_of(bytes, head->length) == head->checksum;
}

void frame_begin(text *out) {
    static const char room[FRAME_HEAD_BYTES];
    text_clear(out);
    text_append(out, room, sizeof room);
}

void frame_end(phlat_session *s, text *out, uint64_t first, uint32_t count) {
    text_check(s, out);
    size_t length = out->length - FRAME_HEAD_BYTES;
    if (length > FRAME_MAX_BODY)
        session_fail(s, PHLAT_ERR_LIMIT, "a packed block is larger than %d bytes", FRAME_MAX_BODY);
    memcpy(out->bytes, FRAME_MARK, FRAME_MARK_BYTES);
    write_number(out->bytes + AT_LENGTH, 4, length);
    write_number(out->bytes + AT_FIRST, 8, first);
    write_number(out->bytes + AT_COUNT, 4, count);
    write_number(out->bytes + AT_CHECKSUM, 8, checksum_of(out->bytes, length));
}

value frame_parse(phlat_session *s, byte_slice bytes) {
    value parsed;
    size_t used = 0;
    if (mp_parse(bytes.at, bytes.length, &s->scratch, &parsed, &used, &s->error) != PHLAT_OK)
        session_fail_again(s);
    if (used != bytes.length)
        session_fail(s, PHLAT_ERR_SYNTAX, "bytes follow the end of a value");
    return parsed;
}

uint64_t frame_number(phlat_session *s, const value *body, const char *key, uint64_t max) {
    const value *found = value_find(body, key);
    if (found && (found->type != MSGPACK_OBJECT_POSITIVE_INTEGER || found->via.u64 > max))
        session_fail(s, PHLAT_ERR_SYNTAX, "'%s' is not a number within its range", key);
    return found ? found->via.u64 : 0;
}

uint64_t digest_add(uint64_t digest, const void *bytes, size_t length) {
    return XXH3_64bits_withSeed(bytes, length, digest);
}
