#!/usr/bin/python3
"""Checks each PHP file under tests/check/flow and tests/check/rules alone, and compares.

A line that must have findings ends in `//=` and lists them in the order of their columns, as in
`//= warning argument-type, refused return-type`; "refused" is an error that PHP itself raises.
Every other line must have none. A line `// phlat check: --php 8.1` gives further options.

The files under flow/ state types with assertType(), and only the rules that say whether code could
be read, and those assertions, count there. Arguments, if any, name the files to try.
"""
import json
import os
import re
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

HERE = Path(__file__).parent
PHLAT = os.environ.get("PHLAT", "build/phlat")
RULES_OF_FLOW = {"assert-type", "dump-type", "syntax", "limit", "unreadable-docblock"}


def faults_of(path: Path) -> list[str]:
    source = path.read_text(errors="replace")
    options = " ".join(re.findall(r"^// phlat check: (.*)", source, re.M)).split()
    done = subprocess.run([PHLAT, "check", "-q", "-j1", "--format", "json", *options, str(path)],
                          capture_output=True, text=True, check=False)
    if done.returncode not in (0, 1):
        return [f"{path}: status {done.returncode}: {done.stderr}"]
    output = json.loads(done.stdout)
    of_flow = "flow" in path.parts
    found = defaultdict(list)
    for each in output["findings"]:
        if not of_flow or each["rule"] in RULES_OF_FLOW:
            found[each["line"]].append(each)
    faults = []
    for number, line in enumerate(source.split("\n"), 1):
        wanted = line.partition("//= ")[2].strip()
        got = ", ".join(f"{'refused' if each['php_refuses'] else each['severity']} {each['rule']}"
                        for each in found[number])
        if got != wanted:
            messages = "".join(f"\n    {each['message']}" for each in found[number])
            faults.append(f"{path}:{number}: expected [{wanted}], got [{got}]{messages}")
    answered = sum(output["summary"]["assertions"].values())
    stated = len(re.findall(r"^[^/*\n]*\bassertType\(", source, re.M))
    if of_flow and (answered != stated or not stated):
        faults.append(f"{path}: {answered} of its {stated} assertions were answered")
    # A type that is too narrow is a wrong one, though assertType() lets it pass.
    if narrower := output["summary"]["assertions"]["narrower"]:
        faults.append(f"{path}: {narrower} of its types are narrower than asserted")
    return faults


def main() -> int:
    paths = [Path(word) for word in sys.argv[1:]] or sorted(
        path for folder in ("flow", "rules") for path in (HERE / folder).rglob("*.php"))
    failed = 0
    for path in paths:
        faults = faults_of(path)
        failed += bool(faults)
        for fault in faults:
            print(fault)
    print(f"{len(paths) - failed} passed, {failed} failed")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main())
