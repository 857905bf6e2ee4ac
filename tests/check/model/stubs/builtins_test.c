/* Looking up PHP's own declarations. */
#include "check/model/stubs/builtins.h"
#include "check/syntax/parser.h"
#include "support/fixture.h"

static bool has(builtin_kind kind, const char *name, unsigned version) {
    return builtin_exists(kind, slice_of(name), version);
}

static bool says(builtin_kind kind, const char *name, unsigned version, const char *words) {
    text source = {0};
    assert_true(builtin_source(kind, slice_of(name), version, &source));
    bool found = strstr(text_terminated(&source), words) != NULL;
    text_free(&source);
    return found;
}

static void names_come_and_go_with_versions(void **state) {
    (void)state;
    assert_true(has(BUILTIN_FUNCTION, "each", 70400));
    assert_false(has(BUILTIN_FUNCTION, "each", 80000));
    assert_false(has(BUILTIN_FUNCTION, "array_find", 80300));
    assert_true(has(BUILTIN_FUNCTION, "array_find", 80400));
    assert_false(has(BUILTIN_CLASS, "PgSql\\Result", 80000));
    assert_true(has(BUILTIN_CLASS, "PgSql\\Result", 80500));
    assert_false(says(BUILTIN_CLASS, "DateTime", 80300, "createFromTimestamp"));
    assert_true(says(BUILTIN_CLASS, "DateTime", 80400, "createFromTimestamp"));
    assert_true(says(BUILTIN_CONSTANT, "E_ALL", 80300, "const E_ALL = 32767;"));
    assert_true(says(BUILTIN_CONSTANT, "E_ALL", 80400, "const E_ALL = 30719;"));
}

static void only_constants_mind_case(void **state) {
    (void)state;
    assert_true(says(BUILTIN_FUNCTION, "STRLEN", 80200, "function strlen(string $string): int {}"));
    assert_true(
        says(BUILTIN_CLASS, "random\\ENGINE", 80200, "namespace Random;\ninterface Engine"));
    assert_true(has(BUILTIN_CONSTANT, "DOM\\SYNTAX_ERR", 80400));
    assert_false(has(BUILTIN_CONSTANT, "php_eol", 80400));
}

static void other_names_are_not_found(void **state) {
    (void)state;
    const char *names[] = {"", "strle", "strlen\t-", "\\strlen", "Exception::getCode", "\xff", "!"};
    text source = {0};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        for (builtin_kind kind = BUILTIN_CLASS; kind <= BUILTIN_CONSTANT; kind++)
            assert_false(builtin_source(kind, slice_of(names[i]), 80500, &source));
    assert_int_equal(source.length, 0);
}

static void handles_were_resources(void **state) {
    (void)state;
    assert_true(says(BUILTIN_FUNCTION, "curl_init", 70400, "@return resource|false"));
    assert_true(says(BUILTIN_FUNCTION, "curl_init", 80000, "): \\CurlHandle|false {}"));
    assert_true(says(BUILTIN_FUNCTION, "ftp_close", 80000, "@param resource $ftp"));
}

static void a_tag_for_one_version_outranks_the_rest(void **state) {
    (void)state;
    assert_true(says(BUILTIN_FUNCTION, "array_combine", 70400, "@return array<V>|false"));
    assert_false(says(BUILTIN_FUNCTION, "array_combine", 70400, "non-empty-array"));
    assert_true(says(BUILTIN_CONSTANT, "PHP_INT_SIZE", 80500,
                     "/**\n * @var 4|8\n */\nconst PHP_INT_SIZE = UNKNOWN;"));
}

typedef struct {
    builtin_kind kind;
    unsigned version;
    size_t count;
    php_parser *parser;
} listing;

static void find_listed(void *user, slice name) {
    listing *list = user;
    assert_true(builtin_exists(list->kind, name, list->version));
    text source = {0};
    arena pool = {0};
    assert_true(builtin_source(list->kind, name, list->version, &source));
    syntax_tree tree = {.source = slice_of(text_terminated(&source))};
    parser_read(list->parser, &tree, READ_ALL, &pool);
    if (tree.error_count > 0 || tree.root->size == 1)
        fail_msg("for PHP %u, this does not parse: %s", list->version, tree.source.at);
    arena_free(&pool);
    text_free(&source);
    list->count++;
}

static void every_listed_name_is_found_and_parses(void **state) {
    (void)state;
    phlat_store *store = phlat_store_new();
    phlat_session *s = phlat_session_new(store);
    php_parser *parser = parser_new(s);
    const unsigned versions[] = {70400, 80000, 80100, 80200, 80300, 80400, 80500};
    for (size_t i = 0; i < COUNT_OF(versions); i++) {
        for (builtin_kind kind = BUILTIN_CLASS; kind <= BUILTIN_CONSTANT; kind++) {
            listing list = {kind, versions[i], 0, parser};
            builtin_names(kind, versions[i], find_listed, &list);
            assert_true(list.count > (kind == BUILTIN_CLASS ? 200 : 2000));
        }
    }
    parser_free(parser);
    phlat_session_free(s);
    phlat_store_free(store);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(names_come_and_go_with_versions),
        cmocka_unit_test(only_constants_mind_case),
        cmocka_unit_test(other_names_are_not_found),
        cmocka_unit_test(handles_were_resources),
        cmocka_unit_test(a_tag_for_one_version_outranks_the_rest),
        cmocka_unit_test(every_listed_name_is_found_and_parses),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
