"""Input past a limit, or made to blow up, is dealt with at once, and the next record is answered.

Each case runs under a cap on address space and CPU time, and prints what it took. It is apart from
`make test` because sanitizers cannot run under such a cap.
"""
import json
import re
from typing import Iterator

import msgpack

from command_case import Record, lines as json_lines, main
from harness import Case, Run, answers

CAPS = ["prlimit", f"--as={2 << 30}", "--cpu=5"]
MEASURED = ["/usr/bin/time", "--format", "\ntook %U %S %M", *CAPS]
NEXT: Record = {"op": "refines", "a": "1", "b": "int"}
MIB = 1 << 20
OUT_OF_FUEL = {"result": False, "approximate": True}


def canonical(type_: str) -> Record:
    return {"op": "canonical", "a": type_}


def world(**keys: object) -> Record:
    return {"world": keys}


def chain(count: int) -> list[Record]:
    return [{"name": f"C{n}", "kind": "class", "parents": [f"C{n - 1}"] if n else []}
            for n in range(count)]


def refused() -> Iterator[tuple[str, list[Record], str]]:
    """A name, records whose one query is refused, and a pattern for its error."""
    many = 200000
    yield "200,000 nested list<", [canonical("list<" * many + "int" + ">" * many)], "deep|nest"
    yield "200,000 nested (", [canonical("(" * many + "int" + ")" * many)], "deep|nest"
    yield "200,000 []", [canonical("int" + "[]" * many)], "deep|nest"
    yield "200,000 callable():", [canonical("callable():" * many + "int")], "deep|nest"
    doubling = {f"A{n}": f"list{{A{n + 1}, A{n + 1}}}" for n in range(60)} | {"A60": "int"}
    yield "60 doubling aliases", [world(aliases=doubling), canonical("A0")], r"A\d+"
    linked = {f"A{n}": f"A{n + 1}" for n in range(many)}
    yield "200,000 chained aliases", [world(aliases=linked), canonical("A0")], r"A\d+"
    yield "a cycle of aliases", [world(aliases={"A": "B|int", "B": "A"}), canonical("A")], "A"
    yield "a record of 17 MiB", [canonical(f"'{'x' * 17 * MIB}'")], "larger than 16 MiB"


def survived() -> Iterator[tuple[str, list[Record], object]]:
    """A name, records whose one query may be answered or refused, and the result if answered."""
    yield "a million !", [canonical("!" * 1000000 + "int")], "int"
    yield "a million ?", [canonical("?" * 1000000 + "true")], "true|null"
    mask = f"int-mask<{', '.join(str(1 << bit) for bit in range(61))}>"
    yield "int-mask of 61 bits", [{"op": "refines", "a": "5", "b": mask}], True
    gaps = f"int-mask<{', '.join(str(1 << bit) for bit in range(1, 62))}>"
    yield "int-mask of 61 bits, no 1", [{"op": "refines", "a": "6", "b": gaps}], True
    wide = "|".join(str(2 * n) for n in range(1000000))
    yield "a union of a million", [{"op": "overlaps", "a": wide, "b": "7"}], False
    evens, odds = ("|".join(f"'s{2 * n + odd}'" for n in range(50000)) for odd in (0, 1))
    yield "a meet of 50,000 literals", [{"op": "meet", "a": evens, "b": odds}], "never"
    for keys, result in ((50000, True), (200000, OUT_OF_FUEL)):
        shape = "array{" + ", ".join(f"k{n}: int" for n in range(keys)) + "}"
        yield f"a shape of {keys:,} keys", [
            {"op": "refines", "a": shape, "b": "array<int>"}], result
    product = "&".join(f"(A{n}|B{n})" for n in range(40))
    yield "40 intersected unions", [{"op": "overlaps", "a": product, "b": "object"}], True
    nested = "Box<" * 40 + "%s" + ">" * 40
    yield "40 invariant generics", [
        world(classes=[{"name": "Box", "templates": [{"name": "T"}]}]),
        {"op": "refines", "a": nested % "bool", "b": nested % "true|false"}], True
    yield "a chain of 100,000 classes", [
        world(classes=chain(100000)), {"op": "refines", "a": "C99999", "b": "C0"}], True


