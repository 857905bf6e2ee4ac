/* Worlds from and to JSON and msgpack. */
#include "io/world/world_file.h"
#include "support/fixture.h"

static const char every_key[] =
    "{\"version\":1,\"classes\":["
    "{\"name\":\"Seq\",\"kind\":\"interface\",\"templates\":[{\"name\":\"T\",\"variance\":"
    "\"covariant\",\"bound\":\"scalar\",\"default\":\"int\"}],\"sealed\":[\"Names\"],"
    "\"methods\":[\"first\"]},"
    "{\"name\":\"Names\",\"kind\":\"class\",\"final\":true,\"parents\":[\"Seq<string>\"],"
    "\"properties\":{\"size\":\"int<0, max>\"},\"constants\":{\"MAX\":\"10\"},"
    "\"aliases\":{\"Row\":\"array{id: int}\"}},"
    "{\"name\":\"Base\",\"abstract\":true,\"sealed\":[]},"
    "{\"name\":\"Status\",\"kind\":\"enum\",\"backing\":\"string\",\"cases\":{\"On\":\"'a'\"}},"
    "{\"name\":\"Suit\",\"kind\":\"enum\",\"cases\":{\"Hearts\":null}},"
    "{\"name\":\"None\",\"kind\":\"enum\",\"cases\":{}}],"
    "\"aliases\":{\"UserId\":\"int<1, max>\"},\"constants\":{\"EOL\":\"non-empty-string\"}}";

static void check_written(const char *bytes, size_t length, const char *expected) {
    phlat_world *world = NULL;
    text json = {0};
    assert_ok(phlat_world_parse(fixture_session, bytes, length, &world));
    assert_ok(world_write_json(fixture_session, world, &json));
    assert_string_equal(text_terminated(&json), expected);
    text_free(&json);
    phlat_world_free(world);
}

#define check(literal, expected) check_written((literal), sizeof(literal) - 1, (expected))

static void a_world_is_written_as_it_was_read(void **state) {
    (void)state;
    check(every_key, every_key);
    phlat_world *world = NULL;
    text packed = {0};
    assert_ok(phlat_world_parse(fixture_session, every_key, strlen(every_key), &world));
    assert_ok(world_write_msgpack(fixture_session, world, &packed));
    check_written(packed.bytes, packed.length, every_key);
    text_free(&packed);
    phlat_world_free(world);
}

static void other_spellings(void **state) {
    (void)state;
    check("{}", "{\"version\":1,\"classes\":[]}");
    check("\x90", "{\"version\":1,\"classes\":[]}");
    check(
        "\xEF\xBB\xBF{\"world\": {\"classes\": [{\"name\": \"E\", \"kind\": \"Enum\", \"file\": 1,"
        "\"parents\": null, \"properties\": [], \"constants\": {\"K\": 7}, \"cases\": "
        "[\"A\"]}]}}\r\n",
        "{\"version\":1,\"classes\":[{\"name\":\"E\",\"kind\":\"enum\",\"constants\":{\"K\":\"7\"},"
        "\"cases\":{\"A\":null}}]}");
    check("\x81\xA7"
          "classes\x91\x82\xA4name\xC4\x01X\xAAproperties\x81\x07\xA3int",
          "{\"version\":1,\"classes\":[{\"name\":\"X\",\"properties\":{\"7\":\"int\"}}]}");
}

static void a_bad_world_names_the_place(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"", "expected a world, but there is nothing"},
        {"{\n \"classes\": [}", "line 2, column 14: expected a value, not '}'"},
        {"{}\n{}", "line 2, column 1: unexpected data after the world; is this a log?"},
        {"\x81\xA1k\xDD\x7F\x7F\x7F\x7F", "byte 3: the msgpack data is cut short"},
        {"\x91\xA5phlat", "this is a packed phlat file, not a world"},
        {"{\"name\": \"a/b\"}",
         "this is not a world: it has no 'classes', 'aliases' or 'constants'"},
        {"{\"version\": 2}", "the world is of version 2, and this phlat reads up to version 1"},
        {"[1]", "world: expected a map, not a list"},
        {"{\"classes\": [{\"name\": \"A\"}, 7]}", "classes[1]: expected a map, not a number"},
        {"{\"classes\": [{}]}", "classes[0].name: expected a name, not null"},
        {"{\"classes\": [{\"name\": \"A\", \"parents\": \"B\"}]}",
         "class A, parents: expected a list, not a string"},
        {"{\"classes\": [{\"name\": \"A\", \"final\": 1}]}",
         "class A, final: expected true or false, not a number"},
        {"{\"classes\": [{\"name\": \"A*\"}]}", "class A*: a name cannot have '*'"},
        {"{\"aliases\": {\"Id\": null}}", "aliases.Id: expected a type in a string, not null"},
        {"{\"classes\": [{\"name\": \"A\", \"properties\": {\"p\": \"list<int\"}}]}",
         "class A, properties.p, column 9: expected '>' after 'list<int'"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        phlat_world *world = NULL;
        assert_fails(phlat_world_parse(fixture_session, cases[i][0], strlen(cases[i][0]), &world),
                     PHLAT_ERR_SYNTAX, cases[i][1]);
        assert_null(world);
    }
}

static void files_of_version_1_open(void **state) {
    (void)state;
    static const char *const paths[] = {"tests/fixtures/v1/world.json",
                                        "tests/fixtures/v1/world.msgpack"};
    for (size_t i = 0; i < 2; i++) {
        phlat_world *world = NULL;
        text json = {0};
        assert_ok(phlat_world_load(fixture_session, paths[i], &world));
        assert_ok(world_write_json(fixture_session, world, &json));
        assert_string_equal(text_terminated(&json), every_key);
        text_free(&json);
        phlat_world_free(world);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_world_is_written_as_it_was_read),
        cmocka_unit_test(other_spellings),
        cmocka_unit_test(a_bad_world_names_the_place),
        cmocka_unit_test(files_of_version_1_open),
    };
    return cmocka_run_group_tests(tests, fixture_setup, fixture_teardown);
}
