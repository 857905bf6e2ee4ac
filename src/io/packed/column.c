#include "io/packed/column.h"

#include "io/msgpack/mp.h"

/* The loops run in groups of a fixed size, which compilers turn into vector code at any level of
 * optimisation, and then over the few numbers that remain. */
enum { GROUP = 32 };

/* The bits set in any number and, if `subtract`, in any `base - number`. */
static inline uint32_t bits_of(const uint32_t *numbers, size_t count, bool subtract,
                               uint32_t base) {
    uint32_t lanes[GROUP] = {0};
    size_t i = 0;
    for (; i + GROUP <= count; i += GROUP)
        for (size_t k = 0; k < GROUP; k++)
            lanes[k] |= numbers[i + k] | (subtract ? base - numbers[i + k] : 0);
    uint32_t bits = 0;
    for (; i < count; i++)
        bits |= numbers[i] | (subtract ? base - numbers[i] : 0);
    for (size_t k = 0; k < GROUP; k++)
        bits |= lanes[k];
    return bits;
}

size_t column_width(const uint32_t *numbers, size_t count) {
    uint32_t bits = bits_of(numbers, count, false, 0);
    if (bits > UINT16_MAX)
        return 4;
    return bits > UINT8_MAX ? 2 : bits > 0;
}

bool column_within(const uint32_t *numbers, size_t count, uint32_t limit) {
    return bits_of(numbers, count, true, limit) >> 31 == 0;
}

void column_mask(const uint32_t *restrict from, size_t count, uint32_t mask,
                 uint32_t *restrict to) {
    size_t i = 0;
    for (; i + GROUP <= count; i += GROUP)
        for (size_t k = 0; k < GROUP; k++)
            to[i + k] = from[i + k] & mask;
    for (; i < count; i++)
        to[i] = from[i] & mask;
}

static inline void store(char *to, uint32_t number, size_t width) {
    if (width == 1) {
        *to = (char)number;
    } else {
        uint16_t half = (uint16_t)number;
        memcpy(to, &half, sizeof half);
    }
}

static inline uint32_t load(const char *from, size_t width) {
    if (width == 1)
        return (uint8_t)*from;
    uint16_t half = 0;
    memcpy(&half, from, sizeof half);
    return half;
}

static inline void narrow(const uint32_t *restrict from, size_t count, size_t width,
                          char *restrict to) {
    size_t i = 0;
    for (; i + GROUP <= count; i += GROUP)
        for (size_t k = 0; k < GROUP; k++)
            store(to + (i + k) * width, from[i + k], width);
    for (; i < count; i++)
        store(to + i * width, from[i], width);
}

static inline void widen(const char *restrict from, size_t count, size_t width,
                         uint32_t *restrict to) {
    size_t i = 0;
    for (; i + GROUP <= count; i += GROUP)
        for (size_t k = 0; k < GROUP; k++)
            to[i + k] = load(from + (i + k) * width, width);
    for (; i < count; i++)
        to[i] = load(from + i * width, width);
}

void column_write(const uint32_t *numbers, size_t count, size_t width, text *out) {
    mp_write_bin_head(out, count * width);
    if (!text_reserve(out, count * width))
        return;
    char *to = out->bytes + out->length;
    out->length += count * width;
    if (width == 1)
        narrow(numbers, count, 1, to);
    else if (width == 2)
        narrow(numbers, count, 2, to);
    else
        memcpy(to, numbers, count * width);
}

bool column_read(const value *stored, size_t count, uint32_t *numbers) {
    if (!value_is_string(stored))
        return false;
    size_t size = stored->via.str.size;
    if (size == count)
        widen(stored->via.str.ptr, count, 1, numbers);
    else if (size == count * 2)
        widen(stored->via.str.ptr, count, 2, numbers);
    else if (size == count * 4)
        memcpy(numbers, stored->via.str.ptr, size);
    else
        return false;
    return true;
}
