#!/usr/bin/env python3
"""Times whole runs of phlat, and prints ratios from this one session.

Each figure is the best of several runs, which take turns. One thread is measured in CPU time, user
and system, so that other work on the machine matters less; several threads need the wall clock.

A peer is called as `PEER LOG.jsonl`, and prints lines `<name> <nanoseconds>`; the line `query` is
its mean over the log, and others are compared with those that bench/library prints. With no peer,
the baseline is phlat's own plain path: one thread, JSON Lines in and out, no memo.
"""
import argparse
import os
import shlex
import subprocess
from math import inf
from pathlib import Path
from time import perf_counter
from typing import NamedTuple

import plot

QUERIES = 2_000_000
PARTS = ["logs", "cache", "scaling", "memory"]
NO_VECTORS = "PHLAT_VECTORS=off"
Words = list[object]
Figures = dict[str, float]


class Seconds(NamedTuple):
    cpu: float
    wall: float


def spelled(words: Words) -> list[str]:
    return [str(word) for word in words]


def show(label: str, figure: str, remark: str = "") -> None:
    print(f"  {label:<44}{figure:>14}  {remark}".rstrip(), flush=True)


def counters(stats: str) -> dict[str, str]:
    """What `phlat run --stats` wrote."""
    return dict(line.rsplit(None, 1) for line in stats.splitlines())


