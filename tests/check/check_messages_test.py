#!/usr/bin/python3
"""The wording of findings about types."""

from check_harness import ProjectTest, main

ROWS = """<?php
/** @param list<array{identifier: int, title: string, tags: list<string>, published: bool}> $rows */
function save(array $rows): void {}
"""


class Messages(ProjectTest):
    def message(self, code: str) -> str:
        self.write("a.php", code.encode())
        (finding,) = self.check("a.php")["findings"]
        return str(finding["message"])

    def test_a_long_type_shows_the_entry_that_differs(self) -> None:
        call = "save([['identifier' => 1, 'title' => 'a', 'tags' => [2], 'published' => true]]);"
        self.assertIn("must have string at [*]['tags'][*], but has 2", self.message(ROWS + call))

    def test_a_long_type_shows_the_key_that_is_missing(self) -> None:
        call = "save([['identifier' => 1, 'tags' => [], 'published' => true]]);"
        self.assertIn("must have the key 'title' in [*], but lacks it", self.message(ROWS + call))

    def test_a_match_names_the_values_that_are_left(self) -> None:
        code = """<?php namespace Shop; enum Status { case Open; case Paid; case Lost; }
            function f(Status $status): int { return match ($status) { Status::Paid => 1 }; }"""
        self.assertRegex(self.message(code),
                         r"^this match has no arm for Status::(Open|Lost)\|Status::(Open|Lost)$")

    def test_an_access_names_the_part_that_fails(self) -> None:
        code = "<?php function f(?DateTime $date): string { return $date->format('Y'); }"
        self.assertEqual(self.message(code), "->format() needs an object, but $date may be null")


if __name__ == "__main__":
    main()
