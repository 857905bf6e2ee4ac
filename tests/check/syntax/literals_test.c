/* The values of literals. */
#include "check/syntax/literals.h"
#include "check/syntax/tree_text.h"

#define SPACES_40 "                                        "

static void strings_have_the_bytes_that_php_gives_them(void **state) {
    (void)state;
    /* Each is code, and the values of its strings with a bar after each. */
    static const char *const EXAMPLES[][2] = {
        {"'a\\'\\\\\\n\"';", "a'\\\\n\"|"},
        {"b\"\\t\\e\\$\\\"\\'\\q\\x41\\x4g\\xg\\101\\18\\u{e9}\\u{1F600}\\u\";",
         "\t\033$\"\\'\\qA\004g\\xgA\0018\xC3\xA9\xF0\x9F\x98\x80\\u|"},
        {"\"a\\\"$b[b]\\n$b[-0]$b[0x1]\";", "a\"|b|\n|-0|0x1|"},
        {"`\\`\\\"`;", "`\\\"|"},
        {"<<<A\nA;", "|"},
        {"<<<A\n\n\nA;", "\n|"},
        {"<<<A\n  a\\\"\\n  b\n \n   c\\\n  AB\n  A;", "a\\\"\n  b\n\n c\\\nAB|"},
        {"<<<'A'\r\n\t\\n$a\r\n\t\tb\r\n\tA;", "\\n$a\r\n\tb|"},
        {"<<<A\n  a $b  c\n   d$e\n  A;", "a |  c\n d|"},
        {"<<<A\n" SPACES_40 " a{$b}\n" SPACES_40 "c\n" SPACES_40 "A;", " a|\nc|"}};
    for (size_t i = 0; i < COUNT_OF(EXAMPLES); i++) {
        syntax_tree tree = parse_php(with_tag(EXAMPLES[i][0]));
        text values = {0};
        for (const syntax *at = tree.root; at < next_sibling(tree.root); at++)
            if (at->kind == N_STRING)
                text_format(&values, "%s|",
                            name_text(fixture_session, string_literal(fixture_session, &tree, at)));
        assert_string_equal(text_terminated(&values), EXAMPLES[i][1]);
        text_free(&values);
    }
}

static ref string_of_length(int length, const char *start) {
    syntax_tree tree = parse_php(pool_format(fixture_session, &fixture_session->scratch,
                                             "<?php \"%s%*s\";", start, length - 1, ""));
    return string_literal(fixture_session, &tree, first_of_kind(&tree, N_STRING));
}

static void a_very_long_string_has_no_literal_type(void **state) {
    (void)state;
    assert_int_not_equal(string_of_length(LONGEST_STRING_LITERAL, "a"), 0);
    assert_int_not_equal(string_of_length(LONGEST_STRING_LITERAL, "\\n"), 0);
    assert_int_equal(string_of_length(LONGEST_STRING_LITERAL + 1, "a"), 0);
    assert_int_equal(string_of_length(LONGEST_STRING_LITERAL + 1, "\\n"), 0);
}

static ref number_in(const char *code, syntax_kind kind) {
    syntax_tree tree = parse_php(with_tag(code));
    return number_literal(fixture_session, &tree, first_of_kind(&tree, kind));
}

static void numbers_have_their_values_in_every_base(void **state) {
    (void)state;
    static const struct {
        const char *code;
        int64_t value;
    } INTS[] = {
        {"0;", 0},     {"1_000;", 1000}, {"0X1f;", 31},       {"0b1_1;", 3},
        {"0o17;", 15}, {"0_17;", 15},    {"\"$a[-5]\";", -5}, {"0x7FFFFFFFFFFFFFFF;", INT64_MAX}};
    static const struct {
        const char *code;
        double value;
    } FLOATS[] = {{".5;", 0.5},
                  {"09.5;", 9.5},
                  {"1_0e-1;", 1.0},
                  {"9223372036854775808;", 0x1p63},
                  {"0x10000000000000000;", 0x1p64},
                  {"02000000000000000000000;", 0x1p64}};
    for (size_t i = 0; i < COUNT_OF(INTS); i++)
        assert_int_equal(number_in(INTS[i].code, N_INT), make_int(fixture_session, INTS[i].value));
    for (size_t i = 0; i < COUNT_OF(FLOATS); i++)
        assert_int_equal(number_in(FLOATS[i].code, N_FLOAT),
                         make_float(fixture_session, FLOATS[i].value));
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(strings_have_the_bytes_that_php_gives_them),
                                       cmocka_unit_test(a_very_long_string_has_no_literal_type),
                                       cmocka_unit_test(numbers_have_their_values_in_every_base)};
    return cmocka_run_group_tests(tests, fixture_setup, fixture_teardown);
}
