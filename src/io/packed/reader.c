#include "io/packed/reader.h"

#include <inttypes.h>

#include "io/base/failure.h"
#include "io/msgpack/mp.h"

enum { FREE_LOSSES = STRIPE_ROWS, LOSSES_PER_BYTE = 4 };
enum { FOOTER_MAX_BYTES = 1024 };

/* False heads may overlap, so checking each would take quadratic time. */
#define MAX_CHECKED_IN_VAIN (UINT64_C(4) << 30)

static packed_event damage(phlat_session *s, const packed_reader *reader, uint64_t offset) {
    io_fail_within(&s->error, "%s, byte %" PRIu64, input_name(reader->in), offset);
    return (packed_event){.kind = PACKED_DAMAGE};
}

/* How many rows or entries the file may claim to have lost by now. Each took a byte at least, so
 * this is ample for bytes that are damaged, and allows for some that are gone. Without it, a few
 * bytes could call for millions of stand-ins. */
static uint64_t most_lost(const packed_reader *reader) {
    return FREE_LOSSES + LOSSES_PER_BYTE * (input_offset(reader->in) + reader->in_use);
}

/* ---- Frames ---- */

static bool peek_head(input *in, frame_head *head) {
    return input_need(in, FRAME_HEAD_BYTES) && frame_read_head(input_window(in), head);
}

static bool peek_body(input *in, const frame_head *head) {
    return input_need(in, FRAME_HEAD_BYTES + head->length) &&
           frame_is_sound(input_window(in), head);
}

static byte_slice body_of(const input *in, const frame_head *head) {
    return (byte_slice){input_window(in) + FRAME_HEAD_BYTES, head->length};
}

/* Moves past the start of the window to the next sound frame. False if the file ends first. */
static bool find_frame(packed_reader *reader) {
    input *in = reader->in;
    while (reader->checked_in_vain < MAX_CHECKED_IN_VAIN && input_need(in, FRAME_HEAD_BYTES + 1)) {
        const char *window = input_window(in);
        size_t size = input_available(in);
        const char *mark = memmem(window + 1, size - 1, FRAME_MARK, FRAME_MARK_BYTES);
        input_consume(in, mark ? (size_t)(mark - window) : size - FRAME_MARK_BYTES);
        frame_head head;
        if (!mark || !peek_head(in, &head))
            continue;
        if (peek_body(in, &head))
            return true;
        reader->checked_in_vain += head.length < input_available(in) ? head.length : 0;
    }
    return false;
}

static void check_input(phlat_session *s, const input *in) {
    const phlat_error *failure = input_error(in);
    if (failure && failure->status == PHLAT_ERR_MEMORY)
        session_fail_memory(s);
}

/* The window does not start with a sound frame. */
static packed_event recover(phlat_session *s, packed_reader *reader) {
    input *in = reader->in;
    uint64_t offset = input_offset(in);
    bool is_empty = input_available(in) == 0;
    if (find_frame(reader)) {
        io_fail(&s->error, PHLAT_ERR_SYNTAX, 0, "%" PRIu64 " bytes are damaged",
                input_offset(in) - offset);
        return damage(s, reader, offset);
    }
    check_input(s, in);
    reader->finished = true;
    if (input_error(in)) {
        s->error = *input_error(in);
        return (packed_event){.kind = PACKED_DAMAGE};
    }
    if (reader->ended && is_empty)
        return (packed_event){.kind = PACKED_END};
    if (reader->ended)
        io_fail(&s->error, PHLAT_ERR_SYNTAX, 0, "other bytes follow the end of the packed file");
    else
        io_fail(&s->error, PHLAT_ERR_SYNTAX, 0,
                "the file is cut, or damaged from here to its end, after %" PRIu64 " queries",
                reader->next - reader->origin);
    return damage(s, reader, offset);
}

/* ---- Blocks ---- */

static bool block_is(const value *body, const char *kind) {
    const value *found = value_find(body, "block");
    return found && value_equals(found, kind);
}

