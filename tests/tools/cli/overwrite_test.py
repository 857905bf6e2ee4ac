"""No command writes over an input, another output or PHP source."""
import os
import re
import shlex
import subprocess
from pathlib import Path

from command_case import PHLAT, Case, main, query, records, world

FILE_OPTION = r"(?:(-\w), )?(--[a-z-]+) (?:FILE|OUT|LOG|CACHE|RESULTS) "
SOURCE = "<?php\nstrlen([]);\n"

# Each has IN for an input of that name, and OUT for an output.
USES = [
    ("log", "run IN -o OUT"), ("log", "run other IN --report OUT"),
    ("world", "run log -w IN -o OUT"), ("cache", "run log --cache IN -o OUT"),
    ("log", "pack IN -o OUT"), ("world", "pack log -w IN -o OUT"), ("cache", "dump IN -o OUT"),
    ("log", "warm IN -o OUT"), ("log", "warm cache IN -o OUT"), ("world", "warm log -w IN -o OUT"),
    ("part", "merge IN -o OUT"), ("part", "merge IN --report OUT"),
    ("log", "replay IN other --rewrite OUT"), ("cache", "replay IN --rewrite OUT"),
    ("world", "replay log -w IN --rewrite OUT"), ("world", "replay log --against IN --rewrite OUT"),
    ("answers", "replay log --expect IN --rewrite OUT"),
    ("other", "replay log --skip IN --rewrite OUT"),
    ("log", "contention --log IN --json OUT"),
    ("other", "check --stdin-path IN -o OUT"), ("other", "extract --stdin-path IN -o OUT"),
    ("other", "types --stdin-path IN -o OUT"), ("baseline", "types src --baseline IN -o OUT"),
    ("other", "check src --stubs IN -o OUT"), ("other", "check src --include IN -o OUT"),
    ("baseline", "check src --baseline IN -o OUT"),
    ("baseline", "check src --baseline IN --report OUT")]

OUTPUTS = ["run log -o", "run log --report", "pack log -o", "dump log -o", "warm log -o",
           "merge part -o", "merge part --report", "replay log --rewrite", "generate distinct -o",
           "check src -o", "check src --report", "extract src -o", "extract src -o new --world-out",
           "contention --json", "contention --plot", "types src/a.php -o", "types src --report"]


def contents() -> dict[Path, bytes]:
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


