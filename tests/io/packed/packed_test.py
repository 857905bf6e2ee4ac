"""The packed format: another producer's files, damaged files, and the files of version 1."""
import random
from pathlib import Path

from command_case import Case, main, records, world
from producer import blocks, column, end, frame, header, rows, types

REFINES = [{"op": "refines"}]
LOST = {"error": "this query was lost in a damaged block"}


class OtherProducers(Case):
    def test_a_log_written_from_the_manual(self) -> None:
        log = (header() + types(1, "B", "A", "null", [1, 3], " ?int", "list<")
               + frame({"block": "world", "number": 1, "line": 1, "world": world(A=[], B=["A"])})
               + frame({"block": "from a later version"})
               + rows(0, 4, world=1, line=2, form=column([0, 0, 1, 0], "B"),
                      forms=REFINES + [{"op": "join", "options": {"exact": True}}],
                      a=column([1, 4, 5, 6], "H"), b=column([2, 2, 4, 1]),
                      id=column([0, 1, 0, 0]), ids=[b"\x07"],
                      file=column([0, 1, 0, 0]), files=["a.php"], at_line=column([0, 12, 0, 0]))
               + end(4))
        done = self.phlat("run", "-", "--report=report.txt", given=log, status=1)
        self.assertEqual(records(done.stdout), [
            {"result": True}, {"id": 7, "result": False}, {"result": "B|int|null"},
            {"error": "line 5, operand a, column 6: expected a type after 'list<'"}])
        self.assertIn("at a.php:12", Path("report.txt").read_text())

    def test_results_read_from_the_manual(self) -> None:
        log = (header() + types(1, "int", "float")
               + rows(0, 2, forms=REFINES + [{"op": "join"}], form=b"\0\1", a=b"\1\1", b=b"\2\2")
               + end(2))
        results = self.phlat("run", "-", "--format=msgpack", given=log).stdout
        self.assertEqual(results, b"".join([
            header("results"),
            frame({"block": "types", "first": 1, "count": 3, "sizes": bytes([5, 3, 9]),
                   "data": b"floatint\0" + column([1, 2])}),
            rows(0, 2, answer=bytes([2 | 1 << 4, 3]), result=b"\0\3"), end(2)]))

    def test_a_block_that_breaks_the_rules_is_named_and_the_next_is_answered(self) -> None:
        good = {"forms": REFINES, "a": b"\1", "b": b"\1"}
        faults: list[tuple[dict[str, object], str]] = [
            ({"a": b"\2"}, "column 'a' refers to something that is missing"),
            ({"b": b"\1\1\1"}, "column 'b' has the wrong length"),
            ({"form": b"\1"}, "column 'form' refers to"), ({"id": b"\1"}, "column 'id' refers to"),
            ({"forms": [{"op": "walk"}]}, "unknown op 'walk'"), ({"world": 1}, "world is missing"),
            ({"extra": b"\1", "extras": [b"\7"]}, "is not a map")]
        for fault, message in faults:
            both = rows(0, 1, **good | fault) + rows(1, 1, **good)
            log = header() + types(1, "1") + both + end(2)
            done = self.phlat("run", "-", given=log, status=2)
            self.assertIn(message, done.stderr.decode())
            self.assertEqual(records(done.stdout), [LOST, {"result": True}])

    def test_a_union_may_not_hold_itself(self) -> None:
        log = header() + types(1, [1]) + rows(0, 1, forms=REFINES, a=b"\1", b=b"\1") + end(1)
        self.assertIn(b"type 1 is not a union of earlier",
                      self.phlat("run", "-", given=log, status=1).stdout)

    def test_a_later_version_is_refused(self) -> None:
        self.assertIn(b"format version 2 needs a later phlat",
                      self.phlat("dump", "-", given=header(version=2), status=2).stderr)

    def test_logs_joined_end_to_end(self) -> None:
        logs = [self.generate(f"log{seed}", 50, "--seed", seed) for seed in (1, 2)]
        joined = b"".join(Path(log).read_bytes() for log in logs)
        self.assertEqual(self.phlat("run", "-", given=joined).stdout,
                         self.phlat("run", *logs).stdout)


