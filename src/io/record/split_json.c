/* Finding the records of a JSON log. A short line from `{` to `}` is taken without a look inside,
 * unless it may hold a world; any other record is measured by json_extent. */
#include "io/base/utf8.h"
#include "io/json/lexical.h"
#include "io/record/json_extent.h"
#include "io/record/split.h"
#include "simd/search.h"

enum { SHORT_LINE = 64 << 10 };

static void advance(plain_splitter *splitter, size_t length) {
    splitter->place = json_place_after(splitter->place, input_window(splitter->in), length);
    input_consume(splitter->in, length);
}

/* Whether the window now has `length` bytes or all that there will be. */
static bool settle(plain_splitter *splitter, const plain_chunk *chunk, size_t length) {
    while (input_available(splitter->in) < length) {
        if (!split_may_read(splitter, chunk))
            return false;
        if (!input_more(splitter->in))
            return !input_error(splitter->in);
    }
    return true;
}

/* ---- Plain lines ---- */

static bool mentions_world(const char *line, const char *end) {
    return search_bytes(line, end, "\"world\"", strlen("\"world\"")) != NULL;
}

static const char *short_line_end(const char *line, const char *end) {
    return memchr(line, '\n', end - line < SHORT_LINE ? (size_t)(end - line) : SHORT_LINE);
}

/* Takes as many as the window starts with, and returns whether there was one. */
static bool take_plain_lines(plain_splitter *splitter, plain_chunk *chunk) {
    const char *start = input_window(splitter->in);
    const char *end = start + input_available(splitter->in);
    const char *line = start;
    size_t offset = chunk->bytes.length;
    json_place place = splitter->place;
    while (line < end && *line == '{' && offset < CHUNK_BYTES) {
        const char *newline = short_line_end(line, end);
        const char *stop = newline ? newline - (newline[-1] == '\r') : NULL;
        if (!stop || stop[-1] != '}' || mentions_world(line, stop))
            break;
        chunk_add_frame(chunk, place, offset, (size_t)(stop - line), FRAME_WHOLE);
        place.line++;
        offset += (size_t)(newline + 1 - line);
        line = newline + 1;
    }
    text_append(&chunk->bytes, start, (size_t)(line - start));
    input_consume(splitter->in, (size_t)(line - start));
    splitter->place = place;
    return line > start;
}

/* Whether it is known where the line ends, or that it is long. */
static bool settle_line(plain_splitter *splitter, const plain_chunk *chunk) {
    for (size_t seen = 0; seen < SHORT_LINE;) {
        const char *window = input_window(splitter->in);
        size_t available = input_available(splitter->in);
        if (seen == available || memchr(window + seen, '\n', available - seen))
            break;
        seen = available;
        if (seen < SHORT_LINE && !settle(splitter, chunk, seen + 1))
            return false;
    }
    return true;
}

/* ---- Any record ---- */

/* Scans what has arrived, stopping at the size limit. `dropped` bytes have left the window. */
static bool scan(json_extent *extent, const input *in, size_t dropped) {
    for (size_t fresh; (fresh = input_available(in) - (extent->at - dropped)) > 0;) {
        size_t room =
            extent->too_large ? fresh : split_size_limit(extent->is_world) + 1 - extent->at;
        if (json_extent_feed(extent, input_window(in) + (extent->at - dropped),
                             fresh < room ? fresh : room))
            return true;
        if (!extent->too_large && extent->at > split_size_limit(extent->is_world)) {
            if (json_extent_fall_back(extent))
                return true;
            extent->too_large = true;
        }
    }
    return false;
}

static split_step take_record(plain_splitter *splitter, plain_chunk *chunk) {
    input *in = splitter->in;
    json_place place = splitter->place;
    json_extent extent = {splitter->layout == LOG_ARRAY, splitter->indent};
    size_t dropped = 0;
    while (!scan(&extent, in, dropped)) {
        if ((extent.is_world || extent.too_large) && chunk->frame_count > 0)
            return SPLIT_STOP;
        if (extent.too_large) {
            advance(splitter, extent.at - dropped);
            dropped = extent.at;
        }
        if (!settle(splitter, chunk, extent.at - dropped + 1))
            return SPLIT_STOP;
        if (input_available(in) == extent.at - dropped) {
            json_extent_fall_back(&extent);
            break;
        }
    }
    if (extent.is_world && chunk->frame_count > 0)
        return SPLIT_STOP;
    chunk->is_world = extent.is_world;
    chunk_add_record(chunk, place, input_window(in), extent.length,
                     extent.too_large ? FRAME_TOO_LARGE : FRAME_WHOLE);
    advance(splitter, extent.too_large ? extent.at - dropped : extent.length);
    if (splitter->layout == LOG_START)
        splitter->layout = LOG_STREAM;
    return SPLIT_GO_ON;
}

/* ---- Between records ---- */

static void skip_space(plain_splitter *splitter) {
    const char *window = input_window(splitter->in);
    size_t available = input_available(splitter->in);
    size_t length = 0;
    for (; length < available && json_is_space(window[length]); length++) {
        if (window[length] == '\n') {
            splitter->place = (json_place){splitter->place.line + 1, 1};
            splitter->indent = 0;
        } else {
            splitter->indent += splitter->place.column++ == splitter->indent + 1;
        }
    }
    input_consume(splitter->in, length);
}

/* Commas may stand between records, and all of them may be in an array, or in several. */
static bool skip_punctuation(plain_splitter *splitter, char byte) {
    if (byte == '[' && splitter->layout == LOG_START)
        splitter->layout = LOG_ARRAY;
    else if (byte == ']' && splitter->layout == LOG_ARRAY)
        splitter->layout = LOG_START;
    else if (byte != ',' || (splitter->layout != LOG_ARRAY && splitter->place.column == 1))
        return false;
    advance(splitter, 1);
    return true;
}

static split_step end_log(plain_splitter *splitter, plain_chunk *chunk) {
    if (splitter->layout == LOG_ARRAY)
        chunk_add_record(chunk, splitter->place, NULL, 0, FRAME_UNCLOSED_LOG);
    splitter->layout = LOG_STREAM;
    return SPLIT_STOP;
}

split_step split_json(plain_splitter *splitter, plain_chunk *chunk) {
    input *in = splitter->in;
    if (!settle(splitter, chunk, 1))
        return SPLIT_STOP;
    if (input_available(in) == 0)
        return end_log(splitter, chunk);
    char first = *input_window(in);
    if (json_is_space(first)) {
        skip_space(splitter);
        return SPLIT_GO_ON;
    }
    if (skip_punctuation(splitter, first))
        return SPLIT_GO_ON;
    if (first == UTF8_BOM[0]) { /* Files that were joined keep their marks. */
        size_t mark = strlen(UTF8_BOM);
        if (!settle(splitter, chunk, mark))
            return SPLIT_STOP;
        if (input_available(in) >= mark && memcmp(input_window(in), UTF8_BOM, mark) == 0) {
            input_consume(in, mark);
            return SPLIT_GO_ON;
        }
    }
    if (first == '{' && splitter->place.column == 1 && splitter->layout != LOG_ARRAY) {
        if (!settle_line(splitter, chunk))
            return SPLIT_STOP;
        splitter->layout = LOG_STREAM;
        if (take_plain_lines(splitter, chunk))
            return SPLIT_GO_ON;
    }
    return take_record(splitter, chunk);
}
