"""A program that was written against a release keeps working.

tests/fixtures/v*/programs/ has that release's header and cookbook, which never change, and
interface.json beside it has the command's options and the keys of its records.
"""
import json
import os
import re
import subprocess
from pathlib import Path
from typing import Iterator

from command_case import ROOT, SHOP, Case, main

BUILD = ROOT / os.environ.get("BUILD", "build")
RELEASES = sorted(path.parent for path in ROOT.glob("tests/fixtures/v*/programs"))
SOURCE = "<?php function add(int $id) {} function f(?int $maybe) { add($maybe); add([]); }"


def code_of(header: Path) -> str:
    return re.sub(r"/\*.*?\*/", "", header.read_text(), flags=re.S)


def numbers_in(header: Path) -> Iterator[str]:
    """C for each number that a compiled program has built in."""
    code = code_of(header)
    for body in re.findall(r"\benum \{(.*?)\}", code, re.S):
        yield from re.findall(r"^\s*(PHLAT_\w+)", body.replace(",", "\n"), re.M)
    for body, name in re.findall(r"typedef struct \{(.*?)\} (\w+);", code, re.S):
        flat = re.sub(r"\(\*(\w+)\)\(.*?\)", r" \1", body, flags=re.S)
        fields = re.findall(r"(\w+)(?:\[\w+\])?[,;]", flat)
        for field in fields:
            yield from (f"offsetof({name}, {field})", f"sizeof(({name} *)0)->{field}")
        if fields[0] != "size":  # One that states its size may grow.
            yield f"sizeof({name})"


def key_paths(value: object, above: str = "") -> set[str]:
    if isinstance(value, list):
        return {path for item in value for path in key_paths(item, above)}
    items = value.items() if isinstance(value, dict) else []
    return {path for key, item in items
            for path in {above + key} | key_paths(item, f"{above}{key}.")}


class Programs(Case):
    def output_of(self, source: Path | str, headers: Path) -> str:
        """Builds a program with those headers, and runs it on today's shared library."""
        subprocess.run(["cc", "-Werror", f"-I{headers}", source, f"-L{BUILD}", "-lphlat",
                        f"-Wl,-rpath,{BUILD}", "-o", "program"], check=True)
        return subprocess.run(["./program"], check=True, capture_output=True, text=True).stdout

    def test_the_cookbook_runs_on_the_new_library(self) -> None:
        recipes = [path for release in RELEASES for path in release.glob("programs/*.c")]
        self.assertGreaterEqual(len(recipes), 5)
        for recipe in recipes:
            for headers in (recipe.parent, ROOT / "include"):
                self.assertEqual(self.output_of(recipe, headers),
                                 recipe.with_suffix(".txt").read_text(), recipe)

    def test_each_constant_and_field_is_where_it_was(self) -> None:
        for release in RELEASES:
            numbers = list(numbers_in(release / "programs/phlat.h"))
            self.assertGreater(len(numbers), 200)
            Path("numbers.c").write_text(
                "#include <phlat.h>\n#include <stddef.h>\n#include <stdio.h>\nint main(void) {\n"
                + "".join(f'printf("{each} %lld\\n", (long long)({each}));\n' for each in numbers)
                + "}\n")
            self.assertEqual(self.output_of("numbers.c", ROOT / "include"),
                             self.output_of("numbers.c", release / "programs"))

    def test_each_function_is_there_with_its_arguments(self) -> None:
        for release in RELEASES:
            declared = re.findall(r"^(PHLAT_(?:API|MUST_CHECK) [^;]*?(phlat_\w+)\([^;]*;)",
                                  code_of(release / "programs/phlat.h"), re.M)
            self.assertGreater(len(declared), 80)
            Path("functions.c").write_text("#include <phlat.h>\n" + "".join(
                f"{old}\nvoid *uses_{name} = {name};\n" for old, name in declared)
                + "int main(void) {}\n")
            self.assertEqual(self.output_of("functions.c", ROOT / "include"), "")

    def interface(self, commands: list[str]) -> dict[str, set[str]]:
        Path("a.php").write_text(SOURCE)
        found = {command: set(re.findall(r"(?<= )--?[a-z][a-z-]*", self.phlat(
            command, "--help").stdout.decode().partition("Options:")[2])) for command in commands}
        for form in ("json", "gitlab", "sarif"):
            findings = self.phlat("check", "a.php", "--format", form, status=1).stdout
            found[f"{form} findings"] = key_paths(json.loads(findings))
        answers = self.phlat("run", "--world", SHOP / "world.json", SHOP / "queries.jsonl",
                             "--report", "report.json").stdout
        found["answers"] = key_paths([json.loads(line) for line in answers.splitlines()])
        found["report"] = key_paths(json.loads(Path("report.json").read_text()))
        return found

    def test_the_command_has_each_option_and_key(self) -> None:
        for release in RELEASES:
            old = json.loads((release / "interface.json").read_text())
            new = self.interface(list(old["options"]))
            for what, names in (old["options"] | old["keys"]).items():
                self.assertEqual(set(names) - new[what], set(), what)


if __name__ == "__main__":
    main()
