#!/usr/bin/python3
"""Draws a seeded sample of applications' errors and warnings, and counts those labelled real.

Each folder is an application with its vendor folder, and is named as in the labels. A finding with
no label is listed with its source, to be read.
"""

import argparse
import csv
import sys
from pathlib import Path

from corpus import check
from precision import key_of, sample, show_source

TARGETS = {"error": 0.95, "warning": 0.9}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", type=Path, nargs="+")
    parser.add_argument("--phlat", default="build/phlat")
    parser.add_argument("--labels", type=Path, default=Path("datasets/check/applications.tsv"))
    parser.add_argument("--seed", type=int, default=505)
    parser.add_argument("--size", type=int, default=30, help="of each severity in each folder")
    parser.add_argument("--context", type=int, default=8, help="lines shown before a finding")
    arguments = parser.parse_args()
    with arguments.labels.open() as file:
        verdicts = {key_of(row): row["verdict"] for row in csv.DictReader(file, delimiter="\t")}

    rows = []
    for folder in arguments.folders:
        findings = check(arguments.phlat, folder)["findings"]
        for severity in TARGETS:
            found = [finding | {"project": folder.name} for finding in findings
                     if finding["severity"] == severity]
            drawn = sample(found, arguments.seed, arguments.size)
            for finding in drawn:
                if key_of(finding) not in verdicts:
                    show_source(folder, finding, arguments.context)
            real = sum(verdicts.get(key_of(finding)) == "real" for finding in drawn)
            rows.append((folder.name, severity, len(found), len(drawn), real))

    for name, severity, count, size, real in rows:
        print(f"{name:12} {count:5} {severity + 's':9} {real} of {size} drawn are real")
    met = True
    for severity, target in TARGETS.items():
        size = sum(row[3] for row in rows if row[1] == severity)
        real = sum(row[4] for row in rows if row[1] == severity)
        print(f"{real} of {size} {severity}s are labelled real: {real / max(1, size):.1%}")
        met &= real >= target * size
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