class Limits(Case):
    def capped(self, name: str, content: bytes, *words: str) -> Run:
        run = self.phlat("run", "--threads", "2", *words, self.save("log", content),
                         within=MEASURED)
        user, system, peak = run.stderr.split()[-3:]
        print(f"{name:32} {float(user) + float(system):5.2f} s {int(peak) / 1024:5.0f} MB")
        return run

    def first_answer(self, run: Run) -> Record:
        self.assertIn(run.returncode, (0, 1), run.stderr)
        first, second = answers(run)
        self.assertEqual(second, {"result": True})
        return first

    def test_refused(self) -> None:
        for name, records, pattern in refused():
            with self.subTest(name):
                run = self.capped(name, json_lines([*records, NEXT]))
                self.assertRegex(self.first_answer(run).get("error", ""), pattern)

    def test_answered_or_refused(self) -> None:
        for name, records, result in survived():
            with self.subTest(name):
                answer = self.first_answer(self.capped(name, json_lines([*records, NEXT])))
                print(f"    {json.dumps(answer)[:150]}")
                self.assertNotIn("memory", answer.get("error", ""))
                given = answer if answer.get("approximate") else answer.get("result", result)
                self.assertEqual(given, result)

    def test_deep_records(self) -> None:
        for name, content in (("a million [", b'{"id":' + b"[" * MIB + b"1\n" + json_lines([NEXT])),
                              ("a million msgpack arrays",
                               b"\x81\xa2id" + b"\x91" * MIB + b"\x01" + msgpack.packb(NEXT))):
            with self.subTest(name):
                self.assertIn("32 deep", self.first_answer(self.capped(name, content))["error"])

    def test_headers_that_declare_gigabytes(self) -> None:
        for kind, tag in (("array", 0xDD), ("map", 0xDF), ("str", 0xDB), ("bin", 0xC6)):
            head = bytes([tag]) + b"\xff" * 4
            for place, content in (
                    ("log", b"\x81\xa1a" + head),
                    ("packed log", b"\x94\xa5phlat" + head),
                    ("world", b"\x81\xa7classes" + head)):
                with self.subTest(kind, place=place):
                    words = ["--world", "log"] if place == "world" else []
                    run = self.capped(f"4 GB {kind} in a {place}", content, *words)
                    self.assertIn(run.returncode, (1, 2))
                    self.assertRegex(run.stderr, rb"phlat: log")
                    self.assertNotIn(b"memory", run.stderr)

    def test_a_line_without_end(self) -> None:
        script = """(printf '{"a":"'; head -c 3G /dev/zero | tr '\\0' x; echo; cat) | "$0" "$@" """
        run = self.phlat("run", "-", feed=json_lines([NEXT]), within=["sh", "-c", script, *CAPS])
        self.assertIn("larger than 16 MiB", self.first_answer(run)["error"])

    def test_max_memory(self) -> None:
        log = json_lines(canonical(f"list<'{n:0200}'>") for n in range(500000))
        run = self.capped("--max-memory 64M", log, "--max-memory", "64M", "-o", "out.jsonl")
        self.assert_status(run, 2, "memory")
        self.assertFalse((self.folder / "out.jsonl").exists())
        peak = re.search(rb"(\d+)\n$", run.stderr)
        self.assertTrue(peak and int(peak[1]) <= 64 * 1024)

    def test_max_memory_holds_for_the_whole_of_a_check(self) -> None:
        for number in range(200):
            self.save(f"{number}.php", b"<?php " + b"".join(
                b"class C%d_%d { function m(int $n) { return [$n => strlen([%d])]; } }\n"
                % (number, line, line) for line in range(1000)))
        for threads in ("1", "16"):
            for megabytes in (16, 64):
                run = self.phlat("check", ".", "-j", threads, f"--max-memory={megabytes}M",
                                 "-o", "out", within=MEASURED[:3])
                self.assert_status(run, 2, f"--max-memory {megabytes}M")
                self.assertLessEqual(int(run.stderr.split()[-1]), megabytes * 1024)
                self.assertFalse((self.folder / "out").exists())


if __name__ == "__main__":
    main()
