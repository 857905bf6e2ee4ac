#!/usr/bin/python3
"""Holds "PHP refuses it" to real PHP, for each case in this folder and each version of PHP.

A case is one line after `// Each line below stands alone.`, with all that comes before those words;
a file without them is one case. phlat checks it for a version, and that version runs it. What phlat
says is refused must die, and what phlat finds no error in must run to its end.

By default the version is that of `php`. With `--wasm FOLDER`, where @php-wasm/cli is installed, it
is each from 7.4 to 8.5.
"""
import argparse
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).parent
PHLAT = os.environ.get("PHLAT", "build/phlat")
MARK = "// Each line below stands alone.\n"
VERSIONS = ["7.4", "8.0", "8.1", "8.2", "8.3", "8.4", "8.5"]
RUNNER = HERE / "run-case.inc"
WASM_RUNNER = HERE / "run-cases.mjs"
SURVIVED = "the case ran to its end"


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, capture_output=True, text=True, check=False).stdout


def write_cases(folder: Path) -> list[Path]:
    """Each is named after its fixture and its line there."""
    for fixture in HERE.glob("*.php"):
        prelude, _, lines = fixture.read_text().partition(MARK)
        for number, line in enumerate(lines.splitlines() or [""], prelude.count("\n") + 2):
            (folder / f"{fixture.stem}-{number}.php").write_text(prelude + line + "\n")
    return sorted(folder.iterdir())


def disagreement(case: Path, version: str, printed: str) -> str | None:
    found = json.loads(output_of(PHLAT, "check", "-q", "-j1", "--format", "json", "--php", version,
                                 "--disable", "access,logic,docblocks", case))["findings"]
    refusals = [each["message"] for each in found if each["php_refuses"]]
    if SURVIVED in printed:
        return f"PHP runs it, but phlat says: {refusals[0]}" if refusals else None
    if not any(each["severity"] == "error" for each in found):
        return f"phlat finds no error, but PHP says: {printed.strip()}"
    return None


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--wasm", metavar="FOLDER")
    wasm = parser.parse_args().wasm
    tried = faults = 0
    with tempfile.TemporaryDirectory() as folder:
        cases = write_cases(Path(folder))
        for version in VERSIONS if wasm else [output_of("php", "-r", "echo PHP_VERSION;")[:3]]:
            if wasm:
                outputs = json.loads(output_of("node", WASM_RUNNER, wasm, version, RUNNER, *cases))
            else:
                outputs = [output_of("php", "-n", RUNNER, case) for case in cases]
            for case, printed in zip(cases, outputs, strict=True):
                if fault := disagreement(case, version, printed):
                    print(f"{case.stem}, PHP {version}: {fault}")
                    faults += 1
            tried += len(cases)
            ran = sum(SURVIVED in printed for printed in outputs)
            print(f"PHP {version} ran {ran} cases and refused {len(cases) - ran}")
    print(f"{tried - faults} passed, {faults} failed")
    return int(faults > 0)


if __name__ == "__main__":
    sys.exit(main())