class Overwriting(Case):
    def setUp(self) -> None:
        super().setUp()
        self.write("log", query("refines", "1", "int"))
        self.write("other", query("refines", "2", "int"))
        self.write("world", world(A=[]))
        Path("src").mkdir()
        Path("src/a.php").write_text(SOURCE)
        for line in ("warm log -o cache", "run log --shard 1/1 -o part", "run log -o answers",
                     "check src --baseline baseline --update-baseline"):
            self.phlat(*line.split())

    def shell(self, line: str) -> subprocess.CompletedProcess[str]:
        return subprocess.run(f"{shlex.quote(PHLAT)} {line}", shell=True, text=True,
                              stdin=subprocess.DEVNULL, capture_output=True, errors="replace")

    def harmless(self, line: str, reason: str = "will not write over it") -> None:
        before = contents()
        done = self.shell(line)
        self.assertEqual(done.returncode, 2, line)
        self.assertIn(reason, done.stderr, line)
        self.assertEqual(contents(), before, line)

    def test_an_input_by_any_path_link_or_redirection(self) -> None:
        for name in {name for name, _ in USES}:
            os.link(name, f"hard-{name}")
            os.symlink(f"../{name}", f"src/soft-{name}")
        for name, use in USES:
            for given, written, redirection in [
                    (name, name, ""), (name, f"src/../{name}", ""), (name, f"hard-{name}", ""),
                    (name, f"src/soft-{name}", ""), (f"src/soft-{name}", name, ""),
                    ("-", name, f"< {name}"), ("/dev/stdin", name, f"< {name}"),
                    (name, "-", f">> {name}"), (name, "/dev/stdout", f">> {name}")]:
                self.harmless(f"{use.replace('IN', given).replace('OUT', written)} {redirection}")

    def test_an_input_that_standard_output_appends_to(self) -> None:
        for line in ("run log >> log", "replay log --rewrite - >> log", "warm cache -o - >> cache",
                     "replay log --rewrite /dev/stdout >> log", "check src >> src/a.php",
                     "ask join 1 2 -w world >> world"):
            self.harmless(line)

    def test_two_outputs_in_one_file(self) -> None:
        os.symlink("new", "link")
        os.link("other", "twin")
        for use in ("run log -o {} --report {}", "merge part -o {} --report {}",
                    "check src -o {} --report {}", "extract src -o {} --world-out {}",
                    "check src --update-baseline --baseline {} -o {}",
                    "contention --json {} --plot {}"):
            for pair in (("new", "new"), ("new", "src/../new"), ("link", "new"), ("other", "twin")):
                self.harmless(use.format(*pair))
        self.harmless("run log --report other >> other", "another output")

    def test_php_source_that_is_no_input(self) -> None:
        files = {"empty.php": "", "page.PHTML": "<p>", "tool": "#!/usr/bin/env php\n<?php",
                 "a.module": "\ufeff\n<?PHP", "view.tpl": "<?= 1 ?>", "composer.json": "{}"}
        for name, content in files.items():
            Path(name).write_text(content)
        os.symlink("empty.php", "link.html")
        os.link("src/a.php", "twin.html")
        for output in OUTPUTS:
            for name in (*files, "link.html", "twin.html"):
                self.harmless(f"{output} {name}", "PHP")

    def test_a_forgotten_name(self) -> None:
        Path("src/b.php").write_text(SOURCE)
        Path("src/A.php").write_text("")
        self.harmless("check --report src/[ab].php", "--report src/a.php: will not write over it")
        Path("src/json.php").write_text('{"version": <?= 1 ?>}')
        Path("src/composer.json").write_text("{}")
        for name in ("a.php", "A.php", "json.php", "composer.json"):
            self.harmless(f"check --update-baseline --baseline src/{name} src/b.php", name)

    def test_source_that_does_not_look_like_any(self) -> None:
        Path("page").write_text("<p><?php strlen([]);")
        self.harmless("check page -o page")
        os.symlink("../page", "src/page.php")
        self.harmless("check src --report page", "also an input")
        self.harmless("extract src -o page", "also an input")

    def test_every_option_that_names_a_file_is_tried_here(self) -> None:
        tried = [use.split() for use in OUTPUTS + [use for _, use in USES] + ["ask -w"]]
        commands = re.findall(r"(?m)^  ([a-z]+) ", self.phlat("--help").stdout.decode())
        self.assertIn("contention", commands)
        for command in commands:
            said = self.phlat(command, "--help").stdout.decode()
            for names in re.findall(FILE_OPTION, said):
                self.assertTrue(any(use[0] == command and set(names) & set(use) for use in tried),
                                (command, names))

    def test_what_may_be_replaced(self) -> None:
        self.phlat("replay", "log", "--rewrite", "./log")
        self.assertIs(records(self.phlat("dump", "log").stdout)[0]["expect"], True)
        self.phlat("warm", "cache", "other", "-o", "cache")
        cached = records(self.phlat("dump", "cache").stdout)
        self.assertEqual([each["a"] for each in cached if "a" in each], ["1", "2"])
        for code in (SOURCE, SOURCE + "strlen(new stdClass);"):
            Path("src/a.php").write_text(code)
            self.phlat("check", "src", "--baseline=baseline.php", "--update-baseline")
            self.phlat("check", "src", "--baseline=baseline.php")

    def test_earlier_outputs_and_devices_are_written_again(self) -> None:
        Path("src/a.php").write_text("<?php strlen([]);")
        for line in 2 * ["check src -o found --report page.html --fail-on never",
                         "check src -o found.xml --format checkstyle --fail-on never",
                         "check src --report - --fail-on never > both",
                         "run log -o /dev/null --report /dev/stdout > /dev/null"]:
            self.assertEqual(self.shell(line).returncode, 0, line)


if __name__ == "__main__":
    main()
