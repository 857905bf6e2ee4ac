"""The same bytes from every format, on any number of threads."""
import json
import subprocess
from pathlib import Path

import msgpack
from command_case import PHLAT, Case, lines, main, query, records

TO_MSGPACK = "while ($l = fgets(STDIN)) echo msgpack_pack(json_decode($l, true));"


class Threads(Case):
    def test_from_every_format_on_any_number_of_threads(self) -> None:
        packed = self.generate("log.pack", 9000, "--worlds=3")
        plain = self.phlat("dump", packed).stdout
        Path("log.jsonl").write_bytes(plain)
        Path("php.msgpack").write_bytes(subprocess.run(
            ["php", "-r", TO_MSGPACK], input=plain, stdout=subprocess.PIPE, check=True).stdout)
        Path("python.msgpack").write_bytes(b"".join(map(msgpack.packb, records(plain))))
        self.phlat("pack", "php.msgpack", "-o", "log.zst")
        expected = self.outcome("run", "-j1", packed)
        for words in (["log.jsonl", "-j2"], ["php.msgpack", "-j8"], ["python.msgpack", "-j1"],
                      ["log.zst", "-j8"], [packed, "--no-memo"]):
            self.assertEqual(self.outcome("run", *words), expected, words)
        self.assertEqual(self.phlat("dump", "-", given=expected[0]).stdout,
                         self.phlat("run", "log.jsonl").stdout)
        for log in ("log.jsonl", "python.msgpack", packed):
            self.assertEqual(self.phlat("pack", log, "-o", "-").stdout, Path(packed).read_bytes())

    def test_on_32_threads_while_worlds_are_swapped(self) -> None:
        log = self.generate("log.pack", 20000, "--worlds=100")
        self.assertEqual(self.outcome("run", log, "--threads=32"),
                         self.outcome("run", log, "--threads=1"))

    def test_threads_that_share_their_operands(self) -> None:
        self.phlat("generate", "distinct", "-n", 60000, "--pairs=4000", "--classes=1500",
                   "-o", "log")
        expected = self.outcome("run", "log", "log", "-j1")
        for threads in ("-j2", "-j6"):
            self.assertEqual(self.outcome("run", "log", "log", "--no-memo", threads), expected)

    def test_caches_and_replays(self) -> None:
        log = self.generate("log.pack", 9000, "--worlds=8")
        self.phlat("warm", log, "--threads=4", "-o", "cache")
        self.phlat("run", log, "--threads=4", "--cache=cache", "-o", "results")
        self.assertIn(b"9000 the same",
                      self.phlat("replay", log, "--threads=4", "--expect=results").stderr)

    def test_a_coprocess_answers_each_line_as_it_arrives(self) -> None:
        with subprocess.Popen([PHLAT, "run", "-q", "--threads=3", "-"], stdin=subprocess.PIPE,
                              stdout=subprocess.PIPE, bufsize=0) as child:
            assert child.stdin and child.stdout
            child.stdin.write(lines([{"world": {}}]))
            for number in range(5):
                child.stdin.write(lines([query("refines", str(number), "int<0, 2>")]))
                self.assertEqual(json.loads(child.stdout.readline()), {"result": number <= 2})
        self.assertEqual(child.returncode, 0)


if __name__ == "__main__":
    main()
