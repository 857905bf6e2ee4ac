#!/usr/bin/python3
"""Times `phlat check` on the corpus, and compares its findings across thread counts.

The rate is the source that was checked, over the mean CPU time of whole runs on one thread. Source
that only gave declarations costs time and does not count.
"""

import json
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

from corpus import Record, argument_parser, check_command, projects

THREADS = (1, 2, 8)


def run_measured(command: list[str]) -> tuple[bytes, float]:
    """The output, and the peak resident memory in megabytes."""
    ran = subprocess.run(["time", "--format=%M", *command], capture_output=True, check=True)
    return ran.stdout, int(ran.stderr.split()[-1]) * 1024 / 1e6


def timing(command: list[str], runs: int) -> Record:
    with tempfile.NamedTemporaryFile("r") as export:
        subprocess.run(["hyperfine", "--shell=none", "--style=none", f"--runs={runs}",
                        f"--export-json={export.name}", shlex.join(command)],
                       check=True, stderr=subprocess.DEVNULL)
        result: Record = json.load(export)["results"][0]
    return result


def bench(phlat: str, project: Path, runs: int) -> bool:
    commands = [check_command(phlat, project, f"--threads={count}") for count in THREADS]
    outputs, peaks = zip(*map(run_measured, commands))
    megabytes = json.loads(outputs[0])["summary"]["bytes_checked"] / 1e6
    times = timing(commands[0], runs)
    seconds = times["user"] + times["system"]
    same = len(set(outputs)) == 1
    print(f"{project.name:10}{megabytes:7.1f}{seconds:7.2f}{megabytes / seconds:7.1f}",
          *(f"{peak:11.0f}" for peak in peaks), "same" if same else "DIFFERENT", flush=True)
    return same


def main() -> int:
    parser = argument_parser(__doc__)
    parser.add_argument("--runs", type=int, default=3)
    arguments = parser.parse_args()
    print("project        MB  CPU s   MB/s", *(f"peak MB -j{n}" for n in THREADS), "findings")
    same = [bench(arguments.phlat, each, arguments.runs) for each in projects(arguments.corpus)]
    return 0 if all(same) else 1


if __name__ == "__main__":
    sys.exit(main())
