/* Plain logs in every accepted form, and broken ones. Each is read whole and in small pieces. */
#include <zstd.h>

#include "io/msgpack/mp.h"
#include "io/record/plain_log.h"
#include "support/fixture.h"
#include "support/transcript.h"

/* To keep the cases legible, ' stands for " in logs and in what is expected of sound records. */
#define X "{'op':'x'}"
#define Y "{'op':'y'}"
#define MP_X "\x81\xA2op\xA1x"
#define MP_Y "\x81\xA2op\xA1y"

static void unify_quotes(text *content, char from, char to) {
    for (size_t i = 0; i < content->length; i++)
        if (content->bytes[i] == from)
            content->bytes[i] = to;
}

static void check_steps(const text *log, size_t step, const char *expected) {
    text found = {0};
    log_transcript(log->bytes ? log->bytes : "", log->length, step, &found);
    unify_quotes(&found, '"', '\'');
    assert_string_equal(text_terminated(&found), expected);
    text_free(&found);
}

/* Frees `log`. */
static void check_text(text *log, const char *expected) {
    check_steps(log, 0, expected);
    check_steps(log, log->length < 4096 ? 1 : 4093, expected);
    check_steps(log, log->length < 4096 ? 7 : 100003, expected);
    text_free(log);
}

static void check_bytes(const char *bytes, size_t length, const char *expected) {
    text log = {0};
    text_append(&log, bytes, length);
    unify_quotes(&log, '\'', '"');
    check_text(&log, expected);
}

#define check(literal, expected) check_bytes((literal), sizeof(literal) - 1, (expected))

static void repeat(text *out, char byte, size_t count) {
    assert_true(text_reserve(out, count));
    memset(out->bytes + out->length, byte, count);
    out->length += count;
}

static void lines_as_people_save_them(void **state) {
    (void)state;
    check("", "");
    check(" \r\n\n", "");
    check(X "\n" Y "\n", "1 " X "\n2 " Y "\n");
    check(X "\r\n\r\n  " Y " \t", "1 " X "\n3 " Y "\n");
    check(X ",\n" Y ",\n", "1 " X "\n2 " Y "\n");
    check(X "\r" Y "\r", "1 " X "\n1 " Y "\n");
    check("\xEF\xBB\xBF" X "\n\xEF\xBB\xBF" Y "\xEF\xBB\xBF" X "\n", "1 " X "\n2 " Y "\n2 " X "\n");
    check(X Y " " X "\n", "1 " X "\n1 " Y "\n1 " X "\n");
}

static void arrays_and_pretty_printing(void **state) {
    (void)state;
    check("[]", "");
    check("[" X "," Y "]", "1 " X "\n1 " Y "\n");
    check("[\n  {\n    'op': 'x'\n  },\n  {'op':\n'y'\n}\n]\n[" X "]",
          "2 " X "\n5 " Y "\n9 " X "\n");
    check("{\n  'op': 'x'\n}\n" Y "\n", "1 " X "\n4 " Y "\n");
    check("{'op':'x','id':[\n{'a':'}'},\n{'a':'\\''}\n]}\n",
          "1 {'op':'x','id':[{'a':'}'},{'a':'\\''}]}\n");
    check("[" X ",\n" Y,
          "1 " X "\n2 " Y "\n! line 2: the log is cut short: its '[' is not closed\n");
    check("[" X ",7," Y "]", "1 " X "\n! line 1: a record must be a map, not a number\n1 " Y "\n");
}

static void a_broken_record_costs_only_itself(void **state) {
    (void)state;
    check("{'op':'x'\n" Y "\n",
          "! line 1, column 10: expected ',' or '}', but the JSON ends\n2 " Y "\n");
    check("{'op':'x\n" Y "\n", "! line 1, column 7: this string has no closing quote\n2 " Y "\n");
    check("{'op':\n" X "\n" Y "\n",
          "! line 1, column 7: expected a value, but the JSON ends\n2 " X "\n3 " Y "\n");
    check("{'op':\n" X, "! line 1, column 7: expected a value, but the JSON ends\n2 " X "\n");
    check("{'op':'x',\n" Y "\n",
          "! line 1, column 11: expected a key in double quotes, but the JSON ends\n2 " Y "\n");
    check(X " oops\n" Y, "! line 1, column 12: unexpected text after the record\n2 " Y "\n");
    check(X "}\n" Y, "! line 1, column 11: unexpected text after the record\n2 " Y "\n");
    check("# note\n" Y, "! line 1, column 1: expected a value, not '#'\n2 " Y "\n");
    check(X "\n[1]\n" Y, "1 " X "\n! line 2: a record must be a map, not a list\n3 " Y "\n");
    check("[\n {\n  'op': 'x'\n ,\n {\n  'op': 'y'\n }\n]",
          "! line 4, column 3: expected a key in double quotes, but the JSON ends\n5 " Y "\n");
    check("{\n 'op': 'x',\n 'a': nope\n}\n" Y,
          "! line 3, column 7: expected a value, not 'n'\n5 " Y "\n");
}

