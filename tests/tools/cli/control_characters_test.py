"""No control character from a log, a world, a file's name or an argument is shown raw."""
import os
import pty
import re
import subprocess
from pathlib import Path

from command_case import PHLAT, Case, main, query, records, world

# ESC, BEL, a carriage return, a new line, DEL, CSI and a change of direction.
HOSTILE = "x\x1b[31m\x07\r\nFORGED\x7f\x9b\u202e"
SPELLED = r"x\x1B[31m\x07\x0D\x0AFORGED\x7F\u{9B}\u{202E}"
CLASS = "A\x9b\u202e"  # PHP allows anything beyond ASCII in a name.
RAW = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\u202e]|\nFORGED")


class ControlCharacters(Case):
    def shown(self, *words: str) -> str:
        """All that the command wrote, which must be UTF-8 with nothing raw in it."""
        done = subprocess.run([PHLAT, *words], stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        said = done.stdout.decode()
        self.assertIsNone(RAW.search(said), (words, said))
        return said

    def test_from_a_log(self) -> None:
        log = self.write(HOSTILE, *(
            {"at": f"{HOSTILE}:1", "id": HOSTILE, "expect": True, **record} for record in (
                query("refines", f"'{HOSTILE}'|{CLASS}", "int", options={"explain": True}),
                query("join", CLASS, "int", expect=f"{CLASS}|null"), query("join", HOSTILE, "1"),
                query("refines", "1", "2", options={HOSTILE: 1}), query(HOSTILE, "1"),
                query("refines", "1", "2", expect={HOSTILE: HOSTILE}), {"world": {HOSTILE: 1}})))
        self.assertIn(f"at   {SPELLED}:1, line 1 of {SPELLED}", self.shown("replay", log, log))
        self.assertIn(f"at {SPELLED}:1", self.shown("run", log, "--report=-", "-o", os.devnull))
        for name in ("report.json", "report.html"):
            self.shown("run", log, "--report", name)
            self.assertIsNone(RAW.search(Path(name).read_bytes().decode()))
        self.assertEqual(records(self.shown("dump", log).encode())[0]["id"], HOSTILE)

    def test_from_a_world(self) -> None:
        for bad in ({"classes": [{"name": HOSTILE, "kind": "z"}]}, world(**{CLASS: [CLASS]}),
                    {"classes": [{"name": "A",
                                  "templates": [{"name": HOSTILE, "variance": "z"}]}]}):
            self.write("world", bad)
            self.assertRegex(self.shown("ask", "refines", CLASS, "B", "-w", "world"), r"\\[xu]")
            self.assertRegex(self.shown("run", self.write("log", {"world": bad},
                                                          query("refines", CLASS, "B"))), r"\\[xu]")

    def test_from_arguments(self) -> None:
        for name in (HOSTILE, os.fsdecode(b"\x9b\xff")):
            for line in ("@", "run @", "run --@", "run - -j @", "dump @", "replay @", "merge @",
                         "pack @ -o out", "warm @ -o out", "check @", "extract @ -o out", "ask @",
                         "generate @", "generate distinct -o @/out", "contention --hits @",
                         "check . --baseline @", "ask join @( 1", "run /dev/null --cache @"):
                words = [word.replace("@", name) for word in line.split()]
                self.assertIn("\\x", self.shown(*words), line)
        self.assertIn(r"\u{202E}", self.shown("ask", "join", CLASS, "1"))
        self.assertIn(r"\u{202E}", self.shown("ask", "refines", CLASS, "1"))

    def test_a_caret_allows_for_what_is_spelled_out(self) -> None:
        word, caret = self.shown("ask", "canonical", "'\x1b'|>").splitlines()[-2:]
        self.assertEqual(word[caret.index("^"):], ">")

    def test_from_the_names_of_php_files(self) -> None:
        Path(HOSTILE, ".git").mkdir(parents=True)
        source = Path(HOSTILE, f"{HOSTILE}.php").resolve()
        source.write_text("<?php strlen([]);")
        Path(HOSTILE, f"{HOSTILE}.inc").write_text("<?php )")
        for form in "text summary json sarif github gitlab checkstyle".split():
            self.assertIn("argument-type", self.shown("check", ".", "--format", form, "--report=-"))
        self.shown("extract", ".", "-o", "log.pack")
        Path("elsewhere").mkdir()
        os.chdir("elsewhere")
        self.assertIn(f"{SPELLED}\n", self.shown("check", str(source)))
        self.shown("check", str(source), "--baseline", HOSTILE, "--update-baseline")
        source.write_text("<?php")
        said = self.shown("check", str(source), "--baseline", HOSTILE)
        self.assertIn(f"fixed in {SPELLED}", said)

    def test_a_terminal_gets_no_packed_file(self) -> None:
        self.write("log", query("refines", "1", "int"))
        Path("a.php").write_text("<?php")
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        self.addCleanup(os.close, theirs)
        for line in ("pack log -o -", "run log -o /dev/stdout", "replay log --rewrite /dev/stdout",
                     "extract a.php -o /dev/stdout", "extract a.php -o out --world-out -"):
            done = subprocess.run([PHLAT, *line.split()], stdout=theirs, stderr=subprocess.PIPE)
            self.assertIn(b"not for a terminal", done.stderr, line)


if __name__ == "__main__":
    main()
