/* The layer that turns UTF-16 and UTF-32 into UTF-8. iconv would do it, but loads its converters
 * from files at run time, which a small container lacks. */
#include "io/base/utf8.h"
#include "io/input/layer.h"

static uint32_t unit_at(const input *layer, const char *bytes) {
    unsigned width = layer->wide.width;
    uint32_t unit = 0;
    for (unsigned i = 0; i < width; i++)
        unit = unit << 8 | (unsigned char)bytes[layer->wide.big_endian ? i : width - 1 - i];
    return unit;
}

/* Reads the character at the inner window and returns its length, or 0 if it has not all arrived.
 */
static size_t next_character(const input *layer, uint32_t *character) {
    const char *bytes = layer->inner->window;
    size_t width = layer->wide.width;
    if (layer->inner->available < width)
        return 0;
    *character = unit_at(layer, bytes);
    if (!is_high_surrogate(*character))
        return width;
    if (layer->inner->available < 2 * width)
        return 0;
    uint32_t low = unit_at(layer, bytes + width);
    if (is_low_surrogate(low))
        *character = join_surrogates(*character, low);
    return 2 * width;
}

static size_t transcode(input *layer, char *room, size_t size) {
    size_t count = 0;
    while (count + UTF8_MAX <= size) {
        uint32_t character = 0;
        size_t length = next_character(layer, &character);
        if (length > 0 && !is_surrogate(character) && character <= UNICODE_MAX) {
            count += utf8_encode(character, room + count);
            input_consume(layer->inner, length);
        } else if (count > 0) {
            break;
        } else if (length > 0) {
            return layer_fail(layer, PHLAT_ERR_SYNTAX, "not a character of UTF-16 or UTF-32");
        } else if (!input_more(layer->inner)) {
            return layer->inner->available > 0
                       ? layer_fail(layer, PHLAT_ERR_SYNTAX, "the text is cut within a character")
                       : 0;
        }
    }
    return count;
}

void layer_transcode(input *layer, unsigned width, bool big_endian) {
    layer->produce = transcode;
    layer->wide.width = width;
    layer->wide.big_endian = big_endian;
}
