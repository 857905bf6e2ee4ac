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

bool column_read(const value *stored, size_t count, uint32_t *numbers) {
    if (!value_is_string(stored))
        return false;
    size_t size = stored->via.str.size;
    if (size == count || size == count * 2)
        column_widen(stored->via.str.ptr, count, size == count ? 1 : 2, numbers);
    else if (size == count * sizeof *numbers)
        memcpy(numbers, stored->via.str.ptr, size);
    else
        return false;
    return true;
}
