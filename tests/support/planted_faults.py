"""Plants each fault of a list in a temporary copy of the source, one at a time, and fails unless
an oracle's quick run catches every one, or the test that the fault names does. Arguments choose
faults by part of their name."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]
MISSED_A_TARGET = 1


class Fault(NamedTuple):
    name: str
    path: str
    old: str
    new: str
    test: str


class Oracle(NamedTuple):
    faults: str  # The file that lists them.
    goal: str  # What make must build.
    command: list[str]
    verdicts: tuple[str, ...]  # How its output starts when it names a bad answer.


def read_faults(oracle: Oracle) -> list[Fault]:
    """Each paragraph is a name, a path, a line `- old text`, a line `+ new text`, and perhaps a
    line `by test`."""
    faults = []
    for paragraph in (ROOT / oracle.faults).read_text().split("\n\n"):
        if not paragraph.startswith("#"):
            name, path, old, new, *by = paragraph.strip("\n").split("\n")
            faults.append(Fault(name, path, old[2:], new[2:], by[0][3:] if by else ""))
    return faults


def check_patterns(oracle: Oracle, faults: list[Fault]) -> None:
    stale = [fault for fault in faults if (ROOT / fault.path).read_text().count(fault.old) != 1]
    for fault in stale:
        print(f"{fault.name}: {fault.path} does not have exactly one `{fault.old}`")
    if stale:
        sys.exit(f"bring {oracle.faults} up to date")


def quick_run(oracle: Oracle, copy: Path, test: str) -> "subprocess.CompletedProcess[str]":
    command = [f"build/{test}"] if test else [*oracle.command, "--stop", "--show", "1"]
    optimize = "OPTIMIZE=" + os.environ.get("OPTIMIZE", "-O1 -w")
    subprocess.run(["make", "-s", "BUILD=build", optimize, command[0] if test else oracle.goal],
                   cwd=copy, check=True, stdout=subprocess.DEVNULL)
    return subprocess.run(command, cwd=copy, check=False, text=True, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, errors="replace")


def is_caught(oracle: Oracle, fault: Fault, copy: Path) -> bool:
    """A crash does not count: the oracle must name an answer that breaks the contract."""
    source = copy / fault.path
    original = source.read_text()
    source.write_text(original.replace(fault.old, fault.new))
    run = quick_run(oracle, copy, fault.test)
    source.write_text(original)
    if fault.test:
        caught = "[  FAILED  ]" in run.stdout and "with exception" not in run.stdout
        proof = f"{fault.test} fails"
    else:
        caught = run.returncode == MISSED_A_TARGET and run.stdout.startswith(oracle.verdicts)
        proof = run.stdout.partition("\n")[0]
    outcome = proof if caught else f"NOT CAUGHT (status {run.returncode})"
    print(f"{fault.name}\n    {outcome}", flush=True)
    return caught


def plant_each(oracle: Oracle) -> int:
    parts = sys.argv[1:] or [""]
    faults = [fault for fault in read_faults(oracle) if any(part in fault.name for part in parts)]
    check_patterns(oracle, faults)
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder)
        shutil.copy(ROOT / "Makefile", copy)
        for name in ("include", "src", "tests", "tools"):
            shutil.copytree(ROOT / name, copy / name)
        for test in sorted({fault.test for fault in faults}):
            sound = quick_run(oracle, copy, test)
            if sound.returncode != 0:
                sys.exit(f"{sound.stdout}{test or 'the quick run'} fails with no fault planted")
        caught = sum(is_caught(oracle, fault, copy) for fault in faults)
    print(f"{caught} passed, {len(faults) - caught} failed")
    return 0 if faults and caught == len(faults) else 1