class Bench:
    def __init__(self, options: argparse.Namespace) -> None:
        self.phlat = Path(options.phlat)
        self.floor = Path(options.floor)
        self.library = Path(options.library)
        self.folder = Path(options.folder)
        self.ratios: dict[str, float] = {}
        self.peer: str | None = options.peer
        self.runs: int = options.runs
        self.out = self.folder / "answers.pack"
        self.folder.mkdir(parents=True, exist_ok=True)

    def call(self, *words: object) -> str:
        """Runs phlat, and gives what it wrote to standard error."""
        done = subprocess.run(spelled([self.phlat, *words]), stderr=subprocess.PIPE, text=True)
        if done.returncode != 0:
            raise SystemExit(f"phlat {shlex.join(spelled(list(words)))} failed: {done.stderr}")
        return done.stderr

    def generate(self, name: str, kind: str, queries: int, *options: object) -> Path:
        log = self.folder / f"{name}.pack"
        self.call("generate", kind, "--queries", queries, *options, "-o", log)
        return log

    def run(self, log: Path, *options: object, threads: int = 1) -> Words:
        return [self.phlat, "run", "-q", "-j", threads, "-o", self.out, *options, log]

    def stats(self, log: Path) -> dict[str, str]:
        return counters(self.call(*self.run(log, "--stats")[1:]))

    def time_once(self, words: Words) -> Seconds:
        """Old answers are removed first, and that is not timed."""
        plainly = words[0] == NO_VECTORS
        environment = {**os.environ, "PHLAT_VECTORS": "off"} if plainly else os.environ
        words = words[plainly:]
        self.out.unlink(missing_ok=True)
        started = perf_counter()
        child = os.posix_spawn(str(words[0]), spelled(words), environment)
        _, status, usage = os.wait4(child, 0)
        if status != 0:
            raise SystemExit(f"{shlex.join(spelled(words))} failed")
        return Seconds(usage.ru_utime + usage.ru_stime, perf_counter() - started)

    def time(self, *commands: Words) -> list[float]:
        """The least CPU time of each."""
        rounds = [[self.time_once(words).cpu for words in commands] for _ in range(self.runs)]
        return [min(runs) for runs in zip(*rounds)]

    def side_by_side(self, log: Path) -> float:
        """The least time by the clock for two runs that share nothing but the machine."""
        outputs = [self.folder / f"side{number}.pack" for number in (1, 2)]
        best = inf
        for _ in range(self.runs):
            for output in outputs:
                output.unlink(missing_ok=True)
            started = perf_counter()
            children = [subprocess.Popen(spelled([self.phlat, "run", "-q", "-j1", "-o", path, log]))
                        for path in outputs]
            if any([child.wait() for child in children]):
                raise SystemExit(f"a run of {log} failed")
            best = min(best, perf_counter() - started)
        return best

    def race(self, commands: dict[str, Words], drivers: dict[str, list[str]]
             ) -> tuple[dict[str, Seconds], dict[str, Figures]]:
        """The least times of each command, and the least of each figure that each driver prints."""
        times = {name: Seconds(inf, inf) for name in commands}
        figures: dict[str, Figures] = {name: {} for name in drivers}
        for _ in range(self.runs):
            for name, words in commands.items():
                best, now = times[name], self.time_once(words)
                times[name] = Seconds(min(best.cpu, now.cpu), min(best.wall, now.wall))
            for name, driver in drivers.items():
                for line in subprocess.check_output(driver, text=True).splitlines():
                    label, figure = line.rsplit(None, 1)
                    figures[name][label] = min(figures[name].get(label, inf), float(figure))
        return times, figures

    def compare_library(self, log: Path, library: Figures, peer: Figures) -> None:
        for name, nanoseconds in library.items():
            remark = ""
            if name in peer:
                ratio = self.ratios[f"{log.stem}: library, {name}"] = peer[name] / nanoseconds
                remark = f"{ratio:6.1f} times as fast as {peer[name]:.1f} ns"
            show(f"library: {name}", f"{nanoseconds:.1f} ns", remark)

    def compare(self, log: Path, with_library: bool) -> None:
        packed, plain = self.folder / "given.pack", log
        self.call("pack", log, "-o", packed)
        if log.suffix != ".jsonl":
            plain = self.folder / "given.jsonl"
            self.call("dump", log, "-o", plain)
        count = int(self.stats(packed)["queries"])
        cpus = len(os.sched_getaffinity(0))
        commands: dict[str, Words] = {
            "1 thread": self.run(packed),
            "1 thread, no vector code": [NO_VECTORS, *self.run(packed)],
            "1 thread, no memo": self.run(packed, "--no-memo"),
            "1 thread, with a report": self.run(packed, "--report", self.folder / "report.json"),
            **{f"{n} threads": self.run(packed, threads=n) for n in sorted({2, max(cpus, 2)})},
            "the limit: columns in, answers out": [self.floor, packed, self.out],
            "JSON Lines in": self.run(plain),
            "JSON Lines in, no vector code": [NO_VECTORS, *self.run(plain)],
            "JSON Lines in and out, no memo": self.run(plain, "--no-memo", "--format=jsonl"),
        }
        drivers = {"peer": [*shlex.split(self.peer), str(plain)]} if self.peer else {}
        if with_library:
            drivers["library"] = spelled([self.library, plain])
        best, figures = self.race(commands, drivers)
        cost = {name: (seconds.wall if name.endswith("threads") else seconds.cpu) * 1e9 / count
                for name, seconds in best.items()}
        peer = figures.get("peer", {})
        baseline = peer["query"] if self.peer else cost["JSON Lines in and out, no memo"]

        print(f"{log.name}: {count:,} queries; ratios to", "the peer" if peer else "the last row")
        for name, nanoseconds in cost.items():
            show(name, f"{nanoseconds:.1f} ns", f"{baseline / nanoseconds:6.1f} times as fast")
        if peer:
            show("the peer, operations alone", f"{baseline:.1f} ns")
        self.ratios[f"{log.stem}: whole run, 1 thread"] = baseline / cost["1 thread"]
        show("2 threads against 1", f"{best['1 thread'].wall / best['2 threads'].wall:.2f} times")
        show("  their CPU time against its",
             f"{best['2 threads'].cpu / best['1 thread'].cpu:.2f} times")
        show("  the limit: two separate runs at once",
             f"{2 * best['1 thread'].wall / self.side_by_side(packed):.2f} times")
        show("vector code against its plain twins",
             f"{cost['1 thread, no vector code'] / cost['1 thread']:.2f} times")
        show("1 thread against the limit",
             f"{cost['1 thread'] / cost['the limit: columns in, answers out']:.1f} times")
        speed = plain.stat().st_size / count / cost["JSON Lines in"] * 1e3
        show("JSON Lines in, answering included", f"{speed:.0f} MB/s")
        self.compare_library(log, figures.get("library", {}), peer)

    def cache(self, log: Path) -> None:
        cache, unique = self.folder / "cache.pack", self.folder / "unique.pack"
        self.call("warm", log, "-o", cache)
        self.call("pack", cache, "-o", unique)
        cold, warm = self.time(self.run(unique), self.run(unique, "--cache", cache))
        count = int(self.stats(unique)["queries"])
        print(f"Cache: the {count:,} different queries of {log.name}, each once")
        show("cold", f"{cold * 1e9 / count:.1f} ns")
        show("warm, loading included", f"{warm * 1e9 / count:.1f} ns",
             f"{cold / warm:6.1f} times as fast")

    def scaling(self) -> None:
        print("Ten times as much, on one thread")
        sweeps: list[tuple[str, str, int, str, int]] = [
            ("queries, repeating", "repeating", 0, "--queries", QUERIES),
            ("queries, distinct", "distinct", 0, "--queries", QUERIES // 4),
            ("types, with 20 queries for each pair", "distinct", 20, "--pairs", 10_000),
            ("classes, with no queries", "distinct", 0, "--classes", 10_000)]
        for name, kind, per_item, option, size in sweeps:
            logs = [self.generate(f"scaled{n}", kind, per_item * n, option, n)
                    for n in (size, 10 * size)]
            small, large = self.time(*(self.run(log) for log in logs))
            show(f"{name} ({size:,})", f"{large / small:.1f} times")
        show("a world of 100,000 classes, whole process", f"{large:.3f} s",
             f"{int(self.stats(logs[1])['peak memory in kB']) / 1000:.0f} MB")

    def memory(self) -> None:
        producer = subprocess.Popen(
            spelled([self.phlat, "generate", "repeating", "-q", "--format=msgpack",
                     "--queries", 50 * QUERIES]), stdout=subprocess.PIPE)
        with producer:
            done = subprocess.run(
                spelled([self.phlat, "run", "-q", "--stats", "-o", os.devnull, "-"]),
                stdin=producer.stdout, stderr=subprocess.PIPE, text=True, check=True)
        stats = counters(done.stderr)
        print("Peak memory")
        show(f"{int(stats['queries']):,} repeating queries from a pipe",
             f"{int(stats['peak memory in kB']) / 1000:.0f} MB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("logs", nargs="*", type=Path, help="in place of generated ones")
    for name in ("phlat", "floor", "library", "folder"):
        parser.add_argument(f"--{name}", required=True)
    parser.add_argument("--peer")
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--part", action="append", choices=PARTS)
    options = parser.parse_args()
    bench = Bench(options)
    parts = options.part or PARTS
    logs = options.logs or [bench.generate(kind, kind, QUERIES)
                            for kind in ("repeating", "distinct")]
    for log in logs if "logs" in parts else []:
        bench.compare(log, with_library=log == logs[-1])
    if bench.ratios:
        title = f"Times as fast as {'the peer' if options.peer else 'the plain path'}"
        (bench.folder / "ratios.svg").write_text(plot.bars(title, bench.ratios))
    if "cache" in parts:
        bench.cache(logs[-1])
    if "scaling" in parts:
        bench.scaling()
    if "memory" in parts:
        bench.memory()


if __name__ == "__main__":
    main()
