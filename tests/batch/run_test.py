"""`run`, `ask`, `pack` and `dump`."""
import json
import os
import pty
import select
import subprocess
from pathlib import Path

from driving import PHLAT, SHOP, Case, lines, main, query, records, world


class Answers(Case):
    def test_every_operation(self) -> None:
        log = records((SHOP / "queries.jsonl").read_bytes())
        answers = self.answers({"world": json.loads((SHOP / "world.json").read_text())}, *log)
        self.assertEqual(len({one["op"] for one in log}), 17)
        for asked, answer in zip(log, answers, strict=True):
            self.assertEqual(sorted(str(answer["result"]).split("|")),
                             sorted(str(asked["expect"]).split("|")))

    def test_the_keys_of_an_answer(self) -> None:
        self.assertEqual(self.answers(
            query("refines", "int", "float", id=7, unknown=[1]),
            query("refines", "int", "float", id=None, options={"php_runtime_coerce": False}),
            query("refines", "?int", "int", id={"a": [1]}, options={"explain": True}),
            query("narrow", "int", "scalar", options={"explain": True}),
            {"op": "infer", "params": ["(T@f() of int)"], "args": ["'a'"], "returns": "void"}), [
            {"id": 7, "result": True, "causes": ["php_runtime_coerce"]},
            {"id": None, "result": False},
            {"id": {"a": [1]}, "result": False, "why": "null does not refine int",
             "witness": "null"},
            {"result": "int", "narrowing": "redundant"},
            {"result": "void", "bindings": {"T@f()": "'a'"},
             "violations": [{"template": "T@f()", "type": "'a'", "bound": "int"}]}])

    def test_a_bad_query_names_its_place_and_the_rest_goes_on(self) -> None:
        answers = self.answers(
            {"world": {"aliases": {"Loop": "list<Loop>"}}},
            query("refines", "int", "list<int", id=1),
            query("frobnicate", "int"),
            query("join", "int"),
            query("cast", "int", to="resource"),
            query("test", "int"),
            query("meet", "int", "int", options={"exatc": True}),
            query("substitute", "int", bindings={"T@Box": "int|"}),
            {"op": "infer", "params": ["int", "("], "args": [], "returns": "int"},
            query("overlaps", "int", "null|Loop"),
            7,
            query("overlaps", "int", "1"), status=1)
        self.assertEqual(answers.pop(), {"result": True})
        self.assertEqual(answers[0]["id"], 1)
        for answer, start in zip(answers, [
                "line 2, operand b, column 9: expected '>'", "line 3: unknown op 'frobnicate'",
                "line 4: join needs 'b'", "line 5: unknown cast target 'resource'",
                "line 6: test needs 'predicate'", "line 7: unknown option 'exatc'",
                "line 8, operand bindings[T@Box], column 5:",
                "line 9, operand params[1], column 2:", "line 10, operand b: ", "line 11: "],
                strict=True):
            self.assertEqual(answer["error"][:len(start)], start)

    def test_lines_and_broken_json_survive_packing(self) -> None:
        log = b'\n\n{"op": "join"}\n{"op": \n\n\n{"op": "meet"}\n'
        plain = self.phlat("run", "-", given=log, status=1).stdout
        self.assertEqual([one["error"][:6] for one in records(plain)],
                         ["line 3", "line 4", "line 7"])
        packed = self.phlat("pack", "-", "-o", "-", given=log)
        self.assertIn(b"will get errors: 3, from line 3", packed.stderr)
        self.assertEqual(self.phlat("run", "-", given=packed.stdout, status=1).stdout, plain)

    def test_a_world_takes_effect_at_its_place(self) -> None:
        asked = query("refines", "B", "A")
        log = [asked] + [one for turn in range(150)
                         for one in ({"world": world(A=[], B=["A"][:turn % 2])}, asked)]
        self.assertEqual([one["result"] for one in self.answers(*log)],
                         [False] + [False, True] * 75)

    def test_the_memo_tells_options_apart(self) -> None:
        log = [query("join", "1|3", "5", options={"int_literal_collapse_threshold": limit})
               for limit in range(1200)] * 5
        self.assertEqual([one["result"] for one in self.answers(*log)],
                         (["int"] * 3 + ["1|3|5"] * 1197) * 5)

    def test_queries_in_a_bad_world_get_errors_until_the_next(self) -> None:
        asked = query("refines", "1", "int")
        log = self.write("log.jsonl", asked, {"world": {"classes": [{"name": "A", "kind": "x"}]}},
                         asked, {"world": {}}, asked)
        done = self.phlat("run", log, status=2)
        self.assertIn(b"log.jsonl: line 2: ", done.stderr)
        self.assertEqual(records(done.stdout), [
            {"result": True}, {"error": "line 3: the world of line 2 could not be read"},
            {"result": True}])

    def test_several_logs_are_one(self) -> None:
        first = self.write("first.jsonl", {"world": world(A=[], B=["A"])})
        self.phlat("pack", self.write("second.jsonl", query("refines", "B", "A")), "-o", "second")
        self.assertEqual(records(self.phlat("run", "second", first, "second").stdout),
                         [{"result": False}, {"result": True}])


