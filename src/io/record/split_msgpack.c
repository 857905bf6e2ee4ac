/* Finding the records of a msgpack log, by walking their heads. msgpack has no mark at which to
 * start again, so a record that cannot be measured ends the log. */
#include <inttypes.h>

#include "io/base/failure.h"
#include "io/msgpack/mp.h"
#include "io/record/split.h"

typedef enum { WALK_WHOLE, WALK_WAITING, WALK_CUT, WALK_INVALID } walk_outcome;

typedef struct {
    plain_splitter *splitter;
    const plain_chunk *chunk;
    const char *window;
    size_t available;
    uint64_t at; /* In the window, or beyond it after the head of a long string. */
    bool is_world;
    bool too_large; /* Its bytes are being dropped as they come. */
} walk;

/* Makes the window reach `extra` bytes beyond the walk. */
static walk_outcome extend(walk *w, size_t extra) {
    input *in = w->splitter->in;
    w->available = 0; /* The window is about to move. */
    w->too_large |= w->at > split_size_limit(w->is_world);
    if (w->too_large) {
        if (w->chunk->frame_count > 0)
            return WALK_WAITING;
        if (!input_skip(in, w->at))
            return WALK_CUT;
        w->at = 0;
    }
    while (input_available(in) < w->at + extra) {
        if (!split_may_read(w->splitter, w->chunk))
            return WALK_WAITING;
        if (!input_more(in))
            return WALK_CUT;
    }
    w->window = input_window(in);
    w->available = input_available(in);
    return WALK_WHOLE;
}

static inline walk_outcome reach(walk *w, size_t extra) {
    return w->at + extra <= w->available ? WALK_WHOLE : extend(w, extra);
}

static walk_outcome await_head(walk *w, mp_head *head) {
    for (size_t wanted = 1;; wanted++) {
        walk_outcome reached = reach(w, wanted);
        if (reached != WALK_WHOLE)
            return reached;
        mp_outcome outcome = mp_read_head(w->window + w->at, w->available - w->at, head);
        if (outcome != MP_CUT)
            return outcome == MP_WHOLE ? WALK_WHOLE : WALK_INVALID;
    }
}

static inline walk_outcome peek_head(walk *w, mp_head *head) {
    bool here = w->at < w->available &&
                mp_read_head(w->window + w->at, w->available - w->at, head) == MP_WHOLE;
    return here ? WALK_WHOLE : await_head(w, head);
}

/* Moves past the item whose head this is, and all that is within it. Overwrites the head. */
static inline walk_outcome pass_item(walk *w, mp_head *head) {
    for (uint64_t left = head->items;; left += head->items - 1) {
        w->at += head->size + head->body;
        if (left == 0)
            return WALK_WHOLE;
        walk_outcome outcome = peek_head(w, head);
        if (outcome != WALK_WHOLE)
            return outcome;
    }
}

static walk_outcome pass_fields(walk *w, uint64_t items) {
    bool after_world_key = false;
    for (uint64_t i = 0; i < items; i++) {
        mp_head head;
        walk_outcome outcome = peek_head(w, &head);
        if (outcome != WALK_WHOLE)
            return outcome;
        w->too_large |= w->at > split_size_limit(w->is_world);
        w->is_world |= after_world_key && !w->too_large && head.type != MSGPACK_OBJECT_NIL;
        after_world_key = i % 2 == 0 && head.body == strlen("world") &&
                          head.type != MSGPACK_OBJECT_EXT &&
                          reach(w, head.size + head.body) == WALK_WHOLE &&
                          memcmp(w->window + w->at + head.size, "world", strlen("world")) == 0;
        outcome = pass_item(w, &head);
        if (outcome != WALK_WHOLE)
            return outcome;
    }
    return WALK_WHOLE;
}

static walk_outcome pass_record(walk *w, mp_head *head) {
    bool is_map = head->type == MSGPACK_OBJECT_MAP;
    if (is_map)
        w->at += head->size;
    walk_outcome outcome = is_map ? pass_fields(w, head->items) : pass_item(w, head);
    w->too_large |= w->at > split_size_limit(w->is_world);
    return outcome == WALK_WHOLE ? reach(w, 0) : outcome;
}

static split_step fail_walk(const walk *w, walk_outcome outcome, uint64_t start,
                            phlat_error *error) {
    if (outcome == WALK_INVALID)
        io_fail(error, PHLAT_ERR_SYNTAX, start, "the record holds 0xC1, which is not msgpack");
    else if (w->too_large)
        io_fail(error, PHLAT_ERR_SYNTAX, start,
                "the record declares more than %zu MiB, and the file ends first",
                split_size_limit(w->is_world) >> 20);
    else
        io_fail(error, PHLAT_ERR_SYNTAX, start, "the log is cut short");
    io_fail_within(error, "%s, record %" PRIu64 ", byte %" PRIu64, input_name(w->splitter->in),
                   w->splitter->place.line, start);
    return SPLIT_FAILED;
}

/* A log may be one array of records, and `echo` may have put a newline after each record. */
static bool pass_separator(const walk *w, mp_head head) {
    plain_splitter *splitter = w->splitter;
    if (splitter->layout == LOG_START && head.type == MSGPACK_OBJECT_ARRAY) {
        splitter->layout = LOG_ARRAY;
        splitter->items_left = head.items;
    } else if (splitter->items_left > 0 || w->window[0] != '\n') {
        return false;
    }
    input_consume(splitter->in, head.size);
    return true;
}

split_step split_msgpack(plain_splitter *splitter, plain_chunk *chunk, phlat_error *error) {
    input *in = splitter->in;
    uint64_t start = input_offset(in);
    walk w = {splitter, chunk, input_window(in), input_available(in)};
    mp_head head;
    walk_outcome outcome = peek_head(&w, &head);
    if (outcome == WALK_CUT && input_available(in) == 0 && splitter->items_left == 0)
        return SPLIT_STOP;
    if (outcome == WALK_WHOLE && pass_separator(&w, head))
        return SPLIT_GO_ON;
    if (outcome == WALK_WHOLE)
        outcome = pass_record(&w, &head);
    if (outcome == WALK_WAITING || (w.is_world && chunk->frame_count > 0))
        return SPLIT_STOP;
    if (outcome != WALK_WHOLE)
        return fail_walk(&w, outcome, start, error);

    chunk->is_world = w.is_world;
    chunk->in_array |= splitter->items_left > 0;
    chunk_add_record(chunk, splitter->place, w.window, w.at,
                     w.too_large ? FRAME_TOO_LARGE : FRAME_WHOLE);
    input_consume(in, w.at);
    splitter->place.line++;
    splitter->items_left -= splitter->items_left > 0;
    splitter->layout = LOG_STREAM;
    return SPLIT_GO_ON;
}
