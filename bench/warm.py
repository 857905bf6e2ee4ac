#!/usr/bin/env python3
"""Times a warm run against a cold one on the log that `extract` makes of a code base, as whole
processes on one thread, and counts the hits that remain after edits to its world."""
import argparse
import json
import os
import random
import re
import subprocess
from pathlib import Path
from statistics import median
from time import perf_counter
from typing import Any

from runs import Seconds, Words, show, spelled

World = dict[str, Any]


def seconds(words: Words) -> Seconds:
    """The old output is removed first, and that is not timed."""
    Path(str(words[words.index("-o") + 1])).unlink(missing_ok=True)
    started = perf_counter()
    child = os.posix_spawn(str(words[0]), spelled(words), os.environ)
    _, status, usage = os.wait4(child, 0)
    if status != 0:
        raise SystemExit(f"{' '.join(spelled(words))} failed")
    return Seconds(usage.ru_utime + usage.ru_stime, perf_counter() - started)


def hits(words: Words) -> int:
    stats = subprocess.run(spelled([*words, "--stats"]), stderr=subprocess.PIPE, text=True).stderr
    return int(re.findall(r"cache hits +(\d+)", stats)[0])


def compare(label: str, cold: Words, cache: Path, runs: int) -> None:
    rounds = [(*seconds(cold), *seconds([*cold, "--cache", cache])) for _ in range(runs)]
    without, without_wall, warm, warm_wall = (median(times) for times in zip(*rounds))
    show(label, f"{warm * 1e3:.1f} ms", f"{without / warm:6.1f} times as fast as "
         f"{without * 1e3:.1f} ms cold; {without_wall / warm_wall:.1f} by the clock")


def without_some(phlat: Path, log: Path, out: Path) -> None:
    """Leaves out every hundredth query, as if the bodies of some functions were new."""
    lines = subprocess.check_output([phlat, "dump", log]).splitlines(keepends=True)
    kept = [line for number, line in enumerate(lines) if number % 100 != 99]
    subprocess.run([phlat, "pack", "-q", "-", "-o", out], input=b"".join(kept), check=True)


def leaves(world: World) -> list[World]:
    parents = {parent.split("<")[0].lower()
               for one in world["classes"] for parent in one.get("parents", [])}
    return [one for one in world["classes"]
            if one.get("kind") == "class" and one["name"].lower() not in parents]


def with_child(world: World, parent: World) -> World:
    added = {"name": "Added", "kind": "class", "parents": [parent["name"]]}
    return world | {"classes": [*world["classes"], added]}


def with_method(world: World, leaf: World) -> World:
    edited = leaf | {"methods": [*leaf.get("methods", []), "added"]}
    return world | {"classes": [edited if one is leaf else one for one in world["classes"]]}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("code", type=Path)
    parser.add_argument("--phlat", type=Path, required=True)
    parser.add_argument("--folder", type=Path, required=True)
    parser.add_argument("--runs", type=int, default=21)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    phlat, folder = options.phlat.resolve(), options.folder
    folder.mkdir(parents=True, exist_ok=True)
    log, cache, world_file = folder / "log.pack", folder / "cache.pack", folder / "world.json"
    run = [phlat, "run", "-q", "-j1", "-o", folder / "answers.pack", log]

    print(f"Cache: the log of {options.code.name}; the median CPU time of {options.runs} runs")
    forms: list[tuple[str, Path | None]] = [("world in the log", None),
                                            ("world in a msgpack file", folder / "world.msgpack"),
                                            ("world in a JSON file", world_file)]
    for label, path in forms:
        given = ["--world", path] if path else []
        seconds([phlat, "extract", "-q", options.code, "-o", log,
                 *(["--world-out", path] if path else [])])
        seconds([phlat, "warm", "-q", *given, log, "-o", cache])
        compare(label, [*run, *given], cache, options.runs)
        if not path:
            without_some(phlat, log, folder / "earlier.pack")
            seconds([phlat, "warm", "-q", folder / "earlier.pack", "-o", cache])
            compare("the same, and the cache never saw 1% of it", run, cache, options.runs)

    world = json.loads(world_file.read_text())
    run += ["--world", world_file]
    before = hits([*run, "--cache", cache])
    chosen = leaves(world)
    chosen = random.Random(options.seed).sample(chosen, min(len(chosen), options.runs))
    for label, edit in [("a class is added", with_child), ("a leaf class is edited", with_method)]:
        shares = []
        for leaf in chosen:
            world_file.write_text(json.dumps(edit(world, leaf)))
            shares.append(hits([*run, "--cache", cache]) / before)
        show(f"hits left after {label}", f"{median(shares):.2%}",
             f"the least of {len(shares)} such edits: {min(shares):.2%}")
    compare("after the last of those edits", run, cache, options.runs)


if __name__ == "__main__":
    main()