class Files(Case):
    def test_dump_gives_back_what_was_packed(self) -> None:
        log = [{"world": {"classes": []}},
               query("refines", "int|string", "int", at="a:b.php:3:14", id="x", mine=[1],
                     expect=False),
               query("accepts", "1", "int", strict_types=True, at="a.php:007", expect="always"),
               query("test", "1", predicate="is_int", at=":1", options={"exact": True}),
               query("expand", "A", bindings={}, at="", expect={"error": True}),
               query("join", "1", "(", expect=[3]),
               query("refines", "1", "float", expect=True, expect_causes=["php_runtime_coerce"])]
        packed = self.phlat("pack", "-", "-o", "-", given=lines(log)).stdout
        self.assertEqual(records(self.phlat("dump", "-", given=packed).stdout), log)

    def test_a_seed_gives_one_log(self) -> None:
        made = [self.phlat("generate", "repeating", "-n", 50, "--pairs=20", "--seed", seed).stdout
                for seed in (1, 1, 2)]
        self.assertEqual((made[0] == made[1], made[0] == made[2]), (True, False))


class Reports(Case):
    LOG = [query("refines", "int", "float", at=f"a.php:{line}") for line in (1, 1, 2, 3, 4)] + [
        query("refines", "?int", "int", at="b.php:5:6"),
        query("refines", "null", "int", at="b.php"),
        query("refines", "1", "int"), query("refines", "2", "int"), query("refines", "2", "int"),
        query("join", "1", "2"), query("refines", "(", "int")]

    def report(self, name: str) -> str:
        self.phlat("run", self.write("log.jsonl", *self.LOG), "--report", name, status=1)
        return Path(name).read_text()

    def test_as_json(self) -> None:
        report = json.loads(self.report("report.json"))
        self.assertEqual(report.pop("causes")["php_runtime_coerce"], 5)
        none = {"holds": 0, "holds_by_coercion": 0, "may_fail": 0, "always_fails": 0}
        self.assertEqual(report, {
            "version": 1, "queries": 12, "errors": 1, "approximate": 0,
            "operations": {"invalid": 1, "refines": 10, "join": 1},
            "refines": {"holds": 3, "holds_by_coercion": 5, "may_fail": 1, "always_fails": 1},
            "pairs": {
                "holds": [{"a": "2", "b": "int", "count": 2, "at": []},
                          {"a": "1", "b": "int", "count": 1, "at": []}],
                "holds_by_coercion": [{"a": "int", "b": "float", "causes": ["php_runtime_coerce"],
                                       "count": 5, "at": ["a.php:1", "a.php:2", "a.php:3"]}],
                "may_fail": [{"a": "int|null", "b": "int", "count": 1, "at": ["b.php:5:6"]}],
                "always_fails": [{"a": "null", "b": "int", "count": 1, "at": ["b.php"]}]},
            "files": [{"file": "b.php", **none, "may_fail": 1, "always_fails": 1},
                      {"file": "a.php", **none, "holds_by_coercion": 5}]})

    def test_as_text(self) -> None:
        self.assertRegex(
            self.report("report.txt"),
            r"holds by coercion +5 +50.0%[\s\S]* 5  int  ->  float  \(php_runtime_coerce")

    def test_as_a_page(self) -> None:
        self.assertRegex(self.report("report.html"), r"(?i)^<!doctype html>[\s\S]*b\.php:5:6")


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
                ("cannot both go", log, "--report=out"), ("holds answers, not queries", "answers")]:
            self.refuses(message, "run", "-o", "out", *words)
        self.assertEqual(sorted(os.listdir()), ["answers", log])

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
