"""A project's settings, its stubs, and files of settings as people save them."""

import json
import subprocess

from check_harness import PHLAT, main
from project_harness import ComposerTest, declares

FAULT = "<?php\nstrlen([]);\n"


class Settings(ComposerTest):
    def setUp(self) -> None:
        super().setUp()
        for path in ("src/a.php", "src/old/b.php", "tests/c.php"):
            self.write(path, FAULT)

    def test_no_path_given(self) -> None:
        self.assertEqual(len(self.column("file")), 3)
        self.save("composer.json", {"autoload": {"psr-4": {"App\\": "src/"}, "classmap": ["gone"]}})
        for folder in (".", "tests", "src/old"):
            self.assertEqual(self.column("file", folder=folder), ["src/a.php", "src/old/b.php"])

    def test_both_places_and_flags_outrank_them(self) -> None:
        self.save("composer.json", {"extra": {"phlat": {"paths": "tests"}}})
        self.assertEqual(self.column("file"), ["tests/c.php"])
        self.save(".phlat.json", {"paths": ["src"], "exclude": ["src\\old"]})
        self.assertEqual(self.column("file"), ["src/a.php"])
        self.assertEqual(self.column("file", ".", folder="src"), ["src/a.php"])
        self.assertEqual(self.column("file", "--exclude=a.php"), ["src/old/b.php"])
        self.assertEqual(self.column("file", "--paths=tests"), ["tests/c.php"])
        self.save(".phlat.json", {"disable": ["argument-type"]})
        self.assertEqual(self.column("file"), [])
        self.assertEqual(len(self.column("file", "--enable=contracts")), 3)

    def test_the_baseline(self) -> None:
        self.save(".phlat.json", {"baseline": "known.json"})
        self.phlat("check", "--update-baseline", status=0)
        self.phlat("check", "b.php", status=0, folder="src/old")
        for path in ("known.json", ".phlat.json"):
            self.phlat("check", "-o", path, status=2)

    def test_what_is_wrong_is_named_with_its_place(self) -> None:
        for text, said in {'{\n "path": []}': '2:2: "path" is not a setting; did you mean "paths"?',
                           '{"php": 8.1}': '1:2: "php" needs a string in quotes',
                           '{"php": "5.6"}': '1:9: "php" needs a version',
                           '{"paths": [1]}': '1:2: "paths" needs a string or a list of strings',
                           '{"stubs": ["no"]}': "1:12: no: no such file or folder",
                           '{"enable": "tipo"}': ' "enable": ', "[1]": "1:1: expected an object",
                           "": "1:1: ", "{}\n}": "2:1: "}.items():
            self.write(".phlat.json", text)
            self.assertIn(f".phlat.json:{said}", self.phlat("check", status=2)[1])

    def test_an_unreadable_file_prunes_no_baseline(self) -> None:
        self.save("composer.json", {})
        self.phlat("check", "--baseline=b.json", "--update-baseline", status=0)
        before = (self.root / "b.json").read_text()
        self.write("src/a.php", "<?php")
        for path in ("vendor/composer/installed.json", "composer.json", ".phlat.json"):
            self.write(path, '{\r\n"a": [],\r\n}')
            said = self.phlat("check", "--baseline=b.json", "--prune-baseline", status=2)[1]
            self.assertRegex(said, f" {path}:[23]:\\d+: ")
            self.assertEqual((self.root / "b.json").read_text(), before)

    def test_encodings(self) -> None:
        self.write("deps/x/a/A.php", declares("X\\A", "a"))
        self.write("l\u00efb/B.php", declares("B", "b"))
        files = {"composer.json": {"config": {"vendor-dir": "deps"}},
                 ".phlat.json": {"include": "l\u00efb"},
                 "deps/composer/installed.json": [{"name": "x/a", "autoload": {"classmap": [""]}}]}
        for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"):
            for path, content in files.items():
                text = json.dumps(content, indent=1, ensure_ascii=False).replace("\n", "\r\n")
                self.write(path, text.encode(encoding))
            self.assertEqual(self.origins("X\\A", "B"), ["a", "b"], encoding)

    def test_other_endings(self) -> None:
        self.write("src/x.module", FAULT + "function hook(): int { return 1; }")
        self.write("src/notes.install", "Run make.")
        self.assertIn("the PHP in src/x.module was not checked; "
                      "to check it, add --extensions module",
                      self.phlat("check", status=1)[1])
        self.assertEqual(self.types("hook()", words=("src",)), ["int"])
        self.assertIn("src/x.module", self.column("file", "--extensions=install, .module"))

    def test_an_editors_buffer(self) -> None:
        self.save("composer.json", {"autoload": {"psr-4": {"App\\": "src"}}})
        self.write("src/Cart.php", "<?php namespace App; class Cart { function old() {} }")
        self.write("src/Item.php", "<?php namespace App; class Item { function cart(): Cart {} }")
        buffer = b"<?php namespace App;\nclass Cart {}\n(new Item)->cart()->old();"
        for path, status in (("src/Cart.php", 1), ("src/new/Unsaved.php", 0)):
            ran = subprocess.run([PHLAT, "check", "--stdin-path", path, "-"], input=buffer,
                                 cwd=self.root, capture_output=True)
            self.assertEqual(ran.returncode, status, ran.stderr)
            self.assertEqual(b"| (new Item)->cart()->old();" in ran.stdout, bool(status))
        self.assertIn("--stdin-path FILE", self.phlat("check", "-", status=2)[1])


class Stubs(ComposerTest):
    def test_docblocks_are_overridden(self) -> None:
        self.write("lib/a.php", """<?php namespace Lib;
            trait Counts { function count() {} }
            /** @method int magic() */
            class Box { use Counts; public $size; function __construct($item) {} function get() {}
                        /** @return int */ function kept($a) {} function __call($a, $b) {} }
            class Ints extends Box {}
            /** @return string */ function make(): ?object {}""")
        self.write("stubs/a.stub", """<?php namespace Lib { use ArrayObject as Imported;
            trait Counts { /** @return positive-int */ function count(); }
            /** @template T
             *  @property float $ratio */
            class Box { /** @var 1|2 */ public $size;
                        /** @param T $item */ function __construct($item) {}
                        /** @return T */ function get() {}
                        /** @param int $a */ function kept($a) {} }
            /** @extends Box<int> */ class Ints {}
            /** @return Imported<int, int> */ function make() {}
            function only_here(): bool {} }
            namespace { /** @return 'stub' */ function getcwd() {} }""")
        self.assertEqual(
            self.types("(new Box(new \\stdClass))->get()", "$i->get()", "$i->size", "$i->ratio",
                       "$i->count()", "$i->kept(1)", "$i->magic()", "make()", "only_here()",
                       "getcwd()", before="namespace Lib; $i = new Ints(1);",
                       words=("--include=lib", "--stubs=stubs")),
            ["stdClass", "int", "1|2", "float", "int<1, max>", "int", "int",
             "ArrayObject<int, int>|null", "bool", "'stub'"])

    def test_checked_code_can_have_a_stub_which_is_not_checked(self) -> None:
        self.write("a.php", "<?php function f($a) {}\nf([]);")
        self.write("stubs/f.php", "<?php /** @param int $a */ function f($a): int {} strlen([]);")
        self.save(".phlat.json", {"stubs": "stubs"})
        self.assertEqual((self.column("file"), self.column("line")), (["a.php"], [2]))


if __name__ == "__main__":
    main()
