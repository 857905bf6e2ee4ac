/* The trees of valid code. */
#include "check/syntax/read.h"
#include "check/syntax/tree_text.h"

/* The first node of this kind in the code has these children, operator and flags. */
typedef struct {
    const char *code;
    syntax_kind kind;
    const char *tree;
    syntax_operator op;
    unsigned flags;
} example;

static void check_examples(uint32_t php_version, const example *examples, size_t count) {
    for (const example *each = examples; each < examples + count; each++) {
        syntax_tree tree = parse_as(php_version, true, with_tag(each->code));
        if (tree.error_count > 0)
            fail_msg("%s: %s", each->code, tree.errors[0].message);
        const syntax *at = first_of_kind(&tree, each->kind);
        assert_tree(&tree, at, each->tree);
        if (at->op != each->op || at->flags != each->flags)
            fail_msg("%s: the operator is %d and the flags are %d", each->code, at->op, at->flags);
    }
}

static void operators_bind_as_in_php(void **state) {
    (void)state;
    static const example EXAMPLES[] = {
        {"1 + 2 * 3 - 4;", N_BINARY, "((1 (2 3)) 4)", OP_SUBTRACT},
        {"1 ** 2 ** 3;", N_BINARY, "(1 (2 3))", OP_POWER},
        {"1 ?? 2 ?? 3 || 4;", N_BINARY, "(1 (2 (3 4)))", OP_COALESCE},
        {"-1 ** 2;", N_UNARY, "((1 2))", OP_SUBTRACT},
        {"!$a instanceof B;", N_UNARY, "(($a B))", OP_NOT},
        {"1 . 2 + 3 << 4;", N_BINARY, "(1 ((2 3) 4))", OP_CONCAT},
        {"1 . 2 |> 3 < 4;", N_BINARY, "(((1 2) 3) 4)", OP_LESS},
        {"1 && $a = 2 && 3 and 4;", N_BINARY, "((1 ($a (2 3))) 4)", OP_AND},
        {"(int) $a = 1;", N_CAST, "(($a 1))", OP_TO_INT},
        {"(void) 1 + 2;", N_CAST, "((1 2))", OP_TO_VOID},
        {"clone $a = 1;", N_CLONE, "(($a 1))"},
        {"1 ?: 2 ? 3 : 4;", N_TERNARY, "((1 _ 2) 3 4)"},
        {"yield 1 => 2 + 3 or 4;", N_YIELD, "(1 (2 3))"},
        {"yield * 2;", N_YIELD, "(_ _)"},
        {"throw $a or $b;", N_THROW, "(($a $b))"},
        {"$a ?\?= 1;", N_UPDATE, "($a 1)", OP_COALESCE},
        {"$a = &$b[0];", N_BIND, "($a ($b 0))"},
        {"$a--;", N_STEP, "($a)", OP_SUBTRACT, IS_POSTFIX},
        {"(1 + 2);", N_BINARY, "(1 2)", OP_ADD, IS_PARENTHESISED}};
    check_examples(NEWEST_PHP_VERSION, EXAMPLES, COUNT_OF(EXAMPLES));
}

static void expressions_have_their_children_in_place(void **state) {
    (void)state;
    static const example EXAMPLES[] = {
        {"f(1, list: 2, ...$a);", N_CALL, "(f ((_ 1) (list 2) (_ ($a))))"},
        {"f(...);", N_ARGUMENTS, "(...)", OP_NONE, IS_CALLABLE},
        {"$a?->class();", N_METHOD_CALL, "($a class ())", OP_NONE, IS_NULLSAFE},
        {"A::$b();", N_STATIC_CALL, "(A $b ())"},
        {"A::{B};", N_CONSTANT, "B"},
        {"new $a->b(1);", N_NEW, "(($a b) ((_ 1)))"},
        {"new A()->b;", N_PROPERTY, "((A ()) b)"},
        {"new class(1) extends A {};", N_NEW, "((_ _ _ (A) _ {}) ((_ 1)))"},
        {"clone($a, []);", N_CALL, "(clone ((_ $a) (_ [])))"},
        {"clone($a)->b;", N_CLONE, "(($a b))"},
        {"clone(new class implements A, B {});", N_CLONE, "(((_ _ _ _ (A B) {}) _))"},
        {"list(, 1 => &$a, $b,) = 1;", N_ARRAY, "(_ (1 ($a)) (_ $b))", OP_NONE, IS_LIST_FORM},
        {"match (1) { 2, 3 => 4, default => 5 };", N_MATCH, "(1 ((2 3) 4) (_ 5))"},
        {"exit;", N_EXIT, "(_)"},
        {"\"a$b[c]{$d->e}${f}\";", N_INTERPOLATED, "(a ($b c) ($d e) f)"},
        {"\"$a[-1]\";", N_INT, "-1"},
        {"\"$a[01]\";", N_STRING, "01"},
        {"9223372036854775807;", N_INT, "9223372036854775807"},
        {"9223372036854775808;", N_FLOAT, "9223372036854775808"}};
    check_examples(NEWEST_PHP_VERSION, EXAMPLES, COUNT_OF(EXAMPLES));
}

