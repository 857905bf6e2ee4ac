#!/usr/bin/env python3
"""Plants each fault of mutants.txt in a temporary copy of the lattice, one at a time, and fails
unless the oracle's quick run catches every one, or the test that the fault names does. Arguments
choose faults by part of their name."""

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
    test: str


def read_faults() -> list[Fault]:
    """Each paragraph is a name, a path, a line `- old text`, a line `+ new text`, and perhaps a
    line `by test`."""
    faults = []
    for paragraph in (ROOT / "tests/core/oracle/mutants.txt").read_text().split("\n\n"):
        if not paragraph.startswith("#"):
            name, path, old, new, *by = paragraph.strip("\n").split("\n")
            faults.append(Fault(name, path, old[2:], new[2:], by[0][3:] if by else ""))
    return faults


def check_patterns(faults: list[Fault]) -> None:
    stale = [fault for fault in faults if (ROOT / fault.path).read_text().count(fault.old) != 1]
    for fault in stale:
        print(f"{fault.name}: {fault.path} does not have exactly one `{fault.old}`")
    if stale:
        sys.exit("bring tests/core/oracle/mutants.txt up to date")


def quick_run(copy: Path, test: str = "") -> "subprocess.CompletedProcess[str]":
    command = [f"build/{test}"] if test else [ORACLE, "--stop", "--show", "1"]
    subprocess.run(["make", "-s", "BUILD=build", "OPTIMIZE=-O1 -w", command[0]], cwd=copy,
                   check=True, stdout=subprocess.DEVNULL)
    return subprocess.run(command, cwd=copy, check=False, text=True, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, errors="replace")


def is_caught(fault: Fault, copy: Path) -> bool:
    """A crash does not count: the oracle must name an answer that breaks the contract."""
    source = copy / fault.path
    original = source.read_text()
    source.write_text(original.replace(fault.old, fault.new))
    run = quick_run(copy, fault.test)
    source.write_text(original)
    if fault.test:
        caught = "[  FAILED  ]" in run.stdout and "with exception" not in run.stdout
        proof = f"{fault.test} fails"
    else:
        caught = run.returncode == MISSED_A_TARGET and run.stdout.startswith(("WRONG", "VAGUE"))
        proof = run.stdout.partition("\n")[0]
    outcome = proof if caught else f"NOT CAUGHT (status {run.returncode})"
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
        for test in sorted({fault.test for fault in faults}):
            sound = quick_run(copy, test)
            if sound.returncode != 0:
                sys.exit(f"{sound.stdout}{test or 'the quick run'} fails with no fault planted")
        caught = sum(is_caught(fault, copy) for fault in faults)
    print(f"{caught} passed, {len(faults) - caught} failed")
    return 0 if faults and caught == len(faults) else 1


if __name__ == "__main__":
    sys.exit(main())
