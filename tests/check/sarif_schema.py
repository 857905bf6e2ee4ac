#!/usr/bin/python3
"""Validates SARIF against the schema that the variable SARIF_SCHEMA names: `make test-schemas`."""

import json
import os
from pathlib import Path

import jsonschema

from check_harness import CART, HOSTILE, ProjectTest, main

SCHEMA = json.loads(Path(os.environ["SARIF_SCHEMA"]).read_text())


class Sarif(ProjectTest):
    def validate(self, path: str) -> int:
        output, _ = self.phlat("check", "--format=sarif", "--enable=all", "--fail-on=never", path,
                               status=0)
        log = json.loads(output)
        jsonschema.validate(log, SCHEMA, format_checker=jsonschema.FormatChecker())
        count = len(log["runs"][0]["results"])
        del log["runs"][0]["tool"]
        self.assertRaises(jsonschema.ValidationError, jsonschema.validate, log, SCHEMA)
        return count

    def test_no_findings(self) -> None:
        self.write("a.php", "<?php\n")
        self.assertEqual(self.validate("."), 0)

    def test_any_bytes_and_an_unreadable_file(self) -> None:
        self.write(os.fsdecode(b"a:b <%>\xe9.php"), CART.encode() + b"add('{" + HOSTILE + b"');")
        self.write("wide.php", "<?php".encode("utf-16"))
        self.assertGreater(self.validate("."), 4)

    def test_the_findings_of_every_rule(self) -> None:
        self.assertGreater(self.validate(str(Path("tests/check/rules").resolve())), 100)


if __name__ == "__main__":
    main()
