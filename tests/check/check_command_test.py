"""Which findings `phlat check` shows, its exit status, and `phlat extract`."""

import json

from check_harness import CART, ProjectTest, main


class Selection(ProjectTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("src/Cart.php", CART)

    def test_exit_status_follows_fail_on(self) -> None:
        self.phlat("check", "src", status=1)
        self.phlat("check", "--fail-on", "never", "src", status=0)
        self.write("src/Cart.php", CART.replace("add([1]);", ""))
        self.phlat("check", "src", status=0)
        self.phlat("check", "--fail-on", "warning", "src", status=1)

    def test_least_severity(self) -> None:
        self.assertEqual(self.column("line", "--min-severity=warning", "src"), [5, 6])
        self.assertEqual(self.check("--min-severity=error", "src")["summary"]["less_severe"], 2)

    def test_rules_are_chosen_by_name_by_group_and_all_at_once(self) -> None:
        self.write("src/Cart.php", "<?php function f(int $x): int { f([]); return []; }")
        self.write("src/Broken.php", "<?php function (")
        argument, result = ["argument-type"], ["return-type"]
        neither: list[str] = []
        for words, left in (("--disable return-type", argument),
                            ("--disable return-type,argument-type", neither),
                            ("--disable return-type --disable argument-type", neither),
                            ("--disable all,reading", neither),
                            ("--disable contracts --enable return-type", result),
                            ("--enable return-type --disable contracts", result),
                            ("--enable contracts --disable all", argument + result),
                            ("--disable return-type --enable return-type", argument + result)):
            self.assertEqual(self.column("rule", *words.split(), "src"), ["syntax"] + left, words)
        self.phlat("types", "--enable=all", "--fail-on=note", "src", status=0)
        self.phlat("extract", "--disable=logic", "-o", "log", "src", status=0)

    def test_types_shows_the_integer_that_digits_become_in_a_collection(self) -> None:
        self.write("keys.php", """<?php function f(string $name) {
            $all = new ArrayObject(['a' => 1]);
            $all->offsetSet($name, 2);
            foreach ($all as $key => $n) return $key; }""")
        last = self.phlat("types", "keys.php", status=0)[0].splitlines()[-1]
        self.assertEqual(json.loads(last)["type"], "int|string")

    def test_what_cannot_run_says_why(self) -> None:
        self.write("docs/notes.txt", "")
        for words, cause in ((["nowhere"], "nowhere: cannot open: No such file"),
                             (["docs"], "no PHP files in docs"),
                             (["--format=xml", "src"], "--format needs one of text|"),
                             (["--enable=logic,retrun_type", "src"], "did you mean 'return-type'"),
                             (["--disable=zzz", "src"], "--disable: 'zzz' is no rule or group"),
                             (["--disable=syntax", "src"], "'syntax' cannot be disabled"),
                             (["--root=docs", "src"], "is not under the root"),
                             (["--update-baseline", "src"], "needs --baseline FILE"),
                             (["--report=nowhere/r.html", "src"], "nowhere/r.html"),
                             (["-o", "/dev/full", "src"], "No space left")):
            self.assertIn(cause, self.phlat("check", *words, status=2)[1])

    def test_paths_are_relative_however_they_are_typed(self) -> None:
        for typed in (".", "./src/", "src//Cart.php", "../project/src", str(self.root / "src")):
            self.assertEqual(self.column("file", typed), ["src/Cart.php"] * 3, typed)
        self.assertEqual(self.column("file", "src", "src/Cart.php"), ["src/Cart.php"] * 3)
        self.assertEqual(self.column("file", "--root=..", "src")[0], "project/src/Cart.php")

    def test_from_elsewhere_the_root_is_the_project(self) -> None:
        self.write("composer.json", "{}")
        (self.root / "docs").mkdir()
        self.assertEqual(self.column("file", "../src", folder="docs")[0], "src/Cart.php")
        output, said = self.phlat("check", "../src", status=1, folder="docs")
        self.assertIn("| add([1]);", output)
        self.assertIn(f"Paths are relative to {self.root}\n", said)

    def test_excluded_files_still_declare(self) -> None:
        names = ["lib/old/A.php", "old/B.php", "older/CTest.php"]
        for name in names:
            self.write(name, "<?php add([]);")
        matches: dict[str, list[int]] = {
            "old": [0, 1], "old/": [0, 1], "./old": [1], "/old": [1], "lib/old": [0], "ol": [],
            "**/old/*.php": [0, 1], "*Test.php": [2], "lib/**": [0], str(self.root / "older"): [2]}
        for pattern, gone in matches.items():
            self.assertEqual(self.column("file", "--exclude=src", "--exclude", pattern, "."),
                             [name for i, name in enumerate(names) if i not in gone], pattern)

    def test_a_syntax_error_is_an_error_and_the_rest_is_checked(self) -> None:
        self.write("src/Broken.php", "<?php\nfunction (((\n")
        self.assertEqual(self.column("severity", "src"), ["error", "error", "warning", "note"])

    def test_findings_are_the_same_on_any_number_of_threads(self) -> None:
        for number in range(40):
            self.write(f"src/F{number}.php", f"<?php\nadd(['k{number}' => {number}]);\n" +
                       f"add(rand() ? null : {number});\n" * 50)
        one, two, eight = (self.check("--threads", count, "src") for count in "128")
        self.assertEqual(len(one["findings"]), 3 + 40 * 51)
        self.assertTrue(one == two == eight)


class Extract(ProjectTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("src/Cart.php", CART + "interface A {}\nclass B implements A {}\n"
                                          "function make(): A { return new B(); }\n")

    def test_run_gives_the_report_that_check_gives(self) -> None:
        self.phlat("check", "--report", "check.json", "src", status=1)
        expected = json.loads((self.root / "check.json").read_text())
        self.assertIn("src/Cart.php:5", json.dumps(expected))
        for name in ("world.json", "world.msgpack", None):
            self.phlat("extract", "src", "-o", "log", *(["--world-out", name] if name else []),
                       status=0)
            self.phlat("run", "--report", "run.json", "log", *(["--world", name] if name else []),
                       status=0)
            self.assertEqual(json.loads((self.root / "run.json").read_text()), expected, name)

    def test_each_verdict_of_the_report_is_a_severity_of_the_check(self) -> None:
        take = "function take{0}(string $s, int $i): void {{}}\n"
        self.write("story/weak.php", "<?php\n" + take.format(1) + "function f(?string $s): void {\n"
                   "take1(1, 2);\ntake1($s, 2);\ntake1([], 2);\n"
                   "take1([], 2); // phlat-ignore\nsqrt(strlen('' . $s));\n}\n")
        self.write("story/strict.php", "<?php declare(strict_types=1);\n" + take.format(2)
                   + "take2('a', '1');\n")
        self.phlat("extract", "story", "-o", "log", status=0)
        self.phlat("run", "log", "--report=run.json", status=0)
        pairs = json.loads((self.root / "run.json").read_text())["pairs"]
        found = json.loads(self.phlat("check", "--format=json", "story", status=1)[0])["findings"]
        for verdict, severity, count in [("holds_by_coercion", "note", 2),
                                         ("may_fail", "warning", 1), ("always_fails", "error", 2)]:
            places = sorted(at for pair in pairs[verdict] for at in pair["at"])
            self.assertEqual(len(places), count, verdict)
            self.assertEqual(places, [f"{one['file']}:{one['line']}"
                                      for one in found if one["severity"] == severity])

    def test_the_world_and_the_log(self) -> None:
        self.phlat("extract", "src", "--world-out", "world.json", "-o", "log", status=0)
        classes = json.loads((self.root / "world.json").read_text())["classes"]
        self.assertEqual([each["parents"] for each in classes if each["name"] == "B"], [["A"]])
        queries = map(json.loads, self.phlat("dump", "log", status=0)[0].splitlines())
        self.assertIn(("B", "A", "src/Cart.php:11"), [(q["a"], q["b"], q["at"]) for q in queries])

    def test_unread_code_is_named(self) -> None:
        self.write("src/Broken.php", "<?php\nfunction (((\n")
        self.assertIn("src/Broken.php:2: note: ",
                      self.phlat("extract", "src", "-o", "log", status=0)[1])

    def test_the_log_must_be_named(self) -> None:
        self.assertIn("needs -o LOG", self.phlat("extract", "src", status=2)[1])


if __name__ == "__main__":
    main()
