"""The queries that the sample project must give. A comment `//= yes A => B` is a query on
its line, with PHPStan's verdict."""
import re
from pathlib import Path

from command_case import ROOT, Record

EXTENSION = ROOT / "tools/phpstan"
PROJECT = ROOT / "tests/tools/phpstan/fixtures/project"
KINDS = ROOT / "tests/tools/phpstan/fixtures/kinds"
DIFFERENCES = ROOT / "bench/phpstan_differences.py"
ANNOTATION = re.compile(r"//= (yes|no) (.*) => (.*)")


def annotated(folder: Path) -> list[Record]:
    return [{"op": "refines", "a": found[2], "b": found[3], "expect": found[1] == "yes",
             "at": f"src/{path.name}:{number}"}
            for path in sorted(folder.glob("*.php"))
            for number, line in enumerate(path.read_text().splitlines(), 1)
            if (found := ANNOTATION.search(line))]