static void statements_have_their_children_in_place(void **state) {
    (void)state;
    static const example EXAMPLES[] = {
        {"if (1); elseif (2); else if (3); else;", N_IF, "((1 ;) (2 ;) (3 ;) (_ ;))"},
        {"if (1): 2; else: 3; endif;", N_IF, "((1 ((2))) (_ ((3))))"},
        {"for (1, 2; 3; 4);", N_FOR, "((1 2) (3) (4) ;)"},
        {"foreach ($a as $k => &$v);", N_FOREACH, "($a $k ($v) ;)"},
        {"foreach ($a as [$b]);", N_FOREACH, "($a _ ((_ $b)) ;)"},
        {"switch (1) { case 2: 3; default: 4; }", N_SWITCH, "(1 (2 ((3))) (_ ((4))))"},
        {"try {} catch (A | B) {}", N_TRY, "({} (((A B) _ {})) _)"},
        {"declare(ticks=1);", N_DECLARE, "(((ticks 1)) _)"},
        {"use function A\\{b, c as d};", N_IMPORTS, "(A (b _) (c d))", OP_FUNCTION},
        {"use A\\{const B};", N_IMPORT, "(B _)", OP_CONST},
        {"?>\na<?= 1 ?>", N_BLOCK, "(?> a (1))"},
        {"__halt_compiler(); '", N_BLOCK, "(__halt_compiler();)"}};
    check_examples(NEWEST_PHP_VERSION, EXAMPLES, COUNT_OF(EXAMPLES));
}

static void declarations_have_their_children_in_place(void **state) {
    (void)state;
    static const example EXAMPLES[] = {
        {"#[X(1)] final class A extends B implements C {}", N_CLASS,
         "(((X ((_ 1)))) A _ (B) (C) {})", OP_NONE, IS_FINAL},
        {"enum A: int { case B = 1; }", N_ENUM, "(_ A int _ _ ((_ B 1)))"},
        {"class A { const int B = 1, C = 2; }", N_CONSTANTS, "(_ int ((B 1) (C 2)))"},
        {"class A { private(set) int $b { get => 1; } }", N_PROPERTIES,
         "(_ int (($b _)) ((_ get _ _ _ 1)))", OP_NONE, IS_PRIVATE_SET},
        {"class A { use B { B::c as private d; } }", N_TRAIT_ALIAS, "(B c d)", OP_NONE, IS_PRIVATE},
        {"function f(A&B &...$a) {}", N_PARAMETER, "(_ (A B) $a _ _)", OP_NONE,
         IS_BY_REFERENCE | IS_VARIADIC},
        {"function f(): (A&B)|null {}", N_TYPE, "((A B) null)", OP_BIT_OR},
        {"static function () use (&$a) {};", N_CLOSURE, "(_ _ () (($a)) _ {})", OP_NONE, IS_STATIC},
        {"function f() { fn () => yield; }", N_ARROW, "(_ _ () _ _ (_ _))", OP_NONE, IS_GENERATOR},
        {"function f() { fn () => yield; }", N_FUNCTION, "(_ f () _ _ (((_ _ () _ _ (_ _)))))"}};
    check_examples(NEWEST_PHP_VERSION, EXAMPLES, COUNT_OF(EXAMPLES));
}

static void old_syntax_needs_an_old_version(void **state) {
    (void)state;
    static const example EXAMPLES[] = {{"$a{0};", N_INDEX, "($a 0)"},
                                       {"(real) 1;", N_CAST, "(1)", OP_TO_FLOAT},
                                       {"match(1);", N_CALL, "(match ((_ 1)))"},
                                       {"class readonly {}", N_CLASS, "(_ readonly _ _ _ {})"},
                                       {"#[ a comment\n1 . 2 + 3;", N_BINARY, "((1 2) 3)", OP_ADD}};
    check_examples(OLDEST_PHP_VERSION, EXAMPLES, COUNT_OF(EXAMPLES));
    for (size_t i = 0; i < COUNT_OF(EXAMPLES); i++)
        assert_int_equal(parse_php(with_tag(EXAMPLES[i].code)).error_count, 1);
}