static void worlds_come_alone(void **state) {
    (void)state;
    check(X "\n{'id':1, 'world' : {}}\n" Y "\n", "1 " X "\nworld 2 {'id':1,'world':{}}\n3 " Y "\n");
    check(X "{'world':[]}" Y "\n", "1 " X "\nworld 1 {'world':[]}\n1 " Y "\n");
    check("{'op':'x','a':'world','id':{'world':1},'world':null}\n",
          "1 {'op':'x','a':'world','id':{'world':1},'world':null}\n");
    check("{'world':{'classes':[}}\n", "world ! line 1, column 22: expected a value, not '}'\n");
    check("{'w\\u006frld':{}}\n", "! line 1: the key 'world' must be written without escapes\n");
    check(MP_X "\x82\xA2id\x01\xA5world\x90" MP_Y,
          "1 " X "\nworld 2 {'id':1,'world':[]}\n3 " Y "\n");
    check("\x82\xA2op\xA5world\xA5world\xC0", "1 {'op':'world','world':null}\n");
}

static void fields_have_their_shapes(void **state) {
    (void)state;
    check("{'a':'int'}", "! line 1: the record has no 'op'\n");
    check("{'op':'x','a':7}", "! line 1: 'a' must be a string\n");
    check("{'op':'x','args':['int',7]}", "! line 1: 'args' must be a list of strings\n");
    check("{'op':'x','bindings':{'T':7}}",
          "! line 1: 'bindings' must be a map from strings to strings\n");
    check("{'op':'x','options':{'exactly':true}}", "! line 1: unknown option 'exactly'\n");
    check("{'op':'x','options':{'exact':1}}",
          "! line 1: the option 'exact' must be true or false\n");
    check("{'op':'x','options':[],'b':null,'new':1}",
          "1 {'op':'x','options':[],'b':null,'new':1}\n");
    check("{'op':'x','world':{}}", "world ! line 1: a record has 'op' or 'world', not both\n");
}

static void options_and_ids_are_read(void **state) {
    (void)state;
    static const char json[] =
        "{\"options\": {\"php_runtime_coerce\": false, \"explain\": true, "
        "\"int_literal_collapse_threshold\": 3.0}, \"op\": \"x\", \"id\": null}";
    arena pool = {0};
    value whole;
    size_t used = 0;
    record found;
    assert_int_equal(json_parse(json, strlen(json), &pool, &whole, &used, &found.error), PHLAT_OK);
    record_from_value(&whole, 1, &found);
    assert_int_equal(found.kind, RECORD_QUERY);
    assert_true(found.explain && !found.options.php_runtime_coerce && !found.options.exact);
    assert_int_equal(found.options.int_literal_collapse_threshold, 3);
    assert_int_equal(found.options.string_literal_collapse_threshold, 128);
    assert_int_equal(found.fields[FIELD_ID]->type, MSGPACK_OBJECT_NIL);
    assert_null(found.fields[FIELD_A]);
    arena_free(&pool);
}

static void msgpack_as_languages_write_it(void **state) {
    (void)state;
    check(MP_X MP_Y, "1 " X "\n2 " Y "\n");
    check(MP_X "\n" MP_Y "\n", "1 " X "\n2 " Y "\n");
    check("\x92" MP_X MP_Y, "1 " X "\n2 " Y "\n");
    check("\xDE\0\x01\xC4\x02op\xDA\0\x01x", "1 " X "\n");
    check("\x82\xA2op\xA1x\xA2id\x81\x07\xA1\xFF", "1 {'op':'x','id':{'7':'\\udbff\\udeff'}}\n");
    check(MP_X "\x07" MP_Y, "1 " X "\n! line 2: a record must be a map, not a number\n3 " Y "\n");
    check("\x92\xA5phlat\x01", "!! packed\n");
    check("\xDC\0\x02\xD9\x05phlat\x01", "!! packed\n");
}

static void damaged_msgpack_names_the_place(void **state) {
    (void)state;
    check(MP_X "\x81\xA2o", "1 " X "\n!! log, record 2, byte 6: the log is cut short\n");
    check("\x92" MP_X, "1 " X "\n!! log, record 2, byte 7: the log is cut short\n");
    check(MP_X "\x81\xC1" MP_Y,
          "1 " X "\n!! log, record 2, byte 6: the record holds 0xC1, which is not msgpack\n");
    check(MP_X "\xDF\xFF\xFF\xFF\xFF", "1 " X "\n!! log, record 2, byte 6: the log is cut short\n");
    check(MP_X "\x81\xA1k\xDB\xFF\xFF\xFF\xFF",
          "1 " X "\n!! log, record 2, byte 6: the record declares more than 16 MiB, and the file "
          "ends first\n");
}

