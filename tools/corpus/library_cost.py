#!/usr/bin/python3
"""Measures what a vendor folder costs `phlat check`, and what checking one file costs.

A project's app, src and tests folders are checked with its vendor folder, and in a copy that has
none. Files drawn at random from app and src are then checked alone. All times are the least CPU
times of whole runs on one thread.
"""

import argparse
import random
import shutil
import statistics
import tempfile
from pathlib import Path

from corpus import least_seconds

FOLDERS = ("app", "src", "tests")


def command(phlat: str, *paths: Path) -> list[str]:
    return [phlat, "check", "--quiet", "--threads=1", "--fail-on=never", *map(str, paths)]


def measure(arguments: argparse.Namespace, project: Path) -> None:
    folders = [name for name in FOLDERS if (project / name).is_dir()]
    files = sorted(file for name in folders if name != "tests"
                   for file in (project / name).rglob("*.php"))
    if not files or not (project / "vendor").is_dir():
        raise SystemExit(f"{project}: expected a vendor folder, and PHP files in app or src")
    drawn = random.Random(arguments.seed).sample(files, min(arguments.files, len(files)))
    with tempfile.TemporaryDirectory() as scratch:
        bare = Path(scratch, "bare")
        shutil.copytree(project, bare, symlinks=True,
                        ignore=lambda folder, _: ["vendor", ".git"] * (Path(folder) == project))
        whole, without, *alone = least_seconds(
            [*(command(arguments.phlat, *(root / name for name in folders))
               for root in (project, bare)),
             *(command(arguments.phlat, file) for file in drawn)], arguments.runs)
    print(f"{project.name:16}{whole * 1000:8.0f}{without * 1000:12.0f}{whole / without:7.2f}"
          f"{statistics.median(alone) / whole:18.3f}{max(alone) / whole:7.3f}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("projects", type=Path, nargs="+")
    parser.add_argument("--phlat", default="build/phlat")
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--files", type=int, default=15, help="how many are checked alone")
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    print("project          with ms  without ms  ratio  one file: median   most")
    for project in arguments.projects:
        measure(arguments, project)


if __name__ == "__main__":
    main()
