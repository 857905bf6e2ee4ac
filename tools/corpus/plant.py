#!/usr/bin/python3
"""Plants type faults in copies of the corpus, and counts those that phlat finds.

A fault is found if its lines get an error or a warning that the clean code does not have. Where
phlat says that PHP refuses it, `php` is run on a reduction: a program of a few lines with the same
declared type and the same value. None of the corpus is run.
"""

import collections
import functools
import json
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from corpus import Record, argument_parser, check, projects

TARGET = 0.9
REFUSAL = re.compile(rb"Uncaught TypeError|must be compatible with|Type of \S+ must be"
                     rb"|Cannot use \w+ as default value")


def choose_faults(project: Path, seed: int, quota: int) -> list[Record]:
    """The choice is slow, so it is kept beside the project."""
    kept = project.with_suffix(f".faults-{seed}-{quota}.json")
    if not kept.exists():
        script = Path(__file__).parent / "faults" / "choose.php"
        kept.write_bytes(subprocess.check_output(
            ["php", str(script), str(project), str(seed), str(quota)]))
    return [fault | {"project": project.name} for fault in json.loads(kept.read_text())]


def plant(copy: Path, faults: list[Record]) -> None:
    for fault in sorted(faults, key=lambda fault: -int(fault["offset"])):
        path, start = copy / fault["file"], fault["offset"]
        code = path.read_bytes()
        path.write_bytes(code[:start] + fault["text"].encode() + code[start + fault["length"]:])


def findings_by_line(phlat: str, project: Path) -> dict[tuple[str, int], list[Record]]:
    lines = collections.defaultdict(list)
    for finding in check(phlat, project, "--min-severity=warning")["findings"]:
        lines[finding["file"], finding["line"]].append(finding)
    return lines


@functools.cache
def php_refuses(program: str) -> bool:
    ran = subprocess.run(["php", "-n"], input=program.encode(), capture_output=True)
    return ran.returncode != 0 and REFUSAL.search(ran.stdout + ran.stderr) is not None


def measure(phlat: str, project: Path, faults: list[Record]) -> None:
    """Sets each fault's `found`, `said_refused` and `confirmed`."""
    clean = findings_by_line(phlat, project)
    for name in ("values", "declarations"):
        planted = [fault for fault in faults if fault["round"] == name]
        with tempfile.TemporaryDirectory() as folder:
            copy = shutil.copytree(project, Path(folder) / project.name)
            plant(copy, planted)
            faulty = findings_by_line(phlat, copy)
        for fault in planted:
            first, last = fault["lines"]
            places = [(fault["file"], line) for line in range(first, last + 1)]
            new = [finding for place in places for finding in faulty[place]
                   if finding["message"] not in [old["message"] for old in clean[place]]]
            fault["found"] = bool(new)
            fault["said_refused"] = any(finding["php_refuses"] for finding in new)
            fault["confirmed"] = fault["said_refused"] and php_refuses(fault["reduction"])


def show_row(label: str, faults: list[Record]) -> None:
    found, said, confirmed = (sum(fault[key] for fault in faults)
                              for key in ("found", "said_refused", "confirmed"))
    print(f"{label:42}{len(faults):8}{found:7}{found / len(faults):8.1%}{said:9}{confirmed:11}")


def main() -> int:
    parser = argument_parser(__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--each", type=int, default=20, help="faults of each kind in each project")
    parser.add_argument("--missed", action="store_true", help="list the faults that are missed")
    arguments = parser.parse_args()

    faults = []
    for project in projects(arguments.corpus):
        chosen = choose_faults(project, arguments.seed, arguments.each)
        measure(arguments.phlat, project, chosen)
        faults += chosen

    for fault in faults:
        place = f"{fault['project']}/{fault['file']}:{fault['lines'][0]}"
        if fault["said_refused"] != fault["confirmed"]:
            print(f"not refused: {place}: {fault['kind']}: {fault['reduction']}")
        elif arguments.missed and not fault["found"]:
            print(f"missed: {place}: {fault['kind']}: {fault['text'].strip()}")
    for key in ("kind", "project"):
        print(f"\n{key:42} planted  found   share  refused  confirmed")
        for label in sorted({fault[key] for fault in faults}):
            show_row(label, [fault for fault in faults if fault[key] == label])
    show_row("all", faults)
    enough = sum(fault["found"] for fault in faults) >= TARGET * len(faults)
    return 0 if enough and all(f["said_refused"] == f["confirmed"] for f in faults) else 1


if __name__ == "__main__":
    sys.exit(main())
