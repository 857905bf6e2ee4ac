"""What is read late, or read again, gives the same findings as if it had been kept."""

from check_harness import main
from project_harness import FrameworkTest


class LateReading(FrameworkTest):
    def test_a_librarys_body_is_read_with_its_comments(self) -> None:
        self.library("a/b", """<?php
            function plain() { return 'a'; }
            function hinted($given) { /** @var 5 $kept */ $kept = $given; return $kept; }
            function broken() { return 1 +; }
            function declaring() { define('MADE', 1); return 2; }""")
        self.assertEqual(self.types("plain()", "hinted($any)", "broken()", "declaring()"),
                         ["'a'", "5", "mixed", "2"])
        self.assertEqual(self.lines_reported("echo MADE;", "echo UNMADE;"), [2])

    def autoloaded(self, **classes: str) -> None:
        self.save("composer.json", {"autoload": {"classmap": ["app"]}})
        for name, source in classes.items():
            self.write(f"vendor/a/b/{name}.php", f"<?php namespace L; {source}")
        self.install({"a/b": {"psr-4": {"L\\": ""}}})

    def test_a_librarys_method_is_read_when_it_is_named(self) -> None:
        self.autoloaded(A="""/** @method 1 told() \n * @psalm-method 2 told() */ class A {
            /** @return 3 */ #[B(';')] final public function plain($a = '){' /* } */) {}
            public function broken(int 4) {}
            public function wrongInside(): string { return 1 +; }
            public static function last(): int { return "{$a}"; } }""")
        self.assertEqual(
            self.types("$a->TOLD()", "$a->Plain()", "$a->broken(1, 2)", "$a->wrongInside()",
                       "L\\A::last()", before="$a = new L\\A;"),
            ["2", "3", "mixed", "string", "int"])
        self.write("a.php", "<?php (new L\\A)->plainn();")
        self.assertIn("did you mean plain()", self.column("message", "a.php")[0])

    def test_a_librarys_class_has_the_methods_of_its_traits(self) -> None:
        self.autoloaded(
            Inner="""trait Inner { /** @return 1 */ public function deep() {}
                /** @return 2 */ public function replaced() {}
                public function me(): self { return $this; } }""",
            Outer="""trait Outer { use Inner; /** @return 3 */ public function replaced() {}
                abstract public function owed(); /** @return 4 */ public function both() {} }""",
            Other="""trait Other { /** @return 5 */ public function owed() {}
                /** @return 6 */ public function both() {} }""",
            A="""final class A {
                use Outer, Other { Other::both insteadof Outer; Outer::both as first; } }""")
        calls = [f"$a->{name}()" for name in ("deep", "replaced", "me", "owed", "both", "first")]
        self.assertEqual(self.types(*calls, before="$a = new L\\A;"),
                         ["1", "3", "L\\A", "5", "6", "4"])
        self.assertEqual(self.lines_reported(
            "class Own { use L\\Outer, L\\Other { L\\Other::both insteadof L\\Outer; } }",
            "strlen((new Own)->deep()[0]());",
            "/** @param has-method<'deep'> $a */ function takes($a) {} takes(new L\\A);",
            "/** @param has-method<'high'> $a */ function wants($a) {} wants(new L\\A);"), [2, 4])

    def test_a_librarys_interface_must_be_implemented(self) -> None:
        self.autoloaded(Face="interface Face { public function a(): int; }")
        self.assertEqual(self.lines_reported(
            "class Good implements L\\Face { function a(): int { return 1; } }",
            "class Lacking implements L\\Face {}",
            "class Wrong implements L\\Face { function a(): string { return ''; } }"), [2, 3])

    def test_a_librarys_guards_are_followed(self) -> None:
        self.autoloaded(A="""final class A { public ?int $id = null;
            public static function need(?int $a): void { if ($a === null) { throw new \\Error; } }
            /** @phpstan-assert int $a */ public static function told($a): void {}
            public static function relay(?int $a): void { self::told($a); }
            public static function stop(): never { exit; }
            public static function fail(): void { if (rand()) { self::stop(); } else { exit; } }
            public function save(): void { $this->id = 1; } }""")
        for guard in ("L\\A::need($n);", "L\\A::relay($n);", "if ($n === null) L\\A::fail();",
                      "$a = new L\\A; $a->save(); $n = $a->id;"):
            with self.subTest(guard):
                self.assertIn(self.types("$n", before=f"$n = rand() ? rand() : null; {guard}")[0],
                              ("int", "int<0, max>", "int<0, 2147483647>", "1"))

    def test_generated_folders_are_checked_only_if_named(self) -> None:
        self.save("composer.json", {})
        made = ["bootstrap/cache/a.php", "storage/framework/views/a.php", "var/cache/dev/a.php"]
        own = ["bootstrap/app.php", "src/storage/a.php", "src/var/cache/a.php", "var/a.php"]
        for path in made + own:
            self.write(path, "<?php strlen([]);")
        self.assertEqual(self.column("file", "."), sorted(own + made[:2]))
        self.write("artisan", "")
        self.assertEqual(self.column("file", "."), own)
        self.assertEqual(self.column("file", "var"), ["var/a.php"])
        self.assertEqual(self.column("file", "storage", "var/cache"), made[1:])

    def test_a_large_file_that_declares_nothing_is_checked(self) -> None:
        rows = [f"'key {number}' => 'value {number}'," for number in range(1000)]
        self.assertEqual(self.lines_reported("return [", *rows, "'last' => strlen([])];"), [1002])

    def test_a_table_of_data_is_passed_over_only_if_nothing_is_wrong_with_it(self) -> None:
        sound = "'a' => [1, -2.5, \"b\", 'it\\'s'], /* c */ 7 => array('a' => NULL), // d"
        self.assertEqual(self.lines_reported("return [", sound, "];"), [])
        for fault in ("'a' => 1", '"a" => 1', "'7' => 1", "07 => 1", "7.0 => 1", '"\\x61" => 1',
                      "'b' => [1, 0 => 2]", "'b' => ['c' => 1, 'c' => 2]", "'b' => UNKNOWN",
                      "'b' => 08", "'b' => 1 2", "[] => 1", "'b' => \"\\u{}\""):
            with self.subTest(fault):
                self.assertEqual(self.lines_reported("return [", sound, fault, "];"), [3])
        self.assertEqual(self.lines_reported("return [1];", "echo 1;"), [2])
        self.assertEqual(self.lines_reported("$a = function (): int {", "return [1]; };"), [2])

    def test_a_class_is_found_in_a_file_that_is_spelled_otherwise(self) -> None:
        self.autoloaded(lower="class Lower { const FROM = 'a'; }",
                        A="class A { const FROM = 'b'; }")
        self.assertEqual(self.origins("L\\Lower", "L\\a"), ["a", "b"])


if __name__ == "__main__":
    main()
