"""`run`, `pack` and `dump`."""
import json

from command_case import SHOP, Case, lines, main, query, records, world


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
            {"world": {"aliases": {"Loop": "int|Loop"}}},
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


if __name__ == "__main__":
    main()