static packed_header read_header(phlat_session *s, const value *body) {
    uint64_t version = frame_number(s, body, "version", UINT64_MAX);
    const value *content = value_find(body, "content");
    if (!block_is(body, "header") || version == 0 || !content)
        session_fail(s, PHLAT_ERR_SYNTAX, "the first block is not a header");
    if (version > (value_equals(content, "cache") ? CACHE_VERSION : PACKED_VERSION))
        session_fail(s, PHLAT_ERR_SYNTAX, "format version %" PRIu64 " needs a later phlat",
                     version);
    packed_header header = {.rules = (uint32_t)frame_number(s, body, "rules", UINT32_MAX),
                            .lean = frame_number(s, body, "lean", 1),
                            .base_world = frame_number(s, body, "base_world", 1)};
    while (!value_equals(content, CONTENT_NAMES[header.content]))
        if (++header.content == CONTENT_KINDS)
            session_fail(s, PHLAT_ERR_SYNTAX, "the header names an unknown content");
    if (header.content == CONTENT_SHARD) {
        header.shard.count = (uint32_t)frame_number(s, body, "shards", SHARD_MAX_COUNT);
        header.shard.index = (uint32_t)frame_number(s, body, "shard", header.shard.count) - 1;
        if (header.shard.index == UINT32_MAX)
            session_fail(s, PHLAT_ERR_SYNTAX, "the header of a shard has no number");
    }
    return header;
}

static void start_file(phlat_session *s, packed_reader *reader) {
    type_table_push(s, reader->tables, reader->model);
    reader->table = *reader->tables;
    reader->next = reader->origin;
    reader->world = 0;
    reader->ended = false;
}

/* Logs may be joined end to end. */
static void start_joined_file(phlat_session *s, packed_reader *reader, const value *body) {
    if (read_header(s, body).content != CONTENT_LOG || reader->header.content != CONTENT_LOG) {
        reader->finished = true;
        session_fail(s, PHLAT_ERR_SYNTAX, "a second file starts here, and only logs may be joined");
    }
    bool was_cut = !reader->ended;
    reader->origin = reader->next;
    start_file(s, reader);
    if (was_cut)
        session_fail(s, PHLAT_ERR_SYNTAX, "the log that ends here is cut");
}

static void read_footer(phlat_session *s, packed_reader *reader, const value *body) {
    reader->footer = (packed_footer){.rows = frame_number(s, body, "rows", UINT64_MAX >> 8),
                                     .source = frame_number(s, body, "source", UINT64_MAX),
                                     .damage = frame_number(s, body, "damage", UINT64_MAX)};
    reader->ended = true;
}

static byte_slice bytes_under(const value *body, const char *key) {
    const value *found = value_find(body, key);
    return found && value_is_string(found) ? slice_of_value(found) : (byte_slice){0};
}

/* The next value of `rest`, which then starts after it. */
static value take_value(phlat_session *s, byte_slice *rest) {
    value taken;
    size_t used = 0;
    if (mp_parse(rest->at, rest->length, &s->scratch, &taken, &used, &s->error) != PHLAT_OK)
        session_fail_again(s);
    *rest = (byte_slice){rest->at + used, rest->length - used};
    return taken;
}

/* As frame_parse(), but a last pair whose key is `world` is left out, and its bytes are given. */
static value parse_up_to_world(phlat_session *s, byte_slice bytes, byte_slice *world) {
    enum { MOST_ITEMS = 32 };
    mp_head head;
    if (mp_read_head(bytes.at, bytes.length, &head) != MP_WHOLE ||
        head.type != MSGPACK_OBJECT_MAP || head.items == 0 || head.items > MOST_ITEMS)
        return frame_parse(s, bytes);
    uint32_t count = (uint32_t)(head.items / 2 - 1);
    value_pair *pairs = SCRATCH(s, value_pair, count + 1);
    byte_slice rest = {bytes.at + head.size, bytes.length - head.size};
    for (uint32_t i = 0; i < count; i++) {
        pairs[i].key = take_value(s, &rest);
        pairs[i].val = take_value(s, &rest);
    }
    value last = take_value(s, &rest);
    if (!value_equals(&last, "world"))
        return frame_parse(s, bytes);
    *world = rest;
    return (value){.type = MSGPACK_OBJECT_MAP, .via.map = {count, pairs}};
}

