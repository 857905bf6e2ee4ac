"""`warm`, and runs that start from a cache."""
import json
import os
import re
import struct
from pathlib import Path

from command_case import ROOT, Case, Done, main, query, records, world
from producer import blocks, end, frame, header, rows, types

CHILD = world(A=[], B=["A"])
STRANGER = world(A=[], B=[])
MORE = world(A=[], B=["A"], C=["B"])


def flip(name: str, place: int) -> None:
    data = bytearray(Path(name).read_bytes())
    data[place] ^= 1
    Path(name).write_bytes(data)


def interned(done: Done) -> int:
    return int(re.findall(rb"interned types +(\d+)", done.stderr)[0])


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

    def test_only_what_a_new_query_reaches_is_linked(self) -> None:
        large = world(**{f"C{number}": ["A"] for number in range(2000)})
        self.write("large.json", large)
        self.write("world.jsonl", {"world": large})
        self.write("known.jsonl", query("refines", "C1", "A"))
        self.write("new.jsonl", query("refines", "C2", "A"))
        self.phlat("pack", "world.jsonl", "-o", "world.pack")
        ways: dict[str, list[list[str]]] = {"--world=large.json": [["--world=large.json"], []],
                                            "world.pack": [["world.pack"], ["world.jsonl"]]}
        for warmed, starts in ways.items():
            self.phlat("warm", warmed, "known.jsonl", "-o", "cache")
            for start in starts:
                for logs in (["known.jsonl"], ["known.jsonl", "new.jsonl"]):
                    done = self.phlat("run", *start, *logs, "--cache=cache", "--stats")
                    self.assertEqual(records(done.stdout), [{"result": True}] * len(logs))
                    self.assertLess(interned(done), 100)
        self.assertGreater(interned(self.phlat("run", "world.pack", "new.jsonl", "--stats")), 2000)

    def test_types_are_found_in_any_order(self) -> None:
        asked = [query("refines", f"{number}|'a{number}'", f"int<0, {number % 7 * 100}>|string")
                 for number in range(600)]
        self.phlat("warm", self.write("all.jsonl", *asked), "-o", "cache")
        new = [query("refines", f"{number}|'b{number}'", "int|string") for number in range(9)]
        edited = asked[:100] + new[:4] + asked[100:300] + asked[350:] + new[4:]
        for log, hits in [(asked, 600), (edited, 550), (asked[::-1], 600), (asked[1::2], 300)]:
            self.phlat("pack", self.write("log.jsonl", *log), "-o", "log")
            done = self.phlat("run", "log", "--cache=cache")
            self.assertEqual(done.stdout, self.phlat("run", "log").stdout)
            self.assertIn(f"; {hits} from the cache".encode(), done.stderr)

    def test_a_log_may_part_from_the_cache_at_any_block(self) -> None:
        asked = [query("join", f"{number}|'a{number % 99}'", "null") for number in range(9000)]
        self.phlat("warm", self.write("all.jsonl", *asked), "-o", "cache")
        other = [query("join", "1|'a0'", "true")]
        for log, hits in [(asked[:5000], 5000), (asked + other, 9000),
                          (asked[:8200] + other + asked[8201:], 8999), (other + asked, 9000)]:
            self.phlat("pack", self.write("log.jsonl", *log), "-o", "log")
            expected = self.outcome("run", "log")
            for threads in ("-j1", "-j3"):
                self.assertEqual(self.outcome("run", "log", "--cache=cache", threads), expected)
            self.assertIn(f"; {hits} from the cache".encode(),
                          self.phlat("run", "log", "--cache=cache").stderr)

    def test_an_entry_in_the_caches_place_is_not_taken_for_the_caches(self) -> None:
        for name, first in [("warmed", "int"), ("log", "Foo")]:
            Path(name).write_bytes(header() + types(1, first, "scalar") + rows(
                0, 1, forms=[{"op": "refines"}], a=b"\1", b=b"\2") + end(1))
        self.phlat("warm", "warmed", "-o", "cache")
        for log, result in [("warmed", True), ("log", False)]:
            self.assertEqual(records(self.phlat("run", log, "--cache=cache").stdout),
                             [{"result": result}])

    def test_version_1_serves_its_own_world_only(self) -> None:
        self.warm_child()
        old = b""
        for body, data in blocks(Path("cache").read_bytes()):
            if body["block"] == "header":
                data = frame(body | {"version": 1})
            elif body["block"] == "world":
                data = frame({key: body[key] for key in body
                              if key not in ("source", "outline", "directory")})
            old += data if body["block"] != "mentions" else b""
        Path("cache").write_bytes(old)
        self.check(True, "; 2 from the cache")
        self.check(True, "; 2 from the cache", "--world=child.json")
        self.check(True, "another world", "--world", self.write("more.json", MORE))

    def test_version_2_opens_whole(self) -> None:
        fixtures = ROOT / "tests/fixtures/v2"
        self.assertEqual(self.phlat("dump", fixtures / "cache.pack").stdout,
                         (fixtures / "cache.jsonl").read_bytes())
        self.warm_child()
        first = blocks(Path("cache").read_bytes())[0][0]
        (body, _), *rest = blocks((fixtures / "cache.pack").read_bytes())
        Path("cache").write_bytes(frame(body | {"rules": first["rules"]})
                                  + b"".join(data for _, data in rest))
        self.check(True, "; 2 from the cache", "--world", self.write("more.json", MORE))
        done = self.phlat("run", self.write("new.jsonl", query("meet", "A", "B")), "--cache=cache")
        self.assertEqual(records(done.stdout), [{"result": "B"}])

    def test_blocks_that_do_not_fit_are_not_believed(self) -> None:
        self.warm_child()
        parts = blocks(Path("cache").read_bytes())
        changes: list[tuple[str, dict[str, object], str]] = [
            ("header", {"version": 3}, "a later phlat"), ("mentions", {"names": b""}, "do not fit"),
            ("world", {"outline": b"\0" * 25}, "another world"),
            ("world", {"directory": b"\1" * 16}, "does not fit"),
            ("world", {"directory": struct.pack("<7I", 1, 0, 0, 0, 0, 0, 9999)}, "does not fit"),
            ("world", {"directory": struct.pack("<7Ic", 1, 0, 0, 0, 0, 2, 0, b"A")}, "not fit")]
        for kind, change, cause in changes:
            Path("cache").write_bytes(b"".join(
                frame(body | change) if body["block"] == kind else data for body, data in parts))
            self.check(False, f"set aside.*{cause}", "--world", self.write("other.json", STRANGER))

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


if __name__ == "__main__":
    main()
