"""Puts queries to the command, and reports checks as the test runner expects."""

import json
import os
import subprocess
import sys
from typing import Any

Record = dict[str, Any]


def ask(world: Record, queries: list[Record]) -> list[Any]:
    """The result of each query, or its whole answer if that is an error."""
    log = "".join(json.dumps(record) + "\n" for record in [{"world": world}, *queries])
    done = subprocess.run([os.environ.get("PHLAT", "build/phlat"), "run", "-"], input=log,
                          text=True, capture_output=True, check=False)
    answers = [json.loads(line) for line in done.stdout.splitlines()]
    if len(answers) != len(queries) or done.returncode > 1:
        sys.exit(done.stderr)
    return [answer.get("result", answer) for answer in answers]


def summarize(checks: list[tuple[bool, str]]) -> int:
    failures = [message for passed, message in checks if not passed]
    print(*failures, f"{len(checks) - len(failures)} passed, {len(failures)} failed", sep="\n")
    return 1 if failures else 0