/* A block with no rows. It sets `event` only for a world; kinds from later versions are ignored. */
static void read_block(phlat_session *s, packed_reader *reader, byte_slice bytes,
                       packed_event *event) {
    byte_slice unparsed = {0};
    value body =
        reader->defers_worlds ? parse_up_to_world(s, bytes, &unparsed) : frame_parse(s, bytes);
    if (block_is(&body, "header")) {
        start_joined_file(s, reader, &body);
    } else if (block_is(&body, "types")) {
        type_table_add(s, reader->table, &body, most_lost(reader));
    } else if (block_is(&body, "end")) {
        read_footer(s, reader, &body);
    } else if (block_is(&body, "mentions") && reader->mentions) {
        *reader->mentions = bytes;
    } else if (block_is(&body, "world")) {
        const value *world = value_find(&body, "world");
        uint64_t line = frame_number(s, &body, "line", UINT64_MAX);
        reader->world = (uint32_t)frame_number(s, &body, "number", UINT32_MAX);
        *event = (packed_event){.kind = PACKED_WORLD, .unparsed = unparsed, .line = line};
        if (world)
            event->world = *world;
        event->marks =
            (world_marks){bytes_under(&body, "fingerprint"), bytes_under(&body, "source"),
                          bytes_under(&body, "outline"), bytes_under(&body, "directory")};
    }
}

/* A world must outlast the trap, so the scratch memory is kept. */
static phlat_status try_block(phlat_session *s, packed_reader *reader, byte_slice bytes,
                              packed_event *event) {
    SESSION_TRY(s);
    read_block(s, reader, bytes, event);
    if (event->kind == PACKED_WORLD)
        session_trap.scratch = arena_save(&s->scratch);
    return SESSION_DONE(s);
}

/* ---- Rows ---- */

/* Whether rows of the shard are missing before row `end` of the run. If so, `event` is the damage
 * the first time, and later the next few of the rows. */
static bool find_lost(phlat_session *s, packed_reader *reader, uint64_t end, packed_event *event) {
    uint64_t first = shard_next_row(reader->shard, reader->next);
    if (first >= end || (reader->loss_named && reader->lost >= most_lost(reader))) {
        reader->loss_named = false;
        reader->next = end > reader->next ? end : reader->next;
        return false;
    }
    if (!reader->loss_named) {
        reader->loss_named = true;
        io_fail(&s->error, PHLAT_ERR_SYNTAX, 0, "queries %" PRIu64 " to %" PRIu64 " are missing",
                first - reader->origin + 1, end - reader->origin);
        *event = damage(s, reader, input_offset(reader->in));
        return true;
    }
    uint64_t stripe_end = (first / STRIPE_ROWS + 1) * STRIPE_ROWS;
    reader->next = end < stripe_end ? end : stripe_end;
    reader->lost += reader->next - first;
    *event = (packed_event){
        .kind = PACKED_LOST, .first = first, .rows.count = (uint32_t)(reader->next - first)};
    return true;
}

static bool read_rows(phlat_session *s, packed_reader *reader, const frame_head *head,
                      packed_event *event) {
    uint64_t first = reader->origin + head->first;
    uint64_t offset = input_offset(reader->in);
    if (first < reader->next || reader->ended) {
        io_fail(&s->error, PHLAT_ERR_SYNTAX, 0, "a block is repeated or out of order");
        *event = damage(s, reader, offset);
        return true;
    }
    if (head->count > head->length) {
        io_fail(&s->error, PHLAT_ERR_SYNTAX, 0, "a block has more rows than bytes");
        *event = damage(s, reader, offset);
        return true;
    }
    if (find_lost(s, reader, first, event))
        return false;
    reader->next = first + head->count;
    stored_rows rows = {body_of(reader->in, head), head->count, type_table_holder(reader->table),
                        reader->table->count, reader->world};
    *event = (packed_event){.kind = PACKED_ROWS, .first = first, .rows = rows, .offset = offset};
    return true;
}

