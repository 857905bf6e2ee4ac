#include "check/findings/source_lines.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <xxhash.h>

#include "check/findings/readable.h"

enum { CONTEXT_BYTES = 120 }; /* Kept on each side, and of the marked text, in a long line. */

/* A file read forwards. It stands at one line, and within that at one column. */
typedef struct {
    FILE *file;
    char line_end;
    char *buffer;
    size_t capacity;
    const char *line;
    size_t length, offset, characters;
    uint32_t number, hash;
} line_reader;

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

/* FNV-1a. Baselines store it, so it must never change. */
static uint32_t hash_without_blanks(const char *bytes, size_t length) {
    uint32_t hash = 2166136261u;
    for (size_t i = 0; i < length; i++)
        if (!isspace((unsigned char)bytes[i]))
            hash = (hash ^ (unsigned char)bytes[i]) * 16777619u;
    return hash;
}

/* As for the front end, lines end in CR only in a file that has no LF. */
static void open_lines(line_reader *in, const char *path, slice buffer) {
    in->file = buffer.at ? fmemopen((char *)buffer.at, buffer.length, "rb") : fopen(path, "rb");
    if (!in->file)
        return;
    ssize_t length = getline(&in->buffer, &in->capacity, in->file);
    in->line_end = length > 0 && in->buffer[length - 1] == '\n' ? '\n' : '\r';
    rewind(in->file);
}

/* A line that the file does not have is empty. */
static void go_to_line(line_reader *in, uint32_t number) {
    if (in->number == number)
        return;
    ssize_t length = 0;
    for (; in->number < number; in->number++)
        length = in->file ? getdelim(&in->buffer, &in->capacity, in->line_end, in->file) : 0;
    in->line = length > 0 ? in->buffer : "";
    in->length = length > 0 ? (size_t)length : 0;
    if (number == 1 && strncmp(in->line, "\xEF\xBB\xBF", 3) == 0) {
        in->line += 3;
        in->length -= 3;
    }
    while (in->length > 0 && isspace((unsigned char)in->line[in->length - 1]))
        in->length--;
    in->offset = in->characters = 0;
    in->hash = hash_without_blanks(in->line, in->length);
}

/* Moves `offset` back to the start of its character. */
static size_t character_start(const line_reader *in, size_t offset) {
    for (int back = 0; back < 3 && offset > 0 && offset < in->length; back++)
        offset -= (in->line[offset] & 0xC0) == 0x80;
    return offset;
}

static const char *quote(arena *pool, const char *open, const char *start, const char *end,
                         const char *close) {
    text quoted = {0};
    text_add(&quoted, open);
    readable_append(&quoted, start, (size_t)(end - start));
    text_add(&quoted, close);
    return keep_text(pool, &quoted);
}

/* The end of a piece that starts at `start` and would go on to `end`. */
static size_t clipped_end(const line_reader *in, size_t start, size_t end) {
    return end - start > CONTEXT_BYTES ? character_start(in, start + CONTEXT_BYTES) : end;
}

static void quote_finding(arena *pool, line_reader *in, finding *each) {
    go_to_line(in, each->place.line);
    const char *line = in->line;
    size_t start = smaller(each->place.column - 1, in->length);
    size_t end = smaller(start + each->place.length, in->length);
    in->characters += character_count(line + in->offset, start - in->offset);
    in->offset = start;
    each->column = (uint32_t)(in->characters + each->place.column - start);
    each->line_hash = in->hash;

    bool cut = start > CONTEXT_BYTES;
    size_t from = cut ? character_start(in, start - CONTEXT_BYTES) : 0;
    from = smaller(from + strspn(line + from, " \t"), start);
    end = clipped_end(in, start, end);
    size_t to = clipped_end(in, end, in->length);
    each->end_column = each->column + (uint32_t)character_count(line + start, end - start);
    each->before = quote(pool, cut ? "..." : "", line + from, line + start, "");
    each->marked = quote(pool, "", line + start, line + end, "");
    each->after = quote(pool, "", line + end, line + to, to < in->length ? "..." : "");
}

static int compare_fingerprints(const void *left, const void *right) {
    const finding *a = *(finding *const *)left, *b = *(finding *const *)right;
    if (a->fingerprint != b->fingerprint)
        return a->fingerprint < b->fingerprint ? -1 : 1;
    return (a > b) - (a < b);
}

/* Findings that are alike in all but their line numbers are counted off in the file's order. */
static void set_fingerprints(findings *list) {
    finding **sorted = KEEP_NEW(&list->code->pool, finding *, list->count);
    for (size_t i = 0; i < list->count; i++) {
        finding *each = sorted[i] = &list->at[i];
        const char *parts[] = {each->path, php_rule_name(each->rule), each->message};
        each->fingerprint = each->line_hash;
        for (size_t k = 0; k < sizeof parts / sizeof *parts; k++)
            each->fingerprint = XXH64(parts[k], strlen(parts[k]), each->fingerprint);
    }
    qsort(sorted, list->count, sizeof *sorted, compare_fingerprints);
    for (size_t i = 1, first = 0; i < list->count; i++) {
        if (sorted[i]->fingerprint != sorted[first]->fingerprint)
            first = i;
        sorted[i]->fingerprint += i - first;
    }
}

void findings_quote_source(findings *list) {
    codebase *code = list->code;
    for (size_t i = 0; i < list->count;) {
        const finding *first = &list->at[i];
        line_reader in = {.line = ""};
        if (first->rule != PHP_RULE_UNREADABLE_FILE)
            open_lines(&in, path_scope_locate(&code->pool, &code->scope, first->path),
                       code->buffer);
        for (; i < list->count && list->at[i].place.file == first->place.file; i++)
            quote_finding(&code->pool, &in, &list->at[i]);
        if (in.file)
            fclose(in.file);
        free(in.buffer);
    }
    set_fingerprints(list);
}
