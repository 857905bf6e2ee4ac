"""Where a library does more than its docblocks say, tried on outlines of the real ones."""

from check_harness import main
from project_harness import FrameworkTest


class Libraries(FrameworkTest):
    def test_laravels_guards_take_any_value(self) -> None:
        self.library("laravel/framework", """<?php class A { function a() {} }
            /** @return never */ function abort() { throw new Exception; }
            /** @param bool $boolean */ function abort_if($boolean) { if ($boolean) { abort(); } }
            /** @param bool $boolean */
            function abort_unless($boolean) { if (!$boolean) { abort(); } }
            function throw_if($condition): object|bool|null {}
            function throw_unless($condition): object|bool|null {}""")
        self.assertEqual(self.lines_reported(
            "function a(?A $a, ?A $b) { abort_unless($a); $a->a(); abort_if(!$b); $b->a(); }",
            "function b(?A $a, ?A $b) { throw_unless($a); $a->a(); throw_if(!$b); $b->a(); }",
            "function c(?A $a, bool $b) { throw_unless($a || $b); $a->a(); }"), [3])

    def test_a_conditional_callback_knows_its_condition(self) -> None:
        self.library("laravel/framework", r"""<?php namespace Illuminate\Support\Traits;
            trait Conditionable { function when($value, $callback, $default = null) {} }""")
        self.assertEqual(self.lines_reported(
            "class A { use Illuminate\\Support\\Traits\\Conditionable; function a() {} }",
            "function f(A $q, ?A $a) { $q->when($a !== null, fn () => $a->a());",
            "$q->when($a, function () use ($a) { $a->a(); },",
            "fn () => $a->a());", "g($a); } function g(A $a) {}"), [4, 5])

    def test_a_cast_column_takes_other_values(self) -> None:
        self.library("laravel/framework", r"""<?php namespace Illuminate\Database\Eloquent;
            class Model { function __get($name) {} function __set($name, $value) {} }""")
        self.assertEqual(self.lines_reported(
            "/** @property DateTime $at", "@property int $size */",
            "class A extends Illuminate\\Database\\Eloquent\\Model {}",
            "function f(A $a) { $a->at = '2001-01-01';", "$a->size = []; }"), [5])

    def test_a_mutator_takes_other_values(self) -> None:
        self.library("laravel/framework", r"""<?php namespace Illuminate\Database\Eloquent;
            class Model { function __get($name) {} function __set($name, $value) {} }""")
        self.assertEqual(self.lines_reported(
            "/** @property int $post_kind", "@property int $size */",
            "class A extends Illuminate\\Database\\Eloquent\\Model {",
            "function setPostKindAttribute($kind) {} }",
            "function f(A $a) { $a->post_kind = 'note';", "$a->size = 'big'; }"), [6])

    def test_a_cast_to_a_scalar_takes_other_values(self) -> None:
        self.library("laravel/framework", r"""<?php namespace Illuminate\Database\Eloquent;
            class Model { function __get($name) {} function __set($name, $value) {} }""")
        for casts in ("protected $casts = ['shown' => 'bool'];",
                      "protected function casts() { return ['shown' => 'bool']; }"):
            self.assertEqual(self.lines_reported(
                "/** @property bool $shown", "@property bool $show */",
                "class A extends Illuminate\\Database\\Eloquent\\Model { " + casts + " }",
                "function f(A $a) { $a->shown = 0;", "$a->show = 0; }"), [5])

    def test_an_unknown_value_that_is_countable_may_be_indexed(self) -> None:
        body = "{ return is_countable($a) ? $a[0] : 0; }"
        self.assertEqual(self.lines_reported(
            "function a($a) " + body, "function b(array|Countable|null $a) " + body,
            "function c($a) " + body.replace("$a", "$a['k']")), [2])

    def test_what_is_the_same_as_an_object_is_not_null(self) -> None:
        self.library("phpunit/phpunit", "<?php class T { static function assertSame($a, $b) {} }")
        self.assertEqual(self.lines_reported(
            "function a(?Error $a, Error $b) { T::assertSame($a, $b); echo $a->getCode(); }",
            "function b(?Error $a, ?Error $b) { T::assertSame($a, $b); echo $a->getCode(); }"), [2])

    def test_generated_tags_of_a_model_are_hints(self) -> None:
        self.library("laravel/framework", r"""<?php
            namespace Illuminate\Database\Query { class Builder { function whereIn($a, $b) {} } }
            namespace Illuminate\Database\Eloquent {
                class Model { function __call($a, $b) {} } }""")
        self.assertEqual(self.lines_reported(
            "/** @method Query|A whereIn(string $column, string $values)",
            "@method int size(int $unit) */"
            "class A extends Illuminate\\Database\\Eloquent\\Model {}",
            "class Query {} function f(A $a): Query { return $a->whereIn('id', [1]); }",
            "function g(A $a) { $a->size([]); }"), [4])

    def test_a_collection_is_filtered_by_truth(self) -> None:
        self.library("laravel/framework", r"""<?php namespace Illuminate\Support;
            /** @template TKey
             *  @template TValue */
            class Collection { /** @param (callable(TValue, TKey): bool)|null $callback */
                               function filter($callback = null) {} }""")
        self.assertEqual(self.lines_reported(
            "/** @param Illuminate\\Support\\Collection<int, string> $all */ function f($all) {",
            "$all->filter(fn (string $a) => [$a]);", "$all->filter(fn (array $a) => true); }"), [3])

    def test_helpers_that_wrap_a_value(self) -> None:
        self.library("laravel/framework", r"""<?php
            namespace Illuminate\Support { class Stringable { function __toString() {} }
                /** @template TKey
                 *  @template TValue */ class Collection {} }
            namespace { /** @return object */ function str($string = null) {}
                /** @param iterable|null $value */ function collect($value = []) {} }""")
        self.assertEqual(self.types("collect(['a' => new Post])", "str('a')",
                                    before="class Post {}"),
                         ["Illuminate\\Support\\Collection<string, Post>",
                          "Illuminate\\Support\\Stringable"])
        self.assertEqual(self.lines_reported("collect('a'); echo strlen(str('a'));",
                                             "collect(STDIN);"), [2])

    def test_templates_and_an_editors_files_are_passed_over(self) -> None:
        self.write("_ide_helper.php", "<?php continue;")
        self.write(".phpstorm.meta.php", "<?php continue;")
        self.write("views/a.blade.php", "@foreach ($all as $a) <?php continue; ?> @endforeach")
        self.write("views/b.php", "<?php continue;")
        self.assertEqual(self.column("file", "."), ["views/b.php"])

    def test_a_header_with_a_default(self) -> None:
        self.library("symfony/http-foundation", r"""<?php
            namespace Symfony\Component\HttpFoundation;
            class HeaderBag { function get(string $key, ?string $default = null): ?string {} }""")
        self.assertEqual(self.lines_reported(
            "function a(string $a) {}"
            "function f(Symfony\\Component\\HttpFoundation\\HeaderBag $b) {",
            "a($b->get('a', 'b'));", "a($b->get('a'));", "a($b->get('a', null)); }"), [3, 4])

    def test_doctrines_collections_can_be_matched(self) -> None:
        self.library("doctrine/orm", r"""<?php namespace Doctrine\Common\Collections;
            interface Collection {} interface Selectable { function matching(); }""")
        self.assertEqual(self.lines_reported(
            "function f(Doctrine\\Common\\Collections\\Collection $all) { $all->matching();",
            "$all->matches(); }"), [2])

    def test_a_test_is_set_up_first(self) -> None:
        self.library("phpunit/phpunit", "<?php namespace PHPUnit\\Framework; class TestCase {}")
        body = ("{ private ?Exception $a = null; function setUp() { $this->a = new Exception; }"
                " function test() { echo $this->a->getCode(); } }")
        self.assertEqual(self.lines_reported(
            "class A extends PHPUnit\\Framework\\TestCase " + body, "class B " + body), [2])

    def test_pest_binds_a_test_to_a_class_that_is_configured(self) -> None:
        self.library("pestphp/pest", """<?php class TestCase {}
            /** @param-closure-this TestCase $closure */ function it($description, $closure) {}
            /** @param-closure-this TestCase $closure */ function own($closure) {}""")
        self.assertEqual(self.lines_reported("it('a', function () { $this->get(); });",
                                             "own(function () { $this->get(); });"), [2])

    def test_an_ancestor_that_is_not_installed_may_assert(self) -> None:
        self.assertEqual(self.lines_reported(
            "class A extends Gone {",
            "function a(?Exception $e) { $this->assertNotNull($e); $e->getCode(); }",
            "function b(?Exception $e, $other) { $other->log($e); $e->getCode(); } }"), [1, 3])

    def test_a_closure_may_ask_for_the_model_that_it_gets(self) -> None:
        self.library("laravel/framework", r"""<?php namespace Illuminate\Database\Eloquent;
            class Model {} class Plain {}
            /** @param \Closure(Model): mixed $then */ function made($then) {}
            /** @param \Closure(Plain): mixed $then */ function other($then) {}""")
        self.assertEqual(self.lines_reported(
            "use Illuminate\\Database\\Eloquent as E;",
            "class A extends E\\Model {} class B extends E\\Plain {} E\\made(fn (A $a) => 1);",
            "E\\made(fn (int $a) => 1);", "E\\other(fn (B $b) => 1);"), [3, 4])

    def test_a_librarys_docblock_alone_gives_only_a_warning(self) -> None:
        self.library("x/other", """<?php /** @param string $a */ function loose($a) {}
                                         /** @param string $a */ function firm(string $a) {}""")
        self.write("a.php", "<?php /** @param string $a */ function own($a) {}\n"
                            "loose([]);\nfirm([]);\nown([]);")
        self.assertEqual(self.column("severity", "a.php"), ["warning", "error", "error"])

    def test_a_method_named_as_its_class_is_a_constructor_before_php_8(self) -> None:
        for version, lines in (("7.4", []), ("8.0", [2])):
            self.write("composer.json", '{"config": {"platform": {"php": "' + version + '"}}}')
            self.assertEqual(self.lines_reported("class Map { function Map($a) {} }",
                                                 "new Map(1);"), lines)

    def test_a_stub_replaces_a_tag(self) -> None:
        self.library("fakerphp/faker", """<?php namespace Faker;
            /** @method array words($nb = 3, $asText = false) */ class Generator {}""")
        self.assertEqual(self.lines_reported(
            "function f(Faker\\Generator $faker) { echo strlen($faker->words(2, true));",
            "echo $faker->words(2)->length;", "$faker->sentences(); }"), [2, 3])

    def test_names_that_a_framework_makes_as_it_boots(self) -> None:
        self.assertEqual(self.lines_reported(
            "use function Symfony\\Component\\DependencyInjection\\Loader\\Configurator\\service;",
            "function f(Symfony\\Config\\TwigConfig $twig) { service('a'); Facades\\App\\A::b(); }",
            "new Symfony\\Gone;"), [3])

    def test_the_aliases_in_phpstans_settings_are_no_classes(self) -> None:
        self.write("phpstan.neon", "parameters:\r\n\ttypeAliases:\r\n\t\t# Rows\r\n\r\n"
                                   "\t\tRow: 'array{id: int}'\r\n\tpaths:\r\n\t\tCell: src\r\n")
        self.assertEqual(self.lines_reported(
            "/** @param Row $a */ function f($a) {}", "/** @param Cell $a */ function g($a) {}",
            "new Row;"), [2, 3])


if __name__ == "__main__":
    main()
