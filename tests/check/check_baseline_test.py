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
        for words in (["src"], ["--exclude=lib", "."], ["--min-severity=error", "."]):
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
        for saved, cause in ((self.saved.replace("[\n", "[\n<<<<<<< HEAD\n"), "line 2, column 1: "),
                             (self.saved + "x", "line 7, column 1: expected the end"),
                             (self.saved.replace('"rule"', '"role"'), "entry 1: expected a string"),
                             ('{"phlat_baseline": 2}', "a baseline of version 2 needs a later"),
                             ('{"require": {}}', "not a baseline")):
            self.write("baseline.json", saved)
            said = self.phlat("check", *WITH, "--update-baseline", ".", status=2)[1]
            self.assertIn("baseline.json: " + cause, said)
            self.assertEqual(self.text(), saved)

    def test_a_missing_one_is_not_made_unasked(self) -> None:
        self.assertIn("add --update-baseline",
                      self.phlat("check", "--baseline", "typo.json", ".", status=2)[1])

    def test_version_1_opens_whole_even_if_messages_are_reworded(self) -> None:
        stored = Path("tests/fixtures/v1/baseline.json").read_text()
        for saved in (stored, stored.replace('"message": "', '"message": "once: ')):
            self.write("baseline.json", saved)
            self.assertEqual(self.check(*WITH, ".")["summary"]["baselined"], 4)


if __name__ == "__main__":
    main()
