/* What the parser says of broken code, what it keeps of it, and its cap on depth. */
#include "check/syntax/tree_text.h"

static void an_error_has_its_place_and_says_what_was_expected(void **state) {
    (void)state;
    /* Each is code, the source from the error on, and the message. */
    static const char *const EXAMPLES[][3] = {
        {"f() g();", "g();", "expected \";\", but found \"g\""},
        {"1 +;", ";", "expected an expression, but found \";\""},
        {"f(1 'a');", "'a');", "expected \",\" or \")\", but found a string"},
        {"[1 2];", "2];", "expected \",\" or \"]\", but found \"2\""},
        {"1 = 2;", "= 2;", "expected \";\", but found \"=\""},
        {"++1;", "1;", "expected a variable, but found \"1\""},
        {"1 < 2 < 3;", "< 3;",
         "expected parentheses around one of two comparisons in a row, but found \"<\""},
        {"}", "}", "expected a statement, but found \"}\""},
        {"\nif (1) {\n", "",
         "expected \"}\" to close the \"{\" of line 2, but found the end of the file"},
        {"class A { f() {} }", "f() {} }",
         "expected a method, a property or a constant, but found \"f\""},
        {"class A { static static $a; }", "static $a; }", "expected \"static\" only once"},
        {"class A { public private $a; }", "private $a; }",
         "expected one visibility, but found \"private\" as well"},
        {"class A { static const B = 1; }", "static const B = 1; }",
         "expected no \"static\" on a constant"},
        {"final abstract class A {}", "abstract class A {}",
         "expected \"abstract\" or \"final\", but found both"},
        {"089;", "089;", "expected digits from 0 to 7, since a number that starts with 0 is octal"},
        {"\"a\\u{110000}\";", "\\u{110000}\";",
         "expected a hexadecimal code point up to 10FFFF in \"\\u{...}\""},
        {"<<<A\n  a\n b\n  A;", "b\n  A;",
         "expected this line to be indented as far as the heredoc's end"},
        {"<<<A\n\ta\n A;", "\ta\n A;",
         "expected tabs or spaces to indent a heredoc, but found both"},
        {"<<<A\na", "",
         "expected the label that closes the heredoc, but found the end of the file"},
        {"<<<A\n$a\n A;", "$a\n A;",
         "expected this line to be indented as far as the heredoc's end"},
        {"\"\\u{$\nfunction e(){", "\\u{$\nfunction e(){",
         "expected a hexadecimal code point up to 10FFFF in \"\\u{...}\""},
        {"'a;", "'a;", "expected a quote to close this string"},
        {"/* a", "/* a", "expected \"*/\" to close this comment"},
        {"\001", "\001", "expected code, but found a control character"},
        {"\n<<<<<<< a\n=======\n>>>>>>> b\n", "<<<<<<< a\n=======\n>>>>>>> b\n",
         "an unresolved merge conflict; keep one side and remove the markers"}};
    for (size_t i = 0; i < COUNT_OF(EXAMPLES); i++) {
        syntax_tree tree = parse_php(with_tag(EXAMPLES[i][0]));
        if (tree.error_count != 1)
            fail_msg("%s: %u errors", EXAMPLES[i][0], tree.error_count);
        assert_string_equal(tree.source.at + tree.errors[0].start, EXAMPLES[i][1]);
        assert_string_equal(tree.errors[0].message + strlen("syntax error: "), EXAMPLES[i][2]);
        assert_false(tree.errors[0].is_limit);
        assert_true(tree.root->flags & IS_BROKEN);
    }
}

