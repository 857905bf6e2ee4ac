#include "io/packed/column.h"

#include "io/msgpack/mp.h"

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
    if (width == sizeof *numbers)
        memcpy(to, numbers, count * width);
    else
        column_narrow(numbers, count, width, to);
}

/* 0 unless it is a string of `count` numbers. */
static size_t stored_width(const value *stored, size_t count) {
    for (size_t width = 1; value_is_string(stored) && width <= sizeof(uint32_t); width *= 2)
        if (stored->via.str.size == count * width)
            return width;
    return 0;
}

static void read_numbers(const char *bytes, size_t count, size_t width, uint32_t *numbers) {
    if (width == sizeof *numbers)
        memcpy(numbers, bytes, count * width);
    else
        column_widen(bytes, count, width, numbers);
}

bool column_read(const value *stored, size_t count, uint32_t *numbers) {
    size_t width = stored_width(stored, count);
    if (width)
        read_numbers(stored->via.str.ptr, count, width, numbers);
    return width != 0;
}

bool column_sum(const value *stored, size_t count, uint64_t *total) {
    enum { AT_ONCE = 256 };
    size_t width = stored_width(stored, count);
    uint64_t sum = 0;
    for (size_t done = 0; width && done < count; done += AT_ONCE) {
        uint32_t some[AT_ONCE] = {0};
        read_numbers(stored->via.str.ptr + done * width,
                     count - done < AT_ONCE ? count - done : AT_ONCE, width, some);
        for (size_t i = 0; i < AT_ONCE; i++)
            sum += some[i];
    }
    *total = sum;
    return width != 0;
}
