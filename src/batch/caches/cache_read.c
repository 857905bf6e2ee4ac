/* Loading a cache. */
#include "batch/caches/cache.h"

#include "core/base/memory.h"
#include "core/lattice/lattice.h"
#include "core/world/outline.h"
#include "io/packed/column.h"
#include "io/packed/log_reader.h"
#include "io/world/world_file.h"

enum { FIRST_BUCKETS = 64, MOST_IN_BUCKET = BUCKET_WAYS - 1 /* On average. */ };

typedef struct {
    phlat_cache *cache;
    log_reader reader;
    piece next;
    world_digest world;
    uint64_t room; /* For how many more answers. */
    text key;
    byte_slice outline;  /* Of the present world. */
    byte_slice mentions; /* The body of that block. */
} loading;

static void load_file(phlat_session *s, phlat_cache *cache, const char *path) {
    input *in = cache->file = input_open(path, &s->error);
    if (!in)
        session_fail_again(s);
    if (input_format_of(in) != INPUT_PACKED)
        session_fail(s, PHLAT_ERR_SYNTAX, "%s is not a cache", path);
    (void)input_need(in, SIZE_MAX);
    if (input_error(in) && input_error(in)->status == PHLAT_ERR_MEMORY)
        session_fail_memory(s);
}

/* Starts a pass over the file. */
static void open_cache(phlat_session *s, loading *load) {
    const input *file = load->cache->file;
    log_reader *reader = &load->reader;
    log_reader_free(reader);
    *reader = (log_reader){
        reader->paths,       1, reader->wanted, .defers_worlds = true, .mentions = &load->mentions,
        .lends_frames = true};
    log_begin(
        s, reader,
        input_open_memory(input_name(file), input_window(file), input_available(file), &s->error));
    if (reader->packed.header.content != CONTENT_CACHE)
        session_fail(s, PHLAT_ERR_SYNTAX, "%s is not a cache", reader->paths[0]);
    reader->tables->borrows = true;
}

/* A first pass, which reads little, tells how large the table must be. */
static void count_answers(phlat_session *s, loading *load) {
    log_reader *reader = &load->reader;
    open_cache(s, load);
    load->cache->is_base = reader->packed.header.base_world;
    if (packed_find_footer(s, &reader->packed) &&
        reader->packed.footer.rows <= input_offset(reader->in))
        load->room = reader->packed.footer.rows;
}

static void check_rules(phlat_session *s, const log_reader *reader) {
    if (reader->packed.header.rules != LATTICE_RULES_VERSION)
        session_fail(s, PHLAT_ERR_WORLD, "%s has answers under version %u of the rules, not %d",
                     reader->paths[0], reader->packed.header.rules, LATTICE_RULES_VERSION);
}

static void read_world(phlat_session *s, loading *load) {
    const world_marks *marks = &load->next.marks;
    phlat_cache *cache = load->cache;
    load->world = (world_digest){0};
    if (marks->fingerprint.length == sizeof load->world)
        memcpy(&load->world, marks->fingerprint.at, sizeof load->world);
    if (!load->next.unparsed.at)
        session_fail(s, PHLAT_ERR_SYNTAX, "%s has a block that does not end in its world",
                     load->next.file);
    load->outline = marks->outline;
    stored_world stored = {load->world, load->next.unparsed, marks->directory};
    if (load->reader.packed.world == 1 && cache->first_world.bytes.length == 0)
        cache->first_world = stored;
    if (!world_directory_fits(&stored))
        session_fail(s, PHLAT_ERR_SYNTAX, "%s has a directory that does not fit its world",
                     load->next.file);
    uint32_t known = cache->sources.list.count;
    if (marks->source.length > 0 && string_set_add(s, &cache->sources, marks->source) > known)
        text_append(&cache->source_worlds, &stored, sizeof stored);
    text_check(s, &cache->source_worlds);
}

static void read_answers(phlat_session *s, loading *load) {
    const row_block *rows = &load->next.rows;
    phlat_cache *cache = load->cache;
    if (rows->count > load->room)
        session_fail(s, PHLAT_ERR_SYNTAX, "%s is cut or damaged", load->next.file);
    load->room -= rows->count;
    byte_slice world = {(const char *)&load->world, sizeof load->world};
    uint32_t before = cache->worlds.list.count;
    if (string_set_add(s, &cache->worlds, world) > before)
        text_append(&cache->outlines, &load->outline, sizeof load->outline);
    text_check(s, &cache->outlines);

    uint32_t *tags = SCRATCH(s, uint32_t, rows_form_count(rows));
    for (uint32_t i = 0; i < rows_form_count(rows); i++)
        tags[i] = string_set_add(s, &cache->tags,
                                 cache_tag_key(s, &load->world, &rows_forms(rows)[i], &load->key));
    answer_columns keys = {rows->column[COLUMN_A], rows->column[COLUMN_B],
                           rows->column[COLUMN_FORM], tags};
    const answer_table table = cache->answers;
    const uint32_t *homes = answer_homes(s, &table, &keys, rows->count);
    const uint32_t *codes = rows->column[COLUMN_EXPECT];
    const uint32_t *types = rows->column[COLUMN_EXPECT_TYPE];
    for (size_t row = 0, count = rows->count; row < count; row++) {
        __builtin_prefetch(&table.buckets[homes[row + ANSWERS_AHEAD]]);
        answer_key key = answer_key_at(&keys, row);
        batch_answer known;
        answer_bucket *bucket = answer_table_seek(&table, homes[row], key, &known);
        answer_outcome outcome = outcome_of(codes[row]);
        if (!known.code && key.tag <= MAX_TAG && outcome != OUTCOME_NONE &&
            outcome != OUTCOME_ERROR)
            bucket_push(bucket, key,
                        (batch_answer){codes[row] & (CODE_ANSWER | CODE_MAY_HOLD), types[row]});
    }
}

