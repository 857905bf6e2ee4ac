"""Coercion reports."""
import json
from pathlib import Path

from command_case import Case, main, query
from producer import end, header, rows, types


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

    def test_the_page_has_every_place_of_a_pair_once(self) -> None:
        places = [f"a.php:{line}" for line in range(1, 51)]
        log = [query("refines", "null", "int", at=at) for at in places * 2]
        self.phlat("run", self.write("log.jsonl", *log), "--report=report.html")
        data = Path("report.html").read_text().split('type="application/json">')[1]
        self.assertEqual([row[1:3] for row in json.loads(data.split("</script>")[0])["rows"]],
                         [[100, places]])

    def test_a_type_is_counted_as_one_however_it_is_stored(self) -> None:
        entries: list[str | list[int]] = [
            "int", "null", "void", "never", "?int", [1, 2], [2, 1], [1, 2, 1], [1, 3], [4, 5], [5],
            [1], "string"]
        asked = rows(0, 9, forms=[{"op": "refines"}], a=bytes([*range(5, 13), 1]), b=b"\15" * 9)
        Path("log").write_bytes(header() + types(1, *entries) + asked + end(9))
        self.write("log.jsonl", query("refines", "null|int", "string"))
        self.phlat("dump", "log", "-o", "same.jsonl")
        report = self.outcome("run", "log", "log.jsonl", "log")[1]
        self.assertEqual(self.outcome("run", "same.jsonl", "log.jsonl", "same.jsonl")[1], report)
        self.assertRegex(report.decode(), r'"count": ?15\b')

    def test_a_query_may_say_what_false_means(self) -> None:
        log = [query("refines", "int", "string", if_false="holds_by_coercion"),
               query("refines", "null", "int", if_false="may_fail"),
               query("refines", "1", "int", if_false="always_fails"),
               query("refines", "1", "int", if_false="maybe")]
        self.assertEqual(self.answers(*log, status=1), [
            {"result": False}, {"result": False}, {"result": True},
            {"error": "line 4: unknown verdict 'maybe'"}])
        whole = self.outcome("run", self.write("log.jsonl", *log), status=1)
        report = json.loads(whole[1])
        self.assertEqual(report["refines"],
                         {"holds": 1, "holds_by_coercion": 1, "may_fail": 1, "always_fails": 0})
        self.assertEqual(report["causes"]["php_runtime_coerce"], 1)
        self.phlat("run", "log.jsonl", "--shard=1/1", "-o", "part", status=1)
        self.assertEqual(self.outcome("merge", "part", status=1), whole)


if __name__ == "__main__":
    main()
