"""What the tests of the command share."""
import json
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any, Iterable

ROOT = Path.cwd()
PHLAT = str(ROOT / os.environ.get("PHLAT", "build/phlat"))
SHOP = ROOT / "datasets/shop"
Record = dict[str, Any]
Done = subprocess.CompletedProcess[bytes]


def lines(records: Iterable[object]) -> bytes:
    return "".join(json.dumps(record) + "\n" for record in records).encode()


def records(data: bytes) -> list[Record]:
    return [json.loads(line) for line in data.splitlines()]


def query(op: str, a: str, b: str | None = None, **more: object) -> Record:
    return {"op": op, "a": a, **({} if b is None else {"b": b}), **more}


def world(**parents: list[str]) -> Record:
    return {"classes": [{"name": name, "kind": "class", "parents": above}
                        for name, above in parents.items()]}


class Case(unittest.TestCase):
    """Each test runs in an empty folder of its own."""

    maxDiff = None

    def setUp(self) -> None:
        folder = tempfile.mkdtemp()
        os.chdir(folder)
        self.addCleanup(shutil.rmtree, folder)

    def phlat(self, *words: object, status: int = 0, given: bytes = b"") -> Done:
        done = subprocess.run([PHLAT, *map(str, words)], input=given, capture_output=True)
        self.assertEqual(done.returncode, status, done.stderr.decode(errors="replace"))
        return done

    def refuses(self, message: str, *words: object) -> None:
        self.assertIn(message, self.phlat(*words, status=2).stderr.decode())

    def write(self, name: str, *content: object) -> str:
        Path(name).write_bytes(lines(content))
        return name

    def answers(self, *log: object, status: int = 0) -> list[Record]:
        """They must be the same from the plain log and from its packed form."""
        plain = self.phlat("run", "-", given=lines(log), status=status).stdout
        packed = self.phlat("pack", "-", "-o", "-", given=lines(log)).stdout
        self.assertEqual(self.phlat("run", "-", given=packed, status=status).stdout, plain)
        return records(plain)

    def generate(self, name: str, queries: int, *options: object) -> str:
        self.phlat("generate", "distinct", "-n", queries, "--pairs=150", "--classes=64", "--places",
                   *options, "-o", name)
        return name

    def outcome(self, *words: object, status: int = 0) -> tuple[bytes, bytes]:
        """The packed answers and the report of `run` or `merge`."""
        done = self.phlat(*words, "--format=msgpack", "--report=report.json", status=status)
        return done.stdout, Path("report.json").read_bytes()


def main() -> None:
    result = unittest.main(exit=False).result
    failed = len(result.failures) + len(result.errors)
    skipped = len(result.skipped)
    passed = max(result.testsRun - failed - skipped, 0)
    print(f"{passed} passed, {failed} failed" + (f", {skipped} skipped" if skipped else ""))
    sys.exit(1 if failed else 0)
