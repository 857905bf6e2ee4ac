"""Ignore comments: ours, PHPStan's and Psalm's."""

from check_harness import ProjectTest, main

HEAD = "<?php function add(int $id, mixed $more = null): int { return $id; }\n"


class Ignores(ProjectTest):
    def found(self, code: str, *words: str) -> list[tuple[int, str]]:
        """Lines count from the first of `code`."""
        self.write("a.php", f"{HEAD}{code}\n")
        return [(each["line"] - 1, each["rule"]) for each in self.check(*words, ".")["findings"]]

    def assert_lines_left(self, cases: dict[str, list[int]]) -> None:
        for code, left in cases.items():
            self.assertEqual([line for line, _ in self.found(code)], left, code)


class Ours(Ignores):
    def test_the_lines_and_rules_that_they_cover(self) -> None:
        self.assert_lines_left({
            "add([]); // phlat-ignore\nadd([]);": [2],
            "// phlat-ignore\nadd([]);\nadd([]);": [3],
            "/**\n * @phlat-ignore old code\n */\nadd([]);\nadd([]);": [5],
            "add([]); # phlat-ignore-next-line\nadd([]);": [1],
            "/* phlat-ignore-line */ add([]);\nadd([]);": [2],
            "add([]);\n// phlat-ignore-file argument-type\nadd([]);": [],
            "add([]); // phlat-ignore return-type, argument-type -- a b-c": [],
            "add([]); /* phlat-ignore(argument-type). */": [],
            "add([]); // phlat-ignore contracts": [],
            "add([]); // phlat-ignore -- well-known": [],
            "add([]); // phlat-ignore SHOP-12": [],
            "add([]); echo '// phlat-ignore';": [1]})
        self.found("add([]); add([]); // phlat-ignore")
        self.assertEqual(self.check(".")["summary"]["ignored"], 2)

    def test_a_misspelt_one_hides_nothing(self) -> None:
        for words, said in ((" argument-typo", "did you mean 'argument-type'?"),
                            (" argument_type", "did you mean 'argument-type'?"),
                            (" argument.type", "did you mean 'argument-type'?"),
                            (" ArgumentType", "did you mean 'argument-type'?"),
                            (" contarcts", "did you mean 'contracts'?"),
                            (" well-known", "put '--' before a reason"),
                            ("-all", "'phlat-ignore-all' is not a form")):
            self.assertEqual(self.found(f"add([]); // phlat-ignore{words}"),
                             [(1, "argument-type"), (1, "unused-ignore")], words)
            self.assertIn(said, self.column("message", ".")[1])

    def test_one_that_hides_nothing_gets_a_note(self) -> None:
        self.assertEqual(self.found("add(1); // phlat-ignore"), [(1, "unused-ignore")])
        self.assertEqual(self.column("severity", "."), ["note"])
        self.assertEqual(self.found("add([]); // phlat-ignore return-type"),
                         [(1, "argument-type"), (1, "unused-ignore")])
        self.assertEqual(self.found("add(1); // phlat-ignore", "--disable=unused-ignore"), [])

    def test_there_is_no_note_where_the_finding_was_not_looked_for(self) -> None:
        for words in ("", "argument-type"):
            self.assertEqual(self.found(f"add([]); // phlat-ignore {words}", "--disable=contracts"),
                             [])
        self.assertEqual(self.found("add([] +); // phlat-ignore argument-type"), [(1, "syntax")])

    def test_none_hides_a_syntax_error(self) -> None:
        for comment in ("phlat-ignore", "phlat-ignore-file syntax", "@phpstan-ignore-line"):
            self.assertEqual(self.found(f"add(1 +); // {comment}"), [(1, "syntax")], comment)


class Foreign(Ignores):
    def test_phpstan(self) -> None:
        self.assert_lines_left({
            "add([]); // @phpstan-ignore-line\nadd([]);": [2],
            "// @phpstan-ignore-line\nadd([]);": [2],
            "add([]); // @phpstan-ignore-next-line\nadd([]);\nadd([]);": [1, 3],
            "/**\n * @phpstan-ignore-next-line why\n */\nadd([]);\nadd([]);": [5],
            "add([]); // @phpstan-ignore argument.type\nadd([]);": [2],
            "// @phpstan-ignore argument.type\n\n// Why.\nadd([]);\nadd([]);": [5],
            "add([]); /* @phpstan-ignore a.b (so, (as) c.d), argument.type (why) */": [],
            "/** @phpstan-ignore a.b,\n * argument.type */\nadd([]);": [],
            "add([]); // @phpstan-ignore return.type (argument.type)": [1],
            "add([]); // @phpstan-ignore": [1],
            "add([]); // @phpstan-ignore-all": [1],
            "add(1); // @phpstan-ignore-next-line": []})

    def test_a_line_of_phpstan_stands_for_what_starts_on_it_less_any_body(self) -> None:
        self.assert_lines_left({
            "// @phpstan-ignore argument.type\nadd(\n[]\n);\nadd([]);": [5],
            "add( // @phpstan-ignore-line\n[],\nfunction () {\nadd([]);\n});": [4],
            "if (add([])) { // @phpstan-ignore-line\nadd([]);\n}": [2],
            "class A { // @phpstan-ignore-line\npublic int $a = [];\n}": [2],
            "/**\n * @param string $a\n * @phpstan-ignore parameter.phpDocType\n */\n"
            "function f(int $a): void {\nadd([]);\n}": [6]})

    def test_psalm(self) -> None:
        hide = "/** @psalm-suppress InvalidArgument */"
        self.assert_lines_left({
            f"{hide}\nadd([]);\nadd([]);": [3],
            f"{hide}\nif (rand()) {{\nadd([]);\n}}\nadd([]);": [5],
            f"{hide}\nfunction f(): int {{\nadd([]);\nreturn [];\n}}\nadd([]);": [4, 6],
            f"{hide}\nclass A {{\nfunction f() {{\nadd([]);\n}}\n}}\nadd([]);": [7],
            f"class A {{\n{hide}\nfunction f() {{ add([]); }}\n"
            "function g() { add([]); }\n}": [4],
            f"#[Attribute]\n{hide}\nclass A {{\nfunction f() {{ add([]); }}\n}}\nadd([]);": [6],
            f"switch (rand()) {{ case 1:\n{hide}\nadd([]);\nadd([]);\n}}": [4],
            f"add([]); {hide}\nadd([]);": [1],
            f"function f() {{\nadd([]);\n{hide}\n}}": [2],
            "/**\n * @psalm-suppress A\n * @psalm-suppress B, PossiblyNullArgument why\n */\n"
            "add([]);": [],
            "/** @psalm-suppress all */\nadd([]);": [],
            "/** @psalm-suppress UnusedVariable not InvalidArgument */\nadd([]);": [2],
            "// @psalm-suppress InvalidArgument\nadd([]);": [2]})

    def test_a_suppression_before_all_code_covers_only_its_statement(self) -> None:
        for first, left in (("strlen([]);", [4]), ("namespace A;", [])):
            self.write("a.php", f"<?php\n/** @psalm-suppress all */\n{first}\n\\strlen([]);\n")
            self.assertEqual(self.column("line", "."), left, first)

    def test_they_can_be_turned_off(self) -> None:
        code = ("add([]); // @phpstan-ignore-line\n/** @psalm-suppress all */\nadd([]);\n"
                "add([]); // phlat-ignore")
        self.assertEqual(self.found(code, "--no-foreign-ignores"),
                         [(1, "argument-type"), (3, "argument-type")])


if __name__ == "__main__":
    main()
