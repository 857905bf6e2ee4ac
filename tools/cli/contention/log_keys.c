/* The stream of keys that a log makes: one for each operand, and the same for equal types. */
#include "cli/contention/contention.h"
#include "io/packed/handle_map.h"
#include "io/packed/log_reader.h"

typedef struct {
    log_reader reader;
    plain_reader plain;
    piece next;
    handle_map keys; /* Each one more than the key. */
    uint32_t different;
} key_reader;

static void add_operands(phlat_session *s, key_reader *from, uint64_t most, text *stream) {
    const row_block *rows = &from->next.rows;
    for (uint32_t i = 0; i < 2 * rows->count && stream->length / sizeof(uint32_t) < most; i++) {
        ref type = rows_type(s, rows, i % 2 ? COLUMN_B : COLUMN_A, i / 2);
        if (!type)
            continue;
        if (!handle_map_get(&from->keys, type))
            handle_map_put(s, &from->keys, type, ++from->different);
        uint32_t key = handle_map_get(&from->keys, type) - 1;
        text_append(stream, &key, sizeof key);
        text_check(s, stream);
    }
}

static phlat_status try_read(phlat_session *s, key_reader *from, sweep *plan) {
    SESSION_TRY(s);
    text *stream = &plan->log_keys;
    piece_kind kind = PIECE_ROWS;
    while (kind != PIECE_END && stream->length / sizeof(uint32_t) < plan->operations) {
        arena_mark mark = arena_save(&s->scratch);
        kind = log_next_sound(s, &from->reader, &from->plain, &from->next);
        if (kind == PIECE_ROWS)
            add_operands(s, from, plan->operations, stream);
        arena_restore(&s->scratch, mark);
    }
    if (stream->length == 0)
        session_fail(s, PHLAT_ERR_ARGUMENT, "%s has no query with operands", plan->log);
    plan->operations = stream->length / sizeof(uint32_t);
    plan->keys = 0;
    plan->hit_percents = (axis){{100 - 100.0 * from->different / (double)plan->operations}, 1};
    plan->skews = (axis){{0}, 1};
    return SESSION_DONE(s);
}

phlat_status contention_read_log(phlat_session *s, sweep *plan) {
    key_reader from = {.reader = {&plan->log, 1, COLUMNS_QUESTION}};
    phlat_status status = try_read(s, &from, plan);
    log_reader_free(&from.reader);
    plain_reader_free(&from.plain);
    piece_free(&from.next);
    handle_map_free(&from.keys);
    return status;
}
