#include "batch/replay/differences.h"

#include <inttypes.h>
#include <stdlib.h>

#include "batch/reports/report_counts.h"
#include "io/base/readable_text.h"
#include "io/json/json.h"
#include "io/notation/notation.h"
#include "io/packed/frame.h"

enum { GROUP_PLACES = 5 };

typedef struct {
    uint64_t count;
    uint32_t number;
    uint32_t places[GROUP_PLACES];
} group;

void differences_free(differences *found) {
    string_set_free(&found->groups);
    text_free(&found->counts);
    string_list_free(&found->places);
    text_free(&found->work);
}

static const value *find_in(phlat_session *s, const row_block *rows, column_name name, uint32_t row,
                            const char *key) {
    byte_slice map = rows_string(rows, name, row);
    if (!map.at)
        return NULL;
    value parsed = frame_parse(s, map);
    return value_find(&parsed, key);
}

const value *rows_unreadable_expect(phlat_session *s, const row_block *rows, uint32_t row) {
    return find_in(s, rows, COLUMN_EXTRA, row, "expect");
}

/* ---- Describing one ---- */

static phlat_status try_print(phlat_session *s, const row_block *rows, column_name name,
                              uint32_t row, text *out) {
    SESSION_TRY(s);
    notation_print(s, rows_type(s, rows, name, row), out);
    return SESSION_DONE(s);
}

static void write_type(phlat_session *s, const row_block *rows, column_name name, uint32_t row,
                       text *out) {
    size_t start = out->length;
    phlat_status status = try_print(s, rows, name, row, out);
    if (status == PHLAT_ERR_MEMORY)
        session_fail_again(s);
    if (status != PHLAT_OK)
        text_format(out, "(%s)", s->error.message);
    readable_rewrite_from(out, start);
}

/* The op, and then as JSON whatever else the form says. */
static void write_form(phlat_session *s, const query_form *form, text *out) {
    text_clear(&s->printed);
    form_write(form, &s->printed);
    value map = frame_parse(s, scratch_copy(s, &s->printed));
    text_add(out, op_name(form->op));
    for (uint32_t i = 1; i < map.via.map.size; i++) {
        text_put(out, ' ');
        json_write_value(out, &map.via.map.ptr[i].val);
    }
}

static void write_query(phlat_session *s, const row_block *rows, uint32_t row, text *out) {
    const query_form *form = rows_form(rows, row);
    byte_slice extra = rows_string(rows, COLUMN_EXTRA, row);
    if (!op_is_regular(form->op) && extra.at) {
        json_write_packed(s, extra, out);
        return;
    }
    write_form(s, form, out);
    for (column_name name = COLUMN_A; name <= COLUMN_B; name++) {
        if (rows->column[name][row]) {
            text_add(out, name == COLUMN_A ? "\n  a    " : "\n  b    ");
            write_type(s, rows, name, row, out);
        }
    }
}

static void write_answer(phlat_session *s, const row_block *rows, column_name codes,
                         column_name types, uint32_t row, text *out) {
    uint32_t code = rows->column[codes][row];
    if (outcome_of(code) == OUTCOME_TYPE)
        write_type(s, rows, types, row, out);
    else
        text_add(out, outcome_name(outcome_of(code)));
    if (causes_of(code)) {
        text_add(out, " (");
        causes_write_words(causes_of(code), out);
        text_put(out, ')');
    }
    if (code & CODE_APPROXIMATE)
        text_add(out, " (approximate)");
}

/* An error's line is left to the places, so that equal errors make one group. */
static void write_error(byte_slice message, text *out) {
    size_t start = 0;
    if (message.length > 5 && memcmp(message.at, "line ", 5) == 0)
        while (start < message.length && (start < 5 || message.at[start] != ' '))
            start++;
    text_add(out, start ? ":" : ": ");
    readable_append(out, message.at + start, message.length - start);
}

static void describe(phlat_session *s, const row_block *rows, uint32_t row, text *out) {
    write_query(s, rows, row, out);
    text_add(out, "\n  old  ");
    const value *unreadable = rows_unreadable_expect(s, rows, row);
    if (unreadable && !rows->column[COLUMN_EXPECT][row]) {
        json_write_value(out, unreadable);
        text_add(out, " (cannot be read as an answer)");
    } else {
        write_answer(s, rows, COLUMN_EXPECT, COLUMN_EXPECT_TYPE, row, out);
    }
    text_add(out, "\n  new  ");
    write_answer(s, rows, COLUMN_ANSWER, COLUMN_RESULT, row, out);
    const value *error = find_in(s, rows, COLUMN_NOTE, row, "error");
    if (error && outcome_of(rows->column[COLUMN_ANSWER][row]) == OUTCOME_ERROR)
        write_error(slice_of_value(error), out);
    text_put(out, '\n');
}

static void write_place(phlat_session *s, const row_block *rows, uint32_t row, const char *file,
                        text *out) {
    if (rows_write_place(rows, row, out))
        text_add(out, ", ");
    text_format(out, "line %" PRIu64, rows_line(rows, row));
    if (file)
        text_format(out, " of %s", file);
    byte_slice id = rows_string(rows, COLUMN_ID, row);
    if (id.at) {
        text_add(out, ", id ");
        json_write_packed(s, id, out);
    }
}

void differences_add(phlat_session *s, differences *found, const row_block *rows, uint32_t row,
                     const char *file) {
    arena_mark mark = arena_save(&s->scratch);
    text_clear(&found->work);
    describe(s, rows, row, &found->work);
    text_check(s, &found->work);
    uint32_t number = string_set_add(s, &found->groups, slice_of_text(&found->work));
    if (number * sizeof(group) > found->counts.length)
        text_append(&found->counts, &(group){.number = number}, sizeof(group));
    text_check(s, &found->counts);
    group *joined = (group *)found->counts.bytes + number - 1;
    if (joined->count < GROUP_PLACES) {
        write_place(s, rows, row, file, &found->places.bytes);
        joined->places[joined->count] = string_list_close(s, &found->places);
    }
    joined->count++;
    arena_restore(&s->scratch, mark);
}

/* ---- Listing them ---- */

static int compare_groups(const void *first, const void *second) {
    const group *a = first;
    const group *b = second;
    if (a->count != b->count)
        return a->count > b->count ? -1 : 1;
    return (a->number > b->number) - (a->number < b->number);
}

void differences_write(phlat_session *s, const differences *found, size_t most, text *out) {
    size_t count = found->groups.list.count;
    group *groups = (group *)scratch_copy(s, &found->counts).at;
    qsort(groups, count, sizeof *groups, compare_groups);
    for (const group *one = groups; one < groups + (count < most ? count : most); one++) {
        byte_slice description = string_list_get(&found->groups.list, one->number);
        text_append(out, description.at, description.length);
        for (size_t i = 0; i < GROUP_PLACES && one->places[i]; i++) {
            byte_slice place = string_list_get(&found->places, one->places[i]);
            text_add(out, "  at   ");
            readable_append(out, place.at, place.length);
            text_put(out, '\n');
        }
        if (one->count > GROUP_PLACES)
            text_format(out, "  and at %" PRIu64 " more places\n", one->count - GROUP_PLACES);
        text_put(out, '\n');
    }
    if (count > most)
        text_format(out, "%zu more kinds of difference are not listed.\n", count - most);
    text_check(s, out);
}