static void count_frame(packed_reader *reader, const frame_head *head) {
    reader->digest = digest_add(reader->digest, &head->checksum, sizeof head->checksum);
}

/* A head is trusted here without its checksum. If it lied, rows of the shard will be missing at the
 * next block that is read. */
static bool is_foreign(const packed_reader *reader, const frame_head *head) {
    uint64_t first = reader->origin + head->first;
    return head->count > 0 && shard_next_row(reader->shard, first) >= first + head->count;
}

/* Reads one frame. False if that made no event. */
static bool step(phlat_session *s, packed_reader *reader, packed_event *event) {
    input *in = reader->in;
    frame_head head;
    bool has_head = peek_head(in, &head);
    if (has_head && is_foreign(reader, &head) && input_skip(in, FRAME_HEAD_BYTES + head.length)) {
        count_frame(reader, &head);
        return false;
    }
    if (!has_head || !peek_body(in, &head)) {
        *event = recover(s, reader);
        return true;
    }
    if (head.count > 0 && !read_rows(s, reader, &head, event))
        return true;
    reader->in_use = FRAME_HEAD_BYTES + head.length;
    count_frame(reader, &head);
    if (head.count > 0)
        return true;
    phlat_status status = try_block(s, reader, body_of(in, &head), event);
    if (status == PHLAT_ERR_MEMORY)
        session_fail_again(s);
    if (status != PHLAT_OK)
        *event = damage(s, reader, input_offset(in));
    return event->kind != PACKED_END;
}

static void release(packed_reader *reader) {
    input_consume(reader->in, reader->in_use);
    reader->in_use = 0;
}

packed_event packed_next(phlat_session *s, packed_reader *reader) {
    packed_event event = {.kind = PACKED_END};
    while (!reader->finished) {
        release(reader);
        if (reader->ended && find_lost(s, reader, reader->origin + reader->footer.rows, &event))
            break;
        if (step(s, reader, &event))
            break;
    }
    return event;
}

static phlat_status try_header(phlat_session *s, packed_reader *reader) {
    SESSION_TRY(s);
    frame_head head;
    if (!peek_head(reader->in, &head) || !peek_body(reader->in, &head)) {
        check_input(s, reader->in);
        session_fail(s, PHLAT_ERR_SYNTAX, "the header of a packed file is missing, cut or damaged");
    }
    value body = frame_parse(s, body_of(reader->in, &head));
    reader->header = read_header(s, &body);
    reader->in_use = FRAME_HEAD_BYTES + head.length;
    return SESSION_DONE(s);
}

void packed_open(phlat_session *s, packed_reader *reader) {
    if (try_header(s, reader) != PHLAT_OK) {
        damage(s, reader, 0);
        session_fail_again(s);
    }
    if (reader->header.content == CONTENT_SHARD)
        reader->shard = reader->header.shard;
    start_file(s, reader);
}

bool packed_find_footer(phlat_session *s, packed_reader *reader) {
    frame_head head;
    for (release(reader); !reader->ended && peek_head(reader->in, &head);) {
        if (head.count == 0 && head.length <= FOOTER_MAX_BYTES && peek_body(reader->in, &head)) {
            value body = frame_parse(s, body_of(reader->in, &head));
            if (block_is(&body, "end"))
                read_footer(s, reader, &body);
        }
        if (!input_skip(reader->in, FRAME_HEAD_BYTES + head.length))
            break;
    }
    check_input(s, reader->in);
    return reader->ended;
}
