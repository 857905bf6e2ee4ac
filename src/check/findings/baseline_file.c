/* A baseline as JSON: sorted, with one entry a line, so that it diffs and merges well. */
#include <inttypes.h>
#include <stddef.h>
#include <stdlib.h>

#include "check/findings/baseline.h"
#include "check/findings/release_one.h"
#include "io/base/failure.h"
#include "io/input/whole.h"
#include "io/json/json.h"
#include "io/output/output.h"

/* In the order in which they are written and sorted. */
static const struct {
    const char *key;
    size_t offset;
} FIELDS[] = {{"file", offsetof(baseline_entry, path)},
              {"rule", offsetof(baseline_entry, rule)},
              {"severity", offsetof(baseline_entry, severity)},
              {"message", offsetof(baseline_entry, message)},
              {"source", offsetof(baseline_entry, source)}};
enum { FIELD_TOTAL = sizeof FIELDS / sizeof *FIELDS };

static const char **field_of(const baseline_entry *entry, size_t field) {
    return (const char **)((const char *)entry + FIELDS[field].offset);
}

static phlat_status read_entry(arena *pool, const value *map, baseline_entry *out,
                               phlat_error *error) {
    for (size_t field = 0; field < FIELD_TOTAL; field++) {
        const value *item = value_find(map, FIELDS[field].key);
        if (!item || !value_is_string(item))
            return io_fail(error, PHLAT_ERR_SYNTAX, 0, "expected a string for \"%s\"",
                           FIELDS[field].key);
        *field_of(out, field) = keep_copy(pool, item->via.str.ptr, item->via.str.size);
    }
    return PHLAT_OK;
}

static phlat_status read_rules(arena *pool, const value *list, baseline *out, phlat_error *error) {
    if (!list || !value_is_list(list))
        return io_fail(error, PHLAT_ERR_SYNTAX, 0, "expected a list for \"rules\"");
    const char **names = KEEP_NEW(pool, const char *, (size_t)list->via.array.size + 1);
    for (size_t i = 0; i < list->via.array.size; i++) {
        const value *name = &list->via.array.ptr[i];
        if (!value_is_string(name))
            return io_fail(error, PHLAT_ERR_SYNTAX, 0, "rule %zu: expected a string", i + 1);
        names[i] = keep_copy(pool, name->via.str.ptr, name->via.str.size);
    }
    out->rules = names;
    return PHLAT_OK;
}

static phlat_status read_entries(arena *pool, const value *whole, baseline *out,
                                 phlat_error *error) {
    const value *version = value_find(whole, "phlat_baseline");
    const value *entries = value_find(whole, "entries");
    if (!version || version->type != MSGPACK_OBJECT_POSITIVE_INTEGER)
        return io_fail(error, PHLAT_ERR_SYNTAX, 0, "not a baseline: no \"phlat_baseline\" version");
    if (version->via.u64 > BASELINE_VERSION)
        return io_fail(error, PHLAT_ERR_SYNTAX, 0,
                       "a baseline of version %" PRIu64 " needs a later phlat", version->via.u64);
    if (!entries || !value_is_list(entries))
        return io_fail(error, PHLAT_ERR_SYNTAX, 0, "expected a list for \"entries\"");
    out->version = version->via.u64 > 1 ? (unsigned)version->via.u64 : 1;
    out->rules = RELEASE_ONE_RULES;
    if (out->version > 1 && read_rules(pool, value_find(whole, "rules"), out, error) != PHLAT_OK)
        return error->status;
    out->count = entries->via.array.size;
    out->at = KEEP_NEW(pool, baseline_entry, out->count);
    for (size_t i = 0; i < out->count; i++)
        if (read_entry(pool, &entries->via.array.ptr[i], &out->at[i], error) != PHLAT_OK)
            return io_fail_within(error, "entry %zu", i + 1);
    return PHLAT_OK;
}

/* A file of nothing but blanks is an empty baseline. */
static phlat_status parse(arena *pool, const char *bytes, size_t length, baseline *out,
                          phlat_error *error) {
    if (strspn(bytes, " \t\r\n") == length)
        return PHLAT_OK;
    value whole;
    size_t used = 0;
    phlat_status status = json_parse(bytes, length, pool, &whole, &used, error);
    if (status == PHLAT_OK && used == length)
        return read_entries(pool, &whole, out, error);
    if (status == PHLAT_OK)
        io_fail(error, PHLAT_ERR_SYNTAX, used, "expected the end of the file");
    json_place place = json_place_after((json_place){1, 1}, bytes, error->offset);
    return io_fail_within(error, "line %" PRIu64 ", column %" PRIu64, place.line, place.column);
}

phlat_status baseline_load(arena *pool, const char *path, baseline *out, phlat_error *error) {
    size_t length = 0;
    const char *bytes = input_read_whole(path, pool, &length, error);
    if (!bytes)
        return error->status;
    if (parse(pool, bytes, length, out, error) == PHLAT_OK)
        return PHLAT_OK;
    return io_fail_within(error, "%s", strcmp(path, "-") == 0 ? "standard input" : path);
}

static int compare_entries(const void *a, const void *b) {
    int order = 0;
    for (size_t field = 0; field < FIELD_TOTAL && order == 0; field++)
        order = strcmp(*field_of(a, field), *field_of(b, field));
    return order;
}

static void write_rules(const char *const *names, text *out) {
    text_add(out, "\"rules\": [");
    for (const char *const *name = names; *name; name++) {
        text_add(out, name == names ? "\n  " : ",\n  ");
        json_write_name(out, *name);
    }
    text_add(out, "\n], ");
}

phlat_status baseline_save(baseline *accepted, const char *path, phlat_error *error) {
    if (accepted->count > 0)
        qsort(accepted->at, accepted->count, sizeof *accepted->at, compare_entries);
    text out = {0};
    text_format(&out, "{\"phlat_baseline\": %u, ", accepted->version);
    if (accepted->version > 1)
        write_rules(accepted->rules, &out);
    text_add(&out, "\"entries\": [");
    for (size_t i = 0, written = 0; i < accepted->count; i++) {
        if (accepted->at[i].fixed)
            continue;
        text_add(&out, written++ ? ",\n" : "\n");
        for (size_t field = 0; field < FIELD_TOTAL; field++) {
            text_format(&out, "%s\"%s\": ", field ? ", " : "  {", FIELDS[field].key);
            json_write_name(&out, *field_of(&accepted->at[i], field));
        }
        text_put(&out, '}');
    }
    text_add(&out, "\n]}\n");
    phlat_status status =
        out.failed ? io_fail_memory(error) : output_save(path, out.bytes, out.length, error);
    text_free(&out);
    return status;
}
