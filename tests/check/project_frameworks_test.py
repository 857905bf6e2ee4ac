"""The stubs for frameworks, tried on libraries that have only the outlines of the real ones."""

from check_harness import main
from project_harness import FrameworkTest

LARAVEL = r"""<?php
namespace Illuminate\Database\Query { class Builder { public array $orders;
    /** @return $this */ function orderBy($column) {} /** @return int */ function count() {} } }
namespace Illuminate\Database\Eloquent {
    trait Fetches { /** @return object|null */ function first() {} }
    /** TEMPLATE
     *  @mixin \Illuminate\Database\Query\Builder */
    class Builder { use Fetches; /** @return $this */ function where() {} GET_MODEL
                    function __call($name, $given) {} }
    class Model { static function query() {} function newEloquentBuilder() {}
                  function __get($name) {} function __call($name, $given) {}
                  static function __callStatic($name, $given) {} } }
namespace Illuminate\Database\Eloquent\Relations {
    /** @template T
     *  @mixin \Illuminate\Database\Eloquent\Builder<T> */
    class Relation { /** @return T|null */ function getResults() {}
                     /** @return T */ function getRelated() {} function __call($name, $given) {} } }
namespace Illuminate\Support\Traits { trait Macroable { static function macro($name, $macro) {} } }
namespace Illuminate\Support\Facades { class Facade {}
    /** @method static int|array get(string $key) */ class Cache extends Facade {} }
namespace Illuminate\Contracts\Auth { interface Guard {} }
namespace { function app($abstract = null) {} /** @return array|string */ function trans() {} }
"""

MODELS = r"""<?php use Illuminate\Database\Eloquent\{Builder, Model, Relations\Relation};
class Post extends Model { function scopeSince(Builder $query, int $year): void {}
    /** @return Relation<Post> */ function parent(): Relation {} }
class Odd extends Model { function newEloquentBuilder() {} }
"""


