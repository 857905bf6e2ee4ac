"""What the tests of this folder share: a scratch folder, and the command run in it."""
import json
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Iterable

from command_case import PHLAT, Record

PATIENCE = 120  # Seconds after which a command is taken to hang.

Run = subprocess.CompletedProcess[bytes]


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
