/* These define what the vector forms must give, and serve for the ends of their columns. */
#include "simd/columns.h"

typedef uint16_t loose_half __attribute__((aligned(1), may_alias));

/* The bits of all the numbers, and the top one if any is above `limit`. */
uint32_t plain_column_bits(const uint32_t *numbers, size_t count, uint32_t limit) {
    uint32_t bits = 0;
    for (size_t i = 0; i < count; i++)
        bits |= numbers[i] | ((limit - numbers[i]) & 1U << 31);
    return bits;
}

uint32_t plain_column_count(const uint32_t *numbers, size_t count, uint32_t mask, uint32_t wanted) {
    uint32_t found = 0;
    for (size_t i = 0; i < count; i++)
        found += (numbers[i] & mask) == wanted;
    return found;
}

void plain_column_mask(const uint32_t *from, size_t count, uint32_t mask, uint32_t *to) {
    for (size_t i = 0; i < count; i++)
        to[i] = from[i] & mask;
}

void plain_column_count_up(uint32_t first, size_t count, uint32_t *to) {
    for (size_t i = 0; i < count; i++)
        to[i] = first + (uint32_t)i;
}

uint32_t plain_column_find(const uint32_t *numbers, size_t count, bool zeroes, uint32_t base,
                           uint32_t *found) {
    size_t length = 0;
    for (size_t i = 0; i < count; i++) {
        found[length] = base + (uint32_t)i;
        length += (numbers[i] == 0) == zeroes;
    }
    return (uint32_t)length;
}

void plain_column_widen(const void *from, size_t count, size_t width, uint32_t *to) {
    for (size_t i = 0; width == 1 && i < count; i++)
        to[i] = ((const uint8_t *)from)[i];
    for (size_t i = 0; width == 2 && i < count; i++)
        to[i] = ((const loose_half *)from)[i];
}

void plain_column_narrow(const uint32_t *from, size_t count, size_t width, void *to) {
    for (size_t i = 0; width == 1 && i < count; i++)
        ((uint8_t *)to)[i] = (uint8_t)from[i];
    for (size_t i = 0; width == 2 && i < count; i++)
        ((loose_half *)to)[i] = (uint16_t)from[i];
}

void plain_column_sort_short(const uint32_t *numbers, size_t count, uint32_t *sorted) {
    for (size_t i = 0; i < count; i++) {
        uint32_t place = 0;
        for (size_t k = 0; k < count; k++)
            place += numbers[k] < numbers[i] + (k < i);
        sorted[place] = numbers[i];
    }
}