class Frameworks(FrameworkTest):
    def laravel(self, generic: bool = False, **more: object) -> None:
        template, result = ("@template TModel", "/** @return TModel */") if generic else ("", "")
        self.library("laravel/framework", LARAVEL.replace("TEMPLATE", template).replace(
            "GET_MODEL", result + " function getModel() {}"), **more)
        self.write("app/models.php", MODELS)

    def test_eloquent_passes_calls_on(self) -> None:
        builder = "Illuminate\\Database\\Eloquent\\Builder<Post>"
        relation = "Illuminate\\Database\\Eloquent\\Relations\\Relation<Post>"
        expected = {"Post::where()->orderBy('a')": builder, "Post::orderBy('a')": builder,
                    "Post::count()": "int", "Post::since(1)->since(2)": builder,
                    "$post->parent()->where()->orderBy('a')->since(1)": relation,
                    "$post->parent": "Post|null", "$post->orders": "mixed",
                    "Post::query()->someMacro()": "mixed", "Odd::where()": "mixed"}
        for generic in (False, True):
            self.laravel(generic)
            self.assertEqual(self.types(*expected, before="$post = new Post;"),
                             list(expected.values()))
            self.assertEqual(self.types("Post::where()->first()"),
                             ["object|null" if generic else "Post|null"])

    def test_a_scope_has_its_arguments_checked(self) -> None:
        self.laravel()
        self.assertEqual(self.lines_reported("Post::since(1);", "Post::since([]);",
                                             "Post::query()->since();"), [2, 3])

    def test_static_in_a_scope_is_not_the_builder(self) -> None:
        self.laravel()
        self.assertEqual(self.lines_reported(
            "class Page extends Post { /** @param static $page */",
            "function scopeAfter($query, $page) {} }", "Page::query()->after(new Page);"), [])

    def test_facades_helpers_and_contracts(self) -> None:
        aliases = {"Blog": "Illuminate\\Support\\Facades\\Cache"}
        self.laravel(extra={"laravel": {"aliases": aliases}})
        self.write("config/app.php", "<?php return ['aliases' => [\n'Own' => Imported::class,\n]];")
        self.assertEqual(self.types("app(Post::class)", "app('db')"), ["Post", "mixed"])
        self.assertEqual(self.lines_reported(
            "strlen(trans()); abs(Cache::get('a')); abs(Blog::get('a')); Own::any();",
            "function f(Illuminate\\Contracts\\Auth\\Guard $guard) { $guard->login(); }",
            "abs(Cache::get([]));", "Other::any();"), [3, 4])

    def test_services_by_name(self) -> None:
        self.library("laravel/framework", r"""<?php
            namespace Illuminate\Contracts\Container {
                interface Container { function make($abstract); function singleton($a, $b); } }
            namespace Illuminate\Container {
                abstract class Container implements \Illuminate\Contracts\Container\Container {
                    function offsetGet($key) {} } }
            namespace Illuminate\Filesystem { class Filesystem { function get(string $path) {} } }
            namespace { function app($abstract = null) {} class Cart { function add(int $n) {} } }
            """)
        lines = ("app('files')->get('a'); app('files')->macro(); app('other')->get([]);",
                 "app('files')->get([]);",
                 "function f(Illuminate\\Contracts\\Container\\Container $c) {",
                 "$c->make('files')->get([]);",
                 "$c->singleton('a', fn ($app) => $app['files']->get([]));",
                 "$c[Cart::class]->add([]);",
                 "$c->make('shop.cart')->add([]); }")
        self.assertEqual(self.lines_reported(*lines), [2, 4, 5, 6])
        self.write("services.stub", "<?php Phlat\\service(Cart::class, 'shop.cart');")
        self.save(".phlat.json", {"stubs": ["services.stub"]})
        self.assertEqual(self.lines_reported(*lines), [2, 4, 5, 6, 7])

    def test_a_setting_is_of_the_kind_of_its_default(self) -> None:
        self.library("laravel/framework", r"""<?php
            namespace Illuminate\Contracts\Config {
                interface Repository { function get($key, $default = null); } }
            namespace { function config($key = null, $default = null) {} }
            """)
        self.assertEqual(self.lines_reported(
            "count(config('a', [])); count(config('b')); strlen(config('c', null));",
            "strlen(config('a', []));",
            "function f(Illuminate\\Contracts\\Config\\Repository $c) { count($c->get('a', 5)); }"),
            [2, 3])

    def test_a_commands_input_is_scalars(self) -> None:
        self.library("symfony/console", r"""<?php
            namespace Symfony\Component\Console\Input {
                interface InputInterface { function getOption(string $name): mixed; } }
            """)
        self.assertEqual(self.lines_reported(
            "function f(Symfony\\Component\\Console\\Input\\InputInterface $input) {",
            "count($input->getOption('tags')); strlen($input->getOption('name'));",
            "date_format($input->getOption('since'), 'Y'); }"), [3])

    def test_a_macro_is_bound_to_its_class(self) -> None:
        self.laravel()
        self.assertEqual(self.lines_reported(
            "class Bag { use Illuminate\\Support\\Traits\\Macroable; function size() {} }",
            "class Provider { function boot() { Bag::macro('a', function () { $this->size();",
            "$this->boot(); }); } }"), [3])

    def test_stubs_are_chosen_by_what_is_installed(self) -> None:
        self.library("x/other", "<?php /** @return array|string */ function trans() {}")
        self.assertEqual(self.lines_reported("strlen(trans());", "Cache::get();"), [1, 2])

    def test_a_librarys_own_contradiction_is_not_the_projects(self) -> None:
        self.library("x/other", """<?php class Base { /** @return bool */ function f() {} }
                                         trait Soft { /** @return int */ function f() {} }""")
        self.assertEqual(self.lines_reported(
            "class A extends Base { use Soft; }", "// /** @var Gone $a */", "$a = 1;",
            "class B extends Base { /** @return int */ function f() { return 1; } }"), [4])

    def test_safe_functions_are_phps_own_without_the_failure(self) -> None:
        self.library("thecodingmachine/safe", """<?php namespace Safe;
            /** @return string|array */ function preg_replace($pattern, $with, $subject) {}""")
        self.assertEqual(self.lines_reported("strlen(Safe\\preg_replace('/a/', '', 'b'));",
                                             "strlen(Safe\\preg_replace('/a/', '', ['b']));"), [2])

    def test_mocks(self) -> None:
        self.library("phpunit/phpunit", "<?php namespace PHPUnit\\Framework\\MockObject;"
                                        "interface MockObject { function expects(); }")
        self.assertEqual(self.lines_reported(
            "use PHPUnit\\Framework\\MockObject\\MockObject; class A { function a() {} }",
            "function f(A|MockObject $mock): A { $mock->expects(); $mock->a(); return $mock; }",
            "function g(A&MockObject $mock) { $mock->typo(); }"), [3])

    def test_symfony(self) -> None:
        self.library("symfony/config", r"""<?php
            namespace Symfony\Component\DependencyInjection {
                interface ContainerInterface { function get(string $id): ?object; } }
            namespace Symfony\Component\Form { interface FormInterface {} }
            namespace Symfony\Component\Config\Definition\Builder {
                interface NodeParentInterface {}
                class NodeDefinition { function end(): ?NodeParentInterface {} } }""")
        self.assertEqual(self.lines_reported(
            "use Symfony\\Component as C; class A { function a(int $a) {} }",
            "function f(C\\Config\\Definition\\Builder\\NodeDefinition $n) { $n->end()->end(); }",
            "/** @param C\\Form\\FormInterface<A> $form */ function g($form) {}",
            "function h(C\\DependencyInjection\\ContainerInterface $c) { $c->get(A::class)->a(1);",
            "$c->get('id')->any(); $c->get(A::class)->a([]); }"), [5])

    def test_arguments_decide_what_a_request_gives(self) -> None:
        self.library("symfony/http-foundation", r"""<?php
            namespace Symfony\Component\HttpFoundation;
            class Request { /** @return string|resource */
                            function getContent(bool $asResource = false) {} }""")
        self.assertEqual(self.lines_reported(
            "function a(string $a) {} function f(Symfony\\Component\\HttpFoundation\\Request $r) {",
            "a($r->getContent());", "a($r->getContent(true)); }"), [3])

    def test_the_class_of_laravels_dates_is_configured(self) -> None:
        self.library("laravel/framework", """<?php interface Moment {}
            class Date implements Moment {}
            function now(): Moment {} function today(): Moment {}""")
        self.assertEqual(self.lines_reported(
            "function a(Date $a) {} a(now()); a(today());",
            "function b(array $b) {} b(now());"), [2])

    def test_eager_loading_takes_a_callback_for_any_relation(self) -> None:
        self.library("laravel/framework", r"""<?php namespace Illuminate\Database\Eloquent;
            class Link {} class Many extends Link {}
            class Builder { /** @param array<\Closure(Link): mixed>|string $relations */
                            function with($relations, $callback = null) {} }""")
        self.assertEqual(self.lines_reported(
            "use Illuminate\\Database\\Eloquent\\{Builder, Many}; function f(Builder $query) {",
            "$query->with(['a' => function (Many $many) {}]);", "$query->with($query); }"), [3])

    def test_a_raw_expression_gives_what_it_was_given(self) -> None:
        self.library("laravel/framework", r"""<?php namespace Illuminate\Database\Query;
            class Expression { /** @return string|int|float */ function getValue() {} }""")
        self.assertEqual(self.lines_reported(
            "declare(strict_types=1); function f(Illuminate\\Database\\Query\\Expression $raw) {",
            "strlen($raw->getValue());", "count($raw->getValue()); }"), [3])

    def test_the_globals_of_wordpress(self) -> None:
        self.write("wp-includes/version.php", "<?php class wpdb { function flush(int $a) {} }")
        self.write("a.php", "<?php function f() { global $wpdb; $wpdb->flush([]); }")
        self.assertEqual(self.column("rule", "."), ["argument-type"])
        self.write("a.php", "<?php function wp_die() { $GLOBALS['handler'](); }"
                            "function f(?wpdb $db) { if (!$db) { wp_die(); } $db->flush(1); }")
        self.assertEqual(self.column("rule", "."), [])


if __name__ == "__main__":
    main()
