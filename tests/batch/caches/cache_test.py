"""`warm`, and runs that start from a cache."""
import json
import os
from pathlib import Path

from command_case import Case, main, query, records, world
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


if __name__ == "__main__":
    main()
