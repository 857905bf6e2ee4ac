"""Logs and worlds as people and their tools save them give the answers of the clean files."""
import json
import select
import subprocess
from typing import Any, Iterator

import msgpack

from command_case import PHLAT, Record, lines as json_lines, main
from harness import PATIENCE, Case, answers

WORLD: Record = {
    "classes": [
        {"name": "Shape", "kind": "interface", "sealed": ["Dot", "Caf\u00e9"], "properties": {}},
        {"name": "Dot", "kind": "class", "final": True, "parents": ["Shape"]},
        {"name": "Caf\u00e9", "kind": "class", "parents": ["Shape"], "properties": {"7": "int"}}],
    "aliases": {}}
CASES: list[tuple[Record, Record]] = [
    ({"op": "refines", "a": "Dot", "b": "Shape", "options": {}, "id": -2 ** 63},
     {"id": -2 ** 63, "result": True}),
    ({"op": "subtract", "a": "Shape", "b": "Dot", "id": {"7": [1.5, None, "\U0001f600"]}},
     {"id": {"7": [1.5, None, "\U0001f600"]}, "result": "Caf\u00e9"}),
    ({"op": "meet", "a": "LIST<\\dot>", "b": "Array<Int, SHAPE>", "at": "a.php:1"},
     {"result": "list<Dot>"}),
    ({"op": "refines", "a": "int", "b": "float", "id": None},
     {"id": None, "result": True, "causes": ["php_runtime_coerce"]})]
QUERIES = [query for query, _ in CASES]
RECORDS = [{"world": WORLD}, *QUERIES]

PHP_PACKER = """
    while (($line = fgets(STDIN)) !== false) {
        echo msgpack_pack(json_decode($line, true));
    }"""


def through(command: list[str], content: bytes) -> bytes:
    return subprocess.run(command, input=content, capture_output=True, check=True).stdout


def texts(values: list[Record]) -> Iterator[tuple[str, bytes]]:
    lines = "".join(json.dumps(value, ensure_ascii=False) + "\n" for value in values)
    yield "escaped", json_lines(values)
    yield "CRLF", lines.replace("\n", "\r\n").encode()
    yield "blank lines", ("\n" + lines.replace("\n", "\n \n")).encode()
    yield "no final newline", lines.rstrip().encode()
    yield "pretty", "\n".join(json.dumps(value, indent=4) for value in values).encode()
    yield "pretty, unindented", "\n".join(json.dumps(value, indent=0) for value in values).encode()
    for encoding in ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le"):
        yield encoding, lines.encode(encoding)
        yield f"{encoding}, BOM", ("\ufeff" + lines.replace("\n", "\r\n")).encode(encoding)


def forms(values: list[Record]) -> Iterator[tuple[str, bytes]]:
    yield from texts(values)
    packed = b"".join(msgpack.packb(value) for value in values)
    yield "Python's msgpack", packed
    yield "php-msgpack", through(["php", "-r", PHP_PACKER], json_lines(values))
    yield "zstd", through(["zstd"], json_lines(values))
    yield "zstd, msgpack", through(["zstd"], packed)
    yield "zstd, UTF-16", through(["zstd"], json_lines(values).decode().encode("utf-16"))


def logs() -> Iterator[tuple[str, bytes]]:
    yield from forms(RECORDS)
    yield "array", json.dumps(RECORDS).encode()
    yield "pretty array", json.dumps(RECORDS, indent=2).encode()
    yield "pretty array, UTF-16", json.dumps(RECORDS, indent="\t").encode("utf-16")
    yield "msgpack array", msgpack.packb(RECORDS)


class SavedFiles(Case):
    def clean_output(self) -> bytes:
        run = self.phlat("run", "-", feed=json_lines(RECORDS))
        self.assertEqual(answers(run), [answer for _, answer in CASES])
        return run.stdout

    def test_logs(self) -> None:
        expected = self.clean_output()
        for name, content in logs():
            with self.subTest(name):
                self.assertEqual(self.phlat("run", self.save("log", content)).stdout, expected)
                self.assert_status(self.phlat("pack", "-", "-o", "packed", feed=content), 0)
                self.assertEqual(self.phlat("run", "packed").stdout, expected)

    def test_worlds(self) -> None:
        expected = self.clean_output()
        for name, content in forms([WORLD]):
            with self.subTest(name):
                run = self.phlat("run", "--world", self.save("world", content), "-",
                                 feed=json_lines(QUERIES))
                self.assertEqual(run.stdout, expected)

    def test_bytes_that_are_not_utf8_survive(self) -> None:
        query = {"op": "canonical", "a": b"'caf\xe9'", "id": b"\xff\xc3", "at": b"\xe9.php:1"}
        for as_bin in (False, True):
            log = self.save("log", msgpack.packb(query, use_bin_type=as_bin))
            run = self.phlat("run", log, "--report", "report.json")
            self.assertEqual(answers(run),
                             [{"id": "\U0010feff\U0010fec3", "result": '"caf\\xE9"'}])
            json.loads((self.folder / "report.json").read_text(encoding="utf-8"))
            self.assert_status(self.phlat("pack", log, "-o", "packed"), 0)
            dumped = self.phlat("dump", "packed").stdout
            self.assertEqual(self.phlat("run", "-", feed=dumped).stdout, run.stdout)
            through(["php", "-r", "json_decode(fgets(STDIN), flags: JSON_THROW_ON_ERROR);"], dumped)

    def test_a_bad_record_costs_only_itself(self) -> None:
        good = json_lines([{"op": "canonical", "a": "int"}])
        run = self.phlat("run", "-", feed=good + b'{"op": "join", "a": "1\n' + good)
        self.assert_status(run, 1)
        self.assertEqual(answers(run), [
            {"result": "int"}, {"error": "line 2, column 21: this string has no closing quote"},
            {"result": "int"}])

    def test_a_coprocess_is_answered_record_by_record(self) -> None:
        def ask(process: "subprocess.Popen[bytes]", record: bytes) -> Any:
            assert process.stdin and process.stdout
            process.stdin.write(record)
            self.assertTrue(select.select([process.stdout], [], [], PATIENCE)[0], "no answer")
            return json.loads(process.stdout.readline())

        for encode in (lambda record: json_lines([record]), msgpack.packb):
            with subprocess.Popen([PHLAT, "run", "-"], bufsize=0, stdin=subprocess.PIPE,
                                  stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
                self.assertIn("error", ask(process, encode({}) + encode({"world": WORLD})))
                for query, answer in CASES:
                    self.assertEqual(ask(process, encode(query)), answer)


if __name__ == "__main__":
    main()
