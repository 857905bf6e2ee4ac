"""Caches, shards and replays."""
import json
import os
import subprocess
from pathlib import Path

from driving import PHLAT, SHOP, Case, main, query, records, world
from producer import blocks, frame

CHILD = world(A=[], B=["A"])
STRANGER = world(A=[], B=[])


def flip(name: str, place: int) -> None:
    data = bytearray(Path(name).read_bytes())
    data[place] ^= 1
    Path(name).write_bytes(data)


class Caches(Case):
    def test_a_warm_run_gives_the_same_bytes(self) -> None:
        log = self.generate("log.pack", 6000, "--worlds=2")
        self.phlat("dump", log, "-o", "log.jsonl")
        expected = self.outcome("run", log)
        self.phlat("warm", log, "-o", "whole")
        self.phlat("warm", self.generate("start", 2000), "-o", "partial.zst")
        for cache in ("whole", "partial.zst"):
            for form in (log, "log.jsonl"):
                self.assertEqual(self.outcome("run", form, "--cache", cache), expected)
        done = self.phlat("run", "log.jsonl", "--cache=whole")
        self.assertIn(b"6000 from the cache", done.stderr)
        self.assertEqual(done.stdout, self.phlat("run", log).stdout)
        self.assertEqual(self.phlat("warm", "log.jsonl", "-j5", "-o", "-").stdout,
                         Path("whole").read_bytes())

    def warm_child(self) -> None:
        self.write("log.jsonl", query("refines", "B", "A"), query("refines", "B", "A"))
        self.phlat("warm", "--world", self.write("child.json", CHILD), "log.jsonl", "-o", "cache")

    def check(self, result: bool, message: str, *options: str) -> None:
        done = self.phlat("run", "log.jsonl", "--cache=cache", *options)
        self.assertEqual(records(done.stdout), [{"result": result}] * 2)
        self.assertRegex(done.stderr.decode(), message)

    def test_it_holds_its_world_and_is_tied_to_it(self) -> None:
        self.warm_child()
        self.assertEqual(len(self.phlat("dump", "cache").stdout.splitlines()), 2)
        self.assertNotIn(os.getcwd().encode(), Path("cache").read_bytes())
        self.check(True, "; 2 from the cache")
        Path("spaced.json").write_text(json.dumps(CHILD, indent=2))
        self.check(True, "; 2 from the cache", "--world=spaced.json")
        self.check(False, "set aside.*another world", "--world", self.write("other.json", STRANGER))

    def test_a_stale_or_damaged_one_is_set_aside(self) -> None:
        self.warm_child()
        sound = Path("cache").read_bytes()
        body, data = blocks(sound)[0]
        Path("cache").write_bytes(sound.replace(data, frame(body | {"rules": 0})))
        self.check(True, r"set aside: .*version 0 of the rules[\s\S]*; 0 from")
        for place in range(0, len(sound), 37):
            Path("cache").write_bytes(sound)
            flip("cache", place)
            self.check(True, r"set aside[\s\S]*; 0 from", "--world=child.json")
        Path("cache").write_bytes(sound[:-1])
        self.check(True, "set aside.*cut")
        Path("cache").write_bytes(sound[:len(data) + 40])
        self.refuses("the world in cache is lost", "run", "log.jsonl", "--cache=cache")
        Path("cache").write_bytes(b"{}")
        self.check(False, "set aside: cache is not a cache")
        os.remove("cache")
        self.check(False, "set aside: cache: cannot")


class Shards(Case):
    def shards(self, count: int, *words: object, stem: str = "part") -> list[str]:
        for shard in range(1, count + 1):
            self.phlat("run", f"--shard={shard}/{count}", *words, "-o", f"{stem}{shard}")
        return [f"{stem}{shard}" for shard in range(count, 0, -1)]

    def test_merged_shards_are_the_whole_run(self) -> None:
        logs = [self.generate("first", 5000, "--worlds=3"), self.generate("second.jsonl", 8000)]
        self.assertEqual(self.outcome("merge", *self.shards(3, *logs)), self.outcome("run", *logs))
        self.assertEqual(self.phlat("merge", *self.shards(5, logs[0], "--lean")).stdout,
                         self.phlat("run", logs[0]).stdout)
        self.refuses("part5 is a lean shard", "merge", "part5", "--report=r")

    def test_under_gnu_parallel(self) -> None:
        log = self.generate("log", 9000)
        subprocess.run(["parallel", PHLAT, "run", "-q", "--shard", "{}/3", "-o", "part{}", log,
                        ":::", "1", "2", "3"], check=True, env=os.environ | {"HOME": os.getcwd()})
        self.assertEqual(self.outcome("merge", "part2", "part3", "part1"), self.outcome("run", log))

    def test_errors_and_ids_go_through(self) -> None:
        log = self.write("log.jsonl", query("refines", "(", "int", id=3), query("expand", "1"))
        self.phlat("run", "--shard=1/1", log, "-o", "part", status=1)
        self.assertEqual(self.outcome("merge", "part", status=1),
                         self.outcome("run", log, status=1))

    def test_a_shard_reads_only_its_own_rows(self) -> None:
        log = self.generate("log", 9000)
        data = Path(log).read_bytes()
        second = [block for body, block in blocks(data) if body["block"] == "rows"][1]
        flip(log, data.index(second) + 99)
        self.phlat("run", "--shard=1/2", log, "-o", "part1")
        self.refuses("queries 4097 to ", "run", "--shard=2/2", log, "-o", "part2")
        self.refuses("part2 comes from a damaged log", "merge", "part1", "part2")

    def test_merge_refuses_by_name(self) -> None:
        log = self.generate("log", 10)
        self.shards(3, log)
        self.shards(2, log, stem="half")
        self.shards(3, self.generate("other", 10, "--seed=2"), stem="log")
        self.shards(3, log, "--world", SHOP / "world.json", stem="world")
        Path("cut").write_bytes(Path("part1").read_bytes()[:-3])
        Path("flipped").write_bytes(Path("part1").read_bytes())
        flip("flipped", -130)
        for message, *parts in [
                ("shard 1/3 is missing",), ("part2 repeats shard 2/3", "part1", "part2"),
                ("half1 is not from the same run as part", "half1"),
                ("log1 is not from the same run", "log1"),
                ("world1 is not from the same run", "world1"),
                ("log is not a packed file from 'run --shard'", "log"), ("cut is cut", "cut"),
                ("flipped, byte", "flipped")]:
            self.refuses(message, "merge", *parts, "part3", "part2", "-o", "merged")
        self.assertFalse(Path("merged").exists())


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
