"""What the corpus scripts share: their arguments, and running `phlat check`."""

import argparse
import json
import os
import subprocess
from pathlib import Path
from typing import Any, NamedTuple

Record = dict[str, Any]


def argument_parser(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("corpus", type=Path, help="the folder that get.sh filled")
    parser.add_argument("--phlat", default="build/phlat")
    return parser


def projects(corpus: Path) -> list[Path]:
    return sorted(listing.with_suffix("") for listing in corpus.glob("*.packages"))


def check_command(phlat: str, project: Path, *options: str) -> list[str]:
    return [phlat, "check", "--quiet", "--format=json", "--fail-on=never", f"--root={project}",
            *options, str(project)]


def check(phlat: str, project: Path, *options: str) -> Record:
    result: Record = json.loads(subprocess.check_output(check_command(phlat, project, *options)))
    return result


class Measured(NamedTuple):
    output: bytes
    peak: float  # Resident memory, in megabytes.


def run_measured(command: list[str]) -> Measured:
    ran = subprocess.run(["time", "--format=%M", *command], capture_output=True, check=True)
    return Measured(ran.stdout, int(ran.stderr.split()[-1]) * 1024 / 1e6)


def cpu_seconds(command: list[str]) -> float:
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as child:
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode != 0:
        raise subprocess.CalledProcessError(child.returncode, command)
    return float(usage.ru_utime + usage.ru_stime)


def least_seconds(commands: list[list[str]], runs: int) -> list[float]:
    """The least CPU time of each. They take turns, so that other load falls on all alike."""
    rounds = [[cpu_seconds(command) for command in commands] for _ in range(runs)]
    return [min(times) for times in zip(*rounds)]
