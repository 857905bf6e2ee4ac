"""Runs each fuzz target on its seeds, without libFuzzer."""
import subprocess
import sys
import tempfile
from pathlib import Path

from seeds import BUILD, HERE, write_seeds


def passes(target: str) -> bool:
    with tempfile.TemporaryDirectory() as folder:
        command = [BUILD / "tests/fuzz/replay" / target, *write_seeds(target, Path(folder))]
        run = subprocess.run(command, capture_output=True, check=False)
    if run.returncode != 0:
        print(f"{target}:\n{run.stderr.decode(errors='replace')}")
    return run.returncode == 0


if __name__ == "__main__":
    results = [passes(source.stem) for source in sorted((HERE / "targets").glob("*.c"))]
    print(f"{results.count(True)} passed, {results.count(False)} failed")
    sys.exit(0 if all(results) else 1)
