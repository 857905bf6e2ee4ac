"""What the corpus scripts share: their arguments, and running `phlat check`."""

import argparse
import json
import subprocess
from pathlib import Path
from typing import Any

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
