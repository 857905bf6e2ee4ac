#!/usr/bin/python3
"""Times `phlat check` on the corpus, and compares its findings across thread counts.

The rate is the source that was checked, over the least CPU time of whole runs on one thread. Source
that only gave declarations costs time and does not count. Peak memory is on two threads. The gain
from vector code is the time with PHLAT_VECTORS=off over the time without. With --baseline, another
phlat takes turns on the same files, with its own default rules.
"""

import json
import sys
import tempfile
from pathlib import Path

from corpus import argument_parser, check_command, least_seconds, projects, run_measured

THREADS = (1, 2, 8)
COPIES = 10


def bench(phlat: str, baseline: str | None, project: Path, runs: int) -> bool:
    commands = [check_command(phlat, project, f"--threads={count}") for count in THREADS]
    plain = ["env", "PHLAT_VECTORS=off", *commands[0]]
    measured = [run_measured(command) for command in [*commands, plain]]
    megabytes = json.loads(measured[0].output)["summary"]["bytes_checked"] / 1e6
    rivals = [check_command(baseline, project, "--threads=1")] if baseline else []
    seconds, plain_seconds, *others = least_seconds([commands[0], plain, *rivals], runs)
    peak = measured[1].peak
    same = len({each.output for each in measured}) == 1
    print(f"{project.name:10}{megabytes:6.1f}{seconds:7.2f}{megabytes / seconds:6.1f}{peak:9.0f}"
          f"{plain_seconds / seconds:9.2f}", f"{'same' if same else 'DIFFERENT':>9}", end="")
    if baseline:
        other_peak = run_measured(check_command(baseline, project, "--threads=2")).peak
        print(f"{others[0] / seconds:15.2f}{peak / other_peak:16.2f}", end="")
    print(flush=True)
    return same


def show_growth(phlat: str, doctrine: Path, runs: int) -> None:
    """Each copy has a namespace of its own, so that no two declare the same class."""
    with tempfile.TemporaryDirectory() as scratch:
        for file in doctrine.rglob("*.php"):
            for copy in range(COPIES):
                target = Path(scratch, str(copy), file.relative_to(doctrine))
                target.parent.mkdir(parents=True, exist_ok=True)
                target.write_bytes(file.read_bytes().replace(b"Doctrine", b"Doctrin%d" % copy))
        one, many = least_seconds([check_command(phlat, folder, "--threads=1")
                                   for folder in (Path(scratch, "0"), Path(scratch))], runs)
    print(f"{COPIES} copies of doctrine take {many / one:.1f} times as long as one")


def main() -> int:
    parser = argument_parser(__doc__)
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--baseline", help="another phlat, such as that of release 1")
    parser.add_argument("--only", nargs="+", help="the code bases to time, if not all")
    arguments = parser.parse_args()
    chosen = [each for each in projects(arguments.corpus)
              if not arguments.only or each.name in arguments.only]
    print("project       MB  CPU s  MB/s  peak MB  vectors  findings"
          + ("  times as fast  of its memory" if arguments.baseline else ""))
    same = [bench(arguments.phlat, arguments.baseline, each, arguments.runs) for each in chosen]
    if arguments.corpus / "doctrine" in chosen:
        show_growth(arguments.phlat, arguments.corpus / "doctrine", arguments.runs)
    return 0 if all(same) else 1


if __name__ == "__main__":
    sys.exit(main())