static void deep_records_are_refused(void **state) {
    (void)state;
    text log = {0};
    text_add(&log, "{\"id\":");
    repeat(&log, '[', 200000);
    repeat(&log, ']', 200000);
    text_add(&log, "}\n{\"op\":\"y\"}");
    check_text(&log, "! line 1, column 38: lists and maps are nested more than 32 deep\n2 " Y "\n");

    text_add(&log, "\x81\xA2id");
    repeat(&log, '\x91', 200000);
    text_add(&log, "\x01" MP_Y);
    check_text(&log, "! line 1: lists and maps are nested more than 32 deep\n2 " Y "\n");
}

static void large_records_are_refused(void **state) {
    (void)state;
    static const char expected[] = "1 " X "\n! line 2: the record is larger than 16 MiB\n3 " Y "\n";
    size_t size = RECORD_MAX_BYTES + 300000;
    text log = {0};
    text_add(&log, "{\"op\":\"x\"}\n{\"a\":\"");
    repeat(&log, 'a', size);
    text_add(&log, "\"}\n{\"op\":\"y\"}");
    check_text(&log, expected);

    text_add(&log, "{\"op\":\"x\"}\n{\"a\":");
    repeat(&log, ' ', size);
    text_add(&log, "\n{\"op\":\"y\"}");
    check_text(&log, expected);

    text_add(&log, MP_X "\x81\xA1k");
    mp_write_bin_head(&log, size);
    repeat(&log, 'a', size);
    text_add(&log, MP_Y);
    check_text(&log, expected);
}

/* `units` ends in 0. */
static text encode_wide(const uint32_t *units, unsigned width, bool big_endian) {
    text out = {0};
    for (; *units; units++)
        for (unsigned i = 0; i < width; i++)
            text_put(&out, (char)(*units >> 8 * (big_endian ? width - 1 - i : i)));
    return out;
}

static void wide_encodings(void **state) {
    (void)state;
    static const uint32_t units[] = {0xFEFF, '{',    '"',    'o', 'p', '"',  ':', '"',
                                     0xE9,   0xD83D, 0xDE00, '"', '}', '\n', 0};
    for (unsigned form = 0; form < 8; form++) {
        text log = encode_wide(units + (form & 1), form & 2 ? 4 : 2, form & 4);
        check_text(&log, "1 {'op':'\xC3\xA9\xF0\x9F\x98\x80'}\n");
    }
    text log = encode_wide(units, 2, false);
    text_put(&log, '{');
    check_text(&log, "1 {'op':'\xC3\xA9\xF0\x9F\x98\x80'}\n"
                     "!! log, byte 28: the text is cut within a character\n");
    check("\xFF\xFE{\0\0\xDC}\0", "!! log, byte 4: not a character of UTF-16 or UTF-32\n");
}

static void add_frame(text *out, const char *content) {
    assert_true(text_reserve(out, 128));
    out->length += ZSTD_compress(out->bytes + out->length, 128, content, strlen(content), 1);
}

static void compression(void **state) {
    (void)state;
    text log = {0};
    add_frame(&log, "\xEF\xBB\xBF{\"op\":\"x\"}\n{\"op\"");
    add_frame(&log, ":\"y\"}");
    check_text(&log, "1 " X "\n2 " Y "\n");

    add_frame(&log, MP_X);
    add_frame(&log, MP_Y);
    log.length -= 2;
    check_text(&log, "1 " X "\n!! log, byte 28: the zstd data is cut short\n");
    check("\x1F\x8B\x08",
          "!! log: this is gzip data; pipe it through zcat, or compress with zstd\n");
}

static void many_chunks_keep_their_line_numbers(void **state) {
    (void)state;
    text log = {0};
    text expected = {0};
    for (int line = 1; line <= 40000; line++) {
        text_format(&log, "{\"op\":\"x\",\"id\":%d}%s\n", line, line % 1000 ? "" : " ");
        text_format(&expected, "%d {'op':'x','id':%d}\n", line, line);
    }
    check_text(&log, text_terminated(&expected));
    text_free(&expected);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lines_as_people_save_them),
        cmocka_unit_test(arrays_and_pretty_printing),
        cmocka_unit_test(a_broken_record_costs_only_itself),
        cmocka_unit_test(worlds_come_alone),
        cmocka_unit_test(fields_have_their_shapes),
        cmocka_unit_test(options_and_ids_are_read),
        cmocka_unit_test(msgpack_as_languages_write_it),
        cmocka_unit_test(damaged_msgpack_names_the_place),
        cmocka_unit_test(deep_records_are_refused),
        cmocka_unit_test(large_records_are_refused),
        cmocka_unit_test(wide_encodings),
        cmocka_unit_test(compression),
        cmocka_unit_test(many_chunks_keep_their_line_numbers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
