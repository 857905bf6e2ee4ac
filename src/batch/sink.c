#include "batch/sink.h"

#include "io/world_file.h"

bool format_is_json(phlat_format format, const char *path) {
    if (format != PHLAT_FORMAT_BY_NAME)
        return format == PHLAT_FORMAT_JSONL;
    return strcmp(path, "-") == 0 || output_name_ends_with(path, ".jsonl");
}

void sink_open(phlat_session *s, file_sink *sink, const char *path, phlat_format format,
               const packed_header *header) {
    sink->is_json = format_is_json(format, path);
    sink->content = header->content;
    sink->out = output_open(path, &s->error);
    if (!sink->out)
        session_fail_again(s);
    if (!sink->is_json)
        packed_start(s, &sink->writer, sink->out, header);
}

static void prepare_json(void *state, worker *self, engine_job *one, row_range range) {
    const file_sink *sink = state;
    if (content_has_answers(sink->content) || content_has_answers(one->input.content))
        rows_write_answers(self->s, &self->json, &one->input.rows, range, &one->json);
    else
        rows_write_queries(self->s, &self->json, &one->input.rows, range, &one->json);
}

/* A program at the other end of a pipe may be waiting for these lines before it sends more. */
static void accept_json(void *state, phlat_session *s, engine_job *one) {
    const file_sink *sink = state;
    output_write_all(s, sink->out, &one->json);
    output_flush(sink->out);
}

static void accept_packed(void *state, phlat_session *s, engine_job *one) {
    file_sink *sink = state;
    for (row_range range = {0}; rows_next_range(&one->input.rows, one->shard, &range);)
        packed_add_rows(s, &sink->writer, &one->input.rows, range);
}

void sink_add_queries(phlat_session *s, file_sink *sink, const row_block *rows) {
    row_range all = {0, rows->count};
    if (sink->is_json) {
        text_clear(&sink->line);
        rows_write_queries(s, &sink->json, rows, all, &sink->line);
        output_write_all(s, sink->out, &sink->line);
    } else {
        packed_add_rows(s, &sink->writer, rows, all);
    }
}

static void write_world(phlat_session *s, file_sink *sink, slice world, uint64_t line,
                        const world_digest *fingerprint) {
    if (sink->is_json) {
        text_clear(&sink->line);
        text_add(&sink->line, "{\"world\":");
        json_write_packed(s, world, &sink->line);
        text_add(&sink->line, "}\n");
        output_write_all(s, sink->out, &sink->line);
    } else {
        slice bytes = {(const char *)fingerprint, sizeof *fingerprint};
        packed_add_world(s, &sink->writer, world, line,
                         sink->content == CONTENT_CACHE ? bytes : (slice){0});
    }
}

void sink_accept_world(phlat_session *s, file_sink *sink, const engine_job *one) {
    write_world(s, sink, slice_of_text(&one->world_record), one->input.line, &one->fingerprint);
}

static void accept_world(void *state, phlat_session *s, const engine_job *one) {
    sink_accept_world(s, state, one);
}

consumer sink_consumer(file_sink *sink) {
    return (consumer){sink, sink->is_json ? prepare_json : NULL,
                      sink->is_json ? accept_json : accept_packed,
                      content_has_answers(sink->content) ? NULL : accept_world};
}

void sink_add_world(phlat_session *s, file_sink *sink, const phlat_world *world) {
    world_digest fingerprint = {0};
    if (sink->content == CONTENT_CACHE)
        world_fingerprint(s, world, &fingerprint);
    text_clear(&sink->world);
    if (world_write_msgpack(s, world, &sink->world) != PHLAT_OK)
        session_fail_again(s);
    text_check(s, &sink->world);
    write_world(s, sink, slice_of_text(&sink->world), 1, &fingerprint);
}

void sink_close(phlat_session *s, file_sink *sink, const packed_footer *footer) {
    if (!sink->is_json)
        packed_finish(s, &sink->writer, footer);
    output_finish(s, &sink->out);
}

void sink_free(file_sink *sink) {
    output_discard(sink->out);
    packed_writer_free(&sink->writer);
    json_writer_free(&sink->json);
    text_free(&sink->line);
    text_free(&sink->world);
}
