"""A PHP project in a temporary folder, and `phlat` run in it."""

import json
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any, NoReturn

PHLAT = os.path.abspath(os.environ.get("PHLAT", "build/phlat"))

# One of each severity, on lines 5, 6 and 7.
CART = """<?php
function add(int $id): void {}
/** @param int|null $maybe */
function shop(?int $maybe, string $name): void {
    add([1]);
    add($maybe);
    add('12');
}
"""

# Markup, terminal escapes, separators of every format, and bytes that are not UTF-8.
HOSTILE = (b"</script><img src=x onerror=alert(1)><!-- ]]> &amp; \" %0A ::error:: , \x1b[2J "
           b"\x00\x07\x7f \xc2\x9b \xe2\x80\xae \xef\xbf\xbf \xe9 \xed\xa0\x80 \xf0\x9f")


class ProjectTest(unittest.TestCase):
    maxDiff = None

    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.root = Path(folder.name).resolve() / "project"
        self.root.mkdir()

    def write(self, name: str, content: str | bytes) -> None:
        path = self.root / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)

    def phlat(self, *words: str, status: int, folder: str = ".") -> tuple[str, str]:
        """Standard output, which must be UTF-8, and standard error."""
        ran = subprocess.run([PHLAT, *words], cwd=self.root / folder, capture_output=True)
        self.assertEqual(ran.returncode, status, ran.stderr)
        return ran.stdout.decode(), ran.stderr.decode(errors="replace")

    def check(self, *words: str, folder: str = ".") -> Any:
        output, _ = self.phlat("check", "--format=json", "--fail-on=never", *words,
                               status=0, folder=folder)
        return json.loads(output)

    def column(self, key: str, *words: str, folder: str = ".") -> list[Any]:
        return [finding[key] for finding in self.check(*words, folder=folder)["findings"]]


def main() -> NoReturn:
    result = unittest.main(exit=False).result
    failed = len(result.failures) + len(result.errors)
    print(f"{max(0, result.testsRun - failed)} passed, {failed} failed")
    sys.exit(failed > 0)
