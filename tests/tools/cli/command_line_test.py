"""`ask`, help, refusals and the progress line."""
import os
import pty
import select
import subprocess
from pathlib import Path

from command_case import PHLAT, SHOP, Case, lines, main, query


class CommandLine(Case):
    def test_ask(self) -> None:
        for words, shown in [
                (["refines", "-1", "float"], "true\ncauses: php_runtime_coerce\n"),
                (["refines", "-1", "float", "--strict", "--json"], '{"result":false,"why":'),
                (["refines", "?int", "int", "--option=ignore_null"], "true\ncauses: ignore_null"),
                (["refines", "list<?int>", "list<int>"], "\nwitness: [null]\n"),
                (["subtract", "string", "'a'", "--exact"], "string&!'a'\n"),
                (["cast", "true", "int"], "1\n"),
                (["substitute", "list<T@A>", "T@A=int"], "list<int>\n"),
                (["infer", "T@f()", "list<T@f()>", "list<int>"],
                 'int\nbindings: {"T@f()":"int"}\n'),
                (["specialise", f"-w{SHOP}/world.json", "Cart", "Collection", "T"],
                 "Product\n")]:
            self.assertIn(shown, self.phlat("ask", *words).stdout.decode())
        self.assertRegex(self.phlat("ask", "join", "1", "'é'|]", status=1).stderr.decode(),
                         r"^phlat: operand b, column 6: .*\n  'é'\|]\n      \^\n$")

    def test_help_and_version(self) -> None:
        self.assertRegex(self.phlat("--version").stdout, rb"^phlat \d+\.\d+\.\d+\n$")
        listed = self.phlat("--help").stdout.decode().split("Commands:\n")[1].split("\n\n")[0]
        self.assertGreaterEqual(len(listed.splitlines()), 8)
        for name in (line.split()[0] for line in listed.splitlines()):
            self.assertIn(f"Usage: phlat {name} ", self.phlat(name, "--help").stdout.decode())

    def test_what_cannot_run_says_why_and_leaves_no_file(self) -> None:
        log = self.write("log.jsonl", query("join", "1", "2"))
        self.phlat("run", log, "-o", "answers")
        self.refuses("unknown command 'walk'", "walk")
        self.refuses("join takes A B", "ask", "join", "1")
        self.refuses("pack needs -o", "pack", log)
        for message, *words in [
                ("run needs LOG",), ("unknown option '--fast'", log, "--fast"),
                ("needs a number from 1", log, "-j0"),
                ("--world needs a value", log, "--world"), ("not 'xml'", log, "--format=xml"),
                ("--shard needs K/N", log, "--shard=3/2"), ("not '1X'", log, "--max-memory=1X"),
                ("out of memory", log, "--max-memory=64K"), ("absent: ", log, "absent"),
                ("absent: ", log, "--world=absent"), ("no/report", log, "--report=no/report"),
                ("another output", log, "--report=out"),
                ("cannot both go", log, "-o", "-", "--report=-"),
                ("holds answers, not queries", "answers")]:
            self.refuses(message, "run", "-o", "out", *words)
        self.assertEqual(sorted(os.listdir()), ["answers", log])

    def test_every_command_names_the_limit_on_memory(self) -> None:
        log = self.generate("log.pack", 9000)
        self.phlat("run", log, "--shard=1/1", "-o", "part")
        Path("a.php").write_text("<?php\n" + "strlen([]);\n" * 20000)
        for words in (["run", log], ["pack", log, "-o", "out"], ["dump", log], ["replay", log],
                      ["warm", log, "-o", "out"], ["merge", "part"], ["generate", "distinct"],
                      ["check", "a.php"], ["extract", "a.php", "-o", "out"], ["contention"]):
            for size in ("16K", "1M"):
                self.refuses(f"the limit of --max-memory {size} is reached", *words,
                             "--max-memory", size)

    def test_a_full_disk_and_a_closed_pipe(self) -> None:
        log = self.generate("log.pack", 9000)
        self.refuses("No space left", "run", log, "-o", "/dev/full")
        reading, writing = os.pipe()
        os.close(reading)
        done = subprocess.run([PHLAT, "run", log], stdout=writing, stderr=subprocess.PIPE)
        os.close(writing)
        self.assertEqual((done.returncode, done.stderr), (2, b""))

    def test_a_terminal_gets_a_progress_line(self) -> None:
        screen, terminal = pty.openpty()
        with subprocess.Popen([PHLAT, "run", "-", "-o", "out"], stdin=subprocess.PIPE,
                              stderr=terminal, bufsize=0) as child:
            assert child.stdin
            while not select.select([screen], [], [], 0.05)[0]:
                child.stdin.write(lines([query("join", "1", "2")]))
            self.assertRegex(os.read(screen, 999), rb"^\r\x1b\[K\d+ queries, ")
        os.close(screen)
        os.close(terminal)

    def test_stats(self) -> None:
        log = self.write("log.jsonl", *[query("join", "1", "2")] * 10)
        self.assertRegex(self.phlat("run", log, "--stats").stderr.decode(),
                         r"memo hit rate +90.0%[\s\S]*lock waits +0\n[\s\S]*answered 10 queries")


if __name__ == "__main__":
    main()
