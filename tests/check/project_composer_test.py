"""Composer's rules: where declarations are found, and which of several counts."""

import os

from check_harness import main
from project_harness import ComposerTest, declares


class Autoload(ComposerTest):
    def test_every_form(self) -> None:
        self.save("composer.json", {"autoload": {
            "psr-4": {"App\\": ["src/", "more"], "App\\Deep\\": "deep/", "": "fallback"},
            "psr-0": {"Old_": "old/", "Zero\\": "zero"},
            "classmap": ["addons/*/lib/", "odd.txt"], "files": ["boot.php"]},
            "autoload-dev": {"psr-4": {"Tests\\": "tests/"}}})
        files = {"App\\A": "src/A.php", "App\\Sub\\B": "more/Sub/B.php",
                 "Any\\C": "fallback/Any/C.php",
                 "App\\Deep\\D": "deep/D.php", "Old_Pear_E": "old/Old/Pear/E.php",
                 "Zero\\A_b\\F_G": "zero/Zero/A_b/F/G.php", "H": "addons/x/lib/other.inc",
                 "I": "odd.txt", "J": "boot.php", "Tests\\K": "tests/K.php",
                 "App\\Misplaced": "src/Sub/else.php"}
        for name, path in files.items():
            self.write(path, declares(name, path))
        self.write("src/Deep/D.php", declares("App\\Deep\\D", "the shorter prefix"))
        self.write("addons/x/other/L.php", declares("L", "no pattern matches"))
        self.assertEqual(self.origins(*files, "L"), [*files.values(), "mixed"])
        self.assertEqual(self.origins(*(name.swapcase() for name in files)), [*files.values()])

    def test_installed_json_of_both_versions_and_vendor_dir(self) -> None:
        self.save("composer.json", {"config": {"vendor-dir": "deps"}})
        self.write("deps/x/a/src/A.php", declares("X\\A", "a"))
        self.write("deps/x/t/X/T/B.php", declares("X\\T\\B", "target"))
        self.write("deps/x/a/stubs/A.php", declares("X\\A", "a stub"))
        self.write("deps/x/a/stubs/Z.php", declares("Z", "never loaded"))
        packages = [{"name": "x/a", "autoload": {"psr-4": {"X\\": "src"}}},
                    {"name": "x/t", "target-dir": "X/T", "autoload": {"psr-0": {"X\\T": ""}}}]
        for record in (packages, {"packages": packages}):
            self.save("deps/composer/installed.json", record)
            self.assertEqual(self.origins("X\\A", "X\\T\\B", "Z"), ["a", "target", "mixed"])
        self.assertEqual(self.check(".")["summary"]["files"], 1)

    def test_the_generated_class_map(self) -> None:
        self.save("composer.json", {})
        self.install({"x/a": {"classmap": [""]}})
        for path in ("vendor/x/a/A.php", "vendor/x/a/chosen.php"):
            self.write(path, declares("X\\A", path))
        self.write("web/B.php", declares("B", "web"))
        self.write("vendor/composer/autoload_classmap.php", r"""<?php
            $vendorDir = dirname(__DIR__);
            return array(
                'X\\A' => $vendorDir . '/x/a/chosen.php',
                'B' => $baseDir . '/web/B.php',
                'Gone' => $baseDir . '/Gone.php',
            );""")
        self.assertEqual(self.origins("x\\a", "B", "Gone"),
                         ["vendor/x/a/chosen.php", "web", "mixed"])

    def test_a_package_installed_outside_vendor(self) -> None:
        self.save("composer.json", {})
        self.write("web/core/lib/A.php", declares("Core\\A", "core"))
        self.install({"x/core": {"psr-4": {"Core\\": "lib"}}}, **{"install-path": "../../web/core"})
        self.assertEqual(self.origins("Core\\A"), ["core"])

    def test_what_composer_would_load_wins(self) -> None:
        self.save("composer.json", {"autoload": {
            "psr-4": {"X\\": "patches"}, "classmap": ["lib"],
            "exclude-from-classmap": ["/lib/Tests/", "**/*Double.php"]}})
        self.install({"x/a": {"psr-4": {"X\\": "src"}}, "x/map": {"classmap": ["."]}})
        for path, name in {"vendor/x/a/src/A.php": "X\\A", "patches/A.php": "X\\A",
                           "vendor/x/a/src/B.php": "X\\B", "_ide_helper.php": "X\\B",
                           "vendor/x/a/src/C.php": "X\\C", "vendor/x/map/C.php": "X\\C",
                           "lib/Tests/L.php": "L", "lib/a/LDouble.php": "L", "lib/z.php": "L",
                           "lib/TestsKept/M.php": "M"}.items():
            self.write(path, declares(name, path))
        for words in ((), (".",)):
            self.assertEqual(self.origins("X\\A", "X\\B", "X\\C", "L", "M", words=words),
                             ["patches/A.php", "vendor/x/a/src/B.php", "vendor/x/map/C.php",
                              "lib/z.php", "lib/TestsKept/M.php"])

    def test_functions_and_polyfills(self) -> None:
        guarded = "if (!function_exists('%s')) { function %s(): %s {} }"
        self.save("composer.json", {"autoload": {"files": ["helpers.php"], "classmap": ["lib"]}})
        self.install({"x/a": {"files": ["boot/first.php"]}})
        self.write("vendor/x/a/boot/first.php",
                   "<?php require dirname(__DIR__) . '/real.php';" + guarded % ("f", "f", "int"))
        self.write("vendor/x/a/real.php",
                   "<?php " + guarded % ("str_contains", "str_contains", "int"))
        self.write("helpers.php", "<?php " + guarded % ("f", "f", "string"))
        self.write("lib/more.php", "<?php namespace N; function &g(): float {} const A = 1, B = 2;")
        for words in ((), (".",)):
            self.assertEqual(self.types("f()", "g()", "B", "str_contains($a, $b)", words=words,
                                        before="namespace N;"), ["int", "float", "2", "bool"])
        self.assertEqual(self.types("str_contains()", words=("--php=7.4",)), ["int"])

    def test_what_no_autoloader_finds_in_a_psr_folder_still_exists(self) -> None:
        self.save("composer.json", {"autoload": {"psr-4": {"App\\": "src"}}})
        self.write("src/loose.php", "<?php define('A', 1); class Loose {} function f(int $a) {}")
        self.write("src/a.php", "<?php namespace App; echo A; new \\Loose;\nf([]);\necho B;")
        self.assertEqual(self.column("line", "src/a.php"), [2, 3])

    def test_class_alias(self) -> None:
        self.save("composer.json", {})
        self.install({"x/a": {"psr-4": {"X\\": ""}}})
        self.write("vendor/x/a/Now.php",
                   declares("X\\Now", "now") + "class_alias(Now::class, 'X\\Decoy');")
        self.write("vendor/x/a/Was.php", "<?php class_alias('X\\Now', 'X\\Was');")
        self.write("vendor/x/a/Decoy.php",
                   "<?php namespace X; if (false) { class Decoy extends Now {} }")
        self.write("vendor/x/a/Loop.php", "<?php class_alias('X\\Loop', 'X\\Loop');")
        self.assertEqual(self.types("new X\\Was", "new X\\Decoy", "X\\Loop::FROM"),
                         ["X\\Now", "X\\Now", "mixed"])

    def test_vendor_without_a_record(self) -> None:
        self.write("vendor/x/a/odd/name.php", declares("A", "a") + "function f(): int {}")
        self.write("vendor/tool/its-stubs/A.php", declares("A", "a stub"))
        self.save("vendor/x/b/composer.json", {"autoload": {"psr-4": {"B\\": "src"}}})
        self.write("vendor/x/b/src/B.php", declares("B\\B", "b"))
        self.write("vendor/x/c/C.php", declares("C", "one"))
        self.write("vendor/x/d/C.php", declares("C", "another"))
        self.assertEqual(self.types("A::FROM", "f()", "B\\B::FROM", "C::FROM", words=(".",)),
                         ["'a'", "int", "'b'", "mixed"])

    def test_only_what_is_named_is_read(self) -> None:
        self.save("composer.json", {"autoload": {"psr-4": {"App\\": "src"}}})
        self.install({"x/a": {"psr-4": {"X\\": ""}}})
        for path in ("src/Used.php", "src/Idle.php", "vendor/x/a/Idle.php"):
            self.write(path, declares(("App\\" if "src" in path else "X\\") + path[-8:-4], ""))
        self.write("src/a.php", "<?php namespace App; new Used(); echo strlen('a');")
        self.phlat("extract", "src/a.php", "-o", "log", "--world-out", "world.json", status=0)
        world = (self.root / "world.json").read_text()
        self.assertEqual(("Used" in world, "Idle" in world), (True, False))

    def test_the_same_on_any_number_of_threads(self) -> None:
        self.save("composer.json", {})
        self.install({"x/a": {"psr-4": {"X\\": ""}}})
        for i in range(40):
            self.write(f"vendor/x/a/C{i}.php",
                       f"<?php namespace X; class C{i} {{}} class D{i} {{}}")
            self.write(f"src/f{i}.php", f"<?php (new x\\c{i})->no(); new X\\D{39 - i};")
        one, eight = (self.check("--threads", count, "src") for count in "18")
        self.assertEqual((one, len(one["findings"])), (eight, 80))

    def test_no_output_replaces_what_is_read_late(self) -> None:
        self.save("composer.json", {})
        self.install({"x/a": {"psr-4": {"X\\": ""}}})
        self.write("notes.txt", "#!text\n" + declares("X\\A", "a"))
        (self.root / "vendor/x/a").mkdir(parents=True)
        os.symlink("../../../notes.txt", self.root / "vendor/x/a/A.php")
        self.write("a.php", "<?php new X\\A;")
        for path in ("notes.txt", "vendor/composer/installed.json"):
            before = (self.root / path).read_text()
            self.phlat("check", "a.php", "-o", path, status=2)
            self.assertEqual((self.root / path).read_text(), before)