static void parsing_goes_on_at_the_next_statement_or_member(void **state) {
    (void)state;
    static const struct {
        const char *code;
        unsigned errors;
        const char *tree;
    } EXAMPLES[] = {
        {"\n1 +;\n2;\n3 +;\n4 +;", 3, "(<1 +;> (2) <3 +;> <4 +;>)"},
        {"\n$a = 1\n$b;", 1, "(<$a = 1> ($b))"},
        {"if (1 +) { 2; } else { 3; } 4;", 1, "(<if (1 +) { 2; } else { 3; }> (4))"},
        {"for (+; 1; 2) 3; 4;", 1, "(<for (+; 1; 2) 3;> (4))"},
        {"{ 1 + } 2;", 1, "((<1 +>) (2))"},
        {"while (+): 1; endwhile; 2;", 1, "(<while (+): 1;> <endwhile;> (2))"},
        {"class A { const = 1; case B; }", 1, "((_ A _ _ _ (<const = 1;> (_ B _))))"},
        {"class A { case B;", 1, "((_ A _ _ _ ((_ B _) <>)))"},
        /* A method lacks its `}`, and then one lacks a `{`. */
        {"class A { function f() { 1; public $b; }", 1,
         "((_ A _ _ _ ((_ f () _ _ ((1) <>)) (_ _ (($b _)) _))))"},
        {"class A { function f() { if (1) 2; } 3; } case B; }", 1,
         "((_ A _ _ _ ((_ f () _ _ (((1 (2))))) <3; }> (_ B _))))"},
        {"\n<<<<<<< a\n{ 1;\n=======\n{ 2;\n>>>>>>> b\n}\n<<<<<<< c\n=======\n>>>>>>> d\n", 2,
         "(<<<<<<<< a> ((1) <=======\n{ 2;\n>>>>>>> b>) <<<<<<<< c> <=======\n>>>>>>> d>)"}};
    for (size_t i = 0; i < COUNT_OF(EXAMPLES); i++) {
        syntax_tree tree = parse_php(with_tag(EXAMPLES[i].code));
        assert_tree(&tree, tree.root, EXAMPLES[i].tree);
        assert_int_equal(tree.error_count, EXAMPLES[i].errors);
    }
}

/* The code between `1;` and `2;`, with its second and fourth piece repeated. */
static syntax_tree parse_repeated(const char *const pieces[5], int count) {
    text code = {0};
    text_add(&code, "<?php 1; ");
    for (int piece = 0; piece < 5; piece++)
        for (int i = 0; i < (piece % 2 ? count : 1); i++)
            text_add(&code, pieces[piece]);
    text_add(&code, " 2;");
    const char *kept = pool_copy(fixture_session, &fixture_session->scratch, text_terminated(&code),
                                 code.length + 1);
    text_free(&code);
    return parse_php(kept);
}

static void deep_code_is_a_limit_and_costs_only_its_statement(void **state) {
    (void)state;
    static const char *const EXAMPLES[][5] = {{"", "(", "1", ")", ";"},
                                              {"", "[&", "$a", "][0]", ";"},
                                              {"", "list(", "$a", ")", "= 1;"},
                                              {"", "$", "$a", "", ";"},
                                              {"", "", "$a", "->b()", ";"},
                                              {"", "", "1", " . 1", ";"},
                                              {"", "{", "", "}", ""},
                                              {"", "if (1) ", ";", "", ""},
                                              {"", "clone(", "$a", ")", ";"},
                                              {"", "new class(", "", ") {}", ";"},
                                              {"function f(", "$a { set(", "", "); }", ") {}"}};
    for (size_t i = 0; i < COUNT_OF(EXAMPLES); i++) {
        assert_int_equal(parse_repeated(EXAMPLES[i], 900).error_count, 0);
        syntax_tree tree = parse_repeated(EXAMPLES[i], 20000);
        assert_int_equal(tree.error_count, 1);
        assert_true(tree.errors[0].is_limit);
        assert_true(child_at(tree.root, 1)->flags & IS_BROKEN);
        assert_tree(&tree, child_at(tree.root, 2), "(2)");
    }
}

static void strings_nest_only_so_far(void **state) {
    (void)state;
    syntax_tree tree = parse_repeated((const char *[]){"", "\"{$a[", "1", "]}\"", ";"}, 20000);
    assert_int_equal(tree.error_count, 1);
    assert_true(tree.errors[0].is_limit);
}

static void a_chain_of_branches_is_not_deep(void **state) {
    (void)state;
    syntax_tree tree =
        parse_repeated((const char *[]){"if (1);", "elseif (1);", "", "else if (1);", ""}, 20000);
    assert_int_equal(tree.error_count, 0);
    assert_int_equal(child_count(first_of_kind(&tree, N_IF)), 40001);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_error_has_its_place_and_says_what_was_expected),
        cmocka_unit_test(parsing_goes_on_at_the_next_statement_or_member),
        cmocka_unit_test(deep_code_is_a_limit_and_costs_only_its_statement),
        cmocka_unit_test(strings_nest_only_so_far),
        cmocka_unit_test(a_chain_of_branches_is_not_deep)};
    return cmocka_run_group_tests(tests, fixture_setup, fixture_teardown);
}
