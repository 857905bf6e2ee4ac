#!/usr/bin/env python3
"""Plants each fault of mutants.txt in a temporary copy of the lattice, one at a time, and fails
unless the oracle's quick run catches every one. Arguments choose faults by part of their name."""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[3]
ORACLE = "build/tests/core/oracle/oracle"
MISSED_A_TARGET = 1


class Fault(NamedTuple):
    name: str
    path: str
    old: str
    new: str


def read_faults() -> list[Fault]:
    """Each paragraph is a name, a path, a line `- old text` and a line `+ new text`."""
    faults = []
    for paragraph in (ROOT / "tests/core/oracle/mutants.txt").read_text().split("\n\n"):
        if not paragraph.startswith("#"):
            name, path, old, new = paragraph.strip("\n").split("\n")
            faults.append(Fault(name, path, old[2:], new[2:]))
    return faults


def check_patterns(faults: list[Fault]) -> None:
    stale = [fault for fault in faults if (ROOT / fault.path).read_text().count(fault.old) != 1]
    for fault in stale:
        print(f"{fault.name}: {fault.path} does not have exactly one `{fault.old}`")
    if stale:
        sys.exit("bring tests/core/oracle/mutants.txt up to date")


def quick_run(copy: Path) -> "subprocess.CompletedProcess[str]":
    subprocess.run(["make", "-s", "BUILD=build", "OPTIMIZE=-O1 -w", ORACLE], cwd=copy, check=True,
                   stdout=subprocess.DEVNULL)
    return subprocess.run([ORACLE, "--stop", "--show", "1"], cwd=copy, check=False, text=True,
                          stdout=subprocess.PIPE, errors="replace")


def is_caught(fault: Fault, copy: Path) -> bool:
    """A crash does not count: the oracle must name an answer that breaks the contract."""
    source = copy / fault.path
    original = source.read_text()
    source.write_text(original.replace(fault.old, fault.new))
    run = quick_run(copy)
    source.write_text(original)
    caught = run.returncode == MISSED_A_TARGET and run.stdout.startswith(("WRONG", "VAGUE"))
    outcome = run.stdout.splitlines()[0] if caught else f"NOT CAUGHT (status {run.returncode})"
    print(f"{fault.name}\n    {outcome}", flush=True)
    return caught


def main() -> int:
    faults = [f for f in read_faults() if any(part in f.name for part in sys.argv[1:] or [""])]
    check_patterns(faults)
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder)
        shutil.copy(ROOT / "Makefile", copy)
        for name in ("include", "src", "tests", "tools"):
            shutil.copytree(ROOT / name, copy / name)
        sound = quick_run(copy)
        if sound.returncode != 0:
            sys.exit(f"{sound.stdout}the quick run fails with no fault planted")
        caught = sum(is_caught(fault, copy) for fault in faults)
    print(f"{caught} passed, {len(faults) - caught} failed")
    return 0 if faults and caught == len(faults) else 1


if __name__ == "__main__":
    sys.exit(main())
