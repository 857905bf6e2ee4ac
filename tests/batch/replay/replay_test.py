"""`replay`."""
from pathlib import Path

from command_case import SHOP, Case, main, query, records, world

CHILD = world(A=[], B=["A"])
STRANGER = world(A=[], B=[])


class Replays(Case):
    def test_types_are_compared_by_equivalence_and_causes_where_recorded(self) -> None:
        log = self.write(
            "log.jsonl", query("join", "true", "false", expect="false|true"),
            query("refines", "1", "float", expect=True),
            query("meet", "(", "1", expect={"error": True}),
            query("refines", "1", "float", expect=True, expect_causes=["php_runtime_coerce"]),
            query("accepts", "null", "int", expect="never"), query("join", "1", "2"))
        done = self.phlat("replay", log)
        self.assertEqual((done.stdout, done.stderr), (
            b"",
            b"phlat: replayed 6 queries: 5 the same, 0 different, 1 with no expected answer\n"))

    def test_differences_are_grouped(self) -> None:
        log = self.write(
            "log.jsonl", query("join", "1", "int", expect="float", id="a", options={"exact": True}),
            *[query("refines", "1", "float", expect=True, expect_causes=[], at=f"a.php:{line}")
              for line in range(1, 8)],
            query("widen", "1", expect="list<"), query("walk", "1"), query("walk", "1"))
        self.assertEqual(self.phlat("replay", log, status=1).stdout.decode().split("\n\n"), [
            "refines\n  a    1\n  b    float\n  old  true\n  new  true (php_runtime_coerce)\n"
            + "".join(f"  at   a.php:{n}, line {n + 1}\n" for n in range(1, 6))
            + "  and at 2 more places",
            '{"op":"walk","a":"1"}\n  old  none\n  new  error: unknown op \'walk\'\n'
            "  at   line 10\n  at   line 11",
            'join {"exact":true}\n  a    1\n  b    int\n  old  float\n  new  int\n'
            '  at   line 1, id "a"',
            'widen\n  a    1\n  old  "list<" (cannot be read as an answer)\n  new  int\n'
            "  at   line 9", ""])
        self.assertIn(b"3 more kinds", self.phlat("replay", log, "--limit=1", status=1).stdout)

    def test_rewriting(self) -> None:
        log = self.write("log.jsonl", {"world": CHILD}, query("join", "A", "B", expect="B", mine=1),
                         query("refines", "1", "float"),
                         query("widen", "true", expect="true|false"))
        self.phlat("replay", log, "--rewrite=packed.zst")
        self.phlat("replay", log, "--rewrite", log)
        self.assertEqual(records(Path(log).read_bytes()), [
            {"world": CHILD}, query("join", "A", "B", expect="A", mine=1),
            query("refines", "1", "float", expect=True, expect_causes=["php_runtime_coerce"]),
            query("widen", "true", expect="true|false")])
        self.assertIn(b"6 the same", self.phlat("replay", log, "packed.zst").stderr)

    def test_recorded_results(self) -> None:
        log = [SHOP / "queries.jsonl", "--world", SHOP / "world.json"]
        for results in ("results.jsonl", "results.pack"):
            self.phlat("run", *log, "-o", results)
            self.assertIn(b"27 the same", self.phlat("replay", *log, "--expect", results).stderr)
            self.assertIn(b"24 the same, 3 different", self.phlat(
                "replay", *log, "--world", SHOP / "changed-world.json", "--expect", results,
                status=1).stderr)
        self.refuses("the log has more queries", "replay", *log, log[0], "--expect", results)
        self.refuses("has more answers", "replay", self.write("none.jsonl"), "--expect", results)

    def test_two_worlds(self) -> None:
        log = self.write("log.jsonl", {"world": STRANGER}, query("refines", "B", "A"),
                         query("refines", "A", "B"), query("join", "A", "B"))
        child = self.write("child.json", CHILD)
        self.assertEqual(self.phlat("replay", log, "--against", child, status=1).stdout.decode(),
                         "refines\n  a    B\n  b    A\n  old  false\n  new  true\n  at   line 2\n\n"
                         "join\n  a    A\n  b    B\n  old  A|B\n  new  A\n  at   line 4\n\n")
        self.assertIn(b"use --against", self.phlat("replay", log, "--world", child).stderr)

    def test_a_skip_list_needs_refuting_values(self) -> None:
        log = self.write("log.jsonl", query("refines", "int", "1", expect=True, id="wrong"))
        skip = self.write("skip.jsonl", {"id": "wrong", "value": "2"})
        self.assertIn(b"0 different, 1 skipped", self.phlat("replay", log, "--skip", skip).stderr)
        self.phlat("replay", log, "--skip", self.write(skip, {"id": 7, "value": "2"}), status=1)
        self.refuses("skip.jsonl: line 1: a skipped case needs", "replay", log, "--skip",
                     self.write(skip, {"id": "wrong"}))


if __name__ == "__main__":
    main()
