"""Every example in the README and the manual works, and every link leads somewhere.

A page's examples run in order, in a copy of datasets/cart that has the other datasets too. The
pages on the rules have a test of their own.
"""
import json
import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from command_case import PHLAT, ROOT, Case, main

BUILD = ROOT / os.environ.get("BUILD", "build")
PAGES = [ROOT / "README.md", ROOT / "datasets/README.md", *sorted(ROOT.glob("docs/**/*.md"))]
EXAMPLE = re.compile(r"^```(\w*)\n(.*?)^```", re.M | re.S)

# These install or build something, or need a program that the tests do not. docs/ names the target
# that runs each.
RUN_BY_OTHER_TARGETS = re.compile(
    r"^(make|sudo|composer|tar|cc) |slurm-run\.sh|vendor/bin/phpstan|phlat-log/", re.M)

# The command, with the long jobs made short. A replay may find the differences that it looks for.
SHORT_PHLAT = f"""#!/bin/sh
case $1 in
generate) set -- "$@" --queries 9000 --pairs 200 --classes 64 ;;
contention) set -- "$@" --operations 640 --repeats 1 ;;
replay) '{PHLAT}' "$@" || [ $? = 1 ]; exit ;;
esac
exec '{PHLAT}' "$@"
"""

# What the fragments in C take for granted.
AROUND_C = """#include <phlat.h>
#include <stdio.h>
typedef struct { const char *name, *parent; } my_class;
const my_class *my_find(void *model, const char *name);
extern phlat_session *session, *own_session;
extern phlat_type a, b;
extern bool holds;
"""


def anchors(page: Path) -> set[str]:
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-")
            for title in re.findall(r"^#+ (.*)", page.read_text(), re.M)}


class Examples(Case):
    def enter_project(self) -> None:
        folder = Path(tempfile.mkdtemp(dir=self.top))
        shutil.copytree(ROOT / "datasets/cart", folder, dirs_exist_ok=True)
        shutil.copytree(ROOT / "datasets/shop", folder / "datasets/shop")
        os.chdir(folder)
        for place in (Path("build"), Path("vendor/bin")):
            place.mkdir(parents=True)
            (place / "phlat").write_text(SHORT_PHLAT)
            (place / "phlat").chmod(0o755)
        shutil.copy("src/Cart.php", "buffer")
        self.phlat("generate", "distinct", "-n", 900, "--pairs=90", "-o", "log.pack")
        shutil.copy("log.pack", "queries.pack")
        self.php = ""

    def shell(self, script: str, flags: str = "-e") -> str:
        done = subprocess.run(["bash", flags, "-o", "pipefail", "-c", script], text=True,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                              env=os.environ | {"PATH": f"{Path.cwd()}/build:{os.environ['PATH']}",
                                                "PHLAT_FFI": str(BUILD / "phlat.ffi.h")})
        self.assertIn(done.returncode, (0,) if flags == "-e" else (0, 1), done.stdout)
        return done.stdout

    def try_sh(self, code: str) -> None:
        if not RUN_BY_OTHER_TARGETS.search(code):
            self.shell(code)

    def try_console(self, code: str) -> None:
        shown = self.shell("\n".join(re.findall(r"^\$ (.*)", code, re.M)), "+e")
        self.assertEqual(shown, re.sub(r"^\$ .*\n", "", code, flags=re.M))

    def try_yaml(self, code: str) -> None:
        for command in re.findall(r"vendor/bin/phlat .*", code):
            self.shell(command)
        for hook in re.findall(r"- id: (.*)", code):
            self.assertIn(f"- id: {hook}\n", (ROOT / ".pre-commit-hooks.yaml").read_text())

    def try_neon(self, code: str) -> None:
        included = code.partition("vendor/phlat/phlat/")[2].strip()
        self.assertTrue(included and (ROOT / "tools" / included).exists())

    def try_json(self, code: str) -> None:
        Path("example.json").write_text(code)
        first = json.JSONDecoder().raw_decode(code)[0]
        if "op" in first or "world" in first:
            self.phlat("run", "example.json")
        elif "classes" in first:
            self.phlat("ask", "--world=example.json", "canonical", "int")
        elif "phlat_baseline" in first:
            self.phlat("check", "--baseline=example.json")
        elif "paths" in first:
            Path("stubs").mkdir(exist_ok=True)
            Path(".phlat.json").write_text(code)
            self.phlat("check", "--update-baseline")

    def try_c(self, code: str) -> None:
        is_whole = "int main(" in code
        Path("example.c").write_text(
            code if is_whole else AROUND_C + (
                code if code.startswith("static") else f"void example(void) {{\n{code}}}\n"))
        link = f"-L'{BUILD}' -Wl,-rpath,'{BUILD}' -lphlat && ./a.out" if is_whole else "-c"
        shown = self.shell(f"cc -Werror -I'{ROOT}/include' example.c {link}")
        self.assertEqual(shown.splitlines(), re.findall(r"puts\(.*/\* (.*) \*/", code))

    def check_php(self, code: str) -> None:
        """It parses, its assertions hold, and it has each finding that a comment announces."""
        Path("example.php").write_text(code)
        findings = json.loads(self.phlat("check", "example.php", "--format=json",
                                         "--fail-on=never").stdout)["findings"]
        self.assertFalse({"syntax", "assert-type"} & {each["rule"] for each in findings})
        for number, line in enumerate(code.splitlines(), 1):
            for said in re.findall(r"// (error|warning|note): (.*)", line):
                self.assertIn((number, *said), [
                    (each["line"], each["severity"], each["message"][-len(said[1]):])
                    for each in findings])

    def try_php(self, code: str) -> None:
        """One that uses the engine goes on from the page's earlier ones, and is run."""
        if "$phlat" not in code:
            self.check_php(code if code.startswith("<?php") else f"<?php {code}")
            return
        self.php += code.replace("/usr/local/share/php/Phlat", str(ROOT / "tools/ffi"))
        Path("example.php").write_text(self.php)
        self.assertEqual(self.shell("php example.php").splitlines(),
                         re.findall(r"^echo .*; +// (.*)", self.php, re.M))

    def test_each_example_works(self) -> None:
        self.top, tried = Path.cwd(), 0
        for page in PAGES:
            self.enter_project()
            for language, code in EXAMPLE.findall(page.read_text()):
                if language in ("", "text") or (page.parent.name, language) == ("rules", "php"):
                    continue
                with self.subTest(page=page.name, code=code):
                    getattr(self, f"try_{language}")(code)
                    tried += 1
        self.assertGreater(tried, 50)

    def test_each_link_leads_somewhere(self) -> None:
        for page in PAGES:
            prose = re.sub(r"^```.*?^```|`[^`\n]*`", "", page.read_text(), flags=re.M | re.S)
            for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
                target = page.parent / path if path else page
                with self.subTest(page=page.name, link=f"{path}#{anchor}"):
                    self.assertTrue(target.exists())
                    self.assertTrue(not anchor or anchor in anchors(target))


if __name__ == "__main__":
    main()
