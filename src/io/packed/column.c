/* These loops are plain so that the compiler makes vector code of them; it is asked to try hard. */
#include "io/packed/column.h"

#include "io/msgpack/mp.h"

/* Columns lie at any address. */
typedef uint16_t loose_half __attribute__((aligned(1), may_alias));

enum { GROUP = 16 };

size_t column_width(const uint32_t *numbers, size_t count) {
    uint32_t bits = 0;
    for (size_t i = 0; i < count; i++)
        bits |= numbers[i];
    if (bits > UINT16_MAX)
        return 4;
    return bits > UINT8_MAX ? 2 : bits > 0;
}

bool column_within(const uint32_t *numbers, size_t count, uint32_t limit) {
    uint32_t bits = 0;
    for (size_t i = 0; i < count; i++)
        bits |= numbers[i] | (limit - numbers[i]);
    return bits >> 31 == 0;
}

void column_mask(const uint32_t *restrict from, size_t count, uint32_t mask,
                 uint32_t *restrict to) {
    for (size_t i = 0; i < count; i++)
        to[i] = from[i] & mask;
}

uint32_t column_count(const uint32_t *numbers, size_t count, uint32_t mask, uint32_t wanted) {
    uint32_t found = 0;
    for (size_t i = 0; i < count; i++)
        found += (numbers[i] & mask) == wanted;
    return found;
}

uint32_t column_find_zeroes(const uint32_t *numbers, size_t count, uint32_t base, uint32_t *found) {
    uint32_t length = 0;
    for (size_t start = 0; start < count; start += GROUP) {
        size_t end = start + GROUP < count ? start + GROUP : count;
        if (end - start == GROUP && column_count(numbers + start, GROUP, UINT32_MAX, 0) == 0)
            continue;
        for (size_t i = start; i < end; i++) {
            found[length] = base + (uint32_t)i;
            length += numbers[i] == 0;
        }
    }
    return length;
}

uint32_t column_find_others(const uint32_t *numbers, size_t count, uint32_t *found) {
    size_t length = 0;
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++) {
        found[length] = (uint32_t)i;
        length += numbers[i] != 0;
    }
    return (uint32_t)length;
}

int column_compare(const void *first, const void *second) {
    uint32_t a = *(const uint32_t *)first;
    uint32_t b = *(const uint32_t *)second;
    return (a > b) - (a < b);
}

void column_write(const uint32_t *numbers, size_t count, size_t width, text *out) {
    mp_write_bin_head(out, count * width);
    if (!text_reserve(out, count * width))
        return;
    void *to = out->bytes + out->length;
    out->length += count * width;
    if (width == 1) {
        for (size_t i = 0; i < count; i++)
            ((uint8_t *)to)[i] = (uint8_t)numbers[i];
    } else if (width == 2) {
        for (size_t i = 0; i < count; i++)
            ((loose_half *)to)[i] = (uint16_t)numbers[i];
    } else {
        memcpy(to, numbers, count * width);
    }
}

bool column_read(const value *stored, size_t count, uint32_t *numbers) {
    if (!value_is_string(stored))
        return false;
    const void *from = stored->via.str.ptr;
    size_t size = stored->via.str.size;
    if (size == count) {
        for (size_t i = 0; i < count; i++)
            numbers[i] = ((const uint8_t *)from)[i];
    } else if (size == count * 2) {
        for (size_t i = 0; i < count; i++)
            numbers[i] = ((const loose_half *)from)[i];
    } else if (size == count * 4) {
        memcpy(numbers, from, size);
    } else {
        return false;
    }
    return true;
}
