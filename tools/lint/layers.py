#!/usr/bin/env python3
"""Checks that the folders of src/ and tools/ depend on one another in one direction only.

Every directory is a folder of its own, whatever it is nested in. One folder uses another if it
includes a header from there or, given the objects, needs a symbol that is defined there. No chain
of uses may come back to its start, and none may lead from a lower layer to a higher one.
"""
import argparse
import os
import re
import subprocess
import sys
from collections import deque
from pathlib import Path
from typing import Iterator, NamedTuple

ROOTS = [Path("src"), Path("tools")]
LAYERS = ["tools", "src/check", "src/batch", "src/io", "src/core", "src/simd"]  # Highest first.

# The one true recursion: this folder may use this header, and the functions that it declares.
RECURSIVE_FOLDER = Path("src/core/lattice")
RECURSIVE_HEADER = Path("src/core/generics/expand_type.h")


class Use(NamedTuple):
    user: Path
    used: Path
    words: str


Graph = dict[Path, dict[Path, Use]]  # From folder to folder, with the first use that was found.


def includes() -> Iterator[Use]:
    for file in sorted(file for root in ROOTS for file in root.rglob("*.[ch]")):
        for number, line in enumerate(file.read_text(errors="replace").split("\n"), 1):
            found = re.match(r'\s*#\s*include\s*["<]([^">]+)', line)
            places = [folder / found[1] for folder in (file.parent, *ROOTS)] if found else []
            header = next((Path(os.path.normpath(at)) for at in places if at.is_file()), None)
            if header and (file.parent, header) != (RECURSIVE_FOLDER, RECURSIVE_HEADER):
                yield Use(file, header, f"{file}:{number} includes {header}")


def symbols(build: Path, objects: list[str]) -> Iterator[Use]:
    """These show what no include does: a call through phlat.h, or through a bare `extern`."""
    listing = subprocess.check_output(["nm", "-A", "-P", "-g", *objects], text=True)
    homes: dict[str, Path] = {}
    needs: list[tuple[Path, str]] = []
    for line in listing.splitlines():
        name, symbol, kind = line.split()[:3]
        file = Path(name[:-1]).relative_to(build).with_suffix(".c")
        if kind in "Uwv":
            needs.append((file, symbol))
        else:
            homes[symbol] = file
    declared = RECURSIVE_HEADER.read_text() if RECURSIVE_HEADER.exists() else ""
    recursive = re.findall(r"(?m)^\w.*?(\w+)\(", declared)
    for file, symbol in needs:
        if symbol in homes and not (file.parent == RECURSIVE_FOLDER and symbol in recursive):
            yield Use(file, homes[symbol], f"{file} needs {symbol} from {homes[symbol]}")


def graph_of(uses: list[Use]) -> Graph:
    graph: Graph = {}
    for use in uses:
        if use.user.parent != use.used.parent:
            graph.setdefault(use.user.parent, {}).setdefault(use.used.parent, use)
    return graph


def layer_of(folder: Path) -> int | None:
    return next((i for i, layer in enumerate(LAYERS) if folder.is_relative_to(layer)), None)


def wrong_directions(graph: Graph) -> Iterator[str]:
    for folder, uses in graph.items():
        for other, use in uses.items():
            upper, lower = layer_of(folder), layer_of(other)
            if upper is None or lower is None:
                yield f"{folder if upper is None else other} is in no layer:\n    {use.words}"
            elif upper > lower:
                yield f"{LAYERS[upper]} may not use {LAYERS[lower]}:\n    {use.words}"


def shortest_cycle(graph: Graph, start: Path) -> list[Use]:
    """The uses that lead from the folder back to it; none if it is on no cycle."""
    waiting: deque[tuple[Path, list[Use]]] = deque([(start, [])])
    seen = {start}
    while waiting:
        folder, way = waiting.popleft()
        for other, use in graph.get(folder, {}).items():
            if other == start:
                return [*way, use]
            if other not in seen:
                seen.add(other)
                waiting.append((other, [*way, use]))
    return []


def cycles(graph: Graph) -> Iterator[str]:
    """Shortest first. A longer one that shares a use with one shown may well go away with it."""
    shown: set[Use] = set()
    for cycle in sorted((shortest_cycle(graph, folder) for folder in graph), key=len):
        if cycle and shown.isdisjoint(cycle):
            shown.update(cycle)
            folders = " -> ".join(str(use.user.parent) for use in [*cycle, cycle[0]])
            yield "\n    ".join([f"a cycle, {folders}:", *(use.words for use in cycle)])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("objects", nargs="*", help="without any, only includes are checked")
    parser.add_argument("--build", type=Path, default=Path("build"), help="the objects' folder")
    options = parser.parse_args()
    uses = [*includes(), *(symbols(options.build, options.objects) if options.objects else [])]
    graph = graph_of(uses)
    faults = [*wrong_directions(graph), *cycles(graph)]
    for fault in faults:
        print(f"layers: {fault}", file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
