#include "batch/engine/row_writer.h"

#include "core/world/outline.h"
#include "io/json/json.h"
#include "io/msgpack/mp.h"
#include "io/world/world_file.h"

bool format_is_json(phlat_format format, const char *path) {
    if (format != PHLAT_FORMAT_BY_NAME)
        return format == PHLAT_FORMAT_JSONL;
    return strcmp(path, "-") == 0 || output_name_ends_with(path, ".jsonl");
}

void row_writer_open(phlat_session *s, row_writer *writer, const char *path, phlat_format format,
                     const packed_header *header) {
    writer->as_maps = format == PHLAT_FORMAT_MSGPACK_MAPS;
    writer->is_json = writer->as_maps || format_is_json(format, path);
    writer->may_be_awaited = header->content == CONTENT_RESULTS && strcmp(path, "-") == 0;
    writer->content = header->content;
    writer->out = output_open(path, &s->error);
    if (!writer->out)
        session_fail_again(s);
    if (!writer->is_json)
        packed_start(s, &writer->packed, writer->out, header);
}

static void prepare_json(void *state, engine_worker *self, engine_job *one, row_range range) {
    const row_writer *writer = state;
    if (content_has_answers(writer->content) || content_has_answers(one->input.content))
        rows_write_answers(self->s, &self->json, &one->input.rows, range, &one->json);
    else
        rows_write_queries(self->s, &self->json, &one->input.rows, range, &one->json);
}

static void write_lines(phlat_session *s, row_writer *writer, const text *lines) {
    text_check(s, lines);
    text_clear(&writer->maps);
    for (size_t at = 0, used = 0; writer->as_maps && at < lines->length; at += used) {
        arena_mark mark = arena_save(&s->scratch);
        value map;
        if (json_parse(lines->bytes + at, lines->length - at, &s->scratch, &map, &used,
                       &s->error) != PHLAT_OK)
            session_fail_again(s);
        mp_write_value(&writer->maps, &map);
        arena_restore(&s->scratch, mark);
    }
    output_write_all(s, writer->out, writer->as_maps ? &writer->maps : lines);
}

/* A program at the other end of a pipe may be waiting for these lines before it sends more. */
static void accept_json(void *state, phlat_session *s, engine_job *one) {
    row_writer *writer = state;
    write_lines(s, writer, &one->json);
    output_flush(writer->out);
}

static void accept_packed(void *state, phlat_session *s, engine_job *one) {
    row_writer *writer = state;
    for (row_range range = {0}; rows_next_range(&one->input.rows, one->shard, &range);)
        packed_add_rows(s, &writer->packed, &one->input.rows, range);
    if (writer->may_be_awaited && one->input.awaited) {
        packed_flush(s, &writer->packed);
        output_flush(writer->out);
    }
}

void row_writer_add_queries(phlat_session *s, row_writer *writer, const row_block *rows) {
    row_range all = {0, rows->count};
    if (writer->is_json) {
        text_clear(&writer->line);
        rows_write_queries(s, &writer->json, rows, all, &writer->line);
        write_lines(s, writer, &writer->line);
    } else {
        packed_add_rows(s, &writer->packed, rows, all);
    }
}

static void write_world(phlat_session *s, row_writer *writer, byte_slice world, uint64_t line,
                        const world_marks *marks) {
    if (writer->is_json) {
        text_clear(&writer->line);
        text_add(&writer->line, "{\"world\":");
        json_write_packed(s, world, &writer->line);
        text_add(&writer->line, "}\n");
        write_lines(s, writer, &writer->line);
    } else {
        packed_add_world(s, &writer->packed, world, line,
                         writer->content == CONTENT_CACHE ? marks : NULL);
    }
}

/* Zeroes stand for no digest. */
static byte_slice digest_bytes(const world_digest *digest) {
    return (byte_slice){(const char *)digest, digest->low || digest->high ? sizeof *digest : 0};
}

void row_writer_accept_world(phlat_session *s, row_writer *writer, const engine_job *one) {
    byte_slice world = slice_of_text(&one->world_record);
    world_digest source = {0};
    if (one->outline.length > 0)
        source = world_bytes_digest(world.at, world.length, false);
    write_world(s, writer, world, one->input.line,
                &(world_marks){digest_bytes(&one->fingerprint), digest_bytes(&source),
                               slice_of_text(&one->outline), slice_of_text(&one->directory)});
}

static void accept_world(void *state, phlat_session *s, const engine_job *one) {
    row_writer_accept_world(s, state, one);
}

piece_consumer row_writer_consumer(row_writer *writer) {
    return (piece_consumer){writer, writer->is_json ? prepare_json : NULL,
                            writer->is_json ? accept_json : accept_packed,
                            content_has_answers(writer->content) ? NULL : accept_world};
}

void row_writer_add_world(phlat_session *s, row_writer *writer, const phlat_world *world) {
    world_digest fingerprint = {0};
    outline_span outline = {0};
    if (writer->content == CONTENT_CACHE && world_fingerprint(s, world, &fingerprint))
        outline = outline_of(s, world).entries;
    text_clear(&writer->world);
    if (world_write_msgpack(s, world, &writer->world) != PHLAT_OK)
        session_fail_again(s);
    text_check(s, &writer->world);
    if (outline.count > 0)
        world_directory_write(s, world, slice_of_text(&writer->world), &writer->directory);
    write_world(s, writer, slice_of_text(&writer->world), 1,
                &(world_marks){digest_bytes(&fingerprint),
                               digest_bytes(&world->file),
                               {(const char *)outline.at, outline.count * sizeof *outline.at},
                               slice_of_text(&writer->directory)});
}

void row_writer_close(phlat_session *s, row_writer *writer, const packed_footer *footer) {
    if (!writer->is_json)
        packed_finish(s, &writer->packed, footer);
    output_finish(s, &writer->out);
}

void row_writer_free(row_writer *writer) {
    output_discard(writer->out);
    packed_writer_free(&writer->packed);
    json_writer_free(&writer->json);
    text_free(&writer->line);
    text_free(&writer->maps);
    text_free(&writer->world);
    text_free(&writer->directory);
}
