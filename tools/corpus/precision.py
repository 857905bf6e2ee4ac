#!/usr/bin/python3
"""Draws a seeded sample of each project's errors, and counts those that are labelled real.

An error with no label is listed with its source, to be read. The labels belong to the package
versions in datasets/check/packages.tsv.
"""

import csv
import hashlib
import sys
from pathlib import Path

from corpus import Record, argument_parser, check, projects

TARGET = 0.95
# The code bases come without their libraries.
UNKNOWN_NAMES = "unknown-class,unknown-function,unknown-constant"
KEY = ("project", "file", "line", "column", "rule")


def key_of(error: Record) -> tuple[str, ...]:
    return tuple(str(error[field]) for field in KEY)


def sample(errors: list[Record], seed: int, size: int) -> list[Record]:
    """Ranks by a hash of the place, so that one error more or less changes one of the sample."""
    ranked = sorted(errors, key=lambda e: hashlib.sha256(f"{seed}{key_of(e)}".encode()).digest())
    return sorted(ranked[:size], key=errors.index)


def show_source(project: Path, error: Record, context: int) -> None:
    print("\t".join(key_of(error)), error["message"], sep="\n")
    lines = (project / error["file"]).read_bytes().split(b"\n")
    for number in range(max(1, error["line"] - context), error["line"] + 1):
        print(f"{number:6} {lines[number - 1].decode(errors='replace').strip()[:160]}")
    print()


def main() -> int:
    parser = argument_parser(__doc__)
    parser.add_argument("--labels", type=Path, default=Path("datasets/check/labels.tsv"))
    parser.add_argument("--seed", type=int, default=7)
    parser.add_argument("--size", type=int, default=10)
    parser.add_argument("--context", type=int, default=8, help="lines shown before an error")
    arguments = parser.parse_args()
    with arguments.labels.open() as file:
        labels = {key_of(row): row for row in csv.DictReader(file, delimiter="\t")}

    table = []
    for project in projects(arguments.corpus):
        result = check(arguments.phlat, project, f"--disable={UNKNOWN_NAMES}")
        errors = [finding | {"project": project.name} for finding in result["findings"]
                  if finding["severity"] == "error"]
        read = sample(errors, arguments.seed, arguments.size)
        for error in read:
            if key_of(error) not in labels:
                show_source(project, error, arguments.context)
        given = [labels.get(key_of(error), {}) for error in read]
        verdicts = [label.get("verdict") for label in given]
        table.append((project.name, result["summary"] | {
            "sampled": len(read), "real": verdicts.count("real"),
            "knock-on": [label.get("reason") for label in given].count("knock-on"),
            "false": verdicts.count("false"), "unlabelled": verdicts.count(None)}))

    columns = ("files", "sites_checked", "sites_unknown", "notes", "warnings", "errors",
               "sampled", "real", "knock-on", "false", "unlabelled")
    total = {column: sum(row[column] for _, row in table) for column in columns}
    print(f"{'project':10}", *(f"{column:>6}" for column in columns))
    for name, row in [*table, ("all", total)]:
        print(f"{name:10}", *(f"{row[column]:{max(6, len(column))}}" for column in columns))
    print(f"{total['real'] / max(1, total['sampled']):.1%} of the sample is labelled real")
    return 0 if total["real"] >= TARGET * total["sampled"] else 1


if __name__ == "__main__":
    sys.exit(main())