class Packages(ComposerTest):
    def test_a_monorepo(self) -> None:
        self.save("composer.json", {"repositories": [{"type": "path", "url": "packages/*"}],
                                    "require": {"x/b": "*"}})
        self.install({"x/a": {"psr-4": {"X\\": ""}}})
        self.write("vendor/x/a/A.php", declares("X\\A", "library"))
        for name in "BC":
            self.save(f"packages/{name}/composer.json", {
                "name": f"x/{name}", "require": {"x/a": "*"},
                "autoload": {"psr-4": {f"{name}\\": "src"}}})
            self.write(f"packages/{name}/src/K.php", declares(f"{name}\\K", name))
        os.symlink("../../packages/B", self.root / "vendor/x/b")
        self.assertEqual(self.origins("X\\A", "C\\K", at="packages/B/src/u.php"), ["library", "C"])
        self.assertEqual(self.check()["summary"]["files"], 3)
        self.assertNotIn("not installed", self.phlat("check", status=0, folder="packages/B")[1])

    def test_missing_packages_are_said_once(self) -> None:
        self.save("composer.json", {"require": {"php": "*", "ext-json": "*",
                                                "x/a": "*", "x/b": "*"},
                                    "autoload": {"psr-4": {"App\\": "src"}}})
        self.write("src/a.php", "<?php namespace App;\nnew \\X\\A; helper();\nnew Typo;")
        self.assertEqual(self.phlat("check", status=1)[1].count("x/a, x/b, which are not"), 1)
        self.assertEqual(self.column("line"), [3])
        self.write("vendor/x/all/a.php", "")
        self.install({"x/all": {}}, replace={"x/a": "*"}, provide={"x/b": "*"})
        self.assertNotIn("not installed", self.phlat("check", status=1)[1])
        self.assertEqual(self.column("line"), [2, 2, 3])

    def test_php_version(self) -> None:
        firsts = ["str_contains", "array_is_list", "ini_parse_quantity", "json_validate",
                  "array_find", "array_first"]
        self.write("a.php", "<?php\n" + "".join(f"{name}(...$a);\n" for name in firsts))
        lacking = {"^7.4": 6, "^7.1 || ^8.0": 0, ">=7.4 <8.2": 4, ">= 7.4, <= 8.2": 3, "~8.1.0": 4,
                   "~8.1": 0, "8.0.*|8.3.*": 2, "7.4 - 8.1": 4, "^5.6": 6, "8.4.1": 1, "*": 0,
                   "^9": 0, "nonsense": 0, "7.*": 6}
        for constraint, count in lacking.items():
            self.save("composer.json", {"require": {"php": constraint}})
            self.assertEqual(self.column("rule").count("unknown-function"), count, constraint)
        self.save("composer.json", {"require": {"php": "^8"},
                                    "config": {"platform": {"php": "8.3.9"}}})
        self.assertEqual(self.column("rule").count("unknown-function"), 2)
        self.assertEqual(self.column("rule", "--php=8.4").count("unknown-function"), 1)

    def test_a_false_of_an_older_php_may_be_tested_for(self) -> None:
        self.write("a.php", """<?php
            function f(string $text): void {
                $span = DateInterval::createFromDateString($text);
                echo $span === false, !$span instanceof DateInterval;
                echo substr($text, 1) === false;
                echo trim($text) === false;
            }""")
        for constraint, count in {"^8.4": 4, "^8.1": 2, "^7.4 || ^8.0": 1}.items():
            self.save("composer.json", {"require": {"php": constraint}})
            self.assertEqual(self.column("rule").count("impossible-condition"), count, constraint)


if __name__ == "__main__":
    main()