class Damage(Case):
    def prepare(self, queries: int) -> None:
        self.log = Path(self.generate("log", queries, "--worlds=4")).read_bytes()
        self.parts = blocks(self.log)
        self.right = self.phlat("run", "log").stdout.splitlines()

    def wrong_places(self, log: bytes, message: str) -> list[int]:
        """Where the answers are not right. Each of those must be an error."""
        done = self.phlat("run", "-", given=log, status=2)
        self.assertRegex(done.stderr.decode(), message)
        self.count = len(done.stdout.splitlines())
        wrong = [(place, line) for place, line in enumerate(done.stdout.splitlines())
                 if line != self.right[place]]
        self.assertEqual([line for _, line in wrong if not line.startswith(b'{"error":')], [])
        return [place for place, _ in wrong]

    def changed(self, kind: str, index: int, times: int) -> bytes:
        """The log with one block there `times` times."""
        chosen = [data for body, data in self.parts if body["block"] == kind][index]
        return self.log.replace(chosen, chosen * times)

    def test_each_kind_of_block_may_be_missing(self) -> None:
        self.prepare(40)
        self.assertEqual(self.wrong_places(self.changed("rows", 1, 0), "11 to 20 are missing"),
                         list(range(10, 20)))
        self.assertEqual(self.wrong_places(self.changed("rows", 3, 0), "queries 31 to 40"),
                         list(range(30, 40)))
        self.assertEqual(self.wrong_places(self.changed("world", 2, 0), "its world is missing"),
                         list(range(20, 30)))
        self.assertEqual(self.wrong_places(self.changed("end", 0, 0), "cut.*after 40 queries"), [])
        self.assertEqual(self.wrong_places(self.changed("rows", 1, 2), "repeated"), [])
        self.assertEqual(self.count, 40)
        self.assertGreaterEqual(min(self.wrong_places(self.changed("types", 2, 0), "missing")), 20)

    def test_a_few_bytes_cannot_call_for_many_answers(self) -> None:
        start = header() + types(1, "int")
        asked = {"forms": [{"op": "refines"}], "a": b"\1", "b": b"\1"}
        for log, message in [
                (start + end(1 << 40), "are missing"),
                (start + b"".join(rows(n << 30, 1, **asked) for n in range(1, 4)), "are missing"),
                (start + rows(0, 1 << 16, forms=asked["forms"]) + end(0), "more rows than bytes"),
                (start + types(1 << 25, "null") + end(0), "type 33554432 is out of order")]:
            done = self.phlat("run", "-", given=log, status=2)
            self.assertIn(message, done.stderr.decode())
            self.assertLess(done.stdout.count(b"\n"), 12288)

    def test_damage_of_any_length_keeps_later_answers_in_place(self) -> None:
        self.prepare(120000)
        lost = b"".join(data for body, data in self.parts[2:-2] if body["block"] == "rows")
        log = b"".join(bytes(len(data)) if body["block"] == "rows" and data in lost else data
                       for body, data in self.parts)
        self.assertGreater(len(self.wrong_places(log, "bytes are damaged")), 110000)
        self.assertEqual(self.count, 120000)

    def test_a_flipped_bit_is_never_misread(self) -> None:
        self.prepare(40)
        dice = random.Random(1)
        starts = [self.log.index(data) for _, data in self.parts[1:]]
        places = [start + dice.randrange(35) for start in starts]
        for place in places + [dice.randrange(starts[0], len(self.log)) for _ in range(15)]:
            log = bytearray(self.log)
            log[place] ^= 1 << dice.randrange(8)
            self.wrong_places(bytes(log), r"standard input, byte \d+: .*damaged")
            self.assertEqual(self.count, 40)

    def test_the_whole_blocks_of_a_cut_file_are_answered(self) -> None:
        self.prepare(40)
        whole, start = 0, len(self.parts[0][1])
        for body, data in self.parts[1:]:
            self.assertEqual(self.wrong_places(self.log[:start + len(data) - 1], "is cut"), [])
            self.assertEqual(self.count, whole)
            start += len(data)
            whole += 10 * (body["block"] == "rows")
        self.wrong_places(self.log[:20], "header of a packed file")
        self.wrong_places(self.log + b"more", "other bytes follow")


if __name__ == "__main__":
    main()
