"""`run --shard` and `merge`."""
import os
import subprocess
from pathlib import Path

from command_case import PHLAT, SHOP, Case, main, query
from producer import blocks


def flip(name: str, place: int) -> None:
    data = bytearray(Path(name).read_bytes())
    data[place] ^= 1
    Path(name).write_bytes(data)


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


if __name__ == "__main__":
    main()