static void a_span_has_its_childrens_parentheses_but_not_its_own(void **state) {
    (void)state;
    syntax_tree tree = parse_php("<?php ( ($a) + (1) );");
    assert_true(slice_is(source_of(&tree, first_of_kind(&tree, N_BINARY)), "($a) + (1)"));
}

static void bodies_can_be_passed_over(void **state) {
    (void)state;
    syntax_tree tree = parse_as(NEWEST_PHP_VERSION, false,
                                "<?php function a() { \"{$b['}']}\"; '}'; /** } */ { A::class; } }"
                                "if (A::function()) { const_(); }");
    const syntax *body = child_at(tree.root + 1, FUNCTION_BODY);
    assert_int_equal(tree.error_count, 0);
    assert_int_equal(body->flags, IS_SKIPPED);
    assert_int_equal(body->size, 1);
    assert_int_equal(tree.comment_count, 1);
    assert_true(slice_starts(slice_from(tree.source, tree.comments->next), "{ A::class"));
    assert_tree(&tree, first_of_kind(&tree, N_CALL), "(const_ ())");
}

static void a_body_that_may_declare_or_yield_is_kept(void **state) {
    (void)state;
    static const char *const BODIES[] = {"yield 1;",
                                         "return new class { function b() { 1; } };",
                                         "function b() { 1; }",
                                         "DEFINE('A', 1);",
                                         "global $a;",
                                         "$GLOBALS['a'];",
                                         "\\class_alias(A::class, 'B');",
                                         "enum A {}",
                                         "interface A {}",
                                         "trait A {}"};
    for (size_t i = 0; i < COUNT_OF(BODIES); i++) {
        const char *code = pool_format(fixture_session, &fixture_session->scratch,
                                       "<?php function a() { %s }", BODIES[i]);
        assert_int_equal(parse_as(NEWEST_PHP_VERSION, false, code).root->size,
                         parse_php(code).root->size);
    }
}

static void a_body_is_parsed_later(void **state) {
    (void)state;
    syntax_tree tree = parse_as(NEWEST_PHP_VERSION, false,
                                "<?php function a($b) { return $b + 1; } function c() { 1 +; }");
    php_parser *parser = parser_new(fixture_session);
    arena *pool = &fixture_session->scratch;
    const syntax *first = parser_read_body(parser, &tree, child_at(tree.root, 0), pool);
    assert_tree(&tree, first, "(_ a ((_ _ $b _ _)) _ _ ((($b 1))))");
    assert_int_equal(first->flags, 0);
    assert_int_equal(parser_read_body(parser, &tree, child_at(tree.root, 1), pool)->flags,
                     IS_BROKEN);
    parser_free(parser);
}

static void a_docblock_may_stand_among_attributes_and_modifiers(void **state) {
    (void)state;
    static const example EXAMPLES[] = {
        {"/** no */ /** yes */ #[A] class B { /** no */ function f() {} }", N_CLASS},
        {"class A { #[B] /** yes */ public function f(/** no */ $a) {} }", N_METHOD},
        {"class A { public /** yes */ static int $a; }", N_PROPERTIES},
        {"class A { /** yes */ use B { /** no */ c as d; } }", N_TRAIT_USE},
        {"class A { public $a { /** yes */ get; } }", N_HOOK},
        {"enum A { /** yes */ case B; }", N_CASE},
        {"/** no */ function f(/** yes */ $a) {}", N_PARAMETER},
        {"/** no */ $f = /** yes */ static fn () => 1;", N_ARROW}};
    for (const example *each = EXAMPLES; each < EXAMPLES + COUNT_OF(EXAMPLES); each++) {
        syntax_tree tree = parse_php(with_tag(each->code));
        if (!slice_is(docblock_of(&tree, first_of_kind(&tree, each->kind)), "/** yes */"))
            fail_msg("%s", each->code);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(operators_bind_as_in_php),
        cmocka_unit_test(expressions_have_their_children_in_place),
        cmocka_unit_test(statements_have_their_children_in_place),
        cmocka_unit_test(declarations_have_their_children_in_place),
        cmocka_unit_test(old_syntax_needs_an_old_version),
        cmocka_unit_test(a_span_has_its_childrens_parentheses_but_not_its_own),
        cmocka_unit_test(bodies_can_be_passed_over),
        cmocka_unit_test(a_body_that_may_declare_or_yield_is_kept),
        cmocka_unit_test(a_body_is_parsed_later),
        cmocka_unit_test(a_docblock_may_stand_among_attributes_and_modifiers)};
    return cmocka_run_group_tests(tests, fixture_setup, fixture_teardown);
}
