#include "io/record/json_extent.h"

#include "io/base/utf8.h"
#include "io/json/lexical.h"
#include "io/msgpack/value.h"

static const char world_key[] = "\"world\":";

bool json_extent_fall_back(json_extent *extent) {
    if (extent->fallback == 0 || extent->depth == 0)
        return false;
    extent->length = extent->fallback;
    extent->is_world = extent->fallback_is_world;
    return true;
}

static void match_world_key(json_extent *extent, char byte) {
    if (extent->world_matched == sizeof world_key - 1) {
        extent->is_world |= byte != 'n' && !extent->too_large;
        extent->world_matched = 0;
    } else if (byte == world_key[extent->world_matched] &&
               (extent->world_matched > 0 ||
                (extent->state == AMONG_TOKENS && extent->depth == 1))) {
        extent->world_matched++;
    } else {
        extent->world_matched = 0;
    }
}

static bool awaits_value(const json_extent *extent) {
    return extent->previous == ':' || extent->previous == '[' ||
           (extent->previous == ',' && !(extent->maps & 1));
}

/* Each take_ function reads one byte, and returns whether the record ends before it. */

static bool take_newline(json_extent *extent) {
    bool first_line = extent->line_start == 0;
    bool goes_on = extent->state == AMONG_TOKENS && strchr("{[,:", extent->previous);
    extent->state = AMONG_TOKENS;
    extent->line_start = extent->at + 1;
    extent->at_line_start = true;
    return extent->depth == 0 || (first_line && !extent->in_array && !goes_on);
}

static bool take_opener(json_extent *extent, char byte) {
    if (byte == '{' && extent->at_line_start && extent->at - extent->line_start <= extent->indent) {
        if (extent->fallback == 0) {
            extent->fallback = extent->length;
            extent->fallback_is_world = extent->is_world;
        }
        if (!awaits_value(extent) || extent->depth >= VALUE_MAX_DEPTH || extent->too_large)
            return json_extent_fall_back(extent);
    }
    extent->depth++;
    extent->maps = extent->maps << 1 | (byte == '{');
    return false;
}

static bool take_token(json_extent *extent, char byte) {
    if (extent->depth == 0 && extent->at > 0 && extent->in_array && (byte == ',' || byte == ']'))
        return true;
    if ((byte == '{' || byte == '[') && take_opener(extent, byte))
        return true;
    match_world_key(extent, byte);
    if (byte == '"') {
        extent->state = IN_STRING;
    } else if ((byte == '}' || byte == ']') && extent->depth > 0) {
        extent->maps >>= 1;
        if (--extent->depth == 0)
            extent->state = AFTER_RECORD;
    }
    extent->previous = byte;
    extent->at_line_start = false;
    return false;
}

static bool take_after_record(json_extent *extent, char byte) {
    if (byte == '{' || byte == ',' || byte == UTF8_BOM[0] || (byte == ']' && extent->in_array))
        return true;
    extent->state = IN_STRAY_TEXT;
    return false;
}

static bool take(json_extent *extent, char byte) {
    if (byte == '\n')
        return take_newline(extent);
    if (extent->state == IN_ESCAPE) {
        extent->state = IN_STRING;
    } else if (extent->state == IN_STRING) {
        match_world_key(extent, byte);
        if (byte == '"' || byte == '\\')
            extent->state = byte == '"' ? AMONG_TOKENS : IN_ESCAPE;
    } else if (!json_is_space(byte) && extent->state != IN_STRAY_TEXT) {
        return extent->state == AFTER_RECORD ? take_after_record(extent, byte)
                                             : take_token(extent, byte);
    }
    return false;
}

bool json_extent_feed(json_extent *extent, const char *bytes, size_t length) {
    for (const char *end = bytes + length; bytes < end; bytes++) {
        if (extent->state == IN_STRING && extent->world_matched == 0) {
            const char *stop = json_plain_end(bytes, end - 1, false);
            extent->at += (size_t)(stop - bytes);
            if (stop > bytes)
                extent->length = extent->at;
            bytes = stop;
        }
        if (take(extent, *bytes))
            return true;
        extent->at++;
        if (!json_is_space(*bytes) || (*bytes == ' ' && extent->state == IN_STRING))
            extent->length = extent->at;
    }
    return false;
}
