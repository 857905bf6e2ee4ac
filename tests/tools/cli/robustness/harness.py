"""What the tests of this folder share: a scratch folder, the command, and the closing line."""
import json
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any, Iterable

PHLAT = os.path.abspath(os.environ.get("PHLAT", "build/phlat"))
PATIENCE = 120  # Seconds after which a command is taken to hang.

Record = dict[str, Any]
Run = subprocess.CompletedProcess[bytes]


def json_lines(records: Iterable[Record]) -> bytes:
    return "".join(json.dumps(record) + "\n" for record in records).encode()


def answers(run: Run) -> list[Record]:
    """Decoding is strict, so this also checks that the output is valid UTF-8 and JSON."""
    return [json.loads(line) for line in run.stdout.decode().split("\n")[:-1]]


class Case(unittest.TestCase):
    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def save(self, name: str, content: bytes) -> str:
        (self.folder / name).write_bytes(content)
        return name

    def phlat(self, *words: str, feed: bytes = b"", within: Iterable[str] = ()) -> Run:
        """Runs in the scratch folder. `within` is a command that runs its arguments."""
        return subprocess.run([*within, PHLAT, *words], input=feed, capture_output=True,
                              cwd=self.folder, timeout=PATIENCE, check=False)

    def assert_status(self, run: Run, status: int, message: str = "") -> None:
        said = run.stderr.decode(errors="replace")
        self.assertEqual(run.returncode, status, said)
        self.assertIn(message, said)


def main() -> None:
    result = unittest.main(exit=False).result
    failed = len(result.failures) + len(result.errors)
    skipped = len(result.skipped)
    passed = max(result.testsRun - failed - skipped, 0)
    print(f"{passed} passed, {failed} failed" + (f", {skipped} skipped" if skipped else ""))
    sys.exit(1 if failed else 0)
