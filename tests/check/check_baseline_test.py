"""Baselines: what they hide, what they prune, and how they are read."""

import json
from pathlib import Path

from check_harness import CART, ProjectTest, main

WITH = ("--baseline", "baseline.json")


class Baseline(ProjectTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("src/Cart.php", CART)
        self.write("lib/Old.php", "<?php\nstrlen([]);\n")
        self.phlat("check", *WITH, "--update-baseline", ".", status=0)
        self.saved = self.text()

    def text(self) -> str:
        return (self.root / "baseline.json").read_text()

    def files(self) -> list[str]:
        return [entry["file"] for entry in json.loads(self.text())["entries"]]

    def test_it_hides_what_it_lists(self) -> None:
        self.assertEqual(self.files(), ["lib/Old.php"] + ["src/Cart.php"] * 3)
        output, said = self.phlat("check", *WITH, ".", status=0)
        self.assertEqual(output, "")
        self.assertIn("4 in the baseline", said)

    def test_it_survives_moved_lines_and_a_moved_project(self) -> None:
        self.write("src/Cart.php", CART.replace("\n", "\r\n\r\n\t"))
        self.root = self.root.rename(self.root.with_name("moved"))
        self.assertEqual(self.column("line", *WITH, "."), [])
        self.phlat("check", *WITH, "--update-baseline", ".", status=0)
        self.assertEqual(self.text(), self.saved)

    def test_it_survives_an_edit_of_the_line(self) -> None:
        self.write("src/Cart.php", CART.replace("add([1]);", "add([1]); // later"))
        self.assertEqual(self.column("line", *WITH, "."), [])

    def test_of_two_like_findings_the_new_one_is_shown(self) -> None:
        self.write("src/Cart.php", CART.replace("    add([1]);", "    @add([1]);\n    add([1]);"))
        self.assertEqual(self.column("line", *WITH, "."), [5])

    def test_another_fault_in_the_same_place_is_shown(self) -> None:
        self.write("src/Cart.php", CART.replace("add([1]);", "add(null);"))
        self.assertEqual(self.column("line", *WITH, "."), [5])

    def test_pruning_removes_the_fixed_and_adds_nothing(self) -> None:
        self.write("src/Cart.php", CART.replace("add($maybe);", ""))
        (self.root / "lib/Old.php").rename(self.root / "lib/New.php")
        self.assertIn("2 fixed in baseline.json", self.phlat("check", *WITH, ".", status=1)[1])
        self.assertEqual(self.text(), self.saved)
        self.assertEqual(self.column("file", *WITH, "--prune-baseline", "."), ["lib/New.php"])
        self.assertEqual(self.files(), ["src/Cart.php"] * 2)

    def test_what_was_not_looked_at_is_not_pruned(self) -> None:
        for words in (["src"], ["--exclude=lib", "."], ["--min-severity=error", "."],
                      ["--disable=argument-type", "."]):
            self.phlat("check", *WITH, "--update-baseline", *words, status=0)
            self.assertEqual(self.text(), self.saved, words)
        self.write("lib/Old.php", "<?php\nstrlen([;\n")
        self.phlat("check", *WITH, "--prune-baseline", ".", status=1)
        self.assertEqual(self.text(), self.saved)

    def test_it_is_read_as_people_save_it(self) -> None:
        windows = self.saved.replace("\n", "\r\n")
        indented = json.dumps(json.loads(self.saved) | {"note": 1}, indent=2)
        for content in (windows.encode("utf-8-sig"), windows.encode("utf-16"),
                        ("\ufeff" + windows).encode("utf-16-be"), f"\n{indented}".encode()):
            self.write("baseline.json", content)
            self.assertEqual(self.check(*WITH, ".")["summary"]["baselined"], 4)
        self.write("baseline.json", "\n")
        self.assertEqual(len(self.column("line", *WITH, ".")), 4)

    def test_a_bad_one_is_named_and_left_alone(self) -> None:
        lines = self.saved.count("\n")
        for saved, cause in ((self.saved.replace("[\n", "[\n<<<<<<< HEAD\n"), "line 2, column 1: "),
                             (self.saved + "x", f"line {lines + 1}, column 1: expected the end"),
                             (self.saved.replace('"rule"', '"role"'), "entry 1: expected a string"),
                             (self.saved.replace('"rules"', '"roles"'), "expected a list for"),
                             (self.saved.replace('"syntax"', "1"), "rule "),
                             ('{"phlat_baseline": 3}', "a baseline of version 3 needs a later"),
                             ('{"require": {}}', "not a baseline")):
            self.write("baseline.json", saved)
            said = self.phlat("check", *WITH, "--update-baseline", ".", status=2)[1]
            self.assertIn("baseline.json: " + cause, said)
            self.assertEqual(self.text(), saved)

    def test_a_missing_one_is_not_made_unasked(self) -> None:
        self.assertIn("add --update-baseline",
                      self.phlat("check", "--baseline", "typo.json", ".", status=2)[1])

    def test_each_version_opens_whole_even_if_messages_are_reworded(self) -> None:
        for version in ("v1", "v2"):
            stored = Path(f"tests/fixtures/{version}/baseline.json").read_text()
            for saved in (stored, stored.replace('"message": "', '"message": "once: ')):
                self.write("baseline.json", saved)
                self.assertEqual(self.check(*WITH, ".")["summary"]["baselined"], 4)

    def test_it_never_hides_a_syntax_error(self) -> None:
        self.write("src/Broken.php", "<?php 1 +;")
        self.phlat("check", *WITH, "--update-baseline", ".", status=1)
        self.assertEqual(self.text(), self.saved)
        self.assertEqual(self.column("severity", *WITH, "."), ["error"])

    def test_findings_of_later_rules_are_notes_until_it_is_updated(self) -> None:
        self.write("baseline.json", self.saved.replace('"return-type"', '"rule-of-the-future"'))
        self.write("src/New.php", "<?php function f(): int { return []; }")
        self.assertEqual(self.column("severity", *WITH, "."), ["note"])
        said = self.phlat("check", *WITH, "--fail-on=note", ".", status=0)[1]
        self.assertIn("is a note until --update-baseline", said)
        self.phlat("check", *WITH, "--update-baseline", "--min-severity=error", ".", status=0)
        self.assertIn('"rule-of-the-future"', self.text())
        self.assertEqual(self.column("line", *WITH, "."), [])
        self.write("src/Newer.php", "<?php function g(): int { return []; }")
        self.phlat("check", *WITH, ".", status=1)

    def test_an_empty_file_defers_nothing(self) -> None:
        self.write("baseline.json", "")
        self.phlat("check", *WITH, ".", status=1)


class Upgrade(ProjectTest):
    """A project whose baseline was made by release 1."""

    def setUp(self) -> None:
        super().setUp()
        self.write("src/Cart.php", CART)
        self.write("lib/Old.php", "<?php\nstrlen([]);\n")
        self.stored = Path("tests/fixtures/v1/baseline.json").read_text()
        self.write("baseline.json", self.stored)

    def test_what_release_1_could_not_see_fails_nothing_until_the_update(self) -> None:
        inferred = "<?php $a = 1; while (rand()) { $a = 2; } add([$a][0] > 1 ? [] : [1]);"
        self.write("src/Inferred.php", inferred)
        self.write("src/Later.php", "<?php nobody(); strlen('a', 'b');")
        self.assertEqual(self.column("severity", *WITH, "."), ["note"] * 3)
        self.assertEqual(self.check(*WITH, ".")["summary"]["deferred"], 3)
        self.phlat("check", *WITH, "--fail-on=note", ".", status=0)
        self.phlat("check", *WITH, "--update-baseline", ".", status=0)
        self.assertEqual(self.column("line", *WITH, "."), [])
        self.write("src/Again.php", inferred)
        self.phlat("check", *WITH, ".", status=1)

    def test_a_fault_that_it_would_have_seen_still_fails(self) -> None:
        for code in ("add([]);", "add('a');", "add(null);", "add();", "add(new stdClass());",
                     "function f(): array { return -1.5; }"):
            self.write("src/New.php", f"<?php {code}")
            self.phlat("check", *WITH, ".", status=1)

    def test_a_syntax_error_stays_the_note_that_it_was(self) -> None:
        self.write("src/Broken.php", "<?php 1 +;")
        self.assertEqual(self.column("severity", *WITH, "."), ["note"])

    def test_an_entry_outlasts_a_change_of_severity(self) -> None:
        self.write("baseline.json", self.stored.replace('"error"', '"warning"'))
        self.assertEqual(self.column("line", *WITH, "."), [])

    def test_pruning_keeps_the_version_and_the_words(self) -> None:
        (self.root / "lib/Old.php").unlink()
        self.phlat("check", *WITH, "--prune-baseline", ".", status=0)
        self.assertEqual((self.root / "baseline.json").read_text().splitlines(),
                         [line for line in self.stored.splitlines() if "Old.php" not in line])

    def test_an_update_of_one_folder_says_what_it_left_out(self) -> None:
        self.assertIn("lib/Old.php was not checked",
                      self.phlat("check", *WITH, "--update-baseline", "src", status=0)[1])


if __name__ == "__main__":
    main()
