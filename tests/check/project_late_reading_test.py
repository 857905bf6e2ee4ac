"""What is read late, or read again, gives the same findings as if it had been kept."""

from check_harness import main
from project_harness import FrameworkTest


class LateReading(FrameworkTest):
    def test_a_librarys_body_is_read_with_its_comments(self) -> None:
        self.library("a/b", """<?php
            function plain() { return 'a'; }
            function hinted($given) { /** @var 5 $kept */ $kept = $given; return $kept; }
            function broken() { return 1 +; }
            function declaring() { define('MADE', 1); return 2; }""")
        self.assertEqual(self.types("plain()", "hinted($any)", "broken()", "declaring()"),
                         ["'a'", "5", "mixed", "2"])
        self.assertEqual(self.lines_reported("echo MADE;", "echo UNMADE;"), [2])

    def test_a_large_file_that_declares_nothing_is_checked(self) -> None:
        rows = [f"'key {number}' => 'value {number}'," for number in range(1000)]
        self.assertEqual(self.lines_reported("return [", *rows, "'last' => strlen([])];"), [1002])


if __name__ == "__main__":
    main()