static void index_types(phlat_session *s, phlat_cache *cache, const char *path) {
    for (uint32_t entry = 1; entry <= cache->types->count; entry++)
        if (!entry_bytes(cache->types, entry).at)
            session_fail(s, PHLAT_ERR_SYNTAX, "%s lacks type %u", path, entry);
    cache->entries = entry_index_new(s, cache->types);
}

static void read_mentions(phlat_session *s, phlat_cache *cache, byte_slice block,
                          const char *path) {
    value body = frame_parse(s, block);
    const value *stored = value_find(&body, "counts");
    const value *names = value_find(&body, "names");
    uint32_t entries = cache->types->count;
    for (uint32_t entry = 1; entry <= entries; entry++) {
        arena_mark mark = arena_save(&s->scratch);
        (void)type_cell_members(s, cache->types, entry); /* It fails on a broken union. */
        arena_restore(&s->scratch, mark);
    }
    uint64_t total = 0;
    if (!stored || !names || !value_is_string(names) || !column_sum(stored, entries, &total) ||
        total * sizeof(uint32_t) != names->via.str.size)
        session_fail(s, PHLAT_ERR_SYNTAX, "%s has mentions that do not fit its types", path);
    cache->mention_counts = *stored;
    cache->mentions = slice_of_value(names);
}

static phlat_status try_load(phlat_session *s, loading *load) {
    SESSION_TRY(s);
    log_reader *reader = &load->reader;
    load_file(s, load->cache, reader->paths[0]);
    count_answers(s, load);
    open_cache(s, load);
    world_fingerprint(s, s->store->empty_world, &load->world);
    outline_span empty = outline_of(s, s->store->empty_world).entries;
    text_append(&load->cache->empty_outline, empty.at, empty.count * sizeof *empty.at);
    text_check(s, &load->cache->empty_outline);
    load->outline = slice_of_text(&load->cache->empty_outline);
    size_t buckets = FIRST_BUCKETS;
    while (buckets * MOST_IN_BUCKET < load->room)
        buckets *= 2;
    answer_table_reset(s, &load->cache->answers, buckets);
    for (piece_kind kind = PIECE_ROWS; kind != PIECE_END;) {
        arena_mark mark = arena_save(&s->scratch);
        kind = log_next_sound(s, reader, NULL, &load->next);
        if (kind == PIECE_WORLD)
            read_world(s, load);
        check_rules(s, reader);
        if (kind == PIECE_ROWS)
            read_answers(s, load);
        arena_restore(&s->scratch, mark);
    }
    if (input_error(load->cache->file)) {
        s->error = *input_error(load->cache->file);
        session_fail_again(s);
    }
    load->cache->types = reader->tables;
    reader->tables = NULL;
    index_types(s, load->cache, reader->paths[0]);
    if (load->mentions.length > 0)
        read_mentions(s, load->cache, load->mentions, reader->paths[0]);
    return SESSION_DONE(s);
}

phlat_status cache_read(phlat_session *s, const char *path, phlat_cache *cache) {
    loading load = {.cache = cache, .reader = {&path, 1, COLUMNS_QUESTION | COLUMNS_EXPECT}};
    phlat_status status = try_load(s, &load);
    log_reader_free(&load.reader);
    piece_free(&load.next);
    text_free(&load.key);
    return status;
}

phlat_status cache_build_world(phlat_session *s, phlat_cache *cache) {
    const byte_slice *first = &cache->first_world.bytes;
    return first->length ? world_from_msgpack(s, first->at, first->length, &cache->world)
                         : PHLAT_OK;
}

void phlat_cache_free(phlat_cache *cache) {
    if (!cache)
        return;
    type_table_free(cache->types);
    entry_index_free(cache->entries);
    string_set_free(&cache->worlds);
    text_free(&cache->outlines);
    text_free(&cache->empty_outline);
    string_set_free(&cache->sources);
    text_free(&cache->source_worlds);
    string_set_free(&cache->tags);
    answer_table_free(&cache->answers);
    input_close(cache->file);
    phlat_world_free(cache->world);
    mem_free(cache);
}
