/* Values through JSON and msgpack. */
#include "io/json/json.h"
#include "io/msgpack/mp.h"
#include "support/fixture.h"

static arena pool;
static text json, packed;
static phlat_error error;

static int free_buffers(void **state) {
    (void)state;
    arena_free(&pool);
    text_free(&json);
    text_free(&packed);
    return 0;
}

static phlat_status parse(const char *source, value *out) {
    size_t used = 0;
    phlat_status status = json_parse(source, strlen(source), &pool, out, &used, &error);
    assert_true(status != PHLAT_OK || used == strlen(source));
    return status;
}

static phlat_status unpack(const char *bytes, size_t length, value *out) {
    size_t used = 0;
    phlat_status status = mp_parse(bytes, length, &pool, out, &used, &error);
    assert_true(status != PHLAT_OK || used == length);
    return status;
}

static const char *as_json(const value *item) {
    text_clear(&json);
    json_write_value(&json, item);
    return text_terminated(&json);
}

/* Directly, and by way of msgpack. */
static void check_echo(const char *source, const char *expected) {
    value item;
    assert_int_equal(parse(source, &item), PHLAT_OK);
    assert_string_equal(as_json(&item), expected);
    text_clear(&packed);
    mp_write_value(&packed, &item);
    assert_int_equal(unpack(packed.bytes, packed.length, &item), PHLAT_OK);
    assert_string_equal(as_json(&item), expected);
}

static void values_come_back_as_given(void **state) {
    (void)state;
    static const char *const same[] = {"null",
                                       "[true,false,[],{},\"\",{\"a\":[{}]}]",
                                       "[-9223372036854775808,18446744073709551615,0,-1]",
                                       "[-9223372036854775809,18446744073709551616,1e999]",
                                       "[0.1,1.0,-0.0,1e+25,0.30000000000000004]",
                                       "\"a\\\"b\\\\c\\n\\u0000\\u001f\xC3\xA9\xF4\x8F\xBB\xBF\""};
    for (size_t i = 0; i < sizeof same / sizeof *same; i++)
        check_echo(same[i], same[i]);
    check_echo(" { \"a\" : [ 1E2 , \"\\/\\u00E9\\ud83d\\ude00\" ] } ",
               "{\"a\":[100.0,\"/\xC3\xA9\xF0\x9F\x98\x80\"]}");
}

static void bytes_that_are_not_utf8_survive(void **state) {
    (void)state;
    check_echo("\"caf\xE9\"", "\"caf\\udbff\\udee9\"");
    check_echo("\"caf\\udce9\"", "\"caf\\udbff\\udee9\"");
    check_echo("\"\xC0\x80\xED\xA0\x80\"",
               "\"\\udbff\\udec0\\udbff\\ude80\\udbff\\udeed\\udbff\\udea0\\udbff\\ude80\"");
    for (unsigned pair = 0; pair < 1U << 16; pair++) {
        char bytes[] = "0123456789";
        bytes[pair % 9] = (char)(pair >> 8);
        bytes[pair % 9 + 1] = (char)pair;
        value item = {MSGPACK_OBJECT_STR, .via.str = {10, bytes}};
        assert_int_equal(parse(as_json(&item), &item), PHLAT_OK);
        assert_int_equal(item.via.str.size, 10);
        assert_memory_equal(item.via.str.ptr, bytes, 10);
    }
}

static void json_errors_say_where_and_why(void **state) {
    (void)state;
    static const struct {
        const char *source;
        size_t offset;
        const char *message;
    } cases[] = {
        {"[1,]", 3, "expected a value, not ']'"},
        {"[01]", 2, "expected ',' or ']', not '1'"},
        {"[1.]", 1, "expected a value, not '1'"},
        {"{'a':1}", 1, "expected a key in double quotes, not '''"},
        {"{\"a\" 1}", 5, "expected ':' after a key, not '1'"},
        {"\"App\\Foo\"", 4, "unknown escape; JSON writes a backslash as \\\\"},
        {"\"\\u12\"", 1, "expected four hexadecimal digits after \\u"},
        {"\"\\ud800x\"", 1, "this escape is half of a surrogate pair"},
        {"\"a\tb\"", 2, "a control character in a string must be escaped"},
        {"\"a\\", 0, "this string has no closing quote"},
        {"\xE9", 0, "expected a value, not the byte 0xE9"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        value item;
        assert_int_equal(parse(cases[i].source, &item), PHLAT_ERR_SYNTAX);
        assert_string_equal(error.message, cases[i].message);
        assert_int_equal(error.offset, cases[i].offset);
    }
}

static void both_formats_have_the_same_depth_limit(void **state) {
    (void)state;
    char source[2 * VALUE_MAX_DEPTH + 8] = {0};
    value item;
    memset(source, '[', VALUE_MAX_DEPTH);
    source[VALUE_MAX_DEPTH] = '1';
    memset(source + VALUE_MAX_DEPTH + 1, ']', VALUE_MAX_DEPTH);
    check_echo(source, source);

    source[VALUE_MAX_DEPTH] = '[';
    assert_int_equal(parse(source, &item), PHLAT_ERR_LIMIT);
    packed.bytes[VALUE_MAX_DEPTH] = '\x90';
    assert_int_equal(unpack(packed.bytes, packed.length, &item), PHLAT_ERR_LIMIT);
}

static void declared_lengths_are_not_believed(void **state) {
    (void)state;
    value item;
    arena_free(&pool);
    for (const char *tag = "\xDD\xDF\xDB\xC6\xC9"; *tag; tag++) {
        const char bytes[] = {*tag, 0x7F, 0x7F, 0x7F, 0x7F, 1, 1};
        assert_int_equal(unpack(bytes, sizeof bytes, &item), PHLAT_ERR_SYNTAX);
        assert_null(pool.chunk);
    }
}

static void no_bytes_may_be_a_null_pointer(void **state) {
    (void)state;
    value item;
    size_t used = 0;
    assert_int_equal(unpack(NULL, 0, &item), PHLAT_ERR_SYNTAX);
    assert_int_equal(json_parse(NULL, 0, &pool, &item, &used, &error), PHLAT_ERR_SYNTAX);
}

/* Our table of heads against msgpack-c's own reading. */
static void every_tag_is_measured_as_msgpack_c_reads_it(void **state) {
    (void)state;
    for (unsigned tag = 0; tag < 256; tag++) {
        char bytes[600] = {(char)tag};
        mp_head head;
        mp_outcome outcome = mp_read_head(bytes, sizeof bytes, &head);
        assert_int_equal(outcome, tag == 0xC1 ? MP_INVALID : MP_WHOLE);
        if (outcome == MP_INVALID)
            continue;
        if (head.size > 1) {
            bytes[head.size - 1 - (head.type == MSGPACK_OBJECT_EXT && head.size > 2)] = 3;
            mp_read_head(bytes, sizeof bytes, &head);
        }
        value item;
        assert_int_equal(unpack(bytes, head.size + head.body + head.items, &item), PHLAT_OK);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(values_come_back_as_given),
        cmocka_unit_test(bytes_that_are_not_utf8_survive),
        cmocka_unit_test(json_errors_say_where_and_why),
        cmocka_unit_test(both_formats_have_the_same_depth_limit),
        cmocka_unit_test(declared_lengths_are_not_believed),
        cmocka_unit_test(no_bytes_may_be_a_null_pointer),
        cmocka_unit_test(every_tag_is_measured_as_msgpack_c_reads_it),
    };
    return cmocka_run_group_tests(tests, NULL, free_buffers);
}
